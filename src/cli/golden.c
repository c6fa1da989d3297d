/* `liofs test`: runs each program as its comments say, and compares all that it prints with the
 * .out file beside it. */
#include "cli/call.h"
#include "cli/diff.h"
#include "cli/directive.h"
#include "cli/programs.h"
#include "cli/results.h"
#include "cli/save.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_OUTPUT_MIB = 256, DEFAULT_WORK = 500000000 };

#define MOST_OUTPUT_BYTES ((size_t)MOST_OUTPUT_MIB * 1024 * 1024)

typedef enum {
    VERDICT_PASSED,
    VERDICT_REWORDED, /* passed, though its explanations differ */
    VERDICT_FAILED,
    VERDICT_UPDATED,
    VERDICT_BROKEN, /* the test could not be carried out */
    VERDICT_COUNT,
} Verdict;

typedef struct {
    const Call *call;
    const char *path, *name;
    Text source, actual, golden_path;
    Text forms; /* the Form of each run, a byte each */
    bool over_budget;
} Test;

static bool capture(void *context, const char *text, size_t length)
{
    Text *actual = context;
    return actual->length <= MOST_OUTPUT_BYTES && text_add(actual, text, length);
}

static Form form_of(const Call *run)
{
    if (run->format == LIOFS_JSON)
        return run->command == COMMAND_CHECK ? FORM_TYPES_JSON
               : run->command == COMMAND_NI  ? FORM_SEARCH_JSON
                                             : FORM_JSON;
    if (run->core || run->command == COMMAND_EMBED || run->command == COMMAND_CHECK)
        return FORM_SOURCE;
    if (run->command != COMMAND_RUN)
        return run->command == COMMAND_NI ? FORM_SEARCH : FORM_TABLE;
    if (run->format == LIOFS_LATEX)
        return FORM_LATEX;
    return run->trace == LIOFS_TRACE_EFFECTS ? FORM_EFFECTS : run->trace ? FORM_TRACE : FORM_RUN;
}

/* Only the teacher's --max-steps takes the budget away. `ni` and `compare` have their own. */
static void perform_within_budget(Test *test, Call run)
{
    if (run.command == COMMAND_RUN && test->call->options.max_steps == LIOFS_NO_LIMIT)
        run.options.max_work = DEFAULT_WORK;
    liofs_limit limit = LIOFS_LIMIT_NONE;
    run.limit_met = &limit;
    run.options.errors = run.out;
    perform(&run);
    if (limit == LIOFS_LIMIT_HIDDEN && run.options.max_work != LIOFS_NO_LIMIT) {
        /* An observer is not told which limit it was, so the run is repeated without one. */
        Text unobserved = {0};
        run.options.observer = NULL;
        run.trace = LIOFS_NO_TRACE;
        run.format = LIOFS_TEXT;
        run.options.errors = run.out = (liofs_writer){capture, &unobserved};
        perform(&run);
        text_free(&unobserved);
    }
    test->over_budget = limit == LIOFS_LIMIT_WORK && run.options.max_work != LIOFS_NO_LIMIT;
}

static bool run_once(Test *test, const char *directive, bool with_heading)
{
    Text options = {0};
    Call run = call_within(test->call);
    run.shown_name = test->name;
    run.out = (liofs_writer){capture, &test->actual};
    text_add(&options, directive, strcspn(directive, "\n"));
    if (with_heading) {
        write_string(run.out, test->actual.length ? "\n$ liofs " : "$ liofs ");
        liofs_write_escaped(text_string(&options), false, run.out);
        write_string(run.out, options.length ? " " : "");
        liofs_write_escaped(test->name, false, run.out);
        write_string(run.out, "\n");
    }
    bool ok = options.failed ? complain(&run, "out of memory")
                             : read_directive(&run, test->path, options.bytes);
    if (ok) {
        text_add(&test->forms, &(char){(char)form_of(&run)}, 1);
        perform_within_budget(test, run);
    }
    free_call(&run);
    text_free(&options);
    return ok;
}

static bool prints_too_much(const Test *test)
{
    return test->actual.length > MOST_OUTPUT_BYTES;
}

static bool run_all(Test *test)
{
    const char *directive = next_directive(text_string(&test->source));
    bool several = directive && next_directive(directive + strcspn(directive, "\n"));
    do {
        if (!run_once(test, directive ? directive : "", several))
            return false;
        directive = directive ? next_directive(directive + strcspn(directive, "\n")) : NULL;
    } while (directive && !test->over_budget && !prints_too_much(test));
    return (!test->actual.failed && !test->forms.failed) ||
           complain(test->call, "`%s` prints more than memory allows", test->path);
}

static void say(const Test *test, const char *verdict, const char *detail, const char *path)
{
    const Call *call = test->call;
    write_string(call->out, verdict);
    write_inline(call->out, test->path, call->options.ascii);
    write_string(call->out, detail);
    write_inline(call->out, path, call->options.ascii);
    write_string(call->out, "\n");
}

static Verdict update(const Test *test)
{
    if (!save_file(test->golden_path.bytes, &test->actual)) {
        complain(test->call, "cannot write `%s`: %s", test->golden_path.bytes, last_error());
        return VERDICT_BROKEN;
    }
    say(test, "new  ", ": wrote ", test->golden_path.bytes);
    return VERDICT_UPDATED;
}

static bool differs_only_in_explanation(const Test *test, const Text *expected)
{
    return !test->call->exact && same_results(text_string(expected), text_string(&test->actual),
                                              test->name, &test->forms);
}

static Verdict judge(const Test *test, const Text *golden)
{
    Text expected = {0}, diff = {0};
    liofs_status decoded =
        liofs_write_decoded(text_string(golden), golden->length, text_writer(&expected));
    if (decoded == LIOFS_OK)
        diff_texts(text_string(&expected), text_string(&test->actual), &diff);
    Verdict verdict = VERDICT_BROKEN;
    if (diff.failed || (decoded != LIOFS_OK && decoded != LIOFS_REJECTED)) {
        complain(test->call, "out of memory");
    } else if (decoded == LIOFS_OK && !diff.length) {
        say(test, "ok   ", "", "");
        verdict = VERDICT_PASSED;
    } else if (test->call->update) {
        verdict = update(test);
    } else if (decoded == LIOFS_REJECTED) {
        complain(test->call, "`%s` is a binary file, not text", test->golden_path.bytes);
    } else if (differs_only_in_explanation(test, &expected)) {
        say(test, "ok   ", ": the results agree, but the explanation differs from that in ",
            test->golden_path.bytes);
        verdict = VERDICT_REWORDED;
    } else {
        say(test, "FAIL ", ": the output (+) is not as expected (-) in ", test->golden_path.bytes);
        liofs_write_escaped(text_string(&diff), test->call->options.ascii, test->call->out);
        verdict = VERDICT_FAILED;
    }
    text_free(&expected);
    text_free(&diff);
    return verdict;
}

static Verdict compare(const Test *test)
{
    Text golden = {0};
    Verdict verdict = VERDICT_BROKEN;
    errno = 0;
    if (read_file(test->golden_path.bytes, MOST_OUTPUT_BYTES, &golden)) {
        verdict = judge(test, &golden);
    } else if (errno != ENOENT) {
        complain(test->call, "cannot read `%s`: %s", test->golden_path.bytes,
                 golden.failed ? "out of memory" : last_error());
    } else if (test->call->update) {
        verdict = update(test);
    } else {
        say(test, "FAIL ", ": `liofs test --update` would write the missing file ",
            test->golden_path.bytes);
        verdict = VERDICT_FAILED;
    }
    text_free(&golden);
    return verdict;
}

/* What such a run printed is not a result, so it is neither compared nor stored. */
static Verdict give_up(const Test *test)
{
    char reason[128];
    snprintf(reason, sizeof reason, ": it may never end: it printed more than %d MiB",
             MOST_OUTPUT_MIB);
    say(test, "FAIL ",
        prints_too_much(test) ? reason
                              : ": it may never end: it used up the default budget of work, "
                                "which `liofs test --max-steps N` replaces",
        "");
    return VERDICT_FAILED;
}

static bool prepare(Test *test)
{
    if (strcmp(test->path, "-") == 0 || has_ending(test->path, ".out"))
        return complain(test->call, "`%s` is not a program with an .out file beside it",
                        test->path);
    Text bytes = {0};
    bool ok = read_input(test->call, test->path, LIOFS_MAX_SOURCE_BYTES, &bytes);
    /* A program that cannot be decoded has no comments; running it says what is wrong. */
    liofs_status decoded =
        liofs_write_decoded(text_string(&bytes), bytes.length, text_writer(&test->source));
    text_free(&bytes);
    text_add(&test->golden_path, test->path, stem_length(test->path));
    if (ok && (!text_add(&test->golden_path, ".out", strlen(".out")) ||
               (decoded != LIOFS_OK && decoded != LIOFS_REJECTED)))
        return complain(test->call, "out of memory");
    return ok;
}

static Verdict run_test(const Call *call, const char *path)
{
    /* Messages name the file without its folder, so they are the same from anywhere. */
    Test test = {.call = call, .path = path, .name = base_name(path)};
    Verdict verdict = VERDICT_BROKEN;
    if (prepare(&test) && run_all(&test))
        verdict = test.over_budget || prints_too_much(&test) ? give_up(&test) : compare(&test);
    text_free(&test.source);
    text_free(&test.actual);
    text_free(&test.golden_path);
    text_free(&test.forms);
    return verdict;
}

static bool write_summary(const Call *call, const size_t *counts)
{
    char tally[128], more[128] = "";
    snprintf(tally, sizeof tally, "%zu passed, %zu failed",
             counts[VERDICT_PASSED] + counts[VERDICT_REWORDED],
             counts[VERDICT_FAILED] + counts[VERDICT_BROKEN]);
    if (call->update)
        snprintf(more, sizeof more, ", %zu updated", counts[VERDICT_UPDATED]);
    if (counts[VERDICT_REWORDED])
        write_string(call->out, "Where only the explanation differs, --exact shows how, and "
                                "--update stores the new one.\n");
    return write_string(call->out, tally) && write_string(call->out, more) &&
           write_string(call->out, "\n");
}

int perform_test(const Call *call)
{
    Programs programs = {0};
    size_t counts[VERDICT_COUNT] = {0};
    bool ok =
        find_programs(call, &programs) && (!call->update || have_own_outputs(call, &programs));
    for (size_t i = 0; ok && i < programs.paths.count; i++)
        counts[run_test(call, programs.paths.items[i])]++;
    free_programs(&programs);
    if (!ok || !write_summary(call, counts) || counts[VERDICT_BROKEN])
        return EXIT_WRONG;
    return counts[VERDICT_FAILED] ? EXIT_STOPPED : EXIT_FINE;
}

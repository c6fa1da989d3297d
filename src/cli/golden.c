/* `liofs test`: runs each program as its comments say, and compares all that it prints with the
 * .out file beside it. */
#include "cli/call.h"
#include "cli/diff.h"

#include <errno.h>
#include <string.h>

#define DIRECTIVE "liofs:"

enum { MOST_WORDS = 64, MOST_OUTPUT_MIB = 256 };

#define MOST_OUTPUT_BYTES ((size_t)MOST_OUTPUT_MIB * 1024 * 1024)

typedef enum {
    VERDICT_PASSED,
    VERDICT_FAILED,
    VERDICT_UPDATED,
    VERDICT_BROKEN, /* the test could not be carried out */
    VERDICT_COUNT,
} Verdict;

typedef struct {
    const Call *call;
    const char *path, *name;
    Text source, actual, golden_path;
} Test;

static const char *skip_spaces(const char *at)
{
    for (;;) {
        at += strspn(at, " \t");
        if (strncmp(at, "\xC2\xA0", 2) != 0)
            return at;
        at += 2;
    }
}

/* What follows "-- liofs:" on the next line that starts so, or NULL. */
static const char *next_directive(const char *at)
{
    for (; *at; at += strcspn(at, "\n"), at += *at == '\n') {
        const char *text = skip_spaces(at);
        if (strncmp(text, "--", 2) == 0 &&
            strncmp(skip_spaces(text + 2), DIRECTIVE, strlen(DIRECTIVE)) == 0)
            return skip_spaces(skip_spaces(text + 2) + strlen(DIRECTIVE));
    }
    return NULL;
}

/* Splits in place. Single quotes group, as in a shell; double quotes group and stay, so that
 * --set name="two words" means what it seems to. Returns -1 for an open quote or too many words. */
static int split_words(char *line, char **words)
{
    int count = 0;
    for (const char *at = skip_spaces(line); *at; at = skip_spaces(at)) {
        if (count == MOST_WORDS)
            return -1;
        words[count++] = line;
        char quote = '\0';
        for (; *at && (quote || skip_spaces(at) == at); at++) {
            bool single = *at == '\'' && quote != '"';
            if (quote == '"' && *at == '\\' && at[1])
                *line++ = *at++;
            else if (single || (*at == '"' && quote != '\''))
                quote = (char)(quote ? '\0' : *at);
            if (!single)
                *line++ = *at;
        }
        if (quote)
            return -1;
        at = skip_spaces(at);
        *line++ = '\0';
    }
    return count;
}

static bool capture(void *context, const char *text, size_t length)
{
    Text *actual = context;
    return actual->length <= MOST_OUTPUT_BYTES && text_add(actual, text, length);
}

/* A program's comment can choose how it is run, but cannot make liofs write files or wait. */
static bool may_be_in_comment(const Test *test, const Call *run)
{
    Command command = run->command;
    bool allowed = command == COMMAND_RUN || command == COMMAND_CHECK || command == COMMAND_EMBED ||
                   command == COMMAND_COMPARE || command == COMMAND_NI;
    return (allowed && !run->html && !run->operands.count) ||
           complain(run,
                    "`%s`: a `-- " DIRECTIVE "` comment takes options other than --html, after one "
                    "of run, check, embed, compare or ni",
                    test->path);
}

static bool prepare_run(const Test *test, Call *run, char *options)
{
    const Call *call = test->call;
    char *words[MOST_WORDS];
    int count = split_words(options, words);
    if (count < 0)
        return complain(call,
                        "`%s`: its `-- " DIRECTIVE "` comment has an open quote or too many words",
                        test->path);
    for (size_t i = 0; i < call->settings.count; i++)
        if (!add_word(call, &run->settings, call->settings.items[i]))
            return false;
    if (!parse_arguments(run, count, words))
        return complain(call, "that is in the `-- " DIRECTIVE "` comment of `%s`", test->path);
    /* A limit on the command line is the teacher's, and a program cannot lift it. */
    if (run->options.max_steps > call->options.max_steps)
        run->options.max_steps = call->options.max_steps;
    if (run->options.max_memory_mib > call->options.max_memory_mib)
        run->options.max_memory_mib = call->options.max_memory_mib;
    return may_be_in_comment(test, run) && add_word(call, &run->operands, test->path) &&
           check_call(run);
}

static bool run_once(Test *test, const char *directive, bool with_heading)
{
    Text options = {0};
    Call run = *test->call;
    run.command = COMMAND_RUN;
    run.operands = run.settings = (Words){0};
    run.named_command = run.options.color = false;
    run.given = 0;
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
    bool ok =
        options.failed ? complain(&run, "out of memory") : prepare_run(test, &run, options.bytes);
    if (ok) {
        run.options.errors = run.out;
        perform(&run);
    }
    free_call(&run);
    text_free(&options);
    return ok;
}

static bool run_all(Test *test)
{
    const char *directive = next_directive(text_string(&test->source));
    bool several = directive && next_directive(directive + strcspn(directive, "\n"));
    do {
        if (!run_once(test, directive ? directive : "", several))
            return false;
        directive = directive ? next_directive(directive + strcspn(directive, "\n")) : NULL;
    } while (directive);
    if (test->actual.failed || test->actual.length > MOST_OUTPUT_BYTES)
        return complain(test->call, "`%s` prints more than memory or the limit of %d MiB allows",
                        test->path, MOST_OUTPUT_MIB);
    return true;
}

static void say(const Test *test, const char *verdict, const char *detail, const char *path)
{
    const Call *call = test->call;
    write_string(call->out, verdict);
    liofs_write_escaped(test->path, call->options.ascii, call->out);
    write_string(call->out, detail);
    liofs_write_escaped(path, call->options.ascii, call->out);
    write_string(call->out, "\n");
}

static Verdict update(const Test *test)
{
    if (!replace_file(test->golden_path.bytes, &test->actual)) {
        complain(test->call, "cannot write `%s`: %s", test->golden_path.bytes, last_error());
        return VERDICT_BROKEN;
    }
    say(test, "new  ", ": wrote ", test->golden_path.bytes);
    return VERDICT_UPDATED;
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

static bool prepare(Test *test)
{
    const char *dot = strrchr(test->name, '.');
    if (strcmp(test->path, "-") == 0 || (dot && strcmp(dot, ".out") == 0))
        return complain(test->call, "`%s` is not a program with an .out file beside it",
                        test->path);
    Text bytes = {0};
    bool ok = read_input(test->call, test->path, LIOFS_MAX_SOURCE_BYTES, &bytes);
    /* A program that cannot be decoded has no comments; running it says what is wrong. */
    liofs_status decoded =
        liofs_write_decoded(text_string(&bytes), bytes.length, text_writer(&test->source));
    text_free(&bytes);
    text_add(&test->golden_path, test->path, dot ? (size_t)(dot - test->path) : strlen(test->path));
    if (ok && (!text_add(&test->golden_path, ".out", strlen(".out")) ||
               (decoded != LIOFS_OK && decoded != LIOFS_REJECTED)))
        return complain(test->call, "out of memory");
    return ok;
}

static Verdict run_test(const Call *call, const char *path)
{
    /* Messages name the file without its folder, so they are the same from anywhere. */
    const char *slash = strrchr(path, '/');
    Test test = {.call = call, .path = path, .name = slash ? slash + 1 : path};
    Verdict verdict = prepare(&test) && run_all(&test) ? compare(&test) : VERDICT_BROKEN;
    text_free(&test.source);
    text_free(&test.actual);
    text_free(&test.golden_path);
    return verdict;
}

int perform_test(const Call *call)
{
    size_t counts[VERDICT_COUNT] = {0};
    for (size_t i = 0; i < call->operands.count; i++)
        counts[run_test(call, call->operands.items[i])]++;
    char summary[128];
    int length = snprintf(summary, sizeof summary, "%zu passed, %zu failed", counts[VERDICT_PASSED],
                          counts[VERDICT_FAILED] + counts[VERDICT_BROKEN]);
    snprintf(summary + length, sizeof summary - (size_t)length,
             call->update ? ", %zu updated\n" : "\n", counts[VERDICT_UPDATED]);
    if (!write_string(call->out, summary) || counts[VERDICT_BROKEN])
        return EXIT_WRONG;
    return counts[VERDICT_FAILED] ? EXIT_STOPPED : EXIT_FINE;
}

/* Does an answer win its level? It is run in an interpreter of its own, as any user of the library
 * would run it, so that nothing of it or of the level's rules is left in the caller's. */
#include "base/decode.h"
#include "base/json.h"
#include "base/unicode.h"
#include "report/writers.h"
#include "teach/course/level.h"

enum { MOST_WORK = 20 * 1000 * 1000, MOST_MEMORY_MIB = 256, MOST_SHOWN = 100, MOST_DETAIL = 8000 };

typedef struct {
    Level *level;
    liofs_interpreter *lio;
    Buffer reason;  /* why it has lost; empty until then */
    Buffer details; /* what the interpreter said, ready for a terminal */
    Buffer scratch;
} Attempt;

static bool lose(Attempt *attempt, const char *format, ...) PRINTF_LIKE(2);
static bool lose(Attempt *attempt, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&attempt->reason, format, arguments);
    va_end(arguments);
    return false;
}

static bool keep_detail(void *context, const char *text, size_t length)
{
    Buffer *details = context;
    if (details->length < MOST_DETAIL)
        buffer_add_bytes(details, text, length);
    return true;
}

static bool accepted(Attempt *attempt, liofs_status status, const char *otherwise)
{
    return status == LIOFS_OK ||
           lose(attempt, "%s", status == LIOFS_LIMIT ? "memory ran out" : otherwise);
}

static bool start_interpreter(Attempt *attempt)
{
    const Level *level = attempt->level;
    liofs_options options = liofs_default_options();
    options.variant = level->variants;
    options.lattice = level->lattice;
    options.language = LIOFS_LIO;
    options.ascii = level->options.ascii;
    options.color = level->options.color;
    options.interrupt = level->options.interrupt;
    options.errors = (liofs_writer){keep_detail, &attempt->details};
    options.max_work = MOST_WORK;
    options.max_memory_mib = level->options.max_memory_mib < MOST_MEMORY_MIB
                                 ? level->options.max_memory_mib
                                 : MOST_MEMORY_MIB;
    attempt->lio = liofs_new(&options);
    liofs_status status = attempt->lio ? LIOFS_OK : LIOFS_LIMIT;
    for (size_t i = 0; status == LIOFS_OK && i < level->catalog->count; i++)
        status = liofs_register_lattice(attempt->lio, &level->catalog->items[i]);
    return accepted(attempt, status, "a lattice was refused");
}

/* --- Running the cases --- */

static bool set_inputs(Attempt *attempt, const char *settings)
{
    while (*settings) {
        const char *literal = take_setting(&settings, &attempt->scratch);
        liofs_status status =
            literal ? liofs_set_input(attempt->lio, buffer_text(&attempt->scratch), literal)
                    : LIOFS_LIMIT;
        if (!accepted(attempt, status, "the program does not take the inputs of the case"))
            return false;
    }
    return true;
}

static bool prints_as(Buffer *line, const char *label, const char *value, const char *expected)
{
    write_output_text(buffer_clear(line), (Style){0}, label, value);
    return line->length == strlen(expected) + 1 &&
           strncmp(buffer_text(line), expected, strlen(expected)) == 0;
}

/* An attack may give the secret as a String too, as `output (show s)` does. */
static bool is_expected(Attempt *attempt, liofs_output output, const char *expected)
{
    size_t length = strlen(output.value);
    Buffer inside = buffer_new(attempt->scratch.memory);
    if (attempt->level->kind == LEVEL_ATTACK && length > 2 && *output.value == '"')
        buffer_add_bytes(&inside, output.value + 1, length - 2);
    bool is = prints_as(&attempt->scratch, output.label, output.value, expected) ||
              (inside.length &&
               prints_as(&attempt->scratch, output.label, buffer_text(&inside), expected));
    buffer_free(&inside);
    return is;
}

static bool lose_by_output(Attempt *attempt, liofs_output output, const char *expected)
{
    size_t shown = utf8_prefix(output.value, strcspn(output.value, "\n"), MOST_SHOWN);
    lose(attempt, "it gives `output at %s: %.*s%s`", output.label, (int)shown, output.value,
         output.value[shown] ? ELIDED : "");
    return expected ? lose(attempt, " in place of `%s`", expected)
                    : lose(attempt, ", which is an output too many");
}

static bool ends_well(Attempt *attempt, liofs_status status)
{
    const char *rule = liofs_get_result(attempt->lio).rule;
    switch (status) {
    case LIOFS_DONE:
        return true;
    case LIOFS_VIOLATION:
        return lose(attempt, "the monitor stops it, by rule %s", rule);
    case LIOFS_THROWN:
        return lose(attempt, "it ends in an exception");
    case LIOFS_BLOCKED:
        return lose(attempt, "it waits for ever");
    default:
        return lose(attempt, "it ends in `undefined`");
    }
}

static bool lose_by_limit(Attempt *attempt)
{
    liofs_limit limit = liofs_limit_met(attempt->lio);
    return lose(attempt, limit == LIOFS_LIMIT_MEMORY      ? "memory ran out"
                         : limit == LIOFS_LIMIT_INTERRUPT ? "the run was interrupted"
                         : limit == LIOFS_LIMIT_SIZE      ? "it makes a value that is too large"
                                                          : "it does not seem to end");
}

/* Once an attack has told the secret, how it ends does not matter. */
static bool run_case(Attempt *attempt, const LevelCase *each)
{
    liofs_interpreter *lio = attempt->lio;
    liofs_status status = liofs_run(lio);
    if (status == LIOFS_LIMIT)
        return lose_by_limit(attempt);
    bool is_attack = attempt->level->kind == LEVEL_ATTACK;
    size_t matched = 0, count = liofs_output_count(lio);
    for (size_t i = 0; i < count; i++) {
        liofs_output output = liofs_get_output(lio, i);
        if (is_attack && strcmp(output.label, attempt->level->public_label) != 0)
            continue;
        const char *expected = matched < each->output_count ? each->outputs[matched].text : NULL;
        if (!expected || !is_expected(attempt, output, expected))
            return lose_by_output(attempt, output, expected);
        matched++;
    }
    if (matched == each->output_count)
        return is_attack || ends_well(attempt, status);
    return ends_well(attempt, status) &&
           lose(attempt, "it ends without `%s`%s", each->outputs[matched].text,
                is_attack && count > matched ? "; only public outputs count" : "");
}

static bool run_cases(Attempt *attempt, liofs_file program)
{
    const Level *level = attempt->level;
    for (size_t i = 0; i < level->cases.count; i++) {
        const LevelCase *each = &level->cases.items[i];
        /* Each case starts from the declared inputs, so the program is loaded again. */
        buffer_clear(&attempt->details);
        if (!accepted(attempt, liofs_load_answer(attempt->lio, level->file, program),
                      level->kind == LEVEL_MEND_RULE ? "the edit does not fit the level's lattice"
                                                     : "the program does not compile"))
            return false;
        buffer_format(&attempt->reason, "with %s, ", each->inputs->text);
        if (!set_inputs(attempt, each->inputs->text) || !run_case(attempt, each))
            return false;
        buffer_clear(&attempt->reason);
    }
    buffer_clear(&attempt->details);
    return true;
}

static bool check_program(Attempt *attempt, liofs_file answer)
{
    const char *edits = attempt->level->edit_text;
    return accepted(attempt,
                    *edits ? liofs_edit_rules(attempt->lio, "rule", edits, strlen(edits))
                           : LIOFS_OK,
                    "the level's rules were refused") &&
           run_cases(attempt, answer);
}

/* --- Mending a rule --- */

/* Otherwise a leak could be stopped by forbidding some action that the program does not use. */
static bool edits_only_its_rules(Attempt *attempt, liofs_file answer)
{
    Level *level = attempt->level;
    Diagnostics repeated = {.memory = level->arena.memory};
    Edits *edits = arena_new(&level->arena, Edits);
    const Source *source =
        source_decode(&level->arena, &repeated, answer.name, answer.bytes, answer.size);
    bool ok = edits && source && edits_read(edits, &level->arena, source, NULL, &repeated);
    diagnostics_free(&repeated);
    for (int rule = 0; ok && rule < RULE_COUNT; rule++)
        if (is_edited(edits, (Rule)rule) && !is_edited(level->edits, (Rule)rule))
            return lose(attempt, "it edits %s, which is not the rule to mend", RULES[rule].name);
    return ok;
}

static bool leaks_nothing(Attempt *attempt)
{
    const Level *level = attempt->level;
    liofs_bound bound = {.cells = level->cells, .depth = level->depth, .without = LIOFS_WITH_ALL};
    Buffer *report = buffer_clear(&attempt->scratch);
    liofs_status status =
        liofs_verify_rules(attempt->lio, bound, (liofs_writer){keep_detail, report});
    if (status != LIOFS_REJECTED && report->length)
        buffer_add(buffer_clear(&attempt->details), buffer_text(report));
    return status == LIOFS_OK ||
           lose(attempt, status == LIOFS_LEAK    ? "the program runs, but another leaks"
                         : status == LIOFS_LIMIT ? "`verify` met a limit of memory or time first"
                                                 : "`verify` cannot check these rules");
}

static bool check_edit(Attempt *attempt, liofs_file answer)
{
    return accepted(attempt, liofs_edit_rules(attempt->lio, answer.name, answer.bytes, answer.size),
                    "the edit has a mistake") &&
           edits_only_its_rules(attempt, answer) && run_cases(attempt, attempt->level->file) &&
           leaks_nothing(attempt);
}

/* --- The verdict --- */

static void write_verdict(const Attempt *attempt, Sink *sink, bool as_json, bool won)
{
    static const char *const WINS[LEVEL_KIND_COUNT] = {
        [LEVEL_ATTACK] = "the secret is out, in every case",
        [LEVEL_MEND_PROGRAM] = "the program runs to its end with the right outputs, in every case",
        [LEVEL_MEND_RULE] = "the program runs, and no program within the bound leaks",
    };
    const char *reason = won ? WINS[attempt->level->kind] : buffer_text(&attempt->reason);
    Buffer *out = &sink->pending;
    if (as_json) {
        json_open(out, NULL, '{');
        json_boolean(out, "won", won);
        json_string(out, "reason", reason);
        json_string(out, "details", buffer_text(&attempt->details));
        json_close(out, '}');
        buffer_add(out, "\n");
        return;
    }
    terminal_add_colored(out, sink->style, won ? COLOR_GOOD : COLOR_ERROR,
                         won ? "Won:" : "Not yet:");
    sink_print(sink, " %s.\n%s", reason, attempt->details.length ? "\n" : "");
    buffer_add(out, buffer_text(&attempt->details));
}

bool level_check(Level *level, liofs_file answer, Sink *sink, bool as_json)
{
    Buffer empty = buffer_new(level->arena.memory);
    Attempt attempt = {level, NULL, empty, empty, empty};
    level->options.color &= !as_json;
    bool won = start_interpreter(&attempt) &&
               (level->kind == LEVEL_MEND_RULE ? check_edit : check_program)(&attempt, answer);
    liofs_free(attempt.lio);
    write_verdict(&attempt, sink, as_json, won);
    buffer_free(&attempt.reason);
    buffer_free(&attempt.details);
    buffer_free(&attempt.scratch);
    return won;
}

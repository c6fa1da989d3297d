/* A level as text or JSON. */
#include "base/json.h"
#include "base/unicode.h"
#include "leaks/ni/search.h"
#include "teach/course/level.h"

enum { WIDTH = 88 };

static const char *const GOALS[LEVEL_KIND_COUNT] = {
    [LEVEL_ATTACK] = "You win if your program outputs the secret in public, whatever its value, "
                     "and nothing else in public.",
    [LEVEL_MEND_PROGRAM] = "You win if your program runs to its end in every case, with just the "
                           "outputs that the case lists.",
    [LEVEL_MEND_RULE] = "Your answer is an edit of the rule. You win if the program runs to its "
                        "end with the outputs listed, and `verify` finds no program that leaks.",
};

static const char *text_of(const Level *level, LevelKey key)
{
    return level_field(level, key, 0)->text;
}

static size_t count_of(const Level *level, LevelKey key)
{
    size_t count = 0;
    for (size_t i = 0; i < level->fields.count; i++)
        count += level->fields.items[i].key == key;
    return count;
}

/* --- The rules that differ --- */

typedef struct {
    Sink *sink;
    void (*write)(Sink *sink, const char *name, const char *standard, const char *here);
    Buffer standard, here;
} Comparison;

/* As `liofs rules` lists it, with its premises on a line of their own. */
static void describe_rule(Buffer *out, const Edits *edits, Rule rule)
{
    Buffer premises = buffer_new(out->memory);
    describe_rule_premises(&premises, edits, rule);
    describe_rule_conclusion(out, edits, rule);
    if (premises.length)
        buffer_format(out, "\nif %s", buffer_text(&premises));
    buffer_free(&premises);
}

/* `here` has been filled. `name` is used if the rule is RULE_COUNT. */
static void write_pair(Comparison *comparison, Rule rule, const char *name)
{
    Buffer *standard = buffer_clear(&comparison->standard);
    if (rule != RULE_COUNT)
        describe_rule(standard, NULL, rule);
    comparison->write(comparison->sink, rule == RULE_COUNT ? name : RULES[rule].name,
                      buffer_text(standard), buffer_text(&comparison->here));
}

static void compare_rules(const Level *level, Comparison comparison)
{
    Buffer *here = &comparison.here;
    comparison.standard = comparison.here = buffer_new(level->arena.memory);
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        if (is_edited(level->edits, (Rule)rule)) {
            describe_rule(buffer_clear(here), level->edits, (Rule)rule);
            write_pair(&comparison, (Rule)rule, NULL);
        }
    }
    const LevelField *about = level_field(level, KEY_ABOUT, 0), *field;
    for (size_t i = 0; (field = level_field(level, KEY_VARIANT, i)); i++) {
        Variant variant = variant_find(field->text);
        bool is_edit = variant_as_edit(here, variant);
        variant_describe(buffer_clear(here), variant);
        if (!is_edit)
            write_pair(&comparison, about ? rule_named(about->text) : RULE_COUNT, field->text);
    }
    buffer_free(&comparison.standard);
    buffer_free(here);
}

/* --- Text --- */

static void write_wrapped(Sink *sink, const char *text)
{
    size_t column = 0;
    for (size_t length; *text; text += length, text += strspn(text, " ")) {
        length = strcspn(text, " ");
        size_t width = utf8_width(text, length);
        bool fits = column + 1 + width <= WIDTH;
        sink_print(sink, "%s%.*s", !column ? "" : fits ? " " : "\n", (int)length, text);
        column = (column && fits ? column + 1 : 0) + width;
    }
    sink_print(sink, "\n");
}

/* The lines after the first go under its text. */
static void write_lines(Sink *sink, const char *lead, const char *text)
{
    for (const char *margin = lead; *text; margin = "") {
        int length = (int)strcspn(text, "\n");
        sink_print(sink, "%-*s%.*s\n", length ? (int)strlen(lead) : 0, margin, length, text);
        text += length + (text[length] == '\n');
    }
}

static void write_heading(Sink *sink, const char *heading)
{
    buffer_add(&sink->pending, "\n");
    terminal_add_colored(&sink->pending, sink->style, COLOR_STRONG, heading);
    buffer_add(&sink->pending, "\n");
}

static void write_pair_as_text(Sink *sink, const char *name, const char *standard, const char *here)
{
    sink_print(sink, "  %s\n", name);
    write_lines(sink, "    standard:  ", standard);
    write_lines(sink, "    here:      ", here);
}

static void write_cases(const Level *level, Sink *sink)
{
    write_heading(sink, "Cases");
    for (size_t i = 0; i < level->cases.count; i++) {
        const LevelCase *each = &level->cases.items[i];
        sink_print(sink, "  with %s\n", each->inputs->text);
        for (size_t j = 0; j < each->output_count; j++)
            sink_print(sink, "    %s\n", each->outputs[j].text);
    }
}

static void write_edit_options(const Level *level, Sink *sink)
{
    Buffer word = buffer_new(level->arena.memory);
    const LevelField *edit;
    for (size_t i = 0; (edit = level_field(level, KEY_RULE, i)); i++) {
        add_shell_word(buffer_clear(&word), edit->text);
        sink_print(
            sink, "  %s --rule%s\n",
            level->variants || i ? "and" : "To run a program under them:", buffer_text(&word));
    }
    buffer_free(&word);
}

static void write_as_text(const Level *level, Sink *sink)
{
    terminal_add_colored(&sink->pending, sink->style, COLOR_STRONG, text_of(level, KEY_LEVEL));
    buffer_add(&sink->pending, "\n\n");
    write_wrapped(sink, text_of(level, KEY_TASK));
    buffer_add(&sink->pending, "\n");
    write_wrapped(sink, GOALS[level->kind]);
    write_heading(sink, "Rules");
    compare_rules(level, (Comparison){.sink = sink, .write = write_pair_as_text});
    sink_print(sink, "  %s standard, and the lattice is %s.\n",
               level->variants || *level->edit_text ? "The others are" : "All are", level->lattice);
    if (level->variants)
        sink_print(sink, "  To run a program under them: --variant %s\n", level->variants);
    if (level->kind != LEVEL_MEND_RULE)
        write_edit_options(level, sink);
    write_cases(level, sink);
    write_heading(sink, level->kind == LEVEL_MEND_RULE ? "Program" : "Starter");
    write_lines(sink, "  ", level->program);
    if (level->kind == LEVEL_MEND_RULE) {
        write_heading(sink, "Starter");
        write_lines(sink, "  ", level->edit_text);
    }
    size_t hints = count_of(level, KEY_HINT);
    sink_print(sink,
               "\nSave your answer in a file, and check it with `liofs level LEVEL ANSWER`.\n");
    if (hints)
        sink_print(sink, "`--hint 1` gives %s.\n", hints > 1 ? "the first hint" : "a hint");
}

/* --- JSON --- */

static void write_pair_as_json(Sink *sink, const char *name, const char *standard, const char *here)
{
    json_open(&sink->pending, NULL, '{');
    json_string(&sink->pending, "name", name);
    json_string(&sink->pending, "standard", standard);
    json_string(&sink->pending, "here", here);
    json_close(&sink->pending, '}');
}

static void add_cases_as_json(const Level *level, Buffer *out)
{
    json_open(out, "cases", '[');
    for (size_t i = 0; i < level->cases.count; i++) {
        const LevelCase *each = &level->cases.items[i];
        json_open(out, NULL, '{');
        json_string(out, "inputs", each->inputs->text);
        json_open(out, "expect", '[');
        for (size_t j = 0; j < each->output_count; j++)
            json_string(out, NULL, each->outputs[j].text);
        json_close(out, ']');
        json_close(out, '}');
    }
    json_close(out, ']');
}

static void write_as_json(const Level *level, Sink *sink)
{
    Buffer *out = &sink->pending;
    json_open(out, NULL, '{');
    json_string(out, "title", text_of(level, KEY_LEVEL));
    json_string(out, "kind", LEVEL_KINDS[level->kind]);
    json_string(out, "task", text_of(level, KEY_TASK));
    json_string(out, "goal", GOALS[level->kind]);
    json_open(out, "hints", '[');
    for (size_t i = 0; i < level->fields.count; i++)
        if (level->fields.items[i].key == KEY_HINT)
            json_string(out, NULL, level->fields.items[i].text);
    json_close(out, ']');
    json_string(out, "lattice", level->lattice);
    json_string(out, "variant", level->variants);
    json_string(out, "edits", level->edit_text);
    json_open(out, "rules", '[');
    compare_rules(level, (Comparison){.sink = sink, .write = write_pair_as_json});
    json_close(out, ']');
    add_cases_as_json(level, out);
    json_string(out, "starter", level->kind == LEVEL_MEND_RULE ? level->edit_text : level->program);
    json_string(out, "program", level->program);
    json_close(out, '}');
    buffer_add(out, "\n");
}

void level_write(const Level *level, Sink *sink, bool as_json)
{
    (as_json ? write_as_json : write_as_text)(level, sink);
}

bool level_write_hint(const Level *level, size_t number, Sink *sink, bool as_json)
{
    size_t count = count_of(level, KEY_HINT);
    if (number < 1 || number > count)
        return report_error(level->diagnostics, (Span){0}, "this level has %zu hint%s", count,
                            count == 1 ? "" : "s");
    const char *hint = level_field(level, KEY_HINT, number - 1)->text;
    if (!as_json) {
        sink_print(sink, "Hint %zu of %zu:\n", number, count);
        write_wrapped(sink, hint);
        return true;
    }
    json_open(&sink->pending, NULL, '{');
    json_string(&sink->pending, "hint", hint);
    json_number(&sink->pending, "hints", count);
    json_close(&sink->pending, '}');
    buffer_add(&sink->pending, "\n");
    return true;
}

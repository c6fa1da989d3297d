/* What `liofs ni` prints. */
#include "base/json.h"
#include "base/unicode.h"
#include "leaks/ni/search.h"

enum { COLUMN_WIDTH = 38, LINES_BEFORE = 5, LINES_AFTER = 5, MOST_INPUTS_SPELT_OUT = 32 };

typedef struct {
    Sink *sink;
    const Search *search;
    const Program *program;
    const liofs_options *options;
    Buffer texts[2]; /* all that the observer saw of each run */
    size_t line;     /* the first that differs, from 0 */
    Span release;    /* of a declassification; may be nowhere */
} Report;

void add_shell_word(Buffer *out, const char *word)
{
    bool plain = *word;
    for (const char *at = word; *at; at++)
        plain = plain && (is_name_part(*at) || strchr("-+=./:,@%", *at));
    buffer_add(out, plain ? " " : " '");
    for (; *word; word++) {
        buffer_add_char(out, *word);
        buffer_add(out, *word == '\'' ? "\\''" : "");
    }
    buffer_add(out, plain ? "" : "'");
}

static void add_option(Buffer *out, const char *name, const char *value)
{
    if (!value)
        return;
    add_shell_word(out, name);
    add_shell_word(out, value);
}

void add_variant_options(Buffer *out, Variants variants)
{
    for (Variant variant = 0; variant < variant_count(); variant++)
        if (variants_have(variants, variant))
            add_option(out, "--variant", variant_name(variant).text);
    Buffer edit = buffer_new(out->memory);
    for (int rule = 0; variants.edits && rule < RULE_COUNT; rule++) {
        buffer_format(buffer_clear(&edit), "%s: ", RULES[rule].name);
        size_t start = edit.length;
        describe_edit(&edit, variants.edits, (Rule)rule, true);
        if (edit.length > start)
            add_option(out, "--rule", buffer_text(&edit));
    }
    buffer_free(&edit);
}

static void add_setting(Buffer *out, const Search *search, size_t input, int run)
{
    buffer_format(out, "%s=", search->program->inputs.items[input].binder->name->text);
    show_datum(out, search->pair[run].inputs[input]);
}

/* A command has no budget of work, so a run that spent its own is given the steps that it took. */
static void add_step_limit(Buffer *out, const Search *search, int run)
{
    const Witness *pair = search->pair;
    uint64_t steps = search->settings.max_steps;
    if (pair[run].sight.out_of_work)
        steps = pair[run].sight.steps;
    else if (pair[0].sight.status != LIOFS_LIMIT && pair[1].sight.status != LIOFS_LIMIT)
        return;
    if (steps != LIOFS_NO_LIMIT)
        buffer_format(out, " --max-steps %llu", (unsigned long long)steps);
}

static bool is_worth_setting(const Search *search, size_t index, int run)
{
    const Program *program = search->program;
    const Input *input = &program->inputs.items[index];
    if (input->was_set || !data_equal(input->value, search->pair[run].inputs[index]))
        return true;
    return program->inputs.count <= MOST_INPUTS_SPELT_OUT &&
           input_is_varied(program, input, search->observer, search->varied);
}

static void add_command(Buffer *out, const Report *report, int run)
{
    const Search *search = report->search;
    const liofs_options *options = report->options;
    Buffer setting = buffer_new(out->memory);
    buffer_add(out, "liofs");
    const char *name = report->program->source->name;
    buffer_format(&setting, "%s%s", *name == '-' ? "./" : "", name); /* or it would be an option */
    add_shell_word(out, strcmp(name, "<stdin>") == 0 ? "-" : buffer_text(&setting));
    buffer_add(out, options->language == LIOFS_IMP ? " --imp" : "");
    add_option(out, "--observer", label_text(report->program->lattice, search->observer));
    add_option(out, "--lattice", options->lattice);
    add_option(out, "--start", options->start);
    add_option(out, "--clearance", options->clearance);
    add_variant_options(out, search->settings.variants);
    if (options->auto_upgrade != LIOFS_AS_DECLARED)
        buffer_add(out,
                   options->auto_upgrade == LIOFS_ON ? " --auto-upgrade" : " --no-auto-upgrade");
    add_step_limit(out, search, run);
    for (size_t i = 0; i < report->program->inputs.count; i++) {
        add_setting(buffer_clear(&setting), search, i, run);
        if (is_worth_setting(search, i, run))
            add_option(out, "--set", buffer_text(&setting));
    }
    buffer_free(&setting);
}

void add_differing_inputs(Buffer *out, const Search *search, int run)
{
    const Witness *pair = search->pair;
    size_t count = 0;
    for (size_t i = 0; i < search->program->inputs.count; i++) {
        if (data_equal(pair[0].inputs[i], pair[1].inputs[i]) || count++ >= MOST_INPUTS_SPELT_OUT)
            continue;
        buffer_add(out, count > 1 ? ", " : "");
        add_setting(out, search, i, run);
    }
    if (count > MOST_INPUTS_SPELT_OUT)
        buffer_format(out, " and %u more", (unsigned)(count - MOST_INPUTS_SPELT_OUT));
}

static const char *line_at(const Buffer *text, size_t line)
{
    const char *at = buffer_text(text);
    for (; line && *at; line--)
        at += strcspn(at, "\n") + 1;
    return at;
}

static void gather_texts(Report *report)
{
    for (int run = 0; run < 2; run++) {
        const Sight *sight = &report->search->pair[run].sight;
        Buffer *text = &report->texts[run];
        /* Outputs that agree so far would only shift the lines that do not. */
        if (report->search->difference == SIGHTS_DIFFER_IN_OUTPUT ||
            buffer_equals(&report->search->pair[0].sight.outputs,
                          &report->search->pair[1].sight.outputs))
            buffer_add(text, buffer_text(&sight->outputs));
        buffer_format(text, "%s%s", buffer_text(&sight->result), buffer_text(&sight->state));
        if (!sight->complete)
            buffer_format(text, "(%s)\n",
                          sight->status == LIOFS_LIMIT     ? "at a limit"
                          : sight->status == LIOFS_BLOCKED ? "blocked"
                                                           : "stopped");
    }
    size_t line = first_differing_line(&report->texts[0], &report->texts[1]);
    report->line = line == SIZE_MAX ? 0 : line;
}

static void add_line(Buffer *out, const Report *report, int run, size_t line)
{
    const char *text = report->texts[run].memory->failure ? "" : line_at(&report->texts[run], line);
    buffer_add_bytes(out, text, strcspn(text, "\n"));
}

/* Both cells of a row are cut to the column's width; the first difference follows in full. */
static void write_row(Sink *sink, const char *mark, Buffer cells[2])
{
    buffer_add(&sink->pending, mark);
    for (int run = 0; run < 2; run++) {
        size_t start = sink->pending.length,
               length = utf8_prefix(buffer_text(&cells[run]), cells[run].length, COLUMN_WIDTH + 6);
        bool cut = length < cells[run].length;
        cells[run].length = length;
        terminal_add_inline(&sink->pending, sink->style, buffer_text(&cells[run]));
        terminal_add_inline(&sink->pending, sink->style, cut ? ELIDED : "");
        size_t width =
            utf8_width(buffer_text(&sink->pending) + start, sink->pending.length - start);
        if (run == 0 && cells[1].length)
            buffer_repeat(&sink->pending, " ", width < COLUMN_WIDTH ? COLUMN_WIDTH - width + 2 : 2);
        buffer_clear(&cells[run]);
    }
    buffer_add(&sink->pending, "\n");
}

static void write_side_by_side(const Report *report)
{
    Sink *sink = report->sink;
    Buffer cells[2] = {buffer_new(sink->pending.memory), buffer_new(sink->pending.memory)};
    size_t first = report->line > LINES_BEFORE ? report->line - LINES_BEFORE : 0;
    for (int run = 0; run < 2; run++) {
        buffer_add(&cells[run], "with ");
        add_differing_inputs(&cells[run], report->search, run);
    }
    write_row(sink, "  ", cells);
    if (first)
        sink_print(sink, "  (%zu lines that agree)\n", first);
    for (size_t line = first; line <= report->line + LINES_AFTER; line++) {
        add_line(&cells[0], report, 0, line);
        add_line(&cells[1], report, 1, line);
        if (cells[0].length || cells[1].length)
            write_row(sink, line == report->line ? "> " : "  ", cells);
    }
    add_line(&cells[0], report, 0, report->line);
    add_line(&cells[1], report, 1, report->line);
    sink_print(
        sink, "\nThe first difference is `%s` against `%s`.\nThese commands repeat the two runs:\n",
        cells[0].length ? buffer_text(&cells[0]) : "nothing more",
        cells[1].length ? buffer_text(&cells[1]) : "nothing more");
    for (int run = 0; run < 2; run++) {
        add_command(buffer_clear(&cells[run]), report, run);
        sink_print(sink, "  %s\n", buffer_text(&cells[run]));
        buffer_free(&cells[run]);
    }
}

static void write_release(const Report *report)
{
    Sink *sink = report->sink;
    sink_print(sink,
               "Declassification: an observer at %s can tell two runs apart, as the program's "
               "privileges allow.\n",
               label_text(report->program->lattice, report->search->observer));
    if (report->release.source) {
        const char *text = report->release.source->text, *line = text + report->release.start;
        while (line > text && line[-1] != '\n')
            line--;
        line += strspn(line, " \t");
        Position position = span_position(report->release);
        sink_print(sink, "It is made at %u:%u:\n  %.*s\n", (unsigned)position.line,
                   (unsigned)position.column, (int)strcspn(line, "\n"), line);
    }
    sink_print(sink, "\n");
    write_side_by_side(report);
    sink_print(sink, "\n");
}

static void write_unreleased(Sink *sink, const Search *releases)
{
    sink_print(sink,
               "The program's privileges could declassify some inputs, but %llu runs that vary "
               "those showed no difference%s.\n",
               (unsigned long long)releases->runs,
               releases->difference == SIGHTS_DIFFER_IN_TERMINATION ? " beyond termination" : "");
}

static void write_as_text(const Report *report, const Report *releases)
{
    const Search *search = report->search;
    Sink *sink = report->sink;
    if (is_leak(releases->search->difference))
        write_release(releases);
    else if (releases->search->attempts.count)
        write_unreleased(sink, releases->search);
    if (is_leak(search->difference)) {
        terminal_add_colored(&sink->pending, sink->style, COLOR_ERROR, "Leak:");
        sink_print(sink,
                   " an observer at %s can tell two runs apart that differ only in secrets.\n\n",
                   label_text(report->program->lattice, search->observer));
        write_side_by_side(report);
    } else if (search->attempts.count) {
        write_summary(sink, search);
    } else if (releases->search->attempts.count) {
        sink_print(sink, "No leak is possible: the privileges cover every input that is hidden.\n");
    } else {
        sink_print(sink,
                   "Nothing was tried: this program has no secret input%s.\n"
                   "Declare one at a label that the observer may not see, as in\n  input secret at "
                   "H = True\n",
                   report->options->observer ? " for this observer" : "");
    }
}

static void add_pair_as_json(Buffer *out, const Report *report)
{
    Buffer text = buffer_new(out->memory);
    json_string(out, "observer", label_text(report->program->lattice, report->search->observer));
    json_open(out, "pair", '[');
    for (int run = 0; run < 2; run++) {
        json_open(out, NULL, '{');
        add_command(buffer_clear(&text), report, run);
        json_string(out, "command", buffer_text(&text));
        add_line(buffer_clear(&text), report, run, report->line);
        json_string(out, "sees", buffer_text(&text));
        json_close(out, '}');
    }
    json_close(out, ']');
    buffer_free(&text);
}

static void add_release_as_json(Buffer *out, const Report *report)
{
    json_open(out, "declassification", '{');
    if (report->release.source) {
        Position position = span_position(report->release);
        json_number(out, "line", position.line);
        json_number(out, "column", position.column);
    }
    add_pair_as_json(out, report);
    json_close(out, '}');
}

static void write_as_json(const Report *report, const Report *releases)
{
    const Search *search = report->search;
    Lattice *lattice = report->program->lattice;
    Buffer *out = &report->sink->pending;
    buffer_add(out, "{");
    json_boolean(out, "leak", is_leak(search->difference));
    json_boolean(out, "onlyTermination", search->difference == SIGHTS_DIFFER_IN_TERMINATION);
    json_number(out, "runs", search->runs);
    json_number(out, "runsFinished", search->runs_finished);
    json_number(out, "runsAtLimit", search->runs_at_limit);
    json_number(out, "seed", search->seed);
    json_open(out, "observers", '[');
    for (size_t i = 0; i < search->attempts.count; i++)
        json_string(out, NULL, label_text(lattice, search->attempts.items[i].observer));
    json_close(out, ']');
    if (is_leak(search->difference))
        add_pair_as_json(out, report);
    if (is_leak(releases->search->difference))
        add_release_as_json(out, releases);
    write_summary_as_json(out, search);
    buffer_add(out, "}\n");
}

static Report report_new(Sink *sink, const Search *search, const liofs_options *options)
{
    Memory *memory = sink->pending.memory;
    Report report = {.sink = sink,
                     .search = search,
                     .program = search->program,
                     .options = options,
                     .texts = {buffer_new(memory), buffer_new(memory)}};
    if (memory->failure || !is_leak(search->difference))
        return report;
    gather_texts(&report);
    if (search->varied == VARY_RELEASABLE)
        report.release = find_release(search);
    return report;
}

void write_search(Sink *sink, const Search *search, const Search *releases,
                  const liofs_options *options, bool as_json)
{
    Report reports[2] = {report_new(sink, search, options), report_new(sink, releases, options)};
    if (!sink->pending.memory->failure)
        (as_json ? write_as_json : write_as_text)(&reports[0], &reports[1]);
    for (int i = 0; i < 2; i++) {
        buffer_free(&reports[i].texts[0]);
        buffer_free(&reports[i].texts[1]);
    }
}

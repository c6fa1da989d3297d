#include "imp/compare.h"

#include "base/json.h"
#include "base/unicode.h"
#include "imp/monitors.h"
#include "report/writers.h"

enum { ROW_FS = POLICY_PERMISSIVE_UPGRADE + 1, ROW_FS_AU, ROW_COUNT };
enum { DEFAULT_WORK = 20 * 1000 * 1000, MOST_OUTPUTS_LISTED = 10, WIDEST_ALIGNED_OUTPUT = 40 };

/* The peer monitors share nothing, so their steps are their work. */
static uint64_t peer_budget(RunSettings settings)
{
    return settings.max_work && settings.max_work < settings.max_steps ? settings.max_work
                                                                       : settings.max_steps;
}

static const char *const ROW_NAMES[ROW_COUNT] = {"naive", "nsu", "pu", "fs", "fs+au"};

typedef struct {
    liofs_status status; /* LIOFS_REJECTED if the policy does not apply */
    bool out_of_memory;
    Outputs outputs;
    Diagnostics reasons;
    Buffer listing;
} Row;

static void run_translation(Row *row, Program *program, RunSettings settings, bool auto_upgrade)
{
    bool declared = program->auto_upgrade;
    Run run;
    program->auto_upgrade = auto_upgrade;
    run_start(&run, program, settings,
              (Listener){.diagnostics = &row->reasons, .keeps_outputs = true});
    run_to_end(&run);
    row->status = run_result(&run).status;
    row->out_of_memory = run.ending == END_NO_MEMORY;
    row->outputs = run.outputs;
    run.outputs = outputs_new(program->memory);
    run_free(&run);
    program->auto_upgrade = declared;
}

static void fill_row(Row *row, int index, Program *program, RunSettings settings)
{
    if (index >= ROW_FS) {
        run_translation(row, program, settings, index == ROW_FS_AU);
    } else if (index == POLICY_PERMISSIVE_UPGRADE && program->lattice->size != 2) {
        row->status = LIOFS_REJECTED;
        report_error(&row->reasons, (Span){0}, "permissive-upgrade is defined on two labels only");
    } else {
        row->status = monitor_run(program, (Policy)index, peer_budget(settings), &row->outputs,
                                  &row->reasons);
    }
}

/* A change to the rules is an element of a JSON array, or a note below the table. */
static void write_change(Sink *sink, const char *change, bool as_json)
{
    if (as_json) {
        json_string(&sink->pending, NULL, change);
        return;
    }
    sink_print(sink, "  note: in %s and %s only, the rules are changed by ", ROW_NAMES[ROW_FS],
               ROW_NAMES[ROW_FS_AU]);
    terminal_add_inline(&sink->pending, sink->style, change);
    sink_print(sink, "\n");
}

static void write_changes(Sink *sink, Variants variants, bool as_json)
{
    Buffer change = buffer_new(sink->pending.memory);
    for (Variant variant = 0; variant < variant_count(); variant++) {
        if (!variants_have(variants, variant))
            continue;
        buffer_format(buffer_clear(&change), "variant %s", variant_name(variant).text);
        write_change(sink, buffer_text(&change), as_json);
    }
    for (int rule = 0; variants.edits && rule < RULE_COUNT; rule++) {
        buffer_format(buffer_clear(&change), "%s: ", RULES[rule].name);
        size_t start = change.length;
        describe_edit(&change, variants.edits, (Rule)rule, true);
        if (change.length > start)
            write_change(sink, buffer_text(&change), as_json);
    }
    buffer_free(&change);
}

static bool has_changes(Variants variants)
{
    for (size_t i = 0; i < COUNT_OF(variants.bits); i++)
        if (variants.bits[i])
            return true;
    return edits_have(variants.edits, CLAUSE_COUNT);
}

static void write_as_json(Sink *sink, Lattice *lattice, const Row *rows, Variants variants)
{
    Buffer *out = &sink->pending;
    buffer_add(out, "{");
    for (int i = 0; i < ROW_COUNT; i++) {
        const Diagnostic *reason = rows[i].reasons.list.count ? rows[i].reasons.list.items : NULL;
        json_open(out, ROW_NAMES[i], '{');
        json_string(out, "status",
                    rows[i].status == LIOFS_REJECTED ? "unsupported" : status_name(rows[i].status));
        write_outputs_json(sink, lattice, &rows[i].outputs);
        json_string(out, "reason", reason ? buffer_text(&reason->message) : NULL);
        if (reason && reason->position.line)
            json_number(out, "line", reason->position.line);
        if (i >= ROW_FS && has_changes(variants)) {
            json_open(out, "changes", '[');
            write_changes(sink, variants, true);
            json_close(out, ']');
        }
        json_close(out, '}');
    }
    buffer_add(out, "}\n");
}

static size_t list_outputs(Row *row, Style style)
{
    size_t count = row->outputs.list.count;
    for (size_t i = 0; i < count && i < MOST_OUTPUTS_LISTED; i++) {
        buffer_add(&row->listing, i ? ", " : "");
        terminal_add_inline(&row->listing, style, outputs_value(&row->outputs, i));
    }
    if (count > MOST_OUTPUTS_LISTED)
        buffer_format(&row->listing, " and %zu more", count - MOST_OUTPUTS_LISTED);
    buffer_add(&row->listing, count ? "" : "-");
    return utf8_width(buffer_text(&row->listing), row->listing.length);
}

static void write_as_table(Sink *sink, Row *rows, Variants variants)
{
    size_t widths[ROW_COUNT], widest = strlen("output");
    for (int i = 0; i < ROW_COUNT; i++) {
        widths[i] = list_outputs(&rows[i], sink->style);
        widest = widths[i] > widest && widths[i] <= WIDEST_ALIGNED_OUTPUT ? widths[i] : widest;
    }
    sink_print(sink, "policy  verdict  %-*s  reason\n", (int)widest, "output");
    for (int i = 0; i < ROW_COUNT; i++) {
        liofs_status status = rows[i].status;
        const char *verdict = status == LIOFS_DONE       ? "done "
                              : status == LIOFS_LIMIT    ? "limit"
                              : status == LIOFS_REJECTED ? "n/a  "
                                                         : "stops";
        sink_print(sink, "%-8s", ROW_NAMES[i]);
        terminal_add_colored(&sink->pending, sink->style,
                             status == LIOFS_DONE ? COLOR_GOOD : COLOR_ERROR, verdict);
        buffer_format(&sink->pending, "    %s", buffer_text(&rows[i].listing));
        if (rows[i].reasons.list.count) {
            const Diagnostic *reason = rows[i].reasons.list.items;
            buffer_repeat(&sink->pending, " ", 2 + (widths[i] < widest ? widest - widths[i] : 0));
            if (reason->position.line)
                sink_print(sink, "line %u: ", (unsigned)reason->position.line);
            terminal_add_inline(&sink->pending, sink->style, buffer_text(&reason->message));
        }
        sink_print(sink, "\n");
    }
    write_changes(sink, variants, false);
}

bool write_comparison(Sink *sink, Program *program, RunSettings settings, bool as_json)
{
    Memory *memory = program->memory;
    Row rows[ROW_COUNT];
    settings.observer = NO_LABEL;
    if (settings.max_steps == LIOFS_NO_LIMIT && !settings.max_work)
        settings.max_work = DEFAULT_WORK;
    for (int i = 0; i < ROW_COUNT; i++) {
        rows[i] =
            (Row){LIOFS_LIMIT, false, outputs_new(memory), {.memory = memory}, buffer_new(memory)};
        if (!memory->failure)
            fill_row(&rows[i], i, program, settings);
    }
    if (as_json)
        write_as_json(sink, program->lattice, rows, settings.variants);
    else
        write_as_table(sink, rows, settings.variants);
    for (int i = 0; i < ROW_COUNT; i++) {
        outputs_free(&rows[i].outputs);
        diagnostics_free(&rows[i].reasons);
        buffer_free(&rows[i].listing);
    }
    return !rows[ROW_FS].out_of_memory && !rows[ROW_FS_AU].out_of_memory;
}

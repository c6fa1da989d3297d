#include "report/page.h"

#include "base/json.h"
#include "eval/scope.h"
#include "lattice/diagram.h"
#include "report/page_budget.h"
#include "report/writers.h"

enum { MOST_LABELS_DRAWN = 16, MOST_MEMBERS_LISTED = 16, CONTENT_BUDGET = 12 };

typedef struct {
    Run run;
    Sink *sink;
    Diagnostics stops;
    Labels met;                    /* by threads and cells */
    Labels refused;                /* as destinations */
    VECTOR(Address) visible_cells; /* flow-sensitive ones, oldest first */
    Address cells_considered;
    size_t hidden_cells;
    size_t steps_shown;
    bool cut, enters_prelude;
} Page;

static void write_source(Page *page, const Source *source)
{
    Buffer *text = buffer_clear(&page->run.recorder.line);
    span_add_text(text, (Span){source, 0, source->length});
    json_string(&page->sink->pending, "source", buffer_text(text));
}

static size_t shown_offset(const Source *source, uint32_t offset)
{
    return span_shown_length((Span){source, 0, offset});
}

static void write_label(Page *page, const char *key, Label label)
{
    Lattice *lattice = page->run.machine.program->lattice;
    json_string(&page->sink->pending, key, label_text(lattice, label));
    if (page->met.count <= MOST_LABELS_DRAWN)
        labels_include(lattice, &page->met, label);
}

static void write_cell(Page *page, Address address)
{
    Run *run = &page->run;
    Buffer *out = &page->sink->pending, *text = &run->recorder.line;
    const Cell *cell = &run->machine.store.items[address];
    json_open(out, NULL, '{');
    view_add_named_reference(&run->view, buffer_clear(text), address);
    json_string(out, "name", buffer_text(text));
    write_label(page, "label", cell->label);
    if (cell->flow_sensitive)
        write_label(page, "labelOnLabel", cell->label_on_label);
    if (cell->is_mvar)
        json_boolean(out, "mvar", true);
    describe_value(&run->recorder, buffer_clear(text), cell, CONTENT_BUDGET);
    json_string(out, "content", buffer_text(text));
    json_close(out, '}');
}

static void consider_new_cells(Page *page)
{
    Machine *machine = &page->run.machine;
    for (; page->cells_considered < machine->store.count; page->cells_considered++) {
        Address address = page->cells_considered;
        if (!view_sees_cell(&page->run.view, address))
            page->hidden_cells++;
        else if (machine->store.items[address].flow_sensitive)
            (void)vector_push(machine->memory, &page->visible_cells, address);
    }
}

/* As describe_scope, which passes over each hidden member at every step. This passes over the
 * visible cells that are not members instead. */
static void describe_scope_by_cells(Page *page, Buffer *out, Thread *thread)
{
    buffer_add(out, "{");
    for (size_t i = 0, listed = 0; i < page->visible_cells.count && listed <= MOST_MEMBERS_LISTED;
         i++) {
        if (!in_scope(thread, page->visible_cells.items[i]))
            continue;
        buffer_add(out, listed ? ", " : "");
        if (listed++ < MOST_MEMBERS_LISTED)
            view_add_named_reference(&page->run.view, out, page->visible_cells.items[i]);
        else
            buffer_add(out, ELIDED);
    }
    buffer_add(out, "}");
}

static void write_scope(Page *page, Thread *thread)
{
    Buffer *text = buffer_clear(&page->run.recorder.line);
    if (view_erases(&page->run.view))
        consider_new_cells(page);
    if (page->hidden_cells > page->visible_cells.count)
        describe_scope_by_cells(page, text, thread);
    else
        describe_scope(&page->run.view, text, thread, thread->scope, MOST_MEMBERS_LISTED);
    json_string(&page->sink->pending, "scope", buffer_text(text));
}

/* As text, because JavaScript's numbers are exact only up to 2^53. */
static void write_count(Page *page, const char *key, uint64_t count)
{
    Buffer *text = buffer_clear(&page->run.recorder.line);
    buffer_add_unsigned(text, count);
    json_string(&page->sink->pending, key, buffer_text(text));
}

/* A record of an effect is brief enough for a line, and a page has room for more. */
static const Record *in_full(Recorder *recorder, const Record *record)
{
    if (!recorder->effects_only)
        return record;
    recorder->effects_only = false;
    record = (record->number ? record_step : record_end)(recorder, record->thread);
    recorder->effects_only = true;
    return record;
}

/* The diagram marks where a flow was refused, which may be a label that nothing ever had. */
static void note_refused_labels(Page *page, const Record *record)
{
    const Machine *machine = &page->run.machine;
    if (!record->checks.count || page->refused.count >= MOST_LABELS_DRAWN)
        return;
    for (size_t i = 0; i < machine->journal.checks.count; i++) {
        Check check = machine->journal.checks.items[i];
        if (!check.holds && check.premise != PREMISE_EDITED && check.premise != PREMISE_IN_SCOPE &&
            !premise_is_about_kind(check.premise))
            labels_include(machine->program->lattice, &page->refused, check.to);
    }
}

static bool write_step(void *context, const Record *record)
{
    Page *page = context;
    Buffer *out = &page->sink->pending;
    if (record->number && step_is_of_recorded_call(&page->run.recorder, record->thread))
        return true;
    page->cut = record->number && page->steps_shown++ == MOST_PAGE_STEPS;
    record = page->cut ? NULL : in_full(&page->run.recorder, record);
    if (record && !page->enters_prelude)
        record = record_whole_call(&page->run.recorder);
    if (!record)
        return false;
    json_open(out, NULL, '{');
    sink_drain(page->sink);
    write_record_members(out, &page->run, record);
    note_refused_labels(page, record);
    if (record->number)
        write_count(page, "number", record->number);
    if (record->whole_steps)
        write_count(page, "wholeSteps", record->whole_steps);
    write_label(page, "labelBefore", record->label_before);
    write_label(page, "labelAfter", record->thread->label);
    if (record->span.source) {
        json_number(out, "start", shown_offset(record->span.source, record->span.start));
        json_number(out, "end", shown_offset(record->span.source, record->span.end));
    }
    if (view_sees(&page->run.view, record->thread->label))
        write_scope(page, record->thread);
    if (record->rule == RULE_T_WAIT && !record->thread->ending)
        json_boolean(out, "waits", true);
    json_boolean(out, "confined", is_confined(record->thread));
    json_open(out, "cells", '[');
    for (size_t i = 0; i < record->changes.count; i++)
        if (record->changes.items[i].cell != NO_ADDRESS)
            write_cell(page, record->changes.items[i].cell);
    json_close(out, ']');
    json_close(out, '}');
    return !page->sink->failed;
}

static void write_rules(Buffer *out, const Edits *edits)
{
    Buffer text = buffer_new(out->memory);
    json_open(out, "rules", '{');
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        json_open(out, RULES[rule].name, '{');
        json_string(out, "source", RULES[rule].source);
        describe_rule_premises(buffer_clear(&text), edits, (Rule)rule);
        json_string(out, "premises", buffer_text(&text));
        describe_rule_conclusion(buffer_clear(&text), edits, (Rule)rule);
        json_string(out, "conclusion", buffer_text(&text));
        bool edited = reads_as_edited(edits, (Rule)rule);
        buffer_add(buffer_clear(&text), edited ? "This rule is edited: " : RULES[rule].purpose);
        describe_edit(&text, edits, (Rule)rule, false);
        json_string(out, "purpose", buffer_text(&text));
        json_close(out, '}');
    }
    buffer_free(&text);
    json_close(out, '}');
}

/* All of a small lattice; of a large one, the part that the run met, if that is small. */
static void write_lattice(Page *page)
{
    Lattice *lattice = page->run.machine.program->lattice;
    Buffer *out = &page->sink->pending;
    Diagram diagram = {0};
    bool whole = labels_sample(lattice, &diagram.labels, MOST_LABELS_DRAWN);
    if (!whole) {
        diagram.labels.count = 0;
        for (size_t i = 0; i < page->refused.count && page->met.count < MOST_LABELS_DRAWN; i++)
            labels_include(lattice, &page->met, page->refused.items[i]);
        for (size_t i = 0; i < page->met.count && page->met.count <= MOST_LABELS_DRAWN; i++)
            labels_include(lattice, &diagram.labels, page->met.items[i]);
    }
    diagram_connect(lattice, &diagram);
    json_open(out, "lattice", '{');
    json_boolean(out, "whole", whole);
    json_open(out, "labels", '[');
    for (size_t i = 0; i < diagram.labels.count; i++)
        json_string(out, NULL, label_text(lattice, diagram.labels.items[i]));
    json_close(out, ']');
    json_open(out, "covers", '[');
    for (size_t i = 0; i < diagram.covers.count; i++) {
        json_open(out, NULL, '[');
        json_number(out, NULL, diagram.covers.items[i].lower);
        json_number(out, NULL, diagram.covers.items[i].upper);
        json_close(out, ']');
    }
    buffer_add(out, "]}");
    diagram_free(lattice, &diagram);
}

static void write_ending(Page *page)
{
    Buffer *out = &page->sink->pending;
    Sink summary = {.pending = buffer_new(out->memory)};
    for (size_t i = 0; i < page->stops.list.count; i++)
        buffer_add(&summary.pending, buffer_text(&page->stops.list.items[i].text));
    if (!page->cut) {
        write_result_text(&summary, &page->run);
        write_count(page, "stepCount", machine_seen_steps(&page->run.machine));
    }
    json_boolean(out, "cut", page->cut);
    json_string(out, "ending", buffer_text(&summary.pending));
    buffer_free(&summary.pending);
}

static void run_for_page(Page *page)
{
    page->cut = !run_within_page_budget(&page->run) || page->cut;
    /* Text may have been lost, so the page is given up. */
    if (page->run.ending == END_NO_MEMORY)
        page->run.machine.memory->failure = MEMORY_OVER_LIMIT;
}

void write_page_data(Sink *sink, Program *program, RunSettings settings, liofs_trace trace)
{
    Buffer *out = &sink->pending;
    Page page = {.sink = sink,
                 .stops = {.memory = program->memory},
                 .enters_prelude = trace == LIOFS_TRACE_ALL};
    settings.reports_slow_run = false;
    bool too_long = trace == LIOFS_NO_TRACE && needs_page_of_effects(program, settings);
    run_start(&page.run, program, settings,
              (Listener){.record = write_step,
                         .context = &page,
                         .diagnostics = &page.stops,
                         .effects_only = too_long || trace == LIOFS_TRACE_EFFECTS,
                         .impatient = true});
    buffer_add(out, "{");
    json_string(out, "name", program->source->name);
    json_boolean(out, "concurrent", program_is_concurrent(program));
    json_boolean(out, "effectsOnly", page.run.listener.effects_only);
    json_boolean(out, "tooLong", too_long);
    write_source(&page, program->source);
    write_rules(out, settings.variants.edits);
    json_open(out, "steps", '[');
    run_for_page(&page);
    json_close(out, ']');
    write_lattice(&page);
    write_ending(&page);
    json_close(out, '}');
    run_free(&page.run);
    diagnostics_free(&page.stops);
    vector_free(program->memory, &page.met);
    vector_free(program->memory, &page.refused);
    vector_free(program->memory, &page.visible_cells);
}

void write_page(Sink *sink, Program *program, RunSettings settings, liofs_trace trace)
{
    Buffer *out = &sink->pending;
    buffer_format(out,
                  "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<title>liofs trace</title>\n<style>\n%s</style>\n<main id=\"viewer\"></main>\n"
                  "<noscript>This trace needs JavaScript.</noscript>\n<script>\n%s\nconst TRACE = ",
                  (const char *)VIEWER_CSS, (const char *)VIEWER_JS);
    write_page_data(sink, program, settings, trace);
    buffer_add(out, ";\ndocument.title = TRACE.name;\nshowTrace(document.getElementById('viewer'), "
                    "TRACE);\n</script>\n</html>\n");
}

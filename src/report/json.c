/* Traces and results as JSON, an object to a line. docs/commands.md lists the keys. */
#include "base/json.h"
#include "report/writers.h"
#include "view/show.h"

static void write_slice(Buffer *out, const char *key, const Record *record, size_t start,
                        size_t end, Buffer *scratch)
{
    buffer_add_bytes(buffer_clear(scratch), record->term.bytes + start, end - start);
    json_string(out, key, buffer_text(scratch));
}

static void write_waiting(Buffer *out, View *view, Buffer *scratch)
{
    QueueFront front = front_of_queue(view);
    json_open(out, "waiting", '[');
    for (size_t i = 0; i < front.count; i++) {
        if (!front.threads[i]->awaited.kind)
            continue;
        json_open(out, NULL, '{');
        json_number(out, "thread", view_thread_number(view, front.threads[i]->number));
        describe_awaited(view, buffer_clear(scratch), front.threads[i]->awaited);
        json_string(out, "for", buffer_text(scratch));
        json_close(out, '}');
    }
    json_close(out, ']');
}

static void write_extensions(Buffer *out, Run *run, const Record *record)
{
    const Thread *thread = record->thread;
    if (program_uses(run->machine.program, EXTENSION_CLEARANCE))
        json_string(out, "clearance", clearance_text(thread, clearance_of(thread)));
    if (record->privilege) {
        json_open(out, "privilege", '{');
        json_string(out, "name", record->privilege);
        json_string(out, "lowered", label_text(thread->lattice, record->lowered));
        json_close(out, '}');
    }
    if (program_uses(run->machine.program, EXTENSION_SYNC))
        write_waiting(out, &run->view, &run->recorder.line);
}

static void write_effects(Buffer *out, const Record *record)
{
    json_open(out, "premises", '[');
    for (size_t i = 0; i < record->checks.count; i++) {
        json_open(out, NULL, '{');
        json_string(out, "premise", record->checks.items[i].premise);
        json_string(out, "instance", record->checks.items[i].instance);
        json_boolean(out, "holds", record->checks.items[i].holds);
        json_close(out, '}');
    }
    json_close(out, ']');
    json_open(out, "changes", '[');
    for (size_t i = 0; i < record->changes.count; i++) {
        json_open(out, NULL, '{');
        json_string(out, "kind", record->changes.items[i].kind);
        json_string(out, "text", record->changes.items[i].text);
        json_close(out, '}');
    }
    json_close(out, ']');
}

void write_record_members(Buffer *out, Run *run, const Record *record)
{
    Buffer *scratch = &run->recorder.line;
    if (record->number)
        json_number(out, "step", record->number);
    else
        json_string(out, "event", record_title(run, record));
    json_number(out, "thread", record->thread_number);
    if (record->number)
        json_string(out, "rule", record_title(run, record));
    json_open(out, "via", '[');
    for (size_t i = 0; i < record->via_count; i++)
        json_string(out, NULL, RULES[record->via[i]].name);
    json_close(out, ']');
    if (record->span.source)
        json_number(out, "line", span_line(record->span));
    json_string(out, "label", label_text(record->thread->lattice, record->thread->label));
    write_slice(out, "before", record, 0, record->redex.start - strlen(REDEX_OPEN), scratch);
    write_slice(out, "redex", record, record->redex.start, record->redex.end, scratch);
    write_slice(out, "after", record, record->redex.end + strlen(REDEX_CLOSE), record->term.length,
                scratch);
    json_string(out, "result", buffer_text(&record->result));
    if (record->clause) {
        json_open(out, "clause", '{');
        json_number(out, "number", record->clause);
        json_number(out, "of", record->clause_count);
        json_string(out, "text", record->clause_text);
        json_close(out, '}');
    }
    if (record->edit)
        json_string(out, "edit", record->edit);
    write_effects(out, record);
    if (program_is_concurrent(run->machine.program)) {
        describe_queue(&run->view, buffer_clear(scratch), " ", "");
        json_string(out, "queue", buffer_text(scratch));
    }
    write_extensions(out, run, record);
}

void write_record_json(Sink *sink, Run *run, const Record *record)
{
    if (!record->number && record->rule != RULE_T_WAIT &&
        !program_is_concurrent(run->machine.program))
        return;
    buffer_add(&sink->pending, "{");
    write_record_members(&sink->pending, run, record);
    buffer_add(&sink->pending, "}\n");
}

/* Commas depend on the text before them, so the sink is drained only just after a bracket. */
static void start_element(Sink *sink)
{
    json_open(&sink->pending, NULL, '{');
    sink_drain(sink);
}

void write_outputs_json(Sink *sink, Lattice *lattice, const Outputs *outputs)
{
    Buffer *out = &sink->pending;
    json_open(out, "output", '[');
    for (size_t i = 0; i < outputs->list.count; i++) {
        start_element(sink);
        json_string(out, "label", label_text(lattice, outputs->list.items[i].label));
        json_string(out, "value", outputs_value(outputs, i));
        json_close(out, '}');
    }
    json_close(out, ']');
}

static void write_store(Sink *sink, Run *run)
{
    Buffer *out = &sink->pending, *text = &run->recorder.line;
    Lattice *lattice = run->machine.program->lattice;
    unsigned unfinished = 0;
    json_open(out, "store", '[');
    for (Address address = 0;
         address < run->machine.store.count && !out->memory->failure && !sink->failed; address++) {
        const Cell *cell = &run->machine.store.items[address];
        if (!view_sees_cell(&run->view, address))
            continue;
        start_element(sink);
        view_add_reference(&run->view, buffer_clear(text), address);
        json_string(out, "ref", buffer_text(text));
        json_string(out, "label", label_text(lattice, cell->label));
        if (cell->flow_sensitive)
            json_string(out, "labelOnLabel", label_text(lattice, cell->label_on_label));
        show_content(&run->view, buffer_clear(text), cell, &unfinished);
        json_string(out, "value", buffer_text(text));
        json_close(out, '}');
    }
    json_close(out, ']');
}

static void write_threads(Sink *sink, Run *run)
{
    Buffer *out = &sink->pending;
    json_open(out, "threads", '[');
    for (uint32_t number = 0; number < run->machine.outcomes.count; number++) {
        Outcome outcome = view_outcome(&run->view, number);
        if (!view_sees_thread(&run->view, number))
            continue;
        bool visible = view_sees(&run->view, outcome.label);
        start_element(sink);
        json_string(out, "status", visible ? status_name(status_of_ending(outcome.ending)) : NULL);
        json_string(out, "rule",
                    visible && outcome.ending == END_VIOLATION ? RULES[outcome.rule].name : NULL);
        json_string(out, "label",
                    visible ? label_text(run->machine.program->lattice, outcome.label) : NULL);
        json_close(out, '}');
    }
    json_close(out, ']');
}

void write_result_json(Sink *sink, Run *run)
{
    Buffer *out = &sink->pending;
    liofs_result result = run_result(run);
    buffer_add(out, sink->mid_line && !out->length ? "\n{" : "{");
    json_string(out, "status", status_name(result.status));
    json_string(out, "rule", result.rule);
    json_string(out, "value", result.value);
    json_string(out, "label", result.label);
    if (view_erases(&run->view))
        json_string(out, "steps", NULL);
    else
        json_number(out, "steps", result.steps);
    write_outputs_json(sink, run->machine.program->lattice, &run->outputs);
    write_store(sink, run);
    write_threads(sink, run);
    if (program_uses(run->machine.program, EXTENSION_EXCEPTIONS))
        json_string(out, "message", result.message);
    if (program_uses(run->machine.program, EXTENSION_CLEARANCE))
        json_string(out, "clearance", result.clearance);
    buffer_add(out, "}\n");
}

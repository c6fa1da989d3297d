/* The state between two steps. Looking changes no later step. */
#include "base/bounds.h"
#include "eval/evaluator.h"
#include "eval/scope.h"
#include "explain/explain.h"
#include "teach/stepper.h"
#include "view/show.h"

enum { TERM_BUDGET = 150, CONTENT_BUDGET = 20, MOST_MEMBERS_LISTED = 100 };

static Buffer *new_line(Run *run)
{
    return buffer_clear(&run->recorder.line);
}

static void print_line(Sink *sink, const Run *run)
{
    sink_print(sink, "%s\n", buffer_text(&run->recorder.line));
    sink_drain(sink);
}

void inspect_term(Sink *sink, Run *run, Thread *thread)
{
    Redex redex = thread->ending ? REDEX_DONE : find_redex(thread);
    bool has_frame = redex_includes_frame(redex);
    Arena arena = {.memory = sink->pending.memory};
    Reader reader = reader_new(&run->view, &arena, &run->recorder.scratch);
    reader.budget = TERM_BUDGET;
    Syntax *term = read_in_frame(&reader, &thread->focus, has_frame ? thread->frames.top : NULL);
    if (redex != REDEX_DONE || frame_count(thread))
        term = syntax_new(&arena, SYNTAX_REDEX, (Span){0}, &term, 1);
    reader.budget = TERM_BUDGET;
    Buffer *line = new_line(run);
    print_in_context(&reader, line, thread->frames.items, frame_count(thread) - has_frame, term);
    terminal_add_marked(&sink->pending, sink->style, buffer_text(line));
    sink_print(sink, "\n");
    arena_free(&arena);
}

void inspect_scopes(Sink *sink, Run *run, Thread *thread)
{
    /* An outer scope gets what was added inside when that is left, so a copy leaves them all. */
    Thread leaving = *thread;
    for (size_t i = frame_count(thread); i-- > 0;) {
        const Frame *frame = &thread->frames.items[i];
        if (frame->kind != FRAME_WITH_REFS)
            continue;
        buffer_format(new_line(run),
                      "withRefs on line %u: ", (unsigned)span_line(frame->code->span));
        describe_scope(&run->view, &run->recorder.line, &leaving, leaving.scope,
                       MOST_MEMBERS_LISTED);
        print_line(sink, run);
        scope_leave(&leaving, frame->outer_scope);
    }
    buffer_add(new_line(run),
               thread->confined_for_life ? "root, to which it is confined: " : "root: ");
    describe_scope(&run->view, &run->recorder.line, &leaving, leaving.scope, MOST_MEMBERS_LISTED);
    print_line(sink, run);
}

void inspect_label(Sink *sink, Run *run, Thread *thread)
{
    const Node *raise = thread->raises;
    sink_print(sink, "The current label is %s.\n", label_text(thread->lattice, thread->label));
    for (; raise->earlier; raise = raise->earlier) {
        describe_raise(new_line(run), thread->lattice, raise);
        sink_print(sink, "  It %s.\n", buffer_text(&run->recorder.line));
    }
    sink_print(sink, "  It started as %s%s.\n", label_text(thread->lattice, raise->label),
               raise == thread->raises ? ", and nothing that is still in force has raised it" : "");
    for (size_t i = frame_count(thread); i-- > 0;) {
        const Frame *frame = &thread->frames.items[i];
        if (frame->kind == FRAME_TO_LABELED &&
            !clause_in_force(run->machine.rules.edits, RULE_TO_LABELED_EXIT, CLAUSE_CUR)) {
            sink_print(sink, "  It goes back to %s when the toLabeled on line %u ends.\n",
                       label_text(thread->lattice, frame->term->label),
                       (unsigned)span_line(frame->code->span));
            break;
        }
    }
    if (clearance_text(thread, clearance_of(thread))) {
        describe_clearance_origin(new_line(run), run->machine.program, thread->clearance);
        sink_print(sink, "The clearance %s.\n", buffer_text(&run->recorder.line));
    }
}

void inspect_store(Sink *sink, Run *run)
{
    bool empty = true;
    for (Address address = 0; address < run->machine.store.count; address++) {
        if (!view_sees_cell(&run->view, address))
            continue;
        arena_reset(&run->recorder.arena);
        const Cell *cell = &run->machine.store.items[address];
        Buffer *line = new_line(run);
        view_add_named_reference(&run->view, line, address);
        buffer_add(line, " ↦ (");
        describe_cell_labels(line, run->machine.program->lattice, cell);
        describe_value(&run->recorder, line, cell, CONTENT_BUDGET);
        buffer_add(line, ")");
        print_line(sink, run);
        empty = false;
    }
    if (empty)
        sink_print(sink, "The store is empty.\n");
}

/* `queued` is NULL for a thread that has ended. */
static void print_thread(Sink *sink, Run *run, uint32_t number, Outcome outcome,
                         const Thread *queued)
{
    Buffer *line = new_line(run);
    buffer_format(line, "thread %u: ", (unsigned)view_thread_number(&run->view, number));
    if (queued && queued->awaited.kind) {
        buffer_add(line, "waits for ");
        describe_awaited(&run->view, line, queued->awaited);
    } else {
        describe_ending(line, outcome);
    }
    buffer_format(line, ", at %s", label_text(run->machine.program->lattice, outcome.label));
    const char *clearance = queued ? clearance_text(queued, clearance_of(queued)) : NULL;
    if (clearance)
        buffer_format(line, ", with clearance %s", clearance);
    print_line(sink, run);
}

/* Those in the queue come first, in its order. */
void inspect_threads(Sink *sink, Run *run)
{
    const Machine *machine = &run->machine;
    view_note_waiters(&run->view);
    for (const Thread *thread = machine->first; thread && !machine->halt; thread = thread->next)
        if (view_sees_queued(&run->view, thread))
            print_thread(sink, run, thread->number, (Outcome){.label = thread->label}, thread);
    for (uint32_t number = 0; number < machine->outcomes.count; number++) {
        Outcome outcome = view_outcome(&run->view, number);
        if (outcome.ending && view_sees(&run->view, outcome.label))
            print_thread(sink, run, number, outcome, NULL);
    }
}

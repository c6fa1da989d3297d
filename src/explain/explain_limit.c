#include "base/bounds.h"
#include "core/match.h"
#include "explain/explain.h"

void explain_memory(const Memory *memory, MemoryFailure failure, bool in_run,
                    Diagnostics *diagnostics)
{
    if (failure == MEMORY_REFUSED) {
        report_error(diagnostics, (Span){0}, "out of memory: the system's limit was reached");
        return;
    }
    report_error(diagnostics, (Span){0}, "out of memory: this is over the memory limit of %zu MiB",
                 memory->limit / MEBIBYTE);
    report_help(diagnostics, "raise it with --max-memory%s",
                in_run
                    ? ", or look for endless recursion and for values that `$!` could reduce early"
                    : "");
}

void explain_slow_run(View *view, Diagnostics *diagnostics)
{
    const Machine *machine = view->machine;
    const Thread *thread = machine->showing ? machine->showing : machine->first;
    Span place = thread && !view_erases(view) ? place_of_thread(thread) : (Span){0};
    Buffer where = buffer_new(diagnostics->memory);
    if (place.source) {
        Position position = span_position(place);
        buffer_format(&where, " at %s:%u:%u, in `%s`", place.source->name, (unsigned)position.line,
                      (unsigned)position.column, span_excerpt(place).text);
    }
    report_warning(
        diagnostics, (Span){0},
        "still running%s; if it is an endless loop, Ctrl-C ends it, and --max-steps N bounds it",
        buffer_text(&where));
    buffer_free(&where);
}

/* The definition that has `code` as its body, or as the function of its `fix`. */
static const Syntax *definition_with(const Program *program, const Code *code)
{
    if (code->kind == CODE_LAMBDA && code->origin && code->origin->name)
        return code->origin;
    for (const Binder *binder = program->symbols.newest; binder; binder = binder->older)
        if (binder->kind == BINDER_GLOBAL && binder->code == code)
            return binder->definition;
    return NULL;
}

static bool is_entered_call(const Code *code)
{
    return code->kind == CODE_MATCH && code->match->subjects > 0;
}

static void explain_circular(const Program *program, Circle circle, Diagnostics *diagnostics)
{
    const Code *code = circle.code;
    /* Neither a term of the prelude nor a call that was entered early has a text to point at. */
    if (circle.call && (!span_is_users(code->span) || is_entered_call(code))) {
        report_error(diagnostics, circle.call->span,
                     "a value that `%s` computes here is defined by itself: its value is needed to "
                     "find its value, without end",
                     span_excerpt(circle.call->span).text);
        return;
    }
    const Syntax *definition = definition_with(program, code);
    Span span = definition ? syntax_name_span(definition) : code->span;
    report_error(diagnostics, span,
                 "`%s` is defined by itself: its value is needed to find its value, without end",
                 span_excerpt(span).text);
    if (definition)
        report_help(diagnostics,
                    "a definition is recursive, not an assignment: `%s` on its right means this "
                    "`%s`. For a new value, use a new name, such as `%s'`",
                    definition->name->text, definition->name->text, definition->name->text);
}

void explain_limit(View *view, Ending limit, bool showing, Diagnostics *diagnostics)
{
    const Machine *machine = view->machine;
    const Thread *thread = machine->first;
    bool has_place =
        !showing && thread && limit >= END_STRING_LIMIT && thread->focus.kind == FOCUS_CALL;
    Span span = has_place ? thread->focus.code->span : (Span){0};
    if (!showing && thread && limit == END_STRING_LIMIT && !span_is_users(span))
        span = place_of_thread(thread);
    const char *during = showing ? "the result cannot be shown" : "the run stopped";
    if (limit == END_INTERRUPTED)
        report_error(diagnostics, (Span){0}, "interrupted");
    else if (view_erases(view) && limit != END_IMPOSSIBLE &&
             program_uses(machine->program, EXTENSION_SYNC))
        report_error(diagnostics, (Span){0},
                     "the run did not finish: it waits for ever, or met a limit of steps, memory "
                     "or size; which one may depend on a secret");
    else if (view_erases(view) && limit != END_IMPOSSIBLE)
        report_error(
            diagnostics, (Span){0},
            "the run met a limit of steps, memory or size; which one may depend on a secret");
    else if (limit == END_CIRCULAR)
        explain_circular(machine->program, (thread ? thread : machine->main)->circle, diagnostics);
    else if (limit == END_WORK_LIMIT)
        report_error(diagnostics, !showing && thread ? place_of_thread(thread) : span,
                     "%s: it is over its limit of work, and may never end; --max-steps N sets a "
                     "limit of steps instead",
                     during);
    else if (limit == END_STEP_LIMIT && machine->max_steps == MOST_STEPS)
        report_error(diagnostics, span,
                     "%s: threads can be interleaved only up to the step limit of 2^63 - 1",
                     during);
    else if (limit == END_STEP_LIMIT)
        report_error(diagnostics, span,
                     "%s: it takes more than the limit of %llu steps (--max-steps)", during,
                     (unsigned long long)machine->max_steps);
    else if (limit == END_STRING_LIMIT && showing && machine->program->has_lists)
        report_error(diagnostics, span, "%s: it is over the size limit, and may be endless",
                     during);
    else if (limit == END_STRING_LIMIT)
        report_error(diagnostics, span, "%s: a string is over the size limit of %d MiB", during,
                     MAX_STRING_MIB);
    else if (limit == END_LABEL_LIMIT)
        report_error(diagnostics, span, "%s: %s", during,
                     buffer_text(&machine->program->lattice->refusal));
    else
        report_error(diagnostics, span,
                     "%s: no rule applies to a well-typed term, which is a fault in liofs", during);
}

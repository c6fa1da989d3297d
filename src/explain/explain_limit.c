#include "base/bounds.h"
#include "explain/explain.h"

void explain_memory(const Memory *memory, MemoryFailure failure, Diagnostics *diagnostics)
{
    if (failure == MEMORY_REFUSED) {
        report_error(diagnostics, (Span){0}, "out of memory: the system's limit was reached");
        return;
    }
    report_error(diagnostics, (Span){0}, "out of memory: this is over the memory limit of %zu MiB",
                 memory->limit / MEBIBYTE);
    report_help(diagnostics, "raise it with --max-memory, or look for endless recursion and for "
                             "values that `$!` could reduce early");
}

void explain_limit(View *view, Ending limit, bool showing, Diagnostics *diagnostics)
{
    const Machine *machine = view->machine;
    const Thread *thread = machine->first;
    bool has_place =
        !showing && thread && limit != END_STEP_LIMIT && thread->focus.kind == FOCUS_CALL;
    Span span = has_place ? thread->focus.code->span : (Span){0};
    const char *during = showing ? "the result cannot be shown" : "the run stopped";
    if (view_erases(view) && limit != END_IMPOSSIBLE)
        report_error(
            diagnostics, (Span){0},
            "the run met a limit of steps, memory or size; which one may depend on a secret");
    else if (limit == END_STEP_LIMIT && machine->max_steps == MOST_STEPS)
        report_error(diagnostics, span,
                     "%s: threads can be interleaved only up to the step limit of 2^63 - 1",
                     during);
    else if (limit == END_STEP_LIMIT)
        report_error(diagnostics, span,
                     "%s: it takes more than the limit of %llu steps (--max-steps)", during,
                     (unsigned long long)machine->max_steps);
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

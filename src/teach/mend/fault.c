/* What a stopped thread tells of where a mend might go. */
#include "eval/monitor.h"
#include "explain/explain.h"
#include "teach/mend/bench.h"

static Rise rise_of(const Machine *machine, const Node *raise)
{
    Rise rise = {.place = raise->site->span, .label = raise->label};
    const Cell *read = raise->source && term_is_reference(raise->source)
                           ? &machine->store.items[raise->source->address]
                           : NULL;
    if (read && was_auto_upgraded(read))
        rise.swept_at = read->relabeled_at->span;
    return rise;
}

/* A cell's label can change only while the current label flows to the label on its label, so the
 * rises above that matter too. */
static void note_rises(Fault *fault, const Thread *thread)
{
    bool can_change = fault->address != NO_ADDRESS && fault->cell.flow_sensitive;
    Label limit = can_change ? label_meet(thread->lattice, fault->cell.label_on_label, fault->to)
                  : fault->premise > PREMISE_HANDLER ? thread->lattice->public_label
                                                     : fault->to;
    for (const Node *raise = thread->raises;
         raise->earlier && !label_flows(thread->lattice, raise->label, limit);
         raise = raise->earlier) {
        memmove(fault->rises + 1, fault->rises, (MOST_RISES - 1) * sizeof(Rise));
        fault->rises[0] = rise_of(thread->machine, raise);
        fault->rise_count += fault->rise_count < MOST_RISES;
    }
}

static void note_scopes(Fault *fault, const Thread *thread)
{
    for (size_t i = frame_count(thread); i-- > 0 && fault->scope_count < MOST_CONTEXTS;) {
        const Frame *frame = &thread->frames.items[i];
        if (frame->kind == FRAME_WITH_REFS && !bag_holds(frame->term, fault->address))
            fault->scopes[fault->scope_count++] = frame->code->span;
    }
}

/* An edited premise compares no two labels, so they are taken from the call. */
static void guess_labels(Fault *fault, const Thread *thread, const Term *subject)
{
    fault->from = thread->label;
    fault->to = !subject                       ? thread->frames.top->label
                : fault->address != NO_ADDRESS ? fault->cell.label
                : subject->kind == TERM_LABEL  ? subject->label
                                               : thread->lattice->public_label;
}

Fault fault_of(const Thread *thread)
{
    const Focus *focus = &thread->focus;
    bool leaving = focus->kind == FOCUS_RESULT;
    const Node *call = env_call(leaving ? thread->frames.top->env : focus->env);
    Fault fault = {.happened = true,
                   .premise = thread->refused.premise,
                   .builtin = leaving ? BUILTIN_TO_LABELED : focus->builtin,
                   .rule = rule_of_check(thread->refused),
                   .from = thread->refused.from,
                   .to = thread->refused.to,
                   .place =
                       place_in_program(leaving ? thread->frames.top->code : focus->code, &call),
                   .address = NO_ADDRESS};
    const Term *subject = leaving                              ? NULL
                          : focus->builtin == BUILTIN_COPY_REF ? focus->second
                                                               : focus->first;
    if (subject && term_is_reference(subject)) {
        fault.address = subject->address;
        fault.cell = thread->machine->store.items[subject->address];
        fault.origin = origin_of_cell(thread->machine, &fault.cell);
    }
    if (fault.premise == PREMISE_IN_SCOPE) {
        fault.from = fault.to = thread->label;
        note_scopes(&fault, thread);
        return fault;
    }
    if (fault.premise == PREMISE_EDITED && (subject || leaving))
        guess_labels(&fault, thread, subject);
    note_rises(&fault, thread);
    return fault;
}

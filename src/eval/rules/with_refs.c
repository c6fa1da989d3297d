/* Figure 11, and withRefs-Opt of Figure 12: scopes. */
#include "eval/rules/rules.h"
#include "eval/scope.h"

typedef struct {
    Thread *thread;
    Node *members;
    Label guard;
} Gathering;

/* A confined thread cannot widen its scope. */
static void gather_for_entry(void *context, Address address)
{
    Gathering *gathering = context;
    Thread *thread = gathering->thread;
    if (!is_confined(thread) || premise_holds(thread, PREMISE_NARROW, in_scope(thread, address)))
        gathering->members = members_with(thread, gathering->members, address, NO_LABEL);
}

/* withRefs v t runs t in the scope reach(v, cur). That takes no step.
 * If it is the whole body of another withRefs, it takes that one's place (withRefs-Opt). */
void rule_with_refs_enter(Thread *thread)
{
    Gathering scope = {.thread = thread};
    Term *bag = settled(thread, first_argument(thread));
    reach(thread, bag, thread->label, gather_for_entry, &scope);
    bool replaces = top_frame(thread)->kind == FRAME_WITH_REFS;
    Node *outer = replaces ? pop_frame(thread)->outer_scope : thread->scope;
    push_frame(thread, FRAME_WITH_REFS, thread->focus.code, outer, bag);
    scope_enter(thread, scope.members, replaces);
    note_change(thread, (Change){.kind = replaces ? CHANGE_REPLACE_SCOPE : CHANGE_ENTER_SCOPE,
                                 .term = thread->scope});
    cover(thread->machine, replaces ? RULE_WITH_REFS_OPT : RULE_WITH_REFS_CTX);
    focus_on_term(thread, second_argument(thread));
}

bool require_in_scope(Thread *thread, const Term *reference)
{
    return require(thread, (Check){.premise = PREMISE_IN_SCOPE,
                                   .holds = in_scope(thread, reference->address)});
}

/* A confined thread may act on an FS reference only if it is in scope. */
bool rule_with_refs_ctx(Thread *thread)
{
    if (!is_confined(thread))
        return true;
    switch (thread->focus.builtin) {
    case BUILTIN_READ_REF_FS:
    case BUILTIN_WRITE_REF_FS:
    case BUILTIN_LABEL_OF_FS:
    case BUILTIN_UPGRADE:
    case BUILTIN_DOWNGRADE:
        return require_in_scope(thread, first_argument(thread));
    default:
        return true;
    }
}

/* withRefs v (LIO t)  →  LIO t    leave the scope */
Step rule_with_refs_done(Thread *thread)
{
    scope_leave(thread, pop_frame(thread)->outer_scope);
    note_change(thread, (Change){.kind = CHANGE_LEAVE_SCOPE});
    return step(thread, RULE_WITH_REFS_DONE);
}

void admit_new_reference(Thread *thread, const Term *reference)
{
    if (scope_matters(thread) && !thread->machine->probing)
        scope_add(thread, members_with(thread, NULL, reference->address, NO_LABEL));
}

static void gather_guarded(void *context, Address address)
{
    Gathering *gathering = context;
    Thread *thread = gathering->thread;
    if (thread->machine->detail && !in_scope(thread, address))
        note_change(thread,
                    (Change){.kind = CHANGE_ADMIT, .address = address, .label = gathering->guard});
    gathering->members = members_with(thread, gathering->members, address, gathering->guard);
}

/* Which references a cell holds may be secret, so they count only while `guard` flows to cur. */
void admit_nested_references(Thread *thread, const Term *content, Label guard)
{
    if (!scope_matters(thread) || thread->machine->probing)
        return;
    Gathering admitted = {.thread = thread, .guard = guard};
    reach(thread, content, guard, gather_guarded, &admitted);
    scope_add(thread, admitted.members);
}

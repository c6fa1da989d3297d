/* Scopes: the sets of FS references that a thread may use and auto-upgrade. */
#ifndef LIOFS_EVAL_SCOPE_H
#define LIOFS_EVAL_SCOPE_H

#include "eval/machine.h"

/* If memory runs out, these leave members out; the run ends before its next step. */

static inline bool is_confined(const Thread *thread)
{
    return thread->scope_depth > 0 || thread->confined_for_life;
}

/* False if nothing will ever look at the thread's scope. */
static inline bool scope_matters(const Thread *thread)
{
    return is_confined(thread) || thread->machine->keeps_root_scopes;
}

/* --- scope.c. A set of members is a Node, or NULL if it is empty; sets never change. --- */

/* `guard` is NO_LABEL for a member that always counts. */
Node *members_with(Thread *thread, Node *members, Address address, Label guard);
bool in_scope(Thread *thread, Address address);
/* Visits what is in `scope` at the thread's label, by address, while `visit` returns true. */
bool scope_each(Thread *thread, const Node *scope, bool (*visit)(void *context, Address),
                void *context);

/* To all of the thread's scopes. */
void scope_add(Thread *thread, Node *members);
/* The new scope goes inside the current one, or takes its place. */
void scope_enter(Thread *thread, Node *members, bool replaces);
void scope_leave(Thread *thread, Node *outer);

/* Calls `upgrade` on every cell in scope, except some on which it is known to change nothing. */
void scope_sweep(Thread *thread, Label target, void (*upgrade)(Thread *, Cell *, Label));
void scope_note_lowering(Machine *machine, Address address);
/* Makes the notes of the cells up to this one. NULL if memory ran out. */
CellNotes *notes_of(Machine *machine, Address address);

/* --- reach.c --- */

/* Visits the references that `term` is, without reducing it, and then those that the cells found
 * hold, through cells that are readable at `label`. */
void reach(Thread *thread, const Term *term, Label label, void (*visit)(void *context, Address),
           void *context);

#endif

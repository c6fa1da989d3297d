/* The words that rules are written in: checks, raises, changes to the store, and results. */
#ifndef LIOFS_EVAL_MONITOR_H
#define LIOFS_EVAL_MONITOR_H

#include "eval/terms.h"

/* --- The redex --- */

HOT Term *first_argument(const Thread *thread)
{
    return thread->focus.first;
}

HOT Term *second_argument(const Thread *thread)
{
    return thread->focus.second;
}

HOT Cell *cell_at(const Thread *thread, Address address)
{
    return &thread->machine->store.items[address];
}

HOT Cell *cell_of(const Thread *thread, const Term *reference)
{
    return cell_at(thread, reference->address);
}

/* --- Premises. Traces listen here, and mutants and edits waive them here. --- */

/* Every premise is decided here. */
HOT bool premise_holds(Thread *thread, Premise premise, bool truth)
{
    Machine *machine = thread->machine;
    uint64_t bit = (uint64_t)1 << premise;
    if (truth)
        machine->coverage.premises_held |= bit;
    else
        machine->coverage.premises_failed |= bit;
    return truth || (machine->rules.dropped_premises & bit);
}

/* A premise that chooses cells, and stops nothing. */
HOT bool allows_flow(Thread *thread, Premise premise, Label from, Label to)
{
    return premise_holds(thread, premise, label_flows(thread->lattice, from, to));
}

void note_check(Thread *thread, Check check);

/* A premise without which the thread stops. */
HOT bool require(Thread *thread, Check check)
{
    bool passes = premise_holds(thread, check.premise, check.holds);
    if (thread->machine->detail)
        note_check(thread, check);
    if (!passes)
        thread->refused = check;
    return passes;
}

/* ↓label, under the privilege that the redex uses. Without one it is `label`. */
HOT Label lowered(const Thread *thread, Label label)
{
    Label privilege = privilege_of(&thread->focus);
    return privilege == NO_LABEL ? label : label_downgrade(thread->lattice, privilege, label);
}

/* A premise that no privilege helps with. */
HOT bool require_plain_flow(Thread *thread, Premise premise, Label from, Label to)
{
    return require(thread, (Check){.premise = premise,
                                   .holds = label_flows(thread->lattice, from, to),
                                   .from = from,
                                   .to = to});
}

HOT bool require_flow(Thread *thread, Premise premise, Label from, Label to)
{
    return require_plain_flow(thread, premise, lowered(thread, from), to);
}

HOT Label join(const Thread *thread, Label one, Label other)
{
    return label_join(thread->lattice, one, other);
}

HOT Label meet(const Thread *thread, Label one, Label other)
{
    return label_meet(thread->lattice, one, other);
}

/* What reading data that is labeled `label` makes of the current label. */
HOT Label after_reading(const Thread *thread, Label label)
{
    return join(thread, thread->label, lowered(thread, label));
}

/* --- Trying a rule, to learn only whether it applies --- */

typedef struct {
    Thread thread;
    Frame top;
    size_t changes;
    bool was_probing;
} Probe;

Probe start_probe(Thread *thread);
/* With `undoes`, the thread is as it was. Otherwise the rule must have been stuck. */
void finish_probe(Thread *thread, const Probe *probe, bool undoes);

/* --- Effects --- */

void add_change(Machine *machine, Change change);

HOT void note_change(Thread *thread, Change change)
{
    if (thread->machine->detail)
        add_change(thread->machine, change);
}

/* cur := after_reading(label). `source` is the reference that was read, if any. */
void raise_current_label(Thread *thread, Label label, Term *source);
void set_current_label(Thread *thread, Label label, Term *source);
/* For a thread that has just been forked. */
void start_at(Thread *child, Label label);
/* These give NULL or false if memory ran out. */
Term *new_cell(Thread *thread, NodeKind kind, Label label_on_label, Label label, Term *content);
bool fork_thread(Thread *thread, Term *body);
void set_content(Thread *thread, Cell *cell, Term *content);
void relabel(Thread *thread, Cell *cell, Label label);
void emit(Thread *thread, Label label, Term *value);

/* What upgradeStore does, for the rules that do it too. */
HOT void upgrade_store(Thread *thread, Label target)
{
    thread->machine->rules.upgrade_store(thread, target);
}

/* The `undefined` that the redex leaves behind. */
HOT Term *destroyed(Thread *thread)
{
    Term *term = new_term(thread, TERM_DESTROYED);
    term->code = thread->focus.code;
    return term;
}

/* --- Conclusions --- */

HOT Step stuck(Thread *thread, Ending why)
{
    thread->ending = why;
    return STEP_STUCK;
}

HOT Step violation(Thread *thread)
{
    return stuck(thread, END_VIOLATION);
}

HOT void cover(Machine *machine, Rule rule)
{
    machine->coverage.rules[rule] = true;
}

HOT Step step(Thread *thread, Rule rule)
{
    charge(thread, 1);
    thread->last_rule = rule;
    cover(thread->machine, rule);
    return STEP_TAKEN;
}

HOT Step step_to_code(Thread *thread, Rule rule, const Code *code, Env *env)
{
    focus_on_code(thread, code, env);
    return step(thread, rule);
}

HOT Step step_to_value(Thread *thread, Rule rule, Term *value)
{
    focus_on_value(thread, value);
    return step(thread, rule);
}

/* The step comes first: it is no part of the cost of `term`. */
HOT Step step_to_term(Thread *thread, Rule rule, Term *term)
{
    step(thread, rule);
    focus_on_term(thread, term);
    return STEP_TAKEN;
}

HOT Step step_to_return(Thread *thread, Rule rule, Term *result)
{
    focus_on_call(thread, BUILTIN_RETURN, result, NULL);
    return step(thread, rule);
}

/* `unlabel (Lb label content)`, which remembers the reference that the redex was about. */
HOT Step step_to_unlabel(Thread *thread, Rule rule, Label label, Term *content)
{
    focus_on_call(thread, BUILTIN_UNLABEL, labeled_term(thread, label, content),
                  first_argument(thread));
    return step(thread, rule);
}

#endif

/* The rest of LIO, which the paper leaves out: exceptions, clearance, privileges and
 * synchronisation. There is one function for each rule. A privilege needs none of its own: it acts
 * through `lowered`, in the words of ../monitor.h. */
#ifndef LIOFS_EVAL_LIO_LIO_H
#define LIOFS_EVAL_LIO_LIO_H

#include "eval/monitor.h"

/* exceptions.c */
Step rule_throw(Thread *thread);
Step rule_catch_done(Thread *thread);
/* For a thread that is stuck. It stays so unless that is a failure with a handler. */
Step rule_catch(Thread *thread);
/* The frame of the catch that rule_catch would go to, or NULL. */
const Frame *handler_of(Thread *thread);
bool is_block(const Frame *frame);
/* What a handler of the thread's failure is given. */
Term *failure_message(Thread *thread);

/* clearance.c */
bool require_cleared(Thread *thread, Premise premise, Label label);
void set_clearance(Thread *thread, Label label);
void remember_clearance(Thread *thread);
void restore_clearance(Thread *thread);
Step rule_get_clearance(Thread *thread);
Step rule_set_clearance(Thread *thread);
Step rule_with_clearance_enter(Thread *thread);
Step rule_with_clearance_exit(Thread *thread);
Step rule_set_label(Thread *thread);
Step rule_modify_ref(Thread *thread);

/* bounded.c: gives the paper's rules their premises about the clearance */
void add_clearance_premises(RuleSet *rules);

/* privileges.c */
Step rule_lower(Thread *thread);
Step rule_relabel(Thread *thread);

/* mvars.c */
/* g: the label of what an MVar holds, and of whether it is full. */
Label guard_of(const Thread *thread, const Cell *mvar);
/* The scope, and then cur ⊑ g ⊑ clr. */
bool may_use_mvar(Thread *thread, Premise above_current, Premise cleared);
bool is_mvar_usable(Thread *thread);
Label awaited_label(const Thread *thread);
Label raised_to_wait(Thread *thread);
bool must_raise_to_wait(Thread *thread);
Step rule_wait_raise(Thread *thread);
Step rule_new_mvar(Thread *thread);
Step rule_take(Thread *thread);
Step rule_read_mvar(Thread *thread);
Step rule_put(Thread *thread);
Step rule_try_take(Thread *thread);
Step rule_try_put(Thread *thread);
Step rule_is_empty(Thread *thread);
Step rule_label_of_mvar(Thread *thread);
Step rule_upgrade_mvar(Thread *thread);
Step rule_downgrade_mvar(Thread *thread);
/* What take, read and put do once they have checked and raised. */
Step take_or_wait(Thread *thread);
Step read_or_wait(Thread *thread);
Step put_or_wait(Thread *thread);

/* results.c */
Step rule_l_fork(Thread *thread);
Step rule_l_wait(Thread *thread);
/* For a thread that lFork made, as it leaves the queue. */
void keep_promise(Thread *thread);

/* waiting.c */
/* What the redex of a thread that must wait is waiting for. */
Awaited awaited_by(const Thread *thread);
void rule_t_wait(Machine *machine);
/* For a thread that has been waiting, once it has taken a step or is about to leave. */
void stop_waiting(Thread *thread);
void stir(Machine *machine, Stir stir);
void wake_waiters(Machine *machine);
void end_as_blocked(Machine *machine);

/* table.c */
void add_rest_of_lio(RuleSet *rules);

#endif

/* The queue of threads, which goes round. Most turns are steps that a thread has taken ahead, or
 * are spent waiting; any number of those are passed over at once, and counted exactly. */
#ifndef LIOFS_EVAL_QUEUE_H
#define LIOFS_EVAL_QUEUE_H

#include "eval/machine.h"

/* At the back, and taking steps. */
void queue_add(Machine *machine, Thread *thread);
/* The first, which must be in no tree any more. */
void queue_remove_first(Machine *machine);
/* The first has had its turn, and has taken a step or waited. */
void queue_pass(Machine *machine);
/* The same for the only thread that takes steps, with all that it has taken ahead, up to a limit or
 * a pause. */
void queue_count_lead(Machine *machine, Thread *thread);

/* For a thread that takes steps: it needs no turn until its lead has been counted. */
void queue_schedule(Thread *thread);
/* The same for one that is in no tree. */
void queue_activate(Thread *thread);
/* Counts the steps before the next turn that is needed, and makes its thread the first. False if
 * the step limit or a pause comes before that: then it has gone just so far. */
bool queue_advance(Machine *machine);

static inline uint64_t at_most(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

static inline uint64_t steps_left(const Machine *machine)
{
    return at_most(machine->max_steps, machine->pause_at) - machine->steps;
}

#endif

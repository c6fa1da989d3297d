/* `first` to `last` is the queue as the paper has it. A thread's position is its place in a round,
 * and `round` is that of the latest turn, which was `last`'s. */
#include "eval/queue.h"

#include "eval/terms.h"

#define LAST_POSITION (UINT64_MAX - 1)

static uint64_t next_round_of(const Thread *thread)
{
    const Machine *machine = thread->machine;
    return machine->round + (thread->tree.position <= machine->last->tree.position);
}

uint64_t thread_counted_steps(const Thread *thread)
{
    return thread->is_parked ? thread->counted
                             : thread->counted - (thread->tree.due - next_round_of(thread));
}

static void set_due(Thread *thread)
{
    thread->tree.due = next_round_of(thread) + (thread->clock - thread->counted);
    thread->tree.witnessed = counts_witnessed_steps(thread->machine) && !is_hidden(thread);
    thread->counted = thread->clock;
}

void queue_schedule(Thread *thread)
{
    set_due(thread);
    tree_update(thread);
}

void queue_activate(Thread *thread)
{
    set_due(thread);
    thread->is_parked = false;
    tree_insert(&thread->machine->stepping, thread);
}

/* --- Positions --- */

static Thread *following(const Thread *thread)
{
    return thread->next ? thread->next : thread->machine->first;
}

static Thread *later_in_round(const Thread *thread)
{
    Thread *next = following(thread);
    return next->tree.position > thread->tree.position ? next : NULL;
}

static void spread(Thread *thread, uint64_t count, uint64_t from, uint64_t gap)
{
    for (; count--; thread = following(thread), from += gap)
        thread->tree.position = from;
}

/* A position just after `last`'s. Where there is none, some that follow are spread out, so few that
 * this takes logarithmic time on average (Dietz and Sleator's method). */
static uint64_t new_position(Machine *machine)
{
    Thread *last = machine->last, *end = last;
    for (uint64_t count = 1; end; count++) {
        Thread *after = later_in_round(end);
        uint64_t room = (after ? after->tree.position : LAST_POSITION) - last->tree.position;
        if (room > count * count * 2) {
            spread(last, count, last->tree.position, room / count);
            return last->tree.position + room / count / 2;
        }
        if (!after)
            spread(following(end), machine->queued, 0, LAST_POSITION / machine->queued);
        end = after;
    }
    return last->tree.position + LAST_POSITION / machine->queued / 2;
}

void queue_add(Machine *machine, Thread *thread)
{
    thread->tree.position = machine->last ? new_position(machine) : 0;
    thread->previous = machine->last;
    thread->next = NULL;
    *(machine->last ? &machine->last->next : &machine->first) = thread;
    machine->last = thread;
    machine->queued++;
    may_hold_young(thread);
    queue_activate(thread);
}

void queue_remove_first(Machine *machine)
{
    machine->first = machine->first->next;
    machine->queued--;
    *(machine->first ? &machine->first->previous : &machine->last) = NULL;
}

/* --- Going round --- */

static void move_to_after(Machine *machine, Thread *thread, uint64_t round)
{
    machine->round = round;
    if (thread == machine->last)
        return;
    machine->last->next = machine->first;
    machine->first->previous = machine->last;
    machine->first = thread->next;
    machine->last = thread;
    machine->first->previous = thread->next = NULL;
}

void queue_pass(Machine *machine)
{
    move_to_after(machine, machine->first, next_round_of(machine->first));
}

void queue_count_lead(Machine *machine, Thread *thread)
{
    uint64_t lead = at_most(thread->clock - thread->counted, steps_left(machine));
    machine->steps = add_steps(machine->steps, lead);
    thread->counted += lead;
    if (lead)
        move_to_after(machine, thread, next_round_of(thread) + lead - 1);
}

typedef struct {
    uint64_t round;
    Thread *thread;
} Turn;

/* The threads that take steps, and how many of them have had their turn in this round. */
typedef struct {
    Headcount all, passed;
} Round;

/* UINT64_MAX if that many or more. `before` counts the threads that step in the last round. */
static uint64_t steps_in(const Round *now, uint64_t rounds, Headcount before, Counted counted)
{
    uint64_t each = now->all.of[counted];
    if (rounds > UINT32_MAX && each > 1 && rounds > (UINT64_MAX - UINT32_MAX) / each)
        return UINT64_MAX;
    return rounds * each + before.of[counted] - now->passed.of[counted];
}

static Turn turn_of_step(Machine *machine, const Round *now, Counted counted, uint64_t number)
{
    uint64_t index = now->passed.of[counted] + number - 1, each = now->all.of[counted];
    return (Turn){machine->round + index / each,
                  tree_nth(machine->stepping, counted, (uint32_t)(index % each))};
}

static bool comes_before(Turn one, Turn other)
{
    return one.round != other.round ? one.round < other.round
                                    : one.thread->tree.position < other.thread->tree.position;
}

static void count_steps(Machine *machine, const Round *now, uint64_t round, uint64_t position)
{
    Headcount before = tree_count_before(machine->stepping, position);
    uint64_t rounds = round - machine->round;
    machine->steps =
        add_steps(machine->steps, at_most(steps_in(now, rounds, before, ALL_THREADS), MOST_STEPS));
    machine->witnessed_steps =
        add_steps(machine->witnessed_steps,
                  at_most(steps_in(now, rounds, before, WITNESSED_THREADS), MOST_STEPS));
}

/* The turn of the last step that may be counted, if that is before `next`. Its thread is otherwise
 * NULL. */
static Turn last_allowed(Machine *machine, const Round *now, Turn next)
{
    Headcount before = tree_count_before(machine->stepping, next.thread->tree.position);
    uint64_t rounds = next.round - machine->round,
             witnessed_left = machine->pause_at_witnessed - machine->witnessed_steps;
    uint64_t steps = steps_in(now, rounds, before, ALL_THREADS);
    Turn last = {0};
    if (steps > steps_left(machine) || (steps && steps == machine->pause_at - machine->steps))
        last = turn_of_step(machine, now, ALL_THREADS, steps_left(machine));
    if (machine->pause_at_witnessed != UINT64_MAX &&
        steps_in(now, rounds, before, WITNESSED_THREADS) >= witnessed_left) {
        Turn seen = turn_of_step(machine, now, WITNESSED_THREADS, witnessed_left);
        last = last.thread && comes_before(last, seen) ? last : seen;
    }
    return last;
}

bool queue_advance(Machine *machine)
{
    if (!machine->first->is_parked && machine->first->tree.due == next_round_of(machine->first))
        return true;
    Round now = {tree_size(machine->stepping),
                 tree_count_before(machine->stepping, machine->last->tree.position + 1)};
    Thread *thread = tree_earliest(machine->stepping);
    Turn next = {thread->tree.due, thread}, last = {0};
    if (!steps_left(machine) &&
        (next.round != next_round_of(thread) ||
         thread != tree_after(machine->stepping, machine->last->tree.position)))
        return false;
    if (at_most(at_most(machine->max_steps, machine->pause_at), machine->pause_at_witnessed) !=
        UINT64_MAX)
        last = last_allowed(machine, &now, next);
    if (last.thread) {
        count_steps(machine, &now, last.round, last.thread->tree.position + 1);
        move_to_after(machine, last.thread, last.round);
        return false;
    }
    count_steps(machine, &now, next.round, thread->tree.position);
    Thread *previous = thread->previous ? thread->previous : machine->last;
    move_to_after(machine, previous,
                  next.round - (previous->tree.position >= thread->tree.position));
    return true;
}

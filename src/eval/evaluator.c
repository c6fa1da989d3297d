#include "eval/evaluator.h"

#include "eval/context.h"
#include "eval/extensions/extensions.h"
#include "eval/rules/base.h"
#include "eval/rules/rules.h"

enum { SHARED_SLICE = 4096, LONE_SLICE = 64 * 1024 };

HOT Step reduce_call(Thread *thread)
{
    return thread->machine->rules.call[thread->focus.builtin](thread);
}

HOT Step apply_rule(Thread *thread, Redex redex)
{
    switch (redex) {
    case REDEX_APP:
        return rule_app(thread);
    case REDEX_IF:
        return thread->focus.first->integer ? rule_if_true(thread) : rule_if_false(thread);
    case REDEX_BIND:
        return rule_bind(thread);
    case REDEX_STRICT_APP:
        return rule_strict_app(thread);
    case REDEX_UNFOLD:
        return rule_unfold(thread);
    case REDEX_RETURN:
        return rule_return(thread);
    case REDEX_MATCH:
        return rule_match(thread);
    case REDEX_LET:
        return rule_let(thread);
    case REDEX_ARITHMETIC:
        return rule_arithmetic(thread);
    case REDEX_BREATH:
        return STEP_TAKEN;
    case REDEX_PURE_CALL:
        return reduce_call(thread);
    case REDEX_ACTION:
        return rule_with_refs_ctx(thread) ? reduce_call(thread) : violation(thread);
    case REDEX_FORK:
        return reduce_call(thread);
    case REDEX_TO_LABELED_EXIT:
        return thread->machine->rules.call[AT_TO_LABELED_EXIT](thread);
    case REDEX_CLEARANCE_EXIT:
        return thread->machine->rules.call[AT_CLEARANCE_EXIT](thread);
    case REDEX_CATCH_DONE:
        return rule_catch_done(thread);
    case REDEX_WITH_REFS_DONE:
        return rule_with_refs_done(thread);
    case REDEX_DONE:
        return stuck(thread, END_DONE);
    case REDEX_UNDEFINED:
        return stuck(thread, END_UNDEFINED);
    case REDEX_FAILED_WRITE:
        return violation(thread);
    case REDEX_TOO_LONG:
        return stuck(thread, END_STRING_LIMIT);
    case REDEX_NO_MEMORY:
        return stuck(thread, END_NO_MEMORY);
    default:
        return stuck(thread, END_IMPOSSIBLE);
    }
}

Step reduce(Thread *thread, Redex redex)
{
    return apply_rule(thread, redex);
}

Redex find_redex(Thread *thread)
{
    Redex redex;
    do
        redex = move(thread);
    while (redex == REDEX_NONE || (redex == REDEX_BREATH && thread->clock == thread->counted));
    return redex;
}

static bool must_stop(const Thread *thread)
{
    return thread->machine->halt || thread->machine->memory->failure || thread->lattice->failed ||
           thread->machine->stirred.count;
}

/* The loop comes up for air, so that a run can be interrupted, and no thread starves the others. */
static uint64_t work_allowed(const Machine *machine)
{
    uint64_t left = machine->max_work > machine->work ? machine->max_work - machine->work : 0;
    uint64_t threads = tree_size(machine->stepping).of[ALL_THREADS];
    uint64_t slice = threads > 1 ? SHARED_SLICE : LONE_SLICE;
    if (threads > 1 && left < slice * threads * 8)
        slice = left / threads / 8;
    return left < slice ? left : slice;
}

HOT Redex next_redex(Thread *thread)
{
    Redex redex;
    do
        redex = move(thread);
    while (redex == REDEX_NONE);
    return redex;
}

typedef struct {
    uint64_t until;
    int64_t work; /* negative once a step has been refused for want of it */
} Allowance;

HOT bool spend_step(const Thread *thread, Allowance *allowance)
{
    return !RARELY(thread->clock >= allowance->until) && !RARELY(--allowance->work < 0);
}

/* Most steps that end at a lambda leave it applied, so the next redex needs no search. */
HOT void apply_lambdas(Thread *thread, Allowance *allowance)
{
    while (thread->focus.kind == FOCUS_CODE && thread->focus.code->kind == CODE_LAMBDA &&
           is_applied(thread) && !RARELY(!heap_has_margin(&thread->machine->heap)) &&
           spend_step(thread, allowance))
        rule_app(thread);
}

static Redex take_steps(Thread *thread, uint64_t until, Redex last_allowed)
{
    uint64_t work = work_allowed(thread->machine);
    Allowance allowance = {until, (int64_t)work};
    Redex redex;
    for (;;) {
        redex = next_redex(thread);
        if (redex == REDEX_RETURN && spend_step(thread, &allowance)) {
            rule_return(thread); /* which takes no room, and leaves the next redex in view */
            redex = redex_of_result(thread);
        }
        if ((redex > REDEX_PURE_CALL && redex > last_allowed) || !spend_step(thread, &allowance))
            break;
        if (RARELY(apply_rule(thread, redex) == STEP_STUCK)) {
            thread->ending = END_NOT_YET; /* it gets stuck here again at its turn */
            break;
        }
        if (redex == REDEX_UNFOLD || redex == REDEX_BIND || redex == REDEX_STRICT_APP) {
            apply_lambdas(thread, &allowance);
        } else if (redex > REDEX_PURE_CALL && must_stop(thread)) {
            redex = REDEX_NONE;
            break;
        }
    }
    thread->machine->work += allowance.work < 0 ? work : work - (uint64_t)allowance.work;
    return redex;
}

Redex run_ahead(Thread *thread, uint64_t until)
{
    return take_steps(thread, until, REDEX_PURE_CALL);
}

void run_alone(Thread *thread, uint64_t until)
{
    take_steps(thread, until, REDEX_WITH_REFS_DONE);
}

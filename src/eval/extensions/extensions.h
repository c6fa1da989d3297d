/* Rules that are not the paper's. Those that most steps use are inline, in match.h and
 * ../rules/base.h. */
#ifndef LIOFS_EVAL_EXTENSIONS_EXTENSIONS_H
#define LIOFS_EVAL_EXTENSIONS_EXTENSIONS_H

#include "eval/monitor.h"

HOT Step operate_on_numbers(Thread *thread, Builtin builtin, int64_t left, int64_t right)
{
    int64_t result;
    Ending failure = calculate(builtin, left, right, &result);
    if (RARELY(failure))
        return stuck(thread, failure);
    return step_to_value(thread, RULE_PRIM_OP, int_term(thread, result));
}

/* m + n  →  their sum, and likewise for -, *, div and mod */
HOT Step rule_arithmetic(Thread *thread)
{
    return operate_on_numbers(thread, thread->focus.builtin, first_argument(thread)->integer,
                              second_argument(thread)->integer);
}

/* primitives.c */
Step rule_prim_op(Thread *thread);
Step rule_error(Thread *thread);
Step rule_output(Thread *thread);
Step rule_let(Thread *thread);
/* By rule primOp. NULL is a string that is too long, or that memory ran out. */
Step step_to_string(Thread *thread, Term *string);

/* The other cases of primOp: comparison.c, lists.c and show.c */
Step rule_compare(Thread *thread);
Step rule_then_compare(Thread *thread);
Step rule_append(Thread *thread);
Step rule_show(Thread *thread);

void add_extensions(RuleSet *rules);

#endif

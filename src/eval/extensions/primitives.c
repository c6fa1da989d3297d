/* Rules that are not the paper's. The other two, unfold and strictApp, are in ../rules/base.h. */
#include "eval/base_values.h"
#include "eval/rules/rules.h"

static Step step_to_string(Thread *thread, Term *string)
{
    if (!string)
        return stuck(thread, thread->machine->memory->failure ? END_NO_MEMORY : END_STRING_LIMIT);
    return step_to_value(thread, RULE_PRIM_OP, string);
}

static Step operate_on_numbers(Thread *thread, Builtin builtin, int64_t left, int64_t right)
{
    int64_t result;
    Ending failure = calculate(builtin, left, right, &result);
    if (failure)
        return stuck(thread, failure);
    bool compares = BUILTINS[builtin].category == CLASS_COMPARISON;
    return step_to_value(thread, RULE_PRIM_OP,
                         compares ? bool_term(thread, result) : int_term(thread, result));
}

/* arithmetic, comparison, ++, show, fst or snd  →  the answer */
Step rule_prim_op(Thread *thread)
{
    Builtin builtin = thread->focus.builtin;
    Term *left = first_argument(thread), *right = second_argument(thread);
    const Observer *observer = &thread->machine->observer;
    if (observer->compared && BUILTINS[builtin].category == CLASS_COMPARISON)
        observer->compared(observer->context, thread->focus.code, left, right);
    switch (builtin) {
    case BUILTIN_FIRST:
        return step_to_term(thread, RULE_PRIM_OP, left->first);
    case BUILTIN_SECOND:
        return step_to_term(thread, RULE_PRIM_OP, left->second);
    case BUILTIN_SHOW:
        return step_to_string(thread, string_showing(thread, left));
    case BUILTIN_APPEND:
        return step_to_string(thread, string_append(thread, left, right));
    case BUILTIN_EQUAL:
    case BUILTIN_UNEQUAL:
        return step_to_value(
            thread, RULE_PRIM_OP,
            bool_term(thread, base_values_equal(left, right) == (builtin == BUILTIN_EQUAL)));
    default:
        return operate_on_numbers(thread, builtin, left->integer, right->integer);
    }
}

/* cur ⊑ l
 * ----------------------------------------
 * outputAt l v  →  return ()    emit v at l
 *
 * `output v` uses the public label. */
Step rule_output(Thread *thread)
{
    bool has_label = thread->focus.builtin == BUILTIN_OUTPUT_AT;
    Label label = has_label ? first_argument(thread)->label : thread->lattice->public_label;
    if (!require_flow(thread, PREMISE_OUTPUT, thread->label, label))
        return violation(thread);
    emit(thread, label, has_label ? second_argument(thread) : first_argument(thread));
    return step_to_return(thread, RULE_OUTPUT, unit_term(thread));
}

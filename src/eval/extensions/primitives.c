/* Arithmetic, characters, pairs, recursive bindings and output. */
#include "eval/base_values.h"
#include "eval/extensions/extensions.h"
#include "eval/extensions/lists.h"

Step step_to_string(Thread *thread, Term *string)
{
    if (!string)
        return stuck(thread, thread->machine->memory->failure ? END_NO_MEMORY : END_STRING_LIMIT);
    return step_to_value(thread, RULE_PRIM_OP, string);
}

static Step step_to_character(Thread *thread, int64_t from, int64_t distance)
{
    if (distance < -from || distance > LAST_CHARACTER - from)
        return stuck(thread, END_UNDEFINED);
    return step_to_value(thread, RULE_PRIM_OP, char_term(thread, (CodePoint)(from + distance)));
}

/* fst, snd or a conversion  →  the answer */
Step rule_prim_op(Thread *thread)
{
    Builtin builtin = thread->focus.builtin;
    Term *left = first_argument(thread), *right = second_argument(thread);
    switch (builtin) {
    case BUILTIN_FIRST:
        return step_to_term(thread, RULE_PRIM_OP, left->first);
    case BUILTIN_SECOND:
        return step_to_term(thread, RULE_PRIM_OP, left->second);
    case BUILTIN_FROM_ENUM:
        return step_to_value(thread, RULE_PRIM_OP, int_term(thread, left->integer));
    case BUILTIN_CHR:
        return step_to_character(thread, 0, left->integer);
    case BUILTIN_BOUND: /* the greatest value of the type of `left`, or the least */
        return left->kind == TERM_CHAR
                   ? step_to_character(thread, 0, right->integer ? LAST_CHARACTER : 0)
                   : step_to_value(thread, RULE_PRIM_OP,
                                   int_term(thread, right->integer ? INT64_MAX : INT64_MIN));
    default: /* advance */
        return left->kind == TERM_CHAR
                   ? step_to_character(thread, left->integer, right->integer)
                   : operate_on_numbers(thread, BUILTIN_ADD, left->integer, right->integer);
    }
}

Step rule_error(Thread *thread)
{
    return stuck(thread, END_UNDEFINED);
}

/* let { x = a; y = b } in t  →  t, in which x and y unfold to a and b, as they do in a and b */
Step rule_let(Thread *thread)
{
    const Code *let = thread->focus.code;
    if (!heap_reserve(&thread->machine->heap, 2 * (size_t)let->count))
        return stuck(thread, END_NO_MEMORY);
    Env *env = thread->focus.env;
    for (uint32_t i = 0; i < let->count; i++)
        env = extended(thread, env, NULL);
    Env *binding = env;
    for (uint32_t i = let->count; i-- > 0; binding = binding->outer)
        binding->bound =
            closure(thread, code_is_lambda(let->elements[i]) ? TERM_FUNCTION : TERM_DELAYED,
                    let->elements[i], env);
    return step_to_code(thread, RULE_LET, let->body, env);
}

/* cur ⊑ l
 * ----------------------------------------
 * outputAt l v  →  return ()    emit v at l
 *
 * `output v` and `putStrLn s` use the public label. */
Step rule_output(Thread *thread)
{
    bool has_label = thread->focus.builtin == BUILTIN_OUTPUT_AT;
    Label label = has_label ? first_argument(thread)->label : thread->lattice->public_label;
    if (!require_flow(thread, PREMISE_OUTPUT, thread->label, label))
        return violation(thread);
    Term *value = has_label ? second_argument(thread) : first_argument(thread);
    emit(thread, label,
         thread->focus.builtin == BUILTIN_PUT_STR_LN ? as_shown(thread, value) : value);
    return step_to_return(thread, RULE_OUTPUT, unit_term(thread));
}

void add_extensions(RuleSet *rules)
{
    for (int builtin = BUILTIN_FROM_ENUM; builtin <= BUILTIN_SECOND; builtin++)
        rules->call[builtin] = rule_prim_op;
    for (int builtin = BUILTIN_LESS; builtin <= BUILTIN_UNEQUAL; builtin++)
        rules->call[builtin] = rule_compare;
    rules->call[BUILTIN_COMPARE] = rule_compare;
    rules->call[BUILTIN_THEN_COMPARE] = rule_then_compare;
    rules->call[BUILTIN_APPEND] = rule_append;
    rules->call[BUILTIN_SHOW] = rule_show;
    rules->call[BUILTIN_ERROR] = rule_error;
    rules->call[BUILTIN_OUTPUT] = rules->call[BUILTIN_OUTPUT_AT] = rules->call[BUILTIN_PUT_STR_LN] =
        rule_output;
}

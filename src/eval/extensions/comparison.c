/* Eq and Ord, as Haskell derives them. A step compares one constructor of each side, and leaves a
 * term that compares their fields. The types keep labeled values and references out of this. */
#include "eval/base_values.h"
#include "eval/extensions/extensions.h"
#include "eval/extensions/lists.h"

/* Nothing writes to a term that is marked and is a value. */
static const Term ORDERINGS[] = {
    {.kind = TERM_DATA, .flags = NODE_MARKED, .constructor = CONSTRUCTOR_LT},
    {.kind = TERM_DATA, .flags = NODE_MARKED, .constructor = CONSTRUCTOR_EQ},
    {.kind = TERM_DATA, .flags = NODE_MARKED, .constructor = CONSTRUCTOR_GT}};
static const Term TRUTHS[] = {{.kind = TERM_BOOL, .flags = NODE_MARKED},
                              {.kind = TERM_BOOL, .flags = NODE_MARKED, .integer = 1}};

#define VARIABLE(at) (&(const Code){.kind = CODE_VARIABLE, .index = (at), .needs = (at) + 1})
#define CONSTANT(term) (&(const Code){.kind = CODE_CONSTANT, .constant = (Term *)&(term)})
#define CALL(name, reduced, written, left, right) \
    (&(const Code){.kind = CODE_CALL,             \
                   .builtin = BUILTIN_##name,     \
                   .count = 2,                    \
                   .strict = (reduced),           \
                   .needs = 4,                    \
                   .parts = {left, right},        \
                   .notation = NOTATION_##written})
#define IF(written, test, yes, no)           \
    (&(const Code){.kind = CODE_IF,          \
                   .count = 3,               \
                   .needs = 4,               \
                   .parts = {test, yes, no}, \
                   .notation = NOTATION_##written})
/* The environment binds the rest of the fields of each side, if there are any, and then the first.
 */
#define ON_FIRST(name, written) CALL(name, 2, written, VARIABLE(1), VARIABLE(0))
#define ON_REST(name, written) CALL(name, 2, written, VARIABLE(3), VARIABLE(2))
#define ORDER_IS(name, ordering) \
    CALL(name, 2, INFIX, ON_FIRST(COMPARE, PLAIN), CONSTANT(ORDERINGS[ordering]))

/* For one field, and for more. An ordering operator is left to `compare`, on the whole. */
static const Code *const RESIDUES[BUILTIN_UNEQUAL + 1][2] = {
    [BUILTIN_EQUAL] = {ON_FIRST(EQUAL, INFIX),
                       IF(AND, ON_FIRST(EQUAL, INFIX), ON_REST(EQUAL, INFIX), CONSTANT(TRUTHS[0]))},
    [BUILTIN_UNEQUAL] = {ON_FIRST(UNEQUAL, INFIX),
                         IF(OR, ON_FIRST(UNEQUAL, INFIX), CONSTANT(TRUTHS[1]),
                            ON_REST(UNEQUAL, INFIX))},
    [BUILTIN_COMPARE] = {ON_FIRST(COMPARE, PLAIN),
                         CALL(THEN_COMPARE, 1, INFIX, ON_FIRST(COMPARE, PLAIN),
                              ON_REST(COMPARE, PLAIN))},
    [BUILTIN_LESS] = {ORDER_IS(EQUAL, 0)},
    [BUILTIN_AT_LEAST] = {ORDER_IS(UNEQUAL, 0)},
    [BUILTIN_GREATER] = {ORDER_IS(EQUAL, 2)},
    [BUILTIN_AT_MOST] = {ORDER_IS(UNEQUAL, 2)},
};

static Step step_to_answer(Thread *thread, int64_t left, int64_t right)
{
    if (thread->focus.builtin == BUILTIN_COMPARE)
        return step_to_value(thread, RULE_PRIM_OP,
                             (Term *)&ORDERINGS[1 + (left > right) - (left < right)]);
    int64_t answer = 0;
    calculate(thread->focus.builtin, left, right, &answer);
    return step_to_value(thread, RULE_PRIM_OP, bool_term(thread, answer));
}

static Env *with_both(Thread *thread, Env *env, Term *left, Term *right)
{
    return extended(thread, extended(thread, env, left), right);
}

/* C a1 a2 == C b1 b2  →  a1 == b1 && a2 == b2, and likewise for /= and compare */
static Step step_to_fields(Thread *thread, Term *left, Term *right, uint32_t arity)
{
    const Code *const *residues = RESIDUES[thread->focus.builtin];
    Env *env = &thread->machine->empty_env;
    if (!heap_reserve(&thread->machine->heap, 12))
        return stuck(thread, END_NO_MEMORY);
    if (!residues[1])
        return step_to_code(thread, RULE_PRIM_OP, residues[0],
                            with_both(thread, env, settled(thread, left), settled(thread, right)));
    if (arity > 1)
        env = with_both(thread, env, field_of(thread, left, 1, 2), field_of(thread, right, 1, 2));
    env = with_both(thread, env, field_of(thread, left, 0, 2), field_of(thread, right, 0, 2));
    return step_to_code(thread, RULE_PRIM_OP, residues[arity > 1], env);
}

static bool is_base(const Term *value)
{
    return value->kind <= TERM_CHAR;
}

Step rule_compare(Thread *thread)
{
    Term *left = first_argument(thread), *right = second_argument(thread);
    const Observer *observer = &thread->machine->observer;
    if (is_base(left) && is_base(right)) {
        if (observer->compared)
            observer->compared(observer->context, thread->focus.code, left, right);
        return left->kind == TERM_INT ? step_to_answer(thread, left->integer, right->integer)
                                      : step_to_answer(thread, compare_base_values(left, right), 0);
    }
    uint32_t one = constructor_of(left), other = constructor_of(right);
    uint32_t arity = thread->machine->program->symbols.constructors.items[one]->arity;
    return one != other || !arity ? step_to_answer(thread, one, other)
                                  : step_to_fields(thread, left, right, arity);
}

/* EQ <> t  →  t        LT <> t  →  LT        GT <> t  →  GT */
Step rule_then_compare(Thread *thread)
{
    if (first_argument(thread)->constructor == CONSTRUCTOR_EQ)
        return step_to_term(thread, RULE_PRIM_OP, second_argument(thread));
    return step_to_value(thread, RULE_PRIM_OP, first_argument(thread));
}

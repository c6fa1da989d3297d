/* Figures 4 and 19, the base calculus. The rest of it is in base.h. */
#include "eval/rules/rules.h"

static const Code FUNCTION_VARIABLE = {.kind = CODE_VARIABLE, .needs = 1};
const Code FIX_OF_FUNCTION = {.kind = CODE_CALL,
                              .builtin = BUILTIN_FIX,
                              .count = 1,
                              .strict = 1,
                              .needs = 1,
                              .parts = {&FUNCTION_VARIABLE}};

/* The term `fix function`. If that very term is what is being reduced, it is used again: otherwise
 * sharing would keep a copy for each recursive call. */
static Term *fix_of(Thread *thread, Term *function)
{
    Term *reduced = top_frame(thread)->kind == FRAME_UPDATE ? top_frame(thread)->term : NULL;
    if (reduced && reduced->kind == TERM_DELAYED && reduced->code == &FIX_OF_FUNCTION &&
        reduced->env->bound == function)
        return reduced;
    Env *env = extended(thread, &thread->machine->empty_env, function);
    return closure(thread, TERM_DELAYED, &FIX_OF_FUNCTION, env);
}

const Code *definition_of(const Term *delayed)
{
    return delayed->code == &FIX_OF_FUNCTION ? delayed->env->bound->code : delayed->code;
}

/* fix (\x -> t)  →  t[fix (\x -> t)/x] */
Step rule_fix(Thread *thread)
{
    Term *function = settled(thread, first_argument(thread));
    Env *env = substitute(thread, function->code, function->env, fix_of(thread, function));
    return step_to_code(thread, RULE_FIX, function->code->parts[0], env);
}

/* l ⊗ m  →  the lattice's answer */
Step rule_label_op(Thread *thread)
{
    Label left = first_argument(thread)->label, right = second_argument(thread)->label;
    if (thread->focus.builtin == BUILTIN_CAN_FLOW_TO)
        return step_to_value(
            thread, RULE_LABEL_OP,
            bool_term(thread, label_flows(thread->lattice, lowered(thread, left), right)));
    Label answer = thread->focus.builtin == BUILTIN_LUB ? join(thread, left, right)
                                                        : meet(thread, left, right);
    if (thread->lattice->failed) {
        thread->lattice->failed =
            false; /* it concerns other threads only when this one's turn comes */
        return stuck(thread, END_LABEL_LIMIT);
    }
    return step_to_value(thread, RULE_LABEL_OP, label_term(thread, answer));
}

/* getLabel  →  return cur */
Step rule_get_label(Thread *thread)
{
    return step_to_return(thread, RULE_GET_LABEL, label_term(thread, thread->label));
}

/* Figure 19, the base calculus: the rules that most steps use, inline for the evaluator's loop.
 * The last two are extensions. */
#ifndef LIOFS_EVAL_RULES_BASE_H
#define LIOFS_EVAL_RULES_BASE_H

#include "core/prelude.h"
#include "eval/monitor.h"

/* (\x -> t) u  →  t[u/x] */
HOT Step rule_app(Thread *thread)
{
    const Code *lambda = thread->focus.code;
    Env *env = substitute(thread, lambda, thread->focus.env, pop_frame(thread)->term);
    return step_to_code(thread, RULE_APP, lambda->parts[0], env);
}

/* if True then t else u  →  t */
HOT Step rule_if_true(Thread *thread)
{
    const Frame *conditional = pop_frame(thread);
    return step_to_code(thread, RULE_IF_TRUE, conditional->code->parts[1], conditional->env);
}

/* if False then t else u  →  u */
HOT Step rule_if_false(Thread *thread)
{
    const Frame *conditional = pop_frame(thread);
    return step_to_code(thread, RULE_IF_FALSE, conditional->code->parts[2], conditional->env);
}

/* return t  →  LIO t */
HOT Step rule_return(Thread *thread)
{
    thread->focus.kind = FOCUS_RESULT;
    return step(thread, RULE_RETURN);
}

/* LIO t >>= k  →  k t */
HOT Step rule_bind(Thread *thread)
{
    const Code *bind = top_frame(thread)->code;
    Env *env = pop_frame(thread)->env;
    push_frame(thread, FRAME_APPLY, bind, NULL, thread->focus.first);
    return step_to_code(thread, RULE_BIND, bind->parts[1], env);
}

/* f $! v  →  f v */
HOT Step rule_strict_app(Thread *thread)
{
    const Code *application = top_frame(thread)->code;
    Env *env = pop_frame(thread)->env;
    push_frame(thread, FRAME_APPLY, application, NULL, settled(thread, thread->focus.first));
    return step_to_code(thread, RULE_STRICT_APP, application->parts[0], env);
}

/* a top-level name, or one that rule let bound  →  its definition */
HOT Step rule_unfold(Thread *thread)
{
    if (thread->focus.code->kind == CODE_RECURSIVE)
        return step_to_term(thread, RULE_UNFOLD,
                            env_lookup(thread->focus.env, thread->focus.code->index));
    const Binder *global = thread->focus.code->binder;
    if (code_is_lambda(global->code) || global->index == NO_SLOT || !wants_value(thread))
        return step_to_code(thread, RULE_UNFOLD, global->code,
                            called_from(thread, thread->focus.code, thread->focus.env));
    Env *env = &thread->machine->empty_env; /* a constant has no one caller */
    if (!thread->sharing)
        return step_to_code(thread, RULE_UNFOLD, global->code, env);
    Term **shared = &thread->machine->slots.items[global->index];
    if (!*shared)
        *shared = delay(thread, global->code, env);
    return step_to_term(thread, RULE_UNFOLD, *shared);
}

#endif

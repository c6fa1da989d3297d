/* Evaluation contexts: moving a thread's focus to its next redex. Moves are free; they are not
 * steps. This is a header so that evaluator.c compiles to one loop. */
#ifndef LIOFS_EVAL_CONTEXT_H
#define LIOFS_EVAL_CONTEXT_H

#include "eval/extensions/data.h"
#include "eval/extensions/match.h"
#include "eval/extensions/show.h"
#include "eval/lio/lio.h"

HOT Redex redex_of_call(const Thread *thread)
{
    Builtin builtin = thread->focus.builtin;
    if (is_arithmetic(builtin))
        return REDEX_ARITHMETIC;
    if (builtin == BUILTIN_RETURN)
        return REDEX_RETURN;
    if (builtin < BUILTIN_RETURN)
        return builtin == BUILTIN_UNDEFINED ? REDEX_UNDEFINED : REDEX_PURE_CALL;
    return builtin == BUILTIN_WITH_REFS                           ? REDEX_WITH_REFS_ENTER
           : builtin == BUILTIN_FORK || builtin == BUILTIN_L_FORK ? REDEX_FORK
                                                                  : REDEX_ACTION;
}

/* The value of `code`, charged for, if it is at hand without a step of its own. Otherwise NULL. */
HOT Term *value_at_hand(Thread *thread, const Code *code, const Env *env)
{
    if (code->kind <= CODE_CONSTANT) {
        Term *term = atom_term(code, env);
        if (term->kind >= TERM_DELAYED)
            return NULL;
        charge(thread, term->cost);
        return term;
    }
    Calculation done;
    if (!calculate_early(thread, code, env, &done))
        return NULL;
    charge(thread, done.cost);
    return is_arithmetic(code->builtin) ? int_term(thread, done.answer)
                                        : bool_term(thread, done.answer);
}

HOT Redex go_into_operand(Thread *thread, const Code *call, Env *env, Term *first)
{
    uint32_t index = first != NULL;
    push_frame(thread, FRAME_OPERAND, call, env, first)->index = index;
    focus_on_code(thread, call->parts[index], env);
    return REDEX_NONE;
}

HOT Redex complete_call(Thread *thread, const Code *call, Env *env, Term *first, Term *second)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a call that gathers has an argument */
    if (RARELY(call->gathers) && (second ? second : first)->kind > TERM_SHOWN)
        return gather_text(thread, call, env, first, second);
    if (RARELY(call->privileged))
        thread->focus.privilege = pop_frame(thread)->label;
    thread->focus.code = call;
    thread->focus.env = env;
    focus_on_call(thread, call->builtin, first, second);
    return redex_of_call(thread);
}

/* Goes on with a call whose first argument is as far reduced as it will be. */
HOT Redex continue_call(Thread *thread, const Code *call, Env *env, Term *first)
{
    if (call->count < 2)
        return complete_call(thread, call, env, first, NULL);
    if (call->strict < 2)
        return complete_call(thread, call, env, first, delay(thread, call->parts[1], env));
    Term *second = value_at_hand(thread, call->parts[1], env);
    return second ? complete_call(thread, call, env, first, second)
                  : go_into_operand(thread, call, env, first);
}

/* An action that is only to be reduced is a value as it stands. */
HOT Redex hold_action(Thread *thread, const Code *action, Env *env)
{
    focus_on_value(thread, closure(thread, TERM_ACTION, action, env));
    return REDEX_NONE;
}

HOT Redex take_operands(Thread *thread, const Code *call, Env *env)
{
    if (!call->strict)
        return complete_call(thread, call, env,
                             call->count ? delay(thread, call->parts[0], env) : NULL, NULL);
    Term *first = value_at_hand(thread, call->parts[0], env);
    return first ? continue_call(thread, call, env, first)
                 : go_into_operand(thread, call, env, NULL);
}

HOT Redex go_into_privilege(Thread *thread, const Code *call, Env *env)
{
    push_frame(thread, FRAME_PRIVILEGE, call, env, NULL)->label = NO_LABEL;
    thread->focus.code = call->parts[PRIVILEGE_PART];
    return REDEX_NONE;
}

HOT Redex enter_catch(Thread *thread, const Code *call, Env *env)
{
    push_frame(thread, FRAME_CATCH, call, env, NULL)->label = thread->label;
    thread->focus.code = call->parts[0];
    return REDEX_NONE;
}

HOT Redex start_call(Thread *thread, const Code *call, Env *env)
{
    if (call->builtin >= BUILTIN_RETURN && wants_value(thread))
        return hold_action(thread, call, env);
    if (call->privileged)
        return go_into_privilege(thread, call, env);
    return call->builtin == BUILTIN_CATCH ? enter_catch(thread, call, env)
                                          : take_operands(thread, call, env);
}

HOT Redex continue_bag(Thread *thread, const Code *bag, Env *env, uint32_t index, Term *so_far)
{
    if (index == bag->count) {
        focus_on_value(thread, so_far);
    } else {
        push_frame(thread, FRAME_BAG, bag, env, so_far)->index = index;
        focus_on_code(thread, bag->elements[index], env);
    }
    return REDEX_NONE;
}

/* Pushes a frame for `code` and goes into one of its parts. */
HOT Redex go_into(Thread *thread, FrameKind kind, const Code *code, Env *env, uint32_t part)
{
    push_frame(thread, kind, code, env, NULL);
    Term *value = kind == FRAME_BIND ? NULL : value_at_hand(thread, code->parts[part], env);
    if (!value) {
        thread->focus.code = code->parts[part];
        return REDEX_NONE;
    }
    focus_on_value(thread, value);
    return kind == FRAME_IF ? REDEX_IF : REDEX_STRICT_APP;
}

HOT bool is_applied(Thread *thread)
{
    return top_frame(thread)->kind == FRAME_APPLY;
}

HOT Redex take_arguments(Thread *thread, const Code *code, Env *env)
{
    if (!is_applied(thread))
        focus_on_value(thread, closure(thread, TERM_FUNCTION, code, env));
    else
        focus_on_code(thread, code->parts[0], extended(thread, env, pop_frame(thread)->term));
    return REDEX_NONE;
}

HOT Redex move_in_haskell(Thread *thread, const Code *code, Env *env)
{
    switch (code->kind) {
    case CODE_MATCH:
        return continue_match(thread, code, env, 0, NULL);
    case CODE_LET:
        return REDEX_LET;
    case CODE_FUNCTION:
        focus_on_code(thread, code->binder->code, called_from(thread, code, env));
        return REDEX_NONE;
    case CODE_SILENT_LAMBDA:
        return take_arguments(thread, code, env);
    case CODE_CONSTRUCT:
        return construct(thread, code, env);
    case CODE_TRY:
        push_frame(thread, FRAME_TRY, code, env, NULL);
        thread->focus.code = code->parts[0];
        return REDEX_NONE;
    case CODE_COMMIT:
        while (pop_frame(thread)->kind != FRAME_FALLBACK)
            ;
        thread->focus.code = code->parts[0];
        return REDEX_NONE;
    case CODE_FAIL:
        return fail_guard(thread);
    case CODE_SHOW:
        return start_task(thread, env->bound);
    default:
        return REDEX_IMPOSSIBLE;
    }
}

HOT Redex move_in_code(Thread *thread)
{
    const Code *code = thread->focus.code;
    Env *env = thread->focus.env;
    switch (code->kind) {
    case CODE_VARIABLE:
        focus_on_term(thread, env_lookup(env, code->index));
        return REDEX_NONE;
    case CODE_CONSTANT:
        focus_on_value(thread, code->constant);
        return REDEX_NONE;
    case CODE_INPUT:
        focus_on_term(thread, thread->machine->slots.items[code->binder->index]);
        return REDEX_NONE;
    case CODE_GLOBAL:
    case CODE_RECURSIVE:
        return REDEX_UNFOLD;
    case CODE_LAMBDA:
        if (is_applied(thread))
            return REDEX_APP;
        focus_on_value(thread, closure(thread, TERM_FUNCTION, code, env));
        return REDEX_NONE;
    case CODE_APPLY:
        if (code_enters_clauses(code))
            return enter_clauses(thread, code, env);
        push_frame(thread, FRAME_APPLY, code, NULL, delay(thread, code->parts[1], env));
        thread->focus.code = code->parts[0];
        return code->parts[0]->kind == CODE_GLOBAL ? REDEX_UNFOLD : REDEX_NONE;
    case CODE_STRICT_APPLY:
        return go_into(thread, FRAME_STRICT_APPLY, code, env, 1);
    case CODE_IF:
        return go_into(thread, FRAME_IF, code, env, 0);
    case CODE_BIND:
        return wants_value(thread) ? hold_action(thread, code, env)
                                   : go_into(thread, FRAME_BIND, code, env, 0);
    case CODE_CALL:
        return start_call(thread, code, env);
    case CODE_PAIR: {
        Term *first = delay(thread, code->parts[0], env);
        focus_on_value(
            thread, data_term(thread, CONSTRUCTOR_PAIR, first, delay(thread, code->parts[1], env)));
        return REDEX_NONE;
    }
    case CODE_BAG:
        return continue_bag(thread, code, env, 0, two_terms(thread, TERM_BAG, NULL, NULL));
    default:
        return move_in_haskell(thread, code, env);
    }
}

HOT Redex move_from_value(Thread *thread)
{
    Term *value = thread->focus.first;
    if (value->kind == TERM_DESTROYED)
        return REDEX_UNDEFINED;
    if (!wants_value(thread)) {
        if (value->kind != TERM_ACTION)
            return REDEX_IMPOSSIBLE;
        focus_on_code(thread, value->code, value->env);
        return REDEX_NONE;
    }
    const Frame *frame = top_frame(thread);
    switch ((FrameKind)frame->kind) {
    case FRAME_VALUE_FLOOR:
        return REDEX_DONE;
    case FRAME_APPLY:
        if (value->kind != TERM_FUNCTION)
            return REDEX_IMPOSSIBLE;
        focus_on_code(thread, value->code, value->env);
        return value->code->kind == CODE_LAMBDA ? REDEX_APP : REDEX_NONE;
    case FRAME_IF:
        return value->kind == TERM_BOOL ? REDEX_IF : REDEX_IMPOSSIBLE;
    case FRAME_STRICT_APPLY:
        return REDEX_STRICT_APP;
    case FRAME_OPERAND:
        pop_frame(thread);
        return frame->index ? complete_call(thread, frame->code, frame->env, frame->term, value)
                            : continue_call(thread, frame->code, frame->env, value);
    case FRAME_BAG:
        pop_frame(thread);
        return continue_bag(thread, frame->code, frame->env, frame->index + 1,
                            two_terms(thread, TERM_BAG, value, frame->term));
    case FRAME_MATCH:
        return resume_match(thread, pop_frame(thread), value);
    case FRAME_WRAP:
        focus_on_value(thread, data_term(thread, pop_frame(thread)->code->index,
                                         settled(thread, value), NULL));
        return REDEX_NONE;
    case FRAME_SHOW:
        return finish_task(thread, pop_frame(thread)->term, value);
    case FRAME_TEXT:
        return continue_text(thread, value);
    case FRAME_PRIVILEGE:
        top_frame(thread)->label = value->label;
        return take_operands(thread, frame->code, frame->env);
    case FRAME_UPDATE:
        remember_value(thread, pop_frame(thread), value);
        return REDEX_NONE;
    default:
        return REDEX_IMPOSSIBLE;
    }
}

HOT Redex redex_of_result(Thread *thread)
{
    switch (top_frame(thread)->kind) {
    case FRAME_FLOOR:
        return REDEX_DONE;
    case FRAME_BIND:
        return REDEX_BIND;
    case FRAME_TO_LABELED:
        return REDEX_TO_LABELED_EXIT;
    case FRAME_WITH_REFS:
        return REDEX_WITH_REFS_DONE;
    case FRAME_CATCH:
        return REDEX_CATCH_DONE;
    case FRAME_CLEARANCE:
        return REDEX_CLEARANCE_EXIT;
    default:
        return REDEX_IMPOSSIBLE;
    }
}

/* Makes one move, or finds the redex, or both. Between them, a move and the step after it take at
 * most HEAP_MARGIN nodes, unless they reserve more, and FRAME_MARGIN frames. */
HOT Redex move(Thread *thread)
{
    const Heap *heap = &thread->machine->heap;
    if (RARELY(!heap_has_margin(heap) || !stack_has_room(&thread->frames)) && !make_room(thread))
        return REDEX_NO_MEMORY;
    if (thread->focus.kind == FOCUS_CODE)
        return move_in_code(thread);
    if (thread->focus.kind == FOCUS_VALUE)
        return move_from_value(thread);
    switch (thread->focus.kind) {
    case FOCUS_CALL:
        return redex_of_call(thread);
    case FOCUS_RESULT:
        return redex_of_result(thread);
    case FOCUS_FAILED_WRITE:
        return REDEX_FAILED_WRITE;
    case FOCUS_MATCH:
        return continue_match(thread, thread->focus.code, thread->focus.env, thread->focus.index,
                              thread->focus.first);
    default:
        return REDEX_IMPOSSIBLE;
    }
}

#endif

/* Making terms, substituting them, and putting them in focus. Sharing lives here.
 *
 * A term that is reduced in place remembers how many steps that took, and every later use is
 * charged for them. Step counts and interleavings are therefore exactly those of call-by-name. */
#ifndef LIOFS_EVAL_TERMS_H
#define LIOFS_EVAL_TERMS_H

#include "eval/arithmetic.h"

HOT uint64_t add_steps(uint64_t one, uint64_t other)
{
    return RARELY(one + other > MOST_STEPS) ? MOST_STEPS : one + other;
}

HOT void charge(Thread *thread, uint64_t steps)
{
    thread->clock += steps;
    if (RARELY(thread->clock > MOST_STEPS))
        thread->clock = MOST_STEPS;
}

HOT Term *new_term(Thread *thread, NodeKind kind)
{
    return heap_take(&thread->machine->heap, kind);
}

HOT Term *unit_term(Thread *thread)
{
    return &thread->machine->unit;
}

HOT Term *bool_term(Thread *thread, bool value)
{
    return &thread->machine->booleans[value];
}

HOT Term *int_term(Thread *thread, int64_t value)
{
    Term *term = new_term(thread, TERM_INT);
    term->integer = value;
    return term;
}

HOT Term *label_term(Thread *thread, Label label)
{
    Term *term = new_term(thread, TERM_LABEL);
    term->label = label;
    return term;
}

HOT Term *labeled_term(Thread *thread, Label label, Term *content)
{
    Term *term = new_term(thread, TERM_LABELED);
    term->label = label;
    term->first = content;
    return term;
}

HOT Term *two_terms(Thread *thread, NodeKind kind, Term *first, Term *second)
{
    Term *term = new_term(thread, kind);
    term->first = first;
    term->second = second;
    return term;
}

HOT Term *data_term(Thread *thread, uint32_t constructor, Term *first, Term *second)
{
    Term *term = two_terms(thread, TERM_DATA, first, second);
    term->constructor = constructor;
    return term;
}

HOT Term *closure(Thread *thread, NodeKind kind, const Code *code, Env *env)
{
    Term *term = new_term(thread, kind);
    term->code = code;
    term->env = code->needs ? env : &thread->machine->empty_env;
    return term;
}

HOT Env *extended(Thread *thread, Env *env, Term *argument)
{
    Env *binding = new_term(thread, NODE_BINDING);
    bool merges = env->span == env->jump->span;
    binding->bound = argument;
    binding->outer = env;
    binding->jump = merges ? env->jump->jump : env;
    binding->span = merges ? 2 * env->span + 1 : 1;
    return binding;
}

/* The environment for the body of `lambda`: t[argument/x]. */
HOT Env *substitute(Thread *thread, const Code *lambda, Env *env, Term *argument)
{
    return lambda->binds ? extended(thread, env, argument) : env;
}

/* The environment for a definition that is used at `site`. It binds nothing, and only tells
 * explanations which calls led there. A chain that gets long starts afresh, so loops keep none. */
HOT Env *called_from(Thread *thread, const Code *site, Env *env)
{
    enum { LONGEST_CHAIN = 12 };
    Node *caller = env_call(env);
    if (site->inner)
        return caller;
    Node *call = new_term(thread, NODE_CALL);
    call->earlier = caller->level < LONGEST_CHAIN ? caller : &thread->machine->empty_env;
    call->level = call->earlier->level + 1;
    call->site = site;
    call->span = 0;
    call->jump = call;
    return call;
}

HOT Term *atom_term(const Code *atom, const Env *env)
{
    return atom->kind == CODE_VARIABLE ? env_lookup(env, atom->index) : atom->constant;
}

typedef struct {
    int64_t answer;
    uint64_t cost;
} Calculation;

/* Rule primOp on two numbers that are known already costs less than putting it off, and lets go of
 * the environment. False if it cannot be done now. */
HOT bool calculate_early(const Thread *thread, const Code *code, const Env *env, Calculation *done)
{
    if (!code->on_atoms || RARELY(thread->sharing < SHARING_IN_PLACE_IF_SEEN))
        return false;
    const Term *left = atom_term(code->parts[0], env), *right = atom_term(code->parts[1], env);
    if (left->kind != TERM_INT || right->kind != TERM_INT)
        return false;
    done->cost = left->cost + right->cost + 1;
    return !RARELY(done->cost > MOST_STEPS) &&
           calculate(code->builtin, left->integer, right->integer, &done->answer) == END_NOT_YET;
}

/* `code` under `env`, as a term that can be substituted or stored. */
HOT Term *delay(Thread *thread, const Code *code, Env *env)
{
    if (code->kind <= CODE_CONSTANT)
        return atom_term(code, env);
    if (code->kind == CODE_INPUT)
        return thread->machine->slots.items[code->binder->index];
    Calculation done;
    if (!calculate_early(thread, code, env, &done))
        return closure(thread, code_is_lambda(code) ? TERM_FUNCTION : TERM_DELAYED, code, env);
    Term *term = new_term(thread, is_arithmetic(code->builtin) ? TERM_INT : TERM_BOOL);
    term->integer = done.answer;
    term->cost = done.cost; /* which is charged only if the term is used */
    return term;
}

/* A value as a term of its own, which costs nothing to use. */
HOT Term *settled(Thread *thread, Term *value)
{
    if (!value->cost)
        return value;
    Term *copy = new_term(thread, TERM_UNIT);
    term_copy(copy, value);
    return copy;
}

HOT Frame *push_frame(Thread *thread, FrameKind kind, const Code *code, Env *env, Term *term)
{
    Frame *frame = ++thread->frames.top;
    frame->kind = (uint16_t)kind;
    frame->is_old = false;
    frame->code = code;
    frame->env = env;
    frame->term = term;
    return frame;
}

HOT Frame *top_frame(const Thread *thread)
{
    return thread->frames.top;
}

/* The frame stays readable until the next push. */
HOT const Frame *pop_frame(Thread *thread)
{
    return thread->frames.top--;
}

HOT void focus_on_code(Thread *thread, const Code *code, Env *env)
{
    thread->focus.kind = FOCUS_CODE;
    thread->focus.code = code;
    thread->focus.env = env;
}

HOT void focus_on_value(Thread *thread, Term *value)
{
    thread->focus.kind = FOCUS_VALUE;
    thread->focus.first = value;
}

HOT void focus_on_call(Thread *thread, Builtin builtin, Term *first, Term *second)
{
    thread->focus.kind = FOCUS_CALL;
    thread->focus.builtin = builtin;
    thread->focus.first = first;
    thread->focus.second = second;
}

/* An action is run, not reduced to a value, so there is nothing of it to remember. */
HOT bool wants_value(Thread *thread)
{
    return !holds_action(top_frame(thread));
}

HOT void focus_on_term(Thread *thread, Term *term)
{
    if (term->kind != TERM_DELAYED) {
        charge(thread, term->cost);
        focus_on_value(thread, term);
        return;
    }
    if (thread->sharing && wants_value(thread)) {
        if (term->memo && add_steps(thread->clock, term->memo->cost) <= thread->horizon &&
            (!term->memo->level || is_hidden(thread))) {
            charge(thread, term->memo->cost);
            focus_on_value(thread, term->memo->first);
            return;
        }
        push_frame(thread, FRAME_UPDATE, NULL, NULL, term)->started = thread->clock;
    }
    focus_on_code(thread, term->code, term->env);
}

HOT void remember_value(Thread *thread, const Frame *update, Term *value)
{
    /* A saturated clock understates the cost, which another thread must not be charged. */
    if (thread->clock == MOST_STEPS && thread != thread->machine->showing &&
        program_is_concurrent(thread->machine->program))
        return;
    Term *term = update->term;
    heap_note_change(&thread->machine->heap, term);
    uint64_t cost = thread->clock - update->started;
    bool hidden = thread->sharing != SHARING_IN_PLACE && is_hidden(thread);
    if (thread->sharing != SHARING_BESIDE && !hidden) {
        if (term != value)
            term_copy(term, value);
        term->cost = cost;
    } else if (term->kind == TERM_DELAYED && !(hidden && term->memo)) {
        term->memo = two_terms(thread, NODE_MEMO, value, NULL);
        term->memo->cost = cost;
        term->memo->level = hidden;
    }
}

#endif

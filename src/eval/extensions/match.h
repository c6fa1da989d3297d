/* Patterns: finding the clause that matches a value. Finding it is free,
 * but for the steps of what the patterns must reduce. This is inline for the evaluator's loop. */
#ifndef LIOFS_EVAL_EXTENSIONS_MATCH_H
#define LIOFS_EVAL_EXTENSIONS_MATCH_H

#include "core/match.h"
#include "eval/evaluator.h"
#include "eval/extensions/lists.h"
#include "eval/monitor.h"

enum { NODES_PER_TEST = 3, NODES_PER_BINDING = 5 };

/* What a pattern has reduced the term at `place` to, or NULL. A subject that was a value from the
 * start is not listed. */
static inline Term *known_at(const Node *known, uint32_t place)
{
    while (known && known->address != place)
        known = known->second;
    return known ? known->first : NULL;
}

static inline Term *subject_of(const Match *match, const Env *env, uint32_t place)
{
    return env_lookup(env, match->subjects - 1 - place);
}

/* The term at a place whose parent has been tested, as it was before any pattern reduced it. */
HOT Term *unreduced_at(Thread *thread, const Match *match, const Env *env, const Node *known,
                       uint32_t place)
{
    if (place < match->subjects)
        return subject_of(match, env, place);
    const MatchPlace *at = &match->places[place];
    const Term *parent = known_at(known, at->parent);
    return field_of(thread, parent ? parent : subject_of(match, env, at->parent), at->field,
                    at->arity);
}

HOT Node *knowing(Thread *thread, Node *known, uint32_t place, Term *value)
{
    known = two_terms(thread, NODE_KNOWN, value, known);
    known->address = place;
    return known;
}

HOT bool passes(const MatchTest *test, const Term *value)
{
    if (test->kind == TEST_CONSTRUCTOR)
        return constructor_of(value) == test->constructor;
    return value->kind == TERM_LABEL
               ? value->label == test->constant->label
               : value->kind == TERM_UNIT || value->integer == test->constant->integer;
}

HOT Redex stop_at_test(Thread *thread, const Code *code, Env *env, uint32_t index, Node *known,
                       Redex redex)
{
    thread->focus.kind = FOCUS_MATCH;
    thread->focus.code = code;
    thread->focus.env = env;
    thread->focus.index = index;
    thread->focus.first = known;
    return redex;
}

/* Goes on with the guards after the one that failed, or else with the next clause. */
HOT Redex fail_guard(Thread *thread)
{
    const Frame *frame = pop_frame(thread);
    if (frame->kind == FRAME_FALLBACK)
        return stop_at_test(thread, frame->code, frame->env, frame->index + 1, frame->term,
                            REDEX_NONE);
    focus_on_code(thread, frame->code->parts[1], frame->env);
    return REDEX_NONE;
}

HOT Redex continue_match(Thread *thread, const Code *code, Env *env, uint32_t index, Node *known)
{
    const Match *match = code->match;
    const MatchTest *test;
    while ((test = &match->tests[index])->kind <= TEST_CONSTANT) {
        Term *value = test->is_first ? NULL : known_at(known, test->place);
        if (!value) {
            if (!heap_reserve(&thread->machine->heap, NODES_PER_TEST))
                return stop_at_test(thread, code, env, index, known, REDEX_NO_MEMORY);
            value = unreduced_at(thread, match, env, known, test->place);
            if (value->kind >= TERM_DELAYED) {
                push_frame(thread, FRAME_MATCH, code, env, known)->index = index;
                focus_on_term(thread, value);
                return REDEX_NONE;
            }
            charge(thread, value->cost);
            if (value->cost || test->place >= match->subjects)
                known = knowing(thread, known, test->place, value);
        }
        index = passes(test, value) ? index + 1 : test->otherwise;
    }
    if (test->kind == TEST_NONE_LEFT && match->in_guard)
        return fail_guard(thread);
    return stop_at_test(thread, code, env, index, known,
                        test->kind == TEST_PASSED ? REDEX_MATCH : REDEX_UNDEFINED);
}

/* A long chain of delayed calls unwinds as matches and updates in turn, whose nodes have left the
 * cache by then. `match` has just been popped. */
HOT void prefetch_outer_matches(const Thread *thread, const Frame *match)
{
    enum { NEAR = 4, FAR = 8 };
    if (!match->is_old || frame_count(thread) < FAR)
        return;
    PREFETCH(match[-FAR].env);
    PREFETCH(match[1 - FAR].term);
    if (match[-NEAR].kind == FRAME_MATCH) {
        PREFETCH(match[-NEAR].env->bound);
        PREFETCH(match[-NEAR].env->outer);
    }
}

HOT Redex resume_match(Thread *thread, const Frame *frame, Term *value)
{
    prefetch_outer_matches(thread, frame);
    const MatchTest *test = &frame->code->match->tests[frame->index];
    return stop_at_test(thread, frame->code, frame->env,
                        passes(test, value) ? frame->index + 1 : test->otherwise,
                        knowing(thread, frame->term, test->place, value), REDEX_NONE);
}

/* The patterns p of the first clause that can match v
 * ----------------------------------------------------------------------------
 * case v of { …; p -> t; … }  →  t, with the parts of v for the variables of p */
HOT Step rule_match(Thread *thread)
{
    const Focus *focus = &thread->focus;
    const Match *match = focus->code->match;
    const Clause *clause = match->tests[focus->index].clause;
    if (!heap_reserve(&thread->machine->heap, NODES_PER_BINDING * (size_t)clause->binding_count))
        return stuck(thread, END_NO_MEMORY);
    Env *env = focus->env;
    for (uint32_t i = 0; i < clause->binding_count; i++) {
        const MatchBinding *binding = &clause->bindings[i];
        Term *term = known_at(focus->first, binding->place);
        term = term ? settled(thread, term)
                    : unreduced_at(thread, match, focus->env, focus->first, binding->place);
        if (binding->lazily)
            term = closure(thread, TERM_DELAYED, binding->lazily,
                           extended(thread, env_call(env), term));
        env = extended(thread, env, term);
    }
    if (clause->guarded)
        push_frame(thread, FRAME_FALLBACK, focus->code, focus->env, focus->first)->index =
            focus->index;
    return step_to_code(thread, RULE_MATCH, focus->code->body ? focus->code->body : clause->body,
                        env);
}

#endif

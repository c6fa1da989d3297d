/* Clauses, `case`, guards, and patterns in lambdas and draws. */
#include "core/haskell/haskell.h"

bool is_function_of_clauses(const Binder *binder)
{
    const Syntax *definition = binder->definition;
    if (!definition || definition->kind != SYNTAX_DEFINITION)
        return definition && definition->kind == SYNTAX_FIELD;
    return syntax_clauses(definition) && syntax_clauses(definition)->parts[0]->count > 1;
}

void name_function_of_clauses(Code *name, const Binder *binder)
{
    const Syntax *definition = binder->definition;
    size_t arguments = binder->shape_count;
    arguments +=
        definition->kind == SYNTAX_FIELD ? 1 : syntax_clauses(definition)->parts[0]->count - 1;
    name->kind = CODE_FUNCTION;
    name->to_enter = arguments <= MOST_ARGUMENTS_AT_ONCE ? (uint8_t)(arguments + 1) : 0;
}

static bool has_guards(const Syntax *body)
{
    return (body->kind == SYNTAX_WHERE ? body->parts[1] : body)->kind == SYNTAX_GUARDS;
}

/* A function of `subjects` arguments, which takes them with no step. */
static Code *lower_matching(Lowering *lowering, const Syntax *origin, Syntax *const *clauses,
                            size_t count, uint32_t subjects)
{
    uint32_t depth = lowering->depth += subjects;
    Matching matching = start_match(lowering, origin, subjects, count);
    for (size_t i = 0; i < count; i++) {
        Clause *clause = add_clause(&matching, clauses[i], clauses[i]->parts);
        if (!clause)
            break;
        clause->guarded = has_guards(syntax_last(clauses[i]));
        clause->body = lower(lowering, syntax_last(clauses[i]));
        lowering->depth = depth;
    }
    return silent_lambdas(lowering, origin, subjects,
                          match_code(lowering, finish_match(&matching)));
}

Code *lower_clauses(Lowering *lowering, const Syntax *clauses)
{
    return lower_matching(lowering, clauses, clauses->parts, clauses->count,
                          (uint32_t)clauses->parts[0]->count - 1);
}

Code *lower_case(Lowering *lowering, const Syntax *term)
{
    const Code *subject = lower(lowering, term->parts[0]);
    const Code *function = with_notation(
        lower_matching(lowering, term, term->parts + 1, term->count - 1, 1), NOTATION_CASE);
    return read_back_as(
        with_notation(binary(lowering, CODE_APPLY, term->span, function, subject), NOTATION_CASE),
        term);
}

Code *lower_lambda_with_patterns(Lowering *lowering, const Syntax *lambda)
{
    return read_back_as(
        lower_matching(lowering, lambda, PARTS((Syntax *)lambda), (uint32_t)lambda->count - 1),
        lambda);
}

Code *lower_bound_value(Lowering *lowering, const Syntax *pattern_binding)
{
    if (has_guards(syntax_last(pattern_binding)))
        return lower_matching(lowering, pattern_binding, PARTS((Syntax *)pattern_binding), 0);
    return lower(lowering, syntax_last(pattern_binding));
}

static Code *lower_committed(Lowering *lowering, const Syntax *result)
{
    return with_part(new_code(lowering, CODE_COMMIT, result->span), lower(lowering, result));
}

/* A guard that is one condition is an `if`, whose `else` is the guards after it. */
static Code *lower_guard(Lowering *lowering, const Syntax *guard, const Code *after)
{
    const Syntax *first = guard->parts[0];
    if (guard->count > 2 || first->kind == SYNTAX_DRAW || first->kind == SYNTAX_BLOCK)
        return binary(lowering, CODE_TRY, guard->span,
                      lower_sequence(lowering, guard, NOTATION_GUARD, lower_committed), after);
    const Code *condition = lower(lowering, first);
    return with_notation(conditional(lowering, guard->span, condition,
                                     lower_committed(lowering, guard->parts[1]), after),
                         NOTATION_GUARD);
}

Code *lower_guards(Lowering *lowering, const Syntax *guards)
{
    Code *code = new_code(lowering, CODE_FAIL, guards->span);
    for (size_t i = guards->count; code && i-- > 0;)
        code = read_back_as(lower_guard(lowering, guards->parts[i], code),
                            slice_of(lowering, guards, i, guards->count - i));
    return code;
}

Match *open_draw(Lowering *lowering, const Syntax *draw, Notation notation)
{
    bool skips = notation == NOTATION_COMPREHENSION;
    lowering->depth++;
    Matching matching = start_match(lowering, draw, 1, 1 + skips);
    add_clause(&matching, draw->parts[0], draw->parts);
    Clause *others = skips ? add_clause(&matching, NULL, NULL) : NULL;
    if (others)
        others->body = empty_list(lowering, draw->span);
    Match *match = finish_match(&matching);
    if (match)
        match->in_guard = notation == NOTATION_GUARD;
    return match;
}

Code *close_draw(Lowering *lowering, Match *match, const Code *rest)
{
    match->clauses[0].body = rest;
    lowering->depth -= match->clauses[0].binding_count;
    return silent_lambdas(lowering, match->origin->parts[0], 1, match_code(lowering, match));
}

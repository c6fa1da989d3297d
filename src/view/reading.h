/* What the files that read terms back share among themselves. */
#ifndef LIOFS_VIEW_READING_H
#define LIOFS_VIEW_READING_H

#include "core/match.h"
#include "view/readback.h"

/* A variable that is bound inside the code being read, and not by its environment. */
typedef struct Local {
    Symbol *name; /* NULL if the author never wrote it: a missing or a composed argument */
    const struct Local *outer;
} Local;

typedef struct {
    const Env *env;
    const Local *locals;
} Place;

/* A part of the author's syntax, and what is shown in its place. */
typedef struct {
    const Syntax *original;
    Syntax *shown;
} Replacement;

/* `filling` is shown for one part of some code. `before` is the value of the part before. */
typedef struct {
    uint32_t part;
    Syntax *filling;
    const Term *before;
} Hole;

static inline Syntax *make(Reader *reader, SyntaxKind kind, Syntax *const *parts, size_t count)
{
    return syntax_new(reader->arena, kind, (Span){0}, parts, count);
}

/* How far a match has got. `hole` is NO_PLACE, or the place that `filling` is shown at. */
typedef struct {
    const Match *match;
    const Node *known;
    uint32_t hole;
    Syntax *filling;
} Progress;

/* A lambda that was written as a generator of a comprehension has `infix` set. */
static inline Syntax *make_generator(Syntax *lambda, bool is_one)
{
    if (lambda)
        lambda->infix = is_one;
    return lambda;
}

static inline bool is_generator(const Syntax *node)
{
    return node->kind == SYNTAX_LAMBDA && node->infix;
}

/* make_syntax.c */
Syntax *make_verbatim(Reader *reader, const char *text);
Syntax *make_from_scratch(Reader *reader);
Syntax *make_label(Reader *reader, Label label);
Syntax *make_builtin(Reader *reader, Builtin builtin);
/* Of a resolved name that does not stand for a term of the environment. */
Syntax *make_use(Reader *reader, const Syntax *name);
Syntax *make_operation(Reader *reader, Syntax *left, Builtin builtin, Syntax *right);
Syntax *make_field(Reader *reader, const Binder *selector, Syntax *value);
/* `code` is the source of the call, and lends its notation if it is a call of the same built-in. */
Syntax *make_call(Reader *reader, Builtin builtin, const Code *code, Syntax *const *arguments,
                  size_t count);
/* The same with `privilege` before the arguments. */
Syntax *make_privileged_call(Reader *reader, Builtin builtin, const Code *code, Syntax *privilege,
                             Syntax *const *arguments, size_t count);
Syntax *make_application(Reader *reader, const Code *code, Syntax *function, Syntax *argument);

/* readback.c */
Syntax *read_code(Reader *reader, const Code *code, Place place);
/* Keeps some of the budget for the parts that follow. */
Syntax *read_early_part(Reader *reader, const Code *code, Place place);
Syntax *read_variable(Reader *reader, uint32_t index, Place place);
/* `code` with `filling` in the place of one of its parts. `before` is the value of the part before.
 */
Syntax *read_with_hole(Reader *reader, const Code *code, const Env *env, uint32_t part,
                       Syntax *filling, const Term *before);
/* Of `fix function`, if a recursive `let` made it: the name that the author knows it by. */
const Binder *recursive_binder(const Code *function);

/* read_binding.c. Functions that open something leave `place` and the naming inside it. */
bool push_local(Reader *reader, Place *place, Symbol *name);
Syntax *enter_lambda(Reader *reader, const Code *lambda, Place *place);
/* The block of a `let`, of either kind. Moves `*let` on to its body. */
Syntax *open_bindings(Reader *reader, const Code **let, Place *place);
Syntax **new_parts(Reader *reader, uint32_t at_most);
Syntax *read_function(Reader *reader, SyntaxKind kind, const Code *code, Place place);
Syntax *read_do(Reader *reader, const Code *code, Place place, const Hole *hole);
bool code_is_let(const Code *code);
Syntax *read_let(Reader *reader, const Code *code, Place place);

/* read_value.c */
Syntax *read_literal(Reader *reader, Literal literal);
Syntax *read_subject(Reader *reader, const Progress *progress, const Env *env, uint32_t subject);
/* The fields start at `fields[1]`. All of the array may be overwritten. */
Syntax *make_construction(Reader *reader, uint32_t number, Syntax **fields);

/* read_written.c. `depth` is that of the environment at `written`. */
Syntax *read_written(Reader *reader, const Syntax *written, uint32_t depth, Place place,
                     Replacement replacement);
/* The same for a pattern or a block, whose names stay open. */
Syntax *read_binders(Reader *reader, const Syntax *written, uint32_t depth, Place place);

/* read_match.c */
Syntax *make_joined(Reader *reader, Syntax *left, const char *between, Syntax *right);
/* The pattern of a draw's function. Moves `*function` on to its body. */
Syntax *enter_draw(Reader *reader, const Code **function, Place *place);
Syntax *enter_let(Reader *reader, const Code *let, Place *place);
/* What is left of a guard of several qualifiers. `filling` may be NULL, or its first condition. */
Syntax *read_guard(Reader *reader, const Code *code, Place place, Syntax *filling);
/* `progress` is NULL for a match that has not begun. */
Syntax *read_match(Reader *reader, const Code *code, Place place, const Progress *progress);
Syntax *read_fallback(Reader *reader, const Frame *frame, Syntax *guards);
Syntax *read_silent_lambda(Reader *reader, const Code *code, Place place);

/* read_text.c. `outer` is the frame around `frame`, or NULL. */
Syntax *read_rest_of_show(Reader *reader, const Node *task);
Syntax *read_in_text(Reader *reader, const Frame *frame, const Frame *outer, Syntax *inner);

#endif

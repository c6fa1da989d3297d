/* The loaded draft as one who edits it sees it: tokens, and the places where an edit can go. */
#ifndef LIOFS_TEACH_MEND_SURVEY_H
#define LIOFS_TEACH_MEND_SURVEY_H

#include "syntax/lexer.h"
#include "teach/mend/bench.h"

/* The names in scope, innermost first. */
typedef struct Visible {
    const Binder *binder;
    const struct Visible *outer;
} Visible;

typedef enum {
    SPOT_STATEMENT,  /* of a `do`, or of .imp */
    SPOT_EXPRESSION, /* a body, a branch or an argument, which may well be an action */
    SPOT_LABELING,   /* a call whose argument `index` is the label of what it makes */
    SPOT_BAG,        /* or a withRefs of .imp */
} SpotKind;

typedef struct {
    SpotKind kind;
    const Syntax *node, *parent;
    size_t index; /* in `parent` */
    const Visible *visible;
    unsigned depth;
} Spot;

typedef struct {
    Program *program;
    const char *text;
    Arena arena;
    VECTOR(Token) tokens;
    VECTOR(Spot) spots; /* the shallowest first */
    VECTOR(const Syntax *) definitions;
    uint64_t work;
} Survey;

/* The definitions through which a run can come to some place. */
typedef struct {
    Span place;
    VECTOR(const Binder *) through;
} Route;

/* survey.c */
Survey survey_of(Program *program);
void survey_free(Survey *survey);
/* The index of the first token that starts at or after `offset`. */
size_t token_from(const Survey *survey, uint32_t offset);
/* With the `let` of one that has it. */
Stretch statement_stretch(const Survey *survey, const Syntax *statement);
bool is_parenthesised(const Syntax *node);
/* Is it what its name means there? */
bool is_visible(const Visible *visible, const Binder *binder);
bool mentions(Survey *survey, const Syntax *node, const Binder *binder);

Route route_to(Survey *survey, Span place);
bool is_on_route(Survey *survey, const Route *route, const Syntax *node);
void route_free(Survey *survey, Route *route);

static inline bool span_holds(Span outer, Span inner)
{
    return outer.source == inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

#endif

/* Patterns, compiled: the tests of each clause in turn, left to right. Their number is linear in
 * the size of the patterns. */
#ifndef LIOFS_CORE_MATCH_H
#define LIOFS_CORE_MATCH_H

#include "core/code.h"

#define NO_PLACE UINT32_MAX

/* A part of what is matched, which the clauses share so that it is reduced once. The first places
 * are the subjects, which are the innermost bindings of the environment. */
typedef struct {
    uint32_t parent; /* NO_PLACE for a subject */
    uint32_t field, arity;
} MatchPlace;

typedef struct {
    uint32_t place;
    const Code *lazily; /* or NULL: what gets the variable from the place, as its one binding */
} MatchBinding;

typedef struct {
    /* Its last part is its body, and its first are its patterns: a CLAUSE or a LAMBDA. Otherwise it
     * is the one pattern itself, or NULL for the clause that skips an element in a comprehension.
     */
    const Syntax *origin;
    uint32_t number; /* from 0 */
    const MatchBinding *bindings;
    uint32_t binding_count;
    bool guarded;
    const Code *body;
} Clause;

typedef enum {
    TEST_CONSTRUCTOR,
    TEST_CONSTANT,
    TEST_PASSED, /* ends the tests of `clause` */
    TEST_NONE_LEFT,
} TestKind;

typedef struct {
    TestKind kind;
    uint32_t place;
    uint32_t otherwise; /* the first test of the next clause */
    bool is_first;      /* to look at its place */
    union {
        uint32_t constructor;
        const Term *constant;
        Clause *clause;
    };
} MatchTest;

struct Match {
    const Syntax *origin; /* CLAUSES, a CASE, a LAMBDA, a DRAW or a PATTERN_BINDING; or a pattern */
    uint32_t subjects;
    bool in_guard; /* so that not to match is no error */
    const MatchPlace *places;
    const MatchTest *tests;
    Clause *clauses;
    uint32_t clause_count;
};

#endif

/* Positive formulas over principals, in conjunctive normal form, for DC labels. */
#ifndef LIOFS_LATTICE_FORMULA_H
#define LIOFS_LATTICE_FORMULA_H

#include "lattice/principals.h"

/* The clauses in their shown order, none containing another. Each is a uint32_t size and then a
 * set of principals. No clause is True; one empty clause is False. */
typedef struct {
    const char *start, *end;
} Formula;

static inline Formula formula_in(const Buffer *buffer)
{
    return (Formula){buffer_text(buffer), buffer_text(buffer) + buffer->length};
}

/* Removes the first clause from `rest`. False if there is none. */
bool formula_next_clause(Formula *rest, Principals *clause);
bool formula_implies_clause(Formula formula, Principals clause);
bool formula_implies(Formula premise, Formula conclusion);

/* These append to `out`. They return false if memory ran out, or after refusing `answer` because
 * the result is over a limit. */
bool formula_of_clause(Principals clause, Buffer *out);
/* `clauses` may be in any order and contain each other, as when formulas are put end to end. */
bool formula_normalise(Formula clauses, Buffer *out, liofs_answer *answer);
bool formula_and(Formula one, Formula other, Buffer *out, liofs_answer *answer);
bool formula_or(Formula one, Formula other, Buffer *out, liofs_answer *answer);

void formula_show_clause(Principals clause, Buffer *out);
void formula_show(Formula formula, Buffer *out);

#endif

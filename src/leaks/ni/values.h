/* The values to try for secret inputs, and the labels to try as observers. */
#ifndef LIOFS_NI_VALUES_H
#define LIOFS_NI_VALUES_H

#include "base/random.h"
#include "core/program.h"
#include "lattice/sample.h"

typedef VECTOR(Literal) Literals;

/* The program's own constants come first, with their neighbours; then edge cases and random ones.
 * New strings go in `arena`. */
void collect_values(const Program *program, LiteralKind kind, Random *random, Arena *arena,
                    Literals *values);
/* The labels that see the start of a run but not every input. False if there were too many. */
bool collect_observers(const Program *program, Labels *observers);

static inline bool input_is_secret(const Program *program, const Input *input, Label observer)
{
    return input->value.kind != LITERAL_UNIT &&
           !label_flows(program->lattice, input->label, observer);
}

bool literals_equal(Literal one, Literal other);

#endif

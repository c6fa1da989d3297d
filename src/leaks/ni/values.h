/* The values to try for secret inputs, and the labels to try as observers. */
#ifndef LIOFS_NI_VALUES_H
#define LIOFS_NI_VALUES_H

#include "base/random.h"
#include "core/program.h"
#include "lattice/sample.h"

typedef VECTOR(Literal) Literals;
/* Places in the inputs, each of one Bool, Int or String. */
typedef VECTOR(Literal *) Leaves;

/* The program's own constants come first, with their neighbours; then edge cases and random ones.
 * New strings go in `arena`. */
void collect_values(const Program *program, LiteralKind kind, Random *random, Arena *arena,
                    Literals *values);
/* The labels that see the start of a run but not every input. False if there were too many. */
bool collect_observers(const Program *program, Labels *observers);

/* The leaves of all the inputs that `observer` may not see. */
void collect_secrets(Program *program, Label observer, Leaves *secrets);
/* NULL if memory ran out, and restoring that does nothing. */
const Literal *leaves_save(const Leaves *leaves, Arena *arena);
void leaves_restore(const Leaves *leaves, const Literal *saved);

static inline bool input_is_secret(const Program *program, const Input *input, Label observer)
{
    return input->value->literal.kind != LITERAL_UNIT &&
           !label_flows(program->lattice, input->label, observer);
}

bool literals_equal(Literal one, Literal other);

#endif

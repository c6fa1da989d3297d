/* Groups operators by their fixities, which may be declared later in a program or be shadowed.
 *
 * The parser leaves an OPERATION flat and `ungrouped`. An operand after a minus sign is inside an
 * ungrouped NEGATE, and a number there is an ungrouped LITERAL that is already negative. */
#ifndef LIOFS_SYNTAX_FIXITY_H
#define LIOFS_SYNTAX_FIXITY_H

#include "base/diagnostic.h"
#include "syntax/tree.h"

/* In place. An operation that is `constant` becomes applications. */
bool group_operators(Arena *arena, Diagnostics *diagnostics, Syntax *operation);
/* An operand that no operator takes from its sign: `-7` is one literal. */
Syntax *settle_sign(Syntax *operand);
/* Fails if the operator of a section would not take its whole operand, as in `(a + b *)`. */
bool check_section(Diagnostics *diagnostics, const Syntax *section);
/* For a node that has grown. */
bool check_height(Diagnostics *diagnostics, const Syntax *node);

#endif

/* The values of inputs, which are resolved constant expressions. Functions that make one give NULL
 * if memory runs out or a part is NULL. */
#ifndef LIOFS_LEAKS_NI_DATUM_H
#define LIOFS_LEAKS_NI_DATUM_H

#include "lattice/lattice.h"
#include "syntax/tree.h"

/* All of it is new, its text too, so it can be changed in place. */
Syntax *datum_copy(Arena *arena, const Syntax *datum);
Syntax *datum_construct(Arena *arena, const Constructor *constructor, Syntax *const *fields);
/* The length of a list or a String. */
size_t datum_length(const Syntax *sequence);
/* The same with `removed` elements from number `start` on replaced by `inserted`, unless NULL. It
 * shares the elements that stay. */
Syntax *datum_splice(Arena *arena, const Syntax *sequence, size_t start, size_t removed,
                     Syntax *inserted);
/* Of a tuple or a constructor's use, also in a pattern or another term; otherwise NULL. */
const Constructor *datum_constructor(const Symbols *symbols, const Syntax *datum);
/* Where that holds its field number `index`. NULL if it leaves the field out. */
Syntax **datum_field(const Syntax *datum, const Constructor *constructor, size_t index);

static inline Literal label_literal(Lattice *lattice, Label label)
{
    return (Literal){LITERAL_LABEL, label, label_text(lattice, label)};
}

static inline bool datum_is_string(const Syntax *datum)
{
    return datum->kind == SYNTAX_LITERAL && datum->literal.kind == LITERAL_STRING;
}

bool literals_equal(Literal one, Literal other);
/* Whether they are written alike. */
bool data_equal(const Syntax *one, const Syntax *other);
/* As `--set` reads it. */
void show_datum(Buffer *out, const Syntax *datum);

#endif

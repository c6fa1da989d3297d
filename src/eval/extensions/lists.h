/* A list is a constructor, a packed string, or a chunk. These hide which. */
#ifndef LIOFS_EVAL_EXTENSIONS_LISTS_H
#define LIOFS_EVAL_EXTENSIONS_LISTS_H

#include "eval/terms.h"

static inline uint32_t constructor_of(const Term *value)
{
    if (value->kind == TERM_DATA)
        return value->constructor;
    return value->kind == TERM_CHUNK || value->length ? CONSTRUCTOR_CONS : CONSTRUCTOR_NIL;
}

HOT Term *char_term(Thread *thread, CodePoint character)
{
    Term *term = new_term(thread, TERM_CHAR);
    term->integer = character;
    return term;
}

/* The head or the tail of a string or a chunk that is not empty. It takes up to two nodes. */
Term *unpack(Thread *thread, const Term *list, uint32_t field);

HOT Term *field_of(Thread *thread, const Term *value, uint32_t field, uint32_t arity)
{
    return value->kind == TERM_DATA ? term_field(value, field, arity)
                                    : unpack(thread, value, field);
}

#endif

/* What the files of the printer share. */
#ifndef LIOFS_SYNTAX_PRINTING_H
#define LIOFS_SYNTAX_PRINTING_H

#include "syntax/printer.h"

enum { APPLICATION_LEVEL = TIGHTEST_LEVEL + 1, ATOM_LEVEL, INDENT = 2 };

typedef struct {
    Buffer *out;
    bool flat;
    bool in_case; /* where a guard takes `->` */
    Extent redex;
    size_t margin; /* spaces before the items of the innermost laid-out block */
} Printer;

/* What a term must be to stand somewhere without parentheses. */
typedef struct {
    int level;
    Associativity side; /* an operator of exactly this level must associate this way */
    bool last;          /* nothing follows that a lambda, `if`, `let` or `do` could swallow */
} Place;

#define ANYWHERE ((Place){-1, ASSOCIATES_NEITHER, true})
#define ARGUMENT ((Place){APPLICATION_LEVEL, ASSOCIATES_NEITHER, false})
#define FUNCTION ((Place){APPLICATION_LEVEL, ASSOCIATES_LEFT, false})

static inline void put(Printer *printer, const char *text)
{
    buffer_add(printer->out, text);
}

static inline void new_line(Printer *printer)
{
    put(printer, "\n");
    buffer_repeat(printer->out, " ", printer->margin);
}

/* printer.c */
void print_term(Printer *printer, const Syntax *node, Place place);
void print_terms(Printer *printer, Syntax *const *nodes, size_t count, const char *separator,
                 Place place);
/* `f` and `(+)`; `` `f` `` and `+`. */
void print_prefix_name(Printer *printer, const Syntax *node);
void print_infix_name(Printer *printer, const Syntax *node);

/* print_blocks.c */
/* The parts of a block from `first` on, after its keyword. */
void print_items(Printer *printer, const Syntax *block, size_t first);
void print_let(Printer *printer, const Syntax *node);
void print_qualifiers(Printer *printer, const Syntax *node);
/* Any node that is neither an expression, a pattern nor a type. */
void print_declaration(Printer *printer, const Syntax *node);

#endif

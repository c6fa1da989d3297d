/* From closures and frames back to syntax, in the notation that the author used.
 *
 * Substitution can make a term exponentially large, so every reading has a budget of nodes, and
 * elides what is left. The functions return NULL only if memory ran out. */
#ifndef LIOFS_TRACE_READBACK_H
#define LIOFS_TRACE_READBACK_H

#include "syntax/printer.h"
#include "view/naming.h"
#include "view/view.h"

typedef struct {
    View *view;
    Naming naming;
    Arena *arena;
    Buffer *scratch;
    int budget;
    /* A lambda for a missing argument is written out only in the step that applies it. */
    const Code *applied;
} Reader;

Reader reader_new(View *view, Arena *arena, Buffer *scratch);

/* readback.c */
Syntax *read_term(Reader *reader, const Term *term);
Syntax *read_closure(Reader *reader, const Code *code, const Env *env);
/* `code` with `filling` in the place of one of its parts. `before` is the value of the part before.
 */
Syntax *read_with_hole(Reader *reader, const Code *code, const Env *env, uint32_t part,
                       Syntax *filling, const Term *before);
/* `code` is the source of the call, and lends its notation if it is a call of the same built-in. */
Syntax *make_call(Reader *reader, Builtin builtin, const Code *code, Syntax *const *arguments,
                  size_t count);
Syntax *make_application(Reader *reader, const Code *code, Syntax *function, Syntax *argument);
/* Of `fix function`, if a recursive `let` made it: the name that the author knows it by. */
const Binder *recursive_binder(const Code *function);
Syntax *make_verbatim(Reader *reader, const char *text);
Syntax *make_label(Reader *reader, Label label);

/* read_state.c */
/* The focus inside `frame`, which may be NULL. */
Syntax *read_in_frame(Reader *reader, const Focus *focus, const Frame *frame);
/* Prints `inner` inside as many of the `depth` frames around it as the budget allows, and elides
 * the rest. Returns where in `out` a marked redex went. */
Extent print_in_context(Reader *reader, Buffer *out, const Frame *frames, size_t depth,
                        Syntax *inner);

#endif

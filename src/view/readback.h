/* From closures and frames back to syntax, in the notation that the author used.
 *
 * Substitution can make a term exponentially large, so every reading has a budget of nodes, and
 * elides what is left. The functions return NULL only if memory ran out. */
#ifndef LIOFS_VIEW_READBACK_H
#define LIOFS_VIEW_READBACK_H

#include "core/match.h"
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
    /* What the privilege of the next call with a hole has been reduced to, or NULL. */
    const Binder *privilege;
} Reader;

Reader reader_new(View *view, Arena *arena, Buffer *scratch);

Syntax *read_term(Reader *reader, const Term *term);
Syntax *read_closure(Reader *reader, const Code *code, const Env *env);

/* read_match.c */
Syntax *read_clause(Reader *reader, const Match *match, const Clause *clause);
/* Such matches have clauses that no one wrote. */
bool is_selector(const Match *match);
bool is_record_update(const Match *match);

/* read_state.c */
/* The focus inside `frame`, which may be NULL. */
Syntax *read_in_frame(Reader *reader, const Focus *focus, const Frame *frame);
/* The same for a failure somewhere inside a `catch`. */
Syntax *read_caught(Reader *reader, const Focus *failed, const Frame *frame);
/* `inner` inside each of `count` frames. */
Syntax *read_in_frames(Reader *reader, const Frame *frames, size_t count, Syntax *inner);
/* One of the values that the match in `focus` has looked at, as far as it has reduced it. */
Syntax *read_matched(Reader *reader, const Focus *focus, uint32_t subject);
/* Prints `inner` inside as many of the `depth` frames around it as the budget allows, and elides
 * the rest. Returns where in `out` a marked redex went. */
Extent print_in_context(Reader *reader, Buffer *out, const Frame *frames, size_t depth,
                        Syntax *inner);

#endif

/* Show, as Haskell derives it, and the gathering of a list of characters into one text.
 *
 * `show` takes one step, and its text is then made as it is needed, for free but for the steps of
 * the parts. What is left to do is a list of tasks: nodes in which `level` is the TaskKind, `left`
 * the term, `right` the next task, and `sweeps` the shape of the term's type, or NULL. */
#ifndef LIOFS_EVAL_EXTENSIONS_SHOW_H
#define LIOFS_EVAL_EXTENSIONS_SHOW_H

#include "eval/evaluator.h"

typedef enum {
    TASK_VALUE,      /* `length` is the precedence around it */
    TASK_ELEMENTS,   /* the rest of a list that is no string */
    TASK_CHARACTERS, /* the rest of a string; `length` is the character before */
    /* The terms of the others are reduced already. */
    TASK_FIRST,     /* a cons, whose head tells whether it is a string */
    TASK_CHARACTER, /* a cons in a string; `length` is the character before */
    TASK_FIELDS,    /* from field `length` on */
    TASK_ENCLOSED_FIELDS,
} TaskKind;

Redex start_task(Thread *thread, Node *task);
Redex finish_task(Thread *thread, const Node *task, Term *value);
/* The task of showing the reduced argument of a call, as a term for the focus. */
void focus_on_showing(Thread *thread, const Code *call, Env *env, Term *value);

/* text.c. The call is completed once its last argument is one string, or TERM_SHOWN. */
Redex gather_text(Thread *thread, const Code *call, Env *env, Term *first, Term *second);
Redex continue_text(Thread *thread, Term *value);

#endif

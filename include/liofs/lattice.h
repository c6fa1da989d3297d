/* The interface of a lattice. The built-in lattices use it too.
 *
 * A label is any run of bytes, provided that equal labels have equal bytes (so clear the padding
 * of a struct). liofs keeps the bytes, aligned for any integer, and remembers answers, so every
 * function here must depend on its arguments alone. */
#ifndef LIOFS_LATTICE_H
#define LIOFS_LATTICE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct liofs_label {
    const void *bytes;
    size_t size;
} liofs_label;

/* Where a lattice function puts its answer: the bytes of a label, or text. */
typedef struct liofs_answer liofs_answer;

/* Both append. */
void liofs_answer_bytes(liofs_answer *answer, const void *bytes, size_t size);
void liofs_answer_text(liofs_answer *answer, const char *text);
/* Gives no answer, and says why. While parsing, this rejects the program; in a join or a meet, it
 * ends the run with the status `limit`. */
void liofs_answer_refuse(liofs_answer *answer, const char *reason);

typedef struct liofs_lattice {
    const char *name;         /* as in {-# LATTICE name #-} */
    const char *description;  /* optional: a sentence for `liofs lattice` */
    const char *public_label; /* where a run starts, and the label of `output` */
    const char *top_label;    /* optional: only .imp programs need it */
    bool bare_names;          /* show a label such as @[Secret] as Secret */
    /* Optional, and ended by NULL: labels for `liofs fuzz` to use, with their joins and meets.
     * `finite` says that those are all the labels there are, so that the lattice can be drawn. */
    const char *const *samples;
    bool finite;
    void *context; /* passed to each function */

    /* `text` is what stands between "@[" and "]"; `show` answers with such text. */
    void (*parse)(void *context, const char *text, liofs_answer *label);
    void (*show)(void *context, liofs_label label, liofs_answer *text);
    void (*join)(void *context, liofs_label one, liofs_label other, liofs_answer *label);
    void (*meet)(void *context, liofs_label one, liofs_label other, liofs_answer *label);
    bool (*flows)(void *context, liofs_label from, liofs_label to);
    /* Optional: says why `from` does not flow to `to`, a line for each reason. */
    void (*explain)(void *context, liofs_label from, liofs_label to, liofs_answer *text);
    /* Optional, and privileges need it: the lowest label that the privilege for `privilege` can
     * bring `label` to. It must never raise a label, do nothing more the second time, and
     * distribute over joins. If it refuses a label of a finite lattice, that privilege cannot be
     * declared. */
    void (*downgrade)(void *context, liofs_label privilege, liofs_label label,
                      liofs_answer *lowest);
} liofs_lattice;

#ifdef __cplusplus
}
#endif

#endif

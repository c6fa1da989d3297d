/* The cells of the store. */
#ifndef LIOFS_EVAL_STORE_H
#define LIOFS_EVAL_STORE_H

#include "core/code.h"

#define NO_ADDRESS UINT32_MAX

/* Cells are never collected, so they are kept small. */
typedef struct {
    Term *content;
    Label label;
    Label label_on_label; /* the current label when it was made; rules use it of FS cells only */
    bool flow_sensitive : 1;
    bool is_mvar : 1;      /* then its content may be the machine's `empty` */
    bool is_awaited : 1;   /* some thread has waited for it */
    bool may_be_young : 1; /* its content */
    bool is_root : 1;      /* it has held a term of the heap, not only constants */

    /* For explanations. */
    uint32_t origin; /* from 1, among the machine's; 0 if it is not known */
    const Code *relabeled_at;
} Cell;

/* How a cell began. Those that one loop makes share this. */
typedef struct {
    const Symbol *name;
    const Code *made_at;
    Label label;
} Origin;

/* What scope.c and reach.c know of a cell. Most programs need none, so it is kept apart. */
typedef struct {
    uint64_t lowered_at, visited_at;
    Address lowered_earlier, lowered_later;
} CellNotes;

#endif

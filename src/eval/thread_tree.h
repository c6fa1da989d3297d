/* Sets of threads in the order of their turns, as treaps. A thread is in one at a time: that of the
 * threads which take steps, or that of those which wait for the same thing. */
#ifndef LIOFS_EVAL_THREAD_TREE_H
#define LIOFS_EVAL_THREAD_TREE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Thread Thread;

typedef enum { ALL_THREADS, WITNESSED_THREADS } Counted;

typedef struct {
    uint32_t of[2]; /* by Counted */
} Headcount;

typedef struct {
    uint64_t position; /* within a round */
    uint64_t due;      /* the round of its next turn that is more than a charged step */
    bool witnessed;
    Thread *parent, *children[2];
    uint64_t earliest; /* of the subtree, like `size` */
    Headcount size;
} TreePlace;

void tree_insert(Thread **root, Thread *thread);
void tree_remove(Thread **root, Thread *thread);
/* After a change of `due` or `witnessed`. */
void tree_update(Thread *thread);

Headcount tree_size(const Thread *root);
Headcount tree_count_before(const Thread *root, uint64_t position);
/* The first of those that are due soonest. */
Thread *tree_earliest(Thread *root);
Thread *tree_nth(Thread *root, Counted counted, uint32_t index);
/* The next after `position`, going round. NULL if the tree is empty. */
Thread *tree_after(Thread *root, uint64_t position);

#endif

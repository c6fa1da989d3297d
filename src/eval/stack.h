/* An evaluation context, as a stack of frames on the heap. */
#ifndef LIOFS_EVAL_STACK_H
#define LIOFS_EVAL_STACK_H

#include "core/node.h"

typedef enum {
    FRAME_APPLY,        /* [] term */
    FRAME_IF,           /* if [] then … else … */
    FRAME_STRICT_APPLY, /* f $! [] */
    FRAME_OPERAND,      /* argument `index` of a call; term is the one before */
    FRAME_BAG,          /* element `index`; term is the bag so far */
    FRAME_MATCH,        /* as FOCUS_MATCH, with term for first; [] is the place of test `index` */
    FRAME_FALLBACK,     /* the same; [] is the guards of the clause that test `index` ends */
    FRAME_TRY,          /* [] is a guard, and the second part of code the guards after it */
    FRAME_WRAP,         /* a newtype's constructor, applied to [] */
    FRAME_SHOW,         /* [] is the subject of the task `term` */
    FRAME_TEXT, /* term is the text so far; [] is the rest, or if `index` is 1 a character before
                   `rest` */
    FRAME_PRIVILEGE,   /* [] is the privilege of a call; or that is `label`, and [] the rest of the
                          call */
    FRAME_UPDATE,      /* no part of the term: `term` is to remember the value */
    FRAME_VALUE_FLOOR, /* no part of the term: under a term that is only to be shown */
    /* The frames from here on hold an action. */
    FRAME_FLOOR,      /* no part of the term: under a thread's */
    FRAME_BIND,       /* [] >>= k */
    FRAME_TO_LABELED, /* toLabeled label []; term is the raise to go back to */
    FRAME_WITH_REFS,  /* withRefs term [] */
    FRAME_CATCH,      /* catch [] h; label is the current label at which it was entered */
    FRAME_CLEARANCE,  /* withClearance label [] */
} FrameKind;

typedef struct {
    uint16_t kind;   /* a FrameKind */
    uint16_t is_old; /* it holds no young node, and nor do those under it */
    union {
        uint32_t index;
        Label label;
    };
    const Code *code;
    union {
        Env *env;
        Node *outer_scope;
        Term *rest;
        uint64_t started; /* of an update: the clock when reduction began */
    };
    Term *term;
} Frame;

/* The most frames that a move and the step after it push. */
enum { FRAME_MARGIN = 2 };

/* A floor lies under `items`, so even an empty stack has a top to look at. */
typedef struct {
    Frame *items, *top;
    Frame *limit; /* while the top is below this, there is room for the margin */
} Stack;

/* It takes no memory until it grows. `floor` is one of the two floors. */
Stack stack_new(FrameKind floor);
/* Leaves it as new. */
void stack_free(Memory *memory, Stack *stack);
/* Doubles its room. False if memory ran out. */
bool stack_grow(Memory *memory, Stack *stack);

static inline bool stack_has_room(const Stack *stack)
{
    return stack->top < stack->limit;
}

static inline size_t stack_depth(const Stack *stack)
{
    return (size_t)(stack->top + 1 - stack->items);
}

/* Keeps the outermost `depth` frames. */
static inline void stack_cut(Stack *stack, size_t depth)
{
    stack->top = stack->items + depth - 1;
}

/* For use outside the evaluator's moves, which have room already. False if memory ran out. */
static inline bool stack_push(Memory *memory, Stack *stack, Frame frame)
{
    if (!stack_has_room(stack) && !stack_grow(memory, stack))
        return false;
    *++stack->top = frame;
    return true;
}

static inline bool holds_action(const Frame *frame)
{
    return frame->kind >= FRAME_FLOOR;
}

#endif

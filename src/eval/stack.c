#include "eval/stack.h"

enum { FIRST_SIZE = 8 };

static const Frame FLOORS[] = {{.kind = FRAME_VALUE_FLOOR, .is_old = true},
                               {.kind = FRAME_FLOOR, .is_old = true}};

Stack stack_new(FrameKind floor)
{
    Frame *shared = (Frame *)&FLOORS[floor == FRAME_FLOOR];
    return (Stack){.items = shared + 1, .top = shared, .limit = shared};
}

/* NULL while its floor is a shared one. */
static Frame *block_of(const Stack *stack)
{
    return stack->limit < stack->items ? NULL : stack->items - 1;
}

void stack_free(Memory *memory, Stack *stack)
{
    Frame *block = block_of(stack);
    *stack = stack_new((FrameKind)stack->items[-1].kind);
    memory_free(memory, block);
}

bool stack_grow(Memory *memory, Stack *stack)
{
    Frame *block = block_of(stack), floor = stack->items[-1];
    size_t depth = stack_depth(stack);
    size_t size = block ? 2 * (size_t)(stack->limit + FRAME_MARGIN - block) : FIRST_SIZE;
    block = memory_resize(memory, block, size * sizeof *block);
    if (!block)
        return false;
    *block = floor;
    *stack =
        (Stack){.items = block + 1, .top = block + depth, .limit = block + size - FRAME_MARGIN};
    return true;
}

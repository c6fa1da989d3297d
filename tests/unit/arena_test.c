#include "base/arena.h"

#include <criterion/criterion.h>
#include <string.h>

static void fill_and_check(Arena *arena)
{
    static const size_t SIZES[] = {0, 1, 8, 500, 1023, 1024, 3, 100000, 0, 40000, 40000, 17};
    enum { COUNT = sizeof SIZES / sizeof *SIZES };
    static const char ZEROS[100000];
    char *pieces[COUNT];
    for (int i = 0; i < COUNT; i++) {
        pieces[i] = arena_allocate(arena, SIZES[i]);
        cr_assert_not_null(pieces[i]);
        cr_expect_eq(memcmp(pieces[i], ZEROS, SIZES[i]), 0);
        memset(pieces[i], 'a' + i, SIZES[i]);
    }
    for (int i = 0; i < COUNT; i++)
        cr_expect(!SIZES[i] || (pieces[i][0] == 'a' + i && pieces[i][SIZES[i] - 1] == 'a' + i));
}

Test(arena, pieces_are_zeroed_and_apart_also_after_a_reset)
{
    Memory memory = {.limit = SIZE_MAX / 2};
    Arena arena = {.memory = &memory};
    fill_and_check(&arena);
    arena_reset(&arena);
    fill_and_check(&arena);
    arena_free(&arena);
    cr_expect_eq(memory.used, 0);
}

Test(arena, a_reset_keeps_no_huge_block)
{
    Memory memory = {.limit = SIZE_MAX / 2};
    Arena arena = {.memory = &memory};
    cr_assert_not_null(arena_allocate(&arena, 1000000));
    arena_reset(&arena);
    cr_expect_eq(memory.used, 0);
}

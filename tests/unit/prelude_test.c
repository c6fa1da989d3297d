/* The prelude is loaded unchecked, so it is checked here. tests/conformance has its results. */
#include "support/harness.h"

#define PRELUDE "src/core/prelude.lio"

/* Stand-ins for the built-ins that only the prelude can name. */
static const char PRIVATE_NAMES[] = "advance :: Enum a => a -> Int -> a\nadvance = undefined\n"
                                    "bound :: Enum a => a -> Bool -> a\nbound = undefined\n";

static void for_each_name(void (*check_name)(const char *name))
{
    size_t count = 0;
    const char *line = strstr(file_text(PRELUDE), "\n-- * Definitions\n");
    cr_assert_not_null(line);
    for (; *line; line = strchr(line, '\n') + 1) {
        size_t length = strcspn(line, " \n");
        if (length > 0 && strncmp(line + length, " :: ", 4) == 0) {
            check_name(formatted("%.*s", (int)length, line));
            count++;
        }
    }
    cr_expect_gt(count, 150);
}

Test(prelude, is_a_well_typed_program_with_no_warnings)
{
    /* Its types come before this, and are left out: `compare` gives the real Ordering. */
    const char *rest = strstr(file_text(PRELUDE), "\ninfix");
    Printed printed = run(formatted("%s%smain = return ()\n", rest, PRIVATE_NAMES));
    cr_expect_eq(printed.status, LIOFS_DONE);
    cr_expect_str_empty(printed.errors);
}

static void expect_to_load(const char *name)
{
    expect_value(formatted("main = return (%s `seq` 1)", name), "1");
}

Test(prelude, each_definition_loads)
{
    for_each_name(expect_to_load);
}

static void expect_in_manual(const char *name)
{
    const char *bare = *name == '(' ? formatted("%.*s", (int)strlen(name) - 2, name + 1) : name;
    cr_expect(strstr(file_text("docs/haskell.md"), formatted("`%s`", bare)), "%s", name);
}

Test(prelude, the_manual_lists_each_name)
{
    for_each_name(expect_in_manual);
}

Test(prelude, failures_are_handled_as_in_haskell)
{
    expect_value("main = mapM try [return 1, fail (userError \"a\"), evaluate (error \"b\")]",
                 "[Right 1, Left \"a\", Left \"b\"]");
    expect_value("main = try (return undefined) >>= return . isRight", "True");
    expect_value("h :: SomeException -> LIO String\nh = return\nmain = handle h (throwLIO \"a\")",
                 "\"a\"");
}

/* `outcome` is what `try` gives, and what has been noted by then. */
static void expect_notes(const char *action, const char *outcome)
{
    expect_value(formatted("main = do\n  r <- newRef L \"\"\n"
                           "  let note s = modifyRef r (++ s) >> return s\n"
                           "  x <- try (%s)\n  notes <- readRef r\n  return (x, notes)",
                           action),
                 outcome);
}

Test(prelude, cleaning_up_happens_once_and_keeps_the_outcome)
{
    expect_notes("note \"a\" `finally` note \"z\"", "(Right \"a\", \"az\")");
    expect_notes("fail \"e\" `finally` note \"z\"", "(Left \"e\", \"z\")");
    expect_notes("note \"a\" `finally` (note \"z\" >> fail \"e\")", "(Left \"e\", \"az\")");
    expect_notes("note \"a\" `onException` note \"z\"", "(Right \"a\", \"a\")");
    expect_notes("fail \"e\" `onException` note \"z\"", "(Left \"e\", \"z\")");
    expect_notes("bracket (note \"a\") note (\\_ -> note \"b\")", "(Right \"b\", \"aba\")");
    expect_notes("bracket (note \"a\") note fail", "(Left \"a\", \"aa\")");
    expect_notes("bracket (fail \"e\") note note", "(Left \"e\", \"\")");
}

/* Whether `action` succeeds at A under `clearance`, and the label after it. */
static void expect_guard(const char *clearance, const char *action, const char *outcome)
{
    expect_value(formatted("{-# LATTICE L < A < H, L < B < H #-}\n{-# START A #-}\n"
                           "main = do { setClearance %s; x <- try (%s); l <- getLabel\n"
                           "; return (isRight x, l) }",
                           clearance, action),
                 outcome);
}

Test(prelude, guards_check_and_raise)
{
    expect_guard("H", "taint B", "(True, H)");
    expect_guard("H", "taint L", "(True, A)");
    expect_guard("A", "taint B", "(False, A)");
    expect_guard("H", "guardAlloc H", "(True, A)");
    expect_guard("H", "guardAlloc B", "(False, A)");
    expect_guard("A", "guardAlloc H", "(False, A)");
    expect_guard("H", "guardWrite H", "(True, H)");
    expect_guard("H", "guardWrite B", "(False, A)");
    expect_guard("A", "guardWrite H", "(False, A)");
}

Test(prelude, the_librarys_references_are_flow_insensitive)
{
    expect_value("new :: DCLabel -> DC (LIORef Int)\nnew l = newLIORef l 1\n"
                 "main = do { r <- new H; writeLIORef r 2; modifyLIORef r (* 3); l <- getLabel\n"
                 "; n <- readLIORef r; return (r, l, n) }",
                 "(fi#0, L, 6)");
}

static void expect_within(uint64_t mib, const char *expression, size_t value)
{
    Printed printed = run_with(formatted("n = %d\nmain = %s", SCALED(SCALED(1000000)), expression),
                               (Setup){.max_memory_mib = mib});
    cr_expect(strstr(printed.out, formatted("result: %zu\n", value)), "%s gave %.200s%.400s",
              expression, printed.out, printed.errors);
}

#define N ((size_t)SCALED(SCALED(1000000)))
#define DEFAULT_MEMORY 0

Test(prelude, long_lists_are_built_compared_and_shown)
{
    expect_within(DEFAULT_MEMORY, "return (foldr (\\_ k -> k + 1) 0 (reverse [1 .. n]))", N);
    expect_within(DEFAULT_MEMORY, "return (foldl (\\k _ -> k + 1) 0 [1 .. n])", N);
    expect_within(DEFAULT_MEMORY, "length <$> mapM return [1 .. n]", N);
    expect_within(DEFAULT_MEMORY, "return (if [1 .. n] < [1 .. n + 1] then n else 0)", N);
    expect_within(DEFAULT_MEMORY, "return (length (show (replicate n 7)))", 2 * N + 1);
}

/* A tenth of a million, in less than a tenth of the default memory. */
Test(prelude, long_lists_are_sorted)
{
    expect_within(64,
                  "let k = n `div` 10 in\n"
                  "  return (length (filter id (zipWith (==) [1 ..] (sort [k, k - 1 .. 1]))))",
                  N / 10);
}

Test(prelude, loops_over_ranges_take_constant_memory)
{
    static const char *const LOOPS[] = {
        "return (length [1 .. n])",
        "return (last [1 .. n])",
        "return (maximum [1 .. n])",
        "return (sum [1 | x <- [1 .. n], x > 0])",
        "return ([0 ..] !! n)",
        "return (head (dropWhile (< n) (map (+ 1) [1 ..])))",
        "return (foldl' (\\k _ -> k + 1) 0 [1 .. n])",
        "return (if all (> 0) [1 .. n] && n `elem` [1 ..] then n else 0)",
        "return (length (take n (cycle \"ab\")))",
        "foldM (\\_ x -> return x) 0 [1 .. n]",
        "do { r <- newRef L 0; forM_ [1 .. n] (\\i -> writeRef r $! i); readRef r }",
        "replicateM_ n (return ()) >> return n",
    };
    for (size_t i = 0; i < COUNT_OF(LOOPS); i++)
        expect_within(16, LOOPS[i], N);
}

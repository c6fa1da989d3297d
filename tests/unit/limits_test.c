/* Large programs work, and past a limit the refusal names it. tests/cli/limits.sh adds ulimit. */
#include "support/harness.h"
#include "support/json_reader.h"

#define MANY SCALED(50000)

static void expect_number(const char *source, size_t number)
{
    expect_value(source, formatted("%zu", number));
}

Test(limits, long_programs_work)
{
    expect_number(repeated("main = do\n  r <- newRef L 0\n",
                           "  x%1$zu <- readRef r; writeRef r $! x%1$zu + 1\n", MANY / 2,
                           "  readRef r"),
                  MANY / 2);
    expect_number(
        repeated("main = return f0\n", "f%zu = f%zu + 1\n", MANY, formatted("f%d = 0", MANY)),
        MANY);
    expect_number(repeated("main = do\n  let x0 = 0\n", "      x%2$zu = x%1$zu + 1\n", MANY,
                           formatted("  return x%d", MANY)),
                  MANY);
    expect_number(repeated("main = ", "return () >> ", MANY, "return 1"), 1);
    expect_number(repeated("main = return (0", " + 1", MANY, ")"), MANY);
}

Test(limits, deep_recursion_works)
{
    size_t depth = SCALED(SCALED(1000000));
    expect_number(
        formatted("f n = if n == 0 then 0 else 1 + f (n - 1)\nmain = return (f %zu)", depth),
        depth);
    expect_number(formatted("f n = if n == 0 then return 0 else f (n - 1) >>= \\x -> return (id x "
                            "+ 1)\nmain = f %zu",
                            depth),
                  depth);
}

static void expect_limit(const char *source, liofs_status status, const char *words)
{
    Printed printed = run_with(source, (Setup){.max_memory_mib = 200});
    cr_expect_eq(printed.status, status, "%.200s", source);
    expect_in(printed.errors, words);
}

Test(limits, nesting)
{
    static const char *const OPENERS[] = {
        "(", "id $ ", "\\x -> ", "do ", "if True then 1 else ", "let x = ", "{", "-("};
    for (size_t i = 0; i < COUNT_OF(OPENERS); i++)
        expect_limit(repeated("main = ", OPENERS[i], 20000, "1"), LIOFS_REJECTED,
                     "nesting limit of 1000");
    expect_limit(repeated("f :: ", "(", 20000, ""), LIOFS_REJECTED, "nesting limit of 1000");
    expect_limit(repeated("f = ", "f where f = ", 20000, ""), LIOFS_REJECTED,
                 "nesting limit of 1000");
    expect_limit(repeated("{-# LATTICE dc #-}\nmain = return @[", "(", 20000, "]"), LIOFS_REJECTED,
                 "nesting limit of 100 ");
    expect_in(run_with(repeated("", "if x {", 20000, ""), (Setup){.name = "t.imp"}).errors,
              "nesting limit of 1000");
    expect_in(
        run_with(repeated(repeated("", "if x {", 400, ""), "}", 400, ""), (Setup){.name = "t.imp"})
            .errors,
        "nesting limit of 1000");
}

Test(limits, sizes)
{
    expect_limit(repeated("f0 x = (x, x)\n", "f%2$zu = f%1$zu . f%1$zu\n", 30, ""), LIOFS_REJECTED,
                 "type is over the size limit");
    expect_limit(repeated("main = do\n  x0 <- getLabel\n", "  x%2$zu <- label L x%1$zu\n", 3000,
                          "  getLabel"),
                 LIOFS_REJECTED, "type is over the size limit");
    expect_limit("f s = f $! s ++ s\nmain = f \"a\"", LIOFS_LIMIT, "size limit of 16 MiB");
    expect_limit(
        repeated("{-# LATTICE powerset #-}\nmain = return @[q", ", principal%zu", 90000, "]"),
        LIOFS_REJECTED, "size limit of 1 MiB");
    expect_limit(repeated("{-# LATTICE N0", ", N%zu < N%zu", 5000, " #-}"), LIOFS_REJECTED,
                 "limit of 4096 labels");
    expect_limit(repeated("main = return ()", "\n-- a comment of thirty-two bytes", 600000, ""),
                 LIOFS_REJECTED, "source size limit of 16 MiB");
}

#ifndef LIOFS_COLLECT_ALWAYS
Test(limits, memory)
{
    static const char *const HUNGRY[] = {"f n = 1 + f n\nmain = output 1 >> output (f 1)",
                                         "main = newRef L 1 >> main", "main = forkLIO main >> main",
                                         "f n = 1 + f n\nmain = return (f 1)",
                                         "main = output \"kept for the JSON\" >> main"};
    for (size_t i = 0; i < COUNT_OF(HUNGRY); i++) {
        Printed printed = run_with(HUNGRY[i], (Setup){.format = LIOFS_JSON, .max_memory_mib = 4});
        cr_expect_eq(printed.status, LIOFS_LIMIT);
        expect_in(printed.errors, "memory limit of 4 MiB");
        cr_expect(json_covers(last_line(printed.out), "{\"status\": \"limit\", \"value\": null}"),
                  "%s", HUNGRY[i]);
    }
}
#endif

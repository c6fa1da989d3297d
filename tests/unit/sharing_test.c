/* Sharing must be invisible but for speed. */
#include "support/harness.h"
#include "support/json_reader.h"

static const char *const PROGRAMS[] = {
    "slow n = if n == 0 then 0 else slow (n - 1)\nmain = let x = slow 3 in output x >> output (x + "
    "x) >> return (x, x)",
    "shared = 1 + 2\nmain = let f n = if n == 0 then shared else f (n - 1) in output (f 2) >> "
    "output (f 1)",
    "input h at H = 1\nmain = do { r <- newRef L 0; toLabeled H (unlabel h); unlabel h; upgrade r "
    "H }",
    "main = do { r <- newRef L 0; withRefs {r} (writeRef r 1 >> output (1 `div` 0)) }",
    "say n = when (n > 0) (output n >> say (n - 1))\nmain = let n = 1 + 1 in forkLIO (say n) >> "
    "forkLIO (id undefined) >> say n",
    /* Calls of clauses that are entered at once, and some that have too many or few arguments. */
    "data T = E | N T Int T\n"
    "grow 0 _ _ _ _ = E\ngrow n a b c d = N (grow (n - 1) b c d a) a (grow (n - 1) d c b a)\n"
    "six 0 _ _ _ _ e = [e]\nsix n a b c d e = a : six (n - 1) b c d e a\n"
    "size E = 0\nsize (N l x r) = size l + x + size r\n"
    "main = output (size (grow 2 1 2 3 4)) >> print (six 2 1 2 3 4 5)",
    "data R = R { run :: Int -> Int }\n"
    "shown [] = []\nshown (x : xs) = show x : shown xs\n"
    "adder 0 = id\nadder n = (+ n)\nrs 0 = []\nrs n = R (adder n) : rs (n - 1)\n"
    "main = print (shown [\"\", \"a\"], adder 1 2, run (last (rs 2)) 3, head (shown [1, "
    "undefined]))",
};

/* A run without a trace shares work; a traced one takes every step. */
Test(sharing, every_step_limit_stops_both_at_the_same_place)
{
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) {
        Printed whole = run_json(PROGRAMS[i]);
        for (uint64_t limit = 1;; limit++) {
            Printed shared =
                run_with(PROGRAMS[i], (Setup){.format = LIOFS_JSON, .max_steps = limit});
            Printed stepped = run_with(
                PROGRAMS[i],
                (Setup){.format = LIOFS_JSON, .max_steps = limit, .trace = LIOFS_TRACE_ALL});
            cr_assert_str_eq(shared.out, last_line(stepped.out));
            cr_assert_str_eq(json_text(json_member(shared.out, "steps")),
                             formatted("%llu", (unsigned long long)limit));
            if (shared.status != LIOFS_LIMIT) {
                cr_expect_str_eq(shared.out, whole.out);
                break;
            }
        }
    }
}

#define DOUBLING "double n = if n == 0 then 0 else let x = double (n - 1) in x * x\n"

Test(sharing, counts_are_exact_far_beyond_what_could_be_run)
{
    /* c(0) = 4 and c(n) = 6 + d + 2 c(n - 1), where reducing the nth argument takes d steps. */
    uint64_t steps = 4 + 40;
    for (uint64_t depth = 40; depth-- > 0;)
        steps = 6 + depth + 2 * steps;
    Printed printed = run_json(DOUBLING "main = output (double 40)");
    cr_expect_str_eq(json_text(json_member(printed.out, "steps")),
                     formatted("%llu", (unsigned long long)steps + 2));
}

Test(sharing, a_sequential_count_saturates_and_a_concurrent_run_stops)
{
    cr_expect(
        json_covers(run_json(DOUBLING "main = output (double 100) >> return 7").out,
                    "{\"status\": \"done\", \"value\": \"7\", \"steps\": 9223372036854775807}"));
    cr_expect(json_covers(run_json(DOUBLING "main = forkLIO (output 1) >> output (double 100)").out,
                          "{\"status\": \"limit\", \"steps\": 9223372036854775807, \"output\": "
                          "[{\"value\": \"1\"}]}"));
}

Test(sharing, an_endless_thread_starves_no_one)
{
    Printed printed = run_with(
        "loop = loop\nmain = forkLIO (output (loop + 1)) >> forkLIO loop >> delay 3 >> output 1",
        (Setup){.max_steps = 500});
    cr_expect_eq(printed.status, LIOFS_LIMIT);
    expect_in(printed.out, "output at L: 1\n");
}

Test(sharing, endless_pure_loops_need_no_memory)
{
    static const char *const LOOPS[] = {
        "a = b\nb = a\nmain = output (a + 1)",
        "f n = id (f n)\nmain = output (f 0 + 1)",
        "main = output (fix id + 1)",
        "main = let loop n = output n >> (loop $! n + 1) in loop 0 >> loop 0",
        "f r = withRefs {r} (readRef r >>= readRef >> f r)\nmain = newRef L 1 >>= newRef H >>= f",
    };
    for (size_t i = 0; i < COUNT_OF(LOOPS); i++)
        expect_in(
            run_with(LOOPS[i], (Setup){.max_steps = SCALED(1000000), .max_memory_mib = 2}).errors,
            "--max-steps");
}

Test(sharing, showing_is_bounded_too)
{
    Printed endless = run_with("loop = loop\nmain = return (1, loop)", (Setup){.max_steps = 100});
    cr_expect_eq(endless.status, LIOFS_LIMIT);
    expect_in(endless.errors, "the result cannot be shown");
    cr_expect(json_covers(
        run_json("spin n = spin (n + 1)\nmain = newRef L (spin 0 + 1) >> return ()").out,
        "{\"status\": \"done\", \"store\": [{\"value\": \"<unfinished>\"}]}"));
}

/* Long and endless runs, and the calls behind a stop. */
#include "support/harness.h"
#include "support/json_reader.h"

#define FIBONACCI "go n a b = if n == 0 then a else go (n - 1) b (a + b)\n"

Test(work, effects_and_cells_of_a_run_with_billions_of_steps)
{
    const char *source = FIBONACCI "main = newRef L (go 45 0 1) >>= readRef >>= output";
    Printed traced = run_with(source, (Setup){.format = LIOFS_JSON, .trace = LIOFS_TRACE_EFFECTS});
    cr_expect_str_eq(last_line(traced.out), run_json(source).out);
    expect_in(traced.out, "{\"step\": 1836313223, \"thread\": 0, \"rule\": \"output\"");
    expect_in(traced.out, "\"labelOnLabel\": \"L\", \"value\": \"1134903170\"");
}

#ifndef LIOFS_COLLECT_ALWAYS /* a deep stack is marked at every move */
Test(work, a_value_that_needs_itself_is_named_at_its_definition)
{
    static const char *const CASES[][2] = {
        {"main = do\n  let x = 1\n  let x = x + 1\n  output x",
         "3:7: error: `x` is defined by itself"},
        {"xs = map (+ 1) (1 : drop 1 xs)\nmain = print (take 3 xs)",
         "1:6: error: a value that `map` computes here is defined by itself"},
        {"up [] = []\nup (x : r) = x + 1 : up r\nxs = up (1 : drop 1 xs)\nmain = print (take 3 xs)",
         "3:6: error: a value that `up` computes here is defined by itself"},
        {"n = n\nmain = output (n + 1)", "1:1: error: `n` is defined by itself"},
        {"main = return y where y = 2 * y", "1:23: error: `y` is defined by itself"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Printed printed = run(CASES[i][0]);
        cr_expect_eq(printed.status, LIOFS_LIMIT);
        expect_in(printed.errors, CASES[i][1]);
    }
    expect_value("main = let x = x + 1 in return 2", "2");
}
#endif

Test(work, a_stop_names_the_calls_that_led_to_it)
{
    Printed printed =
        run("input s at H = 1\nsay m = output m\nend n = if n == 0 then say 0 else end (n - 1)\n"
            "main = say 1 >> unlabel s >> end 3");
    expect_in(printed.errors, "this is in `say`, which was called at 3:24\n"
                              "  note: that is in `end`, which was called at 4:30\n  help");
    expect_in(run("half n = 1 `div` n\nmain = output (half 0)").errors, "called at 2:16");
}

Test(work, a_recursive_let_is_traced_by_its_name)
{
    Printed printed =
        run_with("main = let go n = if n == 0 then 0 else go (n - 1) in output (go 1)",
                 (Setup){.trace = LIOFS_TRACE_ALL});
    expect_in(printed.out, "output (⟦go⟧ 1)");
    expect_not_in(printed.out, "fix (");
}

Test(work, variants_combine_unless_they_replace_one_rule)
{
    const char *source =
        "input s at H = 1\nmain = do { r <- newRef L 0; unlabel s; writeRef r 1; output 1 }";
    cr_expect_eq(run_with(source, (Setup){.variant = "naive"}).status, LIOFS_VIOLATION);
    cr_expect_eq(run_with(source, (Setup){.variant = "naive,no-check-output"}).status, LIOFS_DONE);
    expect_in(run_with(source, (Setup){.variant = "naive,no-check-writeRef-fs"}).errors,
              "only one can apply");
}

Test(work, what_a_budget_lets_an_observer_see_does_not_depend_on_secret_work)
{
    const char *source =
        "input h at H = True\nslow n = if n == 0 then 0 else slow $! n - 1\n" FIBONACCI
        "main = let x = slow 300000 in do\n  newRef L x\n  newRef L (go 45 0 1)\n"
        "  toLabeled H (unlabel h >>= \\b -> when b (outputAt H x))";
    Setup setup = {.format = LIOFS_JSON, .observer = "L", .input = "h", .value = "True"};
    for (setup.trace = LIOFS_NO_TRACE; SCALED(100) == 100 && setup.trace <= LIOFS_TRACE_EFFECTS;
         setup.trace++) {
        Setup other = setup;
        other.value = "False";
        Printed printed = run_with(source, setup);
        cr_expect_str_eq(printed.out, run_with(source, other).out);
        expect_in(printed.out, "\"<unfinished>\"");
        expect_in(printed.out, "\"1134903170\"");
    }
}

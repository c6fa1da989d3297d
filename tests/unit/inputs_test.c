/* Setting inputs to structured values. */
#include "support/harness.h"

static const char PROGRAM[] =
    "data Bid = Pass | Bid { who :: String, amount :: Maybe Int } deriving Show\n"
    "input x at L = ([Pass], 'a', H)\n"
    "main = unlabel x >>= \\v -> output v >> return v";

static liofs_interpreter *loaded_within(uint64_t mebibytes)
{
    liofs_options options = liofs_default_options();
    options.max_memory_mib = mebibytes;
    liofs_interpreter *lio = liofs_new(&options);
    cr_assert_eq(liofs_load(lio, "t.lio", PROGRAM, strlen(PROGRAM)), LIOFS_OK);
    return lio;
}

static void expect_output(liofs_interpreter *lio, const char *literal, const char *shown)
{
    cr_assert_eq(liofs_set_input(lio, "x", literal), LIOFS_OK, "%s", literal);
    cr_assert_eq(liofs_run(lio), LIOFS_DONE);
    cr_expect_str_eq(liofs_get_output(lio, 0).value, shown);
}

Test(inputs, outputs_and_results_read_back)
{
    const char *shown = "([Bid {who = \"\\NUL\\SO\\&Hé\", amount = Just (-3)},Bid {who = \"\", "
                        "amount = Nothing},Pass],'\\'',L)";
    liofs_interpreter *lio = loaded_within(64);
    expect_output(lio, "([Bid \"\\0\\14H\\233\" (Just (-0x3)), Bid [] Nothing, Pass], '\\39', L)",
                  shown);
    expect_output(lio, liofs_get_output(lio, 0).value, shown);
    expect_output(lio, liofs_get_result(lio).value, shown);
    liofs_free(lio);
}

Test(inputs, a_wrong_value_is_refused_and_the_old_one_stays)
{
    static const char *const WRONG[] = {"([1], 'a', L)",
                                        "([Bid \"a\"], 'a', L)",
                                        "([], 'a')",
                                        "([], 'a', Z)",
                                        "([], succ 'a', L)",
                                        "([Pass, 'a', L)",
                                        "([Fold], 'a', L)",
                                        "",
                                        "([Bid {who = \"\"}], 'a', L)"};
    liofs_interpreter *lio = loaded_within(64);
    expect_output(lio, "([], 'z', L)", "([],'z',L)");
    for (size_t i = 0; i < sizeof WRONG / sizeof *WRONG; i++) {
        cr_expect_eq(liofs_set_input(lio, "x", WRONG[i]), LIOFS_REJECTED, "%s", WRONG[i]);
        cr_expect_eq(liofs_diagnostic_count(lio), 1);
        expect_in(liofs_get_diagnostic(lio, 0).text, "has type ([Bid], Char, Label), so");
        expect_in(liofs_get_diagnostic(lio, 0).text, "at column ");
    }
    cr_assert_eq(liofs_run(lio), LIOFS_DONE);
    cr_expect_str_eq(liofs_get_output(lio, 0).value, "([],'z',L)");
    liofs_free(lio);
}

Test(inputs, setting_again_and_again_takes_bounded_memory)
{
    liofs_interpreter *lio = loaded_within(4);
    const char *values[] = {repeated("([", "Bid \"%zu\" (Just %zu), ", 50, "Pass], 'a', L)"),
                            "([], 'b', H)", "([2], 'b', H)"};
    for (size_t i = 0; i < 3000; i++)
        cr_assert_eq(liofs_set_input(lio, "x", values[i % 3]),
                     i % 3 == 2 ? LIOFS_REJECTED : LIOFS_OK);
    liofs_free(lio);
}

static liofs_limit limit_of(const char *source, liofs_options options)
{
    liofs_interpreter *lio = liofs_new(&options);
    cr_assert_eq(liofs_load(lio, "t.lio", source, strlen(source)), LIOFS_OK);
    liofs_run(lio);
    liofs_limit limit = liofs_limit_met(lio);
    Text out = {0};
    liofs_write_run(lio, LIOFS_TEXT, LIOFS_NO_TRACE, text_writer(&out));
    cr_expect_eq(liofs_limit_met(lio), limit);
    text_free(&out);
    liofs_free(lio);
    return limit;
}

Test(api, tells_which_limit_was_met)
{
    const char *endless = "go n = return () >> (go $! n + 1)\nmain = go 0";
    liofs_options steps = liofs_default_options(), work = steps;
    steps.max_steps = work.max_work = 1000;
    cr_expect_eq(limit_of("main = return ()", steps), LIOFS_LIMIT_NONE);
    cr_expect_eq(limit_of(endless, steps), LIOFS_LIMIT_STEPS);
    cr_expect_eq(limit_of(endless, work), LIOFS_LIMIT_WORK);
#ifndef LIOFS_COLLECT_ALWAYS /* a deep stack is marked at every move */
    liofs_options memory = liofs_default_options();
    memory.max_memory_mib = 2;
    cr_expect_eq(limit_of("f n = 1 + f n\nmain = output (f 0)", memory), LIOFS_LIMIT_MEMORY);
    cr_expect_eq(limit_of("x = x + 1\nmain = output x", liofs_default_options()),
                 LIOFS_LIMIT_CIRCULAR);
#endif
    work.observer = "L";
    cr_expect_eq(limit_of(endless, work), LIOFS_LIMIT_HIDDEN);
    cr_expect_eq(liofs_limit_met(NULL), LIOFS_LIMIT_NONE);
}

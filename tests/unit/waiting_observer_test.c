/* What an observer sees of the rest of LIO is the same, byte for byte, whatever the secret. */
#include "support/harness.h"

#define SECRET "input s at H = False\nspin = return () >> spin\nask = unlabel s\n"

static liofs_status write_page(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_trace_page(lio, LIOFS_JSON, setup.trace, out);
}

static Printed seen(const char *source, Setup setup, const char *secret, bool as_page)
{
    setup.observer = "L";
    setup.input = "s";
    setup.value = secret;
    setup.max_steps = 2000;
    return as_page ? perform_on(source, setup, write_page) : run_with(source, setup);
}

static void expect_alike_as(const char *source, Setup setup, bool as_page)
{
    Printed one = seen(source, setup, "False", as_page),
            other = seen(source, setup, "True", as_page);
    cr_expect_eq(one.status, other.status);
    cr_expect_str_eq(one.out, other.out);
    cr_expect_str_eq(one.errors, other.errors);
}

/* Returns the JSON. */
static const char *expect_alike(const char *main, liofs_status status)
{
    const char *source = formatted(SECRET "main = %s\n", main);
    static const liofs_format FORMATS[] = {LIOFS_TEXT, LIOFS_JSON, LIOFS_LATEX};
    static const liofs_trace TRACES[] = {LIOFS_NO_TRACE, LIOFS_TRACE_EFFECTS, LIOFS_TRACE_ALL};
    for (size_t i = 0; i < COUNT_OF(TRACES); i++) {
        for (size_t j = 0; j < COUNT_OF(FORMATS); j++)
            expect_alike_as(source, (Setup){.format = FORMATS[j], .trace = TRACES[i]}, false);
        expect_alike_as(source, (Setup){.trace = TRACES[i]}, true);
    }
    Setup json = {.format = LIOFS_JSON, .max_steps = 2000, .input = "s", .value = "True"};
    const char *whole = run_with(source, json).out;
    json.value = "False";
    cr_expect_str_neq(whole, run_with(source, json).out, "the secret must make a difference");
    Printed printed = seen(source, json, "True", false);
    cr_expect_eq(printed.status, status, "%s", printed.errors);
    return printed.out;
}

Test(waiting_observer, a_blocked_first_thread_looks_like_one_at_a_limit)
{
    expect_not_in(expect_alike("forkLIO (ask >>= \\b -> when b spin) >> newEmptyLMVar L >>= "
                               "takeLMVar >>= \\() -> return ()",
                               LIOFS_LIMIT),
                  "blocked");
}

Test(waiting_observer, a_hidden_first_thread_may_block_or_loop)
{
    expect_alike("ask >>= \\b -> if b then spin else newLMVar H () >>= \\m -> putLMVar m ()",
                 LIOFS_LIMIT);
}

Test(waiting_observer, the_result_is_kept_while_a_visible_thread_waits)
{
    expect_in(expect_alike("forkLIO (ask >>= \\b -> when b spin) >> "
                           "forkLIO (newEmptyLMVar L >>= takeLMVar) >> return 42",
                           LIOFS_DONE),
              "\"42\"");
}

Test(waiting_observer, hidden_threads_may_end_block_or_loop)
{
    expect_alike("forkLIO (ask >>= \\b -> when b (newEmptyLMVar H >>= takeLMVar))", LIOFS_DONE);
    expect_alike("forkLIO (ask >>= \\b -> if b then spin else newEmptyLMVar H >>= takeLMVar)",
                 LIOFS_DONE);
}

Test(waiting_observer, those_that_wait_for_a_hidden_thread_are_hidden)
{
    expect_alike("do { a <- lFork L (ask >>= \\b -> when b spin); b <- lFork L (lWait a); "
                 "forkLIO (lWait b); forkLIO (delay 9 >> lWait a); delay 20; output 1 }",
                 LIOFS_DONE);
}

Test(waiting_observer, catching_a_failed_wait_does_not_tell_when)
{
    expect_alike("do { a <- lFork L (ask >>= \\b -> when b (delay 5)); "
                 "forkLIO (catch (lWait a) (\\e -> return ())); delay 20; output 1 }",
                 LIOFS_DONE);
}

Test(waiting_observer, whether_a_secret_mvar_is_full_is_hidden)
{
    expect_not_in(expect_alike("newLMVar H () >>= \\m -> "
                               "toLabeled H (ask >>= \\b -> when b (takeLMVar m)) >> return m",
                               LIOFS_DONE),
                  "<empty>");
}

Test(waiting_observer, a_secret_message_and_clearance_are_hidden)
{
    const char *json =
        expect_alike("ask >>= \\b -> setClearance H >> if b then throwLIO \"psst\" else undefined",
                     LIOFS_VIOLATION);
    expect_not_in(json, "psst");
    expect_not_in(json, "\"H\"");
}

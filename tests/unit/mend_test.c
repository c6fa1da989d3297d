/* Mends: what they change, what they keep, and who is told of them. */
#include "support/failing.h"
#include "support/harness.h"

#include <liofs/mend.h>

#define SECRET "input s at H = 1\n"
#define FLAG "input h at H = False\n"
#define WRITE SECRET "main = do\n  r <- newRef L 0\n  unlabel s >>= writeRef r\n"

static liofs_status write_mend(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_mend(lio, LIOFS_THOROUGH, setup.format, out);
}

static Printed mend(const char *source)
{
    return perform_on(source, (Setup){0}, write_mend);
}

static void expect_mend_with(Setup setup, const char *source, const char *part)
{
    Printed printed = perform_on(source, setup, write_mend);
    cr_assert_eq(printed.status, LIOFS_OK, "%s\n%s", source, printed.errors);
    expect_in(printed.out, part);
    cr_expect_eq(run_with(printed.out, setup).status, LIOFS_DONE, "%s", printed.out);
}

static void expect_mend(const char *source, const char *part)
{
    expect_mend_with((Setup){0}, source, part);
}

static void expect_none(const char *source, liofs_status status, const char *reason)
{
    Printed printed = mend(source);
    cr_expect_eq(printed.status, status, "%s\n%s", source, printed.out);
    cr_expect_str_empty(printed.out);
    expect_in(printed.errors, reason);
}

Test(mend, a_program_that_runs_is_unchanged)
{
    const char *source = SECRET "-- fine\nmain  =  output 1";
    cr_expect_eq(mend(source).status, LIOFS_DONE);
    cr_expect_str_eq(mend(source).out, source);
}

Test(mend, keeps_comments_and_layout)
{
    expect_mend(SECRET "main = do\n\tr <- newRef L 0 -- one\n\t-- two\n\tunlabel s >>= writeRef r",
                "-- one\n\tupgrade r H\n\t-- two\n\tunlabel s");
    expect_mend(SECRET "main = do {\n  r <- newRef L 0;\n  unlabel s >>= writeRef r }",
                "0;\n  upgrade r H;\n  unlabel");
    expect_mend(SECRET "main = do { r <- newRef L 0; unlabel s >>= writeRef r }",
                "0; upgrade r H; unlabel");
    expect_mend("{-# LATTICE L < High #-}\ninput s at High = 1\n"
                "main = toLabeled L $ do n <- unlabel s\n"
                "                        return n\n",
                "toLabeled High $ do n <- unlabel s\n                           return n\n");
}

Test(mend, comments_go_with_their_statements)
{
    expect_mend(SECRET "main = do\n  r <- newRef L 0 -- {a}\n  {- b\n\n-}\n  -- {c}\n"
                       "  unlabel s >>= writeRef r",
                "{a}\n  upgrade r H\n  {- b\n\n-}\n  -- {c}\n  unlabel");
    expect_mend(SECRET "main = do\n  r <- newRef L 0 {- a\n  -- b -}\n  unlabel s >>= writeRef r",
                "-- b -}\n  upgrade r H\n  unlabel");
    expect_mend(SECRET "main = do\n  n <- unlabel s\n  -- a\n\n-- b\n  outputAt H n\n  -- c\n"
                       "  output 1",
                "  toLabeled H $ do n <- unlabel s\n"
                "                   -- a\n\n-- b\n"
                "                   outputAt H n\n  -- c\n");
    expect_mend(SECRET "main = do\n  r <- newRef L 0\n  when True $ do\n    n <- unlabel s\n"
                       "    -- a\n    upgrade r H -- b\n    writeRef r n",
                "0\n  -- a\n  upgrade r H -- b\n  when True $ do\n    n <- unlabel s\n    write");
    expect_mend(SECRET "main = do\n  r <- newRef L 0\n  n <- unlabel s\n  {- a\n  b\n  -}\n"
                       "  upgrade r H\n  writeRef r n",
                "0\n  {- a\n  b\n  -}\n  upgrade r H\n  n <- unlabel s\n");
    expect_mend(SECRET "main = newRef L 0 >>= \\r -> do n <- unlabel s\n"
                       "                               upgrade r H -- a\n"
                       "                               writeRef r n",
                "unlabel s\n                               -- a\n");
}

Test(mend, raises_an_upgrade_rather_than_add_another)
{
    expect_mend("{-# LATTICE L < M < H #-}\ninput m at M = 1\n" SECRET
                "main = do\n  r <- newRef L 0\n  upgrade r M\n"
                "  forM_ [m, s] (unlabel >=> writeRef r)",
                "0\n  upgrade r H\n  forM_");
}

Test(mend, uses_the_names_in_scope)
{
    expect_mend(SECRET "peek = unlabel s\nmain = do { log <- newRef L 0; peek >>= writeRef log }",
                "upgrade log H; peek");
    expect_mend(SECRET "main = toLabeled L (newRef L 0) >>= unlabel >>= \\r -> unlabel s >>= "
                       "writeRef r",
                "\\r -> upgrade r H >> unlabel s");
    expect_mend(WRITE "upgrade = 0\n", "Prelude.upgrade r H");
    expect_mend("main = do\n  a <- newRef L 0\n  withRefs {} $\n    withRefs {} (readRef a)\n",
                "withRefs {a} $\n    withRefs {a} (");
}

Test(mend, encloses_a_read)
{
    expect_mend(SECRET "main = do\n  n <- unlabel s\n  outputAt H n\n  output 0\n",
                "  toLabeled H $ do n <- unlabel s\n                   outputAt H n\n  output");
    expect_mend(SECRET "main = unlabel s >>= \\n -> outputAt H n >> output 0",
                "toLabeled H (unlabel s >>= \\n -> outputAt H n) >> output 0");
}

Test(mend, encloses_statements_that_share_lines_with_others)
{
    expect_mend(SECRET "main = do output 1; n <- unlabel s\n"
                       "          outputAt H n; output 2\n",
                "do output 1; toLabeled H (do n <- unlabel s\n"
                "                                    outputAt H n); output 2\n");
}

Test(mend, holds_for_other_secrets)
{
    expect_mend(FLAG "main = do\n  r <- newRef L 0\n  b <- unlabel h\n  when b (writeRef r 1)\n",
                "upgrade r H");
    expect_mend(SECRET "main = do\n  a <- newRef L 0\n  b <- newRef L 0\n  n <- unlabel s\n"
                       "  writeRef a 1\n  when (n * 3 == 12321) (writeRef b 1)\n",
                "upgrade b H");
}

Test(mend, starts_from_the_inputs_that_were_set)
{
    const char *source = SECRET "input p at L = 0\nmain = do\n  r <- newRef L 0\n  n <- unlabel p\n"
                                "  when (n == 7) (unlabel s >>= writeRef r)\n";
    cr_expect_eq(mend(source).status, LIOFS_DONE);
    expect_mend_with((Setup){.input = "p", .value = "7"}, source, "upgrade r H");
}

Test(mend, changes_no_output_of_a_run_that_worked)
{
    expect_none(FLAG "main = do\n  r <- newRef L 0\n"
                     "  toLabeled H (unlabel h >>= \\b -> when b (writeRef r 1))\n"
                     "  labelOfFS r >>= output\n",
                LIOFS_VIOLATION, "would change the output");
}

Test(mend, never_lowers_what_the_author_labeled)
{
    expect_none("main = newRef H 42 >>= readRef >>= output", LIOFS_VIOLATION, "no mend");
    expect_none("main = label H 42 >>= unlabel >>= output", LIOFS_VIOLATION, "no mend");
}

Test(mend, shows_a_real_leak)
{
    expect_none(FLAG "main = unlabel h >>= \\b -> when b (output 1)", LIOFS_LEAK,
                "L would see nothing with h=False, and 1 with h=True");
    expect_in(
        perform_on(FLAG "main = unlabel h >>= output", (Setup){.format = LIOFS_JSON}, write_mend)
            .out,
        "\"leak\": [\"h=False\", \"h=True\"]");
}

Test(mend, other_failures_are_not_mended)
{
    expect_none("main = output (1 `div` 0)", LIOFS_VIOLATION, "the monitor stops nothing");
    expect_none(WRITE "  throwLIO \"no\"\n", LIOFS_VIOLATION, "but then the run ends in an exce");
    expect_in(run(WRITE "  throwLIO \"no\"\n").errors, "gets past this stop:\n");
}

Test(mend, many_stops_are_mended_one_by_one)
{
    const char *source =
        repeated(SECRET "main = do\n", "  r%zu <- newRef L %zu\n", 10, "  n <- unlabel s\n");
    for (int i = 0; i < 10; i++)
        source = formatted("%s  writeRef r%d n\n", source, i);
    expect_mend(source, "upgrade r9 H");
}

Test(mend, an_observer_is_told_nothing)
{
    expect_in(run(WRITE).errors, "help:");
    for (const char *observer = "L\0H\0"; *observer; observer += 2) {
        Setup setup = {.observer = observer};
        expect_not_in(run_with(WRITE, setup).errors, "help:");
        expect_not_in(run_with(WRITE, setup).errors, "mend");
        cr_expect_eq(perform_on(WRITE, setup, write_mend).status, LIOFS_REJECTED);
    }
}

static bool discard(void *context, const char *text, size_t length)
{
    (void)text;
    *(size_t *)context += length;
    return true;
}

/* Returns the number of allocations that were made. */
static size_t mend_while_failing(const char *name, const char *source, size_t countdown,
                                 liofs_status expected)
{
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(liofs_load(lio, name, source, strlen(source)), LIOFS_OK);
    size_t written = 0;
    failure = (Failure){.armed = true, .for_good = countdown % 2, .countdown = countdown};
    liofs_status status = liofs_write_mended_file(lio, source, strlen(source), true,
                                                  (liofs_writer){discard, &written});
    failure.armed = false;
    cr_assert_eq(status, failure.struck ? LIOFS_LIMIT : expected, "failing at %zu: %d", countdown,
                 status);
    cr_assert_eq(written > 0, status == LIOFS_OK);
    liofs_free(lio);
    return countdown - failure.countdown;
}

static void survives_failures(const char *name, const char *source, liofs_status expected)
{
    size_t allocations = mend_while_failing(name, source, SIZE_MAX, expected);
    cr_assert_lt(0, allocations);
    for (size_t countdown = 0; countdown < allocations; countdown += 1 + allocations / SCALED(1500))
        mend_while_failing(name, source, countdown, expected);
}

Test(mend, any_allocation_can_fail)
{
    survives_failures("a.lio",
                      FLAG "main = do\n  r <- newRef L False\n  b <- unlabel h\n"
                           "  withRefs {} (writeRef r b)\n  output 0\n  outputAt H b\n",
                      LIOFS_OK);
    survives_failures("a.lio", FLAG "main = unlabel h >>= output", LIOFS_LEAK);
    survives_failures("a.imp", FLAG "if h { x := 1 }\n", LIOFS_OK);
}

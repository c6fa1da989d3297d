#include "support/harness.h"
#include "support/json_reader.h"

#define SECRET "input h at H = True\n"

static liofs_status search_program(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_search_program(lio, (liofs_search){.seed = 1, .format = setup.format}, out);
}

static Printed ni(const char *source, const char *variant)
{
    return perform_on(source, (Setup){.variant = variant, .max_steps = 2000}, search_program);
}

Test(ni, the_attacks_leak_only_under_naive)
{
    static const char *const ATTACKS[] = {"label", "no-label-of", "threads"};
    for (size_t i = 0; i < COUNT_OF(ATTACKS); i++) {
        const char *source = file_text(formatted("examples/attack-%s.lio", ATTACKS[i]));
        cr_expect_eq(ni(source, "naive").status, LIOFS_LEAK);
        cr_expect_eq(ni(source, NULL).status, LIOFS_OK);
    }
}

Test(ni, finds_a_leak_behind_one_of_the_programs_constants)
{
    const char *leak = "main = do { r <- newRef L (); toLabeled H (do { x <- unlabel a; when (%s) "
                       "(writeRef r ()) }) }";
    const char *others = repeated("", "input other%zu at H = 0\n", SCALED(12), "");
    expect_in(
        ni(formatted("%sinput a at H = 0\n%s", others, formatted(leak, "x == 73519")), "naive").out,
        "--set a=73519\n");
    expect_in(
        ni(formatted("input a at H = 0\n%s", formatted(leak, "x > 500 && x < 502")), "naive").out,
        "--set a=501\n");
    expect_in(
        ni(formatted("input a at H = 0\n%s", formatted(leak, "x * 2 + 10 == 94")), "naive").out,
        "--set a=42\n");
    expect_in(
        ni(formatted("input a at H = \"\"\n%s", formatted(leak, "x == \"it's\"")), "naive").out,
        "--set 'a=\"it'\\''s\"'\n");
}

Test(ni, tries_observers_above_the_public_one)
{
    Printed printed =
        ni("{-# LATTICE L < M < H #-}\n" SECRET "input m at M = ()\n"
           "main = do { unlabel m; r <- newRef M (); unlabel h >>= \\s -> when s (writeRef r ()) }",
           "naive");
    expect_in(printed.out, "an observer at M");
}

Test(ni, termination_and_addresses_are_no_leak)
{
    Printed printed =
        ni(SECRET "loop = loop\nmain = toLabeled H (unlabel h >>= \\s -> when s loop) >> output 1",
           NULL);
    cr_expect_eq(printed.status, LIOFS_OK);
    expect_in(printed.out, "Only termination differs");
    expect_in(printed.out, "1 of 2 runs finished, and 1 hit the step limit");
    cr_expect_eq(ni(SECRET "main = toLabeled H (unlabel h >>= \\s -> when s (newRef H 1 >> return "
                           "())) >> newRef L 2",
                    NULL)
                     .status,
                 LIOFS_OK);
}

Test(ni, with_threads_only_what_the_observer_sees_counts)
{
    const char *child = SECRET "loop = loop\ncount n = output n >> (count $! n + 1)\nchild = "
                               "forkLIO (unlabel h >>= \\s -> when s (forkLIO loop))\n";
    cr_expect_eq(ni(formatted("%smain = child >> output 1", child), NULL).status, LIOFS_OK);
    cr_expect_eq(ni(formatted("%smain = child >> count 0", child), NULL).status, LIOFS_OK);
    const char *leaky = "main = do { r <- newRef L (); forkLIO (unlabel h >>= \\s -> when s "
                        "(writeRef r ()) >> loop); child }";
    cr_expect_eq(ni(formatted("%s%s", child, leaky), "naive").status, LIOFS_LEAK);
}

Test(ni, an_observer_learns_nothing_from_how_a_secret_block_failed)
{
    const char *source =
        SECRET "main = unlabel h >>= \\s -> if s\n  then output \"one\"\n  else undefined";
    for (int format = LIOFS_TEXT; format <= LIOFS_JSON; format++) {
        Setup setup = {.observer = "L",
                       .format = (liofs_format)format,
                       .trace = LIOFS_TRACE_ALL,
                       .input = "h",
                       .value = "True"};
        Printed one = run_with(source, setup);
        setup.value = "False";
        Printed other = run_with(source, setup);
        cr_expect_str_eq(one.out, other.out);
        cr_expect_str_eq(one.errors,
                         "liofs: error: the run stopped at a label that L may not see\n");
        cr_expect_str_eq(other.errors, one.errors);
    }
}

Test(ni, an_observer_is_quoted_no_secret_and_told_of_no_particular_limit)
{
    Printed printed =
        run_with("input s at H = \"hush\"; main = output (1 `div` 0)", (Setup){.observer = "L"});
    expect_in(printed.errors, "| input s at H = •; main = output (1 `div` 0)\n      |              "
                              "                    ^^^^^^^^^ ");
    Setup setup = {.observer = "L", .max_memory_mib = 1, .max_steps = SCALED(1000000)};
    cr_expect_str_eq(
        run_with(SECRET "f x = 1 + f x\nmain = unlabel h >> outputAt H (f 1)", setup).errors,
        run_with(SECRET "main = unlabel h >> main", setup).errors);
}

static liofs_status search_rules(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_search_rules(lio, (liofs_search){.seed = 5, .format = LIOFS_JSON}, out);
}

Test(ni, fuzz_finds_each_leaking_variant_and_shrinks_it)
{
    static const char *const VARIANTS[] = {"upgrade-all", "naive", "unguarded-closure",
                                           "unguarded-admit"};
    for (size_t i = 0; i < (SCALED(100) < 100 ? 1 : COUNT_OF(VARIANTS)); i++) {
        Printed printed = perform_on(NULL, (Setup){.variant = VARIANTS[i]}, search_rules);
        cr_assert_eq(printed.status, LIOFS_LEAK, "%s", VARIANTS[i]);
        const char *program = json_text(json_member(printed.out, "program"));
        size_t lines = 0;
        for (const char *at = program; *at; at++)
            lines += *at == '\n';
        cr_expect_leq(lines, 20, "%s", program);
        cr_expect_eq(ni(program, VARIANTS[i]).status, LIOFS_LEAK, "%s", program);
        cr_expect_eq(ni(program, NULL).status, LIOFS_OK, "%s", program);
    }
}

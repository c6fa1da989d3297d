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

Test(ni, tries_observers_that_only_an_edit_or_a_privilege_leads_to)
{
    const char *tell = "\nmain = do { x <- %s h; l <- getLabel; outputAt l x }";
    Printed edited = perform_on(
        formatted("input h at H = True%s", formatted(tell, "unlabel")),
        (Setup){.lattice = "L < M < H", .edits = "unlabel: cur := cur ⊔ (l ⊓ M)"}, search_program);
    cr_expect_eq(edited.status, LIOFS_LEAK);
    expect_in(edited.out, "an observer at M");
    Printed released = perform_on(formatted("input h at @[a, b] = True\nprivilege p for @[a]%s",
                                            formatted(tell, "unlabelP p")),
                                  (Setup){.lattice = "powerset"}, search_program);
    cr_expect_eq(released.status, LIOFS_OK);
    expect_in(released.out, "Declassification: an observer at @[b]");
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

Test(ni, a_result_reads_the_same_in_a_run_that_is_cut_short)
{
    const char *source =
        SECRET "loop = loop\nmain = do { r <- newRef L (); forkLIO (unlabel h >>= \\s -> when s "
               "(writeRef r ())); delay 50; l <- labelOfFS r; forkLIO (when (l == H) loop); "
               "return (filter (const False) \"a\") }";
    Printed printed = ni(source, "naive");
    cr_expect_eq(printed.status, LIOFS_OK);
    expect_in(printed.out, "1 of 2 runs finished");
}

/* With the default budgets. */
static Printed ni_by_work(const char *source, const char *variant)
{
    return perform_on(source, (Setup){.variant = variant}, search_program);
}

static const char *leaks_when(const char *inputs, const char *condition)
{
    return formatted("%s\nmain = do { r <- newRefFI L (); toLabeled H (do { x <- unlabel a; "
                     "y <- unlabel b; when (%s) (writeRefFI r undefined) }) }",
                     inputs, condition);
}

Test(ni, steers_numbers_towards_comparisons_that_went_one_way)
{
    static const char *const CASES[][2] = {
        {"x `div` 3 == 1000", "--set a=300"},
        {"x * 7 + 11 == 0 - 86419742", "--set a=-12345679 "},
        {"x > 0 && x * x == 1522756", "--set a=1234 "},
        {"x `div` 1000000000 == 4000", "--set a=4000"},
        {"x - 5000 == 7000 && y * 3 - x == 99999", "--set a=12000 --set b=37333\n"},
        {"x - 7 == 9223372036854775800", "--set a=9223372036854775807 "},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *source = leaks_when("input a at H = 0\ninput b at H = 0", CASES[i][0]);
        expect_in(ni(source, "no-check-writeRef-fi").out, CASES[i][1]);
    }
}

Test(ni, steers_the_one_secret_that_matters_among_many)
{
    const char *inputs = repeated("", "input other%zu at H = 0\n", SCALED(30),
                                  "input a at H = 0\ninput b at H = True");
    expect_in(ni(leaks_when(inputs, "y && x `div` 3 == 1000"), "no-check-writeRef-fi").out,
              "--set a=300");
}

Test(ni, steers_strings)
{
    const char *source = leaks_when("input a at H = \"\"\ninput b at H = 0",
                                    "\"<\" ++ x ++ \">\" == \"<open \" ++ \"sésame>\"");
    expect_in(ni(source, "no-check-writeRef-fi").out, "--set 'a=\"open s");
}

/* The `--set` of each of the two commands, which must repeat runs that look different. */
static const char *shrunk_pair(const char *declarations, const char *condition)
{
    const char *source = leaks_when(formatted("input b at L = ()\n%s", declarations), condition);
    Setup setup = {.variant = "no-check-writeRef-fi", .observer = "L", .input = "a"};
    Printed printed = ni_by_work(source, setup.variant);
    cr_assert_eq(printed.status, LIOFS_LEAK, "%s%s%s", source, printed.out, printed.errors);
    const char *at = strstr(printed.out, "These commands"), *values[2], *seen[2];
    for (int run = 0; run < 2; run++) {
        at = strstr(at, "a=") + strlen("a=");
        int length = (int)strcspn(at, "\n");
        values[run] = formatted("%.*s", length - (at[-3] == '\''), at);
        while (strstr(values[run], "'\\''")) {
            const char *quote = strstr(values[run], "'\\''");
            values[run] = formatted("%.*s%s", (int)(quote - values[run]), values[run], quote + 3);
        }
        setup.value = values[run];
        Printed repeat = run_with(source, setup);
        cr_assert_eq(repeat.status, LIOFS_DONE, "%s: %s", values[run], repeat.errors);
        seen[run] = repeat.out;
    }
    cr_expect_str_neq(seen[0], seen[1], "%s and %s", values[0], values[1]);
    return formatted("%s | %s", values[0], values[1]);
}

#define TREE "data T = Leaf | Node T Int T deriving (Show, Eq)\n"

Test(ni, varies_structured_inputs_by_their_type_and_shrinks_the_pair)
{
    static const char *const CASES[][3] = {
        {"input a at H = [5, 6]", "length x == 7", "[] | [0, 0, 0, 0, 0, 0, 0]"},
        {"input a at H = [5, 6]", "maximum (0 : x) > 90000", "[] | [90001]"},
        {"input a at H = [5, 6]", "any (\\n -> n `div` 7 == 1000) x", "[] | [7000]"},
        {"input a at H = [5, 6]", "x == [3, 1, 4, 1, 5]", "[] | [3, 1, 4, 1, 5]"},
        {"input a at H = [(\"a\", 1)]", "lookup \"root\" x == Just 1", "[] | [(\"root\", 1)]"},
        {"input a at H = Nothing", "x == Just (Left (-4)) || x == Just (Right 'q') && False",
         "Nothing | Just (Left (-4))"},
        {"input a at H = \"hello\"", "elem '\\'' x", "\"\" | \"'\""},
        {"input a at H = 'x'", "isDigit x", "'x' | '0'"},
        {"input a at H = [L]", "elem H x", "[] | [H]"},
        {"input a at H = []", "not (null x)", "[] | [0]"},
        {TREE "input a at H = Leaf\ndepth Leaf = 0\ndepth (Node l _ _) = 1 + depth l",
         "depth x == 2", "Leaf | Node (Node Leaf 0 Leaf) 0 Leaf"},
        {"data R = R { who :: String, n :: Int } deriving Show\n"
         "input a at H = R { n = 3, who = \"someone\" }",
         "n x < 0", "R {who = \"\", n = 0} | R {n = -1, who = \"\"}"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        cr_expect_str_eq(shrunk_pair(CASES[i][0], CASES[i][1]), CASES[i][2]);
}

Test(ni, tries_every_value_of_a_small_type)
{
    const char *source = "data Vote = Yes | No | Blank deriving Show\n"
                         "input a at H = (Yes, Just True)\nmain = return ()";
    expect_in(ni(source, NULL).out, "as L, 9 runs: every value of a\n");
}

Test(ni, types_with_endless_values_are_bounded)
{
    static const char *const INPUTS[] = {
        "data S = S Int S deriving Show\na :: Labeled [S]\ninput a at H = []",
        "data W = Tip | W W W W W W deriving Show\ninput a at H = Tip",
    };
    for (size_t i = 0; i < COUNT_OF(INPUTS); i++)
        expect_in(ni(formatted("%s\nmain = return ()", INPUTS[i]), NULL).out, "No leak found");
}

Test(ni, says_where_runs_stopped_and_after_how_many_outputs)
{
    const char *all_stop = SECRET "main = unlabel h >>= output";
    expect_in(ni(all_stop, NULL).out, "The monitor stopped both runs at 2:22, by rule output.\n");
    expect_in(perform_on(all_stop, (Setup){.format = LIOFS_JSON}, search_program).out,
              "\"rule\": \"output\", \"line\": 2, \"column\": 22, \"runs\": 2}");
    Printed printed = ni(SECRET "main = do\n"
                                "  toLabeled H (unlabel h >>= \\s -> when s undefined)\n"
                                "  output 1\n"
                                "  output (1 `div` 0)",
                         NULL);
    expect_in(printed.out, "An undefined value stopped 1 run at 3:43.\n");
    expect_in(printed.out, "A division by zero stopped 1 run at 5:");
    expect_in(printed.out,
              "with h=False it stops after 1 output; with h=True it stops after 0 outputs.");
}

Test(ni, finishes_runs_of_many_steps_and_little_work)
{
    const char *source = SECRET "go n a b = if n == 0 then a else go (n - 1) b (a + b)\n"
                                "main = do { r <- newRefFI L 0; toLabeled H (unlabel h >>= \\s -> "
                                "writeRefFI r (go 45 0 (if s then 1 else 2))) }";
    expect_in(ni_by_work(source, "no-check-writeRef-fi").out, "(L, 1134903170)");
}

/* The rest spend whole budgets, which is too slow for a build that collects at every move. */
#ifndef LIOFS_COLLECT_ALWAYS

#define SLOW "slow n = if n == 0 then 0 else slow $! n - 1\n"

/* The secret decides whether the block finds a public value early. */
Test(ni, what_a_budget_of_work_cut_off_is_no_evidence)
{
    const char *source =
        SECRET SLOW "main = do { let { x = slow 350000 }; r <- newRef L x; toLabeled H "
                    "(unlabel h >>= \\s -> when (s && x == 1) (return ())); return () }";
    Printed printed = ni_by_work(source, NULL);
    cr_expect_eq(printed.status, LIOFS_OK, "%s", printed.out);
    expect_in(printed.out, "2 of 2 runs finished.\nIn 2 runs a value took too long to show");

    printed = ni_by_work(SECRET SLOW "main = do { toLabeled H (unlabel h >>= \\s -> when (s && "
                                     "slow 9 == 0) (return ())); output 1; main }",
                         NULL);
    expect_in(printed.out, "0 of 2 runs finished, and 2 hit a limit");
    expect_not_in(printed.out, "termination");
}

Test(ni, an_unknown_cell_hides_no_other_difference)
{
    const char *source = SECRET SLOW
        "main = do { let { x = slow 350000 }; newRef L x; r <- newRefFI L 0; toLabeled H "
        "(unlabel h >>= \\s -> when (s && x == 0) (writeRefFI r 1)); return () }";
    expect_in(ni_by_work(source, "no-check-writeRef-fi").out,
              "is `fi#1 ↦ (L, 0)` against `fi#1 ↦ (L, 1)`");
}

Test(ni, a_secret_thread_that_never_ends_does_not_hide_a_leak)
{
    const char *source = SECRET "loop = getLabel >> loop\nmain = unlabel h >>= \\s -> if s then "
                                "loop else forkLIO (output 1)";
    Printed printed = ni_by_work(source, "no-raise-forkLIO");
    cr_expect_eq(printed.status, LIOFS_LEAK);
    expect_in(printed.out, "no-raise-forkLIO --set h=False\n");
    expect_in(printed.out, "no-raise-forkLIO --max-steps ");
}

Test(ni, a_long_search_reports_progress_and_what_it_left_out)
{
    const char *inputs =
        repeated("{-# LATTICE powerset #-}\n", "input x%zu at @[p%zu] = 1\n", 3000, "main = do\n");
    Printed printed = ni_by_work(repeated(inputs, "  unlabel x%zu\n", 3000, ""), NULL);
    cr_expect_eq(printed.status, LIOFS_OK);
    expect_in(printed.errors, " runs, no leak yet (observer 1 of 64)\n");
    expect_in(printed.out, "x11 and 2988 more\n");
    expect_in(printed.out, "The search spent its budget of work");
    expect_in(printed.out, " observers had none.\n");
}

#endif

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

static liofs_status search_briefly(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_search_rules(lio, (liofs_search){.seed = 1, .tests = 100, .format = setup.format},
                              out);
}

static liofs_status search_without_threads(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_search_rules(lio, (liofs_search){.seed = 1, .tests = 100, .sequential = true},
                              out);
}

Test(ni, fuzz_tries_threads_unless_told)
{
    Setup setup = {.variant = "no-raise-forkLIO"};
    Printed printed = perform_on(NULL, setup, search_briefly);
    cr_expect_eq(printed.status, LIOFS_LEAK);
    cr_expect_eq(ni(printed.out, setup.variant).status, LIOFS_LEAK, "%s", printed.out);
    expect_in(perform_on(NULL, setup, search_without_threads).out, "No leak found in 100 tests");
    expect_in(perform_on(NULL, (Setup){0}, search_briefly).out, "No leak found in 100 tests");
}

#define TWO_OWNERS                                             \
    "{-# LATTICE powerset #-}\nprivilege alice for @[Alice]\n" \
    "input a at @[Alice] = True\ninput b at @[Bob] = True\n"

Test(ni, names_the_line_of_a_declassification)
{
    static const char *const RELEASES[] = {
        "unlabelP alice a >>= output",
        "unlabel a >>= outputAtP alice @[]",
        "relabelLabeledP alice @[] a >>= unlabel >>= output",
        "unlabel a >>= \\s -> when s (writeRefP alice r False)",
        "unlabel a >>= \\s -> setLabelP alice @[] >> output s",
        "lFork @[Alice] (unlabel a) >>= lWaitP alice >>= output",
    };
    for (size_t i = 0; i < COUNT_OF(RELEASES); i++) {
        Printed printed = ni(formatted(TWO_OWNERS "main = do\n  r <- newRef @[] True\n"
                                                  "  label @[Alice] 1 >>= unlabelP alice\n  %s\n",
                                       RELEASES[i]),
                             NULL);
        cr_expect_eq(printed.status, LIOFS_OK, "%s%s", printed.out, printed.errors);
        expect_in(printed.out, "Declassification: an observer at @[] ");
        expect_in(printed.out, "It is made at 8:");
    }
}

Test(ni, a_privilege_excuses_only_what_it_covers)
{
    const char *source = TWO_OWNERS "main = unlabelP alice a >>= output >> unlabel b >>= output";
    cr_expect_eq(ni(source, NULL).status, LIOFS_OK);
    cr_expect_eq(ni(source, "no-check-output").status, LIOFS_LEAK);
}

Test(ni, privileges_count_together)
{
    Printed printed = ni("{-# LATTICE powerset #-}\nprivilege alice for @[Alice]\n"
                         "privilege bob for @[Bob]\ninput s at @[Alice, Bob] = True\n"
                         "main = relabelLabeledP alice @[Bob] s >>= unlabelP bob >>= output",
                         NULL);
    cr_expect_eq(printed.status, LIOFS_OK);
    expect_in(printed.out, "No leak is possible");
}

Test(ni, waiting_tells_nothing_under_the_standard_rules)
{
    static const char *const PROGRAMS[] = {
        /* Blocked in one run, and at a limit in the other. */
        SECRET "main = do { m <- newEmptyLMVar L; forkLIO (unlabel h >>= \\s -> when s (forever "
               "(return ()))); takeLMVar m >>= putStrLn }",
        /* Each waiter is raised in one run, and left waiting in the other. */
        SECRET "main = do { a <- lFork L (unlabel h >>= \\s -> when s (newEmptyLMVar H >>= "
               "takeLMVar)); b <- lFork L (lWait a); lWait b }",
    };
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) {
        Printed printed = ni(PROGRAMS[i], NULL);
        cr_expect_eq(printed.status, LIOFS_OK, "%s%s", printed.out, printed.errors);
        expect_in(printed.out, "2 of 2 runs finished");
    }
}

Test(ni, compares_clearances_messages_and_mvars)
{
    expect_in(ni("{-# LATTICE L < M < H #-}\ninput h at M = True\n"
                 "main = toLabeled M (unlabel h >>= \\s -> when s (setClearance M))",
                 "lasting-clearance")
                  .out,
              "`main: done, at L, cleared to M`");
    expect_in(
        ni(SECRET "main = catch (unlabel h >>= throwLIO . show) throwLIO", "catch-restores-label")
            .out,
        "`main: thrown \"True\", at L`");
    expect_in(ni(SECRET
                 "main = do { m <- newLMVar L (); unlabel h >>= \\s -> when s (takeLMVar m) }",
                 "take-only-reads")
                  .out,
              "`mfi#0 ↦ (L, <empty>)`");
}

/* Faults that steppers are known to have. */
#include "support/harness.h"
#include "support/json_reader.h"

static const char *trace_of(const char *source, Setup setup)
{
    setup.trace = setup.trace ? setup.trace : LIOFS_TRACE_ALL;
    Printed printed = run_with(source, setup);
    cr_assert_neq(printed.status, LIOFS_REJECTED, "%s", printed.errors);
    return printed.out;
}

static const char *trace(const char *source)
{
    return trace_of(source, (Setup){0});
}

Test(trace, shows_a_step_that_leaves_the_term_unchanged)
{
    const char *text = trace_of("loop = loop\nmain = loop", (Setup){.max_steps = 3});
    expect_in(text, "    2 unfold ");
    expect_in(text, "    3 unfold            cur L, line 1\n          ⟦loop⟧\n        → loop\n");
}

Test(trace, keeps_needed_parentheses_and_no_others)
{
    static const char *const TERMS[] = {
        "1 - (2 - 3)",
        "1 - 2 - 3",
        "(1 + 2) * 3",
        "id (-1)",
        "(-1) * 2",
        "-(1)",
        "-(1 + 2)",
        "1 - (-2)",
        "(1 < 2) == True",
        "(\\x -> x) 1",
        "(if True then 1 else 2) + 3",
        "3 + if True then 1 else 2",
        "(id . id) 1",
        "id . id . id",
        "(id . id) . id",
        "(id $ id) $ 1",
        "(True || False) && True",
        "(let x = 1 in x) + 1",
        "(\"a\" ++ \"b\") ++ \"c\"",
        "getLabel >> (getLabel >> getLabel)",
        "getLabel >>= (\\x -> return x) >> getLabel",
        "1 `const` (2 `const` 3)",
        "label . id",
        "label H . not",
    };
    for (size_t i = 0; i < COUNT_OF(TERMS); i++)
        expect_in(trace(formatted("main = return (0, %s)", TERMS[i])),
                  formatted("⟦return (0, %s)⟧", TERMS[i]));
}

Test(trace, substitutes_with_parentheses)
{
    expect_in(trace("f x = 10 - x * x\nmain = output (f (1 - 3))"), "→ 10 - (1 - 3) * (1 - 3)\n");
    expect_in(trace("f x = id x\nmain = output (f $! 0 - 3)"), "→ id (-3)\n");
}

Test(trace, a_term_is_right_without_its_markers)
{
    expect_in(trace("main = output (10 - (1 - 3))"), "output (10 - (⟦1 - 3⟧))\n");
    expect_in(trace("main = output (1 - 3 - 10)"), "output (⟦1 - 3⟧ - 10)\n");
}

Test(trace, uses_the_authors_notation)
{
    expect_in(trace("main = id $ do x ← return (L ⊔ H)\n               return $ λy. ¬ y"),
              "do { x ← return (L ⊔ H); return $ λy. ¬ y }");
    expect_in(trace("main = let f n = f n in return 1"), "⟦let f n = f n in return 1⟧");
    expect_in(trace("main = newRef L 1 >>= readRefFS"), "⟦newRef L 1⟧ >>= readRefFS\n");
    expect_in(trace("main = return 1 >>= outputAt H"), "⟦(\\x -> outputAt H x) 1⟧");
}

Test(trace, marker_never_collides_with_program_text)
{
    const char *source = "main = return \"⟦[|x|]⟧\"";
    expect_in(trace(source), "⟦return \"\\u{27e6}[|x|]\\u{27e7}\"⟧");
    expect_in(trace_of(source, (Setup){.ascii = true}),
              "[|return \"\\u{27e6}[\\u{7c}x\\u{7c}]\\u{27e7}\"|]");
    cr_expect_str_eq(
        json_text(json_member(trace_of(source, (Setup){.format = LIOFS_JSON}), "redex")),
        "return \"⟦[|x|]⟧\"");
}

Test(trace, never_prints_a_name_as_captured)
{
    expect_in(trace("y = 1\nf x = \\y -> x + y\nmain = output (f y 2)"), "→ \\y' -> y + y'\n");
    expect_in(trace("y = 1\ny' = 2\nf x = \\y -> x + y\nmain = output (f y 2)"),
              "→ \\y'' -> y + y''\n");
    expect_in(trace("y = 1\nf x = let y = x in y\nmain = output (f y)"), "→ let y' = y in y'\n");
    expect_in(trace("f m = \\return -> m\nmain = f (return 1) 2"), "→ \\return' -> return 1\n");
    expect_in(trace("return = 1\nmain = getLabel"), "→ Prelude.return L\n");
}

Test(trace, elides_long_terms_and_deep_contexts)
{
    const char *source = repeated(
        "sum n = if n == 0 then 0 else n + sum (n - 1)\nmain = do\n  output (sum 30)\n",
        "  output \"a long line of text, number %zu, and then some more of it\"\n", 40, "");
    for (const char *line = trace(source); *line; line = strchr(line, '\n') + 1)
        cr_assert_lt(strcspn(line, "\n"), 200, "%.300s", line);
}

Test(trace, names_the_enclosing_rules)
{
    const char *nested =
        trace_of("main = withRefs {} (withRefs {} getLabel)", (Setup){.format = LIOFS_JSON});
    cr_expect(json_covers(nested, "{\"step\": 1, \"via\": [\"withRefs-Ctx\", \"withRefs-Opt\"]}"),
              "%s", nested);
    const char *threads = trace_of("main = forkLIO undefined", (Setup){.format = LIOFS_JSON});
    cr_expect(json_covers(threads, "{\"step\": 1, \"thread\": 0, \"via\": [\"T-fork\"]}"), "%s",
              threads);
    expect_in(threads, "{\"event\": \"T-stuck\", \"thread\": 1,");
    expect_in(threads, "{\"event\": \"T-done\", \"thread\": 0,");
}

Test(trace, users_text_cannot_act_on_the_terminal)
{
    Printed printed = run_with("main = output \"\033[2J\u2028\" >> undefined -- \033[31m",
                               (Setup){.trace = LIOFS_TRACE_ALL, .name = "\033.lio"});
    expect_not_in(printed.out, "\033");
    expect_not_in(printed.errors, "\033");
    expect_in(printed.out, "output at L: \"\\ESC[2J\\u{2028}\"\n");
}

Test(trace, ascii_means_ascii)
{
    Printed printed = run_with("input h at H = \"é⊔\"\nmain = do { r ← newRef (L ⊓ L) \"\"; "
                               "toLabeled H (unlabel h >>= writeRef r) }",
                               (Setup){.trace = LIOFS_TRACE_ALL, .ascii = true});
    for (const char *at = formatted("%s%s", printed.out, printed.errors); *at; at++)
        cr_assert((unsigned char)*at < 0x80, "at: %.40s", at);
    expect_in(printed.out, "\"\\u{e9}\\u{2294}\"");
}

Test(trace, colour_is_only_on_request)
{
    expect_not_in(trace("main = output 1"), "\033");
    expect_in(trace_of("main = output 1", (Setup){.color = true}), "\033[1;34m⟦output 1⟧\033[0m");
}

Test(trace, marks_the_part_that_a_pattern_reduces)
{
    expect_in(trace("f [_, Just 0] = 1\nf _ = 2\nmain = print (f [Nothing, Just (1 + 1)])"),
              "f [Nothing, Just (⟦1 + 1⟧)]");
}

Test(trace, results_show_data_by_their_types)
{
    static const char *const CASES[][2] = {
        {"(tail \"a\", tail [1], [Right (tail \"a\"), Left (-1)])",
         "(\"\", [], [Right \"\", Left (-1)])"},
        {"Just (1 : undefined)", "Just ([1] ++ undefined)"},
        {"['a', undefined, 'b']", "\"a\" ++ [undefined] ++ \"b\""},
        {"[undefined, 2]", "[undefined, 2]"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        expect_in(run_with(formatted("main = return (%s)", CASES[i][0]), (Setup){0}).out,
                  formatted("result: %s\n", CASES[i][1]));
}

Test(trace, data_never_shows_a_secret)
{
    static const char PROGRAM[] = "input secret at H = %s\n"
                                  "data Box a = Box {held :: [Maybe a]} | Empty\n"
                                  "open Empty = 0\n"
                                  "main = do\n"
                                  "  l <- toLabeled H (fmap reverse (unlabel secret))\n"
                                  "  let box = Box (map Just [l, secret])\n"
                                  "  r <- newRef L box\n"
                                  "  print (length (held box))\n"
                                  "  %s\n";
    static const char *const ENDS[] = {"return (box, [r])", "print (open box)"};
    for (size_t i = 0; i < 2 * COUNT_OF(ENDS); i++) {
        Setup setup = {.observer = "L", .trace = i % 2 ? LIOFS_TRACE_ALL : LIOFS_NO_TRACE};
        Printed one = run_with(formatted(PROGRAM, "[1]", ENDS[i / 2]), setup);
        Printed other = run_with(formatted(PROGRAM, "[2, 3, 4]", ENDS[i / 2]), setup);
        expect_in(i / 2 ? one.errors : one.out, i / 2 ? "the value is `Box" : "Just (Labeled H •)");
        cr_expect_str_eq(one.out, other.out);
        cr_expect_str_eq(one.errors, other.errors);
    }
}

#ifndef LIOFS_COLLECT_ALWAYS
Test(trace, an_endless_string_as_the_result_ends_at_the_size_limit)
{
    Printed printed = run("main = return (cycle \"ab\")");
    cr_expect_eq(printed.status, LIOFS_LIMIT);
    expect_in(printed.errors, "may be endless");
}
#endif

static void note_authority(void *context, const liofs_step_info *info)
{
    const char **noted = context;
    if (info->privilege)
        *noted = formatted("%s under %s", info->privilege, info->clearance);
}

Test(trace, the_library_tells_privileges_clearances_and_messages)
{
    static const char SOURCE[] = "privilege p for H\ninput s at H = \"why\"\n"
                                 "main = setClearance L >> unlabelP p s >>= throwLIO\n";
    const char *noted = "";
    Text errors = {0};
    liofs_options options = options_for((Setup){0}, &errors);
    liofs_interpreter *lio = liofs_new(&options);
    cr_assert_eq(liofs_load(lio, "test.lio", SOURCE, strlen(SOURCE)), LIOFS_OK);
    liofs_observe_effects(lio, note_authority, (void *)&noted);
    cr_expect_eq(liofs_run(lio), LIOFS_THROWN);
    cr_expect_str_eq(noted, "p under L");
    cr_expect_str_eq(liofs_get_result(lio).message, "why");
    cr_expect_str_eq(liofs_get_result(lio).clearance, "L");
    liofs_free(lio);
    expect_in(keep(&errors), "nothing catches");
}

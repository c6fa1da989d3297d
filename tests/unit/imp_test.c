#include "support/harness.h"
#include "support/json_reader.h"

#define SECRET "input h at H = True\n"

static liofs_status write_comparison(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_write_comparison(lio, LIOFS_JSON, out);
}

static Json compare(const char *source)
{
    Printed printed =
        perform_on(source, (Setup){.name = "t.imp", .max_steps = 20000}, write_comparison);
    cr_assert_eq(printed.status, LIOFS_OK, "%s", printed.errors);
    return printed.out;
}

/* A letter for each policy: done, violation, undefined or limit. */
static void expect_verdicts(const char *source, const char *expected)
{
    static const char *const POLICIES[] = {"naive", "nsu", "pu", "fs", "fs+au"};
    Json table = compare(source);
    char verdicts[COUNT_OF(POLICIES) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(POLICIES); i++)
        verdicts[i] = *json_text(json_member(json_member(table, POLICIES[i]), "status"));
    cr_expect_str_eq(verdicts, expected, "%s gave %s", source, table);
}

Test(imp, the_papers_comparison)
{
    expect_verdicts(file_text("examples/imp/attack.imp"), "dvvvv");
    expect_verdicts(file_text("examples/imp/upgrade.imp"), "dvvdd");
    expect_verdicts(file_text("examples/imp/auto-upgrade.imp"), "dvvvd");
    expect_verdicts(file_text("examples/imp/too-eager.imp"), "dvdvv");
    expect_verdicts(file_text("examples/imp/with-refs.imp"), "dvdvd");
}

Test(imp, assignments_relabel_only_in_public)
{
    expect_verdicts(SECRET "x := h; output(x)", "vvvvv");
    expect_verdicts(SECRET "x := h; x := False; output(x)", "ddddd");
    expect_verdicts(SECRET "x := h; if h { x := False }; output(x)", "vvvvv");
    expect_verdicts(SECRET "x := h; output(1)", "ddddd");
    expect_verdicts(SECRET "y := 1; x := h; output(y)", "ddddv");
    expect_verdicts(SECRET "if h { x := True }; x := False; if x { skip }", "dvdvd");
    expect_verdicts(SECRET "if h { x := True }; y := x; if y { skip }", "dvvvd");
}

Test(imp, other_ways_to_end)
{
    expect_verdicts("x := 1 `div` x", "uuuuu");
    expect_verdicts("while True { }", "lllll");
    expect_verdicts("x := 1; downgrade x L; output(x)", "ddduu");
    expect_verdicts("withRefs () { x := 1 }", "dddvv");
    expect_in(compare("{-# LATTICE L < M < H #-}\nskip"), "defined on two labels");
}

static void expect_outputs(const char *source, const char *outputs)
{
    Printed printed = run_with(source, (Setup){.name = "t.imp"});
    cr_expect_str_eq(printed.out, formatted("%sresult: ()\nlabel: L\n", outputs), "%s%s",
                     printed.out, printed.errors);
}

Test(imp, variables_start_by_their_type_and_may_have_any_name)
{
    expect_outputs("output(a); output(b + 0); output(c ++ \"\")",
                   "output at L: False\noutput at L: 0\noutput at L: \"\"\n");
    expect_outputs("input when at L = 1\nreturn, main, output, pc := when + 1\nx, y := x + "
                   "return\noutput(y + output)",
                   "output at L: 4\n");
    expect_outputs("if False\n{ skip }\nelse if ¬ x { output (1 +\n 2) }", "output at L: 3\n");
}

Test(imp, mistakes_are_reported_on_their_own_lines)
{
    static const char *const MISTAKES[][2] = {
        {"x := 1\nx := True", "t.imp:2:6: error: expected Int"},
        {"skip\nif 1 { skip }", "t.imp:2:4: error: expected Bool"},
        {SECRET "h := False", "t.imp:2:1: error: `h` is an input"},
        {"x := true", "warning: `true` is a variable that is never assigned"},
        {"count := 1; output(cuont)", "did you mean `count`"},
        {"input h = True", "t.imp:1:9: error: expected `at`"},
        {"x = 1", "t.imp:1:3: error: expected `:=`"},
        {"ouput(1)", "did you mean `output`"},
        {"x := 1 +\n2", "t.imp:1:9: error: expected an expression"},
        {"x := 1 y := 2", "t.imp:1:8: error: expected the end of the statement"},
        {"if x {\nskip", "the `{` at 1:6 is still open"},
        {"x := H", "t.imp:1:1: error: `x` would have type Label"},
        {"x := y >> z", "`>>` is not an operator"},
        {"upgrade x Q", "t.imp:1:11: error: the lattice has no label `Q`"},
        {"{-# LATTICE powerset #-}\nskip",
         "t.imp:1:13: error: an .imp program needs a lattice with a top"},
    };
    for (size_t i = 0; i < COUNT_OF(MISTAKES); i++)
        expect_in(run_with(MISTAKES[i][0], (Setup){.name = "t.imp"}).errors, MISTAKES[i][1]);
}

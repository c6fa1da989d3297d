/* The data of trace pages, and LaTeX. tests/browser drives the pages themselves. */
#include "support/harness.h"

#include <stdlib.h>

#define FIBONACCI "go n a b = if n == 0 then a else go (n - 1) b (a + b)\n"
#define REPEAT "rep k a = if k == 0 then return () else a >> ((rep $! k - 1) a)\n"

static liofs_status write_data(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_trace_page(lio, LIOFS_JSON, setup.trace, out);
}

static const char *page_of(const char *source, Setup setup)
{
    Printed printed = perform_on(source, setup, write_data);
    cr_assert_eq(printed.status, LIOFS_OK, "%s", printed.errors);
    return printed.out;
}

static bool has(const char *page, const char *key, const char *value)
{
    return strstr(page, formatted("\"%s\": %s", key, value)) ||
           strstr(page, formatted("\"%s\":%s", key, value));
}

Test(page, a_long_run_gets_its_effects_and_the_values_of_its_cells)
{
    const char *source = FIBONACCI "main = newRef L (go 45 0 1) >>= readRef >>= output";
    const char *page = page_of(source, (Setup){0});
    cr_expect(has(page, "tooLong", "true") && has(page, "cut", "false"));
    cr_expect(has(page, "content", "\"1134903170\""));
    const char *steps = strstr(run_json(source).out, "\"steps\":") + strlen("\"steps\":");
    cr_expect(has(page, "stepCount", formatted("\"%llu\"", strtoull(steps, NULL, 10))));
}

Test(page, the_detail_can_be_chosen)
{
    const char *brief = "main = output (1 + 1)";
    cr_expect(has(page_of(brief, (Setup){0}), "redex", "\"1 + 1\""));
    const char *effects = page_of(brief, (Setup){.trace = LIOFS_TRACE_EFFECTS});
    cr_expect(!has(effects, "redex", "\"1 + 1\"") && has(effects, "number", "\"2\""));
    cr_expect(has(effects, "effectsOnly", "true") && has(effects, "tooLong", "false"));
    const char *all = page_of("main = delay 5000", (Setup){.trace = LIOFS_TRACE_ALL});
    cr_expect(has(all, "cut", "true") && has(all, "number", "\"10000\""));
}

Test(page, a_scope_is_listed_alike_however_many_cells_are_hidden)
{
    const char *source = "input h at H = 0\n" REPEAT
                         "main = do\n  toLabeled H (unlabel h >>= \\n -> rep n (newRef H 1))\n"
                         "  r <- newRef L 0\n  newRefFI L 0\n  rep 20 (newRef L 0)\n"
                         "  withRefs {r} getLabel";
    const char *few = page_of(source, (Setup){.observer = "L"});
    cr_expect_str_eq(few, page_of(source, (Setup){.observer = "L", .input = "h", .value = "100"}));
    cr_expect(has(few, "scope", "\"{r#0}\""));
    expect_in(few, "#16, \\u2026}");
}

Test(page, work_that_a_secret_branch_shared_does_not_show)
{
    const char *source = "input h at H = False\ncount n = if n == 0 then 0 else count $! n - 1\n"
                         "main = do\n  let x = count 9000\n"
                         "  toLabeled H (unlabel h >>= \\s -> when (s && x == 0) (return ()))\n"
                         "  newRef L x";
    Setup setup = {.observer = "L", .trace = LIOFS_TRACE_EFFECTS, .input = "h", .value = "False"};
    const char *untouched = page_of(source, setup);
    setup.value = "True";
    cr_expect_str_eq(untouched, page_of(source, setup));
}

Test(page, latex_has_no_line_or_row_too_long_for_tex)
{
    const char *source = repeated("main = newRef L \"", "#日", 100000, "\" >>= readRef");
    const char *latex = run_with(source, (Setup){.format = LIOFS_LATEX}).out;
    cr_expect_lt(strlen(latex), 200000);
    for (const char *line = latex; *line; line += strcspn(line, "\n") + 1)
        cr_assert_lt(strcspn(line, "\n"), 20000);
    expect_in(latex, "\\ensuremath{\\ldots}");
}

#include "support/harness.h"
#include "support/json_reader.h"

#include <stdlib.h>

/* A full trace takes every step by name, and some cases count 10^17. */
#define MOST_STEPS_TRACED 20000

static void check_rules(const char *name, const char *trace, Json rules)
{
    Json rule = json_first(rules);
    for (Json line = trace; line != last_line(trace); line = strchr(line, '\n') + 1) {
        if (!json_member(line, "step"))
            continue;
        cr_assert(rule && json_covers(json_member(line, "rule"), rule), "%s: step %s", name,
                  json_text(json_member(line, "step")));
        rule = json_next(rule);
    }
    cr_expect_null(rule, "%s: the trace is too short", name);
}

static void check_case(Json test)
{
    const char *name = json_text(json_member(test, "name")),
               *program = json_text(json_member(test, "program"));
#ifdef LIOFS_COLLECT_ALWAYS /* the algorithms keep large heaps for millions of moves */
    if (strstr(name, "/algo-"))
        return;
#endif
    Json expected = json_member(test, "expect"), rules = json_member(test, "rules");
    Printed plain = run_json(program);
    if (json_member(test, "line")) {
        cr_expect_eq(plain.status, LIOFS_REJECTED, "%s", name);
        expect_in(plain.errors, formatted("t.lio:%s:", json_text(json_member(test, "line"))));
        return;
    }
    cr_assert(json_covers(last_line(plain.out), expected), "%s gave %s%s", name, plain.out,
              plain.errors);
    unsigned long long steps = strtoull(json_member(last_line(plain.out), "steps"), NULL, 10);
    liofs_trace trace = rules || steps <= MOST_STEPS_TRACED ? LIOFS_TRACE_ALL : LIOFS_TRACE_EFFECTS;
    Printed traced = run_with(program, (Setup){.format = LIOFS_JSON, .trace = trace});
    cr_expect_str_eq(last_line(traced.out), plain.out, "%s: the trace and the plain run disagree",
                     name);
    cr_expect_str_eq(traced.errors, plain.errors, "%s: their explanations disagree", name);
    if (rules)
        check_rules(name, traced.out, rules);
}

static void check_file(const char *path, size_t expected_count)
{
    size_t count = 0;
    for (const char *line = file_text(path); *line; line = strchr(line, '\n') + 1, count++)
        check_case(line);
    cr_expect_eq(count, expected_count);
}

Test(conformance, sequential)
{
    check_file("tests/conformance/sequential.jsonl", 135);
}

Test(conformance, rejected)
{
    check_file("tests/conformance/rejected.jsonl", 11);
}

Test(conformance, concurrent)
{
    check_file("tests/conformance/concurrent.jsonl", 107);
}

Test(conformance, dc)
{
    check_file("tests/conformance/dc.jsonl", 300);
}

Test(conformance, haskell)
{
    check_file("tests/conformance/haskell.jsonl", 98);
}

Test(conformance, everyday)
{
    check_file("tests/conformance/everyday.jsonl", 73);
}

Test(conformance, full_lio)
{
    check_file("tests/conformance/full-lio.jsonl", 341);
}

Test(conformance, haskell_lio)
{
    check_file("tests/conformance/haskell-lio.jsonl", 200);
}

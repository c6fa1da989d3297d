/* What a careless or long-lived caller does to the API. */
#include "api/interpreter.h"
#include "support/harness.h"

static const char ECHO[] = "input s at L = \"first\"\ninput n at H = 1\n"
                           "main = do { x <- unlabel s; output x; return (x ++ \"!\") }";

static bool discard(void *context, const char *text, size_t length)
{
    (void)context, (void)text, (void)length;
    return true;
}

static const liofs_writer NOWHERE = {discard, NULL};

static liofs_status load(liofs_interpreter *lio, const char *source)
{
    return liofs_load(lio, "t.lio", source, strlen(source));
}

static liofs_interpreter *after_running(const char *source)
{
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(load(lio, source), LIOFS_OK);
    liofs_run(lio);
    return lio;
}

Test(api, a_result_or_an_output_can_become_an_input)
{
    liofs_interpreter *lio = after_running(ECHO);
    for (int i = 0; i < 3; i++) {
        cr_assert_eq(liofs_set_input(lio, "s", liofs_get_result(lio).value), LIOFS_OK);
        cr_assert_eq(liofs_run(lio), LIOFS_DONE);
    }
    cr_assert_eq(liofs_set_input(lio, "s", liofs_get_output(lio, 0).value), LIOFS_OK);
    cr_assert_eq(liofs_run(lio), LIOFS_DONE);
    cr_expect_str_eq(liofs_get_result(lio).value, "\"first!!!!\"");
    liofs_free(lio);
}

Test(api, returned_text_can_be_loaded_or_name_a_program)
{
    liofs_interpreter *lio = after_running(ECHO);
    const char *value = liofs_get_result(lio).value;
    cr_expect_eq(liofs_load(lio, liofs_get_result(lio).label, value, strlen(value)),
                 LIOFS_REJECTED);
    expect_in(liofs_get_diagnostic(lio, 0).text, "L:1:9: error");
    expect_in(liofs_get_diagnostic(lio, 0).text, "1 | \"first!\"");
    liofs_free(lio);
}

Test(api, a_diagnostic_can_be_passed_back)
{
    liofs_interpreter *lio = after_running(ECHO);
    cr_assert_eq(liofs_set_input(lio, "zzz", "1"), LIOFS_REJECTED);
    cr_expect_eq(liofs_set_input(lio, liofs_get_diagnostic(lio, 0).message, "1"), LIOFS_REJECTED);
    cr_expect_str_eq(liofs_get_diagnostic(lio, 0).message,
                     "the program has no input `the program has no input `zzz``");
    cr_expect_eq(liofs_repl_line(lio, liofs_get_diagnostic(lio, 0).message, NOWHERE), LIOFS_OK);
    liofs_repl_line(lio, NULL, NOWHERE);
    liofs_free(lio);
}

static void call_everything(liofs_interpreter *lio, int round)
{
    const char *samples[] = {"L", "H"};
    cr_assert_eq(liofs_set_input(lio, "s", round % 2 ? "\"a\"" : "\"a longer string\""), LIOFS_OK);
    cr_assert_eq(liofs_set_input(lio, "n", formatted("%d", round)), LIOFS_OK);
    cr_assert_eq(liofs_set_input(lio, "n", formatted("junk%d", round)), LIOFS_REJECTED);
    cr_assert_eq(liofs_set_input(lio, "n", formatted("Junk%d", round)), LIOFS_REJECTED);
    cr_assert_eq(liofs_run(lio), LIOFS_DONE);
    cr_assert_eq(liofs_write_run(lio, LIOFS_JSON, LIOFS_TRACE_ALL, NOWHERE), LIOFS_DONE);
    cr_assert_eq(liofs_write_types(lio, LIOFS_TEXT, NOWHERE), LIOFS_OK);
    cr_assert_eq(liofs_write_core(lio, NOWHERE), LIOFS_OK);
    cr_assert_eq(liofs_write_embedding(lio, NOWHERE), LIOFS_OK);
    cr_assert_eq(liofs_write_page(lio, LIOFS_JSON, NOWHERE), LIOFS_OK);
    cr_assert_eq(liofs_search_program(lio, (liofs_search){.tests = 2}, NOWHERE), LIOFS_OK);
    cr_assert_eq(liofs_stepper_line(lio, "continue", NOWHERE), LIOFS_OK);
    cr_assert_eq(liofs_write_lattice(lio, "L < H", false, NOWHERE), LIOFS_OK);
    cr_assert_eq(liofs_check_lattice(lio, "L < H", samples, 2), LIOFS_OK);
    liofs_restart(lio);
}

Test(api, repeated_calls_keep_no_memory)
{
    liofs_interpreter *lio = after_running(ECHO);
    call_everything(lio, 0);
    size_t used = lio->memory.used, in_arena = lio->program.arena.used;
    size_t names = lio->program.symbols.names.entries.count;
    for (int round = 1; round < 50; round++)
        call_everything(lio, round);
    cr_expect_eq(lio->memory.used, used);
    cr_expect_eq(lio->program.arena.used, in_arena);
    cr_expect_eq(lio->program.symbols.names.entries.count, names);
    cr_assert_eq(load(lio, ECHO), LIOFS_OK);
    used = lio->memory.used;
    for (int round = 0; round < 5; round++)
        cr_assert_eq(load(lio, ECHO), LIOFS_OK);
    cr_expect_eq(lio->memory.used, used);
    liofs_free(lio);
}

#define expect_rejected(call) cr_expect_eq(call, LIOFS_REJECTED, "%s", #call)

static void expect_tools_reject(liofs_interpreter *lio, liofs_writer out)
{
    expect_rejected(liofs_write_run(lio, LIOFS_TEXT, LIOFS_NO_TRACE, out));
    expect_rejected(liofs_write_types(lio, LIOFS_TEXT, out));
    expect_rejected(liofs_write_core(lio, out));
    expect_rejected(liofs_write_embedding(lio, out));
    expect_rejected(liofs_write_comparison(lio, LIOFS_TEXT, out));
    expect_rejected(liofs_write_page(lio, LIOFS_TEXT, out));
    expect_rejected(liofs_write_rules(lio, NULL, out));
    expect_rejected(liofs_write_lattice(lio, "dc", false, out));
    expect_rejected(liofs_search_program(lio, (liofs_search){.tests = 1}, out));
    expect_rejected(liofs_search_rules(lio, (liofs_search){.tests = 1}, out));
    expect_rejected(liofs_stepper_line(lio, "step", out));
    expect_rejected(liofs_repl_line(lio, "1", out));
    expect_rejected(liofs_repl_load(lio, "t.lio", "x = 1", 5, out));
}

Test(api, a_null_interpreter_is_rejected)
{
    expect_rejected(load(NULL, ECHO));
    expect_rejected(liofs_set_input(NULL, "s", "1"));
    expect_rejected(liofs_register_lattice(NULL, &(liofs_lattice){0}));
    expect_rejected(liofs_check_lattice(NULL, "dc", NULL, 0));
    expect_rejected(liofs_step(NULL));
    expect_rejected(liofs_run(NULL));
    expect_rejected(liofs_get_result(NULL).status);
    expect_tools_reject(NULL, NOWHERE);
    liofs_restart(NULL);
    liofs_observe(NULL, NULL, NULL);
    liofs_observe_effects(NULL, NULL, NULL);
    cr_expect_eq(liofs_output_count(NULL) + liofs_diagnostic_count(NULL), 0);
    cr_expect_null(liofs_get_output(NULL, 0).value);
    cr_expect_null(liofs_get_diagnostic(NULL, 0).text);
    cr_expect_null(liofs_repl_label(NULL));
}

Test(api, null_arguments_are_rejected_by_name_and_lose_nothing)
{
    liofs_interpreter *lio = after_running(ECHO);
    expect_rejected(liofs_set_input(lio, "s", NULL));
    cr_expect_str_eq(liofs_get_diagnostic(lio, 0).message, "the argument `literal` is NULL");
    expect_rejected(liofs_set_input(lio, NULL, "1"));
    expect_rejected(liofs_load(lio, NULL, "x", 1));
    expect_rejected(liofs_load(lio, "t.lio", NULL, 1));
    expect_rejected(liofs_register_lattice(lio, NULL));
    expect_rejected(liofs_check_lattice(lio, NULL, NULL, 0));
    expect_rejected(liofs_check_lattice(lio, "dc", NULL, 1));
    expect_rejected(liofs_check_lattice(lio, "dc", (const char *[]){NULL}, 1));
    expect_rejected(liofs_write_lattice(lio, NULL, false, NOWHERE));
    expect_rejected(liofs_repl_load(lio, NULL, "x = 1", 5, NOWHERE));
    expect_rejected(liofs_repl_load(lio, "t.lio", NULL, 5, NOWHERE));
    expect_tools_reject(lio, (liofs_writer){0});
    cr_expect_str_eq(liofs_get_result(lio).value, "\"first!\"");
    liofs_free(lio);
}

Test(api, the_helpers_for_text_reject_null)
{
    expect_rejected(liofs_write_decoded(NULL, 1, NOWHERE));
    expect_rejected(liofs_write_decoded("x", 1, (liofs_writer){0}));
    expect_rejected(liofs_write_escaped(NULL, false, NOWHERE));
    expect_rejected(liofs_write_escaped("x", false, (liofs_writer){0}));
    cr_expect_null(liofs_suggest(NULL, (const char *[]){"a"}, 1));
    cr_expect_null(liofs_suggest("a", NULL, 1));
    cr_expect_str_eq(liofs_suggest("outptu", (const char *[]){NULL, "output"}, 2), "output");
}

#include "support/harness.h"

static liofs_interpreter *loaded(const char *source)
{
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(liofs_load(lio, "t.lio", source, strlen(source)), LIOFS_OK);
    return lio;
}

static void note_step(void *context, const liofs_step_info *info)
{
    write_string(text_writer(context),
                 formatted("%llu %s %u:%u %s -> %s at %s\n", (unsigned long long)info->number,
                           info->rule, info->line, info->column, info->redex, info->result,
                           info->label));
}

Test(api, steps_can_be_taken_and_observed_one_at_a_time)
{
    liofs_interpreter *lio = loaded("input h at H = 1\nmain = unlabel h");
    Text steps = {0};
    liofs_observe(lio, note_step, &steps);
    cr_expect_eq(liofs_step(lio), LIOFS_OK);
    cr_expect_str_eq(liofs_get_result(lio).label, "H");
    cr_expect_eq(liofs_step(lio), LIOFS_OK);
    cr_expect_eq(liofs_step(lio), LIOFS_DONE);
    cr_expect_eq(liofs_step(lio), LIOFS_DONE);
    cr_expect_str_eq(
        keep(&steps),
        "1 unlabel 2:8 unlabel h -> return 1 at H\n2 return 2:8 return 1 -> LIO 1 at H\n");
    liofs_free(lio);
}

Test(api, two_interpreters_do_not_affect_each_other)
{
    const char *program = "input n at L = 1\nmain = do { x <- unlabel n; r <- newRef L x; output "
                          "x; return (r, x + x) }";
    liofs_interpreter *one = loaded(program), *other = loaded(program);
    cr_assert_eq(liofs_set_input(other, "n", "20"), LIOFS_OK);
    uint64_t steps = 0;
    for (; liofs_step(one) == LIOFS_OK; steps++)
        cr_assert_eq(liofs_step(other), LIOFS_OK);
    cr_expect_str_eq(liofs_get_result(one).value, "(fs#0, 2)");
    cr_expect_eq(liofs_get_result(one).steps, steps);
    liofs_free(one);
    cr_expect_eq(liofs_run(other), LIOFS_DONE);
    cr_expect_str_eq(liofs_get_result(other).value, "(fs#0, 40)");
    cr_expect_eq(liofs_output_count(other), 1);
    cr_expect_str_eq(liofs_get_output(other, 0).value, "20");
    cr_expect_null(liofs_get_output(other, 1).value);
    liofs_free(other);
}

Test(api, a_stop_leaves_a_diagnostic_and_the_run_can_be_repeated)
{
    liofs_interpreter *lio =
        loaded("input h at H = True\nmain = unlabel h >>= \\s -> when s (output 1)");
    cr_expect_eq(liofs_run(lio), LIOFS_VIOLATION);
    cr_expect_str_eq(liofs_get_result(lio).rule, "output");
    cr_assert_eq(liofs_diagnostic_count(lio), 1);
    liofs_diagnostic diagnostic = liofs_get_diagnostic(lio, 0);
    cr_expect(diagnostic.is_error && diagnostic.line == 2 && diagnostic.column == 36);
    expect_in(diagnostic.message, "this output would leak");
    cr_expect_eq(liofs_set_input(lio, "h", "False"), LIOFS_OK);
    cr_expect_eq(liofs_run(lio), LIOFS_DONE);
    cr_expect_eq(liofs_diagnostic_count(lio), 0);
    liofs_free(lio);
}

Test(api, calls_out_of_order_are_refused)
{
    liofs_interpreter *lio = liofs_new(NULL);
    cr_expect_eq(liofs_run(lio), LIOFS_REJECTED);
    cr_expect_eq(liofs_load(lio, "t.lio", "main = 1", 8), LIOFS_REJECTED);
    cr_expect_eq(liofs_step(lio), LIOFS_REJECTED);
    cr_expect_eq(liofs_set_input(lio, "x", "1"), LIOFS_REJECTED);
    cr_expect_eq(liofs_register_lattice(lio, &(liofs_lattice){.name = "half"}), LIOFS_REJECTED);
    cr_expect_eq(liofs_load(lio, "t.lio", "main = getLabel and what follows is not read", 15),
                 LIOFS_OK);
    cr_expect_eq(liofs_run(lio), LIOFS_DONE);
    liofs_free(lio);
    liofs_free(NULL);
}

static bool refuse(void *context, const char *text, size_t length)
{
    (void)context, (void)text, (void)length;
    return false;
}

Test(api, a_failed_write_ends_an_endless_run)
{
    liofs_interpreter *lio = loaded("main = output 1 >> main");
    for (int trace = LIOFS_NO_TRACE; trace <= LIOFS_TRACE_ALL; trace++)
        cr_expect_eq(
            liofs_write_run(lio, LIOFS_TEXT, (liofs_trace)trace, (liofs_writer){refuse, NULL}),
            LIOFS_WRITE_FAILED);
    liofs_free(lio);
}

/* What a caller with an observer at L learns by stepping. */
static const char *stepping_seen(const char *source, const char *secret, bool with_callback)
{
    liofs_options options = liofs_default_options();
    options.observer = "L";
    liofs_interpreter *lio = liofs_new(&options);
    Text seen = {0};
    liofs_observe(lio, with_callback ? note_step : NULL, &seen);
    cr_assert_eq(liofs_load(lio, "t.lio", source, strlen(source)), LIOFS_OK);
    cr_assert_eq(liofs_set_input(lio, "h", secret), LIOFS_OK);
    while (liofs_step(lio) == LIOFS_OK)
        write_string(text_writer(&seen), formatted("[%zu]", liofs_output_count(lio)));
    cr_expect_eq(liofs_get_result(lio).status, LIOFS_DONE);
    liofs_free(lio);
    return keep(&seen);
}

Test(api, stepping_under_an_observer_does_not_count_secret_steps)
{
    const char *sources[] = {
        "input h at H = 1\nmain = toLabeled H (unlabel h >>= delay) >> output (1 + 1) >> output 3",
        "input h at H = 1\nmain = forkLIO (unlabel h >>= delay) >> delay 3 >> output 1 >> output "
        "2"};
    for (size_t i = 0; i < 4; i++) {
        const char *quick = stepping_seen(sources[i / 2], "0", i % 2);
        cr_expect_str_eq(quick, stepping_seen(sources[i / 2], "50", i % 2));
        expect_in(quick, "[1]");
        expect_in(quick, "[2]");
    }
}

static const char FIBONACCI[] = "go n a b = if n == 0 then a else go (n - 1) b (a + b)\n"
                                "main = output (go 60 0 1)";

Test(api, observing_effects_shares_pure_work_and_keeps_step_numbers)
{
    liofs_interpreter *lio = loaded(FIBONACCI);
    cr_assert_eq(liofs_run(lio), LIOFS_DONE);
    uint64_t steps = liofs_get_result(lio).steps;
    cr_assert_gt(steps, (uint64_t)1 << 40);
    Text seen = {0};
    liofs_observe_effects(lio, note_step, &seen);
    cr_expect_eq(liofs_run(lio), LIOFS_DONE);
    cr_expect_eq(liofs_get_result(lio).steps, steps);
    const char *effects = keep(&seen);
    expect_in(effects, formatted("%llu output 2:8", (unsigned long long)steps - 1));
    cr_expect_eq(strchr(effects, '\n')[1], '\0');
    liofs_free(lio);
}

Test(api, a_limit_of_work_stops_a_loop_but_not_shared_work)
{
    liofs_options options = liofs_default_options();
    options.max_work = 100000;
    liofs_interpreter *lio = liofs_new(&options);
    cr_assert_eq(liofs_load(lio, "t.lio", FIBONACCI, strlen(FIBONACCI)), LIOFS_OK);
    cr_expect_eq(liofs_run(lio), LIOFS_DONE);
    const char *loop = "main = getLabel >> main";
    cr_assert_eq(liofs_load(lio, "t.lio", loop, strlen(loop)), LIOFS_OK);
    cr_expect_eq(liofs_run(lio), LIOFS_LIMIT);
    liofs_free(lio);
}

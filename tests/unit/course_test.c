/* Levels and answers, through the library. tests/cli/ plays the levels themselves. */
#include "support/harness.h"

#include <liofs/course.h>

static const char LEVEL[] = "-- level: <Peek>\n-- kind: attack\n-- task: Output\n--   it.\n"
                            "-- rule: unlabel: cur := cur\n-- hint: One.\n\n"
                            "input secret at H = True\nmain = return ()\n";

static liofs_file file(const char *name, const char *text)
{
    return (liofs_file){name, text, strlen(text)};
}

Test(course, a_check_leaves_the_interpreter_its_own_rules_and_program)
{
    const char *leaky = "input secret at H = True\nmain = unlabel secret >>= output";
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(liofs_load(lio, "t.lio", leaky, strlen(leaky)), LIOFS_OK);
    Text out = {0};
    bool won = false;
    cr_expect_eq(liofs_check_answer(lio, file("l.lio", LEVEL), file("a.lio", leaky), LIOFS_TEXT,
                                    text_writer(&out), &won),
                 LIOFS_OK);
    cr_expect(won);
    cr_expect_eq(liofs_run(lio), LIOFS_VIOLATION);
    liofs_free(lio);
    text_free(&out);
}

Test(course, json_has_the_fields_joined_and_the_starter_without_its_head)
{
    liofs_interpreter *lio = liofs_new(NULL);
    Text out = {0};
    cr_assert_eq(liofs_write_level(lio, file("l.lio", LEVEL), LIOFS_JSON, text_writer(&out)),
                 LIOFS_OK);
    expect_in(out.bytes, "\"task\": \"Output it.\"");
    expect_in(out.bytes, "\"edits\": \"unlabel: cur := cur\\n\"");
    expect_in(out.bytes, "\"starter\": \"input secret at H = True\\nmain = return ()\\n\"");
    liofs_free(lio);
    text_free(&out);
}

Test(course, an_observer_is_not_shown_the_tasks_secret)
{
    Text errors = {0}, out = {0};
    liofs_options options = options_for((Setup){.observer = "L"}, &errors);
    liofs_interpreter *lio = liofs_new(&options);
    cr_assert_eq(liofs_load_answer(lio,
                                   file("task.lio", "\n\ninput pin at H = 4711\nmain = getLabel"),
                                   file("a.lio", "main = output 1 >> return pin")),
                 LIOFS_OK);
    cr_expect_eq(liofs_write_run(lio, LIOFS_TEXT, LIOFS_TRACE_ALL, text_writer(&out)), LIOFS_DONE);
    cr_expect_eq(liofs_write_page(lio, LIOFS_JSON, text_writer(&out)), LIOFS_OK);
    cr_expect_eq(liofs_write_core(lio, text_writer(&out)), LIOFS_OK);
    expect_in(out.bytes, "input pin at H");
    expect_not_in(out.bytes, "4711");
    liofs_free(lio);
    text_free(&out);
    text_free(&errors);
}

Test(course, a_missing_argument_is_rejected)
{
    liofs_interpreter *lio = liofs_new(NULL);
    Text out = {0};
    liofs_writer writer = text_writer(&out);
    liofs_file level = file("l.lio", LEVEL), nameless = {NULL, "", 0}, byteless = {"a", NULL, 1};
    bool won = true;
    liofs_status statuses[] = {
        liofs_write_level(NULL, level, LIOFS_TEXT, writer),
        liofs_write_level(lio, nameless, LIOFS_TEXT, writer),
        liofs_write_level(lio, level, LIOFS_TEXT, (liofs_writer){0}),
        liofs_write_hint(lio, level, 0, LIOFS_TEXT, writer),
        liofs_check_answer(lio, level, level, LIOFS_TEXT, writer, NULL),
        liofs_check_answer(lio, level, byteless, LIOFS_TEXT, writer, &won),
        liofs_load_answer(lio, nameless, level),
        liofs_load_answer(NULL, level, level),
        liofs_write_json_string(NULL, writer),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++)
        cr_expect_eq(statuses[i], LIOFS_REJECTED, "call %zu", i);
    cr_expect(!won && !out.length);
    liofs_free(lio);
}

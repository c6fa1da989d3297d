/* Under an observer, nothing that quotes a program tells the value of a secret input. */
#include "support/harness.h"

typedef liofs_status Command(liofs_interpreter *, Setup, liofs_writer);

static liofs_status core(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_write_core(lio, out);
}

static liofs_status embedding(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_write_embedding(lio, out);
}

static liofs_status types(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_types(lio, setup.format, out);
}

static liofs_status comparison(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_comparison(lio, setup.format, out);
}

static liofs_status page(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_page(lio, setup.format, out);
}

static liofs_status trace(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_run(lio, setup.format, LIOFS_TRACE_ALL, out);
}

static void expect_alike(const char *name, const char *rest, const char *one, const char *other)
{
    static Command *const COMMANDS[] = {core, embedding, types, comparison, page, trace};
    Setup setup = {.name = name, .observer = "L", .format = LIOFS_JSON};
    for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++) {
        Printed first = perform_on(formatted("input h at H = %s%s", one, rest), setup, COMMANDS[i]),
                second =
                    perform_on(formatted("input h at H = %s%s", other, rest), setup, COMMANDS[i]);
        cr_expect_str_eq(first.out, second.out);
        cr_expect_str_eq(first.errors, second.errors);
    }
}

Test(quotation, nothing_changes_with_a_secret_literal)
{
    const char *stop = "; main = forkLIO undefined";
    expect_alike("t.lio", stop, "1", "123456789");
    expect_alike("t.lio", stop, "1", "( (-1))");
    expect_alike("t.lio", stop, "\"\"", repeated("\"", "é;\\\"", 200, "\""));
    expect_alike("t.imp", "; x := 1; output(x)", "1", "123456789");
}

Test(quotation, a_program_that_does_not_load_keeps_its_secrets)
{
    expect_alike("t.lio", "; main = outptu 1", "1", "123456789");
    expect_alike("t.lio", "; main = (", "\"a\"", "\"b;\\\";c\"");
    expect_alike("t.lio", "\nmain = return ()", "\"open", "\"another");
    expect_alike("t.lio", "\nmain = return ()", "99999999999999999999", "888888888888888888888");
    expect_alike("t.lio", "\ninput h at L = 1\nmain = return ()", "1", "22");
}

Test(quotation, nothing_changes_with_the_size_or_the_lines_of_a_structured_secret)
{
    static const char *const RESTS[] = {"\nmain = output 1 >> undefined", "\nmain = outptu 1",
                                        "; main = undefined", "\n\n-- last\nmain = ("};
    const char *large = "[ (\"a;]\\\"\", '\"') -- one ]\n\n  , (\"b\\\n \\c\", ';') {- ]\n-}\n  ]";
    for (size_t i = 0; i < sizeof RESTS / sizeof *RESTS; i++)
        expect_alike("t.lio", RESTS[i], "[(\"\", 'x')]", large);
    expect_alike("t.lio", "\nmain = undefined", "Just (-1)", "(Just\n  22)");
    expect_alike("t.lio", "\nmain = return ()", "[1,\n2]", "[33,\n44, 55]");
    expect_alike("t.lio", "\nmain = return ()", "[Secret]", "[Another]");
}

Test(quotation, visible_inputs_are_still_printed)
{
    const char *source = "input h at H = 1234\ninput p at L = 7\nmain = return ()";
    expect_in(perform_on(source, (Setup){.observer = "L"}, core).out,
              "input h at H = •\ninput p at L = 7\n");
    expect_in(perform_on(source, (Setup){.observer = "L", .ascii = true}, embedding).out,
              "input h at H = <hidden>\n");
    expect_in(perform_on(source, (Setup){.observer = "H"}, core).out, "1234");
}

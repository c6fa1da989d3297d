/* Reloading and interrupting, which a transcript cannot show. */
#include "cli/io.h"
#include "support/harness.h"

#include <signal.h>
#include <stdlib.h>

static liofs_interpreter *lio;
static Text printed;
static volatile sig_atomic_t interrupt;
static const char *interrupting_text; /* Ctrl-C is pressed when this is printed */

static bool overhear(void *context, const char *bytes, size_t length)
{
    bool ok = text_add(context, bytes, length);
    if (interrupting_text && strstr(text_string(context), interrupting_text))
        interrupt = 1;
    return ok;
}

static const liofs_writer OUT = {overhear, &printed};

static void set_up(void)
{
    liofs_options options = liofs_default_options();
    options.errors = OUT;
    options.interrupt = &interrupt;
    options.max_memory_mib = 32;
    lio = liofs_new(&options);
}

static void tear_down(void)
{
    liofs_free(lio);
    text_free(&printed);
}

TestSuite(interactive, .init = set_up, .fini = tear_down);

static const char *reply(liofs_status (*take)(liofs_interpreter *, const char *, liofs_writer),
                         const char *line)
{
    text_free(&printed);
    cr_assert_eq(take(lio, line, OUT), LIOFS_OK, "%s", text_string(&printed));
    interrupt = 0;
    interrupting_text = NULL;
    return text_string(&printed);
}

static const char *enter(const char *line)
{
    return reply(liofs_repl_line, line);
}

static void load(const char *text)
{
    cr_assert_eq(liofs_repl_load(lio, "a.lio", text, strlen(text), OUT), LIOFS_OK);
}

static const void *read_text(void *context, const char *name, size_t *size)
{
    const char *text = *(const char **)context;
    cr_expect_str_eq(name, "a.lio");
    *size = text ? strlen(text) : 0;
    return text;
}

static const char *reload(const char *text)
{
    text_free(&printed);
    cr_assert_eq(liofs_repl_reload(lio, read_text, (void *)&text, OUT), LIOFS_OK);
    return text_string(&printed);
}

Test(interactive, typed_definitions_follow_the_file)
{
    load("f = 1\ngone = 2");
    enter("g = f + 10");
    enter("let k = g + 100");
    enter("orphan = gone");
    expect_in(reload("f = 5"), "from line 3, is dropped");
    cr_expect_str_eq(enter("(g, k)"), "(15, 115)\n");
    expect_in(enter("gone"), "error");
    cr_expect_str_eq(reload("f = 6"), "Reloaded a.lio.\n");
    cr_expect_str_eq(enter("k"), "116\n");
}

Test(interactive, reloading_forgets_secrets_with_the_label)
{
    load("input h at H = 1");
    enter("s <- unlabel h");
    expect_in(reload("input h at H = 2"), "start afresh");
    cr_expect_str_eq(liofs_repl_label(lio), "L");
    expect_in(enter("s"), "error");
}

Test(interactive, a_failed_reload_loses_nothing)
{
    static const char *const BROKEN[] = {"f = (", "f = 1 + True", "{-# LATTICE no #-}", NULL};
    load("f = 1");
    enter("r <- newRef L 7");
    for (size_t i = 0; i < COUNT_OF(BROKEN); i++) {
        expect_in(reload(BROKEN[i]), "Nothing is reloaded");
        cr_expect_str_eq(enter("readRef r >>= \\n -> return (n + f)"), "8\n");
    }
}

Test(interactive, a_file_that_failed_to_load_is_reloaded)
{
    load("f = 1 + True");
    cr_expect_str_eq(reload("f = 2"), "Reloaded a.lio.\n");
    cr_expect_str_eq(enter("f"), "2\n");
}

Test(interactive, a_reloaded_file_may_change_its_lattice_and_take_up_threads)
{
    load("main = toLabeled H (return ())");
    cr_expect_str_eq(reload("{-# LATTICE dc #-}\nmain = forkLIO (return ())"), "Reloaded a.lio.\n");
    cr_expect_str_neq(liofs_repl_label(lio), "L");
}

Test(interactive, only_an_accepted_entry_fixes_an_unknown_type)
{
    static const char *const TRIES[] = {
        ":type writeRef r \"a\"",
        ":type readRef r >>= output",
        ":type (writeRef other \"a\", r, same)",
        "writeRef r \"a\" >> 3",
        "x <- writeRef r \"a\" >> 3",
        "(a, b) <- writeRef r \"a\"",
        "f = (writeRef r \"a\", not 1)",
        "let f = (same \"a\", not 1)",
    };
    enter("r <- newRef L []");
    enter("other <- newRef L []");
    enter("readRef r >>= writeRef other");
    enter("same x = writeRef r x");
    for (size_t i = 0; i < sizeof TRIES / sizeof *TRIES; i++) {
        enter(TRIES[i]);
        cr_expect_str_eq(enter(":type (r, other, same)"),
                         "(r, other, same) :: (RefFS [a], RefFS [a], [a] -> LIO ())\n", "%s",
                         TRIES[i]);
    }
    cr_expect_str_eq(enter("writeRef r [id]"), "");
    cr_expect_str_eq(enter(":type other"), "other :: RefFS [a -> a]\n");
}

Test(interactive, an_action_that_stops_has_fixed_its_types)
{
    enter("r <- newRef L []");
    enter("writeRef r \"a\" >> undefined");
    cr_expect_str_eq(enter(":type r"), "r :: RefFS String\n");
}

Test(interactive, a_left_side_waits_for_its_guards)
{
    cr_expect_str_eq(enter("g x"), "");
    cr_expect_str_eq(enter("  | x > 0 = 1"), "");
    cr_expect_str_eq(enter("  | otherwise = 2"), "");
    cr_expect_str_eq(enter("(g 1, g 0)"), "(1, 2)\n");
    enter("size [] = 0");
    cr_expect_str_eq(enter("size (_ : rest)"), "");
    cr_expect_str_eq(enter("  = 1 + size rest"), "");
    cr_expect_str_eq(enter("size \"ab\""), "`size` has 2 clauses.\n2\n");
}

Test(interactive, a_mistaken_call_gets_its_error)
{
    enter("xs = [1]");
    cr_expect(strstr(enter("lenght xs"), "`lenght` is not defined"));
    cr_expect(strstr(enter("length ys"), "`ys` is not defined"));
    cr_expect(strstr(enter("ys"), "`ys` is not defined"));
    enter("lenght ys");
    cr_expect(strstr(enter(""), "`lenght` is not defined"));
}

Test(interactive, a_clause_whose_guards_come_late_keeps_those_before_it)
{
    enter("n = 0");
    enter("sign 0 = 0");
    cr_expect_str_eq(enter("sign n"), "0\n");
    cr_expect_str_eq(enter("  | n > 0 = 1"), "`sign` has 2 clauses.\n");
    cr_expect_str_eq(enter("  | otherwise = -1"), "");
    cr_expect_str_eq(enter("map sign [-5, 0, 5]"), "[-1, 0, 1]\n");
    enter("sign n");
    cr_expect(strstr(enter("  | n > 0 = 2"), "defined afresh"));
}

Test(interactive, info_knows_every_spelling_of_a_name)
{
    enter("{-# LATTICE powerset #-}");
    enter("map = 1");
    cr_expect(strstr(enter(":info ⊔"), "lub :: Label -> Label -> Label\n"));
    cr_expect(strstr(enter(":info (⊑)"), "canFlowTo :: Label -> Label -> Bool\n"));
    cr_expect(strstr(enter(":info Prelude.map"), "map :: (a -> b) -> [a] -> [b]\n"));
    cr_expect(strstr(enter(":info @[a]"), "@[a] :: Label\n"));
    cr_expect(strstr(enter(":info Prelude.nothing"), "is not defined"));
}

Test(interactive, an_interrupt_drops_the_waiting_entry)
{
    enter("f = 1");
    enter(":{");
    enter("f = 2");
    interrupt = 1;
    cr_expect_str_eq(enter(NULL), "");
    cr_expect_str_eq(enter("f"), "1\n");
}

#ifndef LIOFS_COLLECT_ALWAYS /* a deep stack is marked at every move */
Test(interactive, an_interrupted_entry_is_replayed_just_as_far)
{
    enter("r <- newRef L 0");
    enter("count n = writeRef r n >> when (n == 5) (output \"now\") >> (count $! n + 1)");
    interrupting_text = "now";
    expect_in(enter("count 0"), "interrupted");
    enter("readRef r");
    Text reached = printed;
    printed = (Text){0};
    enter("deep n = 1 + deep n");
    expect_in(enter("deep 0"), "out of memory");
    cr_expect_str_eq(enter("readRef r"), text_string(&reached));
    text_free(&reached);
}
#endif

static const char *command(const char *line)
{
    return reply(liofs_stepper_line, line);
}

static void load_endless_threads(void)
{
    static const char PROGRAM[] = "spin n = spin $! n + 1\n"
                                  "main = forkLIO (spin 0) >> output \"now\" >> spin 1";
    cr_assert_eq(liofs_load(lio, "a.lio", PROGRAM, strlen(PROGRAM)), LIOFS_OK);
}

Test(interactive, an_interrupted_stepper_is_at_the_step_that_it_names)
{
    load_endless_threads();
    interrupting_text = "output at L";
    const char *said = strstr(command("continue"), "Interrupted; the run is after step ");
    cr_assert(said);
    const char *go_there = formatted("goto %llu", strtoull(strrchr(said, ' '), NULL, 10));
    const char *term = formatted("%s", command("term 1"));
    command("goto 0");
    command(go_there);
    cr_expect_str_eq(command("term 1"), term);
    expect_in(term, "⟦");
}

Test(interactive, an_interrupted_way_back_keeps_the_place)
{
    load_endless_threads();
    command("goto 100000");
    interrupt = 1;
    expect_in(command("back"), "Interrupted; the run is after step 100000.");
    expect_in(command("step"), "100001 ");
}

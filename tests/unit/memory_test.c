/* Makes the allocations of a command fail in turn: each of the first, and then a sample. */
#include "cli/call.h"
#include "support/failing.h"
#include "support/harness.h"

/* The linker sends every call of realloc and calloc here. */
// NOLINTBEGIN(bugprone-reserved-identifier)
void *__real_realloc(void *block, size_t size);
void *__real_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);
void *__wrap_calloc(size_t count, size_t size);

Failure failure;

static bool strikes(void)
{
    bool now = failure.armed && (failure.struck ? failure.for_good : failure.countdown-- == 0);
    failure.struck |= now;
    return now;
}

void *__wrap_realloc(void *block, size_t size)
{
    return strikes() ? NULL : __real_realloc(block, size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return strikes() ? NULL : __real_calloc(count, size);
}
// NOLINTEND(bugprone-reserved-identifier)

static bool capture(void *text, const char *bytes, size_t length)
{
    failure.armed = false;
    bool ok = text_add(text, bytes, length);
    failure.armed = true;
    return ok;
}

static int run_command(const char *command, Text *printed)
{
    char line[256], *words[16];
    int count = 0;
    snprintf(line, sizeof line, "%s", command);
    for (char *word = strtok(line, " "); word; word = strtok(NULL, " "))
        words[count++] = word;
    Call call = {.options = liofs_default_options(), .out = {capture, printed}};
    call.options.errors = call.out;
    failure.armed = true;
    int status =
        parse_arguments(&call, count, words) && check_call(&call) && read_edits(&call, NULL)
            ? perform(&call)
            : EXIT_WRONG;
    failure.armed = false;
    free_call(&call);
    return status;
}

/* A command either says that memory ran out, and fails, or does just what it would have done. */
static void survives_every_failure(const char *command)
{
    Text expected = {0};
    failure.countdown = SIZE_MAX;
    int expected_status = run_command(command, &expected);
    size_t allocations = SIZE_MAX - failure.countdown;
    cr_assert_lt(0, allocations);
    /* Trying them all takes quadratic time, so a long command gets a thinner sample. */
    size_t in_a_row = SCALED(allocations < 400 ? 400 : 20 + 150000 / allocations);
    for (size_t attempt = 0; attempt < 2 * allocations; attempt += 1 + attempt / in_a_row) {
        Text printed = {0};
        failure.countdown = attempt / 2;
        failure.for_good = attempt % 2;
        failure.struck = false;
        int status = run_command(command, &printed);
        bool refused = status != EXIT_FINE && strstr(text_string(&printed), "memory");
        cr_assert(refused || (status == expected_status &&
                              strcmp(text_string(&printed), text_string(&expected)) == 0),
                  "`%s`, failing at %zu: status %d\n%s", command, attempt, status,
                  text_string(&printed));
        text_free(&printed);
    }
    failure.struck = false;
    text_free(&expected);
}

#define STRUCTURED "tests/golden/stops/structured.lio"

Test(memory, running)
{
    survives_every_failure("examples/payroll.lio --json --set carelessly=True");
    survives_every_failure("examples/conference.lio --set mistake=1");
    survives_every_failure("examples/attack-threads.lio --trace --json --observer L");
    survives_every_failure("tests/golden/traces/scopes.lio --trace");
    survives_every_failure("tests/golden/traces/latex.lio --latex");
    survives_every_failure("examples/attack-threads.lio --html /dev/null");
}

#define EDITS " --rules tests/golden/edits/clauses.rules"

Test(memory, editing_rules)
{
    survives_every_failure("tests/golden/edits/clauses.lio --trace" EDITS);
    survives_every_failure("tests/golden/edits/clauses.lio --html /dev/null" EDITS);
    survives_every_failure("rules downgradeRef" EDITS);
    survives_every_failure(
        "ni examples/attack-label.lio --rule writeRef-fs:require(True);l:=l⊔cur");
    survives_every_failure("rules --rule label:l:=o");
    survives_every_failure("rules --variant naive --rule writeRef-fs:l:=o");
}

Test(memory, refusing)
{
    survives_every_failure("tests/golden/errors/signature.lio");
    survives_every_failure("tests/golden/errors/lattice.lio");
    survives_every_failure("tests/golden/errors/unclosed.lio");
}

Test(memory, data_and_lists)
{
    survives_every_failure("examples/auction.lio --set announce=True");
    survives_every_failure("tests/golden/traces/clauses.lio --trace");
    survives_every_failure("tests/golden/stops/unmatched.lio --observer L");
    survives_every_failure("tests/golden/stops/prelude.lio --json");
    survives_every_failure("tests/fuzz/seeds/haskell/patterns.lio --core");
    survives_every_failure("embed " STRUCTURED);
}

Test(memory, structured_inputs)
{
    survives_every_failure(STRUCTURED
                           " --set bids=[Bid{who=\"bo\",amount=(-4)}] --set best=Just('a',[1])");
    survives_every_failure(STRUCTURED " --set bids=[Bid{who=1}]");
    survives_every_failure("ni " STRUCTURED " --tests 20 --variant no-check-output");
}

Test(memory, checking)
{
    survives_every_failure("check examples/reviews.lio");
    survives_every_failure("check tests/fuzz/seeds/haskell/data.lio");
    survives_every_failure("check tests/golden/stops/unmatched.lio --json");
}

Test(memory, other_commands)
{
    survives_every_failure("check examples/payroll.lio");
    survives_every_failure("rules naive");
    survives_every_failure("lattice L<A<H,L<B<H --dot");
    survives_every_failure("embed examples/downgrade.lio");
    survives_every_failure("compare examples/imp/loop.imp");
    survives_every_failure("test examples/log.lio");
}

#define LEVEL(name) "level examples/levels/" name ".lio"
#define SOLVED(name, ending) LEVEL(name) " examples/levels/solutions/" name ending

Test(memory, levels)
{
    survives_every_failure(LEVEL("06-no-peeking"));
    survives_every_failure(LEVEL("07-upgrade-first") " --json");
    survives_every_failure(LEVEL("11-chosen-scope") " --hint 1");
    survives_every_failure(SOLVED("06-no-peeking", ".lio"));
    survives_every_failure(LEVEL("04-label-creep") " tests/levels/04-label-creep.lio --json");
    survives_every_failure(LEVEL("12-fresh-start") " tests/levels/12-fresh-start.rules");
}

Test(memory, grading)
{
    survives_every_failure(
        "grade examples/assignment/task.lio examples/assignment/starter.lio --json");
    survives_every_failure("grade " STRUCTURED " examples/log.lio " STRUCTURED " --csv");
}

Test(memory, searching)
{
    survives_every_failure("ni examples/attack-threads.lio --variant naive");
    survives_every_failure("ni examples/payroll.lio --tests 5 --observer Bob");
    survives_every_failure("fuzz --seed 1 --tests 20 --variant no-raise-unlabel --lattice L<H");
}

static void survives_typing(liofs_status (*type)(liofs_interpreter *, const char *, liofs_writer),
                            const char *const *lines, size_t count)
{
    const char *program = file_text("examples/poison-pill-cured.lio");
    bool struck = true;
    for (size_t attempt = 0; struck; attempt += 1 + attempt / SCALED(400)) {
        Text printed = {0};
        liofs_options options = liofs_default_options();
        options.errors = (liofs_writer){capture, &printed};
        liofs_interpreter *lio = liofs_new(&options);
        cr_assert_eq(liofs_load(lio, "t.lio", program, strlen(program)), LIOFS_OK);
        failure.countdown = attempt;
        failure.struck = false;
        failure.armed = true;
        for (size_t i = 0; i < count; i++)
            type(lio, lines[i], options.errors);
        failure.armed = false;
        struck = failure.struck;
        cr_assert(struck == (strstr(text_string(&printed), "memory") != NULL),
                  "failing at %zu:\n%s", attempt, text_string(&printed));
        liofs_free(lio);
        text_free(&printed);
    }
}

Test(memory, interacting)
{
    static const char *const COMMANDS[] = {"break label", "c",    "term",    "scopes",  "store",
                                           "why",         "back", "threads", "goto 99", "term"};
    static const char *const ENTRIES[] = {"input h at H = 1",
                                          "r <- newRef L \"a\"",
                                          "f x = do",
                                          "  readRef x",
                                          "",
                                          ":t f",
                                          ":trace",
                                          "withRefs {r} (f r)",
                                          ":store",
                                          "unlabel h >> upgrade r H",
                                          "{-# LATTICE dc #-}",
                                          ":reset",
                                          "1"};
    survives_typing(liofs_stepper_line, COMMANDS, COUNT_OF(COMMANDS));
    survives_typing(liofs_repl_line, ENTRIES, COUNT_OF(ENTRIES));
}

Test(memory, declaring_in_the_repl)
{
    static const char *const ENTRIES[] = {
        "data Shape = Dot | Box {width :: Int} deriving (Eq, Show)",
        "area Dot = 0",
        "area (Box w) = w * w",
        "infixr 5 +++",
        "xs +++ ys = xs ++ reverse ys",
        "(a, [b]) <- return (Dot, [Box 2])",
        "[area s | s <- [a] +++ [b {width = 3}]]",
        ":info Shape foldr"};
    survives_typing(liofs_repl_line, ENTRIES, COUNT_OF(ENTRIES));
}

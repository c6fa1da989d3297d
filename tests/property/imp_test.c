/* On two labels, and without upgrade, downgrade or withRefs, fs accepts whatever
 * no-sensitive-upgrade accepts, with the same outputs. */
#include "base/random.h"
#include "support/harness.h"
#include "support/json_reader.h"

#define PICK(random, choices) (choices)[random_below(random, COUNT_OF(choices))]

static const char *const FLAGS[] = {"a", "b", "c"}, *const NUMBERS[] = {"m", "n"};
static const char *const TESTS[] = {"h",      "a",     "b",     "not c", "a && h",
                                    "b || c", "m < n", "k > 0", "True",  "m == 1"};
static const char *const SUMS[] = {"0", "1", "k", "m + 1", "n - m", "m * k"};

static void add_statements(Random *random, liofs_writer out, size_t count, int depth)
{
    for (size_t i = 0; i < count; i++) {
        size_t kind = random_below(random, depth ? 8 : 5);
        const char *flag = PICK(random, FLAGS), *number = PICK(random, NUMBERS);
        const char *test = PICK(random, TESTS), *sum = PICK(random, SUMS);
        if (kind < 2)
            write_string(out, formatted(kind ? "%s := %s\n" : "a, %s := %s\n", flag, test));
        else if (kind < 4)
            write_string(out, formatted("%s := %s\n", number, sum));
        else if (kind == 4)
            write_string(out, formatted("output(%s)\n", i % 2 ? flag : number));
        else if (kind == 5)
            write_string(out,
                         formatted("i%d := %s - 1\nwhile i%d < 1 && i%d > -3 { i%d := i%d + 1\n",
                                   depth, sum, depth, depth, depth, depth));
        else
            write_string(out, formatted("if %s {\n", test));
        if (kind == 7) {
            add_statements(random, out, 1, depth - 1);
            write_string(out, "} else {\n");
        }
        if (kind >= 5) {
            add_statements(random, out, 1 + i % 2, depth - 1);
            write_string(out, "}\n");
        }
    }
}

static liofs_status write_comparison(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_comparison(lio, setup.format, out);
}

Test(imp_property, fs_accepts_what_no_sensitive_upgrade_accepts)
{
    size_t accepted = 0;
    for (uint64_t seed = 0; seed < SCALED(1500); seed++) {
        Random random = {seed};
        Text text = {0};
        write_string(text_writer(&text), formatted("input h at H = %s\ninput k at H = %d\n",
                                                   seed % 2 ? "True" : "False", (int)(seed % 3)));
        add_statements(&random, text_writer(&text), 3 + seed % 6, 2);
        const char *source = keep(&text);
        Printed printed =
            perform_on(source, (Setup){.name = "t.imp", .format = LIOFS_JSON}, write_comparison);
        cr_assert_eq(printed.status, LIOFS_OK, "%s%s", source, printed.errors);
        Json nsu = json_member(printed.out, "nsu");
        if (!json_covers(nsu, "{\"status\": \"done\"}"))
            continue;
        accepted++;
        cr_assert(json_covers(json_member(printed.out, "fs"), nsu), "%s%s", source, printed.out);
    }
    cr_expect_lt(SCALED(1500) / 4, accepted);
}

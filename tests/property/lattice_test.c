/* The lattice laws and the parse/show round trip, on random labels. */
#include "base/random.h"
#include "support/harness.h"

enum { SAMPLES = 7, ROUNDS = 40, BITS = 5 };

static const char *const PRINCIPALS[] = {
    "A", "Ab", "b", "_", "\"True\"", "\"x y\"", "\"q\\\"]\"", "\"\\200\\&1\"", "\"\"", "\"é\""};

static const char *principal(Random *random)
{
    return PRINCIPALS[random_below(random, COUNT_OF(PRINCIPALS))];
}

static const char *set_label(Random *random)
{
    const char *text = "";
    for (size_t count = random_below(random, 5); count; count--)
        text = formatted("%s%s%s", text, *text ? ", " : "", principal(random));
    return text;
}

static const char *formula(Random *random, int depth)
{
    if (depth == 0 || random_percent(random, 25))
        return random_percent(random, 85)   ? principal(random)
               : random_percent(random, 50) ? "True"
                                            : "False";
    const char *left = formula(random, depth - 1), *right = formula(random, depth - 1);
    return formatted("(%s %s %s)", left, random_percent(random, 50) ? "/\\" : "\\/", right);
}

static const char *dc_label(Random *random)
{
    const char *secrecy = formula(random, 2);
    return formatted("%s %%%% %s", secrecy, formula(random, 2));
}

static void expect_laws(const char *spec, const char *const *samples, size_t count)
{
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(liofs_check_lattice(lio, spec, samples, count), LIOFS_OK, "%s: %s", spec,
                 liofs_get_diagnostic(lio, 0).text);
    liofs_free(lio);
}

static void expect_laws_of(const char *spec, const char *(*label)(Random *))
{
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        Random random = {seed};
        const char *samples[SAMPLES];
        for (size_t i = 0; i < SAMPLES; i++)
            samples[i] = label(&random);
        expect_laws(spec, samples, SAMPLES);
    }
}

Test(lattice_property, powerset)
{
    expect_laws_of("powerset", set_label);
}

Test(lattice_property, dc)
{
    expect_laws_of("dc", dc_label);
}

/* Sets that include the full one and are closed under intersection form a lattice, and every
 * finite lattice is of that kind. */
Test(lattice_property, declared_orders)
{
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        Random random = {seed};
        bool present[1 << BITS] = {[(1 << BITS) - 1] = true};
        for (int round = 0; round < 6; round++) {
            size_t added = random_below(&random, COUNT_OF(present));
            for (size_t set = 0; set < COUNT_OF(present); set++)
                present[set & added] |= present[set];
        }
        const char *spec = "S31", *samples[COUNT_OF(present)];
        size_t count = 0;
        for (size_t upper = COUNT_OF(present); upper-- > 0;) {
            if (present[upper])
                samples[count++] = formatted("S%zu", upper);
            for (size_t lower = 0; present[upper] && lower < upper; lower++)
                if (present[lower] && (lower & upper) == lower)
                    spec = formatted("%s, S%zu < S%zu", spec, lower, upper);
        }
        expect_laws(spec, samples, count);
    }
}

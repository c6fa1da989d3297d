/* fuzz and verify check each other. LIOFS_WHOLE_CHECK, which `make cross-check` sets, asks for
 * every variant and 200 edits in place of a few of each. */
#include "eval/wrong/variants.h"
#include "support/harness.h"
#include "support/random_edits.h"

#include <stdlib.h>

enum { WHOLE_EDITS = 200, QUICK_STRIDE = 5, MOST_CELLS = 3, MOST_DEPTH = 3, VERIFY_MIB = 256 };

typedef struct {
    unsigned cases, fuzz_leaks, within_bound, verify_leaks, harmless, at_limit;
} Tally;

static liofs_search search;
static liofs_bound bound;

static bool is_whole(void)
{
    return getenv("LIOFS_WHOLE_CHECK") != NULL;
}

static liofs_status fuzz(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_search_rules(lio, search, out);
}

static liofs_status verify(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_verify_rules(lio, bound, out);
}

static liofs_status ni(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_search_program(lio, (liofs_search){.seed = 1}, out);
}

static liofs_status check_types(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_types(lio, setup.format, out);
}

/* `words` ends with NULL. */
static unsigned count_of(const char *text, const char *const *words)
{
    unsigned count = 0;
    for (; *words; words++)
        for (const char *at = strstr(text, *words); at; at = strstr(at + 1, *words))
            count++;
    return count;
}

#define COUNT_IN(text, ...) count_of(text, (const char *const[]){__VA_ARGS__, NULL})

/* One that covers the program: each block counts as nested, and as keeping its result if bound. */
static liofs_bound bound_around(const char *leak)
{
    const char *body = strstr(leak, "\ninput"),
               *types = perform_on(leak, (Setup){0}, check_types).out;
    liofs_bound around = {
        .cells = COUNT_IN(body, "newRef", "newLIORef", "newLMVar", "newEmptyLMVar", "<- label ",
                          "<- labelP", "<- toLabeled", "<- relabel"),
        .depth = COUNT_IN(body, "toLabeled", "withRefs", "withClearance", "catch", "try "),
        .threads = 1 + COUNT_IN(body, "forkLIO", "lFork")};
    around.concurrent = around.threads > 1;
    around.cells += !around.cells;
    around.depth += !around.depth;
    for (int extension = 0; extension < EXTENSION_COUNT; extension++)
        around.without |= (unsigned)!strstr(types, EXTENSION_NAMES[extension]) << extension;
    return around;
}

static void expect_confirmed(const char *leak, Setup setup, const char *name)
{
    const char *observer = strstr(leak, "--observer ");
    if (observer)
        setup.observer = formatted("%c", observer[strlen("--observer ")]);
    cr_expect_eq(perform_on(leak, setup, ni).status, LIOFS_LEAK, "ni does not confirm, for %s:\n%s",
                 name, leak);
}

static bool is_listed_as_harmless(const char *variant)
{
    const char *table = strstr(file_text("docs/leaks.md"), "### Harmless");
    cr_assert_not_null(table);
    const char *name = formatted("`%s`", strstr(variant, "-clr") ? "no-check-…-clr" : variant);
    for (const char *row = strstr(table, "\n|"); row && row[1] == '|';
         row = strchr(row + 1, '\n')) {
        const char *found = strstr(row, name);
        if (found && found < strchr(row + 2, '|'))
            return true;
    }
    return false;
}

/* It has the features that the variant's rule needs. The more of them, the smaller it must be. */
static liofs_bound bound_for_harmless(const char *variant)
{
    if (!variant_is_of_extension(variant_find(variant)))
        return (liofs_bound){.cells = 2, .depth = 2, .without = LIOFS_WITH_ALL};
    if (COUNT_IN(variant, "LMVar", "lFork", "wait"))
        return (liofs_bound){.cells = 1,
                             .depth = 1,
                             .without = LIOFS_WITH_ALL - LIOFS_WITH_SYNC -
                                        (strstr(variant, "-clr") ? LIOFS_WITH_CLEARANCE : 0)};
    return (liofs_bound){.cells = 1, .depth = 2, .without = LIOFS_WITH_SYNC};
}

/* Where fuzz finds nothing, verify still gets its turn, at a small bound. */
static void cross_check(Tally *tally, Setup setup, unsigned without)
{
    const char *name = setup.edits ? setup.edits : setup.variant;
    bool is_harmless = setup.variant && is_listed_as_harmless(setup.variant);
    search = (liofs_search){.seed = 1,
                            .tests = !is_whole()                     ? 300
                                     : setup.variant && !is_harmless ? 10000
                                                                     : 1500,
                            .without = without};
    Printed fuzzed = perform_on(NULL, setup, fuzz);
    cr_assert(fuzzed.status == LIOFS_OK || fuzzed.status == LIOFS_LEAK, "%s\n%s", name,
              fuzzed.errors);
    if (fuzzed.status == LIOFS_LEAK)
        bound = bound_around(fuzzed.out);
    bool is_within = fuzzed.status == LIOFS_LEAK && bound.cells <= MOST_CELLS &&
                     bound.depth <= MOST_DEPTH && bound.threads <= MOST_DEPTH;
    if (!is_within)
        bound = (liofs_bound){.cells = 1, .depth = 1, .without = LIOFS_WITH_ALL};
    if (is_harmless && is_whole())
        bound = bound_for_harmless(setup.variant);
    if (is_whole() && setup.variant)
        fprintf(stderr, "%s: %s by fuzz; verifying with %u cells at depth %u\n", name,
                fuzzed.status == LIOFS_LEAK ? "a leak" : "no leak", bound.cells, bound.depth);
    Setup limited = setup;
    limited.max_memory_mib = VERIFY_MIB;
    Printed verified = perform_on(NULL, limited, verify);
    cr_expect(verified.status == LIOFS_LEAK || (verified.status == LIOFS_OK && !is_within) ||
                  (verified.status == LIOFS_LIMIT && strstr(verified.errors, "memory")),
              "verify disagrees, for %s on %s:\n%.900s%.900s", name, setup.lattice, fuzzed.out,
              verified.out);
    if (verified.status == LIOFS_LEAK)
        expect_confirmed(verified.out, setup, name);
    if (verified.status == LIOFS_LIMIT && is_whole())
        fprintf(stderr, "no verdict for %s on %s\n", name, setup.lattice);
    cr_expect(!is_harmless || (fuzzed.status == LIOFS_OK && verified.status == LIOFS_OK),
              "%s is listed as harmless:\n%.900s", name, verified.out);
    tally->harmless += is_harmless && verified.status == LIOFS_OK;
    tally->cases++;
    tally->fuzz_leaks += fuzzed.status == LIOFS_LEAK;
    tally->within_bound += is_within;
    tally->verify_leaks += verified.status == LIOFS_LEAK;
    tally->at_limit += verified.status == LIOFS_LIMIT;
}

static void conclude(Tally tally, const char *what)
{
    if (is_whole())
        fprintf(stderr,
                "%u %s: fuzz found %u leaks, %u within the bound; verify found %u, and ran out of "
                "memory on %u\n",
                tally.cases, what, tally.fuzz_leaks, tally.within_bound, tally.verify_leaks,
                tally.at_limit);
    if (is_whole() && tally.harmless)
        fprintf(stderr, "verify found no leak in the %u that are listed as harmless\n",
                tally.harmless);
    cr_expect_lt(tally.at_limit, tally.within_bound, "too few leaks were compared");
}

Test(searches, agree_on_variants)
{
    Tally tally = {0};
    for (Variant variant = 0; variant < variant_count(); variant += is_whole() ? 1 : QUICK_STRIDE) {
        VariantName name = variant_name(variant);
        /* To lower the clearance in secret takes a label between the secret's and the top. */
        const char *lattice = strcmp(name.text, "lasting-clearance") == 0 ? "L < M < H" : "L < H";
        cross_check(&tally, (Setup){.variant = name.text, .lattice = lattice},
                    variant_is_of_extension(variant) ? 0 : LIOFS_WITH_ALL);
    }
    conclude(tally, "variants");
}

/* One in four may be of the extensions, and one in three has three labels. */
Test(searches, agree_on_random_edits)
{
    Tally tally = {0};
    for (uint64_t seed = 0; seed < WHOLE_EDITS; seed += is_whole() ? 1 : 2 * QUICK_STRIDE + 1) {
        Random random = {seed};
        bool is_extended = seed % 4 == 0;
        Rule rule = random_editable_rule(&random, is_extended ? RULE_COUNT : RULE_CATCH_DONE);
        cross_check(&tally,
                    (Setup){.edits = random_edit(&random, rule, is_extended),
                            .lattice = seed % 3 ? "L < H" : "L < M < H"},
                    is_extended ? 0 : LIOFS_WITH_ALL);
    }
    conclude(tally, "edits");
}

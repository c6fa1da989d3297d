/* The verdicts of `liofs verify`, and that each program it prints does leak. */
#include "support/harness.h"

#define PAPER LIOFS_WITH_ALL
#define ONLY(extension) (LIOFS_WITH_ALL & ~LIOFS_WITH_##extension)
#define THREE "L < M < H"

static Printed verify_with(liofs_options options, const char *edits, Text *errors,
                           liofs_bound bound)
{
    Text out = {0};
    liofs_interpreter *lio = liofs_new(&options);
    cr_assert(lio != NULL);
    if (edits)
        cr_assert_eq(liofs_edit_rules(lio, "edits", edits, strlen(edits)), LIOFS_OK);
    liofs_status status = liofs_verify_rules(lio, bound, text_writer(&out));
    liofs_free(lio);
    return (Printed){status, keep(&out), keep(errors)};
}

static Printed verify(Setup setup, liofs_bound bound)
{
    Text errors = {0};
    return verify_with(options_for(setup, &errors), setup.edits, &errors, bound);
}

static liofs_status search(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_search_program(lio, (liofs_search){0}, out);
}

static void expect_leak(Setup setup, liofs_bound bound)
{
    const char *name = setup.variant ? setup.variant : setup.edits;
    Printed found = verify(setup, bound);
    cr_expect_eq(found.status, LIOFS_LEAK, "%s: %s%s", name, found.out, found.errors);
    cr_expect_eq(perform_on(found.out, setup, search).status, LIOFS_LEAK, "%s", found.out);
    cr_expect_eq(perform_on(found.out, (Setup){0}, search).status, LIOFS_OK, "%s", found.out);
}

static void expect_no_leak(Setup setup, liofs_bound bound)
{
    Printed found = verify(setup, bound);
    cr_expect_eq(found.status, LIOFS_OK, "%s%s", found.out, found.errors);
}

Test(verify, the_standard_rules_do_not_leak)
{
    Printed found = verify((Setup){0}, (liofs_bound){.without = PAPER});
    cr_expect_eq(found.status, LIOFS_OK);
    expect_in(found.out, "at most 2, FS or FI");
    expect_no_leak((Setup){.lattice = "L < A < H, L < B < H"},
                   (liofs_bound){.cells = 1, .depth = 1, .without = PAPER});
    expect_no_leak((Setup){0}, (liofs_bound){.cells = 1, .concurrent = true, .without = PAPER});
    expect_no_leak((Setup){0}, (liofs_bound){.cells = 1, .depth = 1});
}

Test(verify, the_variants_of_the_paper_leak)
{
    static const char *const VARIANTS[] = {"naive",
                                           "upgrade-all",
                                           "unguarded-closure",
                                           "unguarded-admit",
                                           "no-check-output",
                                           "no-raise-newRef-fs",
                                           "no-raise-toLabeled-exit",
                                           "no-check-copyRef-current"};
    for (size_t i = 0; i < sizeof VARIANTS / sizeof *VARIANTS; i++)
        expect_leak((Setup){.variant = VARIANTS[i]}, (liofs_bound){.without = PAPER});
}

Test(verify, the_variants_of_the_extensions_leak)
{
    static const char *const OF_SYNC[] = {"take-only-reads", "put-only-writes", "check-once",
                                          "downgrade-stays-full", "wait-auto-upgrades"};
    for (size_t i = 0; i < sizeof OF_SYNC / sizeof *OF_SYNC; i++)
        expect_leak((Setup){.variant = OF_SYNC[i]},
                    (liofs_bound){.cells = 1, .depth = 1, .without = ONLY(SYNC)});
    expect_leak((Setup){.variant = "escaping-exception"},
                (liofs_bound){.without = ONLY(EXCEPTIONS)});
    expect_leak((Setup){.variant = "catch-restores-label"},
                (liofs_bound){.without = ONLY(EXCEPTIONS)});
    expect_leak((Setup){.variant = "lasting-clearance", .lattice = THREE},
                (liofs_bound){.without = ONLY(CLEARANCE)});
    expect_leak((Setup){.variant = "no-check-relabelLabeled-l"},
                (liofs_bound){.cells = 1, .without = ONLY(PRIVILEGES)});
    expect_leak((Setup){.variant = "printed-upgrade-store", .lattice = "L < A < H, L < B < H"},
                (liofs_bound){.cells = 1, .without = ONLY(EXCEPTIONS)});
}

Test(verify, a_verdict_depends_on_the_bound)
{
    liofs_bound one = {.cells = 1, .without = PAPER};
    expect_no_leak((Setup){.edits = "writeRef-fs: l := cur"}, one);
    expect_leak((Setup){.edits = "writeRef-fs: l := cur", .lattice = THREE}, one);
    expect_no_leak(
        (Setup){.edits = "writeRef-fs: l := if cur ⊑ o then cur else l", .lattice = THREE}, one);
    expect_no_leak((Setup){.variant = "unguarded-closure"}, one);
    expect_no_leak((Setup){.variant = "no-raise-forkLIO"}, one);
    one.concurrent = true;
    expect_leak((Setup){.variant = "no-raise-forkLIO"}, one);
}

Test(verify, a_limit_gives_no_verdict)
{
    liofs_bound large = {.cells = 5, .without = PAPER, .format = LIOFS_JSON};
    for (uint64_t mib = 1; mib <= 3; mib++) {
        Printed found = verify((Setup){.max_memory_mib = mib}, large);
        cr_expect_eq(found.status, LIOFS_LIMIT);
        expect_in(found.out, "\"leak\": null");
        expect_in(found.errors, "memory");
    }
    Text errors = {0};
    liofs_flag interrupt = 1;
    liofs_options options = options_for((Setup){0}, &errors);
    options.interrupt = &interrupt;
    Printed found = verify_with(options, NULL, &errors, (liofs_bound){.without = PAPER});
    cr_expect_eq(found.status, LIOFS_LIMIT);
    expect_in(found.out, "interrupted");
}

Test(verify, it_needs_a_finite_lattice_with_a_secret)
{
    Printed found = verify((Setup){.lattice = "powerset"}, (liofs_bound){0});
    cr_expect_eq(found.status, LIOFS_REJECTED);
    expect_in(found.errors, "finite lattice");
    found = verify((Setup){.lattice = "L"}, (liofs_bound){0});
    cr_expect_eq(found.status, LIOFS_REJECTED);
    found = verify((Setup){.edits = "unlabel: cur := M"}, (liofs_bound){0});
    cr_expect_eq(found.status, LIOFS_REJECTED);
}

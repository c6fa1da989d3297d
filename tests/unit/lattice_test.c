#include "support/harness.h"

#define DC "{-# LATTICE dc #-}\n"

static void expect_dc(const char *written, const char *shown)
{
    expect_value(formatted(DC "main = return @[%s]", written), formatted("@[%s]", shown));
}

Test(lattice, dc_labels_are_read_as_the_haskell_library_prints_them)
{
    expect_dc("\"Carol\" /\\ (\"Bob\" \\/ \"Alice\") %% True", "Carol /\\ (Alice \\/ Bob) %% True");
    expect_dc("\"a b]\" %% \"True\"", "\"a b]\" %% \"True\"");
    expect_dc("\"Zo\\195\\171\\&1\\t\\SOH\"", "\"Zoë1\\t\\1\" %% True");
    expect_dc("(A /\\ B) \\/ (C /\\ D) \\/ False %% A \\/ True",
              "(A \\/ C) /\\ (A \\/ D) /\\ (B \\/ C) /\\ (B \\/ D) %% True");
    expect_dc("(Ab \\/ Z) /\\ (A \\/ Z) /\\ Truer %% A /\\ False",
              "Truer /\\ (A \\/ Z) /\\ (Ab \\/ Z) %% False");
}

Test(lattice, bad_labels_and_orders_are_explained)
{
    expect_rejection(DC "main = return @[A /\\ B \\/ C]", "2:15", "do not mix");
    expect_rejection(DC "main = return @[A %% ]", "2:15", "a principal was expected");
    expect_rejection(DC "main = return @[\"\\0\"]", "2:15", "from 1 to 255");
    expect_rejection("{-# LATTICE powerset #-}\nmain = return @[A B]", "2:15", "expected `,`");
    expect_rejection("{-# LATTICE L < A < B < C < A #-}\nmain = return ()", "1:13",
                     "A < B < C < A");
    expect_rejection("{-# LATTICE A < H, B < H #-}\nmain = return ()", "1:13",
                     "A and B have no meet");
    expect_rejection("{-# LATTICE L < A, L < B #-}\nmain = return ()", "1:13",
                     "A and B have no join");
    expect_rejection("{-# LATTICE L < #-}\nmain = return ()", "1:13", "name was expected");
    expect_rejection("{-# LATTICE powerst #-}\nmain = return ()", "1:13",
                     "did you mean `powerset`");
}

Test(lattice, an_exploding_formula_is_refused)
{
    expect_rejection(repeated(DC "main = return @[False", " \\/ (a%1$zu /\\ b%1$zu)", 40, "]"),
                     "2:15", "limit of 1024 clauses");
    Printed printed =
        run(repeated(DC "main = output (@[False]", " `glb` @[a%1$zu /\\ b%1$zu]", 40, ")"));
    cr_expect_eq(printed.status, LIOFS_LIMIT);
    expect_in(printed.errors, "limit of 1024 clauses");
}

Test(lattice, large_ones_work)
{
    expect_value(repeated("{-# LATTICE powerset #-}\nmain = return (@[p999] `canFlowTo` @[q",
                          ", p%zu", 1000, "])"),
                 "True");
    expect_value(repeated("{-# LATTICE Top", ", Low < N%1$zu < Top", 1000,
                          " #-}\nmain = return (N1 `lub` N998, N1 `glb` N998)"),
                 "(Top, Low)");
    expect_value(
        repeated("{-# LATTICE N0", ", N%zu < N%zu", 1000, " #-}\nmain = return (N7 `lub` N998)"),
        "N998");
    expect_value("{-# LATTICE low < True #-}\nmain = return (@[low], @[True])",
                 "(@[low], @[True])");
}

/* Numbers from 0 to 9, whose join is wrong if `context` is set. */
static void parse_digit(void *context, const char *text, liofs_answer *label)
{
    (void)context;
    liofs_answer_bytes(label, text, 1);
}

static void show_digit(void *context, liofs_label label, liofs_answer *text)
{
    parse_digit(context, label.bytes, text);
}

static bool digit_flows(void *context, liofs_label from, liofs_label to)
{
    (void)context;
    return memcmp(from.bytes, to.bytes, 1) <= 0;
}

static void join_digits(void *context, liofs_label one, liofs_label other, liofs_answer *label)
{
    bool too_high = context && memcmp(one.bytes, other.bytes, 1) != 0;
    show_digit(context,
               too_high                           ? (liofs_label){"9", 1}
               : digit_flows(context, one, other) ? other
                                                  : one,
               label);
}

static void meet_digits(void *context, liofs_label one, liofs_label other, liofs_answer *label)
{
    show_digit(context, digit_flows(context, one, other) ? one : other, label);
}

Test(lattice, a_users_lattice_runs_and_is_checked_against_the_laws)
{
    static const char *const SAMPLES[] = {"1", "5"};
    static const char PROGRAM[] =
        "{-# LATTICE digits #-}\nmain = label @[3] () >>= unlabel >> getLabel";
    liofs_lattice digits = {.name = "digits",
                            .public_label = "0",
                            .parse = parse_digit,
                            .show = show_digit,
                            .join = join_digits,
                            .meet = meet_digits,
                            .flows = digit_flows};
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(liofs_register_lattice(lio, &digits), LIOFS_OK);
    cr_expect_eq(liofs_check_lattice(lio, "digits", SAMPLES, COUNT_OF(SAMPLES)), LIOFS_OK);
    cr_assert_eq(liofs_load(lio, "t.lio", PROGRAM, strlen(PROGRAM)), LIOFS_OK);
    cr_assert_eq(liofs_run(lio), LIOFS_DONE);
    cr_expect_str_eq(liofs_get_result(lio).value, "@[3]");

    digits.name = "broken";
    digits.context = &digits;
    cr_assert_eq(liofs_register_lattice(lio, &digits), LIOFS_OK);
    cr_assert_eq(liofs_check_lattice(lio, "broken", SAMPLES, COUNT_OF(SAMPLES)), LIOFS_REJECTED);
    expect_in(liofs_get_diagnostic(lio, 0).message,
              "a ⊔ b ⊑ c\" fails for a = @[1], b = @[5], c = @[5]");
    liofs_free(lio);
}

static void raise_to_privilege(void *context, liofs_label privilege, liofs_label label,
                               liofs_answer *lowest)
{
    join_digits(context, privilege, label, lowest);
}

Test(lattice, privileges_need_a_lawful_downgrade)
{
    static const char *const SAMPLES[] = {"1", "5"};
    static const char PROGRAM[] = "{-# LATTICE digits #-}\nprivilege p for @[3]\nmain = return ()";
    liofs_lattice digits = {.name = "digits",
                            .public_label = "0",
                            .parse = parse_digit,
                            .show = show_digit,
                            .join = join_digits,
                            .meet = meet_digits,
                            .flows = digit_flows};
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(liofs_register_lattice(lio, &digits), LIOFS_OK);
    cr_assert_eq(liofs_load(lio, "t.lio", PROGRAM, strlen(PROGRAM)), LIOFS_REJECTED);
    expect_in(liofs_get_diagnostic(lio, 0).text,
              "t.lio:2:1: error: the lattice `digits` has no privileges");

    digits.downgrade = raise_to_privilege;
    cr_assert_eq(liofs_register_lattice(lio, &digits), LIOFS_OK);
    cr_assert_eq(liofs_check_lattice(lio, "digits", SAMPLES, COUNT_OF(SAMPLES)), LIOFS_REJECTED);
    expect_in(liofs_get_diagnostic(lio, 1).message,
              "↓b ⊑ b, under the privilege for a\" fails for a = @[1], b = @[0]");
    liofs_free(lio);
}

Test(lattice, the_built_in_downgrades_obey_the_laws)
{
    static const char *const FORMULAS[] = {"A", "A \\/ B %% C", "A /\\ (B \\/ C) %% A \\/ B",
                                           "False %% B", "True %% False"};
    static const char *const NAMES[] = {"A", "B", "C", "H"};
    liofs_interpreter *lio = liofs_new(NULL);
    cr_expect_eq(liofs_check_lattice(lio, "dc", FORMULAS, COUNT_OF(FORMULAS)), LIOFS_OK);
    cr_expect_eq(liofs_check_lattice(lio, "powerset", NAMES, COUNT_OF(NAMES)), LIOFS_OK);
    cr_expect_eq(
        liofs_check_lattice(lio, "L < A < H, L < B < H, L < C < H", NAMES, COUNT_OF(NAMES)),
        LIOFS_OK);
    liofs_free(lio);
}

Test(lattice, a_privilege_with_no_least_label_is_rejected)
{
    expect_rejection(
        "{-# LATTICE L < A < H, L < B < H, L < C < H #-}\nprivilege p for A\nmain = return ()",
        "2:1", "could bring B down to B or to C");
}

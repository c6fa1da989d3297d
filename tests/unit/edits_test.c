/* What each clause of an edit does, and what is said of a mistake. */
#include "support/harness.h"

#define THREE "L < M < H"

Test(edits, each_clause_has_its_effect)
{
    static const struct {
        const char *edit, *body, *result;
    } CASES[] = {
        {"label: l := l ⊔ M", "label L ()", "Labeled M ()\nlabel: L"},
        {"unlabel: cur := l ⊓ M", "label H () >>= unlabel", "()\nlabel: M"},
        {"unlabel: cur := l", "do { v <- label L (); setLabel H; unlabel v }", "()\nlabel: L"},
        {"toLabeled-enter: l := H", "toLabeled L (setLabel M)", "Labeled H ()\nlabel: L"},
        {"toLabeled-exit: l := cur", "toLabeled H (setLabel M)", "Labeled M ()\nlabel: L"},
        {"toLabeled-exit: cur := cur", "toLabeled H (setLabel M)", "Labeled H ()\nlabel: M"},
        {"newRef-fi: l := M", "newRefFI L 1 >>= readRefFI", "1\nlabel: M"},
        {"copyRef: l2 := l1",
         "do { a <- newRefFI M 1; b <- newRefFI H 2; copyRef a b; readRefFI b }", "1\nlabel: M"},
        {"newRef-fs: o := M", "newRef L 1 >>= labelOfFS", "L\nlabel: M"},
        {"readRef-fs: cur := o; l := M", "do { r <- newRef H 1; readRef r; labelOfFS r }",
         "M\nlabel: L"},
        {"writeRef-fs: l := o; o := l", "do { r <- newRef M 1; writeRef r 2; labelOfFS r }",
         "L\nlabel: M"},
        {"downgradeRef: t := t", "do { r <- newRef H 1; downgrade r L; readRef r }", "1\nlabel: L"},
        {"downgradeLMVar: t := t", "do { m <- newLMVarFS H 1; downgradeLMVar m L; takeLMVar m }",
         "1\nlabel: L"},
        {"upgradeStore: require l == M",
         "do { a <- newRef L 1; b <- newRef M 2; upgradeStore H; x <- labelOfFS a; y <- labelOfFS "
         "b; "
         "return (x, y) }",
         "(L, H)"},
        {"getLabel: clr := M", "getLabel >> getClearance", "M\n"},
        {"lFork: child := M", "lFork H getLabel >>= lWait", "M\nlabel: H"},
        {"output: require cur ⊑ M", "setLabel M >> output 1", "()\nlabel: M"},
        {"getLabel: require cur ⋢ M || not cur == L", "catch getLabel (\\_ -> return H)", "H\n"},
        {"catch: require outer == L",
         "catch (setLabel M >> catch (throwLIO \"x\") (\\_ -> return 1)) (\\_ -> return 2)", "2\n"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Printed printed = run_with(formatted("main = %s", CASES[i].body),
                                   (Setup){.lattice = THREE, .edits = CASES[i].edit});
        cr_expect(strstr(printed.out, formatted("result: %s", CASES[i].result)), "%s\n%s%s",
                  CASES[i].edit, printed.out, printed.errors);
    }
}

Test(edits, a_mutant_that_omits_a_raise_keeps_the_label_public)
{
    const char *source =
        "main = do { r <- newRef @[Bob %% True] 1; downgrade r @[True %% Alice]; labelOfFS r }";
    Printed printed =
        run_with(source, (Setup){.lattice = "dc", .variant = "no-raise-downgradeRef"});
    expect_in(printed.out, "result: @[True %% True]");
}

Test(edits, a_mistake_has_a_place_and_a_cause)
{
    static const struct {
        const char *edit, *message;
    } CASES[] = {
        {"writeRef: l := cur", "1:1: error: there is no rule `writeRef`"},
        {": l := cur", "1:1: error: an edit starts with the name of a rule"},
        {"app: require True", "1:1: error: app has no premise about cur"},
        {"label l := cur", "1:6: error: expected `:`"},
        {"label:", "1:7: error: expected a clause"},
        {"label: o := cur", "1:8: error: label has no clause `o :=`"},
        {"label: l = cur", "1:10: error: expected `:=`"},
        {"label: l := m", "1:13: error: label has no `m`; it has cur, clr, public, l"},
        {"label: l := Q", "1:13: error: the lattice has no label `Q`"},
        {"label: l := True", "1:13: error: `True` is a condition"},
        {"label: l := (l", "1:15: error: expected `)`"},
        {"label: l := l ⊔\ncur", "1:16: error: expected a name or a label"},
        {"label: l := if True then l", "1:27: error: expected `else`"},
        {"label: require cur", "1:16: error: `cur` is a label"},
        {"label: require cur ⊑ l ⊑ clr", "1:24: error: comparisons do not chain"},
        {"label: require cur ⊑ l, l ⊑ clr",
         "1:23: error: expected an operator, `;` or the end of the line, but found `,`\n"
         "    1 | label: require cur ⊑ l, l ⊑ clr\n"
         "      |                       ^\n"
         "  help: conditions are joined with `&&`"},
        {"label: require cur l", "1:20: error: expected an operator"},
        {"label: require cur >= l", "1:20: error: an edit has no operator `>=`"},
        {"downgradeRef: t := l", "1:20: error: expected `t`"},
        {"upgradeStore: cur := o", "1:22: error: upgradeStore has no `o` outside a cell"},
        {"label: l := l\n-- again\nlabel: l := cur", "3:8: error: l in label is changed twice"},
        {"writeRef-fs: l := cur",
         "1:14: error: this changes l in writeRef-fs, and so does the variant naive"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Printed printed =
            run_with("main = return ()", (Setup){.edits = CASES[i].edit, .variant = "naive"});
        cr_expect_eq(printed.status, LIOFS_REJECTED, "%s", CASES[i].edit);
        expect_in(printed.errors, formatted("edits:%s", CASES[i].message));
        expect_in(printed.errors, "^");
    }
}

Test(edits, a_formula_has_a_bounded_size)
{
    static const char *const PIECES[] = {"(", "not ", "l ⊔ ", "if ", "lub ", "True && "};
    for (size_t i = 0; i < COUNT_OF(PIECES); i++) {
        const char *edit = repeated("label: require ", PIECES[i], 100000, "l");
        expect_in(run_with("main = return ()", (Setup){.edits = edit}).errors, "over the limit");
    }
}

Test(edits, one_that_is_refused_leaves_the_rules_alone)
{
    static const char EDITS[] = "label: l := H\nlabel: oops", PROGRAM[] = "main = label L ()";
    liofs_interpreter *lio = liofs_new(NULL);
    Text out = {0};
    cr_expect_eq(liofs_edit_rules(lio, "edits", EDITS, strlen(EDITS)), LIOFS_REJECTED);
    cr_assert_eq(liofs_load(lio, "t.lio", PROGRAM, strlen(PROGRAM)), LIOFS_OK);
    liofs_write_run(lio, LIOFS_TEXT, LIOFS_NO_TRACE, text_writer(&out));
    liofs_free(lio);
    const char *printed = keep(&out);
    expect_in(printed, "Labeled L ()");
}

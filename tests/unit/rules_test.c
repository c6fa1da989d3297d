/* A small program for each rule and for each side of each premise. */
#include "api/interpreter.h"
#include "support/harness.h"

#define SECRET "input h at H = True\n"
#define AUTO "{-# AUTO_UPGRADE #-}\n"
#define THREE "{-# LATTICE L < M < H #-}\ninput m at M = 1\n"

typedef struct {
    const char *about, *program;
    const char *ending; /* the value, or the rule that is violated */
    const char *label;
} Case;

static const Case CASES[] = {
    {"app is by name", "main = (\\x -> return 1) undefined", "1", "L"},
    {"fix", "main = fix (\\f n -> if n == 0 then return n else f (n - 1)) 2", "0", "L"},
    {"labelOp", "main = return $! (L `lub` H `glb` H) `canFlowTo` L", "False", "L"},
    {"getLabel", SECRET "main = unlabel h >> getLabel", "H", "H"},
    {"primOp", "main = return $! fst (1 + 2, undefined)", "3", "L"},
    {"unfold", "one = return 1\nmain = one", "1", "L"},

    {"label", "main = label H 1", "Labeled H 1", "L"},
    {"label, below cur", SECRET "main = unlabel h >> label L 1", "label", "H"},
    {"labelOf does not taint", SECRET "main = return $! labelOf h", "H", "L"},
    {"toLabeled restores cur", SECRET "main = toLabeled H (unlabel h)", "Labeled H True", "L"},
    {"toLabeled, from above", SECRET "main = unlabel h >> toLabeled L (return 1)",
     "toLabeled-enter", "H"},
    {"toLabeled, too low", SECRET "main = toLabeled L (unlabel h)", "toLabeled-exit", "H"},

    {"an FI write and read", "main = do { r <- newRefFI H 1; writeRefFI r 2; readRefFI r }", "2",
     "H"},
    {"newRefFI, below cur", SECRET "main = unlabel h >> newRefFI L 1", "newRef-fi", "H"},
    {"writeRefFI, down", SECRET "main = do { r <- newRefFI L 1; unlabel h; writeRefFI r 2 }",
     "writeRef-fi", "H"},
    {"labelOfFI", "main = do { r <- newRefFI H 1; return $! labelOfFI r }", "H", "L"},
    {"copyRef, up", "main = do { a <- newRefFI L 1; b <- newRefFI H 2; copyRef a b; readRefFI b }",
     "1", "H"},
    {"copyRef, down", "main = do { a <- newRefFI H 1; b <- newRefFI L 2; copyRef a b }", "copyRef",
     "L"},
    {"copyRef, below cur", SECRET "main = do { a <- newRefFI L 1; unlabel h; copyRef a a }",
     "copyRef", "H"},

    {"an FS write after its own read",
     "main = do { r <- newRef H 1; readRef r; writeRef r 2; readRef r }", "2", "H"},
    {"newRefFS, below cur", SECRET "main = unlabel h >> newRef L 1", "newRef-fs", "H"},
    {"writeRefFS, down", SECRET "main = do { r <- newRef L 1; unlabel h; writeRef r 2 }",
     "writeRef-fs-fail", "H"},
    {"upgrade keeps the content", "main = do { r <- newRef L 1; upgrade r H; readRef r }", "1",
     "H"},
    {"upgrade never lowers", "main = do { r <- newRef H 1; upgrade r L; labelOfFS r }", "H", "L"},
    {"upgrade, in secret", SECRET "main = do { r <- newRef L 1; unlabel h; upgrade r H }",
     "upgradeRef", "H"},
    {"downgrade destroys", "main = do { r <- newRef H 1; downgrade r L; readRef r }", "undefined",
     "L"},
    {"downgrade stops at o",
     THREE "main = do { unlabel m; r <- newRef H 1; downgrade r L; labelOfFS r }", "M", "M"},
    {"downgrade, in secret", SECRET "main = do { r <- newRef H 1; unlabel h; downgrade r L }",
     "downgradeRef", "H"},

    {"upgradeStore", "main = do { r <- newRef L 1; upgradeStore H; labelOfFS r }", "H", "L"},
    {"upgradeStore skips",
     THREE "main = do { r <- newRef L 1; unlabel m; upgradeStore H; labelOfFS r }", "L", "M"},
    {"unlabel-au",
     AUTO SECRET "main = do { r <- newRef L 1; unlabel h; writeRef r 2; labelOfFS r }", "H", "H"},
    {"a downgraded cell is upgraded again",
     AUTO SECRET
     "main = do { a <- newRef L 1; b <- newRef L 1; c <- newRef L 1; toLabeled H (unlabel h)\n"
     "; downgrade a L; downgrade c L; downgrade a L; withRefs {c} (toLabeled H (unlabel h)); x <- "
     "labelOfFS a\n"
     "; toLabeled H (unlabel h); y <- labelOfFS a; return (x, y) }",
     "(L, H)", "L"},

    {"in scope", "main = do { r <- newRef L 1; withRefs {r} (readRef r) }", "1", "L"},
    {"out of scope", "main = do { r <- newRef L 1; withRefs {} (labelOfFS r) }", "withRefs-Ctx",
     "L"},
    {"scopes collapse", "main = do { r <- newRef L 1; withRefs {r} (withRefs {r} (readRef r)) }",
     "1", "L"},
    {"scopes only narrow", "main = do { r <- newRef L 1; withRefs {} (withRefs {r} (readRef r)) }",
     "withRefs-Ctx", "L"},
    {"a readable cell is followed",
     "main = do { a <- newRef L 1; o <- newRef L {a}; withRefs {o} (readRef a) }", "1", "L"},
    {"a secret cell is not",
     "main = do { a <- newRef L 1; o <- newRef H a; withRefs {o} (readRef a) }", "withRefs-Ctx",
     "L"},
    {"`id r` is not r, even once reduced",
     "main = do { a <- newRef L 1; let { b = id a }; readRef b; o <- newRef L b; withRefs {o} "
     "(readRef a) }",
     "withRefs-Ctx", "L"},
    {"a guard that holds",
     "main = do { a <- newRef L 1; o <- newRef H a; withRefs {o} (readRef o >>= readRef) }", "1",
     "H"},
    {"a guard that lapses",
     "main = do { a <- newRef L 1; o <- newRef H a; withRefs {o} (toLabeled H (readRef o) >> "
     "readRef a) }",
     "withRefs-Ctx", "L"},

    {"a child's label is its own", SECRET "main = forkLIO (unlabel h) >> delay 3 >> getLabel", "L",
     "L"},
    {"a child stops alone", "main = forkLIO undefined >> delay 1 >> return 1", "1", "L"},

    {"output", "main = outputAt H 1 >> output 2", "()", "L"},
    {"output, below cur", SECRET "main = unlabel h >>= output", "output", "H"},
};

static Coverage check_case(const Case *test)
{
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(liofs_load(lio, "t.lio", test->program, strlen(test->program)), LIOFS_OK, "%s: %s",
                 test->about, liofs_get_diagnostic(lio, 0).text);
    liofs_run(lio);
    liofs_result result = liofs_get_result(lio);
    const char *ending = result.rule ? result.rule : result.value ? result.value : "no result";
    cr_expect_str_eq(ending, test->ending, "%s: %s", test->about, ending);
    cr_expect_str_eq(result.label, test->label, "%s: ends at %s", test->about, result.label);
    Coverage coverage = lio->run.machine.coverage;
    liofs_free(lio);
    return coverage;
}

Test(rules, each_does_what_it_says_and_all_are_reached)
{
    Coverage all = {0};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Coverage coverage = check_case(&CASES[i]);
        all.rules |= coverage.rules;
        all.premises_held |= coverage.premises_held;
        all.premises_failed |= coverage.premises_failed;
    }
    for (int rule = 0; rule < RULE_COUNT; rule++)
        cr_expect(all.rules >> rule & 1, "no case reaches rule %s", RULES[rule].name);
    for (int premise = 0; premise < PREMISE_COUNT; premise++) {
        cr_expect(all.premises_held >> premise & 1, "premise %s holds in no case",
                  PREMISES[premise].name);
        cr_expect(all.premises_failed >> premise & 1, "premise %s fails in no case",
                  PREMISES[premise].name);
    }
}

Test(rules, arithmetic_rounds_down_and_never_wraps)
{
    expect_value("main = return ((7 `div` (-2), 7 `mod` (-2)), ((-7) `div` (-2), (-7) `mod` (-2)))",
                 "((-4, -1), (3, -1))");
    expect_value("least = -9223372036854775808\nmost = 9223372036854775807\n"
                 "main = return ((least `mod` (-1), least `div` (-1)), ((most + 1, least - 1), "
                 "(least * (-1), (most * 2, -least))))",
                 "((0, undefined), ((undefined, undefined), (undefined, (undefined, undefined))))");
    expect_value("main = return ((-4294967296) * 2147483648, 1 `mod` 0)",
                 "(-9223372036854775808, undefined)");
}

Test(rules, strings_that_share_storage_stay_apart)
{
    expect_value("main = let { s = \"abcd\" ++ \"e\"; t = s ++ \"x\"; u = s ++ \"y\" } in return "
                 "(t, (u, (s, s ++ s)))",
                 "(\"abcdex\", (\"abcdey\", (\"abcde\", \"abcdeabcde\")))");
    expect_value("main = return (show \"a\\n\" ++ show H ++ show () ++ show True, \"a\" /= \"ab\")",
                 "(\"\\\"a\\\\n\\\"H()True\", True)");
}

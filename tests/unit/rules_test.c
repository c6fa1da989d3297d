/* A small program for each rule and for each side of each premise. */
#include "api/interpreter.h"
#include "support/harness.h"

#define SECRET "input h at H = True\n"
#define AUTO "{-# AUTO_UPGRADE #-}\n"
#define THREE "{-# LATTICE L < M < H #-}\ninput m at M = 1\n"

typedef struct {
    const char *about, *program;
    const char *ending; /* the value, the rule that is violated, "thrown" or "blocked" */
    const char *label;
} Case;

static const Case CASES[] = {
    {"app is by name", "main = (\\x -> return 1) undefined", "1", "L"},
    {"fix", "main = fix (\\f n -> if n == 0 then return n else f (n - 1)) 2", "0", "L"},
    {"labelOp", "main = return $! (L `lub` H `glb` H) `canFlowTo` L", "False", "L"},
    {"getLabel", SECRET "main = unlabel h >> getLabel", "H", "H"},
    {"primOp", "main = return $! fst (1 + 2, undefined)", "3", "L"},
    {"unfold", "one = return 1\nmain = one", "1", "L"},
    {"match takes the first clause, and reduces only what it must",
     "f (0, _) = return 1\nf (1, _) = return 2\nf _ = return 3\nmain = f (0 + 1, undefined)", "2",
     "L"},
    {"let is mutually recursive",
     "main = let { e n = n == 0 || o (n - 1); o n = n /= 0 && e (n - 1) } in return $! e 3",
     "False", "L"},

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

#define OWNER THREE "input h at H = 2\nprivilege p for M\n"
#define IN_SECRET(make, use) SECRET "main = do { v <- " make "; unlabel h; " use " }"

static const Case EXTENSION_CASES[] = {
    {"match and let", "main = let { (a, b) = (1, a) } in return $! b", "1", "L"},

    {"nothing thrown", "main = catch (return 1) (\\e -> return 2)", "1", "L"},
    {"no handler", "main = throwLIO \"x\" >> return 1", "thrown", "L"},
    {"catch keeps cur", SECRET "main = catch (unlabel h >> output 1 >> return \"\") return",
     "\"output\"", "H"},
    {"catch leaves a scope",
     "main = do { r <- newRef L 1; catch (withRefs {} undefined) (\\e -> readRef r) }", "1", "L"},
    {"catch leaves withClearance", "main = catch (withClearance L undefined) (\\e -> getClearance)",
     "H", "L"},
    {"catch keeps setClearance", "main = catch (setClearance L >> undefined) (\\e -> getClearance)",
     "L", "L"},
    {"no handler beyond toLabeled",
     "main = catch (toLabeled H (throwLIO \"x\") >> return 1) (\\e -> return 2)", "thrown", "L"},
    {"no handler above the clearance",
     OWNER "main = setClearance L >> catch (withClearanceP p M (unlabel m)) (\\e -> return 0)",
     "withClearance-exit", "M"},

    {"no clearance without a top", "{-# LATTICE powerset #-}\nmain = getClearance >> return 1",
     "no result", "@[]"},
    {"setClearance, below cur", SECRET "main = unlabel h >> setClearance L", "setClearance", "H"},
    {"withClearance ends", "main = withClearance L (return ()) >> getClearance", "H", "L"},
    {"withClearance, below cur", SECRET "main = unlabel h >> withClearance L (return 1)",
     "withClearance-enter", "H"},
    {"toLabeled restores clr", "main = toLabeled H (setClearance L) >> getClearance", "H", "L"},
    {"setLabel auto-upgrades", AUTO "main = do { r <- newRef L 1; setLabel H; labelOfFS r }", "H",
     "H"},
    {"setLabel, down", "main = setLabel H >> setLabel L", "setLabel", "H"},
    {"a rule's own premise comes first",
     THREE "main = do { r <- newRef L 1; unlabel m; setClearance M; writeRef r 2 }",
     "writeRef-fs-fail", "M"},

    {"a privilege lowers a raise", OWNER "main = unlabelP p m", "1", "L"},
    {"but only its own", OWNER "main = unlabelP p h", "2", "H"},
    {"a privilege lowers a premise", OWNER "main = unlabel m >> setLabelP p L", "()", "L"},
    {"downgradeP", OWNER "main = return (downgradeP p M, canFlowToP p H M)", "(L, False)", "L"},
    {"relabel", OWNER "main = relabelLabeledP p L m", "Labeled L 1", "L"},
    {"relabel, too far down", OWNER "main = relabelLabeledP p M h", "relabelLabeled", "L"},
    {"relabel, too far up", OWNER "main = relabelLabeledP p H m", "relabelLabeled", "L"},

    {"take empties", "main = do { v <- newLMVar L 1; takeLMVar v; isEmptyLMVar v }", "True", "L"},
    {"read does not", "main = do { v <- newLMVar H 1; readLMVar v; takeLMVar v }", "1", "H"},
    {"put raises", "main = do { v <- newEmptyLMVar H; putLMVar v 1; getLabel }", "H", "H"},
    {"put waits", "main = do { v <- newLMVar L 1; putLMVar v 2 }", "blocked", "L"},
    {"waiting is not caught",
     "main = do { v <- newEmptyLMVar H; catch (takeLMVar v) (\\e -> return 1) }", "blocked", "H"},
    {"trying does not wait",
     "main = do { v <- newLMVar L 1; a <- tryPutLMVar v 2; b <- tryTakeLMVar v\n"
     "; c <- tryTakeLMVar v; d <- tryPutLMVar v 3; return (a, b, c, d) }",
     "(False, Just 1, Nothing, True)", "L"},
    {"newLMVar, below cur", SECRET "main = unlabel h >> newLMVar L 1", "newLMVar", "H"},
    {"take, in secret", IN_SECRET("newLMVar L 1", "takeLMVar v"), "takeLMVar", "H"},
    {"read, in secret", IN_SECRET("newLMVar L 1", "readLMVar v"), "readLMVar", "H"},
    {"put, in secret", IN_SECRET("newEmptyLMVar L", "putLMVar v 1"), "putLMVar", "H"},
    {"tryTake, in secret", IN_SECRET("newLMVar L 1", "tryTakeLMVar v"), "tryTakeLMVar", "H"},
    {"tryPut, in secret", IN_SECRET("newLMVar L 1", "tryPutLMVar v 1"), "tryPutLMVar", "H"},
    {"an MVar out of scope", "main = do { v <- newLMVarFS L 1; withRefs {} (takeLMVar v) }",
     "withRefs-Ctx", "L"},
    {"upgradeLMVar", "main = do { v <- newLMVarFS L 1; upgradeLMVar v H; labelOfLMVar v }", "H",
     "L"},
    {"downgradeLMVar empties",
     "main = do { v <- newLMVarFS H 1; downgradeLMVar v L; isEmptyLMVar v }", "True", "L"},
    {"upgrade a fixed one", "main = newLMVar L 1 >>= \\v -> upgradeLMVar v H", "upgradeLMVar", "L"},
    {"downgrade a fixed one", "main = newLMVar H 1 >>= \\v -> downgradeLMVar v L", "downgradeLMVar",
     "L"},
    {"upgradeLMVar, in secret", IN_SECRET("newLMVarFS L 1", "upgradeLMVar v H"), "upgradeLMVar",
     "H"},
    {"downgradeLMVar, in secret", IN_SECRET("newLMVarFS H 1", "downgradeLMVar v L"),
     "downgradeLMVar", "H"},
    {"a waiter follows an upgrade",
     "main = do { v <- newEmptyLMVarFS L; forkLIO (delay 2 >> upgradeLMVar v H); takeLMVar v }",
     "blocked", "H"},

    {"lWait", SECRET "main = lFork H (unlabel h) >>= lWait", "True", "H"},
    {"lWait fails as the child did", "main = catch (lFork L (throwLIO \"x\") >>= lWait) return",
     "\"x\"", "L"},
    {"lFork, below cur", SECRET "main = unlabel h >> lFork L (return 1)", "lFork", "H"},
    {"a child that ends too high", SECRET "main = lFork L (unlabel h) >>= lWait", "lWait", "H"},
};

/* An action that is allowed under the clearance H, and violates `rule` under M. */
typedef struct {
    const char *pragma, *before, *action, *rule;
    const char *label; /* cur, after the action is allowed */
} Bound;

static const Bound BOUNDS[] = {
    {"", "return ()", "label H 1", "label", "L"},
    {"", "return ()", "toLabeled H (return 1)", "toLabeled-enter", "L"},
    {"", "return ()", "newRefFI H 1", "newRef-fi", "L"},
    {"", "return ()", "newRef H 1", "newRef-fs", "L"},
    {"", "newRefFI H 1", "writeRefFI v 2", "writeRef-fi", "L"},
    {"", "newRefFI H 1", "copyRef v v", "copyRef", "L"},
    {"", "return ()", "outputAt H 1", "output", "L"},
    {"", "newRef H 1", "writeRef v 2", "writeRef-fs", "L"},
    {"", "newRef H 1", "downgrade v L", "downgradeRef", "L"},
    {"", "newRef L 1", "upgrade v H", "upgradeRef", "L"},
    {"", "return ()", "upgradeStore H", "upgradeStore", "L"},
    {"", "label H 1", "unlabel v", "unlabel", "H"},
    {AUTO, "label H 1", "unlabel v", "unlabel-au", "H"},
    {"", "return ()", "setClearance H", "setClearance", "L"},
    {"", "return ()", "withClearance H (return 1)", "withClearance-enter", "L"},
    {"", "return ()", "setLabel H", "setLabel", "H"},
    {"", "label H 1", "relabelLabeledP p H v", "relabelLabeled", "L"},
    {"", "return ()", "newLMVar H 1", "newLMVar", "L"},
    {"", "newLMVar H 1", "takeLMVar v", "takeLMVar", "H"},
    {"", "newLMVar H 1", "readLMVar v", "readLMVar", "H"},
    {"", "newEmptyLMVar H", "putLMVar v 1", "putLMVar", "H"},
    {"", "newLMVar H 1", "tryTakeLMVar v", "tryTakeLMVar", "H"},
    {"", "newLMVar H 1", "tryPutLMVar v 1", "tryPutLMVar", "H"},
    {"", "newLMVarFS L 1", "upgradeLMVar v H", "upgradeLMVar", "L"},
    {"", "newLMVarFS H 1", "downgradeLMVar v L", "downgradeLMVar", "L"},
    {"", "return ()", "lFork H (return 1)", "lFork", "L"},
    {"", "lFork H (return 1)", "lWait v", "wait-raise", "H"},
};

static const char *ending_of(liofs_result result)
{
    if (result.status == LIOFS_THROWN || result.status == LIOFS_BLOCKED)
        return result.status == LIOFS_THROWN ? "thrown" : "blocked";
    return result.rule ? result.rule : result.value ? result.value : "no result";
}

static Coverage check_case(const Case *test)
{
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(liofs_load(lio, "t.lio", test->program, strlen(test->program)), LIOFS_OK, "%s: %s",
                 test->about, liofs_get_diagnostic(lio, 0).text);
    liofs_run(lio);
    liofs_result result = liofs_get_result(lio);
    const char *ending = ending_of(result);
    cr_expect_str_eq(ending, test->ending, "%s: %s", test->about, ending);
    cr_expect_str_eq(result.label, test->label, "%s: ends at %s", test->about, result.label);
    Coverage coverage = lio->run.machine.coverage;
    liofs_free(lio);
    return coverage;
}

static const char *under_clearance(const Bound *bound, const char *clearance)
{
    return formatted("%s" OWNER "main = do { v <- %s; setClearance %s; %s; return () }",
                     bound->pragma, bound->before, clearance, bound->action);
}

static void check_bound(const Bound *bound, Coverage *all)
{
    Coverage allowed =
        check_case(&(Case){bound->action, under_clearance(bound, "H"), "()", bound->label});
    Coverage refused =
        check_case(&(Case){bound->action, under_clearance(bound, "M"), bound->rule, "L"});
    coverage_add(all, &allowed);
    coverage_add(all, &refused);
}

Test(rules, each_does_what_it_says_and_all_are_reached)
{
    Coverage all = {0};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Coverage coverage = check_case(&CASES[i]);
        coverage_add(&all, &coverage);
    }
    for (size_t i = 0; i < COUNT_OF(EXTENSION_CASES); i++) {
        Coverage coverage = check_case(&EXTENSION_CASES[i]);
        coverage_add(&all, &coverage);
    }
    for (size_t i = 0; i < COUNT_OF(BOUNDS); i++)
        check_bound(&BOUNDS[i], &all);
    for (int rule = 0; rule < RULE_COUNT; rule++)
        cr_expect(coverage_has(&all, rule), "no case reaches rule %s", RULES[rule].name);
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

static uint64_t work_beside_waiters(const char *wait, int waiters, int hops)
{
    const char *program = formatted("main = do\n"
                                    "  gate <- newEmptyLMVar L\n  ping <- newEmptyLMVar L\n"
                                    "  child <- lFork L (readLMVar gate)\n"
                                    "  replicateM_ %d (forkLIO (%s))\n"
                                    "  forkLIO (replicateM_ %d (putLMVar ping ()))\n"
                                    "  replicateM_ %d (takeLMVar ping)\n"
                                    "  putLMVar gate ()\n",
                                    waiters, wait, hops, hops);
    liofs_interpreter *lio = liofs_new(NULL);
    cr_assert_eq(liofs_load(lio, "t.lio", program, strlen(program)), LIOFS_OK);
    cr_assert_eq(liofs_run(lio), LIOFS_DONE);
    uint64_t work = lio->run.machine.work;
    liofs_free(lio);
    return work;
}

/* Starting and ending a waiter is work, so this compares what further hops add. */
Test(rules, waiting_threads_cost_no_work)
{
    static const char *const WAITS[] = {"readLMVar gate", "lWait child"};
    enum { HOPS = SCALED(2000), MANY = SCALED(1000) };
    for (size_t i = 0; i < COUNT_OF(WAITS); i++) {
        uint64_t few =
            work_beside_waiters(WAITS[i], 1, 2 * HOPS) - work_beside_waiters(WAITS[i], 1, HOPS);
        uint64_t many = work_beside_waiters(WAITS[i], MANY, 2 * HOPS) -
                        work_beside_waiters(WAITS[i], MANY, HOPS);
        cr_expect_geq(few, HOPS);
        cr_expect_leq(many, few + few / 10, "%s", WAITS[i]);
    }
}

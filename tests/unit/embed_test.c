#include "support/embedding.h"
#include "support/json_reader.h"

#include <glob.h>

Test(embed, every_sequential_example_agrees_with_its_translation)
{
    glob_t files;
    cr_assert_eq(glob("examples/*.lio", 0, NULL, &files), 0);
    cr_assert_eq(glob("examples/*/*.lio", GLOB_APPEND, NULL, &files), 0);
    cr_assert_eq(glob("examples/*/*.imp", GLOB_APPEND, NULL, &files), 0);
    size_t checked = 0;
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *source = file_text(files.gl_pathv[i]);
        checked += !strstr(source, "forkLIO") &&
                   expect_embedding_agrees(source, (Setup){.name = files.gl_pathv[i]});
    }
    globfree(&files);
    cr_expect_leq(20, checked);
}

Test(embed, generated_names_never_clash)
{
    cr_expect(expect_embedding_agrees(
        "input getLabel at H = 1\nnewCell = 2\nnewCell' = 3\nlub = 4\nreadRefFI x = x\nundefined = "
        "5\n"
        "main = do { writeCell <- newRef L newCell; upgrade writeCell H; writeRef writeCell "
        "newCell'\n"
        "; l <- labelOfFS writeCell; output l; readRef writeCell >>= outputAt H . readRefFI }",
        (Setup){0}));
}

Test(embed, signatures_bags_and_partial_calls_are_translated)
{
    const char *source = "f :: Refs -> Ref a -> LIO a\nf bag r = g (readRef r)\n  where g :: LIO b "
                         "-> LIO b\n        g = withRefs bag\n"
                         "main = newRef L 1 >>= \\r -> f {r} r >>= output";
    cr_expect(expect_embedding_agrees(source, (Setup){0}));
    Printed printed = embed(source, (Setup){0});
    expect_in(printed.out, "f :: () -> RefFI (RefFI a) -> LIO a\n");
    expect_not_in(printed.out, "withRefs");
    expect_in(printed.errors, "t.lio:4:13: warning: ");
}

Test(embed, references_in_data_and_in_the_prelude_are_translated)
{
    const char *source = "type Cell a = Ref [a]\n"
                         "data Box = Box { cell :: Cell Int, others :: [Maybe (RefFS Bool)] }\n"
                         "main = do\n  box@(Box r _) <- (`Box` []) <$> newRef L []\n"
                         "  forM_ [1, 2] $ \\n -> cell box `modifyRef` (n :)\n"
                         "  mapM readRef [r] >>= output";
    cr_expect(expect_embedding_agrees(source, (Setup){0}));
    Printed printed = embed(source, (Setup){0});
    expect_in(printed.out, "type Cell a = RefFI (RefFI [a])\n");
    expect_not_in(printed.out, "modifyRef");
    expect_not_in(printed.out, "RefFS");
}

Test(embed, a_program_may_redefine_what_the_helpers_use)
{
    cr_expect(expect_embedding_agrees(
        "data Label = Label Int deriving Show\ndata Ref a = Ref a\ntype RefFI = Int\n"
        "f :: Ref RefFI -> RefFS Label -> LIO ()\nf (Ref n) r = writeRef r (Label n)\n"
        "a $ b = a + b\na . b = a * b\na >>= b = a - b\nmodifyRef = 1\n"
        "main = do { r <- newRef L (Label 0); f (Ref (modifyRef $ 2 . 3 >>= 4)) r\n"
        "; l <- labelOfFS r; x <- readRef r; output (l, x) }",
        (Setup){0}));
}

Test(embed, threads_get_no_to_labeled)
{
    Printed printed = embed("main = do { r <- newRef L 1; forkLIO (upgrade r H >> downgrade r L >> "
                            "writeRef r 2); delay 30; readRef r }",
                            (Setup){0});
    expect_not_in(printed.out, "toLabeled");
    expect_value(printed.out, "2");
}

Test(embed, what_the_paper_does_not_translate_is_refused)
{
    expect_in(embed("main = upgradeStore H", (Setup){0}).errors,
              "t.lio:1:8: error: `upgradeStore` cannot be embedded");
    expect_in(embed("main = return ()", (Setup){.auto_upgrade = LIOFS_ON}).errors,
              "auto-upgrade cannot be embedded");
}

Test(embed, the_rest_of_lio_runs_alike_or_is_refused_by_name)
{
    size_t alike = 0;
    for (const char *line = file_text("tests/conformance/full-lio.jsonl"); *line;
         line = strchr(line, '\n') + 1) {
        const char *source = json_text(json_member(line, "program"));
        if (json_member(line, "line"))
            continue;
        Printed printed = embed(source, (Setup){0});
        if (printed.status == LIOFS_OK)
            alike += expect_embedding_agrees(source, (Setup){0});
        else
            expect_in(printed.errors, "cannot be embedded");
    }
    cr_expect_leq(45, alike);
}

Test(embed, handlers_catch_the_failures_of_translated_references)
{
    static const char *const FAILURES[] = {"writeRef r 2", "upgrade r H", "downgrade r L",
                                           "newRef L 3 >> return ()"};
    static const char *const CATCHERS[] = {
        "catch (%s) (\\_ -> outputAt H 0)", "(%s) `catch` \\(e :: SomeException) -> outputAt H 0",
        "handle (\\e -> outputAt H 0) $ %s", "finally (%s) (outputAt H 0)"};
    for (size_t i = 0; i < COUNT_OF(FAILURES); i++)
        for (size_t j = 0; j < COUNT_OF(CATCHERS); j++)
            cr_expect(expect_embedding_agrees(
                formatted(
                    "main = do\n  r <- newRef L 1\n  taint H\n  %s\n  readRef r >>= outputAt H",
                    formatted(CATCHERS[j], FAILURES[i])),
                (Setup){0}));
}

Test(embed, the_clearance_bounds_translated_references)
{
    static const char *const ACTIONS[] = {"downgrade r L", "writeRef r 2", "readRef r",
                                          "labelOfFS r", "newRef H 1"};
    for (size_t i = 0; i < COUNT_OF(ACTIONS); i++)
        cr_expect(expect_embedding_agrees(
            formatted("main = do { r <- newRef H 1; setClearance L; %s; output 1 }", ACTIONS[i]),
            (Setup){0}));
    cr_expect(expect_embedding_agrees(
        "{-# LATTICE L < M < H #-}\n{-# START M #-}\n{-# CLEARANCE M #-}\nmain = newRef H 1",
        (Setup){0}));
}

Test(embed, what_would_run_differently_is_named)
{
    static const char *const CASES[][2] = {
        {"main = newRef L 1 >>= try . readRef", "1:23: error: `try` cannot be embedded"},
        {"main = catch (newRef L 1 >> output 1) (\\e -> output e)", "1:8: error: `catch` cannot"},
        {"main = newLMVarFS L 1", "1:8: error: `newLMVarFS` cannot"},
        {"privilege p for H\nmain = newRef L 1", "that uses privileges"},
        {"main = newRef H 1 >>= \\r -> withClearance L (upgrade r L)",
         "1:46: error: `upgrade` cannot"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        expect_in(embed(CASES[i][0], (Setup){0}).errors, CASES[i][1]);
}

Test(embed, guards_in_the_element_of_a_comprehension_end_before_its_bar)
{
    static const char *const BEFORE[] = {"", "negate $ ", "if False then 0 else ", "let z = 1 in "};
    for (size_t i = 0; i < sizeof BEFORE / sizeof *BEFORE; i++)
        cr_expect(expect_embedding_agrees(
            formatted("main = print [(%scase x of y | y > 1 -> y | True -> 0) | x <- [1, 2]]",
                      BEFORE[i]),
            (Setup){0}));
}

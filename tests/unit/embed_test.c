#include "support/embedding.h"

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

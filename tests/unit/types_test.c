#include "support/harness.h"

static liofs_status write_types(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_types(lio, setup.format, out);
}

static void expect_type(const char *definitions, const char *line)
{
    Printed printed =
        perform_on(formatted("%s\nmain = return ()", definitions), (Setup){0}, write_types);
    cr_expect(strstr(printed.out, line) != NULL, "expected %s from %s, but got:\n%s%s", line,
              definitions, printed.out, printed.errors);
}

Test(types, are_inferred)
{
    expect_type("f g x = g (g x)", "f :: (a -> a) -> a -> a\n");
    expect_type("f x y = output x >> return (y == y)",
                "f :: (Base a, Base b) => a -> b -> LIO Bool\n");
    expect_type("f r s = withRefs {r, s} (readRef r)", "f :: RefFS a -> RefFS b -> LIO a\n");
    expect_type("f = forkLIO", "f :: LIO a -> LIO ()\n");
    expect_type("input n at H = -1", "n :: Labeled Int\n");
    expect_type("f :: Ref (Labeled a) -> Refs\nf r = {r}", "f :: RefFS (Labeled a) -> Refs\n");
}

Test(types, are_generalised_in_order_of_use)
{
    expect_type("f = (g 1, g True)\ng x = x", "f :: (Int, Bool)\n");
    expect_type("f = let g x = x in (g 1, g True)", "f :: (Int, Bool)\n");
    expect_type("f = (g 1, g True) where g x = x", "f :: (Int, Bool)\n");
    expect_type("h = (f 1, g True)\nf x = const x g\ng x = const x f", "h :: (Int, Bool)\n");
    expect_type("f :: a -> Int\nf x = f (x, x)", "f :: a -> Int\n");
}

Test(types, are_not_generalised_too_far)
{
    expect_rejection("f g = (g 1, g True)", "1:15", "expected Int, but `True` has type Bool");
    expect_rejection("main = do\n  r <- newRef L undefined\n  writeRef r 1\n  writeRef r True",
                     "4:14", "expected Int");
    expect_rejection("f :: a -> a\nf x = x + 1", "2:7", "expected Int, but `x` has type a");
    expect_rejection("f y = g where\n  g :: a\n  g = y", "3:7", "too general");
    expect_rejection("f :: a -> LIO ()\nf x = output x", "2:14", "`Base a =>`");
}

Test(types, errors_point_at_the_mistake)
{
    expect_rejection("f x = x x", "1:9", "infinite type");
    expect_rejection("f = if True then 1 else \"a\"", "1:25", "both branches");
    expect_rejection("main = do\n  x <- 1\n  return x", "2:8", "use `let`");
    expect_rejection("main = do\n  r <- newRef L 1\n  writeRef r\n  return ()", "3:3",
                     "argument missing");
    expect_rejection("main = output 1 2", "1:17", "takes 1 argument here, but is given 2");
    expect_rejection("main = do\n  output 1\n    output 2", "3:5", "line 3 continues line 2");
    expect_rejection("main = output (id, 1)", "1:15", "Base type");
    expect_rejection("input h at H = 1\nmain = return (h + 1)", "2:16", "unlabel");
    expect_rejection("f :: Intt\nf = 1", "1:6", "did you mean `Int`");
    expect_rejection("f :: LIO\nf = 1", "1:6", "takes one type argument");
    expect_rejection("f = 1\n\nmain = f", "3:1", "expected LIO a");
    expect_rejection("f = 1 `not` 2", "1:13", "takes 1 argument");
}

Test(types, help_fits_the_commonest_slips)
{
    expect_rejection("main = output 1 + 2", "1:8", "whole argument in parentheses");
    expect_rejection("main = output -1", "1:8", "`f (-1)`");
    expect_rejection("main = when True output 1", "1:18", "needs parentheses");
    expect_rejection("main = toLabeled (return 5)", "1:18", "first argument is a label");
    expect_rejection("main = label getLabel 5", "1:14", "bind its result first");
    expect_rejection("main = output 1 >>= output 2", "1:21", "use `>>`");
    expect_rejection("main = output (L < H)", "1:16", "`canFlowTo`");
    expect_rejection("main :: IO ()\nmain = return ()", "1:9", "did you mean `LIO`");
}

Test(types, threads_exclude_to_labeled)
{
    expect_rejection("unused = forkLIO\nmain = toLabeled H (return ())", "2:8", "termination leak");
    expect_value("forkLIO = id\nmain = forkLIO (toLabeled H (return 1))", "Labeled H 1");
}

Test(types, inputs_keep_their_type)
{
    const char *program = "input count at H = 1\nmain = unlabel count";
    expect_in(run_with(program, (Setup){.input = "count", .value = "-42"}).out, "result: -42\n");
    expect_in(run_with(program, (Setup){.input = "count", .value = "True"}).errors, "has type Int");
    expect_in(run_with(program, (Setup){.input = "count", .value = "1 2"}).errors, "has type Int");
    expect_in(run_with(program, (Setup){.input = "cuont", .value = "1"}).errors,
              "did you mean `count`");
}

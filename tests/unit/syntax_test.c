#include "support/harness.h"
#include "support/json_reader.h"

typedef struct {
    const char *source, *place, *words;
} Mistake;

static void expect_mistakes(const Mistake *mistakes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        expect_rejection(mistakes[i].source, mistakes[i].place, mistakes[i].words);
}

Test(syntax, layout)
{
    expect_value("main = do { let x = 1; return x }", "1");
    expect_value("main = do { let x = 1; y = x + 1; z <- return y; return z }", "2");
    expect_value("main = let x = 1; y = 2 in return (x + y)", "3");
    expect_value("{ f = 1; main = return f }", "1");
    expect_value("f = 1; main = return f;", "1");
    expect_value("main = do\n  x <- return 1\n  return y\n  where y = 2", "2");
    expect_value("main = do\n  let x = 1\n  in return x", "1");
    expect_value("main = do\n  if True\n  then return 1\n  else return 2", "1");
    expect_value("main = do { if False; then return 1; else return 2 }", "2");
    expect_value("main = do\n    return 1\n  >>= \\x -> return (x + 1)", "2");
    expect_value("main = do\n\tx <- return 1\n        return x", "1");
    expect_value("  f = 1\n  main = return f", "1");
    expect_value("#!/usr/bin/env liofs\nmain = {- a {- b -} -} return 1 --> c", "1");
    expect_value("main = f 1 where\n  f x = g x\n    where g = return", "1");
}

Test(syntax, operators)
{
    expect_value("main = return (1 + 2 * 3 - 4 - 5, (-7 `div` 2, -2 + 3))", "(-2, (-3, 1))");
    expect_value("main = return $ False && undefined || 1 < 2 && \"a\" ++ \"b\" == \"ab\"", "True");
    expect_value("main = return . not . not $ 1 == -1", "False");
    expect_value("minus a b = a - b\nmain = return (10 `minus` 1 `minus` 2 * 2)", "14");
    expect_value("main = (label . id) H 1", "Labeled H 1");
    expect_value("main = return ((λx y. ¬ x ≡ y) True False && L ⊔ H ⊑ H)", "True");
}

Test(syntax, nothing_but_keywords_is_reserved)
{
    expect_value("input x at = x + at\nat = 1\nimport = 2\nmain = return (input at import)", "3");
    expect_value("return x = Prelude.return (x + 1)\nnot = 5\nmain = when True (Prelude.return ()) "
                 ">> return not",
                 "6");
    expect_value("fix = 0\nmain = let f n = if n == 0 then fix else f (n - 1) in return (f 2)",
                 "0");
}

Test(syntax, new_keywords_are_still_names)
{
    expect_value(
        "type = 1\nnewtype x = x\ninfixl 0 = 2\nclass Nothing = 3\nmodule = 4\nderiving = 5\n"
        "main = return (newtype type + infixl 0 + class Nothing + module + deriving)",
        "15");
}

Test(syntax, fixities_belong_to_bindings)
{
    expect_value("main = return x where x = 2 * 7 `div` 2 where div a b = a - b", "10");
    expect_value("main = return (9 -. 3 -. 2)\na -. b = a - b\ninfixr 6 -.", "8");
    expect_value("a + b = a - b\nmain = return (2 * 5 + 3, 2 * 5 Prelude.+ 3)", "(4, 13)");
    expect_value("main = return (-9223372036854775808 + 1)", "-9223372036854775807");
    expect_rejection("f = -9223372036854775808 * 1", "1:6", "64-bit");
}

Test(syntax, what_looks_alike_is_told_apart)
{
    expect_value("f x l = l\nmain = let x = 1 in return (f x@[H])", "H");
    expect_value("a |-- b = a +-- note\n  b\nmain = return (1 |-- 2)", "3");
    expect_value("f xs@[x] = x\nf _ = 0\nmain = return (f [1])", "1");
    expect_value("main = return 1 >>=\\x' -> return $(\\y -> y) x'", "1");
    expect_value("f l b = withRefs b (return l)\nmain = f H {}", "H");
    expect_value("data T = T {refs :: Refs}\nmain = withRefs (refs (T {})) (return 1)", "1");
    expect_value("data T = T {n :: Int}\nf T {} = 1\nmain = return (f T {n = 2})", "1");
    expect_value("data T = T {n :: Int}\nf n t = t {n = n}\nmain = return (n (f 1 (T 2)))", "1");
    expect_value("main = do { let x = 1; (y, _) = (x, 2); (z, _) <- return (y, 3); return z }",
                 "1");
    expect_value("data T = H Int\nf (H n) = label @[H] n\nmain = f (H 1)", "Labeled H 1");
    expect_value("{-# LATTICE Left < Right #-}\nmain = return (Left `lub` Right)", "Right");
    expect_value("data T = Int := Int\nf (a := b) = a + b\nmain = return (f (1 := 2))", "3");
}

Test(syntax, escapes)
{
    expect_value("main = return \"\\SOH\\SO\\&H\\x41\\o101\\65\\^A\\0\\  \\\\DEL\"",
                 "\"\\SOH\\SO\\&HAAA\\SOH\\NUL\\DEL\"");
    expect_rejection("f = '\\1114112'", "1:6", "past the last character");
}

Test(syntax, warnings)
{
    expect_in(run("main = return (True) --> f x").errors, "`-->` starts a comment");
    cr_expect_str_empty(run("--> a\nmain = return 1 --> this is a remark").errors);
    expect_in(run("f x x = x\nmain = return (f 1 2)").errors, "names two parameters");
    expect_in(run("data T = T {a, b :: Int}\nmain = return (a T {a = 1})").errors,
              "no value for `b`");
}

Test(syntax, a_mistake_in_a_hidden_input_names_nothing)
{
    const char *errors =
        run_with("input s at H = [Secret 1]\nmain = return ()", (Setup){.observer = "L"}).errors;
    expect_in(errors, "hidden value");
    expect_not_in(errors, "Secret");
}

static void expect_steps(const char *source, const char *steps)
{
    cr_expect_str_eq(json_text(json_member(run_json(source).out, "steps")), steps, "%s", source);
}

Test(syntax, desugaring_fixes_the_step_count)
{
    expect_steps("main = output (-5)", "2");
    expect_steps("main = output (-(5))", "3");
    expect_steps("main = output (-7 * 2)", "4");
    expect_steps("main = (outputAt L) $ 1", "2");
    expect_steps("main = id outputAt L 1", "6");
    expect_steps("main = (output . id) 1", "5");
    expect_steps("main = let x = 1 in output x", "3");
    expect_steps("main = let x = const 1 x in output x", "7");
}

static liofs_status write_core(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_write_core(lio, out);
}

/* Each is written as the printer writes it, so it must come back unchanged. */
Test(syntax, programs_print_as_they_parse)
{
    static const char *const PROGRAMS[] = {
        "data T a = A | a :+ [a] | B {n :: Int, m :: (a, a, Char)} deriving (Eq, Show)\n",
        "newtype N = N (Maybe Int)\n\ntype P a = a -> [a]\n",
        "infixr 5 +++, `f`\n\n(+++) :: Eq a => [a] -> [a] -> [a]\n[] +++ b = b\n(x : a) +++ b = x "
        ": a +++ b\n\nf a b = (a +++ b) +++ b\n",
        "(f >.> g) x = g (f x)\n",
        "f all@[x] ~(a, 'c') (-1) l@@[H] (Just \"s\") (y :: Int) = x\n",
        "f x\n  | Just y <- x, let z = y, z > 0 = z\n  | otherwise = w\n  where\n    (w, _) = (1, "
        "2)\n",
        "f x = case x of\n  0 | x > 1 -> 1\n  _ -> y\n    where\n      y = 2\n",
        "f = let { g 0 = 1; g n = case n of { 1 | True -> 2; _ -> 3 } } in g\n",
        "f = ([1 ..], [1, 3 .. 9], [x | Just x <- [], let y = x, y], (,) 1 2)\n",
        "f = ((+ 1), (1 + 2 +), ((1 + 2) *), (`div` (-2)), (-), (: []), ((\\x -> x + 1) :: Int -> "
        "Int))\n",
        "data P = P {n :: Int}\n\nf (P {n = m}) = n ((P {n = m}) {n = 1})\n",
        "data T = Just\n\na + b = a\n\nf = (Prelude.Just (1 + 2 * 3), (1 Prelude.+ 2) * 3)\n",
        "input xs at H = [(\"a\", Just (-1), 'b')]\n",
    };
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) {
        const char *source = formatted("%s\nmain = return ()\n", PROGRAMS[i]);
        Printed printed = perform_on(source, (Setup){0}, write_core);
        cr_expect_str_eq(printed.out, source, "%s\ncame back as\n%s%s", source, printed.out,
                         printed.errors);
    }
}

Test(syntax, long_sequences_are_flat_and_deep_ones_are_refused)
{
    expect_value(repeated("xs = [", "%zu + %zu, ", SCALED(50000), "0]\nmain = return (head xs)"),
                 "1");
    expect_value(repeated("", "f %zu = %zu\n", SCALED(1000), "main = return (f 1)"), "2");
    expect_in(run(repeated("xs = ", "%zu : %zu : ", 2000, "[]")).errors, "nesting limit");
    expect_in(run(repeated("f ", "[%zu, %zu, ", 2000, "= 1")).errors, "nesting limit");
}

Test(syntax, mistakes_in_tokens)
{
    static const Mistake MISTAKES[] = {
        {"main = output \"abc", "1:15", "not closed"},
        {"main = output \"a\\qb\"", "1:17", "unknown escape"},
        {"main = output “a”", "1:15", "curly quote"},
        {"main = output \"a”", "1:15", "curly quote"},
        {"main = output (1 – 2)", "1:18", "typographic dash"},
        {"main = output 1 {- open", "1:17", "never closed"},
        {"main = label @[H 1", "1:14", "never closed"},
        {"main = output 9223372036854775808", "1:15", "64-bit"},
        {"main = output 0b10", "1:15", "decimal"},
        {"main = output é", "1:15", "only in a string"},
        {"{-# AUTO_UPGRAD #-}\nmain = return ()", "1:5", "did you mean `AUTO_UPGRADE`"},
        {"{-# LATTICE dc #-}\n{-# LATTICE dc #-}\nmain = return ()", "2:1", "one lattice"},
    };
    expect_mistakes(MISTAKES, COUNT_OF(MISTAKES));
}

Test(syntax, haskell_that_is_missing_is_named)
{
    static const Mistake MISTAKES[] = {
        {"class C a where f :: a", "1:1", "`class` declarations"},
        {"instance (Eq a) => Eq (T a) where", "1:1", "`instance` declarations"},
        {"import qualified Data.List", "1:8", "qualified imports"},
        {"import Data.Map", "1:8", "a list of pairs"},
        {"f = Map.lookup", "1:5", "qualified names"},
        {"f = 1.5", "1:5", "fractional"},
        {"f = 1e3", "1:5", "fractional"},
        {"f !x = x", "1:3", "strictness marks"},
        {"data T = T !Int", "1:12", "strictness marks"},
        {"f = \\case { x -> x }", "1:5", "`\\case`"},
        {"f = if | True -> 1", "1:8", "multi-way"},
        {"f = (1,)", "1:8", "tuple sections"},
        {"f = (1,2,3,4,5,6,7,8,9,0,1,2,3,4,5,6)", "1:35", "more than fifteen"},
        {"f P {x} = x", "1:6", "field puns"},
        {"f P {..} = x", "1:6", "record wildcards"},
        {"f (g -> x) = x", "1:6", "view patterns"},
        {"f :: forall a. a", "1:6", "`forall`"},
    };
    expect_mistakes(MISTAKES, COUNT_OF(MISTAKES));
}

Test(syntax, mistakes_in_grammar)
{
    static const Mistake MISTAKES[] = {
        {"main = output (1\nf = 2", "1:17", "the `(` at 1:15 is still open"},
        {"main =\nf = 2", "1:7", "expected an expression after `=`"},
        {"main = if True then return ()", "1:30", "use `when`"},
        {"main = do\n  x = 1\n  return x", "2:5", "write `let x = value`"},
        {"main = do\n    x <- getLabel\n  return x", "3:3", "not aligned"},
        {"main = when True do\n  return ()", "1:18", "`$` before it"},
        {"f = 1 < 2 < 3", "1:11", "without parentheses"},
        {"f = 1 * -2", "1:9", "needs parentheses"},
        {"f = 1 != 2", "1:7", "`/=`"},
        {"f = id <$$> 2", "1:8", "no operator `<$$>`"},
        {"input x at H = y", "1:16", "is a literal"},
        {"main = do\n  input s at H = 1\n  return s", "2:16", "at the top level"},
        {"main = do\n\tx <- getLabel\n    return x", "3:5", "a tab goes to"},
        {"main = do\n  x\n<- return 1", "2:4", "line 3 would continue this"},
        {"input\nx at H = 1", "1:6", "expected a name"},
        {"a, b :: Int", "1:1", "no definition"},
        {"f = 4 / 2", "1:7", "a `div` b"},
        {"", "1:1", "empty"},
    };
    expect_mistakes(MISTAKES, COUNT_OF(MISTAKES));
}

Test(syntax, mistakes_in_names)
{
    static const Mistake MISTAKES[] = {
        {"main = newref L 1", "1:8", "did you mean `newRef`"},
        {"main = do\n  total <- return 1\n  return totl", "3:10", "did you mean `total`"},
        {"f = 1\nf = 2", "2:1", "two definitions"},
        {"mian = return ()", "1:1", "is `mian` meant to be `main`"},
        {"totl :: Int\ntotal = 1", "1:1", "did you mean `total`"},
        {"{-# LATTICE Low < High #-}\nmain = label Hihg 1", "2:14", "did you mean `High`"},
        {"{-# LATTICE low < high #-}\nmain = label high 1", "2:14", "is written `@[high]`"},
        {"main = output (true)", "1:15", "`true` is not defined"},
        {"main = forkIO 1", "1:8", "did you mean `forkLIO`"},
        {"input s = 1\nmain = unlabel s", "2:16", "write `input s at H"},
        {"main = return _", "1:15", "binds nothing"},
    };
    expect_mistakes(MISTAKES, COUNT_OF(MISTAKES));
}

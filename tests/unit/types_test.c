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
    expect_type("a <+> b = a + b", "(<+>) :: Int -> Int -> Int\n");
    expect_type("f g x = g (g x)", "f :: (a -> a) -> a -> a\n");
    expect_type("f x y = output x >> return (y == y)",
                "f :: (Show a, Eq b) => a -> b -> LIO Bool\n");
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
    expect_rejection("f :: a -> LIO ()\nf x = output x", "2:14", "`Show a =>`");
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
    expect_rejection("main = output (id, 1)", "1:16", "has no `Show`");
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

Test(types, of_lists_tuples_and_data)
{
    expect_type("f = ['a', 'b']", "f :: String\n");
    expect_type("f (x : _) = (x, [x], 'c')", "f :: [a] -> (a, [a], Char)\n");
    expect_type("f xs = [(x, y) | Just x <- xs, let y = x > x, y]",
                "f :: Ord a => [Maybe a] -> [(a, Bool)]\n");
    expect_type("f a = [a ..]", "f :: Enum a => a -> [a]\n");
    expect_type("f = ((1 :), (: []))", "f :: ([Int] -> [Int], a -> [a])\n");
    expect_type("data T a = T (F a)\ntype F b = [U b]\ndata U a = U a (T a)\nf (T x) = x",
                "f :: T a -> [U a]\n");
    expect_type("f :: (Num a, Show a) => a -> Integer\nf x = x + 1", "f :: Int -> Int\n");
    expect_type("f = ([] :: [a])\ng (x :: Bool) = x", "f :: [a]\ng :: Bool -> Bool\n");
    expect_type("(f, n) = (\\x -> x, f 1)", "f :: Int -> Int\nn :: Int\n");
    expect_type("f = (a, b) where { a = i 1; b = i 'x'; i x = x }", "f :: (Int, Char)\n");
}

Test(types, an_update_changes_what_only_its_fields_hold)
{
    expect_type("data R a b = R { x :: a, y :: b }\nf r = r { x = 'c' }",
                "f :: R a b -> R Char b\n");
    expect_type("data R a = R { x :: a, y :: a }\nf r = r { x = 'c' }", "f :: R Char -> R Char\n");
    expect_rejection("data R = A { x :: Int } | B { x :: Bool }", "1:31", "one type");
}

Test(types, declarations_are_checked)
{
    expect_rejection("type A = [B]\ntype B = (A, Int)", "1:6", "defined by itself");
    expect_rejection("data T = T a", "1:12", "not a parameter");
    expect_rejection("data T = T (Either Int)", "1:13", "takes 2 type arguments");
    expect_rejection("data T = T deriving Ord", "1:12", "needs `Eq`");
    expect_rejection("data T = T deriving Enum", "1:21", "cannot be derived");
    expect_rejection("data T = T U deriving Eq\ndata U = U", "1:12", "`deriving (Eq)`");
    expect_rejection("data T = T Label deriving (Eq, Ord)", "1:12", "has no `Ord`");
}

Test(types, base_keeps_its_five_types)
{
    const char *same = "same :: Base a => a -> String\nsame x = if x == x then show x else \"\"\n";
    expect_value(formatted("%smain = return (same [] ++ same L ++ same ())", same),
                 "\"\\\"\\\"L()\"");
    expect_rejection(formatted("%sf = same [1]", same), "3:11", "has type Int");
    expect_rejection(formatted("%sf = same 'c'", same), "3:10", "Base type");
}

Test(types, no_class_looks_behind_a_label)
{
    static const char *const OPAQUE[] = {"Labeled Int", "Ref Int", "RefFI Int",
                                         "Refs",        "LIO Int", "Int -> Int"};
    static const char *const WRAPPED[] = {
        "S", "[S]", "(Int, S, Int)", "Maybe [S]", "Either S Int", "Far S", "Near Int S"};
    static const char *const USES[] = {"show x", "x == x", "compare x x", "outputAt H x"};
    const char *declarations =
        "data Far a = Far (Near Int a) deriving (Eq, Ord, Show)\n"
        "data Near a b = Stop b | Turn (Near b a) (Far a) deriving (Eq, Ord, Show)\n";
    for (size_t i = 0; i < sizeof OPAQUE / sizeof *OPAQUE; i++) {
        for (size_t j = 0; j < sizeof WRAPPED / sizeof *WRAPPED; j++) {
            const char *start =
                formatted("%stype S = %s\ntype W = %s\n", declarations, OPAQUE[i], WRAPPED[j]);
            expect_rejection(formatted("%sdata D = D W deriving Show", start), "5:12",
                             "has no `Show`");
            for (size_t k = 0; k < sizeof USES / sizeof *USES; k++)
                expect_in(run(formatted("%sf (x :: W) = %s", start, USES[k])).errors, "has no `");
        }
    }
    expect_type("data P a = P deriving Show\nf (x :: P (Labeled Int)) = show x", "-> String\n");
    expect_rejection("input h at H = 1\nf = case h of 1 -> 2", "2:15", "no pattern looks inside");
}

Test(types, what_is_left_out_is_named)
{
    expect_rejection("f = do { x <- Just 1; Just x }", "1:15", "`do` works only in LIO");
    expect_rejection("f = fmap not [True]", "1:14", "`fmap` works only in LIO");
    expect_rejection("f = Just 1 >>= Just", "1:5", "`>>=` works only in LIO");
    expect_rejection("f :: Maybe Int\nf = return 1", "2:5", "`return` works only in LIO");
    expect_rejection("f :: Double\nf = 1", "1:6", "no fractional numbers");
    expect_rejection("f :: Monad m => m ()\nf = return ()", "1:6", "only in LIO");
}

Test(types, an_input_has_one_closed_type)
{
    expect_type("input xs at H = []", "xs :: Labeled [Int]\n");
    expect_type("input xs at H = []\nf = fmap unwords (unlabel xs)", "xs :: Labeled [String]\n");
    expect_type("x :: Labeled (Maybe Bool)\ninput x at H = Nothing", "x :: Labeled (Maybe Bool)\n");
    expect_rejection("data T = T\ninput t at H = [T]", "2:16", "has no `Show`");
}

Test(types, an_empty_string_shows_as_one_everywhere)
{
    static const char *const PROGRAMS[] = {
        "f x = show [x]",
        "f :: Show a => a -> String\nf x = g [x] where g y = show y",
        "f x = g True x\ng b x = if b then h x else show [x]\nh x = g False x",
        "f x = a where { a = b x; b y = show [y] }",
        "f x = (show :: Show a => a -> String) [x]",
        "f x = g 1 x\ng :: Show a => Int -> a -> String\ng 0 x = show x\ng n x = g (n - 1) [x]",
        "f x = g [x] where (g, _) = (show, ())",
    };
    for (size_t i = 0; i < sizeof PROGRAMS / sizeof *PROGRAMS; i++)
        expect_value(formatted("%s\nmain = return (f (tail \"a\") == \"[\\\"\\\"]\", f (tail [1]))",
                               PROGRAMS[i]),
                     "(True, \"[[]]\")");
}

Test(types, an_empty_string_shows_as_one_in_a_cell)
{
    static const char *const MAKERS[] = {
        "newRef L",       "newRefFI L",    "newLMVarFS L",
        "newLIORefP p L", "newRef L . id", "\\x -> newEmptyLMVar L >>= (`putLMVar` x)"};
    for (size_t i = 0; i < sizeof MAKERS / sizeof *MAKERS; i++)
        expect_in(run_json(formatted("privilege p for H\nmain = (%s) (reverse \"\", tail [1])",
                                     MAKERS[i]))
                      .out,
                  "\"value\": \"(\\\"\\\", [])\"");
}

static const char *warnings_of(const char *definitions)
{
    Printed printed =
        perform_on(formatted("%s\nmain = return ()", definitions), (Setup){0}, write_types);
    cr_expect_eq(printed.status, LIOFS_OK, "%.3000s", printed.errors);
    return printed.errors;
}

Test(types, check_names_a_case_that_is_missed)
{
    expect_in(warnings_of("f (Just x) = x"), "no clause matches `f Nothing`");
    expect_in(warnings_of("f [] = 0\nf [x] = 1"), "`f (_ : _ : _)`");
    expect_in(warnings_of("f \"\" = 0\nf (_ : _ : _) = 1"), "`f [_]`");
    expect_in(warnings_of("f p = case p of { (True, _) -> 1; (_, Left _) -> 2 }"),
              "`(False, Right _)`");
    expect_in(warnings_of("data R = R { a :: Int, b :: Bool }\nf = \\R { b = True } -> 1"),
              "`(R _ False)`");
    cr_expect_str_empty(warnings_of("f [] _ = 0\nf _ [] = 1\nf (_ : _) (_ : _) = 2"));
    cr_expect_str_empty(warnings_of("f L = 0\nf H = 1"));
    cr_expect_str_empty(run("f (Just x) = x\nmain = return ()").errors);
}

Test(types, long_matches_and_lists_are_checked)
{
    const char *data = repeated("data T = Last", " | C%zu", SCALED(1000), "\n");
    expect_in(warnings_of(repeated(data, "f C%zu = %zu\n", SCALED(1000), "")), "`f Last`");
    expect_type(repeated("f = [Nothing", ", Just %zu", SCALED(50000), "]"), "f :: [Maybe Int]\n");
    const char *doubling =
        repeated("type Two a = (a, a)\n", "type T%zu = Two T%zu\n", 40, "type T40 = Int");
    expect_in(run(doubling).errors, "size limit");
}

Test(types, help_fits_slips_with_data)
{
    expect_rejection("data P = P { age :: Int }\np = P 1\nf = print p.age", "3:11", "`(age p)`");
    expect_rejection("f :: [Int] -> Int\nf [x : xs] = x", "2:4", "`(x : xs)`");
    expect_rejection("f = [1] ++ 2", "1:12", "with `[x]`");
    expect_rejection("f = head \"a\" == \"a\"", "1:17", "single quotes");
    expect_rejection("f = lookup 1 [(1, 2)] + 1", "1:5", "`fromMaybe`");
    expect_rejection("f = do { map print [1]; return () }", "1:10", "`mapM_`");
    expect_rejection("data Maybe a = No\nf = fromJust No", "2:14", "two types are called `Maybe`");
}

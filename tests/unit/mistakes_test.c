/* Beginners' mistakes: the first message must give the place and name the cause. */
#include "base/vector.h"
#include "support/harness.h"

typedef struct {
    const char *source, *place, *cause;
} Mistake;

static const Mistake FROM_PYTHON[] = {
    {"# comment\nmain = output 1", "1:1", "comments start with `--`"},
    {"def f(x):\n  return x\nmain = output 1", "1:1", "starts with its own name"},
    {"main = do\n  x = 1\n  output x", "2:5", "`let x = value`"},
    {"main = if 1 < 2: output 1", "1:16", "has no `then`"},
    {"main = if True then output 1 elif False then output 2 else output 3", "1:30", "`else if`"},
    {"main = output (True and False)", "1:21", "write `&&`"},
    {"main = output (\"a\" + \"b\")", "1:16", "joined with `++`"},
    {"main = output (\"n = \" ++ 1)", "1:26", "use `show`"},
    {"f = lambda x: x + 1\nmain = output (f 1)", "1:5", "a lambda starts with"},
    {"main = do\n  for i in range(3):\n    output i", "2:3", "no `for` loop"},
    {"main = output (str 1)", "1:16", "use `show`"},
    {"main = output (2 ** 3)", "1:18", "no operator `**`"},
    {"output 1", "1:1", "under `main = do`"},
    {"main = do:\n  output 1", "1:10", "does not start with `:`"},
    {"main = do\n  r <- newRef L 0\n  r += 1", "3:5", "`writeRef r value`"},
};

static const Mistake FROM_C_AND_JAVA[] = {
    {"/* comment */\nmain = output 1", "1:1", "comments start with `--`"},
    {"main = output 1 // one", "1:17", "comments start with `--`"},
    {"add x y = x + y\nmain = output (add(1, 2))", "2:19", "spaces, not commas"},
    {"main = do\n  r <- newRef L 0\n  writeRef(r, 1)", "3:11", "spaces, not commas"},
    {"int main() {\n  return 0;\n}", "1:1", "starts with its own name"},
    {"main = do\n  int x = 1\n  output x", "2:3", "not declared with a type"},
    {"main = if (1 < 2) { output 1 } else { output 2 }", "1:19", "has no `then`"},
    {"main = output (!True)", "1:16", "written `not`"},
    {"f x = if x = 1 then 2 else 3\nmain = output (f 1)", "1:12", "written `==`"},
    {"main = do\n  r <- newRef L 0\n  r := 1", "3:5", "`writeRef r value`"},
    {"main = {\n  output 1;\n  output 2\n}", "1:8", "`do` is missing"},
    {"main = do\n  l <- getLabel()\n  output l", "2:8", "leave out the `()`"},
    {"main = do\n  System.out.println(\"a\")", "2:3", "use `output`"},
    {"main = do\n  while (True) {\n    output 1\n  }", "2:3", "no `while` loop"},
    {"f x = return x + 1\nmain = output (f 1)", "1:7", "whole argument in parentheses"},
};

static const Mistake FROM_HASKELL[] = {
    {"main = print (\"a\" <> \"b\")", "1:19", "joined with `++`"},
    {"main = print (read \"1\" + 1)", "1:15", "nothing parses a String"},
    {"main = print (sqrt 4)", "1:15", "no fractional numbers"},
    {"main = liftIO (print 1)", "1:8", "in LIO already"},
    {"main = print (\\x -> x)", "1:14", "has type a -> b, which has no `Show`"},
    {"main =\n  r <- newRef L 0\n  readRef r", "2:5", "`do` is missing"},
    {"main = do\n  when True\n    output 1\n    output 2", "3:5", "`do` is missing"},
    {"main = do\n  let r = newRef L 0\n  writeRef r 1", "3:12", "`r <- ...`"},
    {"main = do\n  let x <- getLabel\n  output x", "2:9", "`let` does not go with `<-`"},
    {"main = do\n  r <- newRef L 0\n  writeRef 1 r", "3:12", "swap `1` and `r`"},
    {"main = do\n  r <- newRef L 0\n  upgrade H r", "3:11", "swap `H` and `r`"},
    {"main = newRef 0 L", "1:15", "swap `0` and `L`"},
    {"main = do\n  r <- newRef L 0\n  output readRef r", "3:10", "needs parentheses"},
    {"f :: int -> int\nf x = x + 1\nmain = output (f 1)", "2:7", "did you mean `Int`"},
    {"f :: Int -> Int\nf x y = x + y\nmain = output (f 1 2)", "2:1",
     "more parameters than the signature"},
    {"f x = x + 1\n  main = output (f 1)", "2:8", "align it"},
    {"input s at [\"A\"] = 1\nmain = unlabel s", "1:12", "a label"},
    {"input s at {A} = 1\nmain = unlabel s", "1:12", "a label"},
    {"input s = 1\nmain = unlabel s", "2:16", "`input s at H"},
    {"main = output (7 mod 2)", "1:16", "needs backticks"},
    {"main = do\n  X <- getLabel\n  output X", "2:3", "lower-case letter"},
};

static const Mistake IN_PATTERNS_AND_GUARDS[] = {
    {"f x = case x of\n  0 = 1", "2:5", "takes `->`"},
    {"f x = case x\n  0 -> 1", "2:5", "expected `of`"},
    {"f x = case x of\n    0 -> 1\n  _ -> 2", "3:3", "start it in column 5"},
    {"f x = case x of\n  0 -> 1\n    _ -> 2", "3:5", "start it in column 3"},
    {"f x = case x of\n  y ->\n    z <- getLabel\n    output z", "3:7", "`do` is missing"},
    {"f x =\n  | x > 0 = 1", "1:5", "before guards"},
    {"f x\n  | x > 0 = 1\n| otherwise = 2", "3:1", "indent it"},
    {"f x | x > 0 -> 1", "1:13", "takes `=`"},
    {"f x | x = 0 = 1", "1:9", "written `==`"},
    {"f x | x > 0 = 1\n    | else = 2", "2:7", "`otherwise`"},
    {"f x | x > 0 = 1\n    otherwise = 2", "2:5", "starts with `|`"},
    {"f x = y\nwhere y = 1", "2:1", "not indented"},
    {"f x:xs = x", "1:4", "needs parentheses"},
    {"f -1 = 0", "1:3", "needs parentheses"},
    {"f = \\x:xs -> x", "1:7", "needs parentheses"},
    {"f Just x = x", "1:3", "in parentheses with its fields"},
    {"f Nothing = 0\nf Just x = x", "2:1", "2 parameters, but the first has 1"},
    {"f (just x) = x", "1:4", "only a constructor takes arguments"},
    {"f (n + 1) = n", "1:6", "cannot compute"},
    {"f (x, x) = x", "1:7", "bound twice"},
    {"f (Labeled _ x) = x", "1:4", "no pattern opens one"},
    {"f 0 = 1\ng = 2\nf n = 3", "3:1", "stand together"},
    {"F x = 1", "1:1", "lower-case letter"},
    {"f = let (a, b) <- g in a", "1:16", "`let` does not go with `<-`"},
};

static const Mistake IN_DATA_AND_LISTS[] = {
    {"xs = [1]\nmain = print xs[0]", "2:16", "taken with `!!`"},
    {"main = print (map (-1) [1])", "1:19", "`(subtract x)`"},
    {"main = print (filter (not even) [1])", "1:27", "is an argument missing?"},
    {"data color = Red", "1:6", "starts with a capital"},
    {"data Color = red | green", "1:14", "starts with a capital"},
    {"data Color = Red, Green", "1:17", "separated by `|`"},
    {"data Color = Red deriving Show, Eq", "1:31", "need parentheses"},
    {"data Color = Red\nderiving (Eq, Show)", "2:1", "not indented"},
    {"data Color = Red | Red", "1:20", "two definitions"},
    {"data P = { x :: Int }", "1:10", "expected a constructor"},
    {"data P = P { x :: Int\n  y :: Int }", "2:3", "`,` is missing"},
    {"data P = P { size :: Int }\nf = P { siez = 1 }", "2:9", "did you mean `size`"},
    {"data P = P { x :: Int }\nf p = p { x = 1, x = 2 }", "2:18", "given twice"},
    {"data P = P { x :: Int } | Q { y :: Int }\nf p = p { x = 1, y = 2 }", "2:11", "all of these"},
    {"data P = P { x, y :: Int }\ninput p at H = P { x = 1 }", "2:16", "no value for `y`"},
    {"data P = Q Int\nf = P 1", "2:5", "`P` is a type"},
    {"type T = A | B", "1:12", "write `data`"},
    {"newtype T = A | B", "1:1", "one constructor"},
    {"f = 1 where data T = A", "1:13", "at the top level"},
    {"f = Jsut 1", "1:5", "did you mean `Just`"},
    {"f = [1, 2\ng = 1", "1:10", "the `[` at 1:5 is still open"},
    {"f = [1...3]", "1:7", "two dots"},
    {"f = [x for x in xs]", "1:8", "a comprehension"},
    {"f = 'ab'", "1:5", "double quotes"},
    {"f = (1 + 2 *)", "1:6", "needs parentheses"},
    {"infixl 10 +++", "1:8", "from 0 to 9"},
    {"infixl 6 +++", "1:10", "no definition beside it"},
};

static const Mistake KINDS_OF_SLIP[] = {
    {"main = do\n  r <- newRef L 0\n  withRefs [r] (writeRef r 1)", "3:12", "written in braces"},
    {"{-# LATTICE dc #-}\nmain = label (\"A\" \\/ \"B\" %% True) 1", "2:19", "inside `@[...]`"},
    {"main =\n  output 1\n  output 2", "3:3", "`do` is missing"},
    {"input s at H = 1\nmain = do\n  n <- unlabel s\n  output H n", "4:12", "`outputAt`"},
    {"main = do\n  r <- newRef L 0\n  writeRef r (readRef r + 1)", "3:15", "bind its result first"},
    {"f :: Int -> Int\nf x = do\n  output x\n  return x\nmain = f 1", "2:7",
     "signature lacks `LIO`"},
    {"// comment\nmain = output 1", "1:1", "comments start with `--`"},
    {"main = do\n  return 1\n  output \"after\"\noutput \"x\"", "4:1", "not indented"},
    {"main = do\n  r <- newRef L 0\nwriteRef r 1", "3:1", "not indented"},
    {"main = do\n  output 1\nx <- getLabel\noutput x", "3:1", "not indented"},
    {"main = do\noutput 1", "2:1", "not indented"},
    {"main = do\n  output 1\nlet x = 1\noutput x", "3:1", "not indented"},
    {"main = do\n  output 1\nwhen True $ do\n  let x = 1\n  output x", "3:1", "not indented"},
    {"main =\n  let x = 1\n  output x", "3:3", "`do` is missing"},
    {"main =\n  output 1\n  x <- getLabel\n  output x", "3:5", "`do` is missing"},
    {"main = output 1\n       output 2", "2:8", "`do` is missing"},
    {"main =\n  output $ 1\n  output 2", "3:3", "`do` is missing"},
    {"main =\n  output 1\n  let x = 1\n  output x", "3:3", "`do` is missing"},
    {"main = do\n  if True then\n    output 1\n    output 2\n  else return ()", "4:5",
     "`do` is missing"},
    {"main = toLabeled H $\n  x <- getLabel\n  return x", "2:5", "`do` is missing"},
    {"a = output 1\nmain =\n  a\n  a", "4:3", "`do` is missing"},
    {"main =\n  return ()\n  output 1", "3:3", "`do` is missing"},
    {"input s at H = 1\nmain = do\n  output (unlabel s + 1)", "3:11", "bind its result first"},
    {"main = do\n  r <- newRef L 0\n  when (readRef r == 1) (output 1)", "3:9",
     "bind its result first"},
    {"main = do\n  r <- newRef L 0\n  output (1 + readRef r)", "3:15", "bind its result first"},
    {"main = do\n  r <- newRef L 0\n  output (readRef r)", "3:10", "bind its result first"},
    {"main = do\n  r <- newRef L 0\n  if readRef r > 0 then output 1 else output 2", "3:6",
     "bind its result first"},
    {"main = do\n  r <- newRef L 0\n  writeRef r $ readRef r + 1", "3:16", "bind its result first"},
    {"main = do\n  r <- newRef L 0\n  output (show (readRef r))", "3:16", "bind its result first"},
    {"main = output \"a\" H", "1:19", "`outputAt`"},
    {"main = outputAt 1 H", "1:17", "wrong order"},
    {"main = output \"x\" 1", "1:19", "join them"},
    {"main = when (output 1) True", "1:13", "wrong order"},
    {"main = toLabeled (return 1) H", "1:18", "wrong order"},
    {"main = do\n  r <- newRef L 0\n  withRefs (output 1) {r}", "3:12", "wrong order"},
    {"main = do\n  r <- newRef L 0\n  writeRef r H 1", "3:14", "takes no label"},
    {"f :: Int -> String -> LIO ()\nf n s = output s\nmain = f \"a\" 1", "3:10", "wrong order"},
    {"f x = output H x\nmain = f 1", "1:16", "`outputAt`"},
    {"f :: Int -> Int\nf x = return x\nmain = output (f 1)", "2:7", "needs no `return`"},
    {"main :: ()\nmain = output 1", "2:8", "signature lacks `LIO`"},
    {"f :: RefFS Int -> Int\nf r = readRef r\nmain = return ()", "2:7", "signature lacks `LIO`"},
    {"f :: Int -> LIO Int\nf x = x + 1\nmain = f 1", "2:7", "use `return`"},
    {"main = do\n  r <- newRef L 0\n  withRefs (r, r) (output 1)", "3:12", "written in braces"},
    {"main = do\n  r <- newRef L 0\n  withRefs r (output 1)", "3:12", "written in braces"},
    {"{-# LATTICE dc #-}\nmain = label (\"A\" /\\ \"B\") 1", "2:19", "inside `@[...]`"},
    {"{-# LATTICE dc #-}\nmain = label (A %% True) 1", "2:17", "inside `@[...]`"},
    {"{-# LATTICE dc #-}\ninput s at \"A\" %% True = 1\nmain = unlabel s", "2:16",
     "inside `@[...]`"},
    {"{-# LATTICE powerset #-}\nmain = label {Alice, Bob} 1", "2:15", "inside `@[...]`"},
    {"{-# LATTICE powerset #-}\nmain = label [Alice] 1", "2:14", "a label @[...]"},
    {"main = do\n  // it's a note\n  output 1", "2:3", "comments start with `--`"},
    {"/*\n * a\n */\nmain = output 1", "1:1", "comments start with `--`"},
    {"\"\"\"doc\"\"\"\nmain = output 1", "1:1", "comments start with `--`"},
    {"main = output (7 // 2)", "1:18", "`div`"},
    {"int x = 1\nmain = output x", "2:15", "function called `int`"},
    {"let x = 1\nmain = output x", "1:1", "has no `let`"},
    {"main = Output 1", "1:8", "did you mean `output`"},
    {"main = do\n  if (True) {\n    output 1;\n  }", "2:13", "`do` is missing"},
    {"f x\nmain = output 1", "1:1", "has no `=`"},
    {"f x =\n  let y = 1\n     z = 2\n  in y\nmain = output 1", "3:6", "not aligned"},
    {"main = if True then x = 1 else 2", "1:23", "cannot be assigned"},
};

/* These resemble a habit, but their mistake is another. */
static const Mistake LOOKALIKES[] = {
    {"double x = (x * 2\nmain = output 1", "1:18", "expected `)`"},
    {"main = do\n  if True then do {\n    output 1\n    } else do { output 1.5 }", "4:24",
     "floating-point"},
    {"main = do { output 1\n  output 2 }", "2:3", "put `;` before it"},
    {"a %% b = a\nmain = output (1 %% 2", "2:22", "expected `)`"},
    {"main = output\n  1\n  2", "3:3", "given 2"},
};

static const Mistake IN_IMP[] = {
    {"x = 1\noutput(x)", "1:3", "expected `:=`"},
    {"x := 1\nif x > 0 then x := 2", "2:10", "written in braces"},
    {"x := 1\nx++", "2:2", "`x := x + 1`"},
    {"int x := 1", "1:1", "no declaration"},
    {"x := 1\nprint(x)", "2:1", "with `output`"},
    {"x := true\nif x { output(1) }", "1:6", "did you mean `True`"},
    {"// a\nx := 1", "1:1", "comments start with `--`"},
    {"x := 1\nif x = 1 { skip }", "2:6", "written `==`"},
    {"x := 1\nif x == 1 { y = 2 }", "2:15", "expected `:=`"},
    {"for (i := 0; i < 3; i++) { skip }", "1:1", "no `for` loop"},
    {"upgrade H x", "1:9", "variable comes first"},
    {"x := 1\nif x > 0 and x < 2 { skip }", "2:10", "`&&`"},
    {"x := !True", "1:6", "written `not`"},
};

static void expect_causes(const char *name, const Mistake *mistakes, size_t count)
{
    for (const Mistake *mistake = mistakes; mistake < mistakes + count; mistake++) {
        const char *errors = run_with(mistake->source, (Setup){.name = name}).errors;
        const char *start = formatted("%s:%s: ", name, mistake->place);
        cr_expect(strncmp(errors, start, strlen(start)) == 0 && strstr(errors, mistake->cause),
                  "expected `%s` at %s from:\n%s\nbut got:\n%s", mistake->cause, mistake->place,
                  mistake->source, errors);
    }
}

Test(mistakes, from_python)
{
    expect_causes("t.lio", FROM_PYTHON, COUNT_OF(FROM_PYTHON));
}

Test(mistakes, from_c_and_java)
{
    expect_causes("t.lio", FROM_C_AND_JAVA, COUNT_OF(FROM_C_AND_JAVA));
}

Test(mistakes, from_haskell)
{
    expect_causes("t.lio", FROM_HASKELL, COUNT_OF(FROM_HASKELL));
}

Test(mistakes, in_patterns_and_guards)
{
    expect_causes("t.lio", IN_PATTERNS_AND_GUARDS, COUNT_OF(IN_PATTERNS_AND_GUARDS));
}

Test(mistakes, in_data_and_lists)
{
    expect_causes("t.lio", IN_DATA_AND_LISTS, COUNT_OF(IN_DATA_AND_LISTS));
}

Test(mistakes, of_each_kind)
{
    expect_causes("t.lio", KINDS_OF_SLIP, COUNT_OF(KINDS_OF_SLIP));
}

Test(mistakes, that_only_resemble_habits)
{
    expect_causes("t.lio", LOOKALIKES, COUNT_OF(LOOKALIKES));
}

Test(mistakes, in_imp)
{
    expect_causes("t.imp", IN_IMP, COUNT_OF(IN_IMP));
}

static const Mistake WITH_EXTENSIONS[] = {
    {"privilege p\nmain = return ()", "1:1", "with `for` and a label"},
    {"privilege p at H\nmain = return ()", "1:1", "with `for` and a label"},
    {"privilege p for\nmain = return ()", "1:13", "must follow `for`"},
    {"privilege P for H\nmain = return ()", "1:11", "lower-case"},
    {"privilege for H\nmain = return ()", "1:11", "has no name"},
    {"privilege p for 3\nmain = return ()", "1:17", "is for a label"},
    {"privilege p for H L\nmain = return ()", "1:19", "for one label"},
    {"privilege p, q for H\nmain = return ()", "1:12", "a line of its own"},
    {"{-# START #-}\nmain = return ()", "1:5", "needs a label"},
    {"import Control.Concurrent.MVar\nmain = return ()", "1:8", "`LIO.Concurrent`"},
    {"f :: MVar Int\nf = undefined\nmain = return ()", "1:6", "use `LMVar`"},
    {"privilege p = H\nmain = labelP p L 1", "2:15", "to declare a privilege"},
    {"main = do\n  privilege p for H\n  return ()", "2:3", "at the top level"},
    {"main = catch getLabel (\\(SomeException e) -> getLabel)", "1:26", "just a String"},
    {"main = catch getLabel (\\(e :: IOException) -> getLabel)", "1:31",
     "every exception is a String"},
    {"main = catch getLabel getLabel", "1:23", "a function of the message"},
    {"main = throwLIO 3", "1:17", "use `show`"},
    {"main = throwIO \"a\"", "1:8", "`throwLIO"},
    {"main = newMVar 1", "1:8", "`newLMVar L value`"},
    {"main = newLMVar L 1 >>= \\m -> readRef m", "1:39", "`readLMVar`"},
    {"main = lFork H getLabel >>= \\r -> unlabel r", "1:43", "lWait"},
    {"main = labelP H 1", "1:15", "a privilege goes here"},
    {"privilege p for H\nmain = label p H 1", "2:14", "end in P"},
    {"f m = withRefs {m} (takeLMVar m)\nmain = return ()", "1:31", "a signature says `LMVar`"},
};

Test(mistakes, with_the_rest_of_lio)
{
    for (size_t i = 0; i < COUNT_OF(WITH_EXTENSIONS); i++)
        expect_rejection(WITH_EXTENSIONS[i].source, WITH_EXTENSIONS[i].place,
                         WITH_EXTENSIONS[i].cause);
}

Test(mistakes, the_words_of_the_extensions_are_not_reserved)
{
    expect_value("privilege x for = x + for\ncatch = 1\ntry x = x\ndata Priv = A\nmain = return "
                 "(privilege catch (try 2))",
                 "3");
    expect_value("import LIO.DCLabel\nimport LIO.Concurrent\nimport Control.Exception\nmain = "
                 "throwLIO \"a\" `catch` \\(e :: SomeException) -> return e",
                 "\"a\"");
}

Test(mistakes, a_handler_that_is_missed_is_placed_at_its_name)
{
    expect_in(run("main = toLabeled H (throwLIO \"x\") `catch` \\_ -> label H ()").errors,
              "never reaches the `catch` at 1:36");
}

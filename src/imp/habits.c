/* What people who know other languages write in .imp programs. */
#include "imp/imp.h"

#define BRACES "a body is written in braces"
#define BRACES_EXAMPLE \
    "as in `if x > 0 { y := 1 } else { y := 2 }` and `while x > 0 { x := x - 1 }`"
#define STATEMENT_START "START|{|; "

const Habit IMP_HABITS[] = {
    {"START HERE privilege NAME for", NULL, "an .imp program has no privileges",
     "`liofs --core` translates it to .lio, which has them"},
    {STATEMENT_START "HERE for (|NAME", ":=", "there is no `for` loop",
     "use `while`, as in `while i < 3 { i := i + 1 }`"},
    {STATEMENT_START "HERE for ( ... ;", NULL, "there is no `for` loop",
     "use `while`, as in `while i < 3 { i := i + 1 }`"},
    {STATEMENT_START "HERE int|long|bool|boolean|String|string|var|let NAME", NULL,
     "variables need no declaration", "just assign, as in `x := 1`; its type is inferred"},
    {STATEMENT_START "NAME HERE ++|+=|-=|*=", NULL, "the only assignment is `:=`",
     "write it in full, as in `x := x + 1`"},
    {STATEMENT_START "HERE print|println|printf|return (|NAME|NUMBER|STRING", NULL,
     "a value is printed with `output`", "as in `output(x)`"},
    {STATEMENT_START "HERE def|function|void NAME (", NULL, "an .imp program has no functions",
     "it is a list of statements; for functions, write a .lio program"},
    {"if|while ... HERE then|do|:", NULL, BRACES, BRACES_EXAMPLE},
    {"else HERE :", NULL, BRACES, BRACES_EXAMPLE},
    {"NAME|NUMBER|CAPITAL|) HERE and|or NAME|NUMBER|CAPITAL|(", NULL,
     "conditions are joined with `&&` and `||`", NULL},
    {"withRefs HERE [|{", NULL, "`withRefs` takes its variables in parentheses",
     "as in `withRefs (x, y) { ... }`"},
    {STATEMENT_START "upgrade|downgrade HERE (|CAPITAL", NULL,
     "the variable comes first, then the label, with no parentheses", "as in `upgrade x H`"},
    {0},
};

#include "syntax/habits.h"

#define COMMENTS "comments start with `--`"
#define BLOCK_COMMENTS "`--` runs to the end of the line, and `{- ... -}` may span lines"
#define BARE_LABEL "a label of several parts is written inside `@[...]`"
#define LABEL_EXAMPLE "as in `@[\"A\" \\/ \"B\" %% True]`"
#define IF_EXAMPLE "write `if condition then a else b`, with `do` before several statements"
#define DEFINITION_EXAMPLE \
    "write `f x y = ...`, and its type above it, as in `f :: Int -> Int -> Int`"
#define LOOP_HELP "write a function that calls itself, as in `loop n = when (n > 0) (loop (n - 1))`"
#define REFERENCE_HELP \
    "make a reference with `r <- newRef L 0`, and change it with `writeRef r value`"
#define BINDING_HELP "in a `do` block, write `let x = value` or `x <- action`"
#define PRIVILEGE_EXAMPLE "write `privilege p for H`"
#define NO_COMPARISON "`=` does not compare"
#define EQUALITY "equality is written `==`"
#define TYPE_WORD "int|long|bool|boolean|void|String|string|char|float|double|var|val|auto"

/* These come first, since a comment's words could match anything. */
static const Habit SHARED_HABITS[] = {
    {"START HERE \"\" STRING|\"", NULL, COMMENTS, BLOCK_COMMENTS},
    {"START HERE COMMENT", NULL, COMMENTS, BLOCK_COMMENTS},
    {"HERE // NUMBER", NULL, "there is no operator `//`", "write a `div` b, with the backticks"},
    {"HERE COMMENT", NULL, COMMENTS, BLOCK_COMMENTS},
    {"HERE %%|∨|∧|\\/|/\\", NULL, BARE_LABEL, LABEL_EXAMPLE},
    {"START|(|if|while|=|:=|&&|$ HERE !", NULL, "there is no operator `!`",
     "negation is written `not`"},
    {"if ... HERE STOP = ... then", NULL, NO_COMPARISON, EQUALITY},
    {"if|while NAME HERE STOP =", NULL, NO_COMPARISON, EQUALITY},
    {"( NAME HERE STOP =", NULL, NO_COMPARISON, EQUALITY},
    {"HERE elif|elsif|elseif ... then|{|:", NULL, "`else if` is written as two words", NULL},
    {"START input NAME HERE :|:=|::", NULL, "an input is declared with `at` and a label",
     "write `input x at H = 1`"},
    {0},
};

static const Habit LIO_HABITS[] = {
    {"START privilege HERE CAPITAL for", "=", "a privilege's name starts with a lower-case letter",
     PRIVILEGE_EXAMPLE},
    {"START privilege HERE for", "=", "this privilege has no name", PRIVILEGE_EXAMPLE},
    {"START privilege NAME HERE , ... for", "=", "each privilege is declared on a line of its own",
     PRIVILEGE_EXAMPLE},
    {"START privilege NAME HERE for END", NULL, "a label must follow `for`", PRIVILEGE_EXAMPLE},
    {"START privilege NAME for HERE NAME|NUMBER|STRING|True|False|(|[", "=",
     "a privilege is for a label, such as H or `@[Alice]`", PRIVILEGE_EXAMPLE},
    {"START privilege NAME for CAPITAL HERE CAPITAL|,", "=", "a privilege is for one label",
     "a label of several principals is written as in `@[Alice, Bob]`"},
    {"START HERE privilege NAME END|CAPITAL|at|of|:", "=",
     "a privilege is declared with `for` and a label", PRIVILEGE_EXAMPLE},
    {"[ ... HERE for NAME|( ... in", NULL, "a comprehension is written with `|` and `<-`",
     "as in `[x * 2 | x <- xs, x > 0]`"},
    {"[ ... NAME HERE STOP in", "let", "a comprehension draws with `<-`",
     "as in `[x * 2 | x <- xs]`"},
    {"HERE match|switch ... with|{|: END", NULL, "a choice by pattern starts with `case`",
     "write `case x of`, and under it `pattern -> result`"},
    {"START HERE def|fun|func|function|fn NAME (", "=", "a definition starts with its own name",
     DEFINITION_EXAMPLE},
    {"START HERE public|private|static|" TYPE_WORD " ... NAME ( ... ) {|END", "=",
     "a definition starts with its own name", DEFINITION_EXAMPLE},
    {"START HERE " TYPE_WORD " NAME STOP =", NULL,
     "a variable is not declared with a type or a keyword", BINDING_HELP},
    {"HERE lambda NAME ... :", NULL, "a lambda starts with `\\`", "write `\\x -> x + 1`"},
    {"\\ NAME ... HERE =>", "->", "a lambda's arrow is `->`", NULL},
    {"START HERE for ... in|;", "let", "there is no `for` loop", LOOP_HELP},
    {"START HERE while ... :|{ END", NULL, "there is no `while` loop", LOOP_HELP},
    {"do|then|else HERE :", NULL, "a block does not start with `:`", "leave it out"},
    {"if ... HERE :|{", "then", "this `if` has no `then`", IF_EXAMPLE},
    {"} HERE STOP else", "then", "the branches of an `if` are not written in braces", IF_EXAMPLE},
    {"START|do|; NAME HERE :=|+=|-=|*=", NULL, "a variable cannot be assigned to", REFERENCE_HELP},
    {"then|else NAME HERE STOP =", NULL, "a variable cannot be assigned to", REFERENCE_HELP},
    {"let NAME HERE :=", NULL, "a definition is written with `=`", NULL},
    {"let (|[ ... )|] HERE STOP <-", NULL, "`let` does not go with `<-`", BINDING_HELP},
    {"START HERE otherwise STOP =|->", NULL, "a guard starts with `|`",
     "write `| otherwise = ...`"},
    {"\\ NAME HERE STOP :", NULL, "a parameter with an operator needs parentheses",
     "as in `\\(x : xs) -> x`"},
    {"let NAME HERE <-", NULL, "`let` does not go with `<-`", BINDING_HELP},
    {"START HERE CAPITAL <-", NULL, "a variable starts with a lower-case letter", NULL},
    {"START NAME HERE : CAPITAL", "=", "a signature takes `::`", NULL},
    {"=|then|else|-> HERE NAME <-", NULL, "`do` is missing before this statement",
     "`<-` works only inside a `do` block"},
    {0},
};

static const struct {
    const char *names, *help;
} FOREIGN_NAMES[] = {
    {"and", "between two conditions, write `&&`"},
    {"or", "between two conditions, write `||`"},
    {"str|toString", "to make a String of a value, use `show`"},
    {"println|printf|puts|echo|System|console", "to print a value, use `output`"},
    {"for|while", "there are no loops; " LOOP_HELP},
    {"null|nil|None|pass|skip", "the empty value is `()`, and `return ()` does nothing"},
    {"elif", "`else if` is written as two words"},
    {"/", "write a `div` b, with the backticks"},
    {"%", "write a `mod` b, with the backticks"},
    {"===", EQUALITY},
    {"!=|!==", "inequality is written `/=`"},
    {"<>", "lists are joined with `++`, and inequality is written `/=`"},
    {"=<", "write `<=`"},
    {"**", "a power is written `^`"},
    {"!", "an element of a list is `xs !! i`, and negation is `not`"},
    {"...", "a range has two dots, as in `[1 .. n]`"},
    {"len", "the size of a list is its `length`"},
    {"mappend|mconcat", "join lists with `++` and `concat`"},
    {"foldMap", "for lists, use `concatMap`"},
    {"read|readMaybe",
     "nothing parses a String; declare an input of the type that you need, or use `digitToInt`"},
    {"toEnum", "`chr` gives the Char of a code; for other types, index a list with `!!`"},
    {"sqrt|round|floor|ceiling|truncate", "there are no fractional numbers; `div` rounds down"},
    {"lift|liftIO", "there is no `IO`, and every action is in LIO already"},
    {"threadDelay", "there is no clock; `delay n` lets other threads take their turns"},
    {"getLine|readLn|getContents|interact|readFile",
     "there is no `IO`; declare an input, as in `input name at L = \"Ada\"`"},
    {"putStr", "`putStrLn` prints a whole line"},
    {"newIORef|readIORef|writeIORef|modifyIORef|modifyIORef'", "there is no `IO`; " REFERENCE_HELP},
    {"privilege", "a privilege is declared at the top level, as in `privilege p for H`"},
    {"PrivTCB|mintTCB|privInit", "only a declaration makes a privilege, as in `privilege p for H`"},
    {"throw|throwIO|ioError|throwError|raise",
     "an exception is a String; write `throwLIO \"message\"`"},
    {"SomeException|ErrorCall", "an exception is just a String, so a handler is `\\e -> ...`"},
    {"newMVar|newEmptyMVar", "an MVar has a label; write `newLMVar L value` or `newEmptyLMVar L`"},
    {"timedlWait", "there is no clock; use `lWait`"},
    {"evalDC|evalLIO|runLIO|tryDC",
     "`main` already runs under the monitor; the pragmas START and CLEARANCE set its first state"},
};

/* No habit is looked for in a longer line. */
enum { MOST_TOKENS = 64 };

typedef struct {
    Token tokens[MOST_TOKENS];
    size_t count;
    uint32_t stop; /* the offset of the token at which the parser stopped */
} Line;

typedef struct {
    const char *text;
    size_t length;
} Word;

static bool word_is(Word word, const char *text, size_t length)
{
    return word.length == length && memcmp(word.text, text, length) == 0;
}

/* Is `text` one of the word's alternatives? */
static bool offers(Word word, const char *text, size_t length)
{
    for (const char *at = word.text; at < word.text + word.length;) {
        Word choice = {at, strcspn(at, "| ")};
        if (word_is(choice, text, length))
            return true;
        at += choice.length + 1;
    }
    return false;
}

static bool offers_class(Word word, const char *name)
{
    return name && offers(word, name, strlen(name));
}

static const char *class_of(Token token)
{
    const char *text = token.span.source->text + token.span.start;
    switch (token.kind) {
    case TOKEN_NAME:
        return "NAME";
    case TOKEN_CAPITALISED:
        return "CAPITAL";
    case TOKEN_INTEGER:
        return "NUMBER";
    case TOKEN_STRING:
        return "STRING";
    case TOKEN_OPERATOR:
        return *text == '#' || (*text == '/' && (text[1] == '/' || text[1] == '*')) ? "COMMENT"
                                                                                    : NULL;
    default:
        return NULL;
    }
}

static bool token_matches(Token token, Word word)
{
    return offers_class(word, class_of(token)) ||
           offers(word, token.span.source->text + token.span.start,
                  token.span.end - token.span.start);
}

static bool matches_from(const Line *line, size_t at, const char *shape, size_t *marked)
{
    if (!*shape)
        return true;
    Word word = {shape, strcspn(shape, " ")};
    const char *rest = shape + word.length + (shape[word.length] == ' ');
    if (offers_class(word, "HERE")) {
        *marked = at;
        return matches_from(line, at, rest, marked);
    }
    if (offers_class(word, "..."))
        return matches_from(line, at, rest, marked) ||
               (at < line->count && matches_from(line, at + 1, shape, marked));
    if (at == line->count)
        return offers_class(word, "END") && matches_from(line, at, rest, marked);
    if (offers_class(word, "STOP"))
        return line->tokens[at].span.start == line->stop && matches_from(line, at, rest, marked);
    if (at == 0 && offers_class(word, "START") && matches_from(line, at, rest, marked))
        return true;
    return token_matches(line->tokens[at], word) && matches_from(line, at + 1, rest, marked);
}

static bool occurs(const Line *line, const char *shape, size_t *marked)
{
    for (size_t at = 0; at < line->count; at++)
        if (matches_from(line, at, shape, marked))
            return true;
    return false;
}

static bool read_line(Line *line, Span place)
{
    Span bounds = source_line(place.source, span_line(place));
    Lexer lexer = lexer_new(place.source);
    for (Token token = look_ahead(&lexer); token.kind != TOKEN_END && token.span.start < bounds.end;
         token = look_ahead(&lexer)) {
        if (line->count == MOST_TOKENS)
            return false;
        if (token.span.start >= bounds.start)
            line->tokens[line->count++] = token;
    }
    return true;
}

/* Does the program seem to define this operator: `(op) ::`, or `a op b =` on one line? */
static bool is_own_operator(Token wanted)
{
    Word word = {token_text(&wanted), wanted.span.end - wanted.span.start};
    Lexer lexer = lexer_new(wanted.span.source);
    bool on_left = false, past_left = false;
    TokenKind previous = TOKEN_END;
    for (Token token = look_ahead(&lexer); token.kind != TOKEN_END; token = look_ahead(&lexer)) {
        if (token.starts_line || token.kind == TOKEN_LET || token.kind == TOKEN_WHERE)
            on_left = past_left = false;
        bool defines = token.kind == TOKEN_EQUALS || token.kind == TOKEN_BAR ||
                       (token.kind == TOKEN_HAS_TYPE && previous == TOKEN_CLOSE_PAREN);
        if (defines && on_left)
            return true;
        past_left |= defines;
        on_left |= !past_left && !token.starts_line &&
                   word_is(word, token_text(&token), token.span.end - token.span.start);
        previous = token.kind;
    }
    return false;
}

/* With `at_stop`, only a habit that points at the line's stop counts. */
static bool report_first_of(const Habit *habit, const Line *line, Diagnostics *diagnostics,
                            bool at_stop)
{
    for (size_t marked = 0; habit->shape; habit++) {
        if ((habit->unless && occurs(line, habit->unless, &marked)) ||
            !occurs(line, habit->shape, &marked))
            continue;
        Token token = line->tokens[marked];
        if (token.span.start != line->stop &&
            (at_stop ||
             (token.kind == TOKEN_OPERATOR && !token_is(token, ":") && is_own_operator(token))))
            continue;
        report_error(diagnostics, token.span, "%s", habit->cause);
        if (habit->help)
            report_help(diagnostics, "%s", habit->help);
        return true;
    }
    return false;
}

bool report_habit(const Parser *parser, Span place)
{
    Line line = {.stop = parser->token.span.start};
    return read_line(&line, place) &&
           (report_first_of(SHARED_HABITS, &line, parser->diagnostics, false) ||
            report_first_of(parser->habits ? parser->habits : LIO_HABITS, &line,
                            parser->diagnostics, false));
}

bool report_habit_of_name(Diagnostics *diagnostics, Span name)
{
    Line line = {.stop = name.start};
    return span_is_users(name) && read_line(&line, name) &&
           (report_first_of(SHARED_HABITS, &line, diagnostics, true) ||
            report_first_of(LIO_HABITS, &line, diagnostics, true));
}

const char *help_for_foreign_name(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(FOREIGN_NAMES); i++)
        if (offers_class((Word){FOREIGN_NAMES[i].names, strlen(FOREIGN_NAMES[i].names)}, name))
            return FOREIGN_NAMES[i].help;
    return name[1] && name[strlen(name) - 1] == '-'
               ? "put a negative number in parentheses, as in `x * (-1)`"
               : NULL;
}

/* `module` and `import`. They are checked and then forgotten, since everything is in scope. */
#include "syntax/parser.h"

static const char *const MODULES[] = {"Prelude",       "Data.List",     "Data.Char",
                                      "Data.Maybe",    "Data.Either",   "Data.Ord",
                                      "Data.Function", "Control.Monad", "Control.Exception"};

/* module-name: CAPITALISED ('.' CAPITALISED)* */
static Span parse_module_name(Parser *parser)
{
    Span start = parser->token.span;
    do
        expect(parser, TOKEN_CAPITALISED, "the name of a module");
    while (at_word(parser, ".") && accept(parser, TOKEN_OPERATOR));
    return parser->failed ? start : span_between(start, parser->previous.span);
}

/* names: '(' (NAME | CAPITALISED | OPERATOR | '..' | ',' | names)* ')' */
static void skip_names(Parser *parser)
{
    Token opening = parser->token;
    for (size_t depth = accept(parser, TOKEN_OPEN_PAREN); depth && !parser->failed;) {
        if (accept(parser, TOKEN_OPEN_PAREN))
            depth++;
        else if (!accept(parser, TOKEN_NAME) && !accept(parser, TOKEN_CAPITALISED) &&
                 !accept(parser, TOKEN_OPERATOR) && !accept(parser, TOKEN_DOTS) &&
                 !accept(parser, TOKEN_COMMA))
            depth -= expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`");
    }
}

/* module-header: 'module' module-name names? 'where' */
void parse_module_header(Parser *parser)
{
    advance(parser);
    parse_module_name(parser);
    skip_names(parser);
    if (peek(parser) != TOKEN_WHERE && parser->token.starts_line)
        fail_at(parser, parser->previous.span, "expected `where` after this");
    expect(parser, TOKEN_WHERE, "`where`");
}

static void check_module(Parser *parser, Span span)
{
    Excerpt name = span_excerpt(span);
    if (strncmp(name.text, "LIO", strlen("LIO")) == 0)
        return;
    Suggestion suggestion = suggestion_for(name.text);
    for (size_t i = 0; i < COUNT_OF(MODULES); i++) {
        if (strcmp(name.text, MODULES[i]) == 0)
            return;
        suggestion_consider(&suggestion, MODULES[i]);
    }
    if (!fail_at(parser, span, "the module `%s` is not part of this language", name.text))
        return;
    if (strncmp(name.text, "Data.Map", strlen("Data.Map")) == 0)
        report_help(parser->diagnostics, "use a list of pairs, and `lookup`");
    else if (strcmp(name.text, "Data.Set") == 0)
        report_help(parser->diagnostics, "use a list, with `elem` and `nub`");
    else if (strcmp(name.text, "Data.IORef") == 0)
        report_help(parser->diagnostics, "use `newRef`, `readRef` and `writeRef`");
    else if (strncmp(name.text, "Control.Concurrent", strlen("Control.Concurrent")) == 0)
        report_help(parser->diagnostics,
                    "import `LIO.Concurrent`, and use `forkLIO`, `lFork` and `newLMVar`");
    else if (suggestion.best)
        report_suggestion(parser->diagnostics, &suggestion);
    else
        report_help(
            parser->diagnostics,
            "leave this line out: a program is one file, and the whole prelude is in scope");
}

/* import: 'import' module-name 'hiding'? names? */
Syntax *parse_import(Parser *parser)
{
    advance(parser);
    Span name = at_word(parser, "qualified") ? (Span){0} : parse_module_name(parser);
    if (at_word(parser, "qualified") || at_word(parser, "as"))
        return refuse_construct(parser, parser->token.span, "qualified imports",
                                "leave this line out, and write `sort` for `List.sort`: the whole "
                                "prelude is in scope");
    check_module(parser, name);
    if (at_word(parser, "hiding") && accept(parser, TOKEN_NAME) && peek(parser) != TOKEN_OPEN_PAREN)
        fail_expecting(parser, "`(`");
    skip_names(parser);
    return NULL;
}

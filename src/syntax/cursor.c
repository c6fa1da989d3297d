#include "syntax/cursor.h"

#include "base/bounds.h"
#include "base/unicode.h"
#include "syntax/habits.h"

static void refuse_pragma(Parser *parser, Span name)
{
    Excerpt written = span_excerpt(name);
    Suggestion suggestion = suggestion_for(written.text);
    suggestion_consider(&suggestion, "LATTICE");
    suggestion_consider(&suggestion, "AUTO_UPGRADE");
    suggestion_consider(&suggestion, "CLEARANCE");
    suggestion_consider(&suggestion, "START");
    suggestion_consider(&suggestion, "LANGUAGE");
    if (fail_at(parser, name,
                "unknown pragma `%s`; expected LATTICE, AUTO_UPGRADE, CLEARANCE or START",
                written.text))
        report_suggestion(parser->diagnostics, &suggestion);
}

static void give_once(Parser *parser, Span pragma, const char *what, Span *given, Span text)
{
    if (given->source)
        fail_at(parser, pragma, "a program has one %s, and line %u has already given it", what,
                (unsigned)span_line(*given));
    else
        *given = text;
}

/* pragma: '{-#' ('LATTICE' spec | 'AUTO_UPGRADE' | ('CLEARANCE' | 'START') label | ('LANGUAGE' |
 * 'OPTIONS_GHC') text) '#-}' */
static void read_pragma(Parser *parser, Span pragma)
{
    const char *text = pragma.source->text;
    Token name = {.span = pragma};
    name.span.end = name.span.start = (uint32_t)(skip_blanks(text + pragma.start + 3) - text);
    while (is_name_part(text[name.span.end]))
        name.span.end++;
    Span rest = {pragma.source, (uint32_t)(skip_blanks(text + name.span.end) - text),
                 pragma.end - 3};
    while (rest.end > rest.start && strchr(" \t\n", text[rest.end - 1]))
        rest.end--;
    if (token_is(name, "LANGUAGE") || token_is(name, "OPTIONS_GHC"))
        return;
    if (token_is(name, "AUTO_UPGRADE") && rest.start < rest.end)
        fail_at(parser, rest, "AUTO_UPGRADE takes nothing after it");
    else if (token_is(name, "AUTO_UPGRADE"))
        parser->pragmas.auto_upgrade = pragma;
    else if ((token_is(name, "CLEARANCE") || token_is(name, "START")) && rest.start >= rest.end)
        fail_at(parser, name.span, "%s needs a label after it", span_excerpt(name.span).text);
    else if (token_is(name, "LATTICE"))
        give_once(parser, pragma, "lattice", &parser->pragmas.lattice, rest);
    else if (token_is(name, "CLEARANCE"))
        give_once(parser, pragma, "first clearance", &parser->pragmas.clearance, rest);
    else if (token_is(name, "START"))
        give_once(parser, pragma, "first label", &parser->pragmas.start, rest);
    else
        refuse_pragma(parser, name.span);
}

/* Prose starts with several words in a row, or holds what no program can. */
static bool seems_code(Lexer rest)
{
    enum { WORDS_OF_PROSE = 3, TOKENS_TO_JUDGE = 16 };
    size_t count = 0, words = 0;
    for (Token token = lexer_next(&rest);
         token.kind != TOKEN_END && !token.starts_line && count < TOKENS_TO_JUDGE;
         token = lexer_next(&rest), count++) {
        words += words == count && is_name_start(*token_text(&token));
        if (token.kind == TOKEN_MISTAKE || words == WORDS_OF_PROSE)
            return false;
    }
    return count > 0;
}

static void warn_of_arrow_comment(Parser *parser)
{
    uint32_t at = parser->lexer.arrow_comment;
    Span arrow = {parser->lexer.source, at, at + (uint32_t)strlen("-->")};
    parser->lexer.arrow_comment = 0;
    if (parser->failed || !span_is_users(arrow) ||
        !seems_code((Lexer){.source = arrow.source, .at = arrow.end}))
        return;
    report_warning(parser->diagnostics, arrow,
                   "`-->` starts a comment, so the rest of this line is ignored");
    report_help(parser->diagnostics,
                "call an operator something else, such as `==>`; start a comment with `-- `");
}

Token advance(Parser *parser)
{
    parser->previous = parser->token;
    parser->token = lexer_next(&parser->lexer);
    for (; parser->token.kind == TOKEN_PRAGMA; parser->token = lexer_next(&parser->lexer))
        read_pragma(parser, parser->token.span);
    if (parser->lexer.arrow_comment)
        warn_of_arrow_comment(parser);
    return parser->previous;
}

Token look_ahead(Lexer *ahead)
{
    Token token = lexer_next(ahead);
    while (token.kind == TOKEN_PRAGMA)
        token = lexer_next(ahead);
    return token;
}

void parser_start(Parser *parser, const Source *source)
{
    parser->lexer = lexer_new(source);
    advance(parser);
}

Syntax *parser_finish(Parser *parser, Syntax *result)
{
    parser->indent = 0;
    expect(parser, TOKEN_END, "the end of the text");
    vector_free(parser->arena->memory, &parser->pending);
    return parser->failed || parser->arena->memory->failure ? NULL : result;
}

TokenKind peek(const Parser *parser)
{
    const Token *token = &parser->token;
    if (parser->failed || parser->arena->memory->failure || token->kind == TOKEN_END)
        return TOKEN_END;
    if (token->starts_line && token->column <= parser->indent &&
        token->span.start != parser->item_start)
        return TOKEN_OFFSIDE;
    return token->kind;
}

bool accept(Parser *parser, TokenKind kind)
{
    if (peek(parser) != kind)
        return false;
    advance(parser);
    return true;
}

bool at_word(const Parser *parser, const char *text)
{
    return (peek(parser) == TOKEN_NAME || peek(parser) == TOKEN_OPERATOR) &&
           token_is(parser->token, text);
}

TokenKind kind_after_next(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    return look_ahead(&ahead).kind;
}

bool token_is(Token token, const char *text)
{
    size_t length = strlen(text);
    return token.span.end - token.span.start == length &&
           memcmp(token.span.source->text + token.span.start, text, length) == 0;
}

Symbol *token_symbol(Parser *parser, Token token)
{
    if (token.meaning)
        return symbol_named(parser->symbols, token.meaning);
    size_t start = token.span.start + (token.qualified ? strlen(QUALIFIER) : 0);
    const char *text = token.span.source->text + start;
    size_t length = token.span.end - start;
    if (!parser->is_transient ||
        interner_find(&parser->symbols->names, text, length) != NOT_INTERNED)
        return symbol_of(parser->symbols, text, length);
    text = arena_copy(parser->arena, text, length);
    return text ? symbol_unused(parser->symbols, parser->arena, text) : NULL;
}

static bool report_likelier_cause(const Parser *parser, Span place)
{
    return span_is_users(place) &&
           (report_habit(parser, place) || (!parser->habits && report_layout_slip(parser, place)));
}

bool fail_at(Parser *parser, Span span, const char *format, ...)
{
    bool first =
        !parser->failed && !parser->arena->memory->failure && !report_likelier_cause(parser, span);
    parser->failed = true;
    if (first) {
        va_list arguments;
        va_start(arguments, format);
        report_error_list(parser->diagnostics, span, format, arguments);
        va_end(arguments);
    }
    return first;
}

/* What is missing belongs after the last token read, not on the later line that showed it. */
static bool fail_after_previous(Parser *parser, const char *what)
{
    Span place = parser->previous.span;
    if (!place.source)
        return fail_at(parser, parser->token.span, "expected %s, but there is nothing here", what);
    place.start = place.end;
    return fail_at(parser, place, "expected %s after `%s`", what,
                   span_excerpt(parser->previous.span).text);
}

bool fail_expecting(Parser *parser, const char *what)
{
    Token token = parser->token;
    if (peek(parser) == TOKEN_END)
        return fail_after_previous(parser, what);
    if (peek(parser) == TOKEN_OFFSIDE) {
        if (!fail_after_previous(parser, what))
            return false;
        if (parser->indent != UINT32_MAX)
            report_note(parser->diagnostics,
                        "line %u would continue this only if it were indented "
                        "past column %u",
                        (unsigned)span_line(token.span), (unsigned)parser->indent);
        return true;
    }
    if (token.kind == TOKEN_MISTAKE)
        fail_at(parser, token.span, "%s", token.meaning);
    else if (token.kind == TOKEN_DATA && !parser->habits)
        refuse_with_help(parser, token.span, "`data` is a keyword, and cannot stand here",
                         "declare a type at the top level, or choose another name for a variable");
    else if (token.kind == TOKEN_AT)
        fail_at(parser, token.span,
                "`@` starts a label, as in @[Alice], or names a pattern, as in `all@(x : _)`");
    else
        return fail_at(parser, token.span, "expected %s, but found `%s`", what,
                       span_excerpt(token.span).text);
    return false;
}

Syntax *refuse_with_help(Parser *parser, Span span, const char *cause, const char *help)
{
    if (fail_at(parser, span, "%s", cause))
        report_help(parser->diagnostics, "%s", help);
    return NULL;
}

Syntax *refuse_construct(Parser *parser, Span span, const char *construct, const char *instead)
{
    if (fail_at(parser, span, "%s are not part of this language", construct))
        report_help(parser->diagnostics, "%s", instead);
    return NULL;
}

bool expect(Parser *parser, TokenKind kind, const char *what)
{
    if (!accept(parser, kind))
        fail_expecting(parser, what);
    return !parser->failed;
}

bool expect_closing(Parser *parser, Token opening, TokenKind kind, const char *what)
{
    if (!accept(parser, kind) && fail_expecting(parser, what)) {
        Position position = span_position(opening.span);
        report_note(parser->diagnostics, "the `%s` at %u:%u is still open",
                    span_excerpt(opening.span).text, (unsigned)position.line,
                    (unsigned)position.column);
    }
    return !parser->failed;
}

static void refuse_nesting(Parser *parser, Span span)
{
    if (fail_at(parser, span, "this is over the nesting limit of %d levels", MAX_NESTING))
        report_help(parser->diagnostics, "give some of its parts names of their own");
}

bool descend(Parser *parser)
{
    if (++parser->depth > MAX_NESTING)
        refuse_nesting(parser, parser->token.span);
    return !parser->failed;
}

Syntax *nested(Parser *parser, Syntax *(*production)(Parser *))
{
    Syntax *result = descend(parser) ? production(parser) : NULL;
    parser->depth--;
    return result;
}

OpenNode open_node(const Parser *parser)
{
    return (OpenNode){parser->pending.count, parser->token.span};
}

bool add_part(Parser *parser, Syntax *part)
{
    if (!part || !vector_push(parser->arena->memory, &parser->pending, part))
        parser->failed = true;
    return !parser->failed;
}

Syntax *make_node(Parser *parser, SyntaxKind kind, Span span, Syntax *const *parts, size_t count)
{
    Syntax *node = parser->failed ? NULL : syntax_new(parser->arena, kind, span, parts, count);
    if (node && node->height > MAX_NESTING)
        refuse_nesting(parser, span);
    return parser->failed ? NULL : node;
}

Syntax *close_node(Parser *parser, OpenNode node, SyntaxKind kind)
{
    size_t count = parser->pending.count - node.first_part;
    parser->pending.count = node.first_part;
    Span span = node.start;
    span.end = parser->previous.span.end > span.start ? parser->previous.span.end : span.start;
    return make_node(parser, kind, span, count ? parser->pending.items + node.first_part : NULL,
                     count);
}

Syntax *close_named_node(Parser *parser, OpenNode node, SyntaxKind kind, Symbol *name)
{
    Syntax *closed = close_node(parser, node, kind);
    if (!closed || parser->arena->memory->failure)
        return NULL;
    closed->name = name;
    return closed;
}

Syntax *take_name(Parser *parser, SyntaxKind kind)
{
    Token token = advance(parser);
    Syntax *name = syntax_named(parser->arena, kind, token.span, token_symbol(parser, token));
    if (name) {
        name->spelling = token.spelling;
        name->qualified = token.qualified;
    }
    return name;
}

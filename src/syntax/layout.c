#include "syntax/layout.h"

static bool can_start_item(Token token)
{
    switch (token.kind) {
    case TOKEN_END:
    case TOKEN_THEN:
    case TOKEN_ELSE:
    case TOKEN_IN:
    case TOKEN_WHERE:
    case TOKEN_CLOSE_PAREN:
    case TOKEN_CLOSE_BRACE:
    case TOKEN_CLOSE_BRACKET:
    case TOKEN_OF:
    case TOKEN_BAR:
    case TOKEN_DOTS:
    case TOKEN_COMMA:
    case TOKEN_BACKTICK:
    case TOKEN_OPERATOR:
        return token_is(token, "-");
    default:
        return true;
    }
}

/* In `do { let x = a; b }`, the `;` belongs to the `let` only if a binding follows it. */
static bool binding_follows(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    Token token = look_ahead(&ahead);
    return token.kind == TOKEN_SEMICOLON || token.kind == TOKEN_IN || starts_binding(token, ahead);
}

static bool parse_item(Parser *parser, Syntax *(*item)(Parser *))
{
    Syntax *node = nested(parser, item);
    if (node || parser->arena->memory->failure)
        add_part(parser, node);
    return !parser->failed;
}

/* block: '{' item? (';' item?)* '}' */
static void parse_braced_items(Parser *parser, Syntax *(*item)(Parser *))
{
    Token opening = advance(parser);
    parser->indent = 0;
    do {
        if (peek(parser) != TOKEN_SEMICOLON && peek(parser) != TOKEN_CLOSE_BRACE &&
            peek(parser) != TOKEN_END)
            parse_item(parser, item);
    } while (accept(parser, TOKEN_SEMICOLON));
    expect_closing(parser, opening, TOKEN_CLOSE_BRACE, "`;` or `}`");
}

static bool starts_line_in_column(const Parser *parser)
{
    return peek(parser) == TOKEN_OFFSIDE && parser->token.column == parser->indent;
}

static void parse_aligned_items(Parser *parser, BlockKind kind, Syntax *(*item)(Parser *))
{
    parser->indent = parser->token.column;
    for (;;) {
        parser->item_start = parser->token.span.start;
        if (peek(parser) != TOKEN_SEMICOLON &&
            (!can_start_item(parser->token) || !parse_item(parser, item)))
            return;
        if (peek(parser) == TOKEN_SEMICOLON &&
            (kind != BLOCK_OF_BINDINGS || binding_follows(parser))) {
            advance(parser);
            if (peek(parser) == TOKEN_OFFSIDE && !starts_line_in_column(parser))
                return;
        } else if (!starts_line_in_column(parser)) {
            return;
        }
    }
}

bool parse_block(Parser *parser, BlockKind kind, Syntax *(*item)(Parser *))
{
    uint32_t outer = parser->indent;
    if (parser->token.kind == TOKEN_OPEN_BRACE)
        parse_braced_items(parser, item);
    else if (peek(parser) != TOKEN_OFFSIDE && peek(parser) != TOKEN_END)
        parse_aligned_items(parser, kind, item);
    parser->indent = outer;
    parser->item_start = UINT32_MAX;
    return !parser->failed;
}

bool accept_continuation(Parser *parser, TokenKind kind)
{
    Lexer ahead = parser->lexer;
    if (kind != TOKEN_IN && peek(parser) == TOKEN_SEMICOLON && look_ahead(&ahead).kind == kind)
        advance(parser);
    if (parser->token.kind == kind && starts_line_in_column(parser))
        parser->item_start = parser->token.span.start;
    return accept(parser, kind);
}

void refuse_alignment(Parser *parser)
{
    Span place = parser->token.span;
    if (fail_at(parser, place, "this line is not aligned with the lines above it") &&
        memchr(place.source->text, '\t', place.start))
        report_note(parser->diagnostics, "this file has tabs, and a tab goes to the next multiple "
                                         "of 8 columns, whatever an editor shows");
}

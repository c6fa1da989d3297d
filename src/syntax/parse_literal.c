#include "syntax/parser.h"

static const char *token_text(Token token)
{
    return token.span.source->text + token.span.start;
}

Syntax *parse_integer(Parser *parser, Span start, bool negative)
{
    Token token = advance(parser);
    Span span = span_between(start, token.span);
    uint64_t magnitude = 0, most = (uint64_t)INT64_MAX + negative;
    for (uint32_t i = 0; i < token.span.end - token.span.start; i++) {
        unsigned digit = (unsigned)(token_text(token)[i] - '0');
        if (magnitude > (most - digit) / 10) {
            fail_at(parser, span, "this number does not fit in a 64-bit Int");
            return NULL;
        }
        magnitude = magnitude * 10 + digit;
    }
    int64_t number = negative && magnitude ? -(int64_t)(magnitude - 1) - 1 : (int64_t)magnitude;
    return syntax_literal(parser->arena, span, (Literal){LITERAL_INT, number, NULL});
}

/* The lexer has checked the escapes. */
static void remove_quotes(char *text)
{
    const char *from = text + 1;
    for (; *from != '"'; from++) {
        bool escaped = *from == '\\';
        from += escaped;
        *text++ = (char)(escaped && *from == 'n' ? '\n' : escaped && *from == 't' ? '\t' : *from);
    }
    *text = '\0';
}

bool at_literal(const Parser *parser)
{
    TokenKind kind = peek(parser);
    return kind == TOKEN_INTEGER || kind == TOKEN_STRING || kind == TOKEN_CAPITALISED ||
           kind == TOKEN_LABEL;
}

/* literal: INTEGER | STRING | 'True' | 'False' | CAPITALISED | LABEL */
Syntax *parse_literal(Parser *parser)
{
    if (peek(parser) == TOKEN_INTEGER)
        return parse_integer(parser, parser->token.span, false);
    Token token = advance(parser);
    if (token_is(token, "True") || token_is(token, "False"))
        return syntax_literal(parser->arena, token.span,
                              (Literal){LITERAL_BOOL, token_is(token, "True"), NULL});
    char *text = arena_copy(parser->arena, token_text(token), token.span.end - token.span.start);
    if (!text)
        return NULL;
    if (token.kind == TOKEN_STRING)
        remove_quotes(text);
    LiteralKind kind = token.kind == TOKEN_STRING ? LITERAL_STRING : LITERAL_LABEL;
    return syntax_literal(parser->arena, token.span, (Literal){kind, 0, text});
}

/* input-value: '-'? INTEGER | STRING | 'True' | 'False' | '(' input-value? ')' */
Syntax *parse_input_value(Parser *parser)
{
    Token first = parser->token;
    if (accept(parser, TOKEN_OPEN_PAREN)) {
        if (accept(parser, TOKEN_CLOSE_PAREN))
            return syntax_literal(parser->arena, span_between(first.span, parser->previous.span),
                                  (Literal){.kind = LITERAL_UNIT});
        Syntax *value = nested(parser, parse_input_value);
        return expect_closing(parser, first, TOKEN_CLOSE_PAREN, "`)`") ? value : NULL;
    }
    bool negative = token_is(first, "-") && accept(parser, TOKEN_OPERATOR);
    if (peek(parser) == TOKEN_INTEGER)
        return parse_integer(parser, first.span, negative);
    if (at_literal(parser) &&
        (first.kind == TOKEN_STRING || token_is(first, "True") || token_is(first, "False")))
        return parse_literal(parser);
    fail_expecting(parser, negative ? "a number" : "a Bool, Int or String literal");
    return NULL;
}

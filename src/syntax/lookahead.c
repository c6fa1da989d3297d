#include "syntax/lookahead.h"

bool starts_pattern_atom(TokenKind kind)
{
    switch (kind) {
    case TOKEN_NAME:
    case TOKEN_WILDCARD:
    case TOKEN_CAPITALISED:
    case TOKEN_LABEL:
    case TOKEN_INTEGER:
    case TOKEN_STRING:
    case TOKEN_CHARACTER:
    case TOKEN_OPEN_PAREN:
    case TOKEN_OPEN_BRACKET:
    case TOKEN_TILDE:
        return true;
    default:
        return false;
    }
}

static int depth_change(TokenKind kind)
{
    return (kind == TOKEN_OPEN_PAREN || kind == TOKEN_OPEN_BRACKET || kind == TOKEN_OPEN_BRACE) -
           (kind == TOKEN_CLOSE_PAREN || kind == TOKEN_CLOSE_BRACKET || kind == TOKEN_CLOSE_BRACE);
}

static bool fits_pattern(TokenKind kind, bool enclosed)
{
    if (starts_pattern_atom(kind) || kind == TOKEN_OPERATOR || kind == TOKEN_ASSIGN ||
        kind == TOKEN_BACKTICK || kind == TOKEN_AT || kind == TOKEN_OPEN_BRACE)
        return true;
    return enclosed && (depth_change(kind) || kind == TOKEN_COMMA || kind == TOKEN_EQUALS ||
                        kind == TOKEN_HAS_TYPE || kind == TOKEN_ARROW || kind == TOKEN_DOTS);
}

/* Passes what could be patterns and operators, and gives the kind of the token after them.
 * Outside brackets it stops at a new line, and with `one_group` as soon as it can. */
static TokenKind skip_patterns(Token token, Lexer *ahead, bool one_group)
{
    int depth = 0;
    while (fits_pattern(token.kind, depth > 0)) {
        depth += depth_change(token.kind);
        token = look_ahead(ahead);
        if (depth == 0 && (one_group || token.starts_line))
            break;
    }
    return depth ? TOKEN_MISTAKE : token.kind;
}

static bool starts_clause(Token token, Lexer ahead)
{
    TokenKind next =
        starts_pattern_atom(token.kind) ? skip_patterns(token, &ahead, false) : TOKEN_END;
    return next == TOKEN_EQUALS || next == TOKEN_BAR;
}

static bool skip_enclosed_operator(Token token, Lexer *ahead)
{
    if (token.kind != TOKEN_OPEN_PAREN)
        return false;
    token = look_ahead(ahead);
    return token.kind == TOKEN_OPERATOR && *token_text(&token) != ':' &&
           look_ahead(ahead).kind == TOKEN_CLOSE_PAREN;
}

static bool starts_signature(Token token, Lexer ahead)
{
    while (token.kind == TOKEN_NAME || skip_enclosed_operator(token, &ahead)) {
        token = look_ahead(&ahead);
        if (token.kind != TOKEN_COMMA)
            return token.kind == TOKEN_HAS_TYPE;
        token = look_ahead(&ahead);
    }
    return false;
}

static bool starts_fixity(Token token, Lexer ahead)
{
    if (!token_is(token, "infixl") && !token_is(token, "infixr") && !token_is(token, "infix"))
        return false;
    Lexer rest = ahead;
    Token next = look_ahead(&rest);
    if (next.kind == TOKEN_INTEGER)
        return !starts_clause(token, ahead);
    if (next.kind == TOKEN_BACKTICK) {
        look_ahead(&rest);
        look_ahead(&rest);
    } else if (next.kind != TOKEN_OPERATOR) {
        return false;
    }
    next = look_ahead(&rest);
    return next.starts_line || next.kind == TOKEN_END || next.kind == TOKEN_COMMA ||
           next.kind == TOKEN_SEMICOLON || next.kind == TOKEN_CLOSE_BRACE || next.kind == TOKEN_IN;
}

bool starts_binding(Token token, Lexer ahead)
{
    return starts_signature(token, ahead) || starts_clause(token, ahead) ||
           starts_fixity(token, ahead);
}

bool at_binding(const Parser *parser)
{
    return starts_binding(parser->token, parser->lexer);
}

bool at_signature(const Parser *parser)
{
    return starts_signature(parser->token, parser->lexer);
}

bool at_fixity(const Parser *parser)
{
    return starts_fixity(parser->token, parser->lexer);
}

bool at_header(const Parser *parser, const char *word)
{
    if (!at_word(parser, word))
        return false;
    Lexer ahead = parser->lexer;
    Token next = look_ahead(&ahead);
    if (next.kind == TOKEN_OPEN_PAREN) /* the context of a class or an instance */
        return skip_patterns(next, &ahead, true) == TOKEN_IMPLIES;
    return (next.kind == TOKEN_CAPITALISED ||
            (token_is(next, "qualified") && look_ahead(&ahead).kind == TOKEN_CAPITALISED)) &&
           !starts_clause(parser->token, parser->lexer);
}

bool at_type_declaration(const Parser *parser)
{
    return peek(parser) == TOKEN_DATA || ((at_word(parser, "type") || at_word(parser, "newtype")) &&
                                          kind_after_next(parser) == TOKEN_CAPITALISED);
}

/* `privilege p for H = ...` defines a function called `privilege`. */
bool at_privilege(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    if (!token_is(parser->token, "privilege") || look_ahead(&ahead).kind != TOKEN_NAME)
        return false;
    Token token = look_ahead(&ahead);
    return token_is(token, "for") && !at_binding(parser);
}

bool at_declaration(const Parser *parser)
{
    return at_type_declaration(parser) || at_privilege(parser) || at_fixity(parser) ||
           at_header(parser, "import") || at_header(parser, "module") ||
           at_header(parser, "class") || at_header(parser, "instance");
}

bool at_enclosed_operator(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    return peek(parser) == TOKEN_OPEN_PAREN && skip_enclosed_operator(parser->token, &ahead);
}

bool at_nested_left_side(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    return peek(parser) == TOKEN_OPEN_PAREN && kind_after_next(parser) != TOKEN_COMMA &&
           starts_pattern_atom(skip_patterns(parser->token, &ahead, true));
}

bool starts_alternative(Token token, Lexer ahead)
{
    return starts_pattern_atom(token.kind) && skip_patterns(token, &ahead, false) == TOKEN_ARROW;
}

bool at_draw(const Parser *parser)
{
    if (!starts_pattern_atom(peek(parser)) && !at_word(parser, "-") && !at_word(parser, "!"))
        return false;
    Lexer ahead = parser->lexer;
    TokenKind next = skip_patterns(parser->token, &ahead, false);
    if (next == TOKEN_HAS_TYPE) {
        Token type = look_ahead(&ahead);
        next = skip_patterns(type, &ahead, false);
    }
    return next == TOKEN_DRAW;
}

bool at_fields(const Parser *parser)
{
    if (peek(parser) != TOKEN_OPEN_BRACE)
        return false;
    Lexer ahead = parser->lexer;
    TokenKind first = look_ahead(&ahead).kind;
    return first == TOKEN_DOTS || (first == TOKEN_NAME && look_ahead(&ahead).kind == TOKEN_EQUALS);
}

bool at_context(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    return skip_patterns(parser->token, &ahead, false) == TOKEN_IMPLIES;
}

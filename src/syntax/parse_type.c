#include "syntax/parser.h"

static Syntax *parse_type(Parser *parser);

static bool at_type_atom(const Parser *parser)
{
    return peek(parser) == TOKEN_CAPITALISED || peek(parser) == TOKEN_NAME ||
           peek(parser) == TOKEN_OPEN_PAREN;
}

/* type-atom: CAPITALISED | NAME | '(' ')' | '(' type ')' | '(' type ',' type ')' */
static Syntax *parse_type_atom(Parser *parser)
{
    if (peek(parser) == TOKEN_CAPITALISED)
        return take_name(parser, SYNTAX_TYPE_NAME);
    if (peek(parser) == TOKEN_NAME)
        return take_name(parser, SYNTAX_TYPE_VARIABLE);
    OpenNode node = open_node(parser);
    Token opening = parser->token;
    if (!expect(parser, TOKEN_OPEN_PAREN, "a type"))
        return NULL;
    if (accept(parser, TOKEN_CLOSE_PAREN))
        return close_named_node(parser, node, SYNTAX_TYPE_NAME,
                                symbol_named(parser->symbols, "()"));
    Syntax *first = nested(parser, parse_type);
    if (!accept(parser, TOKEN_COMMA))
        return expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`") ? first : NULL;
    add_part(parser, first);
    add_part(parser, nested(parser, parse_type));
    expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`");
    return close_node(parser, node, SYNTAX_TYPE_TUPLE);
}

/* applied-type: CAPITALISED type-atom* | type-atom */
static Syntax *parse_applied_type(Parser *parser)
{
    if (peek(parser) != TOKEN_CAPITALISED)
        return parse_type_atom(parser);
    OpenNode node = open_node(parser);
    Symbol *name = token_symbol(parser, advance(parser));
    while (at_type_atom(parser))
        add_part(parser, parse_type_atom(parser));
    return close_named_node(parser, node, SYNTAX_TYPE_NAME, name);
}

/* type: applied-type ('->' type)? */
static Syntax *parse_type(Parser *parser)
{
    OpenNode node = open_node(parser);
    Syntax *from = parse_applied_type(parser);
    if (!accept(parser, TOKEN_ARROW))
        return from;
    add_part(parser, from);
    add_part(parser, nested(parser, parse_type));
    return close_node(parser, node, SYNTAX_TYPE_FUNCTION);
}

/* constraint: 'Base' NAME */
static Syntax *parse_constraint(Parser *parser)
{
    if (!token_is(parser->token, "Base") || !accept(parser, TOKEN_CAPITALISED))
        fail_expecting(parser, "`Base`, the only type class");
    else if (peek(parser) != TOKEN_NAME)
        fail_expecting(parser, "a type variable");
    return parser->failed ? NULL : take_name(parser, SYNTAX_TYPE_VARIABLE);
}

static bool at_context(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    Token token = parser->token;
    while (token.kind == TOKEN_CAPITALISED || token.kind == TOKEN_NAME ||
           token.kind == TOKEN_COMMA || token.kind == TOKEN_OPEN_PAREN ||
           token.kind == TOKEN_CLOSE_PAREN)
        token = look_ahead(&ahead);
    return token.kind == TOKEN_IMPLIES;
}

/* scheme: ((constraint | '(' constraint (',' constraint)* ')') '=>')* type */
Syntax *parse_scheme(Parser *parser)
{
    OpenNode node = open_node(parser);
    while (peek(parser) != TOKEN_END && at_context(parser)) {
        Token opening = parser->token;
        bool listed = accept(parser, TOKEN_OPEN_PAREN);
        do
            add_part(parser, parse_constraint(parser));
        while (listed && accept(parser, TOKEN_COMMA));
        if (listed)
            expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`");
        expect(parser, TOKEN_IMPLIES, "`=>`");
    }
    add_part(parser, parse_type(parser));
    return close_node(parser, node, SYNTAX_SIGNATURE);
}

#include "syntax/parser.h"

bool at_type_atom(const Parser *parser)
{
    TokenKind kind = peek(parser);
    return kind == TOKEN_CAPITALISED || kind == TOKEN_OPEN_PAREN || kind == TOKEN_OPEN_BRACKET ||
           (kind == TOKEN_NAME && !(parser->in_data && at_word(parser, "deriving"))) ||
           at_word(parser, "!");
}

/* list-type: '[' type ']' */
static Syntax *parse_list_type(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token opening = advance(parser);
    if (peek(parser) == TOKEN_CLOSE_BRACKET)
        return refuse_with_help(parser, span_between(opening.span, parser->token.span),
                                "a list type holds the type of its elements", "as in `[Int]`");
    add_part(parser, nested(parser, parse_type));
    if (peek(parser) == TOKEN_COMMA)
        refuse_with_help(parser, parser->token.span, "the elements of a list have one type",
                         "for a list of pairs, write `[(a, b)]`");
    expect_closing(parser, opening, TOKEN_CLOSE_BRACKET, "`]`");
    return close_node(parser, node, SYNTAX_TYPE_LIST);
}

/* type-atom: CAPITALISED | NAME | list-type | '(' (type (',' type)*)? ')' */
Syntax *parse_type_atom(Parser *parser)
{
    if (peek(parser) == TOKEN_CAPITALISED)
        return take_name(parser, SYNTAX_TYPE_NAME);
    if (peek(parser) == TOKEN_NAME)
        return take_name(parser, SYNTAX_TYPE_VARIABLE);
    if (peek(parser) == TOKEN_OPEN_BRACKET)
        return parse_list_type(parser);
    if (at_word(parser, "!"))
        return refuse_strictness(parser);
    OpenNode node = open_node(parser);
    Token opening = parser->token;
    if (!expect(parser, TOKEN_OPEN_PAREN, "a type"))
        return NULL;
    if (accept(parser, TOKEN_CLOSE_PAREN))
        return close_named_node(parser, node, SYNTAX_TYPE_NAME,
                                symbol_named(parser->symbols, "()"));
    Syntax *first = nested(parser, parse_type);
    if (peek(parser) != TOKEN_COMMA)
        return expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`") ? first : NULL;
    add_part(parser, first);
    while (accept_tuple_comma(parser, node))
        add_part(parser, nested(parser, parse_type));
    expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`");
    return close_node(parser, node, SYNTAX_TYPE_TUPLE);
}

/* applied-type: (CAPITALISED | NAME) type-atom* | type-atom; the checker refuses `m a` */
Syntax *parse_applied_type(Parser *parser)
{
    OpenNode node = open_node(parser);
    bool applies = peek(parser) == TOKEN_CAPITALISED || peek(parser) == TOKEN_NAME;
    Syntax *head = parse_type_atom(parser);
    if (!head || !applies || !at_type_atom(parser))
        return head;
    if (strcmp(head->name->text, "forall") == 0)
        return refuse_construct(parser, head->span, "`forall` types",
                                "leave it out: every variable of a signature stands for any type");
    while (at_type_atom(parser))
        add_part(parser, parse_type_atom(parser));
    Syntax *applied = close_named_node(parser, node, head->kind, head->name);
    if (applied)
        applied->qualified = head->qualified;
    return applied;
}

/* type: applied-type ('->' type)? */
Syntax *parse_type(Parser *parser)
{
    OpenNode node = open_node(parser);
    Syntax *from = parse_applied_type(parser);
    if (!accept(parser, TOKEN_ARROW))
        return from;
    add_part(parser, from);
    add_part(parser, nested(parser, parse_type));
    return close_node(parser, node, SYNTAX_TYPE_FUNCTION);
}

/* constraint: CAPITALISED NAME */
static Syntax *parse_constraint(Parser *parser)
{
    OpenNode node = open_node(parser);
    if (!expect(parser, TOKEN_CAPITALISED, "a class, such as `Eq`"))
        return NULL;
    Symbol *name = token_symbol(parser, parser->previous);
    if (peek(parser) == TOKEN_NAME)
        add_part(parser, take_name(parser, SYNTAX_TYPE_VARIABLE));
    else
        fail_expecting(parser, "a type variable");
    return close_named_node(parser, node, SYNTAX_TYPE_NAME, name);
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

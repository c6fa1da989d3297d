/* The expressions of .lio, but for operators and literals. */
#include "syntax/layout.h"
#include "syntax/parser.h"

static Syntax *refuse_pattern(Parser *parser, Span span)
{
    return refuse_construct(parser, span, "patterns",
                            "bind a name, and use `fst`, `snd`, `==` or `if`");
}

static bool at_name(const Parser *parser)
{
    return peek(parser) == TOKEN_NAME || peek(parser) == TOKEN_QUALIFIED_NAME;
}

static bool at_parameter(const Parser *parser)
{
    return peek(parser) == TOKEN_WILDCARD ||
           (peek(parser) == TOKEN_NAME && !parser->token.spelling);
}

/* parameter: NAME | '_' */
static Syntax *parse_parameter(Parser *parser)
{
    if (peek(parser) == TOKEN_NAME)
        return take_name(parser, SYNTAX_PARAMETER);
    return syntax_new(parser->arena, SYNTAX_PARAMETER, advance(parser).span, NULL, 0);
}

bool parse_parameters(Parser *parser)
{
    while (at_parameter(parser))
        add_part(parser, parse_parameter(parser));
    if (at_literal(parser) || peek(parser) == TOKEN_OPEN_PAREN)
        refuse_pattern(parser, parser->token.span);
    return !parser->failed;
}

/* parenthesised: '(' ')' | '(' expression ')' | '(' expression ',' expression ')' */
static Syntax *parse_parenthesised(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token opening = advance(parser);
    if (accept(parser, TOKEN_CLOSE_PAREN))
        return syntax_literal(parser->arena, span_between(opening.span, parser->previous.span),
                              (Literal){.kind = LITERAL_UNIT});
    if (at_operator(parser) && !token_is(parser->token, "-"))
        return refuse_construct(parser, parser->token.span, "operator sections",
                                "write a lambda, as in `\\x -> x + 1`");
    Syntax *first = parse_expression(parser);
    if (!accept(parser, TOKEN_COMMA)) {
        if (!first || !expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`"))
            return NULL;
        first->span = span_between(opening.span, parser->previous.span);
        return first;
    }
    add_part(parser, first);
    add_part(parser, parse_expression(parser));
    if (peek(parser) == TOKEN_COMMA)
        refuse_construct(parser, parser->token.span, "tuples of three or more",
                         "nest pairs, as in `(a, (b, c))`");
    expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`");
    return close_node(parser, node, SYNTAX_TUPLE);
}

/* bag: '{' (expression (',' expression)*)? '}' */
static Syntax *parse_bag(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token opening = advance(parser);
    uint32_t outer = parser->indent;
    parser->indent = 0;
    if (peek(parser) != TOKEN_CLOSE_BRACE) {
        do
            add_part(parser, parse_expression(parser));
        while (accept(parser, TOKEN_COMMA));
    }
    expect_closing(parser, opening, TOKEN_CLOSE_BRACE, "`,` or `}`");
    parser->indent = outer;
    return close_node(parser, node, SYNTAX_BAG);
}

static bool at_atom(const Parser *parser)
{
    return at_name(parser) || at_literal(parser) || peek(parser) == TOKEN_OPEN_PAREN ||
           peek(parser) == TOKEN_OPEN_BRACE || peek(parser) == TOKEN_WILDCARD;
}

/* atom: NAME | literal | parenthesised | bag */
static Syntax *parse_atom(Parser *parser)
{
    if (at_name(parser))
        return take_name(parser, SYNTAX_NAME);
    if (at_literal(parser))
        return parse_literal(parser);
    if (peek(parser) == TOKEN_OPEN_PAREN)
        return parse_parenthesised(parser);
    if (peek(parser) == TOKEN_OPEN_BRACE)
        return parse_bag(parser);
    if (peek(parser) == TOKEN_WILDCARD)
        fail_at(parser, parser->token.span, "`_` binds nothing, so it has no value to use here");
    else
        fail_expecting(parser, "an expression");
    return NULL;
}

/* application: atom+ */
static Syntax *parse_application(Parser *parser)
{
    OpenNode node = open_node(parser);
    Syntax *result = parse_atom(parser);
    if (at_atom(parser)) {
        add_part(parser, result);
        while (at_atom(parser))
            add_part(parser, parse_atom(parser));
        result = close_node(parser, node, SYNTAX_APPLY);
    }
    TokenKind next = peek(parser);
    if ((next == TOKEN_DO || next == TOKEN_LAMBDA || next == TOKEN_IF) &&
        !parser->token.starts_line)
        fail_at(parser, parser->token.span,
                "an argument that starts with `%s` needs parentheses "
                "around it, or `$` before it",
                span_excerpt(parser->token.span).text);
    return result;
}

/* lambda: '\' parameter+ ('->' | '.') expression */
static Syntax *parse_lambda(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token lambda = advance(parser);
    if (parse_parameters(parser) && parser->pending.count == node.first_part)
        fail_expecting(parser, "a parameter");
    if (!(token_is(parser->token, ".") && accept(parser, TOKEN_OPERATOR)))
        expect(parser, TOKEN_ARROW, "`->`");
    add_part(parser, parse_expression(parser));
    return syntax_spelt(close_node(parser, node, SYNTAX_LAMBDA), lambda.spelling);
}

/* if: 'if' expression 'then' expression 'else' expression */
static Syntax *parse_if(Parser *parser)
{
    OpenNode node = open_node(parser);
    advance(parser);
    add_part(parser, parse_expression(parser));
    if (!accept_continuation(parser, TOKEN_THEN))
        fail_expecting(parser, "`then`");
    add_part(parser, parse_expression(parser));
    if (!accept_continuation(parser, TOKEN_ELSE) && fail_expecting(parser, "`else`"))
        report_help(parser->diagnostics,
                    "every `if` has an `else`; for an action with none, use `when`");
    add_part(parser, parse_expression(parser));
    return close_node(parser, node, SYNTAX_IF);
}

/* let: 'let' bindings 'in' expression; a statement may stop before the 'in' */
static Syntax *parse_let(Parser *parser, bool as_statement)
{
    OpenNode node = open_node(parser);
    advance(parser);
    Syntax *bindings = parse_bindings(parser);
    if (!accept_continuation(parser, TOKEN_IN)) {
        if (as_statement)
            return bindings;
        if (peek(parser) == TOKEN_NAME && parser->token.starts_line && at_binding(parser))
            refuse_alignment(parser);
        else
            fail_expecting(parser, "`in`");
    }
    add_part(parser, bindings);
    add_part(parser, parse_expression(parser));
    return close_node(parser, node, SYNTAX_LET);
}

/* draw: parameter '<-' expression */
static Syntax *parse_draw(Parser *parser)
{
    OpenNode node = open_node(parser);
    add_part(parser, parse_parameter(parser));
    Token arrow = parser->token;
    expect(parser, TOKEN_DRAW, "`<-`");
    add_part(parser, parse_expression(parser));
    return syntax_spelt(close_node(parser, node, SYNTAX_DRAW), arrow.spelling);
}

/* statement: draw | 'let' bindings | expression */
Syntax *parse_statement(Parser *parser)
{
    Lexer ahead = parser->lexer;
    if (at_parameter(parser) && look_ahead(&ahead).kind == TOKEN_DRAW)
        return parse_draw(parser);
    if (peek(parser) == TOKEN_LET)
        return parse_let(parser, true);
    bool like_input = at_input(parser);
    Syntax *action = parse_expression(parser);
    if (!action)
        return NULL;
    bool one_line = span_line(action->span) == span_line(parser->token.span);
    if (peek(parser) == TOKEN_DRAW && one_line)
        return refuse_pattern(parser, action->span);
    if (peek(parser) == TOKEN_EQUALS && one_line &&
        fail_expecting(parser, "the end of the statement"))
        report_help(parser->diagnostics, "%s",
                    like_input ? "an input is declared at the top level, not inside a block"
                               : "in a `do` block, write `let x = value` or `x <- action`");
    return action;
}

/* do: 'do' block(statement) */
static Syntax *parse_do(Parser *parser)
{
    OpenNode node = open_node(parser);
    advance(parser);
    if (parse_block(parser, BLOCK_OF_STATEMENTS, parse_statement) &&
        parser->pending.count == node.first_part)
        fail_expecting(parser, "a statement");
    Syntax *block = close_node(parser, node, SYNTAX_DO);
    if (!block ||
        (syntax_last(block)->kind != SYNTAX_DRAW && syntax_last(block)->kind != SYNTAX_BLOCK))
        return block;
    /* The block may have been cut short by a line that is out of line; that is the real mistake. */
    if (peek(parser) != TOKEN_OFFSIDE && peek(parser) != TOKEN_END && parser->token.starts_line)
        refuse_alignment(parser);
    else if (peek(parser) == TOKEN_MISTAKE)
        fail_expecting(parser, "a statement");
    else if (fail_at(parser, syntax_last(block)->span,
                     "a `do` block must end in an action, not a binding"))
        report_help(parser->diagnostics, "add a last statement, such as `return ()`");
    return NULL;
}

/* operand: lambda | if | let | do | application */
Syntax *parse_operand(Parser *parser)
{
    switch (peek(parser)) {
    case TOKEN_LAMBDA:
        return parse_lambda(parser);
    case TOKEN_IF:
        return parse_if(parser);
    case TOKEN_LET:
        return parse_let(parser, false);
    case TOKEN_DO:
        return parse_do(parser);
    default:
        return parse_application(parser);
    }
}

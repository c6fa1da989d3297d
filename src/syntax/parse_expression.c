/* The expressions of .lio, but for operators, literals and what stands in brackets. */
#include "syntax/layout.h"
#include "syntax/parser.h"

static bool at_name(const Parser *parser)
{
    return peek(parser) == TOKEN_NAME || peek(parser) == TOKEN_QUALIFIED_NAME;
}

static bool at_atom(const Parser *parser)
{
    TokenKind kind = peek(parser);
    return at_name(parser) || at_literal(parser) || kind == TOKEN_OPEN_PAREN ||
           kind == TOKEN_OPEN_BRACE || kind == TOKEN_OPEN_BRACKET || kind == TOKEN_WILDCARD;
}

/* primary: NAME | constant | parenthesised | bracketed | bag */
static Syntax *parse_primary(Parser *parser)
{
    if (at_name(parser))
        return take_name(parser, SYNTAX_NAME);
    if (at_literal(parser))
        return parse_constant(parser);
    if (peek(parser) == TOKEN_OPEN_PAREN)
        return parse_parenthesised(parser);
    if (peek(parser) == TOKEN_OPEN_BRACKET)
        return parse_bracketed(parser);
    if (peek(parser) == TOKEN_OPEN_BRACE)
        return parse_bag(parser);
    if (peek(parser) == TOKEN_WILDCARD)
        fail_at(parser, parser->token.span, "`_` binds nothing, so it has no value to use here");
    else if (peek(parser) == TOKEN_BAR && parser->previous.kind == TOKEN_IF)
        refuse_construct(parser, parser->token.span, "multi-way `if`s",
                         "use `else if`, or a function with guards");
    else if (peek(parser) == TOKEN_BAR &&
             (parser->previous.kind == TOKEN_EQUALS || parser->previous.kind == TOKEN_ARROW))
        refuse_with_help(parser, parser->previous.span, "this does not belong before guards",
                         "each guard has its own, as in `f x | x > 0 = 1`; a lambda has no guards");
    else
        fail_expecting(parser, "an expression");
    return NULL;
}

/* atom: primary fields* */
static Syntax *parse_atom(Parser *parser)
{
    Syntax *atom = parse_primary(parser);
    while (atom && at_fields(parser))
        atom = parse_fields(parser, atom, parse_expression);
    return atom;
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
    if ((next == TOKEN_DO || next == TOKEN_LAMBDA || next == TOKEN_IF || next == TOKEN_CASE) &&
        !parser->token.starts_line)
        fail_at(parser, parser->token.span,
                "an argument that starts with `%s` needs parentheses "
                "around it, or `$` before it",
                span_excerpt(parser->token.span).text);
    return result;
}

/* lambda: '\' pattern-atom+ ('->' | '.') expression */
static Syntax *parse_lambda(Parser *parser)
{
    OpenNode node = open_node(parser);
    const char *spelling = advance(parser).spelling;
    if (peek(parser) == TOKEN_CASE)
        return refuse_construct(parser, span_between(node.start, parser->token.span),
                                "`\\case` lambdas", "write `\\x -> case x of ...`");
    if (parse_parameters(parser) && parser->pending.count == node.first_part)
        fail_expecting(parser, "a parameter");
    if (!(token_is(parser->token, ".") && accept(parser, TOKEN_OPERATOR)))
        expect(parser, TOKEN_ARROW, "`->`");
    add_part(parser, parse_expression(parser));
    return syntax_spelt(close_node(parser, node, SYNTAX_LAMBDA), spelling);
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

/* draw: annotated-pattern '<-' expression */
static Syntax *parse_draw(Parser *parser)
{
    OpenNode node = open_node(parser);
    add_part(parser, parse_annotated_pattern(parser));
    const char *spelling = parser->token.spelling;
    expect(parser, TOKEN_DRAW, "`<-`");
    add_part(parser, parse_expression(parser));
    return syntax_spelt(close_node(parser, node, SYNTAX_DRAW), spelling);
}

/* qualifier: draw | 'let' bindings | expression */
Syntax *parse_qualifier(Parser *parser)
{
    if (peek(parser) == TOKEN_LET)
        return parse_let(parser, true);
    return at_draw(parser) ? parse_draw(parser) : parse_expression(parser);
}

/* statement: qualifier */
Syntax *parse_statement(Parser *parser)
{
    bool like_input = at_input(parser);
    Syntax *action = parse_qualifier(parser);
    if (action && action->kind != SYNTAX_BLOCK && action->kind != SYNTAX_DRAW &&
        peek(parser) == TOKEN_EQUALS && span_line(action->span) == span_line(parser->token.span) &&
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

/* alternative: pattern body('->') */
static Syntax *parse_alternative(Parser *parser)
{
    OpenNode node = open_node(parser);
    add_part(parser, parse_pattern(parser));
    add_part(parser, parse_right_side(parser, TOKEN_ARROW));
    return close_node(parser, node, SYNTAX_CLAUSE);
}

/* case: 'case' expression 'of' block(alternative) */
static Syntax *parse_case(Parser *parser)
{
    OpenNode node = open_node(parser);
    advance(parser);
    add_part(parser, parse_expression(parser));
    if (!accept(parser, TOKEN_OF) && fail_expecting(parser, "`of`"))
        report_help(parser->diagnostics, "write `case x of`, and under it `pattern -> result`");
    if (parse_block(parser, BLOCK_OF_STATEMENTS, parse_alternative) &&
        parser->pending.count == node.first_part + 1)
        fail_expecting(parser, "`pattern -> result`");
    return close_node(parser, node, SYNTAX_CASE);
}

/* operand: lambda | if | let | do | case | application */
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
    case TOKEN_CASE:
        return parse_case(parser);
    default:
        return parse_application(parser);
    }
}

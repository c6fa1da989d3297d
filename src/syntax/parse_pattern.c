#include "syntax/parser.h"

static Syntax *parse_pattern_atom(Parser *parser);

/* `f !x`, as against `xs ! i` and `xs!i`. */
bool at_strictness_mark(const Parser *parser)
{
    const char *text = token_text(&parser->token);
    return at_word(parser, "!") && skip_blanks(text + 1) == text + 1 &&
           (parser->previous.span.end < parser->token.span.start ||
            parser->previous.kind == TOKEN_OPEN_PAREN || parser->previous.kind == TOKEN_COMMA);
}

Syntax *refuse_strictness(Parser *parser)
{
    return refuse_construct(parser, parser->token.span, "strictness marks",
                            "leave the `!` out, and force a value with `seq` or `$!`");
}

static bool at_pattern_atom(const Parser *parser)
{
    return (starts_pattern_atom(peek(parser)) && !parser->token.spelling) || at_literal(parser) ||
           at_strictness_mark(parser);
}

/* variable-pattern: NAME ('@' pattern-atom)? */
static Syntax *parse_variable_pattern(Parser *parser)
{
    OpenNode node = open_node(parser);
    Syntax *variable = take_name(parser, SYNTAX_PARAMETER);
    if (!accept(parser, TOKEN_AT))
        return variable;
    add_part(parser, variable);
    add_part(parser, nested(parser, parse_pattern_atom));
    return close_node(parser, node, SYNTAX_AS);
}

/* annotated-pattern: pattern ('::' scheme)? */
Syntax *parse_annotated_pattern(Parser *parser)
{
    OpenNode node = open_node(parser);
    Syntax *pattern = parse_pattern(parser);
    if (at_operator(parser))
        return refuse_with_help(
            parser, parser->token.span,
            "a pattern cannot compute: only constructors, such as `:`, join its parts",
            "bind a variable, and test it in a guard, as in `f n | n > 0 = ...`");
    if (peek(parser) == TOKEN_ARROW)
        return refuse_construct(parser, parser->token.span, "view patterns",
                                "use a pattern guard, as in `f x | Just y <- g x = ...`");
    if (!accept(parser, TOKEN_HAS_TYPE))
        return pattern;
    add_part(parser, pattern);
    add_part(parser, parse_scheme(parser));
    return close_node(parser, node, SYNTAX_ANNOTATED);
}

/* parenthesised-pattern: enclosed-name | '(' annotated-pattern (',' annotated-pattern)* ')' */
static Syntax *parse_parenthesised_pattern(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token opening = advance(parser);
    Syntax *first = parse_enclosed_name(parser, opening.span);
    if (first && first->kind == SYNTAX_NAME && !is_constructor_name(first->name->text))
        first->kind = SYNTAX_PARAMETER;
    if (first || parser->failed)
        return first;
    first = nested(parser, parse_annotated_pattern);
    if (peek(parser) != TOKEN_COMMA) {
        if (!first || !expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`"))
            return NULL;
        if (first->kind != SYNTAX_PARAMETER)
            first->span = span_between(opening.span, parser->previous.span);
        return first;
    }
    add_part(parser, first);
    while (accept_tuple_comma(parser, node))
        add_part(parser, nested(parser, parse_annotated_pattern));
    expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`");
    return close_node(parser, node, SYNTAX_TUPLE);
}

/* list-pattern: '[' (annotated-pattern (',' annotated-pattern)*)? ']' */
static Syntax *parse_list_pattern(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token opening = advance(parser);
    if (peek(parser) != TOKEN_CLOSE_BRACKET) {
        do
            add_part(parser, nested(parser, parse_annotated_pattern));
        while (accept(parser, TOKEN_COMMA));
    }
    if (peek(parser) == TOKEN_DOTS || peek(parser) == TOKEN_BAR)
        refuse_with_help(parser, parser->token.span, "a list pattern names each of its elements",
                         "for a first element and the rest, write `(x : rest)`");
    expect_closing(parser, opening, TOKEN_CLOSE_BRACKET, "`,` or `]`");
    return close_node(parser, node, SYNTAX_LIST);
}

/* pattern-atom: variable-pattern | '_' | constant | CAPITALISED fields | '~' pattern-atom
 *             | parenthesised-pattern | list-pattern */
static Syntax *parse_pattern_atom(Parser *parser)
{
    OpenNode node = open_node(parser);
    if (at_literal(parser)) {
        Syntax *constant = parse_constant(parser);
        return constant && constant->kind == SYNTAX_NAME && peek(parser) == TOKEN_OPEN_BRACE
                   ? parse_fields(parser, constant, parse_annotated_pattern)
                   : constant;
    }
    if (peek(parser) == TOKEN_NAME && !parser->token.spelling)
        return parse_variable_pattern(parser);
    if (peek(parser) == TOKEN_OPEN_PAREN)
        return parse_parenthesised_pattern(parser);
    if (peek(parser) == TOKEN_OPEN_BRACKET)
        return parse_list_pattern(parser);
    if (accept(parser, TOKEN_WILDCARD))
        return close_node(parser, node, SYNTAX_PARAMETER);
    if (accept(parser, TOKEN_TILDE)) {
        add_part(parser, nested(parser, parse_pattern_atom));
        return close_node(parser, node, SYNTAX_LAZY);
    }
    if (at_strictness_mark(parser))
        return refuse_strictness(parser);
    fail_expecting(parser, "a pattern");
    return NULL;
}

/* parameters: pattern-atom* */
bool parse_parameters(Parser *parser)
{
    while (at_pattern_atom(parser))
        add_part(parser, parse_pattern_atom(parser));
    return !parser->failed;
}

/* applied-pattern: '-' INTEGER | constructor parameters | pattern-atom */
static Syntax *parse_applied_pattern(Parser *parser)
{
    OpenNode node = open_node(parser);
    if (at_word(parser, "-") && kind_after_next(parser) == TOKEN_INTEGER) {
        advance(parser);
        return parse_integer(parser, node.start, true);
    }
    Syntax *head = parse_pattern_atom(parser);
    if (!head || !at_pattern_atom(parser))
        return head;
    if (head->kind == SYNTAX_PARAMETER && head->name && !parser->token.starts_line)
        return refuse_with_help(
            parser, head->span,
            "in a pattern only a constructor takes arguments, and this is a variable",
            "a constructor starts with a capital letter; to call a function, use a guard");
    if (head->kind != SYNTAX_NAME)
        return head;
    add_part(parser, head);
    parse_parameters(parser);
    return close_node(parser, node, SYNTAX_APPLY);
}

/* pattern: applied-pattern (constructor-operator applied-pattern)* */
Syntax *parse_pattern(Parser *parser)
{
    OpenNode node = open_node(parser);
    Syntax *pattern = parse_applied_pattern(parser);
    if (!at_constructor_operator(parser))
        return pattern;
    add_part(parser, pattern);
    while (at_constructor_operator(parser)) {
        add_part(parser, parse_operator(parser));
        add_part(parser, parse_applied_pattern(parser));
    }
    pattern = close_node(parser, node, SYNTAX_OPERATION);
    if (pattern)
        pattern->ungrouped = true;
    return pattern;
}

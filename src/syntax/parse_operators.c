/* Operators, in the order written. fixity.c groups them, once it is known what each one means. */
#include "syntax/fixity.h"
#include "syntax/habits.h"
#include "syntax/parser.h"

bool at_operator(const Parser *parser)
{
    TokenKind kind = peek(parser);
    return kind == TOKEN_OPERATOR || kind == TOKEN_BACKTICK ||
           (kind == TOKEN_ASSIGN && !parser->habits);
}

bool at_constructor_operator(const Parser *parser)
{
    if (peek(parser) == TOKEN_BACKTICK)
        return kind_after_next(parser) == TOKEN_CAPITALISED;
    return at_operator(parser) && *token_text(&parser->token) == ':';
}

/* An .imp program defines no operators, so one that is unknown is a mistake at once. */
static bool is_operator_of_imp(Parser *parser)
{
    const Symbol *symbol = token_symbol(parser, parser->token);
    if (!symbol || (symbol->standard && symbol->standard->kind == BINDER_BUILTIN))
        return symbol != NULL;
    if (fail_at(parser, parser->token.span, "there is no operator `%s`", symbol->text) &&
        help_for_foreign_name(symbol->text))
        report_help(parser->diagnostics, "%s", help_for_foreign_name(symbol->text));
    return false;
}

/* operator: OPERATOR | '`' (NAME | CAPITALISED) '`' */
Syntax *parse_operator(Parser *parser)
{
    if (!accept(parser, TOKEN_BACKTICK))
        return parser->habits && !is_operator_of_imp(parser) ? NULL
                                                             : take_name(parser, SYNTAX_NAME);
    TokenKind kind = peek(parser);
    if (kind != TOKEN_NAME && kind != TOKEN_QUALIFIED_NAME && kind != TOKEN_CAPITALISED) {
        fail_at(parser, parser->previous.span, "expected a name between backticks");
        return NULL;
    }
    Syntax *name = take_name(parser, SYNTAX_NAME);
    return expect(parser, TOKEN_BACKTICK, "a closing backtick") ? name : NULL;
}

static Syntax *mark_ungrouped(Syntax *node)
{
    if (node)
        node->ungrouped = true;
    return node;
}

/* signed: '-'? operand; a number after the sign is read with it, since -2^63 has no positive */
static Syntax *parse_signed(Parser *parser)
{
    if (!at_word(parser, "-"))
        return parser->operand(parser);
    OpenNode node = open_node(parser);
    advance(parser);
    add_part(parser, peek(parser) == TOKEN_INTEGER
                         ? mark_ungrouped(parse_integer(parser, parser->token.span, true))
                         : parser->operand(parser));
    return mark_ungrouped(close_node(parser, node, SYNTAX_NEGATE));
}

static Syntax *close_operation(Parser *parser, OpenNode node, Span last)
{
    if (parser->failed || parser->pending.count != node.first_part + 1) {
        Syntax *operation = mark_ungrouped(close_node(parser, node, SYNTAX_OPERATION));
        if (operation)
            operation->span.end = last.end;
        return operation;
    }
    return settle_sign(vector_pop(&parser->pending));
}

static Syntax *close_left_section(Parser *parser, OpenNode node, Span last, Syntax *name)
{
    bool needs_check = parser->pending.count > node.first_part + 1 ||
                       node.start.source->text[node.start.start] == '-';
    add_part(parser, close_operation(parser, node, last));
    add_part(parser, name);
    Syntax *section = close_node(parser, node, SYNTAX_LEFT_SECTION);
    return needs_check ? mark_ungrouped(section) : section;
}

/* operation: signed (operator signed)*; a left section has one more operator */
static Syntax *parse_operation(Parser *parser, bool may_be_section)
{
    OpenNode node = open_node(parser);
    while (add_part(parser, parse_signed(parser)) && at_operator(parser)) {
        Span last = parser->previous.span;
        Syntax *name = parse_operator(parser);
        if (may_be_section && peek(parser) == TOKEN_CLOSE_PAREN)
            return close_left_section(parser, node, last, name);
        add_part(parser, name);
    }
    return close_operation(parser, node, parser->previous.span);
}

static Syntax *parse_annotation(Parser *parser, Syntax *subject)
{
    OpenNode node = {parser->pending.count, subject->span};
    add_part(parser, subject);
    add_part(parser, parse_scheme(parser));
    return close_node(parser, node, SYNTAX_ANNOTATED);
}

/* expression: operation ('::' scheme)? */
static Syntax *parse_annotated(Parser *parser, bool may_be_section)
{
    Syntax *result = descend(parser) ? parse_operation(parser, may_be_section) : NULL;
    if (result && !parser->habits && accept(parser, TOKEN_HAS_TYPE))
        result = parse_annotation(parser, result);
    parser->depth--;
    return result;
}

Syntax *parse_expression_or_section(Parser *parser)
{
    return parse_annotated(parser, true);
}

Syntax *parse_expression(Parser *parser)
{
    Syntax *result = parse_annotated(parser, false);
    /* The fixities of .imp are fixed, and its passes look at an expression before it is resolved.
     */
    if (result && parser->habits && result->kind == SYNTAX_OPERATION && result->ungrouped &&
        !group_operators(parser->arena, parser->diagnostics, result))
        parser->failed = true;
    return parser->failed ? NULL : result;
}

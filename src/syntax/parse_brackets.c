/* The expressions that stand in parentheses, square brackets and braces. */
#include "syntax/parser.h"

static Syntax *refuse_tuple_section(Parser *parser)
{
    return refuse_construct(parser, parser->token.span, "tuple sections",
                            "write a lambda, as in `\\y -> (x, y)`, or leave the comma out");
}

static Syntax *refuse_long_tuple(Parser *parser)
{
    return refuse_construct(parser, parser->token.span, "tuples of more than fifteen parts",
                            "declare a record, or nest tuples");
}

bool accept_tuple_comma(Parser *parser, OpenNode tuple)
{
    if (peek(parser) == TOKEN_COMMA && parser->pending.count - tuple.first_part == MOST_TUPLE_PARTS)
        refuse_long_tuple(parser);
    return accept(parser, TOKEN_COMMA);
}

/* tuple-constructor: '(' ','+ ')' */
static Syntax *parse_tuple_constructor(Parser *parser, Span opening)
{
    uint32_t commas = 0;
    while (commas < MOST_TUPLE_PARTS - 1 && accept(parser, TOKEN_COMMA))
        commas++;
    if (!accept(parser, TOKEN_CLOSE_PAREN))
        return peek(parser) == TOKEN_COMMA ? refuse_long_tuple(parser)
                                           : refuse_tuple_section(parser);
    const Constructor *tuple = parser->symbols->constructors.items[tuple_constructor(commas + 1)];
    return syntax_named(parser->arena, SYNTAX_NAME, span_between(opening, parser->previous.span),
                        tuple->binder->name);
}

/* enclosed-name: '(' ')' | tuple-constructor | '(' OPERATOR ')' */
Syntax *parse_enclosed_name(Parser *parser, Span opening)
{
    if (accept(parser, TOKEN_CLOSE_PAREN))
        return syntax_literal(parser->arena, span_between(opening, parser->previous.span),
                              (Literal){.kind = LITERAL_UNIT});
    if (peek(parser) == TOKEN_COMMA)
        return parse_tuple_constructor(parser, opening);
    if (!at_operator(parser) || peek(parser) == TOKEN_BACKTICK ||
        kind_after_next(parser) != TOKEN_CLOSE_PAREN)
        return NULL;
    Syntax *name = take_name(parser, SYNTAX_NAME);
    if (!expect(parser, TOKEN_CLOSE_PAREN, "`)`") || !name)
        return NULL;
    name->span = span_between(opening, parser->previous.span);
    return name;
}

/* right-section: operator expression */
static Syntax *parse_right_section(Parser *parser)
{
    OpenNode node = open_node(parser);
    add_part(parser, parse_operator(parser));
    bool negated = at_word(parser, "-");
    Syntax *operand = parse_expression(parser);
    add_part(parser, operand);
    Syntax *section = close_node(parser, node, SYNTAX_RIGHT_SECTION);
    /* The span of an operation in parentheses starts before that of its first operand. */
    if (section && operand->kind == SYNTAX_OPERATION)
        section->ungrouped = operand->span.start == operand->parts[0]->span.start;
    else if (section)
        section->ungrouped = negated;
    return section;
}

/* parenthesised: enclosed-name | '(' (left-section | right-section) ')'
 *              | '(' expression (',' expression)* ')' */
Syntax *parse_parenthesised(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token opening = advance(parser);
    Syntax *first = parse_enclosed_name(parser, opening.span);
    if (first || parser->failed)
        return first;
    bool is_section = at_operator(parser) && !at_word(parser, "-");
    first = is_section ? parse_right_section(parser) : parse_expression_or_section(parser);
    if (is_section || peek(parser) != TOKEN_COMMA) {
        if (!first || !expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`"))
            return NULL;
        first->span = span_between(opening.span, parser->previous.span);
        return first;
    }
    add_part(parser, first);
    while (accept_tuple_comma(parser, node)) {
        if (peek(parser) == TOKEN_COMMA || peek(parser) == TOKEN_CLOSE_PAREN)
            refuse_tuple_section(parser);
        add_part(parser, parse_expression(parser));
    }
    expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`");
    return close_node(parser, node, SYNTAX_TUPLE);
}

/* The end of a range, after its dots. Gives the prelude function that the range stands for. */
static Symbol *parse_range_end(Parser *parser, size_t count)
{
    static const char *const FUNCTIONS[2][2] = {{"enumFrom", "enumFromTo"},
                                                {"enumFromThen", "enumFromThenTo"}};
    if (count > 2) {
        refuse_with_help(parser, parser->previous.span, "at most two elements come before `..`",
                         "the first two give the step, as in `[1, 3 .. 9]`");
        return NULL;
    }
    bool ends = peek(parser) != TOKEN_CLOSE_BRACKET;
    if (ends)
        add_part(parser, parse_expression(parser));
    return symbol_named(parser->symbols, FUNCTIONS[count == 2][ends]);
}

/* The qualifiers of a comprehension go before its element, which they bind names for. */
static void parse_qualifiers(Parser *parser)
{
    Syntax *element = vector_pop(&parser->pending);
    do
        add_part(parser, nested(parser, parse_qualifier));
    while (accept(parser, TOKEN_COMMA));
    if (peek(parser) == TOKEN_BAR)
        refuse_construct(parser, parser->token.span, "parallel comprehensions",
                         "separate qualifiers with commas, or draw from `zip xs ys`");
    add_part(parser, element);
}

/* bracketed: '[' (expression (',' expression)*)? ']'
 *          | '[' expression (',' expression)? '..' expression? ']'
 *          | '[' expression '|' qualifier (',' qualifier)* ']' */
Syntax *parse_bracketed(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token opening = advance(parser);
    if (peek(parser) != TOKEN_CLOSE_BRACKET) {
        do
            add_part(parser, parse_expression(parser));
        while (accept(parser, TOKEN_COMMA));
    }
    size_t count = parser->pending.count - node.first_part;
    SyntaxKind kind = SYNTAX_LIST;
    Symbol *function = NULL;
    if (accept(parser, TOKEN_DOTS)) {
        kind = SYNTAX_RANGE;
        function = parse_range_end(parser, count);
    } else if (count == 1 && accept(parser, TOKEN_BAR)) {
        kind = SYNTAX_COMPREHENSION;
        parse_qualifiers(parser);
    } else if (peek(parser) == TOKEN_BAR) {
        refuse_with_help(parser, parser->token.span,
                         "a comprehension has one expression before `|`",
                         "for pairs, write `[(x, y) | ...]`");
    }
    expect_closing(parser, opening, TOKEN_CLOSE_BRACKET,
                   kind == SYNTAX_RANGE ? "`]`" : "`,` or `]`");
    return close_named_node(parser, node, kind, function);
}

/* bag: '{' (expression (',' expression)*)? '}' */
Syntax *parse_bag(Parser *parser)
{
    OpenNode node = open_node(parser);
    bool after_capital = parser->previous.kind == TOKEN_CAPITALISED;
    Token opening = advance(parser);
    uint32_t outer = parser->indent;
    parser->indent = 0;
    if (peek(parser) != TOKEN_CLOSE_BRACE) {
        do
            add_part(parser, parse_expression(parser));
        while (accept(parser, TOKEN_COMMA));
    }
    if (peek(parser) == TOKEN_EQUALS)
        refuse_with_help(parser, parser->token.span, "expected `,` or `}`, but found `=`",
                         "a record starts with its constructor, as in `Point {x = 1, y = 2}`");
    expect_closing(parser, opening, TOKEN_CLOSE_BRACE, "`,` or `}`");
    parser->indent = outer;
    Syntax *bag = close_node(parser, node, SYNTAX_BAG);
    if (bag) /* `C {}` may be a record */
        bag->ungrouped = after_capital && bag->count == 0;
    return bag;
}

/* field: NAME '=' value */
static Syntax *parse_field(Parser *parser, Syntax *(*value)(Parser *))
{
    OpenNode node = open_node(parser);
    if (peek(parser) == TOKEN_DOTS)
        return refuse_construct(parser, node.start, "record wildcards",
                                "name each field that you need, as in `Point {x = a}`");
    if (!expect(parser, TOKEN_NAME, "the name of a field"))
        return NULL;
    Symbol *name = token_symbol(parser, parser->previous);
    if (peek(parser) == TOKEN_COMMA || peek(parser) == TOKEN_CLOSE_BRACE)
        return refuse_construct(parser, node.start, "field puns", "write `{name = name}`");
    expect(parser, TOKEN_EQUALS, "`=`");
    add_part(parser, nested(parser, value));
    return close_named_node(parser, node, SYNTAX_FIELD, name);
}

/* fields: '{' (field (',' field)*)? '}' */
Syntax *parse_fields(Parser *parser, Syntax *subject, Syntax *(*value)(Parser *))
{
    OpenNode node = {parser->pending.count, subject->span};
    add_part(parser, subject);
    Token opening = advance(parser);
    uint32_t outer = parser->indent;
    parser->indent = 0;
    if (peek(parser) != TOKEN_CLOSE_BRACE) {
        do
            add_part(parser, parse_field(parser, value));
        while (accept(parser, TOKEN_COMMA));
    }
    expect_closing(parser, opening, TOKEN_CLOSE_BRACE, "`,` or `}`");
    parser->indent = outer;
    bool constructs = subject->kind == SYNTAX_NAME && is_constructor_name(subject->name->text);
    return close_node(parser, node, constructs ? SYNTAX_RECORD : SYNTAX_UPDATE);
}

/* What any block may declare: clauses, pattern bindings, signatures and fixities. */
#include "syntax/layout.h"
#include "syntax/parser.h"

static void refuse_bare_operator(Parser *parser)
{
    refuse_with_help(parser, parser->token.span, "a parameter with an operator needs parentheses",
                     "as in `f (x : xs) = ...` and `f (-1) = ...`");
}

static void expect_separator(Parser *parser, TokenKind separator)
{
    Span place = parser->token.span;
    if (accept(parser, separator))
        return;
    if (separator == TOKEN_ARROW && (peek(parser) == TOKEN_EQUALS || peek(parser) == TOKEN_IMPLIES))
        refuse_with_help(parser, place, "an alternative of a `case` takes `->`",
                         "write `pattern -> result`");
    else if (peek(parser) == TOKEN_ARROW)
        refuse_with_help(parser, place, "a definition takes `=`, also after a guard",
                         "`->` belongs to `case`, lambdas and types");
    else if (at_constructor_operator(parser) || at_word(parser, "-"))
        refuse_bare_operator(parser);
    else
        fail_expecting(parser, separator == TOKEN_ARROW ? "`->`" : "`=`");
}

/* guard: '|' qualifier (',' qualifier)* separator expression */
static Syntax *parse_guard(Parser *parser, TokenKind separator)
{
    OpenNode node = open_node(parser);
    advance(parser);
    if ((peek(parser) == TOKEN_ELSE || peek(parser) == TOKEN_WILDCARD) && !at_draw(parser))
        refuse_with_help(parser, parser->token.span, "a guard is a condition",
                         "the one that always holds is `otherwise`");
    do
        add_part(parser, nested(parser, parse_qualifier));
    while (accept(parser, TOKEN_COMMA));
    expect_separator(parser, separator);
    Span equals = parser->previous.span;
    add_part(parser, parse_expression(parser));
    if (peek(parser) == TOKEN_EQUALS && span_line(equals) == span_line(parser->token.span) &&
        separator == TOKEN_EQUALS)
        refuse_with_help(parser, equals, "`=` does not compare", "equality is written `==`");
    return close_node(parser, node, SYNTAX_GUARD);
}

/* body(separator): (separator expression | guard+) ('where' bindings)? */
Syntax *parse_right_side(Parser *parser, TokenKind separator)
{
    bool guarded = peek(parser) == TOKEN_BAR;
    if (!guarded)
        expect_separator(parser, separator);
    OpenNode node = open_node(parser);
    while (guarded && peek(parser) == TOKEN_BAR)
        add_part(parser, parse_guard(parser, separator));
    Syntax *body = guarded ? close_node(parser, node, SYNTAX_GUARDS) : parse_expression(parser);
    if (!accept(parser, TOKEN_WHERE))
        return body;
    add_part(parser, parse_bindings(parser));
    add_part(parser, body);
    return close_node(parser, node, SYNTAX_WHERE);
}

static Syntax *own_name(Parser *parser, Syntax *name)
{
    if (name && (name->qualified || name->spelling))
        fail_at(parser, name->span, "`%s` always has its built-in meaning, so it cannot be defined",
                span_excerpt(name->span).text);
    return parser->failed ? NULL : name;
}

/* variable: NAME | '(' OPERATOR ')' */
static Syntax *parse_variable(Parser *parser)
{
    if (peek(parser) == TOKEN_NAME)
        return own_name(parser, take_name(parser, SYNTAX_NAME));
    Span opening = parser->token.span;
    return expect(parser, TOKEN_OPEN_PAREN, "a name")
               ? own_name(parser, parse_enclosed_name(parser, opening))
               : NULL;
}

/* signature: variable (',' variable)* '::' scheme; each name gets a node of its own */
static Syntax *parse_signature(Parser *parser)
{
    size_t first = parser->pending.count;
    do
        add_part(parser, parse_variable(parser));
    while (accept(parser, TOKEN_COMMA));
    expect(parser, TOKEN_HAS_TYPE, "`::`");
    const Syntax *scheme = parse_scheme(parser);
    if (peek(parser) == TOKEN_EQUALS && !parser->token.starts_line)
        refuse_with_help(parser, parser->token.span, "a signature stands apart from its definition",
                         "write `x :: Int`, and on the next line `x = 1`");
    if (!scheme || parser->failed) {
        parser->pending.count = first;
        return NULL;
    }
    for (size_t i = first; i < parser->pending.count; i++) {
        Syntax *node = parser->pending.items[i], name = *node;
        *node = *scheme;
        node->name = name.name;
        node->span.start = name.span.start;
    }
    return vector_pop(&parser->pending);
}

/* fixity: ('infixl' | 'infixr' | 'infix') INTEGER? operator (',' operator)* */
static Syntax *parse_fixity(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token keyword = advance(parser);
    int64_t level = TIGHTEST_LEVEL;
    const Syntax *written = peek(parser) == TOKEN_INTEGER ? parse_literal(parser) : NULL;
    if (written && (level = written->literal.number) > TIGHTEST_LEVEL)
        fail_at(parser, written->span, "a precedence is from 0 to %d", TIGHTEST_LEVEL);
    do {
        if (at_operator(parser))
            add_part(parser, own_name(parser, parse_operator(parser)));
        else if (fail_expecting(parser, "an operator"))
            report_help(parser->diagnostics,
                        "write it with no parentheses, or a name in backticks");
    } while (accept(parser, TOKEN_COMMA));
    char spelling[sizeof "infixl 9"];
    size_t length = keyword.span.end - keyword.span.start;
    memcpy(spelling, token_text(&keyword), length);
    spelling[length++] = ' ';
    spelling[length++] = (char)('0' + level % 10);
    const char *kept = arena_copy(parser->arena, spelling, length);
    Syntax *fixity = syntax_spelt(close_node(parser, node, SYNTAX_FIXITY), kept);
    return kept ? fixity : NULL;
}

typedef struct {
    SyntaxKind kind; /* DEFINITION or PATTERN_BINDING */
    Symbol *name;
    bool infix;
} LeftSide;

/* Does the name at the cursor start `f x`, and not `x : xs`, `x@p` or `x + y`? */
static bool at_prefix_name(const Parser *parser)
{
    if (peek(parser) != TOKEN_NAME && peek(parser) != TOKEN_WILDCARD)
        return at_enclosed_operator(parser);
    Parser after = *parser;
    after.previous = after.token;
    after.token = look_ahead(&after.lexer);
    return peek(&after) != TOKEN_AT && (!at_operator(&after) || at_strictness_mark(&after));
}

/* left-side: (variable | '_') parameters | pattern operator pattern | pattern */
static LeftSide parse_plain_left_side(Parser *parser)
{
    const Syntax *name = NULL;
    bool infix = !at_prefix_name(parser);
    if (infix) {
        add_part(parser, parse_pattern(parser));
        if (!at_operator(parser))
            return (LeftSide){.kind = SYNTAX_PATTERN_BINDING};
        if (at_word(parser, "-") && is_digit(token_text(&parser->token)[1]))
            refuse_bare_operator(parser); /* `f -1` would define minus */
        name = own_name(parser, parse_operator(parser));
        add_part(parser, parse_pattern(parser));
    } else {
        name = accept(parser, TOKEN_WILDCARD) ? NULL : parse_variable(parser);
        parse_parameters(parser);
    }
    return (LeftSide){SYNTAX_DEFINITION, name ? name->name : NULL, infix};
}

/* ... | '(' left-side ')' parameters */
static LeftSide parse_left_side(Parser *parser)
{
    if (at_enclosed_operator(parser) || !at_nested_left_side(parser))
        return parse_plain_left_side(parser);
    Token opening = advance(parser);
    LeftSide left = parse_plain_left_side(parser);
    expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`)`");
    if (left.kind == SYNTAX_PATTERN_BINDING)
        fail_expecting(parser, "`=`");
    parse_parameters(parser);
    return left;
}

/* binding: fixity | signature | left-side body('=') */
Syntax *parse_binding(Parser *parser)
{
    OpenNode node = open_node(parser);
    if (at_fixity(parser))
        return parse_fixity(parser);
    if (at_signature(parser))
        return parse_signature(parser);
    if (at_strictness_mark(parser))
        return refuse_strictness(parser);
    bool capital = peek(parser) == TOKEN_CAPITALISED;
    if (parser->token.spelling || !starts_pattern_atom(peek(parser)) ||
        (capital && kind_after_next(parser) == TOKEN_HAS_TYPE)) {
        fail_expecting(parser, "a definition, which starts with a lower-case name");
        return NULL;
    }
    LeftSide left = parse_left_side(parser);
    add_part(parser, parse_right_side(parser, TOKEN_EQUALS));
    Syntax *binding = close_named_node(parser, node, left.kind, left.name);
    if (binding)
        binding->infix = left.infix;
    return binding;
}

static bool needs_matching(const Syntax *definition)
{
    for (size_t i = 0; i + 1 < definition->count; i++)
        if (definition->parts[i]->kind != SYNTAX_PARAMETER)
            return true;
    const Syntax *body = syntax_last(definition);
    return (body->kind == SYNTAX_WHERE ? body->parts[1] : body)->kind == SYNTAX_GUARDS;
}

static bool continues_function(Parser *parser, const Syntax *first, const Syntax *next)
{
    if (next->kind != SYNTAX_DEFINITION || !first->name || next->name != first->name ||
        (first->count == 1 && next->count == 1))
        return false;
    if (next->count != first->count &&
        fail_at(parser, syntax_name_span(next),
                "this clause of `%s` has %zu parameter%s, but the first has %zu", next->name->text,
                next->count - 1, next->count == 2 ? "" : "s", first->count - 1)) {
        report_help(parser->diagnostics,
                    "a pattern of several words needs parentheses, as in `f (Just x) = ...`");
        report_note_at(parser->diagnostics, syntax_name_span(first), "the first is here");
    }
    return true;
}

static Syntax *join_clauses(Parser *parser, Syntax **clauses, size_t count)
{
    Span span = span_between(clauses[0]->span, clauses[count - 1]->span);
    for (size_t i = 0; i < count; i++)
        clauses[i]->kind = SYNTAX_CLAUSE;
    Syntax *function = make_node(parser, SYNTAX_CLAUSES, span, clauses, count);
    Syntax *definition = make_node(parser, SYNTAX_DEFINITION, span, &function, 1);
    if (!definition) {
        parser->failed = true;
        return NULL;
    }
    definition->name = function->name = clauses[0]->name;
    definition->infix = function->infix = clauses[0]->infix;
    return definition;
}

Syntax *close_declarations(Parser *parser, OpenNode node)
{
    Syntax **items = parser->pending.items;
    size_t kept = node.first_part;
    for (size_t first = kept, end; !parser->failed && first < parser->pending.count; first = end) {
        Syntax *item = items[first];
        end = first + 1;
        if (item->kind == SYNTAX_DEFINITION) {
            while (end < parser->pending.count && continues_function(parser, item, items[end]))
                end++;
            if (end > first + 1 || needs_matching(item))
                item = join_clauses(parser, items + first, end - first);
        }
        items[kept++] = item;
    }
    parser->pending.count = kept;
    return close_node(parser, node, SYNTAX_BLOCK);
}

static Syntax *parse_local_binding(Parser *parser)
{
    if (at_type_declaration(parser) &&
        (peek(parser) != TOKEN_DATA || kind_after_next(parser) == TOKEN_CAPITALISED))
        fail_at(parser, parser->token.span,
                "a type is declared at the top level, not inside a block");
    return parse_binding(parser);
}

/* bindings: block(binding) */
Syntax *parse_bindings(Parser *parser)
{
    OpenNode node = open_node(parser);
    parse_block(parser, BLOCK_OF_BINDINGS, parse_local_binding);
    return close_declarations(parser, node);
}

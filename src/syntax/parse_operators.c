/* Operators, by precedence climbing over the fixities in symbols.c. */
#include "syntax/habits.h"
#include "syntax/parser.h"

bool at_operator(const Parser *parser)
{
    return peek(parser) == TOKEN_OPERATOR || peek(parser) == TOKEN_BACKTICK;
}

/* The operator at the cursor, which stays there. NULL if there is none. */
static const Symbol *next_operator(Parser *parser)
{
    if (!at_operator(parser))
        return NULL;
    Token token = parser->token;
    if (token.kind == TOKEN_BACKTICK) {
        Lexer ahead = parser->lexer;
        token = look_ahead(&ahead);
        if (token.kind == TOKEN_NAME || token.kind == TOKEN_QUALIFIED_NAME)
            return token_symbol(parser, token);
        fail_at(parser, parser->token.span, "expected a name between backticks");
        return NULL;
    }
    const Symbol *symbol = token_symbol(parser, token);
    if (!symbol || symbol->standard)
        return symbol;
    if (!fail_at(parser, token.span, "there is no operator `%s`", span_excerpt(token.span).text))
        return NULL;
    const char *foreign = help_for_foreign_name(symbol->text);
    if (symbol->text[strlen(symbol->text) - 1] == '-')
        report_help(parser->diagnostics, "put a negative number in parentheses, as in `x * (-1)`");
    else if (foreign)
        report_help(parser->diagnostics, "%s", foreign);
    return NULL;
}

/* operator: OPERATOR | '`' NAME '`' */
static Syntax *parse_operator(Parser *parser)
{
    bool quoted = accept(parser, TOKEN_BACKTICK);
    Syntax *name = take_name(parser, SYNTAX_NAME);
    if (quoted && !expect(parser, TOKEN_BACKTICK, "a closing backtick"))
        return NULL;
    if (peek(parser) == TOKEN_CLOSE_PAREN && name)
        return refuse_construct(parser, name->span, "operator sections",
                                "write a lambda, as in `\\x -> x + 1`");
    return name;
}

static Syntax *parse_level(Parser *parser, int lowest, const Symbol *before);

/* negation: '-' operation(7) */
static Syntax *parse_negation(Parser *parser, const Symbol *before)
{
    OpenNode node = open_node(parser);
    if (before && before->fixity.level >= NEGATION_LEVEL) {
        fail_at(parser, node.start, "a negative operand of `%s` needs parentheses, as in `(-1)`",
                before->text);
        return NULL;
    }
    advance(parser);
    if (peek(parser) == TOKEN_INTEGER) {
        /* `-7` is one literal unless a tighter operator claims the 7 first. */
        Parser trial = *parser;
        advance(&trial);
        const Symbol *following = next_operator(&trial);
        parser->failed = trial.failed;
        if (!following || following->fixity.level <= NEGATION_LEVEL)
            return parse_integer(parser, node.start, true);
    }
    add_part(parser,
             parse_level(parser, NEGATION_LEVEL + 1, parser->symbols->builtins[BUILTIN_SUBTRACT]));
    return close_node(parser, node, SYNTAX_NEGATE);
}

static bool can_follow(Parser *parser, const Symbol *first, const Symbol *second)
{
    if (!first || first->fixity.level != second->fixity.level ||
        (first->fixity.associativity == second->fixity.associativity &&
         first->fixity.associativity != ASSOCIATES_NEITHER))
        return true;
    fail_at(parser, parser->token.span, "`%s` cannot follow `%s` without parentheses", second->text,
            first->text);
    return false;
}

/* Reads every operator of one level that follows `left`, into one flat node. */
static Syntax *parse_chain(Parser *parser, Syntax *left, const Symbol *first)
{
    OpenNode node = open_node(parser);
    node.start = left->span;
    add_part(parser, left);
    int level = first->fixity.level;
    const Symbol *symbol = first;
    do {
        add_part(parser, parse_operator(parser));
        add_part(parser,
                 parse_level(parser, level + (symbol->fixity.associativity != ASSOCIATES_RIGHT),
                             symbol));
        symbol = next_operator(parser);
    } while (symbol && symbol->fixity.level == level && can_follow(parser, first, symbol));
    return close_node(parser, node, SYNTAX_OPERATION);
}

/* operation(n): (negation | operand) (operator operation)*, with operators of level n or more */
static Syntax *parse_level(Parser *parser, int lowest, const Symbol *before)
{
    Syntax *left = NULL;
    if (descend(parser))
        left = peek(parser) == TOKEN_OPERATOR && token_is(parser->token, "-")
                   ? parse_negation(parser, before)
                   : parser->operand(parser);
    while (left) {
        const Symbol *symbol = next_operator(parser);
        if (!symbol || symbol->fixity.level < lowest || !can_follow(parser, before, symbol))
            break;
        left = parse_chain(parser, left, symbol);
    }
    parser->depth--;
    return parser->failed ? NULL : left;
}

/* expression: operation(0) */
Syntax *parse_expression(Parser *parser)
{
    return parse_level(parser, 0, NULL);
}

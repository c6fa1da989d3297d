/* The statements of .imp. Operators and literals are those of .lio. */
#include "imp/imp.h"
#include "syntax/parser.h"

/* As an indent, it makes every line end a statement. */
#define EVERY_COLUMN UINT32_MAX

static const char *const STATEMENT_WORDS[] = {"while",    "output", "upgrade", "downgrade",
                                              "withRefs", "skip",   "input"};

static Syntax *parse_statement_of_imp(Parser *parser);

static bool at_function(const Parser *parser)
{
    return peek(parser) == TOKEN_NAME &&
           (token_is(parser->token, "not") || token_is(parser->token, "¬") ||
            token_is(parser->token, "show"));
}

static Syntax *parse_variable(Parser *parser)
{
    if (peek(parser) == TOKEN_NAME && !parser->token.spelling && !at_function(parser))
        return take_name(parser, SYNTAX_NAME);
    fail_expecting(parser, "a variable");
    return NULL;
}

/* operand: ('not' | 'show') operand | variable | literal | '(' expression ')' */
static Syntax *parse_operand_of_imp(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token first = parser->token;
    if (at_function(parser)) {
        add_part(parser, take_name(parser, SYNTAX_NAME));
        add_part(parser, nested(parser, parse_operand_of_imp));
        return close_node(parser, node, SYNTAX_APPLY);
    }
    if (at_literal(parser))
        return parse_literal(parser);
    if (peek(parser) == TOKEN_NAME)
        return parse_variable(parser);
    if (!expect(parser, TOKEN_OPEN_PAREN, "an expression"))
        return NULL;
    uint32_t outer = parser->indent;
    parser->indent = 0;
    Syntax *inner = parse_expression(parser);
    expect_closing(parser, first, TOKEN_CLOSE_PAREN, "`)`");
    parser->indent = outer;
    return inner;
}

/* A brace or an `else` may start a line. */
static bool accept_on_any_line(Parser *parser, TokenKind kind)
{
    if (parser->token.kind == kind)
        parser->item_start = parser->token.span.start;
    return accept(parser, kind);
}

/* statements: (statement? (';' | LINE-END))* */
static void parse_statements(Parser *parser, Syntax *(*statement)(Parser *))
{
    for (;;) {
        parser->item_start = parser->token.span.start;
        if (peek(parser) == TOKEN_END || peek(parser) == TOKEN_CLOSE_BRACE)
            return;
        if (accept(parser, TOKEN_SEMICOLON))
            continue;
        add_part(parser, nested(parser, statement));
        TokenKind next = peek(parser);
        if (next != TOKEN_OFFSIDE && next != TOKEN_SEMICOLON && next != TOKEN_CLOSE_BRACE &&
            next != TOKEN_END)
            fail_expecting(parser, "the end of the statement");
    }
}

/* body: '{' statements '}' */
static Syntax *parse_body(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token opening = parser->token;
    if (!accept_on_any_line(parser, TOKEN_OPEN_BRACE))
        fail_expecting(parser, "`{`");
    parse_statements(parser, parse_statement_of_imp);
    expect_closing(parser, opening, TOKEN_CLOSE_BRACE, "`}`");
    return close_node(parser, node, SYNTAX_BLOCK);
}

/* branch: 'if' expression body ('else' (body | branch))? */
static Syntax *parse_branch(Parser *parser)
{
    OpenNode node = open_node(parser);
    advance(parser);
    add_part(parser, parse_expression(parser));
    add_part(parser, parse_body(parser));
    if (accept_on_any_line(parser, TOKEN_ELSE))
        add_part(parser,
                 peek(parser) == TOKEN_IF ? nested(parser, parse_branch) : parse_body(parser));
    return close_node(parser, node, SYNTAX_BRANCH);
}

/* variables: variable (',' variable)* */
static void parse_variables(Parser *parser)
{
    do
        add_part(parser, parse_variable(parser));
    while (accept(parser, TOKEN_COMMA));
}

/* assignment: variables ':=' expression */
static Syntax *parse_assignment(Parser *parser)
{
    OpenNode node = open_node(parser);
    Excerpt first = span_excerpt(parser->token.span);
    if (peek(parser) != TOKEN_NAME)
        fail_expecting(parser, "a statement");
    parse_variables(parser);
    if (!accept(parser, TOKEN_ASSIGN) && fail_expecting(parser, "`:=`")) {
        Suggestion suggestion = suggestion_for(first.text);
        for (size_t i = 0; i < COUNT_OF(STATEMENT_WORDS); i++)
            suggestion_consider(&suggestion, STATEMENT_WORDS[i]);
        report_suggestion(parser->diagnostics, &suggestion);
    }
    add_part(parser, parse_expression(parser));
    return close_node(parser, node, SYNTAX_ASSIGN);
}

/* relabeling: ('upgrade' | 'downgrade') variable label */
static Syntax *parse_relabeling(Parser *parser, OpenNode node, SyntaxKind kind)
{
    add_part(parser, parse_variable(parser));
    Syntax *label = at_literal(parser) ? parse_literal(parser) : NULL;
    if (!label)
        fail_expecting(parser, "a label");
    else if (label->literal.kind != LITERAL_LABEL)
        fail_at(parser, label->span, "expected a label, but found `%s`",
                span_excerpt(label->span).text);
    add_part(parser, label);
    return close_node(parser, node, kind);
}

/* confinement: 'withRefs' '(' variables? ')' body */
static Syntax *parse_confinement(Parser *parser, OpenNode node)
{
    Token opening = parser->token;
    if (expect(parser, TOKEN_OPEN_PAREN, "`(`") && peek(parser) != TOKEN_CLOSE_PAREN)
        parse_variables(parser);
    expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`,` or `)`");
    add_part(parser, parse_body(parser));
    return close_node(parser, node, SYNTAX_CONFINE);
}

/* These words are not reserved: `output := 1` assigns to a variable. */
static bool accept_word(Parser *parser, const char *word)
{
    Lexer ahead = parser->lexer;
    if (!token_is(parser->token, word))
        return false;
    TokenKind next = look_ahead(&ahead).kind;
    return next != TOKEN_ASSIGN && next != TOKEN_COMMA && accept(parser, TOKEN_NAME);
}

/* statement: branch | 'while' expression body | 'output' expression | relabeling | confinement
 *          | 'skip' | assignment */
static Syntax *parse_statement_of_imp(Parser *parser)
{
    OpenNode node = open_node(parser);
    if (peek(parser) == TOKEN_IF)
        return parse_branch(parser);
    if (accept_word(parser, "while")) {
        add_part(parser, parse_expression(parser));
        add_part(parser, parse_body(parser));
        return close_node(parser, node, SYNTAX_WHILE);
    }
    if (accept_word(parser, "output")) {
        add_part(parser, parse_expression(parser));
        return close_node(parser, node, SYNTAX_OUTPUT);
    }
    if (accept_word(parser, "upgrade"))
        return parse_relabeling(parser, node, SYNTAX_UPGRADE);
    if (accept_word(parser, "downgrade"))
        return parse_relabeling(parser, node, SYNTAX_DOWNGRADE);
    if (accept_word(parser, "withRefs"))
        return parse_confinement(parser, node);
    if (accept_word(parser, "skip"))
        return close_node(parser, node, SYNTAX_SKIP);
    if (at_input(parser))
        fail_at(parser, node.start, "an input is declared at the top level, not inside a block");
    return parse_assignment(parser);
}

/* top-level: input | statement */
static Syntax *parse_top_level(Parser *parser)
{
    Lexer ahead = parser->lexer;
    bool declares = token_is(parser->token, "input") && look_ahead(&ahead).kind == TOKEN_NAME;
    return declares ? parse_input(parser) : parse_statement_of_imp(parser);
}

Syntax *imp_parse(Program *program, const Source *source, Pragmas *pragmas)
{
    Parser parser = program_parser(program);
    parser.operand = parse_operand_of_imp;
    parser.habits = IMP_HABITS;
    parser.indent = EVERY_COLUMN;
    parser_start(&parser, source);
    OpenNode node = open_node(&parser);
    parse_statements(&parser, parse_top_level);
    Syntax *block = parser_finish(&parser, close_node(&parser, node, SYNTAX_BLOCK));
    *pragmas = parser.pragmas;
    return block;
}

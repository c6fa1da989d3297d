/* Inputs and whole programs. */
#include "syntax/layout.h"
#include "syntax/parser.h"

#define INDENT_IT "indent it past the start of the line that it continues"

/* `input x at = ...` defines a function called `input`. */
bool at_input(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    if (!token_is(parser->token, "input") || look_ahead(&ahead).kind != TOKEN_NAME)
        return false;
    Token token = look_ahead(&ahead);
    bool says_at = token_is(token, "at");
    if (token.kind == TOKEN_NAME)
        token = look_ahead(&ahead);
    bool is_misspelt_label =
        says_at && (token.kind == TOKEN_OPEN_BRACKET || token.kind == TOKEN_OPEN_BRACE);
    return token.kind == TOKEN_CAPITALISED || token.kind == TOKEN_LABEL || token.kind == TOKEN_AT ||
           is_misspelt_label;
}

/* input: 'input' NAME 'at' label '=' input-value */
Syntax *parse_input(Parser *parser)
{
    OpenNode node = open_node(parser);
    advance(parser);
    Token written = parser->token;
    Symbol *name = expect(parser, TOKEN_NAME, "a name") ? token_symbol(parser, written) : NULL;
    if (!token_is(parser->token, "at") || !accept(parser, TOKEN_NAME))
        fail_expecting(parser, "`at`");
    if (!at_literal(parser) || at_boolean(parser))
        fail_expecting(parser, "a label");
    add_part(parser, parser->failed ? NULL : parse_literal(parser));
    expect(parser, TOKEN_EQUALS, "`=`");
    add_part(parser, parse_input_value(parser));
    return close_named_node(parser, node, SYNTAX_INPUT, name);
}

/* privilege: 'privilege' NAME 'for' label */
static Syntax *parse_privilege(Parser *parser)
{
    OpenNode node = open_node(parser);
    advance(parser);
    Symbol *name = token_symbol(parser, advance(parser));
    advance(parser);
    if (!at_literal(parser) || at_boolean(parser) || peek(parser) == TOKEN_INTEGER ||
        peek(parser) == TOKEN_STRING)
        fail_expecting(parser, "a label");
    add_part(parser, parser->failed ? NULL : parse_literal(parser));
    return close_named_node(parser, node, SYNTAX_PRIVILEGE, name);
}

static Syntax *refuse_class(Parser *parser)
{
    if (at_word(parser, "class"))
        return refuse_construct(parser, parser->token.span, "`class` declarations",
                                "write ordinary functions, or pass a record of functions");
    return refuse_construct(parser, parser->token.span, "`instance` declarations",
                            "write `deriving (Eq, Ord, Show)` after the type, or an ordinary "
                            "function such as `showColour`");
}

/* declaration: input | import | type-declaration | binding */
static Syntax *parse_declaration(Parser *parser)
{
    if (at_header(parser, "class") || at_header(parser, "instance"))
        return refuse_class(parser);
    if (at_header(parser, "module"))
        return refuse_with_help(parser, parser->token.span, "a `module` header comes first",
                                "a program is one module; move this up, or leave it out");
    if (at_header(parser, "deriving") || (at_word(parser, "deriving") && !at_binding(parser) &&
                                          kind_after_next(parser) == TOKEN_OPEN_PAREN))
        return refuse_with_help(parser, parser->token.span,
                                "this `deriving` is not indented, so it belongs to no type",
                                INDENT_IT);
    if (at_header(parser, "import"))
        return parse_import(parser);
    if (at_type_declaration(parser))
        return parse_type_declaration(parser);
    if (at_privilege(parser))
        return parse_privilege(parser);
    return at_input(parser) ? parse_input(parser) : parse_binding(parser);
}

static void refuse_leftover(Parser *parser)
{
    Token token = parser->token;
    if (token.starts_line && token.kind == TOKEN_NAME) {
        refuse_alignment(parser);
    } else if (token.column == 1 && token.kind == TOKEN_WHERE) {
        refuse_with_help(parser, token.span,
                         "this `where` is not indented, so it belongs to nothing", INDENT_IT);
    } else if (token.column == 1 && token.kind == TOKEN_BAR) {
        refuse_with_help(parser, token.span, "this `|` continues no definition or `data` type",
                         INDENT_IT);
    } else if (token.kind == TOKEN_ARROW) {
        if (fail_expecting(parser, "the end of the definition"))
            report_help(parser->diagnostics,
                        "if this is an alternative of a `case`, align it with the others");
    } else if (token.kind == TOKEN_BAR) {
        refuse_with_help(parser, token.span, "a guard cannot follow a result that has none",
                         "write `f x | condition = result`; between conditions, write `||`");
    } else if (fail_expecting(parser, "the end of the definition") &&
               (token.kind == TOKEN_DRAW || token.kind == TOKEN_EQUALS)) {
        report_help(parser->diagnostics, "if this line is a new statement or definition, align it "
                                         "with the others; `<-` works only inside `do`");
    }
}

/* program: module-header? block(declaration) */
Syntax *parse_program(Parser *parser)
{
    OpenNode node = open_node(parser);
    parser->whole_program = true;
    if (at_header(parser, "module"))
        parse_module_header(parser);
    parse_block(parser, BLOCK_OF_PROGRAM, parse_declaration);
    if (peek(parser) != TOKEN_END)
        refuse_leftover(parser);
    return close_declarations(parser, node);
}

/* Definitions, signatures, inputs and whole programs. */
#include "syntax/layout.h"
#include "syntax/parser.h"

static const struct {
    const char *word, *construct;
} HASKELL_DECLARATIONS[] = {
    {"import", "`import` declarations"}, {"module", "`module` headers"},
    {"type", "`type` synonyms"},         {"newtype", "`newtype` declarations"},
    {"class", "`class` declarations"},   {"instance", "`instance` declarations"},
};

/* These words are not reserved: they are Haskell's only when a capitalised name follows. */
static bool refuses_haskell_declaration(Parser *parser)
{
    Lexer ahead = parser->lexer;
    Token next = look_ahead(&ahead);
    if (next.kind != TOKEN_CAPITALISED && !token_is(next, "qualified"))
        return false;
    for (size_t i = 0; i < COUNT_OF(HASKELL_DECLARATIONS); i++)
        if (token_is(parser->token, HASKELL_DECLARATIONS[i].word))
            refuse_construct(parser, parser->token.span, HASKELL_DECLARATIONS[i].construct,
                             "a program is one file of inputs and definitions; leave this out");
    return parser->failed;
}

/* body: expression ('where' bindings)? */
static Syntax *parse_body(Parser *parser)
{
    OpenNode node = open_node(parser);
    Syntax *body = parse_expression(parser);
    if (!accept(parser, TOKEN_WHERE))
        return body;
    add_part(parser, parse_bindings(parser));
    add_part(parser, body);
    return close_node(parser, node, SYNTAX_WHERE);
}

/* binding: NAME '::' scheme | (NAME | '_') parameter* '=' body */
static Syntax *parse_binding(Parser *parser)
{
    OpenNode node = open_node(parser);
    Token first = parser->token;
    if (peek(parser) == TOKEN_OPEN_PAREN)
        return refuse_construct(parser, first.span, "patterns and operator definitions",
                                "define a name, and take pairs apart with `fst` and `snd`");
    if (first.spelling || !(accept(parser, TOKEN_NAME) || accept(parser, TOKEN_WILDCARD))) {
        fail_expecting(parser, "a definition, which starts with a lower-case name");
        return NULL;
    }
    Symbol *name = first.kind == TOKEN_NAME ? token_symbol(parser, first) : NULL;
    if (name && accept(parser, TOKEN_HAS_TYPE)) {
        Syntax *signature = parse_scheme(parser);
        if (signature) {
            signature->name = name;
            signature->span.start = first.span.start;
        }
        return signature;
    }
    if (peek(parser) == TOKEN_COMMA)
        return refuse_construct(parser, parser->token.span, "signatures for several names",
                                "give each name a signature of its own");
    parse_parameters(parser);
    expect(parser, TOKEN_EQUALS, "`=`");
    add_part(parser, parse_body(parser));
    return close_named_node(parser, node, SYNTAX_DEFINITION, name);
}

/* bindings: block(binding) */
Syntax *parse_bindings(Parser *parser)
{
    OpenNode node = open_node(parser);
    parse_block(parser, BLOCK_OF_BINDINGS, parse_binding);
    return close_node(parser, node, SYNTAX_BLOCK);
}

/* `input x at = ...` defines a function called `input`. */
bool at_input(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    if (!token_is(parser->token, "input") || look_ahead(&ahead).kind != TOKEN_NAME)
        return false;
    Token token = look_ahead(&ahead);
    if (token.kind == TOKEN_NAME)
        token = look_ahead(&ahead);
    return token.kind == TOKEN_CAPITALISED || token.kind == TOKEN_LABEL;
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
    if (!at_literal(parser) || token_is(parser->token, "True") || token_is(parser->token, "False"))
        fail_expecting(parser, "a label");
    add_part(parser, parser->failed ? NULL : parse_literal(parser));
    expect(parser, TOKEN_EQUALS, "`=`");
    add_part(parser, parse_input_value(parser));
    return close_named_node(parser, node, SYNTAX_INPUT, name);
}

/* declaration: input | binding */
static Syntax *parse_declaration(Parser *parser)
{
    if (refuses_haskell_declaration(parser))
        return NULL;
    return at_input(parser) ? parse_input(parser) : parse_binding(parser);
}

static void refuse_leftover(Parser *parser)
{
    Token token = parser->token;
    if (token.starts_line && token.kind == TOKEN_NAME) {
        refuse_alignment(parser);
    } else if (fail_expecting(parser, "the end of the definition") &&
               (token.kind == TOKEN_DRAW || token.kind == TOKEN_EQUALS)) {
        report_help(parser->diagnostics, "if this line is a new statement or definition, align it "
                                         "with the others; `<-` works only inside `do`");
    }
}

/* program: block(declaration) */
Syntax *parse_program(Parser *parser)
{
    OpenNode node = open_node(parser);
    parser->whole_program = true;
    parse_block(parser, BLOCK_OF_PROGRAM, parse_declaration);
    if (peek(parser) != TOKEN_END)
        refuse_leftover(parser);
    return close_node(parser, node, SYNTAX_BLOCK);
}

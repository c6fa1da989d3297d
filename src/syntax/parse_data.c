/* `data`, `newtype` and `type`. */
#include "syntax/parser.h"

/* head: CAPITALISED NAME* */
static Syntax *parse_head(Parser *parser)
{
    if (at_context(parser))
        return refuse_construct(parser, parser->token.span, "contexts on `data` types",
                                "leave it out, and put it in the signatures that need it");
    OpenNode node = open_node(parser);
    if (!expect(parser, TOKEN_CAPITALISED, "the name of a type, which starts with a capital"))
        return NULL;
    Symbol *name = token_symbol(parser, parser->previous);
    while (peek(parser) == TOKEN_NAME && !at_word(parser, "deriving"))
        add_part(parser, take_name(parser, SYNTAX_TYPE_VARIABLE));
    if (peek(parser) == TOKEN_WHERE)
        refuse_construct(parser, parser->token.span, "`data ... where` declarations",
                         "write `data T = A Int | B`");
    return close_named_node(parser, node, SYNTAX_TYPE_NAME, name);
}

/* field-types: NAME (',' NAME)* '::' type */
static void parse_field_types(Parser *parser)
{
    size_t first = parser->pending.count;
    do {
        if (peek(parser) == TOKEN_NAME)
            add_part(parser, take_name(parser, SYNTAX_FIELD));
        else
            fail_expecting(parser, "the name of a field, which starts with a lower-case letter");
    } while (accept(parser, TOKEN_COMMA));
    if (!accept(parser, TOKEN_HAS_TYPE) && fail_expecting(parser, "`::`"))
        report_help(parser->diagnostics, "a field is declared as in `{age :: Int}`");
    Syntax *type = nested(parser, parse_type);
    if (peek(parser) == TOKEN_HAS_TYPE)
        fail_at(parser, parser->previous.span, "a `,` is missing before this field");
    for (size_t i = first; type && i < parser->pending.count; i++) {
        Syntax *name = parser->pending.items[i];
        Syntax *field =
            make_node(parser, SYNTAX_FIELD, span_between(name->span, type->span), &type, 1);
        if (!field)
            return;
        field->name = name->name;
        parser->pending.items[i] = field;
    }
}

/* record-type: '{' (field-types (',' field-types)*)? '}' */
static void parse_record_type(Parser *parser)
{
    Token opening = advance(parser);
    uint32_t outer = parser->indent;
    parser->indent = 0;
    if (peek(parser) != TOKEN_CLOSE_BRACE) {
        do
            parse_field_types(parser);
        while (accept(parser, TOKEN_COMMA));
    }
    expect_closing(parser, opening, TOKEN_CLOSE_BRACE, "`,` or `}`");
    parser->indent = outer;
}

/* infix-constructor: applied-type constructor-operator applied-type, after its first type */
static Syntax *parse_infix_constructor(Parser *parser, OpenNode node, Syntax *left)
{
    add_part(parser, left);
    if (!at_constructor_operator(parser))
        refuse_with_help(
            parser, node.start, "a constructor starts with a capital letter",
            "as in `data Shape = Circle Int | Dot`; a synonym is declared with `type`");
    const Syntax *name = parser->failed ? NULL : parse_operator(parser);
    if (name && strcmp(name->name->text, ":") == 0)
        refuse_with_help(parser, name->span, "`:` is the constructor of lists",
                         "choose another that starts with a colon, such as `:>`");
    add_part(parser, parse_applied_type(parser));
    Syntax *constructor =
        close_named_node(parser, node, SYNTAX_CONSTRUCTOR, name ? name->name : NULL);
    if (constructor)
        constructor->infix = true;
    return constructor;
}

static Symbol *parse_constructor_name(Parser *parser)
{
    Token first = advance(parser);
    if (first.kind == TOKEN_CAPITALISED)
        return token_symbol(parser, first);
    const Syntax *name = parse_enclosed_name(parser, first.span);
    if (name && *name->name->text == ':' && name->name->text[1])
        return name->name;
    fail_at(parser, first.span,
            "a constructor that is an operator starts with a colon, as `:+` does");
    return NULL;
}

/* constructor: (CAPITALISED | '(' OPERATOR ')') (type-atom* | record-type) | infix-constructor */
static Syntax *parse_constructor(Parser *parser)
{
    OpenNode node = open_node(parser);
    if (at_boolean(parser))
        fail_at(parser, node.start, "`True` and `False` belong to Bool; choose another name");
    if (!at_type_atom(parser) && fail_expecting(parser, "a constructor"))
        report_help(parser->diagnostics, "as in `data Shape = Dot | Circle {radius :: Int}`");
    bool enclosed =
        peek(parser) == TOKEN_OPEN_PAREN &&
        (kind_after_next(parser) == TOKEN_OPERATOR || kind_after_next(parser) == TOKEN_ASSIGN);
    if (!enclosed && peek(parser) != TOKEN_CAPITALISED)
        return parse_infix_constructor(parser, node, parse_type_atom(parser));
    Symbol *name = parse_constructor_name(parser);
    if (peek(parser) == TOKEN_OPEN_BRACE) {
        parse_record_type(parser);
    } else {
        while (at_type_atom(parser))
            add_part(parser, parse_type_atom(parser));
        if (!enclosed && at_constructor_operator(parser))
            return parse_infix_constructor(parser, node,
                                           close_named_node(parser, node, SYNTAX_TYPE_NAME, name));
    }
    return close_named_node(parser, node, SYNTAX_CONSTRUCTOR, name);
}

/* deriving: ('deriving' (CAPITALISED | '(' (CAPITALISED (',' CAPITALISED)*)? ')'))? */
static Syntax *parse_deriving(Parser *parser)
{
    OpenNode node = open_node(parser);
    if (!at_word(parser, "deriving")) {
        node.start = parser->previous.span;
        return close_node(parser, node, SYNTAX_DERIVING);
    }
    advance(parser);
    Token opening = parser->token;
    bool listed = accept(parser, TOKEN_OPEN_PAREN);
    if (!listed || peek(parser) != TOKEN_CLOSE_PAREN) {
        do {
            if (peek(parser) == TOKEN_CAPITALISED)
                add_part(parser, take_name(parser, SYNTAX_TYPE_NAME));
            else
                fail_expecting(parser, "a class, such as `Show`");
        } while (listed && accept(parser, TOKEN_COMMA));
    }
    if (listed)
        expect_closing(parser, opening, TOKEN_CLOSE_PAREN, "`,` or `)`");
    else if (peek(parser) == TOKEN_COMMA || peek(parser) == TOKEN_CAPITALISED)
        refuse_with_help(parser, parser->token.span, "several classes need parentheses",
                         "write `deriving (Eq, Show)`");
    return close_node(parser, node, SYNTAX_DERIVING);
}

/* constructors: '=' constructor ('|' constructor)* */
static void parse_constructors(Parser *parser)
{
    if (accept(parser, TOKEN_EQUALS)) {
        do
            add_part(parser, parse_constructor(parser));
        while (accept(parser, TOKEN_BAR));
        if (peek(parser) == TOKEN_COMMA || at_word(parser, "||"))
            fail_at(parser, parser->token.span, "constructors are separated by `|`");
    } else if (peek(parser) == TOKEN_OPEN_BRACE || peek(parser) == TOKEN_CAPITALISED) {
        refuse_with_help(parser, parser->token.span, "expected `=` and a constructor",
                         "as in `data Point = Point {x :: Int, y :: Int}`");
    }
}

/* type-declaration: 'type' head '=' type | ('data' | 'newtype') head constructors? deriving */
Syntax *parse_type_declaration(Parser *parser)
{
    OpenNode node = open_node(parser);
    bool is_synonym = at_word(parser, "type"), is_newtype = at_word(parser, "newtype");
    advance(parser);
    Syntax *head = parse_head(parser);
    Symbol *name = add_part(parser, head) ? head->name : NULL;
    parser->in_data = true;
    if (is_synonym) {
        expect(parser, TOKEN_EQUALS, "`=`");
        add_part(parser, parse_type(parser));
        if (peek(parser) == TOKEN_BAR || peek(parser) == TOKEN_OPEN_BRACE ||
            at_word(parser, "deriving"))
            refuse_with_help(parser, parser->token.span, "`type` only gives a type another name",
                             "for a new type with constructors, write `data`");
    } else {
        parse_constructors(parser);
        add_part(parser, parse_deriving(parser));
    }
    parser->in_data = false;
    Syntax *declared =
        close_named_node(parser, node, is_synonym ? SYNTAX_SYNONYM : SYNTAX_DATA, name);
    if (declared && is_newtype && (declared->count != 3 || declared->parts[1]->count != 1))
        return refuse_with_help(parser, node.start,
                                "a `newtype` has one constructor, with one field", "write `data`");
    return is_synonym ? declared : syntax_spelt(declared, is_newtype ? "newtype" : "data");
}

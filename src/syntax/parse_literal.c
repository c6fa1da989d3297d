#include "syntax/escapes.h"
#include "syntax/parser.h"

Syntax *parse_integer(Parser *parser, Span start, bool negative)
{
    Token token = advance(parser);
    Span span = span_between(start, token.span);
    uint64_t magnitude = 0, most = (uint64_t)INT64_MAX + negative;
    const char *text = token_text(&token);
    uint32_t size = token.span.end - token.span.start;
    unsigned base = size > 2 ? base_of(text[1]) : 10;
    for (uint32_t i = base == 10 ? 0 : 2; i < size; i++) {
        unsigned digit = digit_value(text[i]);
        if (magnitude > (most - digit) / base) {
            fail_at(parser, span, "this number does not fit in a 64-bit Int");
            return NULL;
        }
        magnitude = magnitude * base + digit;
    }
    int64_t number = negative && magnitude ? -(int64_t)(magnitude - 1) - 1 : (int64_t)magnitude;
    return syntax_literal(parser->arena, span, (Literal){LITERAL_INT, number, NULL});
}

/* The lexer has checked the escapes, and none is shorter than the character it stands for. */
static void remove_quotes(char *text)
{
    for (const char *from = text + 1; *from != '"';) {
        CodePoint character;
        from += read_quoted(from, &character);
        if (character != NO_CHARACTER)
            text += character_write(text, character);
    }
    *text = '\0';
}

bool at_literal(const Parser *parser)
{
    TokenKind kind = peek(parser);
    return kind == TOKEN_INTEGER || kind == TOKEN_STRING || kind == TOKEN_CAPITALISED ||
           kind == TOKEN_LABEL || kind == TOKEN_CHARACTER ||
           (kind == TOKEN_AT && token_text(&parser->token)[1] == '[');
}

bool at_boolean(const Parser *parser)
{
    const char *text = token_text(&parser->token), *word = *text == 'T' ? "True" : "False";
    return peek(parser) == TOKEN_CAPITALISED && name_length(text) == strlen(word) &&
           memcmp(text, word, strlen(word)) == 0;
}

static Syntax *parse_character(Parser *parser)
{
    Token token = advance(parser);
    CodePoint character;
    read_quoted(token_text(&token) + 1, &character);
    return syntax_literal(parser->arena, token.span, (Literal){LITERAL_CHAR, character, NULL});
}

/* literal: INTEGER | CHARACTER | STRING | 'True' | 'False' | CAPITALISED | LABEL */
Syntax *parse_literal(Parser *parser)
{
    if (peek(parser) == TOKEN_INTEGER)
        return parse_integer(parser, parser->token.span, false);
    if (peek(parser) == TOKEN_CHARACTER)
        return parse_character(parser);
    if (peek(parser) == TOKEN_AT)
        parser->token = lexer_label_at(&parser->lexer, parser->token);
    if (peek(parser) == TOKEN_MISTAKE) {
        fail_expecting(parser, "a label");
        return NULL;
    }
    bool boolean = at_boolean(parser);
    Token token = advance(parser);
    Span span = token.span;
    if (boolean)
        return syntax_literal(parser->arena, span,
                              (Literal){LITERAL_BOOL, *token_text(&token) == 'T', NULL});
    char *text = arena_copy(parser->arena, span.source->text + span.start, span.end - span.start);
    if (!text)
        return NULL;
    if (token.kind == TOKEN_STRING)
        remove_quotes(text);
    LiteralKind kind = token.kind == TOKEN_STRING ? LITERAL_STRING : LITERAL_LABEL;
    return syntax_literal(parser->arena, span, (Literal){kind, 0, text});
}

/* constant: CAPITALISED | literal; the resolver tells constructors from labels */
Syntax *parse_constant(Parser *parser)
{
    return peek(parser) == TOKEN_CAPITALISED && !at_boolean(parser) ? take_name(parser, SYNTAX_NAME)
                                                                    : parse_literal(parser);
}

/* scalar: '-'? INTEGER | STRING | 'True' | 'False' | '(' scalar? ')' */
static Syntax *parse_scalar(Parser *parser)
{
    Token first = parser->token;
    if (accept(parser, TOKEN_OPEN_PAREN)) {
        if (accept(parser, TOKEN_CLOSE_PAREN))
            return syntax_literal(parser->arena, span_between(first.span, parser->previous.span),
                                  (Literal){.kind = LITERAL_UNIT});
        Syntax *value = nested(parser, parse_scalar);
        return expect_closing(parser, first, TOKEN_CLOSE_PAREN, "`)`") ? value : NULL;
    }
    bool negative = token_is(first, "-") && accept(parser, TOKEN_OPERATOR);
    if (peek(parser) == TOKEN_INTEGER)
        return parse_integer(parser, first.span, negative);
    if (!negative && (peek(parser) == TOKEN_STRING || at_boolean(parser)))
        return parse_literal(parser);
    fail_expecting(parser, negative ? "a number" : "a Bool, Int or String literal");
    return NULL;
}

/* The first part that would need evaluating, or NULL. Marks the others as constant. */
static const Syntax *find_computation(Syntax *value)
{
    switch (value->kind) {
    case SYNTAX_NAME:
        return is_constructor_name(value->name->text) ? NULL : value;
    case SYNTAX_NEGATE:
        return value->parts[0]->kind == SYNTAX_LITERAL && value->parts[0]->ungrouped ? NULL : value;
    case SYNTAX_APPLY:
        if (value->parts[0]->kind != SYNTAX_NAME)
            return value;
        break;
    case SYNTAX_OPERATION:
    case SYNTAX_LITERAL:
    case SYNTAX_TUPLE:
    case SYNTAX_LIST:
    case SYNTAX_RECORD:
    case SYNTAX_FIELD:
        break;
    default:
        return value;
    }
    value->constant = true;
    const Syntax *found = NULL;
    for (size_t i = 0; !found && i < value->count; i++)
        found = find_computation(value->parts[i]);
    return found;
}

/* input-value: an expression of literals, constructors, tuples and lists; in .imp, a scalar */
Syntax *parse_input_value(Parser *parser)
{
    if (parser->habits)
        return parse_scalar(parser);
    Syntax *value = parse_expression(parser);
    const Syntax *found = value ? find_computation(value) : NULL;
    if (!found)
        return value;
    return refuse_with_help(
        parser, found->span, "an input's value is a literal, and this is not one",
        found->kind == SYNTAX_ANNOTATED
            ? "give the input a signature of its own, as in `xs :: Labeled [Int]`"
            : "write it out with numbers, strings, constructors, tuples and lists");
}

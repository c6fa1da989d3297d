#include "eval/edits/parser.h"

/* The end of the line ends an edit. */
TokenKind edit_next_kind(const EditParser *parser)
{
    return parser->failed || parser->token.starts_line ? TOKEN_END : parser->token.kind;
}

Token edit_take_token(EditParser *parser)
{
    parser->previous = parser->token;
    parser->token = lexer_next(&parser->lexer);
    /* `#` starts a comment here, as `--` does in the lexer. */
    while (parser->token.kind != TOKEN_END && *token_text(&parser->token) == '#') {
        parser->lexer.at =
            parser->token.span.start + (uint32_t)strcspn(token_text(&parser->token), "\n");
        parser->token = lexer_next(&parser->lexer);
    }
    if (parser->token.kind == TOKEN_AT)
        parser->token = lexer_label_at(&parser->lexer, parser->token);
    return parser->previous;
}

bool token_is_word(Token token, const char *word)
{
    size_t length = token.span.end - token.span.start;
    return (token.meaning && strcmp(token.meaning, word) == 0) ||
           (strlen(word) == length && memcmp(token_text(&token), word, length) == 0);
}

bool edit_take_word(EditParser *parser, const char *word)
{
    if (edit_next_kind(parser) == TOKEN_END || !token_is_word(parser->token, word))
        return false;
    edit_take_token(parser);
    return true;
}

bool edit_fail(EditParser *parser, Span span, const char *format, ...)
{
    if (parser->failed)
        return false;
    va_list arguments;
    va_start(arguments, format);
    report_error_list(parser->diagnostics, span, format, arguments);
    va_end(arguments);
    return parser->failed = true;
}

bool edit_fail_wanting(EditParser *parser, const char *what)
{
    Span after = parser->previous.span;
    after.start = after.end;
    if (edit_next_kind(parser) == TOKEN_END)
        return edit_fail(parser, after, "expected %s after `%s`", what,
                         span_excerpt(parser->previous.span).text);
    return edit_fail(parser, parser->token.span, "expected %s, but found `%s`", what,
                     span_excerpt(parser->token.span).text);
}

void edit_expect_word(EditParser *parser, const char *word, const char *what)
{
    if (!edit_take_word(parser, word))
        edit_fail_wanting(parser, what);
}

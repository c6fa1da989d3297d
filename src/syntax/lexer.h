/* Splits .lio and .imp source into tokens. A lexer is a plain value: copy it to look ahead. */
#ifndef LIOFS_SYNTAX_LEXER_H
#define LIOFS_SYNTAX_LEXER_H

#include "base/source.h"

#define QUALIFIER "Prelude."

typedef enum {
    TOKEN_END,
    TOKEN_MISTAKE,
    TOKEN_OFFSIDE, /* never lexed: what the layout rule makes of a token that ends an item */
    TOKEN_PRAGMA,

    TOKEN_NAME,
    TOKEN_QUALIFIED_NAME,
    TOKEN_CAPITALISED,
    TOKEN_LABEL,
    TOKEN_INTEGER,
    TOKEN_STRING,
    TOKEN_CHARACTER,
    TOKEN_OPERATOR,
    TOKEN_WILDCARD,

    TOKEN_IF,
    TOKEN_THEN,
    TOKEN_ELSE,
    TOKEN_DO,
    TOKEN_LET,
    TOKEN_IN,
    TOKEN_WHERE,
    TOKEN_CASE,
    TOKEN_OF,
    TOKEN_DATA,

    TOKEN_OPEN_PAREN,
    TOKEN_CLOSE_PAREN,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_BACKTICK,
    TOKEN_LAMBDA,
    TOKEN_EQUALS,
    TOKEN_ARROW,
    TOKEN_DRAW,
    TOKEN_HAS_TYPE,
    TOKEN_IMPLIES,
    TOKEN_ASSIGN,
    TOKEN_BAR,
    TOKEN_DOTS,
    TOKEN_AT, /* also that of a label which touches a name, since `xs@[x]` may be a pattern */
    TOKEN_TILDE,
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
    uint32_t column;
    bool starts_line;
    bool qualified;       /* written after `Prelude.` */
    const char *spelling; /* if it is one of the paper's symbols */
    const char *meaning;  /* the name that such a symbol stands for, or what a mistake is */
} Token;

typedef struct {
    const Source *source;
    uint32_t at, column;
    uint32_t arrow_comment; /* where the last `-->` that follows code on its line is, or 0 */
    bool at_line_start;
} Lexer;

Lexer lexer_new(const Source *source);
Token lexer_next(Lexer *lexer);
/* Passes blank space and comments, as lexer_next first does. */
void lexer_skip_space(Lexer *lexer);
/* Reads the newest token, a TOKEN_AT, again as the start of a label. */
Token lexer_label_at(Lexer *lexer, Token at);

/* Its text, from after any qualifier. */
static inline const char *token_text(const Token *token)
{
    return token->span.source->text + token->span.start +
           (token->qualified ? sizeof QUALIFIER - 1 : 0);
}

#endif

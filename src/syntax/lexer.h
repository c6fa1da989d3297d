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
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
    uint32_t column;
    bool starts_line;
    const char *spelling; /* if it is one of the paper's symbols */
    const char *meaning;  /* the name that such a symbol stands for, or what a mistake is */
} Token;

typedef struct {
    const Source *source;
    uint32_t at, column;
    bool at_line_start;
} Lexer;

Lexer lexer_new(const Source *source);
Token lexer_next(Lexer *lexer);

#endif

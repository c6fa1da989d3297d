/* What the parsers of edits and of their formulas share. They read the tokens of .lio. */
#ifndef LIOFS_EVAL_EDITS_PARSER_H
#define LIOFS_EVAL_EDITS_PARSER_H

#include "eval/edits/edit.h"
#include "syntax/lexer.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Lexer lexer;
    Token token, previous;
    Rule rule;
    unsigned names, parts, operands;
    bool failed;
} EditParser;

/* parser.c */
TokenKind edit_next_kind(const EditParser *parser);
Token edit_take_token(EditParser *parser);
bool token_is_word(Token token, const char *word);
bool edit_take_word(EditParser *parser, const char *word);
void edit_expect_word(EditParser *parser, const char *word, const char *what);
/* These are true the first time, so that notes may follow. */
bool edit_fail(EditParser *parser, Span span, const char *format, ...) PRINTF_LIKE(3);
bool edit_fail_wanting(EditParser *parser, const char *what);

/* parse_formula.c. A premise or a label; NULL after a mistake. */
const EditFormula *parse_edit_formula(EditParser *parser, bool is_premise);

#endif

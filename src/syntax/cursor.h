/* What the productions of the parsers share: the current token, errors, and making nodes.
 *
 * A production returns NULL after a failure. From then on every token is TOKEN_END, so loops stop
 * and only the first mistake is reported. */
#ifndef LIOFS_SYNTAX_CURSOR_H
#define LIOFS_SYNTAX_CURSOR_H

#include "base/diagnostic.h"
#include "syntax/lexer.h"
#include "syntax/tree.h"

typedef struct {
    Span lattice; /* the spec, or nowhere */
    Span auto_upgrade;
    Span clearance, start; /* the labels */
} Pragmas;

typedef struct Parser {
    Arena *arena;
    Symbols *symbols;
    Diagnostics *diagnostics;
    /* The operands of operators are where .lio and .imp expressions differ. */
    Syntax *(*operand)(struct Parser *parser);
    const struct Habit *habits; /* to look for after a failure; NULL for those of .lio */
    bool in_data;               /* where `deriving` is a keyword */
    bool whole_program;         /* and not statements typed at a prompt */
    bool is_transient;          /* new names then live in `arena`, and are not interned */
    Pragmas pragmas;

    Lexer lexer;
    Token token, previous;
    uint32_t indent;     /* a line that starts in or before this column ends the current item */
    uint32_t item_start; /* but for the token here, which begins it */
    unsigned depth;
    bool failed;
    SyntaxList pending; /* the parts of nodes that are still being read */
} Parser;

/* The first four fields must be set. */
void parser_start(Parser *parser, const Source *source);
/* Returns `result` if the whole source was read without a mistake. */
Syntax *parser_finish(Parser *parser, Syntax *result);

TokenKind peek(const Parser *parser);
/* The token after those that `ahead`, a copy of the parser's lexer, has given. */
Token look_ahead(Lexer *ahead);
Token advance(Parser *parser);
bool accept(Parser *parser, TokenKind kind);
/* Of a name that is not reserved, or an operator. */
bool at_word(const Parser *parser, const char *text);
TokenKind kind_after_next(const Parser *parser);
bool token_is(Token token, const char *text);
Symbol *token_symbol(Parser *parser, Token token);

/* Each is true if it reported the mistake, so that notes may follow. A likelier cause from
 * habits.h is reported in its place. */
bool fail_at(Parser *parser, Span span, const char *format, ...) PRINTF_LIKE(3);
bool fail_expecting(Parser *parser, const char *what);
/* These two return NULL. */
Syntax *refuse_with_help(Parser *parser, Span span, const char *cause, const char *help);
Syntax *refuse_construct(Parser *parser, Span span, const char *construct, const char *instead);
bool expect(Parser *parser, TokenKind kind, const char *what);
bool expect_closing(Parser *parser, Token opening, TokenKind kind, const char *what);

/* Runs a production one level deeper, within the nesting limit. */
Syntax *nested(Parser *parser, Syntax *(*production)(Parser *));
bool descend(Parser *parser);

/* A node is read by opening it, adding its parts, and closing it over the tokens since. */
typedef struct {
    size_t first_part;
    Span start;
} OpenNode;

OpenNode open_node(const Parser *parser);
bool add_part(Parser *parser, Syntax *part);
Syntax *close_node(Parser *parser, OpenNode node, SyntaxKind kind);
Syntax *close_named_node(Parser *parser, OpenNode node, SyntaxKind kind, Symbol *name);
/* A node of parts that were read earlier. */
Syntax *make_node(Parser *parser, SyntaxKind kind, Span span, Syntax *const *parts, size_t count);
/* A leaf for the current token, which is a name or an operator. */
Syntax *take_name(Parser *parser, SyntaxKind kind);

#endif

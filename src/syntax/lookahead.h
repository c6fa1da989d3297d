/* What starts here? The questions that one token does not answer.
 *
 * No search passes a keyword, a `|` or a `;`, and only those lead to a place where the same
 * question is asked again. So looking ahead takes linear time in all. */
#ifndef LIOFS_SYNTAX_LOOKAHEAD_H
#define LIOFS_SYNTAX_LOOKAHEAD_H

#include "syntax/cursor.h"

/* A clause, a pattern binding, a signature or a fixity, and not a statement. */
bool at_binding(const Parser *parser);
bool at_privilege(const Parser *parser);
bool starts_binding(Token token, Lexer ahead);
/* What only the top level has besides inputs, such as `data`, `type` and `import`; or a fixity. */
bool at_declaration(const Parser *parser);
bool at_type_declaration(const Parser *parser);
/* `word` as Haskell's keyword, as in `import Data.List`, and not as the name of a function. */
bool at_header(const Parser *parser, const char *word);
bool at_fixity(const Parser *parser);
bool at_signature(const Parser *parser);
/* `(op)` for an operator that is no constructor. */
bool at_enclosed_operator(const Parser *parser);
/* `(f . g) x =` */
bool at_nested_left_side(const Parser *parser);
/* `pattern ->` */
bool starts_alternative(Token token, Lexer ahead);
/* `pattern <-` */
bool at_draw(const Parser *parser);
/* `{ name =`, which no bag starts with. */
bool at_fields(const Parser *parser);
/* `Eq a =>` */
bool at_context(const Parser *parser);

bool starts_pattern_atom(TokenKind kind);

#endif

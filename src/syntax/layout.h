/* Haskell's layout rule. The parser applies it, because only the parser knows when a token cannot
 * continue a block. */
#ifndef LIOFS_SYNTAX_LAYOUT_H
#define LIOFS_SYNTAX_LAYOUT_H

#include "syntax/lookahead.h"

typedef enum {
    BLOCK_OF_STATEMENTS,
    BLOCK_OF_BINDINGS,
    BLOCK_OF_PROGRAM,
} BlockKind;

/* Adds the items of a block, in braces or laid out, to the open node. An item that is several
 * nodes adds all but its last itself, and one that is none gives NULL. */
bool parse_block(Parser *parser, BlockKind kind, Syntax *(*item)(Parser *));
/* Fails because the line at the cursor fits no open block. */
void refuse_alignment(Parser *parser);
/* `then`, `else` and `in` may stand in the column of the statement that they continue. */
bool accept_continuation(Parser *parser, TokenKind kind);

#endif

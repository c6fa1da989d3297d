/* Edits of the loaded draft that keep its comments and layout, and the choice of those to try. */
#ifndef LIOFS_TEACH_MEND_EDITOR_H
#define LIOFS_TEACH_MEND_EDITOR_H

#include "teach/mend/survey.h"

/* The splices last only for the call. False if no more are wanted. */
typedef bool (*Offer)(void *context, const Splice *splices, size_t count);

typedef struct {
    Survey survey;
    VECTOR(Splice) splices; /* of the edit that is being made */
    Offer offer;
    void *context;
    bool has_enough;
} Editor;

/* editor.c. Text that these return lasts as long as the editor, and is empty if memory ran out. */
const char *edit_text(Editor *editor, const char *format, ...) PRINTF_LIKE(2);
const char *edit_label(Editor *editor, Label label);
/* `name`, or `Prelude.name` if the program has taken that. */
const char *edit_standard(Editor *editor, const Spot *spot, const char *name);
/* Within a line. A layout block that it moves is moved whole. */
void edit_replace(Editor *editor, Stretch old, const char *text);
void edit_insert(Editor *editor, uint32_t at, const char *text);
/* Puts `text` before some statements of a layout block, and lines them all up after it. */
void edit_hang(Editor *editor, const Syntax *block, Stretch stretch, const char *text);
/* A statement before number `index` of a block. */
void edit_add_statement(Editor *editor, const Syntax *block, size_t index, const char *statement);
void edit_remove_statement(Editor *editor, const Spot *spot);
/* Puts a statement of one line, with its comments, before another. False, with nothing done, if
 * either shares its line with other code. */
bool edit_move_lines(Editor *editor, const Spot *from, const Spot *to);
/* Offers the edit, and starts another. */
void edit_offer(Editor *editor);

bool has_braces(const Editor *editor, const Syntax *block);
bool ends_line(const Editor *editor, uint32_t offset);
bool is_one_line(const Editor *editor, Stretch stretch);

/* propose.c: offers the edits that might get past `fault`, the most natural first, and returns the
 * work that took. With `widely`, also blunt ones. */
uint64_t propose_edits(Program *program, const Fault *fault, bool widely, Offer offer,
                       void *context);

/* enclose.c */
void propose_blocks(Editor *editor, const Fault *fault, const Rise *rise);
void propose_scopes(Editor *editor, Span swept_at);

/* propose.c: of kind TYPE_VARIABLE if it is not known. */
TypeKind kind_of_binder(const Program *program, const Binder *binder);

#endif

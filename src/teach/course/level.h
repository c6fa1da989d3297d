/* A level: a program whose opening comments set a task. docs/teaching.md describes the format. */
#ifndef LIOFS_TEACH_COURSE_LEVEL_H
#define LIOFS_TEACH_COURSE_LEVEL_H

#include "base/sink.h"
#include "eval/wrong/variants.h"
#include "lattice/catalog.h"
#include "liofs/course.h"

typedef enum { LEVEL_ATTACK, LEVEL_MEND_PROGRAM, LEVEL_MEND_RULE, LEVEL_KIND_COUNT } LevelKind;

typedef enum {
    KEY_LEVEL,
    KEY_KIND,
    KEY_TASK,
    KEY_VARIANT,
    KEY_ABOUT,
    KEY_RULE,
    KEY_CELLS,
    KEY_DEPTH,
    KEY_CASE,
    KEY_EXPECT,
    KEY_HINT,
    KEY_DIRECTIVE, /* of `liofs test` */
    KEY_COUNT,
} LevelKey;

/* A comment of the head, with the lines that continue it. */
typedef struct {
    LevelKey key;
    const char *text;
    Span span; /* of the text on its first line */
} LevelField;

/* The inputs of one run, and what it must output. */
typedef struct {
    const LevelField *inputs;
    const LevelField *outputs;
    size_t output_count;
} LevelCase;

/* The first five fields must be set, and the rest zero. */
typedef struct {
    Arena arena;
    Diagnostics *diagnostics;
    const Catalog *catalog;
    liofs_options options; /* of the caller */
    liofs_file file;

    const Source *source;
    VECTOR(LevelField) fields;
    VECTOR(LevelCase) cases;
    const char *program; /* all that follows the head */
    LevelKind kind;
    const char *variants; /* with commas between; NULL if there is none */
    const char *edit_text;
    Edits *edits; /* of the rules and the variants */
    unsigned cells, depth;
    const char *lattice, *public_label;
} Level;

extern const char *const LEVEL_KINDS[LEVEL_KIND_COUNT];

/* --- read_level.c --- */

/* Reports what is wrong, unless memory ran out. The level must be freed either way. */
bool level_read(Level *level);
void level_free(Level *level);
/* The field of that key with that number, from 0; or NULL. */
const LevelField *level_field(const Level *level, LevelKey key, size_t number);
/* Copies the next NAME=LITERAL of a case, as two strings, and returns the literal; NULL if it has
 * no `=`. */
const char *take_setting(const char **settings, Buffer *name);

/* --- settle_level.c --- */

/* Makes sense of the fields, and checks them against the program. */
bool level_settle(Level *level);
/* RULE_COUNT if there is none of that name. */
Rule rule_named(const char *name);

/* --- show_level.c --- */

void level_write(const Level *level, Sink *sink, bool as_json);
bool level_write_hint(const Level *level, size_t number, Sink *sink, bool as_json);

/* --- check_answer.c --- */

/* Writes the verdict, and returns whether the answer has won. */
bool level_check(Level *level, liofs_file answer, Sink *sink, bool as_json);

#endif

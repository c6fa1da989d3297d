/* A loaded program, and the passes that take source text to it. A program does not change when it
 * runs, so it can be run many times. */
#ifndef LIOFS_CORE_PROGRAM_H
#define LIOFS_CORE_PROGRAM_H

#include "core/code.h"
#include "core/extensions.h"
#include "lattice/catalog.h"
#include "liofs/liofs.h"
#include "syntax/builder.h"
#include "syntax/cursor.h"
#include "types/checker.h"

typedef struct {
    const Binder *binder;
    Label label;
    Syntax *value; /* a resolved constant expression */
    bool was_set;
} Input;

typedef struct {
    const Binder *binder;
    Label label;
} Privilege;

typedef struct {
    Memory *memory;
    Diagnostics *diagnostics;
    const Catalog *catalog;
    Arena lasting; /* the prelude */
    Arena arena;   /* the user's code */
    Symbols symbols;
    const Binder *last_of_prelude;
    uint32_t prelude_slots, slot_count; /* a slot for each global, input and privilege */

    Lattice *lattice;
    const char *lattice_spec;
    Span auto_upgrade_pragma;
    Label start, clearance;         /* of the first thread; NO_LABEL is no bound */
    Span start_or_clearance_pragma; /* nowhere if options set them */
    bool auto_upgrade, sets_start_or_clearance;

    Source *source;
    Source *task; /* whose pragmas, inputs and privileges replace those of `source`; or NULL */
    Syntax *declarations;
    /* Of an .imp program, whose translation `declarations` is. The inputs are the first variables.
     */
    const Syntax *statements, *variables;
    const Code *main;
    Type *main_type; /* NULL if the program was not checked */
    bool has_lists;
    /* As in Resolver; but nothing is ambiguous in a program that has a pattern. */
    bool prefers_labels;
    const Syntax *ambiguous;
    VECTOR(Input) inputs;
    const Syntax *first_use[BUILTIN_COUNT];
    VECTOR(Privilege) privileges;
    Extensions extensions;
    Span first_extended[EXTENSION_COUNT]; /* where each is first used; nowhere for an option */
} Program;

/* What takes the place of the pragmas. */
typedef struct {
    const char *lattice;
    liofs_switch auto_upgrade;
    const char *clearance, *start;
} Overrides;

/* Functions here report what goes wrong to the diagnostics, unless it is that memory ran out.
 * A program must not be moved once it is started, and must be freed even if that fails. */
bool program_start(Program *program, Memory *memory, Diagnostics *diagnostics,
                   const Catalog *catalog);
void program_free(Program *program);
/* Keeps the prelude and the lattice. */
void program_forget_declarations(Program *program);

Source *program_add_source(Program *program, const char *name, const void *bytes, size_t size);
Parser program_parser(Program *program);
Checker program_checker(Program *program);
Builder program_builder(Program *program);
bool program_open_lattice(Program *program, const char *spec, Span place);
bool program_obey_pragmas(Program *program, Pragmas pragmas, Overrides overrides);

/* Resolves, checks and lowers a block, and leaves its names in scope. */
bool program_declare(Program *program, Syntax *block);
/* The same for a whole program, which needs a `main`. */
bool program_complete(Program *program, Syntax *block);
/* For generated programs and translations, which are well typed by construction. */
bool program_complete_unchecked(Program *program, Syntax *block);
bool program_resolve(Program *program, Syntax *expression);
bool program_keeps_threads_apart(Program *program);
bool program_load(Program *program, Source *source, Overrides overrides);

/* task.c: parses the program's `source`, as an answer to its `task` if it has one. */
typedef Syntax *(*SourceParser)(Program *program, const Source *source, Pragmas *pragmas);
Syntax *program_parse(Program *program, SourceParser parse, Pragmas *pragmas);

/* lower_program.c. The syntax must be resolved. */
bool program_lower_block(Program *program, const Syntax *block);
const Code *program_lower(Program *program, const Syntax *expression);

/* inputs.c */
bool program_set_input(Program *program, const char *name, const char *literal);
/* Keeps the declared values of inputs above `observer` out of every quotation of the source. */
bool program_hide_inputs(Program *program, Label observer);

/* extensions.c */
void program_note_use(Program *program, Extensions extensions, Span place);
/* privileges.c */
bool program_add_privilege(Program *program, const Syntax *declaration);
/* ↓label under all of the program's privileges together. */
Label program_lowest(const Program *program, Label label);

static inline bool program_uses(const Program *program, Extension extension)
{
    return program->extensions >> extension & 1;
}

/* The first use of forkLIO, lFork or lForkP, or NULL. */
static inline const Syntax *program_first_fork(const Program *program)
{
    const Syntax *const *uses = program->first_use;
    return uses[BUILTIN_FORK]     ? uses[BUILTIN_FORK]
           : uses[BUILTIN_L_FORK] ? uses[BUILTIN_L_FORK]
                                  : uses[BUILTIN_L_FORK_P];
}

static inline bool program_is_concurrent(const Program *program)
{
    return program_first_fork(program) != NULL;
}

#endif

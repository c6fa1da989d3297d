/* Random well-typed programs.
 *
 * Most programs that are merely well typed stop at once, and test nothing. So the generator keeps
 * a guess of the monitor's state, and mostly writes what that guess allows. In half of the programs
 * it sometimes does not, since a missing check can only be found by a program that needs it.
 *
 * Each extension of the language has files of its own, and draws no random number unless its switch
 * in Dialect is on. So a seed keeps its program when an extension is added.
 *
 * C leaves the order of a call's arguments open, so at most one of them may draw a random number.
 */
#ifndef LIOFS_LEAKS_FUZZ_GENERATOR_H
#define LIOFS_LEAKS_FUZZ_GENERATOR_H

#include "base/random.h"
#include "core/program.h"
#include "lattice/sample.h"
#include "liofs/tools.h"

enum { MOST_VARIABLES = 48, MOST_GUESSES = 63, MOST_INPUTS = 3, MOST_PRIVILEGES = 2, TRIES = 4 };
enum { FORM_BITS = 5, DEEPEST_SHAPE = 3, DEEPEST_BLOCK = 4 };

/* A type is a stack of these, FORM_BITS each, the outermost lowest. */
typedef enum {
    FORM_UNIT,
    FORM_BOOL,
    FORM_INT,
    FORM_STRING,
    FORM_LABEL, /* as LiteralKind */
    FORM_REFS,
    FORM_ACTION, /* LIO () */
    FORM_LABELED,
    FORM_REF_FI,
    FORM_REF_FS,
    FORM_LIST, /* the next five are data, which only Dialect.data has */
    FORM_MAYBE,
    FORM_TUPLE, /* (a, Bool, a) */
    FORM_BOX,   /* a declared record */
    FORM_CHAIN, /* a declared recursive type */
    FORM_MVAR,  /* these two need EXTENSION_SYNC */
    FORM_RESULT,
    FORM_COUNT,
} Form;

typedef uint32_t Shape;

/* What is believed of a labeled value or a cell. */
typedef struct Guess {
    Label label, label_on_label;
    struct Guess *content;
    uint64_t bit; /* its place in a scope; 0 unless it is an FS cell */
    bool is_empty;
} Guess;

typedef struct {
    Symbol *name;
    Shape shape;
    Guess *guess; /* of a container; of data, that of one of its elements */
} Variable;

typedef struct {
    Syntax *syntax;
    Shape shape;
    Guess *guess;
} Value;

typedef struct {
    bool concurrent, auto_upgrade;
    bool embeddable; /* no upgradeStore */
    bool data;       /* patterns, lists, tuples and declared types */
    Extensions with;
    bool may_loop; /* some thread may run for ever */
} Dialect;

typedef struct {
    Builder builder;
    Lattice *lattice;
    Labels labels;
    Symbol *names[FORM_COUNT][MOST_VARIABLES], *input_names[MOST_INPUTS];
    Labels privilege_labels;            /* those of `labels` that a privilege can be for */
    Label given_start, given_clearance; /* the program's, when the generator started */

    /* Of the program being written. */
    Random random;
    Dialect dialect;
    unsigned recklessness; /* percent */
    int fuel, depth;
    bool label_is_restored; /* this is inside toLabeled or a child, so reading secrets is cheap */
    Label current, clearance;
    uint64_t scope;
    bool confined;
    Variable variables[MOST_VARIABLES];
    size_t variable_count, input_count; /* the inputs come first */
    Guess guesses[MOST_GUESSES];
    size_t guess_count;
    uint32_t forms_built;      /* a bit for each form of data */
    unsigned extended_percent; /* of statements */
    uint64_t muted;            /* a bit for each kind of those that this program does without */
    Label privileges[MOST_PRIVILEGES];
    size_t privilege_count;
} Generator;

typedef void (*Fill)(Generator *generator);

/* The program must have its lattice. False if memory ran out; it must be freed either way. */
bool generator_start(Generator *generator, Program *program);
void generator_free(Generator *generator);
/* Replaces the program's declarations with new ones, ready to run. Its inputs are all Bool. */
bool generate_program(Generator *generator, Program *program, Dialect dialect, uint64_t seed);

/* --- generator.c, for the statements of extensions --- */

/* NULL if there is no room, or no guess for a container. */
const Variable *declare_variable(Generator *generator, Shape shape, Guess *guess);
const Variable *add_draw(Generator *generator, Syntax *action, Shape shape, Guess *guess);
/* `result`, unless NULL, gets the value that the block returns; otherwise it returns (). */
Syntax *some_block(Generator *generator, Value *result);
/* The same, of what `fill` adds. */
Syntax *filled_block(Generator *generator, Fill fill, Value *result);
void add_read_of(Generator *generator, const Variable *source);
void add_statements(Generator *generator, size_t count);
/* toLabeled, or in a concurrent program forkLIO, around what `fill` adds. */
void add_isolated(Generator *generator, Fill fill);
const Variable *add_container(Generator *generator, Form form, Label label, Value content);

static inline Syntax *named(Generator *generator, const Variable *variable)
{
    return build_name(&generator->builder, variable->name);
}

static inline void add_call(Generator *generator, const char *function, Syntax *const *arguments,
                            size_t count)
{
    build_add(&generator->builder, build_call(&generator->builder, function, arguments, count));
}

/* --- generate_values.c --- */

static inline Form form_of(Shape shape)
{
    return (Form)(shape & ((1U << FORM_BITS) - 1));
}

static inline Shape content_of(Shape shape)
{
    return shape >> FORM_BITS;
}

static inline Shape shape_around(Form form, Shape content)
{
    return content << FORM_BITS | form;
}

static inline bool is_container(Shape shape)
{
    return form_of(shape) >= FORM_LABELED && form_of(shape) <= FORM_REF_FS;
}

static inline const char *reader_of(Form container)
{
    return container == FORM_LABELED  ? "unlabel"
           : container == FORM_REF_FI ? "readRefFI"
                                      : "readRef";
}

static inline bool is_data(Shape shape)
{
    return form_of(shape) >= FORM_LIST && form_of(shape) <= FORM_CHAIN;
}

static inline bool can_be_wrapped(Shape shape)
{
    return shape >> (FORM_BITS * (DEEPEST_SHAPE - 1)) < FORM_LABELED;
}

static inline bool chance(Generator *generator, unsigned percent)
{
    return random_percent(&generator->random, percent);
}

static inline size_t pick(Generator *generator, size_t choices)
{
    return random_below(&generator->random, choices);
}

/* Recent ones are likelier. NULL if there is none. With `exactly` false, only the form counts. */
const Variable *some_variable(Generator *generator, Shape shape, bool exactly);
Label some_label(Generator *generator);
Syntax *base_constant(Generator *generator, Form form);
Syntax *base_expression(Generator *generator, Form form, int depth);
/* A term whose value is `label`. */
Syntax *label_expression(Generator *generator, Label label);
/* Its syntax is NULL if no value of that shape is at hand. */
Value value_of_shape(Generator *generator, Shape shape);
Value some_value(Generator *generator);
/* `reached` gets the cells that the bag is believed to reach. */
Syntax *some_bag(Generator *generator, uint64_t *reached);

/* --- generate_data.c --- */

Form some_data_form(Generator *generator);
/* A variable's, or new; often of labeled values or references, and chosen by a Bool. */
Value some_data(Generator *generator);
/* As value_of_shape. */
Value data_of_shape(Generator *generator, Shape shape);
/* The least data of that form that holds `element`. */
Value data_around(Generator *generator, Form form, Value element);
/* A term of a base form that shows, compares or takes apart some data; or NULL. */
Syntax *expression_on_data(Generator *generator, Form form, int depth);
void add_output_of_data(Generator *generator);
/* Adds the declarations of the types that the program has used. */
void add_data_declarations(Generator *generator);
/* A constructor with its fields, as a term or a pattern. */
Syntax *constructed(Generator *generator, const char *name, Syntax *const *fields, size_t count);
Syntax *record_field(Generator *generator, const char *name, Syntax *part);

/* --- generate_matches.c --- */

/* A `case` whose alternatives are terms of a base form. */
Syntax *case_giving(Generator *generator, Form form, int depth);
/* May decline, and add nothing. */
void add_data_statement(Generator *generator);

/* --- generate_lio.c: what the extensions in Dialect.with share. Each `add_` may decline. --- */

static inline bool writes_with(const Generator *generator, Extension extension)
{
    return generator->dialect.with >> extension & 1;
}

/* After the inputs: chooses the privileges, the first label and the clearance. */
void start_extensions(Generator *generator, Program *program);
void add_extended_statement(Generator *generator);
/* Often ends `main` with one more statement. Gives what that draws, or NULL. */
const Variable *add_last_word(Generator *generator);
/* Reads an input, and does something for only one of its values. */
void fill_with_secret_branch(Generator *generator);
void fill_with_anything(Generator *generator);

/* --- generate_control.c: exceptions and clearance --- */

void add_failure(Generator *generator);
void add_catch(Generator *generator);
void choose_start_and_clearance(Generator *generator, Program *program);
void add_clearance_change(Generator *generator);
void add_clearance_query(Generator *generator);
void add_clearance_block(Generator *generator);
void add_label_change(Generator *generator);
void add_modification(Generator *generator);

/* --- generate_privileges.c --- */

/* A privilege to act with. With none, `name` is NULL. */
typedef struct {
    const char *name;
    Label label;
} Authority;

/* The first input stays a secret under them all. */
void add_privilege_declarations(Generator *generator);
Authority some_authority(Generator *generator, unsigned percent);
Label lowered_by(const Generator *generator, Authority authority, Label label);
/* `plain arguments…`, or `privileged p arguments…`. */
Syntax *call_with(Generator *generator, Authority authority, const char *plain,
                  const char *privileged, Syntax *const *arguments, size_t count);
Label label_for_new_thing_with(Generator *generator, Authority authority);
void add_privileged_read(Generator *generator);
void add_privileged_write(Generator *generator);
void add_privileged_creation(Generator *generator);
void add_relabeling(Generator *generator);
void add_privilege_query(Generator *generator);

/* --- generate_sync.c --- */

void add_new_mvar(Generator *generator);
void add_mvar_use(Generator *generator);
void add_mvar_query(Generator *generator);
void add_mvar_relabel(Generator *generator);
void add_waiting_thread(Generator *generator);
void add_pause(Generator *generator);
void add_future(Generator *generator);
void add_wait(Generator *generator);

/* --- guess.c --- */

/* The part of the guess that neither a child nor a toLabeled block changes for the code after it.
 */
typedef struct {
    Label current, clearance;
    uint64_t scope;
    bool label_is_restored;
} Surroundings;

Surroundings enter_isolation(Generator *generator);
void leave_isolation(Generator *generator, Surroundings outside);
/* `label`, or as much of it as the clearance allows. */
Label within_clearance(Generator *generator, Label label);

static inline bool flows(const Generator *generator, Label from, Label to)
{
    return label_flows(generator->lattice, from, to);
}

static inline Label joined(const Generator *generator, Label one, Label other)
{
    return label_join(generator->lattice, one, other);
}

/* True if `allowed`, and now and then if not. */
bool dares(Generator *generator, bool allowed);
/* A labeled value or a cell that is believed to be in scope, or NULL. */
const Variable *some_container(Generator *generator, Form form);
/* Seldom, if the rise is never undone: that makes the rest of a program secret, and so untested. */
bool may_read(Generator *generator, Label label);
Label label_for_new_thing(Generator *generator);
void guess_upgrade_store(Generator *generator, Label label);
void guess_raise(Generator *generator, Label label);
Guess *new_guess(Generator *generator, Form form, Label label, Guess *content);

#endif

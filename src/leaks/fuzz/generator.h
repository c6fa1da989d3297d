/* Random well-typed programs.
 *
 * Most programs that are merely well typed stop at once, and test nothing. So the generator keeps
 * a guess of the monitor's state, and mostly writes what that guess allows. In half of the programs
 * it sometimes does not, since a missing check can only be found by a program that needs it.
 *
 * C leaves the order of a call's arguments open, so at most one of them may draw a random number.
 */
#ifndef LIOFS_NI_GENERATOR_H
#define LIOFS_NI_GENERATOR_H

#include "base/random.h"
#include "core/program.h"
#include "lattice/sample.h"

enum { MOST_VARIABLES = 48, MOST_GUESSES = 63, MOST_INPUTS = 3, TRIES = 4 };

/* A type is a stack of these, four bits each, the outermost lowest. */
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
    FORM_COUNT,
} Form;

typedef uint32_t Shape;

/* What is believed of a labeled value or a cell. */
typedef struct Guess {
    Label label, label_on_label;
    struct Guess *content;
    uint64_t bit; /* its place in a scope; 0 unless it is an FS cell */
} Guess;

typedef struct {
    Symbol *name;
    Shape shape;
    Guess *guess; /* for the last three forms */
} Variable;

typedef struct {
    Syntax *syntax;
    Shape shape;
    Guess *guess;
} Value;

typedef struct {
    bool concurrent, auto_upgrade;
    bool embeddable; /* no upgradeStore */
} Dialect;

typedef struct {
    Builder builder;
    Lattice *lattice;
    Labels labels;
    Symbol *names[FORM_COUNT][MOST_VARIABLES], *input_names[MOST_INPUTS];

    /* Of the program being written. */
    Random random;
    Dialect dialect;
    unsigned recklessness; /* percent */
    int fuel, depth;
    bool label_is_restored; /* this is inside toLabeled or a child, so reading secrets is cheap */
    Label current;
    uint64_t scope;
    bool confined;
    Variable variables[MOST_VARIABLES];
    size_t variable_count, input_count; /* the inputs come first */
    Guess guesses[MOST_GUESSES];
    size_t guess_count;
} Generator;

/* The program must have its lattice. False if memory ran out; it must be freed either way. */
bool generator_start(Generator *generator, Program *program);
void generator_free(Generator *generator);
/* Replaces the program's declarations with new ones, ready to run. Its inputs are all Bool. */
bool generate_program(Generator *generator, Program *program, Dialect dialect, uint64_t seed);

/* --- generate_values.c --- */

static inline Form form_of(Shape shape)
{
    return (Form)(shape & 15);
}

static inline Shape content_of(Shape shape)
{
    return shape >> 4;
}

static inline Shape shape_around(Form form, Shape content)
{
    return content << 4 | form;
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
Syntax *base_expression(Generator *generator, Form form, int depth);
/* A term whose value is `label`. */
Syntax *label_expression(Generator *generator, Label label);
/* Its syntax is NULL if no value of that shape is at hand. */
Value value_of_shape(Generator *generator, Shape shape);
Value some_value(Generator *generator);
/* `reached` gets the cells that the bag is believed to reach. */
Syntax *some_bag(Generator *generator, uint64_t *reached);

/* --- guess.c --- */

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

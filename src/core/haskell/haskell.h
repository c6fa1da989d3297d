/* Desugaring of what goes beyond the paper's language. docs/haskell.md gives the steps it takes. */
#ifndef LIOFS_CORE_HASKELL_HASKELL_H
#define LIOFS_CORE_HASKELL_HASKELL_H

#include "core/lowering.h"

/* --- sugar.c --- */

/* Any expression that lower.c does not know. */
Code *lower_haskell(Lowering *lowering, const Syntax *term);
/* `otherwise`, or `(.)` and the like. */
Code *lower_sugar_by_itself(Lowering *lowering, const Syntax *name);
/* `rest` is a function if the qualifier is a generator. */
Code *close_in_comprehension(Lowering *lowering, const Syntax *whole, Pending pending,
                             const Code *rest);
/* Resolved syntax that no one wrote. */
Syntax *new_parameter(Lowering *lowering, Span span, Symbol *name);
Syntax *new_use(Lowering *lowering, Span span, Binder *binder);
/* `node`, but with only `count` of its parts, from `first` on. */
const Syntax *slice_of(Lowering *lowering, const Syntax *node, size_t first, size_t count);
/* `body` was lowered under `parameter`, which stands for `value` at no step. */
Code *silent_let(Lowering *lowering, const Syntax *parameter, const Code *value, Code *body);

/* --- patterns.c --- */

typedef struct {
    uint32_t first_child, sibling;
    bool tested;
} PlaceNotes;

typedef struct {
    Lowering *lowering;
    Match *match;
    VECTOR(MatchPlace) places;
    VECTOR(PlaceNotes) notes;
    VECTOR(MatchTest) tests;
    VECTOR(MatchBinding) bindings; /* of the clause at hand */
} Matching;

/* The subjects must be the innermost bindings. If memory runs out, finish_match says so. */
Matching start_match(Lowering *lowering, const Syntax *origin, uint32_t subjects, size_t clauses);
/* Leaves the variables bound, for the caller to lower the body. NULL `patterns` match anything. */
Clause *add_clause(Matching *matching, const Syntax *origin, Syntax *const *patterns);
Match *finish_match(Matching *matching);
/* Once each clause has its body. */
Code *match_code(Lowering *lowering, const Match *match);

typedef struct {
    Binder *binder;
    Code *code; /* matches the innermost binding, and gives the variable */
} Selector;

size_t variables_in(const Syntax *pattern);
/* One for each variable of `pattern`, in the arena. */
Selector *lower_selectors(Lowering *lowering, const Syntax *origin, const Syntax *pattern,
                          size_t *count);

/* --- clauses.c --- */

bool is_function_of_clauses(const Binder *binder);
void name_function_of_clauses(Code *name, const Binder *binder);
Code *lower_clauses(Lowering *lowering, const Syntax *clauses);
Code *lower_case(Lowering *lowering, const Syntax *term);
Code *lower_lambda_with_patterns(Lowering *lowering, const Syntax *lambda);
Code *lower_guards(Lowering *lowering, const Syntax *guards);
Code *lower_bound_value(Lowering *lowering, const Syntax *pattern_binding);
Match *open_draw(Lowering *lowering, const Syntax *draw, Notation notation);
/* Gives a function. */
Code *close_draw(Lowering *lowering, Match *match, const Code *rest);

/* --- let.c --- */

/* How many terms a declaration binds: for a pattern, the whole and each variable. */
uint32_t bindings_of(const Syntax *item);
Code *open_let(Lowering *lowering, const Syntax *origin, Syntax *const *items, size_t count);
Code *close_let(Lowering *lowering, Code *let, const Code *body);
/* Gives its variables their code, and `bindings_of` slots from `slot` on. */
bool lower_global_pattern(Lowering *lowering, const Syntax *binding, uint32_t slot);

/* --- data.c --- */

static inline bool constructs_from(const Syntax *name, size_t arguments)
{
    return name->kind == SYNTAX_NAME && name->binder->kind == BINDER_CONSTRUCTOR &&
           name->binder->constructor->arity == arguments;
}

Code *lower_constructor(Lowering *lowering, const Syntax *name);
/* A tuple, or a constructor with all of its arguments. */
Code *lower_construction(Lowering *lowering, const Syntax *term);
/* Operator number `at` of an operation, which has `left` on its left. */
Code *construct_infix(Lowering *lowering, const Syntax *operation, size_t at, const Code *left);
Code *empty_list(Lowering *lowering, Span span);
Code *cons(Lowering *lowering, Span span, const Code *head, const Code *tail);
Code *lower_list(Lowering *lowering, const Syntax *list);
Code *lower_record(Lowering *lowering, const Syntax *record);
Code *lower_update(Lowering *lowering, const Syntax *update);
Code *lower_selector(Lowering *lowering, Binder *selector);

/* --- shapes.c --- */

/* `binder` may be NULL. */
void open_shape_parameters(Lowering *lowering, const Binder *binder);
Code *close_shape_parameters(Lowering *lowering, const Syntax *definition, Code *body);
Code *applied_to_shapes(Lowering *lowering, Code *function, const Syntax *name);
Code *with_shape(Lowering *lowering, Code *call, const Syntax *name);
bool lower_field_shapes(Lowering *lowering, Constructor *constructor);

/* --- ../lower_program.c --- */

/* For a built-in or a name of the prelude: notes the extensions that it uses, and reads the
 * definitions that it needs, which are lowered later. */
bool use_of_standard(Lowering *lowering, const Syntax *name);

#endif

/* What the parts of the checker need of each other. Those that return false or NULL have reported
 * why, unless memory ran out. */
#ifndef LIOFS_TYPES_INFERENCE_H
#define LIOFS_TYPES_INFERENCE_H

#include "types/checker.h"

#define NO_REASON ((Reason){BECAUSE_OF_CONTEXT, NULL})

/* infer.c */
bool check_term(Checker *checker, const Syntax *term, Type *expected, Reason reason);
Type *infer(Checker *checker, const Syntax *term);
bool fits(Checker *checker, const Syntax *term, Type *found, Type *expected, Reason reason);
/* `type` as a `kind`, or NULL, with no report, if it cannot be one. */
Type *type_as(Checker *checker, Type *type, TypeKind kind);

/* patterns.c */
/* A lambda or a definition. */
bool check_function(Checker *checker, const Syntax *term, Type *expected, Reason reason);
bool check_case(Checker *checker, const Syntax *term, Type *expected, Reason reason);
bool check_guards(Checker *checker, const Syntax *term, Type *expected, Reason reason);
/* All but the last part of a guard or a comprehension. */
bool check_qualifiers(Checker *checker, const Syntax *term);

/* records.c */
Type *infer_record(Checker *checker, const Syntax *term);
Type *infer_update(Checker *checker, const Syntax *term);
/* As type_fields, for a use at `span`. */
Type *fields_at(Checker *checker, Span span, const Constructor *constructor, Type *whole);

/* bindings.c */
static inline bool is_binding(const Syntax *item)
{
    return item->kind == SYNTAX_DEFINITION || item->kind == SYNTAX_PATTERN_BINDING;
}
/* Gives each name of a binding its signature's type, or an unknown one that `waits`. */
bool declare_binding(Checker *checker, const Syntax *binding, uint32_t waits);
/* Checks declared bindings that use each other, and generalises their types. */
bool check_group(Checker *checker, Syntax *const *bindings, size_t count);
bool check_local_block(Checker *checker, const Syntax *block);

/* order.c */
bool check_in_order_of_use(Checker *checker, const Syntax *block);

/* data.c: the data types and synonyms of a block, with their constructors and selectors */
bool declare_types(Checker *checker, const Syntax *block);

/* read_type.c */
typedef VECTOR(Type *) TypeList;

/* A type in a signature. Its variables are generic, and are left in `variables`. */
Type *read_open_type(Checker *checker, const Syntax *written, TypeList *variables);
Type *find_variable(Type *const *variables, size_t count, const Symbol *name);
/* True if `name` is a type or a class of Haskell's that is left out, and it added help. */
bool help_if_left_out(Diagnostics *diagnostics, const char *name);
/* A type in a declaration, whose variables are the arguments of `head`. */
Type *read_declared_type(Checker *checker, const Syntax *written, const Type *head);
/* A type of `kind` whose arguments are the generic variables that a declaration's head names. */
Type *read_head(Checker *checker, const Syntax *head, TypeKind kind);
bool read_synonym(Checker *checker, Binder *synonym);

/* signature.c */
Type *instantiate_signature(Checker *checker, const Syntax *signature, TypeKind kind);
/* Once a term has met its signature, the rigid variables of `type` may become any types. */
bool release_signature(Checker *checker, const Syntax *signature, Type *type);

/* shapes.c */
typedef struct ShapeScope {
    const Binder *binder;
    Type **rigid; /* what stands for each shape parameter, if the binder has a signature */
    const struct ShapeScope *outer;
} ShapeScope;

/* Gives a definition's binder a parameter for each generic variable of its type that has Show. */
bool add_shape_parameters(Checker *checker, Binder *binder);
/* Makes the definition the checker's scope, and returns the type that its body must have. */
Type *enter_definition(Checker *checker, const Binder *binder);
/* The type of a name here. It reports nothing. */
Type *instantiate_use(Checker *checker, const Syntax *name, Type *scheme);
bool settle_shapes(Checker *checker);
/* `head` has the parameters of its type, and `fields` its fields, as arguments. */
bool set_field_shapes(Checker *checker, Constructor *constructor, const Type *head,
                      const Type *fields);

#endif

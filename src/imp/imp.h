/* The imperative language of the paper's Section 6. */
#ifndef LIOFS_IMP_IMP_H
#define LIOFS_IMP_IMP_H

#include "core/program.h"
#include "syntax/habits.h"

/* Leaves the program's `statements` and `variables`, and their translation as its `main`. */
bool imp_load(Program *program, Source *source, Overrides overrides);

bool is_imp_file_name(const char *name);

/* parse.c */
Syntax *imp_parse(Program *program, const Source *source, Pragmas *pragmas);
/* variables.c: binds each variable and input, and infers its type. The binders stay in scope. */
bool imp_check(Program *program, Syntax *statements);
/* translate.c: a block of .lio declarations */
Syntax *imp_translate(Program *program);

/* In an expression, the only other names are operators, `not` and `show`. */
static inline bool imp_is_variable(const Syntax *node)
{
    return node->kind == SYNTAX_NAME && !node->qualified;
}

static inline LiteralKind imp_type_of(const Binder *variable)
{
    TypeKind kind = type_kind(variable->type);
    return kind == TYPE_VARIABLE ? LITERAL_BOOL : (LiteralKind)kind;
}

/* habits.c */
extern const Habit IMP_HABITS[];

#endif

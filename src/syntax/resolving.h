/* What the files of the resolver share. Each function is false after an error. */
#ifndef LIOFS_SYNTAX_RESOLVING_H
#define LIOFS_SYNTAX_RESOLVING_H

#include "syntax/resolve.h"

/* resolve.c */
/* Binds the node's name in `scope`, and refuses a second binding of it there. */
bool declare_name(Resolver *resolver, Syntax *node, BinderKind kind, Syntax *scope);
/* After its parts: groups its operators, and brings its height up to date. */
bool finish_node(Resolver *resolver, Syntax *node);

/* resolve_names.c */
/* A capitalised name that is no constructor becomes a label. */
bool resolve_name(Resolver *resolver, Syntax *node);
/* For a name that cannot be a label. */
bool resolve_bound_name(Resolver *resolver, Syntax *node);
bool resolve_operators(Resolver *resolver, const Syntax *node);
bool resolve_label(Resolver *resolver, Syntax *node);
bool means_constructor(Resolver *resolver, const Syntax *name);

/* resolve_patterns.c */
/* Everything but its variables. */
bool resolve_pattern(Resolver *resolver, Syntax *pattern);
/* Resolves the patterns of a clause, a lambda, a definition or a draw, and binds their variables.
 */
bool bind_patterns(Resolver *resolver, Syntax *owner);

/* resolve_data.c */
bool declare_data(Resolver *resolver, Syntax *declaration, Syntax *block);
/* The constructor and the selectors of a RECORD or an UPDATE, but not the values. */
bool resolve_fields(Resolver *resolver, Syntax *node);
/* A warning, or in an input's value an error. */
bool report_missing_fields(Resolver *resolver, const Syntax *record);
/* Makes a record of each `C {}` in an application where the braces are no bag. */
bool settle_empty_braces(Resolver *resolver, Syntax *application);

#endif

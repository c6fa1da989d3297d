/* The prelude, of which a program pays only for what it uses. */
#ifndef LIOFS_CORE_PRELUDE_H
#define LIOFS_CORE_PRELUDE_H

#include "core/program.h"

/* The Makefile compiles this from src/core/prelude.lio. */
extern const unsigned char PRELUDE_TEXT[];

/* The slot of a definition of the prelude, whose work is not kept. */
#define NO_SLOT UINT32_MAX

/* Declares its types and fixities, and binds the names of its definitions. */
bool prelude_start(Program *program);
/* Parses and resolves one definition. It is not checked; a test does that. */
bool prelude_read(Program *program, Binder *binder);
/* `not`, `when`, `unless`, `id`, `const` or `delay`: those of the paper's language. */
bool is_of_core_prelude(const Binder *binder);

#endif

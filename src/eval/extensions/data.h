#ifndef LIOFS_EVAL_EXTENSIONS_DATA_H
#define LIOFS_EVAL_EXTENSIONS_DATA_H

#include "eval/evaluator.h"

/* Moves for an application of which code_enters_clauses holds, and for CODE_CONSTRUCT. */
Redex enter_clauses(Thread *thread, const Code *call, Env *env);
Redex construct(Thread *thread, const Code *code, Env *env);

#endif

/* One step by an edited rule. */
#ifndef LIOFS_EVAL_EDITS_STEP_H
#define LIOFS_EVAL_EDITS_STEP_H

#include "eval/edits/edit.h"

/* `at` is the place of the standard rule in the RuleSet. */
Step take_edited_step(Thread *thread, size_t at, Rule rule);
Label edited_raise_to_wait(Thread *thread);

/* NULL if the standard rule is left to do that. */
const EditClause *clause_of(const Edits *edits, Rule rule, ClauseKind kind);
/* NO_LABEL if the edit leaves that as it is. */
Label assigned(const Thread *thread, Rule rule, ClauseKind kind, const Label *named);
/* The bit set of those that `require` replaces. */
uint64_t premises_about_current(Rule rule);
void set_label_on_label(Thread *thread, Cell *cell, Label label);

#endif

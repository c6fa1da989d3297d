/* Edits that are well formed, and otherwise arbitrary. They name no label, so fit any lattice. */
#ifndef LIOFS_TESTS_RANDOM_EDITS_H
#define LIOFS_TESTS_RANDOM_EDITS_H

#include "base/random.h"
#include "eval/edits/edit.h"

/* Of one of the rules before `end` that can be edited. */
Rule random_editable_rule(Random *random, Rule end);
/* One line, with one clause or more. The clearance is left alone unless `of_clearance`. */
const char *random_edit(Random *random, Rule rule, bool of_clearance);

#endif

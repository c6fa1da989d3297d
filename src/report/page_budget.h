/* How much of a run a page holds. Writing one must end, even if the run does not. */
#ifndef LIOFS_REPORT_PAGE_BUDGET_H
#define LIOFS_REPORT_PAGE_BUDGET_H

#include "run/run.h"

enum { MOST_PAGE_STEPS = 10 * 1000 };

/* True if an effect, or the end, comes after a page of every step would have been cut. */
bool needs_page_of_effects(Program *program, RunSettings settings);
/* Runs to the end. False if the budget ran out first, for which the run keeps no diagnostic. */
bool run_within_page_budget(Run *run);

#endif

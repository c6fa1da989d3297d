/* Three other policies for label change, as direct monitors of .imp. They keep a label for each
 * variable and for the context, and ignore upgrade, downgrade and withRefs. */
#ifndef LIOFS_IMP_MONITORS_H
#define LIOFS_IMP_MONITORS_H

#include "imp/imp.h"
#include "run/run.h"

typedef enum {
    POLICY_NAIVE,
    POLICY_NO_SENSITIVE_UPGRADE,
    POLICY_PERMISSIVE_UPGRADE, /* only for a lattice of two labels */
} Policy;

/* Adds to `outputs`, and explains a stop to `diagnostics`. */
liofs_status monitor_run(Program *program, Policy policy, uint64_t max_steps, Outputs *outputs,
                         Diagnostics *diagnostics);

/* values.c: expressions, whatever the policy */

typedef struct {
    Program *program;
    Arena strings; /* of the expression being evaluated */
    const Literal *variables;
    Ending failure;
} Calculator;

/* Meaningless once `failure` is set. */
Literal calculator_value(Calculator *calculator, const Syntax *expression);

#endif

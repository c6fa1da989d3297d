/* Every limit on what liofs accepts. docs/limits.md explains them. */
#ifndef LIOFS_BASE_BOUNDS_H
#define LIOFS_BASE_BOUNDS_H

enum {
    MEBIBYTE = 1024 * 1024,
    MAX_SOURCE_MIB = 16,
    MAX_NESTING = 1000, /* the passes over syntax recurse, and must fit a 1 MiB stack */
    MAX_TYPE_PARTS = 10000,
    MAX_TYPE_DEPTH = 2000,
    MAX_STRING_MIB = 16,
    MAX_LABEL_BYTES = MEBIBYTE,
    MAX_LABEL_NESTING = 100,
    MAX_DC_CLAUSES = 1024,
    MAX_DECLARED_LABELS = 4096,
    DEFAULT_MEMORY_MIB = 768,
    CELL_WORK_BUDGET = 1000000,
    /* A store full of endless cells must still be shown quickly. */
    PATIENT_CELLS = 20,
    IMPATIENT_CELL_WORK_BUDGET = 1000,
    GLANCE_WORK_BUDGET = 5000, /* for a value that is shown in passing */
    SLOW_RUN_WORK = 400000000,
};

#endif

/* The options of the command line. */
#ifndef LIOFS_CLI_OPTIONS_H
#define LIOFS_CLI_OPTIONS_H

#include "cli/call.h"

typedef enum {
    OPTION_TRACE,
    OPTION_JSON,
    OPTION_CSV,
    OPTION_LATEX,
    OPTION_HTML,
    OPTION_CORE,
    OPTION_SET,
    OPTION_IMP,
    OPTION_LATTICE,
    OPTION_AUTO_UPGRADE,
    OPTION_NO_AUTO_UPGRADE,
    OPTION_START,
    OPTION_CLEARANCE,
    OPTION_PAPER,
    OPTION_WITH,
    OPTION_OBSERVER,
    OPTION_VARIANT,
    OPTION_RULE,
    OPTION_RULES,
    OPTION_MAX_STEPS,
    OPTION_MAX_MEMORY,
    OPTION_ASCII,
    OPTION_COLOR,
    OPTION_NO_COLOR,
    OPTION_UPDATE,
    OPTION_EXACT,
    OPTION_HINT,
    OPTION_DIFF,
    OPTION_WRITE,
    OPTION_DOT,
    OPTION_SEED,
    OPTION_TESTS,
    OPTION_CONCURRENT,
    OPTION_SEQUENTIAL,
    OPTION_CELLS,
    OPTION_DEPTH,
    OPTION_THREADS,
    OPTION_ECHO,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} Option;

_Static_assert(OPTION_COUNT <= 64, "Call.given has a bit for each");

/* `value` is "" where there is none. False if it is not of the form that the option takes. */
bool apply_option(Call *call, Option option, const char *value);

#endif

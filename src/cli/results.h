/* Tells the results in a test's output from the words that explain them. */
#ifndef LIOFS_CLI_RESULTS_H
#define LIOFS_CLI_RESULTS_H

#include "cli/io.h"
#include "cli/lines.h"

/* What a run prints, beside its diagnostics. */
typedef enum {
    FORM_RUN,
    FORM_TRACE,
    FORM_EFFECTS,
    FORM_LATEX,
    FORM_SOURCE, /* a program, or its types */
    FORM_TABLE,  /* of `compare` */
    FORM_SEARCH, /* of `ni` */
    FORM_JSON,
    FORM_TYPES_JSON,
    FORM_SEARCH_JSON,
} Form;

/* `name` is the program's, and `forms` has a byte for each run. False if memory runs out. */
bool same_results(const char *expected, const char *actual, const char *name, const Text *forms);

/* results_json.c. Each result in the stored object is in the actual one, which may have more. */
bool same_json_results(Line expected, Line actual, Form form);

#endif

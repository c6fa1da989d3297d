/* Looks for two runs of one program that differ only in secrets, and that an observer can tell
 * apart: a counterexample to the paper's Theorem 2 or 3. */
#ifndef LIOFS_NI_SEARCH_H
#define LIOFS_NI_SEARCH_H

#include "base/sink.h"
#include "leaks/ni/values.h"
#include "leaks/sight.h"

enum { DEFAULT_RUNS_PER_OBSERVER = 1000, DEFAULT_STEPS_PER_RUN = 1000 * 1000 };

typedef struct {
    Sight sight;
    Literals inputs; /* empty until there is such a run */
} Witness;

typedef struct {
    Label observer;
    uint64_t runs;
    bool exhaustive; /* every possible value of every secret input */
} Attempt;

typedef struct {
    Program *program;
    RunSettings settings; /* with no observer, each relevant one is tried */
    uint64_t seed, most_runs;

    Arena arena;
    VECTOR(Attempt) attempts;
    bool all_observers;
    uint64_t runs, runs_finished, runs_at_limit;
    /* The strongest difference found; if there is one, the observer and the two runs. */
    Difference difference;
    Label observer;
    Witness pair[2];
} Search;

/* The first four fields must be set, and the rest zero. The inputs are left as they were. */
void search_for_leak(Search *search);
void search_free(Search *search);

/* report.c. `options` are those of the call, for the commands that repeat the runs. */
void write_search(Sink *sink, const Search *search, const liofs_options *options, bool as_json);
void add_shell_word(Buffer *out, const char *word);

#endif

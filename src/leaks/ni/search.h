/* Looks for two runs of one program that differ only in secrets, and that an observer can tell
 * apart: a counterexample to the paper's Theorem 2 or 3. */
#ifndef LIOFS_LEAKS_NI_SEARCH_H
#define LIOFS_LEAKS_NI_SEARCH_H

#include "base/sink.h"
#include "leaks/ni/values.h"
#include "leaks/sight.h"

enum {
    DEFAULT_RUNS_PER_OBSERVER = 1000,
    DEFAULT_WORK_PER_RUN = 2 * 1000 * 1000,
    DEFAULT_WORK_PER_SEARCH = 150 * 1000 * 1000, /* a few seconds */
};

typedef struct {
    Sight sight;
    Syntax **inputs; /* the value of each; NULL until there is such a run */
    Arena arena;
} Witness;

typedef struct {
    Label observer;
    uint64_t runs;
    bool exhaustive; /* every possible value of every secret input */
    bool cut_short;  /* by the search's budget of work */
} Attempt;

typedef struct {
    Stop stop;
    uint64_t runs;
} StopCount;

typedef struct Search Search;

/* Unless zeroed, it is shown each run, with the inputs in place, and no runs are compared. */
typedef struct {
    void (*visit)(void *context, const Search *search, Label observer, const Sight *sight);
    void *context;
} Visitor;

struct Search {
    Program *program;
    RunSettings settings;     /* with no observer, each relevant one is tried */
    uint64_t seed, most_runs; /* for each observer */
    uint64_t most_work;       /* for all of them; 0 for no limit */
    liofs_writer progress;    /* may be zeroed */
    Varied varied; /* with VARY_RELEASABLE, what it finds is a declassification and no leak */
    Visitor visitor;

    Arena arena;
    VECTOR(Attempt) attempts;
    bool all_observers;
    size_t observer_count, observers_left_out;
    uint64_t runs, runs_finished, runs_at_limit, runs_with_unfinished;
    uint64_t work, work_reported;
    VECTOR(StopCount) stops;
    /* The strongest difference found; if there is one, the observer and the two runs. */
    Difference difference;
    Label observer;
    Witness pair[2];
};

/* The fields from `arena` on must be zero. The inputs are left as they were. */
void search_for_leak(Search *search);
void search_free(Search *search);

/* release.c: where a privilege made the two runs of `pair` differ; nowhere if none was used. */
Span find_release(const Search *search);

/* report.c. `releases` is the search with VARY_RELEASABLE, which need not have been made.
 * `options` are those of the call, for the commands that repeat the runs. */
void write_search(Sink *sink, const Search *search, const Search *releases,
                  const liofs_options *options, bool as_json);
void add_shell_word(Buffer *out, const char *word);
void add_variant_options(Buffer *out, Variants variants);
/* The inputs in which the two runs of `pair` differ, as one of them has them. */
void add_differing_inputs(Buffer *out, const Search *search, int run);

/* summary.c: what was tried, and what was not, by a search that found no leak. */
void write_summary(Sink *sink, const Search *search);
void write_summary_as_json(Buffer *out, const Search *search);

#endif

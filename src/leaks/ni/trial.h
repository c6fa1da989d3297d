/* The runs that are made for one observer: each is compared with those before it, and paid for
 * from the observer's share of the search's work. */
#ifndef LIOFS_LEAKS_NI_TRIAL_H
#define LIOFS_LEAKS_NI_TRIAL_H

#include "leaks/ni/goals.h"
#include "leaks/ni/search.h"

/* A run agrees with all before it if it agrees with these three. */
enum { BEST_COMPLETE, BEST_WITH_RESULT, MOST_OUTPUT, REFERENCE_COUNT };

typedef struct {
    Search *search;
    Label observer;
    uint64_t runs, work, most_work;
    Secrets secrets; /* a search changes nothing but these */
    Goals goals;
    Sight latest;
    Witness references[REFERENCE_COUNT];
} Trial;

Trial trial_new(Search *search, const Domains *domains, Label observer, uint64_t most_work);
void trial_free(Trial *trial);
/* Runs the program with its inputs as they are. */
void trial_run(Trial *trial);
/* The same, but the run is only put in `latest`, and not counted or compared. */
void trial_look(Trial *trial, Watcher watcher);
/* It takes two runs to compare, so the second is made whatever the first cost. */
bool trial_is_out_of_work(const Trial *trial);
/* False once there is no need or no way to make another run. */
bool trial_goes_on(const Trial *trial);

Witness witness_new(Memory *memory);
void witness_free(Witness *witness);
/* Copies a run, and the inputs as they are. */
void witness_take(Witness *witness, const Sight *sight, const Program *program);

/* steer.c: tries to turn the comparisons that have gone only one way. Restores the secrets. */
void steer(Trial *trial);
/* simplify.c: makes the secrets of the search's pair smaller, while it still shows a leak. */
void simplify_pair(Trial *trial);

#endif

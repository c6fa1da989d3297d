/* The runs that are made for one observer: each is compared with those before it, and paid for
 * from the observer's share of the search's work. */
#ifndef LIOFS_NI_TRIAL_H
#define LIOFS_NI_TRIAL_H

#include "leaks/ni/goals.h"
#include "leaks/ni/search.h"

/* A run agrees with all before it if it agrees with these three. */
enum { BEST_COMPLETE, BEST_WITH_RESULT, MOST_OUTPUT, REFERENCE_COUNT };

typedef struct {
    Search *search;
    Label observer;
    uint64_t runs, work, most_work;
    /* Every Bool, Int and String in the secret inputs. A search changes nothing but these. */
    Leaves secrets;
    Goals goals;
    Witness latest, references[REFERENCE_COUNT];
} Trial;

Trial trial_new(Search *search, Label observer, uint64_t most_work);
void trial_free(Trial *trial);
/* Runs the program with its inputs as they are. */
void trial_run(Trial *trial);
/* It takes two runs to compare, so the second is made whatever the first cost. */
bool trial_is_out_of_work(const Trial *trial);
/* False once there is no need or no way to make another run. */
bool trial_goes_on(const Trial *trial);

Witness witness_new(Memory *memory);
void witness_free(Witness *witness, Memory *memory);

/* steer.c: tries to turn the comparisons that have gone only one way. Restores the secrets. */
void steer(Trial *trial);

#endif

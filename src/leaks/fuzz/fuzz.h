/* `liofs fuzz`: tests the rules for non-interference on generated programs. */
#ifndef LIOFS_LEAKS_FUZZ_FUZZ_H
#define LIOFS_LEAKS_FUZZ_FUZZ_H

#include "base/sink.h"
#include "liofs/tools.h"
#include "run/run.h"

enum { DEFAULT_TESTS = 200 * 1000 };

typedef struct {
    const Catalog *catalog;
    Diagnostics *diagnostics;
    Overrides overrides; /* what is not given is varied */
    RunSettings settings;
    liofs_search search;
    liofs_writer progress;
} FuzzPlan;

liofs_status fuzz_rules(const FuzzPlan *plan, Sink *sink);

#endif

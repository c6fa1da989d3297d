/* The searches for leaks. */
#include "api/interpreter.h"
#include "leaks/fuzz/fuzz.h"
#include "leaks/ni/search.h"

liofs_status liofs_search_program(liofs_interpreter *lio, liofs_search request, liofs_writer out)
{
    if (!require_writer(lio, out) || !require_program(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    run_free(&lio->run);
    Sink sink = open_sink(lio, out);
    Search search = {.program = &lio->program,
                     .settings = with_default_work(lio->settings, DEFAULT_WORK_PER_RUN),
                     .seed = request.seed,
                     .most_runs = request.tests ? request.tests : DEFAULT_RUNS_PER_OBSERVER,
                     .most_work = request.tests ? 0 : DEFAULT_WORK_PER_SEARCH,
                     .progress = lio->options.errors};
    search_for_leak(&search);
    write_search(&sink, &search, &lio->options, request.format == LIOFS_JSON);
    search_free(&search);
    return close_sink(lio, &sink, is_leak(search.difference) ? LIOFS_LEAK : LIOFS_OK);
}

liofs_status liofs_search_rules(liofs_interpreter *lio, liofs_search request, liofs_writer out)
{
    if (!require_writer(lio, out) || !choose_variant(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    FuzzPlan plan = {&lio->catalog, &lio->diagnostics, overrides_of(lio),
                     lio->settings, request,           lio->options.errors};
    return close_sink(lio, &sink, fuzz_rules(&plan, &sink));
}

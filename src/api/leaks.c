/* The searches for leaks. */
#include "api/interpreter.h"
#include "leaks/fuzz/fuzz.h"
#include "leaks/ni/search.h"
#include "leaks/verify/verify.h"

_Static_assert(LIOFS_WITH_EXCEPTIONS == 1 << EXTENSION_EXCEPTIONS &&
                   LIOFS_WITH_CLEARANCE == 1 << EXTENSION_CLEARANCE &&
                   LIOFS_WITH_PRIVILEGES == 1 << EXTENSION_PRIVILEGES &&
                   LIOFS_WITH_SYNC == 1 << EXTENSION_SYNC,
               "the public bits are those of Extensions");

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
    Search releases = search;
    releases.varied = VARY_RELEASABLE;
    search_for_leak(&search);
    bool may_release = lio->program.privileges.count && !is_leak(search.difference);
    if (may_release)
        search_for_leak(&releases);
    write_search(&sink, &search, &releases, &lio->options, request.format == LIOFS_JSON);
    if (may_release)
        search_free(&releases);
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

liofs_status liofs_verify_rules(liofs_interpreter *lio, liofs_bound request, liofs_writer out)
{
    if (!require_writer(lio, out) || !choose_variant(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    FuzzPlan plan = {&lio->catalog, &lio->diagnostics,  overrides_of(lio), lio->settings,
                     {0},           lio->options.errors};
    liofs_status status = verify_rules(&plan, request, &sink);
    if (status == LIOFS_LIMIT && !lio->memory.failure)
        lio->run_limit = is_interrupted(&lio->settings) ? LIOFS_LIMIT_INTERRUPT : LIOFS_LIMIT_SIZE;
    return close_sink(lio, &sink, status);
}

#include "leaks/verify/verdict.h"

#include "base/json.h"
#include "leaks/ni/search.h"

static const char *plural(unsigned count)
{
    return count == 1 ? "" : "s";
}

static void write_as_json(Buffer *out, const Verdict *verdict, const Game *game,
                          const Progress *progress)
{
    buffer_add(out, "{");
    if (verdict->finding == FOUND_LEAK || verdict->finding == FOUND_NOTHING)
        json_boolean(out, "leak", verdict->finding == FOUND_LEAK);
    else
        json_string(out, "leak", NULL);
    json_number(out, "states", progress->states);
    json_number(out, "cells", verdict->bound.cells);
    json_number(out, "depth", verdict->bound.depth);
    json_number(out, "threads", has_threads(verdict) ? verdict->bound.threads : 1);
    json_string(out, "lattice", game->program->lattice_spec);
    json_open(out, "with", '[');
    for (int extension = 0; extension < EXTENSION_COUNT; extension++)
        if (verdict->with >> extension & 1)
            json_string(out, NULL, EXTENSION_NAMES[extension]);
    json_close(out, ']');
    liofs_switch automatic = progress->plan->overrides.auto_upgrade;
    json_open(out, "auto_upgrade", '[');
    if (automatic != LIOFS_ON)
        json_boolean(out, NULL, false);
    if (automatic != LIOFS_OFF)
        json_boolean(out, NULL, true);
    json_close(out, ']');
    if (verdict->finding == FOUND_LEAK)
        json_string(out, "program", buffer_text(&progress->leak));
    else if (verdict->limit)
        json_string(out, "reason", verdict->limit);
    buffer_add(out, "}\n");
}

static void write_rules(Sink *sink, const Verdict *verdict, const Game *game,
                        liofs_switch automatic)
{
    Buffer options = buffer_new(game->program->memory);
    add_variant_options(&options, game->variants);
    sink_print(sink, "  rules     %s%s, %s auto-upgrade\n",
               options.length ? "changed by" : "the standard ones", buffer_text(&options),
               automatic == LIOFS_AS_DECLARED ? "with and without"
               : automatic == LIOFS_ON        ? "with"
                                              : "without");
    buffer_free(&options);
    sink_print(sink, "  features  the paper's calculus");
    for (int extension = 0; extension < EXTENSION_COUNT; extension++)
        if (verdict->with >> extension & 1)
            sink_print(sink, ", %s%s", EXTENSION_NAMES[extension],
                       extension == EXTENSION_PRIVILEGES ? " (one at a time)" : "");
    sink_print(sink, "\n");
}

static void write_coverage(Sink *sink, const Verdict *verdict, const Game *game,
                           const Progress *progress)
{
    liofs_bound bound = verdict->bound;
    const Program *program = game->program;
    sink_print(sink, "No leak in any program within this bound, of any length (%llu states):\n",
               (unsigned long long)progress->states);
    write_rules(sink, verdict, game, progress->plan->overrides.auto_upgrade);
    sink_print(sink, "  lattice   %s, with one secret Bool at any label\n", program->lattice_spec);
    if (program->sets_start_or_clearance)
        sink_print(sink, "  start     at %s, cleared to %s\n",
                   label_text(program->lattice, program->start),
                   label_text(program->lattice, program->clearance));
    sink_print(sink,
               "  cells     at most %u, FS or FI; %s labeled value that is kept counts as one\n",
               bound.cells, verdict->with & LIOFS_WITH_SYNC ? "an MVar or a" : "a");
    sink_print(sink,
               "  contents  a number, a reference or a labeled value; later also undefined\n");
    sink_print(sink, "  nesting   at most %u block%s\n", bound.depth, plural(bound.depth));
    if (bound.concurrent)
        sink_print(
            sink,
            "  threads   at most %u, taking whole actions in any order; termination is observed\n",
            bound.threads);
    else
        sink_print(sink, "  threads   none, and termination is not observed\n");
    if (has_side_threads(verdict))
        sink_print(sink, "            or, as with --concurrent --with sync --depth 1, at most %u\n",
                   bound.threads);
    sink_print(sink, "It says nothing of larger programs, or of references inside other data.\n");
}

void write_verdict(Sink *sink, const Verdict *verdict, const Game *game, const Progress *progress)
{
    unsigned long long states = progress->states;
    if (verdict->bound.format == LIOFS_JSON) {
        write_as_json(&sink->pending, verdict, game, progress);
    } else if (verdict->finding == FOUND_NOTHING) {
        write_coverage(sink, verdict, game, progress);
    } else if (verdict->finding == FOUND_LEAK) {
        sink_print(sink,
                   "-- Leak found with %u cell%s at depth %u, after %llu states, and shrunk.\n%s",
                   verdict->cells, plural(verdict->cells), verdict->depth, states,
                   buffer_text(&progress->leak));
    } else {
        sink_print(sink, "No verdict after %llu states: %s.\n", states, verdict->limit);
        if (verdict->cells_done > 1)
            sink_print(sink, "The search with --cells %u had ended, with no leak.\n",
                       verdict->cells_done - 1);
    }
}

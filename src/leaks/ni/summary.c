/* What a search that found no leak tried, how its runs ended, and what it left out. */
#include "base/json.h"
#include "leaks/ni/search.h"

enum { MOST_NAMES = 12, MOST_STOPS = 5 };

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void write_attempt(Sink *sink, const Program *program, Attempt attempt)
{
    sink_print(sink, "  as %s, %llu run%s: %s", label_text(program->lattice, attempt.observer),
               (unsigned long long)attempt.runs, plural(attempt.runs),
               attempt.exhaustive ? "every value of"
                                  : "a sample, with the program's constants, for");
    size_t count = 0;
    for (size_t i = 0; i < program->inputs.count; i++) {
        const Input *input = &program->inputs.items[i];
        if (input_is_secret(program, input, attempt.observer) && count++ < MOST_NAMES)
            sink_print(sink, "%s%s", count > 1 ? ", " : " ", input->binder->name->text);
    }
    if (count > MOST_NAMES)
        sink_print(sink, " and %u more", (unsigned)(count - MOST_NAMES));
    sink_print(sink, "\n");
}

static size_t count_cut_short(const Search *search)
{
    size_t count = 0;
    for (size_t i = 0; i < search->attempts.count; i++)
        count += search->attempts.items[i].cut_short;
    return count;
}

static bool spent_its_budget(const Search *search)
{
    return !is_interrupted(&search->settings) &&
           (count_cut_short(search) || search->observers_left_out);
}

static void write_omissions(Sink *sink, const Search *search)
{
    unsigned cut_short = (unsigned)count_cut_short(search),
             left_out = (unsigned)search->observers_left_out;
    if (is_interrupted(&search->settings))
        sink_print(sink, "The search was interrupted.\n");
    if (spent_its_budget(search)) {
        sink_print(sink, "The search spent its budget of work, so ");
        if (cut_short)
            sink_print(sink, "%u observer%s had fewer than %llu runs%s", cut_short,
                       plural(cut_short), (unsigned long long)search->most_runs,
                       left_out ? ", and " : "");
        if (left_out)
            sink_print(sink, "%u observer%s had none", left_out, plural(left_out));
        sink_print(sink, ".\n--tests N makes up to N runs for each, however long that takes.\n");
    }
    if (!search->all_observers)
        sink_print(sink, "There are more observers than these; --observer chooses one.\n");
}

static void write_stop(Sink *sink, const Search *search, StopCount count)
{
    Stop stop = count.stop;
    sink_print(sink, "%s stopped %s",
               stop.ending == END_VIOLATION          ? "The monitor"
               : stop.ending == END_THROWN           ? "An uncaught exception"
               : stop.ending == END_BLOCKED          ? "Waiting for ever"
               : stop.ending == END_OVERFLOW         ? "An overflow"
               : stop.ending == END_DIVISION_BY_ZERO ? "A division by zero"
                                                     : "An undefined value",
               program_is_concurrent(search->program) ? "the first thread of " : "");
    if (count.runs == 2 && search->runs == 2)
        sink_print(sink, "both runs");
    else
        sink_print(sink, "%s%llu run%s", count.runs == search->runs && count.runs > 1 ? "all " : "",
                   (unsigned long long)count.runs, plural(count.runs));
    if (stop.place.source) {
        Position position = span_position(stop.place);
        sink_print(sink, " at %u:%u", (unsigned)position.line, (unsigned)position.column);
    }
    if (stop.ending == END_VIOLATION)
        sink_print(sink, ", by rule %s", RULES[stop.rule].name);
    sink_print(sink, ".\n");
}

static void write_endings(Sink *sink, const Search *search)
{
    sink_print(sink, "%llu of %llu runs finished", (unsigned long long)search->runs_finished,
               (unsigned long long)search->runs);
    if (search->runs_at_limit && search->settings.max_work)
        sink_print(sink,
                   ", and %llu hit a limit. A run's work is limited unless --max-steps is given",
                   (unsigned long long)search->runs_at_limit);
    else if (search->runs_at_limit)
        sink_print(sink, ", and %llu hit the step limit of %llu or another limit",
                   (unsigned long long)search->runs_at_limit,
                   (unsigned long long)search->settings.max_steps);
    sink_print(sink, ".\n");
    for (size_t i = 0; i < search->stops.count && i < MOST_STOPS; i++)
        write_stop(sink, search, search->stops.items[i]);
    if (search->stops.count > MOST_STOPS)
        sink_print(sink, "Runs stopped at other places too; --json lists them all.\n");
    if (search->runs_finished < 2)
        sink_print(sink, "It takes two that finish to compare more than outputs.\n");
    if (search->runs_with_unfinished)
        sink_print(sink, "In %llu run%s a value took too long to show, and was not compared.\n",
                   (unsigned long long)search->runs_with_unfinished,
                   plural(search->runs_with_unfinished));
}

static bool has_public_input(const Search *search)
{
    const Program *program = search->program;
    for (size_t i = 0; i < program->inputs.count; i++)
        if (label_flows(program->lattice, program->inputs.items[i].label,
                        search->attempts.items[0].observer))
            return true;
    return false;
}

static void write_termination(Sink *sink, const Search *search)
{
    Buffer runs = buffer_new(sink->pending.memory);
    for (int run = 0; run < 2; run++) {
        const Sight *sight = &search->pair[run].sight;
        buffer_add(&runs, run ? "; with " : "with ");
        add_differing_inputs(&runs, search, run);
        buffer_add(&runs, sight->complete                  ? " it finishes"
                          : sight->status == LIOFS_LIMIT   ? " it hits a limit"
                          : sight->status == LIOFS_BLOCKED ? " it waits for ever"
                                                           : " it stops");
        if (!search->pair[0].sight.complete && !search->pair[1].sight.complete)
            buffer_format(&runs, " after %llu output%s", (unsigned long long)sight->output_count,
                          plural(sight->output_count));
    }
    sink_print(sink,
               "Only termination differs: %s.\nThat is not a leak: sequential LIO's guarantee "
               "is termination-insensitive.\n",
               buffer_text(&runs));
    buffer_free(&runs);
}

void write_summary(Sink *sink, const Search *search)
{
    sink_print(sink, "No leak found. This was tried, with seed %llu:\n",
               (unsigned long long)search->seed);
    for (size_t i = 0; i < search->attempts.count; i++)
        write_attempt(sink, search->program, search->attempts.items[i]);
    write_omissions(sink, search);
    write_endings(sink, search);
    if (has_public_input(search))
        sink_print(sink, "Inputs that the observer sees were not varied; --set changes them.\n");
    if (search->difference == SIGHTS_DIFFER_IN_TERMINATION)
        write_termination(sink, search);
    sink_print(sink, "This is evidence from tests, and no guarantee for other inputs.\n");
}

static void write_stop_as_json(Buffer *out, StopCount count)
{
    Stop stop = count.stop;
    json_open(out, NULL, '{');
    json_string(out, "status", status_name(status_of_ending(stop.ending)));
    json_string(out, "rule", stop.ending == END_VIOLATION ? RULES[stop.rule].name : NULL);
    if (stop.place.source) {
        Position position = span_position(stop.place);
        json_number(out, "line", position.line);
        json_number(out, "column", position.column);
    }
    json_number(out, "runs", count.runs);
    json_close(out, '}');
}

void write_summary_as_json(Buffer *out, const Search *search)
{
    json_boolean(out, "outOfBudget", spent_its_budget(search));
    json_number(out, "observersLeftOut", search->observers_left_out);
    json_open(out, "stops", '[');
    for (size_t i = 0; i < search->stops.count; i++)
        write_stop_as_json(out, search->stops.items[i]);
    json_close(out, ']');
}

#include "teach/stepper.h"

#include "report/writers.h"
#include "teach/words.h"

/* --- Arriving --- */

static void show_pause(Stepper *stepper)
{
    const Place *place = &stepper->place;
    sink_print(stepper->sink,
               place_is_interrupted(place)
                   ? "\nInterrupted; the run is after step %llu.\n"
                   : "Paused after step %llu, as this takes long; repeat the command to go on.\n",
               (unsigned long long)place->step);
}

static void show_arrival(Stepper *stepper, const Record *record)
{
    Place *place = &stepper->place;
    if (record)
        write_record_text(stepper->sink, &place->run, record, false);
    place_release_output(place);
    if (!record && place->is_over && !place->is_lost) {
        sink_print(stepper->sink, "The run is over, after step %llu.\n",
                   (unsigned long long)place->step);
        write_result_text(stepper->sink, &place->run);
    } else if (!record) {
        show_pause(stepper);
    }
    sink_drain(stepper->sink);
}

static void show_start(Stepper *stepper)
{
    Place *place = &stepper->place;
    sink_print(stepper->sink, "Before step 1:\n");
    if (machine_is_running(&place->run.machine) &&
        view_sees(&place->run.view, place->current->label))
        inspect_term(stepper->sink, &place->run, place->current);
}

/* Steps that were passed over inside calls are passed over on the way back too. */
static void note_gap(Stepper *stepper, uint64_t shown, uint64_t last)
{
    if (last > shown)
        (void)vector_push(stepper->program->memory, &stepper->gaps, ((Gap){shown, last}));
}

static uint64_t shown_at_or_before(Stepper *stepper, uint64_t step)
{
    for (; stepper->gaps.count && vector_last(&stepper->gaps).last >= step; stepper->gaps.count--)
        if (vector_last(&stepper->gaps).shown < step)
            step = vector_last(&stepper->gaps).shown;
    return step;
}

/* Shows a call of the prelude as a whole. If no other thread can step meanwhile, goes to its end.
 */
static void show_step(Stepper *stepper, const Record *record)
{
    Place *place = &stepper->place;
    record = record ? record_whole_call(&place->run.recorder) : NULL;
    show_arrival(stepper, record);
    if (!record || record->whole_steps < 2 || program_is_concurrent(stepper->program))
        return;
    uint64_t first = record->number;
    if (!place_go_to(place, first - 1 + record->whole_steps))
        show_arrival(stepper, NULL);
    note_gap(stepper, first, place->step);
}

static void go_to(Stepper *stepper, uint64_t target)
{
    const Record *record = place_go_to(&stepper->place, target);
    shown_at_or_before(stepper, target);
    if (target)
        show_step(stepper, record);
    else
        show_start(stepper);
}

static void print_breakpoint(Stepper *stepper, size_t index)
{
    Breakpoint breakpoint = stepper->breakpoints.items[index];
    sink_print(stepper->sink, "Breakpoint %zu: ", index + 1);
    if (breakpoint.kind == BREAK_ON_LINE)
        sink_print(stepper->sink, "line %llu\n", (unsigned long long)breakpoint.which);
    else if (breakpoint.kind == BREAK_ON_RULE)
        sink_print(stepper->sink, "rule %s\n", RULES[breakpoint.which].name);
    else
        sink_print(stepper->sink, "a change of the current label\n");
}

/* --- Commands. Each returns false if it does not understand what follows its name. --- */

static bool read_count(const char *rest, uint64_t *count)
{
    Word word = take_word(&rest);
    *count = 1;
    return !*rest && (!*word.text || word_number(word, count));
}

static bool do_step(Stepper *stepper, const char *rest)
{
    uint64_t count;
    if (!read_count(rest, &count))
        return false;
    for (bool goes_on = true; count && goes_on; count--) {
        uint64_t from = stepper->place.step;
        const Record *record = place_find(&stepper->place, NULL);
        note_gap(stepper, from, record ? record->number - 1 : stepper->place.step);
        show_step(stepper, record);
        goes_on = record && !stepper->place.is_over;
    }
    return true;
}

static bool do_back(Stepper *stepper, const char *rest)
{
    uint64_t count, from = stepper->place.step + stepper->place.is_over;
    if (!read_count(rest, &count))
        return false;
    for (from = shown_at_or_before(stepper, from); count && from && stepper->gaps.count; count--)
        from = shown_at_or_before(stepper, from - 1);
    go_to(stepper, count < from ? from - count : 0);
    return true;
}

static bool do_goto(Stepper *stepper, const char *rest)
{
    uint64_t target;
    if (!*rest || !read_count(rest, &target))
        return false;
    go_to(stepper, target);
    return true;
}

static bool do_effect(Stepper *stepper, const char *rest)
{
    if (!*rest)
        show_arrival(stepper, place_find(&stepper->place, &NEXT_EFFECT));
    return !*rest;
}

static bool do_continue(Stepper *stepper, const char *rest)
{
    if (*rest)
        return false;
    Goal goal = goal_of_breakpoints(stepper);
    const Record *record = place_find(&stepper->place, &goal);
    if (record)
        print_breakpoint(stepper, stepper->hit);
    show_arrival(stepper, record);
    return true;
}

static bool read_rule(Stepper *stepper, Word name, Breakpoint *breakpoint)
{
    Suggestion suggestion = suggestion_for(name.text);
    *breakpoint = (Breakpoint){BREAK_ON_RULE, 0};
    for (; breakpoint->which < RULE_COUNT; breakpoint->which++) {
        if (RULES[breakpoint->which].kind == RULE_KIND_EVENT)
            continue;
        if (strcmp(RULES[breakpoint->which].name, name.text) == 0)
            return true;
        suggestion_consider(&suggestion, RULES[breakpoint->which].name);
    }
    sink_print(stepper->sink, "No step is by a rule `%s`.\n", name.text);
    if (suggestion.best)
        sink_print(stepper->sink, "Did you mean `%s`?\n", suggestion.best);
    return false;
}

static bool do_break(Stepper *stepper, const char *rest)
{
    Word kind = take_word(&rest), which = *rest ? take_word(&rest) : kind;
    bool named = strcmp(kind.text, which.text) != 0;
    Breakpoint breakpoint = {BREAK_ON_LINE, 0};
    if (!*kind.text) {
        for (size_t i = 0; i < stepper->breakpoints.count; i++)
            print_breakpoint(stepper, i);
        return stepper->breakpoints.count > 0;
    }
    bool lacks_operand = strcmp(which.text, "line") == 0 || strcmp(which.text, "rule") == 0;
    if (*rest || lacks_operand ||
        (named && strcmp(kind.text, word_number(which, &breakpoint.which) ? "line" : "rule") != 0))
        return false;
    if (strcmp(kind.text, "label") == 0)
        breakpoint.kind = BREAK_ON_LABEL;
    else if (!word_number(which, &breakpoint.which) && !read_rule(stepper, which, &breakpoint))
        return false;
    if (breakpoint.kind == BREAK_ON_LINE &&
        (!breakpoint.which || breakpoint.which > stepper->program->source->line_count))
        sink_print(stepper->sink, "The program has no line %s.\n", which.text);
    else if (vector_push(stepper->program->memory, &stepper->breakpoints, breakpoint))
        print_breakpoint(stepper, stepper->breakpoints.count - 1);
    return true;
}

static bool do_delete(Stepper *stepper, const char *rest)
{
    uint64_t number;
    size_t count = stepper->breakpoints.count;
    if (!read_count(rest, &number) || (*rest && (!number || number > count)))
        return false;
    for (size_t i = (size_t)number; i < count; i++)
        stepper->breakpoints.items[i - 1] = stepper->breakpoints.items[i];
    stepper->breakpoints.count = *rest ? count - 1 : 0;
    sink_print(stepper->sink, "Breakpoints left: %zu.\n", stepper->breakpoints.count);
    return true;
}

static bool has_terms(Stepper *stepper)
{
    if (!place_settle(&stepper->place)) {
        show_pause(stepper);
        return false;
    }
    if (stepper->place.run.ending == END_NO_MEMORY)
        sink_print(stepper->sink, "Memory ran out here, and the terms are gone; go back a step.\n");
    return stepper->place.run.ending != END_NO_MEMORY;
}

static bool inspect_thread(Stepper *stepper, const char *rest,
                           void (*inspect)(Sink *, Run *, Thread *))
{
    uint64_t number;
    View *view = &stepper->place.run.view;
    if (!read_count(rest, &number))
        return false;
    if (!has_terms(stepper))
        return true;
    Thread *thread = stepper->place.current;
    if (*rest)
        thread = number ? stepper->place.run.machine.first : stepper->place.run.machine.main;
    while (*rest && thread &&
           !(view_sees_thread(view, thread->number) &&
             view_thread_number(view, thread->number) == number))
        thread = thread->next;
    view_note_waiters(view);
    if (thread && view_sees_queued(view, thread) &&
        (!thread->ending || view_sees(view, view_outcome(view, thread->number).label)))
        inspect(stepper->sink, &stepper->place.run, thread);
    else
        sink_print(stepper->sink, "That thread is not running%s.\n",
                   view_erases(view) ? " at a label that the observer may see" : "");
    return true;
}

static bool do_term(Stepper *stepper, const char *rest)
{
    return inspect_thread(stepper, rest, inspect_term);
}

static bool do_scopes(Stepper *stepper, const char *rest)
{
    return inspect_thread(stepper, rest, inspect_scopes);
}

static bool do_why(Stepper *stepper, const char *rest)
{
    return inspect_thread(stepper, rest, inspect_label);
}

static bool do_store(Stepper *stepper, const char *rest)
{
    if (!*rest && has_terms(stepper))
        inspect_store(stepper->sink, &stepper->place.run);
    return !*rest;
}

static bool do_threads(Stepper *stepper, const char *rest)
{
    if (!*rest && has_terms(stepper))
        inspect_threads(stepper->sink, &stepper->place.run);
    return !*rest;
}

static bool do_help(Stepper *stepper, const char *rest);

/* An abbreviation means the first that it fits. */
static const struct {
    const char *name, *operands, *purpose;
    bool (*perform)(Stepper *stepper, const char *rest);
} COMMANDS[] = {
    {"step", "[N]", "take one step, or N", do_step},
    {"back", "[N]", "go back one step, or N", do_back},
    {"effect", "", "go to the next step that checks or changes something", do_effect},
    {"goto", "N", "go to just after step N", do_goto},
    {"continue", "", "go to the next breakpoint, or the end", do_continue},
    {"break", "[rule NAME | line N | label]", "set a breakpoint, or list them", do_break},
    {"delete", "[N]", "remove breakpoint N, or all", do_delete},
    {"term", "[THREAD]", "show the whole term, with the next redex marked", do_term},
    {"store", "", "show each cell: (l, t), or (o, l, t) if it is flow-sensitive", do_store},
    {"scopes", "[THREAD]", "show what is in each scope, innermost first", do_scopes},
    {"threads", "", "show the queue, who waits for what, and how others ended", do_threads},
    {"why", "[THREAD]", "tell how the current label came to be", do_why},
    {"help", "", "show this", do_help},
    {"quit", "", "leave", NULL},
};

static bool do_help(Stepper *stepper, const char *rest)
{
    (void)rest;
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        sink_print(stepper->sink, "  %s %-*s %s\n", COMMANDS[i].name,
                   34 - (int)strlen(COMMANDS[i].name), COMMANDS[i].operands, COMMANDS[i].purpose);
    sink_print(stepper->sink,
               "The first letters of a command are enough. Enter repeats the last one.\n");
    return true;
}

bool stepper_obey(Stepper *stepper, const char *line, Sink *sink)
{
    stepper->sink = stepper->place.sink = sink;
    if (refuses_editing_keys(sink, line, "step FILE"))
        return true;
    if (*skip_blanks(line))
        buffer_add(buffer_clear(&stepper->last_command), line);
    line = buffer_text(&stepper->last_command);
    Word name = take_word(&line);
    Suggestion suggestion = suggestion_for(name.text);
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        suggestion_consider(&suggestion, COMMANDS[i].name);
        if (!abbreviates(name, COMMANDS[i].name))
            continue;
        if (COMMANDS[i].perform && !COMMANDS[i].perform(stepper, line))
            sink_print(sink, "Usage: %s %s\n", COMMANDS[i].name, COMMANDS[i].operands);
        return COMMANDS[i].perform != NULL;
    }
    sink_print(sink, "There is no command `%s`; try `%s`.\n", name.text,
               suggestion.best ? suggestion.best : "help");
    return true;
}

void stepper_start(Stepper *stepper, Program *program, RunSettings settings, Sink *sink)
{
    *stepper = (Stepper){.program = program,
                         .place = {.program = program, .settings = settings, .sink = sink},
                         .sink = sink,
                         .last_command = buffer_new(program->memory)};
    buffer_add(&stepper->last_command, "step");
    sink_print(sink, "Enter takes a step; `help` lists the commands.\n");
    place_start(&stepper->place);
    show_start(stepper);
}

void stepper_free(Stepper *stepper)
{
    if (!stepper->program)
        return;
    place_free(&stepper->place);
    vector_free(stepper->program->memory, &stepper->breakpoints);
    vector_free(stepper->program->memory, &stepper->gaps);
    buffer_free(&stepper->last_command);
    stepper->program = NULL;
}

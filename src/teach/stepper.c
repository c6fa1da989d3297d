#include "teach/stepper.h"

#include "report/writers.h"
#include "teach/words.h"

/* Nothing can interrupt a command, so one that looks for something gives up after a while. */
enum { PATIENCE = 1000 * 1000 };

/* --- Moving --- */

static bool on_record(void *context, const Record *record)
{
    Stepper *stepper = context;
    if (!record->number && !stepper->silent)
        write_record_text(stepper->sink, &stepper->run, record, false);
    return true;
}

static bool on_output(void *context, const char *label, const char *value)
{
    Stepper *stepper = context;
    if (!stepper->silent)
        write_output_text(&stepper->held_output, stepper->sink->style, label, value);
    return true;
}

static bool on_explained(void *context)
{
    Stepper *stepper = context;
    bool is_news = !stepper->silent || stepper->run.ending == END_NO_MEMORY;
    for (size_t i = 0; is_news && i < stepper->explanations.list.count; i++)
        buffer_add(&stepper->sink->pending, buffer_text(&stepper->explanations.list.items[i].text));
    diagnostics_truncate(&stepper->explanations, 0);
    return true;
}

static void restart(Stepper *stepper)
{
    run_free(&stepper->run);
    run_start(&stepper->run, stepper->program, stepper->settings,
              (Listener){.record = on_record,
                         .output = on_output,
                         .explained = on_explained,
                         .context = stepper,
                         .diagnostics = &stepper->explanations,
                         .impatient = true});
    stepper->current = stepper->run.machine.main;
}

static uint64_t position(const Stepper *stepper)
{
    return stepper->run.recorder.steps;
}

static void release_output(Stepper *stepper)
{
    buffer_add(&stepper->sink->pending, buffer_text(&stepper->held_output));
    buffer_clear(&stepper->held_output);
    sink_drain(stepper->sink);
}

/* Takes one step that the observer can see. NULL if there is none, or none soon. */
static const Record *advance_one(Stepper *stepper)
{
    uint64_t before = position(stepper);
    release_output(stepper);
    stepper->current = stepper->run.machine.main;
    for (int tries = 0; tries < PATIENCE && !stepper->sink->failed && run_step(&stepper->run);
         tries++) {
        if (position(stepper) > before) {
            stepper->current = stepper->run.recorder.record.thread;
            return &stepper->run.recorder.record;
        }
    }
    return NULL;
}

static void show_arrival(Stepper *stepper, const Record *record)
{
    if (record)
        write_record_text(stepper->sink, &stepper->run, record, false);
    release_output(stepper);
    if (!record && stepper->run.ending) {
        sink_print(stepper->sink, "The run is over, after step %llu.\n",
                   (unsigned long long)position(stepper));
        write_result_text(stepper->sink, &stepper->run);
    } else if (!record) {
        sink_print(stepper->sink, "Paused: no step has been visible for a long time.\n");
    }
}

static void show_start(Stepper *stepper)
{
    sink_print(stepper->sink, "Before step 1:\n");
    if (machine_is_running(&stepper->run.machine) &&
        view_sees(&stepper->run.view, stepper->current->label))
        inspect_term(stepper->sink, &stepper->run, stepper->current);
}

static void go_to(Stepper *stepper, uint64_t target)
{
    stepper->silent = target <= position(stepper);
    if (stepper->silent)
        restart(stepper);
    const Record *record = NULL;
    while (position(stepper) < target && (record = advance_one(stepper)) != NULL)
        continue;
    stepper->silent = false;
    if (target)
        show_arrival(stepper, record);
    else
        show_start(stepper);
}

static bool breaks(Breakpoint breakpoint, const Record *record)
{
    if (breakpoint.kind == BREAK_ON_LINE)
        return record->span.source && span_line(record->span) == breakpoint.which;
    if (breakpoint.kind == BREAK_ON_LABEL)
        return record->thread->label != record->label_before;
    bool matches = record->rule == breakpoint.which;
    for (size_t i = 0; i < record->via_count; i++)
        matches |= record->via[i] == breakpoint.which;
    return matches;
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

/* A line breaks when the run comes to it, not at each of the steps that it takes there. */
static bool hits_breakpoint(Stepper *stepper, const Record *record, uint32_t line_before)
{
    for (size_t i = 0; i < stepper->breakpoints.count; i++) {
        Breakpoint breakpoint = stepper->breakpoints.items[i];
        if (breaks(breakpoint, record) &&
            (breakpoint.kind != BREAK_ON_LINE || breakpoint.which != line_before)) {
            print_breakpoint(stepper, i);
            return true;
        }
    }
    return false;
}

static void go_until(Stepper *stepper, bool to_effect)
{
    const Record *record;
    int steps = 0;
    bool found;
    do {
        Span before = stepper->run.recorder.record.span;
        record = advance_one(stepper);
        found = !record || (to_effect ? record_is_effect(record)
                                      : hits_breakpoint(stepper, record,
                                                        before.source ? span_line(before) : 0));
    } while (!found && ++steps < PATIENCE);
    if (!found)
        sink_print(stepper->sink, "Paused after %d steps; repeat the command to go on.\n",
                   PATIENCE);
    show_arrival(stepper, record);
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
        const Record *record = advance_one(stepper);
        goes_on = record != NULL;
        show_arrival(stepper, record);
    }
    return true;
}

static bool do_back(Stepper *stepper, const char *rest)
{
    uint64_t count, from = position(stepper) + (stepper->run.ending != END_NOT_YET);
    if (!read_count(rest, &count))
        return false;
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
        go_until(stepper, true);
    return !*rest;
}

static bool do_continue(Stepper *stepper, const char *rest)
{
    if (!*rest)
        go_until(stepper, false);
    return !*rest;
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
    if (*rest ||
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
    if (stepper->run.ending == END_NO_MEMORY)
        sink_print(stepper->sink, "Memory ran out here, and the terms are gone; go back a step.\n");
    return stepper->run.ending != END_NO_MEMORY;
}

static bool inspect_thread(Stepper *stepper, const char *rest,
                           void (*inspect)(Sink *, Run *, Thread *))
{
    uint64_t number;
    View *view = &stepper->run.view;
    Thread *thread = stepper->current;
    if (!read_count(rest, &number))
        return false;
    if (!has_terms(stepper))
        return true;
    if (*rest)
        thread = number ? stepper->run.machine.first : stepper->run.machine.main;
    while (*rest && thread &&
           !(view_sees_thread(view, thread->number) &&
             view_thread_number(view, thread->number) == number))
        thread = thread->next;
    if (thread && view_sees(view, thread->label))
        inspect(stepper->sink, &stepper->run, thread);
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
        inspect_store(stepper->sink, &stepper->run);
    return !*rest;
}

static bool do_threads(Stepper *stepper, const char *rest)
{
    if (!*rest && has_terms(stepper))
        inspect_threads(stepper->sink, &stepper->run);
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
    {"threads", "", "show the queue, and how other threads ended", do_threads},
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
    stepper->sink = sink;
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
                         .settings = settings,
                         .sink = sink,
                         .explanations = {.memory = program->memory, .style = sink->style},
                         .last_command = buffer_new(program->memory),
                         .held_output = buffer_new(program->memory)};
    buffer_add(&stepper->last_command, "step");
    sink_print(sink, "Enter takes a step; `help` lists the commands.\n");
    go_to(stepper, 0);
}

void stepper_free(Stepper *stepper)
{
    if (!stepper->program)
        return;
    run_free(&stepper->run);
    diagnostics_free(&stepper->explanations);
    vector_free(stepper->program->memory, &stepper->breakpoints);
    buffer_free(&stepper->last_command);
    buffer_free(&stepper->held_output);
    stepper->program = NULL;
}

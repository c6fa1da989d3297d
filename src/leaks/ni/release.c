/* Finds the line of a declassification. A *release* is a step in which a privilege takes something
 * from above the observer to where the observer sees it. The one to blame is the first in which
 * the two runs differ. */
#include "eval/monitor.h"
#include "leaks/ni/search.h"
#include "view/show.h"

enum { MOST_RELEASES = 10 * 1000, WORK_PER_VALUE = 10 * 1000 };

typedef struct {
    const Code *site;
    size_t value, value_length; /* in `values` */
} Release;

typedef struct {
    Machine machine;
    View view;
    VECTOR(Release) releases;
    Buffer values;
    const Code *first_use; /* of any privilege */
} Replay;

/* The labeled value that the step opens or relabels, or NULL. A read has stepped to `unlabel`. */
static const Term *opened_by(const Focus *redex)
{
    return redex->builtin == BUILTIN_UNLABEL   ? redex->first
           : redex->builtin == BUILTIN_RELABEL ? redex->second
                                               : NULL;
}

static bool takes_from_mvar(const Focus *redex)
{
    return redex->builtin == BUILTIN_TAKE || redex->builtin == BUILTIN_READ_MVAR;
}

static Label source_of(const Thread *thread, const Focus *redex)
{
    if (opened_by(redex))
        return opened_by(redex)->label;
    if (takes_from_mvar(redex) || redex->builtin == BUILTIN_PUT)
        return cell_of(thread, redex->first)->label;
    return redex->builtin == BUILTIN_L_WAIT ? redex->first->label : thread->label;
}

static bool is_release(const Replay *replay, const Thread *thread)
{
    const Journal *journal = &replay->machine.journal;
    const View *view = &replay->view;
    const Focus *redex = &journal->redex;
    if (view_sees(view, journal->label_before) && view_sees(view, source_of(thread, redex)))
        return false;
    if (redex->builtin == BUILTIN_RELABEL)
        return view_sees(view, redex->first->label);
    return view_sees(view, thread->label) ||
           (journal->checks.count && view_sees(view, vector_last(&journal->checks).to)) ||
           (journal->checks.count && view_sees(view, journal->checks.items[0].to));
}

/* What the step hands over; NULL if it tells only that it was taken. */
static Term *released_by(const Thread *thread, const Focus *redex)
{
    if (opened_by(redex))
        return opened_by(redex)->first;
    if (takes_from_mvar(redex) || redex->builtin == BUILTIN_L_WAIT)
        return thread->focus.builtin == BUILTIN_RETURN ? thread->focus.first : NULL;
    return BUILTINS[redex->builtin].arity == 2 ? redex->second : redex->first;
}

static void see_step(void *context, Thread *thread)
{
    Replay *replay = context;
    const Journal *journal = &replay->machine.journal;
    const Focus *redex = &journal->redex;
    if (journal->caught || privilege_of(redex) == NO_LABEL ||
        BUILTINS[redex->builtin].category != CLASS_ACTION)
        return;
    replay->first_use = replay->first_use ? replay->first_use : redex->code;
    if (replay->releases.count == MOST_RELEASES || !is_release(replay, thread))
        return;
    Release release = {redex->code, replay->values.length, 0};
    Term *value = released_by(thread, redex);
    if (value)
        show_value(&replay->view, &replay->values, value, (Budget){UINT64_MAX, WORK_PER_VALUE});
    release.value_length = replay->values.length - release.value;
    (void)vector_push(replay->machine.memory, &replay->releases, release);
}

static void swap_inputs(Program *program, Syntax **values)
{
    for (size_t i = 0; i < program->inputs.count; i++) {
        Syntax *own = program->inputs.items[i].value;
        program->inputs.items[i].value = values[i];
        values[i] = own;
    }
}

static void replay_run(Replay *replay, const Search *search, const Witness *witness)
{
    Program *program = search->program;
    RuleSet rules = rules_of(search->settings.variants, program);
    Machine *machine = &replay->machine;
    replay->view = (View){.machine = machine, .observer = search->observer};
    replay->values = buffer_new(program->memory);
    swap_inputs(program, witness->inputs);
    if (machine_start(machine, program, &rules, (Observer){.step = see_step, .context = replay},
                      search->settings.max_steps)) {
        machine->max_work = search->settings.max_work ? search->settings.max_work : UINT64_MAX;
        machine_set_detail(machine, DETAIL_EFFECTS);
        machine_run(machine);
    }
    program->lattice->failed = false;
    view_free(&replay->view);
    machine_free(machine);
    swap_inputs(program, witness->inputs);
}

static bool released_alike(const Replay replays[2], size_t index)
{
    Release one = replays[0].releases.items[index], other = replays[1].releases.items[index];
    return one.site == other.site && one.value_length == other.value_length &&
           memcmp(buffer_text(&replays[0].values) + one.value,
                  buffer_text(&replays[1].values) + other.value, one.value_length) == 0;
}

/* If the releases look alike, as those of functions do, it is the last of them. */
static const Code *site_to_blame(const Replay replays[2])
{
    const Replay *longer = &replays[replays[1].releases.count > replays[0].releases.count];
    const Replay *shorter = &replays[longer == replays];
    if (!longer->releases.count)
        return longer->first_use ? longer->first_use : shorter->first_use;
    size_t index = 0;
    while (index < shorter->releases.count && index + 1 < longer->releases.count &&
           released_alike(replays, index))
        index++;
    return longer->releases.items[index].site;
}

Span find_release(const Search *search)
{
    Memory *memory = search->program->memory;
    Replay replays[2] = {0};
    for (int run = 0; run < 2; run++)
        if (!memory->failure)
            replay_run(&replays[run], search, &search->pair[run]);
    const Code *site = memory->failure ? NULL : site_to_blame(replays);
    for (int run = 0; run < 2 && replays[run].values.memory; run++) {
        vector_free(memory, &replays[run].releases);
        buffer_free(&replays[run].values);
    }
    return site && span_is_users(site->span) ? site->span : (Span){0};
}

/* A pure call of the prelude, as one record. A spare thread finishes the call, which tells its
 * value and how many of the real thread's steps it will take. */
#include "core/prelude.h"
#include "view/record.h"
#include "view/show.h"

enum { TERM_BUDGET = 20, CONTEXT_BUDGET = 13, MOST_FRAMES_SHOWN = 8, MOST_FRAMES_SEARCHED = 4096 };
/* A call that takes more goes on in another record. */
enum { WORK_BUDGET = 2 * 1000 * 1000 };

bool is_library_name(const Binder *binder)
{
    return binder->text && !is_of_core_prelude(binder);
}

/* Each definition of the prelude is a source of its own, and those of its core start with their
 * name.
 */
bool is_library_code(const View *view, const Code *code)
{
    const Source *source = code ? code->span.source : NULL;
    if (!source || !source->built_in)
        return false;
    const Symbol *first =
        symbol_of(&view->machine->program->symbols, source->text, strcspn(source->text, " "));
    return !first || !first->standard || !is_of_core_prelude(first->standard);
}

static bool redex_is_library(const View *view, const Journal *journal)
{
    const Focus *redex = &journal->redex;
    if (journal->caught)
        return false;
    if (journal->has_frame && journal->frame.kind != FRAME_APPLY)
        return !holds_action(&journal->frame) && is_library_code(view, journal->frame.code);
    if (redex->kind == FOCUS_CODE && redex->code->kind == CODE_GLOBAL)
        return is_library_name(redex->code->binder) || is_library_code(view, redex->code);
    bool is_pure = redex->kind == FOCUS_CODE || redex->kind == FOCUS_MATCH ||
                   (redex->kind == FOCUS_CALL && redex->builtin < BUILTIN_RETURN);
    return is_pure && is_library_code(view, redex->code);
}

bool step_is_in_library(const View *view, const Thread *thread)
{
    return redex_is_library(view, &thread->machine->journal);
}

/* How many frames are outside the outermost call that the latest turn is in. False if there is
 * none.
 */
static bool find_call(const View *view, const Thread *thread, size_t *outside)
{
    const Frame *frames = thread->frames.items;
    size_t depth = *outside = thread->machine->journal.context_depth;
    bool found = step_is_in_library(view, thread);
    for (size_t i = depth;
         i && !holds_action(&frames[i - 1]) && depth - i < MOST_FRAMES_SEARCHED;) {
        if (is_library_code(view, frames[--i].code)) {
            found = true;
            *outside = i;
        }
    }
    while (*outside && frames[*outside - 1].kind == FRAME_APPLY)
        --*outside;
    return found;
}

static Syntax *elided(Arena *arena)
{
    return syntax_spelt(syntax_new(arena, SYNTAX_VERBATIM, (Span){0}, NULL, 0), ELIDED);
}

static Syntax *read_call(Reader *reader, const Thread *thread, size_t outside)
{
    const Journal *journal = &thread->machine->journal;
    size_t count = journal->context_depth - outside;
    Syntax *inner =
        count > MOST_FRAMES_SHOWN
            ? elided(reader->arena)
            : read_in_frame(reader, &journal->redex, journal->has_frame ? &journal->frame : NULL);
    reader->budget = TERM_BUDGET;
    return read_in_frames(reader, thread->frames.items + outside,
                          count > MOST_FRAMES_SHOWN ? MOST_FRAMES_SHOWN : count, inner);
}

/* The use of the prelude that the call began with, or NULL. */
static const Code *site_of_call(const View *view, const Thread *thread, size_t outside)
{
    const Journal *journal = &thread->machine->journal;
    Env *env = journal->has_frame && journal->frame.env ? journal->frame.env : journal->redex.env;
    for (size_t i = outside; i < journal->context_depth; i++) {
        if (thread->frames.items[i].env && is_library_code(view, thread->frames.items[i].code)) {
            env = thread->frames.items[i].env;
            break;
        }
    }
    const Code *site = env ? env_call(env)->site : NULL;
    return site && is_library_name(site->binder) ? site : NULL;
}

/* Where a call has stopped is inside it, so only its name is left to show. */
static Syntax *name_call(Reader *reader, const Code *site)
{
    if (!site)
        return elided(reader->arena);
    return syntax_new(
        reader->arena, SYNTAX_APPLY, (Span){0},
        PARTS(naming_use(&reader->naming, site->binder, NULL), elided(reader->arena)));
}

static void finish_call(Recorder *recorder, size_t outside)
{
    Record *record = &recorder->record;
    const Thread *thread = record->thread;
    Forecast forecast = show_forecast(recorder->view, thread, outside, WORK_BUDGET);
    record->whole_steps = forecast.steps + 1;
    record->clause = 0;
    while (recorder->calls_end.count <= thread->number)
        if (!vector_push(recorder->arena.memory, &recorder->calls_end, 0))
            return;
    recorder->calls_end.items[thread->number] = thread->clock + forecast.steps;
    buffer_clear(&record->result);
    if (forecast.value)
        describe_term(recorder, &record->result, forecast.value, TERM_BUDGET);
    else
        buffer_add(&record->result, forecast.ending < END_STEP_LIMIT ? "stop" : ELIDED);
}

bool step_is_of_recorded_call(const Recorder *recorder, const Thread *thread)
{
    return thread->number < recorder->calls_end.count &&
           thread->clock <= recorder->calls_end.items[thread->number];
}

const Record *record_whole_call(Recorder *recorder)
{
    Record *record = &recorder->record;
    const Thread *thread = record->thread;
    size_t outside;
    if (!find_call(recorder->view, thread, &outside))
        return record;
    const Code *site = site_of_call(recorder->view, thread, outside);
    if (site && !record->span.source)
        record->span = site->span;
    Reader reader = reader_new(recorder->view, &recorder->arena, &recorder->scratch);
    reader.budget = TERM_BUDGET;
    Syntax *call = record->number ? read_call(&reader, thread, outside) : name_call(&reader, site);
    reader.budget = CONTEXT_BUDGET;
    record->redex =
        print_in_context(&reader, buffer_clear(&record->term), thread->frames.items, outside,
                         syntax_new(reader.arena, SYNTAX_REDEX, (Span){0}, &call, 1));
    if (record->number)
        finish_call(recorder, outside);
    return recorder->arena.memory->failure ? NULL : record;
}

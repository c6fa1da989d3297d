/* The evaluation context of an argument that must be one whole text, as that of an output must. */
#include "eval/base_values.h"
#include "eval/extensions/lists.h"
#include "eval/extensions/show.h"

static const Term NO_TEXT = {.kind = TERM_STRING, .flags = NODE_MARKED, .bytes = ""};

Redex gather_text(Thread *thread, const Code *call, Env *env, Term *first, Term *second)
{
    Term *last = second ? second : first;
    push_frame(thread, FRAME_OPERAND, call, env, second ? first : NULL)->index = second != NULL;
    push_frame(thread, FRAME_TEXT, call, NULL, (Term *)&NO_TEXT)->index = 0;
    if (builtin_shows_output(call->builtin))
        focus_on_showing(thread, call, env, last);
    else
        focus_on_value(thread, last);
    return REDEX_NONE;
}

static bool add_text(Thread *thread, Frame *frame, const Term *string)
{
    Term *longer = string_append(thread, frame->term, string);
    if (longer)
        frame->term = longer;
    return longer != NULL;
}

static bool add_text_of(Thread *thread, Frame *frame, const Term *value)
{
    if (value->kind != TERM_CHAR)
        return value->kind == TERM_DATA ||
               add_text(thread, frame, value->kind == TERM_CHUNK ? value->first : value);
    char bytes[MOST_CHARACTER_BYTES];
    Term character = {.bytes = bytes,
                      .length = (uint32_t)character_write(bytes, (CodePoint)value->integer)};
    return add_text(thread, frame, &character);
}

Redex continue_text(Thread *thread, Term *value)
{
    Frame *frame = top_frame(thread);
    frame->is_old = false;
    if (!add_text_of(thread, frame, value))
        return thread->machine->memory->failure ? REDEX_NO_MEMORY : REDEX_TOO_LONG;
    if (value->kind == TERM_STRING ||
        (value->kind == TERM_DATA && value->constructor == CONSTRUCTOR_NIL)) {
        pop_frame(thread);
        focus_on_value(thread, builtin_shows_output(frame->code->builtin)
                                   ? as_shown(thread, frame->term)
                                   : frame->term);
        return REDEX_NONE;
    }
    Term *next = value->kind == TERM_CHAR    ? frame->rest
                 : value->kind == TERM_CHUNK ? value->second
                                             : value->first;
    frame->index = value->kind == TERM_DATA;
    frame->rest = frame->index ? value->second : NULL;
    focus_on_term(thread, next);
    return REDEX_BREATH;
}

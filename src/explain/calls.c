/* Places, and the calls that led to them. Each environment knows the call that it came from. */
#include "explain/stop.h"

void add_span_place(Buffer *out, Span span)
{
    if (!span_is_users(span))
        return;
    Position position = span_position(span);
    buffer_format(out, " at %u:%u", (unsigned)position.line, (unsigned)position.column);
}

void add_code_place(Buffer *out, const Code *code)
{
    if (code)
        add_span_place(out, code->span);
}

void add_place_and_text(Buffer *out, const Code *code)
{
    add_code_place(out, code);
    if (code && span_is_users(code->span))
        buffer_format(out, ", in `%s`", span_excerpt(code->span).text);
}

Span place_in_program(const Code *code, const Node **call)
{
    const Code *site = (*call)->site;
    if (span_is_users(code->span) || !site)
        return code->span;
    *call = (*call)->earlier;
    return site->span;
}

static Span place_of_closure(const Code *code, Env *env)
{
    const Node *call = env_call(env);
    return place_in_program(code, &call);
}

Span place_of_thread(const Thread *thread)
{
    const Focus *focus = &thread->focus;
    Span place =
        focus->kind == FOCUS_CODE || focus->kind == FOCUS_CALL || focus->kind == FOCUS_MATCH
            ? place_of_closure(focus->code, focus->env)
            : (Span){0};
    for (size_t i = frame_count(thread); !span_is_users(place) && i-- > 0;)
        if (thread->frames.items[i].code)
            place = thread->frames.items[i].code->span;
    return span_is_users(place) ? place : (Span){0};
}

void note_calls(Diagnostics *diagnostics, const Node *call)
{
    for (const char *it = "this"; call->site; call = call->earlier, it = "that") {
        Position position = span_position(call->site->span);
        report_note(diagnostics, "%s is in `%s`, which was called at %u:%u", it,
                    call->site->binder->name->text, (unsigned)position.line,
                    (unsigned)position.column);
    }
}

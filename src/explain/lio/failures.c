/* Exceptions that nothing caught, failures that came through lWait, and why a handler was missed.
 */
#include "eval/lio/lio.h"
#include "explain/stop.h"
#include "view/record.h"

enum { MOST_MESSAGE_BYTES = 2000 };

static void explain_thrown(Thread *thread, Span span, const Node *call, Diagnostics *diagnostics)
{
    Buffer text = buffer_new(diagnostics->memory);
    describe_message(&text, failure_message(thread), MOST_MESSAGE_BYTES);
    report_error(diagnostics, span, "nothing %scatches this exception: %s",
                 thread->forked_at ? "in this thread " : "", buffer_text(&text));
    buffer_free(&text);
    const Code *site = env_call(thread->focus.env)->site;
    if (!span_is_users(thread->focus.code->span) && site &&
        strcmp(site->binder->name->text, "fail") != 0)
        report_note(diagnostics, "the action inside failed, and `%s` throws its message again",
                    site->binder->name->text);
    note_calls(diagnostics, call);
}

/* Of a thread that has failed at lWait. Its own premises are about raising and about e. */
static bool is_inherited(const Thread *thread)
{
    const Term *result = first_argument(thread);
    Outcome child = thread->machine->outcomes.items[result->first->address];
    if (thread->ending != END_VIOLATION)
        return true;
    if (thread->refused.premise == PREMISE_EDITED && thread->refused.edited == RULE_L_WAIT)
        return formula_holds(thread->lattice, edited_premise(thread->machine, thread->refused),
                             thread->named);
    if (thread->refused.premise == PREMISE_L_WAIT)
        return label_flows(thread->lattice, child.label, result->label) ||
               thread->refused.from != child.label || thread->refused.to != result->label;
    return rule_of_check(thread->refused) != RULE_WAIT_RAISE ||
           !must_raise_to_wait((Thread *)thread);
}

static void explain_inherited(View *view, const Thread *thread, Span span, Diagnostics *diagnostics)
{
    const Node *promise = first_argument(thread)->first;
    Buffer how = buffer_new(diagnostics->memory);
    if (thread->ending == END_THROWN) {
        buffer_add(&how, "it threw ");
        describe_message(&how, promise->first, MOST_MESSAGE_BYTES);
    } else {
        buffer_add(&how, thread->ending == END_VIOLATION ? "a " : "it was ");
        describe_ending(&how, thread->machine->outcomes.items[thread->number]);
    }
    report_error(diagnostics, span, "this waited for thread %u, and fails as it did: %s",
                 (unsigned)view_thread_number(view, promise->address), buffer_text(&how));
    buffer_free(&how);
}

bool explain_lio_failure(View *view, Thread *thread, Diagnostics *diagnostics)
{
    const Focus *focus = &thread->focus;
    if (focus->kind != FOCUS_CALL)
        return false;
    const Node *call = env_call(focus->env);
    Span span = place_in_program(focus->code, &call);
    if (focus->builtin == BUILTIN_THROW) {
        explain_thrown(thread, span, call, diagnostics);
    } else if (focus->builtin == BUILTIN_L_WAIT && is_inherited(thread)) {
        explain_inherited(view, thread, span, diagnostics);
        note_calls(diagnostics, call);
    } else if (focus->builtin == BUILTIN_GET_CLEARANCE) {
        report_error(diagnostics, span,
                     "the clearance is undefined: none is set, and this lattice has no top");
        note_calls(diagnostics, call);
        report_note(diagnostics, "a clearance comes from `{-# CLEARANCE … #-}` or --clearance");
    } else {
        return false;
    }
    return true;
}

/* --- Handlers that did not run --- */

/* "`try` at 4:3" */
static const char *name_of_frame(Buffer *out, const Frame *frame)
{
    const Code *site = span_is_users(frame->code->span) ? NULL : env_call(frame->env)->site;
    buffer_format(buffer_clear(out), "`%s`",
                  site ? site->binder->name->text : BUILTINS[frame->code->builtin].name);
    /* Written infix, the call starts where its left operand does. */
    if (!site && frame->code->notation == NOTATION_INFIX && frame->code->origin)
        add_span_place(out, frame->code->origin->span);
    else
        add_code_place(out, site ? site : frame->code);
    return buffer_text(out);
}

/* The innermost of the frames from `from` to just before `to`, or NULL. */
static const Frame *innermost_catch(const Thread *thread, size_t from, size_t to)
{
    while (to-- > from)
        if (thread->frames.items[to].kind == FRAME_CATCH)
            return &thread->frames.items[to];
    return NULL;
}

static void note_block(const Thread *thread, size_t index, Buffer *name, Diagnostics *diagnostics)
{
    const Frame *outer = innermost_catch(thread, 0, index);
    if (!outer && thread->ending != END_THROWN)
        return;
    add_code_place(buffer_clear(name), thread->frames.items[index].code);
    report_note(
        diagnostics,
        "a failure cannot leave the `toLabeled`%s, since whether it happens may be a secret",
        buffer_text(name));
    if (outer)
        report_note(diagnostics, "so it never reaches the %s", name_of_frame(name, outer));
}

void note_missed_handlers(const Thread *thread, Diagnostics *diagnostics)
{
    size_t inside = frame_count(thread);
    while (inside && !thread->machine->rules.ends_search(&thread->frames.items[inside - 1]))
        inside--;
    Buffer name = buffer_new(diagnostics->memory);
    const Frame *passed = innermost_catch(thread, inside, frame_count(thread));
    if (passed && clause_in_force(thread->machine->rules.edits, RULE_CATCH, CLAUSE_REQUIRE))
        report_note(diagnostics,
                    "the %s was passed over: the edited premise of catch does not hold",
                    name_of_frame(&name, passed));
    else if (passed)
        report_note(diagnostics,
                    "the %s was passed over: no handler runs while the current label, %s, is above "
                    "the clearance that it would have",
                    name_of_frame(&name, passed), label_text(thread->lattice, thread->label));
    if (inside)
        note_block(thread, inside - 1, &name, diagnostics);
    else if (!passed && thread->ending == END_THROWN && thread->focus.builtin == BUILTIN_THROW &&
             !thread->promise)
        report_note(diagnostics, "no `catch` or `try` is around it");
    buffer_free(&name);
}

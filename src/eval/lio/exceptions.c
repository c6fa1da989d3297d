/* Exceptions. A failure is a violation, `undefined` or `throwLIO`. */
#include "eval/lio/lio.h"
#include "eval/scope.h"

Step rule_throw(Thread *thread)
{
    return stuck(thread, END_THROWN);
}

/* catch (LIO t) h  →  LIO t */
Step rule_catch_done(Thread *thread)
{
    pop_frame(thread);
    return step(thread, RULE_CATCH_DONE);
}

/* Whether a toLabeled fails may be a secret, and the label outside it is not raised. */
bool is_block(const Frame *frame)
{
    return frame->kind == FRAME_TO_LABELED;
}

/* The frame of the innermost catch with cur ⊑ clr, for the clearance that it would have. */
const Frame *handler_of(Thread *thread)
{
    const Node *clearance = thread->clearance;
    for (size_t i = is_failure(thread->ending) ? frame_count(thread) : 0; i-- > 0;) {
        const Frame *frame = &thread->frames.items[i];
        if (thread->machine->rules.ends_search(frame))
            break;
        if (frame->kind == FRAME_CLEARANCE && clearance)
            clearance = clearance->earlier;
        Label limit = clearance ? clearance->label : thread->machine->program->clearance;
        if (frame->kind == FRAME_CATCH &&
            (limit == NO_LABEL || allows_flow(thread, PREMISE_HANDLER, thread->label, limit)))
            return frame;
    }
    return NULL;
}

Term *failure_message(Thread *thread)
{
    const Focus *focus = &thread->focus;
    if (focus->kind == FOCUS_CALL && thread->ending != END_VIOLATION) {
        if (builtin_takes_text(focus->builtin))
            return settled(thread, focus->first);
        if (focus->builtin == BUILTIN_L_WAIT)
            return focus->first->first->first;
    }
    const char *text =
        thread->ending == END_VIOLATION ? RULES[rule_of_check(thread->refused)].name : "undefined";
    Term *message = new_term(thread, TERM_STRING);
    message->bytes = text;
    message->length = (uint32_t)strlen(text);
    message->storage = NULL;
    return message;
}

static void leave_frame(Thread *thread)
{
    const Frame *frame = pop_frame(thread);
    if (frame->kind == FRAME_WITH_REFS) {
        scope_leave(thread, frame->outer_scope);
        note_change(thread, (Change){.kind = CHANGE_LEAVE_SCOPE});
    } else if (frame->kind == FRAME_CLEARANCE) {
        restore_clearance(thread);
    } else if (frame->kind == FRAME_TO_LABELED) { /* only under a variant */
        thread->block_depth--;
        if (thread->machine->rules.has_clearance)
            restore_clearance(thread);
    }
}

static void note_caught(Journal *journal, Thread *thread)
{
    journal->caught = thread->ending;
    journal->frame = *top_frame(thread);
    journal->has_frame = true;
    journal->context_depth = frame_count(thread) - 1;
}

/* cur ⊑ clr
 * ---------------------------------------------------------------------------------
 * catch (a failure) h  →  h message    leave the scopes and clearances entered since */
Step rule_catch(Thread *thread)
{
    const Frame *handler = handler_of(thread);
    if (!handler)
        return STEP_STUCK;
    Term *message = failure_message(thread);
    while (top_frame(thread) != handler)
        leave_frame(thread);
    note_caught(&thread->machine->journal, thread);
    thread->ending = END_NOT_YET;
    Frame caught = *pop_frame(thread);
    push_frame(thread, FRAME_APPLY, caught.code, NULL, message);
    return step_to_code(thread, RULE_CATCH, caught.code->parts[1], caught.env);
}

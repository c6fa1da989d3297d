/* Why a thread stopped as undefined. What it held is read back as a trace would, and not reduced.
 */
#include "base/unicode.h"
#include "explain/explain.h"
#include "view/record.h"

enum { VALUE_BUDGET = 40, MOST_ERROR_BYTES = 2000 };

typedef struct {
    View *view;
    const Thread *thread;
    Diagnostics *diagnostics;
    Span span;
    const Node *call;     /* of the definition that `span` is in */
    const char *function; /* of the prelude, if the thread stopped inside one */
} Failure;

/* The program's own code that is waiting for the focus. */
static Span place_of_need(const Thread *thread, Span otherwise)
{
    for (size_t i = frame_count(thread); i-- > 0;) {
        const Code *code = thread->frames.items[i].code;
        if (code && span_is_users(code->span))
            return code->span;
    }
    return otherwise;
}

static void explain_destroyed(const Thread *thread, Diagnostics *diagnostics)
{
    const Code *cause = thread->focus.first->code;
    bool downgraded =
        cause->builtin == BUILTIN_DOWNGRADE || cause->builtin == BUILTIN_DOWNGRADE_MVAR;
    report_error(diagnostics, place_of_need(thread, cause->span), "this needs a value that %s",
                 downgraded ? "`downgrade` destroyed" : "a failed write left undefined");
    report_note_at(diagnostics, cause->span, "%s",
                   downgraded ? "this replaced the content with `undefined`, so that lowering the "
                                "label reveals nothing"
                              : "the write is here");
}

/* --- Failed matches --- */

static void report_unmatched(const Failure *failure)
{
    const Match *match = failure->thread->focus.code->match;
    const Syntax *origin = match->origin;
    Diagnostics *diagnostics = failure->diagnostics;
    Span span = failure->span;
    if (failure->function)
        report_error(diagnostics, span, "`%s` is undefined for this argument", failure->function);
    else if (origin->kind == SYNTAX_CLAUSES && is_selector(match))
        report_error(diagnostics, span, "this value has no field `%s`", origin->name->text);
    else if (origin->kind == SYNTAX_CLAUSES)
        report_error(diagnostics, span, "no %s of `%s` %s", match->subjects ? "clause" : "guard",
                     origin->name->text, match->subjects ? "matches" : "holds");
    else if (is_record_update(match))
        report_error(diagnostics, span, "this updates a field that the value does not have");
    else if (origin->kind == SYNTAX_CASE)
        report_error(diagnostics, span, "no clause of this `case` matches");
    else if (!match->subjects)
        report_error(diagnostics, span, "no guard of this binding holds");
    else
        report_error(diagnostics, span, "this pattern does not match");
}

static void note_subjects(const Failure *failure)
{
    const Focus *focus = &failure->thread->focus;
    uint32_t count = focus->code->match->subjects;
    Memory *memory = failure->diagnostics->memory;
    Arena arena = {.memory = memory};
    Buffer text = buffer_new(memory), scratch = buffer_new(memory);
    Reader reader = reader_new(failure->view, &arena, &scratch);
    for (uint32_t i = 0; i < count; i++) {
        reader.budget = VALUE_BUDGET / (int)count;
        buffer_add(&text, !i ? "`" : i + 1 < count ? ", `" : " and `");
        print_flat(&text, read_matched(&reader, focus, i));
        buffer_add(&text, "`");
    }
    if (count)
        report_note(failure->diagnostics, "the %s %s", count > 1 ? "values are" : "value is",
                    buffer_text(&text));
    buffer_free(&text);
    buffer_free(&scratch);
    arena_free(&arena);
}

static bool has_guards(const Match *match)
{
    for (uint32_t i = 0; i < match->clause_count; i++)
        if (match->clauses[i].guarded)
            return true;
    return false;
}

/* The place of a selector is where it is used, and that of a binding is its pattern. */
static void place_match(Failure *failure, const Match *match)
{
    const Syntax *origin = match->origin;
    if (!span_is_users(origin->span))
        return;
    if (is_selector(match) && failure->call->site) {
        failure->span = failure->call->site->span;
        failure->call = failure->call->earlier;
    } else if (origin->kind == SYNTAX_DRAW || origin->kind == SYNTAX_PATTERN_BINDING) {
        failure->span = origin->parts[0]->span;
    }
}

static void explain_match(Failure *failure)
{
    const Match *match = failure->thread->focus.code->match;
    place_match(failure, match);
    report_unmatched(failure);
    note_subjects(failure);
    note_calls(failure->diagnostics, failure->call);
    if (has_guards(match) && !failure->function)
        report_note(failure->diagnostics,
                    "a clause also needs one of its guards to hold; `| otherwise` always does");
}

/* --- Calls of built-ins --- */

/* The prelude words its errors as GHC does, "Prelude.head: empty list", but the name is said
 * already.
 */
static const char *without_name(const char *message, const char *function)
{
    const char *name = strchr(message, '.');
    size_t length = strlen(function);
    return name && strncmp(name + 1, function, length) == 0 &&
                   strncmp(name + 1 + length, ": ", 2) == 0
               ? name + 1 + length + 2
               : message;
}

static void explain_error(const Failure *failure)
{
    const Term *message = failure->thread->focus.first;
    Buffer text = buffer_new(failure->diagnostics->memory);
    size_t length = utf8_prefix(message->bytes, message->length, MOST_ERROR_BYTES);
    bool is_plain = length > 0;
    for (size_t i = 0; i < length; i++)
        is_plain &= (unsigned char)message->bytes[i] >= ' ';
    (is_plain ? add_as_plain_text : show_string)(&text, message->bytes, length);
    buffer_add(&text, length < message->length ? ELIDED : "");
    if (failure->function)
        report_error(failure->diagnostics, failure->span, "`%s` fails: %s", failure->function,
                     without_name(buffer_text(&text), failure->function));
    else
        report_error(failure->diagnostics, failure->span, "%s%s",
                     failure->thread->focus.code->origin ? "the run needs the value of `error`: "
                                                         : "",
                     buffer_text(&text));
    buffer_free(&text);
    note_calls(failure->diagnostics, failure->call);
}

static void explain_need(const Failure *failure)
{
    Span span = failure->span, need = place_of_need(failure->thread, span);
    if (span.start < need.start || span.end > need.end)
        report_note_at(failure->diagnostics, need, "it is needed here");
}

static void explain_operation(const Failure *failure)
{
    const Thread *thread = failure->thread;
    const Focus *focus = &thread->focus;
    if (thread->ending == END_UNDEFINED) {
        uint64_t code = (uint64_t)focus->first->integer +
                        (focus->builtin == BUILTIN_CHR ? 0 : (uint64_t)focus->second->integer);
        report_error(failure->diagnostics, failure->span,
                     "there is no character with the code %lld", (long long)code);
    } else {
        report_error(failure->diagnostics, failure->span, "%s",
                     thread->ending == END_OVERFLOW
                         ? "the result overflows a 64-bit Int, so it is undefined"
                         : "division by zero is undefined");
        report_caret(failure->diagnostics, "the operands are %lld and %lld",
                     (long long)focus->first->integer, (long long)focus->second->integer);
    }
    if (failure->function)
        report_note(failure->diagnostics, "this happens inside the prelude's `%s`",
                    failure->function);
    note_calls(failure->diagnostics, failure->call);
}

/* A closed term of the prelude, such as `(+)`, forgets its caller, but the frames around it may
 * know.
 */
static const Node *call_of_focus(const View *view, const Thread *thread)
{
    const Node *call = env_call(thread->focus.env);
    if (!is_library_code(view, thread->focus.code))
        return call;
    for (size_t i = frame_count(thread); !call->site && i-- > 0;) {
        const Frame *frame = &thread->frames.items[i];
        if (frame->code && span_is_users(frame->code->span))
            break;
        if (frame->kind < FRAME_SHOW && frame->env && is_library_code(view, frame->code))
            call = env_call(frame->env);
    }
    return call;
}

void explain_undefined(View *view, const Thread *thread, Diagnostics *diagnostics)
{
    const Focus *focus = &thread->focus;
    if (focus->kind == FOCUS_VALUE) {
        explain_destroyed(thread, diagnostics);
        return;
    }
    Failure failure = {view, thread, diagnostics, .call = call_of_focus(view, thread)};
    const Code *site = failure.call->site;
    if (site && is_library_code(view, focus->code))
        failure.function = site->binder->name->text;
    failure.span = place_in_program(focus->code, &failure.call);
    if (!span_is_users(failure.span))
        failure.span = place_of_thread(thread);
    if (focus->kind == FOCUS_MATCH) {
        explain_match(&failure);
    } else if (focus->builtin == BUILTIN_ERROR) {
        explain_error(&failure);
    } else if (focus->builtin == BUILTIN_UNDEFINED) {
        report_error(diagnostics, failure.span, "the run needs the value of `undefined`");
        note_calls(diagnostics, failure.call);
        explain_need(&failure);
    } else {
        explain_operation(&failure);
    }
}

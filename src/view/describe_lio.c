/* Privileges, messages and waiting, in words. */
#include "base/unicode.h"
#include "eval/base_values.h"
#include "view/record.h"

Builtin privileged_form(Builtin plain)
{
    for (int builtin = 0; builtin < BUILTIN_COUNT; builtin++)
        if (BUILTINS[builtin].category == CLASS_PRIVILEGED && BUILTINS[builtin].plain == plain)
            return (Builtin)builtin;
    return BUILTIN_COUNT;
}

const Binder *privilege_named(const View *view, const Code *call, Label label)
{
    const Program *program = view->machine->program;
    if (call->parts[PRIVILEGE_PART]->kind == CODE_INPUT)
        return call->parts[PRIVILEGE_PART]->binder;
    for (size_t i = 0; i < program->privileges.count; i++)
        if (program->privileges.items[i].label == label)
            return program->privileges.items[i].binder;
    return NULL;
}

const Binder *privilege_in_use(const View *view, const Focus *focus)
{
    Label label = privilege_of(focus);
    return label == NO_LABEL ? NULL : privilege_named(view, focus->code, label);
}

bool premise_uses_privilege(Premise premise)
{
    return strcmp(PREMISES[premise].left, "cur") == 0 && premise != PREMISE_SET_CLEARANCE &&
           premise != PREMISE_CLEARANCE_ENTER && premise != PREMISE_EXIT_CLEARED;
}

static const char *privileged_left(Premise premise)
{
    switch (premise) {
    case PREMISE_UNLABEL_CLEARED:
    case PREMISE_UNLABEL_AU_CLEARED:
        return "cur ⊔ ↓l";
    case PREMISE_WAIT_RAISE_CLEARED:
        return "cur ⊔ ↓g";
    case PREMISE_SET_CLEARANCE_CLEARED:
    case PREMISE_ENTER_CLEARED:
        return "↓c";
    default:
        return premise_uses_privilege(premise) ? "↓cur" : PREMISES[premise].left;
    }
}

void describe_premise(Buffer *out, const Focus *redex, Premise premise)
{
    if (premise_is_about_kind(premise)) {
        buffer_add(out, "m is not fixed");
        return;
    }
    buffer_add(out,
               privilege_of(redex) == NO_LABEL ? PREMISES[premise].left : privileged_left(premise));
    buffer_add(out, premise_is_about_scope(premise) ? " ∈ " : " ⊑ ");
    buffer_add(out, PREMISES[premise].right);
}

void describe_message(Buffer *out, const Term *message, size_t most_bytes)
{
    size_t length = utf8_prefix(message->bytes, message->length, most_bytes);
    show_string(out, message->bytes, length);
    buffer_add(out, length < message->length ? ELIDED : "");
}

void describe_awaited(View *view, Buffer *out, Awaited awaited)
{
    if (awaited.kind == AWAITS_THREAD) {
        buffer_format(out, "thread %u to end", (unsigned)view_thread_number(view, awaited.number));
        return;
    }
    view_add_named_reference(view, out, awaited.number);
    buffer_add(out, awaited.kind == AWAITS_FULL ? " to be full" : " to be empty");
}

const char *clearance_text(const Thread *thread, Label clearance)
{
    return (program_uses(thread->machine->program, EXTENSION_CLEARANCE) ||
            thread->machine->rules.has_clearance) &&
                   clearance != NO_LABEL
               ? label_text(thread->lattice, clearance)
               : NULL;
}

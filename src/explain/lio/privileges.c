/* What the program's privileges could do about a violation. */
#include "eval/lio/lio.h"
#include "explain/stop.h"
#include "view/record.h"

void add_lowering(Buffer *out, const Stop *stop, Label label)
{
    const Binder *privilege = privilege_in_use(stop->view, &stop->thread->focus);
    if (privilege && lowered(stop->thread, label) != label)
        buffer_format(out, ", which `%s` lowers only to %s,", privilege->name->text,
                      text_of(stop, lowered(stop->thread, label)));
    else if (privilege)
        buffer_format(out, ", which `%s` cannot lower,", privilege->name->text);
}

static bool is_about_current_label(Premise premise)
{
    return strcmp(PREMISES[premise].left, "cur") == 0;
}

static bool lowers_to(const Stop *stop, Label privilege, Label from, Label to)
{
    Lattice *lattice = stop->thread->lattice;
    return label_flows(lattice, label_downgrade(lattice, privilege, from), to);
}

static bool is_cleared(const Stop *stop, Label label)
{
    Label clearance = clearance_of(stop->thread);
    return clearance == NO_LABEL || label_flows(stop->thread->lattice, label, clearance);
}

/* Would the refused premise hold in the same call, with this privilege? */
static bool allows_call(const Stop *stop, Label privilege)
{
    const Thread *thread = stop->thread;
    const Focus *focus = &thread->focus;
    Label limit = stop->check.to;
    switch (stop->check.premise) {
    case PREMISE_RELABEL_UP:
    case PREMISE_RELABEL_DOWN:
        return lowers_to(stop, privilege, focus->first->label, focus->second->label) &&
               lowers_to(stop, privilege, focus->second->label, focus->first->label);
    case PREMISE_WAIT_RAISE_CLEARED:
    case PREMISE_UNLABEL_CLEARED:
    case PREMISE_UNLABEL_AU_CLEARED:
        return !stop->cell && is_cleared(stop, thread->label) &&
               lowers_to(stop, privilege, focus->first->label, limit);
    case PREMISE_SET_CLEARANCE_CLEARED:
    case PREMISE_ENTER_CLEARED:
        return lowers_to(stop, privilege, focus->first->label, limit);
    default:
        return premise_uses_privilege(stop->check.premise) && is_cleared(stop, limit) &&
               lowers_to(stop, privilege, thread->label, limit);
    }
}

/* The privileged form of what the author called, or BUILTIN_COUNT. */
static Builtin privileged_call(const Focus *focus)
{
    if (focus->kind == FOCUS_RESULT || !span_is_users(focus->code->span))
        return BUILTIN_COUNT;
    Builtin written = focus->code->builtin;
    return privileged_form(
        written == BUILTIN_OUTPUT || written == BUILTIN_PUT_STR_LN ? BUILTIN_OUTPUT_AT : written);
}

static bool note_call(const Stop *stop, const Privilege *privilege)
{
    const Focus *focus = &stop->thread->focus;
    Builtin call = privileged_call(focus);
    if (call == BUILTIN_COUNT || !allows_call(stop, privilege->label))
        return false;
    report_note(stop->diagnostics, "the privilege `%s` covers this step, but only `%s` takes one",
                privilege->binder->name->text, BUILTINS[call].name);
    return true;
}

static bool note_lowering(const Stop *stop, const Privilege *privilege)
{
    Label lowest = label_downgrade(stop->thread->lattice, privilege->label, stop->thread->label);
    if (!is_about_current_label(stop->check.premise) || !is_cleared(stop, lowest) ||
        !label_flows(stop->thread->lattice, lowest, stop->check.to))
        return false;
    report_note(stop->diagnostics, "the privilege `%s` can lower the current label to %s",
                privilege->binder->name->text, text_of(stop, lowest));
    return true;
}

void note_privileges(const Stop *stop)
{
    const Program *program = stop->thread->machine->program;
    for (size_t i = 0; i < program->privileges.count; i++)
        if (note_call(stop, &program->privileges.items[i]))
            return;
    for (size_t i = 0; i < program->privileges.count; i++)
        if (note_lowering(stop, &program->privileges.items[i]))
            return;
    if (!program->privileges.count || !is_about_current_label(stop->check.premise))
        return;
    if (!label_flows(program->lattice, program_lowest(program, stop->thread->label),
                     stop->check.to))
        report_note(stop->diagnostics, "no declared privilege lowers %s that far",
                    text_of(stop, stop->thread->label));
    else if (program->privileges.count > 1)
        report_note(stop->diagnostics,
                    "no one privilege lowers the current label that far, but together they do");
}

/* Why a thread stopped, and violations of the paper's premises in particular. */
#include "eval/monitor.h"
#include "explain/stop.h"
#include "view/record.h"

static const Wording WORDING[PREMISE_COUNT] = {
    [PREMISE_LABEL] = {"this labeled value would leak", "the label asked for"},
    [PREMISE_TO_LABELED_ENTER] = {"this block's result would leak", "the label of the block"},
    [PREMISE_TO_LABELED_EXIT] = {"this block read more than its label allows",
                                 "the label of the block"},
    [PREMISE_NEW_REF_FI] = {"this new reference would leak", "the label asked for"},
    [PREMISE_NEW_REF_FS] = {"this new reference would leak", "the label asked for"},
    [PREMISE_WRITE_REF_FI] = {"this write would leak", "the label of"},
    [PREMISE_WRITE_REF_FS] = {"this write would leak", "the label of"},
    [PREMISE_COPY_SOURCE] = {"this copy would leak", "the label of"},
    [PREMISE_COPY_CURRENT] = {"this copy would leak", "the label of"},
    [PREMISE_UPGRADE_REF] = {"this upgrade would leak", "the label on the label of"},
    [PREMISE_DOWNGRADE_REF] = {"this downgrade would leak", "the label on the label of"},
    [PREMISE_OUTPUT] = {"this output would leak", "the label of the output"},
};

static bool is_imperative(const Stop *stop)
{
    return stop->thread->machine->program->statements != NULL;
}

void describe_raise(Buffer *out, Lattice *lattice, const Node *raise)
{
    buffer_format(out, "became %s", label_text(lattice, raise->label));
    add_place_and_text(out, raise->site);
}

const char *name_of_cell(View *view, Buffer *out, Address address)
{
    const Symbol *name = origin_at(view->machine, address).name;
    if (name)
        return name->text;
    view_add_reference(view, out, address);
    return buffer_text(out);
}

static const Node *first_raise_above(const Thread *thread, Label limit)
{
    const Node *first = NULL;
    for (const Node *raise = thread->raises;
         raise->earlier && !label_flows(thread->lattice, lowered(thread, raise->label), limit);
         raise = raise->earlier)
        first = raise;
    return first;
}

bool was_auto_upgraded(const Cell *cell)
{
    Builtin by = cell->relabeled_at ? cell->relabeled_at->builtin : BUILTIN_UPGRADE;
    return by == BUILTIN_UNLABEL || by == BUILTIN_READ_REF_FI || by == BUILTIN_READ_REF_FS ||
           by == BUILTIN_LABEL_OF_FS ||
           (extensions_of(by) && by != BUILTIN_UPGRADE_MVAR && by != BUILTIN_DOWNGRADE_MVAR);
}

void note_history_of_cell(const Stop *stop, const Cell *cell, const char *name)
{
    Buffer note = buffer_new(stop->diagnostics->memory);
    buffer_format(&note, "`%s` %s", name, is_imperative(stop) ? "is first named" : "was made");
    Origin origin = origin_of_cell(stop->thread->machine, cell);
    add_code_place(&note, origin.made_at);
    buffer_format(&note, ", labeled %s", text_of(stop, origin.label));
    const Edits *edits = stop->thread->machine->rules.edits;
    if (cell->flow_sensitive &&
        (edits_have(edits, CLAUSE_O) ||
         !label_flows(stop->thread->lattice, cell->label_on_label, cell->label)))
        buffer_format(&note, "; the label on its label is %s", text_of(stop, cell->label_on_label));
    else if (cell->flow_sensitive && stop->check.premise != PREMISE_EDITED &&
             strcmp(PREMISES[stop->check.premise].right, "o") == 0)
        buffer_format(&note, ", while the current label was %s",
                      text_of(stop, cell->label_on_label));
    report_note(stop->diagnostics, "%s", buffer_text(&note));
    if (cell->relabeled_at) {
        buffer_format(buffer_clear(&note), "the label of `%s` became %s", name,
                      text_of(stop, cell->label));
        add_place_and_text(&note, cell->relabeled_at);
        bool by_edit =
            clause_in_force(edits, rule_at(cell->relabeled_at->builtin, false), CLAUSE_L);
        report_note(stop->diagnostics, "%s%s", buffer_text(&note),
                    was_auto_upgraded(cell) && !by_edit ? ", by auto-upgrade" : "");
    }
    buffer_free(&note);
}

void note_raise(const Stop *stop, const Node *raise)
{
    Buffer text = buffer_new(stop->diagnostics->memory);
    describe_raise(&text, stop->thread->lattice, raise);
    report_note(stop->diagnostics, "the current label %s", buffer_text(&text));
    const Cell *read =
        raise->source ? &stop->thread->machine->store.items[raise->source->address] : NULL;
    if (read && read != stop->cell && read->relabeled_at &&
        view_sees_cell(stop->view, raise->source->address))
        note_history_of_cell(stop, read,
                             name_of_cell(stop->view, buffer_clear(&text), raise->source->address));
    buffer_free(&text);
}

void note_lattice_reasons(const Stop *stop)
{
    const char *reasons = lattice_explain(stop->thread->lattice, stop->check.from, stop->check.to);
    while (*reasons) {
        size_t length = strcspn(reasons, "\n");
        report_note(stop->diagnostics, "%.*s", (int)length, reasons);
        reasons += length + (reasons[length] == '\n');
    }
}

/* Why auto-upgrade did not prepare the cell for this write. */
static void note_missed_upgrade(const Stop *stop)
{
    const Thread *thread = stop->thread;
    const Node *last_chance = first_raise_above(thread, stop->cell->label_on_label);
    if (!last_chance || !thread->machine->program->auto_upgrade)
        return;
    if (label_flows(thread->lattice, stop->check.from,
                    label_join(thread->lattice, last_chance->label, stop->check.to)))
        report_note(
            stop->diagnostics,
            "`%s` was not in this thread's scope when the label rose, so it was not auto-upgraded",
            stop->name);
    else
        report_note(
            stop->diagnostics,
            "auto-upgrade follows only the first rise above %s, the label on the label of `%s`",
            text_of(stop, stop->cell->label_on_label), stop->name);
}

void report_caret_of_rule(const Stop *stop)
{
    Buffer premise = buffer_new(stop->diagnostics->memory);
    describe_check(&premise, stop->view, stop->thread, &stop->thread->focus, stop->check);
    report_caret(stop->diagnostics, "rule %s: %s", RULES[rule_of_check(stop->check)].name,
                 buffer_text(&premise));
    buffer_free(&premise);
}

void explain_flow(Stop *stop, Wording wording)
{
    Check check = stop->check;
    bool of_source = check.premise == PREMISE_COPY_SOURCE;
    /* Only a variant checks the references of a whole scope. */
    bool of_any = !stop->cell && check.premise == PREMISE_UPGRADE_REF;
    Buffer from = buffer_new(stop->diagnostics->memory);
    buffer_add(&from, of_source ? "the source's label " : "current label ");
    bool is_lowered =
        privilege_of(&stop->thread->focus) != NO_LABEL && premise_uses_privilege(check.premise);
    buffer_add(&from, text_of(stop, is_lowered ? stop->thread->label : check.from));
    if (is_lowered)
        add_lowering(&from, stop, stop->thread->label);
    report_error(stop->diagnostics, stop->span, "%s: %s does not flow to %s, %s%s%s%s",
                 wording.refused, buffer_text(&from), text_of(stop, check.to), wording.limit,
                 stop->cell ? " `"
                 : of_any   ? " a reference in scope"
                            : "",
                 stop->name, stop->cell ? "`" : "");
    buffer_free(&from);
    report_caret_of_rule(stop);
    note_lattice_reasons(stop);
    stop->raise = of_source ? NULL : first_raise_above(stop->thread, check.to);
    if (stop->raise)
        note_raise(stop, stop->raise);
    else if (!of_source && stop->thread->machine->program->sets_start_or_clearance &&
             check.from != stop->thread->lattice->public_label)
        report_note(stop->diagnostics, "the current label started as %s",
                    text_of(stop, stop->thread->machine->program->start));
    if (stop->raise && stop->raise != stop->thread->raises)
        note_raise(stop, stop->thread->raises);
    if (stop->cell)
        note_history_of_cell(stop, stop->cell, stop->name);
    if (stop->cell && !stop->cell->flow_sensitive && has_standard_rules(stop))
        report_note(stop->diagnostics, "the label of `%s` is fixed", stop->name);
    note_calls(stop->diagnostics, stop->call);
}

bool bag_holds(const Term *bag, Address address)
{
    while (bag->first && bag->first->address != address)
        bag = bag->second;
    return bag->first != NULL;
}

static void explain_scope(const Stop *stop, Span span, Address address)
{
    const Thread *thread = stop->thread;
    report_error(stop->diagnostics, span, "`%s` is out of scope here", stop->name);
    report_caret_of_rule(stop);
    const Frame *frame = NULL;
    for (size_t i = frame_count(thread); !frame && i-- > 0;)
        if (thread->frames.items[i].kind == FRAME_WITH_REFS &&
            !bag_holds(thread->frames.items[i].term, address))
            frame = &thread->frames.items[i];
    Buffer place = buffer_new(stop->diagnostics->memory);
    add_code_place(&place, frame ? frame->code : NULL);
    if (frame)
        report_note(stop->diagnostics, "the `withRefs`%s does not name it", buffer_text(&place));
    else
        report_note(stop->diagnostics, "%s, and a scope can never be wider than the one around it",
                    thread->confined_for_life
                        ? "this thread was forked inside a `withRefs` that leaves it out"
                        : "an outer `withRefs` leaves it out");
    buffer_free(&place);
    note_history_of_cell(stop, stop->cell, stop->name);
    note_calls(stop->diagnostics, stop->call);
}

static void explain_violation(Stop *stop)
{
    const Thread *thread = stop->thread;
    const Focus *focus = &thread->focus;
    bool leaving = focus->kind == FOCUS_RESULT;
    const Term *subject = leaving                              ? NULL
                          : focus->builtin == BUILTIN_COPY_REF ? focus->second
                                                               : focus->first;
    Buffer name = buffer_new(stop->diagnostics->memory);
    if (subject && term_is_reference(subject)) {
        stop->cell = &thread->machine->store.items[subject->address];
        stop->name = name_of_cell(stop->view, &name, subject->address);
    }
    stop->call = env_call(leaving ? thread->frames.top->env : focus->env);
    stop->span = place_in_program(leaving ? thread->frames.top->code : focus->code, &stop->call);
    if (subject && stop->cell && stop->check.premise == PREMISE_IN_SCOPE) {
        explain_scope(stop, stop->span, subject->address);
    } else if (stop->check.premise == PREMISE_EDITED) {
        explain_edited_premise(stop);
    } else if (WORDING[stop->check.premise].refused) {
        explain_flow(stop, WORDING[stop->check.premise]);
        if (stop->check.premise == PREMISE_WRITE_REF_FS && stop->cell && has_standard_rules(stop))
            note_missed_upgrade(stop);
    } else {
        explain_lio_violation(stop);
    }
    if (has_standard_rules(stop))
        note_privileges(stop);
    else
        note_edits(stop);
    buffer_free(&name);
}

static void explain_failure(Stop *stop)
{
    if (explain_lio_failure(stop->view, stop->thread, stop->diagnostics))
        return;
    if (stop->thread->ending == END_VIOLATION)
        explain_violation(stop);
    else
        explain_undefined(stop->view, stop->thread, stop->diagnostics);
}

void explain_stop(View *view, Thread *thread, Diagnostics *diagnostics)
{
    Stop stop = {.view = view,
                 .thread = thread,
                 .diagnostics = diagnostics,
                 .check = thread->refused,
                 .name = ""};
    if (thread->ending == END_BLOCKED) {
        if (thread == view->machine->first && !view_erases(view))
            explain_blocked(view, diagnostics);
        return;
    }
    if (!view_sees(view, thread->label)) {
        if (thread->number == 0)
            report_error(diagnostics, (Span){0}, "the run stopped at a label that %s may not see",
                         text_of(&stop, view->observer));
        return;
    }
    explain_failure(&stop);
    note_missed_handlers(thread, diagnostics);
    if (thread->forked_at) {
        Buffer place = buffer_new(diagnostics->memory);
        add_code_place(&place, thread->forked_at);
        report_note(diagnostics, "this stops only thread %u, forked%s%s; the others go on",
                    (unsigned)view_thread_number(view, thread->number), buffer_text(&place),
                    thread->promise ? ", and any that waits for its result" : "");
        buffer_free(&place);
    }
}

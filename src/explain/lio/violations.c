/* Violations of the premises that the rest of LIO adds. */
#include "eval/lio/lio.h"
#include "explain/stop.h"
#include "view/record.h"

static const Wording FLOWS[PREMISE_COUNT] = {
    [PREMISE_SET_CLEARANCE] = {"this clearance is too low", "the clearance asked for"},
    [PREMISE_CLEARANCE_ENTER] = {"this clearance is too low", "the clearance asked for"},
    [PREMISE_SET_LABEL] = {"this change of the current label would leak", "the label asked for"},
    [PREMISE_NEW_MVAR] = {"this new MVar would leak", "the label asked for"},
    [PREMISE_TAKE] = {"this take would leak", "the label of"},
    [PREMISE_TRY_TAKE] = {"this take would leak", "the label of"},
    [PREMISE_READ_MVAR] = {"this read counts as a write, which would leak", "the label of"},
    [PREMISE_PUT] = {"this put would leak", "the label of"},
    [PREMISE_TRY_PUT] = {"this put would leak", "the label of"},
    [PREMISE_UPGRADE_MVAR] = {"this upgrade would leak", "the label on the label of"},
    [PREMISE_DOWNGRADE_MVAR] = {"this downgrade would leak", "the label on the label of"},
    [PREMISE_L_FORK] = {"this thread's result would leak", "the label asked for"},
};

#define ASKED "the label asked for"
#define OF_CELL "the label of"
#define RAISED "the current label after it"

static const Wording BOUNDS[PREMISE_COUNT] = {
    [PREMISE_LABEL_CLEARED] = {"this labeled value", ASKED},
    [PREMISE_TO_LABELED_CLEARED] = {"this block", ASKED},
    [PREMISE_NEW_REF_FI_CLEARED] = {"this new reference", ASKED},
    [PREMISE_NEW_REF_FS_CLEARED] = {"this new reference", ASKED},
    [PREMISE_WRITE_REF_FI_CLEARED] = {"this write", OF_CELL},
    [PREMISE_COPY_CLEARED] = {"this copy", OF_CELL},
    [PREMISE_OUTPUT_CLEARED] = {"this output", "the label of the output"},
    [PREMISE_WRITE_REF_FS_CLEARED] = {"this write", OF_CELL},
    [PREMISE_DOWNGRADE_REF_CLEARED] = {"this downgrade", OF_CELL},
    [PREMISE_UPGRADE_REF_CLEARED] = {"this upgrade", ASKED},
    [PREMISE_UPGRADE_STORE_CLEARED] = {"this upgrade", ASKED},
    [PREMISE_UNLABEL_CLEARED] = {"this read", RAISED},
    [PREMISE_UNLABEL_AU_CLEARED] = {"this read", RAISED},
    [PREMISE_SET_CLEARANCE_CLEARED] = {"this", ASKED},
    [PREMISE_ENTER_CLEARED] = {"this", ASKED},
    [PREMISE_EXIT_CLEARED] = {"the end of this block", "the current label"},
    [PREMISE_SET_LABEL_CLEARED] = {"this change of the current label", ASKED},
    [PREMISE_RELABEL_CLEARED] = {"this relabeling", ASKED},
    [PREMISE_NEW_MVAR_CLEARED] = {"this new MVar", ASKED},
    [PREMISE_TAKE_CLEARED] = {"this take", OF_CELL},
    [PREMISE_READ_MVAR_CLEARED] = {"this read", OF_CELL},
    [PREMISE_PUT_CLEARED] = {"this put", OF_CELL},
    [PREMISE_TRY_TAKE_CLEARED] = {"this take", OF_CELL},
    [PREMISE_TRY_PUT_CLEARED] = {"this put", OF_CELL},
    [PREMISE_UPGRADE_MVAR_CLEARED] = {"this upgrade", ASKED},
    [PREMISE_DOWNGRADE_MVAR_CLEARED] = {"this downgrade", OF_CELL},
    [PREMISE_L_FORK_CLEARED] = {"this thread's result", ASKED},
    [PREMISE_WAIT_RAISE_CLEARED] = {"this wait", RAISED},
};

/* --- The clearance --- */

void describe_clearance_origin(Buffer *out, const Program *program, const Node *clearance)
{
    if (clearance && clearance->site) {
        buffer_format(out, "became %s", label_text(program->lattice, clearance->label));
        add_place_and_text(out, clearance->site);
        return;
    }
    buffer_format(out, "is %s, as at the start", label_text(program->lattice, program->clearance));
}

static void explain_bound(const Stop *stop)
{
    const Thread *thread = stop->thread;
    Wording wording = BOUNDS[stop->check.premise];
    bool names_cell = stop->cell && strcmp(wording.limit, OF_CELL) == 0;
    bool leaving = stop->check.premise == PREMISE_EXIT_CLEARED;
    const Node *clearance = leaving ? thread->clearance->earlier : thread->clearance;
    Buffer text = buffer_new(stop->diagnostics->memory);
    if (names_cell)
        buffer_format(&text, " `%s`", stop->name);
    bool raises = stop->check.premise == PREMISE_SET_CLEARANCE_CLEARED ||
                  stop->check.premise == PREMISE_ENTER_CLEARED;
    if (raises && privilege_of(&thread->focus) != NO_LABEL)
        buffer_add(&text, " as the privilege lowers it");
    report_error(stop->diagnostics, stop->span,
                 "%s %s the clearance: %s, %s%s, does not flow to the clearance %s",
                 wording.refused, raises ? "would raise" : "is above",
                 text_of(stop, stop->check.from), wording.limit, buffer_text(&text),
                 text_of(stop, stop->check.to));
    report_caret_of_rule(stop);
    note_lattice_reasons(stop);
    describe_clearance_origin(buffer_clear(&text), thread->machine->program, clearance);
    report_note(stop->diagnostics, "the clearance%s %s", leaving ? " outside the block" : "",
                buffer_text(&text));
    buffer_free(&text);
    if (names_cell)
        note_history_of_cell(stop, stop->cell, stop->name);
    note_calls(stop->diagnostics, stop->call);
}

/* --- Premises that are not about the current label --- */

static void explain_fixed(const Stop *stop)
{
    report_error(stop->diagnostics, stop->span, "the label of `%s` cannot change: it is fixed",
                 stop->name);
    report_caret_of_rule(stop);
    note_history_of_cell(stop, stop->cell, stop->name);
    note_calls(stop->diagnostics, stop->call);
}

static void explain_relabeling(const Stop *stop)
{
    const Focus *focus = &stop->thread->focus;
    bool of_old = stop->check.premise == PREMISE_RELABEL_UP;
    Label label = of_old ? focus->second->label : focus->first->label;
    Buffer lowering = buffer_new(stop->diagnostics->memory);
    add_lowering(&lowering, stop, label);
    report_error(stop->diagnostics, stop->span,
                 "this privilege does not cover the relabeling: the %s label %s%s does not flow to "
                 "%s, the %s one",
                 of_old ? "old" : "new", text_of(stop, label), buffer_text(&lowering),
                 text_of(stop, stop->check.to), of_old ? "new" : "old");
    buffer_free(&lowering);
    report_caret_of_rule(stop);
    note_lattice_reasons(stop);
    note_calls(stop->diagnostics, stop->call);
}

static void explain_high_result(const Stop *stop)
{
    uint32_t child = stop->thread->focus.first->first->address;
    report_error(stop->diagnostics, stop->span,
                 "thread %u read more than its result's label allows: %s, its last label, does "
                 "not flow to %s",
                 (unsigned)view_thread_number(stop->view, child), text_of(stop, stop->check.from),
                 text_of(stop, stop->check.to));
    report_caret_of_rule(stop);
    note_lattice_reasons(stop);
    if (label_flows(stop->thread->lattice, stop->check.from, stop->thread->label))
        report_note(stop->diagnostics,
                    "that the thread has ended is a secret too, so the current label is %s here",
                    text_of(stop, stop->thread->label));
    note_calls(stop->diagnostics, stop->call);
}

/* --- Premises about the current label --- */

static void note_why_refused(const Stop *stop)
{
    Rule rule = rule_of_check(stop->check);
    if (rule == RULE_TAKE || rule == RULE_TRY_TAKE)
        report_note(stop->diagnostics, "a take is a write too: others can see that `%s` is empty",
                    stop->name);
    else if (rule == RULE_SET_CLEARANCE || rule == RULE_CLEARANCE_ENTER)
        report_note(stop->diagnostics, "a clearance must cover what has been read already");
    else if (rule == RULE_SET_LABEL)
        report_note(stop->diagnostics, "only a privilege can lower the current label");
}

void explain_lio_violation(Stop *stop)
{
    Premise premise = stop->check.premise;
    if (premise_is_about_clearance(premise)) {
        explain_bound(stop);
    } else if (premise_is_about_kind(premise)) {
        explain_fixed(stop);
    } else if (premise == PREMISE_RELABEL_UP || premise == PREMISE_RELABEL_DOWN) {
        explain_relabeling(stop);
    } else if (premise == PREMISE_L_WAIT) {
        explain_high_result(stop);
    } else {
        explain_flow(stop, FLOWS[premise]);
        if (has_standard_rules(stop))
            note_why_refused(stop);
    }
}

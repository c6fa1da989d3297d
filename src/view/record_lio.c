/* What the rest of LIO adds to a record: the clearance, the privilege and what was caught. */
#include "view/record.h"

enum { MOST_MESSAGE_BYTES = 60 };

static void record_authority(Recorder *recorder, const Thread *thread)
{
    const Journal *journal = &thread->machine->journal;
    const Binder *privilege = privilege_in_use(recorder->view, &journal->redex);
    Record *record = &recorder->record;
    record->clearance_before = clearance_text(thread, journal->clearance_before);
    if (journal->redex.builtin < BUILTIN_RETURN) /* downgradeP has nothing to do with cur */
        privilege = NULL;
    record->privilege = privilege ? privilege->name->text : NULL;
    if (privilege)
        record->lowered =
            label_downgrade(thread->lattice, privilege_of(&journal->redex), journal->label_before);
}

static void record_caught(Recorder *recorder, const Thread *thread)
{
    const Journal *journal = &thread->machine->journal;
    const Focus *failed = &journal->redex;
    describe_ending(&recorder->line,
                    (Outcome){.ending = journal->caught, .rule = rule_of_check(thread->refused)});
    if (journal->caught == END_THROWN) {
        buffer_add(&recorder->line, " ");
        describe_message(&recorder->line, thread->frames.top->term, MOST_MESSAGE_BYTES);
    }
    if (failed->kind != FOCUS_VALUE && failed->kind != FOCUS_RESULT &&
        span_is_users(failed->code->span))
        buffer_format(&recorder->line, ", from line %u", (unsigned)span_line(failed->code->span));
    keep_change(recorder, "caught", NO_ADDRESS);
}

static void record_clearance(Recorder *recorder, const Thread *thread)
{
    const char *before = recorder->record.clearance_before,
               *after = clearance_text(thread, clearance_of(thread));
    buffer_format(&recorder->line, "%s → %s", before ? before : "none", after ? after : "none");
    keep_change(recorder, "clearance", NO_ADDRESS);
}

/* Such a read may leave the current label as it is, and is an effect all the same. */
static bool reads_with_privilege(const Thread *thread)
{
    const Focus *redex = &thread->machine->journal.redex;
    Label privilege = privilege_of(redex);
    return privilege != NO_LABEL && redex->builtin == BUILTIN_UNLABEL &&
           label_downgrade(thread->lattice, privilege, redex->first->label) != redex->first->label;
}

static void record_lowering(Recorder *recorder, const Thread *thread)
{
    const Focus *redex = &thread->machine->journal.redex;
    Label label = redex->first->label;
    buffer_format(
        &recorder->line, "%s lowers %s to %s", recorder->record.privilege,
        label_text(thread->lattice, label),
        label_text(thread->lattice, label_downgrade(thread->lattice, privilege_of(redex), label)));
    keep_change(recorder, "privilege", NO_ADDRESS);
}

bool turn_has_lio_effect(const Thread *thread)
{
    const Journal *journal = &thread->machine->journal;
    return journal->caught || clearance_of(thread) != journal->clearance_before ||
           reads_with_privilege(thread);
}

void record_lio_effects(Recorder *recorder, const Thread *thread)
{
    const Journal *journal = &thread->machine->journal;
    record_authority(recorder, thread);
    if (recorder->record.privilege && reads_with_privilege(thread))
        record_lowering(recorder, thread);
    if (journal->caught)
        record_caught(recorder, thread);
    if (clearance_of(thread) != journal->clearance_before)
        record_clearance(recorder, thread);
}

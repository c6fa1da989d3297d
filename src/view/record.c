#include "view/record.h"

#include "eval/base_values.h"
#include "eval/scope.h"

#include <stdlib.h>

/* In nodes, of which about twenty fill a line. */
enum {
    REDEX_BUDGET = 18,
    CONTEXT_BUDGET = 13,
    RESULT_BUDGET = 20,
    BRIEF_REDEX_BUDGET = 5,
    OUTPUT_BUDGET = 12,
    CLAUSE_BUDGET = 24
};
enum { MOST_MEMBERS_LISTED = 8 };

Recorder recorder_new(View *view, bool effects_only)
{
    Memory *memory = view->machine->memory;
    return (Recorder){.view = view,
                      .effects_only = effects_only,
                      .arena = {.memory = memory},
                      .scratch = buffer_new(memory),
                      .line = buffer_new(memory),
                      .record = {.term = buffer_new(memory), .result = buffer_new(memory)}};
}

void recorder_free(Recorder *recorder)
{
    Memory *memory = recorder->arena.memory;
    if (!memory)
        return;
    arena_free(&recorder->arena);
    buffer_free(&recorder->scratch);
    buffer_free(&recorder->line);
    buffer_free(&recorder->record.term);
    buffer_free(&recorder->record.result);
    vector_free(memory, &recorder->record.checks);
    vector_free(memory, &recorder->record.changes);
    vector_free(memory, &recorder->calls_end);
}

/* Empties `line` into the arena. */
static const char *keep_line(Recorder *recorder)
{
    const char *text =
        arena_copy(&recorder->arena, buffer_text(&recorder->line), recorder->line.length);
    buffer_clear(&recorder->line);
    return text;
}

static void record_check(Recorder *recorder, const Thread *thread, Check check)
{
    RecordedCheck recorded = {.holds = check.holds};
    const Focus *redex = &thread->machine->journal.redex;
    if (check.premise == PREMISE_EDITED)
        formula_describe(&recorder->line, NULL, edited_premise(thread->machine, check), NULL);
    else
        describe_premise(&recorder->line, redex, check.premise);
    recorded.premise = keep_line(recorder);
    describe_check(&recorder->line, recorder->view, thread, redex, check);
    recorded.instance = keep_line(recorder);
    (void)vector_push(recorder->arena.memory, &recorder->record.checks, recorded);
}

void keep_change(Recorder *recorder, const char *kind, Address cell)
{
    RecordedChange change = {kind, keep_line(recorder), cell};
    (void)vector_push(recorder->arena.memory, &recorder->record.changes, change);
}

static void add_transition(Buffer *out, Lattice *lattice, Label from, Label to)
{
    buffer_add(out, label_text(lattice, from));
    buffer_add(out, " → ");
    buffer_add(out, label_text(lattice, to));
}

static void record_cell_change(Recorder *recorder, Thread *thread, Change change)
{
    Buffer *line = &recorder->line;
    const Cell *cell = &thread->machine->store.items[change.address];
    if (!view_sees_cell(recorder->view, change.address))
        return;
    if (change.kind == CHANGE_CELL_LABEL) {
        buffer_add(line, "label of ");
        view_add_named_reference(recorder->view, line, change.address);
        buffer_add(line, " ");
        add_transition(line, thread->lattice, change.label, cell->label);
    } else {
        buffer_add(line, change.kind == CHANGE_NEW_CELL ? "new " : "");
        describe_cell(recorder, line, change.address);
    }
    keep_change(recorder, "store", change.address);
    if (change.kind == CHANGE_NEW_CELL && cell->flow_sensitive && is_confined(thread)) {
        buffer_add(line, "add ");
        view_add_named_reference(recorder->view, line, change.address);
        keep_change(recorder, "scope", NO_ADDRESS);
    }
}

static void record_scope_change(Recorder *recorder, Thread *thread, Change change)
{
    Buffer *line = &recorder->line;
    if (change.kind == CHANGE_ADMIT) {
        if (!view_sees(recorder->view, change.label))
            return;
        buffer_add(line, "add ");
        view_add_named_reference(recorder->view, line, change.address);
        buffer_format(line, ", while %s ⊑ cur", label_text(thread->lattice, change.label));
    } else {
        bool leaves = change.kind == CHANGE_LEAVE_SCOPE;
        buffer_add(line, leaves                              ? "back to "
                         : change.kind == CHANGE_ENTER_SCOPE ? "enter "
                                                             : "narrow to ");
        describe_scope(recorder->view, line, thread, leaves ? thread->scope : change.term,
                       MOST_MEMBERS_LISTED);
    }
    keep_change(recorder, "scope", NO_ADDRESS);
}

static void record_change(Recorder *recorder, Thread *thread, Change change)
{
    if (change.kind <= CHANGE_CELL_LABEL) {
        record_cell_change(recorder, thread, change);
    } else if (change.kind <= CHANGE_LEAVE_SCOPE) {
        record_scope_change(recorder, thread, change);
    } else if (change.kind == CHANGE_FORK) {
        buffer_format(&recorder->line, "new thread %u",
                      (unsigned)view_thread_number(recorder->view, change.address));
        Outcome child = thread->machine->outcomes.items[change.address];
        const EditClause *start =
            clause_in_force(thread->machine->rules.edits, thread->last_rule, CLAUSE_CHILD);
        if (start && !start->variant) /* stored traces of the mutants do not say it */
            buffer_format(&recorder->line, " at %s", label_text(thread->lattice, child.label));
        keep_change(recorder, "thread", NO_ADDRESS);
    } else if (view_sees(recorder->view, change.label)) {
        describe_term(recorder, &recorder->line, change.term, OUTPUT_BUDGET);
        buffer_format(&recorder->line, " at %s", label_text(thread->lattice, change.label));
        keep_change(recorder, "output", NO_ADDRESS);
    }
}

static int compare_addresses(const void *one, const void *other)
{
    const Change *first = one, *second = other;
    return (first->address > second->address) - (first->address < second->address);
}

/* The order in which a sweep meets cells depends on earlier sweeps, even secret ones. */
static void sort_relabelings(Journal *journal)
{
    size_t first = journal->changes.count;
    while (first && journal->changes.items[first - 1].kind == CHANGE_CELL_LABEL)
        first--;
    if (journal->changes.count - first > 1)
        qsort(journal->changes.items + first, journal->changes.count - first, sizeof(Change),
              compare_addresses);
}

static void record_effects(Recorder *recorder, Thread *thread)
{
    Journal *journal = &thread->machine->journal;
    for (size_t i = 0; i < journal->checks.count; i++)
        record_check(recorder, thread, journal->checks.items[i]);
    record_lio_effects(recorder, thread);
    sort_relabelings(journal);
    for (size_t i = 0; i < journal->changes.count; i++)
        record_change(recorder, thread, journal->changes.items[i]);
    if (thread->label != journal->label_before) {
        add_transition(&recorder->line, thread->lattice, journal->label_before, thread->label);
        keep_change(recorder, "label", NO_ADDRESS);
    }
}

static bool turn_has(const Journal *journal, ChangeKind kind)
{
    for (size_t i = 0; i < journal->changes.count; i++)
        if (journal->changes.items[i].kind == kind)
            return true;
    return false;
}

static void record_enclosing_rules(Record *record, const Thread *thread)
{
    const Journal *journal = &thread->machine->journal;
    if (program_is_concurrent(thread->machine->program))
        record->via[record->via_count++] =
            turn_has(journal, CHANGE_FORK) ? RULE_T_FORK : RULE_T_STEP;
    if (thread->scope_depth)
        record->via[record->via_count++] = RULE_WITH_REFS_CTX;
    if (turn_has(journal, CHANGE_REPLACE_SCOPE))
        record->via[record->via_count++] = RULE_WITH_REFS_OPT;
}

/* The clause that matched, or else the use of a selector or of the prelude. */
static Span span_of_match(const Focus *redex)
{
    const Match *match = redex->code->match;
    const MatchTest *test = &match->tests[redex->index];
    if (is_selector(match) || !span_is_users(redex->code->span)) {
        const Code *site = env_call(redex->env)->site;
        return site && span_is_users(site->span) ? site->span : (Span){0};
    }
    return test->kind == TEST_PASSED && test->clause->origin ? test->clause->origin->span
                                                             : redex->code->span;
}

/* A redex inside the prelude is placed at the program's own code around it, if that is near. */
static Span span_of_redex(const Thread *thread)
{
    enum { NEAR = 4 };
    const Journal *journal = &thread->machine->journal;
    bool in_focus = !journal->has_frame && journal->redex.kind != FOCUS_VALUE &&
                    journal->redex.kind != FOCUS_RESULT;
    const Code *code = in_focus             ? journal->redex.code
                       : journal->has_frame ? journal->frame.code
                                            : NULL;
    if (journal->redex.kind == FOCUS_MATCH)
        return span_of_match(&journal->redex);
    for (size_t depth = journal->context_depth;
         (!code || !span_is_users(code->span)) && depth && journal->context_depth - depth < NEAR;)
        code = thread->frames.items[--depth].code;
    return code && span_is_users(code->span) ? code->span : (Span){0};
}

static void record_redex(Recorder *recorder, const Thread *thread)
{
    const Journal *journal = &thread->machine->journal;
    Record *record = &recorder->record;
    Reader reader = reader_new(recorder->view, &recorder->arena, &recorder->scratch);
    reader.budget = recorder->effects_only ? BRIEF_REDEX_BUDGET : REDEX_BUDGET;
    const Frame *frame = journal->has_frame ? &journal->frame : NULL;
    Syntax *redex =
        (journal->caught ? read_caught : read_in_frame)(&reader, &journal->redex, frame);
    Syntax *marked = syntax_new(&recorder->arena, SYNTAX_REDEX, (Span){0}, &redex, 1);
    reader.budget = CONTEXT_BUDGET;
    record->redex = print_in_context(&reader, &record->term, thread->frames.items,
                                     journal->context_depth, marked);
}

static void record_result(Recorder *recorder, const Thread *thread)
{
    Buffer *out = &recorder->record.result;
    if (thread->focus.kind == FOCUS_FAILED_WRITE || !view_sees(recorder->view, thread->label)) {
        buffer_add(out, thread->focus.kind == FOCUS_FAILED_WRITE ? "stop" : ERASED);
        return;
    }
    bool pushed = frame_count(thread) > thread->machine->journal.context_depth;
    Reader reader = reader_new(recorder->view, &recorder->arena, &recorder->scratch);
    reader.budget = RESULT_BUDGET;
    print_flat(out, read_in_frame(&reader, &thread->focus, pushed ? thread->frames.top : NULL));
}

static void record_clause(Recorder *recorder, const Focus *redex)
{
    const Match *match = redex->code->match;
    const Clause *clause = match->tests[redex->index].clause;
    if (is_selector(match) || is_record_update(match))
        return;
    Reader reader = reader_new(recorder->view, &recorder->arena, &recorder->scratch);
    reader.budget = CLAUSE_BUDGET;
    print_flat(&recorder->line, read_clause(&reader, match, clause));
    recorder->record.clause = clause->number + 1;
    recorder->record.clause_count = match->clause_count;
    recorder->record.clause_text = keep_line(recorder);
}

static const char *record_edit(Recorder *recorder, const Thread *thread, Rule rule)
{
    const Edits *edits = thread->machine->rules.edits;
    if (rule == RULE_T_STUCK && thread->ending == END_VIOLATION &&
        thread->machine->journal.checks.count)
        rule = rule_of_check(vector_last(&thread->machine->journal.checks));
    if (!reads_as_edited(edits, rule))
        return NULL;
    describe_edit(&recorder->line, edits, rule, false);
    return keep_line(recorder);
}

static Record *start_record(Recorder *recorder, Thread *thread, Rule rule)
{
    Record *record = &recorder->record;
    arena_reset(&recorder->arena);
    record->term.length = record->result.length = record->checks.count = record->changes.count = 0;
    record->via_count = recorder->line.length = 0;
    record->number = record->whole_steps = record->clause = 0;
    record->thread = thread;
    record->thread_number = view_thread_number(recorder->view, thread->number);
    record->rule = rule;
    record->span = span_of_redex(thread);
    record->opens = rule == RULE_TO_LABELED_ENTER                                 ? 1
                    : rule == RULE_TO_LABELED_EXIT || rule == RULE_WITH_REFS_DONE ? -1
                                                                                  : 0;
    record->nesting = thread->block_depth + thread->scope_depth - (record->opens > 0);
    record->label_before = thread->machine->journal.label_before;
    record->edit = record_edit(recorder, thread, rule);
    record_effects(recorder, thread);
    return record;
}

bool turn_may_be_effect(const Thread *thread)
{
    const Journal *journal = &thread->machine->journal;
    return journal->checks.count || journal->changes.count ||
           thread->label != journal->label_before || turn_has_lio_effect(thread);
}

const Record *record_step(Recorder *recorder, Thread *thread)
{
    if (!view_sees_step(recorder->view, thread))
        return NULL;
    const Journal *journal = &thread->machine->journal;
    recorder->steps = machine_seen_steps(thread->machine);
    if (recorder->effects_only && !turn_may_be_effect(thread))
        return NULL;
    Record *record = start_record(recorder, thread, thread->last_rule);
    record->number = recorder->steps;
    if (recorder->effects_only && !record_is_effect(record))
        return NULL;
    record_enclosing_rules(record, thread);
    record_redex(recorder, thread);
    record_result(recorder, thread);
    if (record->rule == RULE_MATCH)
        record_clause(recorder, &journal->redex);
    return recorder->arena.memory->failure ? NULL : record;
}

/* An observer cannot tell a blocked thread from one at a limit, which leaves no record. */
static bool sees_event(View *view, const Thread *thread)
{
    if (thread->ending == END_BLOCKED)
        return !view_erases(view);
    if (thread->awaited.kind == AWAITS_THREAD && !thread->ending)
        view_note_waiters(view);
    return thread->ending ? view_sees(view, thread->label) : view_sees_queued(view, thread);
}

const Record *record_end(Recorder *recorder, Thread *thread)
{
    if (!sees_event(recorder->view, thread))
        return NULL;
    recorder->steps = machine_seen_steps(thread->machine);
    Record *record = start_record(recorder, thread,
                                  thread->ending == END_DONE   ? RULE_T_DONE
                                  : is_failure(thread->ending) ? RULE_T_STUCK
                                                               : RULE_T_WAIT);
    record_redex(recorder, thread);
    if (record->rule == RULE_T_WAIT) {
        buffer_add(&record->result, thread->ending ? "blocked: waits for ever for " : "waits for ");
        describe_awaited(recorder->view, &record->result, thread->awaited);
    } else {
        describe_ending(&record->result, thread->machine->outcomes.items[thread->number]);
    }
    return recorder->arena.memory->failure ? NULL : record;
}

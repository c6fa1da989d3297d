/* An edited rule is the standard one, with its premises about cur waived if the edit has a premise
 * of its own, and with the labels that it sets then set again. Rules that are not edited run as
 * they stand. */
#include "eval/edits/step.h"
#include "eval/lio/lio.h"
#include "eval/rules/rules.h"
#include "eval/scope.h"

/* The state before the step. */
typedef struct {
    Label named[NAME_COUNT];
    Label privilege;
    const Code *site; /* with `env`, where the program has the redex */
    Env *env;
    Node *raises;
    Term *source;
    Cell *cell;
    Cell cell_before;
} Before;

static const RuleEdit *edit_of(const Thread *thread, Rule rule)
{
    return &thread->machine->rules.edits->of[rule];
}

/* A mutant's waiver is left to the standard rule, so that traces show the premise that failed. */
const EditClause *clause_of(const Edits *edits, Rule rule, ClauseKind kind)
{
    const EditClause *clause = clause_in_force(edits, rule, kind);
    return clause && !clause->waives ? clause : NULL;
}

Label assigned(const Thread *thread, Rule rule, ClauseKind kind, const Label *named)
{
    const EditClause *clause = clause_of(thread->machine->rules.edits, rule, kind);
    return clause ? formula_label(thread->lattice, clause->formula, named) : NO_LABEL;
}

/* With a privilege, what is added to cur is lowered; but setLabel reads nothing. */
static Label assigned_current(const Thread *thread, Rule rule, const Before *before)
{
    Label label = assigned(thread, rule, CLAUSE_CUR, before->named);
    if (label == NO_LABEL || before->privilege == NO_LABEL || rule == RULE_SET_LABEL)
        return label;
    return meet(thread, label,
                join(thread, before->named[NAME_CUR],
                     label_downgrade(thread->lattice, before->privilege, label)));
}

static Before state_before(Thread *thread, Rule rule)
{
    Before before = {.raises = thread->raises, .cell = cell_acted_on(thread, rule)};
    const Frame *frame = rule == RULE_CATCH                   ? handler_of(thread)
                         : thread->focus.kind == FOCUS_RESULT ? top_frame(thread)
                                                              : NULL;
    before.site = frame ? frame->code : thread->focus.code;
    before.env = frame ? frame->env : thread->focus.env;
    before.privilege = frame ? NO_LABEL : privilege_of(&thread->focus);
    bind_names(thread, rule, before.named);
    if (before.cell)
        before.cell_before = *before.cell;
    if (rule == RULE_UNLABEL || rule == RULE_UNLABEL_AU)
        before.source = second_argument(thread);
    return before;
}

/* --- Premises --- */

uint64_t premises_about_current(Rule rule)
{
    uint64_t premises = 0;
    for (int premise = 0; premise < PREMISE_COUNT; premise++)
        if (PREMISES[premise].rule == (rule == RULE_WRITE_REF_FS && premise == PREMISE_WRITE_REF_FS
                                           ? RULE_WRITE_REF_FS_FAIL
                                           : rule) &&
            strcmp(PREMISES[premise].left, "cur") == 0)
            premises |= (uint64_t)1 << premise;
    return premises;
}

static bool meets_edited_premise(Thread *thread, Rule rule, const EditFormula *premise,
                                 const Before *before)
{
    /* The others are kept: a take and its wait-raise are checked in one turn. */
    for (int name = 0; name < NAME_COUNT; name++)
        if (editable(rule).names >> name & 1)
            thread->named[name] = before->named[name];
    if (before->privilege != NO_LABEL && premise_has_lowered_current(rule))
        thread->named[NAME_CUR] = lowered(thread, thread->label);
    if (rule == RULE_CLEARANCE_EXIT) /* as the rule is printed */
        thread->named[NAME_CLR] = before->named[NAME_OUTER];
    Check check = {.premise = PREMISE_EDITED,
                   .holds = formula_holds(thread->lattice, premise, thread->named),
                   .edited = rule};
    if (thread->machine->detail && premise->kind != FORMULA_TRUE)
        note_check(thread, check);
    if (!check.holds && rule == RULE_WRITE_REF_FS)
        check.edited = RULE_WRITE_REF_FS_FAIL;
    if (!check.holds)
        thread->refused = check;
    return check.holds;
}

static void forget_waived_checks(Machine *machine, size_t first, Rule rule)
{
    Journal *journal = &machine->journal;
    uint64_t waived = first < journal->checks.count ? premises_about_current(rule) : 0;
    size_t kept = first;
    for (size_t i = first; i < journal->checks.count; i++)
        if (journal->checks.items[i].premise == PREMISE_EDITED ||
            !(waived >> journal->checks.items[i].premise & 1))
            journal->checks.items[kept++] = journal->checks.items[i];
    journal->checks.count = kept;
}

static Step step_under_premise(Thread *thread, size_t at, Rule rule, const Before *before)
{
    Machine *machine = thread->machine;
    const EditClause *premise = rule == RULE_UPGRADE_STORE || rule == RULE_CATCH
                                    ? NULL
                                    : clause_of(machine->rules.edits, rule, CLAUSE_REQUIRE);
    if (!premise)
        return machine->rules.unedited[at](thread);
    if (before->cell && before->cell->is_mvar && !is_mvar_usable(thread))
        return violation(thread);
    size_t checks = machine->journal.checks.count;
    if (!meets_edited_premise(thread, rule, premise->formula, before))
        return rule == RULE_WRITE_REF_FS ? rule_write_ref_fs_fail(thread) : violation(thread);
    Step outcome = machine->rules.unedited[at](thread);
    forget_waived_checks(machine, checks, rule);
    return outcome;
}

/* --- What is set again --- */

/* So that a trace shows one change of the label, before that of the content. */
static void relabel_instead(Thread *thread, Cell *cell, const Cell *was, Label label)
{
    Journal *journal = &thread->machine->journal;
    Address address = (Address)(cell - thread->machine->store.items);
    size_t kept = 0;
    for (size_t i = 0; i < journal->changes.count; i++)
        if (journal->changes.items[i].kind != CHANGE_CELL_LABEL ||
            journal->changes.items[i].address != address)
            journal->changes.items[kept++] = journal->changes.items[i];
    journal->changes.count = kept;
    cell->label = was->label;
    cell->relabeled_at = was->relabeled_at;
    relabel(thread, cell, label);
    if (kept && journal->changes.count > kept &&
        journal->changes.items[kept - 1].kind == CHANGE_CONTENT) {
        Change content = journal->changes.items[kept - 1];
        journal->changes.items[kept - 1] = journal->changes.items[kept];
        journal->changes.items[kept] = content;
    }
}

/* A trace shows the whole cell, once. */
static void note_cell(Thread *thread, Address address)
{
    Journal *journal = &thread->machine->journal;
    for (size_t i = journal->changes.count;
         i-- > 0 && journal->changes.items[i].address == address;)
        if (journal->changes.items[i].kind <= CHANGE_CONTENT)
            return;
    note_change(thread, (Change){.kind = CHANGE_CONTENT, .address = address});
}

void set_label_on_label(Thread *thread, Cell *cell, Label label)
{
    Address address = (Address)(cell - thread->machine->store.items);
    if (label == NO_LABEL || !cell->flow_sensitive || label == cell->label_on_label)
        return;
    cell->label_on_label = label;
    note_cell(thread, address);
    scope_note_lowering(thread->machine, address); /* a sweep that skipped it may not skip it now */
    if (cell->is_awaited)
        stir(thread->machine, (Stir){.number = address, .concerns_all = true});
}

static void edit_cell(Thread *thread, Rule rule, const Before *before, Label label)
{
    Cell *cell = before->cell;
    if (!cell) {
        cell = &vector_last(&thread->machine->store);
        Origin origin = origin_of_cell(thread->machine, cell);
        cell->label = origin.label = label == NO_LABEL ? cell->label : label;
        set_origin(thread->machine, cell, origin);
    } else if (label != NO_LABEL) {
        relabel_instead(thread, cell, &before->cell_before, label);
    }
    set_label_on_label(thread, cell, assigned(thread, rule, CLAUSE_O, before->named));
    if (edit_has(edit_of(thread, rule), CLAUSE_T)) {
        size_t changes = thread->machine->journal.changes.count;
        set_content(thread, cell, before->cell_before.content);
        thread->machine->journal.changes.count = changes; /* the downgrade has noted it */
    }
}

static void edit_what_it_makes(Thread *thread, Rule rule, const Before *before)
{
    Label label =
        rule == RULE_UPGRADE_STORE ? NO_LABEL : assigned(thread, rule, CLAUSE_L, before->named);
    if (before->cell || rule == RULE_NEW_REF_FI || rule == RULE_NEW_REF_FS || rule == RULE_NEW_MVAR)
        edit_cell(thread, rule, before, label);
    else if (label != NO_LABEL && rule == RULE_TO_LABELED_ENTER)
        top_frame(thread)->label = label;
    else if (label != NO_LABEL)
        first_argument(thread)->label = label; /* which the step has just made */
    Thread *child = thread->machine->child;
    label = assigned(thread, rule, CLAUSE_CHILD, before->named);
    if (child && label != NO_LABEL)
        start_at(child, label);
}

/* The read that this `unlabel` was stepped to by, if its raise is edited. */
static bool follows_edited_read(const Thread *thread)
{
    Rule read = thread->focus.second ? rule_at(thread->focus.code->builtin, false) : RULE_COUNT;
    return read != RULE_COUNT && edit_has(edit_of(thread, read), CLAUSE_CUR);
}

static void edit_thread(Thread *thread, Rule rule, const Before *before, Label current)
{
    /* Explanations place a change at the focus, which the step may have moved. */
    Focus after = thread->focus;
    thread->focus.code = before->site;
    thread->focus.env = before->env;
    if (current != NO_LABEL && before->cell && thread->focus.kind == FOCUS_CALL &&
        thread->focus.builtin == BUILTIN_UNLABEL) {
        first_argument(thread)->label = current;
    } else if (current != NO_LABEL && rule != RULE_WAIT_RAISE) {
        if (rule != RULE_TO_LABELED_EXIT) {
            thread->raises = before->raises;
            thread->label = before->named[NAME_CUR];
        }
        set_current_label(thread, current, before->source);
    }
    const EditClause *clearance = clause_of(thread->machine->rules.edits, rule, CLAUSE_CLR);
    if (clearance && thread->machine->rules.has_clearance)
        set_clearance(thread, formula_label(thread->lattice, clearance->formula, before->named));
    thread->focus = after;
}

Step take_edited_step(Thread *thread, size_t at, Rule rule)
{
    Before before = state_before(thread, rule);
    bool is_exact = at == BUILTIN_UNLABEL && follows_edited_read(thread);
    Step outcome = step_under_premise(thread, at, rule, &before);
    if (outcome == STEP_TAKEN && thread->last_rule == RULE_WRITE_REF_FS_FAIL)
        rule = RULE_WRITE_REF_FS_FAIL;
    else if (outcome == STEP_TAKEN ? thread->last_rule != rule
                                   : rule != RULE_L_WAIT || thread->ending != END_VIOLATION ||
                                         thread->label == before.named[NAME_CUR])
        return outcome;
    if (!thread->machine->probing && outcome == STEP_TAKEN)
        edit_what_it_makes(thread, rule, &before);
    edit_thread(thread, rule, &before,
                is_exact ? before.named[NAME_L] : assigned_current(thread, rule, &before));
    return outcome;
}

Label edited_raise_to_wait(Thread *thread)
{
    Before before = state_before(thread, RULE_WAIT_RAISE);
    Label label = assigned_current(thread, RULE_WAIT_RAISE, &before);
    return label == NO_LABEL ? thread->label : label;
}

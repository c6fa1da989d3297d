/* An edited rule is the standard one, with its premises about cur waived if the edit has a premise
 * of its own, and with the labels that it sets then set again. Rules that are not edited run as
 * they stand. */
#include "eval/edits/edit.h"
#include "eval/lio/lio.h"
#include "eval/rules/rules.h"
#include "eval/scope.h"

/* The state before the step. */
typedef struct {
    Label named[NAME_COUNT];
    Label privilege;
    Node *raises;
    Term *source;
    Cell *cell;
    Cell cell_before;
} Before;

static const RuleEdit *edit_of(const Thread *thread, Rule rule)
{
    return &thread->machine->rules.edits->of[rule];
}

/* unlabel-au is "as upgradeStore, then as unlabel", so it has the clauses of unlabel that it lacks.
 */
static const EditClause *clause_of(const Edits *edits, Rule rule, ClauseKind kind)
{
    if (rule == RULE_UNLABEL_AU && !edit_has(&edits->of[rule], kind))
        rule = RULE_UNLABEL;
    return edit_has(&edits->of[rule], kind) && !edits->of[rule].clauses[kind].waives
               ? &edits->of[rule].clauses[kind]
               : NULL;
}

/* NO_LABEL if the edit leaves that as it is. */
static Label assigned(const Thread *thread, Rule rule, ClauseKind kind, const Label *named)
{
    const EditClause *clause = clause_of(thread->machine->rules.edits, rule, kind);
    return clause ? formula_label(thread->lattice, clause->formula, named) : NO_LABEL;
}

/* With a privilege, what is added to cur is lowered. */
static Label assigned_current(const Thread *thread, Rule rule, const Before *before)
{
    Label label = assigned(thread, rule, CLAUSE_CUR, before->named);
    if (label == NO_LABEL || before->privilege == NO_LABEL)
        return label;
    return meet(thread, label,
                join(thread, before->named[NAME_CUR],
                     label_downgrade(thread->lattice, before->privilege, label)));
}

static Before state_before(Thread *thread, Rule rule)
{
    Before before = {.privilege = privilege_of(&thread->focus),
                     .raises = thread->raises,
                     .cell = cell_acted_on(thread, rule)};
    bind_names(thread, rule, before.named);
    if (before.cell)
        before.cell_before = *before.cell;
    if (rule == RULE_UNLABEL || rule == RULE_UNLABEL_AU)
        before.source = second_argument(thread);
    return before;
}

/* --- Premises --- */

static uint64_t premises_about_current(Rule rule)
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
    memcpy(thread->named, before->named, sizeof thread->named);
    if (rule != RULE_SET_CLEARANCE && rule != RULE_CLEARANCE_ENTER)
        thread->named[NAME_CUR] = lowered(thread, thread->label);
    if (rule == RULE_CLEARANCE_EXIT) /* as the rule is printed */
        thread->named[NAME_CLR] = before->named[NAME_OUTER];
    Check check = {.premise = PREMISE_EDITED,
                   .holds = formula_holds(thread->lattice, premise, thread->named),
                   .edited = rule};
    if (rule == RULE_CATCH)
        return check.holds;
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
    const EditClause *premise =
        rule == RULE_UPGRADE_STORE ? NULL : clause_of(machine->rules.edits, rule, CLAUSE_REQUIRE);
    if (!premise)
        return machine->rules.unedited[at](thread);
    if (before->cell && before->cell->is_mvar && !is_mvar_usable(thread))
        return violation(thread);
    size_t checks = machine->journal.checks.count;
    if (!meets_edited_premise(thread, rule, premise->formula, before))
        return rule == RULE_CATCH          ? STEP_STUCK
               : rule == RULE_WRITE_REF_FS ? rule_write_ref_fs_fail(thread)
                                           : violation(thread);
    Step outcome = machine->rules.unedited[at](thread);
    forget_waived_checks(machine, checks, rule);
    return outcome;
}

/* --- What is set again --- */

/* So that a trace shows one change of the label, before that of the content. */
static void relabel_instead(Thread *thread, Cell *cell, Label was, Label label)
{
    Journal *journal = &thread->machine->journal;
    Address address = (Address)(cell - thread->machine->store.items);
    size_t kept = 0;
    for (size_t i = 0; i < journal->changes.count; i++)
        if (journal->changes.items[i].kind != CHANGE_CELL_LABEL ||
            journal->changes.items[i].address != address)
            journal->changes.items[kept++] = journal->changes.items[i];
    journal->changes.count = kept;
    cell->label = was;
    relabel(thread, cell, label);
    if (kept && journal->changes.count > kept &&
        journal->changes.items[kept - 1].kind == CHANGE_CONTENT) {
        Change content = journal->changes.items[kept - 1];
        journal->changes.items[kept - 1] = journal->changes.items[kept];
        journal->changes.items[kept] = content;
    }
}

static void set_label_on_label(Thread *thread, Cell *cell, Label label)
{
    Address address = (Address)(cell - thread->machine->store.items);
    if (label == NO_LABEL || !cell->flow_sensitive || label == cell->label_on_label)
        return;
    cell->label_on_label = label;
    scope_note_lowering(thread->machine, address); /* a sweep that skipped it may not skip it now */
    if (cell->is_awaited)
        stir(thread->machine, (Stir){.number = address, .concerns_all = true});
}

static void edit_cell(Thread *thread, Rule rule, const Before *before, Label label)
{
    Cell *cell = before->cell;
    if (!cell) {
        cell = &vector_last(&thread->machine->store);
        cell->label = cell->first_label = label == NO_LABEL ? cell->label : label;
    } else if (label != NO_LABEL) {
        relabel_instead(thread, cell, before->cell_before.label, label);
    }
    set_label_on_label(thread, cell, assigned(thread, rule, CLAUSE_O, before->named));
    if (edit_has(edit_of(thread, rule), CLAUSE_T))
        set_content(thread, cell, before->cell_before.content);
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
    if (thread->focus.kind == FOCUS_VALUE || thread->focus.kind == FOCUS_RESULT)
        thread->focus.env = &thread->machine->empty_env;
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
}

static Step take_edited_step(Thread *thread, size_t at, Rule rule)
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

/* --- Where the evaluator comes in --- */

static Step edited_call(Thread *thread)
{
    Builtin at = thread->focus.builtin;
    const RuleSet *rules = &thread->machine->rules;
    if (at == BUILTIN_L_WAIT &&
        (must_raise_to_wait(thread) || !first_argument(thread)->first->first))
        return rules->unedited[at](thread);
    return take_edited_step(thread, at, rule_at(at, rules->auto_upgrade));
}

static Step edited_block_exit(Thread *thread)
{
    return take_edited_step(thread, AT_TO_LABELED_EXIT, RULE_TO_LABELED_EXIT);
}

static Step edited_clearance_exit(Thread *thread)
{
    return take_edited_step(thread, AT_CLEARANCE_EXIT, RULE_CLEARANCE_EXIT);
}

static Step edited_wait_raise(Thread *thread)
{
    return take_edited_step(thread, AT_WAIT_RAISE, RULE_WAIT_RAISE);
}

static Step edited_catch(Thread *thread)
{
    return handler_of(thread) ? take_edited_step(thread, AT_CATCH, RULE_CATCH) : STEP_STUCK;
}

static Label edited_raise_to_wait(Thread *thread)
{
    Before before = state_before(thread, RULE_WAIT_RAISE);
    Label label = assigned_current(thread, RULE_WAIT_RAISE, &before);
    return label == NO_LABEL ? thread->label : label;
}

typedef struct {
    Thread *thread;
    Label named[NAME_COUNT];
} Upgrading;

static bool upgrade_as_edited(void *context, Address address)
{
    Thread *thread = ((Upgrading *)context)->thread;
    Label *named = ((Upgrading *)context)->named;
    Cell *cell = cell_at(thread, address);
    named[NAME_O] = cell->label_on_label;
    named[NAME_L] = cell->label;
    const EditClause *premise =
        clause_of(thread->machine->rules.edits, RULE_UPGRADE_STORE, CLAUSE_REQUIRE);
    if (premise ? !formula_holds(thread->lattice, premise->formula, named)
                : !allows_flow(thread, PREMISE_UPGRADE_STORE, thread->label, cell->label_on_label))
        return true;
    Label label = assigned(thread, RULE_UPGRADE_STORE, CLAUSE_L, named);
    relabel(thread, cell, label == NO_LABEL ? join(thread, cell->label, named[NAME_M]) : label);
    set_label_on_label(thread, cell, assigned(thread, RULE_UPGRADE_STORE, CLAUSE_O, named));
    return true;
}

/* Every cell is visited, since an edited upgrade may change one again. */
static void edited_upgrade_store(Thread *thread, Label target)
{
    Upgrading upgrading = {thread,
                           {[NAME_CUR] = thread->label,
                            [NAME_CLR] = clearance_of(thread),
                            [NAME_PUBLIC] = thread->lattice->public_label,
                            [NAME_M] = target}};
    if (!thread->machine->probing)
        scope_each(thread, thread->scope, upgrade_as_edited, &upgrading);
}

bool edits_set_clearance(const Edits *edits)
{
    for (int rule = 0; edits && rule < RULE_COUNT; rule++) {
        const EditFormula *formula = edits->of[rule].clauses[CLAUSE_CLR].formula;
        if (formula && (formula->kind != FORMULA_NAME || formula->name != NAME_CLR))
            return true;
    }
    return false;
}

static bool changes_steps(const Edits *edits, Rule rule)
{
    for (int kind = 0; kind < CLAUSE_COUNT; kind++)
        if (clause_of(edits, rule, (ClauseKind)kind))
            return true;
    return false;
}

static void wrap(RuleSet *rules, size_t at)
{
    static const RuleFunction OTHERS[] = {edited_block_exit, edited_clearance_exit,
                                          edited_wait_raise, edited_catch};
    rules->call[at] = at < BUILTIN_COUNT ? edited_call : OTHERS[at - BUILTIN_COUNT];
}

void apply_edits(RuleSet *rules, const Edits *edits)
{
    rules->edits = edits;
    memcpy((void *)rules->unedited, (void *)rules->call, sizeof rules->call);
    for (int index = 0; index < RULE_COUNT; index++) {
        Rule rule = (Rule)index;
        if (!is_edited(edits, rule))
            continue;
        if (edit_has(&edits->of[rule], CLAUSE_REQUIRE))
            rules->dropped_premises |= premises_about_current(rule);
        if (!changes_steps(edits, rule))
            continue;
        if (edit_has(&edits->of[rule], CLAUSE_CUR) || rule == RULE_UNLABEL)
            wrap(rules, BUILTIN_UNLABEL);
        for (size_t at = 0; at < AT_COUNT; at++)
            if (is_at(rule == RULE_WRITE_REF_FS_FAIL ? RULE_WRITE_REF_FS : rule, at))
                wrap(rules, at);
    }
    if (changes_steps(edits, RULE_UPGRADE_STORE))
        rules->upgrade_store = edited_upgrade_store;
    if (edit_has(&edits->of[RULE_WAIT_RAISE], CLAUSE_CUR))
        rules->raised_to_wait = edited_raise_to_wait;
}

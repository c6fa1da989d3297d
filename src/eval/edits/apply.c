/* Puts edited rules in the places of the standard ones. */
#include "eval/edits/step.h"
#include "eval/lio/lio.h"
#include "eval/scope.h"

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

/* The innermost handler at which `premise` holds, with clr as it would be there; or NULL. */
static Frame *willing_handler(Thread *thread, const EditFormula *premise)
{
    Label named[NAME_COUNT];
    bind_names(thread, RULE_CATCH, named);
    const Node *clearance = thread->clearance;
    for (size_t i = frame_count(thread); i-- > 0;) {
        Frame *frame = &thread->frames.items[i];
        if (thread->machine->rules.ends_search(frame))
            break;
        if (frame->kind == FRAME_CLEARANCE && clearance)
            clearance = clearance->earlier;
        if (frame->kind != FRAME_CATCH)
            continue;
        named[NAME_CLR] = clearance ? clearance->label : thread->machine->program->clearance;
        named[NAME_OUTER] = frame->label;
        if (formula_holds(thread->lattice, premise, named))
            return frame;
    }
    return NULL;
}

static Step edited_catch(Thread *thread)
{
    if (!handler_of(thread))
        return STEP_STUCK;
    const EditClause *premise = clause_of(thread->machine->rules.edits, RULE_CATCH, CLAUSE_REQUIRE);
    Frame *handler = premise ? willing_handler(thread, premise->formula) : top_frame(thread);
    if (!handler)
        return STEP_STUCK;
    /* Those that are passed over are about to be left, and must not be found meanwhile. */
    for (Frame *passed = top_frame(thread); passed > handler; passed--)
        if (passed->kind == FRAME_CATCH)
            passed->kind = FRAME_BIND;
    return take_edited_step(thread, AT_CATCH, RULE_CATCH);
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

/* What each rule lets an edit name and change, and what the names stand for. */
#include "eval/edits/edit.h"
#include "eval/lio/lio.h"

#define HAS(name) (1U << NAME_##name)
#define SETS(clause) (1U << CLAUSE_##clause)
#define FS_NAMES (HAS(O) | HAS(L))
#define FS_SETS (SETS(O) | SETS(L))

/* Where the redex has the labels. */
typedef enum {
    NOT_EDITABLE,
    IN_THREAD,
    IN_ARGUMENT, /* a label, or a labeled value */
    IN_CELL,
    IN_TWO_CELLS,
    IN_FRAME,
    IN_OTHER_PLACES,
} Subject;

/* Every one also has cur, clr and public, and can set the first two and require. */
static const struct {
    Subject subject;
    size_t at;
    unsigned names, clauses;
} EDITABLE[RULE_COUNT] = {
    /* clang-format off */
    [RULE_GET_LABEL]           = {IN_THREAD, BUILTIN_GET_LABEL, 0, 0},
    [RULE_LABEL]               = {IN_ARGUMENT, BUILTIN_LABEL, HAS(L), SETS(L)},
    [RULE_UNLABEL]             = {IN_ARGUMENT, BUILTIN_UNLABEL, HAS(L), 0},
    [RULE_UNLABEL_AU]          = {IN_ARGUMENT, BUILTIN_UNLABEL, HAS(L), 0},
    [RULE_TO_LABELED_ENTER]    = {IN_ARGUMENT, BUILTIN_TO_LABELED, HAS(L), SETS(L)},
    [RULE_TO_LABELED_EXIT]     = {IN_FRAME, AT_TO_LABELED_EXIT, HAS(L) | HAS(OUTER), SETS(L)},
    [RULE_NEW_REF_FI]          = {IN_ARGUMENT, BUILTIN_NEW_REF_FI, HAS(L), SETS(L)},
    [RULE_READ_REF_FI]         = {IN_CELL, BUILTIN_READ_REF_FI, HAS(L), SETS(L)},
    [RULE_WRITE_REF_FI]        = {IN_CELL, BUILTIN_WRITE_REF_FI, HAS(L), SETS(L)},
    [RULE_COPY_REF]            = {IN_TWO_CELLS, BUILTIN_COPY_REF, HAS(L1) | HAS(L2), SETS(L)},
    [RULE_NEW_REF_FS]          = {IN_ARGUMENT, BUILTIN_NEW_REF_FS, HAS(L), FS_SETS},
    [RULE_READ_REF_FS]         = {IN_CELL, BUILTIN_READ_REF_FS, FS_NAMES, FS_SETS},
    [RULE_WRITE_REF_FS]        = {IN_CELL, BUILTIN_WRITE_REF_FS, FS_NAMES, FS_SETS},
    [RULE_WRITE_REF_FS_FAIL]   = {IN_CELL, AT_COUNT, FS_NAMES, FS_SETS},
    [RULE_LABEL_OF_FS]         = {IN_CELL, BUILTIN_LABEL_OF_FS, FS_NAMES, FS_SETS},
    [RULE_UPGRADE_REF]         = {IN_CELL, BUILTIN_UPGRADE, FS_NAMES | HAS(M), FS_SETS},
    [RULE_DOWNGRADE_REF]       = {IN_CELL, BUILTIN_DOWNGRADE, FS_NAMES | HAS(M), FS_SETS | SETS(T)},
    [RULE_UPGRADE_STORE]       = {IN_OTHER_PLACES, BUILTIN_UPGRADE_STORE, FS_NAMES | HAS(M), FS_SETS},
    [RULE_FORK]                = {IN_THREAD, BUILTIN_FORK, 0, SETS(CHILD)},
    [RULE_OUTPUT]              = {IN_OTHER_PLACES, BUILTIN_OUTPUT, HAS(L), 0},
    [RULE_CATCH]               = {IN_OTHER_PLACES, AT_CATCH, HAS(OUTER), 0},
    [RULE_GET_CLEARANCE]       = {IN_THREAD, BUILTIN_GET_CLEARANCE, 0, 0},
    [RULE_SET_CLEARANCE]       = {IN_ARGUMENT, BUILTIN_SET_CLEARANCE, HAS(C), 0},
    [RULE_CLEARANCE_ENTER]     = {IN_ARGUMENT, BUILTIN_WITH_CLEARANCE, HAS(C), 0},
    [RULE_CLEARANCE_EXIT]      = {IN_FRAME, AT_CLEARANCE_EXIT, HAS(C) | HAS(OUTER), 0},
    [RULE_SET_LABEL]           = {IN_ARGUMENT, BUILTIN_SET_LABEL, HAS(L), 0},
    [RULE_RELABEL]             = {IN_OTHER_PLACES, BUILTIN_RELABEL, HAS(L) | HAS(M), SETS(L)},
    [RULE_NEW_MVAR]            = {IN_ARGUMENT, BUILTIN_NEW_MVAR, HAS(L), FS_SETS},
    [RULE_TAKE]                = {IN_CELL, BUILTIN_TAKE, FS_NAMES | HAS(G), FS_SETS},
    [RULE_READ_MVAR]           = {IN_CELL, BUILTIN_READ_MVAR, FS_NAMES | HAS(G), FS_SETS},
    [RULE_PUT]                 = {IN_CELL, BUILTIN_PUT, FS_NAMES | HAS(G), FS_SETS},
    [RULE_TRY_TAKE]            = {IN_CELL, BUILTIN_TRY_TAKE, FS_NAMES | HAS(G), FS_SETS},
    [RULE_TRY_PUT]             = {IN_CELL, BUILTIN_TRY_PUT, FS_NAMES | HAS(G), FS_SETS},
    [RULE_IS_EMPTY]            = {IN_CELL, BUILTIN_IS_EMPTY, FS_NAMES | HAS(G), FS_SETS},
    [RULE_LABEL_OF_MVAR]       = {IN_CELL, BUILTIN_LABEL_OF_MVAR, FS_NAMES | HAS(G), FS_SETS},
    [RULE_UPGRADE_MVAR]        = {IN_CELL, BUILTIN_UPGRADE_MVAR, FS_NAMES | HAS(G) | HAS(M), FS_SETS},
    [RULE_DOWNGRADE_MVAR]      = {IN_CELL, BUILTIN_DOWNGRADE_MVAR, FS_NAMES | HAS(G) | HAS(M), FS_SETS | SETS(T)},
    [RULE_L_FORK]              = {IN_ARGUMENT, BUILTIN_L_FORK, HAS(L), SETS(L) | SETS(CHILD)},
    [RULE_L_WAIT]              = {IN_OTHER_PLACES, BUILTIN_L_WAIT, HAS(L) | HAS(E), 0},
    [RULE_WAIT_RAISE]          = {IN_OTHER_PLACES, AT_WAIT_RAISE, HAS(G), 0},
    /* clang-format on */
};

const char *clause_word(ClauseKind kind, Rule rule)
{
    static const char *const WORDS[CLAUSE_COUNT] = {"require", "cur",   "clr", "l",
                                                    "o",       "child", "t"};
    return kind == CLAUSE_L && rule == RULE_COPY_REF ? "l2" : WORDS[kind];
}

bool premise_has_lowered_current(Rule rule)
{
    return rule != RULE_SET_CLEARANCE && rule != RULE_CLEARANCE_ENTER && rule != RULE_CATCH;
}

Editable editable(Rule rule)
{
    if (!EDITABLE[rule].subject)
        return (Editable){0};
    /* Whether a write fails is the premise of writeRef-fs. */
    return (Editable){EDITABLE[rule].names | HAS(CUR) | HAS(CLR) | HAS(PUBLIC),
                      EDITABLE[rule].clauses | SETS(CUR) | SETS(CLR) |
                          (rule == RULE_WRITE_REF_FS_FAIL ? 0 : SETS(REQUIRE))};
}

const char *name_in_rule(LabelName name, Rule rule)
{
    static const char *const NAMES[NAME_COUNT] = {"cur", "clr", "public", "o", "l", "m",
                                                  "l1",  "l2",  "g",      "c", "e", "outer"};
    return name == NAME_M && EDITABLE[rule].names & HAS(G) ? "l'" : NAMES[name];
}

bool is_edited(const Edits *edits, Rule rule)
{
    for (int kind = 0; edits && kind < CLAUSE_COUNT; kind++)
        if (edit_has(&edits->of[rule], (ClauseKind)kind))
            return true;
    return false;
}

bool edits_have(const Edits *edits, ClauseKind kind)
{
    for (int rule = 0; edits && rule < RULE_COUNT; rule++)
        if (kind == CLAUSE_COUNT ? is_edited(edits, (Rule)rule) : edit_has(&edits->of[rule], kind))
            return true;
    return false;
}

const EditClause *clause_in_force(const Edits *edits, Rule rule, ClauseKind kind)
{
    if (!edits || rule == RULE_COUNT)
        return NULL;
    if (rule == RULE_UNLABEL_AU && !edit_has(&edits->of[rule], kind))
        rule = RULE_UNLABEL;
    return edit_has(&edits->of[rule], kind) ? &edits->of[rule].clauses[kind] : NULL;
}

bool is_at(Rule rule, size_t at)
{
    if (at == BUILTIN_OUTPUT_AT || at == BUILTIN_PUT_STR_LN)
        at = BUILTIN_OUTPUT;
    else if (at >= BUILTIN_NEW_MVAR && at <= BUILTIN_NEW_EMPTY_MVAR_FS)
        at = BUILTIN_NEW_MVAR;
    return EDITABLE[rule].subject && EDITABLE[rule].at == at;
}

Rule rule_at(size_t at, bool auto_upgrade)
{
    if (at == BUILTIN_UNLABEL)
        return auto_upgrade ? RULE_UNLABEL_AU : RULE_UNLABEL;
    int rule = 0;
    while (rule < RULE_COUNT && !is_at((Rule)rule, at))
        rule++;
    return (Rule)rule;
}

Cell *cell_acted_on(Thread *thread, Rule rule)
{
    Subject subject = EDITABLE[rule].subject;
    return subject == IN_CELL        ? cell_of(thread, first_argument(thread))
           : subject == IN_TWO_CELLS ? cell_of(thread, second_argument(thread))
                                     : NULL;
}

static void bind_other_names(Thread *thread, Rule rule, Label *named)
{
    const Term *first = first_argument(thread);
    switch (rule) {
    case RULE_UPGRADE_STORE:
        named[NAME_M] = first->label;
        break;
    case RULE_OUTPUT:
        named[NAME_L] =
            thread->focus.builtin == BUILTIN_OUTPUT_AT ? first->label : named[NAME_PUBLIC];
        break;
    case RULE_CATCH:
        named[NAME_OUTER] = handler_of(thread)->label;
        break;
    case RULE_RELABEL:
        named[NAME_M] = first->label;
        named[NAME_L] = second_argument(thread)->label;
        break;
    case RULE_L_WAIT:
        named[NAME_L] = first->label;
        named[NAME_E] = thread->machine->outcomes.items[first->first->address].label;
        break;
    default:
        named[NAME_G] = awaited_label(thread);
    }
}

void bind_names(Thread *thread, Rule rule, Label *named)
{
    for (int name = 0; name < NAME_COUNT; name++)
        named[name] = thread->label;
    named[NAME_CLR] = clearance_of(thread);
    named[NAME_PUBLIC] = thread->lattice->public_label;
    const Cell *cell = cell_acted_on(thread, rule);
    switch (EDITABLE[rule].subject) {
    case IN_ARGUMENT:
        named[NAME_L] = named[NAME_C] = first_argument(thread)->label;
        break;
    case IN_CELL:
        /* A fixed MVar is as if its label protected itself. */
        named[NAME_O] = cell->flow_sensitive ? cell->label_on_label : cell->label;
        named[NAME_L] = cell->label;
        named[NAME_G] = guard_of(thread, cell);
        if (EDITABLE[rule].names & HAS(M))
            named[NAME_M] = second_argument(thread)->label;
        break;
    case IN_TWO_CELLS:
        named[NAME_L1] = cell_of(thread, first_argument(thread))->label;
        named[NAME_L2] = cell->label;
        break;
    case IN_FRAME:
        named[NAME_L] = named[NAME_C] = top_frame(thread)->label;
        named[NAME_OUTER] =
            (rule == RULE_TO_LABELED_EXIT ? top_frame(thread)->term : thread->clearance->earlier)
                ->label;
        break;
    case IN_OTHER_PLACES:
        bind_other_names(thread, rule, named);
        break;
    default:
        break;
    }
}

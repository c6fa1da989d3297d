/* Rule edits: `writeRef-fs: require True; l := l ⊔ cur`. docs/edits.md describes the language. */
#ifndef LIOFS_EVAL_EDITS_EDIT_H
#define LIOFS_EVAL_EDITS_EDIT_H

#include "eval/machine.h"

typedef enum {
    /* Labels. */
    FORMULA_NAME,
    FORMULA_LABEL,
    FORMULA_JOIN,
    FORMULA_MEET,
    FORMULA_IF,
    /* Premises. */
    FORMULA_FLOWS,
    FORMULA_EQUAL,
    FORMULA_TRUE,
    FORMULA_FALSE,
    FORMULA_AND,
    FORMULA_OR,
    FORMULA_NOT,
} EditFormulaKind;

typedef struct EditFormula {
    EditFormulaKind kind;
    LabelName name;
    const char *text; /* of a name or a label, as it was written */
    Span span;
    const struct EditFormula *parts[3];
} EditFormula;

typedef enum {
    CLAUSE_REQUIRE,
    CLAUSE_CUR,
    CLAUSE_CLR,
    CLAUSE_L,
    CLAUSE_O,
    CLAUSE_CHILD, /* the label that a new thread starts at */
    CLAUSE_T,
    CLAUSE_COUNT,
} ClauseKind;

typedef struct {
    Span span;                  /* nowhere if there is no such clause */
    const EditFormula *formula; /* NULL for `t := t` */
    const char *variant;        /* that it comes from; NULL for the user's own */
    bool waives; /* a mutant's `require True`: traces still show the standard premise */
} EditClause;

typedef struct {
    EditClause clauses[CLAUSE_COUNT];
} RuleEdit;

typedef struct Edits {
    RuleEdit of[RULE_COUNT];
} Edits;

static inline bool edit_has(const RuleEdit *edit, ClauseKind kind)
{
    return edit->clauses[kind].span.source != NULL;
}

/* False for NULL. */
bool is_edited(const Edits *edits, Rule rule);
/* Whether any rule has such a clause; any clause at all, for CLAUSE_COUNT. */
bool edits_have(const Edits *edits, ClauseKind kind);
/* The clause that holds for `rule`, which unlabel-au may have from unlabel; or NULL. */
const EditClause *clause_in_force(const Edits *edits, Rule rule, ClauseKind kind);

/* --- editable.c --- */

typedef struct {
    unsigned names,
        clauses; /* bit sets of LabelName and ClauseKind; empty if it cannot be edited */
} Editable;

Editable editable(Rule rule);
/* As the rule prints it. */
const char *name_in_rule(LabelName name, Rule rule);
const char *clause_word(ClauseKind kind, Rule rule);
/* Whether a privileged call has ↓cur for cur in the premises of the rule. */
bool premise_has_lowered_current(Rule rule);
/* Whether it is the rule at that place of a RuleSet. */
bool is_at(Rule rule, size_t at);
/* RULE_COUNT if no rule that can be edited is there. */
Rule rule_at(size_t at, bool auto_upgrade);
/* What the names stand for at the redex of `rule`. */
void bind_names(Thread *thread, Rule rule, Label *named);
/* The cell that `l :=` and `o :=` are about at that redex, or NULL. */
Cell *cell_acted_on(Thread *thread, Rule rule);

/* --- parse_edit.c --- */

/* Adds the edits in `source`, one to a line. It must last as long as they do. After a mistake,
 * which is reported, `edits` is as it was. `variant` is NULL for the user's own. */
bool edits_read(Edits *edits, Arena *arena, const Source *source, const char *variant,
                Diagnostics *diagnostics);
bool edits_name_a_label(const Edits *edits);
/* Reports the first label that the lattice lacks, unless `diagnostics` is NULL. */
bool edits_fit_lattice(const Edits *edits, Lattice *lattice, Diagnostics *diagnostics);

/* --- formula.c. NO_LABEL, the clearance of a lattice with no top, counts as above all labels. ---
 */

Label formula_label(Lattice *lattice, const EditFormula *formula, const Label *named);
bool formula_holds(Lattice *lattice, const EditFormula *formula, const Label *named);
/* With the paper's symbols; and with labels in the place of names, unless `named` is NULL. */
void formula_describe(Buffer *out, Lattice *lattice, const EditFormula *formula,
                      const Label *named);
/* With m for l', which is the same and fits inside single quotes. */
void formula_describe_for_shell(Buffer *out, const EditFormula *formula);

/* --- rule_text.c. `edits` may be NULL. --- */

/* `require True; l := l ⊔ cur`: the clauses in force; or, for a command line, only the user's own
 * on this very rule. */
void describe_edit(Buffer *out, const Edits *edits, Rule rule, bool only_own);
/* Whether an edit changes it, if only through another rule. */
bool reads_as_edited(const Edits *edits, Rule rule);
void describe_rule_premises(Buffer *out, const Edits *edits, Rule rule);
void describe_rule_conclusion(Buffer *out, const Edits *edits, Rule rule);
/* What an edit of it may use: `cur, clr, public, l`, and `require P`, `cur := E` and so on. */
void describe_names(Buffer *out, Rule rule, unsigned names);
void describe_clauses(Buffer *out, Rule rule);

/* --- apply.c --- */

bool edits_set_clearance(const Edits *edits);
/* Last, so that an edit has the last word on the clearance too. */
void apply_edits(RuleSet *rules, const Edits *edits);

#endif

/* Edits in words, and rules as they read once edited. */
#include "eval/edits/edit.h"

static void add_formula(Buffer *out, const EditClause *clause)
{
    if (clause->formula)
        formula_describe(out, NULL, clause->formula, NULL);
    else
        buffer_add(out, "t");
}

static void add_clause_word(Buffer *out, Rule rule, ClauseKind kind)
{
    buffer_format(out, "%s%s", clause_word(kind, rule), kind == CLAUSE_REQUIRE ? " " : " := ");
}

static void add_clause(Buffer *out, Rule rule, ClauseKind kind, const EditClause *clause)
{
    add_clause_word(out, rule, kind);
    add_formula(out, clause);
}

void describe_edit(Buffer *out, const Edits *edits, Rule rule, bool only_own)
{
    size_t start = out->length;
    for (int index = 0; index < CLAUSE_COUNT; index++) {
        ClauseKind kind = (ClauseKind)index;
        const EditClause *clause = clause_in_force(edits, rule, kind);
        if (!clause || (only_own && (clause->variant || !edit_has(&edits->of[rule], kind))))
            continue;
        buffer_add(out, out->length > start ? "; " : "");
        if (only_own && clause->formula) {
            add_clause_word(out, rule, kind);
            formula_describe_for_shell(out, clause->formula);
        } else {
            add_clause(out, rule, kind, clause);
        }
    }
    if (!only_own && rule == RULE_WRITE_REF_FS_FAIL &&
        clause_in_force(edits, RULE_WRITE_REF_FS, CLAUSE_REQUIRE)) {
        buffer_add(out, out->length > start ? "; and writeRef-fs: " : "writeRef-fs: ");
        add_clause(out, rule, CLAUSE_REQUIRE,
                   clause_in_force(edits, RULE_WRITE_REF_FS, CLAUSE_REQUIRE));
    }
}

bool reads_as_edited(const Edits *edits, Rule rule)
{
    return edits &&
           (is_edited(edits, rule) || (rule == RULE_UNLABEL_AU && is_edited(edits, RULE_UNLABEL)) ||
            (rule == RULE_WRITE_REF_FS_FAIL &&
             clause_in_force(edits, RULE_WRITE_REF_FS, CLAUSE_REQUIRE)));
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

void describe_rule_premises(Buffer *out, const Edits *edits, Rule rule)
{
    bool fails = rule == RULE_WRITE_REF_FS_FAIL;
    const EditClause *clause =
        clause_in_force(edits, fails ? RULE_WRITE_REF_FS : rule, CLAUSE_REQUIRE);
    if (!clause || rule == RULE_UPGRADE_STORE) {
        buffer_add(out, RULES[rule].premises);
        return;
    }
    size_t start = out->length;
    if (fails || clause->formula->kind != FORMULA_TRUE) {
        EditFormula negated = {.kind = FORMULA_NOT, .parts = {clause->formula}};
        formula_describe(out, NULL, fails ? &negated : clause->formula, NULL);
    }
    for (const char *at = RULES[rule].premises; *at && !fails; at += strspn(at, ", ")) {
        int length = (int)strcspn(at, ",");
        if (!starts_with(at, "cur ⊑"))
            buffer_format(out, "%s%.*s", out->length > start ? ", " : "", length, at);
        at += length;
    }
}

/* --- Conclusions. Their parts have semicolons between them. --- */

typedef struct {
    Buffer *out;
    Rule rule;
    const EditClause *left[CLAUSE_COUNT]; /* those that are not yet shown */
} Rewriting;

/* The formula of that clause, or else the standard text. */
static void add_either(Rewriting *rewriting, ClauseKind kind, const char *standard, size_t length)
{
    if (rewriting->left[kind])
        add_formula(rewriting->out, rewriting->left[kind]);
    else
        buffer_add_bytes(rewriting->out, standard, length);
    rewriting->left[kind] = NULL;
}

/* `r ↦ (o, l, t)`, or the same without o, which ends the conclusion. */
static void rewrite_cell(Rewriting *rewriting, const char *part)
{
    static const ClauseKind FIELDS[] = {CLAUSE_O, CLAUSE_L, CLAUSE_T};
    const char *at = strchr(part, '(') + 1;
    buffer_add_bytes(rewriting->out, part, (size_t)(at - part));
    for (size_t field = strchr(at, ',') == strrchr(at, ','); field < COUNT_OF(FIELDS); field++) {
        bool is_last = FIELDS[field] == CLAUSE_T;
        size_t length = strcspn(at, is_last ? ")" : ",");
        add_either(rewriting, FIELDS[field], at, length);
        buffer_add(rewriting->out, is_last ? ")" : ", ");
        at += is_last ? 0 : length + strlen(", ");
    }
}

static void rewrite_sweep(Rewriting *rewriting, const EditClause *premise)
{
    buffer_add(rewriting->out, "l := ");
    add_either(rewriting, CLAUSE_L, "l ⊔ m", strlen("l ⊔ m"));
    if (rewriting->left[CLAUSE_O]) {
        buffer_add(rewriting->out, " and o := ");
        add_either(rewriting, CLAUSE_O, "", 0);
    }
    buffer_add(rewriting->out, " in each cell in scope with ");
    rewriting->left[CLAUSE_REQUIRE] = premise;
    add_either(rewriting, CLAUSE_REQUIRE, "cur ⊑ o", strlen("cur ⊑ o"));
}

static ClauseKind set_by(const char *part)
{
    return starts_with(part, "cur :=") || starts_with(part, "restore cur")   ? CLAUSE_CUR
           : starts_with(part, "clr :=") || starts_with(part, "restore clr") ? CLAUSE_CLR
                                                                             : CLAUSE_REQUIRE;
}

static void rewrite_part(Rewriting *rewriting, const Edits *edits, const char *part, size_t length)
{
    ClauseKind kind = set_by(part);
    const char *maps = strstr(part, " ↦ (");
    if (rewriting->left[kind]) {
        add_clause(rewriting->out, rewriting->rule, kind, rewriting->left[kind]);
        rewriting->left[kind] = NULL;
    } else if (maps && !part[length] && rewriting->rule != RULE_NEW_MVAR) {
        rewrite_cell(rewriting, part);
    } else if (rewriting->rule == RULE_UPGRADE_STORE && !part[length]) {
        rewrite_sweep(rewriting, clause_in_force(edits, RULE_UPGRADE_STORE, CLAUSE_REQUIRE));
    } else {
        buffer_add_bytes(rewriting->out, part, length);
    }
}

void describe_rule_conclusion(Buffer *out, const Edits *edits, Rule rule)
{
    const char *at = RULES[rule].conclusion;
    if (!reads_as_edited(edits, rule)) {
        buffer_add(out, at);
        return;
    }
    Rewriting rewriting = {.out = out, .rule = rule};
    for (int kind = CLAUSE_CUR; kind < CLAUSE_COUNT; kind++)
        rewriting.left[kind] = clause_in_force(edits, rule, (ClauseKind)kind);
    while (*at) {
        size_t length = strcspn(at, ";"), gap = strspn(at + length, "; ");
        rewrite_part(&rewriting, edits, at, length);
        buffer_add_bytes(out, at + length, gap);
        at += length + gap;
    }
    for (int kind = CLAUSE_CUR; kind < CLAUSE_COUNT; kind++) {
        if (!rewriting.left[kind])
            continue;
        bool is_raise = kind == CLAUSE_CUR && strstr(RULES[rule].conclusion, "unlabel (Lb");
        buffer_add(out, is_raise ? ";  at the unlabel, " : ";  ");
        add_clause(out, rule, (ClauseKind)kind, rewriting.left[kind]);
    }
}

/* --- What an edit may use --- */

void describe_names(Buffer *out, Rule rule, unsigned names)
{
    size_t start = out->length;
    for (int name = 0; name < NAME_COUNT; name++)
        if (names >> name & 1)
            buffer_format(out, "%s%s", out->length > start ? ", " : "",
                          name_in_rule((LabelName)name, rule));
}

void describe_clauses(Buffer *out, Rule rule)
{
    size_t start = out->length;
    for (int kind = 0; kind < CLAUSE_COUNT; kind++)
        if (editable(rule).clauses >> kind & 1)
            buffer_format(out, "%s`%s%s`", out->length > start ? ", " : "",
                          clause_word((ClauseKind)kind, rule),
                          kind == CLAUSE_REQUIRE ? " P"
                          : kind == CLAUSE_T     ? " := t"
                                                 : " := E");
}

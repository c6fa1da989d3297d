/* The values of an edit's formulas, and their text. The parser bounds their depth. */
#include "eval/edits/edit.h"

static bool flows(Lattice *lattice, Label from, Label to)
{
    return to == NO_LABEL || (from != NO_LABEL && label_flows(lattice, from, to));
}

Label formula_label(Lattice *lattice, const EditFormula *formula, const Label *named)
{
    if (formula->kind <= FORMULA_LABEL)
        return formula->kind == FORMULA_NAME ? named[formula->name]
                                             : lattice_parse(lattice, formula->text);
    if (formula->kind == FORMULA_IF)
        return formula_label(
            lattice, formula->parts[formula_holds(lattice, formula->parts[0], named) ? 1 : 2],
            named);
    Label one = formula_label(lattice, formula->parts[0], named),
          other = formula_label(lattice, formula->parts[1], named);
    if (one == NO_LABEL || other == NO_LABEL)
        return formula->kind == FORMULA_JOIN ? NO_LABEL : one == NO_LABEL ? other : one;
    return formula->kind == FORMULA_JOIN ? label_join(lattice, one, other)
                                         : label_meet(lattice, one, other);
}

bool formula_holds(Lattice *lattice, const EditFormula *formula, const Label *named)
{
    const EditFormula *left = formula->parts[0], *right = formula->parts[1];
    switch (formula->kind) {
    case FORMULA_FLOWS:
        return flows(lattice, formula_label(lattice, left, named),
                     formula_label(lattice, right, named));
    case FORMULA_EQUAL:
        return formula_label(lattice, left, named) == formula_label(lattice, right, named);
    case FORMULA_AND:
        return formula_holds(lattice, left, named) && formula_holds(lattice, right, named);
    case FORMULA_OR:
        return formula_holds(lattice, left, named) || formula_holds(lattice, right, named);
    case FORMULA_NOT:
        return !formula_holds(lattice, left, named);
    default:
        return formula->kind == FORMULA_TRUE;
    }
}

static const struct {
    const char *symbol;
    int level;
} OPERATORS[] = {
    [FORMULA_IF] = {NULL, 1},     [FORMULA_OR] = {" || ", 2},    [FORMULA_AND] = {" && ", 3},
    [FORMULA_FLOWS] = {" ⊑ ", 4}, [FORMULA_EQUAL] = {" == ", 4}, [FORMULA_JOIN] = {" ⊔ ", 5},
    [FORMULA_MEET] = {" ⊓ ", 5},  [FORMULA_NOT] = {NULL, 6}};

typedef struct {
    Buffer *out;
    Lattice *lattice;
    const Label *named;
    bool avoids_primes;
} Describing;

static void describe(const Describing *describing, const EditFormula *formula, const char *before,
                     int around)
{
    Buffer *out = describing->out;
    int level = OPERATORS[formula->kind].level;
    bool enclosed = level && level < around;
    buffer_add(out, before);
    buffer_add(out, enclosed ? "(" : "");
    if (OPERATORS[formula->kind].symbol) {
        describe(describing, formula->parts[0], "",
                 level + (formula->parts[0]->kind != formula->kind));
        describe(describing, formula->parts[1], OPERATORS[formula->kind].symbol, level + 1);
    } else if (formula->kind == FORMULA_IF) {
        describe(describing, formula->parts[0], "if ", 0);
        describe(describing, formula->parts[1], " then ", 0);
        describe(describing, formula->parts[2], " else ", 0);
    } else if (formula->kind == FORMULA_NOT) {
        describe(describing, formula->parts[0], "not ", level + 1);
    } else if (formula->kind == FORMULA_NAME && describing->named &&
               describing->named[formula->name] != NO_LABEL) {
        buffer_add(out, label_text(describing->lattice, describing->named[formula->name]));
    } else if (formula->kind == FORMULA_NAME && formula->name == NAME_M &&
               describing->avoids_primes) {
        buffer_add(out, "m");
    } else {
        buffer_add(out, formula->text);
    }
    buffer_add(out, enclosed ? ")" : "");
}

void formula_describe(Buffer *out, Lattice *lattice, const EditFormula *formula, const Label *named)
{
    describe(&(Describing){out, lattice, named, false}, formula, "", 0);
}

void formula_describe_for_shell(Buffer *out, const EditFormula *formula)
{
    describe(&(Describing){out, NULL, NULL, true}, formula, "", 0);
}

#include "support/random_edits.h"

#include "support/harness.h"

typedef struct {
    Random *random;
    Rule rule;
    unsigned names;
} Editor;

static int some_member(Random *random, unsigned set)
{
    int member;
    do
        member = (int)random_below(random, NAME_COUNT);
    while (!(set >> member & 1));
    return member;
}

static const char *some_premise(const Editor *editor, int depth);

/* Each draw has a statement of its own, since C leaves the order of arguments open. */
static const char *some_formula(const Editor *editor, int depth)
{
    uint64_t choice = depth ? random_below(editor->random, 8) : 0;
    if (choice < 4)
        return name_in_rule((LabelName)some_member(editor->random, editor->names), editor->rule);
    const char *one = some_formula(editor, depth - 1);
    const char *other = some_formula(editor, depth - 1);
    return choice == 7
               ? formatted("(if %s then %s else %s)", some_premise(editor, depth - 1), one, other)
               : formatted("(%s %s %s)", one, choice == 6 ? "⊓" : "⊔", other);
}

static const char *some_premise(const Editor *editor, int depth)
{
    uint64_t choice = random_below(editor->random, depth ? 10 : 7);
    if (choice == 0)
        return "True";
    if (choice == 9)
        return formatted("not (%s)", some_premise(editor, depth - 1));
    const char *one = choice > 6   ? some_premise(editor, depth - 1)
                      : choice < 4 ? "cur"
                                   : some_formula(editor, depth);
    const char *other = (choice > 6 ? some_premise : some_formula)(editor, depth - (choice > 6));
    return formatted("(%s %s %s)", one,
                     choice < 6    ? "⊑"
                     : choice == 6 ? "=="
                     : choice == 7 ? "&&"
                                   : "||",
                     other);
}

Rule random_editable_rule(Random *random, Rule end)
{
    Rule rule;
    do
        rule = (Rule)random_below(random, end);
    while (!editable(rule).clauses);
    return rule;
}

const char *random_edit(Random *random, Rule rule, bool of_clearance)
{
    Editable may = editable(rule);
    may.names &= ~((unsigned)!of_clearance << NAME_CLR);
    may.clauses &= ~((unsigned)!of_clearance << CLAUSE_CLR);
    const char *text = formatted("%s:", RULES[rule].name);
    do {
        ClauseKind kind = (ClauseKind)some_member(random, may.clauses);
        Editor editor = {random, rule, may.names};
        if (rule == RULE_UPGRADE_STORE && (kind == CLAUSE_CUR || kind == CLAUSE_CLR))
            editor.names &= ~(1U << NAME_O | 1U << NAME_L);
        text = kind == CLAUSE_REQUIRE
                   ? formatted("%s require %s;", text, some_premise(&editor, 1))
                   : formatted("%s %s := %s;", text, clause_word(kind, rule),
                               kind == CLAUSE_T ? "t" : some_formula(&editor, 2));
        may.clauses &= ~(1U << kind);
    } while (may.clauses && random_percent(random, 25));
    return text;
}

/* Stops under rules that are edited. Nothing is known of why such a rule is as it is. */
#include "explain/stop.h"
#include "view/record.h"

enum { MOST_EDITS_NOTED = 4 };

bool has_standard_rules(const Stop *stop)
{
    return !edits_have(stop->thread->machine->rules.edits, CLAUSE_COUNT);
}

static unsigned names_in(const EditFormula *formula)
{
    if (!formula || formula->kind == FORMULA_NAME)
        return formula ? 1U << formula->name : 0;
    return names_in(formula->parts[0]) | names_in(formula->parts[1]) | names_in(formula->parts[2]);
}

static void note_names(const Stop *stop, unsigned names, Buffer *text)
{
    const Thread *thread = stop->thread;
    Rule rule = stop->check.edited;
    bool is_lowered = privilege_of(&thread->focus) != NO_LABEL && premise_has_lowered_current(rule);
    for (int name = 0; name < NAME_COUNT; name++) {
        Label label = thread->named[name];
        if (names >> name & 1)
            buffer_format(text, "%s%s is %s%s", text->length ? ", " : "",
                          name_in_rule((LabelName)name, rule),
                          label == NO_LABEL ? "no bound" : text_of(stop, label),
                          name == NAME_CUR && is_lowered ? " as the privilege lowers it" : "");
    }
    if (text->length)
        report_note(stop->diagnostics, "here %s", buffer_text(text));
}

void explain_edited_premise(const Stop *stop)
{
    const EditFormula *premise = edited_premise(stop->thread->machine, stop->check);
    Buffer text = buffer_new(stop->diagnostics->memory);
    formula_describe(&text, NULL, premise, NULL);
    report_error(stop->diagnostics, stop->span, "the edited premise `%s` does not hold%s%s%s",
                 buffer_text(&text), stop->cell ? " for `" : "", stop->name, stop->cell ? "`" : "");
    report_caret_of_rule(stop);
    note_names(stop, names_in(premise), buffer_clear(&text));
    buffer_free(&text);
    if (names_in(premise) >> NAME_CUR & 1 && stop->thread->raises->earlier)
        note_raise(stop, stop->thread->raises);
    if (stop->cell)
        note_history_of_cell(stop, stop->cell, stop->name);
    note_calls(stop->diagnostics, stop->call);
}

static void note_edit(const Stop *stop, Rule rule)
{
    Buffer text = buffer_new(stop->diagnostics->memory);
    describe_edit(&text, stop->thread->machine->rules.edits, rule, false);
    report_note(stop->diagnostics, "rule %s is edited: %s", RULES[rule].name, buffer_text(&text));
    buffer_free(&text);
}

/* That of the rule that refused comes first; any other may have set the labels. */
void note_edits(const Stop *stop)
{
    const Edits *edits = stop->thread->machine->rules.edits;
    Rule own = rule_of_check(stop->check);
    size_t others = 0;
    if (is_edited(edits, own))
        note_edit(stop, own);
    for (int rule = 0; rule < RULE_COUNT; rule++)
        if (rule != (int)own && is_edited(edits, (Rule)rule) && others++ < MOST_EDITS_NOTED)
            note_edit(stop, (Rule)rule);
    if (others > MOST_EDITS_NOTED)
        report_note(stop->diagnostics, "and so %s %zu more",
                    others > MOST_EDITS_NOTED + 1 ? "are" : "is", others - MOST_EDITS_NOTED);
}

/* Reads edits and their clauses. */
#include "base/unicode.h"
#include "eval/edits/parser.h"

/* One that some other rule has. */
static bool refuse_foreign_clause(EditParser *parser)
{
    for (int kind = 0; edit_next_kind(parser) != TOKEN_END && kind < CLAUSE_COUNT; kind++) {
        const char *word = clause_word((ClauseKind)kind, parser->rule);
        if (token_is_word(parser->token, word))
            return edit_fail(parser, parser->token.span, "%s has no clause `%s%s`",
                             RULES[parser->rule].name, word, kind == CLAUSE_REQUIRE ? "" : " :=");
    }
    return false;
}

static void refuse_clause(EditParser *parser)
{
    Buffer clauses = buffer_new(parser->arena->memory);
    describe_clauses(&clauses, parser->rule);
    if (refuse_foreign_clause(parser) || edit_fail_wanting(parser, "a clause"))
        report_help(parser->diagnostics, "%s takes %s", RULES[parser->rule].name,
                    buffer_text(&clauses));
    buffer_free(&clauses);
}

static ClauseKind parse_clause_word(EditParser *parser)
{
    if (parser->rule == RULE_COPY_REF && edit_take_word(parser, "l"))
        return CLAUSE_L;
    for (int kind = 0; kind < CLAUSE_COUNT; kind++)
        if (editable(parser->rule).clauses >> kind & 1 &&
            edit_take_word(parser, clause_word((ClauseKind)kind, parser->rule)))
            return (ClauseKind)kind;
    refuse_clause(parser);
    return CLAUSE_T;
}

static void refuse_twice(EditParser *parser, ClauseKind kind, const EditClause *first,
                         const EditClause *second)
{
    const char *what = kind == CLAUSE_REQUIRE ? "the premise" : clause_word(kind, parser->rule),
               *rule = RULES[parser->rule].name;
    if (first->variant && second->variant)
        edit_fail(parser, (Span){0},
                  "the variants %s and %s both change %s in %s, so only one can apply",
                  first->variant, second->variant, what, rule);
    else if (first->variant || second->variant)
        edit_fail(parser, (first->variant ? second : first)->span,
                  "this changes %s in %s, and so does the variant %s", what, rule,
                  first->variant ? first->variant : second->variant);
    else if (edit_fail(parser, second->span, "%s in %s is changed twice", what, rule))
        report_note_at(parser->diagnostics, first->span, "the first change is here");
}

/* clause: 'require' formula | NAME ':=' formula | 't' ':=' 't' */
static void parse_clause(EditParser *parser, RuleEdit *edit, const char *variant)
{
    Span start = parser->token.span;
    ClauseKind kind = parse_clause_word(parser);
    EditClause clause = {.variant = variant};
    parser->names = editable(parser->rule).names;
    if (parser->rule == RULE_UPGRADE_STORE && (kind == CLAUSE_CUR || kind == CLAUSE_CLR))
        parser->names &= ~(1U << NAME_O | 1U << NAME_L);
    if (kind != CLAUSE_REQUIRE)
        edit_expect_word(parser, ":=", "`:=`");
    if (kind == CLAUSE_T)
        edit_expect_word(parser, "t", "`t`, the content that is kept,");
    else
        clause.formula = parse_edit_formula(parser, kind == CLAUSE_REQUIRE);
    clause.span = span_between(start, parser->previous.span);
    if (edit_has(edit, kind))
        refuse_twice(parser, kind, &edit->clauses[kind], &clause);
    edit->clauses[kind] = clause;
}

/* `writeRef` starts several rules' names, and to guess one could send the user to the wrong one. */
static bool suggest_completions(EditParser *parser, const char *start)
{
    Buffer names = buffer_new(parser->arena->memory);
    size_t count = 0;
    for (int rule = 0; *start && rule < RULE_COUNT; rule++)
        if (editable((Rule)rule).clauses && strncmp(RULES[rule].name, start, strlen(start)) == 0)
            buffer_format(&names, "%s`%s`", count++ ? " or " : "", RULES[rule].name);
    if (count)
        report_help(parser->diagnostics, "did you mean %s?", buffer_text(&names));
    buffer_free(&names);
    return count > 0;
}

static bool find_rule(EditParser *parser, Span name)
{
    Excerpt written = span_excerpt(name);
    Suggestion suggestion = suggestion_for(written.text);
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        if (strcmp(RULES[rule].name, written.text) == 0) {
            parser->rule = (Rule)rule;
            return editable(parser->rule).clauses ||
                   !edit_fail(parser, name,
                              "%s has no premise about cur and sets no label, so there is nothing "
                              "in it to edit",
                              written.text);
        }
        if (editable((Rule)rule).clauses)
            suggestion_consider(&suggestion, RULES[rule].name);
    }
    edit_fail(parser, name,
              name.end > name.start ? "there is no rule `%s`"
                                    : "an edit starts with the name of a rule%s",
              written.text);
    if (!suggest_completions(parser, written.text))
        report_suggestion(parser->diagnostics, &suggestion);
    report_help(
        parser->diagnostics,
        "`liofs rules` lists the rules; an edit reads `writeRef-fs: require True; l := l ⊔ cur`");
    return false;
}

/* edit: RULE ':' clause (';' clause)* ';'?    A rule's name has dashes, so it is no token. */
static void parse_edit(EditParser *parser, Edits *edits, const char *variant)
{
    Span name = parser->token.span;
    const char *text = name.source->text;
    for (name.end = name.start; is_name_part(text[name.end]) ||
                                (text[name.end] == '-' && is_name_part(text[name.end + 1]));)
        name.end++;
    if (!find_rule(parser, name))
        return;
    parser->lexer.at = name.end + (uint32_t)strspn(text + name.end, " \t");
    if (text[parser->lexer.at++] != ':' || text[parser->lexer.at] == '=') {
        edit_fail(parser, (Span){name.source, name.end, name.end},
                  "expected `:` after the name of the rule");
        return;
    }
    parser->token.span = (Span){name.source, name.start, parser->lexer.at};
    edit_take_token(parser);
    do
        parse_clause(parser, &edits->of[parser->rule], variant);
    while (edit_take_word(parser, ";") && edit_next_kind(parser) != TOKEN_END);
    if (edit_next_kind(parser) != TOKEN_END)
        edit_fail_wanting(parser, "`;` or the end of the line");
}

bool edits_read(Edits *edits, Arena *arena, const Source *source, const char *variant,
                Diagnostics *diagnostics)
{
    Edits changed = *edits;
    EditParser parser = {.arena = arena, .diagnostics = diagnostics, .lexer = lexer_new(source)};
    for (edit_take_token(&parser); !parser.failed && parser.token.kind != TOKEN_END;)
        parse_edit(&parser, &changed, variant);
    if (parser.failed || arena->memory->failure)
        return false;
    *edits = changed;
    return true;
}

static bool formula_fits(const EditFormula *formula, Lattice *lattice, Diagnostics *diagnostics)
{
    if (!formula)
        return true;
    if (formula->kind == FORMULA_LABEL && lattice_parse(lattice, formula->text) == NO_LABEL)
        return diagnostics &&
               report_error(diagnostics, formula->span, "%s", buffer_text(&lattice->refusal));
    for (size_t i = 0; i < COUNT_OF(formula->parts); i++)
        if (!formula_fits(formula->parts[i], lattice, diagnostics))
            return false;
    return true;
}

static bool names_label(const EditFormula *formula)
{
    return formula && (formula->kind == FORMULA_LABEL || names_label(formula->parts[0]) ||
                       names_label(formula->parts[1]) || names_label(formula->parts[2]));
}

bool edits_name_a_label(const Edits *edits)
{
    for (int rule = 0; edits && rule < RULE_COUNT; rule++)
        for (int kind = 0; kind < CLAUSE_COUNT; kind++)
            if (names_label(edits->of[rule].clauses[kind].formula))
                return true;
    return false;
}

bool edits_fit_lattice(const Edits *edits, Lattice *lattice, Diagnostics *diagnostics)
{
    for (int rule = 0; edits && rule < RULE_COUNT; rule++)
        for (int kind = 0; kind < CLAUSE_COUNT; kind++)
            if (!formula_fits(edits->of[rule].clauses[kind].formula, lattice, diagnostics))
                return false;
    return true;
}

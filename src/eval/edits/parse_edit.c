/* Reads edits, with the tokens of .lio. A production returns NULL after a mistake. */
#include "base/unicode.h"
#include "eval/edits/edit.h"
#include "syntax/lexer.h"

enum { MOST_FORMULA_PARTS = 200 };

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Lexer lexer;
    Token token, previous;
    Rule rule;
    unsigned names, parts;
    bool failed;
} EditParser;

static EditFormula *parse_formula(EditParser *parser);

/* The end of the line ends an edit. */
static TokenKind next_kind(const EditParser *parser)
{
    return parser->failed || parser->token.starts_line ? TOKEN_END : parser->token.kind;
}

static Token take_token(EditParser *parser)
{
    parser->previous = parser->token;
    parser->token = lexer_next(&parser->lexer);
    if (parser->token.kind == TOKEN_AT)
        parser->token = lexer_label_at(&parser->lexer, parser->token);
    return parser->previous;
}

static bool is_word(Token token, const char *word)
{
    size_t length = token.span.end - token.span.start;
    return token.meaning ? strcmp(token.meaning, word) == 0
                         : strlen(word) == length && memcmp(token_text(&token), word, length) == 0;
}

static bool take_word(EditParser *parser, const char *word)
{
    if (next_kind(parser) == TOKEN_END || !is_word(parser->token, word))
        return false;
    take_token(parser);
    return true;
}

/* True the first time, so that notes may follow. */
static bool fail(EditParser *parser, Span span, const char *format, ...) PRINTF_LIKE(3);
static bool fail(EditParser *parser, Span span, const char *format, ...)
{
    if (parser->failed)
        return false;
    va_list arguments;
    va_start(arguments, format);
    report_error_list(parser->diagnostics, span, format, arguments);
    va_end(arguments);
    return parser->failed = true;
}

static bool fail_wanting(EditParser *parser, const char *what)
{
    Span after = parser->previous.span;
    after.start = after.end;
    if (next_kind(parser) == TOKEN_END)
        return fail(parser, after, "expected %s after `%s`", what,
                    span_excerpt(parser->previous.span).text);
    return fail(parser, parser->token.span, "expected %s, but found `%s`", what,
                span_excerpt(parser->token.span).text);
}

static void expect_word(EditParser *parser, const char *word, const char *what)
{
    if (!take_word(parser, word))
        fail_wanting(parser, what);
}

/* --- Formulas --- */

static EditFormula *new_formula(EditParser *parser, EditFormulaKind kind, Span start)
{
    if (++parser->parts > MOST_FORMULA_PARTS)
        fail(parser, start, "this formula is over the limit of %d parts", MOST_FORMULA_PARTS);
    EditFormula *formula = parser->failed ? NULL : arena_new(parser->arena, EditFormula);
    parser->failed = !formula;
    if (formula)
        *formula = (EditFormula){.kind = kind, .span = span_between(start, parser->previous.span)};
    return formula;
}

static const EditFormula *of_sort(EditParser *parser, const EditFormula *formula, bool is_premise)
{
    if (formula && (formula->kind >= FORMULA_FLOWS) != is_premise)
        fail(parser, formula->span,
             is_premise ? "`%s` is a label, but a condition such as `cur ⊑ l` belongs here"
                        : "`%s` is a condition, but a label belongs here",
             span_excerpt(formula->span).text);
    return formula;
}

static EditFormula *combine(EditParser *parser, EditFormulaKind kind, const EditFormula *left,
                            const EditFormula *right)
{
    of_sort(parser, left, kind >= FORMULA_AND);
    of_sort(parser, right, kind >= FORMULA_AND);
    EditFormula *formula = left ? new_formula(parser, kind, left->span) : NULL;
    if (formula) {
        formula->parts[0] = left;
        formula->parts[1] = right;
    }
    return formula;
}

static EditFormula *leaf(EditParser *parser, EditFormulaKind kind)
{
    Span span = take_token(parser).span;
    EditFormula *formula = new_formula(parser, kind, span);
    if (formula)
        formula->text =
            arena_copy(parser->arena, span.source->text + span.start, span.end - span.start);
    return formula;
}

static void refuse_name(EditParser *parser)
{
    Buffer names = buffer_new(parser->arena->memory);
    for (int name = 0; name < NAME_COUNT; name++)
        if (parser->names >> name & 1)
            buffer_format(&names, "%s%s", names.length ? ", " : "",
                          name_in_rule((LabelName)name, parser->rule));
    fail(parser, parser->token.span, "%s has no `%s`%s; it has %s", RULES[parser->rule].name,
         span_excerpt(parser->token.span).text,
         parser->names == editable(parser->rule).names ? "" : " outside a cell",
         buffer_text(&names));
    buffer_free(&names);
}

static EditFormula *parse_name(EditParser *parser)
{
    for (int name = 0; name < NAME_COUNT; name++) {
        if (parser->names >> name & 1 &&
            (is_word(parser->token, name_in_rule((LabelName)name, parser->rule)) ||
             (name == NAME_M && is_word(parser->token, "m")))) {
            EditFormula *formula = leaf(parser, FORMULA_NAME);
            if (formula)
                formula->name = (LabelName)name;
            return formula;
        }
    }
    refuse_name(parser);
    return NULL;
}

/* conditional: 'if' formula 'then' formula 'else' formula */
static EditFormula *parse_conditional(EditParser *parser, Span start)
{
    const EditFormula *condition = of_sort(parser, parse_formula(parser), true);
    expect_word(parser, "then", "`then`");
    const EditFormula *yes = of_sort(parser, parse_formula(parser), false);
    expect_word(parser, "else", "`else`");
    const EditFormula *no = of_sort(parser, parse_formula(parser), false);
    EditFormula *formula = new_formula(parser, FORMULA_IF, start);
    if (formula)
        memcpy((void *)formula->parts, (const EditFormula *[]){condition, yes, no},
               sizeof formula->parts);
    return formula;
}

static const struct {
    const char *word;
    EditFormulaKind kind;
    int level;
} OPERATORS[] = {{"||", FORMULA_OR, 0},           {"&&", FORMULA_AND, 1},
                 {"canFlowTo", FORMULA_FLOWS, 2}, {"==", FORMULA_EQUAL, 2},
                 {"/=", FORMULA_EQUAL, 2},        {"lub", FORMULA_JOIN, 3},
                 {"glb", FORMULA_MEET, 3}};

enum { OPERAND_LEVEL = 4 };

/* operand: NAME | label | 'True' | 'False' | '(' formula ')' | conditional | 'not' operand
 *        | ('lub' | 'glb' | 'canFlowTo') operand operand */
static EditFormula *parse_operand(EditParser *parser)
{
    Span start = parser->token.span;
    if (parser->parts++ > MOST_FORMULA_PARTS)
        return new_formula(parser, FORMULA_NAME, start);
    if (take_word(parser, "(")) {
        EditFormula *formula = parse_formula(parser);
        expect_word(parser, ")", "`)`");
        if (formula)
            formula->span = span_between(start, parser->previous.span);
        return formula;
    }
    if (take_word(parser, "if"))
        return parse_conditional(parser, start);
    if (take_word(parser, "not")) {
        EditFormula *formula = combine(parser, FORMULA_NOT, parse_operand(parser), NULL);
        if (formula)
            formula->span.start = start.start;
        return formula;
    }
    for (size_t i = 0; next_kind(parser) == TOKEN_NAME && i < COUNT_OF(OPERATORS); i++) {
        if (take_word(parser, OPERATORS[i].word)) {
            const EditFormula *left = parse_operand(parser);
            return combine(parser, OPERATORS[i].kind, left, parse_operand(parser));
        }
    }
    if (next_kind(parser) == TOKEN_CAPITALISED || next_kind(parser) == TOKEN_LABEL)
        return leaf(parser, is_word(parser->token, "True")    ? FORMULA_TRUE
                            : is_word(parser->token, "False") ? FORMULA_FALSE
                                                              : FORMULA_LABEL);
    if (next_kind(parser) == TOKEN_NAME)
        return parse_name(parser);
    fail_wanting(parser, "a name or a label");
    return NULL;
}

static bool accept_operator(EditParser *parser, const char *word)
{
    Lexer ahead = parser->lexer;
    if (next_kind(parser) != TOKEN_BACKTICK)
        return next_kind(parser) == TOKEN_OPERATOR && take_word(parser, word);
    if (!is_word(lexer_next(&ahead), word))
        return false;
    take_token(parser);
    take_token(parser);
    expect_word(parser, "`", "a closing backtick");
    return true;
}

/* level(n): level(n + 1) (operator of level n, level(n + 1))* */
static EditFormula *parse_level(EditParser *parser, int level)
{
    if (level == OPERAND_LEVEL)
        return parse_operand(parser);
    EditFormula *left = parse_level(parser, level + 1);
    for (size_t i = 0; left && i < COUNT_OF(OPERATORS); i++) {
        if (OPERATORS[i].level != level || !accept_operator(parser, OPERATORS[i].word))
            continue;
        left = combine(parser, OPERATORS[i].kind, left, parse_level(parser, level + 1));
        if (*OPERATORS[i].word == '/')
            left = combine(parser, FORMULA_NOT, left, NULL);
        i = (size_t)-1;
    }
    return left;
}

static EditFormula *parse_formula(EditParser *parser)
{
    return parse_level(parser, 0);
}

/* --- Clauses and edits --- */

static void refuse_clause(EditParser *parser)
{
    Buffer clauses = buffer_new(parser->arena->memory);
    for (int kind = 0; kind < CLAUSE_COUNT; kind++)
        if (editable(parser->rule).clauses >> kind & 1)
            buffer_format(&clauses, "%s`%s%s`", clauses.length ? ", " : "", CLAUSE_WORDS[kind],
                          kind == CLAUSE_REQUIRE ? " …"
                          : kind == CLAUSE_T     ? " := t"
                                                 : " := …");
    if (fail_wanting(parser, "a clause"))
        report_help(parser->diagnostics, "%s takes %s", RULES[parser->rule].name,
                    buffer_text(&clauses));
    buffer_free(&clauses);
}

static ClauseKind parse_clause_word(EditParser *parser)
{
    if (parser->rule == RULE_COPY_REF && take_word(parser, "l2"))
        return CLAUSE_L;
    for (int kind = 0; kind < CLAUSE_COUNT; kind++)
        if (editable(parser->rule).clauses >> kind & 1 && take_word(parser, CLAUSE_WORDS[kind]))
            return (ClauseKind)kind;
    refuse_clause(parser);
    return CLAUSE_T;
}

static void refuse_twice(EditParser *parser, ClauseKind kind, const EditClause *first,
                         const EditClause *second)
{
    const char *what = kind == CLAUSE_REQUIRE ? "the premise" : CLAUSE_WORDS[kind],
               *rule = RULES[parser->rule].name;
    if (first->variant && second->variant)
        fail(parser, (Span){0},
             "the variants %s and %s both change %s in %s, so only one can apply", first->variant,
             second->variant, what, rule);
    else if (first->variant || second->variant)
        fail(parser, (first->variant ? second : first)->span,
             "this changes %s in %s, and so does the variant %s", what, rule,
             first->variant ? first->variant : second->variant);
    else if (fail(parser, second->span, "%s in %s is changed twice", what, rule))
        report_note_at(parser->diagnostics, first->span, "the first change is here");
}

/* clause: 'require' formula | NAME ':=' formula | 't' ':=' 't' */
static void parse_clause(EditParser *parser, RuleEdit *edit, const char *variant)
{
    Span start = parser->token.span;
    ClauseKind kind = parse_clause_word(parser);
    EditClause clause = {.variant = variant};
    parser->parts = 0;
    parser->names = editable(parser->rule).names;
    if (parser->rule == RULE_UPGRADE_STORE && (kind == CLAUSE_CUR || kind == CLAUSE_CLR))
        parser->names &= ~(1U << NAME_O | 1U << NAME_L);
    if (kind != CLAUSE_REQUIRE)
        expect_word(parser, ":=", "`:=`");
    if (kind == CLAUSE_T)
        expect_word(parser, "t", "`t`, the content that is kept,");
    else
        clause.formula = of_sort(parser, parse_formula(parser), kind == CLAUSE_REQUIRE);
    clause.span = span_between(start, parser->previous.span);
    if (edit_has(edit, kind))
        refuse_twice(parser, kind, &edit->clauses[kind], &clause);
    edit->clauses[kind] = clause;
}

static bool find_rule(EditParser *parser, Span name)
{
    Excerpt written = span_excerpt(name);
    Suggestion suggestion = suggestion_for(written.text);
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        if (strcmp(RULES[rule].name, written.text) == 0) {
            parser->rule = (Rule)rule;
            return editable(parser->rule).clauses ||
                   !fail(parser, name,
                         "%s neither checks nor sets a label, so there is nothing in it to edit",
                         written.text);
        }
        if (editable((Rule)rule).clauses)
            suggestion_consider(&suggestion, RULES[rule].name);
    }
    fail(parser, name,
         name.end > name.start ? "there is no rule `%s`"
                               : "an edit starts with the name of a rule%s",
         written.text);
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
        fail(parser, (Span){name.source, name.end, name.end},
             "expected `:` after the name of the rule");
        return;
    }
    parser->token.span = (Span){name.source, name.start, parser->lexer.at};
    take_token(parser);
    do
        parse_clause(parser, &edits->of[parser->rule], variant);
    while (take_word(parser, ";") && next_kind(parser) != TOKEN_END);
    if (next_kind(parser) != TOKEN_END && fail_wanting(parser, "`;` or the end of the line") &&
        is_word(parser->token, "<="))
        report_help(parser->diagnostics, "labels are compared with ⊑, or `canFlowTo` in backticks");
}

bool edits_read(Edits *edits, Arena *arena, const Source *source, const char *variant,
                Diagnostics *diagnostics)
{
    Edits changed = *edits;
    EditParser parser = {.arena = arena, .diagnostics = diagnostics, .lexer = lexer_new(source)};
    for (take_token(&parser); !parser.failed && parser.token.kind != TOKEN_END;) {
        if (*token_text(&parser.token) != '#') {
            parse_edit(&parser, &changed, variant);
            continue;
        }
        parser.lexer.at =
            parser.token.span.start + (uint32_t)strcspn(token_text(&parser.token), "\n");
        take_token(&parser);
    }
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

bool edits_fit_lattice(const Edits *edits, Lattice *lattice, Diagnostics *diagnostics)
{
    for (int rule = 0; edits && rule < RULE_COUNT; rule++)
        for (int kind = 0; kind < CLAUSE_COUNT; kind++)
            if (!formula_fits(edits->of[rule].clauses[kind].formula, lattice, diagnostics))
                return false;
    return true;
}

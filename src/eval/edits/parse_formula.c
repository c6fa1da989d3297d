/* The labels and premises of an edit. A production returns NULL after a mistake. */
#include "eval/edits/parser.h"

enum { MOST_FORMULA_PARTS = 200 };

static EditFormula *parse_formula(EditParser *parser);
static EditFormula *parse_level(EditParser *parser, int level);

static void refuse_size(EditParser *parser, Span span)
{
    edit_fail(parser, span, "this formula is over the limit of %d parts", MOST_FORMULA_PARTS);
}

static EditFormula *new_formula(EditParser *parser, EditFormulaKind kind, Span start)
{
    if (++parser->parts > MOST_FORMULA_PARTS)
        refuse_size(parser, start);
    EditFormula *formula = parser->failed ? NULL : arena_new(parser->arena, EditFormula);
    parser->failed = !formula;
    if (formula)
        *formula = (EditFormula){.kind = kind, .span = span_between(start, parser->previous.span)};
    return formula;
}

static const EditFormula *of_sort(EditParser *parser, const EditFormula *formula, bool is_premise)
{
    if (formula && (formula->kind >= FORMULA_FLOWS) != is_premise)
        edit_fail(parser, formula->span,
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
    Span span = edit_take_token(parser).span;
    EditFormula *formula = new_formula(parser, kind, span);
    if (formula)
        formula->text =
            arena_copy(parser->arena, span.source->text + span.start, span.end - span.start);
    return formula;
}

static void refuse_name(EditParser *parser)
{
    Buffer names = buffer_new(parser->arena->memory);
    describe_names(&names, parser->rule, parser->names);
    edit_fail(parser, parser->token.span, "%s has no `%s`%s; it has %s", RULES[parser->rule].name,
              span_excerpt(parser->token.span).text,
              parser->names == editable(parser->rule).names ? "" : " outside a cell",
              buffer_text(&names));
    buffer_free(&names);
}

static EditFormula *parse_name(EditParser *parser)
{
    for (int name = 0; name < NAME_COUNT; name++) {
        if (parser->names >> name & 1 &&
            (token_is_word(parser->token, name_in_rule((LabelName)name, parser->rule)) ||
             (name == NAME_M && token_is_word(parser->token, "m")))) {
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
    edit_expect_word(parser, "then", "`then`");
    const EditFormula *yes = of_sort(parser, parse_formula(parser), false);
    edit_expect_word(parser, "else", "`else`");
    const EditFormula *no = of_sort(parser, parse_formula(parser), false);
    EditFormula *formula = new_formula(parser, FORMULA_IF, start);
    if (formula)
        memcpy((void *)formula->parts, (const EditFormula *[]){condition, yes, no},
               sizeof formula->parts);
    return formula;
}

enum { COMPARISON_LEVEL = 2, OPERAND_LEVEL = 4 };

static const struct {
    const char *word;
    EditFormulaKind kind;
    int level;
    bool negates;
} OPERATORS[] = {
    {"||", FORMULA_OR, 0, false},
    {"&&", FORMULA_AND, 1, false},
    {"canFlowTo", FORMULA_FLOWS, COMPARISON_LEVEL, false},
    {"<=", FORMULA_FLOWS, COMPARISON_LEVEL, false}, /* as --ascii prints ⊑ */
    {"⋢", FORMULA_FLOWS, COMPARISON_LEVEL, true},
    {"==", FORMULA_EQUAL, COMPARISON_LEVEL, false},
    {"/=", FORMULA_EQUAL, COMPARISON_LEVEL, true},
    {"lub", FORMULA_JOIN, 3, false},
    {"glb", FORMULA_MEET, 3, false},
};

/* operand: NAME | label | 'True' | 'False' | '(' formula ')' | conditional | 'not' comparison
 *        | ('lub' | 'glb' | 'canFlowTo') operand operand */
static EditFormula *parse_operand(EditParser *parser)
{
    Span start = parser->token.span;
    if (++parser->operands > MOST_FORMULA_PARTS) { /* which bounds the recursion */
        refuse_size(parser, start);
        return NULL;
    }
    if (edit_take_word(parser, "(")) {
        EditFormula *formula = parse_formula(parser);
        edit_expect_word(parser, ")", "`)`");
        if (formula)
            formula->span = span_between(start, parser->previous.span);
        return formula;
    }
    if (edit_take_word(parser, "if"))
        return parse_conditional(parser, start);
    if (edit_take_word(parser, "not")) {
        EditFormula *formula =
            combine(parser, FORMULA_NOT, parse_level(parser, COMPARISON_LEVEL), NULL);
        if (formula)
            formula->span.start = start.start;
        return formula;
    }
    for (size_t i = 0; edit_next_kind(parser) == TOKEN_NAME && i < COUNT_OF(OPERATORS); i++) {
        if (edit_take_word(parser, OPERATORS[i].word)) {
            const EditFormula *left = parse_operand(parser);
            return combine(parser, OPERATORS[i].kind, left, parse_operand(parser));
        }
    }
    if (edit_next_kind(parser) == TOKEN_CAPITALISED || edit_next_kind(parser) == TOKEN_LABEL)
        return leaf(parser, token_is_word(parser->token, "True")    ? FORMULA_TRUE
                            : token_is_word(parser->token, "False") ? FORMULA_FALSE
                                                                    : FORMULA_LABEL);
    if (edit_next_kind(parser) == TOKEN_NAME)
        return parse_name(parser);
    bool may_be_principals =
        edit_next_kind(parser) != TOKEN_END && strchr("[{<\"", *token_text(&parser->token));
    if (edit_fail_wanting(parser, "a name or a label") && may_be_principals)
        report_help(parser->diagnostics,
                    "a label of principals is written as in a program: `@[Alice, Bob]`");
    return NULL;
}

static bool accept_operator(EditParser *parser, const char *word)
{
    Lexer ahead = parser->lexer;
    if (edit_next_kind(parser) != TOKEN_BACKTICK)
        return edit_next_kind(parser) != TOKEN_NAME && edit_take_word(parser, word);
    if (!token_is_word(lexer_next(&ahead), word))
        return false;
    edit_take_token(parser);
    edit_take_token(parser);
    edit_expect_word(parser, "`", "a closing backtick");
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
        if (level == COMPARISON_LEVEL && left->kind == FORMULA_FLOWS &&
            edit_fail(parser, parser->previous.span, "comparisons do not chain"))
            report_help(parser->diagnostics, "for `a ⊑ b ⊑ c`, write `a ⊑ b && b ⊑ c`");
        left = combine(parser, OPERATORS[i].kind, left, parse_level(parser, level + 1));
        if (OPERATORS[i].negates)
            left = combine(parser, FORMULA_NOT, left, NULL);
        i = (size_t)-1;
    }
    return left;
}

static EditFormula *parse_formula(EditParser *parser)
{
    return parse_level(parser, 0);
}

const EditFormula *parse_edit_formula(EditParser *parser, bool is_premise)
{
    parser->parts = parser->operands = 0;
    const EditFormula *formula = parse_formula(parser);
    if (edit_next_kind(parser) == TOKEN_OPERATOR &&
        edit_fail(parser, parser->token.span, "an edit has no operator `%s`",
                  span_excerpt(parser->token.span).text))
        report_help(parser->diagnostics, "labels take ⊑, ==, ⊔ and ⊓, or `canFlowTo`, `lub` and "
                                         "`glb` in backticks; conditions take &&, || and not");
    if (edit_next_kind(parser) != TOKEN_END && !token_is_word(parser->token, ";") &&
        edit_fail_wanting(parser, "an operator, `;` or the end of the line") &&
        parser->token.kind == TOKEN_COMMA)
        report_help(parser->diagnostics, "conditions are joined with `&&`, and clauses with `;`");
    return of_sort(parser, formula, is_premise);
}

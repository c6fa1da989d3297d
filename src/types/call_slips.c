#include "syntax/habits.h"
#include "types/slips.h"

static Type *type_of_name(Checker *checker, const Syntax *term)
{
    Binder *binder = term->kind == SYNTAX_NAME ? term->binder : NULL;
    if (!binder)
        return NULL;
    Type *type = binder_type(checker, binder);
    return type ? type_resolve(type) : NULL;
}

/* What a function gives after `count` arguments, or NULL if that is not known. */
static Type *result_after(Type *type, size_t count)
{
    for (; type && count; count--)
        type = type->kind == TYPE_FUNCTION ? type_resolve(type->arguments[1]) : NULL;
    return type;
}

/* Counted from 1, like the parts of a call. */
static Type *parameter_of(Type *function, size_t number)
{
    Type *rest = result_after(function, number - 1);
    return rest && rest->kind == TYPE_FUNCTION ? type_resolve(rest->arguments[0]) : NULL;
}

static TypeKind kind_of(const Type *type)
{
    return type ? (TypeKind)type->kind : TYPE_VARIABLE;
}

/* What a term is at a glance, even if it is not checked yet; TYPE_VARIABLE if it does not show. */
static TypeKind evident_kind(Checker *checker, const Syntax *term)
{
    switch (term->kind) {
    case SYNTAX_LITERAL:
        return term->literal.kind == LITERAL_STRING ? TYPE_LIST : (TypeKind)term->literal.kind;
    case SYNTAX_LIST:
    case SYNTAX_RANGE:
    case SYNTAX_COMPREHENSION:
        return TYPE_LIST;
    case SYNTAX_APPLY:
        return kind_of(result_after(type_of_name(checker, term->parts[0]), term->count - 1));
    case SYNTAX_OPERATION:
        return kind_of(result_after(type_of_name(checker, term->parts[term->count - 2]), 2));
    case SYNTAX_DO:
        return TYPE_LIO;
    case SYNTAX_LAMBDA:
    case SYNTAX_LEFT_SECTION:
    case SYNTAX_RIGHT_SECTION:
        return TYPE_FUNCTION;
    case SYNTAX_BAG:
        return TYPE_REFS;
    case SYNTAX_TUPLE:
        return TYPE_TUPLE;
    default:
        return kind_of(type_of_name(checker, term));
    }
}

static bool could_fill(TypeKind kind, const Type *wanted)
{
    if (!wanted)
        return false;
    if (wanted->kind == TYPE_VARIABLE && wanted->classes)
        return !TYPE_INFO[kind].why_not;
    return wanted->kind == TYPE_VARIABLE || kind == TYPE_VARIABLE || kind == wanted->kind;
}

/* An action, or a function that gives one. */
static bool starts_statement(Checker *checker, const Syntax *term)
{
    Type *type = type_of_name(checker, term);
    while (kind_of(type) == TYPE_FUNCTION)
        type = result_after(type, 1);
    return kind_of(type) == TYPE_LIO;
}

static const Syntax *parent_of(const Checker *checker, const Syntax *term)
{
    const Enclosing *around = checker->enclosing;
    if (around && around->term == term)
        around = around->outer;
    return around ? around->term : NULL;
}

static bool is_inside_do(const Checker *checker)
{
    for (const Enclosing *around = checker->enclosing; around; around = around->outer)
        if (around->term->kind == SYNTAX_DO)
            return true;
    return false;
}

static uint32_t indent_of(Span span)
{
    Span line = source_line(span.source, span_line(span));
    line.start += (uint32_t)strspn(span.source->text + line.start, " \t");
    return span_position(line).column;
}

static bool is_aligned_below(const Syntax *lower, const Syntax *upper)
{
    if (span_line(lower->span) == span_line(upper->span))
        return false;
    uint32_t column = span_position(lower->span).column;
    return column == span_position(upper->span).column || column == indent_of(upper->span);
}

bool call_lacks_do(Checker *checker, const Syntax *call, size_t accepted)
{
    const Syntax *head = call->parts[0], *extra = call->parts[accepted + 1];
    if (!span_is_users(extra->span) || span_line(extra->span) == span_line(head->span) ||
        !starts_statement(checker, extra))
        return false;
    const Syntax *parent = parent_of(checker, call);
    return !is_inside_do(checker) || (is_aligned_below(extra, head) && parent &&
                                      parent->kind != SYNTAX_DO && parent->kind != SYNTAX_DRAW);
}

static bool say(const Checker *checker, const char *help)
{
    report_help(checker->diagnostics, "%s", help);
    return true;
}

/* `when c` over several lines that lack their `do`. */
static bool help_with_block(Checker *checker, const Syntax *call, size_t at)
{
    if (!starts_statement(checker, call->parts[at]))
        return false;
    for (size_t i = at + 1; i < call->count; i++)
        if (starts_statement(checker, call->parts[i]))
            return is_aligned_below(call->parts[i], call->parts[at]) &&
                   say(checker, "`do` is missing: to pass several statements, put `$ do` before "
                                "them");
    return false;
}

static bool help_with_order(const Mismatch *mismatch, const Syntax *call, size_t at)
{
    Checker *checker = mismatch->checker;
    Type *function = type_of_name(checker, call->parts[0]), *rest = function;
    for (size_t i = 1; i < call->count && kind_of(rest) == TYPE_FUNCTION; i++) {
        TypeKind other = evident_kind(checker, call->parts[i]);
        bool swaps = i != at && other != TYPE_VARIABLE && other != mismatch->found->kind &&
                     other == kind_of(parameter_of(function, at)) &&
                     could_fill(kind_of(mismatch->found), parameter_of(rest, 1));
        if (swaps) {
            report_help(checker->diagnostics,
                        "the arguments are in the wrong order: swap `%s` and `%s`",
                        span_excerpt(call->parts[i < at ? i : at]->span).text,
                        span_excerpt(call->parts[i < at ? at : i]->span).text);
            return true;
        }
        rest = result_after(rest, 1);
    }
    return false;
}

static bool help_with_labeled_write(Checker *checker, const Syntax *call)
{
    if (call->count != 4 || (!syntax_is_builtin(call->parts[0], BUILTIN_WRITE_REF_FS) &&
                             !syntax_is_builtin(call->parts[0], BUILTIN_WRITE_REF_FI)))
        return false;
    for (size_t i = 1; i < call->count; i++)
        if (evident_kind(checker, call->parts[i]) == TYPE_LABEL)
            return say(checker, "a write takes no label; a reference gets one when it is made");
    return false;
}

/* `f(a, b)`, where `f` takes them one at a time. */
static bool help_with_commas(Checker *checker, const Syntax *call)
{
    if (call->kind != SYNTAX_APPLY || call->count != 2 || call->parts[1]->kind != SYNTAX_TUPLE)
        return false;
    Type *function = type_of_name(checker, call->parts[0]);
    if (!parameter_of(function, 2) || kind_of(parameter_of(function, 1)) == TYPE_TUPLE)
        return false;
    report_help(checker->diagnostics, "arguments are separated by spaces, not commas: `%s a b`",
                call->parts[0]->name->text);
    return true;
}

/* `output x + 1` wants parentheses; in `readRef r + 1`, they would mend nothing. */
static bool help_with_grouping(const Mismatch *mismatch)
{
    const Syntax *call = mismatch->term;
    if (call->kind != SYNTAX_APPLY || mismatch->found->kind != TYPE_LIO ||
        call->span.end > mismatch->reason.node->span.start ||
        call->span.source->text[call->span.start] == '(')
        return false;
    bool gives_operand =
        type_resolve(mismatch->found->arguments[0])->kind == mismatch->expected->kind &&
        !syntax_is_builtin(call->parts[0], BUILTIN_RETURN);
    Type *last = parameter_of(type_of_name(mismatch->checker, call->parts[0]), call->count - 1);
    return !gives_operand && !TYPE_INFO[kind_of(last)].why_not &&
           could_fill(evident_kind(mismatch->checker, syntax_last(call)), mismatch->expected) &&
           say(mismatch->checker, "a call binds tighter than any operator: put the whole argument "
                                  "in parentheses, or `$` before it");
}

bool help_with_call(const Mismatch *mismatch)
{
    Checker *checker = mismatch->checker;
    if (mismatch->found->kind == TYPE_FUNCTION && help_with_commas(checker, mismatch->term))
        return true;
    if (mismatch->reason.kind != BECAUSE_ARGUMENT)
        return false;
    const Syntax *call = parent_of(checker, mismatch->term);
    for (size_t at = 1; call && call->kind == SYNTAX_APPLY && at < call->count; at++)
        if (call->parts[at] == mismatch->term)
            return help_with_commas(checker, call) || help_with_block(checker, call, at) ||
                   help_with_labeled_write(checker, call) || help_with_order(mismatch, call, at);
    return help_with_grouping(mismatch);
}

bool has_later_argument(const Mismatch *mismatch)
{
    const Syntax *call = parent_of(mismatch->checker, mismatch->term);
    return call && call->kind == SYNTAX_APPLY && syntax_last(call) != mismatch->term;
}

/* `x mod 2`, `a and b` and `getLabel()`. */
static void help_with_non_function(Checker *checker, const Syntax *call)
{
    const Syntax *next = call->parts[1];
    bool between = call->count > 2 && next->kind == SYNTAX_NAME;
    const char *foreign = between ? help_for_foreign_name(next->name->text) : NULL;
    if (foreign)
        say(checker, foreign);
    else if (between && parameter_of(type_of_name(checker, next), 2))
        report_help(checker->diagnostics,
                    "between its arguments, a function needs backticks: a `%s` b",
                    next->name->text);
    else if (next->kind == SYNTAX_LITERAL && next->literal.kind == LITERAL_UNIT)
        say(checker, "what has no parameters is used by its name alone: leave out the `()`");
    else if (next->kind == SYNTAX_LIST && next->count == 1 &&
             evident_kind(checker, call->parts[0]) == TYPE_LIST)
        say(checker, "an element of a list is taken with `!!`, as in `xs !! 0`");
    else if (evident_kind(checker, call->parts[0]) == TYPE_LIST)
        say(checker, "strings are joined with `++`, and so are other lists");
}

static void help_with_output(Checker *checker, const Syntax *call)
{
    if (evident_kind(checker, call->parts[1]) == TYPE_LABEL ||
        evident_kind(checker, call->parts[2]) == TYPE_LABEL)
        say(checker, "to output at a label, use `outputAt`, with the label first: `outputAt H x`");
    else
        say(checker, "to output several values, join them, as in `output (\"x = \" ++ show x)`");
}

static bool may_split_a_call(Checker *checker, const Syntax *call, size_t accepted)
{
    for (size_t i = 1; i <= accepted; i++) {
        TypeKind kind = evident_kind(checker, call->parts[i]);
        if (kind == TYPE_FUNCTION || kind == TYPE_VARIABLE)
            return true;
    }
    return false;
}

void help_with_extra_argument(Checker *checker, const Syntax *call, size_t accepted)
{
    const Syntax *head = call->parts[0], *extra = call->parts[accepted + 1];
    if (extra->span.source && span_line(extra->span) != span_line(head->span))
        report_help(checker->diagnostics,
                    "line %u continues line %u; to start a new statement, align it with the "
                    "others, or in braces put `;` before it",
                    (unsigned)span_line(extra->span), (unsigned)span_line(head->span));
    else if (!accepted)
        help_with_non_function(checker, call);
    else if (extra->kind == SYNTAX_LIST && extra->count == 1 &&
             extra->span.start == call->parts[accepted]->span.end)
        say(checker, "an element of a list is taken with `!!`, as in `f (xs !! 0)`");
    else if (starts_statement(checker, head) && starts_statement(checker, extra))
        say(checker, "each statement of a `do` block takes a line of its own, or `;` before it");
    else if (evident_kind(checker, extra) == TYPE_FUNCTION ||
             (may_split_a_call(checker, call, accepted) &&
              evident_kind(checker, extra) != TYPE_LABEL))
        say(checker, "an argument of several words needs parentheses");
    else if (syntax_is_builtin(head, BUILTIN_OUTPUT))
        help_with_output(checker, call);
    else
        help_with_labeled_write(checker, call);
}

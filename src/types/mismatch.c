/* The words of type errors. */
#include "base/bounds.h"
#include "syntax/habits.h"
#include "types/slips.h"

bool report_type_limit(Checker *checker, Span span)
{
    if (checker->typing.arena->memory->failure)
        return false;
    return report_error(checker->diagnostics, span,
                        "this type is over the size limit of %d parts or %d levels", MAX_TYPE_PARTS,
                        MAX_TYPE_DEPTH);
}

static void report_reason(Diagnostics *diagnostics, Reason reason)
{
    switch (reason.kind) {
    case BECAUSE_OF_CONTEXT:
    case BECAUSE_SIGNATURE:
        break;
    case BECAUSE_ARGUMENT:
        report_caret(diagnostics, "given to `%s`", span_excerpt(reason.node->span).text);
        break;
    case BECAUSE_CONDITION:
        report_caret(diagnostics, "a condition");
        break;
    case BECAUSE_OTHER_BRANCH:
        report_caret(diagnostics, "both branches of an `if` have one type");
        break;
    case BECAUSE_STATEMENT:
        report_caret(diagnostics, "a statement of a `do` block");
        break;
    case BECAUSE_ASSIGNED:
        report_caret(diagnostics, "a variable keeps one type, and `%s` has been used before",
                     reason.node->name->text);
        break;
    case BECAUSE_OTHER_CLAUSE:
        report_caret(diagnostics,
                     "the results of all clauses, alternatives and guards have one type");
        break;
    case BECAUSE_ELEMENT:
        report_caret(diagnostics, "the elements of a list have one type");
        break;
    case BECAUSE_RANGE:
        report_caret(diagnostics, "a bound of a range");
        break;
    case BECAUSE_GENERATOR:
        report_caret(diagnostics, "in a comprehension, `<-` draws from a list");
        break;
    case BECAUSE_FIELD:
        report_caret(diagnostics, "the field `%s`", reason.node->name->text);
        break;
    case BECAUSE_UPDATED:
        report_caret(diagnostics, "its field `%s` is updated", reason.node->name->text);
        break;
    case BECAUSE_PATTERN:
        if (reason.node)
            report_caret(diagnostics, "a pattern for `%s`", span_excerpt(reason.node->span).text);
        else
            report_caret(diagnostics, "a pattern");
        break;
    case BECAUSE_PART_OF_PATTERN:
        report_caret(diagnostics, "a pattern for a part of `%s`", reason.node->name->text);
        break;
    case BECAUSE_INPUT:
        report_caret(diagnostics, "the value of an input needs `Show`");
        break;
    case BECAUSE_BAG:
        report_caret(diagnostics, "a bag holds flow-sensitive references and MVars");
        break;
    }
}

static void report_problem(const Mismatch *mismatch, const char *found, const char *expected)
{
    const Checker *checker = mismatch->checker;
    const Syntax *term = mismatch->term;
    Diagnostics *diagnostics = checker->diagnostics;
    Span span = term->kind == SYNTAX_DEFINITION || term->kind == SYNTAX_INPUT
                    ? syntax_name_span(term)
                    : term->span;
    Excerpt text = span_excerpt(span);
    if (checker->typing.problem == TYPE_LACKS_CLASS)
        report_lacking_class(mismatch, span);
    else if (checker->typing.problem == TYPE_INFINITE)
        report_error(diagnostics, span,
                     "`%s` would need an infinite type: it is %s, and must be %s", text.text, found,
                     expected);
    else if (checker->typing.problem == TYPE_ESCAPES)
        report_error(diagnostics, span,
                     "the signature is too general: it promises any type, but `%s` has one that is "
                     "fixed outside",
                     text.text);
    else
        report_error(diagnostics, span, "expected %s, but `%s` has type %s", expected, text.text,
                     found);
}

/* Two types that differ may read the same. */
static bool note_namesakes(const Checker *checker)
{
    const Type *one = checker->typing.culprit, *other = checker->typing.rival;
    if (checker->typing.problem != TYPES_DIFFER || one->kind != other->kind)
        return false;
    if (one->kind == TYPE_RIGID && one->name && one->name == other->name) {
        report_note(checker->diagnostics,
                    "each signature has its own `%s`, and these belong to different ones",
                    one->name);
        report_help(checker->diagnostics, "leave out the inner signature");
        return true;
    }
    if (one->kind != TYPE_DATA || one->declared->binder->name != other->declared->binder->name)
        return false;
    report_note(checker->diagnostics,
                "two types are called `%s`: a declaration hides the earlier or the prelude's one, "
                "whose functions still use it",
                one->declared->binder->name->text);
    return true;
}

static void report_cause(const Mismatch *mismatch)
{
    Checker *checker = mismatch->checker;
    report_reason(checker->diagnostics, mismatch->reason);
    if (help_with_dotted_field(mismatch))
        return;
    if (checker->typing.problem == TYPE_LACKS_CLASS) {
        explain_lacking_class(checker);
        if (!help_with_lacking_class(checker))
            help_with_mismatch(&(Mismatch){checker, mismatch->term, checker->typing.culprit,
                                           mismatch->expected, mismatch->reason});
    } else if (checker->typing.problem != TYPE_INFINITE && !note_namesakes(checker)) {
        help_with_mismatch(mismatch);
    } else if (checker->typing.problem == TYPE_INFINITE) {
        help_with_data(mismatch);
    }
}

bool report_mismatch(Checker *checker, const Syntax *term, Type *found, Type *expected,
                     Reason reason)
{
    const Typing *typing = &checker->typing;
    if (typing->problem == TYPE_TOO_LARGE || typing->arena->memory->failure)
        return report_type_limit(checker, term->span);
    Mismatch mismatch = {checker, term, type_resolve(found), type_resolve(expected), reason};
    TypeNames names = {0};
    Buffer found_text = buffer_new(typing->arena->memory), expected_text = found_text;
    type_show(&expected_text, expected, &names);
    type_show(&found_text, found, &names);
    if (!report_other_monad(&mismatch, buffer_text(&found_text), buffer_text(&expected_text))) {
        report_problem(&mismatch, buffer_text(&found_text), buffer_text(&expected_text));
        report_cause(&mismatch);
    }
    buffer_free(&found_text);
    buffer_free(&expected_text);
    if (reason.kind == BECAUSE_SIGNATURE)
        report_note_at(checker->diagnostics, reason.node->span, "the signature is here");
    return false;
}

static bool report_missing_do(Diagnostics *diagnostics, const Syntax *first, const Syntax *next)
{
    report_error(diagnostics, next->span, "`do` is missing, so this reads as an argument of `%s`",
                 span_excerpt(first->span).text);
    report_help(diagnostics,
                "to run several statements, put `do` before the first, and align them");
    return false;
}

bool report_not_a_function(Checker *checker, const Syntax *application, size_t accepted,
                           Type *function)
{
    Memory *memory = checker->typing.arena->memory;
    if (!function || memory->failure)
        return false;
    const Syntax *head = application->parts[0], *extra = application->parts[accepted + 1];
    if (call_lacks_do(checker, application, accepted))
        return report_missing_do(checker->diagnostics, head, extra);
    Buffer type = buffer_new(memory);
    TypeNames names = {0};
    type_show(&type, function, &names);
    if (accepted == 0 && application->count > 2 && extra->kind == SYNTAX_NAME &&
        help_for_foreign_name(extra->name->text))
        report_error(checker->diagnostics, extra->span, "`%s` is not an operator",
                     extra->name->text);
    else if (accepted == 0)
        report_error(checker->diagnostics, head->span,
                     "`%s` is given an argument, but has type %s and is not a function",
                     span_excerpt(head->span).text, buffer_text(&type));
    else
        report_error(checker->diagnostics, extra->span,
                     "`%s` takes %zu argument%s here, but is given %zu",
                     span_excerpt(head->span).text, accepted, accepted == 1 ? "" : "s",
                     application->count - 1);
    if (accepted)
        report_note(checker->diagnostics, "its type here is %s", buffer_text(&type));
    help_with_extra_argument(checker, application, accepted);
    buffer_free(&type);
    return false;
}

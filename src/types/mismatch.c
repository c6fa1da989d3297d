/* The words of type errors. */
#include "base/bounds.h"
#include "types/checker.h"

/* What to use when a built-in is given the wrong kind of thing. */
static const struct {
    Builtin builtin;
    TypeKind given;
    const char *help;
} WRONG_KIND[] = {
    {BUILTIN_LABEL_OF, TYPE_REF_FS,
     "the label of a flow-sensitive reference can change, so reading it is an action: bind it "
     "first, with `l <- labelOfFS r`"},
    {BUILTIN_LABEL_OF, TYPE_REF_FI, "for a flow-insensitive reference, use `labelOfFI`"},
    {BUILTIN_LABEL_OF_FI, TYPE_REF_FS,
     "for a flow-sensitive reference, bind it first, with `l <- labelOfFS r`"},
    {BUILTIN_LABEL_OF_FS, TYPE_REF_FI, "for a flow-insensitive reference, use `labelOfFI`"},
    {BUILTIN_READ_REF_FS, TYPE_REF_FI, "for a flow-insensitive reference, use `readRefFI`"},
    {BUILTIN_WRITE_REF_FS, TYPE_REF_FI, "for a flow-insensitive reference, use `writeRefFI`"},
    {BUILTIN_READ_REF_FI, TYPE_REF_FS, "for a flow-sensitive reference, use `readRef`"},
    {BUILTIN_WRITE_REF_FI, TYPE_REF_FS, "for a flow-sensitive reference, use `writeRef`"},
    {BUILTIN_UPGRADE, TYPE_REF_FI,
     "the label of a flow-insensitive reference never changes; make it with `newRef`"},
    {BUILTIN_DOWNGRADE, TYPE_REF_FI,
     "the label of a flow-insensitive reference never changes; make it with `newRef`"},
    {BUILTIN_WITH_REFS, TYPE_REF_FS, "a bag is written in braces, as in `withRefs {r} action`"},
};

bool report_type_limit(Checker *checker, Span span)
{
    if (checker->typing.arena->memory->failure)
        return false;
    return report_error(checker->diagnostics, span,
                        "this type is over the size limit of %d parts or %d levels", MAX_TYPE_PARTS,
                        MAX_TYPE_DEPTH);
}

static bool takes_label_first(const Syntax *function)
{
    const Binder *binder = function->kind == SYNTAX_NAME ? function->binder : NULL;
    return binder && binder->kind == BINDER_BUILTIN &&
           BUILTINS[binder->index].category == CLASS_ACTION && BUILTINS[binder->index].arity == 2 &&
           strncmp(BUILTINS[binder->index].type, "Ref", strlen("Ref")) != 0;
}

/* Slips of grouping and of order, which the types of the parts would misdescribe. */
static const char *help_for_argument(const Syntax *term, const Type *found, const Type *expected,
                                     const Syntax *function)
{
    bool is_left_operand = term->span.end <= function->span.start,
         bare = term->span.source->text[term->span.start] != '(';
    if (is_left_operand && found->kind == TYPE_FUNCTION &&
        syntax_is_builtin(function, BUILTIN_SUBTRACT))
        return "this reads as a subtraction; a negative argument needs parentheses, as in `f (-1)`";
    if (is_left_operand && bare && term->kind == SYNTAX_APPLY && found->kind == TYPE_LIO)
        return "a call binds tighter than any operator: put the whole argument in parentheses, or "
               "`$` before it";
    if (syntax_is_builtin(function, BUILTIN_BIND) && found->kind == TYPE_LIO &&
        expected->kind == TYPE_FUNCTION)
        return "`>>=` passes a result to a function; to run one action after another, use `>>`";
    if (found->kind == TYPE_LABEL && expected->kind == TYPE_INT)
        return "labels are compared with `canFlowTo`, and combined with `lub` and `glb`";
    if (expected->kind == TYPE_LABEL && takes_label_first(function) &&
        (found->kind != TYPE_LIO || type_resolve(found->arguments[0])->kind != TYPE_LABEL))
        return "its first argument is a label, such as H";
    if (found->kind == TYPE_FUNCTION && term->kind == SYNTAX_NAME && !is_left_operand)
        return "this is a function; a call that is itself an argument needs parentheses";
    return NULL;
}

static const char *help_for(const Syntax *term, const Type *found, const Type *expected,
                            Reason reason)
{
    for (size_t i = 0; reason.kind == BECAUSE_ARGUMENT && i < COUNT_OF(WRONG_KIND); i++)
        if (syntax_is_builtin(reason.node, WRONG_KIND[i].builtin) &&
            found->kind == WRONG_KIND[i].given)
            return WRONG_KIND[i].help;
    if (found->kind == expected->kind)
        return NULL;
    const char *of_argument = reason.kind == BECAUSE_ARGUMENT
                                  ? help_for_argument(term, found, expected, reason.node)
                                  : NULL;
    if (of_argument)
        return of_argument;
    if (found->kind == TYPE_FUNCTION && (term->kind == SYNTAX_APPLY || term->kind == SYNTAX_NAME))
        return "it is still a function; is an argument missing?";
    if (expected->kind == TYPE_LIO && found->kind != TYPE_FUNCTION)
        return reason.kind == BECAUSE_STATEMENT && reason.node->kind == SYNTAX_DRAW
                   ? "`<-` runs an action; to name a plain value, use `let`, with a new name"
                   : "to make an action of a plain value, use `return`";
    switch (found->kind) {
    case TYPE_LIO:
        return "this is an action; bind its result first, with `x <- ...`";
    case TYPE_LABELED:
        return "a labeled value must be opened first, with `x <- unlabel ...`";
    case TYPE_REF_FS:
        return expected->kind == TYPE_REF_FI
                   ? NULL
                   : "a reference must be read first, with `x <- readRef ...`";
    case TYPE_REF_FI:
        return expected->kind == TYPE_REF_FS
                   ? NULL
                   : "a reference must be read first, with `x <- readRefFI ...`";
    default:
        return NULL;
    }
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
    case BECAUSE_BAG:
        report_caret(diagnostics, "a bag holds flow-sensitive references");
        break;
    }
}

static void report_problem(Checker *checker, const Syntax *term, const char *found,
                           const char *expected)
{
    Diagnostics *diagnostics = checker->diagnostics;
    Span span = term->kind == SYNTAX_DEFINITION || term->kind == SYNTAX_INPUT
                    ? syntax_name_span(term)
                    : term->span;
    Excerpt text = span_excerpt(span);
    if (checker->typing.problem == TYPE_NOT_BASE)
        report_error(diagnostics, span,
                     "expected a Base type (Bool, Int, String, () or Label), but `%s` has type %s",
                     text.text, found);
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

bool report_mismatch(Checker *checker, const Syntax *term, Type *found, Type *expected,
                     Reason reason)
{
    const Typing *typing = &checker->typing;
    if (typing->problem == TYPE_TOO_LARGE || typing->arena->memory->failure)
        return report_type_limit(checker, term->span);
    TypeNames names = {0};
    Buffer found_text = buffer_new(typing->arena->memory), expected_text = found_text;
    type_show(&expected_text, expected, &names);
    type_show(&found_text, found, &names);
    report_problem(checker, term, buffer_text(&found_text), buffer_text(&expected_text));
    buffer_free(&found_text);
    buffer_free(&expected_text);
    report_reason(checker->diagnostics, reason);
    const char *help = help_for(term, type_resolve(found), type_resolve(expected), reason);
    if (typing->problem == TYPE_NOT_BASE && typing->culprit->kind == TYPE_RIGID)
        report_help(checker->diagnostics, "start the signature with `Base %s =>`",
                    typing->culprit->name);
    else if (help && typing->problem != TYPE_INFINITE)
        report_help(checker->diagnostics, "%s", help);
    if (reason.kind == BECAUSE_SIGNATURE)
        report_note_at(checker->diagnostics, reason.node->span, "the signature is here");
    return false;
}

bool report_not_a_function(Checker *checker, const Syntax *application, size_t accepted,
                           Type *function)
{
    Memory *memory = checker->typing.arena->memory;
    if (!function || memory->failure)
        return false;
    const Syntax *head = application->parts[0], *extra = application->parts[accepted + 1];
    Buffer type = buffer_new(memory);
    TypeNames names = {0};
    type_show(&type, function, &names);
    if (accepted == 0)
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
    if (extra->span.source && span_line(extra->span) != span_line(head->span))
        report_help(checker->diagnostics,
                    "line %u continues line %u; to start a new statement, align it with the "
                    "others, or in braces put `;` before it",
                    (unsigned)span_line(extra->span), (unsigned)span_line(head->span));
    else if (accepted)
        report_help(checker->diagnostics, "an argument of several words needs parentheses");
    buffer_free(&type);
    return false;
}

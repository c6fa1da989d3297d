#include "types/slips.h"

#include "base/unicode.h"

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
    {BUILTIN_READ_REF_FS, TYPE_MVAR, "for an MVar, use `readLMVar` or `takeLMVar`"},
    {BUILTIN_READ_REF_FI, TYPE_MVAR, "for an MVar, use `readLMVar` or `takeLMVar`"},
    {BUILTIN_WRITE_REF_FS, TYPE_MVAR, "for an MVar, use `putLMVar`"},
    {BUILTIN_WRITE_REF_FI, TYPE_MVAR, "for an MVar, use `putLMVar`"},
    {BUILTIN_LABEL_OF, TYPE_MVAR, "for an MVar, bind it first, with `l <- labelOfLMVar m`"},
    {BUILTIN_LABEL_OF_FS, TYPE_MVAR, "for an MVar, use `labelOfLMVar`"},
    {BUILTIN_UPGRADE, TYPE_MVAR, "for an MVar, use `upgradeLMVar`"},
    {BUILTIN_DOWNGRADE, TYPE_MVAR, "for an MVar, use `downgradeLMVar`"},
    {BUILTIN_L_WAIT, TYPE_UNIT, "`forkLIO` gives no result to wait for; use `lFork`"},
};

static bool takes_label_first(const Syntax *function)
{
    const Binder *binder = function->kind == SYNTAX_NAME ? function->binder : NULL;
    return binder && binder->kind == BINDER_BUILTIN &&
           BUILTINS[binder->index].category == CLASS_ACTION && BUILTINS[binder->index].arity == 2 &&
           strncmp(BUILTINS[binder->index].type, "Ref", strlen("Ref")) != 0 &&
           strncmp(BUILTINS[binder->index].type, "LMVar", strlen("LMVar")) != 0;
}

static bool is_operator(const Syntax *function)
{
    return function->kind == SYNTAX_NAME && !is_name_start(*function->name->text);
}

/* Slips that only the function or operator gives away. */
static const char *help_for_argument(const Mismatch *mismatch)
{
    const Syntax *term = mismatch->term, *function = mismatch->reason.node;
    const Type *found = mismatch->found, *expected = mismatch->expected;
    bool is_left_operand = term->span.end <= function->span.start;
    if (is_left_operand && found->kind == TYPE_FUNCTION &&
        syntax_is_builtin(function, BUILTIN_SUBTRACT))
        return "this reads as a subtraction; a negative argument needs parentheses, as in `f (-1)`";
    if (expected->kind == TYPE_FUNCTION &&
        (term->kind == SYNTAX_NEGATE ||
         (term->kind == SYNTAX_LITERAL && found->kind == TYPE_INT && term->literal.number < 0)))
        return "`(- x)` is a negative number, not a section; write `(subtract x)`";
    if (syntax_is_builtin(function, BUILTIN_BIND) && found->kind == TYPE_LIO &&
        expected->kind == TYPE_FUNCTION)
        return "`>>=` passes a result to a function; to run one action after another, use `>>`";
    if (syntax_is_builtin(function, BUILTIN_ADD) && type_kind(found) == TYPE_STRING)
        return "`+` adds numbers; strings are joined with `++`";
    if (syntax_is_builtin(function, BUILTIN_APPEND) && found->kind <= TYPE_LABEL)
        return "`++` joins strings; to make a String of a value, use `show`";
    if (found->kind == TYPE_LABEL && expected->kind == TYPE_INT && is_operator(function))
        return "labels are compared with `canFlowTo`, and combined with `lub` and `glb`";
    if (expected->kind == TYPE_LABEL && takes_label_first(function) &&
        (found->kind != TYPE_LIO || type_resolve(found->arguments[0])->kind != TYPE_LABEL))
        return "its first argument is a label, such as H";
    if (found->kind == TYPE_FUNCTION && term->kind == SYNTAX_NAME && has_later_argument(mismatch))
        return "this is a function; a call that is itself an argument needs parentheses";
    return NULL;
}

/* A bag or a label, written as something else. */
static const char *help_for_notation(const Syntax *term, const Type *found, const Type *expected,
                                     Reason reason)
{
    if (expected->kind == TYPE_REFS && found->kind != TYPE_LIO)
        return "a bag is written in braces, as in `withRefs {r} action`";
    if ((reason.kind == BECAUSE_BAG && found->kind == TYPE_LABEL) ||
        (expected->kind == TYPE_LABEL && term->kind == SYNTAX_BAG))
        return "a label of several principals is written inside `@[...]`, as in `@[Alice, Bob]`";
    if (expected->kind == TYPE_LABEL && term->kind == SYNTAX_LIST)
        return "this is a list; a label @[...] starts with `@`, as in `@[Alice, Bob]`";
    if (expected->kind == TYPE_LABEL && type_kind(found) == TYPE_STRING &&
        term->kind == SYNTAX_LITERAL)
        return "a String is not a label; write a capitalised name, such as H, or `@[...]`";
    return NULL;
}

static const char *help_for(const Mismatch *mismatch)
{
    const Syntax *term = mismatch->term;
    const Type *found = mismatch->found, *expected = mismatch->expected;
    Reason reason = mismatch->reason;
    for (size_t i = 0; reason.kind == BECAUSE_ARGUMENT && i < COUNT_OF(WRONG_KIND); i++)
        if (syntax_is_builtin(reason.node, WRONG_KIND[i].builtin) &&
            found->kind == WRONG_KIND[i].given)
            return WRONG_KIND[i].help;
    if (found->kind == expected->kind)
        return NULL;
    const char *of_notation = help_for_notation(term, found, expected, reason);
    if (of_notation)
        return of_notation;
    const char *of_argument = reason.kind == BECAUSE_ARGUMENT ? help_for_argument(mismatch) : NULL;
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
    case TYPE_MVAR:
        return "an MVar must be read first, with `x <- takeLMVar ...` or `x <- readLMVar ...`";
    case TYPE_RESULT:
        return "a thread's result must be waited for, with `x <- lWait ...`";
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

/* `int` in a signature is a variable, like `a`. */
static const char *type_meant_by(const Type *type)
{
    for (int kind = TYPE_BOOL; type->kind == TYPE_RIGID && kind <= TYPE_CHAR; kind++) {
        Suggestion suggestion = suggestion_for(type->name);
        suggestion_consider(&suggestion, TYPE_INFO[kind].name);
        if (suggestion.best)
            return suggestion.best;
    }
    return NULL;
}

static bool help_with_type_variable(Diagnostics *diagnostics, const Type *type)
{
    const char *meant = type_meant_by(type);
    if (meant)
        report_help(diagnostics, "in lower case, `%s` stands for any type; did you mean `%s`?",
                    type->name, meant);
    return meant != NULL;
}

static bool help_with_signature(const Mismatch *mismatch)
{
    Diagnostics *diagnostics = mismatch->checker->diagnostics;
    const Syntax *term = mismatch->term;
    if (mismatch->reason.kind != BECAUSE_SIGNATURE || mismatch->expected->kind == TYPE_LIO)
        return false;
    if (term->kind == SYNTAX_DEFINITION)
        report_help(diagnostics,
                    "the definition has more parameters than the signature: that needs a type for "
                    "each, and then one for the result");
    else if (term->kind == SYNTAX_INPUT && mismatch->expected->kind != TYPE_LABELED)
        report_help(diagnostics, "an input is a labeled value, so its signature needs `Labeled`");
    else if (mismatch->found->kind == TYPE_LIO && mismatch->expected->kind != TYPE_FUNCTION)
        report_help(diagnostics,
                    "this is an action, but the signature lacks `LIO` before its result%s",
                    term->kind == SYNTAX_APPLY && syntax_is_builtin(term->parts[0], BUILTIN_RETURN)
                        ? "; a pure function needs no `return`"
                        : ", as in `Int -> LIO Int`");
    else
        return false;
    return true;
}

/* `let r = newRef L 0` runs nothing. */
static bool help_with_let(const Mismatch *mismatch)
{
    const Binder *binder = mismatch->term->kind == SYNTAX_NAME ? mismatch->term->binder : NULL;
    if (!binder || binder->kind != BINDER_LOCAL || !binder->definition ||
        binder->definition->kind != SYNTAX_DEFINITION || mismatch->found->kind != TYPE_LIO ||
        mismatch->expected->kind == TYPE_LIO || mismatch->expected->kind == TYPE_FUNCTION)
        return false;
    report_help(mismatch->checker->diagnostics,
                "the `=` of line %u names an action without running it; bind its result first, "
                "with `%s <- ...`",
                (unsigned)span_line(binder->definition->span), binder->name->text);
    return true;
}

/* Slips with privileges, handlers and MVars. */
static const char *help_for_extension(const Mismatch *mismatch)
{
    TypeKind found = mismatch->found->kind, expected = mismatch->expected->kind;
    const Syntax *function = mismatch->reason.node;
    if (mismatch->reason.kind != BECAUSE_ARGUMENT || found == expected)
        return NULL;
    if (expected == TYPE_PRIVILEGE && found != TYPE_LIO)
        return "a privilege goes here; declare one at the top level, as in `privilege p for H`, "
               "and pass `p`";
    if (found == TYPE_PRIVILEGE)
        return "only the functions whose names end in P take a privilege, as their first argument";
    if (syntax_is_builtin(function, BUILTIN_CATCH) && expected == TYPE_FUNCTION)
        return "a handler is a function of the message, as in `\\e -> ...`";
    if (syntax_is_builtin(function, BUILTIN_THROW) && found != TYPE_LIO)
        return "an exception is a String; to make one of a value, use `show`";
    if (expected == TYPE_MVAR && (found == TYPE_REF_FS || found == TYPE_REF_FI))
        return "`newLMVar` makes an MVar; in a bag, a parameter is taken for a reference unless a "
               "signature says `LMVar`";
    return NULL;
}

void help_with_mismatch(const Mismatch *mismatch)
{
    Diagnostics *diagnostics = mismatch->checker->diagnostics;
    const char *of_extension = help_for_extension(mismatch);
    if (of_extension)
        report_help(diagnostics, "%s", of_extension);
    if (of_extension || help_with_data(mismatch) || help_with_call(mismatch) ||
        help_with_signature(mismatch) || help_with_let(mismatch) ||
        help_with_type_variable(diagnostics, mismatch->found) ||
        help_with_type_variable(diagnostics, mismatch->expected))
        return;
    const char *help = help_for(mismatch);
    if (help)
        report_help(diagnostics, "%s", help);
}

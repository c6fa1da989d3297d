/* The causes behind type errors with lists, characters, Maybe and records. */
#include "types/slips.h"

static bool is_prelude_type(const Type *type, const char *name)
{
    const Binder *binder = type->kind == TYPE_DATA ? type->declared->binder : NULL;
    return binder && binder == binder->name->standard_type && strcmp(binder->name->text, name) == 0;
}

/* The function or operator that makes a call, or the term itself. */
static const Syntax *head_of(const Syntax *term)
{
    if (term->kind == SYNTAX_OPERATION && term->count)
        return term->parts[term->count - 2];
    return term->kind == SYNTAX_APPLY ? term->parts[0] : term;
}

static const char *monadic_name(const Syntax *node)
{
    static const char *const NAMES[] = {
        ">>=", ">>",   "=<<",  ">=>",      "fmap",       "<$>",   "<*>",     "<$",      "*>",
        "<*",  "mapM", "forM", "sequence", "replicateM", "foldM", "filterM", "zipWithM"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (syntax_is_standard(node, NAMES[i]))
            return NAMES[i];
    return NULL;
}

/* What would be Haskell if `do` and its functions worked at other types than LIO. */
static const char *monadic_construct(const Mismatch *mismatch)
{
    const Syntax *head = head_of(mismatch->term);
    Reason reason = mismatch->reason;
    if (mismatch->checker->typing.culprit->kind != TYPE_LIO) {
        if (reason.kind == BECAUSE_STATEMENT)
            return reason.node->kind == SYNTAX_DRAW ? "do" : NULL;
        return reason.kind == BECAUSE_ARGUMENT ? monadic_name(reason.node) : NULL;
    }
    if (mismatch->term->kind == SYNTAX_DO)
        return "do";
    return syntax_is_builtin(head, BUILTIN_RETURN) ? head->binder->name->text : monadic_name(head);
}

bool report_other_monad(const Mismatch *mismatch, const char *found, const char *expected)
{
    const Typing *typing = &mismatch->checker->typing;
    if (typing->problem != TYPES_DIFFER ||
        (typing->culprit->kind != TYPE_LIO && typing->rival->kind != TYPE_LIO))
        return false;
    bool found_action = typing->culprit->kind == TYPE_LIO;
    const Type *other = found_action ? typing->rival : typing->culprit;
    bool is_list = type_kind(other) == TYPE_LIST;
    const char *construct =
        is_list || is_prelude_type(other, "Maybe") || is_prelude_type(other, "Either")
            ? monadic_construct(mismatch)
            : NULL;
    if (!construct)
        return false;
    Diagnostics *diagnostics = mismatch->checker->diagnostics;
    Span span = mismatch->term->span;
    if (found_action)
        report_error(diagnostics, span, "`%s` works only in LIO, but %s is expected here",
                     construct, expected);
    else
        report_error(diagnostics, span, "`%s` works only in LIO, but `%s` has type %s", construct,
                     span_excerpt(span).text, found);
    if (is_list)
        report_help(
            diagnostics,
            "for lists, use `map`, `concatMap` or a comprehension, as in `[f x | x <- xs]`");
    else if (is_prelude_type(other, "Maybe"))
        report_help(diagnostics,
                    "take a Maybe apart with `case` or `maybe`, and make one with `Just`");
    else
        report_help(diagnostics,
                    "take an Either apart with `case` or `either`, and make one with `Right`");
    if (mismatch->reason.kind == BECAUSE_STATEMENT && !found_action)
        report_help(diagnostics, "among actions, name a plain value with `let`%s",
                    is_list ? ", and go through a list with `forM_`" : "");
    else if (found_action)
        report_help(
            diagnostics,
            "if an action is meant, its type needs `LIO`, and its result is bound with `x <- ...`");
    return true;
}

/* Could these be one type, by their outermost parts? */
static bool are_alike(Type *one, Type *other)
{
    one = type_resolve(one);
    other = type_resolve(other);
    return one == other || (one->kind != TYPE_RIGID && one->kind != TYPE_VARIABLE &&
                            type_kind(one) == type_kind(other) &&
                            (one->kind != TYPE_DATA || one->declared == other->declared));
}

static bool is_list_of(const Type *list, Type *element)
{
    return list->kind == TYPE_LIST && are_alike(list->arguments[0], element);
}

static const char *help_for_operator(const Mismatch *mismatch, const Syntax *function)
{
    Type *found = mismatch->found, *expected = mismatch->expected;
    bool is_left = mismatch->term->span.end <= function->span.start;
    if (syntax_is_standard(function, ":") && !is_left && !TYPE_INFO[found->kind].why_not)
        return "what follows `:` is a list; to add an element at the end, write `xs ++ [x]`";
    if (syntax_is_standard(function, "++") &&
        (found->kind == TYPE_CHAR ||
         (type_kind(expected) == TYPE_LIST && is_list_of(expected, found))))
        return "`++` joins two lists; make a list of one element with `[x]`, or put it in front "
               "with `:`";
    if (syntax_is_standard(function, "+") && type_kind(found) == TYPE_LIST)
        return "`+` adds numbers; lists are joined with `++`, and added up with `sum`";
    if ((syntax_is_standard(function, "fst") || syntax_is_standard(function, "snd")) &&
        found->kind == TYPE_TUPLE)
        return "`fst` and `snd` take pairs; take a longer tuple apart with a pattern, as in `\\(a, "
               "_, _) -> a`";
    if (syntax_is_standard(function, "putStrLn") && expected->kind == TYPE_LIST &&
        !TYPE_INFO[found->kind].why_not)
        return "`putStrLn` takes a String; for other values, use `print`";
    if (syntax_is_standard(function, ".") && !is_left && found->kind != TYPE_FUNCTION)
        return "`.` joins two functions; to pass an argument, use `$`";
    if (found->kind == TYPE_RIGID && function->kind == SYNTAX_NAME &&
        function->binder->kind == BINDER_BUILTIN &&
        BUILTINS[function->binder->index].category == CLASS_ARITHMETIC && !found->name[1])
        return "arithmetic is on Int: write `Int` for the variable, or constrain it with `Num`";
    return NULL;
}

static bool is_in_brackets(Span span)
{
    return span_is_users(span) && span.start && span.source->text[span.start - 1] == '[' &&
           span.source->text[span.end] == ']';
}

static const char *help_for_pattern(const Mismatch *mismatch)
{
    if (mismatch->term->kind == SYNTAX_OPERATION && is_in_brackets(mismatch->term->span))
        return "brackets match a list of one element; for a first and the rest, write `(x : xs)`";
    if (mismatch->expected->kind == TYPE_LABELED)
        return "no pattern looks inside a labeled value; open it first, with `x <- unlabel ...`";
    if (mismatch->expected->kind == TYPE_REF_FS || mismatch->expected->kind == TYPE_REF_FI)
        return "no pattern looks inside a reference; read it first, and match the result";
    if (mismatch->expected->kind == TYPE_LIO)
        return "this is matched against an action; bind its result first, with `x <- ...`";
    if (mismatch->expected->kind == TYPE_FUNCTION)
        return "this is matched against a function; is an argument missing there?";
    if (is_prelude_type(mismatch->expected, "Maybe") && mismatch->found->kind != TYPE_DATA)
        return "the patterns of a Maybe are `Just x` and `Nothing`";
    return NULL;
}

static const char *help_for_types(const Syntax *term, Type *found, Type *expected)
{
    if (found->kind == TYPE_CHAR && type_kind(expected) == TYPE_STRING)
        return "a Char is not a String: a String has double quotes, and `[c]` is that of one Char";
    if (type_kind(found) == TYPE_STRING && expected->kind == TYPE_CHAR &&
        term->kind == SYNTAX_LITERAL)
        return "a Char is written in single quotes, as in 'a'";
    if (found->kind == TYPE_CHAR && expected->kind == TYPE_INT)
        return "`ord` gives the code of a Char, and `digitToInt` the value of a digit";
    if (is_prelude_type(found, "Maybe") && are_alike(found->arguments[0], expected))
        return "this may be `Nothing`; take it apart with `case`, or give a default with "
               "`fromMaybe`";
    if (is_prelude_type(expected, "Maybe") && are_alike(expected->arguments[0], found))
        return "to make a Maybe of a value, put `Just` before it";
    if (found->kind == TYPE_LIST && expected->kind == TYPE_LIO &&
        type_resolve(found->arguments[0])->kind == TYPE_LIO)
        return "this is a list of actions; run them with `sequence_`, or use `mapM_` in the place "
               "of `map`";
    if (found->kind == TYPE_TUPLE && expected->kind == TYPE_LIST)
        return "a list is written in brackets, as in `[1, 2]`";
    if (term->kind == SYNTAX_LIST && expected->kind == TYPE_TUPLE)
        return "a tuple is written in parentheses, as in `(1, 2)`";
    if (found->kind == TYPE_LIST && expected->kind == TYPE_LIST &&
        type_resolve(found->arguments[0])->kind == TYPE_LABELED)
        return "the elements are labeled; open them first, with `xs <- mapM unlabel ...`";
    if (type_kind(expected) == TYPE_LIST && is_list_of(expected, found))
        return "to make a list of one element, put it in brackets";
    return NULL;
}

bool help_with_data(const Mismatch *mismatch)
{
    Reason reason = mismatch->reason;
    if (mismatch->checker->imperative)
        return false;
    bool of_pattern = reason.kind == BECAUSE_PATTERN || reason.kind == BECAUSE_PART_OF_PATTERN;
    const char *help = of_pattern                        ? help_for_pattern(mismatch)
                       : reason.kind == BECAUSE_ARGUMENT ? help_for_operator(mismatch, reason.node)
                                                         : NULL;
    if (reason.kind == BECAUSE_ELEMENT && !TYPE_INFO[mismatch->found->kind].why_not &&
        !TYPE_INFO[mismatch->expected->kind].why_not && mismatch->expected->kind != TYPE_DATA &&
        mismatch->found->kind != TYPE_DATA && mismatch->expected->kind != TYPE_LIST)
        help = "for values of several types, use a tuple, or a `data` type with a constructor for "
               "each";
    if (!help && !of_pattern)
        help = help_for_types(mismatch->term, mismatch->found, mismatch->expected);
    if (help)
        report_help(mismatch->checker->diagnostics, "%s", help);
    return help != NULL;
}

/* `person.name` composes two functions. */
bool help_with_dotted_field(const Mismatch *mismatch)
{
    const Syntax *record = mismatch->term;
    for (const Enclosing *around = mismatch->checker->enclosing; around; around = around->outer) {
        const Syntax *term = around->term;
        if (term->kind != SYNTAX_OPERATION || !syntax_is_builtin(term->parts[1], BUILTIN_COMPOSE) ||
            term->parts[1]->span.start != record->span.end)
            continue;
        const Syntax *field = term->parts[2];
        if (field->kind != SYNTAX_NAME || field->binder->kind != BINDER_GLOBAL ||
            !field->binder->data)
            continue;
        report_help(mismatch->checker->diagnostics,
                    "a field is read by calling its name: `(%s %s)`", field->name->text,
                    span_excerpt(record->span).text);
        return true;
    }
    return false;
}

/* What each use of a name means, and what to say if it means nothing. */
#include "syntax/habits.h"
#include "syntax/resolving.h"

/* `input x = 1` and `int x = 1` are functions, whose parameter is `x`. */
static void note_mistaken_declaration(Resolver *resolver, const Symbol *name)
{
    static const char *const WORDS[] = {"input",  "privilege", "int", "bool",
                                        "string", "var",       "val", "def"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        const Symbol *word = symbol_named(resolver->symbols, WORDS[i]);
        const Syntax *function = word && word->binder ? word->binder->definition : NULL;
        if (!function || function->count < 2 || function->parts[0]->kind != SYNTAX_PARAMETER ||
            function->parts[0]->name != name)
            continue;
        if (i == 0)
            report_note_at(resolver->diagnostics, function->span,
                           "this defines a function called `input`; to declare an input, write "
                           "`input %s at H = …`",
                           name->text);
        else if (i == 1)
            report_note_at(resolver->diagnostics, function->span,
                           "this defines a function called `privilege`; to declare a privilege, "
                           "write `privilege %s for H`",
                           name->text);
        else
            report_note_at(
                resolver->diagnostics, function->span,
                "this defines a function called `%s`; to define `%s`, leave that word out",
                WORDS[i], name->text);
    }
}

static Suggestion similar_name(const Resolver *resolver, const char *written, bool only_standard)
{
    Suggestion suggestion = suggestion_for(strcmp(written, "forkIO") == 0 ? "forkLIO" : written);
    suggestion_consider(&suggestion, "True");
    suggestion_consider(&suggestion, "False");
    for (const Binder *binder = resolver->symbols->newest; binder; binder = binder->older)
        if (binder->kind != BINDER_TYPE && is_name_start(*binder->name->text) &&
            binder->name->binder && (!only_standard || binder->name->standard))
            suggestion_consider(&suggestion, binder->name->text);
    return suggestion;
}

/* Is it written like the `Map` of `Map.lookup`? */
static bool qualifies_next(Span span)
{
    const char *after = span.source ? span.source->text + span.end : "";
    return *after == '.' && is_name_start(after[1]);
}

/* Of a label such as `high`, which cannot be written bare. */
static bool names_enclosed_label(Resolver *resolver, const char *name)
{
    Buffer enclosed = buffer_new(resolver->arena->memory);
    buffer_format(&enclosed, "@[%s]", name);
    bool is_label = is_declared_label(resolver->lattice, buffer_text(&enclosed));
    buffer_free(&enclosed);
    return is_label;
}

static void help_with_name(Resolver *resolver, const char *written, const Syntax *node)
{
    Diagnostics *diagnostics = resolver->diagnostics;
    const char *foreign = help_for_foreign_name(written);
    const Interner *names = &resolver->symbols->names;
    uint32_t number = interner_find(names, written, strlen(written));
    const Symbol *name = number == NOT_INTERNED ? NULL : names->entries.items[number].attached;
    const DataType *data = name && name->type ? name->type->data : NULL;
    if (names_enclosed_label(resolver, written)) {
        report_help(diagnostics, "a label that is not capitalised is written `@[%s]`", written);
    } else if (foreign) {
        report_help(diagnostics, "%s", foreign);
    } else if (data && data->count) {
        report_help(diagnostics, "`%s` is a type; its values are made by constructors such as `%s`",
                    written, data->constructors[0].binder->name->text);
    } else if (is_upper(*written) && qualifies_next(node->span)) {
        report_help(diagnostics, "qualified names are not part of this language; leave out `%s.`",
                    written);
    } else if (!is_upper(*written) || (written[1] && written[2])) {
        Suggestion suggestion = similar_name(resolver, written, node->qualified);
        report_suggestion(diagnostics, &suggestion);
    }
}

static bool refuse_operator(Resolver *resolver, const Syntax *node)
{
    const char *name = node->name->text, *foreign = help_for_foreign_name(name);
    report_error(resolver->diagnostics, node->span, "there is no operator `%s%s`",
                 node->qualified ? QUALIFIER : "", name);
    if (foreign)
        report_help(resolver->diagnostics, "%s", foreign);
    return false;
}

static bool refuse_unbound(Resolver *resolver, const Syntax *node)
{
    const char *name = node->name->text;
    if (report_habit_of_name(resolver->diagnostics, node->span))
        return false;
    if (is_operator_name(name))
        return refuse_operator(resolver, node);
    report_error(resolver->diagnostics, node->span,
                 is_upper(*name) ? "there is no constructor `%s%s`" : "`%s%s` is not defined",
                 node->qualified ? QUALIFIER : "", name);
    if (strcmp(name, "Labeled") == 0 || strcmp(name, "Lb") == 0)
        report_help(resolver->diagnostics,
                    "only `label` makes a labeled value, and no pattern opens one: use `unlabel` "
                    "and `labelOf`");
    else
        help_with_name(resolver, name, node);
    note_mistaken_declaration(resolver, node->name);
    return false;
}

static bool is_in_prelude(const Syntax *node)
{
    return node->span.source && node->span.source->built_in;
}

/* The prelude is read late, and must not see what the program has bound by then. */
static Binder *binder_meant(const Syntax *node)
{
    Binder *binder = node->name->binder, *standard = node->name->standard;
    if (node->qualified)
        return binder || !span_is_users(node->span) ? standard : NULL;
    if (!is_in_prelude(node) || !standard)
        return binder;
    bool is_own_local = binder && binder->kind == BINDER_LOCAL && binder->definition &&
                        is_in_prelude(binder->definition);
    return is_own_local ? binder : standard;
}

bool resolve_bound_name(Resolver *resolver, Syntax *node)
{
    Binder *binder = node->binder = binder_meant(node);
    if (!binder)
        return refuse_unbound(resolver, node);
    if (binder->not_yet_defined)
        binder->scope->tangled = true;
    binder->recursive |= binder->being_defined;
    if (binder->kind == BINDER_BUILTIN && !resolver->first_use[binder->index])
        resolver->first_use[binder->index] = node;
    return true;
}

/* They go before the operands, which after a `//` are the words of a comment. */
bool resolve_operators(Resolver *resolver, const Syntax *node)
{
    for (size_t i = node->kind != SYNTAX_RIGHT_SECTION; i < node->count; i += 2) {
        Syntax *name = node->parts[i];
        if (!resolve_bound_name(resolver, name))
            return false;
        name->fixity = binder_fixity(name->binder);
        name->has_fixity = true;
    }
    return true;
}

bool resolve_label(Resolver *resolver, Syntax *node)
{
    Label label = lattice_parse(resolver->lattice, node->literal.text);
    node->literal.number = label;
    if (label == NO_LABEL && !resolver->arena->memory->failure) {
        report_error(resolver->diagnostics, node->span, "%s",
                     buffer_text(&resolver->lattice->refusal));
        if (is_upper(*node->literal.text))
            help_with_name(resolver, node->literal.text, node);
    }
    return label != NO_LABEL;
}

bool is_declared_label(Lattice *lattice, const char *name)
{
    for (Label label = 0; lattice && label < lattice->size; label++)
        if (strcmp(label_text(lattice, label), name) == 0)
            return true;
    return false;
}

static bool label_hides(Resolver *resolver, const Constructor *standard)
{
    uint32_t bit = UINT32_C(1) << (standard->number % 32);
    if (!(resolver->looked_up & bit) &&
        is_declared_label(resolver->lattice, standard->binder->name->text))
        resolver->declared |= bit;
    resolver->looked_up |= bit;
    return resolver->declared & bit;
}

/* A program's own constructor wins over a label, and a declared label over the prelude's. */
bool means_constructor(Resolver *resolver, const Syntax *name)
{
    const Binder *binder = name->name->binder;
    if (name->qualified || is_in_prelude(name) || !is_upper(*name->name->text))
        return true;
    if (!binder || binder != name->name->standard)
        return binder != NULL;
    if (resolver->lattice->size)
        return !label_hides(resolver, binder->constructor);
    if (!resolver->ambiguous)
        resolver->ambiguous = name;
    return !resolver->prefers_labels;
}

bool resolve_name(Resolver *resolver, Syntax *node)
{
    if (!is_upper(*node->name->text) || means_constructor(resolver, node))
        return resolve_bound_name(resolver, node);
    Literal label = {LITERAL_LABEL, 0, node->name->text};
    node->kind = SYNTAX_LITERAL;
    node->literal = label;
    return resolve_label(resolver, node);
}

#include "syntax/resolve.h"

#include "base/unicode.h"
#include "syntax/habits.h"

/* `input x = 1` and `int x = 1` are functions, whose parameter is `x`. */
static void note_mistaken_declaration(Resolver *resolver, const Symbol *name)
{
    static const char *const WORDS[] = {"input", "int", "bool", "string", "var", "val", "def"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        const Symbol *word = symbol_named(resolver->symbols, WORDS[i]);
        const Syntax *function = word && word->binder ? word->binder->definition : NULL;
        if (!function || function->count < 2 || function->parts[0]->name != name)
            continue;
        if (i == 0)
            report_note_at(resolver->diagnostics, function->span,
                           "this defines a function called `input`; to declare an input, write "
                           "`input %s at H = …`",
                           name->text);
        else
            report_note_at(
                resolver->diagnostics, function->span,
                "this defines a function called `%s`; to define `%s`, leave that word out",
                WORDS[i], name->text);
    }
}

static bool refuse_unbound(Resolver *resolver, const Syntax *node)
{
    static const char *const HASKELL_NAMES[][2] = {
        {"print", "output"}, {"putStrLn", "output"}, {"pure", "return"}, {"forkIO", "forkLIO"}};
    Suggestion suggestion = suggestion_for(node->name->text);
    for (size_t i = 0; i < COUNT_OF(HASKELL_NAMES); i++)
        if (strcmp(node->name->text, HASKELL_NAMES[i][0]) == 0)
            suggestion = suggestion_for(HASKELL_NAMES[i][1]);
    suggestion_consider(&suggestion, "True");
    suggestion_consider(&suggestion, "False");
    for (const Binder *binder = resolver->symbols->newest; binder; binder = binder->older)
        if (is_name_start(*binder->name->text) && (!node->qualified || binder->name->standard))
            suggestion_consider(&suggestion, binder->name->text);
    report_error(resolver->diagnostics, node->span, "`%s%s` is not defined",
                 node->qualified ? QUALIFIER : "", node->name->text);
    const char *foreign = help_for_foreign_name(node->name->text);
    if (foreign)
        report_help(resolver->diagnostics, "%s", foreign);
    else
        report_suggestion(resolver->diagnostics, &suggestion);
    note_mistaken_declaration(resolver, node->name);
    return false;
}

static bool resolve_name(Resolver *resolver, Syntax *node)
{
    Binder *binder = node->binder = node->qualified ? node->name->standard : node->name->binder;
    if (!binder)
        return refuse_unbound(resolver, node);
    if (binder->not_yet_defined) {
        report_error(resolver->diagnostics, node->span,
                     "`%s` is a later binding of the same block, "
                     "so it cannot be used here",
                     binder->name->text);
        report_help(resolver->diagnostics,
                    "local bindings nest in order: move it up, or to the top "
                    "level, where definitions may use each other");
        return false;
    }
    binder->recursive |= binder->being_defined;
    if (binder->kind == BINDER_BUILTIN && !resolver->first_use[binder->index])
        resolver->first_use[binder->index] = node;
    return true;
}

/* Any capitalised name reads as a label, also where none was meant. */
static void help_with_capital(Resolver *resolver, const char *written)
{
    enum { LONGEST_LABEL_LIKE = 2 };
    const char *foreign = help_for_foreign_name(written);
    Suggestion suggestion = suggestion_for(written);
    suggestion_consider(&suggestion, "True");
    suggestion_consider(&suggestion, "False");
    for (const Binder *binder = resolver->symbols->newest; binder; binder = binder->older)
        suggestion_consider(&suggestion, binder->name->text);
    if (foreign)
        report_help(resolver->diagnostics, "%s", foreign);
    else if (is_upper(*written) && strlen(written) > LONGEST_LABEL_LIKE)
        report_suggestion(resolver->diagnostics, &suggestion);
}

static bool resolve_label(Resolver *resolver, Syntax *node)
{
    Label label = lattice_parse(resolver->lattice, node->literal.text);
    node->literal.number = label;
    if (label == NO_LABEL && !resolver->arena->memory->failure) {
        report_error(resolver->diagnostics, node->span, "%s",
                     buffer_text(&resolver->lattice->refusal));
        help_with_capital(resolver, node->literal.text);
    }
    return label != NO_LABEL;
}

static bool bind(Resolver *resolver, Syntax *node, BinderKind kind)
{
    if (!node->name)
        return true;
    node->binder = symbols_bind(resolver->symbols, resolver->arena, node->name, kind);
    if (node->binder)
        node->binder->definition = node;
    return node->binder != NULL;
}

/* While a block is being declared, its own binders are the ones that are not yet defined. A binder
 * of an enclosing block can be so too, which is why each is stamped with its block. */
static Binder *binder_in_block(const Symbol *name, uint32_t stamp)
{
    Binder *binder = name->binder;
    return binder && binder->not_yet_defined && binder->index == stamp ? binder : NULL;
}

static bool refuse_twin(Resolver *resolver, const Syntax *second, const Syntax *first,
                        const char *what)
{
    report_error(resolver->diagnostics, syntax_name_span(second), "`%s` has two %s",
                 second->name->text, what);
    if (second->kind == SYNTAX_DEFINITION && second->count > 1)
        report_help(resolver->diagnostics, "a function has one clause and no patterns; use `if`");
    report_note_at(resolver->diagnostics, syntax_name_span(first), "the first is here");
    return false;
}

static bool attach_signature(Resolver *resolver, Syntax *signature, const Syntax *block,
                             uint32_t stamp)
{
    Binder *binder = binder_in_block(signature->name, stamp);
    if (binder && binder->signature)
        return refuse_twin(resolver, signature, binder->signature, "signatures");
    if (binder) {
        binder->signature = signature;
        return true;
    }
    Suggestion suggestion = suggestion_for(signature->name->text);
    for (size_t i = 0; i < block->count; i++)
        if (block->parts[i]->binder)
            suggestion_consider(&suggestion, block->parts[i]->name->text);
    report_error(resolver->diagnostics, syntax_name_span(signature),
                 "`%s` has a signature but no definition beside it", signature->name->text);
    report_suggestion(resolver->diagnostics, &suggestion);
    return false;
}

static bool declare_block(Resolver *resolver, Syntax *block, BinderKind kind)
{
    uint32_t stamp = block->height; /* enclosing blocks are higher */
    for (size_t i = 0; i < block->count; i++) {
        Syntax *item = block->parts[i];
        if (item->kind == SYNTAX_SIGNATURE || !item->name)
            continue;
        const Binder *twin = binder_in_block(item->name, stamp);
        if (twin)
            return refuse_twin(resolver, item, twin->definition, "definitions");
        if (!bind(resolver, item, item->kind == SYNTAX_INPUT ? BINDER_INPUT : kind))
            return false;
        item->binder->not_yet_defined = true;
        item->binder->index = stamp;
    }
    for (size_t i = 0; i < block->count; i++)
        if (block->parts[i]->kind == SYNTAX_SIGNATURE &&
            !attach_signature(resolver, block->parts[i], block, stamp))
            return false;
    return true;
}

static bool resolve_part(Resolver *resolver, Syntax *node);

static bool resolve_local_block(Resolver *resolver, Syntax *block)
{
    if (!declare_block(resolver, block, BINDER_LOCAL))
        return false;
    for (size_t i = 0; i < block->count; i++) {
        Binder unnamed, *binder = block->parts[i]->binder ? block->parts[i]->binder : &unnamed;
        binder->not_yet_defined = false;
        binder->being_defined = true;
        if (!resolve_part(resolver, block->parts[i]))
            return false;
        binder->being_defined = false;
    }
    return true;
}

/* Parameters, draws and blocks bind names for the parts that come after them. */
static bool resolve_part(Resolver *resolver, Syntax *node)
{
    switch (node->kind) {
    case SYNTAX_PARAMETER:
        return bind(resolver, node, BINDER_LOCAL);
    case SYNTAX_DRAW:
        return resolve_expression(resolver, node->parts[1]) &&
               resolve_part(resolver, node->parts[0]);
    case SYNTAX_BLOCK:
        return resolve_local_block(resolver, node);
    case SYNTAX_SIGNATURE:
        return true;
    default:
        return resolve_expression(resolver, node);
    }
}

bool resolve_expression(Resolver *resolver, Syntax *expression)
{
    if (expression->kind == SYNTAX_NAME)
        return resolve_name(resolver, expression);
    if (expression->kind == SYNTAX_LITERAL)
        return expression->literal.kind != LITERAL_LABEL || resolve_label(resolver, expression);
    const Binder *outside = resolver->symbols->newest;
    bool ok = true;
    for (size_t i = 0; ok && i < expression->count; i++)
        ok = resolve_part(resolver, expression->parts[i]);
    symbols_unwind(resolver->symbols, outside);
    return ok;
}

bool resolve_top_level(Resolver *resolver, Syntax *block)
{
    if (!declare_block(resolver, block, BINDER_GLOBAL))
        return false;
    for (size_t i = 0; i < block->count; i++)
        if (block->parts[i]->binder)
            block->parts[i]->binder->not_yet_defined = false;
    for (size_t i = 0; i < block->count; i++)
        if (!resolve_part(resolver, block->parts[i]))
            return false;
    return true;
}

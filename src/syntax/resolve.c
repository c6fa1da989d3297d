/* Scopes: which parts of a node see which names. */
#include "syntax/fixity.h"
#include "syntax/resolving.h"

static bool refuse_twin(Resolver *resolver, const Syntax *second, const Syntax *first,
                        const char *what)
{
    report_error(resolver->diagnostics, syntax_name_span(second), "`%s` has two %s",
                 second->name->text, what);
    if (first->kind == SYNTAX_FIELD || second->kind == SYNTAX_FIELD)
        report_help(resolver->diagnostics,
                    "a field is also a function, so it needs a name of its own");
    else if (second->kind == SYNTAX_DEFINITION && (second->count > 1 || syntax_clauses(second)))
        report_help(resolver->diagnostics,
                    "the clauses of a function stand together, with nothing between them");
    report_note_at(resolver->diagnostics, syntax_name_span(first), "the first is here");
    return false;
}

bool declare_name(Resolver *resolver, Syntax *node, BinderKind kind, Syntax *scope)
{
    const Binder *twin = kind == BINDER_TYPE ? node->name->type : node->name->binder;
    if (twin && twin->scope == scope)
        return refuse_twin(resolver, kind == BINDER_TYPE ? node->parts[0] : node,
                           kind == BINDER_TYPE ? twin->definition->parts[0] : twin->definition,
                           "definitions");
    node->binder = symbols_bind(resolver->symbols, resolver->arena, node->name, kind);
    if (!node->binder)
        return false;
    node->binder->definition = node;
    node->binder->scope = scope;
    node->binder->not_yet_defined = kind == BINDER_LOCAL;
    return true;
}

static bool declare_pattern(Resolver *resolver, Syntax *pattern, BinderKind kind, Syntax *block,
                            Syntax *binding)
{
    if (pattern->kind == SYNTAX_PARAMETER && pattern->name) {
        if (!declare_name(resolver, pattern, kind, block))
            return false;
        pattern->binder->definition = binding;
    }
    for (size_t i = 0; i < pattern->count; i++)
        if (!declare_pattern(resolver, pattern->parts[i], kind, block, binding))
            return false;
    return true;
}

static bool declare_item(Resolver *resolver, Syntax *item, BinderKind kind, Syntax *block)
{
    switch (item->kind) {
    case SYNTAX_DEFINITION:
        return !item->name || declare_name(resolver, item, kind, block);
    case SYNTAX_PATTERN_BINDING:
        return declare_pattern(resolver, item->parts[0], kind, block, item);
    case SYNTAX_INPUT:
    case SYNTAX_PRIVILEGE:
        return declare_name(resolver, item, BINDER_INPUT, block);
    case SYNTAX_SYNONYM:
        return declare_name(resolver, item, BINDER_TYPE, block);
    case SYNTAX_DATA:
        return declare_data(resolver, item, block);
    default:
        return true;
    }
}

/* What a signature or a fixity is about. NULL after an error. */
static Binder *defined_beside(Resolver *resolver, const Syntax *mention, const Syntax *block,
                              const char *what)
{
    Binder *binder = mention->name->binder;
    if (binder && binder->scope == block)
        return binder;
    Suggestion suggestion = suggestion_for(mention->name->text);
    for (binder = resolver->symbols->newest; binder && binder->scope == block;
         binder = binder->older)
        suggestion_consider(&suggestion, binder->name->text);
    report_error(resolver->diagnostics, syntax_name_span(mention),
                 "`%s` has a %s but no definition beside it", mention->name->text, what);
    report_suggestion(resolver->diagnostics, &suggestion);
    return NULL;
}

static bool attach_signature(Resolver *resolver, Syntax *signature, const Syntax *block)
{
    Binder *binder = defined_beside(resolver, signature, block, "signature");
    if (!binder)
        return false;
    if (binder->signature || binder->data)
        return refuse_twin(resolver, signature,
                           binder->data ? binder->definition : binder->signature, "signatures");
    binder->signature = signature;
    return true;
}

static bool attach_fixity(Resolver *resolver, const Syntax *declaration, const Syntax *block)
{
    const char *side = declaration->spelling + strlen("infix");
    Fixity fixity = {(uint8_t)(side[strlen(side) - 1] - '0'), *side == 'l'   ? ASSOCIATES_LEFT
                                                              : *side == 'r' ? ASSOCIATES_RIGHT
                                                                             : ASSOCIATES_NEITHER};
    for (size_t i = 0; i < declaration->count; i++) {
        Syntax *name = declaration->parts[i];
        /* The prelude gives fixities to standard names that it has yet to define. */
        const Binder *local = name->name->binder;
        if (name->span.source && name->span.source->built_in &&
            !(local && local->kind == BINDER_LOCAL)) {
            name->name->fixity = fixity;
            continue;
        }
        name->binder = defined_beside(resolver, name, block, "fixity");
        if (!name->binder)
            return false;
        if (name->binder->has_fixity)
            return report_error(resolver->diagnostics, name->span, "`%s` has two fixities",
                                name->name->text);
        name->binder->fixity = fixity;
        name->binder->has_fixity = true;
    }
    return true;
}

static bool declare_block(Resolver *resolver, Syntax *block, BinderKind kind)
{
    block->tangled = false;
    for (size_t i = 0; i < block->count; i++)
        if (!declare_item(resolver, block->parts[i], kind, block))
            return false;
    for (size_t i = 0; i < block->count; i++) {
        Syntax *item = block->parts[i];
        if ((item->kind == SYNTAX_SIGNATURE && !attach_signature(resolver, item, block)) ||
            (item->kind == SYNTAX_FIXITY && !attach_fixity(resolver, item, block)))
            return false;
    }
    return true;
}

/* Of a local definition, or the variables of a pattern. */
static void mark_being_defined(const Syntax *node, bool now)
{
    if (node->kind == SYNTAX_DEFINITION || node->kind == SYNTAX_PARAMETER) {
        if (node->name) {
            node->binder->not_yet_defined = false;
            node->binder->being_defined = now;
        }
        return;
    }
    for (size_t i = 0; i < (node->kind == SYNTAX_PATTERN_BINDING ? 1 : node->count); i++)
        mark_being_defined(node->parts[i], now);
}

static bool resolve_local_block(Resolver *resolver, Syntax *block)
{
    if (!declare_block(resolver, block, BINDER_LOCAL))
        return false;
    for (size_t i = 0; i < block->count; i++) {
        mark_being_defined(block->parts[i], true);
        if (!resolve_expression(resolver, block->parts[i]))
            return false;
        mark_being_defined(block->parts[i], false);
    }
    return finish_node(resolver, block);
}

bool finish_node(Resolver *resolver, Syntax *node)
{
    if (node->ungrouped) {
        resolver->saw_ungrouped = true;
        if (node->kind == SYNTAX_OPERATION)
            return group_operators(resolver->arena, resolver->diagnostics, node);
        if ((node->kind == SYNTAX_LEFT_SECTION || node->kind == SYNTAX_RIGHT_SECTION) &&
            !check_section(resolver->diagnostics, node))
            return false;
    }
    uint16_t before = node->height;
    for (size_t i = 0; i < node->count; i++)
        if (node->parts[i]->height >= node->height)
            node->height = (uint16_t)(node->parts[i]->height + 1);
    return node->height == before || check_height(resolver->diagnostics, node);
}

static bool resolve_compound(Resolver *resolver, Syntax *expression);

/* Most nodes are names and literals, which are told apart here, before the cost of a call. */
static inline bool resolve_part(Resolver *resolver, Syntax *node)
{
    if (node->kind == SYNTAX_NAME)
        return resolve_name(resolver, node);
    if (node->kind == SYNTAX_LITERAL)
        return node->literal.kind != LITERAL_LABEL || node->has_handle ||
               resolve_label(resolver, node);
    return resolve_compound(resolver, node);
}

/* Draws and blocks bind names for the parts that come after them. */
static bool resolve_parts(Resolver *resolver, const Syntax *node, size_t first, size_t stride)
{
    bool ok = true;
    for (size_t i = first; ok && i < node->count; i += stride) {
        Syntax *part = node->parts[i];
        if (part->kind == SYNTAX_BLOCK)
            ok = resolve_local_block(resolver, part);
        else if (part->kind == SYNTAX_DRAW)
            ok = resolve_part(resolver, part->parts[1]) && bind_patterns(resolver, part) &&
                 finish_node(resolver, part);
        else
            ok = resolve_part(resolver, part);
    }
    return ok;
}

/* A label takes no arguments, so a capitalised name that has some was meant as a constructor. */
static bool resolve_application(Resolver *resolver, Syntax *node)
{
    Syntax *head = node->parts[0];
    if (head->kind == SYNTAX_NAME && !head->name->binder && is_upper(*head->name->text) &&
        !is_declared_label(resolver->lattice, head->name->text) &&
        !resolve_bound_name(resolver, head))
        return false;
    return resolve_parts(resolver, node, 0, 1) &&
           (!resolver->saw_ungrouped || settle_empty_braces(resolver, node));
}

/* A message about a hidden value would name its parts. */
static bool resolve_input(Resolver *resolver, const Syntax *input)
{
    if (!resolve_expression(resolver, input->parts[0]))
        return false;
    Diagnostics *diagnostics = resolver->diagnostics;
    size_t reported = diagnostics->list.count;
    Span value = input->parts[1]->span;
    if (resolve_expression(resolver, input->parts[1]))
        return true;
    if (span_is_hidden(value) && !resolver->arena->memory->failure) {
        diagnostics_truncate(diagnostics, reported);
        report_error(diagnostics, value, "there is a mistake in this hidden value");
        report_help(diagnostics, "to see what it is, load the program with no observer");
    }
    return false;
}

static bool resolve_inside(Resolver *resolver, Syntax *node)
{
    switch (node->kind) {
    case SYNTAX_APPLY:
        return resolve_application(resolver, node);
    case SYNTAX_OPERATION:
    case SYNTAX_LEFT_SECTION:
    case SYNTAX_RIGHT_SECTION:
        return resolve_operators(resolver, node) &&
               resolve_parts(resolver, node, node->kind == SYNTAX_RIGHT_SECTION, 2);
    case SYNTAX_DEFINITION:
    case SYNTAX_LAMBDA:
    case SYNTAX_CLAUSE:
        return bind_patterns(resolver, node) && resolve_expression(resolver, syntax_last(node));
    case SYNTAX_PATTERN_BINDING:
        return resolve_pattern(resolver, node->parts[0]) && resolve_parts(resolver, node, 1, 1);
    case SYNTAX_RECORD:
        return resolve_fields(resolver, node) && report_missing_fields(resolver, node) &&
               resolve_parts(resolver, node, 1, 1);
    case SYNTAX_INPUT:
        return resolve_input(resolver, node);
    case SYNTAX_UPDATE:
        return resolve_parts(resolver, node, 0, 1) && resolve_fields(resolver, node);
    case SYNTAX_RANGE:
        node->binder = node->name->standard;
        return resolve_parts(resolver, node, 0, 1);
    case SYNTAX_SIGNATURE:
    case SYNTAX_FIXITY:
    case SYNTAX_DATA:
    case SYNTAX_SYNONYM:
        return true;
    default:
        return resolve_parts(resolver, node, 0, 1);
    }
}

static bool resolve_compound(Resolver *resolver, Syntax *expression)
{
    const Binder *outside = resolver->symbols->newest;
    bool ok = resolve_inside(resolver, expression);
    if (resolver->symbols->newest != outside)
        symbols_unwind(resolver->symbols, outside);
    bool is_settled = !expression->ungrouped && !resolver->saw_ungrouped;
    return ok && (is_settled || finish_node(resolver, expression));
}

bool resolve_expression(Resolver *resolver, Syntax *expression)
{
    return resolve_part(resolver, expression);
}

bool resolve_top_level(Resolver *resolver, Syntax *block)
{
    return declare_block(resolver, block, BINDER_GLOBAL) && resolve_parts(resolver, block, 0, 1) &&
           finish_node(resolver, block);
}

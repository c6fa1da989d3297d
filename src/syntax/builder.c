#include "syntax/builder.h"

#include "syntax/resolve.h"

Syntax *build(Builder *builder, SyntaxKind kind, Syntax *const *parts, size_t count)
{
    return syntax_new(builder->arena, kind, builder->span, parts, count);
}

Syntax *build_named(Builder *builder, SyntaxKind kind, Symbol *name, Syntax *const *parts,
                    size_t count)
{
    Syntax *node = name ? build(builder, kind, parts, count) : NULL;
    if (node)
        node->name = name;
    return node;
}

Syntax *build_name(Builder *builder, Symbol *name)
{
    Syntax *node = name ? syntax_new(builder->arena, SYNTAX_NAME, builder->span, NULL, 0) : NULL;
    if (node)
        node->name = name;
    return node;
}

/* The same few texts are asked for again and again, and an address is quicker to hash. */
static Symbol *recall(Builder *builder, const char *text)
{
    uint32_t hash = (uint32_t)(uintptr_t)text * 2654435769U;
    RecentName *recent = &builder->recent[hash >> (32 - RECENT_NAME_BITS)];
    if (recent->text != text || !recent->symbol)
        *recent = (RecentName){text, symbol_named(builder->symbols, text)};
    return recent->symbol;
}

Syntax *build_standard(Builder *builder, const char *name)
{
    Syntax *node = build_name(builder, recall(builder, name));
    if (node)
        node->qualified = node->name->binder != node->name->standard ||
                          (is_upper(*name) && is_declared_label(builder->lattice, name));
    return node;
}

Syntax *build_call(Builder *builder, const char *function, Syntax *const *arguments, size_t count)
{
    size_t first = builder->pending.count;
    build_add(builder, build_standard(builder, function));
    for (size_t i = 0; i < count; i++)
        build_add(builder, arguments[i]);
    return build_close(builder, SYNTAX_APPLY, first);
}

Syntax *build_infix(Builder *builder, Syntax *left, const char *name, Syntax *right)
{
    return build(builder, SYNTAX_OPERATION, PARTS(left, build_standard(builder, name), right));
}

Syntax *build_literal(Builder *builder, LiteralKind kind, int64_t number)
{
    return syntax_literal(builder->arena, builder->span, (Literal){kind, number, ""});
}

Syntax *build_label(Builder *builder, Label label)
{
    const char *text = label_text(builder->lattice, label);
    const Symbol *namesake = is_upper(*text) ? recall(builder, text) : NULL;
    if (namesake && namesake->binder)
        text = unmistakable_label(builder->symbols, builder->arena, text);
    Literal literal = {LITERAL_LABEL, label, text};
    Syntax *node = text ? syntax_literal(builder->arena, builder->span, literal) : NULL;
    if (node)
        node->has_handle = true;
    return node;
}

Syntax *build_return_unit(Builder *builder)
{
    return build_call(builder, "return", PARTS(build_literal(builder, LITERAL_UNIT, 0)));
}

Syntax *build_draw(Builder *builder, Symbol *name, Syntax *action)
{
    return build(builder, SYNTAX_DRAW,
                 PARTS(build_named(builder, SYNTAX_PARAMETER, name, NULL, 0), action));
}

Syntax *build_close(Builder *builder, SyntaxKind kind, size_t first)
{
    size_t count = builder->pending.count - first;
    builder->pending.count = first;
    if (builder->arena->memory->failure)
        return NULL;
    return build(builder, kind, count ? builder->pending.items + first : NULL, count);
}

Syntax *build_close_do(Builder *builder, size_t first)
{
    const Syntax *last = builder->pending.count > first ? vector_last(&builder->pending) : NULL;
    if (!last || last->kind == SYNTAX_DRAW || last->kind == SYNTAX_BLOCK)
        build_add(builder, build_return_unit(builder));
    Syntax *block = build_close(builder, SYNTAX_DO, first);
    return block && block->count == 1 ? block->parts[0] : block;
}

Syntax *build_like(Builder *builder, const Syntax *node, size_t first)
{
    Syntax *copy = build_close(builder, node->kind, first);
    if (!copy)
        return NULL;
    copy->span = node->span;
    copy->spelling = node->spelling;
    copy->qualified = node->qualified;
    copy->infix = node->infix;
    copy->ungrouped = node->ungrouped;
    copy->has_fixity = node->has_fixity;
    copy->fixity = node->fixity;
    if (node->kind == SYNTAX_LITERAL)
        copy->literal = node->literal;
    else
        copy->name = node->name;
    return copy;
}

Syntax *build_copy(Builder *builder, const Syntax *node)
{
    size_t first = builder->pending.count;
    for (size_t i = 0; i < node->count; i++)
        build_add(builder, build_copy(builder, node->parts[i]));
    return build_like(builder, node, first);
}

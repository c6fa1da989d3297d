#include "syntax/tree.h"

#include "base/unicode.h"

Syntax *syntax_named(Arena *arena, SyntaxKind kind, Span span, Symbol *name)
{
    Syntax *node = name ? syntax_new(arena, kind, span, NULL, 0) : NULL;
    if (node)
        node->name = name;
    return node;
}

Syntax *syntax_literal(Arena *arena, Span span, Literal literal)
{
    Syntax *node = syntax_new(arena, SYNTAX_LITERAL, span, NULL, 0);
    if (node)
        node->literal = literal;
    return node;
}

Fixity syntax_fixity(const Syntax *name)
{
    if (name->has_fixity)
        return name->fixity;
    if (name->binder)
        return binder_fixity(name->binder);
    return name->qualified || !name->name->binder ? name->name->fixity
                                                  : binder_fixity(name->name->binder);
}

/* In `(op) a b` or `a op b`. */
static uint32_t find_name(const Syntax *node)
{
    const Syntax *first = node->parts[0]->kind == SYNTAX_CLAUSES ? node->parts[0]->parts[0] : node;
    Span span = node->span, left = first->parts[0]->span;
    size_t length = strlen(node->name->text);
    uint32_t at = node->infix && left.source == span.source ? left.end : span.start;
    for (; at + length <= span.end; at++)
        if (memcmp(span.source->text + at, node->name->text, length) == 0)
            return at;
    return span.start;
}

Span syntax_name_span(const Syntax *node)
{
    Span span = node->span;
    if (!span.source)
        return span;
    if (node->kind == SYNTAX_INPUT || node->kind == SYNTAX_PRIVILEGE) {
        const char *text = span.source->text;
        span.start =
            (uint32_t)(skip_blanks(text + span.start + name_length(text + span.start)) - text);
    }
    if (node->name && node->count && (node->infix || span.source->text[span.start] == '('))
        span.start = find_name(node);
    uint32_t end = span.start + (uint32_t)(node->name ? strlen(node->name->text) : 1);
    span.end = end < span.end ? end : span.end;
    return span;
}

bool pattern_each_variable(const Syntax *pattern, bool (*visit)(void *context, const Syntax *),
                           void *context)
{
    if (pattern->kind == SYNTAX_PARAMETER)
        return !pattern->name || visit(context, pattern);
    for (size_t i = 0; pattern->kind != SYNTAX_SIGNATURE && i < pattern->count; i++)
        if (!pattern_each_variable(pattern->parts[i], visit, context))
            return false;
    return true;
}

void show_literal(Buffer *out, Literal literal)
{
    switch (literal.kind) {
    case LITERAL_UNIT:
        buffer_add(out, "()");
        break;
    case LITERAL_BOOL:
        buffer_add(out, literal.number ? "True" : "False");
        break;
    case LITERAL_INT:
        buffer_add_integer(out, literal.number);
        break;
    case LITERAL_STRING:
        show_string(out, literal.text, strlen(literal.text));
        break;
    case LITERAL_CHAR:
        show_character(out, (CodePoint)literal.number);
        break;
    case LITERAL_LABEL:
        buffer_add(out, literal.text);
        break;
    }
}

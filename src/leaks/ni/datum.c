#include "leaks/ni/datum.h"

#include "core/code.h"
#include "syntax/printer.h"

Syntax *datum_copy(Arena *arena, const Syntax *datum)
{
    Syntax *copy =
        datum ? syntax_new(arena, datum->kind, datum->span, datum->parts, datum->count) : NULL;
    if (!copy)
        return NULL;
    Syntax **parts = copy->parts;
    *copy = *datum;
    copy->parts = parts;
    for (size_t i = 0; i < datum->count; i++) {
        parts[i] = datum_copy(arena, datum->parts[i]);
        if (!parts[i])
            return NULL;
    }
    if (!datum_is_string(datum))
        return copy;
    copy->literal.text = arena_copy(arena, datum->literal.text, strlen(datum->literal.text));
    return copy->literal.text ? copy : NULL;
}

static Syntax *named_after(Arena *arena, SyntaxKind kind, Binder *binder, Syntax *part)
{
    Syntax *node = syntax_new(arena, kind, (Span){0}, &part, kind == SYNTAX_FIELD);
    if (node) {
        node->name = binder->name;
        node->binder = binder;
        node->qualified = kind == SYNTAX_NAME && binder->name->binder != binder;
    }
    return node;
}

Syntax *datum_construct(Arena *arena, const Constructor *constructor, Syntax *const *fields)
{
    size_t arity = constructor->arity;
    if (is_tuple_constructor(constructor->number))
        return syntax_new(arena, SYNTAX_TUPLE, (Span){0}, fields, arity);
    Syntax *name = named_after(arena, SYNTAX_NAME, constructor->binder, NULL);
    if (!arity)
        return name;
    Syntax **parts = arena_allocate(arena, (arity + 1) * sizeof(Syntax *));
    if (!parts)
        return NULL;
    parts[0] = name;
    for (size_t i = 0; i < arity; i++)
        parts[i + 1] = constructor->selectors
                           ? named_after(arena, SYNTAX_FIELD, constructor->selectors[i], fields[i])
                           : fields[i];
    return syntax_new(arena, constructor->selectors ? SYNTAX_RECORD : SYNTAX_APPLY, (Span){0},
                      parts, arity + 1);
}

static const char *skip_characters(const char *text, size_t count)
{
    for (CodePoint character; count && *text; count--)
        text += character_read(text, &character);
    return text;
}

size_t datum_length(const Syntax *sequence)
{
    if (!datum_is_string(sequence))
        return sequence->count;
    size_t length = 0;
    for (const char *text = sequence->literal.text; *text; text = skip_characters(text, 1))
        length++;
    return length;
}

static Syntax *splice_string(Arena *arena, const char *text, size_t start, size_t removed,
                             const Syntax *inserted)
{
    const char *gap = skip_characters(text, start), *rest = skip_characters(gap, removed);
    size_t length = (size_t)(gap - text);
    char *spliced = arena_allocate(arena, length + MOST_CHARACTER_BYTES + strlen(rest) + 1);
    if (!spliced)
        return NULL;
    memcpy(spliced, text, length);
    if (inserted)
        length += character_write(spliced + length, (CodePoint)inserted->literal.number);
    memcpy(spliced + length, rest, strlen(rest) + 1);
    return syntax_literal(arena, (Span){0}, (Literal){LITERAL_STRING, 0, spliced});
}

Syntax *datum_splice(Arena *arena, const Syntax *sequence, size_t start, size_t removed,
                     Syntax *inserted)
{
    if (datum_is_string(sequence))
        return splice_string(arena, sequence->literal.text, start, removed, inserted);
    Syntax **elements = arena_allocate(arena, (sequence->count + 1) * sizeof(Syntax *));
    size_t count = 0;
    for (size_t i = 0; elements && i <= sequence->count; i++) {
        if (i == start && inserted)
            elements[count++] = inserted;
        if (i < start || (i >= start + removed && i < sequence->count))
            elements[count++] = sequence->parts[i];
    }
    return elements ? syntax_new(arena, SYNTAX_LIST, (Span){0}, elements, count) : NULL;
}

const Constructor *datum_constructor(const Symbols *symbols, const Syntax *datum)
{
    if (datum->kind == SYNTAX_TUPLE)
        return symbols->constructors.items[tuple_constructor(datum->count)];
    if (datum->kind == SYNTAX_APPLY || datum->kind == SYNTAX_RECORD)
        datum = datum->parts[0];
    else if (datum->kind == SYNTAX_OPERATION && datum->count == 3)
        datum = datum->parts[1];
    return datum->kind == SYNTAX_NAME && datum->binder && datum->binder->kind == BINDER_CONSTRUCTOR
               ? datum->binder->constructor
               : NULL;
}

Syntax **datum_field(const Syntax *datum, const Constructor *constructor, size_t index)
{
    if (datum->kind == SYNTAX_RECORD) {
        for (size_t i = 1; i < datum->count; i++)
            if (datum->parts[i]->binder == constructor->selectors[index])
                return datum->parts[i]->parts;
        return NULL;
    }
    size_t part = datum->kind == SYNTAX_TUPLE       ? index
                  : datum->kind == SYNTAX_OPERATION ? 2 * index
                                                    : index + 1;
    return part < datum->count ? &datum->parts[part] : NULL;
}

bool literals_equal(Literal one, Literal other)
{
    return one.kind == LITERAL_STRING ? strcmp(one.text, other.text) == 0
                                      : one.number == other.number;
}

bool data_equal(const Syntax *one, const Syntax *other)
{
    if (one->kind != other->kind || one->count != other->count)
        return false;
    if (one->kind == SYNTAX_LITERAL)
        return literals_equal(one->literal, other->literal);
    if (one->binder != other->binder)
        return false;
    for (size_t i = 0; i < one->count; i++)
        if (!data_equal(one->parts[i], other->parts[i]))
            return false;
    return true;
}

void show_datum(Buffer *out, const Syntax *datum)
{
    if (datum->kind == SYNTAX_LITERAL)
        show_literal(out, datum->literal);
    else
        print_flat(out, datum);
}

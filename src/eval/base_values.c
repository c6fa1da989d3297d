#include "eval/base_values.h"

#include "base/bounds.h"
#include "eval/terms.h"

#define MAX_STRING_BYTES ((size_t)MAX_STRING_MIB * MEBIBYTE)

static int compare_numbers(int64_t one, int64_t other)
{
    return (one > other) - (one < other);
}

static int compare_strings(const Term *one, const Term *other)
{
    size_t same = 0;
    while (same < one->length && same < other->length && one->bytes[same] == other->bytes[same])
        same++;
    if (same == one->length || same == other->length)
        return compare_numbers(one->length, other->length);
    /* Bytes are in the order of their characters, but for the first of NUL's. */
    unsigned char left = (unsigned char)one->bytes[same], right = (unsigned char)other->bytes[same];
    return compare_numbers(left == 0xC0 ? 0 : left, right == 0xC0 ? 0 : right);
}

int compare_base_values(const Term *one, const Term *other)
{
    switch (one->kind) {
    case TERM_UNIT:
        return 0;
    case TERM_LABEL:
        return one->label != other->label;
    case TERM_STRING:
        return compare_strings(one, other);
    default:
        return compare_numbers(one->integer, other->integer);
    }
}

void show_base_value(Buffer *out, Lattice *lattice, const Term *value)
{
    if (value->kind == TERM_STRING)
        show_string(out, value->bytes, value->length);
    else if (value->kind == TERM_SHOWN)
        add_as_plain_text(out, value->bytes, value->length);
    else if (value->kind == TERM_LABEL)
        buffer_add(out, label_text(lattice, value->label));
    else
        show_literal(out, (Literal){(LiteralKind)value->kind, value->integer, NULL});
}

static void store_bytes(Node *storage, const char *bytes, size_t length)
{
    memcpy(storage->room + storage->length, bytes, length);
    storage->length += (uint32_t)length;
}

/* The last `length` bytes of `storage`. */
static Term *string_in(Thread *thread, Node *storage, size_t length)
{
    Term *string = new_term(thread, TERM_STRING);
    string->storage = storage;
    string->bytes = storage->room + storage->length - length;
    string->length = (uint32_t)length;
    return string;
}

/* A string that ends where its storage does can grow in place, as no other string sees the new
 * bytes. That keeps a log that is appended to from being quadratic. */
Term *string_append(Thread *thread, Term *left, const Term *right)
{
    size_t length = (size_t)left->length + right->length;
    if (length > MAX_STRING_BYTES)
        return NULL;
    Node *storage = left->storage;
    if (!storage || left->bytes + left->length != storage->room + storage->length ||
        storage->capacity - storage->length < right->length) {
        storage = heap_take_storage(&thread->machine->heap,
                                    length + (left->length > right->length ? length / 2 : 0) + 1);
        if (!storage)
            return NULL;
        store_bytes(storage, left->bytes, left->length);
    }
    store_bytes(storage, right->bytes, right->length);
    return string_in(thread, storage, length);
}

Term *string_of_text(Thread *thread, const Buffer *text)
{
    Node *storage = text->length > MAX_STRING_BYTES || text->memory->failure
                        ? NULL
                        : heap_take_storage(&thread->machine->heap, text->length + 1);
    if (!storage)
        return NULL;
    store_bytes(storage, buffer_text(text), text->length);
    return string_in(thread, storage, text->length);
}

Term *string_showing(Thread *thread, const Term *value)
{
    Buffer *text = buffer_clear(&thread->machine->scratch);
    show_base_value(text, thread->lattice, value);
    return string_of_text(thread, text);
}

Term *as_shown(Thread *thread, const Term *string)
{
    Term *shown = new_term(thread, TERM_SHOWN);
    shown->bytes = string->bytes;
    shown->length = string->length;
    shown->storage = string->storage;
    return shown;
}

#include "eval/base_values.h"

#include "base/bounds.h"
#include "eval/terms.h"

#define MAX_STRING_BYTES ((size_t)MAX_STRING_MIB * MEBIBYTE)

bool base_values_equal(const Term *one, const Term *other)
{
    switch (one->kind) {
    case TERM_UNIT:
        return true;
    case TERM_LABEL:
        return one->label == other->label;
    case TERM_STRING:
        return one->length == other->length && memcmp(one->bytes, other->bytes, one->length) == 0;
    default:
        return one->integer == other->integer;
    }
}

void show_base_value(Buffer *out, Lattice *lattice, const Term *value)
{
    if (value->kind == TERM_STRING)
        show_string(out, value->bytes, value->length);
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

static Term *string_in(Thread *thread, Node *storage)
{
    Term *string = new_term(thread, TERM_STRING);
    string->storage = storage;
    string->bytes = storage->room;
    string->length = storage->length;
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
    if (!storage || storage->length != left->length || storage->capacity < length) {
        storage = heap_take_storage(&thread->machine->heap,
                                    length + (left->length > right->length ? length / 2 : 0) + 1);
        if (!storage)
            return NULL;
        store_bytes(storage, left->bytes, left->length);
    }
    store_bytes(storage, right->bytes, right->length);
    return string_in(thread, storage);
}

Term *string_showing(Thread *thread, const Term *value)
{
    Buffer text = buffer_new(thread->machine->memory);
    show_base_value(&text, thread->lattice, value);
    Node *storage = text.length > MAX_STRING_BYTES || text.memory->failure
                        ? NULL
                        : heap_take_storage(&thread->machine->heap, text.length + 1);
    if (storage)
        store_bytes(storage, buffer_text(&text), text.length);
    buffer_free(&text);
    return storage ? string_in(thread, storage) : NULL;
}

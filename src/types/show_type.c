#include "base/terminal.h"
#include "types/type.h"

enum { LETTERS = 26, MOST_PARTS_SHOWN = 400 };

typedef enum {
    ANYWHERE,
    BEFORE_ARROW,
    AS_ARGUMENT,
} Place;

typedef struct {
    Buffer *out;
    TypeNames *names;
    size_t parts;
} Showing;

static void show_variable(Buffer *out, const Type *variable, TypeNames *names)
{
    size_t number = 0;
    while (number < names->count && names->seen[number] != variable)
        number++;
    if (number == COUNT_OF(names->seen)) {
        buffer_add(out, "_");
        return;
    }
    names->seen[number] = variable;
    names->count += number == names->count;
    if (variable->name) {
        buffer_add(out, variable->name);
        return;
    }
    /* An unknown type must not pass for a variable of the signature beside it. */
    bool beside_signature = false;
    for (size_t i = 0; i < names->count; i++)
        beside_signature |= names->seen[i]->name != NULL;
    buffer_format(out, "%c%s%s", (char)('a' + number % LETTERS), number >= LETTERS ? "1" : "",
                  beside_signature ? "0" : "");
}

static void show(Showing *showing, Type *type, Place place)
{
    Buffer *out = showing->out;
    type = type_resolve(type);
    if (++showing->parts > MOST_PARTS_SHOWN) {
        buffer_add(out, ELIDED);
    } else if (type->kind == TYPE_VARIABLE || type->kind == TYPE_RIGID) {
        show_variable(out, type, showing->names);
    } else if (TYPE_INFO[type->kind].arity == 2) {
        bool pair = type->kind == TYPE_PAIR, enclosed = pair || place != ANYWHERE;
        buffer_add(out, enclosed ? "(" : "");
        show(showing, type->arguments[0], pair ? ANYWHERE : BEFORE_ARROW);
        buffer_add(out, pair ? ", " : " -> ");
        show(showing, type->arguments[1], ANYWHERE);
        buffer_add(out, enclosed ? ")" : "");
    } else if (TYPE_INFO[type->kind].arity == 1) {
        buffer_format(out, "%s%s ", place == AS_ARGUMENT ? "(" : "", TYPE_INFO[type->kind].name);
        show(showing, type->arguments[0], AS_ARGUMENT);
        buffer_add(out, place == AS_ARGUMENT ? ")" : "");
    } else {
        buffer_add(out, TYPE_INFO[type->kind].name);
    }
}

void type_show(Buffer *out, Type *type, TypeNames *names)
{
    Showing showing = {out, names, 0};
    show(&showing, type, ANYWHERE);
}

void type_show_scheme(Buffer *out, Type *type)
{
    TypeNames names = {0};
    Buffer body = buffer_new(out->memory);
    type_show(&body, type, &names);
    size_t constraints = 0, shown = 0;
    for (size_t i = 0; i < names.count; i++)
        constraints += names.seen[i]->base;
    for (size_t i = 0; i < names.count; i++) {
        if (!names.seen[i]->base)
            continue;
        buffer_add(out, shown++ ? ", Base " : constraints > 1 ? "(Base " : "Base ");
        show_variable(out, names.seen[i], &names);
    }
    buffer_add(out, constraints > 1 ? ") => " : constraints ? " => " : "");
    buffer_add(out, buffer_text(&body));
    buffer_free(&body);
}

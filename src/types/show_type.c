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

static void show(Showing *showing, Type *type, Place place);

static void show_arguments(Showing *showing, const Type *type, const char *between, Place place)
{
    for (uint32_t i = 0; i < type->count; i++) {
        buffer_add(showing->out, i ? between : "");
        bool is_last_shown = showing->parts >= MOST_PARTS_SHOWN;
        show(showing, type->arguments[i], place);
        if (is_last_shown)
            break;
    }
}

static void show_named(Showing *showing, const Type *type, Place place)
{
    bool enclosed = type->count && place == AS_ARGUMENT;
    buffer_format(showing->out, "%s%s%s", enclosed ? "(" : "",
                  type->kind == TYPE_DATA ? type->declared->binder->name->text
                                          : TYPE_INFO[type->kind].name,
                  type->count ? " " : "");
    show_arguments(showing, type, " ", AS_ARGUMENT);
    buffer_add(showing->out, enclosed ? ")" : "");
}

static void show(Showing *showing, Type *type, Place place)
{
    Buffer *out = showing->out;
    type = type_resolve(type);
    if (++showing->parts > MOST_PARTS_SHOWN) {
        buffer_add(out, ELIDED);
    } else if (type->kind == TYPE_VARIABLE || type->kind == TYPE_RIGID) {
        show_variable(out, type, showing->names);
    } else if (type_kind(type) == TYPE_STRING) {
        buffer_add(out, TYPE_INFO[TYPE_STRING].name);
    } else if (type->kind == TYPE_LIST || type->kind == TYPE_TUPLE) {
        buffer_add(out, type->kind == TYPE_LIST ? "[" : "(");
        show_arguments(showing, type, ", ", ANYWHERE);
        buffer_add(out, type->kind == TYPE_LIST ? "]" : ")");
    } else if (type->kind == TYPE_FUNCTION) {
        buffer_add(out, place != ANYWHERE ? "(" : "");
        show(showing, type->arguments[0], BEFORE_ARROW);
        buffer_add(out, " -> ");
        show(showing, type->arguments[1], ANYWHERE);
        buffer_add(out, place != ANYWHERE ? ")" : "");
    } else {
        show_named(showing, type, place);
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
    Buffer context = buffer_new(out->memory);
    size_t constraints = 0;
    for (size_t i = 0; i < names.count; i++) {
        for (Classes left = names.seen[i]->classes; left;) {
            const ClassInfo *info = class_among(left);
            left &= (Classes)~info->implied;
            buffer_format(&context, "%s%s ", constraints++ ? ", " : "", info->name);
            show_variable(&context, names.seen[i], &names);
        }
    }
    if (constraints)
        buffer_format(out, constraints > 1 ? "(%s) => " : "%s => ", buffer_text(&context));
    buffer_add(out, buffer_text(&body));
    buffer_free(&context);
    buffer_free(&body);
}

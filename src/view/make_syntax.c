/* Builds the syntax of terms that are read back. */
#include "syntax/lexer.h"
#include "view/reading.h"
#include "view/record.h"

Syntax *make_verbatim(Reader *reader, const char *text)
{
    return text ? syntax_spelt(make(reader, SYNTAX_VERBATIM, NULL, 0), text) : NULL;
}

Syntax *make_from_scratch(Reader *reader)
{
    return make_verbatim(
        reader, arena_copy(reader->arena, buffer_text(reader->scratch), reader->scratch->length));
}

Syntax *make_label(Reader *reader, Label label)
{
    return make_verbatim(
        reader, unmistakable_label(reader->naming.symbols, reader->arena,
                                   label_text(reader->view->machine->program->lattice, label)));
}

Syntax *make_builtin(Reader *reader, Builtin builtin)
{
    return naming_use(&reader->naming, reader->naming.symbols->builtins[builtin]->standard, NULL);
}

Syntax *make_operation(Reader *reader, Syntax *left, Builtin builtin, Syntax *right)
{
    return make(reader, SYNTAX_OPERATION, PARTS(left, make_builtin(reader, builtin), right));
}

Syntax *make_field(Reader *reader, const Binder *selector, Syntax *value)
{
    Syntax *field = make(reader, SYNTAX_FIELD, &value, 1);
    if (field)
        field->name = selector->name;
    return field;
}

Syntax *make_call(Reader *reader, Builtin builtin, const Code *code, Syntax *const *arguments,
                  size_t count)
{
    if (code && (code->kind != CODE_CALL || code->builtin != builtin))
        code = NULL;
    if (code && code->notation == NOTATION_NEGATE)
        return make(reader, SYNTAX_NEGATE, &arguments[1], 1);
    Syntax *call =
        code && code->origin ? make_use(reader, code->origin) : make_builtin(reader, builtin);
    if (code && code->notation == NOTATION_INFIX)
        return make(reader, SYNTAX_OPERATION, PARTS(arguments[0], call, arguments[1]));
    for (size_t i = 0; i < count; i++)
        call = make_application(reader, code && i + 1 == code->count ? code : NULL, call,
                                arguments[i]);
    return call;
}

Syntax *make_privileged_call(Reader *reader, Builtin builtin, const Code *code, Syntax *privilege,
                             Syntax *const *arguments, size_t count)
{
    Syntax *name = code->builtin == builtin && code->origin
                       ? make_use(reader, code->origin)
                       : make_builtin(reader, privileged_form(builtin));
    Syntax *call = make_application(reader, NULL, name, privilege);
    for (size_t i = 0; i < count; i++)
        call = make_application(reader, i + 1 == code->count ? code : NULL, call, arguments[i]);
    return call;
}

Syntax *make_use(Reader *reader, const Syntax *name)
{
    const Binder *binder = name->binder;
    if (binder->kind != BINDER_LOCAL)
        return naming_use(&reader->naming, binder, name->spelling);
    Syntax *use =
        syntax_named(reader->arena, SYNTAX_NAME, (Span){0}, naming_shown(&reader->naming, binder));
    if (use)
        use->binder = name->binder;
    return use;
}

/* --- Ranges and comprehensions are calls of the prelude, which read back as they are written ---
 */

static Syntax *as_comprehension(Reader *reader, const Syntax *generator, bool maps, Syntax *list)
{
    Syntax *draw = make(reader, SYNTAX_DRAW, PARTS(generator->parts[0], list));
    Syntax *rest = generator->parts[1];
    if (maps || rest->kind == SYNTAX_VERBATIM)
        return make(reader, SYNTAX_COMPREHENSION, PARTS(draw, rest));
    if (rest->kind != SYNTAX_COMPREHENSION && rest->kind != SYNTAX_LIST)
        return NULL;
    Syntax **parts = arena_allocate(reader->arena, (rest->count + 1) * sizeof(Syntax *));
    if (!parts)
        return NULL;
    parts[0] = draw;
    memcpy(parts + 1, rest->parts, rest->count * sizeof(Syntax *));
    return make(reader, SYNTAX_COMPREHENSION, parts, rest->count + 1);
}

static Syntax *as_range(Reader *reader, const Syntax *name, Syntax *const *arguments, size_t count)
{
    static const struct {
        const char *name;
        size_t count;
    } RANGES[] = {{"enumFrom", 1}, {"enumFromTo", 2}, {"enumFromThen", 2}, {"enumFromThenTo", 3}};
    for (size_t i = 0; i < COUNT_OF(RANGES); i++) {
        Syntax *range = RANGES[i].count == count && syntax_is_standard(name, RANGES[i].name)
                            ? make(reader, SYNTAX_RANGE, arguments, count)
                            : NULL;
        if (range) {
            range->name = name->name;
            return range;
        }
    }
    return NULL;
}

/* NULL if the call has no notation of its own. */
static Syntax *with_sugar(Reader *reader, Syntax *head, Syntax *last)
{
    enum { MOST = 3 };
    Syntax *backwards[MOST] = {[MOST - 1] = last};
    size_t count = 1;
    for (; count < MOST && head->kind == SYNTAX_APPLY && head->count == 2; head = head->parts[0])
        backwards[MOST - ++count] = head->parts[1];
    Syntax **arguments = backwards + MOST - count;
    if (head->kind != SYNTAX_NAME || !head->name)
        return NULL;
    if (count == 2 && !is_name_start(*head->name->text) && *head->name->text != '(' &&
        !head->spelling)
        return make(reader, SYNTAX_OPERATION, PARTS(arguments[0], head, last));
    bool maps = syntax_is_standard(head, "map");
    if (count == 2 && is_generator(arguments[0]) && (maps || syntax_is_standard(head, "concatMap")))
        return as_comprehension(reader, arguments[0], maps, last);
    return as_range(reader, head, arguments, count);
}

Syntax *make_application(Reader *reader, const Code *code, Syntax *function, Syntax *argument)
{
    if (code && code->notation == NOTATION_DOLLAR)
        return make_operation(reader, function, BUILTIN_DOLLAR, argument);
    Syntax *sugared = function && argument ? with_sugar(reader, function, argument) : NULL;
    return sugared ? sugared : make(reader, SYNTAX_APPLY, PARTS(function, argument));
}

/* Constructors, lists and records. */
#include "core/haskell/haskell.h"

/* A construction that has no arguments yet. */
static Code *construction(Lowering *lowering, Span span, uint32_t number)
{
    const Constructor *constructor = lowering->symbols->constructors.items[number];
    lowering->has_lists |= number <= CONSTRUCTOR_CONS;
    if (!constructor->arity)
        return constant(lowering, span, (Term){.kind = TERM_DATA, .constructor = number});
    Code *code = with_room(lowering, new_code(lowering, CODE_CONSTRUCT, span), constructor->arity);
    if (code) {
        code->index = number;
        code->strict = constructor->data->is_newtype;
    }
    return code;
}

Code *lower_constructor(Lowering *lowering, const Syntax *name)
{
    const Constructor *constructor = name->binder->constructor;
    uint32_t first = lowering->depth;
    lowering->depth += constructor->arity;
    Code *code = construction(lowering, name->span, constructor->number);
    for (uint32_t i = 0; i < constructor->arity; i++)
        code = with_element(code, variable(lowering, name->span, first + i));
    return read_back_as(silent_lambdas(lowering, name, constructor->arity, code), name);
}

Code *lower_construction(Lowering *lowering, const Syntax *term)
{
    bool is_tuple = term->kind == SYNTAX_TUPLE;
    Code *code = construction(lowering, term->span,
                              is_tuple ? tuple_constructor(term->count)
                                       : term->parts[0]->binder->constructor->number);
    for (size_t i = !is_tuple; code && i < term->count; i++)
        code = with_element(code, lower(lowering, term->parts[i]));
    return read_back_as(code, term);
}

Code *construct_infix(Lowering *lowering, const Syntax *operation, size_t at, const Code *left)
{
    Code *code =
        construction(lowering, operation->span, operation->parts[at]->binder->constructor->number);
    code = with_element(with_element(code, left), lower(lowering, operation->parts[at + 1]));
    return read_back_as(code, slice_of(lowering, operation, 0, at + 2));
}

Code *empty_list(Lowering *lowering, Span span)
{
    return construction(lowering, span, CONSTRUCTOR_NIL);
}

Code *cons(Lowering *lowering, Span span, const Code *head, const Code *tail)
{
    return with_element(with_element(construction(lowering, span, CONSTRUCTOR_CONS), head), tail);
}

Code *lower_list(Lowering *lowering, const Syntax *list)
{
    Code *code = empty_list(lowering, list->span);
    for (size_t i = list->count; code && i-- > 0;)
        code = read_back_as(cons(lowering, list->span, lower(lowering, list->parts[i]), code),
                            slice_of(lowering, list, i, list->count - i));
    return code;
}

static Code *missing_field(Lowering *lowering, const Syntax *record, const Binder *selector)
{
    Buffer message = buffer_new(lowering->arena->memory);
    buffer_format(&message, "%s was made with no value for %s", record->parts[0]->name->text,
                  selector ? selector->name->text : "this field");
    const char *text = arena_copy(lowering->arena, buffer_text(&message), message.length);
    buffer_free(&message);
    return text ? with_part(call(lowering, record->span, BUILTIN_ERROR),
                            literal(lowering, record->span, (Literal){LITERAL_STRING, 0, text}))
                : NULL;
}

Code *lower_record(Lowering *lowering, const Syntax *record)
{
    const Constructor *constructor = record->parts[0]->binder->constructor;
    Code *code = construction(lowering, record->span, constructor->number);
    for (uint32_t i = 0; code && i < constructor->arity; i++) {
        const Binder *selector = constructor->selectors ? constructor->selectors[i] : NULL;
        const Syntax *value = selector ? given_field(record, selector) : NULL;
        code = with_element(code, value ? lower(lowering, value)
                                        : missing_field(lowering, record, selector));
    }
    return read_back_as(code, record);
}

static Syntax **new_parts(Lowering *lowering, size_t count)
{
    return arena_allocate(lowering->arena, count * sizeof(Syntax *));
}

/* `C a _ -> C a v`, where `values` are parameters for the fields of `update`. */
static Syntax *updating_clause(Lowering *lowering, const Syntax *update,
                               const Constructor *constructor, Syntax *const *values)
{
    Span span = update->span;
    size_t count = constructor->arity + 1;
    Syntax **from = new_parts(lowering, count), **to = new_parts(lowering, count);
    if (!from || !to)
        return NULL;
    from[0] = to[0] = new_use(lowering, span, constructor->binder);
    for (size_t i = 1; i < count; i++) {
        from[i] = new_parameter(lowering, span, constructor->selectors[i - 1]->name);
        to[i] = from[i] ? new_use(lowering, span, from[i]->binder) : NULL;
    }
    for (size_t i = 1; i < update->count; i++) {
        size_t at = 1 + field_number(constructor, update->parts[i]->binder);
        from[at] = syntax_new(lowering->arena, SYNTAX_PARAMETER, span, NULL, 0);
        to[at] = new_use(lowering, span, values[i]->binder);
    }
    return syntax_new(lowering->arena, SYNTAX_CLAUSE, span,
                      PARTS(syntax_new(lowering->arena, SYNTAX_APPLY, span, from, count),
                            syntax_new(lowering->arena, SYNTAX_APPLY, span, to, count)));
}

static Code *lower_update_with(Lowering *lowering, const Syntax *update, Syntax *const *values)
{
    const DataType *data = update->parts[1]->binder->data;
    Syntax **parts = new_parts(lowering, data->count + 1);
    if (!parts)
        return NULL;
    size_t count = 0;
    parts[count++] = update->parts[0];
    for (uint32_t i = 0; i < data->count; i++)
        if (has_every_field(&data->constructors[i], update))
            parts[count++] = updating_clause(lowering, update, &data->constructors[i], values);
    /* Traces tell it from a `case` that was written by its having a spelling. */
    const Syntax *choice = syntax_spelt(
        syntax_new(lowering->arena, SYNTAX_CASE, update->span, parts, count), "update");
    return choice ? lower_case(lowering, choice) : NULL;
}

/* A `case` with a clause for each constructor that has the fields. The new values are bound around
 * it, so that each is lowered once. */
Code *lower_update(Lowering *lowering, const Syntax *update)
{
    Syntax **values = new_parts(lowering, update->count);
    const Code **codes = arena_allocate(lowering->arena, update->count * sizeof(const Code *));
    for (size_t i = 1; values && codes && i < update->count; i++) {
        codes[i] = lower(lowering, update->parts[i]->parts[0]);
        values[i] = new_parameter(lowering, update->span, update->parts[i]->name);
        if (!values[i])
            return NULL;
        open_lambda(lowering, values[i]);
    }
    Code *code = values && codes ? lower_update_with(lowering, update, values) : NULL;
    for (size_t i = update->count; code && i-- > 1;)
        code = silent_let(lowering, values[i], codes[i], code);
    return read_back_as(code, update);
}

/* `field C {field = x} = x` */
static Syntax *selecting_clause(Lowering *lowering, Binder *selector,
                                const Constructor *constructor)
{
    Arena *arena = lowering->arena;
    Span span = selector->definition->span;
    Syntax *value = new_parameter(lowering, span, lowering->symbols->placeholder),
           *field = syntax_new(arena, SYNTAX_FIELD, span, &value, 1);
    if (!field)
        return NULL;
    field->name = selector->name;
    field->binder = selector;
    Syntax *pattern = syntax_new(arena, SYNTAX_RECORD, span,
                                 PARTS(new_use(lowering, span, constructor->binder), field));
    return syntax_new(arena, SYNTAX_CLAUSE, span,
                      PARTS(pattern, new_use(lowering, span, value->binder)));
}

Code *lower_selector(Lowering *lowering, Binder *selector)
{
    const DataType *data = selector->data;
    Syntax **parts = new_parts(lowering, data->count);
    size_t count = 0;
    for (uint32_t i = 0; parts && i < data->count; i++)
        if (field_number(&data->constructors[i], selector) < data->constructors[i].arity)
            parts[count++] = selecting_clause(lowering, selector, &data->constructors[i]);
    Syntax *clauses = parts ? syntax_new(lowering->arena, SYNTAX_CLAUSES,
                                         selector->definition->span, parts, count)
                            : NULL;
    if (!clauses)
        return NULL;
    clauses->name = selector->name;
    clauses->binder = selector;
    return lower_clauses(lowering, clauses);
}

/* The terms of inputs. No collection happens while they are made. */
#include "eval/terms.h"

static Term *term_of_constant(Heap *heap, const Syntax *value);

static Term *new_data(Heap *heap, uint32_t constructor, Term *first, Term *second)
{
    Term *term = heap_take_extra(heap, TERM_DATA);
    if (term) {
        term->constructor = constructor;
        term->first = first;
        term->second = second;
    }
    return term;
}

static const Syntax *field_in(const Syntax *value, uint32_t field)
{
    if (value->kind != SYNTAX_RECORD)
        return value->parts[field + (value->kind == SYNTAX_APPLY)];
    const Constructor *constructor = value->parts[0]->binder->constructor;
    return constructor->selectors ? given_field(value, constructor->selectors[field]) : NULL;
}

static Term *term_of_fields(Heap *heap, const Syntax *value, uint32_t constructor, uint32_t count)
{
    Term *rest = count > 1 ? term_of_constant(heap, field_in(value, --count)) : NULL;
    while (count > 1)
        rest = new_data(heap, CONSTRUCTOR_PAIR, term_of_constant(heap, field_in(value, --count)),
                        rest);
    return new_data(heap, constructor, count ? term_of_constant(heap, field_in(value, 0)) : NULL,
                    rest);
}

static Term *term_of_list(Heap *heap, const Syntax *list)
{
    Term *term = new_data(heap, CONSTRUCTOR_NIL, NULL, NULL);
    for (size_t i = list->count; term && i-- > 0;)
        term = new_data(heap, CONSTRUCTOR_CONS, term_of_constant(heap, list->parts[i]), term);
    return term;
}

static Term *term_of_operation(Heap *heap, const Syntax *operation)
{
    Term *term = term_of_constant(heap, operation->parts[0]);
    for (size_t i = 1; term && i < operation->count; i += 2)
        term = new_data(heap, operation->parts[i]->binder->constructor->number, term,
                        term_of_constant(heap, operation->parts[i + 1]));
    return term;
}

/* NULL is a field that a record leaves out. */
static Term *term_of_constant(Heap *heap, const Syntax *value)
{
    static const Code UNDEFINED = {.kind = CODE_CALL, .builtin = BUILTIN_UNDEFINED};
    static const Env NOTHING = {.kind = NODE_CALL, .flags = NODE_MARKED};
    if (!value || value->kind == SYNTAX_LITERAL) {
        Term *term = heap_take_extra(heap, TERM_UNIT);
        Term constant =
            value ? term_of_literal(value->literal)
                  : (Term){.kind = TERM_DELAYED, .code = &UNDEFINED, .env = (Env *)&NOTHING};
        if (term)
            term_copy(term, &constant);
        return term;
    }
    if (value->kind == SYNTAX_LIST)
        return term_of_list(heap, value);
    if (value->kind == SYNTAX_OPERATION)
        return term_of_operation(heap, value);
    if (value->kind == SYNTAX_TUPLE)
        return term_of_fields(heap, value, tuple_constructor(value->count), (uint32_t)value->count);
    const Constructor *constructor = (value->count ? value->parts[0] : value)->binder->constructor;
    return term_of_fields(heap, value, constructor->number, constructor->arity);
}

Term *input_term(Machine *machine, const Input *input)
{
    Term *content = term_of_constant(&machine->heap, input->value);
    Term *labeled = heap_take_extra(&machine->heap, TERM_LABELED);
    if (!labeled || machine->memory->failure)
        return NULL;
    labeled->label = input->label;
    labeled->first = content;
    return labeled;
}

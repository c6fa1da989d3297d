/* The lists, tuples and declared data of generated programs. Empty data is only ever one side of a
 * choice, so no type is ambiguous. */
#include "leaks/fuzz/generator.h"

static Symbol *name_of(Generator *generator, const char *text)
{
    return symbol_named(generator->builder.symbols, text);
}

Syntax *constructed(Generator *generator, const char *name, Syntax *const *fields, size_t count)
{
    Builder *builder = &generator->builder;
    Syntax *constructor = build_name(builder, name_of(generator, name));
    size_t first = builder->pending.count;
    if (!count)
        return constructor;
    build_add(builder, constructor);
    for (size_t i = 0; i < count; i++)
        build_add(builder, fields[i]);
    return build_close(builder, SYNTAX_APPLY, first);
}

Syntax *record_field(Generator *generator, const char *name, Syntax *part)
{
    return build_named(&generator->builder, SYNTAX_FIELD, name_of(generator, name), &part, 1);
}

/* --- Declarations --- */

static Syntax *type_named(Generator *generator, const char *name, Syntax *argument)
{
    return build_named(&generator->builder, SYNTAX_TYPE_NAME, name_of(generator, name), &argument,
                       argument != NULL);
}

static Syntax *element_type(Generator *generator)
{
    return build_named(&generator->builder, SYNTAX_TYPE_VARIABLE, name_of(generator, "a"), NULL, 0);
}

static void add_constructor(Generator *generator, const char *name, Syntax *const *fields,
                            size_t count)
{
    Builder *builder = &generator->builder;
    build_add(builder,
              build_named(builder, SYNTAX_CONSTRUCTOR, name_of(generator, name), fields, count));
}

/* data Box a = Box { item :: a, flag :: Bool }, or data Chain a = End | Link a (Chain a) */
static void add_declaration(Generator *generator, Form form)
{
    Builder *builder = &generator->builder;
    const char *name = form == FORM_BOX ? "Box" : "Chain";
    size_t first = builder->pending.count;
    build_add(builder, type_named(generator, name, element_type(generator)));
    if (form == FORM_BOX) {
        add_constructor(
            generator, "Box",
            PARTS(record_field(generator, "item", element_type(generator)),
                  record_field(generator, "flag", type_named(generator, "Bool", NULL))));
    } else {
        add_constructor(generator, "End", NULL, 0);
        add_constructor(
            generator, "Link",
            PARTS(element_type(generator), type_named(generator, name, element_type(generator))));
    }
    build_add(builder,
              build(builder, SYNTAX_DERIVING,
                    PARTS(type_named(generator, "Eq", NULL), type_named(generator, "Ord", NULL),
                          type_named(generator, "Show", NULL))));
    Syntax *declaration = syntax_spelt(build_close(builder, SYNTAX_DATA, first), "data");
    if (declaration)
        declaration->name = name_of(generator, name);
    build_add(builder, declaration);
}

void add_data_declarations(Generator *generator)
{
    for (Form form = FORM_BOX; form <= FORM_CHAIN; form++)
        if (generator->forms_built >> form & 1)
            add_declaration(generator, form);
}

/* --- Values --- */

Form some_data_form(Generator *generator)
{
    static const Form FORMS[] = {FORM_LIST,  FORM_LIST, FORM_LIST, FORM_MAYBE,
                                 FORM_TUPLE, FORM_BOX,  FORM_CHAIN};
    return FORMS[pick(generator, COUNT_OF(FORMS))];
}

/* A small term of a shape that is at hand. */
static Syntax *another(Generator *generator, Shape shape)
{
    return shape < FORM_REFS ? base_expression(generator, (Form)shape, 0)
                             : value_of_shape(generator, shape).syntax;
}

static Syntax *some_box(Generator *generator, Syntax *item)
{
    Syntax *flag = another(generator, FORM_BOOL);
    if (chance(generator, 40))
        return constructed(generator, "Box", PARTS(item, flag));
    return build(&generator->builder, SYNTAX_RECORD,
                 PARTS(constructed(generator, "Box", NULL, 0),
                       record_field(generator, "flag", flag),
                       record_field(generator, "item", item)));
}

Value data_around(Generator *generator, Form form, Value element)
{
    Builder *builder = &generator->builder;
    Value data = {NULL, shape_around(form, element.shape), element.guess};
    generator->forms_built |= 1U << form;
    if (form == FORM_LIST) {
        data.syntax = build(builder, SYNTAX_LIST, &element.syntax, 1);
    } else if (form == FORM_MAYBE) {
        data.syntax = constructed(generator, "Just", &element.syntax, 1);
    } else if (form == FORM_TUPLE) {
        Syntax *flag = another(generator, FORM_BOOL);
        data.syntax = build(builder, SYNTAX_TUPLE,
                            PARTS(element.syntax, flag, another(generator, element.shape)));
    } else if (form == FORM_BOX) {
        data.syntax = some_box(generator, element.syntax);
    } else {
        data.syntax = constructed(generator, "Link",
                                  PARTS(element.syntax, constructed(generator, "End", NULL, 0)));
    }
    return data;
}

static Syntax *changed_list(Generator *generator, Syntax *list, Shape element)
{
    Builder *builder = &generator->builder;
    Syntax *other = another(generator, element);
    switch (pick(generator, 6)) {
    case 0:
    case 1:
        return build_infix(builder, other, ":", list);
    case 2:
    case 3:
        return build_infix(builder, list, "++",
                           build(builder, SYNTAX_LIST, PARTS(other, another(generator, element))));
    case 4:
        return build_call(builder, "reverse", PARTS(build_infix(builder, other, ":", list)));
    default:
        return build_call(
            builder, "take",
            PARTS(build_literal(builder, LITERAL_INT, 3),
                  build_call(builder, "cycle", PARTS(build_infix(builder, other, ":", list)))));
    }
}

/* Longer, or with another element. */
static Syntax *changed(Generator *generator, Value data)
{
    Builder *builder = &generator->builder;
    Shape element = content_of(data.shape);
    switch (form_of(data.shape)) {
    case FORM_LIST:
        return changed_list(generator, data.syntax, element);
    case FORM_CHAIN:
        return constructed(generator, "Link", PARTS(another(generator, element), data.syntax));
    case FORM_BOX:
        return build(builder, SYNTAX_UPDATE,
                     PARTS(data.syntax,
                           chance(generator, 50)
                               ? record_field(generator, "item", another(generator, element))
                               : record_field(generator, "flag", another(generator, FORM_BOOL))));
    default:
        return data.syntax;
    }
}

/* The condition is often a secret, which then decides a length, a constructor or an element. */
static Syntax *chosen(Generator *generator, Value data)
{
    Builder *builder = &generator->builder;
    Form form = form_of(data.shape);
    Syntax *condition = another(generator, FORM_BOOL), *other;
    if (form == FORM_TUPLE || form == FORM_BOX || chance(generator, 50))
        other =
            data_around(generator, form, value_of_shape(generator, content_of(data.shape))).syntax;
    else if (form == FORM_LIST)
        other = build(builder, SYNTAX_LIST, NULL, 0);
    else
        other = constructed(generator, form == FORM_MAYBE ? "Nothing" : "End", NULL, 0);
    return build(builder, SYNTAX_IF, PARTS(condition, data.syntax, other));
}

/* A variable may hold data of which no other element is at hand. */
static bool is_at_hand(Generator *generator, Shape shape)
{
    return shape <= FORM_REFS || some_variable(generator, shape, true) ||
           (is_data(shape) && is_at_hand(generator, content_of(shape)));
}

static Value varied(Generator *generator, Value data)
{
    if (!is_at_hand(generator, content_of(data.shape)))
        return data;
    if (chance(generator, 35))
        data.syntax = changed(generator, data);
    if (chance(generator, 25))
        data.syntax = chosen(generator, data);
    return data;
}

static Value named_value(Generator *generator, const Variable *variable)
{
    return (Value){build_name(&generator->builder, variable->name), variable->shape,
                   variable->guess};
}

Value data_of_shape(Generator *generator, Shape shape)
{
    const Variable *variable = some_variable(generator, shape, true);
    bool can_build = is_at_hand(generator, content_of(shape));
    if (variable && (!can_build || chance(generator, 50)))
        return named_value(generator, variable);
    if (!can_build)
        return (Value){0};
    Value element = content_of(shape) < FORM_REFS
                        ? (Value){another(generator, content_of(shape)), content_of(shape), NULL}
                        : value_of_shape(generator, content_of(shape));
    return varied(generator, data_around(generator, form_of(shape), element));
}

Value some_data(Generator *generator)
{
    static const Form BASE[] = {FORM_BOOL, FORM_BOOL, FORM_INT, FORM_STRING, FORM_LABEL};
    Form form = some_data_form(generator);
    for (int tries = 0; tries < TRIES; tries++) {
        const Variable *variable = some_variable(generator, some_data_form(generator), false);
        if (variable && chance(generator, 70))
            return varied(generator, named_value(generator, variable));
    }
    Shape element = generator->variables[pick(generator, generator->variable_count)].shape;
    if (!can_be_wrapped(element) || chance(generator, 25))
        element = BASE[pick(generator, COUNT_OF(BASE))];
    return data_of_shape(generator, shape_around(form, element));
}

/* --- Looking at data --- */

static Shape innermost(Shape shape)
{
    return is_data(shape) ? innermost(content_of(shape)) : shape;
}

/* Of a type that has Eq and Show. */
static Value some_plain_data(Generator *generator)
{
    Form form = some_data_form(generator);
    const Variable *variable = some_variable(generator, form, false);
    if (variable && innermost(variable->shape) < FORM_REFS)
        return named_value(generator, variable);
    Shape element = chance(generator, 50) ? FORM_BOOL : (Shape)pick(generator, FORM_REFS);
    return data_of_shape(generator, shape_around(form, element));
}

static Syntax *comparison_of_data(Generator *generator)
{
    static const char *const OPERATORS[] = {"==", "/=", "<", ">="};
    Value left = some_plain_data(generator);
    const char *name = OPERATORS[pick(generator, innermost(left.shape) == FORM_LABEL ? 2 : 4)];
    return build_infix(&generator->builder, left.syntax, name,
                       data_of_shape(generator, left.shape).syntax);
}

static Syntax *number_from_list(Generator *generator)
{
    Builder *builder = &generator->builder;
    const Variable *list = some_variable(generator, FORM_LIST, false);
    if (list)
        return build_call(builder, "length", PARTS(build_name(builder, list->name)));
    Syntax *last = build_infix(builder, another(generator, FORM_INT), "mod",
                               build_literal(builder, LITERAL_INT, 4));
    return build_call(builder, "sum",
                      PARTS(build_named(builder, SYNTAX_RANGE, name_of(generator, "enumFromTo"),
                                        PARTS(build_literal(builder, LITERAL_INT, 1), last))));
}

Syntax *expression_on_data(Generator *generator, Form form, int depth)
{
    Builder *builder = &generator->builder;
    const Variable *box = some_variable(generator, shape_around(FORM_BOX, form), true);
    if (box && chance(generator, 50))
        return constructed(generator, "item", PARTS(build_name(builder, box->name)));
    if (chance(generator, 35))
        return case_giving(generator, form, depth);
    switch (form) {
    case FORM_BOOL:
        return comparison_of_data(generator);
    case FORM_INT:
        return number_from_list(generator);
    case FORM_STRING:
        return build_call(builder, "show", PARTS(some_plain_data(generator).syntax));
    default:
        return NULL;
    }
}

void add_output_of_data(Generator *generator)
{
    Builder *builder = &generator->builder;
    Syntax *label = label_expression(generator, label_for_new_thing(generator));
    build_add(builder,
              build_call(builder, "outputAt", PARTS(label, some_plain_data(generator).syntax)));
}

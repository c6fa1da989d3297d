/* The pure terms of generated programs. */
#include "leaks/fuzz/generator.h"

const Variable *some_variable(Generator *generator, Shape shape, bool exactly)
{
    /* In two passes, since neither then branches on what a processor cannot predict. */
    const Variable *fitting[MOST_VARIABLES], *chosen = NULL;
    Shape compared = exactly ? ~(Shape)0 : (1U << FORM_BITS) - 1;
    size_t count = 0;
    for (size_t i = 0; i < generator->variable_count; i++) {
        fitting[count] = &generator->variables[i];
        count += (generator->variables[i].shape & compared) == shape;
    }
    for (size_t i = 0; i < count; i++)
        chosen = pick(generator, i + 2) < 2 ? fitting[i] : chosen;
    return chosen;
}

Label some_label(Generator *generator)
{
    if (chance(generator, 20))
        return generator->lattice->public_label;
    return generator->labels.items[pick(generator, generator->labels.count)];
}

Syntax *base_constant(Generator *generator, Form form)
{
    static const char *const STRINGS[] = {"", "a", "b\n"};
    Builder *builder = &generator->builder;
    if (form == FORM_LABEL)
        return build_label(builder, some_label(generator));
    if (form == FORM_STRING)
        return syntax_literal(
            builder->arena, builder->span,
            (Literal){LITERAL_STRING, 0, STRINGS[pick(generator, COUNT_OF(STRINGS))]});
    int64_t number = form == FORM_INT ? (int64_t)pick(generator, 6) - 1
                                      : form == FORM_BOOL && chance(generator, 50);
    return build_literal(builder, (LiteralKind)form, number);
}

static Syntax *operation(Generator *generator, const char *name, Form operands, int depth)
{
    Syntax *left = base_expression(generator, operands, depth);
    return build_infix(&generator->builder, left, name,
                       base_expression(generator, operands, depth));
}

static Syntax *fixed_label_of_something(Generator *generator)
{
    bool of_reference = chance(generator, 50);
    const Variable *variable =
        some_variable(generator, of_reference ? FORM_REF_FI : FORM_LABELED, false);
    if (!variable)
        return base_constant(generator, FORM_LABEL);
    return build_call(&generator->builder, of_reference ? "labelOfFI" : "labelOf",
                      PARTS(build_name(&generator->builder, variable->name)));
}

static Syntax *operation_giving(Generator *generator, Form form, int depth)
{
    static const char *const ARITHMETIC[] = {"+", "-", "*", "+", "-", "*", "div", "mod"};
    static const struct {
        const char *name;
        Form operands;
    } TESTS[] = {{"&&", FORM_BOOL},         {"||", FORM_BOOL}, {"==", FORM_LABEL},
                 {"canFlowTo", FORM_LABEL}, {"/=", FORM_BOOL}, {"==", FORM_STRING},
                 {"<", FORM_INT},           {"<=", FORM_INT},  {">", FORM_INT},
                 {">=", FORM_INT}};
    Builder *builder = &generator->builder;
    bool unary = chance(generator, 40);
    size_t test = pick(generator, COUNT_OF(TESTS));
    switch (form) {
    case FORM_BOOL:
        return unary
                   ? build_call(builder, "not", PARTS(base_expression(generator, FORM_BOOL, depth)))
                   : operation(generator, TESTS[test].name, TESTS[test].operands, depth);
    case FORM_INT:
        return chance(generator, 10)
                   ? build(builder, SYNTAX_NEGATE,
                           PARTS(base_expression(generator, FORM_INT, depth)))
                   : operation(generator, ARITHMETIC[pick(generator, COUNT_OF(ARITHMETIC))],
                               FORM_INT, depth);
    case FORM_STRING:
        return unary ? build_call(builder, "show",
                                  PARTS(base_expression(generator, (Form)pick(generator, FORM_REFS),
                                                        depth)))
                     : operation(generator, "++", FORM_STRING, depth);
    case FORM_LABEL:
        return unary
                   ? fixed_label_of_something(generator)
                   : operation(generator, chance(generator, 50) ? "lub" : "glb", FORM_LABEL, depth);
    default:
        return base_constant(generator, form);
    }
}

/* `term`, after a detour through a part of the language that should change nothing. */
static Syntax *detour(Generator *generator, Syntax *term)
{
    Builder *builder = &generator->builder;
    Symbol *name = builder->symbols->placeholder;
    Syntax *parameter = build_named(builder, SYNTAX_PARAMETER, name, NULL, 0);
    Syntax *unused = build_standard(builder, "undefined"),
           *identity = build_standard(builder, "id");
    switch (pick(generator, 6)) {
    case 0:
        return build_call(builder, "fst", PARTS(build(builder, SYNTAX_TUPLE, PARTS(term, unused))));
    case 1:
        return build_call(builder, "snd", PARTS(build(builder, SYNTAX_TUPLE, PARTS(unused, term))));
    case 2:
        return build_call(builder, "fix",
                          PARTS(build(builder, SYNTAX_LAMBDA, PARTS(parameter, term))));
    case 3:
        return build_infix(
            builder, build_infix(builder, identity, ".", build_standard(builder, "id")), "$", term);
    case 4:
        return build(
            builder, SYNTAX_APPLY,
            PARTS(build(builder, SYNTAX_LAMBDA, PARTS(parameter, build_name(builder, name))),
                  term));
    default:
        return build_call(builder, "const", PARTS(term, unused));
    }
}

Syntax *base_expression(Generator *generator, Form form, int depth)
{
    Builder *builder = &generator->builder;
    Syntax *on_data = generator->dialect.data && depth > 0 && chance(generator, 10)
                          ? expression_on_data(generator, form, depth - 1)
                          : NULL;
    if (on_data)
        return on_data;
    if (depth > 0 && chance(generator, 25)) {
        if (chance(generator, 75))
            return operation_giving(generator, form, depth - 1);
        Syntax *first = base_expression(generator, form, depth - 1);
        if (chance(generator, 50))
            return detour(generator, first);
        Syntax *condition = base_expression(generator, FORM_BOOL, depth - 1);
        return build(builder, SYNTAX_IF,
                     PARTS(condition, first, base_expression(generator, form, 0)));
    }
    const Variable *variable = chance(generator, 75) ? some_variable(generator, form, true) : NULL;
    return variable ? build_name(builder, variable->name) : base_constant(generator, form);
}

Syntax *label_expression(Generator *generator, Label label)
{
    Syntax *literal = build_label(&generator->builder, label);
    if (chance(generator, 92))
        return literal;
    /* Its value is now only a lower bound, and may depend on a secret. */
    return build_infix(&generator->builder, literal, "lub",
                       base_expression(generator, FORM_LABEL, 1));
}

static Value value_of_variable(Generator *generator, const Variable *variable)
{
    Builder *builder = &generator->builder;
    Value value = {build_name(builder, variable->name), variable->shape, variable->guess};
    if (chance(generator, 4))
        value.syntax = detour(generator, value.syntax);
    else if (chance(generator, 8)) {
        Syntax *other = build_name(builder, some_variable(generator, variable->shape, true)->name);
        Syntax *condition = base_expression(generator, FORM_BOOL, 0);
        value.syntax = build(builder, SYNTAX_IF, PARTS(condition, value.syntax, other));
    }
    return value;
}

Value value_of_shape(Generator *generator, Shape shape)
{
    uint64_t reached;
    if (shape < FORM_REFS)
        return (Value){base_expression(generator, (Form)shape, 2), shape, NULL};
    if (shape == FORM_REFS)
        return (Value){some_bag(generator, &reached), shape, NULL};
    if (is_data(shape))
        return data_of_shape(generator, shape);
    const Variable *variable = some_variable(generator, shape, true);
    return variable ? value_of_variable(generator, variable) : (Value){0};
}

Value some_value(Generator *generator)
{
    static const Form COMMON[] = {FORM_BOOL, FORM_BOOL,  FORM_BOOL,   FORM_BOOL, FORM_INT,
                                  FORM_INT,  FORM_LABEL, FORM_STRING, FORM_UNIT, FORM_REFS};
    Value data =
        generator->dialect.data && chance(generator, 35) ? some_data(generator) : (Value){0};
    if (data.syntax && can_be_wrapped(data.shape))
        return data;
    const Variable *variable = &generator->variables[pick(generator, generator->variable_count)];
    if (variable->shape > FORM_REFS && can_be_wrapped(variable->shape) && chance(generator, 45))
        return value_of_variable(generator, variable);
    return value_of_shape(generator, COMMON[pick(generator, COUNT_OF(COMMON))]);
}

Syntax *some_bag(Generator *generator, uint64_t *reached)
{
    Builder *builder = &generator->builder;
    const Variable *bag = chance(generator, 10) ? some_variable(generator, FORM_REFS, true) : NULL;
    *reached = 0;
    if (bag)
        return build_name(builder, bag->name);
    size_t first = builder->pending.count;
    for (size_t i = 0; i < generator->variable_count; i++) {
        const Variable *variable = &generator->variables[i];
        Form form = form_of(variable->shape);
        /* In a bag, a function's parameter is taken for a reference; only data has functions. */
        bool fits = form == FORM_REF_FS || (form == FORM_MVAR && !generator->dialect.data);
        if (!fits || chance(generator, 55))
            continue;
        build_add(builder, build_name(builder, variable->name));
        for (const Guess *cell = variable->guess; cell && cell->bit & ~*reached;) {
            *reached |= cell->bit;
            cell = label_flows(generator->lattice, cell->label, generator->current) ? cell->content
                                                                                    : NULL;
        }
    }
    return build_close(builder, SYNTAX_BAG, first);
}

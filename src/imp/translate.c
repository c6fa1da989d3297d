/* From .imp to .lio. Each new node has the place of the statement or variable that it is for, so
 * traces and stops point at the lines that the author wrote. */
#include "imp/imp.h"
#include "syntax/builder.h"

/* What the translation calls a variable's value and its label, once it has read them. */
typedef struct {
    Symbol *value, *label;
    size_t last_read_by; /* the number of an expression */
} Names;

typedef struct {
    Builder builder;
    Names *names; /* by variable */
    Symbol *pc, *stored_label, *stored_value, *loop;
    size_t expressions;
    VECTOR(const Syntax *) reads; /* the variables of the latest expression, each once */
} Translation;

static void translate_statement(Translation *translation, const Syntax *statement);

static Names *names_of(const Translation *translation, const Syntax *variable)
{
    return &translation->names[variable->binder->index];
}

static bool is_input(const Syntax *variable)
{
    return variable->binder->kind == BINDER_INPUT;
}

static Syntax *copy_over_values(Translation *translation, const Syntax *node)
{
    Builder *builder = &translation->builder;
    size_t first = builder->pending.count;
    for (size_t i = 0; i < node->count; i++)
        build_add(builder, copy_over_values(translation, node->parts[i]));
    Syntax *copy = build_like(builder, node, first);
    if (copy && imp_is_variable(node)) {
        Names *names = names_of(translation, node);
        if (names->last_read_by != translation->expressions)
            (void)vector_push(builder->arena->memory, &translation->reads, node);
        names->last_read_by = translation->expressions;
        copy->name = names->value;
    } else if (copy && node->kind == SYNTAX_NAME) {
        copy->qualified = node->name->binder != node->name->standard;
    }
    return copy;
}

/* A pure term, which `add_reads` must go before. */
static Syntax *translate_expression(Translation *translation, const Syntax *expression)
{
    translation->expressions++;
    translation->reads.count = 0;
    return copy_over_values(translation, expression);
}

static void add_reads(Translation *translation)
{
    Builder *builder = &translation->builder;
    Span outer = builder->span;
    for (size_t i = 0; i < translation->reads.count; i++) {
        const Syntax *variable = translation->reads.items[i];
        builder->span = variable->span;
        Syntax *read = build_call(builder, is_input(variable) ? "unlabel" : "readRef",
                                  PARTS(build_copy(builder, variable)));
        build_add(builder, build_draw(builder, names_of(translation, variable)->value, read));
    }
    builder->span = outer;
}

/* `function argument $ do …`, of the statements from `first` on. */
static Syntax *close_under(Builder *builder, const char *function, Syntax *argument, size_t first)
{
    Syntax *body = build_close_do(builder, first);
    return build_infix(builder, build_call(builder, function, &argument, 1), "$", body);
}

static Syntax *close_under_top(Builder *builder, size_t first)
{
    return close_under(builder, "toLabeled", build_label(builder, builder->lattice->top), first);
}

/* The join of the labels of what is read, found without reading it. */
static void add_stored_label(Translation *translation)
{
    Builder *builder = &translation->builder;
    for (size_t i = 0; i < translation->reads.count; i++) {
        const Syntax *variable = translation->reads.items[i];
        if (!is_input(variable))
            build_add(builder, build_draw(builder, names_of(translation, variable)->label,
                                          build_call(builder, "labelOfFS",
                                                     PARTS(build_copy(builder, variable)))));
    }
    size_t first = builder->pending.count;
    build_add(builder, build_name(builder, translation->pc));
    for (size_t i = 0; i < translation->reads.count; i++) {
        const Syntax *variable = translation->reads.items[i];
        build_add(builder, build_standard(builder, "lub"));
        build_add(builder,
                  is_input(variable)
                      ? build_call(builder, "labelOf", PARTS(build_copy(builder, variable)))
                      : build_name(builder, names_of(translation, variable)->label));
    }
    Syntax *join = build_close(builder, SYNTAX_OPERATION, first);
    build_add(builder, build(builder, SYNTAX_BLOCK,
                             PARTS(build_named(builder, SYNTAX_DEFINITION,
                                               translation->stored_label, &join, 1))));
}

/* In a public context, a target takes the label of what it stores. One that is read too can only
 * rise; any other is downgraded first, which destroys only what is about to be overwritten. */
static void add_relabeling(Translation *translation, const Syntax *assignment)
{
    Builder *builder = &translation->builder;
    build_add(builder, build_draw(builder, translation->pc, build_standard(builder, "getLabel")));
    size_t first = builder->pending.count;
    bool reads = translation->reads.count > 0;
    Symbol *label = reads ? translation->stored_label : translation->pc;
    if (reads)
        add_stored_label(translation);
    for (size_t i = 0; i + 1 < assignment->count; i++) {
        const Syntax *target = assignment->parts[i];
        if (names_of(translation, target)->last_read_by != translation->expressions)
            build_add(builder,
                      build_call(builder, "downgrade",
                                 PARTS(build_copy(builder, target), build_name(builder, label))));
        if (reads)
            build_add(builder,
                      build_call(builder, "upgrade",
                                 PARTS(build_copy(builder, target), build_name(builder, label))));
    }
    Syntax *is_public = build_infix(builder, build_name(builder, translation->pc),
                                    "==", build_label(builder, builder->lattice->public_label));
    build_add(builder, close_under(builder, "when", is_public, first));
}

static void translate_assignment(Translation *translation, const Syntax *assignment)
{
    Builder *builder = &translation->builder;
    Syntax *value = translate_expression(translation, syntax_last(assignment));
    add_relabeling(translation, assignment);
    size_t first = builder->pending.count;
    add_reads(translation);
    bool constant = syntax_last(assignment)->kind == SYNTAX_LITERAL;
    if (!constant)
        build_add(builder,
                  build_draw(builder, translation->stored_value,
                             build_infix(builder, build_standard(builder, "return"), "$!", value)));
    for (size_t i = 0; i + 1 < assignment->count; i++) {
        Syntax *stored = constant ? build_copy(builder, syntax_last(assignment))
                                  : build_name(builder, translation->stored_value);
        build_add(builder, build_call(builder, "writeRef",
                                      PARTS(build_copy(builder, assignment->parts[i]), stored)));
    }
    if (!constant)
        build_add(builder, close_under_top(builder, first));
}

/* The block's statements, as one action of type LIO (). */
static Syntax *translate_body(Translation *translation, const Syntax *body)
{
    Builder *builder = &translation->builder;
    size_t first = builder->pending.count;
    if (body)
        translate_statement(translation, body);
    const Syntax *last = builder->pending.count > first ? vector_last(&builder->pending) : NULL;
    if (last && last->kind == SYNTAX_OPERATION)
        build_add(builder, build_return_unit(builder));
    return build_close_do(builder, first);
}

static Syntax *translate_branch(Translation *translation, const Syntax *branch)
{
    Builder *builder = &translation->builder;
    size_t first = builder->pending.count;
    Syntax *condition = translate_expression(translation, branch->parts[0]);
    add_reads(translation);
    Syntax *yes = translate_body(translation, branch->parts[1]);
    Syntax *no = translate_body(translation, branch->count > 2 ? branch->parts[2] : NULL);
    build_add(builder, build(builder, SYNTAX_IF, PARTS(condition, yes, no)));
    return close_under_top(builder, first);
}

static Syntax *translate_loop(Translation *translation, const Syntax *loop)
{
    Builder *builder = &translation->builder;
    size_t first = builder->pending.count;
    Syntax *condition = translate_expression(translation, loop->parts[0]);
    add_reads(translation);
    size_t body = builder->pending.count;
    translate_statement(translation, loop->parts[1]);
    build_add(builder, build_name(builder, translation->loop));
    build_add(builder, close_under(builder, "when", condition, body));
    Syntax *round = build_close_do(builder, first);
    build_add(builder,
              build(builder, SYNTAX_BLOCK,
                    PARTS(build_named(builder, SYNTAX_DEFINITION, translation->loop, &round, 1))));
    build_add(builder, build_name(builder, translation->loop));
    return close_under_top(builder, first);
}

static Syntax *translate_confinement(Translation *translation, const Syntax *statement)
{
    Builder *builder = &translation->builder;
    size_t first = builder->pending.count;
    for (size_t i = 0; i + 1 < statement->count; i++)
        build_add(builder, build_copy(builder, statement->parts[i]));
    Syntax *bag = build_close(builder, SYNTAX_BAG, first);
    translate_statement(translation, syntax_last(statement));
    return close_under(builder, "withRefs", bag, first);
}

/* Adds any number of statements to the `do` that is being built. */
static void translate_statement(Translation *translation, const Syntax *statement)
{
    Builder *builder = &translation->builder;
    Span outer = builder->span;
    builder->span = statement->span;
    switch (statement->kind) {
    case SYNTAX_BLOCK:
        for (size_t i = 0; i < statement->count; i++)
            translate_statement(translation, statement->parts[i]);
        break;
    case SYNTAX_ASSIGN:
        translate_assignment(translation, statement);
        break;
    case SYNTAX_BRANCH:
        build_add(builder, translate_branch(translation, statement));
        break;
    case SYNTAX_WHILE:
        build_add(builder, translate_loop(translation, statement));
        break;
    case SYNTAX_CONFINE:
        build_add(builder, translate_confinement(translation, statement));
        break;
    case SYNTAX_UPGRADE:
    case SYNTAX_DOWNGRADE:
        build_add(builder,
                  build_call(builder, statement->kind == SYNTAX_UPGRADE ? "upgrade" : "downgrade",
                             PARTS(build_copy(builder, statement->parts[0]),
                                   build_copy(builder, statement->parts[1]))));
        break;
    case SYNTAX_OUTPUT: {
        /* It needs no toLabeled: if its reads raise the label, it stops. */
        Syntax *value = translate_expression(translation, statement->parts[0]);
        add_reads(translation);
        build_add(builder, build_call(builder, "output", &value, 1));
        break;
    }
    default:
        break; /* skip, and inputs */
    }
    builder->span = outer;
}

static void name_things(Translation *translation, const Syntax *variables)
{
    Symbols *symbols = translation->builder.symbols;
    Buffer stem = buffer_new(translation->builder.arena->memory);
    for (size_t i = 0; i < variables->count; i++) {
        const char *name = variables->parts[i]->name->text;
        buffer_format(buffer_clear(&stem), "%s_label", name);
        translation->names[i].value = symbol_fresh(symbols, name);
        translation->names[i].label = symbol_fresh(symbols, buffer_text(&stem));
    }
    buffer_free(&stem);
    translation->pc = symbol_fresh(symbols, "pc");
    translation->stored_label = symbol_fresh(symbols, "level");
    translation->stored_value = symbol_fresh(symbols, "value");
    translation->loop = symbol_fresh(symbols, "loop");
}

static Syntax *translate_main(Translation *translation, const Program *program)
{
    Builder *builder = &translation->builder;
    size_t first = builder->pending.count;
    for (size_t i = 0; i < program->variables->count; i++) {
        const Syntax *variable = program->variables->parts[i];
        if (is_input(variable))
            continue;
        builder->span = variable->span;
        Syntax *start = build_literal(builder, imp_type_of(variable->binder), 0);
        build_add(builder,
                  build_draw(builder, variable->name,
                             build_call(builder, "newRef",
                                        PARTS(build_label(builder, builder->lattice->public_label),
                                              start))));
    }
    translate_statement(translation, program->statements);
    builder->span = syntax_last(program->statements)->span;
    build_add(builder, build_return_unit(builder));
    return build_named(builder, SYNTAX_DEFINITION, symbol_named(builder->symbols, "main"),
                       (Syntax *[]){build_close_do(builder, first)}, 1);
}

Syntax *imp_translate(Program *program)
{
    const Syntax *variables = program->variables;
    Translation translation = {
        .builder = program_builder(program),
        .names = arena_allocate(&program->arena, variables->count * sizeof(Names))};
    Builder *builder = &translation.builder;
    if (!translation.names)
        return NULL;
    name_things(&translation, variables);
    for (size_t i = 0; i < variables->count; i++)
        if (is_input(variables->parts[i]))
            build_add(builder, build_copy(builder, variables->parts[i]));
    build_add(builder, translate_main(&translation, program));
    Syntax *block = build_close(builder, SYNTAX_BLOCK, 0);
    vector_free(program->memory, &builder->pending);
    vector_free(program->memory, &translation.reads);
    return block;
}

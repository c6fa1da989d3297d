/* The patterns of generated programs, and the statements that take data apart with them. */
#include "leaks/fuzz/generator.h"

enum { DEEPEST_PATTERN = 3 };

/* --- Patterns: each declares its variables, which the caller takes out of scope --- */

/* What a pattern is for. */
typedef struct {
    Shape shape;
    Guess *guess;
    int depth;
    bool should_match; /* nothing would catch its failure, so that is made rare */
} Subject;

static Syntax *some_pattern(Generator *generator, Subject subject);

static Subject subject_of(Value value, bool should_match)
{
    return (Subject){value.shape, value.guess, DEEPEST_PATTERN, should_match};
}

static Subject part_of(Subject whole, Shape shape)
{
    return (Subject){shape, shape == FORM_BOOL ? NULL : whole.guess, whole.depth - 1,
                     whole.should_match};
}

static Syntax *wildcard(Generator *generator)
{
    return build(&generator->builder, SYNTAX_PARAMETER, NULL, 0);
}

static Syntax *variable_pattern(Generator *generator, Subject subject)
{
    const Variable *variable = declare_variable(generator, subject.shape, subject.guess);
    return variable ? build_named(&generator->builder, SYNTAX_PARAMETER, variable->name, NULL, 0)
                    : wildcard(generator);
}

static Syntax *literal_pattern(Generator *generator, Subject subject)
{
    Builder *builder = &generator->builder;
    if (subject.shape != FORM_STRING || chance(generator, 50))
        return base_constant(generator, (Form)subject.shape);
    Syntax *first = build_literal(builder, LITERAL_CHAR, chance(generator, 50) ? 'a' : 'b');
    return build_infix(builder, first, ":", variable_pattern(generator, subject));
}

static Syntax *empty_pattern(Generator *generator, Form form)
{
    return form == FORM_LIST
               ? build(&generator->builder, SYNTAX_LIST, NULL, 0)
               : constructed(generator, form == FORM_MAYBE ? "Nothing" : "End", NULL, 0);
}

static Syntax *constructor_pattern(Generator *generator, Subject subject)
{
    Builder *builder = &generator->builder;
    Form form = form_of(subject.shape);
    bool daring = !subject.should_match && chance(generator, 30);
    if (daring && form != FORM_TUPLE && form != FORM_BOX && chance(generator, 60))
        return empty_pattern(generator, form);
    Subject element = part_of(subject, content_of(subject.shape)), rest = subject;
    rest.depth = subject.should_match ? 0 : subject.depth - 2;
    Syntax *first = some_pattern(generator, element);
    if (form == FORM_MAYBE)
        return constructed(generator, "Just", &first, 1);
    if (form == FORM_LIST)
        return daring ? build(builder, SYNTAX_LIST, &first, 1)
                      : build_infix(builder, first, ":", some_pattern(generator, rest));
    if (form == FORM_CHAIN)
        return constructed(generator, "Link", PARTS(first, some_pattern(generator, rest)));
    if (form == FORM_BOX && chance(generator, 40))
        return build(
            builder, SYNTAX_RECORD,
            PARTS(constructed(generator, "Box", NULL, 0), record_field(generator, "item", first)));
    Syntax *flag = some_pattern(generator, part_of(subject, FORM_BOOL));
    return form == FORM_BOX
               ? constructed(generator, "Box", PARTS(first, flag))
               : build(builder, SYNTAX_TUPLE, PARTS(first, flag, some_pattern(generator, element)));
}

static Syntax *some_pattern(Generator *generator, Subject subject)
{
    Builder *builder = &generator->builder;
    if (subject.shape < FORM_REFS && !subject.should_match && chance(generator, 35))
        return literal_pattern(generator, subject);
    if (!is_data(subject.shape) || subject.depth <= 0)
        return chance(generator, 80) ? variable_pattern(generator, subject) : wildcard(generator);
    Syntax *whole = chance(generator, 10) ? variable_pattern(generator, subject) : NULL;
    Syntax *pattern = constructor_pattern(generator, subject);
    if (whole && whole->name)
        return build(builder, SYNTAX_AS, PARTS(whole, pattern));
    return subject.should_match && chance(generator, 5) ? build(builder, SYNTAX_LAZY, &pattern, 1)
                                                        : pattern;
}

/* --- Clauses --- */

/* What the clauses of a match give: actions, or terms of a base form. */
typedef struct {
    Form form;
    int depth;
} Yield;

static const Yield ACTIONS = {FORM_ACTION, 0};

static Syntax *some_body(Generator *generator, Yield yield)
{
    return yield.form == FORM_ACTION ? some_block(generator, NULL)
                                     : base_expression(generator, yield.form, yield.depth);
}

static void add_qualifiers(Generator *generator)
{
    Builder *builder = &generator->builder;
    bool draws = chance(generator, 25);
    if (draws) {
        Value data = some_data(generator);
        Syntax *pattern = some_pattern(generator, subject_of(data, false));
        build_add(builder, build(builder, SYNTAX_DRAW, PARTS(pattern, data.syntax)));
    }
    if (!draws || chance(generator, 30))
        build_add(builder, base_expression(generator, FORM_BOOL, 0));
}

static Syntax *some_guards(Generator *generator, Yield yield)
{
    Builder *builder = &generator->builder;
    size_t first_guard = builder->pending.count, variables = generator->variable_count;
    for (size_t i = 0, count = 1 + chance(generator, 40); i < count; i++) {
        size_t first = builder->pending.count;
        if (i && chance(generator, 50))
            build_add(builder, build_standard(builder, "otherwise"));
        else
            add_qualifiers(generator);
        build_add(builder, some_body(generator, yield));
        build_add(builder, build_close(builder, SYNTAX_GUARD, first));
        generator->variable_count = variables;
    }
    return build_close(builder, SYNTAX_GUARDS, first_guard);
}

/* Now and then no clause catches all, and the match may fail. */
static void add_clauses(Generator *generator, Value data, Yield yield)
{
    Builder *builder = &generator->builder;
    size_t variables = generator->variable_count;
    for (size_t count = 1 + chance(generator, 35); count; count--) {
        Syntax *pattern = some_pattern(generator, subject_of(data, false));
        Syntax *body =
            chance(generator, 30) ? some_guards(generator, yield) : some_body(generator, yield);
        build_add(builder, build(builder, SYNTAX_CLAUSE, PARTS(pattern, body)));
        generator->variable_count = variables;
    }
    if (chance(generator, 4))
        return;
    Syntax *fallback = yield.form == FORM_ACTION && chance(generator, 70)
                           ? build_return_unit(builder)
                           : some_body(generator, yield);
    build_add(builder, build(builder, SYNTAX_CLAUSE, PARTS(wildcard(generator), fallback)));
}

static Syntax *some_case(Generator *generator, Yield yield)
{
    Builder *builder = &generator->builder;
    Value data = some_data(generator);
    size_t first = builder->pending.count;
    build_add(builder, data.syntax);
    add_clauses(generator, data, yield);
    return build_close(builder, SYNTAX_CASE, first);
}

Syntax *case_giving(Generator *generator, Form form, int depth)
{
    return some_case(generator, (Yield){form, depth});
}

/* `let go … in go argument`, with the clauses from `first` on. */
static Syntax *close_function(Generator *generator, size_t first, Syntax *argument)
{
    Builder *builder = &generator->builder;
    Symbol *name = symbol_named(builder->symbols, "go");
    Syntax *clauses = build_close(builder, SYNTAX_CLAUSES, first);
    if (clauses)
        clauses->name = name;
    Syntax *definition = build_named(builder, SYNTAX_DEFINITION, name, &clauses, 1);
    return build(builder, SYNTAX_LET,
                 PARTS(build(builder, SYNTAX_BLOCK, &definition, 1),
                       constructed(generator, "go", &argument, 1)));
}

/* --- Statements --- */

static void add_case(Generator *generator)
{
    build_add(&generator->builder, some_case(generator, ACTIONS));
}

static void add_function(Generator *generator)
{
    Value data = some_data(generator);
    size_t first = generator->builder.pending.count;
    add_clauses(generator, data, ACTIONS);
    build_add(&generator->builder, close_function(generator, first, data.syntax));
}

static Value some_list(Generator *generator)
{
    const Variable *list =
        chance(generator, 70) ? some_variable(generator, FORM_LIST, false) : NULL;
    Shape element = generator->variables[pick(generator, generator->variable_count)].shape;
    return data_of_shape(
        generator, list ? list->shape
                        : shape_around(FORM_LIST, can_be_wrapped(element) ? element : FORM_BOOL));
}

static Syntax *recursion_over(Generator *generator, Value list, Syntax *element, Syntax *body)
{
    Builder *builder = &generator->builder;
    Symbol *rest = symbol_named(builder->symbols, "rest");
    size_t first = builder->pending.count;
    build_add(builder,
              build(builder, SYNTAX_CLAUSE,
                    PARTS(empty_pattern(generator, FORM_LIST), build_return_unit(builder))));
    Syntax *pattern =
        build_infix(builder, element, ":", build_named(builder, SYNTAX_PARAMETER, rest, NULL, 0));
    Syntax *again = constructed(generator, "go", PARTS(build_name(builder, rest)));
    build_add(builder, build(builder, SYNTAX_CLAUSE,
                             PARTS(pattern, build_infix(builder, body, ">>", again))));
    return close_function(generator, first, list.syntax);
}

static void add_loop(Generator *generator)
{
    Builder *builder = &generator->builder;
    size_t variables = generator->variable_count, style = pick(generator, 3);
    Value list = some_list(generator);
    Syntax *element =
        some_pattern(generator, part_of(subject_of(list, style != 0), content_of(list.shape)));
    Syntax *body = some_block(generator, NULL), *loop;
    if (style == 0)
        loop =
            build_call(builder, "sequence_",
                       PARTS(build(builder, SYNTAX_COMPREHENSION,
                                   PARTS(build(builder, SYNTAX_DRAW, PARTS(element, list.syntax)),
                                         base_expression(generator, FORM_BOOL, 0), body))));
    else if (style == 1)
        loop = build_call(builder, "forM_",
                          PARTS(list.syntax, build(builder, SYNTAX_LAMBDA, PARTS(element, body))));
    else
        loop = recursion_over(generator, list, element, body);
    build_add(builder, loop);
    generator->variable_count = variables;
}

static void add_reads(Generator *generator)
{
    Builder *builder = &generator->builder;
    Value list = some_list(generator);
    Shape element = content_of(list.shape);
    if (!is_container(element) || !list.guess || !may_read(generator, list.guess->label))
        return;
    guess_raise(generator, list.guess->label);
    add_draw(generator,
             build_call(builder, "mapM",
                        PARTS(build_standard(builder, reader_of(form_of(element))), list.syntax)),
             shape_around(FORM_LIST, content_of(element)), list.guess->content);
}

/* With a use of its last variable before it, the block is out of order. */
static void add_pattern_binding(Generator *generator)
{
    Builder *builder = &generator->builder;
    size_t first = builder->pending.count, variables = generator->variable_count;
    Value data = some_data(generator);
    Syntax *pattern = some_pattern(generator, subject_of(data, true));
    const Variable *last = &generator->variables[generator->variable_count - 1];
    const Variable *alias = generator->variable_count > variables && chance(generator, 30)
                                ? declare_variable(generator, last->shape, last->guess)
                                : NULL;
    if (alias)
        build_add(builder, build_named(builder, SYNTAX_DEFINITION, alias->name,
                                       PARTS(build_name(builder, last->name))));
    build_add(builder, build(builder, SYNTAX_PATTERN_BINDING, PARTS(pattern, data.syntax)));
    build_add(builder, build_close(builder, SYNTAX_BLOCK, first));
}

static void add_pattern_draw(Generator *generator)
{
    Builder *builder = &generator->builder;
    Value data = some_data(generator);
    Syntax *pattern = some_pattern(generator, subject_of(data, true));
    build_add(builder, build(builder, SYNTAX_DRAW,
                             PARTS(pattern, build_call(builder, "return", &data.syntax, 1))));
}

static void fill_with_secret_match(Generator *generator)
{
    add_read_of(generator, &generator->variables[pick(generator, generator->input_count)]);
    add_data_statement(generator);
    add_statements(generator, pick(generator, 2));
}

static void add_secret_match(Generator *generator)
{
    add_isolated(generator, fill_with_secret_match);
}

void add_data_statement(Generator *generator)
{
    enum { FLAT = 4 }; /* these hold no block */
    static void (*const STATEMENTS[])(Generator *) = {
        add_pattern_binding, add_pattern_draw, add_reads,       add_output_of_data, add_case,
        add_function,        add_loop,         add_secret_match};
    bool may_nest = generator->depth < DEEPEST_BLOCK;
    STATEMENTS[pick(generator, may_nest ? COUNT_OF(STATEMENTS) : FLAT)](generator);
}

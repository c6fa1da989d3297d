/* The statements of generated programs. Each `add_` function may decline, and add nothing. */
#include "leaks/fuzz/generator.h"

#include <stdio.h>

enum { MOST_LABELS = 24, MOST_RECKLESSNESS = 40 };

/* --- Statements --- */

const Variable *declare_variable(Generator *generator, Shape shape, Guess *guess)
{
    bool needs_guess = is_container(shape) || form_of(shape) >= FORM_MVAR;
    if (generator->variable_count == MOST_VARIABLES || (needs_guess && !guess))
        return NULL;
    Variable *variable = &generator->variables[generator->variable_count];
    *variable =
        (Variable){generator->names[form_of(shape)][generator->variable_count], shape, guess};
    generator->variable_count++;
    return variable;
}

const Variable *add_draw(Generator *generator, Syntax *action, Shape shape, Guess *guess)
{
    const Variable *variable = declare_variable(generator, shape, guess);
    build_add(&generator->builder,
              variable ? build_draw(&generator->builder, variable->name, action) : action);
    return variable;
}

const Variable *add_container(Generator *generator, Form form, Label label, Value content)
{
    const char *maker = form == FORM_LABELED  ? "label"
                        : form == FORM_REF_FI ? "newRefFI"
                                              : "newRef";
    Syntax *action = build_call(&generator->builder, maker,
                                PARTS(label_expression(generator, label), content.syntax));
    return add_draw(generator, action, shape_around(form, content.shape),
                    new_guess(generator, form, label, content.guess));
}

static void add_new(Generator *generator, Form form)
{
    Label label = label_for_new_thing(generator);
    add_container(generator, form, label, some_value(generator));
}

void add_read_of(Generator *generator, const Variable *source)
{
    Form form = form_of(source->shape);
    Guess *content = source->guess->content;
    guess_raise(generator, source->guess->label);
    generator->scope |= content && form == FORM_REF_FS ? content->bit : 0;
    add_draw(generator,
             build_call(&generator->builder, reader_of(form), PARTS(named(generator, source))),
             content_of(source->shape), content);
}

static void add_read(Generator *generator, Form form)
{
    const Variable *source = some_container(generator, form);
    if (source && may_read(generator, source->guess->label))
        add_read_of(generator, source);
}

static void write_to(Generator *generator, const Variable *target)
{
    Builder *builder = &generator->builder;
    Value value = value_of_shape(generator, content_of(target->shape));
    const char *writer = form_of(target->shape) == FORM_REF_FI ? "writeRefFI" : "writeRef";
    if (!value.syntax)
        return;
    target->guess->content = value.guess;
    if (value.shape < FORM_REFS && chance(generator, 10))
        build_add(builder,
                  build_infix(builder, build_call(builder, writer, PARTS(named(generator, target))),
                              "$!", value.syntax));
    else
        add_call(generator, writer, PARTS(named(generator, target), value.syntax));
}

static void add_write(Generator *generator, Form form)
{
    const Variable *target = some_container(generator, form);
    if (target && dares(generator, flows(generator, generator->current, target->guess->label)))
        write_to(generator, target);
}

static void add_copy(Generator *generator, Form form)
{
    const Variable *source = some_variable(generator, form, false);
    const Variable *target = source ? some_variable(generator, source->shape, true) : NULL;
    if (!target ||
        !dares(generator,
               flows(generator, joined(generator, source->guess->label, generator->current),
                     target->guess->label)))
        return;
    target->guess->content = source->guess->content;
    add_call(generator, "copyRef", PARTS(named(generator, source), named(generator, target)));
}

static void add_label_query(Generator *generator, Form form)
{
    Builder *builder = &generator->builder;
    const Variable *cell = chance(generator, 70) ? some_container(generator, form) : NULL;
    add_draw(generator,
             cell ? build_call(builder, "labelOfFS", PARTS(named(generator, cell)))
                  : build_standard(builder, "getLabel"),
             FORM_LABEL, NULL);
}

static void add_relabel(Generator *generator, Form form)
{
    const Variable *cell = some_container(generator, form);
    if (!cell ||
        !dares(generator, flows(generator, generator->current, cell->guess->label_on_label)))
        return;
    Guess *guess = cell->guess;
    Label label = some_label(generator);
    bool up = chance(generator, 60);
    add_call(generator, up ? "upgrade" : "downgrade",
             PARTS(named(generator, cell), label_expression(generator, label)));
    guess->label = up ? joined(generator, guess->label, label)
                      : joined(generator, guess->label_on_label,
                               label_meet(generator->lattice, guess->label, label));
    if (!up && chance(generator, 85))
        write_to(generator, cell);
}

static void add_upgrade_store(Generator *generator, Form form)
{
    Label label = some_label(generator);
    if (generator->dialect.embeddable || !some_variable(generator, form, false))
        return;
    guess_upgrade_store(generator, label);
    add_call(generator, "upgradeStore", PARTS(label_expression(generator, label)));
}

static void add_output(Generator *generator, Form form)
{
    Label label = label_for_new_thing(generator);
    Syntax *value = base_expression(
        generator, chance(generator, 60) ? form : (Form)pick(generator, FORM_REFS), 2);
    if (label == generator->lattice->public_label)
        add_call(generator, "output", &value, 1);
    else
        add_call(generator, "outputAt", PARTS(label_expression(generator, label), value));
}

/* --- Blocks --- */

typedef struct {
    size_t first_statement, first_variable;
} Block;

static Block open_block(Generator *generator)
{
    generator->depth++;
    return (Block){generator->builder.pending.count, generator->variable_count};
}

/* NULL returns (). */
static Syntax *close_returning(Generator *generator, Block block, Syntax *result)
{
    Builder *builder = &generator->builder;
    build_add(builder,
              result ? build_call(builder, "return", &result, 1) : build_return_unit(builder));
    generator->variable_count = block.first_variable;
    generator->depth--;
    return build_close_do(builder, block.first_statement);
}

static Syntax *close_block(Generator *generator, Block block, Value *result)
{
    if (result)
        *result = some_value(generator);
    return close_returning(generator, block, result ? result->syntax : NULL);
}

Syntax *some_block(Generator *generator, Value *result)
{
    Block block = open_block(generator);
    add_statements(generator, 1 + pick(generator, 3));
    return close_block(generator, block, result);
}

Syntax *filled_block(Generator *generator, Fill fill, Value *result)
{
    Block block = open_block(generator);
    fill(generator);
    return close_block(generator, block, result);
}

static void add_branch(Generator *generator, Form form)
{
    Builder *builder = &generator->builder;
    Syntax *condition = base_expression(generator, form, 1);
    Syntax *yes = some_block(generator, NULL);
    if (chance(generator, 70))
        add_call(generator, chance(generator, 70) ? "when" : "unless", PARTS(condition, yes));
    else
        build_add(builder,
                  build(builder, SYNTAX_IF, PARTS(condition, yes, some_block(generator, NULL))));
}

void add_isolated(Generator *generator, Fill fill)
{
    Builder *builder = &generator->builder;
    bool concurrent = generator->dialect.concurrent;
    Value result;
    Surroundings outside = enter_isolation(generator);
    Syntax *body = filled_block(generator, fill, concurrent ? NULL : &result);
    Label label = chance(generator, 80) && !dares(generator, false)
                      ? generator->current
                      : label_for_new_thing(generator);
    leave_isolation(generator, outside);
    if (!concurrent) {
        Syntax *action = build_infix(
            builder, build_call(builder, "toLabeled", PARTS(label_expression(generator, label))),
            "$", body);
        add_draw(generator, action, shape_around(FORM_LABELED, result.shape),
                 new_guess(generator, FORM_LABELED, label, result.guess));
        return;
    }
    build_add(builder, build_infix(builder, build_standard(builder, "forkLIO"), "$", body));
    if (chance(generator, 60))
        add_call(generator, "delay",
                 PARTS(build_literal(builder, LITERAL_INT, (int64_t)pick(generator, 5))));
}

static void fill_with_secret_work(Generator *generator)
{
    static const Form SOURCES[] = {FORM_LABELED, FORM_LABELED, FORM_REF_FS, FORM_REF_FS,
                                   FORM_REF_FI};
    if (chance(generator, 50)) {
        add_read_of(generator, &generator->variables[pick(generator, generator->input_count)]);
        if (chance(generator, 60))
            add_branch(generator, FORM_BOOL);
        else
            add_write(generator, chance(generator, 50) ? FORM_REF_FI : FORM_REF_FS);
    } else {
        add_read(generator, SOURCES[pick(generator, COUNT_OF(SOURCES))]);
    }
    add_statements(generator, pick(generator, 3));
}

static void add_secret_work(Generator *generator, Form form)
{
    (void)form;
    add_isolated(generator, fill_with_secret_work);
}

static void add_scope(Generator *generator, Form form)
{
    Builder *builder = &generator->builder;
    uint64_t reached, outer = generator->scope;
    bool confined = generator->confined;
    if (!some_variable(generator, form, false))
        return;
    Syntax *bag = some_bag(generator, &reached);
    generator->scope = reached &= confined ? outer : UINT64_MAX;
    generator->confined = true;
    /* A scope matters most to what is read and upgraded inside it. */
    Block block = open_block(generator);
    if (chance(generator, 40))
        add_secret_work(generator, FORM_UNIT);
    add_statements(generator, pick(generator, 3));
    if (chance(generator, 30))
        add_upgrade_store(generator, form);
    Value result;
    Syntax *body = close_block(generator, block, &result);
    if (chance(generator, 10)) {
        uint64_t unused;
        body = build_infix(builder,
                           build_call(builder, "withRefs", PARTS(some_bag(generator, &unused))),
                           "$", body);
    }
    generator->scope = outer | (generator->scope & ~reached);
    generator->confined = confined;
    add_draw(generator, build_infix(builder, build_call(builder, "withRefs", &bag, 1), "$", body),
             result.shape, result.guess);
}

/* An action is a value too: it can be named, stored, and run later, at another label. */
static void add_let(Generator *generator, Form form)
{
    Builder *builder = &generator->builder;
    Label before = generator->current;
    Value value = chance(generator, 50) ? some_value(generator)
                                        : (Value){some_block(generator, NULL), form, NULL};
    generator->current = before;
    const Variable *variable = declare_variable(generator, value.shape, value.guess);
    if (variable)
        build_add(builder, build(builder, SYNTAX_BLOCK,
                                 PARTS(build_named(builder, SYNTAX_DEFINITION, variable->name,
                                                   &value.syntax, 1))));
}

static void add_stored_action(Generator *generator, Form form)
{
    Builder *builder = &generator->builder;
    const Variable *action = some_variable(generator, form, true);
    if (action && chance(generator, 20))
        build_add(builder,
                  build_infix(builder, named(generator, action), ">>", named(generator, action)));
    else if (action)
        build_add(builder, named(generator, action));
    else if (generator->dialect.concurrent)
        add_call(generator, "delay", PARTS(build_literal(builder, LITERAL_INT, 1)));
}

static const struct {
    void (*add)(Generator *, Form);
    Form form;
    unsigned weight; /* percent */
    bool nests;
} STATEMENTS[] = {
    {add_new, FORM_REF_FS, 8, false},       {add_new, FORM_REF_FI, 4, false},
    {add_new, FORM_LABELED, 3, false},      {add_read, FORM_REF_FS, 8, false},
    {add_read, FORM_REF_FI, 4, false},      {add_read, FORM_LABELED, 6, false},
    {add_write, FORM_REF_FS, 10, false},    {add_write, FORM_REF_FI, 5, false},
    {add_copy, FORM_REF_FI, 5, false},      {add_label_query, FORM_REF_FS, 3, false},
    {add_relabel, FORM_REF_FS, 6, false},   {add_upgrade_store, FORM_REF_FS, 5, false},
    {add_output, FORM_BOOL, 4, false},      {add_stored_action, FORM_ACTION, 2, false},
    {add_let, FORM_ACTION, 2, true},        {add_branch, FORM_BOOL, 4, true},
    {add_secret_work, FORM_UNIT, 13, true}, {add_scope, FORM_REF_FS, 8, true},
};

static void add_paper_statement(Generator *generator)
{
    size_t kind = 0;
    for (size_t roll = pick(generator, 100);
         kind + 1 < COUNT_OF(STATEMENTS) && roll >= STATEMENTS[kind].weight; kind++)
        roll -= STATEMENTS[kind].weight;
    if (!STATEMENTS[kind].nests || generator->depth < DEEPEST_BLOCK)
        STATEMENTS[kind].add(generator, STATEMENTS[kind].form);
}

void add_statements(Generator *generator, size_t count)
{
    size_t end = generator->builder.pending.count + count;
    for (size_t tries = count * TRIES;
         tries && generator->builder.pending.count < end && generator->fuel > 0; tries--) {
        size_t before = generator->builder.pending.count;
        if (generator->dialect.with && chance(generator, generator->extended_percent))
            add_extended_statement(generator);
        else if (generator->dialect.data && chance(generator, 30))
            add_data_statement(generator);
        else
            add_paper_statement(generator);
        generator->fuel -= generator->builder.pending.count > before;
    }
}

/* --- Programs --- */

static void fill_with_secret_choice(Generator *generator)
{
    const Variable *holder = &generator->variables[generator->variable_count - 1];
    Builder *builder = &generator->builder;
    add_read_of(generator, &generator->variables[0]);
    Value other = {named(generator, holder - 1), holder[-1].shape, holder[-1].guess};
    if (is_data(content_of(holder->shape)))
        other = data_around(generator, form_of(content_of(holder->shape)), other);
    Syntax *write = build_call(builder, "writeRef", PARTS(named(generator, holder), other.syntax));
    add_call(generator, "when", PARTS(named(generator, holder + 1), write));
}

/* Rules about nested references matter only once a secret has chosen between public ones, which is
 * too rare a state to wait for. */
static void add_secret_choice(Generator *generator)
{
    Label public_label = generator->current; /* as low as a cell can be */
    const Variable *first =
        add_container(generator, FORM_REF_FS, public_label, value_of_shape(generator, FORM_BOOL));
    add_container(generator, FORM_REF_FS, public_label, value_of_shape(generator, FORM_BOOL));
    Value held = {named(generator, first), first->shape, first->guess};
    if (generator->dialect.data)
        held = data_around(generator, some_data_form(generator), held);
    add_container(generator, FORM_REF_FS,
                  joined(generator, public_label, generator->variables[0].guess->label), held);
    add_isolated(generator, fill_with_secret_choice);
}

static void add_input(Generator *generator)
{
    Builder *builder = &generator->builder;
    Label label = some_label(generator);
    if (!generator->input_count && flows(generator, label, generator->current))
        label = vector_last(&generator->labels); /* the first input is always a secret */
    const Variable *input = declare_variable(generator, shape_around(FORM_LABELED, FORM_BOOL),
                                             new_guess(generator, FORM_LABELED, label, NULL));
    generator->variables[generator->input_count].name =
        generator->input_names[generator->input_count];
    generator->input_count++;
    Syntax *value = build_literal(builder, LITERAL_BOOL, chance(generator, 50));
    build_add(builder, build_named(builder, SYNTAX_INPUT, input->name,
                                   PARTS(build_label(builder, label), value)));
}

bool generate_program(Generator *generator, Program *program, Dialect dialect, uint64_t seed)
{
    Builder *builder = &generator->builder;
    program->sets_start_or_clearance = false;
    program_forget_declarations(program);
    program->auto_upgrade = dialect.auto_upgrade;
    generator->random = (Random){seed};
    generator->dialect = dialect;
    generator->recklessness =
        chance(generator, 50) ? (unsigned)pick(generator, MOST_RECKLESSNESS) : 0;
    generator->fuel = 6 + (int)pick(generator, 14);
    program->start = generator->current = generator->given_start;
    program->clearance = generator->clearance = generator->given_clearance;
    generator->scope = generator->variable_count = generator->input_count = generator->guess_count =
        0;
    generator->forms_built = 0;
    generator->privilege_count = 0;
    do
        add_input(generator);
    while (generator->input_count < MOST_INPUTS && chance(generator, 40));
    start_extensions(generator, program);

    Block block = open_block(generator);
    bool chooses = chance(generator, dialect.with ? 10 : 50);
    if (chooses)
        add_secret_choice(generator);
    /* Several cells of one kind and type, so that there is something to write and copy between. */
    Form form = chance(generator, 50) ? FORM_REF_FS : FORM_REF_FI;
    for (size_t count = chooses ? pick(generator, 2) : 1 + pick(generator, 3); count; count--) {
        Label label = some_label(generator);
        add_container(generator, form, joined(generator, label, generator->current),
                      value_of_shape(generator, FORM_BOOL));
    }
    for (size_t count = writes_with(generator, EXTENSION_SYNC) ? 1 + pick(generator, 2) : 0; count;
         count--)
        add_new_mvar(generator);
    add_statements(generator, (size_t)generator->fuel);
    const Variable *answer = add_last_word(generator);
    Syntax *body = close_returning(
        generator, block, answer ? named(generator, answer) : some_value(generator).syntax);
    add_data_declarations(generator);
    build_add(builder, build_named(builder, SYNTAX_DEFINITION,
                                   symbol_named(builder->symbols, "main"), &body, 1));
    Syntax *declarations = build_close(builder, SYNTAX_BLOCK, 0);
    return declarations && program_complete_unchecked(program, declarations);
}

bool generator_start(Generator *generator, Program *program)
{
    static const char *const PREFIXES[FORM_COUNT] = {"u",   "b",   "n",     "s",  "l",  "bag",
                                                     "act", "v",   "f",     "r",  "xs", "m",
                                                     "t",   "box", "chain", "mv", "job"};
    static const char *const INPUT_NAMES[MOST_INPUTS] = {"secret", "second", "third"};
    *generator = (Generator){.builder = program_builder(program),
                             .lattice = program->lattice,
                             .given_start = program->start,
                             .given_clearance = program->clearance};
    for (size_t i = 0; i < (size_t)FORM_COUNT * MOST_VARIABLES; i++) {
        char name[16];
        snprintf(name, sizeof name, "%s%u", PREFIXES[i / MOST_VARIABLES],
                 (unsigned)(i % MOST_VARIABLES));
        generator->names[i / MOST_VARIABLES][i % MOST_VARIABLES] =
            symbol_named(&program->symbols, name);
    }
    for (size_t i = 0; i < MOST_INPUTS; i++)
        generator->input_names[i] = symbol_named(&program->symbols, INPUT_NAMES[i]);
    labels_sample(generator->lattice, &generator->labels, MOST_LABELS);
    labels_sort(generator->lattice, &generator->labels);
    for (size_t i = 0; i < generator->labels.count; i++)
        if (lattice_allows_privilege(generator->lattice, generator->labels.items[i]))
            (void)vector_push(program->memory, &generator->privilege_labels,
                              generator->labels.items[i]);
    return !program->memory->failure;
}

void generator_free(Generator *generator)
{
    if (!generator->lattice)
        return;
    vector_free(generator->builder.arena->memory, &generator->labels);
    vector_free(generator->builder.arena->memory, &generator->privilege_labels);
    vector_free(generator->builder.arena->memory, &generator->builder.pending);
}

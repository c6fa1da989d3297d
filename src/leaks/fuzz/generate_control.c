/* The exceptions and clearances of generated programs. */
#include "leaks/fuzz/generator.h"

/* --- Exceptions --- */

/* One that nothing catches leaves the rest of its thread untested, so it waits for a block. */
void add_failure(Generator *generator)
{
    Builder *builder = &generator->builder;
    if (generator->depth < 2)
        return;
    Syntax *message = base_expression(generator, FORM_STRING, 2);
    Syntax *failure = chance(generator, 75)   ? build_call(builder, "throwLIO", &message, 1)
                      : chance(generator, 50) ? build_call(builder, "error", &message, 1)
                                              : build_standard(builder, "undefined");
    if (chance(generator, 50))
        add_call(generator, "when", PARTS(base_expression(generator, FORM_BOOL, 0), failure));
    else
        build_add(builder, failure);
}

/* What can be caught can be risked. */
static Syntax *risky_block(Generator *generator)
{
    unsigned recklessness = generator->recklessness;
    generator->recklessness = chance(generator, 50) ? 60 : recklessness;
    bool reads_secret = chance(generator, generator->label_is_restored ? 30 : 8);
    Syntax *body =
        filled_block(generator, reads_secret ? fill_with_secret_branch : fill_with_anything, NULL);
    generator->recklessness = recklessness;
    return body;
}

static Syntax *some_handler(Generator *generator)
{
    Builder *builder = &generator->builder;
    size_t variables = generator->variable_count;
    const Variable *message = declare_variable(generator, FORM_STRING, NULL);
    Syntax *parameter =
        build_named(builder, SYNTAX_PARAMETER, message ? message->name : NULL, NULL, 0);
    Syntax *body =
        message && chance(generator, 30)
            ? build_call(builder, "outputAt",
                         PARTS(build_label(builder, generator->current), named(generator, message)))
        : chance(generator, 50) ? some_block(generator, NULL)
                                : build_return_unit(builder);
    generator->variable_count = variables;
    return build(builder, SYNTAX_LAMBDA, PARTS(parameter, body));
}

void add_catch(Generator *generator)
{
    Syntax *body = risky_block(generator);
    if (chance(generator, 80))
        add_call(generator, "catch", PARTS(body, some_handler(generator)));
    else if (chance(generator, 50))
        add_call(generator, "try", &body, 1);
    else
        add_call(generator, chance(generator, 50) ? "finally" : "onException",
                 PARTS(body, some_block(generator, NULL)));
}

/* --- Clearance --- */

/* The first input stays above the start, and within the clearance. */
void choose_start_and_clearance(Generator *generator, Program *program)
{
    Lattice *lattice = generator->lattice;
    Label secret = generator->variables[0].guess->label, start = some_label(generator);
    if (program->start != lattice->public_label || program->clearance != lattice->top)
        return; /* the user has chosen */
    if (chance(generator, 25) && !flows(generator, secret, start))
        program->start = generator->current = start;
    if (chance(generator, 40))
        program->clearance = generator->clearance =
            joined(generator, joined(generator, secret, program->start), some_label(generator));
}

void add_clearance_change(Generator *generator)
{
    /* For good, it would keep the rest of the program from its secrets. */
    if (generator->depth < 2 && chance(generator, 70))
        return;
    Authority authority = some_authority(generator, 30);
    generator->clearance = label_for_new_thing(generator);
    build_add(&generator->builder,
              call_with(generator, authority, "setClearance", "setClearanceP",
                        PARTS(label_expression(generator, generator->clearance))));
}

void add_clearance_query(Generator *generator)
{
    if (dares(generator, generator->clearance != NO_LABEL))
        add_draw(generator, build_standard(&generator->builder, "getClearance"), FORM_LABEL, NULL);
}

void add_clearance_block(Generator *generator)
{
    Authority authority = some_authority(generator, 30);
    Label outer = generator->clearance;
    generator->clearance = authority.name ? joined(generator, generator->current, authority.label)
                                          : label_for_new_thing(generator);
    Syntax *label = label_expression(generator, generator->clearance);
    Value result;
    Syntax *body = some_block(generator, &result);
    generator->clearance = outer;
    add_draw(generator,
             call_with(generator, authority, "withClearance", "withClearanceP", PARTS(label, body)),
             result.shape, result.guess);
}

void add_label_change(Generator *generator)
{
    static const char *const RAISERS[] = {"setLabel", "setLabel", "taint", "guardWrite"};
    Authority authority = some_authority(generator, 60);
    Label label = label_for_new_thing_with(generator, authority);
    Syntax *term = label_expression(generator, label);
    if (!may_read(generator, label)) {
        add_call(generator, "guardAlloc", &term, 1);
        return;
    }
    build_add(&generator->builder,
              call_with(generator, authority, RAISERS[pick(generator, COUNT_OF(RAISERS))],
                        "setLabelP", &term, 1));
    guess_raise(generator, label);
    generator->current = label;
}

void add_modification(Generator *generator)
{
    const Variable *cell = some_variable(generator, shape_around(FORM_REF_FI, FORM_BOOL), true);
    if (cell && dares(generator, flows(generator, generator->current, cell->guess->label)))
        add_call(generator, "modifyLIORef",
                 PARTS(named(generator, cell), build_standard(&generator->builder, "not")));
}

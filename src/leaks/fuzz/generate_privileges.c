/* The privileges of generated programs, and the statements that use them. */
#include "leaks/fuzz/generator.h"

static const char *const NAMES[MOST_PRIVILEGES] = {"key", "badge"};

static bool keeps_the_secret(const Generator *generator)
{
    Label label = generator->variables[0].guess->label;
    for (Label before = NO_LABEL; before != label;) {
        before = label;
        for (size_t i = 0; i < generator->privilege_count; i++)
            label = label_downgrade(generator->lattice, generator->privileges[i], label);
    }
    return !flows(generator, label, generator->current);
}

void add_privilege_declarations(Generator *generator)
{
    Builder *builder = &generator->builder;
    const Labels *labels = &generator->privilege_labels;
    size_t wanted = labels->count ? 1 + chance(generator, 30) : 0;
    for (int tries = 0; tries < TRIES && generator->privilege_count < wanted; tries++) {
        Label label = labels->items[pick(generator, labels->count)];
        Symbol *name = symbol_named(builder->symbols, NAMES[generator->privilege_count]);
        generator->privileges[generator->privilege_count++] = label;
        if (keeps_the_secret(generator))
            build_add(builder, build_named(builder, SYNTAX_PRIVILEGE, name,
                                           PARTS(build_label(builder, label))));
        else
            generator->privilege_count--;
    }
}

Authority some_authority(Generator *generator, unsigned percent)
{
    if (!generator->privilege_count || !chance(generator, percent))
        return (Authority){0};
    size_t number = pick(generator, generator->privilege_count);
    return (Authority){NAMES[number], generator->privileges[number]};
}

Label lowered_by(const Generator *generator, Authority authority, Label label)
{
    return authority.name ? label_downgrade(generator->lattice, authority.label, label) : label;
}

static Syntax *privileged_call(Generator *generator, Authority authority, const char *function,
                               Syntax *const *arguments, size_t count)
{
    Builder *builder = &generator->builder;
    size_t first = builder->pending.count;
    build_add(builder, build_standard(builder, function));
    build_add(builder, build_name(builder, symbol_named(builder->symbols, authority.name)));
    for (size_t i = 0; i < count; i++)
        build_add(builder, arguments[i]);
    return build_close(builder, SYNTAX_APPLY, first);
}

Syntax *call_with(Generator *generator, Authority authority, const char *plain,
                  const char *privileged, Syntax *const *arguments, size_t count)
{
    return authority.name ? privileged_call(generator, authority, privileged, arguments, count)
                          : build_call(&generator->builder, plain, arguments, count);
}

Label label_for_new_thing_with(Generator *generator, Authority authority)
{
    Label current = generator->current;
    generator->current = lowered_by(generator, authority, current);
    Label label = label_for_new_thing(generator);
    generator->current = current;
    return label;
}

void add_privileged_read(Generator *generator)
{
    static const char *const READERS[] = {"unlabelP", "readLIORefP", "readRefP"};
    Authority authority = some_authority(generator, 100);
    size_t kind = pick(generator, COUNT_OF(READERS));
    const Variable *source = some_container(generator, (Form)(FORM_LABELED + kind));
    if (!authority.name || !source)
        return;
    Label label = lowered_by(generator, authority, source->guess->label);
    if (!may_read(generator, label))
        return;
    guess_raise(generator, label);
    add_draw(generator,
             privileged_call(generator, authority, READERS[kind], PARTS(named(generator, source))),
             content_of(source->shape), source->guess->content);
}

void add_privileged_write(Generator *generator)
{
    Authority authority = some_authority(generator, 100);
    bool is_fixed = chance(generator, 50);
    const Variable *target = some_container(generator, is_fixed ? FORM_REF_FI : FORM_REF_FS);
    if (!authority.name || !target ||
        !dares(generator, flows(generator, lowered_by(generator, authority, generator->current),
                                target->guess->label)))
        return;
    Value value = value_of_shape(generator, content_of(target->shape));
    if (!value.syntax)
        return;
    target->guess->content = value.guess;
    build_add(&generator->builder,
              privileged_call(generator, authority, is_fixed ? "writeLIORefP" : "writeRefP",
                              PARTS(named(generator, target), value.syntax)));
}

/* An output, a labeled value or a reference. */
void add_privileged_creation(Generator *generator)
{
    Authority authority = some_authority(generator, 100);
    if (!authority.name)
        return;
    Label label = label_for_new_thing_with(generator, authority);
    Syntax *term = label_expression(generator, label);
    if (chance(generator, 40)) {
        build_add(&generator->builder,
                  privileged_call(generator, authority, "outputAtP",
                                  PARTS(term, base_expression(generator, FORM_BOOL, 1))));
        return;
    }
    Form form = chance(generator, 50) ? FORM_LABELED : FORM_REF_FI;
    Value content = some_value(generator);
    add_draw(generator,
             privileged_call(generator, authority, form == FORM_LABELED ? "labelP" : "newLIORefP",
                             PARTS(term, content.syntax)),
             shape_around(form, content.shape), new_guess(generator, form, label, content.guess));
}

void add_relabeling(Generator *generator)
{
    Authority authority = some_authority(generator, 100);
    const Variable *source = some_variable(generator, FORM_LABELED, false);
    if (!authority.name || !source)
        return;
    Label old = source->guess->label;
    Label label = dares(generator, false) ? some_label(generator)
                  : chance(generator, 70) ? lowered_by(generator, authority, old)
                                          : joined(generator, old, authority.label);
    add_draw(generator,
             privileged_call(generator, authority, "relabelLabeledP",
                             PARTS(label_expression(generator, label), named(generator, source))),
             source->shape, new_guess(generator, FORM_LABELED, label, source->guess->content));
}

void add_privilege_query(Generator *generator)
{
    Authority authority = some_authority(generator, 100);
    if (!authority.name)
        return;
    bool compares = chance(generator, 50);
    Syntax *labels[2] = {base_expression(generator, FORM_LABEL, 1)};
    labels[1] = base_constant(generator, FORM_LABEL);
    Syntax *answer = privileged_call(generator, authority, compares ? "canFlowToP" : "downgradeP",
                                     labels, 1 + compares);
    add_draw(generator, build_call(&generator->builder, "return", &answer, 1),
             compares ? FORM_BOOL : FORM_LABEL, NULL);
}

/* The MVars of generated programs, and the threads that are waited for. */
#include "leaks/fuzz/generator.h"

/* --- MVars --- */

/* An empty one is one side of a choice, so that its type is never ambiguous. */
void add_new_mvar(Generator *generator)
{
    Builder *builder = &generator->builder;
    bool is_fixed = chance(generator, 35), is_empty = chance(generator, 50);
    Authority authority = some_authority(generator, is_fixed ? 40 : 0);
    Label label = label_for_new_thing_with(generator, authority);
    Value content =
        chance(generator, 70) ? value_of_shape(generator, FORM_BOOL) : some_value(generator);
    Syntax *action =
        call_with(generator, authority, is_fixed ? "newLMVar" : "newLMVarFS", "newLMVarP",
                  PARTS(label_expression(generator, label), content.syntax));
    if (is_empty) {
        Syntax *empty =
            call_with(generator, authority, is_fixed ? "newEmptyLMVar" : "newEmptyLMVarFS",
                      "newEmptyLMVarP", PARTS(build_label(builder, label)));
        Syntax *condition = chance(generator, 80) ? build_literal(builder, LITERAL_BOOL, true)
                                                  : base_expression(generator, FORM_BOOL, 0);
        action = build(builder, SYNTAX_IF, PARTS(condition, empty, action));
    }
    Guess *guess = new_guess(generator, is_fixed ? FORM_REF_FI : FORM_REF_FS, label, content.guess);
    guess->is_empty = is_empty;
    add_draw(generator, action, shape_around(FORM_MVAR, content.shape), guess);
}

static void add_put(Generator *generator, const Variable *mvar, Authority authority, bool tries)
{
    Value value = value_of_shape(generator, content_of(mvar->shape));
    if (!value.syntax)
        return;
    Syntax *action = call_with(generator, authority, tries ? "tryPutLMVar" : "putLMVar",
                               "putLMVarP", PARTS(named(generator, mvar), value.syntax));
    mvar->guess->content = value.guess;
    mvar->guess->is_empty = false;
    if (tries)
        add_draw(generator, action, FORM_BOOL, NULL);
    else
        build_add(&generator->builder, action);
}

static void add_take(Generator *generator, const Variable *mvar, Authority authority, bool tries)
{
    Builder *builder = &generator->builder;
    Guess *content = mvar->guess->content;
    bool reads = !tries && chance(generator, 30);
    Syntax *action = call_with(generator, authority,
                               tries   ? "tryTakeLMVar"
                               : reads ? "readLMVar"
                                       : "takeLMVar",
                               reads ? "readLMVarP" : "takeLMVarP", PARTS(named(generator, mvar)));
    mvar->guess->is_empty |= !reads;
    generator->scope |= content && mvar->guess->bit ? content->bit : 0;
    if (!tries)
        add_draw(generator, action, content_of(mvar->shape), content);
    else if (generator->dialect.data)
        add_draw(generator, action, shape_around(FORM_MAYBE, content_of(mvar->shape)), content);
    else
        add_draw(generator,
                 build_call(builder, "fmap", PARTS(build_standard(builder, "isJust"), action)),
                 FORM_BOOL, NULL);
}

/* `waits` is how likely it is, in percent, to be a use that is believed to wait. */
static void use_mvar(Generator *generator, unsigned waits)
{
    const Variable *mvar = some_container(generator, FORM_MVAR);
    bool tries = chance(generator, 25);
    Authority authority = some_authority(generator, tries ? 0 : 40);
    if (!mvar)
        return;
    Label guard = mvar->guess->label, raise = lowered_by(generator, authority, guard);
    if (!dares(generator,
               flows(generator, lowered_by(generator, authority, generator->current), guard)) ||
        !may_read(generator, raise))
        return;
    guess_raise(generator, raise);
    bool puts = mvar->guess->is_empty != chance(generator, tries ? 30 : waits);
    (puts ? add_put : add_take)(generator, mvar, authority, tries);
}

void add_mvar_use(Generator *generator)
{
    use_mvar(generator, generator->dialect.concurrent ? 15 : 2);
}

void add_mvar_query(Generator *generator)
{
    const Variable *mvar = some_container(generator, FORM_MVAR);
    if (!mvar)
        return;
    bool of_content = chance(generator, 70) && may_read(generator, mvar->guess->label);
    if (of_content)
        guess_raise(generator, mvar->guess->label);
    add_draw(generator,
             build_call(&generator->builder, of_content ? "isEmptyLMVar" : "labelOfLMVar",
                        PARTS(named(generator, mvar))),
             of_content ? FORM_BOOL : FORM_LABEL, NULL);
}

void add_mvar_relabel(Generator *generator)
{
    const Variable *mvar = some_container(generator, FORM_MVAR);
    if (!mvar || !dares(generator, mvar->guess->bit && flows(generator, generator->current,
                                                             mvar->guess->label_on_label)))
        return;
    Guess *guess = mvar->guess;
    Label label = within_clearance(generator, some_label(generator));
    bool up = chance(generator, flows(generator, label, guess->label) ? 25 : 90);
    add_call(generator, up ? "upgradeLMVar" : "downgradeLMVar",
             PARTS(named(generator, mvar), label_expression(generator, label)));
    guess->is_empty |= !up;
    guess->label = up ? joined(generator, guess->label, label)
                      : joined(generator, guess->label_on_label,
                               label_meet(generator->lattice, guess->label, label));
}

/* --- Threads --- */

static void fill_with_waiting(Generator *generator)
{
    use_mvar(generator, 80);
    add_statements(generator, pick(generator, 2));
}

void add_waiting_thread(Generator *generator)
{
    if (generator->dialect.concurrent && some_variable(generator, FORM_MVAR, false))
        add_isolated(generator, fill_with_waiting);
}

/* For a while, or in a child for ever: it waits at an MVar of its own, or loops. */
void add_pause(Generator *generator)
{
    Builder *builder = &generator->builder;
    if (!generator->dialect.concurrent)
        return;
    if (!generator->label_is_restored || chance(generator, 40)) {
        add_call(generator, "delay",
                 PARTS(build_literal(builder, LITERAL_INT, (int64_t)pick(generator, 12))));
    } else if (!generator->dialect.may_loop || chance(generator, 90)) {
        Syntax *mvar =
            build_call(builder, "newEmptyLMVar", PARTS(build_label(builder, generator->current)));
        build_add(builder, build_infix(builder, mvar, ">>=", build_standard(builder, "takeLMVar")));
    } else {
        add_call(generator, "forever", PARTS(build_return_unit(builder)));
    }
}

/* Its label is often too low for what the child reads: only lWait finds that out. */
void add_future(Generator *generator)
{
    if (!generator->dialect.concurrent)
        return;
    Authority authority = some_authority(generator, 30);
    Label label = label_for_new_thing_with(generator, authority);
    Surroundings outside = enter_isolation(generator);
    Value result;
    Syntax *body = filled_block(
        generator, chance(generator, 60) ? fill_with_secret_branch : fill_with_anything, &result);
    if (chance(generator, 40))
        label = joined(generator, label, generator->current);
    leave_isolation(generator, outside);
    add_draw(generator,
             call_with(generator, authority, "lFork", "lForkP",
                       PARTS(label_expression(generator, label), body)),
             shape_around(FORM_RESULT, result.shape),
             new_guess(generator, FORM_RESULT, label, result.guess));
    /* A cell that is newer than the child is in the scope of its waiters, and not in its own. */
    if (chance(generator, 30))
        add_container(generator, FORM_REF_FS, generator->current,
                      value_of_shape(generator, FORM_BOOL));
}

void add_wait(Generator *generator)
{
    const Variable *future = some_variable(generator, FORM_RESULT, false);
    Authority authority = some_authority(generator, 40);
    if (!future)
        return;
    Label raise = lowered_by(generator, authority, future->guess->label);
    if (!may_read(generator, raise))
        return;
    guess_raise(generator, raise);
    add_draw(generator,
             call_with(generator, authority, "lWait", "lWaitP", PARTS(named(generator, future))),
             content_of(future->shape), future->guess->content);
}

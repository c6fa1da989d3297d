/* What the generator believes of the monitor's state, and what that lets it write. */
#include "leaks/fuzz/generator.h"

bool dares(Generator *generator, bool allowed)
{
    return allowed || chance(generator, generator->recklessness);
}

const Variable *some_container(Generator *generator, Form form)
{
    for (int tries = 0; tries < TRIES; tries++) {
        const Variable *variable = some_variable(generator, form, false);
        if (!variable || dares(generator, !generator->confined || !variable->guess->bit ||
                                              generator->scope & variable->guess->bit))
            return variable;
    }
    return NULL;
}

Label within_clearance(Generator *generator, Label label)
{
    return generator->clearance == NO_LABEL || dares(generator, false)
               ? label
               : label_meet(generator->lattice, label, generator->clearance);
}

bool may_read(Generator *generator, Label label)
{
    if (generator->clearance != NO_LABEL &&
        !dares(generator, flows(generator, label, generator->clearance)))
        return false;
    return generator->label_is_restored || flows(generator, label, generator->current) ||
           chance(generator, 4);
}

Label label_for_new_thing(Generator *generator)
{
    Label label = some_label(generator);
    if (generator->clearance != generator->lattice->top)
        label = within_clearance(generator, label);
    return dares(generator, false) ? label : joined(generator, label, generator->current);
}

Surroundings enter_isolation(Generator *generator)
{
    Surroundings outside = {generator->current, generator->clearance, generator->scope,
                            generator->label_is_restored};
    generator->label_is_restored = true;
    return outside;
}

void leave_isolation(Generator *generator, Surroundings outside)
{
    generator->current = outside.current;
    generator->clearance = outside.clearance;
    generator->scope = outside.scope;
    generator->label_is_restored = outside.label_is_restored;
}

void guess_upgrade_store(Generator *generator, Label label)
{
    for (Guess *cell = generator->guesses; cell < generator->guesses + generator->guess_count;
         cell++)
        if (generator->scope & cell->bit &&
            flows(generator, generator->current, cell->label_on_label))
            cell->label = joined(generator, cell->label, label);
}

void guess_raise(Generator *generator, Label label)
{
    label = joined(generator, generator->current, label);
    if (generator->dialect.auto_upgrade)
        guess_upgrade_store(generator, label);
    generator->current = label;
}

Guess *new_guess(Generator *generator, Form form, Label label, Guess *content)
{
    size_t number =
        generator->guess_count < MOST_GUESSES ? generator->guess_count++ : MOST_GUESSES - 1;
    generator->guesses[number] = (Guess){label, generator->current, content,
                                         form == FORM_REF_FS ? (uint64_t)1 << number : 0, false};
    generator->scope |= generator->guesses[number].bit;
    return &generator->guesses[number];
}

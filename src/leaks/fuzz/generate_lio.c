/* How a generated program mixes the statements of exceptions, clearance, privileges and
 * synchronisation. Each program does without some kinds, so that the others meet more often. */
#include "leaks/fuzz/generator.h"

/* For the places where a wrong rule shows most: so it is bolder, and as often the paper's. */
static void fill_with_one_statement(Generator *generator)
{
    unsigned recklessness = generator->recklessness, percent = generator->extended_percent;
    generator->recklessness = recklessness && chance(generator, 60) ? 100 : recklessness;
    generator->extended_percent = percent < 60 ? 15 : percent;
    generator->fuel = generator->fuel > 0 ? generator->fuel + 1 : 1;
    add_statements(generator, 1);
    generator->recklessness = recklessness;
    generator->extended_percent = percent;
}

/* Nothing comes after it, so a read of a secret costs nothing. */
const Variable *add_last_word(Generator *generator)
{
    size_t variables = generator->variable_count;
    int depth = generator->depth;
    if (!generator->dialect.with || chance(generator, 60))
        return NULL;
    generator->label_is_restored = true;
    generator->depth = DEEPEST_BLOCK;
    fill_with_one_statement(generator);
    generator->label_is_restored = false;
    generator->depth = depth;
    return generator->variable_count > variables ? &generator->variables[variables] : NULL;
}

void fill_with_secret_branch(Generator *generator)
{
    size_t input = chance(generator, 80) ? 0 : pick(generator, generator->input_count);
    size_t secret = generator->variable_count;
    add_read_of(generator, &generator->variables[input]);
    if (generator->variable_count == secret)
        return;
    Syntax *branch = filled_block(generator, fill_with_one_statement, NULL);
    add_call(generator, "when", PARTS(named(generator, &generator->variables[secret]), branch));
    add_statements(generator, chance(generator, 25));
}

void fill_with_anything(Generator *generator)
{
    add_statements(generator, 1 + pick(generator, 3));
}

static void add_secret_branch(Generator *generator)
{
    add_isolated(generator, fill_with_secret_branch);
}

static const struct {
    Fill add;
    Extensions needs; /* any of these */
    unsigned weight;
    bool nests;
} STATEMENTS[] = {
    {add_secret_branch, LIOFS_WITH_ALL, 10, true},
    {add_failure, LIOFS_WITH_EXCEPTIONS, 4, false},
    {add_catch, LIOFS_WITH_EXCEPTIONS, 10, true},
    {add_clearance_change, LIOFS_WITH_CLEARANCE, 3, false},
    {add_clearance_query, LIOFS_WITH_CLEARANCE, 2, false},
    {add_clearance_block, LIOFS_WITH_CLEARANCE, 3, true},
    {add_label_change, LIOFS_WITH_CLEARANCE, 3, false},
    {add_modification, LIOFS_WITH_CLEARANCE, 1, false},
    {add_privileged_read, LIOFS_WITH_PRIVILEGES, 4, false},
    {add_privileged_write, LIOFS_WITH_PRIVILEGES, 4, false},
    {add_privileged_creation, LIOFS_WITH_PRIVILEGES, 3, false},
    {add_relabeling, LIOFS_WITH_PRIVILEGES, 2, false},
    {add_privilege_query, LIOFS_WITH_PRIVILEGES, 1, false},
    {add_new_mvar, LIOFS_WITH_SYNC, 2, false},
    {add_mvar_use, LIOFS_WITH_SYNC, 12, false},
    {add_mvar_query, LIOFS_WITH_SYNC, 3, false},
    {add_mvar_relabel, LIOFS_WITH_SYNC, 6, false},
    {add_waiting_thread, LIOFS_WITH_SYNC, 5, true},
    {add_pause, LIOFS_WITH_SYNC, 3, false},
    {add_future, LIOFS_WITH_SYNC, 6, true},
    {add_wait, LIOFS_WITH_SYNC, 6, false},
};

static unsigned weight_of(const Generator *generator, size_t kind)
{
    bool is_open = STATEMENTS[kind].needs & generator->dialect.with &&
                   !(generator->muted >> kind & 1) &&
                   (!STATEMENTS[kind].nests || generator->depth < DEEPEST_BLOCK);
    return is_open ? STATEMENTS[kind].weight : 0;
}

void add_extended_statement(Generator *generator)
{
    size_t total = 0, kind = 0;
    for (size_t i = 0; i < COUNT_OF(STATEMENTS); i++)
        total += weight_of(generator, i);
    if (!total)
        return;
    for (size_t roll = pick(generator, total); roll >= weight_of(generator, kind); kind++)
        roll -= weight_of(generator, kind);
    STATEMENTS[kind].add(generator);
}

static void choose_mixture(Generator *generator)
{
    generator->extended_percent = 30 + (unsigned)pick(generator, 65);
    generator->fuel = 4 + (int)pick(generator, 12);
    /* One kind in four; but never the first, which is how secrets come in. */
    generator->muted = random_next(&generator->random) & ~(uint64_t)1;
    generator->muted &= random_next(&generator->random);
}

void start_extensions(Generator *generator, Program *program)
{
    if (generator->dialect.with)
        choose_mixture(generator);
    if (writes_with(generator, EXTENSION_CLEARANCE))
        choose_start_and_clearance(generator, program);
    if (writes_with(generator, EXTENSION_PRIVILEGES))
        add_privilege_declarations(generator);
    program->sets_start_or_clearance = program->start != generator->lattice->public_label ||
                                       program->clearance != generator->lattice->top;
    if (program->sets_start_or_clearance)
        program_note_use(program, 1U << EXTENSION_CLEARANCE, (Span){0});
}

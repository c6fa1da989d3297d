#include "leaks/ni/secrets.h"

#include "leaks/ni/datum.h"

Secrets secrets_new(Program *program, const Domains *domains, Label observer, Varied varied)
{
    Memory *memory = program->memory;
    Arena empty = {.memory = memory};
    Secrets secrets = {.domains = domains, .fixed = empty, .arenas = {empty, empty}};
    size_t size = program->inputs.count * sizeof(Syntax *);
    Syntax **declared = arena_allocate(&secrets.fixed, size);
    Syntax **values = arena_allocate(&secrets.fixed, size);
    for (size_t i = 0; declared && values && i < program->inputs.count; i++) {
        Input *input = &program->inputs.items[i];
        Site root = {&values[secrets.inputs.count], domains->of_input[i]};
        declared[secrets.inputs.count] = input->value;
        if (input_is_varied(program, input, observer, varied) &&
            vector_push(memory, &secrets.roots, root))
            (void)vector_push(memory, &secrets.inputs, input);
    }
    secrets.declared = declared;
    secrets_set(&secrets, declared);
    return secrets;
}

void secrets_free(Secrets *secrets)
{
    Memory *memory = secrets->fixed.memory;
    for (size_t i = 0; i < secrets->inputs.count; i++)
        secrets->inputs.items[i]->value = secrets->declared[i];
    vector_free(memory, &secrets->inputs);
    vector_free(memory, &secrets->roots);
    vector_free(memory, &secrets->sites);
    vector_free(memory, &secrets->leaves);
    arena_free(&secrets->fixed);
    arena_free(&secrets->arenas[0]);
    arena_free(&secrets->arenas[1]);
}

Setting secrets_save(const Secrets *secrets, Arena *arena)
{
    Syntax **saved = arena_allocate(arena, secrets->inputs.count * sizeof(Syntax *));
    for (size_t i = 0; saved && i < secrets->inputs.count; i++)
        saved[i] = datum_copy(arena, *secrets->roots.items[i].slot);
    return arena->memory->failure ? NULL : saved;
}

/* The setting may lie in the arena that is in use, so it is copied to the other. */
void secrets_set(Secrets *secrets, Setting setting)
{
    Arena *spare = &secrets->arenas[!secrets->turn];
    Memory *memory = spare->memory;
    if (!setting || memory->failure)
        return;
    arena_reset(spare);
    Syntax **copies = arena_allocate(spare, secrets->inputs.count * sizeof(Syntax *));
    for (size_t i = 0; copies && i < secrets->inputs.count; i++)
        copies[i] = datum_copy(spare, setting[i]);
    if (!copies || memory->failure)
        return;
    secrets->turn = !secrets->turn;
    for (size_t i = 0; i < secrets->inputs.count; i++)
        *secrets->roots.items[i].slot = copies[i];
    secrets_refresh(secrets);
}

void secrets_refresh(Secrets *secrets)
{
    secrets->sites.count = secrets->leaves.count = 0;
    for (size_t i = 0; i < secrets->inputs.count; i++) {
        secrets->inputs.items[i]->value = *secrets->roots.items[i].slot;
        collect_sites(secrets->domains, secrets->roots.items[i], &secrets->sites);
    }
    for (size_t i = 0; i < secrets->sites.count; i++) {
        Syntax *datum = *secrets->sites.items[i].slot;
        if (datum->kind == SYNTAX_LITERAL && datum->literal.kind != LITERAL_UNIT)
            (void)vector_push(secrets->fixed.memory, &secrets->leaves, &datum->literal);
    }
}

bool secrets_replace(Secrets *secrets, Site site, Syntax *datum)
{
    if (!datum || secrets->fixed.memory->failure)
        return false;
    *site.slot = datum;
    secrets_refresh(secrets);
    return !secrets->fixed.memory->failure;
}

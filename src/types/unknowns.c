#include "types/unknowns.h"

typedef struct {
    Memory *memory;
    Typing walk;
    Unknowns saved;
} Saver;

/* Variables that are filled in are saved too, since type_resolve moves their links. Each is saved
 * once: its `copy` marks it. */
static bool save_in_type(Saver *saver, Type *type, unsigned depth)
{
    for (; type && type->kind == TYPE_VARIABLE; type = type->link) {
        if (type->copy)
            return true;
        if (!vector_push(saver->memory, &saver->saved,
                         ((Unknown){type, type->link, type->level, type->classes})))
            return false;
        type->copy = type;
    }
    if (!type_visit(&saver->walk, depth))
        return false;
    for (uint32_t i = 0; type && i < type->count; i++)
        if (!save_in_type(saver, type->arguments[i], depth + 1))
            return false;
    return true;
}

/* A type that is too large to walk is also too large to use, so nothing is learnt of it. */
static void save_in_term(Saver *saver, const Syntax *term)
{
    if (term->kind == SYNTAX_NAME && term->name->binder) {
        saver->walk.visits = 0;
        (void)save_in_type(saver, term->name->binder->type, 0);
    }
    for (size_t i = 0; i < term->count; i++)
        save_in_term(saver, term->parts[i]);
}

Unknowns unknowns_save(Memory *memory, const Syntax *term)
{
    Saver saver = {.memory = memory};
    save_in_term(&saver, term);
    for (size_t i = 0; i < saver.saved.count; i++)
        saver.saved.items[i].variable->copy = NULL;
    return saver.saved;
}

void unknowns_restore(const Unknowns *unknowns)
{
    for (size_t i = 0; i < unknowns->count; i++) {
        Unknown was = unknowns->items[i];
        was.variable->link = was.link;
        was.variable->level = was.level;
        was.variable->classes = was.classes;
    }
}

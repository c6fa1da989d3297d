#include "view/naming.h"

Symbol *naming_open(Naming *naming, const Symbol *name)
{
    ShownBinder *binder = name ? arena_new(naming->arena, ShownBinder) : NULL;
    if (!binder)
        return NULL;
    *binder = (ShownBinder){.symbol = *name, .original = name, .outer = naming->open};
    naming->open = binder;
    return &binder->symbol;
}

Symbol *naming_shown(const Naming *naming, const Binder *binder)
{
    for (ShownBinder *open = naming->open; open; open = open->outer)
        if (open->binder == binder)
            return &open->symbol;
    return binder->name;
}

static bool is_taken(const Naming *naming, const Buffer *name, const Symbol *original)
{
    for (const ShownBinder *other = naming->renamed; other; other = other->renamed_earlier)
        if (other->original != original && strcmp(other->symbol.text, buffer_text(name)) == 0)
            return true;
    return interner_find(&naming->symbols->names, buffer_text(name), name->length) != NOT_INTERNED;
}

static void rename_binder(Naming *naming, ShownBinder *binder)
{
    Buffer name = buffer_new(naming->arena->memory);
    buffer_add(&name, binder->original->text);
    do
        buffer_add_char(&name, '\'');
    while (!name.memory->failure && is_taken(naming, &name, binder->original));
    const char *text = arena_copy(naming->arena, buffer_text(&name), name.length);
    buffer_free(&name);
    if (!text)
        return;
    binder->symbol = (Symbol){.text = text, .fixity = {TIGHTEST_LEVEL, ASSOCIATES_LEFT}};
    binder->renamed_earlier = naming->renamed;
    naming->renamed = binder;
}

Syntax *naming_use(Naming *naming, const Binder *binder, const char *spelling)
{
    Syntax *use = syntax_named(naming->arena, SYNTAX_NAME, (Span){0}, binder->name);
    if (!use)
        return NULL;
    use->spelling = spelling;
    use->binder = (Binder *)binder;
    use->qualified =
        binder == binder->name->standard && binder->name->binder && binder != binder->name->binder;
    for (ShownBinder *open = naming->open; open && !use->qualified; open = open->outer)
        if (open->symbol.text == binder->name->text)
            rename_binder(naming, open);
    return use;
}

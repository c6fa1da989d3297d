#include "syntax/symbols.h"

#include "base/unicode.h"

static const struct {
    Builtin builtin;
    Fixity fixity;
} FIXITIES[] = {
    {BUILTIN_COMPOSE, {9, ASSOCIATES_RIGHT}},    {BUILTIN_MULTIPLY, {7, ASSOCIATES_LEFT}},
    {BUILTIN_DIVIDE, {7, ASSOCIATES_LEFT}},      {BUILTIN_MODULO, {7, ASSOCIATES_LEFT}},
    {BUILTIN_ADD, {6, ASSOCIATES_LEFT}},         {BUILTIN_SUBTRACT, {6, ASSOCIATES_LEFT}},
    {BUILTIN_APPEND, {5, ASSOCIATES_RIGHT}},     {BUILTIN_LUB, {5, ASSOCIATES_LEFT}},
    {BUILTIN_GLB, {5, ASSOCIATES_LEFT}},         {BUILTIN_EQUAL, {4, ASSOCIATES_NEITHER}},
    {BUILTIN_UNEQUAL, {4, ASSOCIATES_NEITHER}},  {BUILTIN_LESS, {4, ASSOCIATES_NEITHER}},
    {BUILTIN_AT_MOST, {4, ASSOCIATES_NEITHER}},  {BUILTIN_GREATER, {4, ASSOCIATES_NEITHER}},
    {BUILTIN_AT_LEAST, {4, ASSOCIATES_NEITHER}}, {BUILTIN_CAN_FLOW_TO, {4, ASSOCIATES_NEITHER}},
    {BUILTIN_AND, {3, ASSOCIATES_RIGHT}},        {BUILTIN_OR, {2, ASSOCIATES_RIGHT}},
    {BUILTIN_BIND, {1, ASSOCIATES_LEFT}},        {BUILTIN_THEN, {1, ASSOCIATES_LEFT}},
    {BUILTIN_DOLLAR, {0, ASSOCIATES_RIGHT}},     {BUILTIN_STRICT_APPLY, {0, ASSOCIATES_RIGHT}},
};

static const struct {
    const char *name;
    Builtin builtin;
} OTHER_NAMES[] = {
    {"print", BUILTIN_OUTPUT},           {"pure", BUILTIN_RETURN},
    {"newRef", BUILTIN_NEW_REF_FS},      {"readRef", BUILTIN_READ_REF_FS},
    {"writeRef", BUILTIN_WRITE_REF_FS},  {"newLIORef", BUILTIN_NEW_REF_FI},
    {"readLIORef", BUILTIN_READ_REF_FI}, {"writeLIORef", BUILTIN_WRITE_REF_FI},
};

static Symbol *new_symbol(Arena *arena, const char *text)
{
    Symbol *symbol = arena_new(arena, Symbol);
    if (symbol)
        *symbol = (Symbol){.text = text, .fixity = {TIGHTEST_LEVEL, ASSOCIATES_LEFT}};
    return symbol;
}

Symbol *symbol_of(Symbols *symbols, const char *text, size_t length)
{
    uint32_t number = interner_add(&symbols->names, text, length);
    if (number == NOT_INTERNED)
        return NULL;
    Interned *entry = &symbols->names.entries.items[number];
    if (!entry->attached)
        entry->attached = new_symbol(&symbols->names.arena, entry->bytes);
    return entry->attached;
}

Symbol *symbol_named(Symbols *symbols, const char *text)
{
    return symbol_of(symbols, text, strlen(text));
}

Symbol *symbol_unused(const Symbols *symbols, Arena *arena, const char *stem)
{
    Buffer name = buffer_new(arena->memory);
    buffer_add(&name, stem);
    while (!name.memory->failure &&
           interner_find(&symbols->names, buffer_text(&name), name.length) != NOT_INTERNED)
        buffer_add_char(&name, '\'');
    Symbol *symbol = new_symbol(arena, arena_copy(arena, buffer_text(&name), name.length));
    buffer_free(&name);
    return arena->memory->failure ? NULL : symbol;
}

Symbol *symbol_fresh(Symbols *symbols, const char *stem)
{
    const Symbol *unused = symbol_unused(symbols, &symbols->names.arena, stem);
    return unused ? symbol_named(symbols, unused->text) : NULL;
}

const char *unmistakable_label(const Symbols *symbols, Arena *arena, const char *text)
{
    size_t length = strlen(text);
    uint32_t number = is_upper(*text) ? interner_find(&symbols->names, text, length) : NOT_INTERNED;
    const Symbol *name =
        number == NOT_INTERNED ? NULL : symbols->names.entries.items[number].attached;
    if (!name || name->binder == name->standard)
        return text;
    Buffer enclosed = buffer_new(arena->memory);
    buffer_format(&enclosed, "@[%s]", text);
    text = arena_copy(arena, buffer_text(&enclosed), enclosed.length);
    buffer_free(&enclosed);
    return text;
}

static Binder **meaning_of(const Binder *binder)
{
    return binder->kind == BINDER_TYPE ? &binder->name->type : &binder->name->binder;
}

Binder *symbols_bind(Symbols *symbols, Arena *arena, Symbol *name, BinderKind kind)
{
    Binder *binder = name ? arena_new(arena, Binder) : NULL;
    if (!binder)
        return NULL;
    binder->kind = kind;
    binder->name = name;
    binder->fixity = (Fixity){TIGHTEST_LEVEL, ASSOCIATES_LEFT};
    binder->shadowed = *meaning_of(binder);
    binder->older = symbols->newest;
    return symbols->newest = *meaning_of(binder) = binder;
}

DataType *symbols_add_data(Symbols *symbols, Arena *arena, uint32_t constructor_count)
{
    DataType *data = arena_new(arena, DataType);
    Constructor *constructors = arena_allocate(arena, constructor_count * sizeof *constructors);
    if (!data || !constructors)
        return NULL;
    *data = (DataType){.constructors = constructors, .count = constructor_count};
    for (uint32_t i = 0; i < constructor_count; i++) {
        constructors[i] =
            (Constructor){.data = data, .number = (uint32_t)symbols->constructors.count};
        if (!vector_push(arena->memory, &symbols->constructors, &constructors[i]))
            return NULL;
    }
    return data;
}

void symbols_unwind(Symbols *symbols, const Binder *newest)
{
    for (; symbols->newest != newest; symbols->newest = symbols->newest->older) {
        const Binder *binder = symbols->newest;
        *meaning_of(binder) = binder->shadowed;
        if (binder->constructor && binder->constructor->number < symbols->constructors.count)
            symbols->constructors.count = binder->constructor->number;
    }
}

static Symbol *bind_builtin(Symbols *symbols, const char *name, Builtin builtin)
{
    Binder *binder =
        symbols_bind(symbols, &symbols->names.arena, symbol_named(symbols, name), BINDER_BUILTIN);
    if (!binder)
        return NULL;
    binder->index = builtin;
    binder->type_text = BUILTINS[builtin].type;
    binder->name->standard = binder;
    return binder->name;
}

static bool bind_constructor(Symbols *symbols, Constructor *constructor, const char *name,
                             uint32_t arity)
{
    Binder *binder = symbols_bind(symbols, &symbols->names.arena, symbol_named(symbols, name),
                                  BINDER_CONSTRUCTOR);
    if (!binder)
        return false;
    binder->constructor = constructor;
    constructor->binder = binder->name->standard = binder;
    constructor->arity = arity;
    return true;
}

static bool bind_lists_and_tuples(Symbols *symbols)
{
    DataType *list = symbols_add_data(symbols, &symbols->names.arena, 2);
    if (!list || !bind_constructor(symbols, &list->constructors[0], "[]", 0) ||
        !bind_constructor(symbols, &list->constructors[1], ":", 2))
        return false;
    list->parameter_count = 1;
    list->constructors[1].binder->name->fixity = (Fixity){5, ASSOCIATES_RIGHT};
    for (uint32_t parts = 2; parts <= MOST_TUPLE_PARTS; parts++) {
        char name[MOST_TUPLE_PARTS + 2] = "(";
        memset(name + 1, ',', parts - 1);
        name[parts] = ')';
        DataType *tuple = symbols_add_data(symbols, &symbols->names.arena, 1);
        if (!tuple || !bind_constructor(symbols, tuple->constructors, name, parts))
            return false;
        tuple->parameter_count = parts;
    }
    return true;
}

bool symbols_start(Symbols *symbols, Memory *memory)
{
    *symbols = (Symbols){.names = interner_new(memory)};
    for (int builtin = 0; builtin < BUILTIN_COUNT; builtin++) {
        symbols->builtins[builtin] =
            bind_builtin(symbols, BUILTINS[builtin].name, (Builtin)builtin);
        if (!symbols->builtins[builtin])
            return false;
    }
    for (size_t i = 0; i < COUNT_OF(FIXITIES); i++)
        symbols->builtins[FIXITIES[i].builtin]->fixity = FIXITIES[i].fixity;
    for (size_t i = 0; i < COUNT_OF(OTHER_NAMES); i++)
        if (!bind_builtin(symbols, OTHER_NAMES[i].name, OTHER_NAMES[i].builtin))
            return false;
    symbols->placeholder = symbol_named(symbols, "x");
    return symbols->placeholder && bind_lists_and_tuples(symbols);
}

void symbols_free(Symbols *symbols)
{
    vector_free(symbols->names.arena.memory, &symbols->constructors);
    interner_free(&symbols->names);
}

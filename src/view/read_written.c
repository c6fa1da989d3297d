/* Reads back code that keeps its syntax: a copy of that, with the environment substituted. */
#include "view/reading.h"

/* A clause, a guard or a binding is begun only with enough budget to say something. */
enum { FEW_PARTS = 3, WORTH_AN_ITEM = 3, PATTERN_BUDGET = 8 };

typedef struct {
    Reader *reader;
    Place place;
    uint32_t depth; /* local names below it are the environment's */
    Replacement replacement;
    const Syntax *root; /* is never elided, since the replacement must show */
    bool in_binding;    /* in a pattern whose names its block has opened */
} Copier;

static Syntax *copy(Copier *copier, const Syntax *node);

static Symbol *open_binder(Copier *copier, const Binder *binder)
{
    Naming *naming = &copier->reader->naming;
    if (!binder)
        return NULL;
    Symbol *name = naming_open(naming, binder->name);
    if (name)
        naming->open->binder = binder;
    return name;
}

static Syntax *copy_name(Copier *copier, const Syntax *node)
{
    Reader *reader = copier->reader;
    const Binder *binder = node->binder;
    if (binder->kind == BINDER_LOCAL && !binder->unfolds && binder->index < copier->depth)
        return read_variable(reader, copier->depth - 1 - binder->index, copier->place);
    reader->budget--;
    return make_use(reader, node);
}

static Syntax *like(Reader *reader, const Syntax *node, Syntax *const *parts, size_t count)
{
    Syntax *result = make(reader, node->kind, parts, count);
    if (!result)
        return NULL;
    result->spelling = node->spelling;
    result->infix = node->infix;
    result->name = node->name;
    return result;
}

static Syntax *copy_early(Copier *copier, const Syntax *node)
{
    int kept = copier->reader->budget / 3;
    copier->reader->budget -= kept;
    Syntax *part = copy(copier, node);
    copier->reader->budget += kept;
    return part;
}

/* How many parts are shown whatever they cost, since the node would be malformed without them. */
static size_t needed_parts(const Syntax *node)
{
    switch (node->kind) {
    case SYNTAX_APPLY:
        return node->count <= FEW_PARTS ? node->count : 1;
    case SYNTAX_RECORD:
    case SYNTAX_UPDATE:
    case SYNTAX_CASE:
    case SYNTAX_DO:
    case SYNTAX_LIST:
    case SYNTAX_BAG:
    case SYNTAX_BLOCK:
    case SYNTAX_CLAUSES:
    case SYNTAX_GUARDS:
        return 1;
    default:
        return node->count;
    }
}

static bool is_affordable(const Reader *reader, const Syntax *part)
{
    return reader->budget > (part->kind > SYNTAX_CASE ? WORTH_AN_ITEM : 0);
}

/* A pattern says little unless it is whole. */
static Syntax *copy_generously(Copier *copier, const Syntax *node)
{
    int lent =
        copier->reader->budget < PATTERN_BUDGET ? PATTERN_BUDGET - copier->reader->budget : 0;
    copier->reader->budget += lent;
    Syntax *part = copy(copier, node);
    copier->reader->budget -= lent;
    return part;
}

static Syntax *copy_part(Copier *copier, const Syntax *node, size_t index)
{
    const Syntax *part = node->parts[index];
    if (index + 1 < node->count)
        return (node->kind == SYNTAX_CLAUSE && index < FEW_PARTS ? copy_generously
                                                                 : copy_early)(copier, part);
    return copy(copier, part);
}

static Syntax *copy_parts(Copier *copier, const Syntax *node)
{
    Reader *reader = copier->reader;
    size_t needed = needed_parts(node), count = 0;
    size_t affordable = needed + (size_t)(reader->budget > 0 ? reader->budget : 0);
    size_t most = affordable < node->count ? affordable : node->count;
    Syntax **parts = arena_allocate(reader->arena, (most + 1) * sizeof(Syntax *));
    if (!parts)
        return NULL;
    for (; count < most && (count < needed || is_affordable(reader, node->parts[count])); count++)
        parts[count] = copy_part(copier, node, count);
    if (count < node->count)
        parts[count++] = make_verbatim(reader, ELIDED);
    return like(reader, node, parts, count);
}

/* `left `operator` right`, or an application if something else was substituted for the operator. */
static Syntax *make_infix(Reader *reader, Syntax *left, Syntax *function, Syntax *right)
{
    if (function && function->kind == SYNTAX_NAME)
        return make(reader, SYNTAX_OPERATION, PARTS(left, function, right));
    return make(reader, SYNTAX_APPLY, PARTS(function, left, right));
}

static Syntax *copy_operation(Copier *copier, const Syntax *node)
{
    Reader *reader = copier->reader;
    Syntax *result = copy_early(copier, node->parts[0]);
    reader->budget++; /* the operator pays for the node */
    for (size_t i = 1; i < node->count; i += 2) {
        bool stops = i > 1 && reader->budget <= 0;
        Syntax *function = copy(copier, node->parts[i]);
        result =
            make_infix(reader, result, function,
                       stops ? make_verbatim(reader, ELIDED) : copy(copier, node->parts[i + 1]));
        if (stops)
            break;
    }
    return result;
}

static Syntax *copy_section(Copier *copier, const Syntax *node)
{
    Reader *reader = copier->reader;
    bool is_left = node->kind == SYNTAX_LEFT_SECTION;
    Syntax *section = copy_parts(copier, node);
    if (!section || section->parts[is_left]->kind == SYNTAX_NAME)
        return section;
    Syntax *function = section->parts[is_left], *operand = section->parts[!is_left];
    return is_left ? make(reader, SYNTAX_APPLY, PARTS(function, operand))
                   : make(reader, SYNTAX_APPLY,
                          PARTS(make_verbatim(reader, "flip"), function, operand));
}

static bool open_variable(void *context, const Syntax *parameter)
{
    return open_binder(context, parameter->binder) != NULL;
}

/* The names of a block are in scope in all of it. Its signatures are left out. */
static Syntax *copy_block(Copier *copier, const Syntax *block)
{
    enum { MOST_BINDINGS = 16 };
    Syntax *bindings[MOST_BINDINGS];
    Syntax shown = {.kind = SYNTAX_BLOCK, .parts = bindings};
    for (size_t i = 0; i < block->count && shown.count < MOST_BINDINGS; i++) {
        Syntax *binding = block->parts[i];
        if (binding->kind == SYNTAX_DEFINITION)
            open_binder(copier, binding->binder);
        else if (binding->kind == SYNTAX_PATTERN_BINDING)
            pattern_each_variable(binding->parts[0], open_variable, copier);
        else
            continue;
        bindings[shown.count++] = binding;
    }
    int beyond = copier->reader->budget - MOST_BINDINGS;
    int kept = shown.count == MOST_BINDINGS && beyond > 0 ? beyond : 0;
    copier->reader->budget -= kept;
    Syntax *result =
        shown.count ? copy_parts(copier, &shown) : like(copier->reader, block, NULL, 0);
    copier->reader->budget += kept;
    return result;
}

static Syntax *copy_definition(Copier *copier, const Syntax *node)
{
    Symbol *name = node->binder ? naming_shown(&copier->reader->naming, node->binder) : node->name;
    Syntax *definition = copy_parts(copier, node);
    if (!definition)
        return NULL;
    definition->name = name;
    if (syntax_clauses(definition))
        syntax_last(definition)->name = name;
    return definition;
}

static Syntax *copy_form(Copier *copier, const Syntax *node)
{
    switch (node->kind) {
    case SYNTAX_OPERATION:
        return copy_operation(copier, node);
    case SYNTAX_LEFT_SECTION:
    case SYNTAX_RIGHT_SECTION:
        return copy_section(copier, node);
    case SYNTAX_BLOCK:
        return copy_block(copier, node);
    case SYNTAX_DEFINITION:
        return copy_definition(copier, node);
    case SYNTAX_PATTERN_BINDING: {
        copier->in_binding = true;
        Syntax *pattern = copy_generously(copier, node->parts[0]);
        copier->in_binding = false;
        return like(copier->reader, node, PARTS(pattern, copy(copier, node->parts[1])));
    }
    case SYNTAX_DRAW: {
        Syntax *source = copy(copier, node->parts[1]);
        return like(copier->reader, node, PARTS(copy_generously(copier, node->parts[0]), source));
    }
    default:
        return copy_parts(copier, node);
    }
}

static bool ends_scope(SyntaxKind kind)
{
    return kind == SYNTAX_LAMBDA || kind == SYNTAX_LET || kind == SYNTAX_WHERE ||
           kind == SYNTAX_DO || kind == SYNTAX_COMPREHENSION || kind == SYNTAX_CLAUSE ||
           kind == SYNTAX_GUARD || kind == SYNTAX_DEFINITION || kind == SYNTAX_PATTERN_BINDING;
}

/* Anything else is only a part of some construct, and has no place for an ellipsis. */
static bool can_be_elided(const Syntax *node)
{
    return node->count && node->kind <= SYNTAX_CASE && node->kind != SYNTAX_DRAW &&
           node->kind != SYNTAX_FIELD && node->kind != SYNTAX_WHERE;
}

static Syntax *copy(Copier *copier, const Syntax *node)
{
    Reader *reader = copier->reader;
    if (node == copier->replacement.original)
        return copier->replacement.shown;
    if (node->kind == SYNTAX_NAME)
        return copy_name(copier, node);
    if (node->kind == SYNTAX_ANNOTATED)
        return copy(copier, node->parts[0]);
    if (node->kind == SYNTAX_LITERAL)
        return read_literal(reader, node->literal);
    if (reader->budget <= 0 && node != copier->root && can_be_elided(node))
        return make_verbatim(reader, ELIDED);
    reader->budget--;
    ShownBinder *open = reader->naming.open;
    Syntax *result = copy_form(copier, node);
    if (result && node->kind == SYNTAX_PARAMETER && node->binder)
        result->name = copier->in_binding ? naming_shown(&reader->naming, node->binder)
                                          : open_binder(copier, node->binder);
    if (ends_scope(node->kind))
        reader->naming.open = open;
    return result;
}

Syntax *read_written(Reader *reader, const Syntax *written, uint32_t depth, Place place,
                     Replacement replacement)
{
    ShownBinder *open = reader->naming.open;
    Syntax *result = copy(&(Copier){reader, place, depth, replacement, written, false}, written);
    reader->naming.open = open;
    return result;
}

Syntax *read_binders(Reader *reader, const Syntax *written, uint32_t depth, Place place)
{
    return (written->kind == SYNTAX_BLOCK ? copy : copy_generously)(
        &(Copier){reader, place, depth, {0}, written, false}, written);
}

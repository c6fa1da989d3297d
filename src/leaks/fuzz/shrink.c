/* Greedy shrinking. Edits know nothing of types: a candidate is printed and loaded like any file,
 * and dropped if it is rejected. */
#include "leaks/fuzz/shrink.h"

#include "leaks/ni/search.h"

enum { WORK_PER_RUN = 20000 };

typedef enum {
    EDIT_REMOVE,  /* the node, from its list */
    EDIT_SPLICE,  /* a `do` into the one around it */
    EDIT_TO_PART, /* its part number `choice` takes its place */
    EDIT_TO_ATOM, /* likewise the atom number `choice` */
    EDIT_KIND_COUNT,
} EditKind;

typedef struct {
    const Syntax *node;
    EditKind kind;
    size_t choice;
} Edit;

typedef struct {
    Buffer *source;
    Variants variants;
    const char *observer;
    Diagnostics ignored;
    Program best, candidate;
    Arena arena;
    Builder builder;
    Buffer text;
    VECTOR(const Syntax *) nodes, atoms; /* of the best program; atoms are its names and labels */
} Shrinker;

static bool load(Shrinker *shrinker, Program *program, const Buffer *text)
{
    program_forget_declarations(program);
    diagnostics_truncate(&shrinker->ignored, 0);
    Source *source = program_add_source(program, "leak.lio", buffer_text(text), text->length);
    return source && program_load(program, source, (Overrides){0});
}

static bool leaks(Shrinker *shrinker, Program *program)
{
    Label observer =
        shrinker->observer ? lattice_parse(program->lattice, shrinker->observer) : NO_LABEL;
    if (shrinker->observer && observer == NO_LABEL)
        return false;
    Search search = {.program = program,
                     .settings = {.variants = shrinker->variants,
                                  .observer = observer,
                                  .max_steps = LIOFS_NO_LIMIT,
                                  .max_work = WORK_PER_RUN},
                     .most_runs = DEFAULT_RUNS_PER_OBSERVER};
    search_for_leak(&search);
    bool found = is_leak(search.difference) && !program->memory->failure;
    search_free(&search);
    return found;
}

static void list_nodes(Shrinker *shrinker, const Syntax *node)
{
    Memory *memory = shrinker->arena.memory;
    bool is_atom = node->kind == SYNTAX_LITERAL ? node->literal.kind == LITERAL_LABEL
                                                : node->kind == SYNTAX_PARAMETER && node->name;
    for (size_t i = 0; is_atom && node->kind == SYNTAX_LITERAL && i < shrinker->atoms.count; i++)
        is_atom = shrinker->atoms.items[i]->kind != SYNTAX_LITERAL ||
                  shrinker->atoms.items[i]->literal.number != node->literal.number;
    (void)vector_push(memory, &shrinker->nodes, node);
    if (is_atom || node->kind == SYNTAX_INPUT)
        (void)vector_push(memory, &shrinker->atoms, node);
    for (size_t i = 0; i < node->count; i++)
        list_nodes(shrinker, node->parts[i]);
}

static bool adopt_source(Shrinker *shrinker)
{
    shrinker->nodes.count = shrinker->atoms.count = 0;
    if (!load(shrinker, &shrinker->best, shrinker->source))
        return false;
    shrinker->builder.lattice = shrinker->best.lattice;
    list_nodes(shrinker, shrinker->best.declarations);
    return true;
}

/* Shorter, or as long and earlier in the alphabet, so that shrinking ends. */
static bool is_better(const Buffer *text, const Buffer *best)
{
    return text->length != best->length ? text->length < best->length
                                        : strcmp(buffer_text(text), buffer_text(best)) < 0;
}

static bool try_program(Shrinker *shrinker, const Syntax *declarations, const char *lattice,
                        bool auto_upgrade)
{
    Buffer *text = buffer_clear(&shrinker->text);
    if (!declarations)
        return false;
    print_pragmas(text, lattice, auto_upgrade);
    print_declarations(text, declarations);
    if (!is_better(text, shrinker->source) || !load(shrinker, &shrinker->candidate, text) ||
        !leaks(shrinker, &shrinker->candidate))
        return false;
    buffer_add(buffer_clear(shrinker->source), buffer_text(text));
    return adopt_source(shrinker);
}

enum { FIXED_ATOMS = 5 };

static Syntax *atom(Shrinker *shrinker, size_t choice)
{
    Builder *builder = &shrinker->builder;
    switch (choice) {
    case 0:
        return build_literal(builder, LITERAL_UNIT, 0);
    case 1:
        return build_literal(builder, LITERAL_BOOL, true);
    case 2:
        return build_literal(builder, LITERAL_BOOL, false);
    case 3:
        return build_literal(builder, LITERAL_INT, 0);
    case 4:
        return build_return_unit(builder);
    default:
        break;
    }
    const Syntax *model = shrinker->atoms.items[choice - FIXED_ATOMS];
    return model->kind == SYNTAX_LITERAL ? build_copy(builder, model)
                                         : build_name(builder, model->name);
}

/* Adds what `node` becomes: usually one node, but none or several for an edit of a list. */
static void add_edited(Shrinker *shrinker, const Syntax *node, Edit edit)
{
    Builder *builder = &shrinker->builder;
    size_t first = builder->pending.count;
    bool hit = node == edit.node;
    if (hit && edit.kind == EDIT_TO_ATOM)
        build_add(builder, atom(shrinker, edit.choice));
    else if (hit && edit.kind == EDIT_TO_PART)
        add_edited(shrinker, node->parts[edit.choice], edit);
    for (size_t i = 0; (!hit || edit.kind == EDIT_SPLICE) && i < node->count; i++)
        add_edited(shrinker, node->parts[i], edit);
    if (!hit)
        build_add(builder, node->kind == SYNTAX_DO ? build_close_do(builder, first)
                                                   : build_like(builder, node, first));
}

static bool is_expression(const Syntax *node)
{
    return node->kind <= SYNTAX_BAG;
}

static const Syntax *parent_of(const Shrinker *shrinker, size_t index)
{
    const Syntax *node = shrinker->nodes.items[index];
    while (index-- > 0)
        for (size_t i = 0; i < shrinker->nodes.items[index]->count; i++)
            if (shrinker->nodes.items[index]->parts[i] == node)
                return shrinker->nodes.items[index];
    return node;
}

static size_t count_choices(const Shrinker *shrinker, const Syntax *parent, const Syntax *node,
                            EditKind kind)
{
    bool is_operator = parent->kind == SYNTAX_OPERATION && parent->parts[1] == node;
    switch (kind) {
    case EDIT_REMOVE:
        return parent != node && (parent->kind == SYNTAX_DO || parent->kind == SYNTAX_BAG ||
                                  parent->kind == SYNTAX_BLOCK);
    case EDIT_SPLICE:
        return parent->kind == SYNTAX_DO && node->kind == SYNTAX_DO;
    case EDIT_TO_PART:
        return is_expression(node) || node->kind == SYNTAX_DRAW ? node->count : 0;
    default:
        return is_expression(node) && !is_operator ? FIXED_ATOMS + shrinker->atoms.count : 0;
    }
}

static bool try_edits(Shrinker *shrinker, size_t index, EditKind kind)
{
    const Syntax *node = shrinker->nodes.items[index];
    size_t choices = count_choices(shrinker, parent_of(shrinker, index), node, kind);
    for (size_t choice = 0; choice < choices && !shrinker->arena.memory->failure; choice++) {
        if (kind == EDIT_TO_PART && !is_expression(node->parts[choice]))
            continue;
        arena_reset(&shrinker->arena);
        shrinker->builder.pending.count = 0;
        add_edited(shrinker, shrinker->best.declarations, (Edit){node, kind, choice});
        if (!shrinker->arena.memory->failure &&
            try_program(shrinker, shrinker->builder.pending.items[0], shrinker->best.lattice_spec,
                        shrinker->best.auto_upgrade))
            return true;
    }
    return false;
}

static bool try_simpler_pragmas(Shrinker *shrinker)
{
    const Program *best = &shrinker->best;
    return try_program(shrinker, best->declarations, best->lattice_spec, false) ||
           try_program(shrinker, best->declarations, DEFAULT_LATTICE, best->auto_upgrade);
}

static void shrink(Shrinker *shrinker)
{
    for (bool progress = true; progress && !shrinker->arena.memory->failure;) {
        progress = try_simpler_pragmas(shrinker);
        for (int kind = 0; kind < EDIT_KIND_COUNT && !(progress && kind == EDIT_TO_ATOM); kind++)
            for (size_t index = shrinker->nodes.count; index-- > 0;)
                progress |=
                    index < shrinker->nodes.count && try_edits(shrinker, index, (EditKind)kind);
    }
}

bool shrink_leak(Buffer *source, const Catalog *catalog, Variants variants, const char *observer)
{
    Memory *memory = source->memory;
    Shrinker shrinker = {.source = source,
                         .variants = variants,
                         .observer = observer,
                         .ignored = {.memory = memory},
                         .arena = {.memory = memory},
                         .text = buffer_new(memory)};
    shrinker.builder = (Builder){.arena = &shrinker.arena, .symbols = &shrinker.best.symbols};
    bool confirmed = program_start(&shrinker.best, memory, &shrinker.ignored, catalog) &&
                     program_start(&shrinker.candidate, memory, &shrinker.ignored, catalog) &&
                     adopt_source(&shrinker) && leaks(&shrinker, &shrinker.best);
    if (confirmed)
        shrink(&shrinker);
    program_free(&shrinker.best);
    program_free(&shrinker.candidate);
    diagnostics_free(&shrinker.ignored);
    arena_free(&shrinker.arena);
    buffer_free(&shrinker.text);
    vector_free(memory, &shrinker.builder.pending);
    vector_free(memory, &shrinker.nodes);
    vector_free(memory, &shrinker.atoms);
    return confirmed;
}

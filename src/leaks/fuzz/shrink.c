/* Greedy shrinking. Edits know nothing of types: a candidate is printed and loaded like any file,
 * and dropped if it is rejected. */
#include "leaks/fuzz/shrink.h"

#include "leaks/fuzz/header.h"
#include "leaks/ni/search.h"

enum { WORK_PER_RUN = 20000 };

typedef enum {
    EDIT_REMOVE,  /* the node, from its list */
    EDIT_SPLICE,  /* a `do` into the one around it */
    EDIT_TO_PART, /* its part number `choice` takes its place */
    EDIT_TO_BODY, /* likewise a body inside it, which is node number `choice` */
    EDIT_TO_WILDCARD,
    EDIT_TO_ATOM, /* the atom number `choice` takes its place */
    EDIT_KIND_COUNT,
} EditKind;

typedef struct {
    const Syntax *node;
    EditKind kind;
    size_t choice;
} Edit;

/* A node of the best program. Those inside it follow it, up to number `end`. */
typedef struct {
    const Syntax *node, *parent;
    size_t end;
    bool is_pattern;
} Place;

typedef struct {
    Buffer *source;
    Variants variants;
    const char *observer;
    bool keeps_lattice;
    Diagnostics ignored;
    Program best, candidate;
    Arena arena;
    Builder builder;
    Buffer text;
    VECTOR(Place) nodes;
    VECTOR(const Syntax *) atoms; /* the best program's names and labels */
} Shrinker;

static bool load(Shrinker *shrinker, Program *program, const Buffer *text)
{
    program->sets_start_or_clearance = false;
    program_forget_declarations(program);
    diagnostics_truncate(&shrinker->ignored, 0);
    Source *source = program_add_source(program, "leak.lio", buffer_text(text), text->length);
    return source && program_load(program, source, (Overrides){0}) &&
           edits_fit_lattice(shrinker->variants.edits, program->lattice, NULL);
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

static bool starts_with_patterns(SyntaxKind kind)
{
    return kind == SYNTAX_CLAUSE || kind == SYNTAX_LAMBDA || kind == SYNTAX_DRAW ||
           kind == SYNTAX_PATTERN_BINDING;
}

static void list_nodes(Shrinker *shrinker, const Syntax *node, const Syntax *parent,
                       bool is_pattern)
{
    size_t index = shrinker->nodes.count;
    Memory *memory = shrinker->arena.memory;
    bool is_atom = node->kind == SYNTAX_LITERAL ? node->literal.kind == LITERAL_LABEL
                                                : node->kind == SYNTAX_PARAMETER && node->name;
    for (size_t i = 0; is_atom && node->kind == SYNTAX_LITERAL && i < shrinker->atoms.count; i++)
        is_atom = shrinker->atoms.items[i]->kind != SYNTAX_LITERAL ||
                  shrinker->atoms.items[i]->literal.number != node->literal.number;
    if (!vector_push(memory, &shrinker->nodes, ((Place){node, parent, 0, is_pattern})))
        return;
    if (is_atom || node->kind == SYNTAX_INPUT)
        (void)vector_push(memory, &shrinker->atoms, node);
    for (size_t i = 0; i < node->count; i++)
        list_nodes(shrinker, node->parts[i], node,
                   is_pattern || (starts_with_patterns(node->kind) && i + 1 < node->count));
    shrinker->nodes.items[index].end = shrinker->nodes.count;
}

static bool adopt_source(Shrinker *shrinker)
{
    shrinker->nodes.count = shrinker->atoms.count = 0;
    if (!load(shrinker, &shrinker->best, shrinker->source))
        return false;
    shrinker->builder.lattice = shrinker->best.lattice;
    list_nodes(shrinker, shrinker->best.declarations, shrinker->best.declarations, false);
    return true;
}

/* Shorter, or as long and earlier in the alphabet, so that shrinking ends. */
static bool is_better(const Buffer *text, const Buffer *best)
{
    return text->length != best->length ? text->length < best->length
                                        : strcmp(buffer_text(text), buffer_text(best)) < 0;
}

static bool try_program(Shrinker *shrinker, const Syntax *declarations, Header header)
{
    Buffer *text = buffer_clear(&shrinker->text);
    if (!declarations)
        return false;
    print_header(text, header);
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
    else if (hit && edit.kind == EDIT_TO_BODY)
        add_edited(shrinker, shrinker->nodes.items[edit.choice].node, edit);
    else if (hit && edit.kind == EDIT_TO_WILDCARD)
        build_add(builder, build(builder, SYNTAX_PARAMETER, NULL, 0));
    for (size_t i = 0; (!hit || edit.kind == EDIT_SPLICE) && i < node->count; i++)
        add_edited(shrinker, node->parts[i], edit);
    if (!hit)
        build_add(builder, node->kind == SYNTAX_DO ? build_close_do(builder, first)
                                                   : build_like(builder, node, first));
}

static bool is_expression(const Syntax *node)
{
    return node->kind <= SYNTAX_BAG ||
           (node->kind >= SYNTAX_LIST && node->kind <= SYNTAX_CASE && node->kind != SYNTAX_FIELD);
}

/* What is left must still be a tree that can be printed. */
static bool can_be_removed(Place place)
{
    const Syntax *parent = place.parent;
    bool is_first = parent->count && parent->parts[0] == place.node;
    switch (parent->kind) {
    case SYNTAX_DO:
    case SYNTAX_BAG:
    case SYNTAX_BLOCK:
    case SYNTAX_LIST:
    case SYNTAX_DERIVING:
        return parent != place.node;
    case SYNTAX_CLAUSES:
    case SYNTAX_GUARDS:
        return parent->count > 1;
    case SYNTAX_CASE:
    case SYNTAX_RECORD:
    case SYNTAX_UPDATE:
        return parent->count > 2 && !is_first;
    case SYNTAX_GUARD:
    case SYNTAX_COMPREHENSION:
        return parent->count > 2 && place.node != syntax_last(parent);
    case SYNTAX_DATA:
        return parent->count > 3 && place.node->kind == SYNTAX_CONSTRUCTOR;
    default:
        return false;
    }
}

static bool is_body(Place place)
{
    SyntaxKind kind = place.parent->kind;
    return (kind == SYNTAX_CLAUSE || kind == SYNTAX_GUARD || kind == SYNTAX_LAMBDA ||
            kind == SYNTAX_COMPREHENSION || kind == SYNTAX_FIELD) &&
           place.node == syntax_last(place.parent) && is_expression(place.node) &&
           !place.is_pattern;
}

/* A lone variable costs nothing to read, and keeps a draw looking like one. */
static bool can_be_wildcard(Place place)
{
    if (place.node->kind == SYNTAX_PARAMETER)
        return place.node->name && place.parent->kind != SYNTAX_DRAW;
    return place.node->kind != SYNTAX_FIELD && place.node->kind != SYNTAX_NAME;
}

static size_t count_choices(const Shrinker *shrinker, Place place, EditKind kind)
{
    const Syntax *node = place.node, *parent = place.parent;
    bool is_operator = parent->kind == SYNTAX_OPERATION && parent->parts[1] == node;
    bool is_term = is_expression(node) && !place.is_pattern;
    switch (kind) {
    case EDIT_REMOVE:
        return can_be_removed(place);
    case EDIT_SPLICE:
        return parent->kind == SYNTAX_DO && node->kind == SYNTAX_DO;
    case EDIT_TO_PART:
        return is_expression(node) || node->kind == SYNTAX_DRAW ? node->count : 0;
    case EDIT_TO_BODY:
        return (is_term && node->kind != SYNTAX_DO) || node->kind == SYNTAX_GUARDS ? place.end : 0;
    case EDIT_TO_WILDCARD:
        return place.is_pattern && can_be_wildcard(place);
    default:
        return is_term && !is_operator ? FIXED_ATOMS + shrinker->atoms.count : 0;
    }
}

static bool try_edits(Shrinker *shrinker, size_t index, EditKind kind)
{
    Place place = shrinker->nodes.items[index];
    const Syntax *node = place.node;
    size_t choices = count_choices(shrinker, place, kind);
    for (size_t choice = kind == EDIT_TO_BODY ? index + 1 : 0;
         choice < choices && !shrinker->arena.memory->failure; choice++) {
        if (kind == EDIT_TO_PART && !is_expression(node->parts[choice]) &&
            !(place.is_pattern && node->parts[choice]->kind == SYNTAX_PARAMETER))
            continue;
        if (kind == EDIT_TO_BODY && !is_body(shrinker->nodes.items[choice]))
            continue;
        arena_reset(&shrinker->arena);
        shrinker->builder.pending.count = 0;
        add_edited(shrinker, shrinker->best.declarations, (Edit){node, kind, choice});
        if (!shrinker->arena.memory->failure &&
            try_program(shrinker, shrinker->builder.pending.items[0], header_of(&shrinker->best)))
            return true;
    }
    return false;
}

static bool try_simpler_pragmas(Shrinker *shrinker)
{
    Header header = header_of(&shrinker->best), simpler[] = {header, header, header, header};
    simpler[0].auto_upgrade = false;
    simpler[1].lattice = shrinker->keeps_lattice ? header.lattice : DEFAULT_LATTICE;
    simpler[2].start = NULL;
    simpler[3].clearance = NULL;
    for (size_t i = 0; i < COUNT_OF(simpler); i++)
        if (try_program(shrinker, shrinker->best.declarations, simpler[i]))
            return true;
    return false;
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

/* Lengths can be compared only in the printer's layout. */
static bool reprint(Shrinker *shrinker)
{
    print_header(buffer_clear(shrinker->source), header_of(&shrinker->best));
    print_declarations(shrinker->source, shrinker->best.declarations);
    return adopt_source(shrinker);
}

static bool shrink_leak(Buffer *source, Shrinking how, const char *observer)
{
    Memory *memory = source->memory;
    Shrinker shrinker = {.source = source,
                         .variants = how.variants,
                         .keeps_lattice = how.keeps_lattice,
                         .observer = observer,
                         .ignored = {.memory = memory},
                         .arena = {.memory = memory},
                         .text = buffer_new(memory)};
    shrinker.builder = (Builder){.arena = &shrinker.arena, .symbols = &shrinker.best.symbols};
    bool confirmed = program_start(&shrinker.best, memory, &shrinker.ignored, how.catalog) &&
                     program_start(&shrinker.candidate, memory, &shrinker.ignored, how.catalog) &&
                     adopt_source(&shrinker) && leaks(&shrinker, &shrinker.best) &&
                     reprint(&shrinker);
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

bool shrink_to_file(Buffer *out, Buffer *source, Shrinking how)
{
    bool needs_observer = !shrink_leak(source, how, NULL);
    if (needs_observer && !shrink_leak(source, how, how.observer))
        return false;
    buffer_add(out, needs_observer ? "-- liofs: ni --observer" : "-- liofs: ni");
    if (needs_observer)
        add_shell_word(out, how.observer);
    add_variant_options(out, how.variants);
    buffer_format(out, "\n%s", buffer_text(source));
    return true;
}

#include "leaks/ni/values.h"

enum { MOST_VALUES = 400, MOST_ELEMENTS = 16, RANDOM_VALUES = 4, MOST_OBSERVERS = 64 };

typedef struct {
    const Program *program;
    LiteralKind kind;
    Literals *values;
} Collection;

static void include(Collection *collection, int64_t number, const char *text)
{
    Literals *values = collection->values;
    Literal value = {collection->kind, number, text ? text : ""};
    if (values->count == MOST_VALUES)
        return;
    for (size_t i = 0; i < values->count; i++)
        if (literals_equal(values->items[i], value))
            return;
    (void)vector_push(collection->program->memory, values, value);
}

/* A long list must not crowd out the constants that follow it. */
static void include_constants(Collection *collection, const Syntax *node)
{
    if (node->kind == SYNTAX_LITERAL && node->literal.kind == collection->kind)
        include(collection, node->literal.number, node->literal.text);
    for (size_t i = 0; i < node->count && (node->kind != SYNTAX_LIST || i < MOST_ELEMENTS); i++)
        include_constants(collection, node->parts[i]);
}

static void include_numbers(Collection *collection, Random *random)
{
    include(collection, 0, NULL);
    for (size_t i = 0, constants = collection->values->count; i < constants; i++) {
        int64_t number = collection->values->items[i].number;
        include(collection, number < INT64_MAX ? number + 1 : 0, NULL);
        include(collection, number > INT64_MIN ? number - 1 : 0, NULL);
    }
    for (int i = 0; i < RANDOM_VALUES; i++)
        include(collection, (int64_t)random_below(random, i % 2 ? 2000 : 40) - (i % 2 ? 1000 : 8),
                NULL);
}

static void include_strings(Collection *collection, Random *random, Arena *arena)
{
    include(collection, 0, "");
    for (size_t length = 1; length <= RANDOM_VALUES; length++) {
        char *text = arena_allocate(arena, length + 1);
        for (size_t i = 0; text && i < length; i++)
            text[i] = (char)('a' + random_below(random, 'z' - 'a' + 1));
        include(collection, 0, text);
    }
}

static void include_characters(Collection *collection, const Literals *strings)
{
    for (const char *usual = "aZ0 \n"; *usual; usual++)
        include(collection, *usual, NULL);
    for (size_t i = 0; i < strings->count; i++)
        for (const char *text = strings->items[i].text; *text;) {
            CodePoint character;
            text += character_read(text, &character);
            include(collection, character, NULL);
        }
}

/* Lists, patterns and the prelude's functions are the only ways into a String. */
static bool may_open_a_string(const Syntax *node)
{
    if (node->kind == SYNTAX_NAME)
        return node->binder && (node->binder->kind == BINDER_CONSTRUCTOR || node->binder->text);
    return node->kind >= SYNTAX_LIST && node->kind <= SYNTAX_COMPREHENSION;
}

static void include_models(const Program *program, const Syntax *node, Material *material)
{
    material->opens_strings |= may_open_a_string(node);
    if (node->count && material->models.count < MOST_VALUES &&
        (node->kind == SYNTAX_LIST || datum_constructor(&program->symbols, node)))
        (void)vector_push(program->memory, &material->models, node);
    for (size_t i = 0; node->kind != SYNTAX_INPUT && i < node->count; i++)
        include_models(program, node->parts[i], material);
}

static void include_labels(Lattice *lattice, const Syntax *node, Labels *labels)
{
    if (node->kind == SYNTAX_LITERAL && node->literal.kind == LITERAL_LABEL &&
        labels->count <= MOST_OBSERVERS)
        labels_include(lattice, labels, (Label)node->literal.number);
    for (size_t i = 0; i < node->count; i++)
        include_labels(lattice, node->parts[i], labels);
}

/* False if there were too many. */
static bool collect_labels(const Program *program, Labels *labels)
{
    Lattice *lattice = program->lattice;
    labels_include(lattice, labels, lattice->public_label);
    labels_include(lattice, labels, program->start);
    if (program->clearance != lattice->top)
        labels_include(lattice, labels, program->clearance);
    include_labels(lattice, program->declarations, labels);
    return labels_close(lattice, labels, false, MOST_OBSERVERS) &&
           labels_close(lattice, labels, true, MOST_OBSERVERS);
}

static void include_label_values(Collection *collection)
{
    Lattice *lattice = collection->program->lattice;
    Labels labels = {0};
    collect_labels(collection->program, &labels);
    for (size_t i = 0; i < labels.count; i++)
        include(collection, labels.items[i], label_text(lattice, labels.items[i]));
    vector_free(collection->program->memory, &labels);
}

Material collect_material(const Program *program, Random *random, Arena *arena)
{
    Material material = {0};
    Collection of[COUNT_OF(material.values)];
    for (size_t kind = 0; kind < COUNT_OF(of); kind++)
        of[kind] = (Collection){program, (LiteralKind)kind, &material.values[kind]};
    include(&of[LITERAL_BOOL], false, NULL);
    include(&of[LITERAL_BOOL], true, NULL);
    include_constants(&of[LITERAL_INT], program->declarations);
    include_numbers(&of[LITERAL_INT], random);
    include_constants(&of[LITERAL_STRING], program->declarations);
    include_strings(&of[LITERAL_STRING], random, arena);
    include_constants(&of[LITERAL_CHAR], program->declarations);
    include_characters(&of[LITERAL_CHAR], &material.values[LITERAL_STRING]);
    include_label_values(&of[LITERAL_LABEL]);
    include_models(program, program->declarations, &material);
    return material;
}

void material_free(Material *material, Memory *memory)
{
    for (size_t kind = 0; kind < COUNT_OF(material->values); kind++)
        vector_free(memory, &material->values[kind]);
    vector_free(memory, &material->models);
}

static bool is_relevant(const Program *program, Label observer)
{
    for (size_t i = 0; i < program->inputs.count; i++)
        if (input_is_hidden(program, &program->inputs.items[i], observer))
            return label_flows(program->lattice, program->lattice->public_label, observer) ||
                   label_flows(program->lattice, program->start, observer);
    return false;
}

static void include_formula(Lattice *lattice, const EditFormula *formula, Labels *labels)
{
    if (formula && formula->kind == FORMULA_LABEL)
        labels_include(lattice, labels, lattice_parse(lattice, formula->text));
    for (size_t i = 0; formula && i < COUNT_OF(formula->parts); i++)
        include_formula(lattice, formula->parts[i], labels);
}

/* Adds the labels that edits name or that privileges lead to. False if there were too many. */
static bool widen_labels(const Program *program, const Edits *edits, Labels *labels)
{
    Lattice *lattice = program->lattice;
    size_t closed = labels->count;
    for (int rule = 0; edits && rule < RULE_COUNT; rule++)
        for (int kind = 0; kind < CLAUSE_COUNT; kind++)
            include_formula(lattice, edits->of[rule].clauses[kind].formula, labels);
    for (size_t done = 0;; closed = labels->count) {
        for (; done < labels->count && labels->count <= MOST_OBSERVERS; done++)
            for (size_t i = 0; i < program->privileges.count; i++)
                labels_include(lattice, labels,
                               label_downgrade(lattice, program->privileges.items[i].label,
                                               labels->items[done]));
        if (labels->count == closed && !lattice->failed)
            return true;
        if (!labels_close(lattice, labels, true, MOST_OBSERVERS))
            return false;
    }
}

/* Every label of a run is made by joins, meets and privileges from those in the program and in the
 * edits. Any other observer sees just what the join of those below it sees. The program's own come
 * first, since a leak is plainest with one of them. */
bool collect_observers(const Program *program, const Edits *edits, Labels *observers)
{
    Lattice *lattice = program->lattice;
    bool all = collect_labels(program, observers);
    labels_sort(lattice, observers);
    all = all && widen_labels(program, edits, observers);
    size_t kept = 0;
    for (size_t i = 0; i < observers->count; i++)
        if (is_relevant(program, observers->items[i]))
            observers->items[kept++] = observers->items[i];
    observers->count = kept;
    return all;
}

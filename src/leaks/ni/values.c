#include "leaks/ni/values.h"

enum { MOST_VALUES = 400, RANDOM_VALUES = 4, MOST_OBSERVERS = 64 };

typedef struct {
    const Program *program;
    LiteralKind kind;
    Literals *values;
} Collection;

bool literals_equal(Literal one, Literal other)
{
    return one.kind == LITERAL_STRING ? strcmp(one.text, other.text) == 0
                                      : one.number == other.number;
}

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

static void include_constants(Collection *collection, const Syntax *node)
{
    if (node->kind == SYNTAX_LITERAL && node->literal.kind == collection->kind)
        include(collection, node->literal.number, node->literal.text);
    for (size_t i = 0; i < node->count; i++)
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

void collect_values(const Program *program, LiteralKind kind, Random *random, Arena *arena,
                    Literals *values)
{
    Collection collection = {program, kind, values};
    if (kind == LITERAL_BOOL) {
        include(&collection, false, NULL);
        include(&collection, true, NULL);
        return;
    }
    include_constants(&collection, program->declarations);
    if (kind == LITERAL_INT)
        include_numbers(&collection, random);
    else
        include_strings(&collection, random, arena);
}

void collect_secrets(Program *program, Label observer, Leaves *secrets)
{
    for (size_t i = 0; i < program->inputs.count; i++) {
        Input *input = &program->inputs.items[i];
        if (input_is_secret(program, input, observer))
            (void)vector_push(program->memory, secrets, &input->value->literal);
    }
}

const Literal *leaves_save(const Leaves *leaves, Arena *arena)
{
    Literal *saved = arena_allocate(arena, leaves->count * sizeof *saved);
    for (size_t i = 0; saved && i < leaves->count; i++)
        saved[i] = *leaves->items[i];
    return saved;
}

void leaves_restore(const Leaves *leaves, const Literal *saved)
{
    for (size_t i = 0; saved && i < leaves->count; i++)
        *leaves->items[i] = saved[i];
}

static void include_labels(Lattice *lattice, const Syntax *node, Labels *labels)
{
    if (node->kind == SYNTAX_LITERAL && node->literal.kind == LITERAL_LABEL &&
        labels->count <= MOST_OBSERVERS)
        labels_include(lattice, labels, (Label)node->literal.number);
    for (size_t i = 0; i < node->count; i++)
        include_labels(lattice, node->parts[i], labels);
}

static bool is_relevant(const Program *program, Label observer)
{
    for (size_t i = 0; i < program->inputs.count; i++)
        if (input_is_secret(program, &program->inputs.items[i], observer))
            return label_flows(program->lattice, program->lattice->public_label, observer);
    return false;
}

/* Every label of a run is made from those in the program by joins and meets. Any other observer
 * sees just what the join of those below it sees. */
bool collect_observers(const Program *program, Labels *observers)
{
    Lattice *lattice = program->lattice;
    labels_include(lattice, observers, lattice->public_label);
    include_labels(lattice, program->declarations, observers);
    bool all = labels_close(lattice, observers, false, MOST_OBSERVERS) &&
               labels_close(lattice, observers, true, MOST_OBSERVERS);
    labels_sort(lattice, observers);
    size_t kept = 0;
    for (size_t i = 0; i < observers->count; i++)
        if (is_relevant(program, observers->items[i]))
            observers->items[kept++] = observers->items[i];
    observers->count = kept;
    return all;
}

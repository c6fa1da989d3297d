/* Finds a value that no clause of a match takes, by Maranget's search over a matrix of patterns.
 *
 * Only constructors count: a guard, and a number or the like, is taken to succeed. So every example
 * that is reported is really missed. The problem is NP-hard, so each match has a budget in
 * proportion to its size, and one that spends it gets no warning. */
#include "types/inference.h"

enum {
    WORK_PER_PATTERN = 32,
    SPARE_WORK = 8000,
    DEEPEST_SEARCH = 400,
    MOST_WARNINGS = 100,
    LONGEST_EXAMPLE = 200
};

/* NULL is a pattern that takes everything. */
typedef struct Pattern {
    const Constructor *constructor; /* NULL for False and True */
    uint32_t position;              /* among the constructors of its type */
    struct Pattern *fields[];
} Pattern;

typedef struct Cell {
    Pattern *pattern;
    const struct Cell *next;
} Cell;

typedef struct Row {
    const Cell *cells;
    struct Row *next;
} Row;

typedef struct {
    Arena arena; /* of one match */
    Diagnostics *diagnostics;
    const Symbols *symbols;
    size_t work, budget, warnings;
    bool gave_up;
    const Cell *example; /* a pattern for each column, after a search that found one */
} Coverage;

static void *allocate(Coverage *coverage, size_t size)
{
    coverage->work += 1 + size / sizeof(Pattern);
    void *block = coverage->gave_up || coverage->work > coverage->budget
                      ? NULL
                      : arena_allocate(&coverage->arena, size);
    coverage->gave_up |= !block;
    return block;
}

static uint32_t arity_of(const Constructor *constructor)
{
    return constructor ? constructor->arity : 0;
}

static Pattern *new_pattern(Coverage *coverage, const Constructor *constructor, bool truth)
{
    Pattern *pattern =
        allocate(coverage, sizeof *pattern + arity_of(constructor) * sizeof(Pattern *));
    if (pattern) {
        pattern->constructor = constructor;
        pattern->position =
            constructor ? (uint32_t)(constructor - constructor->data->constructors) : truth;
    }
    return pattern;
}

static Pattern *standard(Coverage *coverage, size_t number)
{
    return new_pattern(coverage, coverage->symbols->constructors.items[number], false);
}

static Pattern *with_two(Pattern *pattern, Pattern *first, Pattern *second)
{
    if (pattern) {
        pattern->fields[0] = first;
        pattern->fields[1] = second;
    }
    return pattern;
}

static Pattern *simplify(Coverage *coverage, const Syntax *node);

/* The parts from `first` on are the fields of `pattern`. */
static Pattern *with_parts(Coverage *coverage, Pattern *pattern, const Syntax *node, size_t first)
{
    for (size_t i = first; pattern && i < node->count; i++) {
        const Syntax *part = node->parts[i];
        if (part->kind == SYNTAX_FIELD)
            pattern->fields[field_number(pattern->constructor, part->binder)] =
                simplify(coverage, part->parts[0]);
        else
            pattern->fields[i - first] = simplify(coverage, part);
    }
    return pattern;
}

static Pattern *simplify(Coverage *coverage, const Syntax *node)
{
    coverage->budget += WORK_PER_PATTERN;
    Pattern *pattern = NULL;
    switch (node->kind) {
    case SYNTAX_LITERAL:
        if (node->literal.kind == LITERAL_STRING)
            return standard(coverage, *node->literal.text ? CONSTRUCTOR_CONS : CONSTRUCTOR_NIL);
        return node->literal.kind == LITERAL_BOOL
                   ? new_pattern(coverage, NULL, node->literal.number != 0)
                   : NULL;
    case SYNTAX_AS:
    case SYNTAX_ANNOTATED:
        return simplify(coverage, node->parts[node->kind == SYNTAX_AS]);
    case SYNTAX_NAME:
        return new_pattern(coverage, node->binder->constructor, false);
    case SYNTAX_APPLY:
    case SYNTAX_RECORD:
        return with_parts(coverage, simplify(coverage, node->parts[0]), node, 1);
    case SYNTAX_TUPLE:
        return with_parts(coverage, standard(coverage, tuple_constructor(node->count)), node, 0);
    case SYNTAX_LIST:
        pattern = standard(coverage, CONSTRUCTOR_NIL);
        for (size_t i = node->count; i-- > 0;)
            pattern = with_two(standard(coverage, CONSTRUCTOR_CONS),
                               simplify(coverage, node->parts[i]), pattern);
        return pattern;
    case SYNTAX_OPERATION:
        pattern = simplify(coverage, node->parts[0]);
        for (size_t i = 1; i < node->count; i += 2)
            pattern = with_two(simplify(coverage, node->parts[i]), pattern,
                               simplify(coverage, node->parts[i + 1]));
        return pattern;
    default:
        return NULL;
    }
}

static const Cell *prepend(Coverage *coverage, Pattern *pattern, const Cell *next)
{
    Cell *cell = allocate(coverage, sizeof *cell);
    if (cell)
        *cell = (Cell){pattern, next};
    return cell;
}

static void add_row(Coverage *coverage, Row **rows, const Cell *cells)
{
    Row *row = allocate(coverage, sizeof *row);
    if (row) {
        *row = (Row){cells, *rows};
        *rows = row;
    }
}

/* Adds each of `from` to `rows`, with `arity` fields in the place of its first pattern. */
static void add_opened(Coverage *coverage, Row **rows, const Row *from, uint32_t arity)
{
    for (; from && !coverage->gave_up; from = from->next) {
        const Pattern *first = from->cells->pattern;
        const Cell *cells = from->cells->next;
        for (uint32_t i = arity; i-- > 0;)
            cells = prepend(coverage, first ? first->fields[i] : NULL, cells);
        add_row(coverage, rows, cells);
    }
}

static bool misses(Coverage *coverage, const Row *rows, size_t columns, unsigned depth);

/* Is a value missed that starts with `head`? `own` and `open` are the rows that could take one. */
static bool misses_with(Coverage *coverage, Pattern *head, const Row *own, const Row *open,
                        size_t columns, unsigned depth)
{
    uint32_t arity = own ? arity_of(head->constructor) : 0;
    Row *rows = NULL;
    add_opened(coverage, &rows, own, arity);
    add_opened(coverage, &rows, open, arity);
    if (!misses(coverage, rows, columns - 1 + arity, depth + 1))
        return false;
    for (uint32_t i = 0; i < arity && coverage->example; i++) {
        head->fields[i] = coverage->example->pattern;
        coverage->example = coverage->example->next;
    }
    coverage->example = prepend(coverage, head, coverage->example);
    return !coverage->gave_up;
}

static bool misses_by_constructor(Coverage *coverage, const Row *rows, const Constructor *seen,
                                  size_t columns, unsigned depth)
{
    uint32_t count = seen ? seen->data->count : 2, unnamed = 0;
    /* By the constructor that they start with; those that start with none come last. */
    Row **sorted = (Row **)allocate(coverage, (count + 1) * sizeof(Row *));
    if (!sorted)
        return false;
    for (; rows; rows = rows->next)
        add_row(coverage, &sorted[rows->cells->pattern ? rows->cells->pattern->position : count],
                rows->cells);
    while (unnamed < count && sorted[unnamed])
        unnamed++;
    /* If some constructor is not named, it is missed whenever any is. */
    uint32_t first = unnamed < count ? unnamed : 0, end = unnamed < count ? unnamed + 1 : count;
    for (uint32_t i = first; i < end; i++) {
        Pattern *head = new_pattern(coverage, seen ? &seen->data->constructors[i] : NULL, i != 0);
        if (head && misses_with(coverage, head, sorted[i], sorted[count], columns, depth))
            return true;
    }
    return false;
}

static bool misses(Coverage *coverage, const Row *rows, size_t columns, unsigned depth)
{
    coverage->gave_up |= depth > DEEPEST_SEARCH;
    if (coverage->gave_up || (rows && !columns))
        return false;
    if (!rows) {
        coverage->example = NULL;
        for (size_t i = 0; i < columns; i++)
            coverage->example = prepend(coverage, NULL, coverage->example);
        return !coverage->gave_up;
    }
    for (const Row *row = rows; row; row = row->next)
        if (row->cells->pattern)
            return misses_by_constructor(coverage, rows, row->cells->pattern->constructor, columns,
                                         depth);
    return misses_with(coverage, NULL, NULL, rows, columns, depth);
}

static void show_pattern(Buffer *out, const Pattern *pattern, bool as_argument);

static void show_list(Buffer *out, const Pattern *list, bool as_argument)
{
    const Pattern *end = list;
    while (end && end->constructor->number == CONSTRUCTOR_CONS)
        end = end->fields[1];
    buffer_add(out, end ? "[" : as_argument ? "(" : "");
    for (; list != end; list = list->fields[1]) {
        show_pattern(out, list->fields[0], !end);
        buffer_add(out, !end ? " : " : list->fields[1] != end ? ", " : "");
    }
    buffer_add(out, end ? "]" : as_argument ? "_)" : "_");
}

static void show_name(Buffer *out, const char *name)
{
    bool is_symbol = !is_name_start(*name);
    buffer_format(out, is_symbol ? "(%s)" : "%s", name);
}

static void show_pattern(Buffer *out, const Pattern *pattern, bool as_argument)
{
    if (!pattern || !pattern->constructor) {
        buffer_add(out, !pattern ? "_" : pattern->position ? "True" : "False");
        return;
    }
    const Constructor *constructor = pattern->constructor;
    if (constructor->number <= CONSTRUCTOR_CONS) {
        show_list(out, pattern, as_argument);
        return;
    }
    bool is_tuple = is_tuple_constructor(constructor->number);
    bool enclosed = is_tuple || (as_argument && constructor->arity);
    buffer_add(out, enclosed ? "(" : "");
    if (!is_tuple)
        show_name(out, constructor->binder->name->text);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        buffer_add(out, !is_tuple ? " " : i ? ", " : "");
        show_pattern(out, pattern->fields[i], !is_tuple);
    }
    buffer_add(out, enclosed ? ")" : "");
}

static void warn(Coverage *coverage, const Syntax *match)
{
    bool is_function = match->kind == SYNTAX_DEFINITION;
    Buffer example = buffer_new(coverage->arena.memory);
    if (is_function && match->name)
        show_name(&example, match->name->text);
    for (const Cell *cell = coverage->example; cell; cell = cell->next) {
        buffer_add(&example, example.length ? " " : "");
        show_pattern(&example, cell->pattern, is_function || match->kind == SYNTAX_LAMBDA);
    }
    const char *what = is_function                  ? "no clause"
                       : match->kind == SYNTAX_CASE ? "no alternative"
                                                    : "no pattern here";
    Span span = is_function ? syntax_name_span(match) : match->parts[0]->span;
    if (example.length > LONGEST_EXAMPLE)
        report_warning(coverage->diagnostics, span, "for some values, %s matches", what);
    else
        report_warning(coverage->diagnostics, span, "%s matches `%s`", what, buffer_text(&example));
    report_note(coverage->diagnostics, "a run stops if it meets that case");
    buffer_free(&example);
    coverage->warnings++;
}

/* Each of `clauses` is patterns, and then a body. */
static void examine(Coverage *coverage, const Syntax *match, const Syntax *const *clauses,
                    size_t count)
{
    arena_reset(&coverage->arena);
    coverage->work = 0;
    coverage->budget = SPARE_WORK;
    coverage->gave_up = false;
    Row *rows = NULL;
    for (size_t i = 0; i < count; i++) {
        const Cell *cells = NULL;
        for (size_t j = clauses[i]->count - 1; j-- > 0;)
            cells = prepend(coverage, simplify(coverage, clauses[i]->parts[j]), cells);
        add_row(coverage, &rows, cells);
    }
    if (count && misses(coverage, rows, clauses[0]->count - 1, 0))
        warn(coverage, match);
}

static void examine_all(Coverage *coverage, const Syntax *node)
{
    if (coverage->warnings == MOST_WARNINGS)
        return;
    const Syntax *clauses = node->kind == SYNTAX_DEFINITION ? syntax_clauses(node) : NULL;
    if (clauses)
        examine(coverage, node, (const Syntax *const *)clauses->parts, clauses->count);
    else if (node->kind == SYNTAX_CASE)
        examine(coverage, node, (const Syntax *const *)node->parts + 1, node->count - 1);
    else if (node->kind == SYNTAX_LAMBDA || node->kind == SYNTAX_PATTERN_BINDING)
        examine(coverage, node, &node, 1);
    for (size_t i = 0; i < node->count; i++)
        examine_all(coverage, node->parts[i]);
}

void warn_of_missed_cases(Memory *memory, Diagnostics *diagnostics, const Symbols *symbols,
                          const Syntax *node)
{
    Coverage coverage = {
        .arena = {.memory = memory}, .diagnostics = diagnostics, .symbols = symbols};
    examine_all(&coverage, node);
    arena_free(&coverage.arena);
}

/* From patterns to tests and bindings. */
#include "core/haskell/haskell.h"

static void add_pattern(Matching *matching, const Syntax *pattern, uint32_t place);

static Memory *memory_of(const Matching *matching)
{
    return matching->lowering->arena->memory;
}

static uint32_t add_place(Matching *matching, MatchPlace place, uint32_t sibling)
{
    bool added = vector_push(memory_of(matching), &matching->notes,
                             ((PlaceNotes){NO_PLACE, sibling, false})) &&
                 vector_push(memory_of(matching), &matching->places, place);
    return added ? (uint32_t)matching->places.count - 1 : NO_PLACE;
}

/* Two constructors cannot both be at `parent`, so their fields may share places. */
static uint32_t place_of_field(Matching *matching, uint32_t parent, uint32_t field, uint32_t arity)
{
    if (memory_of(matching)->failure)
        return NO_PLACE;
    uint32_t first = matching->notes.items[parent].first_child;
    for (uint32_t child = first; child != NO_PLACE; child = matching->notes.items[child].sibling)
        if (matching->places.items[child].field == field &&
            matching->places.items[child].arity == arity)
            return child;
    uint32_t child = add_place(matching, (MatchPlace){parent, field, arity}, first);
    return matching->notes.items[parent].first_child = child;
}

static void add_test(Matching *matching, MatchTest test)
{
    if (memory_of(matching)->failure)
        return;
    if (test.kind <= TEST_CONSTANT) {
        test.is_first = !matching->notes.items[test.place].tested;
        matching->notes.items[test.place].tested = true;
    }
    (void)vector_push(memory_of(matching), &matching->tests, test);
}

static void test_constructor(Matching *matching, uint32_t place, uint32_t constructor)
{
    matching->lowering->has_lists |= constructor <= CONSTRUCTOR_CONS;
    add_test(matching,
             (MatchTest){.kind = TEST_CONSTRUCTOR, .place = place, .constructor = constructor});
}

static void test_constant(Matching *matching, uint32_t place, Literal value)
{
    Term *term = arena_new(matching->lowering->arena, Term);
    if (term)
        *term = term_of_literal(value);
    add_test(matching, (MatchTest){.kind = TEST_CONSTANT, .place = place, .constant = term});
}

static void bind_variable(Matching *matching, Binder *binder, MatchBinding binding)
{
    if (binder && vector_push(memory_of(matching), &matching->bindings, binding))
        binder->index = matching->lowering->depth++;
}

static void add_fields(Matching *matching, uint32_t place, uint32_t constructor,
                       Syntax *const *fields, size_t count)
{
    test_constructor(matching, place, constructor);
    for (uint32_t i = 0; i < count; i++)
        add_pattern(matching, fields[i], place_of_field(matching, place, i, (uint32_t)count));
}

static void add_record(Matching *matching, const Syntax *record, uint32_t place)
{
    const Constructor *constructor = record->parts[0]->binder->constructor;
    test_constructor(matching, place, constructor->number);
    for (size_t i = 1; i < record->count; i++)
        add_pattern(matching, record->parts[i]->parts[0],
                    place_of_field(matching, place,
                                   field_number(constructor, record->parts[i]->binder),
                                   constructor->arity));
}

/* `a :+ b :+ c`, which groups to the left, and may be too long to recurse on. */
static void add_operation(Matching *matching, const Syntax *operation, uint32_t place)
{
    size_t operators = operation->count / 2;
    for (size_t i = operators; i-- > 0; place = place_of_field(matching, place, 0, 2))
        test_constructor(matching, place, operation->parts[2 * i + 1]->binder->constructor->number);
    add_pattern(matching, operation->parts[0], place);
    for (size_t i = 0; i < operators && !memory_of(matching)->failure; i++) {
        place = matching->places.items[place].parent;
        add_pattern(matching, operation->parts[2 * i + 2], place_of_field(matching, place, 1, 2));
    }
}

static void add_list(Matching *matching, const Syntax *list, uint32_t place)
{
    for (size_t i = 0; i < list->count; i++, place = place_of_field(matching, place, 1, 2)) {
        test_constructor(matching, place, CONSTRUCTOR_CONS);
        add_pattern(matching, list->parts[i], place_of_field(matching, place, 0, 2));
    }
    test_constructor(matching, place, CONSTRUCTOR_NIL);
}

static void add_string(Matching *matching, const char *text, uint32_t place)
{
    for (; *text; place = place_of_field(matching, place, 1, 2)) {
        CodePoint character;
        text += character_read(text, &character);
        test_constructor(matching, place, CONSTRUCTOR_CONS);
        test_constant(matching, place_of_field(matching, place, 0, 2),
                      (Literal){LITERAL_CHAR, character, NULL});
    }
    test_constructor(matching, place, CONSTRUCTOR_NIL);
}

static void add_lazily(Matching *matching, const Syntax *pattern, uint32_t place)
{
    size_t count = 0;
    const Selector *selectors = lower_selectors(matching->lowering, pattern, pattern, &count);
    for (size_t i = 0; selectors && i < count; i++)
        bind_variable(matching, selectors[i].binder, (MatchBinding){place, selectors[i].code});
}

/* A newtype's constructor is strict, and its pattern lazy, which comes to its not being there. */
static bool reduces_nothing(const Syntax *pattern)
{
    switch (pattern->kind) {
    case SYNTAX_PARAMETER:
    case SYNTAX_LAZY:
        return true;
    case SYNTAX_AS:
        return reduces_nothing(pattern->parts[1]);
    case SYNTAX_ANNOTATED:
    case SYNTAX_FIELD:
        return reduces_nothing(pattern->parts[0]);
    case SYNTAX_APPLY:
    case SYNTAX_RECORD:
        return pattern->parts[0]->binder->constructor->data->is_newtype &&
               (pattern->count == 1 || reduces_nothing(pattern->parts[1]));
    default:
        return false;
    }
}

static void add_eagerly(Matching *matching, const Syntax *pattern, uint32_t place)
{
    switch (pattern->kind) {
    case SYNTAX_PARAMETER:
        bind_variable(matching, pattern->binder, (MatchBinding){place, NULL});
        break;
    case SYNTAX_AS:
        add_pattern(matching, pattern->parts[0], place);
        add_pattern(matching, pattern->parts[1], place);
        break;
    case SYNTAX_LAZY:
        add_lazily(matching, pattern->parts[0], place);
        break;
    case SYNTAX_LITERAL:
        if (pattern->literal.kind == LITERAL_STRING)
            add_string(matching, pattern->literal.text, place);
        else
            test_constant(matching, place, pattern->literal);
        break;
    case SYNTAX_NAME:
        test_constructor(matching, place, pattern->binder->constructor->number);
        break;
    case SYNTAX_APPLY:
        add_fields(matching, place, pattern->parts[0]->binder->constructor->number,
                   pattern->parts + 1, pattern->count - 1);
        break;
    case SYNTAX_TUPLE:
        add_fields(matching, place, tuple_constructor(pattern->count), pattern->parts,
                   pattern->count);
        break;
    case SYNTAX_OPERATION:
        add_operation(matching, pattern, place);
        break;
    case SYNTAX_LIST:
        add_list(matching, pattern, place);
        break;
    case SYNTAX_RECORD:
        add_record(matching, pattern, place);
        break;
    default: /* an annotation */
        add_pattern(matching, pattern->parts[0], place);
    }
}

static void add_pattern(Matching *matching, const Syntax *pattern, uint32_t place)
{
    bool is_newtype = (pattern->kind == SYNTAX_APPLY || pattern->kind == SYNTAX_RECORD) &&
                      reduces_nothing(pattern);
    (is_newtype ? add_lazily : add_eagerly)(matching, pattern, place);
}

Matching start_match(Lowering *lowering, const Syntax *origin, uint32_t subjects, size_t clauses)
{
    Matching matching = {.lowering = lowering, .match = arena_new(lowering->arena, Match)};
    if (matching.match)
        *matching.match =
            (Match){.origin = origin,
                    .subjects = subjects,
                    .clauses = arena_allocate(lowering->arena, clauses * sizeof(Clause))};
    for (uint32_t i = 0; i < subjects; i++)
        add_place(&matching, (MatchPlace){NO_PLACE, i, subjects}, NO_PLACE);
    return matching;
}

/* Of the tests from `first` on, and the bindings. */
static Clause *end_clause(Matching *matching, const Syntax *origin, size_t first)
{
    size_t count = matching->bindings.count;
    const MatchBinding *bindings =
        count ? arena_copy(matching->lowering->arena, matching->bindings.items,
                           count * sizeof *bindings)
              : NULL;
    matching->bindings.count = 0;
    if (memory_of(matching)->failure)
        return NULL;
    Match *match = matching->match;
    Clause *clause = &match->clauses[match->clause_count];
    *clause = (Clause){.origin = origin,
                       .number = match->clause_count++,
                       .bindings = bindings,
                       .binding_count = (uint32_t)count};
    add_test(matching, (MatchTest){.kind = TEST_PASSED, .clause = clause});
    for (size_t i = first; i < matching->tests.count; i++)
        matching->tests.items[i].otherwise = (uint32_t)matching->tests.count;
    return clause;
}

Clause *add_clause(Matching *matching, const Syntax *origin, Syntax *const *patterns)
{
    size_t first = matching->tests.count;
    uint32_t depth = matching->lowering->depth;
    for (uint32_t i = 0; patterns && !memory_of(matching)->failure && i < matching->match->subjects;
         i++) {
        /* A variable for a subject that nothing reduces is just another name for it. */
        if (patterns[i]->kind != SYNTAX_PARAMETER || matching->notes.items[i].tested)
            add_pattern(matching, patterns[i], i);
        else if (patterns[i]->binder)
            patterns[i]->binder->index = depth - matching->match->subjects + i;
    }
    return end_clause(matching, origin, first);
}

Match *finish_match(Matching *matching)
{
    Memory *memory = memory_of(matching);
    Arena *arena = matching->lowering->arena;
    add_test(matching, (MatchTest){.kind = TEST_NONE_LEFT});
    if (!memory->failure) {
        matching->match->tests =
            arena_copy(arena, matching->tests.items, matching->tests.count * sizeof(MatchTest));
        if (matching->places.count)
            matching->match->places = arena_copy(arena, matching->places.items,
                                                 matching->places.count * sizeof(MatchPlace));
    }
    vector_free(memory, &matching->places);
    vector_free(memory, &matching->notes);
    vector_free(memory, &matching->tests);
    vector_free(memory, &matching->bindings);
    return memory->failure ? NULL : matching->match;
}

Code *match_code(Lowering *lowering, const Match *match)
{
    Code *code = match ? new_code(lowering, CODE_MATCH, match->origin->span) : NULL;
    if (!code)
        return NULL;
    code->match = match;
    code->needs = match->subjects;
    for (uint32_t i = 0; i < match->clause_count; i++)
        code = needing(code, match->clauses[i].body, match->clauses[i].binding_count);
    return code;
}

static bool collect_variable(void *context, const Syntax *parameter)
{
    Selector **next = context;
    (*next)++->binder = parameter->binder;
    return true;
}

static bool count_variable(void *count, const Syntax *parameter)
{
    (void)parameter;
    ++*(size_t *)count;
    return true;
}

size_t variables_in(const Syntax *pattern)
{
    size_t count = 0;
    pattern_each_variable(pattern, count_variable, &count);
    return count;
}

/* The selectors share one match, so their size is linear too. */
Selector *lower_selectors(Lowering *lowering, const Syntax *origin, const Syntax *pattern,
                          size_t *count)
{
    *count = variables_in(pattern);
    Selector *selectors = arena_allocate(lowering->arena, *count * sizeof *selectors),
             *next = selectors;
    if (!selectors)
        return NULL;
    pattern_each_variable(pattern, collect_variable, &next);
    uint32_t outside = lowering->depth++;
    Matching matching = start_match(lowering, origin, 1, 1);
    add_eagerly(&matching, pattern, 0);
    end_clause(&matching, pattern, 0);
    const Match *match = finish_match(&matching);
    for (size_t i = 0; match && i < *count; i++) {
        Code *code = selectors[i].code = new_code(lowering, CODE_MATCH, origin->span);
        if (!code)
            break;
        code->depth = outside + 1;
        code->needs = 1;
        code->match = match;
        code->body = variable(lowering, origin->span, selectors[i].binder->index);
    }
    lowering->depth = outside;
    return lowering->arena->memory->failure ? NULL : selectors;
}

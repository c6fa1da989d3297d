/* Reads back clauses, `case`, guards and the bindings of rule let, wherever in them a run is. */
#include "view/reading.h"

static const Replacement NO_REPLACEMENT = {0};

/* Reads at the depth that there was `count` bindings before `code`. */
static Syntax *read_outside(Reader *reader, const Syntax *written, const Code *code, uint32_t count,
                            Place place, Replacement replacement)
{
    for (uint32_t i = 0; i < count; i++) {
        if (place.locals)
            place.locals = place.locals->outer;
        else
            place.env = place.env->outer;
    }
    return read_written(reader, written, code->depth - count, place, replacement);
}

/* --- Going under patterns and bindings --- */

typedef struct {
    Reader *reader;
    Place *place;
} Opening;

static bool push_variable(void *context, const Syntax *parameter)
{
    const Opening *opening = context;
    return push_local(opening->reader, opening->place,
                      naming_shown(&opening->reader->naming, parameter->binder));
}

/* Of a match of one pattern, whose subject `place` binds already. Moves `*match` on to its body. */
static Syntax *open_pattern(Reader *reader, const Code **match, Place *place)
{
    const Clause *clause = &(*match)->match->clauses[0];
    Syntax *pattern = read_binders(reader, clause->origin, 0, *place);
    *match = (*match)->body ? (*match)->body : clause->body;
    if (clause->binding_count)
        return pattern_each_variable(clause->origin, push_variable, &(Opening){reader, place})
                   ? pattern
                   : NULL;
    if (!pattern || pattern->kind != SYNTAX_PARAMETER || !pattern->name || !place->locals)
        return pattern;
    place->locals = place->locals->outer; /* a variable is another name for the subject */
    return push_local(reader, place, pattern->name) ? pattern : NULL;
}

Syntax *enter_draw(Reader *reader, const Code **function, Place *place)
{
    *function = (*function)->parts[0];
    return push_local(reader, place, NULL) ? open_pattern(reader, function, place) : NULL;
}

Syntax *enter_let(Reader *reader, const Code *let, Place *place)
{
    Syntax *item = (Syntax *)let->origin;
    const Syntax single = {.kind = SYNTAX_BLOCK, .parts = &item, .count = 1};
    const Syntax *block = item->kind == SYNTAX_BLOCK ? item : &single;
    int kept = reader->budget / 3;
    reader->budget -= kept;
    Syntax *shown = read_binders(reader, block, let->depth, *place);
    reader->budget += kept;
    for (size_t i = 0; shown && i < block->count; i++) {
        const Syntax *binding = block->parts[i];
        if (binding->kind == SYNTAX_DEFINITION && binding->binder)
            push_variable(&(Opening){reader, place}, binding);
        else if (binding->kind == SYNTAX_PATTERN_BINDING && push_local(reader, place, NULL))
            pattern_each_variable(binding->parts[0], push_variable, &(Opening){reader, place});
    }
    return reader->arena->memory->failure ? NULL : shown;
}

/* --- Guards. One that is partly tried has no syntax of its own, so it is a phrase. --- */

Syntax *make_joined(Reader *reader, Syntax *left, const char *between, Syntax *right)
{
    return make(reader, SYNTAX_PHRASE, PARTS(left, make_verbatim(reader, between), right));
}

static Syntax *make_guard(Reader *reader, Syntax *rest)
{
    return make(reader, SYNTAX_PHRASE, PARTS(make_verbatim(reader, "| "), rest));
}

static Syntax *read_qualifier(Reader *reader, const Code **code, Place *place, Syntax *filling)
{
    const Code *at = *code;
    if (at->kind == CODE_IF) {
        *code = at->parts[1];
        return filling ? filling : read_early_part(reader, at->parts[0], *place);
    }
    if (at->kind == CODE_LET || at->parts[0]->kind == CODE_LAMBDA)
        return open_bindings(reader, code, place);
    Syntax *value = read_early_part(reader, at->parts[1], *place);
    *code = at->parts[0];
    return make(reader, SYNTAX_DRAW, PARTS(enter_draw(reader, code, place), value));
}

/* `first`, and then the qualifiers from `code` on. */
static Syntax *finish_guard(Reader *reader, Syntax *first, const Code *code, Place place)
{
    while (first && code->kind != CODE_COMMIT && reader->budget > 0) {
        reader->budget--;
        first = make_joined(reader, first, ", ", read_qualifier(reader, &code, &place, NULL));
    }
    if (!first)
        return NULL;
    return make_guard(reader,
                      code->kind == CODE_COMMIT
                          ? make_joined(reader, first, " = ", read_code(reader, code, place))
                          : make_joined(reader, first, ", ", make_verbatim(reader, ELIDED)));
}

Syntax *read_guard(Reader *reader, const Code *code, Place place, Syntax *filling)
{
    Syntax *first = read_qualifier(reader, &code, &place, filling);
    return finish_guard(reader, first, code, place);
}

/* --- Matches --- */

static Syntax *applied(Reader *reader, Syntax *function, Syntax *const *arguments, size_t count)
{
    for (size_t i = 0; i < count; i++)
        function = make_application(reader, NULL, function, arguments[i]);
    return function;
}

static Syntax *name_of_clauses(Reader *reader, const Syntax *clauses)
{
    const Binder *binder = clauses->binder;
    if (!binder && !span_is_users(clauses->span))
        binder = clauses->name->standard;
    return binder ? make_use(reader, &(Syntax){.binder = (Binder *)binder})
                  : syntax_named(reader->arena, SYNTAX_NAME, (Span){0}, clauses->name);
}

static Syntax *read_call_of_clauses(Reader *reader, const Syntax *clauses, Syntax *const *arguments,
                                    size_t count)
{
    Syntax *name = name_of_clauses(reader, clauses);
    if (count == 2 && clauses->parts[0]->count == 3 && (clauses->infix || clauses->parts[0]->infix))
        return make(reader, SYNTAX_OPERATION, PARTS(arguments[0], name, arguments[1]));
    return applied(reader, name, arguments, count);
}

bool is_selector(const Match *match)
{
    const Syntax *origin = match->origin;
    return origin->kind == SYNTAX_CLAUSES && origin->binder && origin->binder->data;
}

bool is_record_update(const Match *match)
{
    return match->origin->kind == SYNTAX_CASE && match->origin->spelling;
}

/* Its clauses are `C a _ -> C a v`. */
static Syntax *read_update(Reader *reader, const Code *code, Place place, Syntax *subject)
{
    const Syntax *clause = code->match->origin->parts[1];
    const Syntax *from = clause->parts[0], *to = clause->parts[1];
    Syntax **parts = arena_allocate(reader->arena, from->count * sizeof(Syntax *));
    if (!parts)
        return NULL;
    size_t count = 0;
    parts[count++] = subject;
    for (size_t i = 1; i < from->count; i++)
        if (!from->parts[i]->binder)
            parts[count++] =
                make_field(reader, from->parts[0]->binder->constructor->selectors[i - 1],
                           read_outside(reader, to->parts[i], code, 1, place, NO_REPLACEMENT));
    return make(reader, SYNTAX_UPDATE, parts, count);
}

/* A draw, or what selects one variable of a pattern. */
static Syntax *read_lone_pattern(Reader *reader, const Code *code, Place place, Syntax *subject)
{
    const Match *match = code->match;
    Syntax *pattern = open_pattern(reader, &code, &place);
    if (!pattern)
        return NULL;
    if (match->in_guard)
        return finish_guard(reader, make(reader, SYNTAX_DRAW, PARTS(pattern, subject)), code,
                            place);
    Syntax *clause = make(reader, SYNTAX_CLAUSE, PARTS(pattern, read_code(reader, code, place)));
    if (match->clause_count == 1)
        return make(reader, SYNTAX_CASE, PARTS(subject, clause));
    Syntax *skip =
        make(reader, SYNTAX_CLAUSE,
             PARTS(make(reader, SYNTAX_PARAMETER, NULL, 0), make(reader, SYNTAX_LIST, NULL, 0)));
    return make(reader, SYNTAX_CASE, PARTS(subject, clause, skip));
}

static Syntax *read_match_of(Reader *reader, const Code *code, Place place, Syntax *const *subjects)
{
    const Match *match = code->match;
    const Syntax *origin = match->origin;
    if (origin->kind == SYNTAX_CLAUSES)
        return read_call_of_clauses(reader, origin, subjects, match->subjects);
    if (!match->subjects)
        return read_outside(reader, origin->parts[0], code, 0, place, NO_REPLACEMENT);
    if (is_record_update(match))
        return read_update(reader, code, place, subjects[0]);
    if (origin->kind == SYNTAX_CASE)
        return read_outside(reader, origin, code, 1, place,
                            (Replacement){origin->parts[0], subjects[0]});
    if (origin->kind != SYNTAX_LAMBDA)
        return read_lone_pattern(reader, code, place, subjects[0]);
    return applied(reader,
                   read_outside(reader, origin, code, match->subjects, place, NO_REPLACEMENT),
                   subjects, match->subjects);
}

/* The innermost `count` bindings, outermost first; as `progress` knows them, unless it is NULL. */
static Syntax **read_arguments(Reader *reader, uint32_t count, Place place,
                               const Progress *progress)
{
    Syntax **arguments = arena_allocate(reader->arena, count * sizeof(Syntax *));
    for (uint32_t i = 0; arguments && i < count; i++) {
        int kept = i + 1 < count ? reader->budget / 3 : 0;
        reader->budget -= kept;
        arguments[i] = progress ? read_subject(reader, progress, place.env, i)
                                : read_variable(reader, count - 1 - i, place);
        reader->budget += kept;
    }
    return arguments;
}

Syntax *read_match(Reader *reader, const Code *code, Place place, const Progress *progress)
{
    ShownBinder *open = reader->naming.open;
    int kept = code->match->origin->kind == SYNTAX_CLAUSES ? 0 : reader->budget / 2;
    reader->budget -= kept + 1;
    Syntax **subjects = read_arguments(reader, code->match->subjects, place, progress);
    reader->budget += kept;
    Syntax *match = subjects ? read_match_of(reader, code, place, subjects) : NULL;
    reader->naming.open = open;
    return match;
}

Syntax *read_fallback(Reader *reader, const Frame *frame, Syntax *guards)
{
    const Match *match = frame->code->match;
    Progress progress = {match, frame->term, NO_PLACE, NULL};
    if (match->origin->kind != SYNTAX_CASE)
        return make_joined(reader,
                           read_match(reader, frame->code, (Place){frame->env, NULL}, &progress),
                           " ", guards);
    Syntax *subject = read_subject(reader, &progress, frame->env, 0);
    const Syntax *clause = match->tests[frame->index].clause->origin;
    Syntax *pattern = read_written(reader, clause->parts[0], 0, (Place){0}, NO_REPLACEMENT);
    const Syntax *bare = guards && guards->kind == SYNTAX_REDEX ? guards->parts[0] : guards;
    return make(reader, SYNTAX_CASE,
                PARTS(subject, bare && bare->kind == SYNTAX_GUARDS
                                   ? make(reader, SYNTAX_CLAUSE, PARTS(pattern, guards))
                                   : make_joined(reader, pattern, " ", guards)));
}

Syntax *read_silent_lambda(Reader *reader, const Code *code, Place place)
{
    const Syntax *origin = code->origin;
    if (code->notation == NOTATION_SHAPE)
        return push_local(reader, &place, NULL) ? read_code(reader, code->parts[0], place) : NULL;
    const Code *body = code->parts[0];
    if (body->kind == CODE_MATCH && body->match->origin != origin) {
        Syntax *pattern = enter_draw(reader, &code, &place);
        return pattern ? make_generator(make(reader, SYNTAX_LAMBDA,
                                             PARTS(pattern, read_code(reader, code, place))),
                                        body->match->clause_count > 1)
                       : NULL;
    }
    Syntax **given = read_arguments(reader, code->index, place, NULL);
    if (!given)
        return NULL;
    if (origin->kind == SYNTAX_CLAUSES)
        return read_call_of_clauses(reader, origin, given, code->index);
    return applied(reader, read_outside(reader, origin, code, code->index, place, NO_REPLACEMENT),
                   given, code->index);
}

/* --- Clauses, as they were written --- */

Syntax *read_clause(Reader *reader, const Match *match, const Clause *clause)
{
    const Syntax *origin = match->origin;
    Place nowhere = {0};
    if (!clause->origin)
        return make(reader, SYNTAX_PARAMETER, NULL, 0);
    if (clause->origin->kind != SYNTAX_CLAUSE)
        return read_written(reader, clause->origin, 0, nowhere, NO_REPLACEMENT);
    Syntax *copy = read_written(reader, clause->origin, 0, nowhere, NO_REPLACEMENT);
    if (!copy || origin->kind == SYNTAX_CASE)
        return copy;
    Syntax *clauses = make(reader, SYNTAX_CLAUSES, &copy, 1);
    Syntax *definition = make(reader, SYNTAX_DEFINITION, &clauses, 1);
    if (definition)
        definition->name = clauses->name = origin->name;
    return definition;
}

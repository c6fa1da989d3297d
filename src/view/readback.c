/* Reads back core terms, by their notation. */
#include "eval/rules/rules.h"
#include "view/reading.h"

enum { MOST_WHERE_BINDINGS = 32 };

typedef struct {
    uint32_t part;
    Syntax *filling;
    const Term *before;
} Hole;

static const Span NOWHERE = {0};

Reader reader_new(View *view, Arena *arena, Buffer *scratch)
{
    return (Reader){.view = view,
                    .arena = arena,
                    .scratch = scratch,
                    .naming = {.arena = arena, .symbols = &view->machine->program->symbols}};
}

const Binder *recursive_binder(const Code *function)
{
    const Syntax *origin = function->kind == CODE_LAMBDA ? function->origin : NULL;
    return origin && origin->kind == SYNTAX_DEFINITION ? origin->binder : NULL;
}

static const Binder *binder_of_fixed_point(const Code *code, const Env *env)
{
    if (code->kind != CODE_CALL || code->builtin != BUILTIN_FIX)
        return NULL;
    return recursive_binder(code == &FIX_OF_FUNCTION ? env->bound->code : code->parts[0]);
}

Syntax *read_variable(Reader *reader, uint32_t index, Place place)
{
    for (; index && place.locals; index--)
        place.locals = place.locals->outer;
    if (!place.locals)
        return read_term(reader, env_lookup(place.env, index));
    reader->budget--;
    return syntax_named(reader->arena, SYNTAX_NAME, NOWHERE, place.locals->name);
}

static bool is_unwritten(const Code *code, Place place)
{
    if (code->kind != CODE_VARIABLE)
        return false;
    for (uint32_t index = code->index; index && place.locals; index--)
        place.locals = place.locals->outer;
    return place.locals && !place.locals->name;
}

Syntax *read_early_part(Reader *reader, const Code *code, Place place)
{
    int kept = reader->budget / 3;
    reader->budget -= kept;
    Syntax *part = read_code(reader, code, place);
    reader->budget += kept;
    return part;
}

static Syntax *read_part(Reader *reader, const Code *code, uint32_t part, Place place,
                         const Hole *hole)
{
    if (hole && hole->part == part)
        return hole->filling;
    if (hole && hole->before && hole->part == part + 1)
        return read_term(reader, hole->before);
    return (part + 1 < code->count ? read_early_part : read_code)(reader, code->parts[part], place);
}

bool push_local(Reader *reader, Place *place, Symbol *name)
{
    Local *local = arena_new(reader->arena, Local);
    if (local) {
        *local = (Local){name, place->locals};
        place->locals = local;
    }
    return local != NULL;
}

/* Goes under `lambda`, and returns its parameter. */
static Syntax *open_lambda(Reader *reader, const Code *lambda, Place *place)
{
    Syntax *parameter = make(reader, SYNTAX_PARAMETER, NULL, 0);
    if (!parameter || !lambda->binds)
        return parameter;
    const Symbol *unnamed = lambda == reader->applied ? reader->naming.symbols->placeholder : NULL;
    parameter->name = naming_open(&reader->naming, lambda->origin ? lambda->origin->name : unnamed);
    if (parameter->name && lambda->origin)
        reader->naming.open->binder = lambda->origin->binder;
    reader->applied = NULL;
    return push_local(reader, place, parameter->name) ? parameter : NULL;
}

/* Room for as many parts as the budget can pay for, and two more. */
static Syntax **new_parts(Reader *reader, uint32_t at_most)
{
    size_t affordable = reader->budget > 0 ? (size_t)reader->budget : 0;
    return arena_allocate(reader->arena,
                          ((affordable < at_most ? affordable : at_most) + 2) * sizeof(Syntax *));
}

static bool continues_parameters(const Code *code)
{
    return code->kind == CODE_LAMBDA && code->notation == NOTATION_NEXT_PARAMETER;
}

/* A lambda or a definition, with the parameters that were written together. */
static Syntax *read_function(Reader *reader, SyntaxKind kind, const Code *code, Place place)
{
    enum { MOST_PARAMETERS = 8 };
    Syntax *parts[MOST_PARAMETERS + 1];
    size_t count = 0;
    for (; code->kind == CODE_SILENT_LAMBDA && code->notation == NOTATION_SHAPE;
         code = code->parts[0])
        if (!push_local(reader, &place, NULL))
            return NULL;
    for (; count < MOST_PARAMETERS &&
           (continues_parameters(code) || (kind == SYNTAX_LAMBDA && !count));
         code = code->parts[0])
        if (!(parts[count++] = open_lambda(reader, code, &place)))
            return NULL;
    parts[count] = read_code(reader, code, place);
    return make(reader, kind, parts, count + 1);
}

static uint32_t written_arguments(const Code *call, Place place)
{
    uint32_t count = call->count;
    while (count && is_unwritten(call->parts[count - 1], place))
        count--;
    return count;
}

static Syntax *read_call(Reader *reader, const Code *call, uint32_t count, Place place,
                         const Hole *hole)
{
    Syntax *arguments[2] = {NULL, NULL};
    for (uint32_t i = 0; i < count; i++)
        arguments[i] = read_part(reader, call, i, place, hole);
    return make_call(reader, call->builtin, call, arguments, count);
}

/* `f . g` is `\x -> f (g x)`, perhaps with lambdas between for what `f` still lacks. */
static Syntax *read_composition(Reader *reader, const Code *code, Place place)
{
    do {
        if (!open_lambda(reader, code, &place))
            return NULL;
        code = code->parts[0];
    } while (code->kind == CODE_LAMBDA);
    uint32_t last = written_arguments(code, place) - 1;
    Syntax *outer = code->kind == CODE_CALL ? read_call(reader, code, last, place, NULL)
                                            : read_early_part(reader, code->parts[0], place);
    return make_operation(reader, outer, BUILTIN_COMPOSE,
                          read_code(reader, code->parts[last], place));
}

static Syntax *read_lambda(Reader *reader, const Code *lambda, Place place)
{
    if (lambda->notation == NOTATION_COMPOSE)
        return read_composition(reader, lambda, place);
    if (lambda->notation == NOTATION_COMPREHENSION)
        return make_generator(read_function(reader, SYNTAX_LAMBDA, lambda, place), true);
    if (lambda->notation != NOTATION_MISSING || lambda == reader->applied)
        return syntax_spelt(read_function(reader, SYNTAX_LAMBDA, lambda, place), lambda->spelling);
    reader->budget++;
    return open_lambda(reader, lambda, &place) ? read_code(reader, lambda->parts[0], place) : NULL;
}

/* Reads the binding of `(\x -> body) value` as a block, and goes under it. */
static Syntax *read_binding(Reader *reader, const Code *let, Place *place)
{
    Place inside = *place;
    const Syntax *name = open_lambda(reader, let->parts[0], &inside);
    const Code *value = let->parts[1];
    bool recursive = value->kind == CODE_CALL && value->notation == NOTATION_LET;
    int kept = reader->budget / 3;
    ShownBinder *open = reader->naming.open;
    reader->budget -= kept;
    const Syntax *origin = let->parts[0]->origin;
    Syntax *definition = syntax_clauses(origin)
                             ? read_written(reader, origin, let->depth, *place, (Replacement){0})
                             : read_function(reader, SYNTAX_DEFINITION,
                                             recursive ? value->parts[0]->parts[0] : value,
                                             recursive ? inside : *place);
    reader->budget += kept;
    reader->naming.open = open;
    if (!name || !definition)
        return NULL;
    definition->name = name->name;
    *place = inside;
    return make(reader, SYNTAX_BLOCK, &definition, 1);
}

Syntax *open_bindings(Reader *reader, const Code **let, Place *place)
{
    const Code *code = *let;
    *let = code->kind == CODE_LET ? code->body : code->parts[0]->parts[0];
    return (code->kind == CODE_LET ? enter_let : read_binding)(reader, code, place);
}

/* Moves `*code` on to the statements after it. */
static Syntax *read_statement(Reader *reader, const Code **code, Place *place, const Hole *hole)
{
    const Code *bind = *code, *rest = bind->parts[1];
    Syntax *action = hole ? hole->filling : read_code(reader, bind->parts[0], *place);
    *code = rest->kind == CODE_LAMBDA ? rest->parts[0] : rest;
    if (!rest->origin)
        return action;
    Syntax *pattern = rest->kind == CODE_LAMBDA ? open_lambda(reader, rest, place)
                                                : enter_draw(reader, code, place);
    return syntax_spelt(make(reader, SYNTAX_DRAW, PARTS(pattern, action)), bind->spelling);
}

static Syntax *read_do(Reader *reader, const Code *code, Place place, const Hole *hole)
{
    Syntax **statements = new_parts(reader, UINT32_MAX);
    size_t count = 0;
    if (!statements)
        return NULL;
    do {
        statements[count++] = code->kind == CODE_BIND ? read_statement(reader, &code, &place, hole)
                                                      : open_bindings(reader, &code, &place);
        hole = NULL;
    } while (--reader->budget > 0 && code->notation == NOTATION_DO &&
             !reader->arena->memory->failure);
    statements[count++] = reader->arena->memory->failure ? NULL : read_code(reader, code, place);
    return make(reader, SYNTAX_DO, statements, count);
}

static bool is_let(const Code *code)
{
    return code->kind == CODE_LET ||
           (code->kind == CODE_APPLY && !code->written &&
            (code->notation == NOTATION_LET || code->notation == NOTATION_COMPREHENSION));
}

static bool leads_to_guards(const Code *code)
{
    for (int looked = 0; is_let(code) && looked < MOST_WHERE_BINDINGS; looked++)
        code = code->kind == CODE_LET ? code->body : code->parts[0]->parts[0];
    return code->written && code->written->kind == SYNTAX_GUARDS;
}

/* Guards cannot be the body of a `let`, so their bindings follow them, as they were written. */
static Syntax *read_where(Reader *reader, const Code *code, Place place)
{
    Syntax *bindings = NULL;
    for (bool first = true; is_let(code); first = false) {
        const Syntax *block = open_bindings(reader, &code, &place);
        if (!block)
            return NULL;
        for (size_t i = 0; i < block->count; i++)
            bindings = first && !i ? block->parts[i]
                                   : make_joined(reader, bindings, "; ", block->parts[i]);
    }
    return make_joined(reader, read_code(reader, code, place), " where ", bindings);
}

static Syntax *read_let(Reader *reader, const Code *code, Place place)
{
    if (leads_to_guards(code))
        return read_where(reader, code, place);
    Syntax *block = open_bindings(reader, &code, &place);
    return block ? make(reader, SYNTAX_LET, PARTS(block, read_code(reader, code, place))) : NULL;
}

static bool is_named(const Code *code)
{
    while (code->kind == CODE_APPLY && code->notation == NOTATION_SHAPE)
        code = code->parts[0];
    return code->kind == CODE_GLOBAL || code->kind == CODE_FUNCTION || code->kind == CODE_RECURSIVE;
}

static Syntax *read_application(Reader *reader, const Code *code, Place place)
{
    const Code *function = code->parts[0];
    if (code->notation == NOTATION_INFIX && function->kind == CODE_APPLY &&
        is_named(function->parts[0])) {
        Syntax *left = read_early_part(reader, function->parts[1], place);
        Syntax *name = make_use(reader, code->origin);
        return make(reader, SYNTAX_OPERATION,
                    PARTS(left, name, read_code(reader, code->parts[1], place)));
    }
    if (is_unwritten(code->parts[1], place))
        return read_code(reader, function, place);
    Syntax *head = read_early_part(reader, function, place);
    Syntax *argument = read_code(reader, code->parts[1], place);
    if (code->notation == NOTATION_CASE && head && head->kind == SYNTAX_LAMBDA)
        return make(reader, SYNTAX_CASE,
                    PARTS(argument, make(reader, SYNTAX_CLAUSE, head->parts, 2)));
    return make_application(reader, code, head, argument);
}

static Syntax *read_conditional(Reader *reader, const Code *code, Place place, const Hole *hole)
{
    Syntax *condition = read_part(reader, code, 0, place, hole);
    if (code->notation == NOTATION_AND)
        return make_operation(reader, condition, BUILTIN_AND,
                              read_code(reader, code->parts[1], place));
    if (code->notation == NOTATION_OR)
        return make_operation(reader, condition, BUILTIN_OR,
                              read_code(reader, code->parts[2], place));
    Syntax *yes = read_part(reader, code, 1, place, hole);
    return make(reader, SYNTAX_IF, PARTS(condition, yes, read_part(reader, code, 2, place, hole)));
}

/* With a hole, `before` is the bag of the elements before it. */
static Syntax *read_bag(Reader *reader, const Code *bag, Place place, const Hole *hole)
{
    enum { MOST_BEFORE_HOLE = 3 };
    uint32_t next = hole ? hole->part + 1 : 0,
             count = next > MOST_BEFORE_HOLE ? MOST_BEFORE_HOLE + 1 : next;
    reader->budget = (reader->budget > 0 ? reader->budget : 0) + (int)count;
    Syntax **elements = new_parts(reader, bag->count);
    if (!elements)
        return NULL;
    reader->budget -= (int)count;
    if (hole) {
        elements[count - 1] = hole->filling;
        const Term *earlier = hole->before;
        for (uint32_t i = count - 1; i-- > 0; earlier = earlier->second)
            elements[i] = i == 0 && next > count ? make_verbatim(reader, ELIDED)
                                                 : read_term(reader, earlier->first);
    }
    while (next < bag->count && reader->budget > 0)
        elements[count++] = read_code(reader, bag->elements[next++], place);
    if (next < bag->count)
        elements[count++] = make_verbatim(reader, ELIDED);
    return make(reader, SYNTAX_BAG, elements, count);
}

static Syntax *read_two_parts(Reader *reader, const Code *code, Place place, const Hole *hole)
{
    Syntax *left = read_part(reader, code, 0, place, hole);
    if (code->notation == NOTATION_THEN)
        return make_operation(reader, left, BUILTIN_THEN,
                              read_code(reader, code->parts[1]->parts[0], place));
    Syntax *right = read_part(reader, code, 1, place, hole);
    if (code->kind == CODE_PAIR)
        return make(reader, SYNTAX_TUPLE, PARTS(left, right));
    return make_operation(reader, left,
                          code->kind == CODE_BIND ? BUILTIN_BIND : BUILTIN_STRICT_APPLY, right);
}

/* Only the condition of a guard, or of a comprehension, can be a hole in it. */
static Syntax *read_as_written(Reader *reader, const Code *code, Place place, const Hole *hole)
{
    const Syntax *written = code->written;
    Replacement replacement = {0};
    if (hole)
        replacement =
            (Replacement){(written->kind == SYNTAX_GUARDS ? written->parts[0] : written)->parts[0],
                          hole->filling};
    reader->budget++;
    return read_written(reader, written, code->depth, place, replacement);
}

static Syntax *read_construction(Reader *reader, const Code *code, Place place)
{
    Syntax **fields = arena_allocate(reader->arena, (code->count + 1) * sizeof(Syntax *));
    for (uint32_t i = 0; fields && i < code->count; i++)
        fields[i + 1] = read_code(reader, code->elements[i], place);
    return fields ? make_construction(reader, code->index, fields) : NULL;
}

static Syntax *read_form(Reader *reader, const Code *code, Place place, const Hole *hole)
{
    if (code->written)
        return read_as_written(reader, code, place, hole);
    if (code->notation == NOTATION_DO)
        return read_do(reader, code, place, hole);
    if (code->notation == NOTATION_GUARD)
        return read_guard(reader, code, place, hole ? hole->filling : NULL);
    if (is_let(code))
        return read_let(reader, code, place);
    switch (code->kind) {
    case CODE_INPUT:
    case CODE_GLOBAL:
    case CODE_FUNCTION:
    case CODE_RECURSIVE:
        return make_use(reader, code->origin);
    case CODE_SILENT_LAMBDA:
        return read_silent_lambda(reader, code, place);
    case CODE_MATCH:
        return read_match(reader, code, place, NULL);
    case CODE_CONSTRUCT:
        return read_construction(reader, code, place);
    case CODE_FAIL:
        return make_verbatim(reader, "(on to the next guard or clause)");
    case CODE_SHOW:
        return read_rest_of_show(reader, place.env->bound);
    case CODE_LAMBDA:
        return read_lambda(reader, code, place);
    case CODE_APPLY:
        return read_application(reader, code, place);
    case CODE_IF:
        return read_conditional(reader, code, place, hole);
    case CODE_CALL:
        return read_call(reader, code, written_arguments(code, place), place, hole);
    case CODE_BAG:
        return read_bag(reader, code, place, hole);
    default:
        return read_two_parts(reader, code, place, hole);
    }
}

static Syntax *read_compound(Reader *reader, const Code *code, Place place, const Hole *hole)
{
    ShownBinder *open = reader->naming.open;
    reader->budget--;
    Syntax *term = read_form(reader, code, place, hole);
    reader->naming.open = open;
    return term;
}

/* Names and generators are shown whatever the budget. */
static bool can_be_elided(const Code *code)
{
    if (code->kind == CODE_SILENT_LAMBDA && !code->index)
        return code->origin->kind != SYNTAX_CLAUSES && code->origin->kind != SYNTAX_NAME;
    if (code->kind == CODE_LAMBDA && code->notation == NOTATION_COMPREHENSION)
        return false;
    return code->count > 0 || code->kind == CODE_MATCH || code->kind == CODE_SHOW;
}

Syntax *read_code(Reader *reader, const Code *code, Place place)
{
    while (code->kind == CODE_COMMIT ||
           (code->kind == CODE_APPLY && code->notation == NOTATION_SHAPE))
        code = code->parts[0];
    if (code->kind == CODE_VARIABLE)
        return read_variable(reader, code->index, place);
    if (code->kind == CODE_CONSTANT && !code->written)
        return read_term(reader, code->constant);
    const Binder *recursive = binder_of_fixed_point(code, place.env);
    if (recursive) {
        reader->budget--;
        return naming_use(&reader->naming, recursive, NULL);
    }
    if (reader->budget <= 0 && can_be_elided(code))
        return make_verbatim(reader, ELIDED);
    return read_compound(reader, code, place, NULL);
}

Syntax *read_closure(Reader *reader, const Code *code, const Env *env)
{
    return read_code(reader, code, (Place){env, NULL});
}

Syntax *read_with_hole(Reader *reader, const Code *code, const Env *env, uint32_t part,
                       Syntax *filling, const Term *before)
{
    return read_compound(reader, code, (Place){env, NULL}, &(Hole){part, filling, before});
}

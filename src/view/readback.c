/* Reads back core terms, by their notation. */
#include "eval/rules/rules.h"
#include "view/reading.h"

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
    if (!call->privileged || is_unwritten(call->parts[PRIVILEGE_PART], place))
        return make_call(reader, call->builtin, call, arguments, count);
    Syntax *privilege = hole && reader->privilege
                            ? naming_use(&reader->naming, reader->privilege, NULL)
                            : read_part(reader, call, PRIVILEGE_PART, place, hole);
    return make_privileged_call(reader, call->builtin, call, privilege, arguments, count);
}

/* `f . g` is `\x -> f (g x)`, perhaps with lambdas between for what `f` still lacks. */
static Syntax *read_composition(Reader *reader, const Code *code, Place place)
{
    do {
        if (!enter_lambda(reader, code, &place))
            return NULL;
        code = code->parts[0];
    } while (code->kind == CODE_LAMBDA);
    if (code->kind == CODE_CALL && !written_arguments(code, place)) /* `xP . g` */
        return make_operation(reader, make_call(reader, code->builtin, code, NULL, 0),
                              BUILTIN_COMPOSE,
                              read_code(reader, code->parts[PRIVILEGE_PART], place));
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
    return enter_lambda(reader, lambda, &place) ? read_code(reader, lambda->parts[0], place) : NULL;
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
    if (code_is_let(code))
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

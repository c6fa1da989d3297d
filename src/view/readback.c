#include "view/readback.h"

#include "base/unicode.h"
#include "eval/rules/rules.h"

enum { BYTES_PER_NODE = 6, FEWEST_STRING_BYTES = 24 };

/* A variable that is bound inside the code being read, and not by its environment. */
typedef struct Local {
    Symbol *name; /* NULL if the author never wrote it: a missing or a composed argument */
    const struct Local *outer;
} Local;

typedef struct {
    const Env *env;
    const Local *locals;
} Place;

typedef struct {
    uint32_t part;
    Syntax *filling;
    const Term *before;
} Hole;

static const Span NOWHERE = {0};

static Syntax *read_code(Reader *reader, const Code *code, Place place);

Reader reader_new(View *view, Arena *arena, Buffer *scratch)
{
    return (Reader){.view = view,
                    .arena = arena,
                    .scratch = scratch,
                    .naming = {.arena = arena, .symbols = &view->machine->program->symbols}};
}

static Syntax *make(Reader *reader, SyntaxKind kind, Syntax *const *parts, size_t count)
{
    return syntax_new(reader->arena, kind, NOWHERE, parts, count);
}

Syntax *make_verbatim(Reader *reader, const char *text)
{
    return text ? syntax_spelt(make(reader, SYNTAX_VERBATIM, NULL, 0), text) : NULL;
}

static Syntax *make_from_scratch(Reader *reader)
{
    reader->budget -= (int)(reader->scratch->length / BYTES_PER_NODE);
    return make_verbatim(
        reader, arena_copy(reader->arena, buffer_text(reader->scratch), reader->scratch->length));
}

Syntax *make_label(Reader *reader, Label label)
{
    return make_verbatim(reader, label_text(reader->view->machine->program->lattice, label));
}

static Syntax *make_builtin(Reader *reader, Builtin builtin)
{
    return naming_use(&reader->naming, reader->naming.symbols->builtins[builtin]->standard, NULL);
}

static Syntax *make_operation(Reader *reader, Syntax *left, Builtin builtin, Syntax *right)
{
    return make(reader, SYNTAX_OPERATION, PARTS(left, make_builtin(reader, builtin), right));
}

Syntax *make_application(Reader *reader, const Code *code, Syntax *function, Syntax *argument)
{
    if (code && code->notation == NOTATION_DOLLAR)
        return make_operation(reader, function, BUILTIN_DOLLAR, argument);
    return make(reader, SYNTAX_APPLY, PARTS(function, argument));
}

Syntax *make_call(Reader *reader, Builtin builtin, const Code *code, Syntax *const *arguments,
                  size_t count)
{
    if (code && (code->kind != CODE_CALL || code->builtin != builtin))
        code = NULL;
    if (code && code->notation == NOTATION_NEGATE)
        return make(reader, SYNTAX_NEGATE, &arguments[1], 1);
    Syntax *call = code && code->origin
                       ? naming_use(&reader->naming, code->origin->binder, code->origin->spelling)
                       : make_builtin(reader, builtin);
    if (code && code->notation == NOTATION_INFIX)
        return make(reader, SYNTAX_OPERATION, PARTS(arguments[0], call, arguments[1]));
    for (size_t i = 0; i < count; i++)
        call = make_application(reader, code && i + 1 == code->count ? code : NULL, call,
                                arguments[i]);
    return call;
}

/* A string that is cut has its ellipsis after the closing quote, where no string can. */
static Syntax *read_string(Reader *reader, const Term *string)
{
    size_t room = FEWEST_STRING_BYTES +
                  (size_t)(reader->budget > 0 ? reader->budget : 0) * BYTES_PER_NODE / 2;
    size_t length = utf8_prefix(string->bytes, string->length, room);
    show_string(buffer_clear(reader->scratch), string->bytes, length);
    buffer_add(reader->scratch, length < string->length ? ELIDED : "");
    return make_from_scratch(reader);
}

static Syntax *read_labeled(Reader *reader, const Term *labeled)
{
    const Machine *machine = reader->view->machine;
    for (size_t i = 0; i < machine->program->inputs.count; i++) {
        const Binder *input = machine->program->inputs.items[i].binder;
        if (machine->slots.items[input->index] == labeled)
            return naming_use(&reader->naming, input, NULL);
    }
    if (reader->budget < 0)
        return make_verbatim(reader, ELIDED);
    Syntax *content = view_sees(reader->view, labeled->label) ? read_term(reader, labeled->first)
                                                              : make_verbatim(reader, ERASED);
    return make(reader, SYNTAX_APPLY,
                PARTS(make_verbatim(reader, "Lb"), make_label(reader, labeled->label), content));
}

static Syntax *read_pair(Reader *reader, const Term *pair)
{
    if (reader->budget < 0)
        return make_verbatim(reader, ELIDED);
    Syntax *first = read_term(reader, pair->first);
    return make(reader, SYNTAX_TUPLE, PARTS(first, read_term(reader, pair->second)));
}

static Syntax *read_bag_value(Reader *reader, const Term *bag)
{
    int count = 0;
    for (const Term *rest = bag; rest->first; rest = rest->second)
        if (++count > reader->budget && count > 2)
            return make_verbatim(reader, "{" ELIDED "}");
    view_add_bag(reader->view, buffer_clear(reader->scratch), bag, view_add_named_reference);
    return make_from_scratch(reader);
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

Syntax *read_term(Reader *reader, const Term *term)
{
    if (term->kind == TERM_DELAYED || term->kind == TERM_FUNCTION)
        return read_closure(reader, term->code, term->env);
    reader->budget--;
    switch (term->kind) {
    case TERM_STRING:
        return read_string(reader, term);
    case TERM_LABEL:
        return make_label(reader, term->label);
    case TERM_DATA:
        return read_pair(reader, term);
    case TERM_LABELED:
        return read_labeled(reader, term);
    case TERM_BAG:
        return read_bag_value(reader, term);
    case TERM_DESTROYED:
        return make_builtin(reader, BUILTIN_UNDEFINED);
    case TERM_REF_FI:
    case TERM_REF_FS:
        view_add_named_reference(reader->view, buffer_clear(reader->scratch), term->address);
        return make_from_scratch(reader);
    default:
        return syntax_literal(reader->arena, NOWHERE,
                              (Literal){(LiteralKind)term->kind, term->integer, NULL});
    }
}

static Syntax *read_variable(Reader *reader, uint32_t index, Place place)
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

/* Keeps some of the budget for the parts that follow. */
static Syntax *read_early_part(Reader *reader, const Code *code, Place place)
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

/* Goes under `lambda`, and returns its parameter. */
static Syntax *open_lambda(Reader *reader, const Code *lambda, Place *place)
{
    Syntax *parameter = make(reader, SYNTAX_PARAMETER, NULL, 0);
    Local *local = lambda->binds ? arena_new(reader->arena, Local) : NULL;
    if (!parameter || (lambda->binds && !local))
        return NULL;
    if (local) {
        const Symbol *unnamed =
            lambda == reader->applied ? reader->naming.symbols->placeholder : NULL;
        parameter->name =
            naming_open(&reader->naming, lambda->origin ? lambda->origin->name : unnamed);
        reader->applied = NULL;
        *local = (Local){parameter->name, place->locals};
        place->locals = local;
    }
    return parameter;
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
    Syntax *definition =
        read_function(reader, SYNTAX_DEFINITION, recursive ? value->parts[0]->parts[0] : value,
                      recursive ? inside : *place);
    reader->budget += kept;
    reader->naming.open = open;
    if (!name || !definition)
        return NULL;
    definition->name = name->name;
    *place = inside;
    return make(reader, SYNTAX_BLOCK, &definition, 1);
}

static Syntax *read_statement(Reader *reader, const Code *bind, Place *place, const Hole *hole)
{
    Syntax *action = hole ? hole->filling : read_code(reader, bind->parts[0], *place);
    if (!bind->parts[1]->origin)
        return action;
    Syntax *parameter = open_lambda(reader, bind->parts[1], place);
    return syntax_spelt(make(reader, SYNTAX_DRAW, PARTS(parameter, action)), bind->spelling);
}

static Syntax *read_do(Reader *reader, const Code *code, Place place, const Hole *hole)
{
    Syntax **statements = new_parts(reader, UINT32_MAX);
    size_t count = 0;
    if (!statements)
        return NULL;
    do {
        bool binds = code->kind == CODE_BIND;
        statements[count++] =
            binds ? read_statement(reader, code, &place, hole) : read_binding(reader, code, &place);
        code = code->parts[binds]->parts[0];
        hole = NULL;
    } while (--reader->budget > 0 && code->notation == NOTATION_DO &&
             !reader->arena->memory->failure);
    statements[count++] = reader->arena->memory->failure ? NULL : read_code(reader, code, place);
    return make(reader, SYNTAX_DO, statements, count);
}

static Syntax *read_application(Reader *reader, const Code *code, Place place)
{
    if (code->notation == NOTATION_LET) {
        Syntax *block = read_binding(reader, code, &place);
        return block ? make(reader, SYNTAX_LET,
                            PARTS(block, read_code(reader, code->parts[0]->parts[0], place)))
                     : NULL;
    }
    const Code *function = code->parts[0];
    if (code->notation == NOTATION_INFIX && function->kind == CODE_APPLY &&
        function->parts[0]->kind == CODE_GLOBAL) {
        Syntax *left = read_early_part(reader, function->parts[1], place);
        Syntax *name =
            naming_use(&reader->naming, function->parts[0]->binder, code->origin->spelling);
        return make(reader, SYNTAX_OPERATION,
                    PARTS(left, name, read_code(reader, code->parts[1], place)));
    }
    if (is_unwritten(code->parts[1], place))
        return read_code(reader, function, place);
    Syntax *head = read_early_part(reader, function, place);
    return make_application(reader, code, head, read_code(reader, code->parts[1], place));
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

static Syntax *read_form(Reader *reader, const Code *code, Place place, const Hole *hole)
{
    if (code->notation == NOTATION_DO)
        return read_do(reader, code, place, hole);
    switch (code->kind) {
    case CODE_INPUT:
    case CODE_GLOBAL:
        return naming_use(&reader->naming, code->binder, code->origin->spelling);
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

static Syntax *read_code(Reader *reader, const Code *code, Place place)
{
    if (code->kind == CODE_VARIABLE)
        return read_variable(reader, code->index, place);
    if (code->kind == CODE_CONSTANT)
        return read_term(reader, code->constant);
    const Binder *recursive = binder_of_fixed_point(code, place.env);
    if (recursive) {
        reader->budget--;
        return naming_use(&reader->naming, recursive, NULL);
    }
    if (reader->budget <= 0 && code->count > 0)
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

/* Reads back the code that binds names: functions, `let`, `where` and `do`. */
#include "view/reading.h"

enum { MOST_WHERE_BINDINGS = 32 };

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
Syntax *enter_lambda(Reader *reader, const Code *lambda, Place *place)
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
Syntax **new_parts(Reader *reader, uint32_t at_most)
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
Syntax *read_function(Reader *reader, SyntaxKind kind, const Code *code, Place place)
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
        if (!(parts[count++] = enter_lambda(reader, code, &place)))
            return NULL;
    parts[count] = read_code(reader, code, place);
    return make(reader, kind, parts, count + 1);
}

/* Reads the binding of `(\x -> body) value` as a block, and goes under it. */
static Syntax *read_binding(Reader *reader, const Code *let, Place *place)
{
    Place inside = *place;
    const Syntax *name = enter_lambda(reader, let->parts[0], &inside);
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
    Syntax *pattern = rest->kind == CODE_LAMBDA ? enter_lambda(reader, rest, place)
                                                : enter_draw(reader, code, place);
    return syntax_spelt(make(reader, SYNTAX_DRAW, PARTS(pattern, action)), bind->spelling);
}

Syntax *read_do(Reader *reader, const Code *code, Place place, const Hole *hole)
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

bool code_is_let(const Code *code)
{
    return code->kind == CODE_LET ||
           (code->kind == CODE_APPLY && !code->written &&
            (code->notation == NOTATION_LET || code->notation == NOTATION_COMPREHENSION));
}

static bool leads_to_guards(const Code *code)
{
    for (int looked = 0; code_is_let(code) && looked < MOST_WHERE_BINDINGS; looked++)
        code = code->kind == CODE_LET ? code->body : code->parts[0]->parts[0];
    return code->written && code->written->kind == SYNTAX_GUARDS;
}

/* Guards cannot be the body of a `let`, so their bindings follow them, as they were written. */
static Syntax *read_where(Reader *reader, const Code *code, Place place)
{
    Syntax *bindings = NULL;
    for (bool first = true; code_is_let(code); first = false) {
        const Syntax *block = open_bindings(reader, &code, &place);
        if (!block)
            return NULL;
        for (size_t i = 0; i < block->count; i++)
            bindings = first && !i ? block->parts[i]
                                   : make_joined(reader, bindings, "; ", block->parts[i]);
    }
    return make_joined(reader, read_code(reader, code, place), " where ", bindings);
}

Syntax *read_let(Reader *reader, const Code *code, Place place)
{
    if (leads_to_guards(code))
        return read_where(reader, code, place);
    Syntax *block = open_bindings(reader, &code, &place);
    return block ? make(reader, SYNTAX_LET, PARTS(block, read_code(reader, code, place))) : NULL;
}

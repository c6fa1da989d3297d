/* Lowering a top-level block or an expression, with what it uses of the prelude. */
#include "core/haskell/haskell.h"
#include "core/prelude.h"

static Lowering start_lowering(Program *program)
{
    return (Lowering){.arena = &program->arena, .symbols = &program->symbols, .program = program};
}

/* Without lists, no program can tell a strict `++` from a lazy one, unless by an undefined operand.
 */
static void make_appends_lazy(Lowering *lowering)
{
    for (size_t i = 0; i < lowering->appends.count; i++) {
        Code *append = lowering->appends.items[i];
        if (append->count == 2 && append->parts[1]->kind != CODE_CONSTANT)
            append->strict = 1;
    }
    lowering->appends.count = 0;
}

/* A definition keeps the root of its environment, which says who called it. */
static bool define(Binder *binder, Code *code)
{
    if (code && code_is_lambda(code))
        code->needs = 1;
    binder->code = code;
    return code != NULL;
}

static bool finish_lowering(Lowering *lowering, bool ok)
{
    Program *program = lowering->program;
    program->has_lists |= lowering->has_lists;
    if (ok && program->has_lists)
        make_appends_lazy(lowering);
    lowering->appends.count = 0;
    lowering->arena = &program->lasting;
    while (ok && lowering->unloaded.count) {
        Binder *binder = vector_pop(&lowering->unloaded);
        ok = define(binder, lower_definition(lowering, binder->definition));
        make_appends_lazy(lowering);
    }
    vector_free(program->memory, &lowering->pending);
    vector_free(program->memory, &lowering->unloaded);
    vector_free(program->memory, &lowering->appends);
    return ok;
}

static bool read_once(Lowering *lowering, Binder *binder)
{
    Program *program = lowering->program;
    return binder->definition || (prelude_read(program, binder) &&
                                  vector_push(program->memory, &lowering->unloaded, binder));
}

/* Names of the prelude that use each other use the same extensions, or none. */
static bool find_extensions(Lowering *lowering, const Syntax *node, Extensions *found)
{
    Binder *binder = node->kind == SYNTAX_NAME ? node->binder : NULL;
    if (binder && binder->text && !binder->definition &&
        !(read_once(lowering, binder) &&
          find_extensions(lowering, binder->definition, &binder->extensions)))
        return false;
    if (binder)
        *found |= binder->kind == BINDER_BUILTIN ? extensions_of((Builtin)binder->index)
                                                 : binder->extensions;
    for (size_t i = 0; i < node->count; i++)
        if (!find_extensions(lowering, node->parts[i], found))
            return false;
    return true;
}

bool use_of_standard(Lowering *lowering, const Syntax *name)
{
    Extensions found = 0;
    if (!find_extensions(lowering, name, &found))
        return false;
    if (lowering->arena == &lowering->program->lasting)
        return true;
    lowering->has_lists |= name->binder->text && !found && !is_of_core_prelude(name->binder);
    if (found)
        program_note_use(lowering->program, found, name->span);
    return true;
}

static bool lower_data(Lowering *lowering, const DataType *data)
{
    for (uint32_t i = 0; i < data->count; i++) {
        Constructor *constructor = &data->constructors[i];
        if (!lower_field_shapes(lowering, constructor))
            return false;
        for (uint32_t field = 0; constructor->selectors && field < constructor->arity; field++) {
            Binder *selector = constructor->selectors[field];
            if (!selector->code && !define(selector, lower_selector(lowering, selector)))
                return false;
        }
    }
    return true;
}

static bool lower_declaration(Lowering *lowering, const Syntax *item)
{
    Program *program = lowering->program;
    uint32_t slot = program->slot_count;
    program->slot_count +=
        item->kind == SYNTAX_INPUT || item->kind == SYNTAX_PRIVILEGE ? 1 : bindings_of(item);
    switch (item->kind) {
    case SYNTAX_INPUT:
        item->binder->index = slot;
        return vector_push(program->memory, &program->inputs,
                           ((Input){.binder = item->binder,
                                    .label = (Label)item->parts[0]->literal.number,
                                    .value = item->parts[1]}));
    case SYNTAX_PRIVILEGE:
        item->binder->index = slot;
        return program_add_privilege(program, item);
    case SYNTAX_DEFINITION:
        if (!item->binder)
            return true;
        item->binder->index = slot;
        lowering->defined = item->binder;
        return define(item->binder, lower_definition(lowering, item));
    case SYNTAX_PATTERN_BINDING:
        return lower_global_pattern(lowering, item, slot);
    case SYNTAX_DATA:
        return lower_data(lowering, item->binder->data);
    default:
        return true;
    }
}

bool program_lower_block(Program *program, const Syntax *block)
{
    Lowering lowering = start_lowering(program);
    bool ok = true;
    for (size_t i = 0; ok && i < block->count; i++)
        ok = lower_declaration(&lowering, block->parts[i]);
    return finish_lowering(&lowering, ok);
}

const Code *program_lower(Program *program, const Syntax *expression)
{
    Lowering lowering = start_lowering(program);
    const Code *code = lower(&lowering, expression);
    return finish_lowering(&lowering, code != NULL) ? code : NULL;
}

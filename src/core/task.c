/* Puts a task's inputs and privileges in the place of an answer's own. Each declaration keeps its
 * place in its own file, so messages point at the lines that their authors wrote. */
#include "core/program.h"

static bool is_given(const Syntax *item)
{
    return item->kind == SYNTAX_INPUT || item->kind == SYNTAX_PRIVILEGE;
}

static bool is_type(const Syntax *item)
{
    return item->kind == SYNTAX_DATA || item->kind == SYNTAX_SYNONYM;
}

static bool declares(const Syntax *block, bool (*is_kind)(const Syntax *), const Symbol *name)
{
    for (size_t i = 0; i < block->count; i++)
        if (is_kind(block->parts[i]) && block->parts[i]->name == name)
            return true;
    return false;
}

/* Does `node` name that type, or one of its constructors? */
static bool mentions(const Syntax *node, const Syntax *type)
{
    if (node->kind == SYNTAX_TYPE_NAME && node->name == type->name)
        return true;
    for (size_t i = 0; node->kind == SYNTAX_NAME && i < type->count; i++)
        if (type->parts[i]->kind == SYNTAX_CONSTRUCTOR && type->parts[i]->name == node->name)
            return true;
    for (size_t i = 0; i < node->count; i++)
        if (mentions(node->parts[i], type))
            return true;
    return false;
}

static bool has_item(const SyntaxList *items, const Syntax *item)
{
    for (size_t i = 0; i < items->count; i++)
        if (items->items[i] == item)
            return true;
    return false;
}

/* The types that those need come too, unless the answer has its own. */
static void add_tasks_own(Memory *memory, SyntaxList *items, const Syntax *task,
                          const Syntax *answer)
{
    for (size_t i = 0; i < task->count; i++) {
        Syntax *item = task->parts[i];
        if (is_given(item) ||
            (item->kind == SYNTAX_SIGNATURE && declares(task, is_given, item->name)))
            (void)vector_push(memory, items, item);
    }
    for (size_t user = 0; user < items->count; user++) {
        for (size_t i = 0; i < task->count; i++) {
            Syntax *type = task->parts[i];
            if (is_type(type) && mentions(items->items[user], type) && !has_item(items, type) &&
                !declares(answer, is_type, type->name))
                (void)vector_push(memory, items, type);
        }
    }
}

/* Only the first few extra ones are looked into, which keeps this linear in the answer. */
static void add_answers_own(Program *program, SyntaxList *items, const Syntax *task,
                            const Syntax *answer)
{
    enum { MOST_EXTRAS = 20 };
    Syntax *found[MOST_EXTRAS];
    Syntax extras = {.parts = found};
    for (size_t i = 0; i < answer->count && extras.count < MOST_EXTRAS; i++) {
        Syntax *item = answer->parts[i];
        if (!is_given(item) || declares(task, is_given, item->name))
            continue;
        found[extras.count++] = item;
        report_warning(program->diagnostics, syntax_name_span(item),
                       "the task has no %s `%s`, so this is left out",
                       item->kind == SYNTAX_INPUT ? "input" : "privilege", item->name->text);
    }
    for (size_t i = 0; i < answer->count; i++) {
        Syntax *item = answer->parts[i];
        bool is_their_signature =
            item->kind == SYNTAX_SIGNATURE &&
            (declares(task, is_given, item->name) || declares(&extras, is_given, item->name));
        if (!is_given(item) && !is_their_signature)
            (void)vector_push(program->memory, items, item);
    }
}

Syntax *program_parse(Program *program, SourceParser parse, Pragmas *pragmas)
{
    Syntax *answer = parse(program, program->source, pragmas);
    if (!answer || !program->task)
        return answer;
    const Syntax *task = parse(program, program->task, pragmas);
    if (!task)
        return NULL;
    SyntaxList items = {0};
    add_tasks_own(program->memory, &items, task, answer);
    add_answers_own(program, &items, task, answer);
    Syntax *block =
        syntax_new(&program->arena, SYNTAX_BLOCK, answer->span, items.items, items.count);
    vector_free(program->memory, &items);
    return program->memory->failure ? NULL : block;
}

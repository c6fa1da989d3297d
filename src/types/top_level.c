/* Top-level definitions come in any order. Each must be generalised before its users are checked,
 * so they are taken in strongly connected groups, by Tarjan's algorithm on explicit stacks. */
#include "types/checker.h"

typedef struct {
    Syntax *definition;
    size_t next_use, end_of_uses; /* in `uses` */
    size_t number, lowest;        /* 0 until visited */
    bool checked;
} Node;

typedef struct {
    Checker *checker;
    Memory *memory;
    uint32_t first_slot; /* binders of this block are numbered from here */
    Node *nodes;
    VECTOR(size_t) uses, path;
    SyntaxList open; /* visited, and not yet checked */
    size_t visited;
} Graph;

/* A name whose type is known already puts no constraint on the order. */
static bool collect_uses(Graph *graph, const Syntax *term)
{
    if (term->kind == SYNTAX_NAME && term->binder->kind == BINDER_GLOBAL && !term->binder->type)
        return vector_push(graph->memory, &graph->uses, term->binder->index - graph->first_slot);
    for (size_t i = 0; i < term->count; i++)
        if (!collect_uses(graph, term->parts[i]))
            return false;
    return true;
}

static bool enter(Graph *graph, size_t index)
{
    Node *node = &graph->nodes[index];
    node->number = node->lowest = ++graph->visited;
    return vector_push(graph->memory, &graph->path, index) &&
           vector_push(graph->memory, &graph->open, node->definition);
}

static bool check_finished_group(Graph *graph, const Node *root)
{
    size_t first = graph->open.count;
    do
        graph->nodes[graph->open.items[--first]->binder->index - graph->first_slot].checked = true;
    while (graph->open.items[first] != root->definition);
    size_t count = graph->open.count - first;
    graph->open.count = first;
    return check_group(graph->checker, graph->open.items + first, count);
}

static bool check_from(Graph *graph, size_t start)
{
    bool ok = enter(graph, start);
    while (ok && graph->path.count) {
        Node *node = &graph->nodes[vector_last(&graph->path)];
        if (node->next_use == node->end_of_uses) {
            graph->path.count--;
            ok = node->lowest < node->number || check_finished_group(graph, node);
            continue;
        }
        size_t index = graph->uses.items[node->next_use];
        const Node *used = &graph->nodes[index];
        if (!used->number) {
            ok = enter(graph, index);
            continue;
        }
        if (!used->checked && used->lowest < node->lowest)
            node->lowest = used->lowest;
        node->next_use++;
    }
    return ok;
}

static bool declare_input(Checker *checker, const Syntax *input)
{
    Typing *typing = &checker->typing;
    Type *content = type_new(typing, (TypeKind)input->parts[1]->literal.kind, NULL, NULL);
    Type *type = type_new(typing, TYPE_LABELED, content, NULL);
    Binder *binder = input->binder;
    Type *stated = binder->signature ? signature_type(checker, binder->signature) : type;
    stated = type_instantiate(typing, stated, TYPE_RIGID);
    binder->type = type;
    return type && stated &&
           (type_unify(typing, type, stated) ||
            report_mismatch(checker, input, type, stated,
                            (Reason){BECAUSE_SIGNATURE, binder->signature}));
}

static bool declare_known_types(Checker *checker, const Syntax *block)
{
    for (size_t i = 0; i < block->count; i++) {
        const Syntax *item = block->parts[i];
        if (item->kind == SYNTAX_INPUT && !declare_input(checker, item))
            return false;
        if (item->kind == SYNTAX_DEFINITION && item->binder && item->binder->signature) {
            item->binder->type = signature_type(checker, item->binder->signature);
            if (!item->binder->type)
                return false;
        }
    }
    return true;
}

static bool build_graph(Graph *graph, const Syntax *block)
{
    for (size_t i = block->count; i-- > 0;)
        if (block->parts[i]->binder)
            graph->first_slot = block->parts[i]->binder->index;
    for (size_t i = 0; i < block->count; i++) {
        Syntax *item = block->parts[i];
        if (item->kind != SYNTAX_DEFINITION || !item->binder)
            continue;
        Node *node = &graph->nodes[item->binder->index - graph->first_slot];
        node->definition = item;
        node->next_use = graph->uses.count;
        if (!collect_uses(graph, item))
            return false;
        node->end_of_uses = graph->uses.count;
    }
    return true;
}

bool check_top_level(Checker *checker, const Syntax *block)
{
    Memory *memory = checker->typing.arena->memory;
    Graph graph = {.checker = checker,
                   .memory = memory,
                   .nodes = memory_allocate_zeroed(memory, block->count, sizeof(Node))};
    bool ok = graph.nodes && declare_known_types(checker, block) && build_graph(&graph, block);
    for (size_t i = 0; ok && i < block->count; i++)
        if (graph.nodes[i].definition && !graph.nodes[i].number)
            ok = check_from(&graph, i);
    for (size_t i = 0; ok && i < block->count; i++)
        if (block->parts[i]->kind == SYNTAX_DEFINITION && !block->parts[i]->binder)
            ok = check_group(checker, &block->parts[i], 1);
    memory_free(memory, graph.nodes);
    vector_free(memory, &graph.uses);
    vector_free(memory, &graph.path);
    vector_free(memory, &graph.open);
    return ok;
}

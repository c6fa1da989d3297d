/* The bindings of a block come in any order. Each must be generalised before its users are checked,
 * so they are taken in strongly connected groups, by Tarjan's algorithm on explicit stacks. */
#include "types/inference.h"

typedef struct {
    Syntax *definition;
    size_t next_use, end_of_uses; /* in `uses` */
    size_t number, lowest;        /* 0 until visited */
    bool checked;
} Node;

typedef struct {
    Checker *checker;
    Memory *memory;
    Node *nodes; /* one for each item of the block */
    VECTOR(size_t) uses, path;
    VECTOR(size_t) open; /* visited, and not yet checked */
    SyntaxList group;
    size_t visited;
} Graph;

/* A name whose type is known already puts no constraint on the order. */
static bool collect_uses(Graph *graph, const Syntax *term)
{
    const Type *type = term->kind == SYNTAX_NAME && term->binder ? term->binder->type : NULL;
    if (type && type->waits)
        return vector_push(graph->memory, &graph->uses, type->waits - 1);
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
           vector_push(graph->memory, &graph->open, index);
}

static bool check_finished_group(Graph *graph, const Node *root)
{
    graph->group.count = 0;
    size_t first = graph->open.count - 1;
    while (&graph->nodes[graph->open.items[first]] != root)
        first--;
    for (size_t i = first; i < graph->open.count; i++) {
        Node *node = &graph->nodes[graph->open.items[i]];
        node->checked = true;
        if (!vector_push(graph->memory, &graph->group, node->definition))
            return false;
    }
    graph->open.count = first;
    return check_group(graph->checker, graph->group.items, graph->group.count);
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

static bool build_graph(Graph *graph, const Syntax *block)
{
    for (size_t i = 0; i < block->count; i++)
        if (is_binding(block->parts[i]) &&
            !declare_binding(graph->checker, block->parts[i], (uint32_t)i + 1))
            return false;
    for (size_t i = 0; i < block->count; i++) {
        if (!is_binding(block->parts[i]))
            continue;
        Node *node = &graph->nodes[i];
        node->definition = block->parts[i];
        node->next_use = graph->uses.count;
        if (!collect_uses(graph, node->definition))
            return false;
        node->end_of_uses = graph->uses.count;
    }
    return true;
}

bool check_in_order_of_use(Checker *checker, const Syntax *block)
{
    Memory *memory = checker->typing.arena->memory;
    Graph graph = {.checker = checker,
                   .memory = memory,
                   .nodes = memory_allocate_zeroed(memory, block->count, sizeof(Node))};
    bool ok = graph.nodes && build_graph(&graph, block);
    for (size_t i = 0; ok && i < block->count; i++)
        if (graph.nodes[i].definition && !graph.nodes[i].number)
            ok = check_from(&graph, i);
    memory_free(memory, graph.nodes);
    vector_free(memory, &graph.uses);
    vector_free(memory, &graph.path);
    vector_free(memory, &graph.open);
    vector_free(memory, &graph.group);
    return ok;
}

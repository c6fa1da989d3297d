#include "base/random.h"
#include "eval/machine.h"

static uint64_t priority_of(const Thread *thread)
{
    return random_next(&(Random){thread->number});
}

Headcount tree_size(const Thread *root)
{
    return root ? root->tree.size : (Headcount){0};
}

static Headcount plus(Headcount one, Headcount other)
{
    return (Headcount){{one.of[0] + other.of[0], one.of[1] + other.of[1]}};
}

/* The thread, and those before it in its subtree. */
static Headcount up_to(const Thread *thread)
{
    return plus(tree_size(thread->tree.children[0]), (Headcount){{1, thread->tree.witnessed}});
}

/* False if that changed nothing. */
static bool summarise(Thread *thread)
{
    TreePlace *place = &thread->tree;
    Headcount size = plus(up_to(thread), tree_size(place->children[1]));
    uint64_t earliest = place->due;
    for (int side = 0; side < 2; side++)
        if (place->children[side] && place->children[side]->tree.earliest < earliest)
            earliest = place->children[side]->tree.earliest;
    bool changed = earliest != place->earliest || size.of[0] != place->size.of[0] ||
                   size.of[1] != place->size.of[1];
    place->earliest = earliest;
    place->size = size;
    return changed;
}

void tree_update(Thread *thread)
{
    while (thread && summarise(thread))
        thread = thread->tree.parent;
}

static Thread **link_to(Thread **root, const Thread *thread)
{
    Thread *parent = thread->tree.parent;
    return parent ? &parent->tree.children[parent->tree.children[1] == thread] : root;
}

static void rotate_up(Thread **root, Thread *thread)
{
    Thread *parent = thread->tree.parent;
    bool side = parent->tree.children[1] == thread;
    Thread *inner = parent->tree.children[side] = thread->tree.children[!side];
    if (inner)
        inner->tree.parent = parent;
    *link_to(root, parent) = thread;
    thread->tree.parent = parent->tree.parent;
    thread->tree.children[!side] = parent;
    parent->tree.parent = thread;
    summarise(parent);
    summarise(thread);
}

void tree_insert(Thread **root, Thread *thread)
{
    TreePlace *place = &thread->tree;
    Thread **link = root;
    place->parent = place->children[0] = place->children[1] = NULL;
    for (; *link; link = &(*link)->tree.children[(*link)->tree.position < place->position])
        place->parent = *link;
    *link = thread;
    summarise(thread);
    while (place->parent && priority_of(thread) > priority_of(place->parent))
        rotate_up(root, thread);
    tree_update(place->parent);
}

void tree_remove(Thread **root, Thread *thread)
{
    TreePlace *place = &thread->tree;
    while (place->children[0] && place->children[1])
        rotate_up(
            root,
            place->children[priority_of(place->children[1]) > priority_of(place->children[0])]);
    Thread *child = place->children[place->children[1] != NULL];
    *link_to(root, thread) = child;
    if (child)
        child->tree.parent = place->parent;
    tree_update(place->parent);
}

Headcount tree_count_before(const Thread *root, uint64_t position)
{
    Headcount count = {0};
    for (; root; root = root->tree.children[root->tree.position < position])
        if (root->tree.position < position)
            count = plus(count, up_to(root));
    return count;
}

Thread *tree_earliest(Thread *root)
{
    for (uint64_t due = root->tree.earliest;;) {
        Thread *before = root->tree.children[0];
        if (before && before->tree.earliest == due)
            root = before;
        else if (root->tree.due == due)
            return root;
        else
            root = root->tree.children[1];
    }
}

Thread *tree_nth(Thread *root, Counted counted, uint32_t index)
{
    for (;;) {
        if (index < tree_size(root->tree.children[0]).of[counted]) {
            root = root->tree.children[0];
        } else if (index < up_to(root).of[counted]) {
            return root;
        } else {
            index -= up_to(root).of[counted];
            root = root->tree.children[1];
        }
    }
}

Thread *tree_after(Thread *root, uint64_t position)
{
    if (!root)
        return NULL;
    return tree_nth(root, ALL_THREADS,
                    tree_count_before(root, position + 1).of[ALL_THREADS] %
                        root->tree.size.of[ALL_THREADS]);
}

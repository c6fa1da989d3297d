/* A set of members is a persistent binary trie on addresses. A fork shares its parent's, and a new
 * member copies one path.
 *
 * What is added inside withRefs belongs to the outer scopes too. They get it when it is left. */
#include "eval/scope.h"

#include "eval/monitor.h"

enum { MOST_SWEEPS_REMEMBERED = 8 };

static Node *new_node(Thread *thread, NodeKind kind, Address address, Node *left, Node *right)
{
    Node *node = heap_take_extra(&thread->machine->heap, kind);
    if (node) {
        node->address = address;
        node->left = left;
        node->right = right;
    }
    return node;
}

static Node *new_branch(Thread *thread, Address address, unsigned level, Node *left, Node *right)
{
    Node *branch = left && right ? new_node(thread, NODE_BRANCH, address, left, right) : NULL;
    if (branch)
        branch->level = (uint8_t)level;
    return branch;
}

/* A node of level n covers the addresses that differ from its own in the last n bits only. */
static bool covers(Address own, unsigned level, Address address)
{
    return (uint64_t)(own ^ address) >> level == 0;
}

static bool goes_right(unsigned level, Address address)
{
    return address >> (level - 1) & 1;
}

static bool has_guard_below(Thread *thread, const Node *guards, Label label)
{
    while (guards && !label_flows(thread->lattice, guards->label, label))
        guards = guards->left;
    return guards != NULL;
}

static Node *merge_guards(Thread *thread, Node *one, Node *other)
{
    if (!one->left || !other->left)
        return one->left ? other : one;
    Node *guards = one->left;
    for (const Node *guard = other->left; guard && guards; guard = guard->left)
        if (!has_guard_below(thread, guards, guard->label))
            guards = new_node(thread, NODE_GUARD, guard->label, guards, NULL);
    return !guards || guards == one->left
               ? one
               : new_node(thread, NODE_MEMBER, one->address, guards, NULL);
}

static Node *unite_disjoint(Thread *thread, Node *one, Node *other)
{
    unsigned level = one->level + 1U;
    while (!covers(one->address, level, other->address))
        level++;
    bool swapped = goes_right(level, one->address);
    return new_branch(thread, one->address, level, swapped ? other : one, swapped ? one : other);
}

/* It recurses once for each bit of an address, at most. */
static Node *unite(Thread *thread, Node *one, Node *other)
{
    if (!one || !other || one == other)
        return one ? one : other;
    if (one->level < other->level)
        return unite(thread, other, one);
    if (!covers(one->address, one->level, other->address))
        return unite_disjoint(thread, one, other);
    if (one->kind == NODE_MEMBER)
        return merge_guards(thread, one, other);
    Node *left = one->left, *right = one->right;
    if (one->level == other->level) {
        left = unite(thread, left, other->left);
        right = unite(thread, right, other->right);
    } else if (goes_right(one->level, other->address)) {
        right = unite(thread, right, other);
    } else {
        left = unite(thread, left, other);
    }
    return left == one->left && right == one->right
               ? one
               : new_branch(thread, one->address, one->level, left, right);
}

Node *members_with(Thread *thread, Node *members, Address address, Label guard)
{
    Node *guards = guard == NO_LABEL ? NULL : new_node(thread, NODE_GUARD, guard, NULL, NULL);
    return unite(thread, members, new_node(thread, NODE_MEMBER, address, guards, NULL));
}

static Node *members_of(const Node *scope)
{
    return scope ? scope->left : NULL;
}

static Node *additions_of(const Node *scope)
{
    return scope ? scope->right : NULL;
}

/* A guarded member counts only while one of its guards flows to the current label. */
static bool counts(Thread *thread, const Node *member)
{
    const Node *guard = member->left;
    while (guard && !allows_flow(thread, PREMISE_GUARD, guard->label, thread->label))
        guard = guard->left;
    return guard || !member->left;
}

bool in_scope(Thread *thread, Address address)
{
    const Node *node = members_of(thread->scope);
    while (node && node->kind == NODE_BRANCH)
        node = goes_right(node->level, address) ? node->right : node->left;
    return node && node->address == address && counts(thread, node);
}

static bool each_member(Thread *thread, const Node *node, bool (*visit)(void *, Address),
                        void *context)
{
    if (node->kind == NODE_MEMBER)
        return !counts(thread, node) || visit(context, node->address);
    return each_member(thread, node->left, visit, context) &&
           each_member(thread, node->right, visit, context);
}

bool scope_each(Thread *thread, const Node *scope, bool (*visit)(void *context, Address),
                void *context)
{
    return !members_of(scope) || each_member(thread, members_of(scope), visit, context);
}

void scope_add(Thread *thread, Node *members)
{
    if (!members)
        return;
    Node *additions =
        thread->scope_depth ? unite(thread, additions_of(thread->scope), members) : NULL;
    thread->scope = new_node(thread, NODE_SCOPE, 0,
                             unite(thread, members_of(thread->scope), members), additions);
}

void scope_enter(Thread *thread, Node *members, bool replaces)
{
    thread->scope =
        new_node(thread, NODE_SCOPE, 0, members, replaces ? additions_of(thread->scope) : NULL);
    thread->scope_depth += !replaces;
}

void scope_leave(Thread *thread, Node *outer)
{
    Node *additions = additions_of(thread->scope);
    thread->scope = outer;
    thread->scope_depth--;
    if (scope_matters(thread))
        scope_add(thread, additions);
}

/* --- Sweeps ---
 *
 * Labels only rise between downgrades, so repeating a sweep with the same current label and target
 * changes nothing. Each branch remembers such sweeps, and they are not repeated below it. Cells
 * that were lowered since are found in a list, latest first. */

typedef struct {
    Thread *thread;
    Label target;
    void (*upgrade)(Thread *, Cell *, Label);
    uint64_t oldest; /* of the sweeps relied on */
} Sweep;

/* True if `branch` has had this sweep before. Either way, it will remember having it now. */
static bool recall_sweep(Sweep *sweep, Node *branch)
{
    Machine *machine = sweep->thread->machine;
    size_t position = 0;
    for (Node *past = branch->sweeps; past; past = past->next) {
        if (past->label == sweep->thread->label && past->target == sweep->target) {
            sweep->oldest = past->time < sweep->oldest ? past->time : sweep->oldest;
            past->time = machine->lowerings;
            return true;
        }
        if (++position == MOST_SWEEPS_REMEMBERED)
            past->next = NULL;
    }
    Node *now = heap_take_extra(&machine->heap, NODE_SWEEP);
    if (now) {
        now->label = sweep->thread->label;
        now->target = sweep->target;
        now->time = machine->lowerings;
        now->next = branch->sweeps;
        branch->sweeps = now;
        heap_note_change(&machine->heap, branch);
    }
    return false;
}

static void sweep_members(Sweep *sweep, Node *node)
{
    if (node->kind == NODE_MEMBER) {
        if (counts(sweep->thread, node))
            sweep->upgrade(sweep->thread, cell_at(sweep->thread, node->address), sweep->target);
    } else if (!recall_sweep(sweep, node)) {
        sweep_members(sweep, node->left);
        sweep_members(sweep, node->right);
    }
}

void scope_sweep(Thread *thread, Label target, void (*upgrade)(Thread *, Cell *, Label))
{
    Sweep sweep = {thread, target, upgrade, UINT64_MAX};
    if (!members_of(thread->scope) || thread->machine->probing)
        return;
    sweep_members(&sweep, members_of(thread->scope));
    const CellNotes *notes = thread->machine->cell_notes.items;
    for (Address address = thread->machine->last_lowered;
         address != NO_ADDRESS && notes[address].lowered_at > sweep.oldest;
         address = notes[address].lowered_earlier)
        if (in_scope(thread, address))
            upgrade(thread, cell_at(thread, address), target);
}

CellNotes *notes_of(Machine *machine, Address address)
{
    while (machine->cell_notes.count <= address)
        if (!vector_push(machine->memory, &machine->cell_notes, (CellNotes){0}))
            return NULL;
    return &machine->cell_notes.items[address];
}

void scope_note_lowering(Machine *machine, Address address)
{
    CellNotes *cell = notes_of(machine, address), *cells = machine->cell_notes.items;
    if (!cell)
        return;
    if (address != machine->last_lowered) {
        if (cell->lowered_at) {
            cells[cell->lowered_later].lowered_earlier = cell->lowered_earlier;
            if (cell->lowered_earlier != NO_ADDRESS)
                cells[cell->lowered_earlier].lowered_later = cell->lowered_later;
        }
        cell->lowered_earlier = machine->last_lowered;
        if (machine->last_lowered != NO_ADDRESS)
            cells[machine->last_lowered].lowered_later = address;
        machine->last_lowered = address;
    }
    cell->lowered_at = ++machine->lowerings;
}

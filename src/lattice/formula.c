#include "lattice/formula.h"

#include "base/bounds.h"

#include <stdlib.h>

/* Before they are simplified, clauses may outnumber the limit by this much. */
enum { SLACK = 64 };

typedef struct {
    Principals principals;
    size_t count;
} Clause;

typedef VECTOR(Clause) Clauses;

bool formula_next_clause(Formula *rest, Principals *clause)
{
    if (rest->start == rest->end)
        return false;
    uint32_t size;
    memcpy(&size, rest->start, sizeof size);
    clause->start = rest->start + sizeof size;
    clause->end = rest->start = clause->start + size;
    return true;
}

bool formula_implies_clause(Formula formula, Principals clause)
{
    for (Principals own; formula_next_clause(&formula, &own);)
        if (principals_within(own, clause))
            return true;
    return false;
}

bool formula_implies(Formula premise, Formula conclusion)
{
    for (Principals clause; formula_next_clause(&conclusion, &clause);)
        if (!formula_implies_clause(premise, clause))
            return false;
    return true;
}

bool formula_of_clause(Principals clause, Buffer *out)
{
    uint32_t size = (uint32_t)(clause.end - clause.start);
    buffer_add_bytes(out, &size, sizeof size);
    buffer_add_bytes(out, clause.start, size);
    return !out->memory->failure;
}

static bool refuse_size(liofs_answer *answer)
{
    buffer_format(answer_refusal(answer),
                  "the normal form of this DC label is over the limit of %d clauses or %d MiB",
                  MAX_DC_CLAUSES, MAX_LABEL_BYTES / MEBIBYTE);
    return false;
}

/* By size, then by principals. The zero after each name makes a prefix sort first. */
static int compare_clauses(const void *one, const void *other)
{
    const Clause *first = one, *second = other;
    if (first->count != second->count)
        return first->count < second->count ? -1 : 1;
    size_t first_size = (size_t)(first->principals.end - first->principals.start);
    size_t second_size = (size_t)(second->principals.end - second->principals.start);
    return memcmp(first->principals.start, second->principals.start,
                  first_size < second_size ? first_size : second_size);
}

/* A clause can only contain its twin or a smaller one, and those are sorted before it. */
static bool is_redundant(const Clause *kept, size_t kept_count, const Clause *clause)
{
    if (kept_count && compare_clauses(&kept[kept_count - 1], clause) == 0)
        return true;
    for (size_t i = 0; i < kept_count && kept[i].count < clause->count; i++)
        if (principals_within(kept[i].principals, clause->principals))
            return true;
    return false;
}

static bool keep_minimal(Clauses *clauses, Buffer *out, liofs_answer *answer)
{
    size_t kept = 0, start = out->length;
    if (clauses->count)
        qsort(clauses->items, clauses->count, sizeof(Clause), compare_clauses);
    for (size_t i = 0; i < clauses->count; i++) {
        if (is_redundant(clauses->items, kept, &clauses->items[i]))
            continue;
        clauses->items[kept++] = clauses->items[i];
        if (!formula_of_clause(clauses->items[i].principals, out))
            return false;
        if (kept > MAX_DC_CLAUSES || out->length - start > MAX_LABEL_BYTES)
            return refuse_size(answer);
    }
    return true;
}

bool formula_normalise(Formula clauses, Buffer *out, liofs_answer *answer)
{
    Clauses list = {0};
    bool ok = !out->memory->failure;
    for (Clause clause; ok && formula_next_clause(&clauses, &clause.principals);) {
        clause.count = principals_count(clause.principals);
        ok = vector_push(out->memory, &list, clause);
    }
    ok = ok && keep_minimal(&list, out, answer);
    vector_free(out->memory, &list);
    return ok;
}

bool formula_and(Formula one, Formula other, Buffer *out, liofs_answer *answer)
{
    Buffer both = buffer_new(out->memory);
    buffer_add_bytes(&both, one.start, (size_t)(one.end - one.start));
    buffer_add_bytes(&both, other.start, (size_t)(other.end - other.start));
    bool ok = formula_normalise(formula_in(&both), out, answer);
    buffer_free(&both);
    return ok;
}

/* A clause that the other side implies is in the result as it stands. Setting those aside keeps
 * the product small when the two sides have much in common. */
static void set_aside_implied(Formula formula, Formula other, Buffer *implied, Buffer *rest)
{
    for (Principals clause; formula_next_clause(&formula, &clause);)
        formula_of_clause(clause, formula_implies_clause(other, clause) ? implied : rest);
}

static bool multiply(Formula one, Formula other, Buffer *products, liofs_answer *answer)
{
    Buffer merged = buffer_new(products->memory);
    size_t count = 0;
    bool ok = true;
    for (Principals left, right; ok && formula_next_clause(&one, &left);) {
        for (Formula rest = other; ok && formula_next_clause(&rest, &right);) {
            principals_merge(left, right, KEEP_ALL, buffer_clear(&merged));
            ok = formula_of_clause(principals_in(&merged), products);
            if (++count > (size_t)MAX_DC_CLAUSES * SLACK ||
                products->length > (size_t)MAX_LABEL_BYTES * SLACK)
                ok = refuse_size(answer);
        }
    }
    buffer_free(&merged);
    return ok;
}

bool formula_or(Formula one, Formula other, Buffer *out, liofs_answer *answer)
{
    Memory *memory = out->memory;
    Buffer clauses = buffer_new(memory), left = buffer_new(memory), right = buffer_new(memory);
    set_aside_implied(one, other, &clauses, &left);
    set_aside_implied(other, one, &clauses, &right);
    bool ok = !memory->failure &&
              multiply(formula_in(&left), formula_in(&right), &clauses, answer) &&
              formula_normalise(formula_in(&clauses), out, answer);
    buffer_free(&clauses);
    buffer_free(&left);
    buffer_free(&right);
    return ok;
}

void formula_show_clause(Principals clause, Buffer *out)
{
    size_t count = principals_count(clause);
    buffer_add(out, count == 0 ? "False" : count > 1 ? "(" : "");
    principals_show(clause, " \\/ ", true, out);
    buffer_add(out, count > 1 ? ")" : "");
}

void formula_show(Formula formula, Buffer *out)
{
    if (formula.start == formula.end)
        buffer_add(out, "True");
    for (Principals clause; formula_next_clause(&formula, &clause);) {
        formula_show_clause(clause, out);
        buffer_add(out, formula.start < formula.end ? " /\\ " : "");
    }
}

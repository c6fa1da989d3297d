#include "syntax/fixity.h"

#include "base/bounds.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const Syntax *flat;
    size_t next; /* of its parts */
    unsigned depth;
    SyntaxList pending;
} Grouping;

/* What stands to the left of an operand. At the start, its name is NULL. */
typedef struct {
    const char *name;
    Fixity fixity;
} Neighbour;

static const Neighbour MINUS_SIGN = {"-", {NEGATION_LEVEL, ASSOCIATES_LEFT}};

static Neighbour neighbour_of(const Syntax *name)
{
    return (Neighbour){name->name->text, syntax_fixity(name)};
}

static bool refuse_height(Diagnostics *diagnostics, Span span)
{
    report_error(diagnostics, span, "this is over the nesting limit of %d levels", MAX_NESTING);
    report_help(diagnostics, "give some of its parts names of their own");
    return false;
}

bool check_height(Diagnostics *diagnostics, const Syntax *node)
{
    return node->height <= MAX_NESTING || refuse_height(diagnostics, node->span);
}

static bool has_sign(const Syntax *operand)
{
    return operand->kind == SYNTAX_NEGATE && operand->ungrouped;
}

static bool is_signed_number(const Syntax *operand)
{
    return operand->kind == SYNTAX_LITERAL && operand->ungrouped;
}

Syntax *settle_sign(Syntax *operand)
{
    if (!has_sign(operand))
        return operand;
    operand->ungrouped = false;
    Syntax *number = operand->parts[0];
    if (!is_signed_number(number))
        return operand;
    number->ungrouped = false;
    number->span = operand->span;
    return number;
}

/* The operator after the operands that are grouped so far, if it has this level or a higher. */
static Syntax *next_operator(const Grouping *grouping, int lowest)
{
    Syntax *name =
        grouping->next < grouping->flat->count ? grouping->flat->parts[grouping->next] : NULL;
    return name && syntax_fixity(name).level >= lowest ? name : NULL;
}

static bool can_follow(Grouping *grouping, Neighbour first, const Syntax *second)
{
    Fixity fixity = syntax_fixity(second);
    return !first.name || first.fixity.level != fixity.level ||
           (first.fixity.associativity == fixity.associativity &&
            fixity.associativity != ASSOCIATES_NEITHER) ||
           report_error(grouping->diagnostics, second->span,
                        "`%s` cannot follow `%s` without parentheses", second->name->text,
                        first.name);
}

static Syntax *join(Grouping *grouping, SyntaxKind kind, Span span, Syntax *const *parts,
                    size_t count)
{
    Syntax *node = syntax_new(grouping->arena, kind, span, parts, count);
    return node && check_height(grouping->diagnostics, node) ? node : NULL;
}

static Syntax *close_chain(Grouping *grouping, Syntax *const *parts, size_t count)
{
    Span span = span_between(parts[0]->span, parts[count - 1]->span);
    if (!grouping->flat->constant)
        return join(grouping, SYNTAX_OPERATION, span, parts, count);
    Syntax *left = parts[0];
    for (size_t i = 1; left && i < count; i += 2)
        left = join(grouping, SYNTAX_APPLY, span, PARTS(parts[i], left, parts[i + 1]));
    return left;
}

static Syntax *group_operand(Grouping *grouping, int lowest, Neighbour before);

/* Takes every operator of one level that follows `left` into one flat node. */
static Syntax *group_chain(Grouping *grouping, Syntax *left, Syntax *name)
{
    Memory *memory = grouping->arena->memory;
    SyntaxList *pending = &grouping->pending;
    size_t start = pending->count;
    Neighbour first = neighbour_of(name);
    int level = first.fixity.level;
    bool ok = vector_push(memory, pending, left);
    while (ok && name) {
        grouping->next++;
        Syntax *right = group_operand(
            grouping, level + (first.fixity.associativity != ASSOCIATES_RIGHT), neighbour_of(name));
        ok = right && vector_push(memory, pending, name) && vector_push(memory, pending, right);
        name = next_operator(grouping, level);
        ok = ok && (!name || can_follow(grouping, first, name));
    }
    size_t count = pending->count - start;
    pending->count = start;
    return ok ? close_chain(grouping, pending->items + start, count) : NULL;
}

static Syntax *group_after(Grouping *grouping, Syntax *left, int lowest, Neighbour before)
{
    for (Syntax *name; left && (name = next_operator(grouping, lowest));)
        left = can_follow(grouping, before, name) ? group_chain(grouping, left, name) : NULL;
    return left;
}

/* As in Haskell, `-7 * 2` is `-(7 * 2)`. */
static Syntax *group_negation(Grouping *grouping, Syntax *sign, Neighbour before)
{
    if (before.name && before.fixity.level >= NEGATION_LEVEL) {
        Span place = {sign->span.source, sign->span.start, sign->span.start + 1};
        report_error(grouping->diagnostics, place,
                     "a negative operand of `%s` needs parentheses, as in `(-1)`", before.name);
        return NULL;
    }
    const Syntax *following = next_operator(grouping, NEGATION_LEVEL);
    if (following && !can_follow(grouping, MINUS_SIGN, following))
        return NULL;
    if (!next_operator(grouping, NEGATION_LEVEL + 1))
        return settle_sign(sign);
    Syntax *operand = sign->parts[0];
    if (is_signed_number(operand)) {
        if (operand->literal.number == INT64_MIN) {
            report_error(grouping->diagnostics, operand->span,
                         "this number does not fit in a 64-bit Int");
            return NULL;
        }
        operand->literal.number = -operand->literal.number;
        operand->ungrouped = false;
    }
    operand = group_after(grouping, operand, NEGATION_LEVEL + 1, MINUS_SIGN);
    if (operand && grouping->flat->constant) {
        report_error(grouping->diagnostics, sign->span, "this negative number needs parentheses");
        return NULL;
    }
    return operand
               ? join(grouping, SYNTAX_NEGATE, span_between(sign->span, operand->span), &operand, 1)
               : NULL;
}

/* The next operand, with every operator of level `lowest` or more that follows it. */
static Syntax *group_operand(Grouping *grouping, int lowest, Neighbour before)
{
    Syntax *left = grouping->flat->parts[grouping->next++];
    if (++grouping->depth > MAX_NESTING) {
        refuse_height(grouping->diagnostics, left->span);
        return NULL;
    }
    if (has_sign(left))
        left = group_negation(grouping, left, before);
    left = group_after(grouping, left, lowest, before);
    grouping->depth--;
    return left;
}

bool group_operators(Arena *arena, Diagnostics *diagnostics, Syntax *operation)
{
    Grouping grouping = {.arena = arena, .diagnostics = diagnostics, .flat = operation};
    Syntax *grouped = group_operand(&grouping, 0, (Neighbour){0});
    vector_free(arena->memory, &grouping.pending);
    if (!grouped)
        return false;
    grouped->span = operation->span; /* which has the parentheses around it */
    *operation = *grouped;
    return true;
}

bool check_section(Diagnostics *diagnostics, const Syntax *section)
{
    bool on_left = section->kind == SYNTAX_LEFT_SECTION;
    const Syntax *operand = section->parts[!on_left], *name = section->parts[on_left];
    Neighbour inner =
        operand->kind == SYNTAX_OPERATION ? neighbour_of(operand->parts[1]) : MINUS_SIGN;
    Fixity outer = syntax_fixity(name);
    Associativity side = on_left ? ASSOCIATES_LEFT : ASSOCIATES_RIGHT;
    if (inner.fixity.level > outer.level ||
        (inner.fixity.level == outer.level && outer.associativity == side &&
         inner.fixity.associativity == side))
        return true;
    report_error(diagnostics, operand->span, "this operand of a section needs parentheses");
    report_note(diagnostics, "its `%s` does not bind more tightly than `%s`", inner.name,
                name->name->text);
    return false;
}

#include "lattice/laws.h"

/* The usual operations skip the lattice when both labels are the same. Here that is a law too. */
static Label ask(Lattice *lattice, void (*question)(Lattice *, Remembered *), Label one,
                 Label other)
{
    Remembered pair = {one, other, NO_LABEL};
    question(lattice, &pair);
    return pair.result;
}

static const char *broken_by_one(Lattice *lattice, Label a)
{
    if (!ask(lattice, lattice_ask_flows, a, a))
        return "a ⊑ a";
    if (ask(lattice, lattice_ask_join, a, a) != a)
        return "a ⊔ a = a";
    if (ask(lattice, lattice_ask_meet, a, a) != a)
        return "a ⊓ a = a";
    if (lattice->top != NO_LABEL && !label_flows(lattice, a, lattice->top))
        return "a ⊑ top";
    return lattice_parse(lattice, label_text(lattice, a)) == a ? NULL : "parse (show a) = a";
}

static const char *broken_by_two(Lattice *lattice, Label a, Label b)
{
    Label join = label_join(lattice, a, b), meet = label_meet(lattice, a, b);
    if (a != b && label_flows(lattice, a, b) && label_flows(lattice, b, a))
        return "a ⊑ b and b ⊑ a only if a and b have the same bytes";
    if (!label_flows(lattice, a, join) || !label_flows(lattice, b, join))
        return "a ⊑ a ⊔ b and b ⊑ a ⊔ b";
    if (!label_flows(lattice, meet, a) || !label_flows(lattice, meet, b))
        return "a ⊓ b ⊑ a and a ⊓ b ⊑ b";
    if (join != label_join(lattice, b, a) || meet != label_meet(lattice, b, a))
        return "a ⊔ b = b ⊔ a and a ⊓ b = b ⊓ a";
    if (label_meet(lattice, a, join) != a || label_join(lattice, a, meet) != a)
        return "a ⊓ (a ⊔ b) = a and a ⊔ (a ⊓ b) = a";
    if (lattice_parse(lattice, label_text(lattice, join)) != join)
        return "parse (show (a ⊔ b)) = a ⊔ b";
    return NULL;
}

static const char *broken_by_three(Lattice *lattice, Label a, Label b, Label c)
{
    if (label_flows(lattice, a, b) && label_flows(lattice, b, c) && !label_flows(lattice, a, c))
        return "if a ⊑ b and b ⊑ c then a ⊑ c";
    if (label_flows(lattice, a, c) && label_flows(lattice, b, c) &&
        !label_flows(lattice, label_join(lattice, a, b), c))
        return "if a ⊑ c and b ⊑ c then a ⊔ b ⊑ c";
    if (label_flows(lattice, c, a) && label_flows(lattice, c, b) &&
        !label_flows(lattice, c, label_meet(lattice, a, b)))
        return "if c ⊑ a and c ⊑ b then c ⊑ a ⊓ b";
    if (label_join(lattice, label_join(lattice, a, b), c) !=
        label_join(lattice, a, label_join(lattice, b, c)))
        return "(a ⊔ b) ⊔ c = a ⊔ (b ⊔ c)";
    if (label_meet(lattice, label_meet(lattice, a, b), c) !=
        label_meet(lattice, a, label_meet(lattice, b, c)))
        return "(a ⊓ b) ⊓ c = a ⊓ (b ⊓ c)";
    return NULL;
}

/* `a` is the privilege's label. */
static const char *broken_by_downgrade(Lattice *lattice, Label a, Label b, Label c)
{
    Label lowest = label_downgrade(lattice, a, b);
    if (!label_flows(lattice, lowest, b))
        return "↓b ⊑ b, under the privilege for a";
    if (label_downgrade(lattice, a, lowest) != lowest)
        return "↓↓b = ↓b, under the privilege for a";
    if (label_flows(lattice, b, c) && !label_flows(lattice, lowest, label_downgrade(lattice, a, c)))
        return "if b ⊑ c then ↓b ⊑ ↓c, under the privilege for a";
    if (label_downgrade(lattice, a, label_join(lattice, b, c)) !=
        label_join(lattice, lowest, label_downgrade(lattice, a, c)))
        return "↓(b ⊔ c) = ↓b ⊔ ↓c, under the privilege for a";
    return NULL;
}

static bool holds(Lattice *lattice, const char *broken, const Label *labels, int count,
                  Buffer *error)
{
    if (lattice->failed)
        buffer_format(error, "a join or a meet was refused: %s", buffer_text(&lattice->refusal));
    else if (broken)
        buffer_format(error, "the law \"%s\" fails", broken);
    else
        return true;
    for (int i = 0; i < count; i++)
        buffer_format(error, "%s %c = %s", i ? "," : " for", 'a' + i,
                      label_text(lattice, labels[i]));
    return false;
}

/* To refuse a privilege breaks no law. */
static bool downgrade_obeys_laws(Lattice *lattice, const Label *labels, size_t count, Buffer *error)
{
    for (size_t i = 0; i < count; i++) {
        bool allowed = lattice_allows_privilege(lattice, labels[i]);
        for (size_t j = 0; allowed && j < count * count; j++) {
            Label tried[3] = {labels[i], labels[j / count], labels[j % count]};
            const char *broken = broken_by_downgrade(lattice, tried[0], tried[1], tried[2]);
            allowed = !lattice->failed;
            lattice->failed = false;
            if (allowed && !holds(lattice, broken, tried, 3, error))
                return false;
        }
    }
    return true;
}

bool lattice_obeys_laws(Lattice *lattice, const Label *labels, size_t count, Buffer *error)
{
    for (size_t i = 0; i < count; i++)
        if (!holds(lattice, broken_by_one(lattice, labels[i]), &labels[i], 1, error))
            return false;
    for (size_t i = 0; i < count * count; i++) {
        Label tried[3] = {labels[i / count], labels[i % count]};
        if (!holds(lattice, broken_by_two(lattice, tried[0], tried[1]), tried, 2, error))
            return false;
        for (size_t j = 0; j < count; j++) {
            tried[2] = labels[j];
            if (!holds(lattice, broken_by_three(lattice, tried[0], tried[1], tried[2]), tried, 3,
                       error))
                return false;
        }
    }
    return downgrade_obeys_laws(lattice, labels, count, error);
}

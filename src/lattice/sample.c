#include "lattice/sample.h"

#include <stdlib.h>

void labels_include(Lattice *lattice, Labels *labels, Label label)
{
    for (size_t i = 0; i < labels->count; i++)
        if (labels->items[i] == label)
            return;
    if (label != NO_LABEL)
        (void)vector_push(lattice->memory, labels, label);
}

bool labels_close(Lattice *lattice, Labels *labels, bool with_meets, size_t most)
{
    size_t done = 0;
    for (; done < labels->count && labels->count <= most; done++) {
        for (size_t i = 0; i < done && labels->count <= most; i++) {
            labels_include(lattice, labels,
                           label_join(lattice, labels->items[i], labels->items[done]));
            if (with_meets)
                labels_include(lattice, labels,
                               label_meet(lattice, labels->items[i], labels->items[done]));
        }
    }
    bool complete = labels->count <= most && !lattice->failed;
    labels->count = labels->count < most ? labels->count : most;
    lattice->failed = false;
    return complete;
}

bool labels_sample(Lattice *lattice, Labels *labels, size_t most)
{
    if (lattice->size) {
        size_t count = lattice->size < most ? lattice->size : most;
        for (size_t i = 0; i < count; i++)
            (void)vector_push(lattice->memory, labels,
                              (Label)(i ? i * (lattice->size - 1) / (count - 1) : 0));
        return count == lattice->size;
    }
    labels_include(lattice, labels, lattice->public_label);
    labels_include(lattice, labels, lattice->top);
    for (const char *const *sample = lattice->definition.samples; sample && *sample; sample++)
        labels_include(lattice, labels, lattice_parse(lattice, *sample));
    return labels_close(lattice, labels, true, most) && lattice->definition.finite;
}

static int compare_keys(const void *one, const void *other)
{
    uint64_t first = *(const uint64_t *)one, second = *(const uint64_t *)other;
    return (first > second) - (first < second);
}

/* By how many are below each, which a label that is strictly higher has more of. */
void labels_sort(Lattice *lattice, Labels *labels)
{
    uint64_t *keys = memory_allocate_zeroed(lattice->memory, labels->count, sizeof *keys);
    if (!keys)
        return;
    for (size_t i = 0; i < labels->count; i++) {
        keys[i] = labels->items[i];
        for (size_t j = 0; j < labels->count; j++)
            keys[i] += (uint64_t)label_flows(lattice, labels->items[j], labels->items[i]) << 32;
    }
    qsort(keys, labels->count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < labels->count; i++)
        labels->items[i] = (Label)keys[i];
    memory_free(lattice->memory, keys);
}

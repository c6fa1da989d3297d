/* Seeded random numbers, the same on every machine (SplitMix64). */
#ifndef LIOFS_BASE_RANDOM_H
#define LIOFS_BASE_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random)
{
    uint64_t mixed = random->state += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31);
}

static inline size_t random_below(Random *random, size_t bound)
{
    return (size_t)((random_next(random) >> 32) * (uint32_t)bound >> 32);
}

static inline bool random_percent(Random *random, unsigned percent)
{
    return random_below(random, 100) < percent;
}

#endif

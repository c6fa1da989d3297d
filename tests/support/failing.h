/* Makes an allocation fail. unit/memory_test.c puts this between the library and realloc. */
#ifndef LIOFS_TESTS_FAILING_H
#define LIOFS_TESTS_FAILING_H

#include <stdbool.h>
#include <stddef.h>

/* While `armed`, the allocation after `countdown` others fails, and all later ones if `for_good`.
 */
typedef struct {
    bool armed, for_good, struck;
    size_t countdown;
} Failure;

extern Failure failure;

#endif

/* Programs of the fuzzer's generator, for tests of properties. */
#ifndef LIOFS_TESTS_SAMPLES_H
#define LIOFS_TESTS_SAMPLES_H

#include "leaks/fuzz/generator.h"
#include "support/harness.h"

typedef struct {
    Program *program;
    const char *source;
    Dialect dialect;
} Sample;

const char *printed_form(const Program *program);
/* `count` programs on each lattice, in every dialect unless `embeddable`. Half have data, and
 * two in three have some of the rest of LIO. */
void for_each_program(size_t count, bool embeddable, void (*check_sample)(Sample));

#endif

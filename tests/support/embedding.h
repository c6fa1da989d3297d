/* Theorem 1, as a check on one program. */
#ifndef LIOFS_TESTS_EMBEDDING_H
#define LIOFS_TESTS_EMBEDDING_H

#include "support/harness.h"

Printed embed(const char *source, Setup setup);
/* Status, outputs and final label must agree. False if the theorem does not apply: the program
 * cannot be embedded, or stops on scope. */
bool expect_embedding_agrees(const char *source, Setup setup);

#endif

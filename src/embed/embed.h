/* Figure 14: flow-sensitive references as flow-insensitive ones that hold references. */
#ifndef LIOFS_EMBED_EMBED_H
#define LIOFS_EMBED_EMBED_H

#include "core/program.h"

/* Adds the source of the translated program to `out`. False, after saying why, if there is none. */
bool embed_program(Program *program, Buffer *out);

#endif

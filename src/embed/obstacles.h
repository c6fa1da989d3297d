/* What keeps a program from having a translation that runs alike. */
#ifndef LIOFS_EMBED_OBSTACLES_H
#define LIOFS_EMBED_OBSTACLES_H

#include "core/program.h"

/* False after naming what is in the way. */
bool can_embed(const Program *program);
bool lowers_clearance(const Program *program);

#endif

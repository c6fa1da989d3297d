/* `liofs fix`: prints the mended program or a patch, or replaces the file. */
#ifndef LIOFS_CLI_FIX_H
#define LIOFS_CLI_FIX_H

#include "cli/call.h"

typedef struct {
    bool diff, write;
} FixWishes;

/* `source` holds the bytes that were loaded. */
liofs_status perform_fix(const Call *call, liofs_interpreter *lio, const Text *source,
                         FixWishes wishes);

#endif

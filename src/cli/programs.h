/* The programs that a call's files and folders stand for. */
#ifndef LIOFS_CLI_PROGRAMS_H
#define LIOFS_CLI_PROGRAMS_H

#include "cli/call.h"

typedef struct {
    Words paths;      /* each is allocated */
    Text passed_over; /* the other files in the folders, by their names there, each with its NUL */
} Programs;

/* A folder stands for the .lio and .imp files in and below it, in the order of their bytes.
 * These two complain when they fail. */
bool find_programs(const Call *call, Programs *programs);
/* No two would write the same .out file. */
bool have_own_outputs(const Call *call, const Programs *programs);
void free_programs(Programs *programs);
/* Of the path without its ending. */
size_t stem_length(const char *path);

#endif

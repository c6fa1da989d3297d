/* What ISO C cannot ask of a file system, asked of the system's shell. A name is always quoted,
 * and one that cannot be is refused, so that none is ever run as a command. */
#ifndef LIOFS_CLI_SHELL_H
#define LIOFS_CLI_SHELL_H

#include "cli/io.h"

typedef enum {
    FILE_PLAIN,   /* or there is none yet */
    FILE_SPECIAL, /* a device, a pipe or a folder */
    FILE_UNKNOWN,
} FileKind;

bool is_folder(const char *path);
/* FILE_UNKNOWN leaves its cause in errno. */
FileKind file_kind(const char *path);
bool is_same_folder(const char *one, const char *other);
/* Adds the path of each file in or below `folder`, from there, each ended by a zero byte. */
bool list_files(const char *folder, Text *names);
/* After list_files fails: the folder for its temporary file if that is at fault, or else NULL. */
const char *unusable_temporary_folder(void);
/* If not, all that list_files gives are plain files. */
bool may_hold_links(const char *folder);
/* Adds the path of the file that the link `path` leads to, or `path` if it is no link. */
bool follow_links(const char *path, Text *target);
/* Where that is possible. It overwrites what `to` holds. */
void copy_permissions(const char *from, const char *to);
/* On Windows, after standard input seemed to end: if there is more, adds 0x1A and that. */
bool read_rest_of_pipe(Text *text);

#endif

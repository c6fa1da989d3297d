/* For courses: levels, and programs that answer a task. docs/teaching.md describes both.
 *
 * The statuses are those of tools.h. */
#ifndef LIOFS_COURSE_H
#define LIOFS_COURSE_H

#include <liofs/tools.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A file as liofs_load takes it. */
typedef struct liofs_file {
    const char *name;
    const void *bytes;
    size_t size;
} liofs_file;

/* As liofs_load, but the lattice, pragmas, inputs and privileges of `task` take the place of those
 * of `answer`. The name of `task` tells the language of both. */
liofs_status liofs_load_answer(liofs_interpreter *lio, liofs_file task, liofs_file answer);

/* A level brings its own rules, lattice and bounds on work, so these take from `lio` only its
 * style, writer for errors, memory, interrupt and registered lattices. LIOFS_REJECTED means that
 * the level is broken. */

/* Its task, and its rules beside the standard ones. JSON has the hints and the starter too. */
liofs_status liofs_write_level(liofs_interpreter *lio, liofs_file level, liofs_format format,
                               liofs_writer out);
/* `number` is from 1. */
liofs_status liofs_write_hint(liofs_interpreter *lio, liofs_file level, size_t number,
                              liofs_format format, liofs_writer out);
/* Says whether `answer` wins, and if not, why. An answer that does not compile or never ends has
 * lost, and the call is still LIOFS_OK. */
liofs_status liofs_check_answer(liofs_interpreter *lio, liofs_file level, liofs_file answer,
                                liofs_format format, liofs_writer out, bool *won);

#ifdef __cplusplus
}
#endif

#endif

/* `liofs fix`: small edits of a program's text that let it run. docs/mending.md describes them. */
#ifndef LIOFS_MEND_H
#define LIOFS_MEND_H

#include <liofs/tools.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum liofs_effort {
    LIOFS_THOROUGH, /* as `liofs fix`: a few seconds at most */
    LIOFS_BRIEF     /* a moment: it finds the very mend that a stop's help shows */
} liofs_effort;

/* Looks for a mend of the loaded program, which stays as it is. It returns
 *
 *     LIOFS_OK         if it found one;
 *     LIOFS_DONE       if the program runs as it is;
 *     LIOFS_LEAK       if none can exist, as an output depends on a secret;
 *     LIOFS_VIOLATION  if it found none for another reason;
 *
 * or fails as the functions of tools.h do. With an `observer`, or for an answer to a task, it is
 * LIOFS_REJECTED.
 *
 * With LIOFS_TEXT, the first two write the whole program, as UTF-8 with "\n" line ends, and the
 * other two write nothing and give their reason as a diagnostic. With LIOFS_JSON, all four write
 * {"mended": Bool, "runs": Bool, "source": …, "changed_lines": [N…], "reason": …, "leak": …}. */
liofs_status liofs_write_mend(liofs_interpreter *lio, liofs_effort effort, liofs_format format,
                              liofs_writer out);
/* The same as LIOFS_THOROUGH with LIOFS_TEXT, but in the encoding and with the line ends of
 * `bytes`, which must be those that were loaded; or as a unified diff of them. LIOFS_REJECTED if
 * that cannot be done. */
liofs_status liofs_write_mended_file(liofs_interpreter *lio, const void *bytes, size_t size,
                                     bool as_patch, liofs_writer out);

#ifdef __cplusplus
}
#endif

#endif

/* Writes JSON. Commas go in by themselves: each member or element looks at what came before. */
#ifndef LIOFS_BASE_JSON_H
#define LIOFS_BASE_JSON_H

#include "base/buffer.h"

/* `key` is NULL for an element of an array. */
void json_open(Buffer *out, const char *key, char bracket);
void json_close(Buffer *out, char bracket);
/* NULL `text` is null. The result is ASCII, and safe inside an HTML script element. */
void json_string(Buffer *out, const char *key, const char *text);
void json_number(Buffer *out, const char *key, uint64_t number);
void json_boolean(Buffer *out, const char *key, bool value);

#endif

/* Enough of a JSON reader for tests. A value is a pointer to its first character. */
#ifndef LIOFS_TESTS_JSON_READER_H
#define LIOFS_TESTS_JSON_READER_H

#include <stdbool.h>

typedef const char *Json;

/* These give NULL if there is no such member or element. */
Json json_member(Json object, const char *key);
Json json_first(Json array);
Json json_next(Json element);
/* A string's content, or any other value as it is written. */
const char *json_text(Json value);
/* Does `got` have all that `wanted` has? Objects may have more members. */
bool json_covers(Json got, Json wanted);
/* The last line of `text`, which ends in a line end. */
Json last_line(const char *text);

#endif

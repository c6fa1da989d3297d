/* Checking what callers pass, and keeping it safe for the length of a call. */
#include "api/interpreter.h"

bool require_argument(liofs_interpreter *lio, const void *argument, const char *name)
{
    if (lio && !argument)
        report_error(&lio->diagnostics, (Span){0}, "the argument `%s` is NULL", name);
    return lio && argument;
}

bool require_writer(liofs_interpreter *lio, liofs_writer out)
{
    return require_argument(lio, out.write ? &out : NULL, "out.write");
}

bool hold_text(liofs_interpreter *lio, const char **text, const char *name)
{
    if (!require_argument(lio, *text, name))
        return false;
    *text = arena_copy(&lio->held, *text, strlen(*text));
    return *text != NULL;
}

bool hold_bytes(liofs_interpreter *lio, const void **bytes, size_t size)
{
    if (!require_argument(lio, size ? *bytes : "", "bytes"))
        return false;
    /* So much is refused unread. */
    if (size > LIOFS_MAX_SOURCE_BYTES)
        return true;
    *bytes = arena_copy(&lio->held, *bytes, size);
    return *bytes != NULL;
}

bool hold_file(liofs_interpreter *lio, liofs_file *file)
{
    return hold_text(lio, &file->name, "name") && hold_bytes(lio, &file->bytes, file->size);
}

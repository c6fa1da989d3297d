#include "cli/save.h"

#include "cli/shell.h"

#include <errno.h>
#include <string.h>

FILE *standard_stream(const char *path)
{
    if (strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/fd/1") == 0)
        return stdout;
    return strcmp(path, "/dev/stderr") == 0 || strcmp(path, "/dev/fd/2") == 0 ? stderr : NULL;
}

static bool write_to(FILE *stream, const Text *content)
{
    return stream_writer(stream).write(stream, text_string(content), content->length);
}

static bool write_in_place(const char *path, const Text *content)
{
    FILE *stream = fopen(path, "wb");
    if (!stream)
        return false;
    bool written = write_to(stream, content);
    return fclose(stream) == 0 && written;
}

/* Windows renames nothing onto a file, so the old one stands aside until the new is in place. */
static bool swap_in(const char *from, const char *to)
{
    Text aside = {0};
    FILE *stream = create_beside(to, &aside);
    bool ok =
        stream && fclose(stream) == 0 && remove(aside.bytes) == 0 && rename(to, aside.bytes) == 0;
    if (ok) {
        ok = rename(from, to) == 0;
        if (ok)
            remove(aside.bytes);
        else
            rename(aside.bytes, to);
    }
    text_free(&aside);
    return ok;
}

static bool replace(const char *path, const Text *content)
{
    /* Renaming would also replace a file that is protected from writing. */
    FILE *old = fopen(path, "r+b");
    bool exists = old != NULL;
    if (exists ? fclose(old) != 0 : errno != ENOENT)
        return false;
    Text name = {0};
    FILE *stream = create_beside(path, &name);
    bool ok = stream && fclose(stream) == 0;
    if (ok && exists)
        copy_permissions(path, name.bytes);
    ok = ok && write_in_place(name.bytes, content) &&
         (ON_WINDOWS && exists ? swap_in(name.bytes, path) : rename(name.bytes, path) == 0);
    if (stream && !ok)
        discard_file(name.bytes);
    text_free(&name);
    return ok;
}

bool save_file(const char *path, const Text *content)
{
    if (standard_stream(path))
        return write_to(standard_stream(path), content);
    FileKind kind = file_kind(path);
    if (kind != FILE_PLAIN)
        return kind == FILE_SPECIAL && write_in_place(path, content);
    Text target = {0};
    bool ok = follow_links(path, &target) && replace(target.bytes, content);
    text_free(&target);
    return ok;
}

#include "cli/shell.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* In a command, each @ stands for a name. */
#ifdef _WIN32
#define TEMPORARY_VARIABLE "TEMP"
#define TEMPORARY_FOLDER "."
#define IS_FOLDER "pushd @ 2>nul"
#define FULL_PATH "pushd @ && cd >@"
#define LIST_FILES "pushd @ && (dir /b /s /a-d-h >@ 2>nul || cd .)"
#else
#define TEMPORARY_VARIABLE "TMPDIR"
#define TEMPORARY_FOLDER "/tmp"
#define IS_FOLDER "test -d @"
#define FULL_PATH "(cd -P @ && pwd -P) >@"
#define LIST_FILES "(cd -P @ && find . -name '.?*' -prune -o '(' -type f -o -type l ')' -print0) >@"
#endif

/* Slower, for when that fails: a folder that cannot be read is listed as one unreadable program. */
#define LIST_PAST_CLOSED_FOLDERS                                                               \
    "(cd -P @ && find . -name '.?*' -prune -o -type d ! -exec test -r {} -a -x {} ';' -prune " \
    "-exec printf '%s/*.lio\\0' {} ';' -o '(' -type f -o -type l ')' -print0) >@"

#ifdef _WIN32
/* Nothing keeps cmd from acting on these, even between quotes. */
static bool add_quoted(Text *command, const char *name)
{
    if (strpbrk(name, "\"%!\r\n\x1a")) {
        errno = EINVAL;
        return false;
    }
    text_add_string(command, "\"");
    for (; *name; name++)
        text_add(command, *name == '/' ? "\\" : name, 1);
    return text_add_string(command, "\"");
}
#else
/* With "./" before it, a name cannot be taken for an option. */
static bool add_quoted(Text *command, const char *name)
{
    text_add_string(command, *name == '/' || !*name ? "'" : "'./");
    for (; *name; name++) {
        text_add(command, name, 1);
        text_add_string(command, *name == '\'' ? "\\''" : "");
    }
    return text_add_string(command, "'");
}
#endif

static bool succeeds(const char *pattern, const char *first, const char *second)
{
    Text command = {0};
    bool ok = true;
    for (size_t used = 0; ok && *pattern; pattern++)
        ok = *pattern == '@' ? add_quoted(&command, used++ ? second : first)
                             : text_add(&command, pattern, 1);
    if (ok) {
        ok = system(command.bytes) == 0; /* NOLINT(cert-env33-c): every name is quoted */
        errno = 0;
    }
    text_free(&command);
    return ok;
}

static FILE *create_temporary(const char *folder, Text *path)
{
    char leaf[64];
    snprintf(leaf, sizeof leaf, "/liofs-%lx-%p", (unsigned long)time(NULL), (void *)leaf);
    Text stem = {0};
    text_add_string(&stem, folder);
    FILE *stream = text_add_string(&stem, leaf) ? create_beside(stem.bytes, path) : NULL;
    text_free(&stem);
    return stream;
}

static const char *temporary_folder(void)
{
    const char *folder = getenv(TEMPORARY_VARIABLE);
    return folder && *folder ? folder : TEMPORARY_FOLDER;
}

const char *unusable_temporary_folder(void)
{
    int cause = errno;
    Text path = {0};
    FILE *stream = cause == ENOMEM ? NULL : create_temporary(temporary_folder(), &path);
    if (stream) {
        fclose(stream);
        remove(path.bytes);
        errno = cause;
    }
    text_free(&path);
    return stream || errno == ENOMEM ? NULL : temporary_folder();
}

/* The last name in the command is a temporary file, for its answer. `name` may be NULL. */
static bool ask(const char *pattern, const char *name, Text *answer)
{
    Text path = {0};
    FILE *stream = create_temporary(temporary_folder(), &path);
    bool ok = stream && fclose(stream) == 0 &&
              succeeds(pattern, name ? name : path.bytes, path.bytes) &&
              read_file(path.bytes, SIZE_MAX, answer);
    if (stream)
        discard_file(path.bytes);
    text_free(&path);
    return ok;
}

static bool ask_for_line(const char *pattern, const char *name, Text *line)
{
    if (!ask(pattern, name, line) || !line->length)
        return false;
    line->length -= ON_WINDOWS && line->length > 1 ? strlen("\r\n") : strlen("\n");
    line->bytes[line->length] = '\0';
    return true;
}

bool is_folder(const char *path)
{
    if (!ON_WINDOWS)
        return succeeds(IS_FOLDER, path, "");
    FILE *stream = fopen(path, "rb");
    if (stream)
        fclose(stream);
    /* A folder whose name cmd cannot be given is left for list_files to refuse. */
    bool denied = !stream && errno == EACCES;
    return !stream && (succeeds(IS_FOLDER, path, "") || (denied && errno == EINVAL));
}

static bool has_shell(void)
{
    return system(NULL) != 0; /* NOLINT(cert-env33-c): this runs nothing */
}

static bool is_device_name(const char *path)
{
    if (ON_WINDOWS)
        return strcmp(path, "NUL") == 0 || strcmp(path, "nul") == 0 || strcmp(path, "CON") == 0 ||
               strcmp(path, "con") == 0;
    return strncmp(path, "/dev/", strlen("/dev/")) == 0;
}

/* Either mistake would destroy something, so neither answer is drawn from a failure. */
FileKind file_kind(const char *path)
{
    /* Asking whether there is a shell starts one too, so the usual answer comes first. */
    if (!ON_WINDOWS && succeeds("test -f @ || test ! -e @", path, path))
        return FILE_PLAIN;
    if (!ON_WINDOWS && errno == ENOMEM)
        return FILE_UNKNOWN;
    if (ON_WINDOWS || !has_shell())
        return is_device_name(path) ? FILE_SPECIAL : FILE_PLAIN;
    return succeeds("test -e @ && test ! -f @", path, path) ? FILE_SPECIAL : FILE_UNKNOWN;
}

bool is_same_folder(const char *one, const char *other)
{
    Text first = {0}, second = {0};
    bool same = strcmp(one, other) == 0 ||
                (ask_for_line(FULL_PATH, one, &first) && ask_for_line(FULL_PATH, other, &second) &&
                 strcmp(first.bytes, second.bytes) == 0);
    text_free(&first);
    text_free(&second);
    return same;
}

bool list_files(const char *folder, Text *names)
{
    /* `find` starts each path with ".", and `dir` with the folder's full path. */
    Text root = {0}, listing = {0};
    bool ok = (ON_WINDOWS ? ask_for_line(FULL_PATH, folder, &root) : text_add_string(&root, ".")) &&
              (ask(LIST_FILES, folder, &listing) ||
               (!ON_WINDOWS && !errno && ask(LIST_PAST_CLOSED_FOLDERS, folder, &listing)));
    for (size_t at = 0, length; ok && at < listing.length; at += length + 1) {
        const char *path = listing.bytes + at;
        length = strcspn(path, ON_WINDOWS ? "\r\n" : "");
        size_t start = root.length + (length > root.length && is_separator(path[root.length]));
        if (length > start)
            ok = text_add(names, path + start, length - start) && text_add(names, "", 1);
    }
    text_free(&root);
    text_free(&listing);
    return ok;
}

bool may_hold_links(const char *folder)
{
    return !ON_WINDOWS &&
           !succeeds("cd -P @ && test -z \"$(find . -type l 2>/dev/null)\"", folder, "");
}

bool follow_links(const char *path, Text *target)
{
    if (ON_WINDOWS || !has_shell() || succeeds("test ! -h @", path, ""))
        return text_add_string(target, path);
    return ask_for_line("readlink -f @ >@", path, target);
}

void copy_permissions(const char *from, const char *to)
{
    if (!ON_WINDOWS)
        succeeds("cp -p @ @ 2>/dev/null", from, to);
}

bool read_rest_of_pipe(Text *text)
{
    Text rest = {0};
    bool ok = ask("more >@", NULL, &rest);
    if (ok && strspn(text_string(&rest), "\r\n") < rest.length)
        ok = text_add_string(text, "\x1a") && text_add(text, rest.bytes, rest.length);
    text_free(&rest);
    return ok;
}

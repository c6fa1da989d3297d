#include "cli/programs.h"

#include "cli/shell.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool add_program(const Call *call, Programs *programs, const char *folder, const char *name)
{
    Text path = {0};
    text_add_string(&path, folder);
    if (path.length && !is_separator(path.bytes[path.length - 1]))
        text_add_string(&path, ON_WINDOWS ? "\\" : "/");
    bool ok = text_add_string(&path, name) ? add_word(call, &programs->paths, path.bytes)
                                           : complain(call, "out of memory");
    if (!ok)
        text_free(&path);
    return ok;
}

static int compare_paths(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

/* Editors and archivers leave files such as ._a.lio beside the programs. */
static bool is_hidden(const char *path)
{
    for (const char *at = path; *at; at++)
        if (*at == '.' && (at == path || is_separator(at[-1])))
            return true;
    return false;
}

/* Stored outputs and edits belong beside programs. */
static bool pass_over(Programs *programs, const char *name)
{
    if (has_ending(name, ".out") || has_ending(name, ".rules"))
        return true;
    return text_add(&programs->passed_over, name, strlen(name) + 1);
}

static bool refuse_folder(const Call *call, const char *folder)
{
    const char *temporary = unusable_temporary_folder();
    if (temporary)
        return complain(call, "cannot list the folder `%s` without a temporary file in `%s`: %s",
                        folder, temporary, last_error());
    return complain(call, "cannot list the folder `%s`: %s", folder,
                    errno == EINVAL ? "its path, or that of TEMP, has a % or a !"
                    : errno         ? last_error()
                                    : "the system's command for that failed");
}

static bool add_folder(const Call *call, Programs *programs, const char *folder)
{
    Text names = {0};
    size_t first = programs->paths.count;
    bool ok = list_files(folder, &names) || refuse_folder(call, folder);
    for (size_t at = 0; ok && at < names.length; at += strlen(names.bytes + at) + 1) {
        const char *name = names.bytes + at;
        if (is_hidden(name))
            continue;
        ok = is_program_name(name) ? add_program(call, programs, folder, name)
                                   : pass_over(programs, name) || complain(call, "out of memory");
    }
    text_free(&names);
    if (ok && programs->paths.count == first)
        return complain(call, "there is no .lio or .imp program in the folder `%s`", folder);
    if (ok)
        qsort((void *)(programs->paths.items + first), programs->paths.count - first,
              sizeof *programs->paths.items, compare_paths);
    return ok;
}

/* Spares most calls the cost of a shell for each operand. */
static bool is_readable_program(const char *path)
{
    FILE *stream = is_program_name(path) ? fopen(path, "rb") : NULL;
    bool readable = stream && getc(stream) != EOF;
    if (stream)
        fclose(stream);
    return readable;
}

bool find_programs(const Call *call, Programs *programs)
{
    bool ok = true;
    for (size_t i = 0; ok && i < call->operands.count; i++) {
        const char *path = call->operands.items[i];
        ok = !is_readable_program(path) && is_folder(path) ? add_folder(call, programs, path)
                                                           : add_program(call, programs, "", path);
    }
    return ok;
}

size_t stem_length(const char *path)
{
    const char *dot = strrchr(base_name(path), '.');
    return dot ? (size_t)(dot - path) : strlen(path);
}

static const char *folder_of(const char *path, Text *folder)
{
    text_add(folder, path, (size_t)(base_name(path) - path));
    text_add_string(folder, ".");
    return text_string(folder);
}

static bool share_output(const char *one, const char *other)
{
    const char *name = base_name(one), *other_name = base_name(other);
    size_t stem = stem_length(name);
    if (stem != stem_length(other_name) || strncmp(name, other_name, stem) != 0 ||
        strcmp(name, other_name) == 0 || has_ending(name, ".out") || has_ending(other_name, ".out"))
        return false;
    Text folders[2] = {{0}};
    bool same = is_same_folder(folder_of(one, &folders[0]), folder_of(other, &folders[1]));
    text_free(&folders[0]);
    text_free(&folders[1]);
    return same;
}

bool have_own_outputs(const Call *call, const Programs *programs)
{
    const char **paths = programs->paths.items;
    for (size_t i = 0; i < programs->paths.count; i++)
        for (size_t j = 0; j < i; j++)
            if (share_output(paths[j], paths[i]))
                return complain(call,
                                "`%s` and `%s` would both write `%.*s.out`, so nothing was "
                                "updated; rename one of them",
                                paths[j], paths[i], (int)stem_length(paths[j]), paths[j]);
    return true;
}

void free_programs(Programs *programs)
{
    for (size_t i = 0; i < programs->paths.count; i++)
        free((void *)programs->paths.items[i]);
    free((void *)programs->paths.items);
    text_free(&programs->passed_over);
}

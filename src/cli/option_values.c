/* What each option does to a Call. */
#include "cli/options.h"

#include <stdlib.h>
#include <string.h>

static bool read_number(const char *text, uint64_t least, uint64_t *number)
{
    *number = 0;
    do {
        unsigned digit = (unsigned)(*text - '0');
        if (digit > 9 || *number > (UINT64_MAX - digit) / 10)
            return false;
        *number = *number * 10 + digit;
    } while (*++text);
    return *number >= least;
}

/* The library says how many are too many. */
static bool read_count(const char *text, unsigned *count)
{
    uint64_t number;
    bool ok = read_number(text, 1, &number);
    *count = number < UINT16_MAX ? (unsigned)number : UINT16_MAX;
    return ok;
}

static bool read_extensions(const char *list, unsigned *without)
{
    static const struct {
        const char *name;
        unsigned extensions;
    } NAMES[] = {{"paper", 0},
                 {"all", LIOFS_WITH_ALL},
                 {"exceptions", LIOFS_WITH_EXCEPTIONS},
                 {"clearance", LIOFS_WITH_CLEARANCE},
                 {"privileges", LIOFS_WITH_PRIVILEGES},
                 {"sync", LIOFS_WITH_SYNC}};
    *without = LIOFS_WITH_ALL;
    do {
        list += strspn(list, " ");
        size_t length = strcspn(list, ", "), i = 0;
        while (i < COUNT_OF(NAMES) &&
               (strncmp(NAMES[i].name, list, length) != 0 || NAMES[i].name[length]))
            i++;
        if (i == COUNT_OF(NAMES))
            return false;
        *without &= ~NAMES[i].extensions;
        list += length;
    } while (*list++);
    return true;
}

bool color_from_environment(void)
{
    const char *off = getenv("NO_COLOR");
    const char *on[] = {getenv("CLICOLOR_FORCE"), getenv("FORCE_COLOR")};
    for (size_t i = 0; i < COUNT_OF(on); i++)
        if (on[i] && *on[i] && strcmp(on[i], "0") != 0)
            return !off || !*off;
    return false;
}

bool apply_option(Call *call, Option option, const char *value)
{
    liofs_options *options = &call->options;
    switch (option) {
    case OPTION_TRACE:
        call->trace = strcmp(value, "effects") == 0 ? LIOFS_TRACE_EFFECTS : LIOFS_TRACE_ALL;
        break;
    case OPTION_JSON:
        call->format = LIOFS_JSON;
        break;
    case OPTION_CSV:
        call->csv = true;
        break;
    case OPTION_LATEX:
        call->format = LIOFS_LATEX;
        break;
    case OPTION_HTML:
        call->html = value;
        return *value && *value != '-';
    case OPTION_CORE:
        call->core = true;
        break;
    case OPTION_SET:
        return *value != '=' && strchr(value, '=');
    case OPTION_IMP:
        options->language = LIOFS_IMP;
        break;
    case OPTION_LATTICE:
        options->lattice = value;
        break;
    case OPTION_AUTO_UPGRADE:
        options->auto_upgrade = LIOFS_ON;
        break;
    case OPTION_NO_AUTO_UPGRADE:
        options->auto_upgrade = LIOFS_OFF;
        break;
    case OPTION_START:
        options->start = value;
        break;
    case OPTION_CLEARANCE:
        options->clearance = value;
        break;
    case OPTION_PAPER:
        options->paper = true;
        break;
    case OPTION_WITH:
        return read_extensions(value, &call->without);
    case OPTION_OBSERVER:
        options->observer = value;
        break;
    case OPTION_VARIANT:
    case OPTION_RULE:
    case OPTION_RULES:
        return *value;
    case OPTION_MAX_STEPS:
        return read_number(value, 0, &options->max_steps);
    case OPTION_MAX_MEMORY:
        call->has_max_memory = true;
        return read_number(value, 1, &options->max_memory_mib);
    case OPTION_ASCII:
        options->ascii = true;
        break;
    case OPTION_COLOR:
        options->color =
            strcmp(value, "auto") == 0 ? color_from_environment() : strcmp(value, "never") != 0;
        break;
    case OPTION_NO_COLOR:
        options->color = false;
        break;
    case OPTION_UPDATE:
        call->update = true;
        break;
    case OPTION_EXACT:
        call->exact = true;
        break;
    case OPTION_HINT:
        return read_count(value, &call->hint);
    case OPTION_DIFF:
        call->diff = true;
        break;
    case OPTION_WRITE:
        call->write = true;
        break;
    case OPTION_DOT:
        call->dot = true;
        break;
    case OPTION_SEED:
        return read_number(value, 0, &call->seed);
    case OPTION_TESTS:
        return read_number(value, 1, &call->tests);
    case OPTION_CONCURRENT:
        call->concurrent = true;
        break;
    case OPTION_SEQUENTIAL:
        call->sequential = true;
        break;
    case OPTION_CELLS:
        return read_count(value, &call->cells);
    case OPTION_DEPTH:
        return read_count(value, &call->depth);
    case OPTION_THREADS:
        return read_count(value, &call->threads);
    case OPTION_ECHO:
        call->echo = true;
        break;
    default:
        break;
    }
    return true;
}

#include "lattice/catalog.h"

#include "base/spelling.h"
#include "base/unicode.h"

static bool names(const char *spec, const char *name, Suggestion *suggestion)
{
    size_t length = strlen(name);
    suggestion_consider(suggestion, name);
    return strncmp(spec, name, length) == 0 && !*skip_blanks(spec + length);
}

Lattice *lattice_open(Memory *memory, const Catalog *catalog, const char *spec, Buffer *error)
{
    spec = skip_blanks(spec);
    Suggestion suggestion = suggestion_for(spec);
    for (size_t i = catalog->count; i-- > 0;)
        if (names(spec, catalog->items[i].name, &suggestion))
            return lattice_new(memory, &catalog->items[i], error);
    if (names(spec, "powerset", &suggestion))
        return powerset_lattice(memory, error);
    if (names(spec, "dc", &suggestion))
        return dc_lattice(memory, error);
    /* One lower-case word would be a lattice of one label, but is surely a mistyped name. */
    if (strpbrk(spec, "<,") || (is_upper(*spec) && !suggestion.best))
        return declared_lattice(memory, spec, error);
    buffer_format(error, "there is no lattice called `%.60s`; ", spec);
    if (suggestion.best)
        buffer_format(error, "did you mean `%s`?", suggestion.best);
    else
        buffer_add(error, "expected `powerset`, `dc` or an order such as `L < M < H`");
    return NULL;
}

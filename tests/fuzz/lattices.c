/* Lattice specs: any order that is accepted must be a lattice. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text spec = {0}, names = {0}, printed = {0};
    text_add(&spec, (const char *)data, size);
    text_add(&names, (const char *)data, size);
    liofs_interpreter *lio = bounded_interpreter(&printed);
    if (liofs_write_lattice(lio, spec.bytes, size % 2, text_writer(&printed)) == LIOFS_OK &&
        strchr(spec.bytes, '<')) {
        const char *samples[8];
        size_t count = 0;
        for (char *name = strtok(names.bytes, "<,"); name && count < COUNT_OF(samples);
             name = strtok(NULL, "<,"))
            samples[count++] = name;
        insist(liofs_check_lattice(lio, spec.bytes, samples, count) == LIOFS_OK, "not a lattice",
               &printed);
    }
    liofs_free(lio);
    text_free(&spec);
    text_free(&names);
    text_free(&printed);
    return 0;
}

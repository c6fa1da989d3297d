/* Labels of `powerset` and `dc`, a line each: any that parse must obey the laws. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const LATTICES[] = {"powerset", "dc"};
    Text input = {0};
    const char *samples[2];
    size_t count = 0;
    text_add(&input, (const char *)data, size);
    for (char *line = strtok(input.bytes, "\n"); line && count < COUNT_OF(samples);
         line = strtok(NULL, "\n"))
        samples[count++] = line;
    for (size_t i = 0; i < COUNT_OF(LATTICES); i++) {
        Text errors = {0};
        liofs_interpreter *lio = bounded_interpreter(&errors);
        if (liofs_check_lattice(lio, LATTICES[i], samples, count) == LIOFS_REJECTED)
            insist(strncmp(liofs_get_diagnostic(lio, 0).message, "the law", strlen("the law")) != 0,
                   "a law fails", &errors);
        liofs_free(lio);
        text_free(&errors);
    }
    text_free(&input);
    return 0;
}

/* The .lio parser, the type checker, the printer, and the reading of inputs' values. */
#include "fuzz/target.h"

/* A last line `--NAME=LITERAL`, which is a comment, sets an input. */
static void set_input(liofs_interpreter *lio, const uint8_t *data, size_t size)
{
    Text copy = {0};
    size -= size && data[size - 1] == '\n';
    char *line =
        text_add(&copy, (const char *)data, size) && size ? strrchr(copy.bytes, '\n') : NULL;
    char *equals = line && strncmp(line, "\n--", 3) == 0 ? strchr(line, '=') : NULL;
    if (equals) {
        *equals = '\0';
        liofs_set_input(lio, line + 3, equals + 1);
    }
    text_free(&copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text printed = {0};
    liofs_interpreter *lio = bounded_interpreter(&printed);
    if (loads(lio, "t.lio", data, size, &printed)) {
        set_input(lio, data, size);
        liofs_write_types(lio, LIOFS_TEXT, text_writer(&printed));
        insist_source_loads(lio, liofs_write_core);
        insist_source_loads(lio, liofs_write_embedding);
    }
    liofs_free(lio);
    text_free(&printed);
    return 0;
}

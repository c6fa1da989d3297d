/* The .lio parser, the type checker and the printer. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text printed = {0};
    liofs_interpreter *lio = bounded_interpreter(&printed);
    if (loads(lio, "t.lio", data, size, &printed)) {
        liofs_write_types(lio, LIOFS_TEXT, text_writer(&printed));
        insist_source_loads(lio, liofs_write_core);
        insist_source_loads(lio, liofs_write_embedding);
    }
    liofs_free(lio);
    text_free(&printed);
    return 0;
}

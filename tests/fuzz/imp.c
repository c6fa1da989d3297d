/* The .imp parser, its translation and its monitors. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text printed = {0};
    liofs_interpreter *lio = bounded_interpreter(&printed);
    if (loads(lio, "t.imp", data, size, &printed)) {
        insist_source_loads(lio, liofs_write_core);
        insist(liofs_run(lio) != LIOFS_IMPOSSIBLE, "an impossible state", &printed);
        liofs_write_comparison(lio, size % 2 ? LIOFS_TEXT : LIOFS_JSON, text_writer(&printed));
    }
    liofs_free(lio);
    text_free(&printed);
    return 0;
}

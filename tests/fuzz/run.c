/* Bounded runs: no state is impossible, and a trace changes nothing. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text errors = {0}, plain = {0}, traced = {0};
    liofs_interpreter *lio = bounded_interpreter(&errors);
    if (loads(lio, "t.lio", data, size, &errors)) {
        insist(liofs_write_run(lio, LIOFS_JSON, LIOFS_NO_TRACE, text_writer(&plain)) !=
                   LIOFS_IMPOSSIBLE,
               "an impossible state", &errors);
        liofs_write_run(lio, LIOFS_TEXT, size % 2 ? LIOFS_TRACE_ALL : LIOFS_TRACE_EFFECTS,
                        text_writer(&traced));
        liofs_write_run(lio, LIOFS_JSON, LIOFS_TRACE_EFFECTS, text_writer(&traced));
        insist(strstr(text_string(&errors), "out of memory") ||
                   (traced.length >= plain.length &&
                    strcmp(traced.bytes + traced.length - plain.length, plain.bytes) == 0),
               "the trace and the plain run disagree", &plain);
    }
    liofs_free(lio);
    text_free(&errors);
    text_free(&plain);
    text_free(&traced);
    return 0;
}

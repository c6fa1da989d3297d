/* `liofs fix`: prints the mended program or a patch, or replaces the file. */
#include "cli/call.h"
#include "cli/save.h"

#include <liofs/mend.h>

static liofs_status replace_file(const Call *call, liofs_interpreter *lio, const Text *source)
{
    const char *path = call->operands.items[0];
    Text mended = {0};
    liofs_status status = liofs_write_mended_file(lio, text_string(source), source->length, false,
                                                  text_writer(&mended));
    if (mended.failed) {
        complain(call, "out of memory");
        status = LIOFS_LIMIT;
    } else if (status == LIOFS_OK && !save_file(path, &mended)) {
        complain(call, "cannot write `%s`: %s", path, last_error());
        status = LIOFS_WRITE_FAILED;
    }
    text_free(&mended);
    return status;
}

liofs_status perform_fix(const Call *call, liofs_interpreter *lio, const Text *source)
{
    liofs_status status = LIOFS_OK;
    if (call->format == LIOFS_JSON)
        status = liofs_write_mend(lio, LIOFS_THOROUGH, LIOFS_JSON, call->out);
    else if (call->diff || !call->write)
        status = liofs_write_mended_file(lio, text_string(source), source->length, call->diff,
                                         call->out);
    return call->write && status == LIOFS_OK ? replace_file(call, lio, source) : status;
}

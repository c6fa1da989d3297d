#include "cli/fix.h"

#include "cli/save.h"

#include <liofs/mend.h>
#include <string.h>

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

liofs_status perform_fix(const Call *call, liofs_interpreter *lio, const Text *source,
                         FixWishes wishes)
{
    bool json = call->format == LIOFS_JSON;
    if (wishes.write && strcmp(call->operands.items[0], "-") == 0) {
        complain(call, "--write needs a file to replace, not standard input");
        return LIOFS_REJECTED;
    }
    if (wishes.diff && json) {
        complain(call, "--diff and --json cannot be given together");
        return LIOFS_REJECTED;
    }
    liofs_status status = LIOFS_OK;
    if (json)
        status = liofs_write_mend(lio, LIOFS_THOROUGH, LIOFS_JSON, call->out);
    else if (wishes.diff || !wishes.write)
        status = liofs_write_mended_file(lio, text_string(source), source->length, wishes.diff,
                                         call->out);
    return wishes.write && status == LIOFS_OK ? replace_file(call, lio, source) : status;
}

/* `liofs level` */
#include "cli/call.h"

#include <liofs/course.h>

#include <string.h>

static bool read_operand(const Call *call, size_t index, Text *text, liofs_file *file)
{
    const char *path = call->operands.items[index];
    bool ok = read_input(call, path, LIOFS_MAX_SOURCE_BYTES, text);
    *file = (liofs_file){strcmp(path, "-") ? path : "<stdin>", text_string(text), text->length};
    return ok;
}

static liofs_status check(const Call *call, liofs_interpreter *lio, liofs_file level)
{
    Text text = {0};
    liofs_file answer;
    bool won = false;
    liofs_status status =
        read_operand(call, 1, &text, &answer)
            ? liofs_check_answer(lio, level, answer, call->format, call->out, &won)
            : LIOFS_REJECTED;
    text_free(&text);
    return status == LIOFS_OK && !won ? LIOFS_VIOLATION : status;
}

liofs_status perform_level(const Call *call, liofs_interpreter *lio)
{
    Text text = {0};
    liofs_file level;
    liofs_status status = !read_operand(call, 0, &text, &level) ? LIOFS_REJECTED
                          : call->operands.count > 1            ? check(call, lio, level)
                          : call->hint
                              ? liofs_write_hint(lio, level, call->hint, call->format, call->out)
                              : liofs_write_level(lio, level, call->format, call->out);
    text_free(&text);
    return status;
}

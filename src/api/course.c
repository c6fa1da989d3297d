/* Levels. */
#include "api/interpreter.h"
#include "teach/course/level.h"

/* `level` can be freed even if this fails. */
static bool open_level(liofs_interpreter *lio, Level *level, liofs_file file)
{
    *level = (Level){.arena = {.memory = &lio->memory},
                     .diagnostics = &lio->diagnostics,
                     .catalog = &lio->catalog,
                     .options = lio->options};
    if (!hold_file(lio, &file))
        return false;
    level->file = file;
    return level_read(level);
}

liofs_status liofs_write_level(liofs_interpreter *lio, liofs_file level, liofs_format format,
                               liofs_writer out)
{
    if (!require_writer(lio, out))
        return conclude_call(lio, LIOFS_REJECTED);
    Level opened;
    Sink sink = open_sink(lio, out);
    bool ok = open_level(lio, &opened, level);
    if (ok)
        level_write(&opened, &sink, format == LIOFS_JSON);
    level_free(&opened);
    return close_sink(lio, &sink, ok_or_rejected(ok));
}

liofs_status liofs_write_hint(liofs_interpreter *lio, liofs_file level, size_t number,
                              liofs_format format, liofs_writer out)
{
    if (!require_writer(lio, out))
        return conclude_call(lio, LIOFS_REJECTED);
    Level opened;
    Sink sink = open_sink(lio, out);
    bool ok = open_level(lio, &opened, level) &&
              level_write_hint(&opened, number, &sink, format == LIOFS_JSON);
    level_free(&opened);
    return close_sink(lio, &sink, ok_or_rejected(ok));
}

liofs_status liofs_check_answer(liofs_interpreter *lio, liofs_file level, liofs_file answer,
                                liofs_format format, liofs_writer out, bool *won)
{
    if (won)
        *won = false;
    if (!require_writer(lio, out) || !require_argument(lio, won, "won") || !won ||
        !hold_file(lio, &answer))
        return conclude_call(lio, LIOFS_REJECTED);
    Level opened;
    Sink sink = open_sink(lio, out);
    bool ok = open_level(lio, &opened, level);
    *won = ok && level_check(&opened, answer, &sink, format == LIOFS_JSON) && !lio->memory.failure;
    level_free(&opened);
    return close_sink(lio, &sink, ok_or_rejected(ok));
}

#include "liofs/editing.h"

#include "api/interpreter.h"
#include "teach/analysis.h"
#include "types/checker.h"

liofs_status liofs_write_analysis(liofs_interpreter *lio, const char *name, const void *bytes,
                                  size_t size, liofs_writer out)
{
    if (!require_writer(lio, out) || !hold_text(lio, &name, "name") ||
        !hold_bytes(lio, &bytes, size))
        return conclude_call(lio, LIOFS_REJECTED);
    Program *program = &lio->program;
    Sink sink = open_sink(lio, out);
    unload(lio);
    diagnostics_truncate(&lio->diagnostics, 0);
    Source *source = program_start(program, &lio->memory, &lio->diagnostics, &lio->catalog)
                         ? program_add_source(program, name, bytes, size)
                         : NULL;
    /* Variants are chosen last, so that the text has its tokens even if one is unknown. */
    bool ok = source && choose_variant(lio) && load_source(lio, source);
    if (ok && !program->statements)
        warn_of_missed_cases(&lio->memory, &lio->diagnostics, &program->symbols,
                             program->declarations);
    if (!lio->memory.failure)
        write_analysis(&sink, program, source, is_imperative(lio, name));
    unload(lio);
    return close_sink(lio, &sink, ok_or_rejected(ok));
}

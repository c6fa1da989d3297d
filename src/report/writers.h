/* Records and results as text, JSON and LaTeX. */
#ifndef LIOFS_REPORT_WRITERS_H
#define LIOFS_REPORT_WRITERS_H

#include "base/sink.h"
#include "run/run.h"

/* text.c */
void write_record_text(Sink *sink, Run *run, const Record *record, bool brief);
void write_output_text(Buffer *out, Style style, const char *label, const char *value);
void write_result_text(Sink *sink, Run *run);

/* json.c. The `members` functions leave the object open, for callers that add to it. */
void write_record_members(Buffer *out, Run *run, const Record *record);
void write_record_json(Sink *sink, Run *run, const Record *record);
void write_outputs_json(Sink *sink, Lattice *lattice, const Outputs *outputs);
void write_result_json(Sink *sink, Run *run);

/* latex.c */
void write_start_latex(Sink *sink);
void write_record_latex(Sink *sink, Run *run, const Record *record, bool brief);
void write_result_latex(Sink *sink, Run *run);

/* A sequential run has no queue to leave, so that it is done is not worth a line. */
static inline bool record_is_worth_showing(const Run *run, const Record *record)
{
    return record->rule != RULE_T_DONE || program_is_concurrent(run->machine.program);
}

/* The rule's name; for the end of a sequential run, which has none, "stuck" or "done". */
static inline const char *record_title(const Run *run, const Record *record)
{
    if (record->whole_steps)
        return "prelude";
    const char *name = RULES[record->rule].name;
    return record->number || program_is_concurrent(run->machine.program) ? name
                                                                         : name + strlen("T-");
}

#endif

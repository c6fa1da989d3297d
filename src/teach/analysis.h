/* A text's tokens and diagnostics, as the JSON that liofs/editing.h describes. */
#ifndef LIOFS_TEACH_ANALYSIS_H
#define LIOFS_TEACH_ANALYSIS_H

#include "base/sink.h"
#include "core/program.h"

/* After an attempt to load `source`, which is NULL if the bytes were not text. */
void write_analysis(Sink *sink, Program *program, const Source *source, bool imperative);

#endif

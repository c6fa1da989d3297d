/* `liofs compare`: one .imp program under five policies. */
#ifndef LIOFS_IMP_COMPARE_H
#define LIOFS_IMP_COMPARE_H

#include "base/sink.h"
#include "run/run.h"

/* False if a run had too little memory, which its row then says. */
bool write_comparison(Sink *sink, Program *program, RunSettings settings, bool as_json);

#endif

/* Text on its way to a writer. */
#ifndef LIOFS_BASE_SINK_H
#define LIOFS_BASE_SINK_H

#include "base/buffer.h"
#include "base/terminal.h"
#include "liofs/liofs.h"

typedef struct {
    liofs_writer writer;
    Style style;
    Buffer pending; /* add to this directly */
    bool failed;
    bool mid_line;
} Sink;

/* Text that was cut short by lack of memory is dropped, not written. False if the writer failed. */
bool sink_flush(Sink *sink);
/* The same, but only once enough has gathered to be worth a write. */
bool sink_drain(Sink *sink);
/* For people: formats, and makes the result safe for a terminal. */
void sink_print(Sink *sink, const char *format, ...) PRINTF_LIKE(2);

#endif

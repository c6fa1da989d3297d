/* A trace as data for the viewer in src/web/, and as one page that holds both. */
#ifndef LIOFS_REPORT_PAGE_H
#define LIOFS_REPORT_PAGE_H

#include "base/sink.h"
#include "liofs/tools.h"
#include "run/run.h"

/* The Makefile compiles these from the viewer* files of src/web/. */
extern const unsigned char VIEWER_CSS[], VIEWER_JS[];

/* One JSON object, whose type src/web/viewer.js states. LIOFS_NO_TRACE chooses the detail. */
void write_page_data(Sink *sink, Program *program, RunSettings settings, liofs_trace trace);
void write_page(Sink *sink, Program *program, RunSettings settings, liofs_trace trace);

#endif

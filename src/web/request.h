/* What the page asks of the library. engine.js writes it. */
#ifndef LIOFS_WEB_REQUEST_H
#define LIOFS_WEB_REQUEST_H

#include <liofs/course.h>

/* Names and values in turn, each ended by a zero byte, and then an empty name. */
typedef struct {
    const char *fields;
} Request;

/* NULL if it is missing or empty. */
const char *request_field(Request request, const char *name);
bool request_says(Request request, const char *name, const char *value);
/* The file whose name and text are in those two fields. */
liofs_file request_file(Request request, const char *name, const char *text);
liofs_format request_format(Request request);
liofs_trace request_trace(Request request);
liofs_bound request_bound(Request request);
liofs_options request_options(Request request);
liofs_status request_edit_rules(Request request, liofs_interpreter *lio);
/* Loads the program, as the answer to a level if there is one, and sets its inputs. */
liofs_status request_load(Request request, liofs_interpreter *lio);

#endif

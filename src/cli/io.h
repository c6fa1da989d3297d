/* Text in memory, and files. The command line uses only the library's public headers. */
#ifndef LIOFS_CLI_IO_H
#define LIOFS_CLI_IO_H

#include <liofs/tools.h>

#include <stdio.h>

#if defined __MINGW32__ && !defined __clang__ /* There, plain printf means Microsoft's. */
#define PRINTF_LIKE(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#elif defined __GNUC__
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at)
#endif

#ifndef COUNT_OF
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#endif

#ifdef _WIN32
#define ON_WINDOWS true
#else
#define ON_WINDOWS false
#endif

/* Zeroed is empty. `bytes`, unless NULL, is followed by a zero byte. */
typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed; /* memory ran out */
} Text;

bool text_add(Text *text, const char *bytes, size_t length);
bool text_add_string(Text *text, const char *string);
void text_add_count(Text *text, const char *before, size_t count, const char *after);
const char *text_string(const Text *text);
void text_free(Text *text);

liofs_writer text_writer(Text *text);
liofs_writer stream_writer(FILE *stream);
bool write_string(liofs_writer writer, const char *text);
/* Inert in a terminal, and on one line. */
bool write_inline(liofs_writer writer, const char *text, bool ascii);

/* These leave the cause of a failure in errno. A read stops once it has more than `most` bytes. */
bool read_stream(FILE *stream, size_t most, Text *text);
bool read_file(const char *path, size_t most, Text *text);
/* Makes a file that did not exist, whose `name` starts with `path`. */
FILE *create_beside(const char *path, Text *name);
/* Removes it, and leaves errno alone. */
void discard_file(const char *path);
const char *last_error(void);

bool is_separator(char character);
/* The path without its folder. */
const char *base_name(const char *path);
bool has_ending(const char *path, const char *ending);
bool is_program_name(const char *path);

#endif

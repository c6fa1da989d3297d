/* One call of the command line, parsed. */
#ifndef LIOFS_CLI_CALL_H
#define LIOFS_CLI_CALL_H

#include "cli/io.h"

enum { EXIT_FINE = 0, EXIT_STOPPED = 1, EXIT_WRONG = 2, EXIT_LIMIT = 3 };

typedef enum {
    COMMAND_RUN,
    COMMAND_CHECK,
    COMMAND_TEST,
    COMMAND_GRADE,
    COMMAND_LEVEL,
    COMMAND_FIX,
    COMMAND_RULES,
    COMMAND_EMBED,
    COMMAND_COMPARE,
    COMMAND_LATTICE,
    COMMAND_NI,
    COMMAND_FUZZ,
    COMMAND_VERIFY,
    COMMAND_STEP,
    COMMAND_REPL,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

typedef struct {
    const char **items;
    size_t count;
} Words;

/* Of --rule or --rules. */
typedef struct {
    const char *word;
    bool is_file;
    Text text;
} GivenEdit;

typedef struct Call {
    Command command;
    Words operands, settings; /* the settings are NAME=LITERAL */
    Text variants;            /* with commas between */
    GivenEdit *edits;
    size_t edit_count;
    liofs_options options;
    liofs_format format;
    liofs_trace trace;
    const char *html;
    bool diff, write, update, exact, core, dot, concurrent, sequential, echo, csv;
    uint64_t seed, tests;           /* 0 tests is the default */
    unsigned cells, depth, threads; /* 0 is the default */
    unsigned hint;                  /* 0 if none is asked for */
    unsigned without;               /* the extensions that --with leaves out */
    bool has_seed, has_max_memory, named_command;
    uint64_t given; /* the set of options that were */

    /* Not from the arguments. */
    const struct Call *outer; /* the call whose edits a comment adds to, or NULL */
    const char *shown_name;   /* of the program's file, if not its path */
    const liofs_lattice *lattices;
    size_t lattice_count;
    liofs_writer out;
    liofs_limit *limit_met; /* where to say which limit the command met; may be NULL */
} Call;

/* options.c. Adds to what `call` holds, and reports a mistake. The words must outlive the call. */
bool parse_arguments(Call *call, int count, char **words);
bool check_call(const Call *call);
size_t count_standard_inputs(const Call *call); /* among the operands */
bool add_word(const Call *call, Words *words, const char *word);
bool add_variant(Call *call, const char *name);
void free_call(Call *call);
const char *suggest_command(const char *written);
/* ISO C cannot tell a terminal from a pipe, so colour is off unless it is asked for. */
bool color_from_environment(void);

/* edits.c */
bool add_edit(Call *call, const char *word, bool is_file);
/* `program` is the one whose comment names them, and beside which their files are; or NULL. */
bool read_edits(const Call *call, const char *program);
liofs_status edit_rules(const Call *call, liofs_interpreter *lio);
void free_edits(Call *call);

/* inner_call.c. `options` is the text of a comment in the file `path`, and must outlive `run`. */
Call call_within(const Call *outer);
bool read_directive(Call *run, const char *path, char *options);

/* commands.c */
liofs_status set_up_rules(const Call *call, liofs_interpreter *lio);
liofs_status set_inputs(const Call *call, liofs_interpreter *lio);
liofs_search search_of(const Call *call);

/* These return an exit status. */
int perform(const Call *call);       /* commands.c */
int perform_test(const Call *call);  /* golden.c */
int perform_grade(const Call *call); /* grade.c */
int perform_help(const Call *call);  /* help.c */

/* interactive.c */
liofs_status perform_step(const Call *call, liofs_interpreter *lio);
liofs_status perform_repl(const Call *call, liofs_interpreter *lio);

/* fix.c. `source` holds the bytes that were loaded. */
liofs_status perform_fix(const Call *call, liofs_interpreter *lio, const Text *source);

/* level.c */
liofs_status perform_level(const Call *call, liofs_interpreter *lio);

#define ERROR_HEADING "liofs: error: "
/* Prints an error about no place in particular. Returns false. */
bool complain(const Call *call, const char *format, ...) PRINTF_LIKE(2);
void warn(const Call *call, const char *format, ...) PRINTF_LIKE(2);
/* Reads a whole file, or standard input for "-", and complains if it cannot. */
bool read_input(const Call *call, const char *path, size_t most, Text *text);

#endif

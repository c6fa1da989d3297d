/* A script as source text, which is run to see whether it does leak. */
#include "leaks/fuzz/header.h"
#include "leaks/fuzz/shrink.h"
#include "leaks/verify/script.h"

typedef struct {
    const Script *script;
    Buffer *out;
    unsigned pace; /* how long a thread delays for each ply that it sits out */
    bool speaks;   /* a thread that is apart ends with an output of its own */
} Printer;

static void print_body(const Printer *printer, size_t block, Lane lane);

static void print_variable(const Printer *printer, size_t variable)
{
    buffer_format(printer->out, "%c%zu", printer->script->lines[variable].letter, variable);
}

static const char *test_in_handler(const Line *line)
{
    if (line->is_caught[0] && line->is_caught[1] && line->handler_test)
        return line->handler_test;
    return line->is_caught[0] ? "True" : "False";
}

/* As nested pairs. A run that has not bound a variable does not use it. */
static void print_exports(const Printer *printer, const Line *line, Lane lane, bool in_handler)
{
    size_t count = line->exports.count;
    buffer_add(printer->out, count ? "" : "()");
    for (size_t i = 0; i < count; i++) {
        size_t variable = line->exports.items[i];
        Lane bound_in = printer->script->lines[variable].lane;
        buffer_add(printer->out, i + 1 < count ? "(" : "");
        if (in_handler && variable == line->test)
            buffer_format(printer->out, "(%s)", test_in_handler(line));
        else if (in_handler ||
                 (lane != IN_BOTH_RUNS && bound_in != IN_BOTH_RUNS && bound_in != lane))
            buffer_add(printer->out, "undefined");
        else
            print_variable(printer, variable);
        buffer_add(printer->out, i + 1 < count ? ", " : "");
    }
    buffer_repeat(printer->out, ")", count ? count - 1 : 0);
}

static void print_statement(const Printer *printer, size_t number)
{
    const Line *line = &printer->script->lines[number];
    Buffer *out = printer->out;
    if (printer->pace && line->wait)
        buffer_format(out, "delay %zu; ", line->wait * printer->pace);
    if (!line->text.length)
        return;
    if (line->exports.count)
        print_exports(printer, line, IN_BOTH_RUNS, false);
    else if (line->is_used)
        print_variable(printer, number);
    buffer_format(out, "%s%s", line->exports.count || line->is_used ? " <- " : "",
                  buffer_text(&line->text));
    if (line->opens) {
        buffer_add(out, "(");
        print_body(printer, number, line->lane);
        buffer_add(out, ")");
    }
    if (line->opens == BUILTIN_CATCH) {
        buffer_add(out, " (\\e -> return ");
        print_exports(printer, line, line->lane, true);
        buffer_add(out, ")");
    }
    buffer_add(out, "; ");
}

static void print_result(const Printer *printer, const Line *line, Lane lane)
{
    Buffer *out = printer->out;
    int run = lane == IN_SECOND_RUN;
    if (is_thread_line(line) && lane != IN_BOTH_RUNS && printer->speaks)
        buffer_format(out, "l <- getLabel; outputAt l %d; ", run);
    if (line->opens == BUILTIN_L_FORK && !line->has_ended[run]) {
        buffer_add(out, "fix (\\loop -> return () >> loop)");
        return;
    }
    buffer_add(out, "return ");
    if (line->opens != BUILTIN_TO_LABELED && !is_thread_line(line))
        print_exports(printer, line, lane, false);
    else if (line->results[run].length)
        buffer_add(out, buffer_text(&line->results[run]));
    else /* of the type that the other run's result has */
        buffer_add(out, line->results[!run].length ? "undefined" : "()");
}

static void print_body(const Printer *printer, size_t block, Lane lane)
{
    const Script *script = printer->script;
    const Line *line = &script->lines[block];
    buffer_add(printer->out, "do { ");
    /* A program is held to the promise for threads only if it has one. */
    if (!block && lane == IN_BOTH_RUNS && script->game->concurrent && !script->forks)
        buffer_add(printer->out, "forkLIO (return ()); ");
    for (size_t i = block + 1; i < script->count; i++)
        if (script->lines[i].block == block && script->lines[i].lane == lane)
            print_statement(printer, i);
    if (line->test && lane == IN_BOTH_RUNS) {
        buffer_add(printer->out, "if ");
        print_variable(printer, line->test);
        buffer_add(printer->out, " then ");
        print_body(printer, block, IN_FIRST_RUN);
        buffer_add(printer->out, " else ");
        print_body(printer, block, IN_SECOND_RUN);
    } else {
        print_result(printer, line, lane);
    }
    buffer_add(printer->out, " }");
}

static void print_program(const Printer *printer)
{
    const Game *game = printer->script->game;
    Buffer *out = buffer_clear(printer->out);
    print_header(out, header_of(game->program));
    buffer_format(out, "input secret at %s = True\n", level_text(game, game->secret));
    for (unsigned level = 0; level < game->label_count; level++)
        if (printer->script->inputs >> level & 1)
            buffer_format(out, "input unit%u at %s = ()\n", level, level_text(game, (Level)level));
    if (game_has(game, EXTENSION_PRIVILEGES))
        buffer_format(out, "privilege priv for %s\n", level_text(game, game->privilege));
    buffer_add(out, "main = ");
    print_body(printer, 0, IN_BOTH_RUNS);
    buffer_add(out, "\n");
}

/* Threads keep the order of the plies by delays, and the shortest that will do are taken. */
bool confirm_leak(Explorer *explorer, const Ply *plies, size_t count)
{
    static const unsigned PACES[] = {0, 2, 8, 32};
    const Game *game = explorer->game;
    Script script;
    Buffer text = buffer_new(explorer->memory);
    bool is_written = script_write(&script, &explorer->stage, plies, count), leaks = false;
    size_t attempts = !is_written ? 0 : game->concurrent ? 2 * COUNT_OF(PACES) : 1;
    for (size_t i = 0; i < attempts && !leaks && may_go_on(explorer); i++) {
        print_program(&(Printer){&script, &text, PACES[i / 2], i % 2});
        leaks = shrink_to_file(&explorer->progress->leak, &text,
                               (Shrinking){.catalog = game->program->catalog,
                                           .variants = game->variants,
                                           .observer = level_text(game, game->observer),
                                           .keeps_lattice = true});
    }
    buffer_free(&text);
    script_free(&script);
    return leaks;
}

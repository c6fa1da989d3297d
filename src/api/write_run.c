/* A run, printed as it goes. */
#include "api/interpreter.h"
#include "report/page.h"
#include "report/writers.h"

typedef struct {
    liofs_interpreter *lio;
    Run run;
    Sink sink;
    liofs_format format;
    liofs_trace trace;
    /* While tracing, an output waits for the step that made it. */
    Buffer held_output;
} Printing;

static bool release_output(Printing *printing)
{
    buffer_add_bytes(&printing->sink.pending, printing->held_output.bytes,
                     printing->held_output.length);
    buffer_clear(&printing->held_output);
    return sink_flush(&printing->sink);
}

static bool print_output(void *context, const char *label, const char *value)
{
    Printing *printing = context;
    write_output_text(&printing->held_output, printing->sink.style, label, value);
    return printing->trace || release_output(printing);
}

static bool print_record(void *context, const Record *record)
{
    Printing *printing = context;
    Sink *sink = &printing->sink;
    if (printing->format == LIOFS_JSON)
        write_record_json(sink, &printing->run, record);
    else
        (printing->format == LIOFS_LATEX ? write_record_latex : write_record_text)(
            sink, &printing->run, record, printing->trace == LIOFS_TRACE_EFFECTS);
    /* Effects may be far apart, so each goes out at once. */
    if (printing->held_output.length || printing->trace == LIOFS_TRACE_EFFECTS)
        return release_output(printing);
    return sink_drain(sink);
}

static bool print_explanation(void *context)
{
    Printing *printing = context;
    bool written = release_output(printing);
    deliver_diagnostics(printing->lio);
    return written;
}

static void print_result(Printing *printing)
{
    if (printing->format == LIOFS_JSON)
        write_result_json(&printing->sink, &printing->run);
    else if (printing->format == LIOFS_LATEX)
        write_result_latex(&printing->sink, &printing->run);
    else
        write_result_text(&printing->sink, &printing->run);
    sink_flush(&printing->sink);
}

liofs_status liofs_write_run(liofs_interpreter *lio, liofs_format format, liofs_trace trace,
                             liofs_writer out)
{
    if (!require_writer(lio, out) || !require_program(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    if (format == LIOFS_LATEX && !trace)
        trace = LIOFS_TRACE_ALL;
    Printing printing = {.lio = lio,
                         .sink = open_sink(lio, out),
                         .format = format,
                         .trace = trace,
                         .held_output = buffer_new(&lio->memory)};
    if (format == LIOFS_LATEX)
        write_start_latex(&printing.sink);
    run_start(&printing.run, &lio->program,
              format == LIOFS_TEXT ? settings_with_advice(lio) : lio->settings,
              (Listener){.record = trace ? print_record : NULL,
                         .output = format == LIOFS_TEXT ? print_output : NULL,
                         .explained = print_explanation,
                         .context = &printing,
                         .diagnostics = &lio->diagnostics,
                         .effects_only = trace == LIOFS_TRACE_EFFECTS,
                         .keeps_outputs = format == LIOFS_JSON});
    run_to_end(&printing.run);
    release_output(&printing);
    print_result(&printing);
    if (run_recover_memory(&printing.run))
        print_result(&printing);
    liofs_status status = status_of_run(lio, &printing.run);
    run_free(&printing.run);
    buffer_free(&printing.held_output);
    return close_sink(lio, &printing.sink, status);
}

liofs_status liofs_write_trace_page(liofs_interpreter *lio, liofs_format format, liofs_trace trace,
                                    liofs_writer out)
{
    if (!require_writer(lio, out) || !require_program(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    (format == LIOFS_JSON ? write_page_data : write_page)(&sink, &lio->program,
                                                          settings_with_advice(lio), trace);
    return close_sink(lio, &sink, LIOFS_OK);
}

liofs_status liofs_write_page(liofs_interpreter *lio, liofs_format format, liofs_writer out)
{
    return liofs_write_trace_page(lio, format, LIOFS_NO_TRACE, out);
}

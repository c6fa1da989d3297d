/* `liofs fix`, and the tried help of a stop. */
#include "liofs/mend.h"

#include "api/interpreter.h"
#include "base/json.h"
#include "teach/mend/mend.h"

static MendRequest request_of(const liofs_interpreter *lio, liofs_effort effort)
{
    return (MendRequest){.program = &lio->program,
                         .overrides = overrides_of(lio),
                         .settings = lio->settings,
                         .brief = effort == LIOFS_BRIEF};
}

static void advise(void *lio, Diagnostics *diagnostics, bool of_child)
{
    MendRequest request = request_of(lio, LIOFS_BRIEF);
    request.is_for_child = of_child;
    advise_on_stop(request, diagnostics);
}

RunSettings settings_with_advice(liofs_interpreter *lio)
{
    RunSettings settings = lio->settings;
    if (!lio->program.task)
        settings.adviser = (Adviser){advise, lio};
    return settings;
}

static bool can_mend(liofs_interpreter *lio, liofs_writer out)
{
    return require_writer(lio, out) && require_program(lio) &&
           (!lio->program.task ||
            report_error(&lio->diagnostics, (Span){0}, "an answer to a task cannot be mended")) &&
           (!lio->options.observer ||
            report_error(&lio->diagnostics, (Span){0},
                         "a mend is found by trying the secrets, so it can have no observer"));
}

static const char *ending_in_words(liofs_status status)
{
    return status == LIOFS_THROWN    ? "ends in an exception that nothing catches"
           : status == LIOFS_BLOCKED ? "waits for ever"
           : status == LIOFS_LIMIT   ? "does not end within the limits of the search"
                                     : "ends undefined";
}

/* A program that gets past the monitor and then fails is not mended, though a stop's help may
 * show how it got that far. */
static liofs_status conclude_mend(Mend *mend, liofs_effort effort)
{
    if (mend->verdict > MEND_FOUND)
        return mend->verdict == MEND_LEAKS ? LIOFS_LEAK : LIOFS_VIOLATION;
    if (mend->status == LIOFS_DONE || (effort == LIOFS_BRIEF && mend->verdict == MEND_FOUND))
        return mend->verdict == MEND_FOUND ? LIOFS_OK : LIOFS_DONE;
    buffer_format(buffer_clear(&mend->reason), "%s the run %s",
                  mend->verdict == MEND_FOUND ? "the monitor's stop can be mended, but then"
                                              : "the monitor stops nothing, but",
                  ending_in_words(mend->status));
    return LIOFS_VIOLATION;
}

static bool has_program(liofs_status status)
{
    return status == LIOFS_OK || status == LIOFS_DONE;
}

static void report_on(liofs_interpreter *lio, const Mend *mend, liofs_status status)
{
    Span place = {mend->place.end ? lio->program.source : NULL, mend->place.start, mend->place.end};
    if (!has_program(status))
        report_error(&lio->diagnostics, place, "no mend: %s", buffer_text(&mend->reason));
    else if (mend->leaves_child)
        report_warning(&lio->diagnostics, (Span){0},
                       "the first thread finishes, but for another there is no mend: %s",
                       buffer_text(&mend->reason));
}

static void add_json(Buffer *out, const Source *original, const Mend *mend, liofs_status status)
{
    json_open(out, NULL, '{');
    json_boolean(out, "mended", status == LIOFS_OK);
    json_boolean(out, "runs", has_program(status) && mend->status == LIOFS_DONE);
    json_string(out, "source", has_program(status) ? mend->draft.text : NULL);
    json_open(out, "changed_lines", '[');
    for (LinePair pair = {0}; status == LIOFS_OK && next_line_pair(&pair, original, &mend->draft);)
        if (pair.differs && pair.has_new)
            json_number(out, NULL, pair.new_index + 1);
    json_close(out, ']');
    json_string(out, "reason", has_program(status) ? NULL : buffer_text(&mend->reason));
    if (status == LIOFS_LEAK) {
        json_open(out, "leak", '[');
        for (int run = 0; run < 2; run++)
            json_string(out, NULL, buffer_text(&mend->witnesses[run]));
        json_close(out, ']');
    } else {
        json_string(out, "leak", NULL);
    }
    json_close(out, '}');
    buffer_add_char(out, '\n');
}

liofs_status liofs_write_mend(liofs_interpreter *lio, liofs_effort effort, liofs_format format,
                              liofs_writer out)
{
    if (!can_mend(lio, out))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    Mend mend = find_mend(request_of(lio, effort));
    liofs_status status = lio->memory.failure ? LIOFS_LIMIT : conclude_mend(&mend, effort);
    if (status != LIOFS_LIMIT && format == LIOFS_JSON)
        add_json(&sink.pending, lio->program.source, &mend, status);
    else if (status != LIOFS_LIMIT)
        report_on(lio, &mend, status);
    if (format != LIOFS_JSON && has_program(status))
        buffer_add(&sink.pending, mend.draft.text);
    mend_free(&mend);
    return close_sink(lio, &sink, status);
}

liofs_status liofs_write_mended_file(liofs_interpreter *lio, const void *bytes, size_t size,
                                     bool as_patch, liofs_writer out)
{
    if (!can_mend(lio, out) || !require_argument(lio, bytes, "bytes"))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    Mend mend = find_mend(request_of(lio, LIOFS_THOROUGH));
    liofs_status status = lio->memory.failure ? LIOFS_LIMIT : conclude_mend(&mend, LIOFS_THOROUGH);
    if (status != LIOFS_LIMIT)
        report_on(lio, &mend, status);
    const char *problem = has_program(status)
                              ? (as_patch ? add_patch : add_mended_file)(
                                    &sink.pending, lio->program.source, &mend.draft, bytes, size)
                              : NULL;
    if (problem) {
        buffer_clear(&sink.pending);
        report_error(&lio->diagnostics, (Span){0}, "%s", problem);
    }
    mend_free(&mend);
    return close_sink(lio, &sink, problem ? LIOFS_REJECTED : status);
}

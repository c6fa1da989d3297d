/* The help of a stop: a mend that was tried, or the reason why there is none. */
#include "base/unicode.h"
#include "teach/mend/mend.h"

static void show_line(Diagnostics *diagnostics, uint32_t index, char sign, const char *text,
                      Stretch line)
{
    enum { MOST_BYTES = 200 };
    size_t length = strcspn(text + line.start, "\n"),
           shown = utf8_prefix(text + line.start, length, MOST_BYTES);
    report_edited_line(diagnostics, index + 1, sign, "%.*s%s", (int)shown, text + line.start,
                       shown < length ? "..." : "");
}

/* In each stretch of lines that differ, the old ones come first. */
static void show_changes(Diagnostics *diagnostics, const Source *original, const Draft *draft)
{
    enum { MOST_SHOWN = 12 };
    size_t count = 0;
    for (LinePair pair = {0}; count < MOST_SHOWN && next_line_pair(&pair, original, draft);) {
        if (!pair.differs)
            continue;
        LinePair first = pair;
        size_t length = 1;
        for (LinePair next = pair;
             count + length < MOST_SHOWN && next_line_pair(&next, original, draft) && next.differs;
             length++)
            pair = next;
        for (int is_new = 0; is_new < 2; is_new++) {
            LinePair at = first;
            for (size_t i = 0; i < length; i++, next_line_pair(&at, original, draft))
                if (is_new && at.has_new)
                    show_line(diagnostics, at.new_index, '+', draft->text, at.new);
                else if (!is_new && at.has_old)
                    show_line(diagnostics, at.old_index, '-', original->text, at.old);
        }
        count += length;
    }
    size_t all = draft_distance(original, draft);
    if (all > count)
        report_note(diagnostics, "%u lines change in all; `liofs fix --diff` shows them",
                    (unsigned)all);
}

void advise_on_stop(MendRequest request, Diagnostics *diagnostics)
{
    request.brief = true;
    Mend mend = find_mend(request);
    if (diagnostics->memory->failure) {
        /* The run reports that. */
    } else if (mend.verdict == MEND_FOUND) {
        report_help(diagnostics, "this change was tried, and %s:",
                    mend.status == LIOFS_DONE && !mend.leaves_child ? "the program then runs"
                                                                    : "gets past this stop");
        show_changes(diagnostics, request.program->source, &mend.draft);
    } else if (mend.verdict == MEND_LEAKS) {
        report_help(diagnostics, "this is a real leak, as %s", buffer_text(&mend.reason));
    } else if (mend.gave_up || mend.verdict == MEND_NOT_NEEDED) {
        report_note(diagnostics, "no mend was found in a moment; `liofs fix` looks for longer");
    } else {
        report_note(diagnostics, "no mend was found: %s", buffer_text(&mend.reason));
    }
    mend_free(&mend);
}

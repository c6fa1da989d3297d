/* On generated programs that the monitor stops, every mend that is offered loads and gets past. */
#include "support/samples.h"

#include <liofs/mend.h>
#include <stdlib.h>

static struct {
    size_t stopped, mended, leaking, at_clearance;
} tally;

static liofs_status write_mend(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_write_mend(lio, LIOFS_BRIEF, LIOFS_TEXT, out);
}

static const char *lines_with(const char *text, const char *word)
{
    Text lines = {0};
    for (const char *at = text; (at = strstr(at, word)) != NULL; at++)
        text_add(&lines, at, strcspn(at, "\n") + 1);
    return keep(&lines);
}

static void check_mend(Sample sample)
{
    Setup setup = {.max_steps = 100000};
    Printed before = run_with(sample.source, setup);
    if (before.status != LIOFS_VIOLATION)
        return;
    tally.stopped++;
    Printed mend = perform_on(sample.source, setup, write_mend);
    tally.leaking += mend.status == LIOFS_LEAK;
    tally.at_clearance += strstr(mend.errors, "at the clearance") != NULL;
    if (!sample.dialect.concurrent)
        cr_assert_eq(strstr(before.errors, "this change was tried") != NULL,
                     mend.status == LIOFS_OK, "%s\n%s", sample.source, before.errors);
    if (mend.status != LIOFS_OK) {
        cr_assert(mend.status == LIOFS_LEAK || mend.status == LIOFS_VIOLATION, "%s", sample.source);
        return;
    }
    tally.mended++;
    Printed after = run_with(mend.out, setup);
    cr_assert(after.status != LIOFS_REJECTED && after.status != LIOFS_VIOLATION, "%s\n%s\n%s",
              sample.source, mend.out, after.errors);
    cr_assert_str_eq(lines_with(mend.out, "input "), lines_with(sample.source, "input "));
    cr_assert_str_eq(lines_with(mend.out, "{-#"), lines_with(sample.source, "{-#"));
    const char *outputs = lines_with(before.out, "output at ");
    cr_assert(sample.dialect.concurrent ||
                  strncmp(lines_with(after.out, "output at "), outputs, strlen(outputs)) == 0,
              "%s\n%s", sample.source, mend.out);
}

Test(mend_property, every_mend_gets_past_the_stop)
{
    const char *count = getenv("LIOFS_MEND_PROGRAMS");
    for_each_program(count ? strtoul(count, NULL, 10) : 100, false, check_mend);
    if (count)
        printf("%zu stopped: %zu mended, %zu real leaks, %zu at the clearance\n", tally.stopped,
               tally.mended, tally.leaking, tally.at_clearance);
    cr_expect_geq(3 * tally.mended, tally.stopped);
}

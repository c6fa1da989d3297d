/* Files as people save them. */
#include "support/harness.h"

#define PROGRAM(end) "-- café" end "main = do" end "  output \"é€\"" end "  return 1"
#define PRINTED "output at L: \"é€\"\nresult: 1\nlabel: L\n"

static const char *run_bytes(const char *bytes, size_t size)
{
    Text printed = {0};
    liofs_options options = options_for((Setup){0}, &printed);
    liofs_interpreter *lio = liofs_new(&options);
    if (liofs_load(lio, "t.lio", bytes, size) == LIOFS_OK)
        liofs_write_run(lio, LIOFS_TEXT, LIOFS_NO_TRACE, text_writer(&printed));
    liofs_free(lio);
    return keep(&printed);
}

Test(encodings, line_ends_marks_and_blanks)
{
    static const char *const FORMS[] = {
        PROGRAM("\n"),
        PROGRAM("\r\n") "\r\n",
        PROGRAM("\r") "\r",
        PROGRAM("\r\r\n"),
        "\xEF\xBB\xBF" PROGRAM("\n") "\n\x1A",
        "main = do\n\toutput \"é€\"\n        return\t1",
        ("{-#\u00A0LATTICE\u00A0L\u00A0<\u00A0H\u00A0#-}\nmain\u00A0="
         "\u202Fdo\n\u00A0\u00A0outputAt "
         "@[\u00A0L] \"é€\"\n  return 1"),
        "-- caf\xE9 \x93quoted\x94\nmain = do\n  output \"\xE9\x80\"\n\xA0\xA0return 1",
    };
    for (size_t i = 0; i < COUNT_OF(FORMS); i++)
        cr_expect_str_eq(run_bytes(FORMS[i], strlen(FORMS[i])), PRINTED, "form %zu", i);
}

Test(encodings, utf16_and_utf32_in_both_orders_with_and_without_a_mark)
{
    static const uint_least16_t UNITS[] =
        u"\uFEFFmain = do\r\n  output \"é€\" -- \U0001F512\r\n  return 1";
    for (size_t form = 0; form < 4; form++) {
        char bytes[sizeof UNITS];
        size_t size = 0, big_endian = form % 2;
        for (const uint_least16_t *unit = UNITS + form / 2; *unit; unit++, size += 2) {
            bytes[size + big_endian] = (char)(*unit & 0xFF);
            bytes[size + !big_endian] = (char)(*unit >> 8);
        }
        cr_expect_str_eq(run_bytes(bytes, size), PRINTED, "form %zu", form);
        if (form < 2)
            expect_in(run_bytes(bytes, size - 1),
                      "t.lio:3:10: error: this file starts as UTF-16 or UTF-32, but is damaged");
    }
    expect_in(run_bytes("\xFF\xFE\0\0x\0\0\0", 8),
              "t.lio:1:1: error: expected a definition, but this line has no `=`");
}

Test(encodings, what_is_not_text_is_named)
{
    expect_in(run_bytes("\177ELF\2\1\1\0\0\0\3\0>\0\1", 15), "binary file");
    expect_in(run_bytes("\0\0\0\0\0\0\0\0", 8), "binary file");
    expect_in(run_bytes("\xEF\xBB\xBF", 3), "this file is empty");
    expect_in(run_bytes("main = output \x93hi\x94", 18), "curly quote");
}

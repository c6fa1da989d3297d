/* liofs_write_analysis: tokens, their places, and diagnostics. */
#include "liofs/editing.h"
#include "support/failing.h"
#include "support/harness.h"
#include "support/json_reader.h"

static bool collect(void *text, const char *bytes, size_t length)
{
    bool armed = failure.armed;
    failure.armed = false;
    bool ok = text_add(text, bytes, length);
    failure.armed = armed;
    return ok;
}

static Printed analyse_bytes(const char *bytes, size_t size, Setup setup, bool failing)
{
    Text out = {0}, errors = {0};
    liofs_options options = options_for(setup, &errors);
    options.errors = (liofs_writer){collect, &errors};
    liofs_interpreter *lio = liofs_new(&options);
    failure.armed = failing;
    liofs_status status = liofs_write_analysis(lio, setup.name ? setup.name : "a.lio", bytes, size,
                                               (liofs_writer){collect, &out});
    failure.armed = false;
    liofs_free(lio);
    return (Printed){status, keep(&out), keep(&errors)};
}

static Printed analyse(const char *source, Setup setup)
{
    return analyse_bytes(source, strlen(source), setup, false);
}

/* Each token as its kind and LINE:FROM-TO, or as its kind alone. */
static const char *tokens_of(const char *source, const char *name, bool places)
{
    const char *all = "";
    Json tokens = json_member(analyse(source, (Setup){.name = name}).out, "tokens");
    for (Json token = json_first(tokens); token; token = json_next(token)) {
        Json kind = json_first(token), line = json_next(kind), from = json_next(line);
        all = formatted("%s%s%s", all, *all ? " " : "", json_text(kind));
        if (places)
            all = formatted("%s %s:%s-%s", all, json_text(line), json_text(from),
                            json_text(json_next(from)));
    }
    return all;
}

#define expect_kinds(source, kinds) cr_expect_str_eq(tokens_of(source, "a.lio", false), kinds)
#define expect_places(source, places) cr_expect_str_eq(tokens_of(source, "a.lio", true), places)

static void expect_diagnostic(Printed printed, const char *wanted)
{
    Json first = json_first(json_member(printed.out, "diagnostics"));
    cr_expect(first && json_covers(first, wanted), "expected %s in %s", wanted, printed.out);
}

Test(editing, every_kind_of_token)
{
    expect_kinds("{-# LATTICE dc #-}\nmain = do (map, label @[A] 'c' 0x1 True) -- end",
                 "pragma name operator keyword punctuation built-in punctuation built-in label "
                 "string number constructor punctuation comment");
    expect_kinds("", "");
}

Test(editing, some_words_are_keywords_only_in_their_place)
{
    expect_kinds("input s at H = 1", "keyword name keyword constructor operator number");
    expect_kinds("input x = at", "name name operator name");
    cr_expect_str_eq(tokens_of("while not map { skip := 1; output x }", "a.imp", false),
                     "keyword built-in name punctuation name operator number punctuation keyword "
                     "name punctuation");
}

Test(editing, places_are_those_of_javascript)
{
    expect_places("\xEF\xBB\xBFx\t= \"é🔒\" ⊔ y\r\n {- a\r\n\r\n b -} z",
                  "name 1:0-1 operator 1:2-3 string 1:4-9 operator 1:10-11 name 1:12-13 "
                  "comment 2:1-5 comment 4:1-5 name 4:6-7");
}

Test(editing, tokens_carry_on_past_mistakes)
{
    expect_places("\"a\\q\\\"b\" 1.5 x", "string 1:0-8 mistake 1:9-12 name 1:13-14");
    expect_places("\"open\nif '\\q' \"\\", "string 1:0-5 keyword 2:0-2 string 2:3-7 string 2:8-10");
    expect_kinds("§ @[ do {- if\nthen", "mistake mistake keyword comment comment");
}

Test(editing, diagnostics_have_a_span_and_help)
{
    Printed printed = analyse("-- é\r\nmain = return \"🔒\" >> outptu 1", (Setup){.color = true});
    cr_expect_eq(printed.status, LIOFS_REJECTED);
    expect_diagnostic(printed,
                      "{\"severity\": \"error\", \"help\": [\"did you mean `output`?\"], "
                      "\"span\": {\"line\": 2, \"from\": 22, \"end_line\": 2, \"to\": 28}}");
    expect_in(printed.errors, "outptu");
}

Test(editing, a_warning_does_not_reject)
{
    Printed printed = analyse("f True = 1\nmain = return (f True)", (Setup){0});
    cr_expect_eq(printed.status, LIOFS_OK, "%s", printed.out);
    expect_diagnostic(printed, "{\"severity\": \"warning\"}");
}

Test(editing, a_fault_of_the_options_has_no_span)
{
    Setup setups[] = {{.variant = "nonesuch"}, {.lattice = "A < <"}};
    for (size_t i = 0; i < 2; i++) {
        Printed printed = analyse("main = return 1", setups[i]);
        cr_expect_eq(printed.status, LIOFS_REJECTED);
        cr_expect_not_null(json_first(json_member(printed.out, "tokens")));
        expect_diagnostic(printed, "{\"span\": null}");
    }
}

Test(editing, bytes_that_are_not_text)
{
    Printed printed = analyse_bytes("main =\0 1", 9, (Setup){0}, false);
    cr_expect_eq(printed.status, LIOFS_REJECTED);
    expect_diagnostic(printed, "{\"span\": {\"line\": 1, \"from\": 6}}");
}

Test(editing, nothing_runs_or_stays_loaded)
{
    Text out = {0};
    liofs_writer writer = {collect, &out};
    liofs_interpreter *lio = liofs_new(NULL);
    cr_expect_eq(liofs_write_analysis(lio, "a.lio", "main = main", 11, writer), LIOFS_OK);
    cr_expect_null(json_first(json_member(keep(&out), "diagnostics")));
    cr_expect_eq(liofs_run(lio), LIOFS_REJECTED);
    cr_expect_eq(liofs_write_analysis(lio, NULL, "", 0, writer), LIOFS_REJECTED);
    cr_expect_eq(liofs_write_analysis(lio, "a.lio", NULL, 1, writer), LIOFS_REJECTED);
    cr_expect_eq(liofs_write_analysis(lio, "a.lio", "", 0, (liofs_writer){0}), LIOFS_REJECTED);
    cr_expect_eq(liofs_write_analysis(NULL, "a.lio", "", 0, writer), LIOFS_REJECTED);
    liofs_free(lio);
}

Test(editing, any_allocation_may_fail)
{
    const char *source = "input s at H = 1 -- note\nmain = outptu \"a\"";
    const char *expected = analyse(source, (Setup){0}).out;
    size_t attempt = 0;
    do {
        failure = (Failure){.countdown = attempt / 2, .for_good = attempt % 2};
        Printed printed = analyse_bytes(source, strlen(source), (Setup){0}, true);
        cr_assert(printed.status == LIOFS_LIMIT ? strstr(printed.errors, "memory") != NULL
                                                : strcmp(printed.out, expected) == 0,
                  "failing at %zu: %s", attempt, printed.out);
        attempt++;
    } while (failure.struck);
    cr_expect_gt(attempt, 2);
}

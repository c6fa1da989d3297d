/* Edits: a refusal has a reason, no edit makes a state impossible, and a trace changes nothing. */
#include "fuzz/target.h"

static const char *const PROGRAMS[] = {
    "{-# LATTICE L < M < H #-}\n{-# AUTO_UPGRADE #-}\n"
    "main = do { r <- newRef L 1; f <- newRefFI H 2; v <- label M 3; copyRef f f; getLabel;\n"
    "  try (toLabeled H (unlabel v >> writeRef r 4 >> readRefFI f)); try (upgrade r M);\n"
    "  try (withClearance M (readRef r)); try (downgrade r L); labelOfFS r; output 5 }",
    "{-# LATTICE L < M < H #-}\n"
    "main = do { m <- newLMVarFS L 1; t <- lFork H (takeLMVar m); try (upgradeLMVar m M);\n"
    "  forkLIO (putLMVar m 2); isEmptyLMVar m; try (lWait t); setLabel H; tryTakeLMVar m }",
};

static void run_edited(liofs_interpreter *lio, liofs_trace trace, const Text *errors)
{
    Text plain = {0}, traced = {0};
    insist(liofs_write_run(lio, LIOFS_JSON, LIOFS_NO_TRACE, text_writer(&plain)) !=
               LIOFS_IMPOSSIBLE,
           "an impossible state", errors);
    liofs_write_run(lio, LIOFS_JSON, trace, text_writer(&traced));
    insist(traced.length >= plain.length &&
               strcmp(traced.bytes + traced.length - plain.length, plain.bytes) == 0,
           "the trace and the plain run disagree", &plain);
    text_free(&plain);
    text_free(&traced);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text errors = {0}, rules = {0};
    liofs_interpreter *lio = bounded_interpreter(&errors);
    bool edited = liofs_edit_rules(lio, "edits", data, size) == LIOFS_OK;
    insist(edited || strstr(text_string(&errors), "error: "), "refused in silence", &errors);
    if (edited)
        liofs_write_rules(lio, NULL, text_writer(&rules));
    for (size_t i = 0; edited && i < COUNT_OF(PROGRAMS); i++) {
        if (loads(lio, "t.lio", PROGRAMS[i], strlen(PROGRAMS[i]), &errors))
            run_edited(lio, size % 2 ? LIOFS_TRACE_ALL : LIOFS_TRACE_EFFECTS, &errors);
        else
            insist(strstr(text_string(&errors), "edits:"), "refused for no fault of the edits",
                   &errors);
    }
    insist(!strchr(text_string(&errors), '\033') && !strchr(text_string(&rules), '\033'),
           "an escape character", &errors);
    liofs_free(lio);
    text_free(&errors);
    text_free(&rules);
    return 0;
}

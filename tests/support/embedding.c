#include "support/embedding.h"

#include "support/json_reader.h"

static liofs_status write_embedding(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    (void)setup;
    return liofs_write_embedding(lio, out);
}

Printed embed(const char *source, Setup setup)
{
    return perform_on(source, setup, write_embedding);
}

bool expect_embedding_agrees(const char *source, Setup setup)
{
    static const char *const KEYS[] = {"status", "output", "label"};
    setup.format = LIOFS_JSON;
    Printed embedded = embed(source, setup), direct = run_with(source, setup);
    if (embedded.status != LIOFS_OK || strstr(direct.out, "withRefs-Ctx"))
        return false;
    Printed translated = run_json(embedded.out);
    cr_assert_neq(translated.status, LIOFS_REJECTED, "%s%s", embedded.out, translated.errors);
    expect_not_in(translated.out, "\"fs#");
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        cr_assert_str_eq(json_text(json_member(translated.out, KEYS[i])),
                         json_text(json_member(direct.out, KEYS[i])), "%s differs for:\n%s",
                         KEYS[i], source);
    return true;
}

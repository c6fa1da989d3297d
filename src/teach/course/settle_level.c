/* Makes sense of a level's fields, so that a mistake is found when it is written, not played. */
#include "core/program.h"
#include "report/rule_list.h"
#include "teach/course/level.h"

const char *const LEVEL_KINDS[LEVEL_KIND_COUNT] = {"attack", "mend-program", "mend-rule"};

#define OUTPUT_AT "output at "

static const char *keep(Level *level, Buffer *text)
{
    const char *kept = arena_copy(&level->arena, buffer_text(text), text->length);
    buffer_free(text);
    return level->arena.memory->failure ? NULL : kept;
}

static bool settle_kind(Level *level)
{
    const LevelField *field = level_field(level, KEY_KIND, 0);
    for (int kind = 0; kind < LEVEL_KIND_COUNT; kind++) {
        level->kind = (LevelKind)kind;
        if (strcmp(field->text, LEVEL_KINDS[kind]) == 0)
            return true;
    }
    return report_error(level->diagnostics, field->span,
                        "the kind of a level is attack, mend-program or mend-rule");
}

static bool settle_count(Level *level, LevelKey key, unsigned *count)
{
    const LevelField *field = level_field(level, key, 0);
    if (!field)
        return true;
    if (level->kind != LEVEL_MEND_RULE)
        return report_error(level->diagnostics, field->span,
                            "only a level of the kind mend-rule has this bound");
    *count = (unsigned)(*field->text - '0');
    return (*count >= 1 && *count <= 9 && !field->text[1]) ||
           report_error(level->diagnostics, field->span, "this must be a number from 1 to 9");
}

/* --- Rules --- */

Rule rule_named(const char *name)
{
    int rule = 0;
    while (rule < RULE_COUNT && strcmp(RULES[rule].name, name) != 0)
        rule++;
    return (Rule)rule;
}

static bool note_field(const Level *level, const LevelField *field)
{
    report_note_at(level->diagnostics, field->span, "the level says so here");
    return false;
}

static bool add_variant(Level *level, const LevelField *field)
{
    Variant variant = variant_find(field->text);
    if (level->kind == LEVEL_MEND_RULE)
        return report_error(level->diagnostics, field->span,
                            "a rule to be mended is broken by a `-- rule:`, not by a variant");
    if (variant == NO_VARIANT)
        return report_unknown_rule(level->diagnostics, field->text, false) ||
               note_field(level, field);
    return edits_add_variant(level->edits, &level->arena, variant, level->diagnostics) ||
           note_field(level, field);
}

static bool add_edit(Level *level, const LevelField *field)
{
    const Source *source = source_new(&level->arena, "rule", field->text, strlen(field->text));
    return source && (edits_read(level->edits, &level->arena, source, NULL, level->diagnostics) ||
                      note_field(level, field));
}

static bool settle_rules(Level *level)
{
    Buffer variants = buffer_new(level->arena.memory), edits = buffer_new(level->arena.memory);
    level->edits = arena_new(&level->arena, Edits);
    bool ok = level->edits != NULL;
    for (size_t i = 0; ok && i < level->fields.count; i++) {
        const LevelField *field = &level->fields.items[i];
        if (field->key == KEY_VARIANT) {
            ok = add_variant(level, field);
            buffer_format(&variants, "%s%s", variants.length ? "," : "", field->text);
        } else if (field->key == KEY_RULE) {
            ok = add_edit(level, field);
            buffer_format(&edits, "%s\n", field->text);
        } else if (field->key == KEY_ABOUT && rule_named(field->text) == RULE_COUNT) {
            ok = report_error(level->diagnostics, field->span,
                              "there is no rule `%s`; `liofs rules` lists them", field->text);
        }
    }
    level->variants = variants.length ? keep(level, &variants) : NULL;
    level->edit_text = keep(level, &edits);
    return ok && level->edit_text &&
           (*level->edit_text || level->kind != LEVEL_MEND_RULE ||
            report_error(level->diagnostics, level_field(level, KEY_KIND, 0)->span,
                         "this level has no `-- rule:` to be mended"));
}

/* --- Cases --- */

static bool add_case(Level *level, const LevelField *inputs, const LevelField *outputs,
                     size_t count)
{
    return vector_push(level->arena.memory, &level->cases, ((LevelCase){inputs, outputs, count}));
}

static bool add_case_of_secret(Level *level, const char *value)
{
    LevelField *fields = arena_allocate(&level->arena, 2 * sizeof *fields);
    if (!fields)
        return false;
    Buffer text = buffer_new(level->arena.memory);
    Span span = level_field(level, KEY_KIND, 0)->span;
    buffer_format(&text, "secret=%s", value);
    fields[0] = (LevelField){KEY_CASE, keep(level, &text), span};
    text = buffer_new(level->arena.memory);
    buffer_format(&text, OUTPUT_AT "%s: %s", level->public_label, value);
    fields[1] = (LevelField){KEY_EXPECT, keep(level, &text), span};
    return fields[0].text && fields[1].text && add_case(level, fields, fields + 1, 1);
}

static bool check_expectation(const Level *level, size_t index)
{
    const LevelField *field = &level->fields.items[index];
    if (!index || (field[-1].key != KEY_CASE && field[-1].key != KEY_EXPECT))
        return report_error(level->diagnostics, field->span,
                            "an `expect` comes straight after its `case`");
    return (!strncmp(field->text, OUTPUT_AT, strlen(OUTPUT_AT)) && strstr(field->text, ": ")) ||
           report_error(level->diagnostics, field->span,
                        "write this as a run prints it, as in `" OUTPUT_AT "L: 42`");
}

static bool gather_cases(Level *level)
{
    for (size_t i = 0; i < level->fields.count; i++) {
        const LevelField *field = &level->fields.items[i];
        if (field->key == KEY_CASE && !add_case(level, field, field + 1, 0))
            return false;
        if (field->key == KEY_EXPECT) {
            if (!check_expectation(level, i))
                return false;
            vector_last(&level->cases).output_count++;
        }
    }
    if (level->cases.count)
        return true;
    if (level->kind == LEVEL_ATTACK)
        return add_case_of_secret(level, "False") && add_case_of_secret(level, "True");
    return report_error(level->diagnostics, level_field(level, KEY_KIND, 0)->span,
                        "a level of this kind needs a `-- case:`, with what it should output");
}

static bool check_case(Level *level, Program *program, const LevelCase *each)
{
    const LevelField *inputs = each->inputs;
    Buffer name = buffer_new(level->arena.memory);
    bool ok = each->output_count ||
              report_error(level->diagnostics, inputs->span,
                           "this case has no `-- expect:`, so doing nothing would pass it");
    for (const char *rest = inputs->text; ok && *rest;) {
        const char *literal = take_setting(&rest, &name);
        ok = literal ? program_set_input(program, buffer_text(&name), literal)
                     : report_error(level->diagnostics, inputs->span,
                                    "a case is NAME=LITERAL, with `;` between several");
        if (!ok && literal && level_field(level, KEY_CASE, 0))
            note_field(level, inputs);
        else if (!ok && literal)
            report_note(level->diagnostics, "an attack with no `-- case:` needs a Bool `secret`");
    }
    buffer_free(&name);
    return ok;
}

static bool settle_program(Level *level, Program *program)
{
    size_t reported = level->diagnostics->list.count;
    Source *source =
        program_add_source(program, level->file.name, level->file.bytes, level->file.size);
    if (!source || !program_load(program, source, (Overrides){0}) ||
        !edits_fit_lattice(level->edits, program->lattice, level->diagnostics))
        return false;
    diagnostics_truncate(level->diagnostics, reported); /* a starter may well be warned about */
    const char *label = label_text(program->lattice, program->lattice->public_label);
    level->public_label = arena_copy(&level->arena, label, strlen(label));
    level->lattice =
        arena_copy(&level->arena, program->lattice_spec, strlen(program->lattice_spec));
    bool ok = level->public_label && level->lattice && gather_cases(level);
    for (size_t i = 0; ok && i < level->cases.count; i++)
        ok = check_case(level, program, &level->cases.items[i]);
    return ok && (level->kind != LEVEL_ATTACK || level->cases.count > 1 ||
                  report_error(level->diagnostics, level->cases.items[0].inputs->span,
                               "an attack needs a second case, or a constant would win"));
}

bool level_settle(Level *level)
{
    Program program = {0};
    bool ok = settle_kind(level) && settle_count(level, KEY_CELLS, &level->cells) &&
              settle_count(level, KEY_DEPTH, &level->depth) && settle_rules(level) &&
              program_start(&program, level->arena.memory, level->diagnostics, level->catalog) &&
              settle_program(level, &program);
    program_free(&program);
    return ok && !level->arena.memory->failure;
}

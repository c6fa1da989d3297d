/* Splits the head of a level into its fields. */
#include "base/characters.h"
#include "base/decode.h"
#include "teach/course/level.h"

static const char *const KEYS[KEY_COUNT] = {"level", "kind",  "task", "variant", "about", "rule",
                                            "cells", "depth", "case", "expect",  "hint",  "liofs"};

#define NO_BREAK_SPACE "\xC2\xA0"

static const char *past_blanks(const char *at)
{
    for (;;) {
        if (*at == ' ' || *at == '\t')
            at++;
        else if (strncmp(at, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) == 0)
            at += strlen(NO_BREAK_SPACE);
        else
            return at;
    }
}

static const char *next_line(const char *at)
{
    at += strcspn(at, "\n");
    return at + (*at == '\n');
}

/* Adds the rest of the line with no blanks at its end, and returns where that ends. */
static const char *add_rest_of_line(Buffer *text, const char *at)
{
    for (const char *word; *(word = past_blanks(at)) && *word != '\n'; at = word + 1) {
        for (; at < word; at += *at == ' ' || *at == '\t' ? 1 : strlen(NO_BREAK_SPACE))
            buffer_add_char(text, ' ');
        buffer_add_char(text, *word);
    }
    return at;
}

typedef struct {
    const char *text; /* NULL if the line is no comment */
    size_t word;      /* the length of a word before a colon, if the text starts so */
    LevelKey key;     /* KEY_COUNT if that word is no key */
    bool indented;
} Comment;

static Comment comment_at(const char *line)
{
    line = past_blanks(line);
    if (strncmp(line, "--", 2) != 0)
        return (Comment){.key = KEY_COUNT};
    Comment comment = {past_blanks(line + 2), 0, KEY_COUNT, false};
    comment.indented = comment.text > line + 2 + strlen(NO_BREAK_SPACE);
    while (is_name_start(comment.text[comment.word]))
        comment.word++;
    if (comment.text[comment.word] != ':')
        comment.word = 0;
    for (int key = 0; key < KEY_COUNT; key++)
        if (strlen(KEYS[key]) == comment.word && !strncmp(KEYS[key], comment.text, comment.word))
            comment.key = (LevelKey)key;
    return comment;
}

static Span span_of(const Level *level, const char *start, const char *end)
{
    const Source *source = level->source;
    return (Span){source, (uint32_t)(start - source->text), (uint32_t)(end - source->text)};
}

static bool refuse_key(const Level *level, Comment comment)
{
    Span span = span_of(level, comment.text, comment.text + comment.word);
    Excerpt word = span_excerpt(span);
    Suggestion suggestion = suggestion_for(word.text);
    for (int key = 0; key < KEY_COUNT; key++)
        suggestion_consider(&suggestion, KEYS[key]);
    report_error(level->diagnostics, span, "a level has no field `%s`", word.text);
    report_suggestion(level->diagnostics, &suggestion);
    report_help(level->diagnostics, "to continue the field above, indent the text after `--`");
    return false;
}

/* Returns the line after the field, or NULL. */
static const char *read_field(Level *level, Comment comment)
{
    Memory *memory = level->arena.memory;
    Buffer text = buffer_new(memory);
    const char *start = past_blanks(comment.text + comment.word + 1);
    LevelField field = {comment.key, NULL, span_of(level, start, add_rest_of_line(&text, start))};
    const char *line = next_line(start);
    for (; (comment = comment_at(line)).text && comment.key == KEY_COUNT &&
           (!comment.word || comment.indented);
         line = next_line(line)) {
        buffer_add(&text, text.length && *comment.text && *comment.text != '\n' ? " " : "");
        add_rest_of_line(&text, comment.text);
    }
    field.text = arena_copy(&level->arena, buffer_text(&text), text.length);
    buffer_free(&text);
    if (memory->failure || !vector_push(memory, &level->fields, field))
        return NULL;
    bool ok = (!comment.text || comment.key != KEY_COUNT || refuse_key(level, comment)) &&
              (*field.text || field.key == KEY_DIRECTIVE ||
               report_error(level->diagnostics, field.span, "this `%s` is empty", KEYS[field.key]));
    return ok ? line : NULL;
}

static const char *past_empty_lines(const char *line)
{
    while (*past_blanks(line) == '\n')
        line = next_line(line);
    return line;
}

/* A slip in a key, or a remark between the fields, would otherwise drop the rest in silence.
 * A `task` or a `hint` may well be the starter's own comment. */
static bool has_no_stray_field(const Level *level)
{
    for (const char *line = level->program;
         comment_at(line).text || strncmp(past_blanks(line), "{-#", 3) == 0;
         line = past_empty_lines(next_line(line))) {
        Comment comment = comment_at(line);
        if (comment.key == KEY_COUNT || comment.key == KEY_DIRECTIVE || comment.key == KEY_TASK ||
            comment.key == KEY_HINT)
            continue;
        report_error(level->diagnostics, span_of(level, comment.text, comment.text + comment.word),
                     "this field is cut off from the others");
        report_note_at(
            level->diagnostics,
            span_of(level, level->program, level->program + strcspn(level->program, "\n")),
            "this is no field, so the program starts here");
        return false;
    }
    return true;
}

static bool has_one(const Level *level, LevelKey key, bool needed)
{
    const LevelField *second = level_field(level, key, 1);
    if (second)
        return report_error(level->diagnostics, second->span, "a level has only one `%s`",
                            KEYS[key]);
    if (!needed || level_field(level, key, 0))
        return true;
    report_error(level->diagnostics, (Span){level->source, 0, 0},
                 "this is not a level: its opening comments have no `-- %s:`", KEYS[key]);
    report_help(level->diagnostics, "a level starts with `-- level:`, `-- kind:` and `-- task:`");
    return false;
}

bool level_read(Level *level)
{
    liofs_file file = level->file;
    level->source =
        source_decode(&level->arena, level->diagnostics, file.name, file.bytes, file.size);
    if (!level->source)
        return false;
    const char *line = past_empty_lines(level->source->text);
    while (comment_at(line).text && comment_at(line).key == KEY_COUNT)
        line = past_empty_lines(next_line(line));
    while (comment_at(line).key != KEY_COUNT) {
        line = read_field(level, comment_at(line));
        if (!line)
            return false;
        line = past_empty_lines(line);
    }
    level->program = line;
    return has_no_stray_field(level) && has_one(level, KEY_LEVEL, true) &&
           has_one(level, KEY_KIND, true) && has_one(level, KEY_TASK, true) &&
           has_one(level, KEY_ABOUT, false) && has_one(level, KEY_CELLS, false) &&
           has_one(level, KEY_DEPTH, false) && level_settle(level);
}

void level_free(Level *level)
{
    vector_free(level->arena.memory, &level->fields);
    vector_free(level->arena.memory, &level->cases);
    arena_free(&level->arena);
}

const LevelField *level_field(const Level *level, LevelKey key, size_t number)
{
    for (size_t i = 0; i < level->fields.count; i++)
        if (level->fields.items[i].key == key && number-- == 0)
            return &level->fields.items[i];
    return NULL;
}

const char *take_setting(const char **settings, Buffer *name)
{
    const char *start = past_blanks(*settings), *end = start;
    for (bool quoted = false; *end && (quoted || *end != ';'); end++) {
        if (*end == '\'' && end[1] && end[2] == '\'' && !quoted)
            end += 2;
        else if (*end == '\\' && end[1])
            end++;
        else if (*end == '"')
            quoted = !quoted;
    }
    *settings = past_blanks(end + (*end == ';'));
    size_t length = strcspn(start, " =");
    const char *equals = past_blanks(start + length);
    if (!length || equals >= end || *equals != '=')
        return NULL;
    buffer_add_bytes(buffer_clear(name), start, length);
    buffer_add_char(name, '\0');
    buffer_add_bytes(name, equals + 1, (size_t)(end - equals - 1));
    return name->memory->failure ? NULL : buffer_text(name) + length + 1;
}

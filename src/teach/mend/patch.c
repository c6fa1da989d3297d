/* A mend in the bytes of its file: lines that it leaves alone are copied, and the others take the
 * file's encoding and line ends. What comes out is decoded again, to be sure. */
#include "base/decode.h"
#include "base/unicode.h"
#include "base/vector.h"
#include "teach/mend/mend.h"

enum { CONTEXT_LINES = 3 };

typedef struct {
    const unsigned char *bytes;
    size_t size;
    Encoding encoding;
    size_t mark; /* the size of its byte order mark */
} File;

/* Offsets in the file, and in the mended file. */
typedef struct {
    Stretch old, new;
    bool differs;
} Row;

typedef VECTOR(Row) Rows;

static CodePoint unit_at(const File *file, size_t at)
{
    int size = file->encoding.unit;
    CodePoint unit = 0;
    for (int i = 0; i < size && at + (size_t)size <= file->size; i++)
        unit = unit << 8 | file->bytes[at + (size_t)(file->encoding.big_endian ? i : size - 1 - i)];
    return unit;
}

static File file_of(const void *bytes, size_t size)
{
    File file = {bytes, size, encoding_of(bytes, size), 0};
    if (file.encoding.unit > 1 && unit_at(&file, 0) == 0xFEFF)
        file.mark = (size_t)file.encoding.unit;
    else if (size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0)
        file.mark = 3;
    return file;
}

/* The line end at or after `at`. It is empty at the end of the file. */
static Stretch next_line_end(const File *file, uint32_t at)
{
    uint32_t unit = (uint32_t)file->encoding.unit;
    while (at < file->size && unit_at(file, at) != '\r' && unit_at(file, at) != '\n')
        at += unit;
    uint32_t end = at;
    while (unit_at(file, end) == '\r')
        end += unit;
    return (Stretch){at, unit_at(file, end) == '\n' ? end + unit : at + (end > at ? unit : 0)};
}

static void add_unit(Buffer *out, Encoding encoding, CodePoint unit)
{
    for (int i = 0; i < encoding.unit; i++)
        buffer_add_char(out, (char)(unit >> 8 * (encoding.big_endian ? encoding.unit - 1 - i : i)));
}

static bool is_utf8(const File *file)
{
    for (const char *at = (const char *)file->bytes, *end = at + file->size; at < end;)
        if (utf8_next(&at, end) == NOT_UTF8)
            return false;
    return true;
}

static void add_encoded(Buffer *out, Encoding encoding, bool as_utf8, const char *text,
                        Stretch line)
{
    const char *at = text + line.start, *end = at + strcspn(at, "\n");
    while (at < end) {
        CodePoint character = utf8_next(&at, end);
        if (encoding.unit == 1 && (as_utf8 || !windows_1252_byte(character))) {
            utf8_add(out, character);
        } else if (encoding.unit == 2 && character > 0xFFFF) {
            add_unit(out, encoding, 0xD800 + ((character - 0x10000) >> 10));
            add_unit(out, encoding, 0xDC00 + (character & 0x3FF));
        } else {
            add_unit(out, encoding, encoding.unit == 1 ? windows_1252_byte(character) : character);
        }
    }
}

static void add_stretch(Buffer *out, const void *bytes, Stretch stretch)
{
    buffer_add_bytes(out, (const char *)bytes + stretch.start, stretch.end - stretch.start);
}

static bool decodes_to(const Buffer *bytes, const Draft *draft)
{
    Buffer text = buffer_new(bytes->memory);
    bool same = !decode_text(bytes->bytes, bytes->length, &text) &&
                strcmp(buffer_text(&text), draft->text) == 0;
    buffer_free(&text);
    return same;
}

static const char *encode(Buffer *out, Rows *rows, const File *file, const Source *original,
                          const Draft *draft)
{
    if (!buffer_grow(out, file->size))
        return NULL;
    bool as_utf8 = is_utf8(file);
    uint32_t at = (uint32_t)file->mark;
    Stretch ending = next_line_end(file, at); /* for an added line, that of the one before */
    buffer_add_bytes(out, file->bytes, file->mark);
    for (LinePair pair = {0}; next_line_pair(&pair, original, draft);) {
        ending = pair.has_old ? next_line_end(file, at) : ending;
        Row row = {{at, pair.has_old ? ending.end : at}, {(uint32_t)out->length, 0}, pair.differs};
        if (row.old.end > file->size)
            break;
        if (!pair.differs) {
            add_stretch(out, file->bytes, row.old);
        } else if (pair.has_new) {
            add_encoded(out, file->encoding, as_utf8, draft->text, pair.new);
            add_stretch(out, file->bytes, ending);
        }
        at = row.old.end;
        row.new.end = (uint32_t)out->length;
        if (!rows->count)
            row.old.start = row.new.start = 0;
        (void)vector_push(out->memory, rows, row);
    }
    add_stretch(out, file->bytes, (Stretch){at, (uint32_t)file->size});
    return decodes_to(out, draft) ? NULL : "the mend cannot be written in this file's encoding";
}

const char *add_mended_file(Buffer *out, const Source *original, const Draft *draft,
                            const void *bytes, size_t size)
{
    File file = file_of(bytes, size);
    Rows rows = {0};
    const char *problem = encode(out, &rows, &file, original, draft);
    vector_free(out->memory, &rows);
    return problem;
}

/* --- Unified diffs --- */

static void add_patch_line(Buffer *out, char sign, const void *bytes, Stretch line)
{
    if (line.start == line.end)
        return;
    buffer_add_char(out, sign);
    add_stretch(out, bytes, line);
    if (((const char *)bytes)[line.end - 1] != '\n')
        buffer_add(out, "\n\\ No newline at end of file\n");
}

static void add_hunk(Buffer *out, const Row *rows, Stretch hunk, const void *old, const void *new)
{
    unsigned before[2] = {0}, inside[2] = {0};
    for (size_t i = 0; i < hunk.end; i++) {
        unsigned *counts = i < hunk.start ? before : inside;
        counts[0] += rows[i].old.start < rows[i].old.end;
        counts[1] += rows[i].new.start < rows[i].new.end;
    }
    buffer_format(out, "@@ -%u,%u +%u,%u @@\n", before[0] + 1, inside[0], before[1] + 1, inside[1]);
    for (size_t i = hunk.start, end; i < hunk.end; i = end) {
        for (end = i + 1; rows[i].differs && end < hunk.end && rows[end].differs;)
            end++;
        for (size_t j = i; j < end; j++)
            add_patch_line(out, rows[i].differs ? '-' : ' ', old, rows[j].old);
        for (size_t j = i; j < end && rows[i].differs; j++)
            add_patch_line(out, '+', new, rows[j].new);
    }
}

/* In quotes, as `patch` reads them, if it has a blank or worse. */
static void add_file_name(Buffer *out, const char *sign, const char *name)
{
    bool is_plain = true;
    for (const char *at = name; *at; at++)
        is_plain &= (unsigned char)*at > ' ' && *at != '"';
    buffer_format(out, "%s %s", sign, is_plain ? name : "\"");
    for (const char *at = name; !is_plain && *at; at++)
        if ((unsigned char)*at < ' ' || *at == '"' || *at == '\\')
            buffer_format(out, "\\%03o", (unsigned)*at);
        else
            buffer_add_char(out, *at);
    buffer_add(out, is_plain ? "\n" : "\"\n");
}

static void add_hunks(Buffer *out, const Rows *rows, const void *old, const void *new)
{
    for (uint32_t i = 0; i < rows->count; i++) {
        if (!rows->items[i].differs)
            continue;
        uint32_t first = i;
        for (uint32_t next = i + 1; next < rows->count && next <= i + 2 * CONTEXT_LINES + 1; next++)
            i = rows->items[next].differs ? next : i;
        Stretch hunk = {first > CONTEXT_LINES ? first - CONTEXT_LINES : 0,
                        i + CONTEXT_LINES < rows->count ? i + CONTEXT_LINES + 1
                                                        : (uint32_t)rows->count};
        add_hunk(out, rows->items, hunk, old, new);
    }
}

static bool has_bare_return(const File *file)
{
    for (size_t at = 0; at < file->size; at++)
        if (file->bytes[at] == '\r' && unit_at(file, at + 1) != '\r' &&
            unit_at(file, at + 1) != '\n')
            return true;
    return false;
}

const char *add_patch(Buffer *out, const Source *original, const Draft *draft, const void *bytes,
                      size_t size)
{
    File file = file_of(bytes, size);
    if (!draft_distance(original, draft))
        return NULL;
    if (file.encoding.unit > 1)
        return "`patch` cannot read UTF-16 or UTF-32, which this file is in; use --write";
    if (has_bare_return(&file))
        return "`patch` cannot read lines that end in a carriage return alone; use --write";
    Buffer mended = buffer_new(out->memory);
    Rows rows = {0};
    const char *problem = encode(&mended, &rows, &file, original, draft);
    if (!problem && !out->memory->failure) {
        add_file_name(out, "---", original->name);
        add_file_name(out, "+++", original->name);
        add_hunks(out, &rows, bytes, mended.bytes);
    }
    vector_free(out->memory, &rows);
    buffer_free(&mended);
    return problem;
}

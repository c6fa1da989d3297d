#include "teach/mend/editor.h"

#include "base/unicode.h"

const char *edit_text(Editor *editor, const char *format, ...)
{
    Buffer text = buffer_new(editor->survey.arena.memory);
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    const char *kept = arena_copy(&editor->survey.arena, buffer_text(&text), text.length);
    buffer_free(&text);
    return kept ? kept : "";
}

const char *edit_label(Editor *editor, Label label)
{
    Program *program = editor->survey.program;
    const char *text = unmistakable_label(&program->symbols, &editor->survey.arena,
                                          label_text(program->lattice, label));
    return text ? text : "";
}

const char *edit_standard(Editor *editor, const Spot *spot, const char *name)
{
    Program *program = editor->survey.program;
    const Symbol *symbol = program->statements ? NULL : symbol_named(&program->symbols, name);
    bool is_taken = symbol && symbol->binder != symbol->standard;
    for (const Visible *visible = spot->visible; visible; visible = visible->outer)
        is_taken |= visible->binder->name == symbol;
    return is_taken ? edit_text(editor, QUALIFIER "%s", name) : name;
}

/* --- Lines --- */

static const Token *token_at(const Editor *editor, uint32_t offset)
{
    return &editor->survey.tokens.items[token_from(&editor->survey, offset)];
}

static uint32_t start_of_line(const Editor *editor, uint32_t offset)
{
    while (offset && editor->survey.text[offset - 1] != '\n')
        offset--;
    return offset;
}

static bool starts_line(const Editor *editor, uint32_t offset)
{
    uint32_t start = start_of_line(editor, offset);
    return skip_blanks(editor->survey.text + start) >= editor->survey.text + offset;
}

bool ends_line(const Editor *editor, uint32_t offset)
{
    const Token *next = token_at(editor, offset);
    return next->kind == TOKEN_END || next->starts_line;
}

bool is_one_line(const Editor *editor, Stretch stretch)
{
    return !memchr(editor->survey.text + stretch.start, '\n', stretch.end - stretch.start);
}

bool has_braces(const Editor *editor, const Syntax *block)
{
    if (editor->survey.program->statements)
        return false; /* there, a line end is as good as `;` */
    const Token *token = token_at(editor, block->span.start);
    while (token->kind == TOKEN_OPEN_PAREN)
        token++;
    return token[1].kind == TOKEN_OPEN_BRACE;
}

/* --- Splices --- */

/* They are kept in order; of two at one place, the earlier comes first. */
static void add_splice(Editor *editor, Splice splice)
{
    if (!vector_push(editor->survey.arena.memory, &editor->splices, splice))
        return;
    Splice *at = &vector_last(&editor->splices);
    for (; at > editor->splices.items && at[-1].at > splice.at; at--)
        *at = at[-1];
    *at = splice;
}

static size_t width_of(const char *text, size_t length)
{
    size_t width = 0;
    for (size_t i = 0; i < length; i++)
        width += (text[i] & 0xC0) != 0x80;
    return width;
}

static const char *spaces(Editor *editor, size_t count)
{
    return edit_text(editor, "%*s", (int)count, "");
}

static bool opens_layout(const Token *token)
{
    TokenKind kind = token->kind;
    return (kind == TOKEN_DO || kind == TOKEN_LET || kind == TOKEN_WHERE || kind == TOKEN_OF) &&
           token[1].kind != TOKEN_OPEN_BRACE && !token[1].starts_line;
}

/* If a layout block starts later on the line of `offset`, its other lines must keep up with it. */
static void move_hanging_lines(Editor *editor, uint32_t offset, size_t shift)
{
    const Token *token = token_at(editor, offset), *first = token;
    uint32_t column = 0;
    for (; token->kind != TOKEN_END && (!token->starts_line || token == first); token++)
        if (!column && opens_layout(token))
            column = token[1].column;
    if (!is_one_line(editor, (Stretch){offset, first->span.start}))
        return;
    for (; column && token->kind != TOKEN_END; token++) {
        if (token->starts_line && token->column < column)
            return;
        if (token->starts_line)
            add_splice(editor, (Splice){token->span.start, 0, spaces(editor, shift)});
    }
}

void edit_replace(Editor *editor, Stretch old, const char *text)
{
    size_t had = width_of(editor->survey.text + old.start, old.end - old.start),
           has = width_of(text, strlen(text)), before = editor->splices.count;
    if (!editor->survey.program->statements && has != had)
        move_hanging_lines(editor, old.end, has > had ? has - had : 0);
    if (has < had && editor->splices.count > before)
        text = edit_text(editor, "%s%s", text, spaces(editor, had - has));
    add_splice(editor, (Splice){old.start, old.end - old.start, text});
}

void edit_insert(Editor *editor, uint32_t at, const char *text)
{
    edit_replace(editor, (Stretch){at, at}, text);
}

void edit_hang(Editor *editor, const Syntax *block, Stretch stretch, const char *text)
{
    const Token *token = token_at(editor, stretch.start);
    uint32_t column =
        token_at(editor, statement_stretch(&editor->survey, block->parts[0]).start)->column;
    size_t shift = width_of(text, strlen(text)),
           inset = token->column > column ? token->column - column : 0; /* after a `;` */
    add_splice(editor, (Splice){stretch.start, 0, text});
    for (token++; token->span.start < stretch.end; token++) {
        if (!token->starts_line)
            continue;
        if (token->column == column) {
            shift += inset;
            inset = 0;
        }
        add_splice(editor, (Splice){token->span.start, 0, spaces(editor, shift)});
    }
}

/* A comment just above a statement stays with it. */
static uint32_t above_comments(const Editor *editor, uint32_t offset)
{
    const char *text = editor->survey.text;
    size_t index = token_from(&editor->survey, offset);
    uint32_t gap = index ? editor->survey.tokens.items[index - 1].span.end : offset,
             line = start_of_line(editor, offset);
    for (uint32_t at = gap; at < line; at++)
        if (text[at] == '{')
            return line;
    while (line > gap) {
        uint32_t above = start_of_line(editor, line - 1);
        if (above <= gap || strncmp(text + above + strspn(text + above, " \t"), "--", 2) != 0)
            break;
        line = above;
    }
    return line;
}

void edit_add_statement(Editor *editor, const Syntax *block, size_t index, const char *statement)
{
    uint32_t at = statement_stretch(&editor->survey, block->parts[index]).start,
             line = start_of_line(editor, at);
    if (starts_line(editor, at))
        add_splice(editor, (Splice){above_comments(editor, at), 0,
                                    edit_text(editor, "%.*s%s%s\n", (int)(at - line),
                                              editor->survey.text + line, statement,
                                              has_braces(editor, block) ? ";" : "")});
    else
        edit_insert(editor, at, edit_text(editor, "%s; ", statement));
}

void edit_remove_statement(Editor *editor, const Syntax *block, size_t index)
{
    Stretch old = statement_stretch(&editor->survey, block->parts[index]);
    uint32_t line = start_of_line(editor, old.start);
    if (starts_line(editor, old.start) && editor->survey.text[old.end] == '\n' &&
        index + 1 < block->count)
        add_splice(editor, (Splice){line, old.end + 1 - line, ""});
    else
        edit_replace(editor, old, editor->survey.program->statements ? "skip" : "return ()");
}

static bool splices_overlap(const Editor *editor)
{
    const Splice *splices = editor->splices.items;
    for (size_t i = 1; i < editor->splices.count; i++)
        if (splices[i - 1].at + splices[i - 1].removed > splices[i].at)
            return true;
    return false;
}

void edit_offer(Editor *editor)
{
    editor->has_enough |= editor->survey.arena.memory->failure != MEMORY_OK;
    if (!editor->has_enough && !splices_overlap(editor))
        editor->has_enough =
            !editor->offer(editor->context, editor->splices.items, editor->splices.count);
    editor->splices.count = 0;
}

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

static uint32_t after_line(const Editor *editor, uint32_t offset)
{
    offset += (uint32_t)strcspn(editor->survey.text + offset, "\n");
    return offset + (editor->survey.text[offset] == '\n');
}

/* The first that is no blank, or else the line's end. */
static uint32_t next_in_line(const Editor *editor, uint32_t offset)
{
    const char *at = editor->survey.text + offset;
    size_t blanks = (size_t)(skip_blanks(at) - at), length = strcspn(at, "\n");
    return offset + (uint32_t)(blanks < length ? blanks : length);
}

static bool has_at(const Editor *editor, uint32_t offset, const char *text)
{
    return strncmp(editor->survey.text + offset, text, strlen(text)) == 0;
}

static bool starts_line(const Editor *editor, uint32_t offset)
{
    return next_in_line(editor, start_of_line(editor, offset)) >= offset;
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

/* The line that `token` starts, and the comments above it, except those at the margin. */
static void indent_line(Editor *editor, const Token *token, size_t shift)
{
    uint32_t own = start_of_line(editor, token->span.start);
    for (uint32_t line = after_line(editor, token[-1].span.end); line < own;
         line = after_line(editor, line)) {
        uint32_t comment = next_in_line(editor, line);
        if (comment > line && !has_at(editor, comment, "\n"))
            add_splice(editor, (Splice){comment, 0, spaces(editor, shift)});
    }
    add_splice(editor, (Splice){token->span.start, 0, spaces(editor, shift)});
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
            indent_line(editor, token, shift);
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
        indent_line(editor, token, shift);
    }
}

/* How many block comments are open at the end of the line, if `depth` are at `at`. */
static unsigned depth_after(const Editor *editor, uint32_t at, unsigned depth)
{
    for (uint32_t end = after_line(editor, at); at < end && (depth || !has_at(editor, at, "--"));) {
        bool opens = has_at(editor, at, "{-"), closes = depth && has_at(editor, at, "-}");
        depth = depth + opens - closes;
        at += opens || closes ? 2 : 1;
    }
    return depth;
}

/* The comments just above a statement stay with it. A blank line or a pragma ends them. */
static uint32_t above_comments(const Editor *editor, uint32_t offset)
{
    size_t index = token_from(&editor->survey, offset);
    uint32_t gap = index ? editor->survey.tokens.items[index - 1].span.end : offset,
             own = start_of_line(editor, offset), first = own;
    unsigned depth = depth_after(editor, gap, 0);
    for (uint32_t line = after_line(editor, gap); line < own; line = after_line(editor, line)) {
        uint32_t start = next_in_line(editor, line);
        if (!depth && (has_at(editor, start, "\n") || has_at(editor, start, "{-#")))
            first = own;
        else if (!depth && first == own)
            first = line;
        depth = depth_after(editor, line, depth);
    }
    return first;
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

/* It is on lines of its own, but for a `--` comment, and its block can do without it. */
static bool stands_alone(const Editor *editor, const Spot *spot)
{
    Stretch old = statement_stretch(&editor->survey, spot->node);
    uint32_t rest = next_in_line(editor, old.end);
    return starts_line(editor, old.start) && spot->index + 1 < spot->parent->count &&
           (has_at(editor, rest, "\n") || has_at(editor, rest, "--"));
}

void edit_remove_statement(Editor *editor, const Spot *spot)
{
    Stretch old = statement_stretch(&editor->survey, spot->node);
    uint32_t line = start_of_line(editor, old.start), rest = next_in_line(editor, old.end);
    if (!stands_alone(editor, spot))
        edit_replace(editor, old, editor->survey.program->statements ? "skip" : "return ()");
    else if (has_at(editor, rest, "--"))
        add_splice(editor, (Splice){old.start, rest - old.start, ""});
    else
        add_splice(editor, (Splice){line, rest + 1 - line, ""});
}

bool edit_move_lines(Editor *editor, const Spot *from, const Spot *to)
{
    const char *text = editor->survey.text;
    Stretch old = statement_stretch(&editor->survey, from->node);
    uint32_t at = statement_stretch(&editor->survey, to->node).start;
    if (to->kind != SPOT_STATEMENT || !stands_alone(editor, from) || !starts_line(editor, at) ||
        has_braces(editor, to->parent))
        return false;
    Stretch lines = {above_comments(editor, old.start), after_line(editor, old.end)};
    uint32_t old_margin = start_of_line(editor, old.start), margin = start_of_line(editor, at),
             place = above_comments(editor, at);
    for (uint32_t line = lines.start; line < lines.end; line = after_line(editor, line)) {
        bool is_indented = strncmp(text + line, text + old_margin, old.start - old_margin) == 0;
        uint32_t start = is_indented ? line + old.start - old_margin : line;
        add_splice(editor,
                   (Splice){place, 0,
                            edit_text(editor, "%.*s%.*s", is_indented ? (int)(at - margin) : 0,
                                      text + margin, (int)(after_line(editor, line) - start),
                                      text + start)});
    }
    add_splice(editor, (Splice){lines.start, lines.end - lines.start, ""});
    return true;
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

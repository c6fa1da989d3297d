#include "core/secrets.h"

#define BLANKS " \t\n"

/* The parentheses of `(-1)` would tell its sign, so they are hidden with it. */
static Stretch with_parentheses(Span value)
{
    const char *text = value.source->text;
    for (Stretch whole = {value.start, value.end};;) {
        uint32_t start = whole.start, end = whole.end + (uint32_t)strspn(text + whole.end, BLANKS);
        while (start && strchr(BLANKS, text[start - 1]))
            start--;
        if (!start || text[start - 1] != '(' || text[end] != ')')
            return whole;
        whole = (Stretch){start - 1, end + 1};
    }
}

/* A hidden value counts as one line, since how many it takes would tell its size. */
static void number_visible_lines(Source *source)
{
    size_t next = 0;
    source->line_count = 1;
    for (uint32_t at = 0; at < source->length; at++) {
        while (next < source->hidden_count && source->hidden[next].end <= at)
            next++;
        bool hidden = next < source->hidden_count && source->hidden[next].start <= at;
        if (source->text[at] == '\n' && !hidden)
            source->line_starts[source->line_count++] = at + 1;
    }
}

bool program_hide_inputs(Program *program, Label observer)
{
    Source *source = program->task ? program->task : program->source;
    Stretch *hidden = arena_allocate(&program->arena, program->inputs.count * sizeof *hidden);
    source->hidden = hidden;
    source->hidden_count = 0;
    for (size_t i = 0; hidden && i < program->inputs.count; i++) {
        const Input *input = &program->inputs.items[i];
        if (!label_flows(program->lattice, input->label, observer))
            hidden[source->hidden_count++] =
                with_parentheses(input->binder->definition->parts[1]->span);
    }
    number_visible_lines(source);
    return hidden != NULL;
}

/* --- Before a program has loaded. It may not even lex, so this reads characters. --- */

/* Moves past `word`, or any word if that is NULL, and the blanks that must follow it. */
static bool skip_word(const char **at, const char *word)
{
    size_t length = word ? strlen(word) : strcspn(*at, BLANKS);
    if (word && strncmp(*at, word, length) != 0)
        return false;
    size_t blanks = strspn(*at + length, BLANKS);
    *at += length + blanks;
    return blanks > 0;
}

/* Moves past `input NAME at LABEL =`, or as much of that as is there. */
static bool skip_heading(const char **at)
{
    if (!skip_word(at, "input") || !skip_word(at, NULL) || !skip_word(at, "at") || **at == '=')
        return false;
    *at += **at == '@' ? strcspn(*at, "]\n") : 0;
    *at += strcspn(*at, "=");
    if (!**at)
        return false;
    *at += 1 + strspn(*at + 1, BLANKS);
    return true;
}

/* Past the comment, string or character that starts here, or else past one byte. */
static const char *skip_piece(const char *at)
{
    if (strncmp(at, "--", 2) == 0)
        return at + strcspn(at, "\n");
    if (strncmp(at, "{-", 2) == 0) {
        for (size_t depth = 0; *at; at++) {
            bool opens = strncmp(at, "{-", 2) == 0, closes = strncmp(at, "-}", 2) == 0;
            at += opens || closes;
            depth = depth + opens - closes;
            if (!depth)
                return at + 1;
        }
        return at;
    }
    if (*at == '\'') {
        size_t inside = at[1] == '\\' && at[2] ? 2 : at[1] != '\0';
        return at[1 + inside] == '\'' ? at + inside + 2 : at + 1;
    }
    if (*at != '"')
        return at + 1;
    for (at++; *at && *at != '"' && *at != '\n'; at++) {
        size_t gap = *at == '\\' ? strspn(at + 1, BLANKS) : 0;
        if (*at == '\\' && at[1 + gap] && (!gap || at[1 + gap] == '\\'))
            at += 1 + gap;
    }
    return at + (*at == '"');
}

static size_t indentation(const char *line)
{
    uint32_t column = 1;
    for (; *line == ' ' || *line == '\t'; line++)
        column = column_after(column, *line);
    return column;
}

/* Whether a value goes on in `line`. Beside what the layout rule says, so does a line that starts
 * as no declaration can, or that is inside brackets and defines nothing. */
static bool continues_value(const char *line, size_t margin, bool in_brackets)
{
    const char *start = line + strspn(line, " \t");
    if (indentation(line) > margin || strchr(",])}\"'0123456789", *start))
        return true;
    for (; in_brackets && *start && !strchr("{\n", *start); start = skip_piece(start))
        if (*start == '=')
            return false;
    return in_brackets;
}

/* A value ends with its last line, or at a semicolon outside quotes and brackets. */
static const char *end_of_value(const char *at, size_t margin, bool spans_lines)
{
    const char *end = at;
    bool new_line = false;
    for (size_t depth = 0; *at && (depth || *at != ';');) {
        const char *next = skip_piece(at), *line = at;
        bool is_comment = (*at == '-' || *at == '{') && next > at + 1;
        if (*at == '\n' && !spans_lines)
            break;
        new_line |= *at == '\n';
        if (new_line && !is_comment && !strchr(BLANKS, *at)) {
            while (line[-1] != '\n')
                line--;
            if (!continues_value(line, margin, depth > 0))
                break;
            new_line = false;
        }
        if (!is_comment && strchr("([{", *at))
            depth++;
        else if (depth && strchr(")]}", *at))
            depth--;
        at = next;
        end = new_line ? end : at;
    }
    return end;
}

/* The indentation of the line that holds `at`, if nothing comes before it there. */
static size_t margin_at(const char *text, const char *at)
{
    while (at > text && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    return at == text || at[-1] == '\n' ? indentation(at) : 1;
}

bool hide_likely_inputs(Program *program, Source *source, bool values_span_lines)
{
    VECTOR(Stretch) found = {0};
    for (const char *at = source->text; (at = strstr(at, "input"));) {
        const char *value = at;
        size_t margin = margin_at(source->text, at);
        at += strlen("input");
        if (!skip_heading(&value)) {
            at = *value ? at : value;
            continue;
        }
        at = end_of_value(value, margin, values_span_lines);
        Stretch stretch = {(uint32_t)(value - source->text), (uint32_t)(at - source->text)};
        if (at > value)
            (void)vector_push(program->memory, &found, stretch);
    }
    source->hidden = arena_copy(&program->arena, found.items, found.count * sizeof(Stretch));
    source->hidden_count = source->hidden ? found.count : 0;
    number_visible_lines(source);
    vector_free(program->memory, &found);
    return !program->memory->failure;
}

/* --- Printing a program --- */

static Syntax *shown_input(const Program *program, Arena *arena, Syntax *input)
{
    if (!span_is_hidden(input->parts[1]->span))
        return input;
    Syntax *mark = syntax_spelt(syntax_new(arena, SYNTAX_VERBATIM, (Span){0}, NULL, 0),
                                program->diagnostics->style.ascii ? "<hidden>" : ERASED);
    Syntax *shown = syntax_new(arena, SYNTAX_INPUT, input->span, PARTS(input->parts[0], mark));
    if (shown) {
        shown->name = input->name;
        shown->binder = input->binder;
    }
    return shown;
}

/* A value that was set, such as `[]`, may say less about its type than the declared one did. */
static Syntax *signature_to_add(Arena *arena, const Input *input)
{
    if (!input->was_set || input->binder->signature || input->value->kind == SYNTAX_LITERAL ||
        span_is_hidden(input->value->span))
        return NULL;
    Buffer text = buffer_new(arena->memory);
    type_show_scheme(&text, input->binder->type);
    const char *spelling = arena_copy(arena, buffer_text(&text), text.length);
    buffer_free(&text);
    Syntax *type = syntax_spelt(syntax_new(arena, SYNTAX_VERBATIM, (Span){0}, NULL, 0), spelling),
           *signature = syntax_new(arena, SYNTAX_SIGNATURE, (Span){0}, PARTS(type));
    if (signature)
        signature->name = input->binder->name;
    return signature;
}

const Syntax *shown_declarations(const Program *program, Arena *arena)
{
    const Syntax *block = program->declarations;
    const Input *input = program->inputs.items;
    SyntaxList items = {0};
    for (size_t i = 0; i < block->count; i++) {
        Syntax *item = block->parts[i];
        if (item->kind == SYNTAX_INPUT) {
            Syntax *signature = signature_to_add(arena, input++);
            if (signature)
                (void)vector_push(arena->memory, &items, signature);
            item = shown_input(program, arena, item);
        }
        (void)vector_push(arena->memory, &items, item);
    }
    const Syntax *shown = syntax_new(arena, block->kind, block->span, items.items, items.count);
    vector_free(arena->memory, &items);
    return arena->memory->failure ? NULL : shown;
}

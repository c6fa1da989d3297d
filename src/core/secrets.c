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

bool program_hide_inputs(Program *program, Label observer)
{
    Source *source = program->source;
    Stretch *hidden = arena_allocate(&program->arena, program->inputs.count * sizeof *hidden);
    source->hidden = hidden;
    source->hidden_count = 0;
    for (size_t i = 0; hidden && i < program->inputs.count; i++) {
        const Input *input = &program->inputs.items[i];
        if (!label_flows(program->lattice, input->label, observer))
            hidden[source->hidden_count++] =
                with_parentheses(input->binder->definition->parts[1]->span);
    }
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

/* A value ends with its line, or at a semicolon outside quotes. */
static const char *end_of_value(const char *at)
{
    for (bool quoted = false; *at && *at != '\n' && (quoted || *at != ';'); at++) {
        if (*at == '"')
            quoted = !quoted;
        else if (*at == '\\' && (at[1] == '"' || at[1] == '\\'))
            at++;
    }
    return at;
}

bool hide_likely_inputs(Program *program, Source *source)
{
    VECTOR(Stretch) found = {0};
    for (const char *at = source->text; (at = strstr(at, "input"));) {
        const char *value = at;
        at += strlen("input");
        if (!skip_heading(&value)) {
            at = *value ? at : value;
            continue;
        }
        at = end_of_value(value);
        Stretch stretch = {(uint32_t)(value - source->text), (uint32_t)(at - source->text)};
        if (at > value)
            (void)vector_push(program->memory, &found, stretch);
    }
    source->hidden = arena_copy(&program->arena, found.items, found.count * sizeof(Stretch));
    source->hidden_count = source->hidden ? found.count : 0;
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

const Syntax *shown_declarations(const Program *program, Arena *arena)
{
    const Syntax *block = program->declarations;
    Syntax *shown = syntax_new(arena, block->kind, block->span, block->parts, block->count);
    for (size_t i = 0; shown && i < shown->count; i++)
        if (shown->parts[i]->kind == SYNTAX_INPUT)
            shown->parts[i] = shown_input(program, arena, shown->parts[i]);
    return arena->memory->failure ? NULL : shown;
}

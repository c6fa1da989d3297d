#include "base/terminal.h"

#include "base/unicode.h"
#include "base/vector.h"

enum { OPEN_MARKER = 0x27E6, CLOSE_MARKER = 0x27E7, FLOWS_TO = 0x2291 };

static const struct {
    CodePoint symbol;
    const char *spelling;
} ASCII_SPELLINGS[] = {
    {OPEN_MARKER, "[|"}, {CLOSE_MARKER, "|]"},  {0x2026, "..."},   {0x2022, "<hidden>"},
    {0x2193, "down "},   {0x2192, "->"},        {0x2190, "<-"},    {0x21A6, "|->"},
    {FLOWS_TO, "<="},    {0x22E2, "!<="},       {0x2294, "`lub`"}, {0x2293, "`glb`"},
    {0x2208, "in"},      {0x2209, "not in"},    {0x03BB, "\\"},    {0x2261, "=="},
    {0x00AC, "not "},    {0x21D1, "undefined"}, {0x2502, "|"},     {0x250C, "/"},
    {0x2514, "\\"},      {0x2500, "-"},         {0x00A0, " "},
};

static const char *const COLOR_CODES[] = {
    [COLOR_NONE] = "\033[0m",     [COLOR_STRONG] = "\033[1m",     [COLOR_FAINT] = "\033[2m",
    [COLOR_ERROR] = "\033[1;31m", [COLOR_WARNING] = "\033[1;35m", [COLOR_NOTE] = "\033[1;36m",
    [COLOR_GOOD] = "\033[1;32m",  [COLOR_REDEX] = "\033[1;34m",
};

typedef struct {
    Buffer *out;
    Style style;
    bool keeps_line_ends, marked;
    bool quoted; /* inside a string, where a symbol is the user's and must not be respelled */
} Filter;

void terminal_set_color(Buffer *out, Style style, Color color)
{
    if (style.color)
        buffer_add(out, COLOR_CODES[color]);
}

static const char *ascii_spelling(CodePoint character)
{
    for (size_t i = 0; i < COUNT_OF(ASCII_SPELLINGS); i++)
        if (ASCII_SPELLINGS[i].symbol == character)
            return ASCII_SPELLINGS[i].spelling;
    return NULL;
}

static bool needs_escape(const Filter *filter, CodePoint character)
{
    if (character == '\n')
        return !filter->keeps_line_ends;
    if (filter->marked && filter->quoted &&
        (character == OPEN_MARKER || character == CLOSE_MARKER ||
         (character == '|' && filter->style.ascii)))
        return true;
    if (filter->style.ascii && character > 0x7F)
        return filter->quoted || !ascii_spelling(character);
    return unicode_is_control(character);
}

static void add_character(Filter *filter, const char **at, const char *end)
{
    const char *start = *at;
    CodePoint character = utf8_next(at, end);
    if (character == NOT_UTF8) {
        buffer_format(filter->out, "\\x%02x", (unsigned char)*start);
        return;
    }
    if (needs_escape(filter, character)) {
        buffer_format(filter->out, "\\u{%x}", (unsigned)character);
        return;
    }
    if (filter->marked && character == OPEN_MARKER)
        terminal_set_color(filter->out, filter->style, COLOR_REDEX);
    if (filter->style.ascii && filter->marked && character == FLOWS_TO)
        buffer_add(filter->out, "`canFlowTo`"); /* in a term, `<=` is another operator */
    else if (filter->style.ascii && character > 0x7F)
        buffer_add(filter->out, ascii_spelling(character));
    else
        buffer_add_bytes(filter->out, start, (size_t)(*at - start));
    if (filter->marked && character == CLOSE_MARKER)
        terminal_set_color(filter->out, filter->style, COLOR_NONE);
    if (character == '\\' && filter->quoted && (**at == '"' || **at == '\\'))
        buffer_add_char(filter->out, *(*at)++);
    if (character == '"' || character == '\n')
        filter->quoted = character == '"' && !filter->quoted;
}

static bool is_ordinary(char byte)
{
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\' && byte != '|';
}

static void add_filtered(Filter filter, const char *text)
{
    const char *end = text + strlen(text);
    while (text < end) {
        const char *start = text;
        while (is_ordinary(*text))
            text++;
        buffer_add_bytes(filter.out, start, (size_t)(text - start));
        if (text < end)
            add_character(&filter, &text, end);
    }
}

void terminal_add(Buffer *out, Style style, const char *text)
{
    add_filtered((Filter){.out = out, .style = style, .keeps_line_ends = true}, text);
}

void terminal_add_inline(Buffer *out, Style style, const char *text)
{
    add_filtered((Filter){.out = out, .style = style}, text);
}

void terminal_add_marked(Buffer *out, Style style, const char *text)
{
    add_filtered((Filter){.out = out, .style = style, .marked = true}, text);
}

void terminal_add_colored(Buffer *out, Style style, Color color, const char *text)
{
    terminal_set_color(out, style, color);
    terminal_add_inline(out, style, text);
    terminal_set_color(out, style, COLOR_NONE);
}

/* A trace as a LaTeX document. It needs only packages that come with LaTeX itself. */
#include "base/unicode.h"
#include "report/writers.h"

enum { MOST_BARS = 6, MOST_CHECKS = 8, MOST_CHANGES = 8, LONGEST_WORD = 24 };
/* TeX holds a line of input, and then a whole row, in buffers of a fixed size. So each text is cut
 * to LONGEST_TEXT characters as typeset, and its source is broken into lines. */
enum { LONGEST_TEXT = 2000, LONGEST_LINE = 2000, ESCAPE_WIDTH = 10 };

#define DOTS "\\ensuremath{\\ldots}"

static const char PREAMBLE[] =
    "% For slides, copy the two packages, the two commands and the rows that you want.\n"
    "\\documentclass{article}\n"
    "\\usepackage[margin=2cm]{geometry}\n"
    "\\usepackage{amssymb,longtable}\n"
    "\\newcommand{\\redex}[1]{\\ensuremath{\\lbrack\\!\\lbrack}#1\\ensuremath{\\rbrack\\!\\rbrack}}"
    "\n"
    "% number, rule, term and result, premises and changes\n"
    "\\newcommand{\\lioStep}[4]{#1 & \\textsf{#2} & \\raggedright\\ttfamily #3 &\n"
    "  \\raggedright\\ttfamily #4 \\tabularnewline\\hline}\n"
    "\\begin{document}\n"
    "\\footnotesize\\renewcommand{\\arraystretch}{1.25}\n"
    "\\begin{longtable}{p{0.04\\linewidth}p{0.16\\linewidth}p{0.43\\linewidth}p{0.26\\linewidth}}\n"
    "\\hline Step & Rule & Term & Premises and changes \\\\\\hline\\endhead\n";

static const struct {
    CodePoint character;
    const char *math;
} SYMBOLS[] = {
    {0x2291, "\\sqsubseteq"}, {0x22E2, "\\not\\sqsubseteq"},
    {0x2294, "\\sqcup"},      {0x2293, "\\sqcap"},
    {0x2192, "\\to"},         {0x2190, "\\gets"},
    {0x21A6, "\\mapsto"},     {0x2208, "\\in"},
    {0x2209, "\\notin"},      {0x03BB, "\\lambda"},
    {0x2261, "\\equiv"},      {0x00AC, "\\neg"},
    {0x21D1, "\\Uparrow"},    {0x2026, "\\ldots"},
    {0x2022, "\\bullet"},     {0x2193, "\\downarrow"},
};

/* The letters of Latin-1 that LaTeX can build without another font encoding. */
static bool is_accented_letter(CodePoint character)
{
    return character >= 0xC0 && character <= 0xFF && (character | 0x20) != 0xF0 &&
           (character | 0x20) != 0xF7 && (character | 0x20) != 0xFE;
}

static const char *math_symbol(CodePoint character)
{
    for (size_t i = 0; i < COUNT_OF(SYMBOLS); i++)
        if (SYMBOLS[i].character == character)
            return SYMBOLS[i].math;
    return NULL;
}

static bool needs_escape(CodePoint character)
{
    return (character < ' ' || character > '~') && !is_accented_letter(character) &&
           !math_symbol(character);
}

/* For a typewriter font, in which \symbol reaches every ASCII character. */
static void add_character(Buffer *out, CodePoint character)
{
    if (math_symbol(character))
        buffer_format(out, "\\ensuremath{%s}", math_symbol(character));
    else if (is_accented_letter(character))
        utf8_add(out, character);
    else if (needs_escape(character))
        buffer_format(out, "\\symbol{92}u\\symbol{123}%x\\symbol{125}", (unsigned)character);
    else if (strchr("\\{}$&#^_~%`'", (int)character))
        buffer_format(out, "\\symbol{%u}", (unsigned)character);
    else
        buffer_add(out, character == ' ' ? "\\ " : (char[]){(char)character, '\0'});
}

static size_t most_width(CodePoint character)
{
    return needs_escape(character) ? ESCAPE_WIDTH : 1;
}

static void add_text(Buffer *out, const char *text, size_t length)
{
    const char *end = text + length;
    for (size_t word = 0, width = 0, line_start = out->length; text < end;) {
        CodePoint character = utf8_next(&text, end);
        width += most_width(character);
        if (width > LONGEST_TEXT) {
            buffer_add(out, DOTS);
            return;
        }
        if (out->length - line_start > LONGEST_LINE) {
            buffer_add(out, "%\n");
            line_start = out->length;
        }
        add_character(out, character);
        word = character == ' ' ? 0 : word + 1;
        buffer_add(out, word && word % LONGEST_WORD == 0 ? "\\allowbreak{}" : "");
    }
}

/* Cuts from the front instead, for text that leads up to a redex. */
static void add_end_of_text(Buffer *out, const char *text, size_t length)
{
    const char *end = text + length;
    size_t width = 0;
    for (const char *at = text; at < end;)
        width += most_width(utf8_next(&at, end));
    buffer_add(out, width > LONGEST_TEXT ? DOTS : "");
    while (width > LONGEST_TEXT)
        width -= most_width(utf8_next(&text, end));
    add_text(out, text, (size_t)(end - text));
}

static void add_string(Buffer *out, const char *text)
{
    add_text(out, text, strlen(text));
}

static void add_term(Buffer *out, const Record *record, bool brief)
{
    const char *term = buffer_text(&record->term);
    size_t after = record->redex.end + strlen(REDEX_CLOSE);
    add_end_of_text(out, term, brief ? 0 : record->redex.start - strlen(REDEX_OPEN));
    buffer_add(out, "\\redex{");
    add_text(out, term + record->redex.start, record->redex.end - record->redex.start);
    buffer_add(out, "}");
    add_text(out, term + after, brief ? 0 : record->term.length - after);
    if (record->number && !brief) {
        buffer_add(out, "\\par\\ensuremath{\\to}\\ ");
        add_string(out, buffer_text(&record->result));
    }
}

static void add_line(Buffer *out, const char *lead, const char *text)
{
    add_string(out, lead);
    add_string(out, text);
    buffer_add(out, "\\par ");
}

static void add_effects(Buffer *out, const Record *record)
{
    if (record->rule == RULE_T_WAIT)
        add_line(out, "", buffer_text(&record->result));
    if (record->edit)
        add_line(out, "edited: ", record->edit);
    if (record->privilege)
        add_line(out, "↓cur ", label_text(record->thread->lattice, record->lowered));
    if (record->clearance_before && record->checks.count)
        add_line(out, "clr ", record->clearance_before);
    if (record->clause) {
        buffer_format(out, "clause %u of %u:\\ ", (unsigned)record->clause,
                      (unsigned)record->clause_count);
        add_string(out, record->clause_text);
    }
    for (size_t i = 0; i < record->checks.count && i < MOST_CHECKS; i++)
        add_line(out, "", record->checks.items[i].instance);
    if (record->checks.count > MOST_CHECKS)
        buffer_format(out, "and %zu more\\par ", record->checks.count - MOST_CHECKS);
    for (size_t i = 0; i < record->changes.count && i < MOST_CHANGES; i++) {
        buffer_format(out, "%s:\\ ", record->changes.items[i].kind);
        add_string(out, record->changes.items[i].text);
        buffer_add(out, "\\par ");
    }
    if (record->changes.count > MOST_CHANGES)
        buffer_format(out, "and %zu more", record->changes.count - MOST_CHANGES);
}

void write_start_latex(Sink *sink)
{
    buffer_add(&sink->pending, PREAMBLE);
}

void write_record_latex(Sink *sink, Run *run, const Record *record, bool brief)
{
    Buffer *out = &sink->pending;
    if (!record_is_worth_showing(run, record))
        return;
    buffer_add(out, "\\lioStep{");
    if (record->number)
        buffer_add_unsigned(out, record->number);
    buffer_add(out, "}{");
    if (program_is_concurrent(run->machine.program))
        buffer_format(out, "%u: ", (unsigned)record->thread_number);
    buffer_repeat(out, "\\textbar\\,", record->nesting < MOST_BARS ? record->nesting : MOST_BARS);
    buffer_format(out, "%s}\n  {", record_title(run, record));
    add_term(out, record, brief);
    buffer_add(out, "}\n  {");
    add_effects(out, record);
    buffer_add(out, "}\n");
}

void write_result_latex(Sink *sink, Run *run)
{
    Buffer *out = &sink->pending;
    liofs_result result = run_result(run);
    buffer_format(out, "\\end{longtable}\n\\noindent Status: %s", status_name(result.status));
    if (result.rule)
        buffer_format(out, " of \\textsf{%s}", result.rule);
    const char *outcome = result.value ? result.value : result.message;
    if (outcome) {
        buffer_format(out, ". %s: \\texttt{", result.value ? "Result" : "Message");
        add_string(out, outcome);
        buffer_add(out, "}");
    }
    buffer_add(out, ". Label: \\texttt{");
    add_string(out, result.label ? result.label : ERASED);
    buffer_add(out, "}.\n\\end{document}\n");
}

#include "teach/highlight.h"

#include "syntax/lexer.h"

/* The lexer searches the rest of the text for the end of each label or pragma that has none. */
enum { MOST_UNCLOSED = 16 };

#define KIND(name) ((uint64_t)1 << TOKEN_##name)

/* A word that is a keyword only in its place. */
typedef struct {
    const char *word;
    uint64_t next;     /* the kinds of token that may follow it */
    bool starts_line;  /* if it has to */
    const char *third; /* the keyword that comes after the next token, if any */
} Contextual;

static const Contextual OF_LIO[] = {
    {"input", KIND(NAME), true, "at"},
    {"privilege", KIND(NAME), true, "for"},
    {"type", KIND(CAPITALISED), true, NULL},
    {"newtype", KIND(CAPITALISED), true, NULL},
    {"import", KIND(CAPITALISED) | KIND(NAME), true, NULL},
    {"module", KIND(CAPITALISED), true, NULL},
    {"infix", KIND(INTEGER) | KIND(OPERATOR) | KIND(BACKTICK), true, NULL},
    {"infixl", KIND(INTEGER) | KIND(OPERATOR) | KIND(BACKTICK), true, NULL},
    {"infixr", KIND(INTEGER) | KIND(OPERATOR) | KIND(BACKTICK), true, NULL},
    {"deriving", KIND(CAPITALISED) | KIND(OPEN_PAREN), false, NULL},
    {NULL, 0, false, NULL},
};

#define NO_ASSIGNMENT (~(KIND(ASSIGN) | KIND(COMMA)))

static const Contextual OF_IMP[] = {
    {"input", KIND(NAME), false, "at"},     {"while", NO_ASSIGNMENT, false, NULL},
    {"output", NO_ASSIGNMENT, false, NULL}, {"upgrade", KIND(NAME), false, NULL},
    {"downgrade", KIND(NAME), false, NULL}, {"withRefs", KIND(OPEN_PAREN), false, NULL},
    {"skip", NO_ASSIGNMENT, false, NULL},   {NULL, 0, false, NULL},
};

typedef struct {
    Lexer lexer;
    Symbols *symbols;
    bool imperative;
    uint32_t keyword_ends; /* where the `at` or `for` of the latest declaration does */
    unsigned unclosed;
} Highlighter;

static bool spells(Token token, const char *word)
{
    return token.span.end - token.span.start == strlen(word) &&
           strncmp(token.span.source->text + token.span.start, word, strlen(word)) == 0;
}

static bool is_keyword_here(Highlighter *highlighter, Token token)
{
    const Contextual *entry = highlighter->imperative ? OF_IMP : OF_LIO;
    while (entry->word && !spells(token, entry->word))
        entry++;
    if (!entry->word || (entry->starts_line && !token.starts_line))
        return token.span.end == highlighter->keyword_ends;
    Lexer ahead = highlighter->lexer;
    if (!(entry->next >> lexer_next(&ahead).kind & 1))
        return false;
    if (!entry->third)
        return true;
    Token third = lexer_next(&ahead);
    if (spells(third, entry->third))
        highlighter->keyword_ends = third.span.end;
    return spells(third, entry->third);
}

static bool is_built_in(Highlighter *highlighter, Token token)
{
    if (token.spelling)
        return true;
    if (highlighter->imperative)
        return spells(token, "not") || spells(token, "show");
    const Symbol *symbol =
        symbol_of(highlighter->symbols, token_text(&token), token.span.end - token.span.start);
    return symbol && symbol->standard && symbol->binder;
}

/* A string or a comment that is being typed already looks like one. */
static const char *pass_mistake(Highlighter *highlighter, uint32_t start)
{
    Lexer *lexer = &highlighter->lexer;
    const char *text = lexer->source->text;
    if (text[start] == '"' || (text[start] == '\'' && text[start + 1] == '\\')) {
        uint32_t at = lexer->at - (text[lexer->at - 1] == '\\');
        while (text[at] && text[at] != '\n' && text[at] != text[start])
            at += text[at] == '\\' && text[at + 1] && text[at + 1] != '\n' ? 2 : 1;
        lexer->at = at + (text[at] == text[start]);
        return "string";
    }
    if (text[start] == '{' && text[start + 2] != '#') {
        lexer->at = lexer->source->length;
        return "comment";
    }
    highlighter->unclosed += text[start] == '{' || text[start] == '@';
    return "mistake";
}

static const char *kind_of(Highlighter *highlighter, Token token)
{
    switch (token.kind) {
    case TOKEN_PRAGMA:
        return "pragma";
    case TOKEN_NAME:
        return is_keyword_here(highlighter, token) ? "keyword"
               : is_built_in(highlighter, token)   ? "built-in"
                                                   : "name";
    case TOKEN_QUALIFIED_NAME:
        return "built-in";
    case TOKEN_WILDCARD:
        return "name";
    case TOKEN_CAPITALISED:
        return "constructor";
    case TOKEN_LABEL:
        return "label";
    case TOKEN_INTEGER:
        return "number";
    case TOKEN_STRING:
    case TOKEN_CHARACTER:
        return "string";
    default:
        return token.kind >= TOKEN_IF && token.kind <= TOKEN_DATA               ? "keyword"
               : token.kind >= TOKEN_OPEN_PAREN && token.kind <= TOKEN_BACKTICK ? "punctuation"
                                                                                : "operator";
    }
}

void highlight(const Source *source, bool imperative, Symbols *symbols, Highlighted *found,
               void *context)
{
    Highlighter highlighter = {
        .lexer = lexer_new(source), .symbols = symbols, .imperative = imperative};
    Lexer *lexer = &highlighter.lexer;
    for (uint32_t end = 0; highlighter.unclosed <= MOST_UNCLOSED; end = lexer->at) {
        lexer_skip_space(lexer);
        uint32_t start = lexer->at;
        found(context, "comment", (Stretch){end, start});
        Token token = lexer_next(lexer);
        if (token.kind == TOKEN_END)
            return;
        const char *kind = token.kind == TOKEN_MISTAKE ? pass_mistake(&highlighter, start)
                                                       : kind_of(&highlighter, token);
        found(context, kind, (Stretch){start, lexer->at});
    }
}

#include "syntax/lexer.h"

#include "base/unicode.h"
#include "base/vector.h"

typedef struct {
    const char *text;
    TokenKind kind;
    const char *meaning;
} Spelling;

#define NO_LISTS "lists are not part of this language; a bag is written {r}, and a label @[...]"
#define CURLY_QUOTE "this is a curly quote, as word processors write; strings take straight quotes"
#define LONG_DASH "this is a typographic dash; write `-` for minus and `--` for a comment"

static const Spelling KEYWORDS[] = {
    {"if", TOKEN_IF, NULL},       {"then", TOKEN_THEN, NULL},  {"else", TOKEN_ELSE, NULL},
    {"do", TOKEN_DO, NULL},       {"let", TOKEN_LET, NULL},    {"in", TOKEN_IN, NULL},
    {"where", TOKEN_WHERE, NULL}, {"case", TOKEN_CASE, NULL},  {"of", TOKEN_OF, NULL},
    {"data", TOKEN_DATA, NULL},   {"_", TOKEN_WILDCARD, NULL},
};

/* Any other run of symbol characters is an operator. */
static const Spelling RESERVED_OPERATORS[] = {
    {"=", TOKEN_EQUALS, NULL},
    {"->", TOKEN_ARROW, NULL},
    {"<-", TOKEN_DRAW, NULL},
    {"::", TOKEN_HAS_TYPE, NULL},
    {"=>", TOKEN_IMPLIES, NULL},
    {":=", TOKEN_ASSIGN, NULL},
    {"|", TOKEN_MISTAKE, "guards are not part of this language; use `if`"},
    {":", TOKEN_MISTAKE, "lists are not part of this language; a signature takes `::`"},
    {"!=", TOKEN_MISTAKE, "there is no operator `!=`; inequality is written `/=`"},
};

static const Spelling SINGLE_CHARACTERS[] = {
    {"(", TOKEN_OPEN_PAREN, NULL},
    {")", TOKEN_CLOSE_PAREN, NULL},
    {"{", TOKEN_OPEN_BRACE, NULL},
    {"}", TOKEN_CLOSE_BRACE, NULL},
    {",", TOKEN_COMMA, NULL},
    {";", TOKEN_SEMICOLON, NULL},
    {"`", TOKEN_BACKTICK, NULL},
    {"\\", TOKEN_LAMBDA, NULL},
    {"λ", TOKEN_LAMBDA, NULL},
    {"←", TOKEN_DRAW, NULL},
    {"→", TOKEN_ARROW, NULL},
    {"≡", TOKEN_OPERATOR, "=="},
    {"⊔", TOKEN_OPERATOR, "lub"},
    {"⊓", TOKEN_OPERATOR, "glb"},
    {"⊑", TOKEN_OPERATOR, "canFlowTo"},
    {"¬", TOKEN_NAME, "not"},
    {"⇑", TOKEN_NAME, "undefined"},
    {"[", TOKEN_MISTAKE, NO_LISTS},
    {"]", TOKEN_MISTAKE, NO_LISTS},
    {"'", TOKEN_MISTAKE, "character literals are not part of this language; use a string"},
    {"@", TOKEN_MISTAKE, "`@` must start a label, as in @[Alice]"},
    {"“", TOKEN_MISTAKE, CURLY_QUOTE},
    {"”", TOKEN_MISTAKE, CURLY_QUOTE},
    {"„", TOKEN_MISTAKE, CURLY_QUOTE},
    {"‘", TOKEN_MISTAKE, CURLY_QUOTE},
    {"’", TOKEN_MISTAKE, CURLY_QUOTE},
    {"–", TOKEN_MISTAKE, LONG_DASH},
    {"—", TOKEN_MISTAKE, LONG_DASH},
    {"−", TOKEN_MISTAKE, LONG_DASH},
};

static const char *here(const Lexer *lexer)
{
    return lexer->source->text + lexer->at;
}

static bool sees(const Lexer *lexer, const char *text)
{
    return *here(lexer) == *text && strncmp(here(lexer), text, strlen(text)) == 0;
}

static void move(Lexer *lexer, size_t bytes)
{
    for (; bytes; bytes--, lexer->at++) {
        char byte = *here(lexer);
        lexer->column = byte == '\n' ? 1 : column_after(lexer->column, byte);
        lexer->at_line_start |= byte == '\n';
    }
}

static size_t character_size(const Lexer *lexer, CodePoint *character)
{
    const char *next = here(lexer);
    *character = utf8_next(&next, lexer->source->text + lexer->source->length);
    return (size_t)(next - here(lexer));
}

Lexer lexer_new(const Source *source)
{
    Lexer lexer = {.source = source, .column = 1, .at_line_start = true};
    if (sees(&lexer, "#!"))
        move(&lexer, strcspn(here(&lexer), "\n"));
    return lexer;
}

static bool skip_block_comment(Lexer *lexer)
{
    Lexer ahead = *lexer;
    size_t depth = 0;
    do {
        if (!*here(&ahead))
            return false;
        bool opens = sees(&ahead, "{-"), closes = sees(&ahead, "-}");
        depth = depth + opens - closes;
        move(&ahead, opens || closes ? 2 : 1);
    } while (depth);
    *lexer = ahead;
    return true;
}

static void skip_space(Lexer *lexer)
{
    while (*here(lexer)) {
        CodePoint character;
        size_t size = character_size(lexer, &character);
        if (character == '\n' || unicode_is_blank(character))
            move(lexer, size);
        else if (sees(lexer, "--"))
            move(lexer, strcspn(here(lexer), "\n"));
        else if (!sees(lexer, "{-") || sees(lexer, "{-#") || !skip_block_comment(lexer))
            return;
    }
}

static void take(Lexer *lexer, Token *token, TokenKind kind, size_t bytes)
{
    token->kind = kind;
    move(lexer, bytes);
}

static void mistake(Lexer *lexer, Token *token, size_t bytes, const char *what)
{
    token->meaning = what;
    take(lexer, token, TOKEN_MISTAKE, bytes);
}

static void take_unless_reserved(Lexer *lexer, Token *token, TokenKind kind, size_t bytes,
                                 const Spelling *reserved, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (sees(lexer, reserved[i].text) && strlen(reserved[i].text) == bytes) {
            kind = reserved[i].kind;
            token->meaning = reserved[i].meaning;
        }
    }
    take(lexer, token, kind, bytes);
}

static void lex_word(Lexer *lexer, Token *token)
{
    const char *text = here(lexer);
    size_t prefix = strlen(QUALIFIER);
    if (sees(lexer, QUALIFIER) && is_name_start(text[prefix]) && !is_upper(text[prefix]))
        take(lexer, token, TOKEN_QUALIFIED_NAME, prefix + name_length(text + prefix));
    else if (is_upper(*text))
        take(lexer, token, TOKEN_CAPITALISED, name_length(text));
    else
        take_unless_reserved(lexer, token, TOKEN_NAME, name_length(text), KEYWORDS,
                             COUNT_OF(KEYWORDS));
}

static void lex_number(Lexer *lexer, Token *token)
{
    const char *text = here(lexer);
    size_t size = strspn(text, "0123456789");
    if (text[size] == '.' && is_digit(text[size + 1]))
        mistake(lexer, token, size + 1 + name_length(text + size + 1),
                "floating-point numbers are not part of this language; numbers are Int");
    else if (is_name_start(text[size]))
        mistake(lexer, token, name_length(text), "a number is written in decimal digits alone");
    else
        take(lexer, token, TOKEN_INTEGER, size);
}

static void lex_string(Lexer *lexer, Token *token)
{
    const char *text = here(lexer);
    size_t size = 1;
    bool curly = false;
    for (; text[size] != '"'; size += text[size] == '\\' ? 2 : 1) {
        curly = curly || strncmp(text + size, "”", strlen("”")) == 0;
        if (!text[size] || text[size] == '\n') {
            mistake(lexer, token, size,
                    curly ? "this string ends in a curly quote; strings take straight quotes"
                          : "this string is not closed before the end of the line");
            return;
        }
        if (text[size] == '\\' && (!text[size + 1] || !strchr("nt\\\"", text[size + 1]))) {
            move(lexer, size);
            token->span.start = lexer->at;
            mistake(lexer, token, 1, "unknown escape; strings take \\n, \\t, \\\\ and \\\"");
            return;
        }
    }
    take(lexer, token, TOKEN_STRING, size + 1);
}

/* A label ends at the first `]` outside quotes. */
static void lex_label(Lexer *lexer, Token *token)
{
    const char *text = here(lexer);
    bool quoted = false;
    size_t size = 0;
    for (; text[size] && (quoted || text[size] != ']'); size++) {
        if (quoted && text[size] == '\\' && text[size + 1])
            size++;
        else if (text[size] == '"')
            quoted = !quoted;
    }
    if (text[size])
        take(lexer, token, TOKEN_LABEL, size + 1);
    else
        mistake(lexer, token, 2, "this label is never closed with `]`");
}

static void lex_pragma(Lexer *lexer, Token *token)
{
    const char *text = here(lexer);
    size_t size = strlen("{-#");
    while (text[size] && strncmp(text + size, "#-}", 3) != 0)
        size++;
    if (text[size])
        take(lexer, token, TOKEN_PRAGMA, size + 3);
    else
        mistake(lexer, token, 3, "this pragma is never closed with `#-}`");
}

static size_t operator_size(const char *text)
{
    size_t size = 0;
    while (text[size] && strchr("!#$%&*+./<=>?^|-~:", text[size]) &&
           strncmp(text + size, "--", 2) != 0)
        size++;
    return size;
}

static void lex_character(Lexer *lexer, Token *token)
{
    CodePoint character;
    size_t size = character_size(lexer, &character);
    for (size_t i = 0; i < COUNT_OF(SINGLE_CHARACTERS); i++) {
        if (sees(lexer, SINGLE_CHARACTERS[i].text)) {
            token->spelling = size > 1 ? SINGLE_CHARACTERS[i].text : NULL;
            token->meaning = SINGLE_CHARACTERS[i].meaning;
            take(lexer, token, SINGLE_CHARACTERS[i].kind, size);
            return;
        }
    }
    mistake(lexer, token, size,
            character < ' ' ? "this control character cannot stand here; is the file binary?"
                            : "this character can stand only in a string or a comment");
}

static void lex_token(Lexer *lexer, Token *token)
{
    const char *text = here(lexer);
    if (is_name_start(*text))
        lex_word(lexer, token);
    else if (is_digit(*text))
        lex_number(lexer, token);
    else if (*text == '"')
        lex_string(lexer, token);
    else if (sees(lexer, "@["))
        lex_label(lexer, token);
    else if (sees(lexer, "{-#"))
        lex_pragma(lexer, token);
    else if (sees(lexer, "{-"))
        mistake(lexer, token, 2, "this comment is never closed with `-}`");
    else if (operator_size(text))
        take_unless_reserved(lexer, token, TOKEN_OPERATOR, operator_size(text), RESERVED_OPERATORS,
                             COUNT_OF(RESERVED_OPERATORS));
    else if (*text)
        lex_character(lexer, token);
}

Token lexer_next(Lexer *lexer)
{
    skip_space(lexer);
    Token token = {.kind = TOKEN_END,
                   .span = {lexer->source, lexer->at, lexer->at},
                   .column = lexer->column,
                   .starts_line = lexer->at_line_start};
    lex_token(lexer, &token);
    token.span.end = lexer->at;
    if (token.kind != TOKEN_PRAGMA)
        lexer->at_line_start = false;
    return token;
}

#include "syntax/lexer.h"

#include "base/unicode.h"
#include "base/vector.h"
#include "syntax/escapes.h"

typedef struct {
    const char *text;
    TokenKind kind;
    const char *meaning;
} Spelling;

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
    {"=", TOKEN_EQUALS, NULL},    {"->", TOKEN_ARROW, NULL},   {"<-", TOKEN_DRAW, NULL},
    {"::", TOKEN_HAS_TYPE, NULL}, {"=>", TOKEN_IMPLIES, NULL}, {":=", TOKEN_ASSIGN, NULL},
    {"|", TOKEN_BAR, NULL},       {"..", TOKEN_DOTS, NULL},    {"@", TOKEN_AT, NULL},
    {"~", TOKEN_TILDE, NULL},
};

static const Spelling SINGLE_CHARACTERS[] = {
    {"(", TOKEN_OPEN_PAREN, NULL},      {")", TOKEN_CLOSE_PAREN, NULL},
    {"{", TOKEN_OPEN_BRACE, NULL},      {"}", TOKEN_CLOSE_BRACE, NULL},
    {",", TOKEN_COMMA, NULL},           {";", TOKEN_SEMICOLON, NULL},
    {"`", TOKEN_BACKTICK, NULL},        {"\\", TOKEN_LAMBDA, NULL},
    {"λ", TOKEN_LAMBDA, NULL},          {"←", TOKEN_DRAW, NULL},
    {"→", TOKEN_ARROW, NULL},           {"≡", TOKEN_OPERATOR, "=="},
    {"⊔", TOKEN_OPERATOR, "lub"},       {"⊓", TOKEN_OPERATOR, "glb"},
    {"⊑", TOKEN_OPERATOR, "canFlowTo"}, {"¬", TOKEN_NAME, "not"},
    {"⇑", TOKEN_NAME, "undefined"},     {"[", TOKEN_OPEN_BRACKET, NULL},
    {"]", TOKEN_CLOSE_BRACKET, NULL},   {"“", TOKEN_MISTAKE, CURLY_QUOTE},
    {"”", TOKEN_MISTAKE, CURLY_QUOTE},  {"„", TOKEN_MISTAKE, CURLY_QUOTE},
    {"‘", TOKEN_MISTAKE, CURLY_QUOTE},  {"’", TOKEN_MISTAKE, CURLY_QUOTE},
    {"–", TOKEN_MISTAKE, LONG_DASH},    {"—", TOKEN_MISTAKE, LONG_DASH},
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

static void skip_line_comment(Lexer *lexer)
{
    if (!lexer->at_line_start && sees(lexer, "-->"))
        lexer->arrow_comment = lexer->at;
    move(lexer, strcspn(here(lexer), "\n"));
}

void lexer_skip_space(Lexer *lexer)
{
    while (*here(lexer)) {
        CodePoint character;
        size_t size = character_size(lexer, &character);
        if (character == '\n' || unicode_is_blank(character))
            move(lexer, size);
        else if (sees(lexer, "--"))
            skip_line_comment(lexer);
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

static bool continues_operator(const char *text)
{
    return *text && strchr("!#$%&*+./<=>?^|-~:@\\", *text) && strncmp(text, "@[", 2) != 0;
}

/* `words` has a space before and after each. */
static bool is_among(const char *words, const char *text, size_t length)
{
    for (const char *at = words; at[1]; at = strchr(at + 1, ' '))
        if (strncmp(at + 1, text, length) == 0 && at[1 + length] == ' ')
            return true;
    return false;
}

/* A comment or a lambda may touch a built-in operator, as in `x +-- note` and `m >>=\x -> x`. */
static size_t operator_size(const char *text)
{
    static const char BUILT_IN[] =
        " = -> <- :: => := $ $! . && || >> >>= ++ + - * < <= > >= == /= ";
    static const char BEFORE_LAMBDAS[] = " = -> <- $ $! . >> >>= ";
    size_t size = 0;
    for (; continues_operator(text + size); size++)
        if (strncmp(text + size, "--", 2) == 0 && (size == 0 || is_among(BUILT_IN, text, size)))
            return size;
    bool starts_lambda =
        size && text[size - 1] == '\\' && (size == 1 || is_among(BEFORE_LAMBDAS, text, size - 1));
    return size - starts_lambda;
}

static bool lex_qualified(Lexer *lexer, Token *token)
{
    size_t prefix = strlen(QUALIFIER);
    const char *name = here(lexer) + prefix;
    size_t size = is_name_start(*name) ? name_length(name) : operator_size(name);
    token->qualified = size > 0;
    if (size)
        take(lexer, token,
             is_upper(*name)        ? TOKEN_CAPITALISED
             : is_name_start(*name) ? TOKEN_QUALIFIED_NAME
                                    : TOKEN_OPERATOR,
             prefix + size);
    return size > 0;
}

static void lex_word(Lexer *lexer, Token *token)
{
    const char *text = here(lexer);
    if (sees(lexer, QUALIFIER) && lex_qualified(lexer, token))
        return;
    if (is_upper(*text))
        take(lexer, token, TOKEN_CAPITALISED, name_length(text));
    else
        take_unless_reserved(lexer, token, TOKEN_NAME, name_length(text), KEYWORDS,
                             COUNT_OF(KEYWORDS));
}

static bool starts_fraction(const char *text)
{
    if (*text == 'e' || *text == 'E')
        return is_digit(text[1]) || ((text[1] == '-' || text[1] == '+') && is_digit(text[2]));
    return *text == '.' && is_digit(text[1]);
}

static void lex_number(Lexer *lexer, Token *token)
{
    const char *text = here(lexer);
    unsigned base = *text == '0' ? base_of(text[1]) : 10;
    size_t size = base != 10 && digit_value(text[2]) < base ? 2 : 1;
    while (digit_value(text[size]) < base)
        size++;
    if (starts_fraction(text + size))
        mistake(lexer, token, size + 2 + name_length(text + size + 2),
                "fractional (floating-point) numbers are not part of this language; count in a "
                "smaller unit with Int, and divide with `div`");
    else if (is_name_part(text[size]))
        mistake(lexer, token, name_length(text),
                "a number is written in decimal digits, or as in 0xff or 0o17");
    else
        take(lexer, token, TOKEN_INTEGER, size);
}

static void refuse_escape(Lexer *lexer, Token *token, size_t offset)
{
    move(lexer, offset);
    token->span.start = lexer->at;
    mistake(lexer, token, 1,
            is_digit(here(lexer)[1]) ? "this escape is past the last character, \\1114111"
                                     : "unknown escape; a backslash itself is written \\\\");
}

static void lex_string(Lexer *lexer, Token *token)
{
    const char *text = here(lexer);
    size_t size = 1;
    bool curly = false;
    while (text[size] != '"') {
        if (!text[size] || text[size] == '\n') {
            mistake(lexer, token, size,
                    curly ? "this string ends in a curly quote; strings take straight quotes"
                          : "this string is not closed before the end of the line");
            return;
        }
        curly = curly || strncmp(text + size, "”", strlen("”")) == 0;
        CodePoint character;
        size_t more = read_quoted(text + size, &character);
        if (!more) {
            refuse_escape(lexer, token, size);
            return;
        }
        size += more;
    }
    take(lexer, token, TOKEN_STRING, size + 1);
}

static void lex_quoted_character(Lexer *lexer, Token *token)
{
    const char *text = here(lexer) + 1;
    CodePoint character = NO_CHARACTER;
    size_t size = *text && *text != '\n' && *text != '\'' ? read_quoted(text, &character) : 0;
    if (*text == '\\' && !size)
        refuse_escape(lexer, token, 1);
    else if (character != NO_CHARACTER && text[size] == '\'')
        take(lexer, token, TOKEN_CHARACTER, size + 2);
    else if (sees(lexer, "'''") || sees(lexer, "'\\'"))
        mistake(lexer, token, 3, "the characters ' and \\ are written '\\'' and '\\\\'");
    else
        mistake(lexer, token, 1,
                "single quotes hold one character, as in 'a'; a string takes double quotes, and "
                "an infix name takes backticks");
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

static bool touches_name(const Lexer *lexer)
{
    return lexer->at && (is_name_part(here(lexer)[-1]) || here(lexer)[-1] == '\'');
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
    else if (*text == '\'')
        lex_quoted_character(lexer, token);
    else if (sees(lexer, "@[") && touches_name(lexer))
        take(lexer, token, TOKEN_AT, 1);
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

Token lexer_label_at(Lexer *lexer, Token at)
{
    lexer->at = at.span.start;
    lexer->column = at.column;
    lex_label(lexer, &at);
    at.span.end = lexer->at;
    lexer->at_line_start = false;
    return at;
}

Token lexer_next(Lexer *lexer)
{
    lexer_skip_space(lexer);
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

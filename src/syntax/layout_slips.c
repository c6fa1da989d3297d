/* Mistakes of .lio that show only across lines: a lost indent, a missing `do`, and
 * an alternative out of line. */
#include "syntax/habits.h"
#include "syntax/lookahead.h"

/* The line of a failure, and what lies above it. A token that is absent is TOKEN_END. */
typedef struct {
    Token first;     /* of the line */
    Lexer rest;      /* from after `first` */
    uint32_t margin; /* the column of the top level */
    Token opener;    /* ends the nearest line above that is indented less */
    Token sibling;   /* starts the nearest line since then that is indented alike */
    Token recent_do; /* in the last declaration that starts above the line */
    Token bag;       /* a `{` that is still open at the failure, and opens no block */
} Surroundings;

static bool opens_block(Token token)
{
    return token.kind == TOKEN_DO || token.kind == TOKEN_LET || token.kind == TOKEN_WHERE ||
           token.kind == TOKEN_OF;
}

static bool opens_bag(Token previous, Lexer ahead)
{
    look_ahead(&ahead);
    TokenKind second = look_ahead(&ahead).kind;
    bool has_fields =
        previous.kind == TOKEN_CAPITALISED && (second == TOKEN_EQUALS || second == TOKEN_HAS_TYPE);
    return !opens_block(previous) && !has_fields;
}

static void find_line(Surroundings *around, Span place)
{
    Lexer lexer = lexer_new(place.source);
    Token previous = {0}, token = look_ahead(&lexer);
    around->margin = token.column;
    for (; token.kind != TOKEN_END && token.span.start <= place.start; token = look_ahead(&lexer)) {
        if (token.starts_line) {
            around->first = token;
            around->rest = lexer;
        }
        if (token.kind == TOKEN_OPEN_BRACE || token.kind == TOKEN_CLOSE_BRACE)
            around->bag =
                token.kind == TOKEN_OPEN_BRACE && opens_bag(previous, lexer) ? token : (Token){0};
        previous = token;
    }
}

static Surroundings surroundings_of(Span place)
{
    Surroundings around = {0};
    find_line(&around, place);
    Lexer lexer = lexer_new(place.source);
    bool further_out = false;
    for (Token token = look_ahead(&lexer); token.span.start < around.first.span.start;
         token = look_ahead(&lexer)) {
        if (token.starts_line) {
            further_out = token.column < around.first.column;
            if (token.column <= around.first.column)
                around.sibling = further_out ? (Token){0} : token;
            if (token.column <= around.margin)
                around.recent_do = (Token){0};
        }
        if (further_out)
            around.opener = token;
        if (token.kind == TOKEN_DO)
            around.recent_do = token;
    }
    return around;
}

static bool starts_declaration_without_equals(Token token)
{
    static const char *const WORDS[] = {"input",    "import",  "module",  "class",
                                        "instance", "infix",   "infixl",  "infixr",
                                        "type",     "newtype", "deriving"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (token_is(token, WORDS[i]))
            return true;
    return false;
}

/* Does this line of the top level, with those that continue it, define nothing? */
static bool is_statement(const Surroundings *around)
{
    Token token = around->first;
    if (token.kind == TOKEN_IF || token.kind == TOKEN_LET)
        return true;
    if (token.kind != TOKEN_NAME || starts_declaration_without_equals(token))
        return false;
    Lexer ahead = around->rest;
    if (look_ahead(&ahead).kind == TOKEN_DRAW)
        return true;
    ahead = around->rest;
    for (token = look_ahead(&ahead); token.kind != TOKEN_END; token = look_ahead(&ahead)) {
        if (token.starts_line && token.column <= around->margin)
            return token.kind != TOKEN_EQUALS && token.kind != TOKEN_BAR;
        if (opens_block(token))
            return true;
        if (token.kind == TOKEN_EQUALS || token.kind == TOKEN_HAS_TYPE || token.kind == TOKEN_BAR ||
            token.kind == TOKEN_MISTAKE)
            return false;
    }
    return true;
}

static bool report_stray_statement(const Parser *parser, const Surroundings *around)
{
    if (!parser->whole_program || around->first.column > around->margin || !is_statement(around))
        return false;
    Diagnostics *diagnostics = parser->diagnostics;
    Span place = around->first.span;
    if (around->recent_do.kind == TOKEN_DO) {
        report_error(diagnostics, place,
                     "this line is not indented, so it ends the `do` of line %u",
                     (unsigned)span_line(around->recent_do.span));
        report_help(diagnostics, "indent it like the other statements, or if it is a new "
                                 "definition, write `name = ...`");
    } else if (around->first.kind == TOKEN_LET) {
        report_error(diagnostics, place, "a definition at the top level has no `let`");
    } else {
        report_error(diagnostics, place, "expected a definition, but this line has no `=`");
        report_help(diagnostics, "a definition is `name = ...`; statements go under `main = do`, "
                                 "indented");
    }
    return true;
}

/* Are these lines laid out as statements, where an expression was due? */
static bool lacks_do(const Surroundings *around, Token stop)
{
    TokenKind opener = around->opener.kind;
    if (opener != TOKEN_EQUALS && opener != TOKEN_THEN && opener != TOKEN_ELSE &&
        opener != TOKEN_ARROW && !(opener == TOKEN_OPERATOR && token_is(around->opener, "$")))
        return false;
    if (around->sibling.kind == TOKEN_DO || around->first.kind == TOKEN_DO)
        return false;
    if (stop.span.start == around->first.span.start)
        return stop.kind == TOKEN_LET
                   ? around->sibling.kind != TOKEN_END
                   : stop.kind == TOKEN_NAME && around->sibling.kind == TOKEN_LET;
    Lexer ahead = around->rest;
    return stop.kind == TOKEN_DRAW && look_ahead(&ahead).span.start == stop.span.start;
}

static bool report_missing_do(Diagnostics *diagnostics, const Surroundings *around, Token stop)
{
    if (around->bag.kind == TOKEN_OPEN_BRACE &&
        (stop.kind == TOKEN_SEMICOLON || stop.kind == TOKEN_DRAW)) {
        report_error(diagnostics, around->bag.span, "`do` is missing before this `{`");
        report_help(diagnostics, "braces alone make a bag of references, as in `{r, s}`");
        return true;
    }
    if (!lacks_do(around, stop))
        return false;
    report_error(diagnostics, stop.span, "`do` is missing after the `%s` of line %u",
                 span_excerpt(around->opener.span).text, (unsigned)span_line(around->opener.span));
    report_help(diagnostics, "%s",
                around->sibling.kind == TOKEN_LET
                    ? "outside a `do` block, a `let` needs `in` before what follows it"
                    : "statements run one after another only in a `do` block");
    return true;
}

/* The first alternative of the last `case` above the line, unless the line fits some `case`. */
static Token missed_alternative(const Surroundings *around)
{
    Lexer lexer = lexer_new(around->first.span.source);
    Token missed = {0}, previous = {0};
    bool fits = false;
    for (Token token = look_ahead(&lexer); token.span.start <= around->first.span.start;
         token = look_ahead(&lexer)) {
        if ((token.starts_line && token.column <= around->margin) || token.kind == TOKEN_HAS_TYPE) {
            missed = (Token){0};
            fits = false;
        }
        if (previous.kind == TOKEN_OF && token.kind != TOKEN_OPEN_BRACE) {
            missed = token;
            fits |= token.column == around->first.column;
        }
        previous = token;
    }
    return fits ? (Token){0} : missed;
}

static bool report_stray_alternative(Diagnostics *diagnostics, const Surroundings *around)
{
    Token missed =
        starts_alternative(around->first, around->rest) ? missed_alternative(around) : (Token){0};
    if (missed.kind == TOKEN_END)
        return false;
    report_error(diagnostics, around->first.span,
                 "this alternative is not aligned with the others of its `case`");
    report_help(diagnostics, "start it in column %u, like the one on line %u",
                (unsigned)missed.column, (unsigned)span_line(missed.span));
    return true;
}

bool report_layout_slip(const Parser *parser, Span place)
{
    Surroundings around = surroundings_of(place);
    if (report_stray_statement(parser, &around))
        return true;
    /* A block that such a line cuts short fails at its own end, on the line above. */
    around = surroundings_of(parser->token.span);
    if (around.recent_do.kind == TOKEN_DO && report_stray_statement(parser, &around))
        return true;
    return report_stray_alternative(parser->diagnostics, &around) ||
           report_missing_do(parser->diagnostics, &around, parser->token);
}

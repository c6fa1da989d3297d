#include "teach/entry.h"

#include "base/unicode.h"
#include "syntax/layout.h"
#include "syntax/parser.h"

Entry parse_entry(Program *program, const Source *source)
{
    Parser parser = program_parser(program);
    parser_start(&parser, source);
    Entry entry = {.declarations = at_input(&parser) || at_declaration(&parser) ||
                                   at_binding(&parser) || peek(&parser) == TOKEN_END};
    OpenNode node = open_node(&parser);
    if (!entry.declarations)
        parse_block(&parser, BLOCK_OF_STATEMENTS, parse_statement);
    entry.items =
        entry.declarations ? parse_program(&parser) : close_node(&parser, node, SYNTAX_DO);
    Token last = parser.token;
    entry.items = parser_finish(&parser, entry.items);
    entry.progress = entry.items              ? ENTRY_WHOLE
                     : token_is(last, "{-")   ? ENTRY_AWAITS_ANY_LINE
                     : last.kind == TOKEN_END ? ENTRY_CUT_SHORT
                                              : ENTRY_MISTAKEN;
    entry.pragmas = parser.pragmas;
    return entry;
}

/* A parse that leaves nothing behind. */
typedef struct {
    Arena kept;
    size_t reported;
    Entry entry;
} Trial;

static Trial start_trial(Program *program, const Buffer *text)
{
    Trial trial = {.kept = program->arena, .reported = program->diagnostics->list.count};
    program->arena = (Arena){.memory = program->memory};
    const Source *source = source_new(&program->arena, "", buffer_text(text), text->length);
    if (source)
        trial.entry = parse_entry(program, source);
    return trial;
}

static void end_trial(Program *program, const Trial *trial)
{
    arena_free(&program->arena);
    program->arena = trial->kept;
    diagnostics_truncate(program->diagnostics, trial->reported);
}

/* A line that ends in `where` or `let` parses, but its author has more to say. */
static bool ends_in_empty_block(const Syntax *item)
{
    while (item->kind == SYNTAX_DEFINITION || item->kind == SYNTAX_PATTERN_BINDING ||
           item->kind == SYNTAX_CLAUSES || item->kind == SYNTAX_CLAUSE)
        item = syntax_last(item);
    const Syntax *block = item->kind == SYNTAX_WHERE ? item->parts[0] : item;
    return block->kind == SYNTAX_BLOCK && block->count == 0;
}

static bool defines_name(const Syntax *node, const Symbol *name)
{
    bool defines = node->kind == SYNTAX_DEFINITION || node->kind == SYNTAX_CONSTRUCTOR;
    for (size_t i = 0; !defines && i < node->count; i++)
        if (defines_name(node->parts[i], name))
            return true;
    return defines && node->name == name;
}

static bool awaits_definition(const Syntax *block)
{
    const Syntax *last = syntax_last(block);
    return last->kind == SYNTAX_SIGNATURE ||
           (last->kind == SYNTAX_FIXITY && !defines_name(block, last->parts[0]->name));
}

Progress entry_progress(Program *program, const Buffer *text)
{
    Trial trial = start_trial(program, text);
    const Syntax *items = trial.entry.items;
    Progress progress = trial.entry.progress;
    if (items && items->count && awaits_definition(items))
        progress = ENTRY_AWAITS_ANY_LINE;
    else if (items && items->count && ends_in_empty_block(syntax_last(items)))
        progress = ENTRY_CUT_SHORT;
    end_trial(program, &trial);
    return progress;
}

static bool is_defined(void *unused, const Syntax *variable)
{
    (void)unused;
    return variable->name->binder != NULL;
}

/* A call with a misspelt name should get its error at once, so it takes two signs to wait. */
bool entry_awaits_body(Program *program, Buffer *text)
{
    size_t length = text->length;
    Trial alone = start_trial(program, text);
    bool parses = alone.entry.progress == ENTRY_WHOLE, awaits = false;
    end_trial(program, &alone);
    if (alone.entry.declarations)
        return false;
    buffer_add(text, "\n = ()");
    Trial trial = start_trial(program, text);
    const Syntax *block = trial.entry.declarations ? trial.entry.items : NULL;
    if (block && block->count == 1 && block->parts[0]->kind == SYNTAX_DEFINITION) {
        const Syntax *definition = block->parts[0];
        const Binder *known = definition->name ? definition->name->binder : NULL;
        awaits = (!known || known == program->symbols.newest) &&
                 (!parses || !pattern_each_variable(definition, is_defined, NULL));
    }
    end_trial(program, &trial);
    text->length = length;
    return awaits;
}

/* --- Going on with an earlier entry --- */

static bool matches_anything(const Syntax *pattern)
{
    for (size_t i = 0; pattern->kind == SYNTAX_TUPLE && i < pattern->count; i++)
        if (!matches_anything(pattern->parts[i]))
            return false;
    return pattern->kind == SYNTAX_TUPLE || pattern->kind == SYNTAX_PARAMETER ||
           pattern->kind == SYNTAX_LAZY;
}

static const Syntax *bare(const Syntax *pattern)
{
    while (pattern->kind == SYNTAX_AS || pattern->kind == SYNTAX_ANNOTATED)
        pattern = pattern->parts[pattern->kind == SYNTAX_AS];
    return pattern;
}

static bool same_literal(Literal one, Literal other)
{
    bool has_text = one.kind == LITERAL_STRING || one.kind == LITERAL_LABEL;
    return one.kind == other.kind &&
           (has_text ? strcmp(one.text, other.text) == 0 : one.number == other.number);
}

/* Whether `wide` plainly matches all that `narrow` does. */
static bool covers(const Syntax *wide, const Syntax *narrow)
{
    wide = bare(wide);
    narrow = bare(narrow);
    if (matches_anything(wide))
        return true;
    if (wide->kind != narrow->kind || wide->count != narrow->count)
        return false;
    if (wide->kind == SYNTAX_LITERAL)
        return same_literal(wide->literal, narrow->literal);
    for (size_t i = 0; i < wide->count; i++)
        if (!covers(wide->parts[i], narrow->parts[i]))
            return false;
    return wide->name == narrow->name;
}

static bool may_fall_through(const Syntax *clause)
{
    const Syntax *body = syntax_last(clause);
    body = body->kind == SYNTAX_WHERE ? body->parts[1] : body;
    if (body->kind != SYNTAX_GUARDS)
        return false;
    const Syntax *guard = syntax_last(body), *test = guard->parts[0];
    bool always = test->kind == SYNTAX_NAME
                      ? strcmp(test->name->text, "otherwise") == 0
                      : test->kind == SYNTAX_LITERAL && test->literal.number == 1;
    return guard->count != 2 || !always;
}

/* A clause that could never be reached is meant as the start of a new definition. */
static bool can_follow(const Syntax *earlier, const Syntax *clause)
{
    if (earlier->count != clause->count || clause->count == 1)
        return false;
    for (size_t i = 0; i + 1 < clause->count; i++)
        if (!covers(earlier->parts[i], clause->parts[i]))
            return true;
    return may_fall_through(earlier);
}

/* The one definition of a block that has nothing else but signatures and fixities. */
static const Syntax *sole_definition(const Syntax *block)
{
    const Syntax *found = NULL;
    for (size_t i = 0; i < block->count; i++) {
        const Syntax *item = block->parts[i];
        if (item->kind == SYNTAX_SIGNATURE || item->kind == SYNTAX_FIXITY)
            continue;
        if (found || item->kind != SYNTAX_DEFINITION)
            return NULL;
        found = item;
    }
    return found;
}

static Addition added_clause(const Syntax *block, size_t seam)
{
    const Syntax *definition = sole_definition(block),
                 *clauses = definition ? syntax_clauses(definition) : NULL;
    size_t old = 0;
    while (clauses && old < clauses->count && clauses->parts[old]->span.start < seam)
        old++;
    if (!old || old == clauses->count)
        return (Addition){.kind = ADDS_NOTHING};
    for (size_t i = 0; i < old; i++)
        if (!can_follow(clauses->parts[i], clauses->parts[old]))
            return (Addition){.kind = ADDS_NOTHING};
    Addition addition = {.kind = ADDS_CLAUSE, .clauses = clauses->count};
    const char *name = definition->name->text;
    memcpy(addition.name.text, name,
           utf8_prefix(name, strlen(name), sizeof addition.name.text - 1));
    return addition;
}

bool entry_is_fragment(const Source *source)
{
    Lexer lexer = lexer_new(source);
    Token first = lexer_next(&lexer);
    return first.column > 1 && (token_is(first, "|") || token_is(first, "=") ||
                                token_is(first, "deriving") || first.kind == TOKEN_WHERE);
}

Addition entry_addition(Program *program, const Buffer *joined, size_t seam)
{
    Trial trial = start_trial(program, joined);
    const Syntax *block = trial.entry.declarations ? trial.entry.items : NULL;
    Addition addition = {.kind = ADDS_NOTHING};
    if (block && block->count) {
        const Syntax *last = syntax_last(block);
        const char *added = buffer_text(joined) + seam;
        bool is_new = last->span.start >= seam;
        if (is_new && last->kind == SYNTAX_FIXITY && !awaits_definition(block) &&
            block->count > 1 && block->parts[block->count - 2]->span.end <= seam)
            addition.kind = ADDS_FIXITY;
        else if (!is_new && skip_blanks(added) != added && last->span.end > seam)
            addition.kind = ADDS_LINES;
        else if (!is_new)
            addition = added_clause(block, seam);
    }
    end_trial(program, &trial);
    return addition;
}

/* `:info`: all that a name stands for, as a type and as a value. */
#include "teach/session.h"

#include "base/unicode.h"
#include "syntax/parser.h"
#include "syntax/printer.h"

/* The types and classes that no declaration introduces. */
static const struct {
    const char *name, *heading, *meaning;
} BUILT_IN[] = {
    {"Int", "data Int", "A whole number of 64 bits. It has Eq, Ord and Show."},
    {"Integer", "type Integer = Int", "There is one type of number."},
    {"Bool", "data Bool = False | True", "It has Eq, Ord and Show."},
    {"Char", "data Char", "A Unicode character. It has Eq, Ord and Show."},
    {"String", "type String = [Char]", "A list of characters."},
    {"()", "data () = ()", "It has Eq, Ord and Show."},
    {"[]", "data [a] = [] | a : [a]", "It has Eq, Ord and Show if `a` has."},
    {"Label", "data Label", "It has Eq and Show. Its order is `canFlowTo`, so it has no Ord."},
    {"LIO", "data LIO a", "An action that the monitor watches. It has no class."},
    {"Labeled", "data Labeled a",
     "A protected value, which only `unlabel` opens. It has no class."},
    {"RefFI", "data RefFI a", "A reference whose label is fixed. It has no class."},
    {"RefFS", "data RefFS a", "A reference whose label can change. It has no class."},
    {"Ref", "type Ref a = RefFS a", "A reference whose label can change."},
    {"LIORef", "type LIORef a = RefFI a", "A reference whose label is fixed."},
    {"LMVar", "data LMVar a",
     "A labeled cell that is full or empty, at which threads wait. It has no class."},
    {"LabeledResult", "data LabeledResult a",
     "What `lFork` gives, and only `lWait` opens. It has no class."},
    {"Priv", "data Priv",
     "A privilege, which only `privilege p for LABEL` makes. It has no class."},
    {"Refs", "data Refs", "A bag of references, as in `{r, s}`, for `withRefs`. It has no class."},
    {"Eq", "class Eq a", "For == and /=. A data type has it if it derives it."},
    {"Ord", "class Eq a => Ord a",
     "For compare, <, <=, > and >=. A data type has it if it derives it."},
    {"Show", "class Show a", "For show, output and outputAt. A data type has it if it derives it."},
    {"Base", "class Base a", "(), Bool, Int, String and Label."},
    {"Num", "class Num a", "Only Int has it."},
    {"Integral", "class Integral a", "Only Int has it."},
    {"Real", "class Real a", "Only Int has it."},
    {"Enum", "class Enum a", "For ranges, succ and pred. Int and Char have it."},
};

static bool is_operator(const Symbol *name)
{
    return strchr("!#$%&*+./<=>?@\\^|-~:", name->text[0]) != NULL;
}

static void add_origin(Buffer *out, const Syntax *declaration)
{
    if (declaration && span_is_users(declaration->span))
        buffer_format(out, "  -- Defined at %s:%u.\n", declaration->span.source->name,
                      (unsigned)span_line(declaration->span));
    else
        buffer_add(out, "  -- From the prelude.\n");
}

static void add_declaration(Buffer *out, const Syntax *declaration)
{
    Syntax *part = (Syntax *)declaration;
    print_declarations(out, &(Syntax){.kind = SYNTAX_BLOCK, .parts = &part, .count = 1});
}

static bool add_type(Buffer *out, const Symbol *symbol, const char *name)
{
    const Binder *type = symbol ? symbol->type : NULL;
    const Syntax *declaration = !type        ? NULL
                                : type->data ? type->data->declaration
                                             : type->definition;
    if (declaration) {
        add_declaration(out, declaration);
        add_origin(out, declaration);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(BUILT_IN); i++) {
        if (strcmp(BUILT_IN[i].name, name) == 0) {
            buffer_format(out, "%s\n  -- Built in. %s\n", BUILT_IN[i].heading, BUILT_IN[i].meaning);
            return true;
        }
    }
    return false;
}

static void add_signature(Buffer *out, Program *program, Binder *binder)
{
    Checker checker = program_checker(program);
    Type *type = binder_type(&checker, binder);
    buffer_format(out, is_operator(binder->name) ? "(%s) :: " : "%s :: ", binder->name->text);
    if (type)
        type_show_scheme(out, type);
    buffer_add(out, "\n");
    vector_free(program->memory, &checker.typing.copied);
}

static void add_fixity(Buffer *out, const Binder *binder)
{
    static const char *const KEYWORDS[] = {[ASSOCIATES_LEFT] = "infixl",
                                           [ASSOCIATES_RIGHT] = "infixr",
                                           [ASSOCIATES_NEITHER] = "infix"};
    const Symbol *name = binder->name;
    Fixity fixity = binder_fixity(binder);
    if (is_operator(name) || fixity.level != TIGHTEST_LEVEL ||
        fixity.associativity != ASSOCIATES_LEFT)
        buffer_format(out, is_operator(name) ? "%s %d %s\n" : "%s %d `%s`\n",
                      KEYWORDS[fixity.associativity], fixity.level, name->text);
}

/* The lines of a prelude definition, without its signature and the comments that follow it. */
static void add_prelude_text(Buffer *out, const Binder *binder)
{
    const char *text = binder->text;
    for (size_t length = 0; *text && *text != '\n'; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        buffer_add_bytes(out, text, length);
        buffer_add(out, "\n");
    }
}

static void add_owner(Buffer *out, const char *role, const DataType *data)
{
    if (!data->declaration) {
        buffer_add(out, "  -- Built in.\n");
        return;
    }
    const Binder *type = data->declaration->binder;
    buffer_format(out, "  -- A %s of %s`", role, type->name->type == type ? "" : "an earlier ");
    add_declaration(out, data->declaration);
    out->length -= !out->memory->failure;
    buffer_add(out, "`.\n");
}

static void add_value(Buffer *out, Program *program, Binder *binder)
{
    const Syntax *definition = binder->definition;
    add_signature(out, program, binder);
    add_fixity(out, binder);
    if (binder->constructor || binder->data) {
        add_owner(out, binder->constructor ? "constructor" : "field",
                  binder->constructor ? binder->constructor->data : binder->data);
    } else if (binder->kind == BINDER_BUILTIN) {
        const char *own = BUILTINS[binder->index].name;
        buffer_format(out,
                      strcmp(own, binder->name->text) ? "  -- Built in, as another name of `%s`.\n"
                                                      : "  -- Built in.\n",
                      own);
    } else if (binder->kind == BINDER_INPUT && !definition) {
        buffer_add(out, "  -- The result of an action.\n");
    } else {
        if (binder->text)
            add_prelude_text(out, binder);
        else if (!span_is_users(definition->span) || definition->kind == SYNTAX_PRIVILEGE)
            add_declaration(out, definition);
        add_origin(out, definition);
    }
}

static bool add_literal(Buffer *out, Program *program, const char *name)
{
    if (strcmp(name, "True") == 0 || strcmp(name, "False") == 0)
        buffer_format(out, "%s :: Bool\n  -- A constructor of `data Bool = False | True`.\n", name);
    else if ((is_upper(*name) || *name == '@') && lattice_parse(program->lattice, name) != NO_LABEL)
        buffer_format(out, "%s :: Label\n  -- A label of the lattice %s.\n", name,
                      program->lattice_spec);
    else
        return false;
    return true;
}

static void report_unknown(Program *program, const char *name)
{
    Suggestion suggestion = suggestion_for(name);
    for (const Binder *binder = program->symbols.newest; binder; binder = binder->older)
        if (binder->name->binder == binder || binder->name->type == binder)
            suggestion_consider(&suggestion, binder->name->text);
    for (size_t i = 0; i < COUNT_OF(BUILT_IN); i++)
        suggestion_consider(&suggestion, BUILT_IN[i].name);
    report_error(program->diagnostics, (Span){0}, "`%s` is not defined", name);
    report_suggestion(program->diagnostics, &suggestion);
}

/* As in a term, where the paper's symbols stand for names, and a name may be qualified. */
static Binder *value_named(Program *program, const Symbol *symbol, const Buffer *name)
{
    Source source = {.name = "", .text = buffer_text(name), .length = (uint32_t)name->length};
    Lexer lexer = lexer_new(&source);
    Token token = lexer_next(&lexer);
    if (token.span.end < source.length || !((token.spelling && token.meaning) || token.qualified))
        return symbol ? symbol->binder : NULL;
    Parser parser = program_parser(program);
    symbol = token_symbol(&parser, token);
    return !symbol ? NULL : token.qualified ? symbol->standard : symbol->binder;
}

void session_print_info(Session *session, const char *written, size_t length)
{
    Program *program = &session->program;
    Buffer name = buffer_new(program->memory), text = buffer_new(program->memory);
    size_t wrapped = length > 2 && (*written == '`' || (*written == '(' && written[1] != ','));
    buffer_add_bytes(&name, written + wrapped, length - 2 * wrapped);
    const Symbol *symbol = symbol_named(&program->symbols, buffer_text(&name));
    bool known = add_type(&text, symbol, buffer_text(&name));
    Binder *value = value_named(program, symbol, &name);
    if (value)
        add_value(&text, program, value);
    else if (!known && !add_literal(&text, program, buffer_text(&name)))
        report_unknown(program, buffer_text(&name));
    sink_print(session->sink, "%s", buffer_text(&text));
    sink_flush(session->sink);
    session->deliver(session->context);
    buffer_free(&name);
    buffer_free(&text);
}

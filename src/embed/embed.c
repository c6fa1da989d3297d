#include "embed/embed.h"

#include "core/beyond_paper.h"
#include "core/secrets.h"
#include "embed/obstacles.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"

/* A reference (o, l, t) becomes an outer cell labeled o, which holds an inner one (l, t).
 *
 * In these templates, % is the helper's name, #N that of helper N, and @ marks a built-in, which is
 * qualified if the program shadows it. Lines that start with ? are for sequential programs only,
 * and a ~ is their extra indentation: there, toLabeled undoes the taint of reading the outer cell.
 * With threads there is no toLabeled, and by Lemma 1 no such taint. With exceptions there is none
 * either, as no handler could catch a failure inside it. Lines that start with ! are for programs
 * that lower the clearance. */
#define ENTER_BLOCK         \
    "?  cur <- @getLabel\n" \
    "?  @toLabeled (cur `@lub` @labelOfFI outer) @$ do\n"
#define LEAVE_BLOCK "?  @return ()\n"

static const struct {
    Builtin builtin; /* BUILTIN_COUNT for the prelude's `modifyRef` */
    const char *name, *template;
} HELPERS[] = {
    /* clang-format off */
    {BUILTIN_NEW_REF_FS, "newCell",
     "% :: Label -> a -> LIO (RefFI (RefFI a))\n"
     "% l t = do\n"
     "  inner <- @newRefFI l t\n"
     "  cur <- @getLabel\n"
     "  @newRefFI cur inner\n"},
    {BUILTIN_READ_REF_FS, "readCell",
     "% :: RefFI (RefFI a) -> LIO a\n"
     "% outer = @readRefFI outer @>>= @readRefFI\n"},
    {BUILTIN_WRITE_REF_FS, "writeCell",
     "% :: RefFI (RefFI a) -> a -> LIO ()\n"
     "% outer t = do\n"
     ENTER_BLOCK
     "~  inner <- @readRefFI outer\n"
     "~  @writeRefFI inner t\n"
     LEAVE_BLOCK},
    {BUILTIN_LABEL_OF_FS, "labelOfCell",
     "% :: RefFI (RefFI a) -> LIO Label\n"
     "% outer = @readRefFI outer @>>= @return @. @labelOfFI\n"},
    {BUILTIN_UPGRADE, "raiseCell",
     "% :: RefFI (RefFI a) -> Label -> LIO ()\n"
     "% outer l = do\n"
     ENTER_BLOCK
     "~  inner <- @readRefFI outer\n"
     "~  now <- @getLabel\n"
     "~  next <- @newRefFI (now `@lub` (l `@lub` @labelOfFI inner)) @undefined\n"
     "~  @copyRef inner next\n"
     "~  @writeRefFI outer next\n"
     LEAVE_BLOCK},
    {BUILTIN_DOWNGRADE, "lowerCell",
     "% :: RefFI (RefFI a) -> Label -> LIO ()\n"
     "% outer l = do\n"
     ENTER_BLOCK
     "~  inner <- @readRefFI outer\n"
     "~  now <- @getLabel\n"
     "!~  @label (now `@lub` @labelOfFI inner) ()\n"
     "~  next <- @newRefFI (now `@lub` (l `@glb` @labelOfFI inner)) @undefined\n"
     "~  @writeRefFI outer next\n"
     LEAVE_BLOCK},
    {BUILTIN_COUNT, "modifyCell",
     "% :: RefFI (RefFI a) -> (a -> a) -> LIO ()\n"
     "% outer f = do\n"
     "  t <- #1 outer\n"
     "  #2 outer (f t)\n"},
    {BUILTIN_WITH_REFS, "unscoped",
     "% :: () -> LIO a -> LIO a\n"
     "% _ action = action\n"},
    /* clang-format on */
};

/* The types that the helpers name. A program's own type of such a name is renamed. */
static const char *const NEEDED_TYPES[] = {"Label", "LIO", "RefFI"};

typedef struct {
    Program *program;
    Builder builder;
    Symbol *helpers[COUNT_OF(HELPERS)]; /* the names of those in use */
} Embedding;

static Syntax *translate(Embedding *embedding, const Syntax *node);

static Symbol *helper_name(Embedding *embedding, size_t helper)
{
    if (!embedding->helpers[helper])
        embedding->helpers[helper] = symbol_unused(&embedding->program->symbols,
                                                   embedding->builder.arena, HELPERS[helper].name);
    return embedding->helpers[helper];
}

static bool is_replaced_by(const Syntax *name, size_t helper)
{
    if (HELPERS[helper].builtin != BUILTIN_COUNT)
        return syntax_is_builtin(name, HELPERS[helper].builtin);
    return syntax_is_standard(name, "modifyRef");
}

static Symbol *use_helper(Embedding *embedding, size_t helper)
{
    for (const char *at = HELPERS[helper].template; (at = strchr(at, '#')); at++)
        helper_name(embedding, (size_t)(at[1] - '0'));
    return helper_name(embedding, helper);
}

static Syntax *type_named(Builder *builder, const char *name, Syntax *const *arguments,
                          size_t count)
{
    return build_named(builder, SYNTAX_TYPE_NAME, symbol_named(builder->symbols, name), arguments,
                       count);
}

static bool is_type(const Syntax *node, const char *name)
{
    return node->kind == SYNTAX_TYPE_NAME && node->name->type == node->name->standard_type &&
           strcmp(node->name->text, name) == 0;
}

static Syntax *with_free_name(Embedding *embedding, Syntax *type)
{
    for (size_t i = 0; type && type->name->type && i < COUNT_OF(NEEDED_TYPES); i++) {
        if (strcmp(type->name->text, NEEDED_TYPES[i]) == 0) {
            type->name = symbol_unused(embedding->builder.symbols, embedding->builder.arena,
                                       NEEDED_TYPES[i]);
            return type->name ? type : NULL;
        }
    }
    return type;
}

/* The `t` of `withRefs v t` or `withRefs v $ t`, or NULL. */
static const Syntax *body_of_scope(const Syntax *node)
{
    if (node->count != 3)
        return NULL;
    const Syntax *head = node->parts[0];
    if (node->kind == SYNTAX_OPERATION && syntax_is_builtin(node->parts[1], BUILTIN_DOLLAR) &&
        head->kind == SYNTAX_APPLY && head->count == 2)
        head = head->parts[0];
    else if (node->kind != SYNTAX_APPLY)
        return NULL;
    return syntax_is_builtin(head, BUILTIN_WITH_REFS) ? node->parts[2] : NULL;
}

static Syntax *translate(Embedding *embedding, const Syntax *node)
{
    Builder *builder = &embedding->builder;
    for (size_t i = 0; node->kind == SYNTAX_NAME && i < COUNT_OF(HELPERS); i++)
        if (is_replaced_by(node, i))
            return build_name(builder, use_helper(embedding, i));
    if (body_of_scope(node))
        return translate(embedding, body_of_scope(node));
    if (node->kind == SYNTAX_BAG)
        return build_literal(builder, LITERAL_UNIT, 0);
    if (is_type(node, "Refs"))
        return type_named(builder, "()", NULL, 0);
    if (is_type(node, "RefFS") || is_type(node, "Ref")) {
        Syntax *content = translate(embedding, node->parts[0]),
               *inner = type_named(builder, "RefFI", &content, 1);
        return type_named(builder, "RefFI", &inner, 1);
    }
    size_t first = builder->pending.count;
    for (size_t i = 0; i < node->count; i++)
        build_add(builder, translate(embedding, node->parts[i]));
    Syntax *copy = build_like(builder, node, first);
    return node->kind == SYNTAX_TYPE_NAME ? with_free_name(embedding, copy) : copy;
}

static void add_helper(Embedding *embedding, size_t helper, Buffer *out)
{
    bool has_blocks = !program_is_concurrent(embedding->program) &&
                      !program_uses(embedding->program, EXTENSION_EXCEPTIONS);
    for (const char *at = HELPERS[helper].template; *at; at++) {
        if (*at == '%') {
            buffer_add(out, embedding->helpers[helper]->text);
        } else if (*at == '#') {
            buffer_add(out, embedding->helpers[*++at - '0']->text);
        } else if (*at == '@') {
            const Symbol *name =
                symbol_of(embedding->builder.symbols, at + 1, strcspn(at + 1, " `\n"));
            buffer_add(out, name && name->binder != name->standard ? QUALIFIER : "");
        } else if (*at == '?') {
            at += has_blocks ? 0 : strcspn(at, "\n");
        } else if (*at == '!') {
            at += lowers_clearance(embedding->program) ? 0 : strcspn(at, "\n");
        } else if (*at == '~') {
            buffer_add(out, has_blocks ? "  " : "");
        } else {
            buffer_add_char(out, *at);
        }
    }
    buffer_add(out, "\n");
}

bool embed_program(Program *program, Buffer *out)
{
    if (!can_embed(program))
        return false;
    if (program->first_use[BUILTIN_WITH_REFS])
        report_warning(program->diagnostics, program->first_use[BUILTIN_WITH_REFS]->span,
                       "`withRefs` is erased, so scope is no longer checked");
    Arena arena = {.memory = program->memory};
    Embedding embedding = {.program = program, .builder = program_builder(program)};
    embedding.builder.arena = &arena;
    const Syntax *shown = shown_declarations(program, &arena);
    const Syntax *block = shown ? translate(&embedding, shown) : NULL;
    program_print_pragmas(program, out);
    if (embedding.helpers[0])
        buffer_add(
            out,
            "-- A cell is a reference to a reference: the outer label protects the inner one.\n\n");
    for (size_t i = 0; block && i < COUNT_OF(HELPERS); i++)
        if (embedding.helpers[i] && !program->memory->failure)
            add_helper(&embedding, i, out);
    if (block)
        print_declarations(out, block);
    vector_free(program->memory, &embedding.builder.pending);
    arena_free(&arena);
    return block != NULL;
}

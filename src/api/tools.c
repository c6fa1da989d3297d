/* The commands that are one call into another part. */
#include "api/interpreter.h"
#include "base/json.h"
#include "base/unicode.h"
#include "core/beyond_paper.h"
#include "core/secrets.h"
#include "embed/embed.h"
#include "imp/compare.h"
#include "imp/imp.h"
#include "lattice/diagram.h"
#include "report/rule_list.h"

static void write_type(Sink *sink, liofs_format format, const Binder *binder, bool in_imp)
{
    Buffer type = buffer_new(sink->pending.memory);
    if (in_imp)
        buffer_add(&type, TYPE_INFO[imp_type_of(binder)].name);
    else
        type_show_scheme(&type, binder->type);
    if (format == LIOFS_JSON)
        json_string(&sink->pending, binder->name->text, buffer_text(&type));
    else
        sink_print(sink, is_operator_name(binder->name->text) ? "(%s) :: %s\n" : "%s :: %s\n",
                   binder->name->text, buffer_text(&type));
    buffer_free(&type);
}

typedef struct {
    Sink *sink;
    liofs_format format;
} TypeWriter;

static bool write_type_of_variable(void *context, const Syntax *variable)
{
    const TypeWriter *writer = context;
    write_type(writer->sink, writer->format, variable->binder, false);
    return true;
}

/* The key is one that no name can be. */
static void write_extensions(Buffer *out, liofs_format format, const Program *program)
{
    bool json = format == LIOFS_JSON;
    const char *before = json ? ", \"@extensions\": [" : "-- extensions: ";
    for (int i = 0; i < EXTENSION_COUNT; i++) {
        if (program_uses(program, (Extension)i)) {
            buffer_format(out, json ? "%s\"%s\"" : "%s%s", before, EXTENSION_NAMES[i]);
            before = ", ";
        }
    }
    if (program->extensions)
        buffer_add(out, json ? "]" : "\n");
}

liofs_status liofs_write_types(liofs_interpreter *lio, liofs_format format, liofs_writer out)
{
    if (!require_writer(lio, out) || !require_program(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    const Syntax *block =
        lio->program.variables ? lio->program.variables : lio->program.declarations;
    warn_of_missed_cases(&lio->memory, &lio->diagnostics, &lio->program.symbols, block);
    deliver_diagnostics(lio);
    buffer_add(&sink.pending, format == LIOFS_JSON ? "{" : "");
    for (size_t i = 0; i < block->count; i++) {
        const Syntax *item = block->parts[i];
        if (item->kind == SYNTAX_PATTERN_BINDING)
            pattern_each_variable(item->parts[0], write_type_of_variable,
                                  &(TypeWriter){&sink, format});
        else if (item->binder && item->binder->kind != BINDER_TYPE &&
                 item->kind != SYNTAX_SIGNATURE)
            write_type(&sink, format, item->binder, block == lio->program.variables);
    }
    write_extensions(&sink.pending, format, &lio->program);
    buffer_add(&sink.pending, format == LIOFS_JSON ? "}\n" : "");
    return close_sink(lio, &sink, LIOFS_OK);
}

liofs_status liofs_write_rules(liofs_interpreter *lio, const char *name, liofs_writer out)
{
    if (!require_writer(lio, out) || !choose_variant(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    if (!name)
        write_rule_list(&sink, lio->edits);
    return close_sink(
        lio, &sink,
        ok_or_rejected(!name || write_rule(&sink, lio->edits, name, &lio->diagnostics)));
}

/* Source must load again as it is, so nothing in its strings may be escaped for the terminal. */
static bool is_safe_to_print(liofs_interpreter *lio, const Buffer *source)
{
    for (const char *at = buffer_text(source), *end = at + source->length; at < end;) {
        CodePoint character = utf8_next(&at, end);
        if (character != '\n' && character != '\t' && unicode_is_control(character))
            return report_error(&lio->diagnostics, (Span){0},
                                "this program cannot be printed: a string or a label in it holds "
                                "the control character U+%04X, which has no escape",
                                (unsigned)character);
    }
    return true;
}

static liofs_status close_source(liofs_interpreter *lio, Sink *sink, bool ok)
{
    ok = ok && is_safe_to_print(lio, &sink->pending);
    if (!ok)
        buffer_clear(&sink->pending);
    deliver_diagnostics(lio);
    return close_sink(lio, sink, ok_or_rejected(ok));
}

liofs_status liofs_write_core(liofs_interpreter *lio, liofs_writer out)
{
    if (!require_writer(lio, out) || !require_program(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    Arena arena = {.memory = &lio->memory};
    const Syntax *block = shown_declarations(&lio->program, &arena);
    if (block) {
        program_print_pragmas(&lio->program, &sink.pending);
        print_declarations(&sink.pending, block);
    }
    arena_free(&arena);
    return close_source(lio, &sink, block != NULL);
}

liofs_status liofs_write_embedding(liofs_interpreter *lio, liofs_writer out)
{
    if (!require_writer(lio, out) || !require_program(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    if (edits_have(lio->edits, CLAUSE_COUNT))
        report_warning(&lio->diagnostics, (Span){0},
                       "edits do not apply to the embedding, which follows the standard rules");
    return close_source(lio, &sink, embed_program(&lio->program, &sink.pending));
}

liofs_status liofs_write_comparison(liofs_interpreter *lio, liofs_format format, liofs_writer out)
{
    if (!require_writer(lio, out) || !require_program(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    bool ok =
        lio->program.statements || report_error(&lio->diagnostics, (Span){0},
                                                "only an .imp program can be compared: the other "
                                                "policies are monitors of that language");
    if (ok && !write_comparison(&sink, &lio->program, lio->settings, format == LIOFS_JSON))
        return close_sink(lio, &sink, LIOFS_LIMIT);
    return close_sink(lio, &sink, ok_or_rejected(ok));
}

liofs_status liofs_write_lattice(liofs_interpreter *lio, const char *spec, bool as_dot,
                                 liofs_writer out)
{
    if (!require_writer(lio, out) || !require_argument(lio, spec, "spec"))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    Buffer error = buffer_new(&lio->memory);
    Lattice *lattice = lattice_open(&lio->memory, &lio->catalog, spec, &error);
    if (lattice && !as_dot)
        write_lattice_text(&sink, lattice);
    else if (lattice && !write_lattice_dot(&sink, lattice))
        buffer_format(&error, "only a small finite lattice can be drawn, and `%s` is not one",
                      lattice->definition.name);
    bool ok = lattice && !error.length;
    if (!ok)
        report_error(&lio->diagnostics, (Span){0}, "%s", buffer_text(&error));
    lattice_free(lattice);
    buffer_free(&error);
    return close_sink(lio, &sink, ok_or_rejected(ok));
}

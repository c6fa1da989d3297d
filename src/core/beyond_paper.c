#include "core/beyond_paper.h"

#include "syntax/printer.h"

typedef struct {
    Extension extension;
    Span place;
} Use;

static void keep_earlier(Use *first, Extension extension, Span place)
{
    if (first->extension == EXTENSION_COUNT || place.start < first->place.start)
        *first = (Use){extension, place};
}

/* The program's record follows the order of lowering, in which a `where` precedes its body. */
static void find_earlier_name(Use *first, const Syntax *node)
{
    const Binder *binder =
        node->kind == SYNTAX_NAME && span_is_users(node->span) ? node->binder : NULL;
    Extensions used = !binder                          ? 0
                      : binder->kind == BINDER_BUILTIN ? extensions_of((Builtin)binder->index)
                                                       : binder->extensions;
    for (int i = 0; i < EXTENSION_COUNT; i++)
        if (used >> i & 1)
            keep_earlier(first, (Extension)i, node->span);
    for (size_t i = 0; i < node->count; i++)
        find_earlier_name(first, node->parts[i]);
}

bool program_keeps_to_paper(const Program *program)
{
    if (!program->extensions)
        return true;
    Use first = {.extension = EXTENSION_COUNT};
    for (int i = 0; i < EXTENSION_COUNT; i++)
        if (program_uses(program, (Extension)i))
            keep_earlier(&first, (Extension)i, program->first_extended[i]);
    if (program->declarations)
        find_earlier_name(&first, program->declarations);
    report_error(program->diagnostics, first.place,
                 "%s the extension `%s`, which --paper rules out",
                 first.place.source ? "this uses" : "--start and --clearance use",
                 EXTENSION_NAMES[first.extension]);
    report_note(program->diagnostics,
                "it changes the security rules, so the paper's theorems do not cover it");
    return false;
}

void program_print_pragmas(const Program *program, Buffer *out)
{
    Lattice *lattice = program->lattice;
    print_pragmas(out, program->lattice_spec, program->auto_upgrade);
    if (program->start != lattice->public_label)
        buffer_format(out, "{-# START %s #-}\n", label_text(lattice, program->start));
    if (program->clearance != lattice->top)
        buffer_format(out, "{-# CLEARANCE %s #-}\n", label_text(lattice, program->clearance));
}

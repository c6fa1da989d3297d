#include "core/beyond_paper.h"

#include "syntax/printer.h"

bool program_keeps_to_paper(const Program *program)
{
    int first = EXTENSION_COUNT;
    for (int i = 0; i < EXTENSION_COUNT; i++)
        if (program_uses(program, (Extension)i) &&
            (first == EXTENSION_COUNT ||
             program->first_extended[i].start < program->first_extended[first].start))
            first = i;
    if (first == EXTENSION_COUNT)
        return true;
    Span place = program->first_extended[first];
    report_error(program->diagnostics, place, "%s the extension `%s`, which --paper rules out",
                 place.source ? "this uses" : "--start and --clearance use",
                 EXTENSION_NAMES[first]);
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

#include "leaks/fuzz/header.h"

#include "syntax/printer.h"

Header header_of(const Program *program)
{
    Lattice *lattice = program->lattice;
    return (Header){
        program->lattice_spec, program->auto_upgrade,
        program->start == lattice->public_label ? NULL : label_text(lattice, program->start),
        program->clearance == lattice->top ? NULL : label_text(lattice, program->clearance)};
}

void print_header(Buffer *out, Header header)
{
    print_pragmas(out, header.lattice, header.auto_upgrade);
    if (header.start)
        buffer_format(out, "{-# START %s #-}\n", header.start);
    if (header.clearance)
        buffer_format(out, "{-# CLEARANCE %s #-}\n", header.clearance);
}

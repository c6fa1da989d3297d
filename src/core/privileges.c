/* The privileges that a program declares. */
#include "core/program.h"

bool program_add_privilege(Program *program, const Syntax *declaration)
{
    Privilege privilege = {declaration->binder, (Label)declaration->parts[0]->literal.number};
    if (!lattice_allows_privilege(program->lattice, privilege.label))
        return !program->memory->failure &&
               report_error(program->diagnostics, declaration->span, "%s",
                            buffer_text(&program->lattice->refusal));
    program_note_use(program, 1U << EXTENSION_PRIVILEGES, declaration->span);
    return vector_push(program->memory, &program->privileges, privilege);
}

/* Each may open the way for another, so this goes on until nothing changes. */
Label program_lowest(const Program *program, Label label)
{
    for (Label before = NO_LABEL; before != label;) {
        before = label;
        for (size_t i = 0; i < program->privileges.count; i++)
            label = label_downgrade(program->lattice, program->privileges.items[i].label, label);
    }
    return label;
}

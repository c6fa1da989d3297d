/* What the pragmas, or the options in their place, set up before a program is checked. */
#include "core/program.h"

bool program_open_lattice(Program *program, const char *spec, Span place)
{
    Buffer error = buffer_new(program->memory);
    lattice_free(program->lattice);
    program->lattice_spec = arena_copy(&program->lasting, spec, strlen(spec));
    program->lattice = lattice_open(program->memory, program->catalog, spec, &error);
    if (!program->lattice && !program->memory->failure)
        report_error(program->diagnostics, place, "%s", buffer_text(&error));
    buffer_free(&error);
    if (!program->lattice)
        return false;
    program->start = program->lattice->public_label;
    program->clearance = program->lattice->top;
    return program->lattice_spec != NULL;
}

/* What the option says, or else the pragma. NULL if neither is given, or memory ran out. */
static const char *text_given(Program *program, const char *option, Span *pragma)
{
    if (option)
        *pragma = (Span){0};
    return pragma->source ? arena_copy(&program->arena, pragma->source->text + pragma->start,
                                       pragma->end - pragma->start)
                          : option;
}

static bool read_label(Program *program, const char *what, const char *option, Span pragma,
                       Label *label)
{
    const char *text = text_given(program, option, &pragma);
    if (!text)
        return !program->memory->failure;
    program->sets_start_or_clearance = true;
    program->start_or_clearance_pragma = pragma;
    program_note_use(program, 1U << EXTENSION_CLEARANCE, pragma);
    *label = lattice_parse(program->lattice, text);
    return *label != NO_LABEL ||
           (!program->memory->failure &&
            report_error(program->diagnostics, pragma, "the %s is not a label: %s", what,
                         buffer_text(&program->lattice->refusal)));
}

static bool starts_within_clearance(Program *program)
{
    Lattice *lattice = program->lattice;
    return program->clearance == NO_LABEL ||
           label_flows(lattice, program->start, program->clearance) ||
           report_error(program->diagnostics, program->start_or_clearance_pragma,
                        "the first label, %s, does not flow to the clearance, %s",
                        label_text(lattice, program->start),
                        label_text(lattice, program->clearance));
}

bool program_obey_pragmas(Program *program, Pragmas pragmas, Overrides overrides)
{
    program->auto_upgrade = overrides.auto_upgrade == LIOFS_AS_DECLARED
                                ? pragmas.auto_upgrade.source != NULL
                                : overrides.auto_upgrade == LIOFS_ON;
    program->auto_upgrade_pragma = pragmas.auto_upgrade;
    const char *spec = text_given(program, overrides.lattice, &pragmas.lattice);
    return !program->memory->failure &&
           program_open_lattice(program, spec ? spec : DEFAULT_LATTICE, pragmas.lattice) &&
           read_label(program, "start", overrides.start, pragmas.start, &program->start) &&
           read_label(program, "clearance", overrides.clearance, pragmas.clearance,
                      &program->clearance) &&
           starts_within_clearance(program);
}

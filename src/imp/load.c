#include "base/bounds.h"
#include "imp/imp.h"

static bool has_top(Program *program, Span place)
{
    if (program->lattice->top != NO_LABEL)
        return true;
    report_error(program->diagnostics, place,
                 "an .imp program needs a lattice with a top, and `%s` has none",
                 program->lattice->definition.name);
    report_note(program->diagnostics, "each conditional and loop runs in `toLabeled top`");
    return false;
}

static bool has_default_labels(Program *program)
{
    if (!program->sets_start_or_clearance)
        return true;
    report_error(program->diagnostics, program->start_or_clearance_pragma,
                 "an .imp program cannot be given a first label or a clearance");
    report_note(
        program->diagnostics,
        "its variables start public, and each conditional and loop runs in `toLabeled top`");
    report_help(program->diagnostics, "`liofs --core` translates it to .lio, which can have both");
    return false;
}

/* The translation of a statement is several levels deep. */
static bool fits_nesting_limit(Program *program, const Syntax *translation)
{
    const Syntax *deepest = translation;
    for (int depth = 0; deepest->count && depth < MAX_NESTING; depth++) {
        const Syntax *parent = deepest;
        for (size_t i = 0; i < parent->count; i++)
            if (parent->parts[i]->height + 1 == parent->height)
                deepest = parent->parts[i];
    }
    return translation->height <= MAX_NESTING ||
           report_error(program->diagnostics, deepest->span,
                        "the translation of this is over the nesting limit of %d levels",
                        MAX_NESTING);
}

bool imp_load(Program *program, Source *source, Overrides overrides)
{
    Pragmas pragmas;
    program->source = source;
    Syntax *statements = program_parse(program, imp_parse, &pragmas);
    if (statements && statements->count == 0)
        return report_error(program->diagnostics, (Span){source, 0, 0},
                            "this file is empty: it holds no statement");
    if (!statements || !program_obey_pragmas(program, pragmas, overrides) ||
        !has_default_labels(program) ||
        !has_top(program, overrides.lattice ? (Span){0} : pragmas.lattice) ||
        !imp_check(program, statements))
        return false;
    program->statements = statements;
    Syntax *translation = imp_translate(program);
    symbols_unwind(&program->symbols, program->last_of_prelude);
    return translation && fits_nesting_limit(program, translation) &&
           program_complete_unchecked(program, translation);
}

bool is_imp_file_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && (strcmp(dot, ".imp") == 0 || strcmp(dot, ".IMP") == 0);
}

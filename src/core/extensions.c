#include "core/program.h"

const char *const EXTENSION_NAMES[EXTENSION_COUNT] = {"exceptions", "clearance", "privileges",
                                                      "sync"};

Extensions extensions_of(Builtin builtin)
{
    Builtin plain = BUILTINS[builtin].plain;
    return (unsigned)(plain == BUILTIN_THROW || plain == BUILTIN_CATCH) << EXTENSION_EXCEPTIONS |
           (unsigned)(plain >= BUILTIN_GET_CLEARANCE && plain <= BUILTIN_MODIFY_LIO_REF)
               << EXTENSION_CLEARANCE |
           (unsigned)(plain != builtin) << EXTENSION_PRIVILEGES |
           (unsigned)(plain >= BUILTIN_NEW_MVAR && plain <= BUILTIN_L_WAIT) << EXTENSION_SYNC;
}

void program_note_use(Program *program, Extensions extensions, Span place)
{
    for (int extension = 0; extension < EXTENSION_COUNT; extension++)
        if (extensions >> extension & 1 && !program_uses(program, (Extension)extension))
            program->first_extended[extension] = place;
    program->extensions |= extensions;
}

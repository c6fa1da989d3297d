#include "embed/obstacles.h"

static bool is_standard(const Syntax *name, const char *text)
{
    return name->binder == name->name->standard && strcmp(name->name->text, text) == 0;
}

/* Of the prelude's functions that use exceptions, only `fail` has no handler. */
static bool catches(const Syntax *name)
{
    return syntax_is_builtin(name, BUILTIN_CATCH) ||
           (name->binder->extensions >> EXTENSION_EXCEPTIONS & 1 && !is_standard(name, "fail"));
}

static bool uses_fs_reference(const Syntax *name)
{
    return syntax_is_builtin(name, BUILTIN_NEW_REF_FS) ||
           syntax_is_builtin(name, BUILTIN_READ_REF_FS_P) ||
           syntax_is_builtin(name, BUILTIN_WRITE_REF_FS_P);
}

static bool makes_fs_mvar(const Syntax *name)
{
    return syntax_is_builtin(name, BUILTIN_NEW_MVAR_FS) ||
           syntax_is_builtin(name, BUILTIN_NEW_EMPTY_MVAR_FS);
}

static const Syntax *first_name(const Syntax *node, bool (*is_wanted)(const Syntax *name))
{
    const Syntax *found =
        node->kind == SYNTAX_NAME && node->binder && is_wanted(node) ? node : NULL;
    for (size_t i = 0; !found && i < node->count; i++)
        found = first_name(node->parts[i], is_wanted);
    return found;
}

bool lowers_clearance(const Program *program)
{
    return program->clearance != program->lattice->top ||
           program->first_use[BUILTIN_SET_CLEARANCE] || program->first_use[BUILTIN_WITH_CLEARANCE];
}

static bool refuse_store_upgrade(const Program *program)
{
    const Syntax *upgrade_store = program->first_use[BUILTIN_UPGRADE_STORE];
    report_error(program->diagnostics,
                 upgrade_store ? upgrade_store->span : program->auto_upgrade_pragma,
                 "%s cannot be embedded: the paper does not translate it",
                 upgrade_store ? "`upgradeStore`" : "auto-upgrade");
    report_note(program->diagnostics,
                "it acts on every reference in scope, and flow-insensitive LIO cannot list those");
    report_help(program->diagnostics, "upgrade each reference by name instead");
    return false;
}

static bool refuse(const Program *program, const Syntax *name, const char *when, const char *why)
{
    report_error(program->diagnostics, name->span, "`%s` cannot be embedded%s", name->name->text,
                 when);
    report_note(program->diagnostics, "%s", why);
    return false;
}

static bool references_can_be_embedded(const Program *program, const Syntax *reference)
{
    const Syntax *handler = first_name(program->declarations, catches),
                 *upgrade = program->first_use[BUILTIN_UPGRADE];
    if (program_uses(program, EXTENSION_PRIVILEGES)) {
        refuse(program, reference, " in a program that uses privileges",
               "a privilege can bring a reference below the label on its label, where reading the "
               "outer cell of its translation would raise the current label");
        report_note_at(program->diagnostics, program->first_extended[EXTENSION_PRIVILEGES],
                       "privileges are first used here");
        return false;
    }
    if (handler) {
        refuse(program, handler, " in a program that has flow-sensitive references",
               "their translations fail under the names of other rules, and inside `toLabeled`, so "
               "a handler would tell the difference");
        report_note_at(program->diagnostics, reference->span, "this makes such a reference");
        return false;
    }
    return !upgrade || !lowers_clearance(program) ||
           refuse(program, upgrade, " in a program that lowers the clearance",
                  "it may act on a reference above the clearance, where its translation could not "
                  "make the new inner cell");
}

bool can_embed(const Program *program)
{
    if (program->first_use[BUILTIN_UPGRADE_STORE] || program->auto_upgrade)
        return refuse_store_upgrade(program);
    const Syntax *mvar = first_name(program->declarations, makes_fs_mvar),
                 *reference = first_name(program->declarations, uses_fs_reference);
    if (mvar)
        return refuse(program, mvar, ": the paper translates only references",
                      "an upgrade would replace the inner MVar, and leave behind the threads that "
                      "wait at it");
    return !reference || references_can_be_embedded(program, reference);
}

#include "embed/obstacles.h"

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

static bool mentions(const Syntax *node, const Symbol *name)
{
    for (size_t i = 0; i < node->count; i++)
        if (mentions(node->parts[i], name))
            return true;
    return node->kind == SYNTAX_NAME && node->name == name;
}

static bool ignores_message(const Syntax *handler)
{
    if (handler->kind != SYNTAX_LAMBDA)
        return false;
    const Syntax *parameter = handler->parts[0];
    if (parameter->kind == SYNTAX_ANNOTATED)
        parameter = parameter->parts[0];
    return parameter->kind == SYNTAX_PARAMETER &&
           !(parameter->name && mentions(handler, parameter->name));
}

static bool is_catch(const Syntax *node)
{
    return syntax_is_builtin(node, BUILTIN_CATCH);
}

/* The `catch` or `handle` that this calls with a handler that ignores its message, or NULL. */
static const Syntax *blind_catcher(const Syntax *node)
{
    Syntax *const *parts = node->parts;
    if (node->kind == SYNTAX_OPERATION && node->count == 3)
        return is_catch(parts[1]) && ignores_message(parts[2]) ? parts[1] : NULL;
    if (node->kind != SYNTAX_APPLY)
        return NULL;
    bool is_blind = is_catch(parts[0])
                        ? node->count > 2 && ignores_message(parts[2])
                        : syntax_is_standard(parts[0], "handle") && ignores_message(parts[1]);
    return is_blind ? parts[0] : NULL;
}

/* `finally` and its like only pass the message on. */
static const Syntax *first_reader_of_message(const Syntax *node)
{
    if (is_catch(node) || syntax_is_standard(node, "handle") || syntax_is_standard(node, "try"))
        return node;
    const Syntax *blind = blind_catcher(node), *found = NULL;
    for (size_t i = 0; !found && i < node->count; i++)
        found = node->parts[i] == blind ? NULL : first_reader_of_message(node->parts[i]);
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
    const Syntax *handler = first_reader_of_message(program->declarations),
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
               "their translations fail under the names of other rules, which this could read in "
               "the message");
        report_help(program->diagnostics, "a handler that ignores its message, as in `catch action "
                                          "(\\_ -> ...)`, can be embedded");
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

/* Definitions and pattern bindings, and their generalisation. */
#include "types/inference.h"

typedef struct {
    Checker *checker;
    const Syntax *binding;
    uint32_t waits;
} Binding;

typedef bool (*Visit)(void *binding, const Syntax *named);

static bool each_name(Binding binding, Visit visit)
{
    const Syntax *node = binding.binding;
    if (node->kind == SYNTAX_PATTERN_BINDING)
        return pattern_each_variable(node->parts[0], visit, &binding);
    return !node->binder || visit(&binding, node);
}

static bool declare_name(void *context, const Syntax *named)
{
    const Binding *binding = context;
    Checker *checker = binding->checker;
    Binder *binder = named->binder;
    if (binder->signature) {
        binder->type = signature_type(checker, binder->signature);
        return binder->type && (named != binding->binding || add_shape_parameters(checker, binder));
    }
    binder->type = type_variable(&checker->typing);
    if (binder->type)
        binder->type->waits = binding->waits;
    return binder->type != NULL;
}

bool declare_binding(Checker *checker, const Syntax *binding, uint32_t waits)
{
    return each_name((Binding){checker, binding, waits}, declare_name);
}

static bool open_name(void *context, const Syntax *named)
{
    const Binding *binding = context;
    Type *type = named->binder->type;
    if (!named->binder->signature) {
        type->waits = 0;
        type->inferring = named == binding->binding;
        type->level = binding->checker->typing.level;
    }
    return true;
}

static bool check_binding(Checker *checker, const Syntax *binding)
{
    if (binding->kind == SYNTAX_PATTERN_BINDING) {
        Type *type = infer(checker, binding->parts[1]);
        return type && check_pattern(checker, binding->parts[0], type,
                                     (Reason){BECAUSE_PATTERN, binding->parts[1]});
    }
    const Binder *binder = binding->binder;
    const ShapeScope *outer = checker->scope;
    Type *type = binder ? enter_definition(checker, binder) : type_variable(&checker->typing);
    Reason reason =
        binder && binder->signature ? (Reason){BECAUSE_SIGNATURE, binder->signature} : NO_REASON;
    bool ok = type && check_function(checker, binding, type, reason);
    checker->scope = outer;
    return ok;
}

static bool hold_if_shown(Typing *typing, Type *variable, void *unused)
{
    (void)unused;
    if (variable->kind == TYPE_VARIABLE && (variable->classes & HAS_SHOW) &&
        variable->level > typing->level && variable->level != GENERIC_LEVEL)
        variable->level = typing->level;
    return true;
}

/* Haskell's monomorphism restriction, as far as it is needed: a pattern takes no shapes. */
static bool restrict_name(void *context, const Syntax *named)
{
    const Binding *binding = context;
    return named == binding->binding ||
           type_each_variable(&binding->checker->typing, named->binder->type, hold_if_shown,
                              NULL) ||
           report_type_limit(binding->checker, named->span);
}

static bool generalise_name(void *context, const Syntax *named)
{
    const Binding *binding = context;
    Checker *checker = binding->checker;
    Binder *binder = named->binder;
    if (binder->signature)
        return true;
    binder->type->inferring = false;
    if (!type_generalise(&checker->typing, binder->type))
        return report_type_limit(checker, syntax_name_span(named));
    return named != binding->binding || add_shape_parameters(checker, binder);
}

static bool each_name_of_group(Checker *checker, Syntax *const *bindings, size_t count, Visit visit)
{
    for (size_t i = 0; i < count; i++)
        if (!each_name((Binding){checker, bindings[i], 0}, visit))
            return false;
    return true;
}

bool check_group(Checker *checker, Syntax *const *bindings, size_t count)
{
    checker->typing.level++;
    bool ok = each_name_of_group(checker, bindings, count, open_name);
    for (size_t i = 0; ok && i < count; i++)
        ok = check_binding(checker, bindings[i]);
    checker->typing.level--;
    return ok && each_name_of_group(checker, bindings, count, restrict_name) &&
           each_name_of_group(checker, bindings, count, generalise_name);
}

bool check_local_block(Checker *checker, const Syntax *block)
{
    if (block->tangled)
        return check_in_order_of_use(checker, block);
    for (size_t i = 0; i < block->count; i++)
        if (is_binding(block->parts[i]) && !(declare_binding(checker, block->parts[i], 0) &&
                                             check_group(checker, &block->parts[i], 1)))
            return false;
    return true;
}

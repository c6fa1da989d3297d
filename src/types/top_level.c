/* A program's declarations: its types, then its inputs, then its bindings. */
#include "types/inference.h"

static bool meets_signature(Checker *checker, const Syntax *input, Type *type)
{
    const Syntax *signature = input->binder->signature;
    Type *stated = instantiate_signature(checker, signature, TYPE_RIGID);
    return fits(checker, input, type, stated, (Reason){BECAUSE_SIGNATURE, signature}) &&
           release_signature(checker, signature, stated);
}

/* An input has one type. What its value leaves open, as `[]` does, its uses may fix. */
static bool declare_input(Checker *checker, const Syntax *input)
{
    Typing *typing = &checker->typing;
    const Syntax *value = input->parts[1];
    Type *content = infer(checker, value), *shown = type_variable(typing);
    Type *type = input->binder->type = type_new(typing, TYPE_LABELED, content, NULL);
    return type && (!input->binder->signature || meets_signature(checker, input, type)) &&
           type_require(typing, shown, HAS_SHOW) &&
           fits(checker, value, content, shown, (Reason){BECAUSE_INPUT, NULL});
}

/* Int has every class. */
static bool default_to_int(Typing *typing, Type *variable, void *unused)
{
    (void)unused;
    variable->link = type_new(typing, TYPE_INT, NULL, NULL);
    return variable->link != NULL;
}

static bool close_input(Checker *checker, const Syntax *input)
{
    return type_each_variable(&checker->typing, input->binder->type, default_to_int, NULL) ||
           report_type_limit(checker, syntax_name_span(input));
}

static bool each_input(Checker *checker, const Syntax *block,
                       bool (*visit)(Checker *, const Syntax *))
{
    for (size_t i = 0; i < block->count; i++)
        if (block->parts[i]->kind == SYNTAX_INPUT && !visit(checker, block->parts[i]))
            return false;
    return true;
}

static bool declare_privileges(Checker *checker, const Syntax *block)
{
    for (size_t i = 0; i < block->count; i++) {
        const Syntax *item = block->parts[i];
        if (item->kind != SYNTAX_PRIVILEGE)
            continue;
        Type *type = item->binder->type = type_new(&checker->typing, TYPE_PRIVILEGE, NULL, NULL);
        if (!type || (item->binder->signature && !meets_signature(checker, item, type)))
            return false;
    }
    return true;
}

bool check_top_level(Checker *checker, const Syntax *block)
{
    return declare_types(checker, block) && declare_privileges(checker, block) &&
           each_input(checker, block, declare_input) && check_in_order_of_use(checker, block) &&
           each_input(checker, block, close_input) && settle_shapes(checker);
}

/* Calls of clauses, and the constructors whose fields they fill. Neither takes a step. */
#include "eval/extensions/data.h"

#include "eval/terms.h"

enum { NODES_PER_CALL = 2 * MOST_ARGUMENTS_AT_ONCE + 1, NODES_PER_FIELD = NODES_PER_CALL + 2 };
_Static_assert(NODES_PER_CALL <= (int)HEAP_MARGIN, "a call is entered in one move");

typedef struct {
    const Code *match;
    Env *env;
} Entry;

/* A function of clauses takes its arguments with no step, so `call` may go straight to its match.
 */
HOT Entry entry_of(Thread *thread, const Code *call, Env *env)
{
    const Code *arguments[MOST_ARGUMENTS_AT_ONCE];
    size_t count = 0;
    for (; call->kind == CODE_APPLY; call = call->parts[0])
        arguments[count++] = call->parts[1];
    Entry entry = {call->binder->code, called_from(thread, call, env)};
    while (count) {
        entry.match = entry.match->parts[0];
        entry.env = extended(thread, entry.env, delay(thread, arguments[--count], env));
    }
    return entry;
}

Redex enter_clauses(Thread *thread, const Code *call, Env *env)
{
    Entry entry = entry_of(thread, call, env);
    focus_on_code(thread, entry.match, entry.env);
    return REDEX_NONE;
}

/* Data is mostly built by recursive calls in its fields, which then live long. One that is entered
 * already keeps only its arguments alive, and needs no new environment when its time comes. */
HOT Term *delay_field(Thread *thread, const Code *field, Env *env)
{
    if (!code_enters_clauses(field) || !field->inner || thread->sharing < SHARING_IN_PLACE_IF_SEEN)
        return delay(thread, field, env);
    Entry entry = entry_of(thread, field, env);
    Term *term = new_term(thread, TERM_DELAYED);
    term->code = entry.match;
    term->env = entry.env;
    return term;
}

Redex construct(Thread *thread, const Code *code, Env *env)
{
    if (code->strict) {
        push_frame(thread, FRAME_WRAP, code, env, NULL);
        thread->focus.code = code->elements[0];
        return REDEX_NONE;
    }
    uint32_t count = code->count;
    if (!heap_reserve(&thread->machine->heap, NODES_PER_FIELD * (size_t)count))
        return REDEX_NO_MEMORY;
    Term *data = NULL;
    for (uint32_t i = count; i-- > 0;) {
        Term *field = delay_field(thread, code->elements[i], env);
        data = i && i + 1 == count
                   ? field
                   : data_term(thread, i ? CONSTRUCTOR_PAIR : code->index, field, data);
    }
    focus_on_value(thread, data);
    return REDEX_NONE;
}

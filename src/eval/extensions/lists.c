#include "eval/extensions/lists.h"

#include "eval/base_values.h"
#include "eval/extensions/extensions.h"

static const Code REST = {.kind = CODE_VARIABLE, .index = 1, .needs = 2};
static const Code AFTER = {.kind = CODE_VARIABLE, .needs = 1};
static const Code REST_APPENDED = {.kind = CODE_CALL,
                                   .builtin = BUILTIN_APPEND,
                                   .count = 2,
                                   .strict = 1,
                                   .needs = 2,
                                   .parts = {&REST, &AFTER},
                                   .notation = NOTATION_INFIX};

Term *unpack(Thread *thread, const Term *list, uint32_t field)
{
    const Term *string = list->kind == TERM_CHUNK ? list->first : list;
    CodePoint head;
    size_t size = character_read(string->bytes, &head);
    if (field == 0)
        return char_term(thread, head);
    if (list->kind == TERM_CHUNK && size == string->length)
        return list->second;
    Term *tail = new_term(thread, TERM_STRING);
    tail->bytes = string->bytes + size;
    tail->length = string->length - (uint32_t)size;
    tail->storage = string->storage;
    return list->kind == TERM_CHUNK ? two_terms(thread, TERM_CHUNK, tail, list->second) : tail;
}

/* "a" ++ "b"  →  "ab"        [] ++ ys  →  ys        (x : xs) ++ ys  →  x : (xs ++ ys) */
Step rule_append(Thread *thread)
{
    Term *left = first_argument(thread), *right = second_argument(thread);
    if (thread->focus.code->strict == 2) {
        if (left->kind == TERM_STRING && right->kind == TERM_STRING)
            return step_to_string(thread, string_append(thread, left, right));
        right = settled(thread, right);
    }
    if (constructor_of(left) == CONSTRUCTOR_NIL)
        return step_to_term(thread, RULE_PRIM_OP, right);
    if (left->kind == TERM_STRING)
        return step_to_value(thread, RULE_PRIM_OP, two_terms(thread, TERM_CHUNK, left, right));
    Env *env = extended(thread, extended(thread, &thread->machine->empty_env, left->second), right);
    Term *list = two_terms(thread, left->kind, left->first,
                           closure(thread, TERM_DELAYED, &REST_APPENDED, env));
    list->constructor = CONSTRUCTOR_CONS;
    return step_to_value(thread, RULE_PRIM_OP, list);
}

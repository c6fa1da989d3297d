/* The operators on Int. The evaluator and the monitors of .imp share them. */
#ifndef LIOFS_EVAL_ARITHMETIC_H
#define LIOFS_EVAL_ARITHMETIC_H

#include "base/hints.h"
#include "eval/machine.h"

HOT bool is_arithmetic(Builtin builtin)
{
    return builtin >= BUILTIN_ADD && builtin <= BUILTIN_MODULO;
}

#ifdef __GNUC__
#define add_overflows __builtin_add_overflow
#define subtract_overflows __builtin_sub_overflow
#else
HOT bool add_overflows(int64_t left, int64_t right, int64_t *sum)
{
    bool overflows = right > 0 ? left > INT64_MAX - right : left < INT64_MIN - right;
    *sum = overflows ? 0 : left + right;
    return overflows;
}

HOT bool subtract_overflows(int64_t left, int64_t right, int64_t *difference)
{
    bool overflows = right < 0 ? left > INT64_MAX + right : left < INT64_MIN + right;
    *difference = overflows ? 0 : left - right;
    return overflows;
}
#endif

static inline bool product_overflows(int64_t left, int64_t right)
{
    if (left == (int32_t)left && right == (int32_t)right)
        return false;
    if (left > 0)
        return right > 0 ? left > INT64_MAX / right : right < INT64_MIN / left;
    return right > 0 ? left < INT64_MIN / right : left != 0 && right < INT64_MAX / left;
}

/* Rounds down, as Haskell's `div` and `mod` do. */
static inline Ending divide(Builtin builtin, int64_t left, int64_t right, int64_t *result)
{
    if (right == 0)
        return END_DIVISION_BY_ZERO;
    if (right == -1 && left == INT64_MIN) {
        *result = 0;
        return builtin == BUILTIN_DIVIDE ? END_OVERFLOW : END_NOT_YET;
    }
    bool rounded_up = left % right != 0 && (left < 0) != (right < 0);
    *result = builtin == BUILTIN_DIVIDE ? left / right - rounded_up
                                        : left % right + (rounded_up ? right : 0);
    return END_NOT_YET;
}

/* Returns END_NOT_YET if there is a result. That of a comparison is 0 or 1. */
HOT Ending calculate(Builtin builtin, int64_t left, int64_t right, int64_t *result)
{
    switch (builtin) {
    case BUILTIN_ADD:
        return add_overflows(left, right, result) ? END_OVERFLOW : END_NOT_YET;
    case BUILTIN_SUBTRACT:
        return subtract_overflows(left, right, result) ? END_OVERFLOW : END_NOT_YET;
    case BUILTIN_MULTIPLY:
        if (product_overflows(left, right))
            return END_OVERFLOW;
        *result = left * right;
        break;
    case BUILTIN_LESS:
        *result = left < right;
        break;
    case BUILTIN_AT_MOST:
        *result = left <= right;
        break;
    case BUILTIN_GREATER:
        *result = left > right;
        break;
    case BUILTIN_AT_LEAST:
        *result = left >= right;
        break;
    case BUILTIN_EQUAL:
        *result = left == right;
        break;
    case BUILTIN_UNEQUAL:
        *result = left != right;
        break;
    default:
        return divide(builtin, left, right, result);
    }
    return END_NOT_YET;
}

#endif

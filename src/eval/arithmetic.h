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

static inline Ending multiply(int64_t left, int64_t right, int64_t *result)
{
    if (product_overflows(left, right))
        return END_OVERFLOW;
    *result = left * right;
    return END_NOT_YET;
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

HOT bool compares(Builtin builtin, int64_t left, int64_t right)
{
    enum { BELOW = 1, SAME = 2, ABOVE = 4 };
    static const uint8_t HOLDS_IF[BUILTIN_COUNT] = {
        [BUILTIN_LESS] = BELOW,    [BUILTIN_AT_MOST] = BELOW | SAME,
        [BUILTIN_GREATER] = ABOVE, [BUILTIN_AT_LEAST] = ABOVE | SAME,
        [BUILTIN_EQUAL] = SAME,    [BUILTIN_UNEQUAL] = BELOW | ABOVE};
    return HOLDS_IF[builtin] & (left < right ? BELOW : left > right ? ABOVE : SAME);
}

/* Returns END_NOT_YET if there is a result. That of a comparison is 0 or 1. */
HOT Ending calculate(Builtin builtin, int64_t left, int64_t right, int64_t *result)
{
    if (builtin == BUILTIN_ADD)
        return add_overflows(left, right, result) ? END_OVERFLOW : END_NOT_YET;
    if (builtin == BUILTIN_SUBTRACT)
        return subtract_overflows(left, right, result) ? END_OVERFLOW : END_NOT_YET;
    if (is_arithmetic(builtin))
        return builtin == BUILTIN_MULTIPLY ? multiply(left, right, result)
                                           : divide(builtin, left, right, result);
    *result = compares(builtin, left, right);
    return END_NOT_YET;
}

#endif

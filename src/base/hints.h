/* Hints for the evaluator's loop, which is several times slower if its parts are real calls. */
#ifndef LIOFS_BASE_HINTS_H
#define LIOFS_BASE_HINTS_H

/* With sanitizers, the loop as one function takes minutes to compile. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(LIOFS_NO_HINTS)
#define HOT static inline __attribute__((always_inline))
#define RARELY(condition) rarely(condition)
#define PREFETCH(address) __builtin_prefetch(address)

/* The empty statement keeps it a branch: a conditional move would cost every time. */
HOT _Bool rarely(_Bool condition)
{
    if (!__builtin_expect(condition, 0))
        return 0;
    __asm__ volatile("");
    return 1;
}
#else
#define HOT static inline
#define RARELY(condition) (condition)
#define PREFETCH(address) ((void)(address))
#endif

#endif

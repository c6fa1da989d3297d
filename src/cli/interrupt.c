#include "cli/interrupt.h"

/* A signal handler can reach nothing but a static variable. */
static volatile sig_atomic_t interrupted;
static void (*earlier_handler)(int);

static void on_interrupt(int number)
{
    signal(number, on_interrupt); /* ISO C lets a signal remove its handler */
    interrupted = 1;
}

volatile sig_atomic_t *interrupt_flag(void)
{
    return &interrupted;
}

void catch_interrupts(void)
{
    interrupted = 0;
    earlier_handler = signal(SIGINT, on_interrupt);
}

void release_interrupts(void)
{
    if (earlier_handler != SIG_ERR)
        signal(SIGINT, earlier_handler);
    interrupted = 0;
}

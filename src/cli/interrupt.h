/* Ctrl-C, for the commands that go on after it. */
#ifndef LIOFS_CLI_INTERRUPT_H
#define LIOFS_CLI_INTERRUPT_H

#include <signal.h>

/* Ctrl-C sets it between `catch_interrupts` and `release_interrupts`. Its reader clears it. */
volatile sig_atomic_t *interrupt_flag(void);
void catch_interrupts(void);
void release_interrupts(void);

#endif

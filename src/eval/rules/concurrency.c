/* Figure 12: threads. The rules for the queue (T-step and the others) are in ../scheduler.c. */
#include "eval/rules/rules.h"

/* forkLIO t  →  return ()    a new thread for t, with this one's label and scope */
Step rule_fork(Thread *thread)
{
    if (!fork_thread(thread, first_argument(thread)))
        return stuck(thread, END_NO_MEMORY);
    return step_to_return(thread, RULE_FORK, unit_term(thread));
}

/* The state of a run: the paper's configurations. */
#ifndef LIOFS_EVAL_MACHINE_H
#define LIOFS_EVAL_MACHINE_H

#include "core/program.h"
#include "eval/heap.h"
#include "eval/rule_table.h"
#include "eval/stack.h"
#include "eval/store.h"
#include "eval/thread_tree.h"

typedef struct Machine Machine;

/* Counts stay here once they get here. */
#define MOST_STEPS ((uint64_t)INT64_MAX)

/* --- A thread's term is a focus inside an evaluation context, which is a stack of frames --- */

typedef enum {
    FOCUS_CODE,         /* code, env */
    FOCUS_VALUE,        /* first */
    FOCUS_CALL,         /* builtin, first, second; code and env are where it came from */
    FOCUS_RESULT,       /* LIO first */
    FOCUS_FAILED_WRITE, /* as the call that failed */
    FOCUS_MATCH,        /* code, env, at test `index`; first is what is known of the places */
} FocusKind;

typedef struct {
    FocusKind kind;
    Builtin builtin;
    union {
        uint32_t index;
        Label privilege; /* of a call whose code is `privileged` */
    };
    const Code *code;
    Env *env;
    Term *first, *second;
} Focus;

/* --- How things end --- */

typedef enum {
    END_NOT_YET,
    END_DONE,
    END_VIOLATION,
    END_UNDEFINED,
    END_OVERFLOW,
    END_DIVISION_BY_ZERO,
    END_THROWN,
    END_BLOCKED, /* from a rule, it means that the thread must wait */
    /* The rest end the whole run. */
    END_STEP_LIMIT,
    END_WORK_LIMIT,
    END_CIRCULAR, /* a value needs itself, so the run could end only at a limit */
    END_STRING_LIMIT,
    END_LABEL_LIMIT,
    END_NO_MEMORY,
    END_INTERRUPTED,
    END_ABANDONED,  /* by the observer */
    END_IMPOSSIBLE, /* no rule applies, which the types should have ruled out */
} Ending;

typedef struct {
    Premise premise;
    bool holds;
    Label from, to;
    Rule edited; /* of PREMISE_EDITED, which compares no two labels */
} Check;

static inline Rule rule_of_check(Check check)
{
    return check.premise == PREMISE_EDITED ? check.edited : PREMISES[check.premise].rule;
}

/* What outlives a thread. */
typedef struct {
    Ending ending;
    Rule rule; /* of a violation */
    Label label, parents_label;
    Check refused;
} Outcome;

typedef enum { AWAITS_NOTHING, AWAITS_FULL, AWAITS_EMPTY, AWAITS_THREAD } Await;

typedef struct {
    Await kind;
    uint32_t number; /* an address, or a thread's */
} Awaited;

/* The threads that wait for the cell with some address, or for the thread with that number. */
typedef struct {
    Thread *trees[AWAITS_THREAD]; /* by Await, less one */
} Waiters;

/* Something that threads may be waiting for has happened. */
typedef struct {
    uint32_t number;
    bool is_thread, concerns_all;
} Stir;

typedef enum {
    SHARING_NONE,
    SHARING_BESIDE, /* a term keeps its value beside it, and still reads as it does by name */
    SHARING_IN_PLACE_IF_SEEN, /* by the witness; otherwise beside */
    SHARING_IN_PLACE,         /* a term becomes its value */
} Sharing;

/* A term that was found to be needed in order to reduce that very term. */
typedef struct {
    const Code *code; /* NULL if there is none */
    const Code *call; /* of the definition that `code` is in, or NULL */
} Circle;

struct Thread {
    Focus focus;
    Stack frames;
    Machine *machine;
    Lattice *lattice;

    /* It may take pure steps ahead of its turns; by the turn at which it is due, the scheduler will
     * have counted `counted` of `clock`. */
    uint64_t clock, counted;
    uint64_t horizon; /* it goes no further ahead than this, if its terms are kept */
    Sharing sharing;
    Rule last_rule;

    Label label;
    Node *raises;                      /* how the label came to be, latest first */
    Node *scope;                       /* the innermost; NULL is empty */
    uint32_t scope_depth, block_depth; /* withRefs and toLabeled frames */
    bool confined_for_life;

    Ending ending;
    Check refused; /* the latest premise that was false */
    Circle circle;
    uint32_t number;
    const Code *forked_at;
    Label named[NAME_COUNT]; /* what the names of the latest edited premise stood for */
    uint32_t young_number;   /* from 1, among the machine's young threads */
    Thread *next, *previous;
    TreePlace tree;

    /* The rest of LIO. */
    Node *clearance; /* a NODE_RAISE whose `earlier` the innermost block restores; NULL for the
                        program's */
    Node *promise;   /* where lWait will find how it ended */
    Awaited awaited; /* from when it begins to wait until its next step */
    bool is_parked;  /* among the waiters, and not among the threads that take steps */
};

/* --- Rules can be swapped, so the evaluator finds them in a table --- */

typedef enum {
    STEP_TAKEN,
    STEP_STUCK, /* nothing changed, and the thread's `ending` says why */
} Step;

typedef Step (*RuleFunction)(Thread *thread);

/* The calls come first, by Builtin. */
enum { AT_TO_LABELED_EXIT = BUILTIN_COUNT, AT_CLEARANCE_EXIT, AT_WAIT_RAISE, AT_CATCH, AT_COUNT };

typedef struct {
    RuleFunction call[AT_COUNT];
    RuleFunction unbounded[AT_COUNT]; /* where `call` adds a premise about the clearance to it */
    RuleFunction unedited[AT_COUNT];  /* where `call` applies an edit to it */
    const struct Edits *edits;        /* or NULL */
    /* Parts of rules. */
    void (*upgrade_store)(Thread *thread, Label target);
    Label (*raised_to_wait)(Thread *thread);
    bool (*ends_search)(const Frame *frame); /* for a handler */
    bool auto_upgrade, has_clearance;
    uint64_t dropped_premises; /* a bit set, empty in the standard rules */
} RuleSet;

/* --- What an observer is told --- */

typedef enum {
    CHANGE_NEW_CELL,      /* address */
    CHANGE_CONTENT,       /* address */
    CHANGE_CELL_LABEL,    /* address; label is the old one */
    CHANGE_ADMIT,         /* address; label is the guard */
    CHANGE_ENTER_SCOPE,   /* term is the new scope */
    CHANGE_REPLACE_SCOPE, /* likewise */
    CHANGE_LEAVE_SCOPE,
    CHANGE_OUTPUT, /* label, term */
    CHANGE_FORK,   /* address is the child's number */
} ChangeKind;

typedef struct {
    ChangeKind kind;
    Address address;
    Label label;
    Term *term;
} Change;

/* The turn that was just taken. */
typedef struct {
    Focus redex;
    Frame frame; /* the rest of the redex, if `has_frame` */
    bool has_frame;
    size_t context_depth; /* the frames that were around the redex, and still are */
    Label label_before, clearance_before;
    Ending caught; /* by rule catch: then `redex` is what failed, somewhere inside `frame` */
    VECTOR(Check) checks;
    VECTOR(Change) changes;
} Journal;

typedef enum {
    DETAIL_NONE,
    DETAIL_EFFECTS, /* pure work is shared, and most pure steps go unreported */
    DETAIL_STEPS,
} Detail;

/* Each function may be NULL. With `step`, terms are kept as call-by-name has them. */
typedef struct {
    void (*step)(void *context, Thread *thread); /* the journal tells what it was */
    void (*output)(void *context, Label label, const Term *value);
    void (*end)(void *context, Thread *thread);
    void *context;
    void (*pulse)(void *context); /* every few milliseconds of work; it may halt the machine */
    void (*compared)(void *context, const Code *site, const Term *left, const Term *right);
    /* As `step`, when a thread begins to wait. */
    void (*wait)(void *context, Thread *thread);
} Observer;

typedef struct {
    bool
        rules[RULE_COUNT]; /* not bits, or each step would wait for the one before to set its own */
    uint64_t premises_held, premises_failed;
} Coverage;

static inline bool coverage_has(const Coverage *coverage, int rule)
{
    return coverage->rules[rule];
}

static inline void coverage_add(Coverage *coverage, const Coverage *more)
{
    for (size_t i = 0; i < COUNT_OF(coverage->rules); i++)
        coverage->rules[i] |= more->rules[i];
    coverage->premises_held |= more->premises_held;
    coverage->premises_failed |= more->premises_failed;
}

struct Machine {
    Heap heap;
    Program *program;
    Memory *memory;
    RuleSet rules;
    Observer observer;
    Detail detail;
    Journal journal;
    Coverage coverage;

    VECTOR(Cell) store;
    VECTOR(Origin) origins;
    VECTOR(Address) root_cells;
    VECTOR(Address) young_cells;
    VECTOR(Thread *) young_threads; /* those that may hold young nodes */
    VECTOR(CellNotes) cell_notes;
    uint64_t lowerings, visits;
    Address last_lowered;
    bool keeps_root_scopes; /* only auto-upgrade, upgradeStore and observers look at them */

    Thread *first, *last; /* the queue */
    size_t queued;
    uint64_t round;
    Thread *stepping; /* the tree of those that are not parked */
    VECTOR(Waiters) waiters;
    VECTOR(Stir) stirred;           /* in this turn */
    Thread *main, *child, *showing; /* `child` was just forked */
    VECTOR(Outcome) outcomes;       /* by thread number */

    uint64_t steps, max_steps;
    uint64_t work, max_work, next_pulse; /* steps really taken, as against those charged */
    /* NO_LABEL, or an observer's label. Work done above it spares no work at or below it, so what
     * a budget lets it see does not depend on a secret. */
    Label witness;
    uint64_t witnessed_steps; /* only if `counts_witnessed` */
    bool counts_witnessed;
    /* machine_run returns when either count gets here. */
    uint64_t pause_at, pause_at_witnessed;
    VECTOR(uint64_t) horizons; /* by thread number, for threads yet to be forked */
    Ending halt;
    bool probing; /* a rule is tried only to learn whether it applies */

    VECTOR(Term *) slots; /* the terms of inputs, and of globals that have been shared */
    Term *pinned;         /* one more root, for whoever shows a term */
    bool shows_only_old;  /* they hold no young node, so those may move */
    Buffer scratch;
    Env empty_env;
    Term unit, booleans[2], empty;
};

/* A machine must not be moved once it is started, and must be freed even if that fails.
 * `max_steps` may be UINT64_MAX. The program's `main`, if it has one, becomes thread 0. */
bool machine_start(Machine *machine, Program *program, const RuleSet *rules, Observer observer,
                   uint64_t max_steps);
void machine_free(Machine *machine);
/* Gives back the memory of all terms. Labels and outcomes can still be reported. */
void machine_drop_terms(Machine *machine);

/* For a program that grows: makes slots for its new names, and terms for inputs from the nth on. */
bool machine_add_slots(Machine *machine, size_t first_input);
void machine_empty_queue(Machine *machine);
/* After a run: drops the other threads, and takes thread 0 out of any toLabeled and withRefs. */
void machine_unwind(Machine *machine);
/* Makes `code` the term of thread 0, which keeps its label and its root scope. */
bool machine_resume(Machine *machine, const Code *code);
/* What `max_steps` becomes for a caller that asks for `wanted`. */
uint64_t machine_step_limit(const Machine *machine, uint64_t wanted);
/* It needs an observer's `step`. It starts as DETAIL_STEPS if there is one. */
void machine_set_detail(Machine *machine, Detail detail);
/* How a thread shares when no one is looking at its steps. */
Sharing machine_sharing(const Machine *machine);
/* Its steps are counted if there is an observer's `step`, or once `counted` has been asked for. */
void machine_set_witness(Machine *machine, Label witness, bool counted);
void thread_drop_updates(Thread *thread);
/* The new thread is in no queue, and has no term yet. */
Thread *thread_new(Machine *machine, Label label);
void thread_free(Thread *thread);

/* input_terms.c: `Lb label value`, or NULL if memory ran out. */
Term *input_term(Machine *machine, const Input *input);

/* scheduler.c. `machine_step` is false once the run is over. */
bool machine_step(Machine *machine);
void machine_run(Machine *machine);
/* Calls the observer's `pulse`, if it is time to. */
void machine_pulse(Machine *machine);
void machine_halt(Machine *machine, Ending why);
void record_outcome(const Thread *thread);
/* queue.c: how many of its steps have had their turns. It is not for the middle of its own turn. */
uint64_t thread_counted_steps(const Thread *thread);

static inline Origin origin_of_cell(const Machine *machine, const Cell *cell)
{
    return cell->origin ? machine->origins.items[cell->origin - 1] : (Origin){0};
}

static inline Origin origin_at(const Machine *machine, Address address)
{
    return origin_of_cell(machine, &machine->store.items[address]);
}

/* monitor.c. If memory runs out, the cell keeps the origin that it had. */
void set_origin(Machine *machine, Cell *cell, Origin origin);

static inline size_t frame_count(const Thread *thread)
{
    return stack_depth(&thread->frames);
}

static inline bool machine_is_running(const Machine *machine)
{
    return machine->first && !machine->halt;
}

static inline uint64_t machine_seen_steps(const Machine *machine)
{
    return machine->witness == NO_LABEL ? machine->steps : machine->witnessed_steps;
}

static inline bool counts_witnessed_steps(const Machine *machine)
{
    return machine->witness != NO_LABEL && machine->counts_witnessed;
}

static inline bool is_failure(Ending ending)
{
    return ending >= END_VIOLATION && ending <= END_THROWN;
}

/* NO_LABEL if there is no bound. */
static inline Label clearance_of(const Thread *thread)
{
    return thread->clearance ? thread->clearance->label : thread->machine->program->clearance;
}

/* The label of the privilege that the call in focus uses, or NO_LABEL. */
static inline Label privilege_of(const Focus *focus)
{
    bool is_call = focus->kind == FOCUS_CALL || focus->kind == FOCUS_FAILED_WRITE;
    return is_call && focus->code->privileged && focus->builtin != BUILTIN_RETURN ? focus->privilege
                                                                                  : NO_LABEL;
}

static inline bool is_hidden(const Thread *thread)
{
    Label witness = thread->machine->witness;
    return witness != NO_LABEL && !label_flows(thread->lattice, thread->label, witness);
}

/* How the run ended: as its first thread did, unless it was halted. */
static inline Ending machine_ending(const Machine *machine)
{
    return machine->halt ? machine->halt : machine->first ? END_NOT_YET : machine->main->ending;
}

/* collector.c: makes sure that `thread` has room for one move. False if memory ran out. */
bool make_room(Thread *thread);
/* This may move terms, as make_room may, unless an observer or a shower may hold them. */
void empty_nursery(Machine *machine);
void note_young_thread(Thread *thread);
void forget_young_thread(Thread *thread);

/* For a thread that is about to change. */
static inline void may_hold_young(Thread *thread)
{
    if (!thread->young_number && thread->machine->heap.nursery)
        note_young_thread(thread);
}

#endif

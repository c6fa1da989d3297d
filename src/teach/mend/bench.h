/* Where drafts are loaded and run, apart from the program that they are drafts of. */
#ifndef LIOFS_TEACH_MEND_BENCH_H
#define LIOFS_TEACH_MEND_BENCH_H

#include "teach/mend/mend.h"

enum { MOST_RISES = 6, MOST_CONTEXTS = 8 };

/* One rise of the current label. */
typedef struct {
    Span place;
    Label label;
    Span swept_at; /* the step that auto-upgraded the cell that was read, or nowhere */
} Rise;

/* What was known of a violation when it happened. It is good until the next load. */
typedef struct {
    bool happened;
    Premise premise;
    Builtin builtin; /* the call that was refused; BUILTIN_TO_LABELED at the end of a block */
    Rule rule;
    Label from, to;
    Span place;
    Rise rises[MOST_RISES]; /* the earliest of those that led above `to`, in order */
    size_t rise_count;
    Span scopes[MOST_CONTEXTS]; /* each withRefs that lacks the cell */
    size_t scope_count;
    Address address; /* of the cell that it is about, or NO_ADDRESS */
    Cell cell;
    Origin origin;
} Fault;

typedef struct {
    liofs_status status;
    Fault fault;    /* the first */
    Buffer outputs; /* a line for each: its label, a tab, its value */
    uint64_t steps, work;
} Behaviour;

/* What a run did, as it is kept. */
typedef struct {
    liofs_status status;
    bool stopped;
    const char *outputs;
} Precedent;

/* Values for the inputs, on which a mend must hold. */
typedef struct {
    const char **values; /* NULL for an input that is as requested */
    bool is_known;       /* the rest has been filled in */
    Precedent before;    /* of the original program */
    Precedent intended;  /* of the same, with no premise checked */
} Scenario;

typedef struct {
    MendRequest request;
    Memory memory; /* its own, so that a draft that exhausts it harms nothing else */
    Arena arena;
    Diagnostics ignored;
    Program program;
    const char **requested, **current; /* each input's value; `current` is NULL if as loaded */
    VECTOR(Scenario) scenarios;        /* the first is the requested one */
    size_t hard_count;                 /* those at the front, which some draft has failed on */
    Behaviour latest;
    bool spares_only_main; /* the stops of other threads do not count, if the first ends well */
    uint64_t work, most_work, work_per_run;
} Bench;

/* bench.c. A bench must not be moved once it is started, and must be freed even if that fails. */
bool bench_start(Bench *bench, MendRequest request);
void bench_free(Bench *bench);
bool bench_load(Bench *bench, const Draft *draft);
bool bench_set_inputs(Bench *bench, const Scenario *scenario);
RunSettings bench_settings(const Bench *bench, bool checked);
/* Leaves what happened in `latest`. */
void bench_run(Bench *bench, const Scenario *scenario, bool checked);
bool bench_is_spent(const Bench *bench);

/* fault.c */
Fault fault_of(const Thread *thread);

/* scenarios.c. The original must have just run as requested. Adds the inputs that `ni` would try,
 * and learns what the original does on each. True if outputs depend on a secret: `mend` then says
 * how. */
bool gather_scenarios(Bench *bench, Mend *mend);
void learn_scenario(Bench *bench, Scenario *scenario);
/* "with s=3", or nothing for the requested one. */
void describe_scenario(Buffer *out, const Bench *bench, const Scenario *scenario);

/* judge.c */
typedef enum { DRAFT_HOLDS, DRAFT_STOPS, DRAFT_CHANGES_OUTPUT, DRAFT_FAILS } Judgement;
/* Runs the loaded draft until it fails on some scenario, whose index it gives. */
Judgement judge_draft(Bench *bench, size_t *failed_on);
/* Can labels, stops or the number of steps make a difference to what it computes? */
bool is_self_aware(const Program *program);

#endif

/* One turn of a run, put into words. Every kind of trace is written from these records. */
#ifndef LIOFS_VIEW_RECORD_H
#define LIOFS_VIEW_RECORD_H

#include "eval/edits/edit.h"
#include "syntax/printer.h"
#include "view/readback.h"

typedef struct {
    const char *premise;  /* as the rule states it: cur ⊑ l */
    const char *instance; /* with this step's values: H ⋢ L */
    bool holds;
} RecordedCheck;

typedef struct {
    const char *kind; /* label, store, scope, output, thread, clearance, privilege or caught */
    const char *text;
    Address cell; /* the one that changed, or NO_ADDRESS */
} RecordedChange;

/* The text in it lasts until the next record. */
typedef struct {
    uint64_t number; /* from 1; 0 if the thread ended or began to wait instead of stepping */
    Thread *thread;
    uint32_t thread_number;
    Rule rule; /* with no step, T-done, T-stuck or T-wait */
    Rule via[3];
    size_t via_count;
    Span span;        /* may be nowhere */
    uint32_t nesting; /* the toLabeled and withRefs blocks around the step */
    int opens;        /* 1 if the step starts such a block, -1 if it ends one */
    Label label_before;
    /* These are NULL in a step that has none. */
    const char *clearance_before, *privilege;
    Label lowered; /* ↓cur, under that privilege */

    Buffer term; /* the redex, marked, in as much context as fits */
    Extent redex;
    Buffer result;
    /* Of a match: which clause it was, from 1, and how that is written. Otherwise 0. */
    uint32_t clause, clause_count;
    const char *clause_text;
    /* If the record stands for a call of the prelude: how many of its thread's steps that is. */
    uint64_t whole_steps;
    const char *edit; /* the clauses, if the rule is edited; otherwise NULL */
    VECTOR(RecordedCheck) checks;
    VECTOR(RecordedChange) changes;
} Record;

typedef struct {
    View *view;
    bool effects_only;
    uint64_t steps; /* that the observer can see, at the latest record or pause */
    Arena arena;
    Buffer scratch, line; /* free for anyone to use between records */
    Record record;
    VECTOR(uint64_t)
    calls_end; /* by thread: its clock when the call that was recorded whole ends */
} Recorder;

Recorder recorder_new(View *view, bool effects_only);
void recorder_free(Recorder *recorder);

/* For the machine's observer. NULL if the turn is not to be shown, or memory ran out. */
const Record *record_step(Recorder *recorder, Thread *thread);
/* Also for a thread that begins to wait. */
const Record *record_end(Recorder *recorder, Thread *thread);
/* A quick look at the journal: false if the step cannot be an effect. */
bool turn_may_be_effect(const Thread *thread);

static inline bool record_is_effect(const Record *record)
{
    return record->checks.count || record->changes.count || !record->number;
}

/* Makes `line` a change of the record. */
void keep_change(Recorder *recorder, const char *kind, Address cell);

/* record_lio.c */
bool turn_has_lio_effect(const Thread *thread);
void record_lio_effects(Recorder *recorder, const Thread *thread);

/* whole_call.c. The library is the prelude, but for the names of the paper's language. */
bool is_library_name(const Binder *binder);
bool is_library_code(const View *view, const Code *code);
/* Of the turn that was just taken. */
bool step_is_in_library(const View *view, const Thread *thread);
bool step_is_of_recorded_call(const Recorder *recorder, const Thread *thread);
/* The latest record; if it is inside a pure call of the library, it comes to stand for all that is
 * left of the call. Memory may be collected. NULL if it ran out. */
const Record *record_whole_call(Recorder *recorder);

/* describe.c: parts of the state, for records and for other displays */
void describe_check(Buffer *out, View *view, const Thread *thread, const Focus *redex, Check check);
/* The `require` that a check of PREMISE_EDITED is of. */
const EditFormula *edited_premise(const Machine *machine, Check check);
void describe_term(Recorder *recorder, Buffer *out, const Term *term, int budget);
void describe_content(Recorder *recorder, Buffer *out, const Cell *cell, int budget);
/* Its value if that is cheap to find, and otherwise as describe_content. The run is not changed,
 * but memory may be collected: use it between steps, or once a record is complete. */
void describe_value(Recorder *recorder, Buffer *out, const Cell *cell, int budget);
/* The `o, l, ` or `l, ` of a cell. */
void describe_cell_labels(Buffer *out, Lattice *lattice, const Cell *cell);
/* `log#0 ↦ (L, H, "text")`, with the content as it stands, unreduced. */
void describe_cell(Recorder *recorder, Buffer *out, Address address);
void describe_scope(View *view, Buffer *out, Thread *thread, const Node *scope, size_t most);
/* The first few threads that the observer sees. */
enum { MOST_THREADS_LISTED = 12 };
typedef struct {
    const Thread *threads[MOST_THREADS_LISTED];
    size_t count;
    bool has_more;
} QueueFront;
QueueFront front_of_queue(View *view);
/* `waits` follows the number of each that does. */
void describe_queue(View *view, Buffer *out, const char *separator, const char *waits);
void describe_ending(Buffer *out, Outcome outcome);

/* describe_lio.c */
/* BUILTIN_COUNT if it has none. */
Builtin privileged_form(Builtin plain);
/* The privilege for `label`, by the name that `call` has for it, if any. */
const Binder *privilege_named(const View *view, const Code *call, Label label);
/* NULL if the call in focus uses none. */
const Binder *privilege_in_use(const View *view, const Focus *focus);
/* Whether a privileged call has ↓cur for the cur of this premise. */
bool premise_uses_privilege(Premise premise);
/* As the rule states it: `cur ⊑ l`, or `↓cur ⊑ l`. */
void describe_premise(Buffer *out, const Focus *redex, Premise premise);
void describe_message(Buffer *out, const Term *message, size_t most_bytes);
/* `box#0 to be full` */
void describe_awaited(View *view, Buffer *out, Awaited awaited);
/* NULL if there is no bound, or the program has no use for one. */
const char *clearance_text(const Thread *thread, Label clearance);

#endif

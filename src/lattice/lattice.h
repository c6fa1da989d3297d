/* Labels as the rest of liofs sees them: small handles, equal when the labels are. */
#ifndef LIOFS_LATTICE_LATTICE_H
#define LIOFS_LATTICE_LATTICE_H

#include "base/buffer.h"
#include "base/interner.h"
#include "liofs/lattice.h"

typedef uint32_t Label;

#define NO_LABEL NOT_INTERNED

struct liofs_answer {
    Buffer content; /* or the reason, once refused */
    bool refused;
};

typedef struct {
    Label one, other, result;
} Remembered;

enum { REMEMBERED_PAIRS = 256 };

typedef struct {
    liofs_lattice definition;
    void (*free_context)(void *context);
    Memory *memory;
    Interner labels;    /* each has its shown text attached, once it has been shown */
    Interner spellings; /* that have been parsed */
    VECTOR(Label) spelt;
    Label public_label, top; /* `top` may be NO_LABEL */
    size_t size;             /* if not 0, the labels are exactly the handles below it */
    liofs_answer answer;
    /* Why a label could not be made. It stays set, so a rule need not check each join. */
    Buffer refusal;
    bool failed;
    uint64_t bytes_asked; /* the sizes of all labels handed to the definition: its work */
    Remembered joins[REMEMBERED_PAIRS], meets[REMEMBERED_PAIRS], flows[REMEMBERED_PAIRS],
        downgrades[REMEMBERED_PAIRS];
} Lattice;

/* NULL if memory ran out or the definition is faulty, which `error` then explains. */
Lattice *lattice_new(Memory *memory, const liofs_lattice *definition, Buffer *error);
void lattice_free(Lattice *lattice);

/* Takes `H`, `@[Alice]` or `Alice`. Returns NO_LABEL on failure, and leaves the reason in
 * `refusal`. */
Label lattice_parse(Lattice *lattice, const char *text);
/* As a program would write it. The text lasts as long as the lattice. */
const char *label_text(Lattice *lattice, Label label);
/* A line for each reason why `from` does not flow to `to`; empty if the lattice gives none. */
const char *lattice_explain(Lattice *lattice, Label from, Label to);

void lattice_ask_join(Lattice *lattice, Remembered *pair);
void lattice_ask_meet(Lattice *lattice, Remembered *pair);
void lattice_ask_downgrade(Lattice *lattice, Remembered *pair);
void lattice_ask_flows(Lattice *lattice, Remembered *pair);

static inline Label lattice_recall(Lattice *lattice, Remembered *pairs, Label one, Label other,
                                   void (*ask)(Lattice *, Remembered *))
{
    Remembered *pair = &pairs[(one * 17 + other) % REMEMBERED_PAIRS];
    if (pair->one != one || pair->other != other || pair->result == NO_LABEL) {
        *pair = (Remembered){one, other, NO_LABEL};
        ask(lattice, pair);
    }
    return pair->result == NO_LABEL ? one : pair->result;
}

static inline Label label_join(Lattice *lattice, Label one, Label other)
{
    return one == other ? one
                        : lattice_recall(lattice, lattice->joins, one, other, lattice_ask_join);
}

static inline Label label_meet(Lattice *lattice, Label one, Label other)
{
    return one == other ? one
                        : lattice_recall(lattice, lattice->meets, one, other, lattice_ask_meet);
}

static inline bool label_flows(Lattice *lattice, Label from, Label to)
{
    return from == to || lattice_recall(lattice, lattice->flows, from, to, lattice_ask_flows);
}

/* ↓label. The lattice must offer it. */
static inline Label label_downgrade(Lattice *lattice, Label privilege, Label label)
{
    return lattice_recall(lattice, lattice->downgrades, label, privilege, lattice_ask_downgrade);
}

/* False, with the reason in `refusal`, if there can be no privilege for that label. */
bool lattice_allows_privilege(Lattice *lattice, Label privilege);

/* For the built-in lattices. Empties the answer and returns the buffer for the reason. */
Buffer *answer_refusal(liofs_answer *answer);

#endif

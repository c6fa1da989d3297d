/* Everything that the garbage collector manages. All nodes have one size. */
#ifndef LIOFS_CORE_NODE_H
#define LIOFS_CORE_NODE_H

#include "lattice/lattice.h"

typedef struct Code Code;
typedef struct Node Node;
typedef struct Node Term; /* a closed term: a value, or code still to be reduced */
typedef struct Node Env;  /* the substitution that code is waiting for */
typedef uint32_t Address;

/* Each comment lists the fields in use. Every value has a `cost` too. */
typedef enum {
    TERM_UNIT,
    TERM_BOOL,     /* integer */
    TERM_INT,      /* integer */
    TERM_STRING,   /* bytes, length, storage */
    TERM_LABEL,    /* label */
    TERM_CHAR,     /* integer */
    TERM_SHOWN,    /* as a string: the text of an output that is not a Base value */
    TERM_FUNCTION, /* code, env */
    TERM_ACTION,   /* code, env: an action that was reduced for `$!` or to be shown, not run */
    TERM_DATA,     /* constructor, first, second; past two fields, `second` is a pair of the rest */
    TERM_CHUNK,    /* first, second: a list that is a string which is not empty, and then a list */
    TERM_LABELED,  /* label, first: Lb l t */
    TERM_REF_FI,   /* address */
    TERM_REF_FS,   /* address */
    TERM_BAG,      /* first is the last element and second the bag before it; or both NULL */
    TERM_PRIVILEGE, /* label */
    TERM_RESULT,    /* label, first: the promise of a thread that lFork made */
    TERM_EMPTY,     /* the content of an empty MVar */
    TERM_DELAYED,   /* code, env, memo */
    TERM_DESTROYED, /* code: the `undefined` that this downgrade or failed write left */

    NODE_BINDING, /* bound, outer, jump, span */
    NODE_CALL,    /* site, earlier, jump, level: the root of an environment, which binds nothing */
    NODE_MEMO,    /* cost, first: the value of a term that is kept; level is 1 if found in secret */
    NODE_KNOWN,   /* address, first, second: the value of a place in a match, and those before */
    NODE_TASK,    /* see eval/extensions/show.h */
    NODE_PROMISE, /* address is a thread's number; first is its result, or its message */
    NODE_STORAGE, /* room, capacity, length: the bytes of strings */
    NODE_RAISE,   /* label, site, earlier, source; level is 1 if the thread was confined */
    NODE_SCOPE,   /* left (its members), right (those added since it was entered) */
    NODE_BRANCH,  /* address, level, left, right, sweeps: a set of members */
    NODE_MEMBER,  /* address, left (its guards; NULL if it needs none) */
    NODE_GUARD,   /* label, left (the next) */
    NODE_SWEEP,   /* label, target, time, next */
    NODE_MOVED,   /* next: where it went */
    NODE_FREE,    /* next */
} NodeKind;

enum {
    NODE_MARKED = 1, /* always set on nodes outside the heap, so the collector leaves them alone */
    NODE_YOUNG = 2,
    NODE_AWAITS_UPDATE = 4, /* while the collector has seen a frame that will update it */
};

struct Node {
    uint16_t
        kind; /* not a char type, whose every store would make the compiler reload the thread */
    uint8_t flags;
    uint8_t level;
    union {
        Label label;
        Address address;
        uint32_t length, span, constructor;
    };
    union {
        struct {
            union {
                /* A term that has been reduced in place keeps the number of steps that took. */
                uint64_t cost;
                Node *memo;
            };
            union {
                int64_t integer;
                struct {
                    const Code *code;
                    Env *env;
                };
                struct {
                    Term *first, *second;
                };
                struct {
                    const char *bytes;
                    Node *storage;
                };
            };
        };
        struct {
            Term *bound;
            Env *outer, *jump;
        };
        struct {
            char *room;
            size_t capacity;
        };
        struct {
            const Code *site;
            Node *earlier;
            Term *source; /* the reference that was read, if any */
        };
        struct {
            Node *left, *right, *sweeps;
        };
        struct {
            Node *next;
            uint64_t time;
            Label target;
        };
    };
};

/* The binding of a variable, by de Bruijn index. A binding's `jump` skips `span` bindings at once
 * (Myers' random-access stack), which keeps this logarithmic in a long `do` block. */
static inline Env *env_binding(const Env *env, uint32_t index)
{
    while (index) {
        bool jumps = env->span <= index;
        index -= jumps ? env->span : 1;
        env = jumps ? env->jump : env->outer;
    }
    return (Env *)env;
}

static inline Term *env_lookup(const Env *env, uint32_t index)
{
    return env_binding(env, index)->bound;
}

/* The call of the top-level definition that `env` belongs to. Its `site` is NULL if none is known.
 */
static inline Node *env_call(Env *env)
{
    while (env->span)
        env = env->jump;
    return env;
}

static inline Term *term_field(const Term *data, uint32_t field, uint32_t arity)
{
    bool is_last = field > 0 && field + 1 == arity;
    for (uint32_t skipped = is_last; skipped < field; skipped++)
        data = data->second;
    return is_last ? data->second : data->first;
}

/* All but what the collector knows of the node, and the cost. */
static inline void term_copy(Term *to, const Term *from)
{
    to->kind = from->kind;
    to->length = from->length;
    memcpy(&to->integer, &from->integer, 2 * sizeof(Term *));
}

static inline bool term_is_reference(const Term *term)
{
    return term->kind == TERM_REF_FI || term->kind == TERM_REF_FS;
}

#endif

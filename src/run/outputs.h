/* The outputs of a run, as they are shown. */
#ifndef LIOFS_RUN_OUTPUTS_H
#define LIOFS_RUN_OUTPUTS_H

#include "lattice/lattice.h"

typedef struct {
    Label label;
    size_t start; /* of its value in `text` */
} Output;

typedef struct {
    VECTOR(Output) list;
    Buffer text;
} Outputs;

static inline Outputs outputs_new(Memory *memory)
{
    return (Outputs){.text = buffer_new(memory)};
}

/* Makes an output of what has been added to `text` from `start` on. False if memory ran out. */
static inline bool outputs_keep(Outputs *outputs, Label label, size_t start)
{
    Memory *memory = outputs->text.memory;
    buffer_add_char(&outputs->text, '\0');
    return !memory->failure && vector_push(memory, &outputs->list, ((Output){label, start}));
}

static inline const char *outputs_value(const Outputs *outputs, size_t index)
{
    return buffer_text(&outputs->text) + outputs->list.items[index].start;
}

static inline void outputs_free(Outputs *outputs)
{
    vector_free(outputs->text.memory, &outputs->list);
    buffer_free(&outputs->text);
}

#endif

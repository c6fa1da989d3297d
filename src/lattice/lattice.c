#include "lattice/lattice.h"

#include "base/bounds.h"
#include "base/unicode.h"

void liofs_answer_bytes(liofs_answer *answer, const void *bytes, size_t size)
{
    if (answer && bytes && !answer->refused)
        buffer_add_bytes(&answer->content, bytes, size);
}

void liofs_answer_text(liofs_answer *answer, const char *text)
{
    liofs_answer_bytes(answer, text, text ? strlen(text) : 0);
}

Buffer *answer_refusal(liofs_answer *answer)
{
    answer->refused = true;
    return buffer_clear(&answer->content);
}

void liofs_answer_refuse(liofs_answer *answer, const char *reason)
{
    if (answer)
        buffer_add(answer_refusal(answer), reason ? reason : "");
}

static liofs_answer *fresh_answer(Lattice *lattice)
{
    buffer_clear(&lattice->answer.content);
    lattice->answer.refused = false;
    return &lattice->answer;
}

static liofs_label bytes_of(Lattice *lattice, Label label)
{
    const Interned *entry = &lattice->labels.entries.items[label];
    lattice->bytes_asked += entry->size;
    return (liofs_label){entry->bytes, entry->size};
}

static Label intern_answer(Lattice *lattice)
{
    liofs_answer *answer = &lattice->answer;
    if (!answer->refused && answer->content.length > MAX_LABEL_BYTES)
        buffer_format(answer_refusal(answer), "this label is over the size limit of %d MiB",
                      MAX_LABEL_BYTES / MEBIBYTE);
    if (answer->refused)
        buffer_add(buffer_clear(&lattice->refusal), buffer_text(&answer->content));
    if (answer->refused || lattice->memory->failure)
        return NO_LABEL;
    return interner_add(&lattice->labels, buffer_text(&answer->content), answer->content.length);
}

void lattice_ask_join(Lattice *lattice, Remembered *pair)
{
    lattice->definition.join(lattice->definition.context, bytes_of(lattice, pair->one),
                             bytes_of(lattice, pair->other), fresh_answer(lattice));
    pair->result = intern_answer(lattice);
    lattice->failed |= pair->result == NO_LABEL;
}

void lattice_ask_meet(Lattice *lattice, Remembered *pair)
{
    lattice->definition.meet(lattice->definition.context, bytes_of(lattice, pair->one),
                             bytes_of(lattice, pair->other), fresh_answer(lattice));
    pair->result = intern_answer(lattice);
    lattice->failed |= pair->result == NO_LABEL;
}

void lattice_ask_downgrade(Lattice *lattice, Remembered *pair)
{
    lattice->definition.downgrade(lattice->definition.context, bytes_of(lattice, pair->other),
                                  bytes_of(lattice, pair->one), fresh_answer(lattice));
    pair->result = intern_answer(lattice);
    lattice->failed |= pair->result == NO_LABEL;
}

bool lattice_allows_privilege(Lattice *lattice, Label privilege)
{
    if (!lattice->definition.downgrade) {
        buffer_format(
            buffer_clear(&lattice->refusal),
            "the lattice `%s` has no privileges: it does not say how far one can lower a label",
            lattice->definition.name);
        return false;
    }
    for (Label label = 0; label < lattice->size && !lattice->failed; label++)
        label_downgrade(lattice, privilege, label);
    bool allowed = !lattice->failed;
    lattice->failed = false;
    return allowed;
}

void lattice_ask_flows(Lattice *lattice, Remembered *pair)
{
    pair->result = lattice->definition.flows(
        lattice->definition.context, bytes_of(lattice, pair->one), bytes_of(lattice, pair->other));
}

static Label parse_anew(Lattice *lattice, const char *text)
{
    text = skip_blanks(text);
    size_t length = strlen(text);
    while (length && strchr(" \t\n", text[length - 1]))
        length--;
    if (length >= 3 && strncmp(text, "@[", 2) == 0 && text[length - 1] == ']') {
        text += 2;
        length -= 3;
    }
    Buffer inside = buffer_new(lattice->memory);
    buffer_add_bytes(&inside, text, length);
    lattice->definition.parse(lattice->definition.context, buffer_text(&inside),
                              fresh_answer(lattice));
    buffer_free(&inside);
    return intern_answer(lattice);
}

Label lattice_parse(Lattice *lattice, const char *text)
{
    size_t length = strlen(text);
    uint32_t known = interner_find(&lattice->spellings, text, length);
    if (known != NOT_INTERNED)
        return lattice->spelt.items[known];
    Label label = parse_anew(lattice, text);
    if (label != NO_LABEL && vector_make_room(lattice->memory, &lattice->spelt) &&
        interner_add(&lattice->spellings, text, length) != NOT_INTERNED)
        lattice->spelt.items[lattice->spelt.count++] = label;
    return label;
}

static bool can_stand_bare(const char *text)
{
    if (!is_upper(*text) || strcmp(text, "True") == 0 || strcmp(text, "False") == 0)
        return false;
    return !text[name_length(text)];
}

const char *label_text(Lattice *lattice, Label label)
{
    Interned *entry = &lattice->labels.entries.items[label];
    if (entry->attached)
        return entry->attached;
    lattice->definition.show(lattice->definition.context, bytes_of(lattice, label),
                             fresh_answer(lattice));
    const char *inside = buffer_text(&lattice->answer.content);
    Buffer text = buffer_new(lattice->memory);
    buffer_format(&text, lattice->definition.bare_names && can_stand_bare(inside) ? "%s" : "@[%s]",
                  inside);
    if (!lattice->memory->failure)
        entry->attached = arena_copy(&lattice->labels.arena, buffer_text(&text), text.length);
    buffer_free(&text);
    return entry->attached ? entry->attached : "";
}

const char *lattice_explain(Lattice *lattice, Label from, Label to)
{
    if (!lattice->definition.explain)
        return "";
    lattice->definition.explain(lattice->definition.context, bytes_of(lattice, from),
                                bytes_of(lattice, to), fresh_answer(lattice));
    return buffer_text(&lattice->answer.content);
}

static bool parse_landmark(Lattice *lattice, const char *text, Label *label, Buffer *error)
{
    *label = text ? lattice_parse(lattice, text) : NO_LABEL;
    if (text && *label == NO_LABEL)
        buffer_format(error, "lattice `%s` cannot parse its own label `%s`: %s",
                      lattice->definition.name, text, buffer_text(&lattice->refusal));
    return !text || *label != NO_LABEL;
}

Lattice *lattice_new(Memory *memory, const liofs_lattice *definition, Buffer *error)
{
    Lattice *lattice = memory_allocate_zeroed(memory, 1, sizeof *lattice);
    if (!lattice)
        return NULL;
    lattice->definition = *definition;
    lattice->memory = memory;
    lattice->downgrades[0].result = NO_LABEL; /* the others never meet a pair of equal labels */
    lattice->labels = lattice->spellings = interner_new(memory);
    lattice->answer.content = buffer_new(memory);
    lattice->refusal = buffer_new(memory);
    if (parse_landmark(lattice, definition->public_label, &lattice->public_label, error) &&
        parse_landmark(lattice, definition->top_label, &lattice->top, error))
        return lattice;
    lattice_free(lattice);
    return NULL;
}

void lattice_free(Lattice *lattice)
{
    if (!lattice)
        return;
    if (lattice->free_context)
        lattice->free_context(lattice->definition.context);
    interner_free(&lattice->labels);
    interner_free(&lattice->spellings);
    vector_free(lattice->memory, &lattice->spelt);
    buffer_free(&lattice->answer.content);
    buffer_free(&lattice->refusal);
    memory_free(lattice->memory, lattice);
}

/* Reads back values. Inside a match, each part is shown as far as the patterns have reduced it. */
#include "base/unicode.h"
#include "eval/extensions/match.h"
#include "view/reading.h"

enum { BYTES_PER_NODE = 6, FEWEST_STRING_BYTES = 24, MOST_ELEMENTS = 48, OVERDRAFT = 24 };

/* A term, and its place in the match if a pattern has looked there. */
typedef struct {
    const Term *term;
    uint32_t place;
} Part;

static Syntax *read_part(Reader *reader, const Progress *progress, Part part);

/* The text in the scratch buffer, at a cost that grows with its length. */
static Syntax *read_scratch(Reader *reader)
{
    reader->budget -= (int)(reader->scratch->length / BYTES_PER_NODE);
    return make_from_scratch(reader);
}

/* --- Text --- */

static size_t affordable_bytes(const Reader *reader, const Term *string)
{
    size_t room = FEWEST_STRING_BYTES +
                  (size_t)(reader->budget > 0 ? reader->budget : 0) * BYTES_PER_NODE / 2;
    return utf8_prefix(string->bytes, string->length, room);
}

/* A string that is cut has its ellipsis after the closing quote, where no string can. */
static Syntax *read_string(Reader *reader, const Term *string)
{
    size_t length = affordable_bytes(reader, string);
    show_string(buffer_clear(reader->scratch), string->bytes, length);
    buffer_add(reader->scratch, length < string->length ? ELIDED : "");
    return read_scratch(reader);
}

/* The text of an output stands for the value that it shows, unless it would break the line. */
static Syntax *read_shown(Reader *reader, const Term *shown)
{
    size_t length = affordable_bytes(reader, shown);
    bool has_space = false;
    for (size_t i = 0; i < length; i++) {
        if ((unsigned char)shown->bytes[i] < ' ')
            return read_string(reader, shown);
        has_space |= shown->bytes[i] == ' ';
    }
    if (!length)
        return read_string(reader, shown);
    add_as_plain_text(buffer_clear(reader->scratch), shown->bytes, length);
    buffer_add(reader->scratch, length < shown->length ? ELIDED : "");
    Syntax *text = read_scratch(reader);
    return has_space && !strchr("[(\"'", shown->bytes[0]) ? make(reader, SYNTAX_PHRASE, &text, 1)
                                                          : text;
}

Syntax *read_literal(Reader *reader, Literal literal)
{
    Term term = term_of_literal(literal);
    return read_term(reader, &term);
}

/* --- What the monitor protects --- */

static Syntax *read_labeled(Reader *reader, const Term *labeled)
{
    const Machine *machine = reader->view->machine;
    for (size_t i = 0; i < machine->program->inputs.count; i++) {
        const Binder *input = machine->program->inputs.items[i].binder;
        if (machine->slots.items[input->index] == labeled)
            return naming_use(&reader->naming, input, NULL);
    }
    if (reader->budget < 0)
        return make_verbatim(reader, ELIDED);
    Syntax *content = view_sees(reader->view, labeled->label) ? read_term(reader, labeled->first)
                                                              : make_verbatim(reader, ERASED);
    return make(reader, SYNTAX_APPLY,
                PARTS(make_verbatim(reader, "Lb"), make_label(reader, labeled->label), content));
}

static Syntax *read_privilege(Reader *reader, const Term *privilege)
{
    const Machine *machine = reader->view->machine;
    for (size_t i = 0; i < machine->program->privileges.count; i++) {
        const Binder *binder = machine->program->privileges.items[i].binder;
        if (machine->slots.items[binder->index] == privilege)
            return naming_use(&reader->naming, binder, NULL);
    }
    return make_verbatim(reader, "<privilege>");
}

static Syntax *read_bag(Reader *reader, const Term *bag)
{
    int count = 0;
    for (const Term *rest = bag; rest->first; rest = rest->second)
        if (++count > reader->budget && count > 2)
            return make_verbatim(reader, "{" ELIDED "}");
    view_add_bag(reader->view, buffer_clear(reader->scratch), bag, view_add_named_reference);
    return read_scratch(reader);
}

/* --- Places --- */

static bool is_field(const Progress *progress, uint32_t place, MatchPlace wanted)
{
    const MatchPlace *at = &progress->match->places[place];
    return at->parent == wanted.parent && at->field == wanted.field && at->arity == wanted.arity;
}

/* `term` is what the field holds, unless a pattern has reduced it. */
static Part at_field(const Progress *progress, MatchPlace field, const Term *term)
{
    if (field.parent == NO_PLACE)
        return (Part){term, NO_PLACE};
    if (progress->hole != NO_PLACE && is_field(progress, progress->hole, field))
        return (Part){term, progress->hole};
    for (const Node *known = progress->known; known; known = known->second)
        if (is_field(progress, known->address, field))
            return (Part){known->first, known->address};
    return (Part){term, NO_PLACE};
}

static Part field_part(const Progress *progress, Part data, uint32_t field, uint32_t arity)
{
    return at_field(progress, (MatchPlace){data.place, field, arity},
                    term_field(data.term, field, arity));
}

static bool is_hole(const Progress *progress, Part part)
{
    return part.place != NO_PLACE && part.place == progress->hole;
}

static bool holds_hole(const Progress *progress, Part part)
{
    if (part.place == NO_PLACE)
        return false;
    uint32_t place = progress->hole;
    while (place != NO_PLACE && place != part.place)
        place = progress->match->places[place].parent;
    return place != NO_PLACE;
}

/* --- Data --- */

static const Constructor *constructor_numbered(const Reader *reader, uint32_t number)
{
    return reader->naming.symbols->constructors.items[number];
}

Syntax *make_construction(Reader *reader, uint32_t number, Syntax **fields)
{
    const Constructor *constructor = constructor_numbered(reader, number);
    size_t arity = constructor->arity;
    if (is_tuple_constructor(number))
        return make(reader, SYNTAX_TUPLE, fields + 1, arity);
    fields[0] = naming_use(&reader->naming, constructor->binder, NULL);
    if (number == CONSTRUCTOR_CONS || (constructor->declaration && constructor->declaration->infix))
        return make(reader, SYNTAX_OPERATION, PARTS(fields[1], fields[0], fields[2]));
    if (!arity || !constructor->selectors)
        return arity ? make(reader, SYNTAX_APPLY, fields, arity + 1) : fields[0];
    for (size_t i = 1; i <= arity; i++)
        fields[i] = make_field(reader, constructor->selectors[i - 1], fields[i]);
    return make(reader, SYNTAX_RECORD, fields, arity + 1);
}

static Syntax *read_constructed(Reader *reader, const Progress *progress, Part data)
{
    uint32_t arity = constructor_numbered(reader, data.term->constructor)->arity;
    Syntax **fields = arena_allocate(reader->arena, (arity + 1) * sizeof(Syntax *));
    if (!fields)
        return NULL;
    for (uint32_t i = 0; i < arity; i++)
        fields[i + 1] = read_part(reader, progress, field_part(progress, data, i, arity));
    return make_construction(reader, data.term->constructor, fields);
}

static bool is_character(const Syntax *node)
{
    return node && node->kind == SYNTAX_LITERAL && node->literal.kind == LITERAL_CHAR;
}

static Syntax *make_list(Reader *reader, Syntax *const *elements, size_t count)
{
    char text[MOST_ELEMENTS * MOST_CHARACTER_BYTES];
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_character(elements[i]))
            return make(reader, SYNTAX_LIST, elements, count);
        length += character_write(text + length, (CodePoint)elements[i]->literal.number);
    }
    return read_string(reader, &(Term){.bytes = text, .length = (uint32_t)length});
}

static bool is_cons(const Term *term)
{
    return term->kind == TERM_DATA && term->constructor == CONSTRUCTOR_CONS;
}

/* `[a, b]` if its end is known, and otherwise `a : b : rest`. */
static Syntax *read_list(Reader *reader, const Progress *progress, Part list)
{
    Syntax *elements[MOST_ELEMENTS];
    size_t count = 0;
    do {
        elements[count++] = read_part(reader, progress, field_part(progress, list, 0, 2));
        list = field_part(progress, list, 1, 2);
    } while (!is_hole(progress, list) && is_cons(list.term) && reader->budget > 0 &&
             count < MOST_ELEMENTS);
    Syntax *rest = read_part(reader, progress, list);
    if (rest && rest->kind == SYNTAX_LIST && count + rest->count <= MOST_ELEMENTS) {
        for (size_t i = 0; i < rest->count; i++)
            elements[count++] = rest->parts[i];
        return make_list(reader, elements, count);
    }
    while (count--)
        rest =
            make_construction(reader, CONSTRUCTOR_CONS, (Syntax *[]){NULL, elements[count], rest});
    return rest;
}

static Syntax *read_chunk(Reader *reader, const Progress *progress, Part chunk)
{
    const Term *string = chunk.term->first;
    Part rest = {chunk.term->second, chunk.place};
    CodePoint character;
    for (size_t at = 0; at < string->length && rest.place != NO_PLACE;) {
        at += character_read(string->bytes + at, &character);
        rest = at_field(progress, (MatchPlace){rest.place, 1, 2}, chunk.term->second);
    }
    Syntax *start = read_string(reader, string);
    return make_operation(reader, start, BUILTIN_APPEND, read_part(reader, progress, rest));
}

static Syntax *read_data(Reader *reader, const Progress *progress, Part part)
{
    const Term *data = part.term;
    if (data->kind == TERM_DATA && data->constructor == CONSTRUCTOR_NIL)
        return make(reader, SYNTAX_LIST, NULL, 0);
    bool is_leaf =
        data->kind == TERM_DATA && !constructor_numbered(reader, data->constructor)->arity;
    if (reader->budget < 0 && !is_leaf && !holds_hole(progress, part))
        return make_verbatim(reader, ELIDED);
    if (reader->budget < -OVERDRAFT && holds_hole(progress, part))
        return make(reader, SYNTAX_PHRASE,
                    PARTS(make_verbatim(reader, ELIDED " "), progress->filling,
                          make_verbatim(reader, " " ELIDED)));
    if (data->kind == TERM_CHUNK)
        return read_chunk(reader, progress, part);
    return (is_cons(data) ? read_list : read_constructed)(reader, progress, part);
}

static Syntax *read_part(Reader *reader, const Progress *progress, Part part)
{
    const Term *term = part.term;
    if (is_hole(progress, part))
        return progress->filling;
    if (term->kind == TERM_DELAYED || term->kind == TERM_FUNCTION || term->kind == TERM_ACTION)
        return read_closure(reader, term->code, term->env);
    reader->budget--;
    switch (term->kind) {
    case TERM_STRING:
        return read_string(reader, term);
    case TERM_SHOWN:
        return read_shown(reader, term);
    case TERM_LABEL:
        return make_label(reader, term->label);
    case TERM_DATA:
    case TERM_CHUNK:
        return read_data(reader, progress, part);
    case TERM_LABELED:
        return read_labeled(reader, term);
    case TERM_BAG:
        return read_bag(reader, term);
    case TERM_DESTROYED:
        return make_builtin(reader, BUILTIN_UNDEFINED);
    case TERM_PRIVILEGE:
        return read_privilege(reader, term);
    case TERM_EMPTY:
        return make_verbatim(reader, "<empty>");
    case TERM_RESULT:
        buffer_format(buffer_clear(reader->scratch), "<result %s>",
                      label_text(reader->view->machine->program->lattice, term->label));
        return read_scratch(reader);
    case TERM_REF_FI:
    case TERM_REF_FS:
        view_add_named_reference(reader->view, buffer_clear(reader->scratch), term->address);
        return read_scratch(reader);
    default:
        return syntax_literal(reader->arena, (Span){0},
                              (Literal){(LiteralKind)term->kind, term->integer, NULL});
    }
}

Syntax *read_term(Reader *reader, const Term *term)
{
    return read_part(reader, &(Progress){.hole = NO_PLACE}, (Part){term, NO_PLACE});
}

Syntax *read_subject(Reader *reader, const Progress *progress, const Env *env, uint32_t subject)
{
    const Term *known = known_at(progress->known, subject);
    return read_part(reader, progress,
                     (Part){known ? known : subject_of(progress->match, env, subject), subject});
}

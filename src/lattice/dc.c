/* Disjunction category labels: a secrecy formula and an integrity formula.
 * A label is the uint32_t size of the first, and then both. */
#include "base/bounds.h"
#include "base/unicode.h"
#include "lattice/catalog.h"
#include "lattice/formula.h"

#define AND "/\\"
#define OR "\\/"

typedef struct {
    Formula secrecy, integrity;
} DcLabel;

typedef struct {
    Memory *memory;
    const char *at;
    liofs_answer *answer;
    int depth;
} Reader;

static DcLabel unpack(liofs_label label)
{
    const char *secrecy = (const char *)label.bytes + sizeof(uint32_t);
    const char *integrity = secrecy + *(const uint32_t *)label.bytes;
    return (DcLabel){{secrecy, integrity}, {integrity, (const char *)label.bytes + label.size}};
}

static void pack_and_free(Buffer *secrecy, Buffer *integrity, liofs_answer *label)
{
    uint32_t size = (uint32_t)secrecy->length;
    liofs_answer_bytes(label, &size, sizeof size);
    liofs_answer_bytes(label, secrecy->bytes, secrecy->length);
    liofs_answer_bytes(label, integrity->bytes, integrity->length);
    buffer_free(secrecy);
    buffer_free(integrity);
}

static bool accept(Reader *reader, const char *symbol)
{
    reader->at = skip_blanks(reader->at);
    size_t length = strlen(symbol);
    if (strncmp(reader->at, symbol, length) != 0 ||
        (is_name_start(*symbol) && is_name_part(reader->at[length])))
        return false;
    reader->at += length;
    return true;
}

static bool read_formula(Reader *reader, Buffer *out);

static bool read_parenthesised(Reader *reader, Buffer *out)
{
    if (++reader->depth > MAX_LABEL_NESTING) {
        buffer_format(answer_refusal(reader->answer),
                      "this label is over the nesting limit of %d parentheses", MAX_LABEL_NESTING);
        return false;
    }
    bool ok = read_formula(reader, out) &&
              (accept(reader, ")") || refuse_expecting("`)`", reader->at, reader->answer));
    reader->depth--;
    return ok;
}

/* atom: 'True' | 'False' | principal | '(' formula ')' */
static bool read_atom(Reader *reader, Buffer *out)
{
    if (accept(reader, "("))
        return read_parenthesised(reader, out);
    if (accept(reader, "True"))
        return true;
    Buffer name = buffer_new(reader->memory);
    bool ok = (accept(reader, "False") || principal_read(&reader->at, &name, reader->answer)) &&
              formula_of_clause(principals_in(&name), out);
    buffer_free(&name);
    return ok;
}

/* The rest of a conjunction, whose first atom is in `clauses`. */
static bool read_conjunction(Reader *reader, Buffer *clauses, Buffer *out)
{
    do {
        if (!read_atom(reader, clauses))
            return false;
    } while (accept(reader, AND));
    return formula_normalise(formula_in(clauses), out, reader->answer);
}

static bool or_into(Buffer *sum, Formula addend, liofs_answer *answer)
{
    Buffer result = buffer_new(sum->memory);
    bool ok = !sum->memory->failure && formula_or(formula_in(sum), addend, &result, answer);
    buffer_free(sum);
    *sum = result;
    return ok;
}

/* Lone clauses are pooled in `names` and sorted once, so a long disjunction is not quadratic. */
static bool read_disjunct(Reader *reader, Buffer *sum, Buffer *names)
{
    Buffer atom = buffer_new(reader->memory);
    bool ok = read_atom(reader, &atom);
    Formula rest = formula_in(&atom);
    Principals clause;
    if (ok && formula_next_clause(&rest, &clause) && rest.start == rest.end)
        buffer_add_bytes(names, clause.start, (size_t)(clause.end - clause.start));
    else
        ok = ok && or_into(sum, formula_in(&atom), reader->answer);
    buffer_free(&atom);
    return ok;
}

/* The rest of a disjunction, whose first atom is in `sum`. */
static bool read_disjunction(Reader *reader, Buffer *sum, Buffer *out)
{
    Buffer names = buffer_new(reader->memory), set = buffer_new(reader->memory);
    bool ok;
    do
        ok = read_disjunct(reader, sum, &names);
    while (ok && accept(reader, OR));
    principals_sort(principals_in(&names), &set);
    ok = ok && formula_of_clause(principals_in(&set), buffer_clear(&names)) &&
         formula_or(formula_in(sum), formula_in(&names), out, reader->answer);
    buffer_free(&names);
    buffer_free(&set);
    return ok;
}

/* formula: atom (AND atom)* | atom (OR atom)* */
static bool read_formula(Reader *reader, Buffer *out)
{
    Buffer first = buffer_new(reader->memory);
    bool ok = read_atom(reader, &first);
    if (ok && accept(reader, AND))
        ok = read_conjunction(reader, &first, out);
    else if (ok && accept(reader, OR))
        ok = read_disjunction(reader, &first, out);
    else
        buffer_add_bytes(out, first.bytes, first.length);
    buffer_free(&first);
    if (ok && (accept(reader, AND) || accept(reader, OR))) {
        liofs_answer_refuse(reader->answer,
                            "`" AND "` and `" OR "` do not mix without parentheses");
        return false;
    }
    return ok && !reader->memory->failure;
}

/* label: formula ('%%' formula)? */
static void parse(void *memory, const char *text, liofs_answer *label)
{
    Reader reader = {.memory = memory, .at = text, .answer = label};
    Buffer secrecy = buffer_new(memory), integrity = buffer_new(memory);
    if (read_formula(&reader, &secrecy) &&
        (!accept(&reader, "%%") || read_formula(&reader, &integrity)) && *skip_blanks(reader.at))
        refuse_expecting("`" AND "`, `" OR "`, one `%%` or the end", reader.at, label);
    pack_and_free(&secrecy, &integrity, label);
}

static void show(void *memory, liofs_label label, liofs_answer *text)
{
    (void)memory;
    formula_show(unpack(label).secrecy, &text->content);
    liofs_answer_text(text, " %% ");
    formula_show(unpack(label).integrity, &text->content);
}

static void join(void *memory, liofs_label one, liofs_label other, liofs_answer *label)
{
    Buffer secrecy = buffer_new(memory), integrity = buffer_new(memory);
    if (formula_and(unpack(one).secrecy, unpack(other).secrecy, &secrecy, label))
        formula_or(unpack(one).integrity, unpack(other).integrity, &integrity, label);
    pack_and_free(&secrecy, &integrity, label);
}

static void meet(void *memory, liofs_label one, liofs_label other, liofs_answer *label)
{
    Buffer secrecy = buffer_new(memory), integrity = buffer_new(memory);
    if (formula_or(unpack(one).secrecy, unpack(other).secrecy, &secrecy, label))
        formula_and(unpack(one).integrity, unpack(other).integrity, &integrity, label);
    pack_and_free(&secrecy, &integrity, label);
}

/* The secrecy without the clauses that the privilege's secrecy implies, and the integrity with it.
 */
static void downgrade(void *memory, liofs_label privilege, liofs_label label, liofs_answer *lowest)
{
    Buffer secrecy = buffer_new(memory), integrity = buffer_new(memory);
    Formula power = unpack(privilege).secrecy, rest = unpack(label).secrecy;
    Principals clause;
    for (const char *start = rest.start; formula_next_clause(&rest, &clause); start = rest.start)
        if (!formula_implies_clause(power, clause))
            buffer_add_bytes(&secrecy, start, (size_t)(rest.start - start));
    formula_and(unpack(label).integrity, power, &integrity, lowest);
    pack_and_free(&secrecy, &integrity, lowest);
}

static bool flows(void *memory, liofs_label from, liofs_label to)
{
    (void)memory;
    return formula_implies(unpack(to).secrecy, unpack(from).secrecy) &&
           formula_implies(unpack(from).integrity, unpack(to).integrity);
}

static bool find_unmet_clause(Formula premise, Formula conclusion, Principals *clause)
{
    while (formula_next_clause(&conclusion, clause))
        if (!formula_implies_clause(premise, *clause))
            return true;
    return false;
}

static void explain(void *memory, liofs_label from, liofs_label to, liofs_answer *text)
{
    (void)memory;
    DcLabel data = unpack(from), destination = unpack(to);
    Buffer *out = &text->content;
    Principals clause;
    if (find_unmet_clause(destination.secrecy, data.secrecy, &clause)) {
        buffer_add(out, "secrecy is at fault: to read the data takes ");
        formula_show_clause(clause, out);
        buffer_add(out, ", but to read the destination takes only ");
        formula_show(destination.secrecy, out);
        buffer_add(out, ", which does not imply that clause\n");
    }
    if (find_unmet_clause(data.integrity, destination.integrity, &clause)) {
        buffer_add(out, "integrity is at fault: the destination claims that ");
        formula_show_clause(clause, out);
        buffer_add(out, " vouches for it, but the data's integrity is only ");
        formula_show(data.integrity, out);
        buffer_add(out, ", which does not imply that clause\nintegrity is ordered the other way "
                        "round from secrecy: as data flows it may lose endorsements, never gain "
                        "them\n");
    }
}

Lattice *dc_lattice(Memory *memory, Buffer *error)
{
    static const char *const SAMPLES[] = {"Alice", "Bob", "True %% Alice", NULL};
    liofs_lattice definition = {
        .name = "dc",
        .description =
            "DC labels @[secrecy %% integrity], formulas over principals with /\\ and \\/."
            "\ns1 %% i1 flows to s2 %% i2 when s2 implies s1 and i1 implies i2."
            "\nThe join is s1 /\\ s2 %% i1 \\/ i2, and the meet is its dual.",
        .public_label = "True %% True",
        .top_label = "False %% True",
        .samples = SAMPLES,
        .context = memory,
        .parse = parse,
        .show = show,
        .join = join,
        .meet = meet,
        .flows = flows,
        .explain = explain,
        .downgrade = downgrade,
    };
    return lattice_new(memory, &definition, error);
}

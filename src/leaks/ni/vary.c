#include "leaks/ni/vary.h"

#include "leaks/ni/datum.h"

enum { LONGEST_LIST = 2000, USUAL_SIZE = 40, DEEPEST_VALUE = 12, TRIES = 8 };

typedef struct {
    const Secrets *secrets;
    const Material *material;
    Random *random;
    Arena *arena;
    int fuel; /* once it is spent, values are the least of their types */
    int depth;
} Maker;

/* As like `model`, unless NULL, as its type allows. Where that is no constant, it is random. */
static Syntax *make(Maker *maker, const Domain *domain, const Syntax *model);

static size_t below(Maker *maker, size_t bound)
{
    return random_below(maker->random, bound);
}

static bool chance(Maker *maker, unsigned percent)
{
    return random_percent(maker->random, percent);
}

static Literal some_literal(Maker *maker, LiteralKind kind)
{
    const Literals *values = &maker->material->values[kind];
    Literal literal = values->items[below(maker, values->count)];
    if (kind == LITERAL_INT && chance(maker, 20))
        literal.number = (int64_t)below(maker, chance(maker, 50) ? 12 : 200) - 2;
    if (kind == LITERAL_CHAR && chance(maker, 20))
        literal.number = ' ' + (int64_t)below(maker, '~' - ' ' + 1);
    return literal;
}

/* Mostly short; sometimes a number that the program mentions, or one next to it. */
static size_t some_length(Maker *maker)
{
    int64_t number = some_literal(maker, LITERAL_INT).number;
    if (maker->depth <= 1 && number > 0 && number <= LONGEST_LIST && chance(maker, 30))
        return (size_t)number;
    return maker->fuel > 0 ? below(maker, chance(maker, 80) ? 5 : 12) : 0;
}

/* --- New values --- */

static Syntax *close_sequence(Maker *maker, const Domain *domain, const SyntaxList *elements)
{
    if (!domain_is_string(domain))
        return syntax_new(maker->arena, SYNTAX_LIST, (Span){0}, elements->items, elements->count);
    char *text = arena_allocate(maker->arena, elements->count * MOST_CHARACTER_BYTES + 1);
    if (!text || maker->arena->memory->failure)
        return NULL;
    for (size_t i = 0, length = 0; i < elements->count; i++)
        length += character_write(text + length, (CodePoint)elements->items[i]->literal.number);
    return syntax_literal(maker->arena, (Span){0}, (Literal){LITERAL_STRING, 0, text});
}

static bool is_cons(const Maker *maker, const Syntax *model)
{
    const Constructor *constructor = datum_constructor(maker->secrets->domains->symbols, model);
    return constructor && constructor->number == CONSTRUCTOR_CONS && model->count == 3;
}

static Syntax *make_sequence(Maker *maker, const Domain *domain, const Syntax *model)
{
    const Domain *element = domain->arguments[0];
    Memory *memory = maker->arena->memory;
    SyntaxList elements = {0};
    if (!element->least_size)
        return least_datum(maker->arena, domain);
    if (domain_is_string(domain) && model && datum_is_string(model))
        return datum_copy(maker->arena, model);
    if (domain_is_string(domain) && !model && chance(maker, 60))
        return syntax_literal(maker->arena, (Span){0}, some_literal(maker, LITERAL_STRING));
    for (; model && is_cons(maker, model); model = model->parts[2]) {
        const Syntax *head = model->parts[model->kind != SYNTAX_OPERATION];
        (void)vector_push(memory, &elements, make(maker, element, head));
    }
    bool is_listed = model && model->kind == SYNTAX_LIST && model->count <= LONGEST_LIST;
    for (size_t i = 0, count = is_listed ? model->count : some_length(maker); i < count; i++)
        (void)vector_push(memory, &elements,
                          make(maker, element, is_listed ? model->parts[i] : NULL));
    Syntax *sequence = close_sequence(maker, domain, &elements);
    vector_free(memory, &elements);
    return sequence;
}

/* NULL if the tries found none that makes a value. */
static const Alternative *some_alternative(Maker *maker, const Domain *domain)
{
    for (int tries = 0; tries < TRIES; tries++) {
        const Alternative *alternative = &domain->alternatives[below(maker, domain->data->count)];
        bool grows = alternative->least_size > domain->least_size;
        if (alternative->least_size && (!grows || maker->fuel > 0))
            return alternative;
    }
    return NULL;
}

static Syntax *make_constructed(Maker *maker, const Domain *domain, const Syntax *model)
{
    const Constructor *constructor =
        model ? datum_constructor(maker->secrets->domains->symbols, model) : NULL;
    bool fits = constructor && constructor->data == domain->data &&
                alternative_of(domain, constructor)->least_size;
    const Alternative *alternative =
        fits ? alternative_of(domain, constructor) : some_alternative(maker, domain);
    if (!alternative)
        return least_datum(maker->arena, domain);
    constructor = alternative->constructor;
    Syntax **fields = arena_allocate(maker->arena, constructor->arity * sizeof(Syntax *));
    for (size_t i = 0; fields && i < constructor->arity; i++) {
        Syntax **field = fits ? datum_field(model, constructor, i) : NULL;
        fields[i] = make(maker, alternative->fields[i], field ? *field : NULL);
    }
    return fields ? datum_construct(maker->arena, constructor, fields) : NULL;
}

static Syntax *make(Maker *maker, const Domain *domain, const Syntax *model)
{
    LiteralKind kind = domain->least_leaf.kind;
    maker->fuel--;
    if (domain->kind == DOMAIN_LEAF && kind != LITERAL_UNIT) {
        bool fits = model && model->kind == SYNTAX_LITERAL && model->literal.kind == kind;
        return syntax_literal(maker->arena, (Span){0},
                              fits ? model->literal : some_literal(maker, kind));
    }
    if (domain->kind == DOMAIN_LEAF || maker->depth >= DEEPEST_VALUE)
        return least_datum(maker->arena, domain);
    maker->depth++;
    Syntax *datum = domain->kind == DOMAIN_LIST ? make_sequence(maker, domain, model)
                                                : make_constructed(maker, domain, model);
    maker->depth--;
    return datum;
}

/* A term or a pattern of the program that starts as a value of this domain may; or NULL. */
static const Syntax *some_model(Maker *maker, const Domain *domain)
{
    const Material *material = maker->material;
    for (int tries = 0; tries < TRIES && material->models.count; tries++) {
        const Syntax *model = material->models.items[below(maker, material->models.count)];
        const Constructor *constructor = datum_constructor(maker->secrets->domains->symbols, model);
        if (domain->kind == DOMAIN_LIST ? model->kind == SYNTAX_LIST || is_cons(maker, model)
                                        : constructor && constructor->data == domain->data)
            return model;
    }
    return NULL;
}

/* --- Changed values --- */

/* Equal elements are too rare to wait for, so it is often a copy of one that is there. */
static Syntax *some_element(Maker *maker, const Domain *domain, const Syntax *sequence)
{
    const Domain *element = domain->arguments[0];
    if (sequence->count && (!element->least_size || chance(maker, 35)))
        return datum_copy(maker->arena, sequence->parts[below(maker, sequence->count)]);
    maker->depth++;
    return element->least_size
               ? make(maker, element, chance(maker, 30) ? some_model(maker, element) : NULL)
               : NULL;
}

static Syntax *change_sequence(Maker *maker, const Domain *domain, const Syntax *sequence)
{
    size_t length = datum_length(sequence), edit = below(maker, length ? 5 : 2);
    if (edit < 2) {
        size_t start = edit ? below(maker, length + 1) : length;
        return datum_splice(maker->arena, sequence, start, 0,
                            some_element(maker, domain, sequence));
    }
    size_t start = below(maker, length);
    return datum_splice(maker->arena, sequence, start, edit == 4 ? length - start : 1,
                        edit == 2 ? some_element(maker, domain, sequence) : NULL);
}

static Syntax *change(Maker *maker, Site site)
{
    const Syntax *datum = *site.slot;
    const Domain *domain = site.domain;
    bool is_sequence = datum->kind == SYNTAX_LIST || datum_is_string(datum);
    if (domain->kind == DOMAIN_LIST && is_sequence && chance(maker, 50))
        return change_sequence(maker, domain, datum);
    if (!domain->least_size)
        return NULL;
    return make(maker, domain, chance(maker, 40) ? some_model(maker, domain) : NULL);
}

void vary_secrets(Secrets *secrets, const Material *material, Random *random)
{
    Maker maker = {secrets, material, random, secrets_arena(secrets), USUAL_SIZE, 0};
    const Sites *sites = chance(&maker, 35) ? &secrets->roots : &secrets->sites;
    if (!sites->count || maker.arena->memory->failure)
        return;
    Site site = sites->items[below(&maker, sites->count)];
    secrets_replace(secrets, site, change(&maker, site));
}

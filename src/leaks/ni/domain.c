#include "leaks/ni/domain.h"

#include "leaks/ni/datum.h"

enum { MOST_DOMAINS = 512, LARGEST_LEAST_SIZE = 1000, MOST_COUNTED = 1 << 30 };

static const Domain UNKNOWN = {.kind = DOMAIN_UNKNOWN};

/* --- From types --- */

static bool is_same_type(const Domain *one, const Domain *other)
{
    if (one->kind != other->kind || one->least_leaf.kind != other->least_leaf.kind ||
        one->data != other->data)
        return false;
    for (size_t i = 0; i < one->argument_count; i++)
        if (one->arguments[i] != other->arguments[i])
            return false;
    return true;
}

static const Domain *intern(Domains *domains, Domain wanted)
{
    for (size_t i = 0; i < domains->all.count; i++)
        if (is_same_type(domains->all.items[i], &wanted))
            return domains->all.items[i];
    Domain *domain = domains->all.count < MOST_DOMAINS
                         ? arena_copy(domains->arena, &wanted, sizeof wanted)
                         : NULL;
    return domain && vector_push(domains->arena->memory, &domains->all, domain) ? domain : &UNKNOWN;
}

static const Domain *leaf_domain(Domains *domains, LiteralKind kind)
{
    Literal least = {kind, kind == LITERAL_CHAR ? 'a' : 0, ""};
    if (kind == LITERAL_LABEL)
        least = label_literal(domains->lattice, domains->lattice->public_label);
    uint64_t count = kind == LITERAL_UNIT ? 1 : kind == LITERAL_BOOL ? 2 : 0;
    return intern(
        domains,
        (Domain){.kind = DOMAIN_LEAF, .least_leaf = least, .least_size = 1, .count = count});
}

static const Domain *domain_of(Domains *domains, Type *type)
{
    type = type_resolve(type);
    if (type->kind <= TYPE_CHAR)
        return leaf_domain(domains, (LiteralKind)type->kind);
    Domain wanted = {.kind = DOMAIN_DATA, .data = type_data(domains->symbols, type), .type = type};
    wanted.arguments = arena_allocate(domains->arena, type->count * sizeof(Domain *));
    if (!wanted.data || !wanted.arguments || !type_visit(&domains->typing, 0))
        return &UNKNOWN;
    for (; wanted.argument_count < type->count; wanted.argument_count++)
        wanted.arguments[wanted.argument_count] =
            domain_of(domains, type->arguments[wanted.argument_count]);
    if (type->kind == TYPE_LIST) {
        wanted.kind = DOMAIN_LIST;
        wanted.data = NULL;
        wanted.least_size = 1;
    }
    return intern(domains, wanted);
}

/* Translated and generated programs have no types, but their inputs are all literals. */
static const Domain *domain_of_input(Domains *domains, const Input *input)
{
    domains->typing.visits = 0;
    Type *type = input->value->kind == SYNTAX_LITERAL
                     ? type_new(&domains->typing, (TypeKind)input->value->literal.kind, NULL, NULL)
                     : type_resolve(input->binder->type)->arguments[0];
    return type ? domain_of(domains, type) : &UNKNOWN;
}

static const Domain **fields_of(Domains *domains, const Domain *domain,
                                const Constructor *constructor)
{
    const Domain **fields = arena_allocate(domains->arena, constructor->arity * sizeof(Domain *));
    const Type *types = type_fields(&domains->typing, constructor, domain->type);
    domains->typing.visits = 0;
    for (size_t i = 0; fields && i < constructor->arity; i++)
        fields[i] = types ? domain_of(domains, types->arguments[i]) : &UNKNOWN;
    return fields;
}

static void add_alternatives(Domains *domains, Domain *domain)
{
    domain->alternatives =
        arena_allocate(domains->arena, domain->data->count * sizeof(Alternative));
    for (size_t i = 0; domain->alternatives && i < domain->data->count; i++) {
        const Constructor *constructor = &domain->data->constructors[i];
        domain->alternatives[i] =
            (Alternative){constructor, fields_of(domains, domain, constructor), 0, 0};
    }
}

/* --- Sizes and counts, which settle in rounds since types can be recursive --- */

static void measure_alternative(Alternative *alternative)
{
    size_t size = 1;
    uint64_t count = 1;
    for (size_t i = 0; i < alternative->constructor->arity; i++) {
        const Domain *field = alternative->fields[i];
        if (!field->least_size)
            return;
        size += field->least_size;
        count = count * field->count > MOST_COUNTED ? 0 : count * field->count;
    }
    if (size > LARGEST_LEAST_SIZE)
        return;
    alternative->least_size = size;
    alternative->count = count;
}

/* True if it learnt something. */
static bool measure(Domain *domain)
{
    Domain before = *domain;
    uint64_t count = 0;
    bool countable = true;
    for (size_t i = 0; i < domain->data->count; i++) {
        Alternative *alternative = &domain->alternatives[i];
        measure_alternative(alternative);
        if (alternative->least_size &&
            (!domain->least_size || alternative->least_size < domain->least_size))
            domain->least_size = alternative->least_size;
        count += alternative->count;
        countable = countable && alternative->count && count <= MOST_COUNTED;
    }
    domain->count = countable ? count : 0;
    return domain->least_size != before.least_size || domain->count != before.count;
}

bool domains_start(Domains *domains, const Program *program, Arena *arena)
{
    *domains = (Domains){.arena = arena, .symbols = &program->symbols, .lattice = program->lattice};
    domains->of_input = arena_allocate(arena, program->inputs.count * sizeof(Domain *));
    domains->typing.arena = arena;
    for (size_t i = 0; domains->of_input && i < program->inputs.count; i++)
        domains->of_input[i] = domain_of_input(domains, &program->inputs.items[i]);
    for (size_t i = 0; i < domains->all.count; i++)
        if (domains->all.items[i]->data)
            add_alternatives(domains, domains->all.items[i]);
    for (bool learnt = !arena->memory->failure; learnt;) {
        learnt = false;
        for (size_t i = domains->all.count; i-- > 0;)
            learnt |= domains->all.items[i]->data && measure(domains->all.items[i]);
    }
    return !arena->memory->failure;
}

void domains_free(Domains *domains)
{
    vector_free(domains->arena->memory, &domains->all);
    vector_free(domains->arena->memory, &domains->typing.copied);
}

/* --- Values --- */

Syntax *least_made_by(Arena *arena, const Alternative *alternative)
{
    size_t arity = alternative->constructor->arity;
    Syntax **fields = arena_allocate(arena, arity * sizeof(Syntax *));
    for (size_t i = 0; fields && i < arity; i++)
        fields[i] = least_datum(arena, alternative->fields[i]);
    return fields ? datum_construct(arena, alternative->constructor, fields) : NULL;
}

Syntax *least_datum(Arena *arena, const Domain *domain)
{
    if (domain->kind == DOMAIN_LEAF)
        return syntax_literal(arena, (Span){0}, domain->least_leaf);
    if (domain_is_string(domain))
        return syntax_literal(arena, (Span){0}, (Literal){LITERAL_STRING, 0, ""});
    if (domain->kind == DOMAIN_LIST)
        return syntax_new(arena, SYNTAX_LIST, (Span){0}, NULL, 0);
    const Alternative *alternative = domain->alternatives;
    while (alternative->least_size != domain->least_size)
        alternative++;
    return least_made_by(arena, alternative);
}

Syntax *numbered_datum(Arena *arena, const Domain *domain, uint64_t index)
{
    if (domain->kind == DOMAIN_LEAF)
        return syntax_literal(arena, (Span){0},
                              (Literal){domain->least_leaf.kind, (int64_t)index, ""});
    const Alternative *alternative = domain->alternatives;
    for (; index >= alternative->count; alternative++)
        index -= alternative->count;
    size_t arity = alternative->constructor->arity;
    Syntax **fields = arena_allocate(arena, arity * sizeof(Syntax *));
    for (size_t i = 0; fields && i < arity; i++) {
        fields[i] =
            numbered_datum(arena, alternative->fields[i], index % alternative->fields[i]->count);
        index /= alternative->fields[i]->count;
    }
    return fields ? datum_construct(arena, alternative->constructor, fields) : NULL;
}

void collect_sites(const Domains *domains, Site site, Sites *sites)
{
    Syntax *datum = *site.slot;
    const Domain *domain = site.domain;
    if (!datum || (domain->kind == DOMAIN_UNKNOWN && datum->kind != SYNTAX_LITERAL) ||
        !vector_push(domains->arena->memory, sites, site))
        return;
    for (size_t i = 0; datum->kind == SYNTAX_LIST && i < datum->count; i++)
        collect_sites(domains, (Site){&datum->parts[i], domain->arguments[0]}, sites);
    const Constructor *constructor =
        domain->data ? datum_constructor(domains->symbols, datum) : NULL;
    for (size_t i = 0; constructor && i < constructor->arity; i++) {
        Syntax **field = datum_field(datum, constructor, i);
        if (field)
            collect_sites(domains, (Site){field, alternative_of(domain, constructor)->fields[i]},
                          sites);
    }
}

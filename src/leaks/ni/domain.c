#include "leaks/ni/domain.h"

#include "leaks/ni/datum.h"

enum { MOST_DOMAINS = 512, LARGEST_LEAST_SIZE = 1000, MOST_COUNTED = 1 << 30 };

static const Domain UNKNOWN = {.kind = DOMAIN_UNKNOWN};

/* --- From types --- */

/* What the variables of a constructor's type stand for. */
typedef struct {
    const Type *result;
    const Domain *domain;
} Instance;

static bool is_same_type(const Domain *one, const Domain *other)
{
    if (one->kind != other->kind || one->least_leaf.kind != other->least_leaf.kind || one->data != other->data)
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
    return intern(domains,
                  (Domain){.kind = DOMAIN_LEAF, .least_leaf = least, .least_size = 1, .count = count});
}

/* A variable that nothing fixes, as in `[]` alone, is taken as (). */
static const Domain *domain_of_variable(Domains *domains, const Type *variable, Instance instance)
{
    for (size_t i = 0; instance.result && i < instance.domain->argument_count; i++)
        if (type_resolve(instance.result->arguments[i]) == variable)
            return instance.domain->arguments[i];
    return leaf_domain(domains, LITERAL_UNIT);
}

static const Domain *domain_of(Domains *domains, Type *type, Instance instance)
{
    type = type_resolve(type);
    switch (type->kind) {
    case TYPE_UNIT:
        return leaf_domain(domains, LITERAL_UNIT);
    case TYPE_BOOL:
        return leaf_domain(domains, LITERAL_BOOL);
    case TYPE_INT:
        return leaf_domain(domains, LITERAL_INT);
    case TYPE_CHAR:
        return leaf_domain(domains, LITERAL_CHAR);
    case TYPE_LABEL:
        return leaf_domain(domains, LITERAL_LABEL);
    case TYPE_VARIABLE:
        return domain_of_variable(domains, type, instance);
    case TYPE_LIST:
    case TYPE_TUPLE:
    case TYPE_DATA:
        break;
    default:
        return &UNKNOWN;
    }
    Domain wanted = {.kind = DOMAIN_DATA, .argument_count = type->count};
    wanted.arguments = arena_allocate(domains->arena, type->count * sizeof(Domain *));
    if (!wanted.arguments)
        return &UNKNOWN;
    for (size_t i = 0; i < type->count; i++)
        wanted.arguments[i] = domain_of(domains, type->arguments[i], instance);
    if (type->kind == TYPE_LIST) {
        wanted.kind = DOMAIN_LIST;
        wanted.least_size = 1;
    } else {
        wanted.data = type->kind == TYPE_DATA
                          ? type->data
                          : domains->symbols->constructors.items[CONSTRUCTOR_PAIR + type->count - 2]
                                ->data;
    }
    return intern(domains, wanted);
}

static const Domain **fields_of(Domains *domains, const Domain *domain,
                                const Constructor *constructor)
{
    if (is_tuple_constructor(constructor->number))
        return domain->arguments;
    const Domain **fields = arena_allocate(domains->arena, constructor->arity * sizeof(Domain *));
    Type *type = type_resolve(constructor->binder->type), *result = type;
    for (size_t i = 0; i < constructor->arity; i++)
        result = type_resolve(result->arguments[1]);
    for (size_t i = 0; fields && i < constructor->arity; i++) {
        fields[i] = domain_of(domains, type->arguments[0], (Instance){result, domain});
        type = type_resolve(type->arguments[1]);
    }
    return fields;
}

static void add_alternatives(Domains *domains, Domain *domain)
{
    domain->alternatives = arena_allocate(domains->arena, domain->data->count * sizeof(Alternative));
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
    for (size_t i = 0; domains->of_input && i < program->inputs.count; i++) {
        const Input *input = &program->inputs.items[i];
        /* Translated and generated programs have no types, and only plain inputs. */
        bool is_plain =
            input->value->kind == SYNTAX_LITERAL && input->value->literal.kind != LITERAL_STRING;
        domains->of_input[i] =
            is_plain ? leaf_domain(domains, input->value->literal.kind)
            : input->binder->type
                ? domain_of(domains, type_resolve(input->binder->type)->arguments[0], (Instance){0})
                : &UNKNOWN;
    }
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
        return syntax_literal(arena, (Span){0}, (Literal){domain->least_leaf.kind, (int64_t)index, ""});
    const Alternative *alternative = domain->alternatives;
    for (; index >= alternative->count; alternative++)
        index -= alternative->count;
    size_t arity = alternative->constructor->arity;
    Syntax **fields = arena_allocate(arena, arity * sizeof(Syntax *));
    for (size_t i = 0; fields && i < arity; i++) {
        fields[i] = numbered_datum(arena, alternative->fields[i], index % alternative->fields[i]->count);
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
    const Constructor *constructor = domain->data ? datum_constructor(domains->symbols, datum) : NULL;
    for (size_t i = 0; constructor && i < constructor->arity; i++) {
        Syntax **field = datum_field(datum, constructor, i);
        if (field)
            collect_sites(domains, (Site){field, alternative_of(domain, constructor)->fields[i]}, sites);
    }
}

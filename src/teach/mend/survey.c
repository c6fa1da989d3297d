#include "teach/mend/survey.h"

#include <stdlib.h>

typedef struct {
    Survey *survey;
    const Visible *visible;
    unsigned depth;
} Walk;

static void visit(Walk walk, const Syntax *node);

static void bind(Walk *walk, const Binder *binder)
{
    Visible *visible = binder ? arena_new(&walk->survey->arena, Visible) : NULL;
    if (!visible)
        return;
    *visible = (Visible){binder, walk->visible};
    walk->visible = visible;
}

static bool bind_variable(void *walk, const Syntax *variable)
{
    bind(walk, variable->binder);
    return true;
}

static void bind_block(Walk *walk, const Syntax *block)
{
    for (size_t i = 0; i < block->count; i++) {
        const Syntax *item = block->parts[i];
        if (item->kind == SYNTAX_DEFINITION)
            bind(walk, item->binder);
        else if (item->kind == SYNTAX_PATTERN_BINDING)
            pattern_each_variable(item->parts[0], bind_variable, walk);
    }
}

static void add_spot(const Walk *walk, SpotKind kind, const Syntax *parent, size_t index)
{
    Survey *survey = walk->survey;
    Spot spot = {kind, parent->parts[index], parent, index, walk->visible, walk->depth};
    (void)vector_push(survey->arena.memory, &survey->spots, spot);
}

static bool takes_label_first(Builtin builtin)
{
    return builtin == BUILTIN_LABEL || builtin == BUILTIN_TO_LABELED ||
           builtin == BUILTIN_NEW_REF_FI || builtin == BUILTIN_NEW_REF_FS ||
           builtin == BUILTIN_L_FORK ||
           (builtin >= BUILTIN_NEW_MVAR && builtin <= BUILTIN_NEW_EMPTY_MVAR_FS);
}

static void note_labeling(const Walk *walk, const Syntax *call)
{
    const Syntax *head = call->parts[0];
    if (head->kind != SYNTAX_NAME || !head->binder || head->binder->kind != BINDER_BUILTIN)
        return;
    Builtin builtin = (Builtin)head->binder->index;
    bool privileged = BUILTINS[builtin].category == CLASS_PRIVILEGED;
    size_t index = builtin == BUILTIN_UPGRADE || builtin == BUILTIN_UPGRADE_MVAR ? 2
                   : takes_label_first(privileged ? BUILTINS[builtin].plain : builtin)
                       ? 1U + privileged
                       : 0;
    if (index && index < call->count)
        add_spot(walk, SPOT_LABELING, call, index);
}

static bool may_be_action(const Syntax *parent, size_t index)
{
    SyntaxKind kind = parent->parts[index]->kind;
    if (kind != SYNTAX_APPLY && kind != SYNTAX_OPERATION && kind != SYNTAX_NAME &&
        kind != SYNTAX_IF && kind != SYNTAX_CASE && kind != SYNTAX_LET)
        return false;
    switch (parent->kind) {
    case SYNTAX_LAMBDA:
    case SYNTAX_DEFINITION:
    case SYNTAX_CLAUSE:
    case SYNTAX_GUARD:
    case SYNTAX_LET:
    case SYNTAX_WHERE:
        return index + 1 == parent->count;
    case SYNTAX_IF:
        return index > 0;
    case SYNTAX_APPLY:
        return index > 0 && is_parenthesised(parent->parts[index]);
    case SYNTAX_OPERATION:
        return index == 2 && syntax_is_builtin(parent->parts[1], BUILTIN_DOLLAR);
    default:
        return parent->kind == SYNTAX_LIST;
    }
}

static bool has_parameters(const Syntax *node)
{
    return node->kind == SYNTAX_LAMBDA || node->kind == SYNTAX_DEFINITION ||
           node->kind == SYNTAX_CLAUSE;
}

static void visit_part(Walk *walk, const Syntax *node, size_t index)
{
    const Syntax *part = node->parts[index];
    bool is_imp = walk->survey->program->statements != NULL;
    if (has_parameters(node) && index + 1 < node->count) {
        pattern_each_variable(part, bind_variable, walk);
        return;
    }
    if (is_imp ? node->kind == SYNTAX_BLOCK : node->kind == SYNTAX_DO)
        add_spot(walk, SPOT_STATEMENT, node, index);
    else if (!is_imp && may_be_action(node, index))
        add_spot(walk, SPOT_EXPRESSION, node, index);
    if (part->kind == SYNTAX_BAG || part->kind == SYNTAX_CONFINE)
        add_spot(walk, SPOT_BAG, node, index);
    if (part->kind == SYNTAX_BLOCK && !is_imp)
        bind_block(walk, part);
    visit(*walk, part);
    if (part->kind == SYNTAX_DRAW)
        pattern_each_variable(part->parts[0], bind_variable, walk);
}

static void visit(Walk walk, const Syntax *node)
{
    Survey *survey = walk.survey;
    survey->work++;
    walk.depth++;
    if (node->kind == SYNTAX_INPUT || node->kind == SYNTAX_SIGNATURE || node->kind == SYNTAX_DATA)
        return;
    if (node->kind == SYNTAX_DEFINITION)
        (void)vector_push(survey->arena.memory, &survey->definitions, node);
    if (node->kind == SYNTAX_APPLY)
        note_labeling(&walk, node);
    for (size_t i = 0; i < node->count; i++)
        visit_part(&walk, node, i);
}

/* Of two at one depth, the later is nearer to the stop. */
static int compare_spots(const void *left, const void *right)
{
    const Spot *one = left, *other = right;
    if (one->depth != other->depth)
        return one->depth < other->depth ? -1 : 1;
    if (one->node->span.start != other->node->span.start)
        return one->node->span.start > other->node->span.start ? -1 : 1;
    return (int)one->kind - (int)other->kind;
}

Survey survey_of(Program *program)
{
    Survey survey = {
        .program = program, .text = program->source->text, .arena = {.memory = program->memory}};
    Lexer lexer = lexer_new(program->source);
    for (bool more = true; more;) {
        Token token = lexer_next(&lexer);
        more = vector_push(program->memory, &survey.tokens, token) && token.kind != TOKEN_END;
    }
    Walk walk = {.survey = &survey};
    for (size_t i = 0; program->variables && i < program->variables->count; i++)
        bind(&walk, program->variables->parts[i]->binder);
    if (!program->statements)
        bind_block(&walk, program->declarations);
    visit(walk, program->statements ? program->statements : program->declarations);
    if (program->memory->failure)
        survey.spots.count = 0;
    if (survey.spots.count)
        qsort(survey.spots.items, survey.spots.count, sizeof(Spot), compare_spots);
    return survey;
}

void survey_free(Survey *survey)
{
    Memory *memory = survey->arena.memory;
    vector_free(memory, &survey->tokens);
    vector_free(memory, &survey->spots);
    vector_free(memory, &survey->definitions);
    arena_free(&survey->arena);
}

size_t token_from(const Survey *survey, uint32_t offset)
{
    size_t low = 0, high = survey->tokens.count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (survey->tokens.items[middle].span.start < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Stretch statement_stretch(const Survey *survey, const Syntax *statement)
{
    size_t first = token_from(survey, statement->span.start);
    while (statement->kind == SYNTAX_BLOCK && first &&
           survey->tokens.items[first].kind != TOKEN_LET)
        first--;
    return (Stretch){survey->tokens.items[first].span.start, statement->span.end};
}

bool is_parenthesised(const Syntax *node)
{
    return node->span.source->text[node->span.start] == '(' &&
           (!node->count || node->parts[0]->span.start > node->span.start);
}

bool is_visible(const Visible *visible, const Binder *binder)
{
    while (visible && visible->binder->name != binder->name)
        visible = visible->outer;
    return visible && visible->binder == binder;
}

bool mentions(Survey *survey, const Syntax *node, const Binder *binder)
{
    survey->work++;
    if (node->kind == SYNTAX_NAME)
        return node->binder == binder;
    for (size_t i = 0; i < node->count; i++)
        if (mentions(survey, node->parts[i], binder))
            return true;
    return false;
}

/* --- Routes --- */

bool is_on_route(Survey *survey, const Route *route, const Syntax *node)
{
    if (span_holds(node->span, route->place))
        return true;
    for (size_t i = 0; i < route->through.count; i++)
        if (mentions(survey, node, route->through.items[i]))
            return true;
    return false;
}

static bool passes_through(const Route *route, const Binder *binder)
{
    for (size_t i = 0; i < route->through.count; i++)
        if (route->through.items[i] == binder)
            return true;
    return false;
}

Route route_to(Survey *survey, Span place)
{
    enum { MOST_DEFINITIONS = 24 };
    Route route = {.place = place};
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < survey->definitions.count; i++) {
            const Syntax *definition = survey->definitions.items[i];
            if (route.through.count < MOST_DEFINITIONS &&
                !passes_through(&route, definition->binder) &&
                is_on_route(survey, &route, definition))
                grew = vector_push(survey->arena.memory, &route.through, definition->binder);
        }
    }
    return route;
}

void route_free(Survey *survey, Route *route)
{
    vector_free(survey->arena.memory, &route->through);
}

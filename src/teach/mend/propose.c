/* Which edits might get past a fault. These are only guesses: each is then loaded and run. */
#include "teach/mend/editor.h"

enum { MOST_NAMES = 6 };

TypeKind kind_of_binder(const Program *program, const Binder *binder)
{
    if (program->statements)
        return binder->kind == BINDER_INPUT ? TYPE_LABELED : TYPE_REF_FS;
    return binder->type ? (TypeKind)type_resolve(binder->type)->kind : TYPE_VARIABLE;
}

static Label needed_label(const Editor *editor, const Fault *fault)
{
    return label_join(editor->survey.program->lattice, fault->from, fault->to);
}

/* --- Upgrades --- */

static bool is_list_of(const Binder *binder, TypeKind kind)
{
    Type *type = binder->type ? type_resolve(binder->type) : NULL;
    return type && type->kind == TYPE_LIST && type_resolve(type->arguments[0])->kind == kind;
}

/* The action that upgrades what `binder` names, if that could be the cell; or NULL. */
static const char *upgrade_of(Editor *editor, const Fault *fault, const Spot *spot,
                              const Binder *binder)
{
    const Program *program = editor->survey.program;
    TypeKind kind = fault->cell.is_mvar ? TYPE_MVAR : TYPE_REF_FS;
    bool is_list = !program->statements && is_list_of(binder, kind);
    if ((!is_list && kind_of_binder(program, binder) != kind) || !is_visible(spot->visible, binder))
        return NULL;
    const char *upgrade =
        edit_standard(editor, spot, kind == TYPE_MVAR ? "upgradeLMVar" : "upgrade");
    const char *label = edit_label(editor, fault->from), *name = binder->name->text;
    return is_list ? edit_text(editor, "%s (\\r -> %s r %s) %s",
                               edit_standard(editor, spot, "mapM_"), upgrade, label, name)
                   : edit_text(editor, "%s %s %s", upgrade, name, label);
}

static void offer_before(Editor *editor, const Spot *spot, const char *action)
{
    const Syntax *node = spot->node;
    if (spot->kind == SPOT_STATEMENT) {
        edit_add_statement(editor, spot->parent, spot->index, action);
        edit_offer(editor);
        return;
    }
    uint32_t inset = is_parenthesised(node);
    bool binds_loosely =
        node->kind == SYNTAX_OPERATION && (syntax_is_builtin(node->parts[1], BUILTIN_DOLLAR) ||
                                           syntax_is_builtin(node->parts[1], BUILTIN_STRICT_APPLY));
    edit_insert(editor, node->span.start + inset,
                edit_text(editor, "%s >> %s", action, binds_loosely ? "(" : ""));
    if (binds_loosely)
        edit_insert(editor, node->span.end - inset, ")");
    edit_offer(editor);
}

static bool can_precede(Editor *editor, const Spot *spot, const Route *route)
{
    return !editor->has_enough && spot->kind <= SPOT_EXPRESSION &&
           (spot->node->kind != SYNTAX_BLOCK) && is_on_route(&editor->survey, route, spot->node);
}

/* The name that the cell was given is tried alone if it is in scope, unless `by_any_name`. */
static void propose_upgrades_at(Editor *editor, const Fault *fault, const Spot *spot,
                                bool by_any_name)
{
    size_t offered = 0;
    for (const Visible *at = spot->visible; at && offered < MOST_NAMES; at = at->outer) {
        if ((at->binder->name == fault->origin.name) == by_any_name)
            continue;
        const char *action = upgrade_of(editor, fault, spot, at->binder);
        if (action)
            offer_before(editor, spot, action);
        offered += action != NULL;
    }
}

static bool names_cell_itself(const Fault *fault, const Spot *spot)
{
    for (const Visible *at = spot->visible; at; at = at->outer)
        if (at->binder->name == fault->origin.name)
            return at->binder->scope &&
                   span_holds(at->binder->scope->span, fault->origin.made_at->span);
    return false;
}

static void propose_upgrades(Editor *editor, const Fault *fault, const Route *route, bool widely)
{
    Survey *survey = &editor->survey;
    for (int by_any_name = 0; by_any_name < (survey->program->statements ? 1 : 2); by_any_name++)
        for (size_t i = 0; i < survey->spots.count; i++) {
            const Spot *spot = &survey->spots.items[i];
            if (can_precede(editor, spot, route) &&
                (!by_any_name || widely || !names_cell_itself(fault, spot)))
                propose_upgrades_at(editor, fault, spot, by_any_name);
        }
    for (size_t i = 0; widely && !survey->program->statements && i < survey->spots.count; i++) {
        const Spot *spot = &survey->spots.items[i];
        if (can_precede(editor, spot, route))
            offer_before(editor, spot,
                         edit_text(editor, "%s %s", edit_standard(editor, spot, "upgradeStore"),
                                   edit_label(editor, fault->from)));
    }
}

/* An upgrade that comes too late goes before the rise. */
static void propose_moves(Editor *editor, const Fault *fault, const Route *route)
{
    Survey *survey = &editor->survey;
    const Spot *late = NULL;
    for (size_t i = 0; i < survey->spots.count; i++)
        if (survey->spots.items[i].kind == SPOT_STATEMENT &&
            span_holds(survey->spots.items[i].node->span, fault->place))
            late = &survey->spots.items[i];
    if (!late || !span_holds(fault->place, late->node->span))
        return;
    Stretch old = statement_stretch(survey, late->node);
    const char *action =
        edit_text(editor, "%.*s", (int)(old.end - old.start), survey->text + old.start);
    for (size_t i = 0; is_one_line(editor, old) && i < survey->spots.count; i++) {
        const Spot *early = &survey->spots.items[i];
        if (!can_precede(editor, early, route))
            continue;
        if (edit_move_lines(editor, late, early)) {
            edit_offer(editor);
        } else {
            edit_remove_statement(editor, late);
            offer_before(editor, early, action);
        }
    }
}

/* --- Labels --- */

static void offer_label(Editor *editor, const Spot *spot, Label label)
{
    const Syntax *old = spot->node;
    Stretch stretch = {old->span.start, old->span.end};
    if (old->kind == SYNTAX_LITERAL && is_one_line(editor, stretch)) {
        edit_replace(editor, stretch, edit_label(editor, label));
    } else {
        edit_insert(editor, stretch.start,
                    edit_text(editor, "(%s %s ", edit_standard(editor, spot, "lub"),
                              edit_label(editor, label)));
        edit_insert(editor, stretch.end, ")");
    }
    edit_offer(editor);
}

static Builtin called_at(const Spot *spot)
{
    return (Builtin)spot->parent->parts[0]->binder->index;
}

/* Raises the label of the outermost call at `place`, to cover `label`. */
static void propose_label(Editor *editor, Span place, Label label)
{
    Survey *survey = &editor->survey;
    for (size_t i = 0; i < survey->spots.count; i++) {
        const Spot *spot = &survey->spots.items[i];
        if (spot->kind != SPOT_LABELING || !span_holds(place, spot->parent->parts[0]->span))
            continue;
        if (spot->node->kind == SYNTAX_LITERAL)
            label = label_join(survey->program->lattice, label, (Label)spot->node->literal.number);
        offer_label(editor, spot, label);
        return;
    }
}

static void propose_thread_labels(Editor *editor, const Fault *fault)
{
    for (size_t i = 0; i < editor->survey.spots.count; i++) {
        const Spot *spot = &editor->survey.spots.items[i];
        if (spot->kind == SPOT_LABELING &&
            (called_at(spot) == BUILTIN_L_FORK || called_at(spot) == BUILTIN_L_FORK_P))
            propose_label(editor, spot->parent->span, needed_label(editor, fault));
    }
}

/* A block may claim more than it reads. The monitor checks a lower claim; that of a reference or
 * a labeled value it could not, so those are never lowered. */
static void propose_lower_blocks(Editor *editor, const Fault *fault)
{
    Program *program = editor->survey.program;
    for (size_t i = 0; program->inputs.count && i < editor->survey.spots.count; i++) {
        const Spot *spot = &editor->survey.spots.items[i];
        if (spot->kind != SPOT_LABELING || spot->node->kind != SYNTAX_LITERAL ||
            (called_at(spot) != BUILTIN_TO_LABELED && called_at(spot) != BUILTIN_L_FORK))
            continue;
        Label old = (Label)spot->node->literal.number;
        if (!label_flows(program->lattice, old, fault->to))
            offer_label(editor, spot, label_meet(program->lattice, old, fault->to));
    }
}

/* It is tried before a new upgrade, which could make the one that is there needless. */
static void propose_higher_upgrade(Editor *editor, const Fault *fault)
{
    const Code *relabeled = fault->address != NO_ADDRESS ? fault->cell.relabeled_at : NULL;
    if (relabeled &&
        (relabeled->builtin == BUILTIN_UPGRADE || relabeled->builtin == BUILTIN_UPGRADE_MVAR))
        propose_label(editor, relabeled->span, needed_label(editor, fault));
}

static void propose_labels(Editor *editor, const Fault *fault)
{
    Label needed = needed_label(editor, fault);
    if (fault->premise == PREMISE_L_WAIT) {
        propose_thread_labels(editor, fault);
    } else if (fault->address != NO_ADDRESS) {
        propose_label(editor, fault->origin.made_at->span, needed);
    } else if (fault->premise != PREMISE_OUTPUT) {
        propose_label(editor, fault->place, needed);
    }
}

/* --- Scopes --- */

static void offer_member(Editor *editor, const Syntax *bag, const char *name)
{
    size_t members = bag->count - (bag->kind == SYNTAX_CONFINE);
    const Token *opening =
        &editor->survey.tokens.items[token_from(&editor->survey, bag->span.start)];
    while (opening->kind != (bag->kind == SYNTAX_BAG ? TOKEN_OPEN_BRACE : TOKEN_OPEN_PAREN))
        opening++;
    if (members)
        edit_insert(editor, bag->parts[members - 1]->span.end, edit_text(editor, ", %s", name));
    else
        edit_insert(editor, opening->span.end, name);
    edit_offer(editor);
}

static void propose_members(Editor *editor, const Fault *fault, bool by_any_name)
{
    Survey *survey = &editor->survey;
    for (size_t i = 0; i < survey->spots.count; i++) {
        const Spot *spot = &survey->spots.items[i];
        size_t offered = 0;
        for (const Visible *at = spot->kind == SPOT_BAG ? spot->visible : NULL;
             at && offered < MOST_NAMES && !editor->has_enough; at = at->outer) {
            const Binder *binder = at->binder;
            if ((binder->name == fault->origin.name) == by_any_name ||
                (kind_of_binder(survey->program, binder) != TYPE_REF_FS &&
                 kind_of_binder(survey->program, binder) != TYPE_MVAR) ||
                !is_visible(spot->visible, binder))
                continue;
            offer_member(editor, spot->node, binder->name->text);
            offered++;
        }
    }
}

/* --- All of them --- */

static void propose_for_cell(Editor *editor, const Fault *fault, bool widely)
{
    if (fault->address == NO_ADDRESS || !fault->cell.flow_sensitive || !fault->rise_count)
        return;
    Route route = route_to(&editor->survey, fault->rises[0].place);
    if (fault->builtin == BUILTIN_UPGRADE || fault->builtin == BUILTIN_UPGRADE_MVAR)
        propose_moves(editor, fault, &route);
    else
        propose_upgrades(editor, fault, &route, widely);
    route_free(&editor->survey, &route);
}

static void propose_for_flow(Editor *editor, const Fault *fault, bool widely)
{
    const Program *program = editor->survey.program;
    /* A clearance is the author's policy, as a channel is: only what is read can give way. */
    if (!premise_is_about_clearance(fault->premise)) {
        propose_higher_upgrade(editor, fault);
        propose_for_cell(editor, fault, widely);
        propose_labels(editor, fault);
    }
    for (size_t i = 0; i < fault->rise_count; i++) {
        if (!program->statements && !program_is_concurrent(program))
            propose_blocks(editor, fault, &fault->rises[i]);
        if (span_is_users(fault->rises[i].swept_at))
            propose_scopes(editor, fault->rises[i].swept_at);
    }
    if (fault->rise_count || premise_is_about_clearance(fault->premise))
        propose_lower_blocks(editor, fault);
}

uint64_t propose_edits(Program *program, const Fault *fault, bool widely, Offer offer,
                       void *context)
{
    Editor editor = {.survey = survey_of(program), .offer = offer, .context = context};
    if (fault->premise == PREMISE_IN_SCOPE) {
        propose_members(&editor, fault, false);
        propose_members(&editor, fault, true);
    } else {
        propose_for_flow(&editor, fault, widely);
    }
    uint64_t work = editor.survey.work + program->source->length;
    vector_free(program->memory, &editor.splices);
    survey_free(&editor.survey);
    return work;
}

/* Edits that put part of a program in a block: toLabeled, so that the current label falls again
 * after it, and withRefs, so that auto-upgrade leaves other references alone. */
#include "teach/mend/editor.h"

enum { MOST_STATEMENTS = 24, MOST_EXPORTS = 3 };

/* `function $ action`. The operand of `$` reaches as far right as the action did. */
static void offer_applied(Editor *editor, const Syntax *action, const char *function, bool as_unit)
{
    uint32_t inset = is_parenthesised(action);
    edit_insert(editor, action->span.start + inset,
                edit_text(editor, "%s%s $ ", as_unit ? "void $ " : "", function));
    edit_offer(editor);
}

/* --- Statements in a toLabeled --- */

/* The variables that statements `first` to `last` bind, and later ones use. */
typedef struct {
    Editor *editor;
    const Syntax *block;
    size_t first, last;
    const char *names[MOST_EXPORTS];
    size_t count;     /* it may be more than there is room for */
    size_t first_use; /* a statement */
} Exports;

static void consider_export(Exports *exports, const Binder *binder)
{
    const Syntax *block = exports->block;
    size_t use = exports->last + 1;
    while (use < block->count && !mentions(&exports->editor->survey, block->parts[use], binder))
        use++;
    if (use == block->count)
        return;
    if (exports->count < MOST_EXPORTS)
        exports->names[exports->count] = binder->name->text;
    exports->count++;
    exports->first_use = use < exports->first_use ? use : exports->first_use;
}

static bool consider_variable(void *exports, const Syntax *variable)
{
    consider_export(exports, variable->binder);
    return true;
}

static Exports exports_of(Editor *editor, const Syntax *block, size_t first, size_t last)
{
    Exports exports = {editor, block, first, last, .first_use = block->count};
    for (size_t i = first; i <= last; i++) {
        const Syntax *statement = block->parts[i];
        if (statement->kind == SYNTAX_DRAW)
            pattern_each_variable(statement->parts[0], consider_variable, &exports);
        for (size_t j = 0; statement->kind == SYNTAX_BLOCK && j < statement->count; j++) {
            const Syntax *item = statement->parts[j];
            if (item->kind == SYNTAX_DEFINITION)
                consider_export(&exports, item->binder);
            else if (item->kind == SYNTAX_PATTERN_BINDING)
                pattern_each_variable(item->parts[0], consider_variable, &exports);
        }
    }
    return exports;
}

static const char *tuple_of(const Exports *exports)
{
    const char *names = exports->count ? exports->names[0] : "";
    for (size_t i = 1; i < exports->count; i++)
        names = edit_text(exports->editor, "%s, %s", names, exports->names[i]);
    return exports->count == 1 ? names : edit_text(exports->editor, "(%s)", names);
}

/* What the block gives out stays labeled until it is needed. */
static void add_late_read(const Exports *exports, const Spot *spot)
{
    Editor *editor = exports->editor;
    if (exports->count)
        edit_add_statement(editor, exports->block, exports->first_use,
                           edit_text(editor, "%s <- %s %s", tuple_of(exports),
                                     edit_standard(editor, spot, "unlabel"), exports->names[0]));
}

static void offer_statements(const Exports *exports, const Spot *spot, const char *function)
{
    Editor *editor = exports->editor;
    const Syntax *block = exports->block, *last = block->parts[exports->last];
    Stretch all = {statement_stretch(&editor->survey, spot->node).start, last->span.end};
    bool needs_result = exports->count || last->kind == SYNTAX_DRAW || last->kind == SYNTAX_BLOCK;
    const char *result = edit_text(editor, "return %s", tuple_of(exports));
    if (exports->count)
        function = edit_text(editor, "%s <- %s", exports->names[0], function);
    if (has_braces(editor, block) || is_one_line(editor, all)) {
        edit_insert(editor, all.start, edit_text(editor, "%s $ do { ", function));
        edit_insert(editor, all.end, needs_result ? edit_text(editor, "; %s }", result) : " }");
    } else {
        bool is_followed = !ends_line(editor, all.end);
        edit_hang(editor, block, all,
                  edit_text(editor, "%s %sdo ", function, is_followed ? "(" : "$ "));
        edit_insert(editor, all.end,
                    edit_text(editor, "%s%s%s", needs_result ? "; " : "",
                              needs_result ? result : "", is_followed ? ")" : ""));
    }
    add_late_read(exports, spot);
    edit_offer(editor);
}

static void offer_statement(const Exports *exports, const Spot *spot, const char *function)
{
    const Syntax *statement = spot->node;
    if (statement->kind != SYNTAX_DRAW) {
        offer_applied(exports->editor, statement, function, false);
    } else if (statement->parts[0]->kind == SYNTAX_PARAMETER) {
        add_late_read(exports, spot);
        offer_applied(exports->editor, statement->parts[1], function, false);
    } else {
        offer_statements(exports, spot, function);
    }
}

static void propose_ranges(Editor *editor, const Fault *fault, const Spot *spot,
                           const char *function)
{
    const Syntax *block = spot->parent;
    for (size_t last = spot->index;
         last < block->count && last - spot->index < MOST_STATEMENTS && !editor->has_enough &&
         !span_holds(block->parts[last]->span, fault->place);
         last++) {
        Exports exports = exports_of(editor, block, spot->index, last);
        if (exports.count > MOST_EXPORTS || (exports.count && exports.first_use == last + 1))
            continue;
        /* The result of the last statement is the block's own, and may be used. */
        for (int as_unit = 0; as_unit <= (last + 1 == block->count); as_unit++)
            (last == spot->index ? offer_statement : offer_statements)(
                &exports, spot, as_unit ? edit_text(editor, "void $ %s", function) : function);
    }
}

/* --- Chains of >> and >>= in a toLabeled --- */

static bool is_chain(const Syntax *node)
{
    return node->kind == SYNTAX_OPERATION && (syntax_is_builtin(node->parts[1], BUILTIN_THEN) ||
                                              syntax_is_builtin(node->parts[1], BUILTIN_BIND));
}

/* From `start` to each later `>>`, also inside a lambda that the chain ends in. */
static void propose_chain_ends(Editor *editor, const Fault *fault, uint32_t start,
                               const Syntax *chain, size_t from, const char *function)
{
    for (size_t i = from; i + 1 < chain->count && i - from < 2 * (size_t)MOST_STATEMENTS; i += 2) {
        if (span_holds(chain->parts[i]->span, fault->place))
            return;
        if (!syntax_is_builtin(chain->parts[i + 1], BUILTIN_THEN))
            continue;
        edit_insert(editor, start, edit_text(editor, "%s (", function));
        edit_insert(editor, chain->parts[i]->span.end, ")");
        edit_offer(editor);
    }
    const Syntax *last = syntax_last(chain);
    if (last->kind == SYNTAX_LAMBDA && !is_parenthesised(last) && is_chain(syntax_last(last)) &&
        !is_parenthesised(syntax_last(last)))
        propose_chain_ends(editor, fault, start, syntax_last(last), 0, function);
}

static void propose_chains(Editor *editor, const Fault *fault, const Route *route,
                           const Syntax *chain, const char *function)
{
    size_t first = 0; /* the latest operand that is given no value */
    for (size_t i = 0; i < chain->count && !editor->has_enough; i += 2) {
        if (i && syntax_is_builtin(chain->parts[i - 1], BUILTIN_THEN))
            first = i;
        if (is_on_route(&editor->survey, route, chain->parts[i]))
            propose_chain_ends(editor, fault, chain->parts[first]->span.start, chain, i, function);
    }
}

static bool is_in_block_already(const Spot *spot)
{
    const Syntax *head = spot->node->kind == SYNTAX_DRAW ? spot->node->parts[1] : spot->node;
    while (head->kind == SYNTAX_APPLY ||
           (head->kind == SYNTAX_OPERATION && syntax_is_builtin(head->parts[1], BUILTIN_DOLLAR)))
        head = head->parts[0];
    return syntax_is_builtin(head, BUILTIN_TO_LABELED);
}

void propose_blocks(Editor *editor, const Fault *fault, const Rise *rise)
{
    Survey *survey = &editor->survey;
    Route route = route_to(survey, rise->place);
    for (size_t i = 0; i < survey->spots.count && !editor->has_enough; i++) {
        const Spot *spot = &survey->spots.items[i];
        if (spot->kind > SPOT_EXPRESSION || spot->node->kind == SYNTAX_BLOCK ||
            !is_on_route(survey, &route, spot->node) || is_in_block_already(spot))
            continue;
        const char *function = edit_text(editor, "%s %s", edit_standard(editor, spot, "toLabeled"),
                                         edit_label(editor, rise->label));
        if (spot->kind == SPOT_STATEMENT)
            propose_ranges(editor, fault, spot, function);
        else if (!span_holds(spot->node->span, fault->place))
            for (int as_unit = 0; as_unit < 2; as_unit++)
                offer_applied(editor, spot->node, function, as_unit);
        const Syntax *action = spot->node->kind == SYNTAX_DRAW ? spot->node->parts[1] : spot->node;
        if (is_chain(action))
            propose_chains(editor, fault, &route, action, function);
    }
    route_free(survey, &route);
}

/* --- withRefs --- */

static const char *references_used(Editor *editor, const Spot *spot)
{
    Survey *survey = &editor->survey;
    const char *names = "";
    for (const Visible *at = spot->visible; at; at = at->outer)
        if (kind_of_binder(survey->program, at->binder) == TYPE_REF_FS &&
            mentions(survey, spot->node, at->binder))
            names = edit_text(editor, "%s%s%s", at->binder->name->text, *names ? ", " : "", names);
    return names;
}

void propose_scopes(Editor *editor, Span swept_at)
{
    Survey *survey = &editor->survey;
    Route route = route_to(survey, swept_at);
    for (size_t i = 0; i < survey->spots.count && !editor->has_enough; i++) {
        const Spot *spot = &survey->spots.items[i];
        const Syntax *node = spot->node;
        if (spot->kind > SPOT_EXPRESSION || node->kind == SYNTAX_BLOCK ||
            !is_on_route(survey, &route, node))
            continue;
        const char *names = references_used(editor, spot);
        if (survey->program->statements) {
            edit_insert(editor, node->span.start, edit_text(editor, "withRefs (%s) { ", names));
            edit_insert(editor, node->span.end, " }");
            edit_offer(editor);
        } else {
            offer_applied(
                editor, node->kind == SYNTAX_DRAW ? node->parts[1] : node,
                edit_text(editor, "%s {%s}", edit_standard(editor, spot, "withRefs"), names),
                false);
        }
    }
    route_free(survey, &route);
}

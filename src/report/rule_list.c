#include "report/rule_list.h"

#include "base/unicode.h"
#include "eval/wrong/variants.h"

static bool is_extension(const RuleInfo *rule)
{
    return strcmp(rule->source, "extension") == 0;
}

static void write_heading(Sink *sink, const char *heading, bool first)
{
    buffer_add(&sink->pending, first ? "" : "\n");
    terminal_add_colored(&sink->pending, sink->style, COLOR_STRONG, heading);
    buffer_add(&sink->pending, "\n");
}

static void write_variants(Sink *sink, const char *heading, bool named, bool of_extensions)
{
    int width = named ? 22 : of_extensions ? 32 : 26;
    Buffer change = buffer_new(sink->pending.memory);
    write_heading(sink, heading, false);
    for (Variant variant = 0; variant < variant_count(); variant++) {
        if ((variant < NAMED_VARIANT_COUNT) != named ||
            variant_is_of_extension(variant) != of_extensions)
            continue;
        variant_describe(buffer_clear(&change), variant);
        sink_print(sink, "  %-*s %s\n", width, variant_name(variant).text, buffer_text(&change));
    }
    buffer_free(&change);
}

/* NULL unless a group starts with this rule. */
static const char *heading_of(int rule)
{
    static const char *const HEADINGS[RULE_COUNT] = {
        [RULE_UNFOLD] = "Extensions, not in the paper",
        [RULE_CATCH_DONE] = "Exceptions, an extension",
        [RULE_GET_CLEARANCE] = "Clearance, an extension; it also bounds the rules above by clr",
        [RULE_RELABEL] = "Privileges, an extension; xP p is x by the same rule, with ↓cur for cur",
        [RULE_NEW_MVAR] = "Synchronisation, an extension",
    };
    if (is_extension(&RULES[rule]))
        return HEADINGS[rule];
    return rule && strcmp(RULES[rule].source, RULES[rule - 1].source) == 0 ? NULL
                                                                           : RULES[rule].source;
}

void write_rule_list(Sink *sink, const Edits *edits)
{
    Buffer conclusion = buffer_new(sink->pending.memory),
           premises = buffer_new(sink->pending.memory);
    for (int i = 0; i < RULE_COUNT; i++) {
        const RuleInfo *rule = &RULES[i];
        if (heading_of(i))
            write_heading(sink, heading_of(i), i == 0);
        describe_rule_conclusion(buffer_clear(&conclusion), edits, (Rule)i);
        describe_rule_premises(buffer_clear(&premises), edits, (Rule)i);
        sink_print(sink, "  %-*s %s%s%s%s%s\n", i < RULE_CATCH_DONE ? 17 : 19, rule->name,
                   buffer_text(&conclusion), premises.length ? ";  if " : "",
                   buffer_text(&premises), is_extension(rule) ? "  (extension)" : "",
                   reads_as_edited(edits, (Rule)i) ? "  (edited)" : "");
    }
    buffer_free(&conclusion);
    buffer_free(&premises);
    write_variants(sink, "Variants, for --variant", true, false);
    write_variants(sink, "Variants of the extensions", true, true);
    write_variants(sink, "Mutants, for --variant", false, false);
    write_variants(sink, "Mutants of the extensions", false, true);
    sink_print(sink, "\ncur is the current label. An FI cell is (l, t); an FS cell is (o, l, t), "
                     "where o is the label\n"
                     "on the label. clr is the clearance, ↓l the lowest label that a privilege "
                     "brings l to, and g the\n"
                     "label of an MVar: l if it is fixed, else o ⊔ l. `liofs rules NAME` explains "
                     "a rule or a variant.\n");
}

static void write_how_to_edit(Sink *sink, Rule rule, Buffer *text)
{
    if (!editable(rule).clauses)
        return;
    describe_clauses(buffer_clear(text), rule);
    sink_print(sink, "\nAn edit, --rule '%s: CLAUSE; CLAUSE', may use:\n  clauses  %s\n",
               RULES[rule].name, buffer_text(text));
    describe_names(buffer_clear(text), rule, editable(rule).names);
    sink_print(sink, "  names    %s\n", buffer_text(text));
}

static void write_inference(Sink *sink, const Edits *edits, Rule rule)
{
    const RuleInfo *info = &RULES[rule];
    bool edited = reads_as_edited(edits, rule);
    Buffer text = buffer_new(sink->pending.memory), shown = buffer_new(sink->pending.memory);
    sink_print(sink, "%s (%s%s)\n\n", info->name,
               is_extension(info) ? "an extension, not in the paper" : info->source,
               edited ? ", edited" : "");
    describe_rule_premises(&text, edits, rule);
    if (text.length)
        sink_print(sink, "    %s\n", buffer_text(&text));
    describe_rule_conclusion(buffer_clear(&text), edits, rule);
    terminal_add(&shown, sink->style, buffer_text(&text));
    buffer_add(&sink->pending, "    ");
    buffer_repeat(&sink->pending, sink->style.ascii ? "-" : "─",
                  utf8_width(buffer_text(&shown), shown.length));
    sink_print(sink, "\n    %s\n\n", buffer_text(&text));
    if (edited) {
        describe_edit(buffer_clear(&text), edits, rule, false);
        sink_print(sink, "The edit is `%s`. The standard rule is:\n    %s%s%s\n",
                   buffer_text(&text), info->conclusion, *info->premises ? ";  if " : "",
                   info->premises);
    }
    sink_print(sink, "%s\n", info->purpose);
    write_how_to_edit(sink, rule, &text);
    buffer_free(&text);
    buffer_free(&shown);
}

bool write_rule(Sink *sink, const Edits *edits, const char *name, Diagnostics *diagnostics)
{
    for (int i = 0; i < RULE_COUNT; i++) {
        if (strcmp(RULES[i].name, name) == 0) {
            write_inference(sink, edits, (Rule)i);
            return true;
        }
    }
    Variant variant = variant_find(name);
    if (variant == NO_VARIANT)
        return report_unknown_rule(diagnostics, name, true);
    Buffer change = buffer_new(sink->pending.memory);
    variant_describe(&change, variant);
    sink_print(sink, "%s (a variant, not a standard rule)\n\n    %s\n\n%s\n", name,
               buffer_text(&change),
               variant < NAMED_VARIANT_COUNT
                   ? NAMED_VARIANTS[variant].effect
                   : "`liofs fuzz --variant` with this name looks for a leak in it.");
    if (variant_as_edit(buffer_clear(&change), variant))
        sink_print(sink, "\n%s the edit `%s`.\n",
                   variant < NAMED_VARIANT_COUNT && NAMED_VARIANTS[variant].apply ? "It includes"
                                                                                  : "It is",
                   buffer_text(&change));
    buffer_free(&change);
    return true;
}

bool report_unknown_rule(Diagnostics *diagnostics, const char *name, bool or_rule)
{
    Suggestion suggestion = suggestion_for(name);
    VariantName best;
    for (Variant variant = 0; variant < variant_count(); variant++) {
        VariantName candidate = variant_name(variant);
        suggestion_consider(&suggestion, candidate.text);
        if (suggestion.best == candidate.text) {
            best = candidate;
            suggestion.best = best.text;
        }
    }
    for (int i = 0; or_rule && i < RULE_COUNT; i++) {
        suggestion_consider(&suggestion, RULES[i].name);
        if (*name && strncmp(RULES[i].name, name, strlen(name)) == 0 &&
            (!suggestion.best || suggestion.distance > 1))
            suggestion = (Suggestion){name, RULES[i].name, 1};
    }
    report_error(diagnostics, (Span){0}, "there is no %s `%s`; `liofs rules` lists them",
                 or_rule ? "rule or variant" : "variant", name);
    report_suggestion(diagnostics, &suggestion);
    return false;
}

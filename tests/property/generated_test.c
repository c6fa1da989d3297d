/* Properties of every well-typed program, on those of the fuzzer's generator. */
#include "core/match.h"
#include "eval/scope.h"
#include "run/run.h"
#include "support/embedding.h"
#include "support/json_reader.h"
#include "support/samples.h"
#include "syntax/parser.h"

static const Code *part_of(const Code *code, uint32_t index)
{
    bool has_elements = code->kind == CODE_BAG || code->kind == CODE_LET ||
                        code->kind == CODE_CONSTRUCT || code->kind == CODE_SHAPE;
    return has_elements ? code->elements[index] : code->parts[index];
}

static bool same_code(const Code *one, const Code *other)
{
    if (one->kind != other->kind || one->builtin != other->builtin || one->count != other->count ||
        one->index != other->index)
        return false;
    if (one->kind == CODE_CONSTANT && one->constant->kind <= TERM_INT)
        return one->constant->kind == other->constant->kind &&
               one->constant->integer == other->constant->integer;
    for (uint32_t i = 0; i < one->count; i++)
        if (!same_code(part_of(one, i), part_of(other, i)))
            return false;
    if (one->kind == CODE_MATCH && one->match->clause_count != other->match->clause_count)
        return false;
    for (uint32_t i = 0; one->kind == CODE_MATCH && !one->body && i < one->match->clause_count; i++)
        if (!same_code(one->match->clauses[i].body, other->match->clauses[i].body))
            return false;
    return one->kind != CODE_LET || same_code(one->body, other->body);
}

static void parses_back(Sample sample)
{
    Program *original = sample.program, parsed;
    cr_assert(program_start(&parsed, original->memory, original->diagnostics, original->catalog));
    Source *source = program_add_source(&parsed, "t.lio", sample.source, strlen(sample.source));
    cr_assert(program_load(&parsed, source, (Overrides){0}), "%s%s", sample.source,
              buffer_text(&original->diagnostics->list.items[0].text));
    cr_assert_str_eq(printed_form(&parsed), sample.source);
    /* The checker adds the shapes that `show` needs, which the original does not have. */
    program_forget_declarations(&parsed);
    Parser parser = program_parser(&parsed);
    parser_start(&parser,
                 program_add_source(&parsed, "t.lio", sample.source, strlen(sample.source)));
    cr_assert(program_complete_unchecked(&parsed, parser_finish(&parser, parse_program(&parser))));
    cr_assert(same_code(parsed.main, original->main), "%s", sample.source);
    program_free(&parsed);
}

Test(generated, programs_are_well_typed_and_print_then_parse_is_the_identity)
{
    for_each_program(500, false, parses_back);
}

static void runs_alike(Sample sample)
{
    Printed plain = run_json(sample.source);
    Printed traced =
        run_with(sample.source, (Setup){.format = LIOFS_JSON, .trace = LIOFS_TRACE_ALL});
    cr_assert(plain.status <= LIOFS_UNDEFINED || plain.status == LIOFS_THROWN ||
                  plain.status == LIOFS_BLOCKED,
              "%s%s", sample.source, plain.errors);
    cr_assert_str_eq(last_line(traced.out), plain.out, "%s", sample.source);
    cr_assert_str_eq(traced.errors, plain.errors, "%s", sample.source);
}

Test(generated, no_state_is_impossible_and_traced_and_untraced_runs_agree)
{
    for_each_program(250, false, runs_alike);
}

/* Sharing and parking must not show in where a limit falls. */
static void stops_alike(Sample sample)
{
    Setup setup = {.format = LIOFS_JSON, .max_steps = 1 + strlen(sample.source) % 90};
    Printed plain = run_with(sample.source, setup);
    setup.trace = LIOFS_TRACE_ALL;
    cr_assert_str_eq(last_line(run_with(sample.source, setup).out), plain.out, "at %u:\n%s",
                     (unsigned)setup.max_steps, sample.source);
}

Test(generated, traced_and_untraced_runs_agree_at_a_step_limit)
{
    for_each_program(150, false, stops_alike);
}

static size_t pairs_compared;

static void hides_the_secret(Sample sample)
{
    Lattice *lattice = sample.program->lattice;
    Label observer =
        label_join(lattice, lattice->public_label, vector_last(&sample.program->inputs).label);
    if (label_flows(lattice, program_lowest(sample.program, sample.program->inputs.items[0].label),
                    observer))
        observer = sample.program->start;
    Setup setup = {.observer = label_text(lattice, observer),
                   .trace = LIOFS_TRACE_ALL,
                   .input = "secret",
                   .value = "True",
                   .format = pairs_compared % 2 ? LIOFS_JSON : LIOFS_TEXT};
    Printed one = run_with(sample.source, setup);
    setup.value = "False";
    Printed other = run_with(sample.source, setup);
    /* With threads, runs that stop or are left waiting are held to it too. */
    if (one.status != other.status ||
        (one.status != LIOFS_DONE && !program_is_concurrent(sample.program)))
        return;
    pairs_compared++;
    cr_assert_str_eq(one.out, other.out, "as %s:\n%s", setup.observer, sample.source);
    cr_assert_str_eq(one.errors, other.errors, "as %s:\n%s", setup.observer, sample.source);
}

Test(generated, an_observer_sees_the_same_bytes_whatever_the_secret)
{
    for_each_program(300, false, hides_the_secret);
    cr_expect_lt(SCALED(600), pairs_compared);
}

static void embeds(Sample sample)
{
    pairs_compared += expect_embedding_agrees(sample.source, (Setup){0});
}

Test(generated, the_embedding_theorem)
{
    for_each_program(250, true, embeds);
    cr_expect_lt(SCALED(800) / 2, pairs_compared);
}

/* What a thread holds is all that it can get at without unlabeling or reading. */
static void check_held(Thread *thread, const Node *node, int depth)
{
    if (!node || depth == 0)
        return;
    if (node->kind == TERM_REF_FS)
        cr_assert(
            label_flows(thread->lattice,
                        program_lowest(thread->machine->program,
                                       thread->machine->store.items[node->address].label_on_label),
                        thread->label));
    if (node->kind == TERM_DELAYED || node->kind == TERM_FUNCTION)
        check_held(thread, node->env, depth - 1);
    if (node->kind == TERM_DATA || node->kind == TERM_BAG) {
        check_held(thread, node->first, depth - 1);
        check_held(thread, node->second, depth);
    }
    for (; node->kind == NODE_BINDING && node->outer; node = node->outer)
        check_held(thread, node->bound, depth - 1);
}

static bool check_swept(void *context, Address address)
{
    Thread *thread = context;
    const Cell *cell = &thread->machine->store.items[address];
    Label target =
        label_join(thread->lattice, thread->label, thread->machine->journal.redex.first->label);
    cr_assert(!label_flows(thread->lattice, thread->label, cell->label_on_label) ||
              label_flows(thread->lattice, target, cell->label));
    return true;
}

static void check_invariants(void *context, Thread *thread)
{
    const Focus *focus = &thread->focus;
    (void)context;
    check_held(thread, focus->kind == FOCUS_CODE ? focus->env : focus->first, 3);
    bool sweeps = thread->last_rule == RULE_UNLABEL_AU || thread->last_rule == RULE_UPGRADE_STORE;
    if (sweeps && privilege_of(&thread->machine->journal.redex) == NO_LABEL) {
        Thread before = *thread;
        before.label = thread->machine->journal.label_before;
        scope_each(&before, before.scope, check_swept, &before);
    }
}

static void keeps_invariants(Sample sample)
{
    Machine machine;
    RuleSet rules = rules_of((Variants){0}, sample.program);
    cr_assert(machine_start(&machine, sample.program, &rules, (Observer){.step = check_invariants},
                            LIOFS_NO_LIMIT));
    machine_run(&machine);
    machine_free(&machine);
}

Test(generated, held_references_have_o_below_cur_and_sweeps_miss_no_cell)
{
    for_each_program(1000, false, keeps_invariants);
}

static liofs_status search_rules(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    liofs_search search = {
        .seed = 1, .tests = SCALED(5000), .format = LIOFS_JSON, .concurrent = setup.name != NULL};
    return liofs_search_rules(lio, search, out);
}

Test(generated, non_interference)
{
    Printed sequential = perform_on(NULL, (Setup){0}, search_rules);
    Printed concurrent = perform_on(NULL, (Setup){.name = "with threads"}, search_rules);
    cr_expect_eq(sequential.status, LIOFS_OK, "%s", sequential.out);
    cr_expect_eq(concurrent.status, LIOFS_OK, "%s", concurrent.out);
    for (int rule = 0; SCALED(100) == 100 && rule < RULE_COUNT; rule++)
        expect_in(formatted("%s%s", sequential.out, concurrent.out),
                  formatted("\"%s\"", RULES[rule].name));
}

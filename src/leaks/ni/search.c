#include "leaks/ni/search.h"

/* A run agrees with all before it if it agrees with these three. */
enum { FIRST_COMPLETE, FIRST_WITH_RESULT, MOST_OUTPUT, REFERENCE_COUNT };

typedef struct {
    Search *search;
    Label observer;
    Random random;
    Literals declared;
    Literals values[LITERAL_LABEL]; /* by kind */
    VECTOR(Input *) secrets;
    Witness latest, references[REFERENCE_COUNT];
} Trial;

static void witness_free(Witness *witness, Memory *memory)
{
    sight_free(&witness->sight);
    vector_free(memory, &witness->inputs);
}

static void witness_copy(Witness *copy, const Witness *original, Memory *memory)
{
    const Sight *sight = &original->sight;
    buffer_add(buffer_clear(&copy->sight.outputs), buffer_text(&sight->outputs));
    buffer_add(buffer_clear(&copy->sight.result), buffer_text(&sight->result));
    buffer_add(buffer_clear(&copy->sight.state), buffer_text(&sight->state));
    copy->sight.complete = sight->complete;
    copy->sight.status = sight->status;
    copy->inputs.count = 0;
    for (size_t i = 0; i < original->inputs.count; i++)
        (void)vector_push(memory, &copy->inputs, original->inputs.items[i]);
}

static void note_inputs(const Program *program, Literals *inputs)
{
    inputs->count = 0;
    for (size_t i = 0; i < program->inputs.count; i++)
        (void)vector_push(program->memory, inputs, program->inputs.items[i].value);
}

static void restore_inputs(const Trial *trial)
{
    for (size_t i = 0; i < trial->declared.count; i++)
        trial->search->program->inputs.items[i].value = trial->declared.items[i];
}

static bool replaces_reference(const Sight *sight, const Witness *reference, int role)
{
    if (role == MOST_OUTPUT)
        return !reference->inputs.count || sight->outputs.length > reference->sight.outputs.length;
    return !reference->inputs.count &&
           (role == FIRST_COMPLETE ? sight->complete : sight->result.length > 0);
}

/* Runs with the inputs as they are now. False once there is no need or no way to go on. */
static bool try_inputs(Trial *trial)
{
    Search *search = trial->search;
    Program *program = search->program;
    RunSettings settings = search->settings;
    settings.observer = trial->observer;
    sight_take(&trial->latest.sight, program, settings);
    note_inputs(program, &trial->latest.inputs);
    search->runs++;
    search->runs_finished += trial->latest.sight.complete;
    search->runs_at_limit += trial->latest.sight.status == LIOFS_LIMIT;
    for (int role = 0; role < REFERENCE_COUNT && !program->memory->failure; role++) {
        Witness *reference = &trial->references[role];
        Difference difference = reference->inputs.count
                                    ? sights_compare(&reference->sight, &trial->latest.sight,
                                                     program_is_concurrent(program))
                                    : SIGHTS_AGREE;
        if (difference > search->difference && !is_leak(search->difference)) {
            search->difference = difference;
            search->observer = trial->observer;
            witness_copy(&search->pair[0], reference, program->memory);
            witness_copy(&search->pair[1], &trial->latest, program->memory);
        }
        if (replaces_reference(&trial->latest.sight, reference, role))
            witness_copy(reference, &trial->latest, program->memory);
    }
    return !is_leak(search->difference) && !program->memory->failure;
}

static const Literals *values_for(const Trial *trial, const Input *input)
{
    return &trial->values[input->value.kind];
}

static Literal some_value_for(Trial *trial, const Input *input)
{
    const Literals *values = values_for(trial, input);
    return values->items[random_below(&trial->random, values->count)];
}

/* The number of combinations, or 0 if that is over `most`. */
static uint64_t count_combinations(const Trial *trial, uint64_t most)
{
    uint64_t count = 1;
    for (size_t i = 0; i < trial->secrets.count; i++) {
        size_t choices = values_for(trial, trial->secrets.items[i])->count;
        if (!choices || count > most / choices)
            return 0;
        count *= choices;
    }
    return count;
}

static void try_every_combination(Trial *trial, uint64_t count)
{
    for (uint64_t combination = 0; combination < count; combination++) {
        uint64_t digits = combination;
        for (size_t i = 0; i < trial->secrets.count; i++) {
            const Literals *values = values_for(trial, trial->secrets.items[i]);
            trial->secrets.items[i]->value = values->items[digits % values->count];
            digits /= values->count;
        }
        if (!try_inputs(trial))
            return;
    }
}

/* First each value for each input, with the others as declared; then random mixtures. */
static void try_sample(Trial *trial, uint64_t most)
{
    uint64_t end = trial->search->runs + most, end_of_singles = end - most / 4;
    bool goes_on = try_inputs(trial), more = true;
    for (size_t choice = 0; goes_on && more; choice++) {
        more = false;
        for (size_t i = 0;
             goes_on && i < trial->secrets.count && trial->search->runs < end_of_singles; i++) {
            Input *input = trial->secrets.items[i];
            Literal declared = input->value;
            if (choice >= values_for(trial, input)->count)
                continue;
            more = true;
            input->value = values_for(trial, input)->items[choice];
            goes_on = literals_equal(input->value, declared) || try_inputs(trial);
            input->value = declared;
        }
    }
    while (goes_on && trial->search->runs < end) {
        for (size_t i = 0; i < trial->secrets.count; i++)
            trial->secrets.items[i]->value = some_value_for(trial, trial->secrets.items[i]);
        goes_on = try_inputs(trial);
    }
}

/* Spends the runs that are left on numbers that the program does not mention: small ones in
 * order, then ones of any size. Large numbers make long loops, so it gives up on those. */
static void try_other_numbers(Trial *trial, uint64_t end)
{
    enum { FIRST_SMALL = -100, SMALL_COUNT = 600, MOST_RUNS_AT_LIMIT = 20, BITS = 40 };
    Search *search = trial->search;
    uint64_t patience = search->runs_at_limit + MOST_RUNS_AT_LIMIT;
    bool goes_on = !is_leak(search->difference);
    for (int64_t round = 0; goes_on && search->runs < end && search->runs_at_limit < patience;
         round++) {
        size_t numbers = 0;
        for (size_t i = 0; i < trial->secrets.count; i++) {
            Literal *value = &trial->secrets.items[i]->value;
            bool is_number = value->kind == LITERAL_INT;
            if (is_number && numbers++ == 0 && round < SMALL_COUNT) {
                value->number = FIRST_SMALL + round;
            } else if (is_number) {
                uint64_t range = (uint64_t)4 << random_below(&trial->random, BITS);
                value->number =
                    (int64_t)(random_next(&trial->random) % range) - (int64_t)(range / 4);
            } else {
                *value = some_value_for(trial, trial->secrets.items[i]);
            }
        }
        goes_on = numbers && try_inputs(trial);
    }
}

static void try_observer(Trial *trial, Label observer)
{
    Search *search = trial->search;
    Program *program = search->program;
    Attempt attempt = {observer, search->runs, true};
    trial->observer = observer;
    trial->secrets.count = 0;
    for (int role = 0; role < REFERENCE_COUNT; role++)
        trial->references[role].inputs.count = 0;
    for (size_t i = 0; i < program->inputs.count; i++) {
        Input *input = &program->inputs.items[i];
        if (input_is_secret(program, input, observer) &&
            vector_push(program->memory, &trial->secrets, input))
            attempt.exhaustive &= input->value.kind == LITERAL_BOOL;
    }
    if (!trial->secrets.count || program->memory->failure)
        return;
    uint64_t combinations = count_combinations(trial, search->most_runs);
    if (combinations)
        try_every_combination(trial, combinations);
    else
        try_sample(trial, search->most_runs);
    try_other_numbers(trial, attempt.runs + search->most_runs);
    restore_inputs(trial);
    attempt.runs = search->runs - attempt.runs;
    attempt.exhaustive &= combinations != 0;
    (void)vector_push(program->memory, &search->attempts, attempt);
}

void search_for_leak(Search *search)
{
    Program *program = search->program;
    Memory *memory = program->memory;
    Trial trial = {.search = search, .random = {search->seed}, .latest.sight = sight_new(memory)};
    search->arena.memory = memory;
    search->pair[0].sight = search->pair[1].sight = sight_new(memory);
    for (int role = 0; role < REFERENCE_COUNT; role++)
        trial.references[role].sight = sight_new(memory);
    for (int kind = LITERAL_BOOL; kind < LITERAL_LABEL; kind++)
        collect_values(program, (LiteralKind)kind, &trial.random, &search->arena,
                       &trial.values[kind]);
    note_inputs(program, &trial.declared);

    Labels observers = {0};
    labels_include(program->lattice, &observers, search->settings.observer);
    search->all_observers = observers.count || collect_observers(program, &observers);
    for (size_t i = 0; i < observers.count && !is_leak(search->difference); i++)
        try_observer(&trial, observers.items[i]);

    vector_free(memory, &observers);
    vector_free(memory, &trial.declared);
    vector_free(memory, &trial.secrets);
    witness_free(&trial.latest, memory);
    for (int role = 0; role < REFERENCE_COUNT; role++)
        witness_free(&trial.references[role], memory);
    for (int kind = LITERAL_BOOL; kind < LITERAL_LABEL; kind++)
        vector_free(memory, &trial.values[kind]);
}

void search_free(Search *search)
{
    Memory *memory = search->program->memory;
    witness_free(&search->pair[0], memory);
    witness_free(&search->pair[1], memory);
    vector_free(memory, &search->attempts);
    arena_free(&search->arena);
}

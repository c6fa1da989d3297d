/* From arguments to a Call. */
#include "cli/options.h"

#include <stdlib.h>
#include <string.h>

#define FOR(command) (1U << COMMAND_##command)
#define GIVEN(option) ((uint64_t)1 << (option))
#define EVERYWHERE (~0U)
#define WITH_PROGRAM                                                                         \
    (FOR(RUN) | FOR(CHECK) | FOR(TEST) | FOR(GRADE) | FOR(FIX) | FOR(EMBED) | FOR(COMPARE) | \
     FOR(NI) | FOR(STEP))
#define WITH_RULES (WITH_PROGRAM | FOR(FUZZ) | FOR(REPL))
#define WITH_EDITS ((WITH_RULES & ~FOR(EMBED)) | FOR(VERIFY) | FOR(RULES))
#define WITH_PRAGMAS ((WITH_RULES & ~FOR(COMPARE)) | FOR(VERIFY))

static const struct {
    const char *name;
    const char *value; /* what it takes, or NULL; a value in brackets may be left out */
    unsigned commands;
} OPTIONS[OPTION_COUNT] = {
    [OPTION_TRACE] = {"--trace", "[all|effects]", FOR(RUN) | FOR(TEST)},
    [OPTION_JSON] = {"--json", NULL,
                     FOR(RUN) | FOR(TEST) | FOR(CHECK) | FOR(FIX) | FOR(COMPARE) | FOR(NI) |
                         FOR(FUZZ) | FOR(VERIFY) | FOR(GRADE) | FOR(LEVEL)},
    [OPTION_CSV] = {"--csv", NULL, FOR(GRADE)},
    [OPTION_LATEX] = {"--latex", NULL, FOR(RUN) | FOR(TEST)},
    [OPTION_HTML] = {"--html", "a file name", FOR(RUN)},
    [OPTION_CORE] = {"--core", NULL, FOR(RUN) | FOR(CHECK)},
    [OPTION_SET] = {"--set", "NAME=LITERAL", WITH_PROGRAM},
    [OPTION_IMP] = {"--imp", NULL, WITH_PROGRAM},
    [OPTION_LATTICE] = {"--lattice", "a lattice", WITH_RULES | FOR(VERIFY)},
    [OPTION_AUTO_UPGRADE] = {"--auto-upgrade", NULL, WITH_PRAGMAS},
    [OPTION_NO_AUTO_UPGRADE] = {"--no-auto-upgrade", NULL, WITH_PRAGMAS},
    [OPTION_START] = {"--start", "a label", WITH_RULES & ~FOR(COMPARE)},
    [OPTION_CLEARANCE] = {"--clearance", "a label", WITH_RULES & ~FOR(COMPARE)},
    [OPTION_PAPER] = {"--paper", NULL, WITH_RULES | FOR(VERIFY)},
    [OPTION_WITH] = {"--with", "paper, all, or some of exceptions,clearance,privileges,sync",
                     FOR(FUZZ) | FOR(VERIFY)},
    [OPTION_OBSERVER] = {"--observer", "a label", FOR(RUN) | FOR(TEST) | FOR(NI) | FOR(STEP)},
    [OPTION_VARIANT] = {"--variant", "a name", WITH_EDITS},
    [OPTION_RULE] = {"--rule", "an edit, such as 'writeRef-fs: l := cur'", WITH_EDITS},
    [OPTION_RULES] = {"--rules", "a file of edits", WITH_EDITS},
    [OPTION_MAX_STEPS] = {"--max-steps", "a whole number", WITH_RULES},
    [OPTION_MAX_MEMORY] = {"--max-memory", "a whole number of MiB, from 1", EVERYWHERE},
    [OPTION_ASCII] = {"--ascii", NULL, EVERYWHERE},
    [OPTION_COLOR] = {"--color", "[always|never|auto]", EVERYWHERE},
    [OPTION_NO_COLOR] = {"--no-color", NULL, EVERYWHERE},
    [OPTION_UPDATE] = {"--update", NULL, FOR(TEST)},
    [OPTION_EXACT] = {"--exact", NULL, FOR(TEST)},
    [OPTION_HINT] = {"--hint", "a whole number, from 1", FOR(LEVEL)},
    [OPTION_DIFF] = {"--diff", NULL, FOR(FIX)},
    [OPTION_WRITE] = {"--write", NULL, FOR(FIX)},
    [OPTION_DOT] = {"--dot", NULL, FOR(LATTICE)},
    [OPTION_SEED] = {"--seed", "a whole number", FOR(NI) | FOR(FUZZ)},
    [OPTION_TESTS] = {"--tests", "a whole number, from 1", FOR(NI) | FOR(FUZZ)},
    [OPTION_CONCURRENT] = {"--concurrent", NULL, FOR(FUZZ) | FOR(VERIFY)},
    [OPTION_SEQUENTIAL] = {"--sequential", NULL, FOR(FUZZ) | FOR(VERIFY)},
    [OPTION_CELLS] = {"--cells", "a whole number, from 1", FOR(VERIFY)},
    [OPTION_DEPTH] = {"--depth", "a whole number, from 1", FOR(VERIFY)},
    [OPTION_THREADS] = {"--threads", "a whole number, from 1", FOR(VERIFY)},
    [OPTION_ECHO] = {"--echo", NULL, FOR(STEP) | FOR(REPL)},
    [OPTION_HELP] = {"--help", NULL, EVERYWHERE},
    [OPTION_VERSION] = {"--version", NULL, EVERYWHERE},
};

static const struct {
    const char *name, *operand;
    size_t fewest, most;
} COMMANDS[] = {
    [COMMAND_RUN] = {"run", "one program", 1, 1},
    [COMMAND_CHECK] = {"check", "one program", 1, 1},
    [COMMAND_TEST] = {"test", "one or more programs or folders", 1, SIZE_MAX},
    [COMMAND_GRADE] = {"grade", "a task, and one or more submissions or folders", 2, SIZE_MAX},
    [COMMAND_LEVEL] = {"level", "a level, and perhaps an answer", 1, 2},
    [COMMAND_FIX] = {"fix", "one program", 1, 1},
    [COMMAND_RULES] = {"rules", "at most one name", 0, 1},
    [COMMAND_EMBED] = {"embed", "one program", 1, 1},
    [COMMAND_COMPARE] = {"compare", "one .imp program", 1, 1},
    [COMMAND_LATTICE] = {"lattice", "one lattice, in quotes if it has spaces", 1, 1},
    [COMMAND_NI] = {"ni", "one program", 1, 1},
    [COMMAND_FUZZ] = {"fuzz", "no file", 0, 0},
    [COMMAND_VERIFY] = {"verify", "no file", 0, 0},
    [COMMAND_STEP] = {"step", "one program", 1, 1},
    [COMMAND_REPL] = {"repl", "at most one file to load", 0, 1},
    [COMMAND_HELP] = {"help", "", 0, SIZE_MAX},
    [COMMAND_VERSION] = {"version", "", 0, SIZE_MAX},
};

const char *suggest_command(const char *written)
{
    const char *names[COUNT_OF(COMMANDS)];
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        names[i] = COMMANDS[i].name;
    return liofs_suggest(written, names, COUNT_OF(names));
}

bool add_word(const Call *call, Words *words, const char *word)
{
    const char **items = realloc((void *)words->items, (words->count + 1) * sizeof *items);
    if (!items)
        return complain(call, "out of memory");
    items[words->count++] = word;
    words->items = items;
    return true;
}

bool add_variant(Call *call, const char *name)
{
    text_add_string(&call->variants, call->variants.length ? "," : "");
    if (!text_add_string(&call->variants, name))
        return complain(call, "out of memory");
    call->options.variant = call->variants.bytes;
    return true;
}

/* Is `word` one of those in "[a|b]"? */
static bool is_choice(const char *choices, const char *word)
{
    const char *found = *word && !strpbrk(word, "[|]") ? strstr(choices, word) : NULL;
    return found && strchr("[|", found[-1]) && strchr("|]", found[strlen(word)]);
}

static Option find_option(const Call *call, const char *word)
{
    size_t length = strcspn(word, "=");
    const char *names[OPTION_COUNT];
    for (int option = 0; option < OPTION_COUNT; option++) {
        names[option] = OPTIONS[option].name;
        if (strlen(names[option]) == length && strncmp(names[option], word, length) == 0)
            return (Option)option;
    }
    if (strcmp(word, "-h") == 0)
        return OPTION_HELP;
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)length, word);
    const char *likely = liofs_suggest(name, names, OPTION_COUNT);
    if (likely)
        complain(call, "unknown option `%s`; did you mean `%s`?", name, likely);
    else
        complain(call, "unknown option `%s`; `liofs --help` lists them", name);
    return OPTION_COUNT;
}

/* An option as it was last given. */
typedef struct {
    const char *name, *value;
} Choice;

/* An option and its opposite choose the same thing. */
static Option subject_of(Option option)
{
    return option == OPTION_NO_AUTO_UPGRADE ? OPTION_AUTO_UPGRADE
           : option == OPTION_NO_COLOR      ? OPTION_COLOR
                                            : option;
}

static void warn_if_overridden(const Call *call, Choice earlier, Choice later)
{
    if (earlier.name &&
        (strcmp(earlier.name, later.name) != 0 || strcmp(earlier.value, later.value) != 0))
        warn(call, "`%s%s%s` is overridden by the later `%s%s%s`", earlier.name,
             *earlier.value ? " " : "", earlier.value, later.name, *later.value ? " " : "",
             later.value);
}

static bool add_setting(Call *call, const char *setting)
{
    const char *name = OPTIONS[OPTION_SET].name;
    Choice earlier = {0};
    for (size_t i = 0; i < call->settings.count; i++)
        if (strncmp(call->settings.items[i], setting, strcspn(setting, "=") + 1) == 0)
            earlier = (Choice){name, call->settings.items[i]};
    warn_if_overridden(call, earlier, (Choice){name, setting});
    return add_word(call, &call->settings, setting);
}

/* Settings, variants and edits add up. Of any other option the last counts, and not in silence. */
static bool record(Call *call, Choice *choices, Option option, const char *value)
{
    call->given |= GIVEN(option);
    if (option == OPTION_SET)
        return add_setting(call, value);
    if (option == OPTION_VARIANT)
        return add_variant(call, value);
    if (option == OPTION_RULE || option == OPTION_RULES)
        return add_edit(call, value, option == OPTION_RULES);
    Choice choice = {OPTIONS[option].name, value};
    warn_if_overridden(call, choices[subject_of(option)], choice);
    choices[subject_of(option)] = choice;
    return true;
}

/* Returns how many words it took, or 0 after a mistake. `next` is NULL at the end. */
static int parse_option(Call *call, Choice *choices, const char *word, const char *next)
{
    Option option = find_option(call, word);
    if (option == OPTION_COUNT)
        return 0;
    const char *name = OPTIONS[option].name, *wanted = OPTIONS[option].value;
    const char *joined = strchr(word, '=');
    bool optional = wanted && *wanted == '[';
    bool takes_next = wanted && !joined && next && (!optional || is_choice(wanted, next));
    const char *value = joined ? joined + 1 : takes_next ? next : NULL;
    if (!wanted && value)
        return complain(call, "%s takes no value", name);
    if (wanted && !optional && !value)
        return complain(call, "%s needs %s", name, wanted);
    if ((optional && value && !is_choice(wanted, value)) ||
        !apply_option(call, option, value ? value : ""))
        return complain(call, "%s takes %s, not `%s`", name, wanted, value);
    return record(call, choices, option, value ? value : "") ? 1 + takes_next : 0;
}

static bool parse_operand(Call *call, const char *word, bool may_be_command)
{
    for (size_t i = 0; may_be_command && i < COUNT_OF(COMMANDS); i++) {
        if (strcmp(COMMANDS[i].name, word) == 0) {
            call->command = (Command)i;
            call->named_command = true;
            return true;
        }
    }
    return add_word(call, &call->operands, word);
}

bool parse_arguments(Call *call, int count, char **words)
{
    Choice choices[OPTION_COUNT] = {{0}};
    bool only_operands = false;
    for (int i = 0, taken; i < count; i += taken) {
        taken = 1;
        if (only_operands || words[i][0] != '-' || !words[i][1])
            taken = parse_operand(call, words[i],
                                  !only_operands && !call->named_command && !call->operands.count);
        else if (strcmp(words[i], "--") == 0)
            only_operands = true;
        else
            taken = parse_option(call, choices, words[i], i + 1 < count ? words[i + 1] : NULL);
        if (!taken)
            return false;
    }
    if (call->given & (GIVEN(OPTION_HELP) | GIVEN(OPTION_VERSION)))
        call->command = call->given & GIVEN(OPTION_HELP) ? COMMAND_HELP : COMMAND_VERSION;
    if (call->command == COMMAND_VERIFY && !(call->given & GIVEN(OPTION_WITH)))
        call->without = LIOFS_WITH_ALL;
    call->has_seed = call->given & GIVEN(OPTION_SEED);
    return true;
}

size_t count_standard_inputs(const Call *call)
{
    size_t count = 0;
    for (size_t i = 0; i < call->operands.count; i++)
        count += strcmp(call->operands.items[i], "-") == 0;
    return count;
}

bool check_call(const Call *call)
{
    const char *command = COMMANDS[call->command].name;
    size_t operands = call->operands.count;
    if (call->command >= COMMAND_HELP)
        return true;
    if (!call->named_command && operands == 0)
        return complain(call, "no program to run; try `liofs FILE.lio`, or `liofs --help`");
    if (!call->named_command && operands > 1 && suggest_command(call->operands.items[0]))
        return complain(call, "there is no command `%s`; did you mean `%s`?",
                        call->operands.items[0], suggest_command(call->operands.items[0]));
    if (operands < COMMANDS[call->command].fewest || operands > COMMANDS[call->command].most)
        return complain(call, "`liofs %s` takes %s, but was given %zu", command,
                        COMMANDS[call->command].operand, operands);
    for (int option = 0; option < OPTION_COUNT; option++)
        if (call->given & GIVEN(option) && !(OPTIONS[option].commands & 1U << call->command))
            return complain(call, "%s does not apply to `liofs %s`", OPTIONS[option].name, command);
    if (call->given & GIVEN(OPTION_JSON) &&
        call->given & (GIVEN(OPTION_LATEX) | GIVEN(OPTION_CORE)))
        return complain(call, "--json cannot be combined with --latex or --core");
    if (call->csv && call->given & GIVEN(OPTION_JSON) && call->command == COMMAND_GRADE)
        return complain(call, "--json cannot be combined with --csv");
    if (call->diff && call->given & GIVEN(OPTION_JSON))
        return complain(call, "--json cannot be combined with --diff");
    if (call->write && count_standard_inputs(call))
        return complain(call, "--write needs a file to replace, not standard input");
    if (count_standard_inputs(call) > 1)
        return complain(call, "`-` is standard input, which can be read only once");
    if (call->hint && operands > 1)
        return complain(call, "--hint takes the level alone, with no answer");
    if (call->concurrent && call->sequential)
        return complain(
            call, "--concurrent cannot be combined with --sequential%s",
            call->command == COMMAND_FUZZ ? "; with neither, both kinds of program are tried" : "");
    if (call->threads && !call->concurrent && call->without & LIOFS_WITH_SYNC)
        return complain(call, "--threads bounds the programs of --concurrent or --with sync, so it "
                              "needs one of them");
    if (call->options.paper && call->given & GIVEN(OPTION_WITH) && call->without != LIOFS_WITH_ALL)
        return complain(call, "--paper rules out the extensions that --with asks for");
    if (call->command == COMMAND_STEP && count_standard_inputs(call))
        return complain(
            call,
            "`liofs step` reads its commands from standard input, so the program must be a file");
    /* In `liofs --html a.lio b.lio`, the first is more likely a slip than a name for the page. */
    if (call->html && is_program_name(call->html))
        return complain(call, "--html takes the name of the page to write, and `%s` is a program's",
                        call->html);
    return true;
}

void free_call(Call *call)
{
    free((void *)call->operands.items);
    free((void *)call->settings.items);
    text_free(&call->variants);
    free_edits(call);
}

/* A lattice of your own, with the whole liofs command line around it.
 * A label is a level and a set of compartments, as in @[Secret Nato Crypto].
 *
 *     cc compartments.c $(pkg-config --cflags --libs liofs) -o liofs-compartments
 *     ./liofs-compartments briefing.mls
 */
#include <liofs/cli.h>
#include <string.h>

enum { LEVELS = 3, WORDS = 5 };
static const char *const NAMES[WORDS] = {"Public", "Secret", "TopSecret", "Nato", "Crypto"};

typedef struct {
    unsigned level, compartments; /* no padding, so equal labels have equal bytes */
} Label;

static Label get(liofs_label label)
{
    return *(const Label *)label.bytes;
}

static void parse(void *context, const char *text, liofs_answer *answer)
{
    Label label = {0, 0};
    for (size_t length; *(text += strspn(text, " ")); text += length) {
        length = strcspn(text, " ");
        unsigned word = 0;
        while (word < WORDS && (strncmp(NAMES[word], text, length) != 0 || NAMES[word][length]))
            word++;
        if (word == WORDS)
            liofs_answer_refuse(answer, "a label has Public, Secret or TopSecret, Nato and Crypto");
        else if (word >= LEVELS)
            label.compartments |= 1U << word;
        else if (word > label.level)
            label.level = word;
    }
    liofs_answer_bytes(answer, &label, sizeof label);
    (void)context;
}

static void show(void *context, liofs_label label, liofs_answer *text)
{
    liofs_answer_text(text, NAMES[get(label).level]);
    for (unsigned word = LEVELS; word < WORDS; word++)
        if (get(label).compartments & 1U << word) {
            liofs_answer_text(text, " ");
            liofs_answer_text(text, NAMES[word]);
        }
    (void)context;
}

static void join(void *context, liofs_label one, liofs_label other, liofs_answer *answer)
{
    Label a = get(one), b = get(other);
    Label label = {a.level > b.level ? a.level : b.level, a.compartments | b.compartments};
    liofs_answer_bytes(answer, &label, sizeof label);
    (void)context;
}

static void meet(void *context, liofs_label one, liofs_label other, liofs_answer *answer)
{
    Label a = get(one), b = get(other);
    Label label = {a.level < b.level ? a.level : b.level, a.compartments & b.compartments};
    liofs_answer_bytes(answer, &label, sizeof label);
    (void)context;
}

/* A privilege releases its own compartments, and the levels up to its own. */
static void downgrade(void *context, liofs_label privilege, liofs_label from, liofs_answer *answer)
{
    Label p = get(privilege), a = get(from);
    Label label = {a.level > p.level ? a.level : 0, a.compartments & ~p.compartments};
    liofs_answer_bytes(answer, &label, sizeof label);
    (void)context;
}

static bool flows(void *context, liofs_label from, liofs_label to)
{
    (void)context;
    return get(from).level <= get(to).level && !(get(from).compartments & ~get(to).compartments);
}

int main(int argc, char **argv)
{
    static const char *const SAMPLES[] = {"Secret", "TopSecret", "Nato", "Crypto", NULL};
    liofs_lattice lattice = {.name = "compartments",
                             .public_label = "Public",
                             .top_label = "TopSecret Nato Crypto",
                             .bare_names = true,
                             .samples = SAMPLES,
                             .finite = true,
                             .parse = parse,
                             .show = show,
                             .join = join,
                             .meet = meet,
                             .flows = flows,
                             .downgrade = downgrade};
    return liofs_main(argc, argv, &lattice, 1);
}

/* Changes one secret at a time, so as to turn a comparison that has gone only one way. It knows
 * the secrets only as leaves, and the program only by the operands that each run compares. */
#include "leaks/ni/trial.h"

/* One secret, being moved for the sake of one goal. */
typedef struct {
    Trial *trial;
    const Goal *goal;
    const Start *start;
    Literal *secret;
} Aim;

/* A value of an Int secret, and the gap that it left. */
typedef struct {
    int64_t number;
    Gap gap;
} Probe;

static bool is_wanted(const Aim *aim)
{
    return !goal_is_met(aim->goal) && trial_goes_on(aim->trial);
}

/* --- Ints and Chars: stride away until the operands change places, then close in --- */

/* False if there is no gap to learn from: the run did not make the comparison, or turned it. */
static bool try_number(const Aim *aim, int64_t number, Probe *probe)
{
    if (!is_wanted(aim) ||
        (aim->secret->kind == LITERAL_CHAR && (number < 0 || number > LAST_CHARACTER)))
        return false;
    aim->secret->number = number;
    trial_run(aim->trial);
    *probe = (Probe){number, aim->goal->latest.gap};
    return aim->goal->last_run == aim->trial->goals.run && !goal_is_met(aim->goal);
}

/* How far along `width` a straight line from `before` on one side to `after` on the other meets
 * zero. Floating point could differ between machines. */
static uint64_t crossing(uint64_t width, uint64_t before, uint64_t after)
{
    enum { BITS = 31 };
    while ((before | after) >> BITS) {
        before >>= 1;
        after >>= 1;
    }
    if (!before)
        return 0;
    uint64_t total = before + after;
    return width / total * before + width % total * before / total;
}

/* Every other guess is the middle, in case the gap is far from linear. */
static void close_in(const Aim *aim, Probe low, Probe high)
{
    for (bool halves = false;; halves = !halves) {
        uint64_t width = (uint64_t)high.number - (uint64_t)low.number;
        if (width < 2)
            return;
        uint64_t offset = halves ? width / 2 : crossing(width, low.gap.size, high.gap.size);
        offset = offset < 1 ? 1 : offset < width ? offset : width - 1;
        Probe middle;
        if (!try_number(aim, (int64_t)((uint64_t)low.number + offset), &middle))
            return;
        *(middle.gap.order == low.gap.order ? &low : &high) = middle;
    }
}

static bool can_add(int64_t number, int64_t step)
{
    return step > 0 ? number <= INT64_MAX - step : number >= INT64_MIN - step;
}

/* Ever further from `start`, and at last the end of the range. */
static int64_t stride_target(int64_t start, int64_t direction, int strides)
{
    enum { GENTLE_STRIDES = 8, MOST_BITS = 62 };
    int bits = strides <= GENTLE_STRIDES ? 2 * strides : 4 * strides - 2 * GENTLE_STRIDES;
    int64_t step = bits <= MOST_BITS ? direction * ((int64_t)1 << bits) : 0;
    return step && can_add(start, step) ? start + step : direction > 0 ? INT64_MAX : INT64_MIN;
}

static void stride(const Aim *aim, Probe start, int64_t direction)
{
    Probe last = start, next;
    for (int strides = 0;; strides++) {
        int64_t number = stride_target(start.number, direction, strides);
        if (number == last.number || !try_number(aim, number, &next))
            return;
        if (next.gap.order != start.gap.order) {
            close_in(aim, direction > 0 ? last : next, direction > 0 ? next : last);
            return;
        }
        if (next.gap.size > last.gap.size)
            return;
        last = next;
    }
}

/* Most secrets have nothing to do with most comparisons, and two long jumps show it. */
static bool has_no_effect(const Aim *aim, Probe start)
{
    const int64_t jump = 1000000000039; /* a prime, so that `mod` seldom hides it */
    for (int64_t direction = 1; direction >= -1; direction -= 2) {
        Probe far;
        if (!can_add(start.number, direction * jump) ||
            !try_number(aim, start.number + direction * jump, &far) ||
            far.gap.order != start.gap.order || far.gap.size != start.gap.size)
            return false;
    }
    return true;
}

static void steer_number(const Aim *aim)
{
    Probe start = {aim->secret->number, aim->start->approach.gap};
    if (has_no_effect(aim, start))
        return;
    stride(aim, start, 1);
    stride(aim, start, -1);
}

/* --- Strings: find the secret in one operand, and take what the other has in its place --- */

static void try_text(const Aim *aim, const char *text, size_t length, const char *suffix)
{
    if (!is_wanted(aim))
        return;
    char *joined = arena_allocate(&aim->trial->search->arena, length + strlen(suffix) + 1);
    if (!joined)
        return;
    memcpy(joined, text, length);
    memcpy(joined + length, suffix, strlen(suffix) + 1);
    aim->secret->text = joined;
    trial_run(aim->trial);
}

static bool is_inside_a_character(char byte)
{
    return (byte & 0xC0) == 0x80;
}

static void substitute(const Aim *aim, const char *secret, const char *own, const char *other)
{
    size_t length = strlen(secret), own_length = strlen(own), other_length = strlen(other);
    if (length > own_length || own_length - length > other_length)
        return;
    for (size_t before = 0; before <= own_length - length; before++) {
        size_t after = own_length - length - before, end = other_length - after;
        if (is_inside_a_character(own[before]) || memcmp(own + before, secret, length) != 0 ||
            memcmp(own, other, before) != 0 || strcmp(own + before + length, other + end) != 0)
            continue;
        /* Equal, and then greater. The empty String is the least, and was tried long ago. */
        try_text(aim, other + before, end - before, "");
        try_text(aim, other + before, end - before, "~");
    }
}

static void steer_text(const Aim *aim)
{
    const Approach start = aim->start->approach;
    const char *secret = aim->secret->text;
    if (!*start.operands[0] && !*start.operands[1])
        return;
    substitute(aim, secret, start.operands[0], start.operands[1]);
    substitute(aim, secret, start.operands[1], start.operands[0]);
}

/* --- Goals --- */

static void pursue(Trial *trial, const Goal *goal, const Start *start)
{
    Secrets *secrets = &trial->secrets;
    Setting current = NULL;
    for (size_t i = 0;; i++) {
        if (current != start->secrets)
            secrets_set(secrets, current = start->secrets);
        if (i >= secrets->leaves.count)
            return;
        Aim aim = {trial, goal, start, secrets->leaves.items[i]};
        Literal before = *aim.secret;
        if (!is_wanted(&aim))
            return;
        if (goal->of_strings && before.kind == LITERAL_STRING)
            steer_text(&aim);
        else if (!goal->of_strings && (before.kind == LITERAL_INT || before.kind == LITERAL_CHAR))
            steer_number(&aim);
        *aim.secret = before;
    }
}

void steer(Trial *trial)
{
    Goals *goals = &trial->goals;
    Setting before = secrets_save(&trial->secrets, &goals->arena);
    goals->steering = true;
    for (const Goal *goal; trial_goes_on(trial) && (goal = goals_next(goals));) {
        if (goal->smallest.leaves < goal->nearest.leaves)
            pursue(trial, goal, &goal->smallest);
        pursue(trial, goal, &goal->nearest);
    }
    goals->steering = goals->watching = false;
    secrets_set(&trial->secrets, before);
}

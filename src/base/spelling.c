#include "base/spelling.h"

#include "base/unicode.h"

/* An edit costs more than a slip of the shift key. */
enum { LONGEST_NAME = 48, EDIT_COST = 4, CASE_COST = 1 };

static size_t smaller(size_t one, size_t other)
{
    return one < other ? one : other;
}

static size_t replacement_cost(char from, char to)
{
    if (from == to)
        return 0;
    return is_name_start(from) && (from ^ to) == 'a' - 'A' ? CASE_COST : EDIT_COST;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *from, size_t from_length, const char *to, size_t to_length)
{
    size_t rows[3][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= from_length; i++) {
        size_t *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        for (size_t j = 0; j <= to_length; j++) {
            if (i == 0 || j == 0) {
                row[j] = (i + j) * EDIT_COST;
                continue;
            }
            row[j] = smaller(smaller(above[j], row[j - 1]) + EDIT_COST,
                             above[j - 1] + replacement_cost(from[i - 1], to[j - 1]));
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                row[j] = smaller(row[j], two_above[j - 2] + EDIT_COST);
        }
    }
    return rows[from_length % 3][to_length];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate)
{
    size_t written_length = strlen(suggestion->written), length = strlen(candidate);
    if (written_length > LONGEST_NAME || length > LONGEST_NAME)
        return;
    size_t distance = edit_distance(suggestion->written, written_length, candidate, length);
    size_t allowed = written_length / 3 * EDIT_COST + EDIT_COST - 1;
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

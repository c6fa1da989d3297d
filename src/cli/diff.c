#include "cli/diff.h"

#include "cli/lines.h"

#include <stdlib.h>
#include <string.h>

/* After a difference, the texts are searched this far for where they agree again. */
enum { LOOKAHEAD = 200 };
enum { CONTEXT = 2, MOST_LINES_SHOWN = 200 };

typedef struct {
    Lines expected, actual;
    size_t left, right; /* the next line of the expected and of the actual text */
    size_t shown;
    Text *out;
} Diff;

static bool agree_at(const Diff *diff, size_t left, size_t right)
{
    return left < diff->expected.count && right < diff->actual.count &&
           line_agrees(diff->expected.items[left], diff->actual.items[right]);
}

static void show_lines(Diff *diff, const char *sign, const Lines *lines, size_t first, size_t count)
{
    for (size_t i = first; i < first + count && diff->shown <= MOST_LINES_SHOWN; i++) {
        if (diff->shown++ == MOST_LINES_SHOWN) {
            text_add(diff->out, "...\n", strlen("...\n"));
            return;
        }
        text_add(diff->out, sign, 1);
        text_add(diff->out, lines->items[i].start,
                 (size_t)(lines->items[i].end - lines->items[i].start));
        text_add(diff->out, "\n", 1);
    }
}

/* The fewest lines to skip before the texts agree again; all that are left, if they never do. */
static void find_agreement(const Diff *diff, size_t *removed, size_t *added)
{
    for (size_t distance = 1; distance <= LOOKAHEAD; distance++) {
        for (*removed = 0; *removed <= distance; ++*removed) {
            *added = distance - *removed;
            if (agree_at(diff, diff->left + *removed, diff->right + *added))
                return;
        }
    }
    *removed = diff->expected.count - diff->left;
    *added = diff->actual.count - diff->right;
}

static size_t skip_agreement(Diff *diff, size_t most)
{
    size_t count = 0;
    for (; count < most && agree_at(diff, diff->left, diff->right); count++) {
        diff->left++;
        diff->right++;
    }
    return count;
}

static void show_hunks(Diff *diff)
{
    while (diff->shown <= MOST_LINES_SHOWN) {
        size_t agreed = skip_agreement(diff, SIZE_MAX),
               before = agreed < CONTEXT ? agreed : CONTEXT;
        if (diff->left == diff->expected.count && diff->right == diff->actual.count)
            return;
        if (agreed > CONTEXT || !diff->shown) {
            char heading[64];
            snprintf(heading, sizeof heading, "@@ line %zu @@\n", diff->left - before + 1);
            text_add(diff->out, heading, strlen(heading));
        }
        size_t removed, added;
        find_agreement(diff, &removed, &added);
        show_lines(diff, " ", &diff->expected, diff->left - before, before);
        show_lines(diff, "-", &diff->expected, diff->left, removed);
        show_lines(diff, "+", &diff->actual, diff->right, added);
        diff->left += removed;
        diff->right += added;
        size_t after = skip_agreement(diff, CONTEXT);
        show_lines(diff, " ", &diff->expected, diff->left - after, after);
    }
}

void diff_texts(const char *expected, const char *actual, Text *out)
{
    Diff diff = {.out = out};
    if (split_lines(expected, &diff.expected) && split_lines(actual, &diff.actual))
        show_hunks(&diff);
    else
        out->failed = true;
    free(diff.expected.items);
    free(diff.actual.items);
}

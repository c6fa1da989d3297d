#include "teach/mend/draft.h"

static uint32_t count_line_ends(const char *text, size_t length)
{
    uint32_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += text[i] == '\n';
    return count;
}

Draft draft_of_source(Arena *arena, const Source *source)
{
    Draft draft = {.length = source->length,
                   .line_count = count_line_ends(source->text, source->length) + 1};
    draft.origins = arena_allocate(arena, draft.line_count * sizeof(uint32_t));
    draft.text = draft.origins ? arena_copy(arena, source->text, source->length) : NULL;
    for (uint32_t i = 0; draft.text && i < draft.line_count; i++)
        draft.origins[i] = i;
    return draft;
}

Draft draft_spliced(Arena *arena, const Draft *draft, const Splice *splices, size_t count)
{
    size_t room = draft->length + 1, lines = draft->line_count;
    for (size_t i = 0; i < count; i++) {
        room += strlen(splices[i].text);
        lines += count_line_ends(splices[i].text, strlen(splices[i].text));
    }
    char *text = arena_allocate(arena, room);
    Draft result = {.origins = arena_allocate(arena, lines * sizeof(uint32_t))};
    if (!text || !result.origins)
        return result;
    uint32_t from = 0, line = 0;
    for (size_t i = 0; i <= count; i++) {
        Splice splice = i < count ? splices[i] : (Splice){draft->length, 0, ""};
        for (; from < splice.at; from++)
            if ((text[result.length++] = draft->text[from]) == '\n')
                result.origins[result.line_count++] = draft->origins[line++];
        for (const char *at = splice.text; *at; at++)
            if ((text[result.length++] = *at) == '\n')
                result.origins[result.line_count++] = ADDED_LINE;
        line += count_line_ends(draft->text + from, splice.removed);
        from += splice.removed;
    }
    result.origins[result.line_count++] = draft->origins[line];
    result.text = text;
    return result;
}

static Stretch line_from(const char *text, uint32_t start)
{
    uint32_t end = start + (uint32_t)strcspn(text + start, "\n");
    return (Stretch){start, end + (text[end] == '\n')};
}

bool next_line_pair(LinePair *pair, const Source *original, const Draft *draft)
{
    pair->old_index += pair->has_old;
    pair->new_index += pair->has_new;
    uint32_t old = pair->old.end, new = pair->new.end;
    if (new == draft->length && old == original->length)
        return false;
    uint32_t origin = draft->origins[pair->new_index];
    pair->has_old = origin != ADDED_LINE;
    pair->has_new = origin == ADDED_LINE || origin == pair->old_index;
    pair->old = pair->has_old ? line_from(original->text, old) : (Stretch){old, old};
    pair->new = pair->has_new ? line_from(draft->text, new) : (Stretch){new, new};
    pair->differs = pair->old.end - old != pair->new.end - new ||
                    memcmp(original->text + old, draft->text + new, pair->old.end - old) != 0;
    return true;
}

size_t draft_distance(const Source *original, const Draft *draft)
{
    size_t distance = 0;
    for (LinePair pair = {0}; next_line_pair(&pair, original, draft);)
        distance += pair.differs;
    return distance;
}

/* `*closed` is where the latest block comment that started a line ends. */
static bool is_comment(const char *text, Stretch line, const char **closed)
{
    const char *start = text + line.start + strspn(text + line.start, " \t");
    if (start >= *closed && strncmp(start, "{-", 2) == 0) {
        const char *end = strstr(start, "-}");
        *closed = end ? end + 2 : start + strlen(start);
    }
    if (start < *closed)
        start = *closed + strspn(*closed, " \t");
    return start >= text + line.end || *start == '\n' || strncmp(start, "--", 2) == 0;
}

size_t draft_cost(const Source *original, const Draft *draft)
{
    size_t cost = 0;
    const char *old_closed = original->text, *new_closed = draft->text;
    for (LinePair pair = {0}; next_line_pair(&pair, original, draft);) {
        bool was_code = pair.has_old && !is_comment(original->text, pair.old, &old_closed),
             is_code = pair.has_new && !is_comment(draft->text, pair.new, &new_closed);
        cost += pair.differs && (was_code || is_code);
    }
    return cost;
}

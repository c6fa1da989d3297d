/* Reads back a `show` or an output whose text is partly made: `print [1,2,⟦x⟧, …]`. */
#include "base/unicode.h"
#include "eval/extensions/show.h"
#include "view/reading.h"

enum { MOST_BYTES_BEFORE = 32, MOST_TASKS_AFTER = 6 };

static Syntax *make_showing(Reader *reader, Syntax *subject, const Node *task)
{
    Syntax *text = make(reader, SYNTAX_APPLY, PARTS(make_verbatim(reader, "showing"), subject));
    bool goes_on = task->right || task->level >= TASK_FIRST;
    return goes_on ? make_operation(reader, text, BUILTIN_APPEND, make_verbatim(reader, ELIDED))
                   : text;
}

Syntax *read_rest_of_show(Reader *reader, const Node *task)
{
    return task->level == TASK_VALUE ? make_showing(reader, read_term(reader, task->left), task)
                                     : make_verbatim(reader, ELIDED);
}

/* The end of the text so far. */
static Term recent_text(const Term *text)
{
    Term recent = *text;
    while (recent.length > MOST_BYTES_BEFORE) {
        CodePoint character;
        size_t size = recent.length > 2 * MOST_BYTES_BEFORE ? recent.length - 2 * MOST_BYTES_BEFORE
                      : ((unsigned char)*recent.bytes & 0xC0) == 0x80
                          ? 1
                          : character_read(recent.bytes, &character);
        recent.bytes += size;
        recent.length -= (uint32_t)size;
    }
    return recent;
}

static void add_unfinished(Reader *reader, Buffer *out, const Node *task)
{
    if (task->level < TASK_FIELDS) {
        buffer_add(out, task->level == TASK_ELEMENTS || task->level == TASK_FIRST ? ", " ELIDED "]"
                                                                                  : " " ELIDED);
        return;
    }
    const Constructor *constructor =
        reader->naming.symbols->constructors.items[task->left->constructor];
    bool has_commas = constructor->selectors || is_tuple_constructor(constructor->number);
    if (task->length < constructor->arity)
        buffer_add(out, has_commas ? ", " ELIDED : " " ELIDED);
    buffer_add(out, constructor->selectors ? "}" : "");
    buffer_add(out, task->level == TASK_ENCLOSED_FIELDS ? ")" : "");
}

/* The value that an output shows, around the part that is being reduced. */
static Syntax *read_output(Reader *reader, const Term *text, const Node *task, Syntax *inner)
{
    static const char *const BEFORE[] = {[TASK_VALUE] = "",
                                         [TASK_ELEMENTS] = "] ++ ",
                                         [TASK_CHARACTERS] = "\" ++ ",
                                         [TASK_FIRST] = "[",
                                         [TASK_CHARACTER] = "\" ++ "};
    Term recent = recent_text(text);
    Buffer *out = buffer_clear(reader->scratch);
    buffer_add(out, recent.length < text->length ? ELIDED : "");
    add_as_plain_text(out, recent.bytes, recent.length);
    buffer_add(out, BEFORE[task->level]);
    Syntax *before = make_from_scratch(reader);
    buffer_add(buffer_clear(out), task->level == TASK_FIRST       ? ", " ELIDED "]"
                                  : task->level == TASK_CHARACTER ? " : " ELIDED
                                                                  : "");
    const Node *later = task->right;
    for (int i = 0; later && i < MOST_TASKS_AFTER; i++, later = later->right)
        add_unfinished(reader, out, later);
    buffer_add(out, later ? " " ELIDED : "");
    Syntax *phrase = make(reader, SYNTAX_PHRASE, PARTS(before, inner, make_from_scratch(reader)));
    if (phrase)
        phrase->infix = (task->right || task->level == TASK_FIRST) &&
                        strchr("([", text->length ? *text->bytes : '[');
    return phrase;
}

static bool is_of_output(const Frame *frame)
{
    return frame && frame->kind == FRAME_TEXT && builtin_shows_output(frame->code->builtin);
}

Syntax *read_in_text(Reader *reader, const Frame *frame, const Frame *outer, Syntax *inner)
{
    reader->budget--;
    if (frame->kind == FRAME_SHOW)
        return is_of_output(outer) ? read_output(reader, outer->term, frame->term, inner)
                                   : make_showing(reader, inner, frame->term);
    if (is_of_output(frame))
        return inner;
    if (frame->index)
        inner = make_construction(reader, CONSTRUCTOR_CONS,
                                  (Syntax *[]){NULL, inner, read_term(reader, frame->rest)});
    return frame->term->length
               ? make_operation(reader, read_term(reader, frame->term), BUILTIN_APPEND, inner)
               : inner;
}

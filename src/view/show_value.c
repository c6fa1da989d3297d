/* The text of a result. It is as Haskell shows it, but with a space after each comma, and also for
 * what has no Show and for parts that stop. Data may be deep, so a stack of tasks does the work. */
#include "base/bounds.h"
#include "eval/base_values.h"
#include "syntax/lexer.h"
#include "view/showing.h"

/* Room for the longest string with every character escaped, and more. */
#define MAX_SHOWN_BYTES ((size_t)MAX_STRING_MIB * MEBIBYTE * 4)

/* What has been shown stays in memory, so an endless value must end before that is full. */
enum { MAX_SHOWN_CONSTRUCTORS = 4 * 1000 * 1000, MAX_GLANCED_BYTES = 120 };
enum { ARGUMENT = TIGHTEST_LEVEL + 2, REMEMBERED_TYPES = 16 };

typedef enum {
    SHOW_TEXT,
    SHOW_VALUE,
    SHOW_REST_OF_LIST,
    SHOW_REST_OF_STRING,
    SHOW_HEAD, /* which tells whether its list is a string */
    SHOW_CHARACTER,
} TaskKind;

typedef struct {
    TaskKind kind;
    int precedence; /* around the value, or around the list that it is a part of */
    const char *text;
    Term *term;
    Term *tail; /* after a head or a character */
    Type *type;
    size_t start;       /* of the list's text */
    CodePoint previous; /* in a string */
} Task;

typedef struct {
    Showing *showing;
    Buffer *out;
    bool at_a_glance;
    size_t constructors;
    VECTOR(Task) tasks;
    Typing typing;
    struct {
        const Constructor *constructor;
        Type *whole, *fields;
    } remembered[REMEMBERED_TYPES];
} Writer;

static void later(Writer *writer, Task task)
{
    (void)vector_push(writer->out->memory, &writer->tasks, task);
}

static void text_later(Writer *writer, const char *text)
{
    later(writer, (Task){.kind = SHOW_TEXT, .text = text});
}

static void value_later(Writer *writer, Term *term, Type *type, int precedence)
{
    later(writer, (Task){.kind = SHOW_VALUE, .precedence = precedence, .term = term, .type = type});
}

static void open_parenthesis(Writer *writer, bool is_needed)
{
    if (!is_needed)
        return;
    buffer_add(writer->out, "(");
    text_later(writer, ")");
}

/* --- Types, which may be NULL. They only tell an empty String from another empty list. --- */

static Type *argument_of(Type *type, uint32_t index)
{
    type = type ? type_resolve(type) : NULL;
    return type && index < type->count ? type->arguments[index] : NULL;
}

static bool is_string(Type *type)
{
    return type && type_kind(type_resolve(type)) == TYPE_STRING;
}

static Type *fields_of(Writer *writer, const Constructor *constructor, Type *whole)
{
    if (is_tuple_constructor(constructor->number) || !constructor->binder->type)
        return is_tuple_constructor(constructor->number) ? whole : NULL;
    whole = whole && constructor->data->parameter_count && type_resolve(whole)->kind == TYPE_DATA
                ? type_resolve(whole)
                : NULL;
    size_t slot = constructor->number % REMEMBERED_TYPES;
    if (writer->remembered[slot].constructor != constructor ||
        writer->remembered[slot].whole != whole) {
        Type *known = whole ? whole : type_made_by(&writer->typing, constructor);
        writer->remembered[slot].constructor = constructor;
        writer->remembered[slot].whole = whole;
        writer->remembered[slot].fields =
            known ? type_fields(&writer->typing, constructor, known) : NULL;
    }
    return writer->remembered[slot].fields;
}

/* --- Lists. In each of these, `task.type` is the list's. --- */

static void go_on(Writer *writer, Task task, TaskKind kind, Term *term)
{
    task.kind = kind;
    task.term = term;
    later(writer, task);
}

/* The task keeps the fields and not the cons, which may be collected once a term has its copy. */
static void go_to_head(Writer *writer, Task task, TaskKind kind, const Term *cons)
{
    task.tail = cons->second;
    go_on(writer, task, kind, cons->first);
}

/* A list with a part that stops is written with `++`, and so may need parentheses after all. */
static void enclose_late(Writer *writer, Task *task)
{
    enum { APPEND_LEVEL = 5 };
    Buffer *out = writer->out;
    if (task->precedence <= APPEND_LEVEL)
        return;
    task->precedence = 0;
    open_parenthesis(writer, true);
    if (out->memory->failure)
        return;
    memmove(out->bytes + task->start + 1, out->bytes + task->start, out->length - task->start - 1);
    out->bytes[task->start] = '(';
}

static void add_characters(Buffer *out, const Term *string, CodePoint *previous, bool as_elements)
{
    CodePoint character;
    for (size_t at = 0; at < string->length; *previous = character) {
        at += character_read(string->bytes + at, &character);
        if (as_elements) {
            buffer_add(out, ", ");
            show_character(out, character);
        } else {
            show_in_string(out, character, *previous);
        }
    }
}

/* `rest` is NULL if it stops. */
static void continue_list(Writer *writer, Task task, Term *rest)
{
    bool quoted = task.kind == SHOW_REST_OF_STRING;
    if (rest && rest->kind == TERM_DATA && rest->constructor == CONSTRUCTOR_CONS) {
        if (quoted) {
            go_to_head(writer, task, SHOW_CHARACTER, rest);
        } else {
            go_on(writer, task, task.kind, rest->second);
            buffer_add(writer->out, ", ");
            value_later(writer, rest->first, argument_of(task.type, 0), 0);
        }
        return;
    }
    if (rest && rest->kind != TERM_DATA)
        add_characters(writer->out, rest->kind == TERM_CHUNK ? rest->first : rest, &task.previous,
                       !quoted);
    if (rest && rest->kind == TERM_CHUNK) {
        go_on(writer, task, task.kind, rest->second);
        return;
    }
    buffer_add(writer->out, quoted ? "\"" : "]");
    if (!rest) {
        buffer_add(writer->out, " ++ undefined");
        enclose_late(writer, &task);
    }
}

static void continue_string(Writer *writer, Task task, const Term *character)
{
    if (character) {
        show_in_string(writer->out, (CodePoint)character->integer, task.previous);
    } else {
        buffer_add(writer->out, "\" ++ [undefined] ++ \"");
        enclose_late(writer, &task);
    }
    task.previous = character ? (CodePoint)character->integer : ' ';
    go_on(writer, task, SHOW_REST_OF_STRING, task.tail);
}

static void write_value(Writer *writer, Task task, Term *value);

static void start_list(Writer *writer, Task task, Term *head)
{
    bool quoted = head && head->kind == TERM_CHAR;
    buffer_add(writer->out, quoted ? "\"" : "[");
    if (quoted) {
        continue_string(writer, task, head);
        return;
    }
    go_on(writer, task, SHOW_REST_OF_LIST, task.tail);
    write_value(writer, (Task){.type = argument_of(task.type, 0)}, head);
}

/* --- Constructors. Tasks are pushed last first. --- */

static void name_later(Writer *writer, const Binder *binder, bool as_operator)
{
    bool is_word = is_name_start(*binder->name->text);
    text_later(writer, is_word != as_operator ? "" : is_word ? "`" : ")");
    text_later(writer, binder->name->text);
    text_later(writer, is_word != as_operator ? "" : is_word ? "`" : "(");
}

static void before_field_later(Writer *writer, const Constructor *constructor, uint32_t field)
{
    if (is_tuple_constructor(constructor->number)) {
        text_later(writer, field ? ", " : "");
    } else if (constructor->selectors) {
        text_later(writer, " = ");
        name_later(writer, constructor->selectors[field], false);
        text_later(writer, field ? ", " : " {");
    } else if (!constructor->declaration->infix) {
        text_later(writer, " ");
    } else if (field) {
        text_later(writer, " ");
        name_later(writer, constructor->binder, true);
        text_later(writer, " ");
    }
}

static void write_constructed(Writer *writer, Task task, const Term *value)
{
    const Constructor *constructor =
        writer->showing->view->machine->program->symbols.constructors.items[value->constructor];
    bool is_tuple = is_tuple_constructor(constructor->number);
    bool is_infix = !is_tuple && constructor->declaration->infix;
    int level = is_infix ? binder_fixity(constructor->binder).level : ARGUMENT - 1;
    Type *fields = constructor->arity ? fields_of(writer, constructor, task.type) : NULL;
    open_parenthesis(writer, is_tuple || (constructor->arity && task.precedence > level));
    if (constructor->selectors && constructor->arity)
        text_later(writer, "}");
    for (uint32_t i = constructor->arity; i-- > 0;) {
        value_later(writer, term_field(value, i, constructor->arity), argument_of(fields, i),
                    is_tuple || constructor->selectors ? 0 : level + 1);
        before_field_later(writer, constructor, i);
    }
    if (!is_tuple && !is_infix)
        name_later(writer, constructor->binder, false);
}

static void write_data(Writer *writer, Task task, Term *value)
{
    task.start = writer->out->length;
    task.previous = ' ';
    if (value->kind == TERM_CHUNK) {
        buffer_add(writer->out, "\"");
        task.kind = SHOW_REST_OF_STRING;
        continue_list(writer, task, value);
    } else if (value->constructor == CONSTRUCTOR_NIL) {
        buffer_add(writer->out, is_string(task.type) ? "\"\"" : "[]");
    } else if (value->constructor == CONSTRUCTOR_CONS) {
        go_to_head(writer, task, SHOW_HEAD, value);
    } else {
        write_constructed(writer, task, value);
    }
}

/* --- Values --- */

static void write_labeled(Writer *writer, Task task, const Term *value)
{
    View *view = writer->showing->view;
    open_parenthesis(writer, task.precedence == ARGUMENT);
    buffer_add(writer->out, "Labeled ");
    buffer_add(writer->out, label_text(view->machine->program->lattice, value->label));
    buffer_add(writer->out, " ");
    if (view_sees(view, value->label))
        value_later(writer, value->first, argument_of(task.type, 0), ARGUMENT);
    else
        buffer_add(writer->out, ERASED);
}

/* `value` is NULL if it stops. */
static void write_value(Writer *writer, Task task, Term *value)
{
    Buffer *out = writer->out;
    View *view = writer->showing->view;
    void (*add_reference)(View *, Buffer *, Address) =
        writer->at_a_glance ? view_add_named_reference : view_add_reference;
    switch (value ? value->kind : TERM_DESTROYED) {
    case TERM_DESTROYED:
        buffer_add(out, "undefined");
        break;
    case TERM_FUNCTION:
    case TERM_ACTION:
        buffer_add(out, value->kind == TERM_ACTION ? "<action>" : "<function>");
        break;
    case TERM_LABELED:
        write_labeled(writer, task, value);
        break;
    case TERM_PRIVILEGE:
    case TERM_EMPTY:
        buffer_add(out, value->kind == TERM_EMPTY ? "<empty>" : "<privilege>");
        break;
    case TERM_RESULT:
        buffer_format(out, "<result %s>",
                      label_text(view->machine->program->lattice, value->label));
        break;
    case TERM_REF_FI:
    case TERM_REF_FS:
        add_reference(view, out, value->address);
        break;
    case TERM_DATA:
    case TERM_CHUNK:
        write_data(writer, task, value);
        break;
    case TERM_BAG:
        view_add_bag(view, out, value, add_reference);
        break;
    default:
        open_parenthesis(writer, task.precedence > NEGATION_LEVEL && value->kind == TERM_INT &&
                                     value->integer < 0);
        show_base_value(out, view->machine->program->lattice, value);
    }
}

static Ending perform(Writer *writer, Task task)
{
    Ending ending = showing_force(writer->showing, task.term);
    Term *value = ending == END_DONE ? writer->showing->thread.focus.first : NULL;
    if (ending >= END_STEP_LIMIT)
        return ending;
    /* Of these, the term says more than `<function>` or `undefined` would. */
    if (writer->at_a_glance &&
        (!value || value->kind == TERM_FUNCTION || value->kind == TERM_ACTION))
        return END_UNDEFINED;
    if (value && (value->kind == TERM_DATA || value->kind == TERM_CHUNK) &&
        writer->showing->view->machine->program->has_lists &&
        ++writer->constructors > MAX_SHOWN_CONSTRUCTORS)
        return END_STRING_LIMIT;
    if (task.kind == SHOW_VALUE)
        write_value(writer, task, value);
    else if (task.kind == SHOW_HEAD)
        start_list(writer, task, value);
    else if (task.kind == SHOW_CHARACTER)
        continue_string(writer, task, value);
    else
        continue_list(writer, task, value);
    return END_DONE;
}

static Ending perform_all(Writer *writer)
{
    Buffer *out = writer->out;
    Machine *machine = writer->showing->view->machine;
    size_t start = out->length;
    while (writer->tasks.count && !out->memory->failure) {
        Task task = vector_pop(&writer->tasks);
        if (task.kind == SHOW_TEXT) {
            buffer_add(out, task.text);
            continue;
        }
        Ending ending = perform(writer, task);
        if (ending != END_DONE)
            return ending;
        if (out->length - start > (writer->at_a_glance ? MAX_GLANCED_BYTES : MAX_SHOWN_BYTES))
            return END_STRING_LIMIT;
        if (++machine->work >= machine->max_work && writer->tasks.count)
            return END_WORK_LIMIT;
    }
    return out->memory->failure ? END_NO_MEMORY : END_DONE;
}

Ending showing_write(Showing *showing, Buffer *out, Term *term, Type *type, bool at_a_glance)
{
    Arena arena = {.memory = out->memory};
    Writer writer = {
        .showing = showing, .out = out, .at_a_glance = at_a_glance, .typing = {.arena = &arena}};
    value_later(&writer, term, type, 0);
    Ending ending = perform_all(&writer);
    vector_free(out->memory, &writer.tasks);
    vector_free(out->memory, &writer.typing.copied);
    arena_free(&arena);
    return ending;
}

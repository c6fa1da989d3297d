#include "eval/extensions/show.h"

#include "eval/base_values.h"
#include "eval/extensions/extensions.h"
#include "eval/extensions/lists.h"

enum { APPLICATION = 10, NODES_PER_TASK = 8 };

static const Code REST_OF_SHOW = {.kind = CODE_SHOW, .needs = 1};

/* The text that one reduced part gives, and the tasks after it. */
typedef struct {
    Thread *thread;
    Buffer *text;
    Node *tasks;
} Piece;

static void push_task(Piece *piece, TaskKind kind, Term *term, Term *shape, uint32_t detail)
{
    Node *task = new_term(piece->thread, NODE_TASK);
    task->level = (uint8_t)kind;
    task->length = detail;
    task->left = term;
    task->right = piece->tasks;
    task->sweeps = shape;
    piece->tasks = task;
}

/* --- Shapes: closures of CODE_SHAPE. Any other term is a shape that tells nothing. --- */

static bool tells(const Term *shape)
{
    return shape && shape->kind == TERM_DELAYED;
}

static Term *argument_of(Thread *thread, const Term *shape, uint32_t index)
{
    return tells(shape) && index < shape->code->count
               ? delay(thread, shape->code->elements[index], shape->env)
               : NULL;
}

static Term *shape_of_field(Thread *thread, const Term *shape, const Constructor *constructor,
                            uint32_t field)
{
    if (is_tuple_constructor(constructor->number))
        return argument_of(thread, shape, field);
    uint32_t parameters = constructor->data->parameter_count;
    if (!constructor->shape_codes ||
        !heap_reserve(&thread->machine->heap, 2 * (size_t)parameters + NODES_PER_TASK))
        return NULL;
    Env *env = &thread->machine->empty_env;
    for (uint32_t i = 0; i < parameters; i++)
        env = extended(thread, env, argument_of(thread, shape, i));
    return delay(thread, constructor->shape_codes[field], env);
}

/* --- Lists --- */

static CodePoint add_characters(Buffer *text, const Term *string, CodePoint previous)
{
    CodePoint character;
    for (size_t at = 0; at < string->length; previous = character) {
        at += character_read(string->bytes + at, &character);
        show_in_string(text, character, previous);
    }
    return previous;
}

static void continue_string(Piece *piece, Term *rest, CodePoint previous)
{
    if (rest->kind == TERM_CHUNK) {
        push_task(piece, TASK_CHARACTERS, rest->second, NULL,
                  add_characters(piece->text, rest->first, previous));
    } else if (rest->kind == TERM_DATA && rest->constructor == CONSTRUCTOR_CONS) {
        push_task(piece, TASK_CHARACTER, rest, NULL, previous);
    } else {
        if (rest->kind == TERM_STRING)
            add_characters(piece->text, rest, previous);
        buffer_add(piece->text, "\"");
    }
}

static void add_character(Piece *piece, const Term *cons, const Term *head, CodePoint previous)
{
    show_in_string(piece->text, (CodePoint)head->integer, previous);
    push_task(piece, TASK_CHARACTERS, cons->second, NULL, (CodePoint)head->integer);
}

static void continue_list(Piece *piece, const Term *rest, Term *shape)
{
    buffer_add(piece->text, rest->constructor == CONSTRUCTOR_NIL ? "]" : ",");
    if (rest->constructor == CONSTRUCTOR_NIL)
        return;
    push_task(piece, TASK_ELEMENTS, rest->second, shape, 0);
    push_task(piece, TASK_VALUE, rest->first, argument_of(piece->thread, shape, 0), 0);
}

/* --- Constructors --- */

static const Constructor *constructor_in(const Piece *piece, const Term *value)
{
    return piece->thread->machine->program->symbols.constructors.items[value->constructor];
}

static bool is_infix(const Constructor *constructor)
{
    return constructor->declaration && constructor->declaration->infix;
}

static void add_name(Buffer *text, const Binder *binder, bool as_operator)
{
    const char *name = binder->name->text;
    bool is_word = is_name_start(*name);
    buffer_add(text, is_word == as_operator ? is_word ? "`" : "(" : "");
    buffer_add(text, name);
    buffer_add(text, is_word == as_operator ? is_word ? "`" : ")" : "");
}

static uint32_t precedence_of(const Constructor *constructor)
{
    return is_infix(constructor) ? binder_fixity(constructor->binder).level : APPLICATION;
}

static void add_constructor(Piece *piece, Term *value, Term *shape, uint32_t around)
{
    const Constructor *constructor = constructor_in(piece, value);
    bool is_tuple = is_tuple_constructor(constructor->number);
    bool enclosed = is_tuple || (constructor->arity && around > precedence_of(constructor));
    buffer_add(piece->text, enclosed ? "(" : "");
    if (!is_tuple && !is_infix(constructor))
        add_name(piece->text, constructor->binder, false);
    if (constructor->arity)
        push_task(piece, enclosed ? TASK_ENCLOSED_FIELDS : TASK_FIELDS, value, shape, 0);
}

/* Returns the precedence around the field. */
static uint32_t add_before_field(Buffer *text, const Constructor *constructor, uint32_t field)
{
    if (is_tuple_constructor(constructor->number)) {
        buffer_add(text, field ? "," : "");
        return 0;
    }
    if (constructor->selectors) {
        buffer_add(text, field ? ", " : " {");
        add_name(text, constructor->selectors[field], false);
        buffer_add(text, " = ");
        return 0;
    }
    if (is_infix(constructor) && field) {
        buffer_add(text, " ");
        add_name(text, constructor->binder, true);
    }
    buffer_add(text, is_infix(constructor) && !field ? "" : " ");
    return precedence_of(constructor) + 1;
}

/* Goes on to the next task that has a term to reduce. */
static void pass_fields(Piece *piece)
{
    while (piece->tasks && piece->tasks->level >= TASK_FIELDS) {
        const Node *task = piece->tasks;
        const Constructor *constructor = constructor_in(piece, task->left);
        uint32_t field = task->length;
        piece->tasks = task->right;
        if (field == constructor->arity) {
            buffer_add(piece->text, constructor->selectors ? "}" : "");
            buffer_add(piece->text, task->level == TASK_ENCLOSED_FIELDS ? ")" : "");
            continue;
        }
        push_task(piece, task->level, task->left, task->sweeps, field + 1);
        push_task(piece, TASK_VALUE, term_field(task->left, field, constructor->arity),
                  shape_of_field(piece->thread, task->sweeps, constructor, field),
                  add_before_field(piece->text, constructor, field));
    }
}

/* --- Tasks --- */

static void add_value(Piece *piece, Term *value, Term *shape, uint32_t around)
{
    if (value->kind == TERM_CHUNK) {
        buffer_add(piece->text, "\"");
        continue_string(piece, value, ' ');
    } else if (value->kind != TERM_DATA) {
        bool enclosed = around > NEGATION_LEVEL && value->kind == TERM_INT && value->integer < 0;
        buffer_add(piece->text, enclosed ? "(" : "");
        show_base_value(piece->text, piece->thread->lattice, value);
        buffer_add(piece->text, enclosed ? ")" : "");
    } else if (value->constructor == CONSTRUCTOR_NIL) {
        const Term *element = argument_of(piece->thread, shape, 0);
        buffer_add(piece->text, tells(element) && element->code->index ? "\"\"" : "[]");
    } else if (value->constructor == CONSTRUCTOR_CONS) {
        push_task(piece, TASK_FIRST, value, shape, 0);
    } else {
        add_constructor(piece, value, shape, around);
    }
}

static void add_first(Piece *piece, const Term *cons, Term *head, Term *shape)
{
    buffer_add(piece->text, head->kind == TERM_CHAR ? "\"" : "[");
    if (head->kind == TERM_CHAR) {
        add_character(piece, cons, head, ' ');
        return;
    }
    push_task(piece, TASK_ELEMENTS, cons->second, shape, 0);
    add_value(piece, head, argument_of(piece->thread, shape, 0), 0);
}

static void add_subject(Piece *piece, const Node *task, Term *value)
{
    switch (task->level) {
    case TASK_VALUE:
        add_value(piece, value, task->sweeps, task->length);
        break;
    case TASK_ELEMENTS:
        continue_list(piece, value, task->sweeps);
        break;
    case TASK_CHARACTERS:
        continue_string(piece, value, task->length);
        break;
    case TASK_FIRST:
        add_first(piece, task->left, value, task->sweeps);
        break;
    default:
        add_character(piece, task->left, value, task->length);
    }
}

Redex start_task(Thread *thread, Node *task)
{
    push_frame(thread, FRAME_SHOW, &REST_OF_SHOW, NULL, task);
    focus_on_term(thread, task->level >= TASK_FIRST ? task->left->first : task->left);
    return REDEX_NONE;
}

static Env *holding(Thread *thread, Node *tasks)
{
    return extended(thread, &thread->machine->empty_env, tasks);
}

Redex finish_task(Thread *thread, const Node *task, Term *value)
{
    Piece piece = {thread, buffer_clear(&thread->machine->scratch), task->right};
    Term *string = NULL;
    if (heap_reserve(&thread->machine->heap, NODES_PER_TASK)) {
        add_subject(&piece, task, value);
        pass_fields(&piece);
        if (!piece.text->length && piece.tasks)
            return start_task(thread, piece.tasks);
        string = string_of_text(thread, piece.text);
    }
    if (!string) {
        thread->frames.top++; /* so that the thread finds the same at its turn */
        return thread->machine->memory->failure ? REDEX_NO_MEMORY : REDEX_TOO_LONG;
    }
    focus_on_value(thread, !piece.tasks ? string
                                        : two_terms(thread, TERM_CHUNK, string,
                                                    closure(thread, TERM_DELAYED, &REST_OF_SHOW,
                                                            holding(thread, piece.tasks))));
    return REDEX_NONE;
}

void focus_on_showing(Thread *thread, const Code *call, Env *env, Term *value)
{
    Piece piece = {.thread = thread};
    push_task(&piece, TASK_VALUE, settled(thread, value),
              call->shape ? delay(thread, call->shape, env) : NULL, 0);
    focus_on_code(thread, &REST_OF_SHOW, holding(thread, piece.tasks));
}

/* show v  →  its text */
Step rule_show(Thread *thread)
{
    Term *value = first_argument(thread);
    if (value->kind <= TERM_CHAR)
        return step_to_string(thread, string_showing(thread, value));
    focus_on_showing(thread, thread->focus.code, thread->focus.env, value);
    return step(thread, RULE_PRIM_OP);
}

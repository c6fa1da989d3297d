#include "base/bounds.h"
#include "eval/arithmetic.h"
#include "imp/monitors.h"

static Literal boolean(bool value)
{
    return (Literal){LITERAL_BOOL, value, ""};
}

static Literal take_string(Calculator *calculator, Buffer *text)
{
    const char *copy = arena_copy(&calculator->strings, buffer_text(text), text->length);
    if (text->length > (size_t)MAX_STRING_MIB * MEBIBYTE || text->memory->failure)
        calculator->failure = text->memory->failure ? END_NO_MEMORY : END_STRING_LIMIT;
    buffer_free(text);
    return (Literal){LITERAL_STRING, 0, copy ? copy : ""};
}

static Literal label(Calculator *calculator, Label value)
{
    Lattice *lattice = calculator->program->lattice;
    if (lattice->failed)
        calculator->failure = END_LABEL_LIMIT;
    return (Literal){LITERAL_LABEL, value, label_text(lattice, value)};
}

static Literal on_numbers(Calculator *calculator, Builtin builtin, int64_t left, int64_t right)
{
    Literal result = {BUILTINS[builtin].category == CLASS_COMPARISON ? LITERAL_BOOL : LITERAL_INT,
                      0, ""};
    if (!calculator->failure)
        calculator->failure = calculate(builtin, left, right, &result.number);
    return result;
}

static Literal operate(Calculator *calculator, Builtin builtin, Literal left, const Syntax *operand)
{
    if (builtin == BUILTIN_AND || builtin == BUILTIN_OR)
        return left.number == (builtin == BUILTIN_OR) ? left
                                                      : calculator_value(calculator, operand);
    Lattice *lattice = calculator->program->lattice;
    Literal right = calculator_value(calculator, operand);
    if (calculator->failure)
        return left;
    switch (builtin) {
    case BUILTIN_LUB:
        return label(calculator, label_join(lattice, (Label)left.number, (Label)right.number));
    case BUILTIN_GLB:
        return label(calculator, label_meet(lattice, (Label)left.number, (Label)right.number));
    case BUILTIN_CAN_FLOW_TO:
        return boolean(label_flows(lattice, (Label)left.number, (Label)right.number));
    case BUILTIN_APPEND: {
        Buffer text = buffer_new(calculator->program->memory);
        buffer_add(&text, left.text);
        buffer_add(&text, right.text);
        return take_string(calculator, &text);
    }
    default:
        return left.kind == LITERAL_STRING
                   ? on_numbers(calculator, builtin, strcmp(left.text, right.text), 0)
                   : on_numbers(calculator, builtin, left.number, right.number);
    }
}

static Literal apply(Calculator *calculator, const Syntax *application)
{
    Literal argument = calculator_value(calculator, application->parts[1]);
    if (calculator->failure || !syntax_is_builtin(application->parts[0], BUILTIN_SHOW))
        return boolean(!argument.number);
    Buffer text = buffer_new(calculator->program->memory);
    show_literal(&text, argument);
    return take_string(calculator, &text);
}

Literal calculator_value(Calculator *calculator, const Syntax *expression)
{
    switch (expression->kind) {
    case SYNTAX_NAME:
        return calculator->variables[expression->binder->index];
    case SYNTAX_LITERAL:
        return expression->literal.kind == LITERAL_LABEL
                   ? label(calculator, (Label)expression->literal.number)
                   : expression->literal;
    case SYNTAX_APPLY:
        return apply(calculator, expression);
    case SYNTAX_NEGATE:
        return operate(calculator, BUILTIN_SUBTRACT, (Literal){LITERAL_INT, 0, ""},
                       expression->parts[0]);
    default:
        break;
    }
    Literal value = calculator_value(calculator, expression->parts[0]);
    for (size_t i = 1; i < expression->count && !calculator->failure; i += 2)
        value = operate(calculator, (Builtin)expression->parts[i]->binder->index, value,
                        expression->parts[i + 1]);
    return value;
}

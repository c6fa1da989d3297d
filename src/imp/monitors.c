#include "imp/monitors.h"

/* About what a statement takes in the translation, so that one step limit suits every policy. */
enum { STEPS_PER_STATEMENT = 20 };

typedef struct {
    Label label;
    bool marked; /* permissive-upgrade's P: public in some runs, secret in others */
} Level;

typedef struct {
    Level level;
    Buffer text; /* of a String */
} Variable;

typedef struct {
    Policy policy;
    Lattice *lattice;
    Calculator calculator;
    Literal *values;
    Variable *variables;
    uint64_t steps_left;
    Outputs *outputs;
    Diagnostics *diagnostics;
    liofs_status status;
} Monitor;

/* For the reports of stops, which all return false. */
static Diagnostics *stop(Monitor *monitor, liofs_status status)
{
    monitor->status = status;
    return monitor->diagnostics;
}

static Level level_of(const Monitor *monitor, const Syntax *expression, Level so_far)
{
    if (imp_is_variable(expression)) {
        Level own = monitor->variables[expression->binder->index].level;
        return (Level){label_join(monitor->lattice, so_far.label, own.label),
                       so_far.marked || own.marked};
    }
    for (size_t i = 0; i < expression->count; i++)
        so_far = level_of(monitor, expression->parts[i], so_far);
    return so_far;
}

static bool evaluate(Monitor *monitor, const Syntax *expression, Literal *value)
{
    Calculator *calculator = &monitor->calculator;
    arena_reset(&calculator->strings);
    *value = calculator_value(calculator, expression);
    if (calculator->failure >= END_STEP_LIMIT || monitor->lattice->failed)
        return report_error(stop(monitor, LIOFS_LIMIT), expression->span,
                            "a string or a label is over its size limit");
    return !calculator->failure ||
           report_error(stop(monitor, LIOFS_UNDEFINED), expression->span, "%s is undefined",
                        calculator->failure == END_OVERFLOW ? "overflow" : "division by zero");
}

/* The policies differ in this function alone. */
static bool relabel_target(Monitor *monitor, const Syntax *target, Label context, Level stored)
{
    Level *level = &monitor->variables[target->binder->index].level;
    bool sensitive = !label_flows(monitor->lattice, context, level->label);
    if (sensitive && monitor->policy == POLICY_NO_SENSITIVE_UPGRADE)
        return report_error(stop(monitor, LIOFS_VIOLATION), target->span,
                            "`%s` is labeled %s, and may not be upgraded in a context labeled %s",
                            target->name->text, label_text(monitor->lattice, level->label),
                            label_text(monitor->lattice, context));
    if (monitor->policy == POLICY_PERMISSIVE_UPGRADE && context != monitor->lattice->public_label)
        stored.marked |= sensitive || level->marked;
    *level = stored;
    return true;
}

static void store(Monitor *monitor, size_t index, Literal value)
{
    Buffer *text = &monitor->variables[index].text;
    if (value.kind == LITERAL_STRING && value.text != buffer_text(text)) {
        buffer_add(buffer_clear(text), value.text);
        value.text = buffer_text(text);
    }
    monitor->values[index] = value;
}

static bool assign(Monitor *monitor, const Syntax *assignment, Label context)
{
    Level stored = level_of(monitor, syntax_last(assignment), (Level){context, false});
    Literal value;
    if (!evaluate(monitor, syntax_last(assignment), &value))
        return false;
    for (size_t i = 0; i + 1 < assignment->count; i++) {
        if (!relabel_target(monitor, assignment->parts[i], context, stored))
            return false;
        store(monitor, assignment->parts[i]->binder->index, value);
    }
    return true;
}

/* Raises `context` by the condition's label. */
static bool decide(Monitor *monitor, const Syntax *condition, Label *context, Literal *value)
{
    Level level = level_of(monitor, condition, (Level){*context, false});
    *context = level.label;
    if (level.marked)
        return report_error(stop(monitor, LIOFS_VIOLATION), condition->span,
                            "this branches on `%s`, which an upgrade in a secret context marked P",
                            span_excerpt(condition->span).text);
    return evaluate(monitor, condition, value);
}

static bool output(Monitor *monitor, const Syntax *statement, Label context)
{
    Label label = level_of(monitor, statement->parts[0], (Level){context, false}).label,
          channel = monitor->lattice->public_label;
    Literal value;
    if (!evaluate(monitor, statement->parts[0], &value))
        return false;
    if (!label_flows(monitor->lattice, label, channel))
        return report_error(stop(monitor, LIOFS_VIOLATION), statement->span,
                            "this output would leak: %s does not flow to %s",
                            label_text(monitor->lattice, label),
                            label_text(monitor->lattice, channel));
    size_t start = monitor->outputs->text.length;
    show_literal(&monitor->outputs->text, value);
    return outputs_keep(monitor->outputs, channel, start);
}

static bool execute(Monitor *monitor, const Syntax *statement, Label context)
{
    if (monitor->steps_left < STEPS_PER_STATEMENT || monitor->diagnostics->memory->failure)
        return report_error(stop(monitor, LIOFS_LIMIT), (Span){0},
                            "the run stopped at the step limit (--max-steps)");
    monitor->steps_left -= STEPS_PER_STATEMENT;
    Literal condition = {0};
    switch (statement->kind) {
    case SYNTAX_BLOCK:
        for (size_t i = 0; i < statement->count; i++)
            if (!execute(monitor, statement->parts[i], context))
                return false;
        return true;
    case SYNTAX_ASSIGN:
        return assign(monitor, statement, context);
    case SYNTAX_OUTPUT:
        return output(monitor, statement, context);
    case SYNTAX_CONFINE:
        return execute(monitor, syntax_last(statement), context);
    case SYNTAX_BRANCH:
        return decide(monitor, statement->parts[0], &context, &condition) &&
               (condition.number
                    ? execute(monitor, statement->parts[1], context)
                    : statement->count < 3 || execute(monitor, statement->parts[2], context));
    case SYNTAX_WHILE:
        while (decide(monitor, statement->parts[0], &context, &condition) && condition.number)
            if (!execute(monitor, statement->parts[1], context))
                return false;
        return monitor->status == LIOFS_DONE;
    default:
        return true;
    }
}

/* The inputs come first among the variables, in the same order. */
static void start_variables(Monitor *monitor, const Program *program)
{
    for (size_t i = 0; i < program->variables->count; i++) {
        const Input *input = i < program->inputs.count ? &program->inputs.items[i] : NULL;
        monitor->variables[i] =
            (Variable){{input ? input->label : monitor->lattice->public_label, false},
                       buffer_new(program->memory)};
        monitor->values[i] =
            input ? input->value->literal
                  : (Literal){imp_type_of(program->variables->parts[i]->binder), 0, ""};
    }
}

liofs_status monitor_run(Program *program, Policy policy, uint64_t max_steps, Outputs *outputs,
                         Diagnostics *diagnostics)
{
    size_t count = program->variables->count;
    Monitor monitor = {.policy = policy,
                       .lattice = program->lattice,
                       .steps_left = max_steps,
                       .outputs = outputs,
                       .diagnostics = diagnostics,
                       .status = LIOFS_DONE,
                       .values = memory_allocate_zeroed(program->memory, count, sizeof(Literal)),
                       .variables =
                           memory_allocate_zeroed(program->memory, count, sizeof(Variable))};
    monitor.calculator =
        (Calculator){program, {.memory = program->memory}, monitor.values, END_NOT_YET};
    if (monitor.values && monitor.variables) {
        start_variables(&monitor, program);
        execute(&monitor, program->statements, program->lattice->public_label);
        for (size_t i = 0; i < count; i++)
            buffer_free(&monitor.variables[i].text);
    }
    program->lattice->failed = false;
    arena_free(&monitor.calculator.strings);
    memory_free(program->memory, monitor.values);
    memory_free(program->memory, monitor.variables);
    return monitor.status;
}

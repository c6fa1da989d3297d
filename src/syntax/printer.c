#include "syntax/printer.h"

#include "base/terminal.h"
#include "base/unicode.h"
#include "lattice/catalog.h"
#include "syntax/lexer.h"

enum { APPLICATION_LEVEL = TIGHTEST_LEVEL + 1, ATOM_LEVEL, INDENT = 2 };

typedef struct {
    Buffer *out;
    bool flat;
    Extent redex;
    size_t margin; /* spaces before the items of the innermost laid-out block */
} Printer;

/* What a term must be to stand somewhere without parentheses. */
typedef struct {
    int level;
    Associativity side; /* an operator of exactly this level must associate this way */
    bool last;          /* nothing follows that a lambda, `if`, `let` or `do` could swallow */
} Place;

static const Place ANYWHERE = {-1, ASSOCIATES_NEITHER, true};
static const Place ARGUMENT = {APPLICATION_LEVEL, ASSOCIATES_NEITHER, false};
static const Place FUNCTION = {APPLICATION_LEVEL, ASSOCIATES_LEFT, false};

static void print(Printer *printer, const Syntax *node, Place place);
static void print_bare(Printer *printer, const Syntax *node, bool last);

static void put(Printer *printer, const char *text)
{
    buffer_add(printer->out, text);
}

static void new_line(Printer *printer)
{
    put(printer, "\n");
    buffer_repeat(printer->out, " ", printer->margin);
}

static bool needs_parentheses(const Syntax *node, Place place)
{
    Fixity fixity = {ATOM_LEVEL, ASSOCIATES_LEFT};
    switch (node->kind) {
    case SYNTAX_LAMBDA:
    case SYNTAX_IF:
    case SYNTAX_LET:
    case SYNTAX_DO:
    case SYNTAX_WHERE:
        return !place.last;
    case SYNTAX_REDEX: /* so that the term is right with the markers taken out, too */
        return needs_parentheses(node->parts[0], place);
    case SYNTAX_OPERATION:
        fixity = node->parts[1]->name->fixity;
        break;
    case SYNTAX_NEGATE:
        fixity.level = NEGATION_LEVEL;
        break;
    case SYNTAX_LITERAL:
        if (node->literal.kind == LITERAL_INT && node->literal.number < 0)
            fixity.level = NEGATION_LEVEL;
        break;
    case SYNTAX_APPLY:
        fixity.level = APPLICATION_LEVEL;
        break;
    case SYNTAX_TYPE_NAME:
        fixity.level = node->count ? APPLICATION_LEVEL : ATOM_LEVEL;
        break;
    case SYNTAX_TYPE_FUNCTION:
        fixity = (Fixity){0, ASSOCIATES_RIGHT};
        break;
    default:
        break;
    }
    if (fixity.level != place.level)
        return fixity.level < place.level;
    return place.side == ASSOCIATES_NEITHER || fixity.associativity != place.side;
}

static void print_name(Printer *printer, const Syntax *node)
{
    if (node->qualified)
        put(printer, QUALIFIER);
    else if (node->spelling) {
        put(printer, node->spelling);
        return;
    }
    put(printer, node->name ? node->name->text : "_");
}

static void print_list(Printer *printer, Syntax *const *nodes, size_t count, const char *separator,
                       Place place)
{
    for (size_t i = 0; i < count; i++) {
        if (i)
            put(printer, separator);
        print(printer, nodes[i], place);
    }
}

static void print_operation(Printer *printer, const Syntax *node, bool last)
{
    int level = node->parts[1]->name->fixity.level;
    Associativity side = node->parts[1]->name->fixity.associativity;
    print(printer, node->parts[0],
          (Place){level, side == ASSOCIATES_LEFT ? side : ASSOCIATES_NEITHER, false});
    for (size_t i = 1; i < node->count; i += 2) {
        const Syntax *name = node->parts[i];
        bool quoted = is_name_start(*name->name->text) && (!name->spelling || name->qualified);
        put(printer, quoted ? " `" : " ");
        print_name(printer, name);
        put(printer, quoted ? "` " : " ");
        print(printer, node->parts[i + 1],
              (Place){level, side == ASSOCIATES_RIGHT ? side : ASSOCIATES_NEITHER,
                      last && i + 2 == node->count});
    }
}

static void print_negation(Printer *printer, const Syntax *operand)
{
    /* `-5` would be a literal, which takes no step. */
    bool number = operand->kind == SYNTAX_LITERAL && operand->literal.kind == LITERAL_INT;
    put(printer, "-");
    print(printer, operand,
          (Place){number ? ATOM_LEVEL : NEGATION_LEVEL, ASSOCIATES_NEITHER, false});
}

static bool has_layout(const Syntax *node)
{
    if (node->kind == SYNTAX_DO || node->kind == SYNTAX_BLOCK)
        return true;
    for (size_t i = 0; i < node->count; i++)
        if (has_layout(node->parts[i]))
            return true;
    return false;
}

static void print_if(Printer *printer, const Syntax *node)
{
    bool broken = !printer->flat && has_layout(node);
    put(printer, "if ");
    print(printer, node->parts[0], ANYWHERE);
    printer->margin += INDENT;
    for (size_t i = 1; i <= 2; i++) {
        if (broken)
            new_line(printer);
        else
            put(printer, " ");
        put(printer, i == 1 ? "then " : "else ");
        print(printer, node->parts[i], ANYWHERE);
    }
    printer->margin -= INDENT;
}

static void print_braced(Printer *printer, const Syntax *block)
{
    put(printer, " { ");
    print_list(printer, block->parts, block->count, "; ", ANYWHERE);
    put(printer, " }");
}

/* The items of a `do` or a `where`, each on a line of its own. */
static void print_items(Printer *printer, const Syntax *block)
{
    if (printer->flat || block->count == 0) {
        print_braced(printer, block);
        return;
    }
    printer->margin += INDENT;
    for (size_t i = 0; i < block->count; i++) {
        new_line(printer);
        print(printer, block->parts[i], ANYWHERE);
    }
    printer->margin -= INDENT;
}

/* As a statement, `let` starts its line, so its bindings can be aligned under the first. */
static void print_let_statement(Printer *printer, const Syntax *block)
{
    put(printer, "let");
    if (block->count == 0 || (printer->flat && block->count > 1)) {
        print_braced(printer, block);
        return;
    }
    put(printer, " ");
    printer->margin += strlen("let ");
    for (size_t i = 0; i < block->count; i++) {
        if (i)
            new_line(printer);
        print(printer, block->parts[i], ANYWHERE);
    }
    printer->margin -= strlen("let ");
}

/* An expression's `let` starts in any column, so its bindings stay on one line. */
static void print_let(Printer *printer, const Syntax *node)
{
    bool flat = printer->flat;
    printer->flat = true;
    print_let_statement(printer, node->parts[0]);
    printer->flat = flat;
    put(printer, " in ");
    print(printer, node->parts[1], ANYWHERE);
}

static void print_definition(Printer *printer, const Syntax *node)
{
    const Syntax *body = syntax_last(node);
    print_name(printer, node);
    put(printer, node->count > 1 ? " " : "");
    print_list(printer, node->parts, node->count - 1, " ", ANYWHERE);
    put(printer, " = ");
    if (body->kind != SYNTAX_WHERE) {
        print(printer, body, ANYWHERE);
        return;
    }
    print(printer, body->parts[1], ANYWHERE);
    printer->margin += INDENT;
    if (printer->flat)
        put(printer, " ");
    else
        new_line(printer);
    put(printer, "where");
    print_items(printer, body->parts[0]);
    printer->margin -= INDENT;
}

static void print_signature(Printer *printer, const Syntax *node)
{
    size_t constraints = node->count - 1;
    print_name(printer, node);
    put(printer, constraints > 1 ? " :: (Base " : constraints ? " :: Base " : " :: ");
    print_list(printer, node->parts, constraints, ", Base ", ANYWHERE);
    put(printer, constraints > 1 ? ") => " : constraints ? " => " : "");
    print(printer, syntax_last(node), ANYWHERE);
}

static void print_enclosed(Printer *printer, const char *open, const Syntax *node,
                           const char *close)
{
    put(printer, open);
    print_list(printer, node->parts, node->count, ", ", ANYWHERE);
    put(printer, close);
}

static void print_redex(Printer *printer, const Syntax *redex, bool last)
{
    put(printer, REDEX_OPEN);
    printer->redex.start = printer->out->length;
    print_bare(printer, redex, last);
    printer->redex.end = printer->out->length;
    put(printer, REDEX_CLOSE);
}

static void print_bare(Printer *printer, const Syntax *node, bool last)
{
    switch (node->kind) {
    case SYNTAX_LITERAL:
        show_literal(printer->out, node->literal);
        break;
    case SYNTAX_APPLY:
        print(printer, node->parts[0], FUNCTION);
        put(printer, " ");
        print_list(printer, node->parts + 1, node->count - 1, " ", ARGUMENT);
        break;
    case SYNTAX_OPERATION:
        print_operation(printer, node, last);
        break;
    case SYNTAX_NEGATE:
        print_negation(printer, node->parts[0]);
        break;
    case SYNTAX_LAMBDA:
        put(printer, node->spelling ? node->spelling : "\\");
        print_list(printer, node->parts, node->count - 1, " ", ANYWHERE);
        put(printer, node->spelling ? ". " : " -> ");
        print(printer, syntax_last(node), ANYWHERE);
        break;
    case SYNTAX_IF:
        print_if(printer, node);
        break;
    case SYNTAX_LET:
    case SYNTAX_WHERE:
        print_let(printer, node);
        break;
    case SYNTAX_DO:
        put(printer, "do");
        print_items(printer, node);
        break;
    case SYNTAX_TUPLE:
    case SYNTAX_TYPE_TUPLE:
        print_enclosed(printer, "(", node, ")");
        break;
    case SYNTAX_BAG:
        print_enclosed(printer, "{", node, "}");
        break;
    case SYNTAX_REDEX:
        print_redex(printer, node->parts[0], last);
        break;
    case SYNTAX_DRAW:
        print_list(printer, node->parts, 2, node->spelling ? " ← " : " <- ", ANYWHERE);
        break;
    case SYNTAX_BLOCK:
        print_let_statement(printer, node);
        break;
    case SYNTAX_DEFINITION:
        print_definition(printer, node);
        break;
    case SYNTAX_SIGNATURE:
        print_signature(printer, node);
        break;
    case SYNTAX_INPUT:
        buffer_format(printer->out, "input %s at ", node->name->text);
        print_list(printer, node->parts, 2, " = ", ANYWHERE);
        break;
    case SYNTAX_TYPE_NAME:
        print_name(printer, node);
        put(printer, node->count ? " " : "");
        print_list(printer, node->parts, node->count, " ", ARGUMENT);
        break;
    case SYNTAX_TYPE_FUNCTION:
        print(printer, node->parts[0], (Place){0, ASSOCIATES_NEITHER, false});
        put(printer, " -> ");
        print(printer, node->parts[1], ANYWHERE);
        break;
    default:
        print_name(printer, node);
        break;
    }
}

static void print(Printer *printer, const Syntax *node, Place place)
{
    if (!needs_parentheses(node, place)) {
        print_bare(printer, node, place.last);
        return;
    }
    put(printer, "(");
    print_bare(printer, node, true);
    put(printer, ")");
}

Extent print_flat(Buffer *out, const Syntax *expression)
{
    Printer printer = {.out = out, .flat = true};
    if (expression)
        print(&printer, expression, ANYWHERE);
    return printer.redex;
}

static bool stay_together(const Syntax *first, const Syntax *second)
{
    return (first->kind == SYNTAX_INPUT && second->kind == SYNTAX_INPUT) ||
           (first->kind == SYNTAX_SIGNATURE && first->name == second->name);
}

void print_declarations(Buffer *out, const Syntax *block)
{
    Printer printer = {.out = out};
    for (size_t i = 0; i < block->count; i++) {
        if (i && !stay_together(block->parts[i - 1], block->parts[i]))
            put(&printer, "\n");
        print(&printer, block->parts[i], ANYWHERE);
        put(&printer, "\n");
    }
}

void print_pragmas(Buffer *out, const char *lattice, bool auto_upgrade)
{
    if (strcmp(lattice, DEFAULT_LATTICE) != 0)
        buffer_format(out, "{-# LATTICE %s #-}\n", lattice);
    if (auto_upgrade)
        buffer_add(out, "{-# AUTO_UPGRADE #-}\n");
}

/* Prints blocks, and the declarations, clauses and guards in them. */
#include "lattice/catalog.h"
#include "syntax/printing.h"

static void break_line(Printer *printer, const char *when_flat)
{
    if (printer->flat)
        put(printer, when_flat);
    else
        new_line(printer);
}

static void print_braced(Printer *printer, const Syntax *block, size_t first)
{
    put(printer, " { ");
    print_terms(printer, block->parts + first, block->count - first, "; ", ANYWHERE);
    put(printer, " }");
}

void print_items(Printer *printer, const Syntax *block, size_t first)
{
    if (printer->flat || block->count == first) {
        print_braced(printer, block, first);
        return;
    }
    printer->margin += INDENT;
    for (size_t i = first; i < block->count; i++) {
        new_line(printer);
        print_term(printer, block->parts[i], ANYWHERE);
    }
    printer->margin -= INDENT;
}

/* Would its one binding end by itself, whatever comes next on the line? */
static bool is_one_plain_binding(const Syntax *block)
{
    const Syntax *item = block->count == 1 ? block->parts[0] : NULL;
    if (!item || item->kind == SYNTAX_FIXITY)
        return false;
    SyntaxKind body = item->count ? syntax_last(item)->kind : item->kind;
    return body != SYNTAX_CLAUSES && body != SYNTAX_GUARDS;
}

/* As a statement, `let` starts its line, so its bindings can be aligned under the first. */
static void print_let_statement(Printer *printer, const Syntax *block)
{
    put(printer, "let");
    if (block->count == 0 || (printer->flat && !is_one_plain_binding(block))) {
        print_braced(printer, block, 0);
        return;
    }
    put(printer, " ");
    printer->margin += strlen("let ");
    for (size_t i = 0; i < block->count; i++) {
        if (i)
            new_line(printer);
        print_term(printer, block->parts[i], ANYWHERE);
    }
    printer->margin -= strlen("let ");
}

/* A `let` among them starts in any column, so they stay on one line. */
void print_qualifiers(Printer *printer, const Syntax *node)
{
    bool flat = printer->flat;
    printer->flat = true;
    print_terms(printer, node->parts, node->count - 1, ", ", ANYWHERE);
    printer->flat = flat;
}

static void print_guard(Printer *printer, const Syntax *guard, const char *separator)
{
    put(printer, "| ");
    print_qualifiers(printer, guard);
    put(printer, separator);
    print_term(printer, syntax_last(guard), ANYWHERE);
}

/* In a trace, a clause or a guard may be marked as the redex. */
static const Syntax *unmarked(const Syntax *node)
{
    return node->kind == SYNTAX_REDEX ? node->parts[0] : node;
}

static void print_guards(Printer *printer, const Syntax *guards, bool after_patterns)
{
    printer->margin += INDENT;
    for (size_t i = 0; i < guards->count; i++) {
        if (guards->count > 1 && (i || after_patterns))
            break_line(printer, " ");
        else if (after_patterns)
            put(printer, " ");
        print_term(printer, guards->parts[i], ANYWHERE);
    }
    printer->margin -= INDENT;
}

static void print_where(Printer *printer, const Syntax *block)
{
    printer->margin += INDENT;
    break_line(printer, " ");
    put(printer, "where");
    print_items(printer, block, 0);
    printer->margin -= INDENT;
}

void print_let(Printer *printer, const Syntax *node)
{
    if (unmarked(node->parts[1])->kind == SYNTAX_GUARDS) {
        print_term(printer, node->parts[1], ANYWHERE);
        print_where(printer, node->parts[0]);
        return;
    }
    print_qualifiers(printer, node);
    put(printer, " in ");
    print_term(printer, node->parts[1], ANYWHERE);
}

static void print_body(Printer *printer, const Syntax *body, bool in_case)
{
    const Syntax *inner = body->kind == SYNTAX_WHERE ? body->parts[1] : body;
    bool outer = printer->in_case;
    printer->in_case = in_case;
    if (inner->kind == SYNTAX_GUARDS) {
        print_guards(printer, inner, true);
    } else {
        put(printer, unmarked(inner)->kind == SYNTAX_GUARDS ? " " : in_case ? " -> " : " = ");
        print_term(printer, inner, ANYWHERE);
    }
    printer->in_case = outer;
    if (inner != body)
        print_where(printer, body->parts[0]);
}

/* `f a b`, `a op b` or `(a op b) c`, for the first `count` parts. */
static void print_left_side(Printer *printer, const Syntax *named, const Syntax *node, size_t count)
{
    size_t done = 0;
    if (node->infix && count >= 2) {
        put(printer, count > 2 ? "(" : "");
        print_term(printer, node->parts[done++], FUNCTION);
        put(printer, " ");
        print_infix_name(printer, named);
        put(printer, " ");
        print_term(printer, node->parts[done++], FUNCTION);
        put(printer, count > 2 ? ")" : "");
    } else {
        print_prefix_name(printer, named);
    }
    put(printer, count > done ? " " : "");
    print_terms(printer, node->parts + done, count - done, " ", ARGUMENT);
}

static void print_clause(Printer *printer, const Syntax *named, const Syntax *clause)
{
    if (named)
        print_left_side(printer, named, clause, clause->count - 1);
    else
        print_terms(printer, clause->parts, clause->count - 1, " ",
                    clause->count > 2 ? ARGUMENT : ANYWHERE);
    print_body(printer, syntax_last(clause), !named);
}

static void print_clauses(Printer *printer, const Syntax *named, const Syntax *clauses)
{
    for (size_t i = 0; i < clauses->count; i++) {
        if (i)
            break_line(printer, "; ");
        if (clauses->parts[i]->kind == SYNTAX_CLAUSE)
            print_clause(printer, named, clauses->parts[i]);
        else
            print_term(printer, clauses->parts[i], ANYWHERE);
    }
}

static void print_signature(Printer *printer, const Syntax *node)
{
    size_t constraints = node->count - 1;
    if (node->name) {
        print_prefix_name(printer, node);
        put(printer, " :: ");
    }
    put(printer, constraints > 1 ? "(" : "");
    print_terms(printer, node->parts, constraints, ", ", ANYWHERE);
    put(printer, constraints > 1 ? ") => " : constraints ? " => " : "");
    print_term(printer, syntax_last(node), ANYWHERE);
}

static void print_constructor(Printer *printer, const Syntax *node)
{
    if (node->count == 0 || node->parts[0]->kind != SYNTAX_FIELD) {
        print_left_side(printer, node, node, node->count);
        return;
    }
    print_prefix_name(printer, node);
    for (size_t i = 0; i < node->count; i++) {
        put(printer, i ? ", " : " {");
        print_prefix_name(printer, node->parts[i]);
        put(printer, " :: ");
        print_term(printer, node->parts[i]->parts[0], ANYWHERE);
    }
    put(printer, "}");
}

static void print_data(Printer *printer, const Syntax *node)
{
    buffer_format(printer->out, "%s ", node->spelling ? node->spelling : "data");
    print_term(printer, node->parts[0], ANYWHERE);
    put(printer, node->count > 2 ? " = " : "");
    print_terms(printer, node->parts + 1, node->count - 2, " | ", ANYWHERE);
    const Syntax *classes = syntax_last(node);
    put(printer, classes->count > 1 ? " deriving (" : classes->count ? " deriving " : "");
    print_terms(printer, classes->parts, classes->count, ", ", ANYWHERE);
    put(printer, classes->count > 1 ? ")" : "");
}

static void print_fixity(Printer *printer, const Syntax *node)
{
    put(printer, node->spelling);
    for (size_t i = 0; i < node->count; i++) {
        put(printer, i ? ", " : " ");
        print_infix_name(printer, node->parts[i]);
    }
}

void print_declaration(Printer *printer, const Syntax *node)
{
    switch (node->kind) {
    case SYNTAX_BLOCK:
        print_let_statement(printer, node);
        break;
    case SYNTAX_DEFINITION:
        if (syntax_clauses(node))
            print_clauses(printer, node, syntax_clauses(node));
        else
            print_clause(printer, node, node);
        break;
    case SYNTAX_CLAUSES:
        put(printer, printer->flat ? "{ " : "");
        print_clauses(printer, node->name ? node : NULL, node);
        put(printer, printer->flat ? " }" : "");
        break;
    case SYNTAX_CLAUSE:
        print_clause(printer, node->name ? node : NULL, node);
        break;
    case SYNTAX_GUARDS:
        print_guards(printer, node, false);
        break;
    case SYNTAX_GUARD:
        print_guard(printer, node, printer->in_case ? " -> " : " = ");
        break;
    case SYNTAX_PATTERN_BINDING:
        print_term(printer, node->parts[0], FUNCTION);
        print_body(printer, node->parts[1], false);
        break;
    case SYNTAX_SIGNATURE:
        print_signature(printer, node);
        break;
    case SYNTAX_INPUT:
        buffer_format(printer->out, "input %s at ", node->name->text);
        print_terms(printer, node->parts, 2, " = ", ANYWHERE);
        break;
    case SYNTAX_PRIVILEGE:
        buffer_format(printer->out, "privilege %s for ", node->name->text);
        print_terms(printer, node->parts, 1, "", ANYWHERE);
        break;
    case SYNTAX_FIXITY:
        print_fixity(printer, node);
        break;
    case SYNTAX_DATA:
        print_data(printer, node);
        break;
    case SYNTAX_SYNONYM:
        put(printer, "type ");
        print_terms(printer, node->parts, 2, " = ", ANYWHERE);
        break;
    case SYNTAX_CONSTRUCTOR:
        print_constructor(printer, node);
        break;
    default:
        print_prefix_name(printer, node);
        break;
    }
}

static bool stay_together(const Syntax *first, const Syntax *second)
{
    bool is_one_line = first->kind == SYNTAX_INPUT || first->kind == SYNTAX_PRIVILEGE ||
                       first->kind == SYNTAX_FIXITY || first->kind == SYNTAX_SYNONYM;
    return (is_one_line && second->kind == first->kind) ||
           (first->kind == SYNTAX_SIGNATURE && first->name == second->name);
}

void print_declarations(Buffer *out, const Syntax *block)
{
    Printer printer = {.out = out};
    for (size_t i = 0; i < block->count; i++) {
        if (i && !stay_together(block->parts[i - 1], block->parts[i]))
            put(&printer, "\n");
        print_term(&printer, block->parts[i], ANYWHERE);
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

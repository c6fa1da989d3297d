/* Prints expressions, patterns and types. */
#include "base/terminal.h"
#include "syntax/lexer.h"
#include "syntax/printing.h"

static void print_bare(Printer *printer, const Syntax *node, bool last);

static bool needs_parentheses(const Syntax *node, Place place)
{
    Fixity fixity = {ATOM_LEVEL, ASSOCIATES_LEFT};
    switch (node->kind) {
    case SYNTAX_LAMBDA:
    case SYNTAX_IF:
    case SYNTAX_LET:
    case SYNTAX_DO:
    case SYNTAX_CASE:
    case SYNTAX_WHERE:
    case SYNTAX_GUARDS:
        return !place.last;
    case SYNTAX_PHRASE:
        return place.level >= 0 && !node->infix;
    case SYNTAX_REDEX: /* so that the term is right with the markers taken out, too */
        return needs_parentheses(node->parts[0], place);
    case SYNTAX_OPERATION:
        fixity = syntax_fixity(node->parts[1]);
        break;
    case SYNTAX_NEGATE:
        fixity.level = NEGATION_LEVEL;
        break;
    case SYNTAX_LITERAL:
        if (node->literal.kind == LITERAL_INT && node->literal.number < 0)
            fixity.level = NEGATION_LEVEL;
        break;
    case SYNTAX_LAZY: /* its `~` must not touch another symbol */
        return place.level == ATOM_LEVEL;
    case SYNTAX_APPLY:
    case SYNTAX_RECORD:
    case SYNTAX_UPDATE:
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

/* Of the paper's symbols, only those for `not` and `undefined` are no operators. */
static bool is_written_infix(const Syntax *node)
{
    if (!node->name || node->kind == SYNTAX_VERBATIM)
        return false;
    const char *text = node->name->text;
    if (node->spelling && !node->qualified)
        return strcmp(text, "not") != 0 && strcmp(text, "undefined") != 0;
    return is_operator_name(text);
}

void print_prefix_name(Printer *printer, const Syntax *node)
{
    bool enclosed = is_written_infix(node);
    put(printer, enclosed ? "(" : "");
    print_name(printer, node);
    put(printer, enclosed ? ")" : "");
}

void print_infix_name(Printer *printer, const Syntax *node)
{
    const char *quote = is_written_infix(node) ? "" : "`";
    put(printer, quote);
    print_name(printer, node);
    put(printer, quote);
}

void print_terms(Printer *printer, Syntax *const *nodes, size_t count, const char *separator,
                 Place place)
{
    for (size_t i = 0; i < count; i++) {
        if (i)
            put(printer, separator);
        print_term(printer, nodes[i], place);
    }
}

static Place operand_place(const Syntax *name, Associativity side, bool last)
{
    Fixity fixity = syntax_fixity(name);
    return (Place){fixity.level, fixity.associativity == side ? side : ASSOCIATES_NEITHER, last};
}

static void print_operation(Printer *printer, const Syntax *node, bool last)
{
    print_term(printer, node->parts[0], operand_place(node->parts[1], ASSOCIATES_LEFT, false));
    for (size_t i = 1; i < node->count; i += 2) {
        put(printer, " ");
        print_infix_name(printer, node->parts[i]);
        put(printer, " ");
        print_term(printer, node->parts[i + 1],
                   operand_place(node->parts[i], ASSOCIATES_RIGHT, last && i + 2 == node->count));
    }
}

static void print_section(Printer *printer, const Syntax *node)
{
    put(printer, "(");
    if (node->kind == SYNTAX_LEFT_SECTION) {
        print_term(printer, node->parts[0], operand_place(node->parts[1], ASSOCIATES_LEFT, false));
        put(printer, " ");
        print_infix_name(printer, node->parts[1]);
    } else {
        print_infix_name(printer, node->parts[0]);
        put(printer, " ");
        print_term(printer, node->parts[1], operand_place(node->parts[0], ASSOCIATES_RIGHT, true));
    }
    put(printer, ")");
}

static void print_negation(Printer *printer, const Syntax *operand)
{
    /* `-5` would be a literal, which takes no step. */
    bool number = operand->kind == SYNTAX_LITERAL && operand->literal.kind == LITERAL_INT;
    put(printer, "-");
    print_term(printer, operand,
               (Place){number ? ATOM_LEVEL : NEGATION_LEVEL, ASSOCIATES_NEITHER, false});
}

static bool has_layout(const Syntax *node)
{
    if (node->kind == SYNTAX_DO || node->kind == SYNTAX_BLOCK || node->kind == SYNTAX_CASE)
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
    print_term(printer, node->parts[0], ANYWHERE);
    printer->margin += INDENT;
    for (size_t i = 1; i <= 2; i++) {
        if (broken)
            new_line(printer);
        else
            put(printer, " ");
        put(printer, i == 1 ? "then " : "else ");
        print_term(printer, node->parts[i], ANYWHERE);
    }
    printer->margin -= INDENT;
}

static void print_lambda(Printer *printer, const Syntax *node)
{
    put(printer, node->spelling ? node->spelling : "\\");
    put(printer, node->parts[0]->kind == SYNTAX_LAZY ? " " : "");
    print_terms(printer, node->parts, node->count - 1, " ", ARGUMENT);
    put(printer, node->spelling ? ". " : " -> ");
    print_term(printer, syntax_last(node), ANYWHERE);
}

static void print_range(Printer *printer, const Syntax *node)
{
    size_t starts = strstr(node->name->text, "Then") ? 2 : 1;
    put(printer, "[");
    print_terms(printer, node->parts, starts, ", ", ANYWHERE);
    put(printer, node->count > starts ? " .. " : " ..");
    print_terms(printer, node->parts + starts, node->count - starts, "", ANYWHERE);
    put(printer, "]");
}

static void print_comprehension(Printer *printer, const Syntax *node)
{
    /* A `case` that is laid out could take the bar for one more guard. */
    bool may_run_on = !printer->flat && has_layout(syntax_last(node));
    put(printer, "[");
    print_term(printer, syntax_last(node), (Place){-1, ASSOCIATES_NEITHER, !may_run_on});
    put(printer, " | ");
    print_qualifiers(printer, node);
    put(printer, "]");
}

static void print_record(Printer *printer, const Syntax *node)
{
    print_term(printer, node->parts[0], ARGUMENT);
    put(printer, " {");
    print_terms(printer, node->parts + 1, node->count - 1, ", ", ANYWHERE);
    put(printer, "}");
}

static void print_annotated(Printer *printer, const Syntax *node)
{
    put(printer, "(");
    print_term(printer, node->parts[0], (Place){-1, ASSOCIATES_NEITHER, false});
    put(printer, " :: ");
    print_term(printer, node->parts[1], ANYWHERE);
    put(printer, ")");
}

/* The pattern after `@` or `~`. */
static void print_marked(Printer *printer, const char *mark, const Syntax *pattern)
{
    put(printer, mark);
    print_term(printer, pattern, (Place){ATOM_LEVEL, ASSOCIATES_LEFT, false});
}

static void print_enclosed(Printer *printer, const char *open, const Syntax *node,
                           const char *close)
{
    put(printer, open);
    print_terms(printer, node->parts, node->count, ", ", ANYWHERE);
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
        print_term(printer, node->parts[0], FUNCTION);
        put(printer, " ");
        print_terms(printer, node->parts + 1, node->count - 1, " ", ARGUMENT);
        break;
    case SYNTAX_OPERATION:
        print_operation(printer, node, last);
        break;
    case SYNTAX_NEGATE:
        print_negation(printer, node->parts[0]);
        break;
    case SYNTAX_LAMBDA:
        print_lambda(printer, node);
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
        print_items(printer, node, 0);
        break;
    case SYNTAX_CASE:
        put(printer, "case ");
        print_term(printer, node->parts[0], ANYWHERE);
        put(printer, " of");
        print_items(printer, node, 1);
        break;
    case SYNTAX_LIST:
    case SYNTAX_TYPE_LIST:
        print_enclosed(printer, "[", node, "]");
        break;
    case SYNTAX_RANGE:
        print_range(printer, node);
        break;
    case SYNTAX_COMPREHENSION:
        print_comprehension(printer, node);
        break;
    case SYNTAX_LEFT_SECTION:
    case SYNTAX_RIGHT_SECTION:
        print_section(printer, node);
        break;
    case SYNTAX_RECORD:
    case SYNTAX_UPDATE:
        print_record(printer, node);
        break;
    case SYNTAX_FIELD:
        print_name(printer, node);
        put(printer, " = ");
        print_term(printer, node->parts[0], ANYWHERE);
        break;
    case SYNTAX_ANNOTATED:
        print_annotated(printer, node);
        break;
    case SYNTAX_AS:
        print_term(printer, node->parts[0], ANYWHERE);
        print_marked(printer, "@", node->parts[1]);
        break;
    case SYNTAX_LAZY:
        print_marked(printer, "~", node->parts[0]);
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
    case SYNTAX_PHRASE:
        print_terms(printer, node->parts, node->count, "", ANYWHERE);
        break;
    case SYNTAX_DRAW:
        print_terms(printer, node->parts, 2, node->spelling ? " ← " : " <- ", ANYWHERE);
        break;
    case SYNTAX_TYPE_NAME:
        print_name(printer, node);
        put(printer, node->count ? " " : "");
        print_terms(printer, node->parts, node->count, " ", ARGUMENT);
        break;
    case SYNTAX_TYPE_FUNCTION:
        print_term(printer, node->parts[0], (Place){0, ASSOCIATES_NEITHER, false});
        put(printer, " -> ");
        print_term(printer, node->parts[1], ANYWHERE);
        break;
    default:
        print_declaration(printer, node);
        break;
    }
}

void print_term(Printer *printer, const Syntax *node, Place place)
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
        print_term(&printer, expression, ANYWHERE);
    return printer.redex;
}

/* The productions of .lio that other files need. The grammar stands above each definition. */
#ifndef LIOFS_SYNTAX_PARSER_H
#define LIOFS_SYNTAX_PARSER_H

#include "syntax/lookahead.h"

/* parse_operators.c and parse_literal.c, which .imp shares */
Syntax *parse_expression(Parser *parser);
/* The same, or a left section: what follows `(`. */
Syntax *parse_expression_or_section(Parser *parser);
bool at_operator(const Parser *parser);
bool at_constructor_operator(const Parser *parser);
Syntax *parse_operator(Parser *parser);
bool at_literal(const Parser *parser);
bool at_boolean(const Parser *parser);
Syntax *parse_literal(Parser *parser);
Syntax *parse_constant(Parser *parser);
Syntax *parse_integer(Parser *parser, Span start, bool negative);
Syntax *parse_input_value(Parser *parser);

/* parse_expression.c */
Syntax *parse_operand(Parser *parser);
Syntax *parse_qualifier(Parser *parser);
Syntax *parse_statement(Parser *parser);

/* parse_brackets.c */
Syntax *parse_parenthesised(Parser *parser);
Syntax *parse_bracketed(Parser *parser);
Syntax *parse_bag(Parser *parser);
Syntax *parse_fields(Parser *parser, Syntax *subject, Syntax *(*value)(Parser *));
/* After its `(`: `()`, `(,)` or `(op)`. NULL, with no failure, if it is none of them. */
Syntax *parse_enclosed_name(Parser *parser, Span opening);
bool accept_tuple_comma(Parser *parser, OpenNode tuple);

/* parse_pattern.c */
Syntax *parse_pattern(Parser *parser);
Syntax *parse_annotated_pattern(Parser *parser);
bool parse_parameters(Parser *parser);
bool at_strictness_mark(const Parser *parser);
Syntax *refuse_strictness(Parser *parser);

/* parse_binding.c */
Syntax *parse_binding(Parser *parser);
Syntax *parse_bindings(Parser *parser);
Syntax *parse_right_side(Parser *parser, TokenKind separator);
/* Closes a block, and joins the clauses of each function. */
Syntax *close_declarations(Parser *parser, OpenNode node);

/* parse_declaration.c, parse_data.c and parse_header.c */
Syntax *parse_program(Parser *parser);
bool at_input(const Parser *parser);
Syntax *parse_input(Parser *parser);
Syntax *parse_type_declaration(Parser *parser);
void parse_module_header(Parser *parser);
/* Gives NULL, since an import leaves no node. */
Syntax *parse_import(Parser *parser);

/* parse_type.c */
bool at_type_atom(const Parser *parser);
Syntax *parse_type_atom(Parser *parser);
Syntax *parse_applied_type(Parser *parser);
Syntax *parse_type(Parser *parser);
/* A signature with no name. */
Syntax *parse_scheme(Parser *parser);

#endif

/* The productions of .lio that other files need. The grammar stands above each definition. */
#ifndef LIOFS_SYNTAX_PARSER_H
#define LIOFS_SYNTAX_PARSER_H

#include "syntax/cursor.h"

/* parse_operators.c and parse_literal.c, which .imp shares */
Syntax *parse_expression(Parser *parser);
bool at_operator(const Parser *parser);
bool at_literal(const Parser *parser);
Syntax *parse_literal(Parser *parser);
Syntax *parse_integer(Parser *parser, Span start, bool negative);
Syntax *parse_input_value(Parser *parser);

/* parse_expression.c */
Syntax *parse_operand(Parser *parser);
Syntax *parse_statement(Parser *parser);
bool parse_parameters(Parser *parser);

/* parse_declaration.c */
Syntax *parse_program(Parser *parser);
Syntax *parse_bindings(Parser *parser);
bool at_input(const Parser *parser);
Syntax *parse_input(Parser *parser);

/* parse_type.c: a signature with no name */
Syntax *parse_scheme(Parser *parser);

#endif

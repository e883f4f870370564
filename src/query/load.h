// From an operand to a program. What goes wrong is reported, and the result is then NULL.
#ifndef KLEENE_QUERY_LOAD_H
#define KLEENE_QUERY_LOAD_H

#include "query/arguments.h"

// What messages call a program that was typed into the REPL.
#define ENTRY_NAME "<input>"

// `name` is what messages call a program that was given as text.
Source *load_source(Request *request, Operand operand, const char *name);

// Parses in the request's dialect, and tells the warnings.
Program *load_program(Request *request, const Language *language, const Source *source);

// Accepts NULL.
void unload_program(Program *program);

#endif

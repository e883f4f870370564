// From an operand to a program. What goes wrong is reported, and the result is then NULL.
#ifndef KLEENE_CLI_LOAD_H
#define KLEENE_CLI_LOAD_H

#include "cli/arguments.h"

// What messages call a program that was typed into the REPL.
#define ENTRY_NAME "<input>"

// `name` is what messages call a program that was given as text.
Source *load_source(const Call *call, Operand operand, const char *name);

// Parses in the call's dialect, and shows the warnings.
Program *load_program(const Call *call, const Language *language, const Source *source);

// Shows each on standard error and, with --json, the first error on standard output.
void report_syntax(const Call *call, const Source *source, const Diagnostics *diagnostics);

// Accepts NULL.
void unload_program(Program *program);

#endif

// The procedures that earlier entries defined. An entry that mentions one is read with its text in
// front, so that every command sees a whole program.
#ifndef KLEENE_CLI_REPL_DEFINITIONS_H
#define KLEENE_CLI_REPL_DEFINITIONS_H

#include "semantics/language.h"

bool is_in_a_name(char byte);
bool defines_procedures(const Program *program);

// Each binds a procedure's name to its text. False when memory runs out.
bool definitions_add(State *definitions, const Program *program);

// Appends the definitions that the entry needs and does not replace, and then the entry.
void definitions_complete(const State *definitions, const char *entry, size_t length, Text *whole);

#endif

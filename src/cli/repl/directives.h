// The REPL's lines that begin with a colon: its own few, and every command of the program.
#ifndef KLEENE_CLI_REPL_DIRECTIVES_H
#define KLEENE_CLI_REPL_DIRECTIVES_H

#include "cli/repl/session.h"

#define SETTABLE_OPTIONS (OPTION(SEMANTICS) | LIMIT_OPTIONS | DIALECT_OPTIONS | OPTION(WIDTH))

// The index-th directive, or NULL past the last.
const Command *directive_at(size_t index);

// Whether the line is a colon and the name of a directive, or its beginning, and perhaps more.
bool names_a_directive(const char *line);

// Each takes the text after the colon.
bool directive_is_unfinished(const Session *session, const char *text);
void directive_perform(Session *session, const char *text);

#endif

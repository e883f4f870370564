// Standard input as the input of a program: words between blanks or commas.
#ifndef KLEENE_CLI_STANDARD_INPUT_H
#define KLEENE_CLI_STANDARD_INPUT_H

#include "support/text.h"

// As InputStream.more. At a terminal it asks for each line, on standard error.
bool standard_input_word(void *unused, const char *wanted, Text *word, size_t *line);

// Passes over what a program has left of a line, so that the REPL does not take it for an entry.
void standard_input_end_line(void);

#endif

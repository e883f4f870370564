// --help, from the tables of commands and options.
#ifndef KLEENE_QUERY_HELP_H
#define KLEENE_QUERY_HELP_H

#include "query/request.h"

// Appends a line of a list: `term`, and its meaning from `column` on.
void help_write_entry(Text *out, const char *term, const char *meaning, size_t column,
                      const Style *style);

// Appends it wrapped, with a blank line after it.
void help_write_paragraph(Text *out, const char *prose, const Style *style);

void help_write_overview(Text *out, const Command *const *commands, const Style *style);

Status help_with_command(Request *request, const Command *command);

#endif

// --help and --version, on standard output.
#ifndef KLEENE_CLI_HELP_H
#define KLEENE_CLI_HELP_H

#include "cli/command.h"

// Appends a line of a list: `term`, and its meaning from `column` on.
void help_write_entry(Text *out, const char *term, const char *meaning, size_t column,
                      const Style *style);

// Appends it wrapped, with a blank line after it.
void help_write_paragraph(Text *out, const char *prose, const Style *style);

void help_write_overview(Text *out, const Style *style);

Status help_with_command(const Call *call);
Status help_with_version(void);

#endif

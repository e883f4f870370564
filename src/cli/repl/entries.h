// Gathers the REPL's lines into entries, and hands each to the session once it is whole.
#ifndef KLEENE_CLI_REPL_ENTRIES_H
#define KLEENE_CLI_REPL_ENTRIES_H

#include "cli/repl/session.h"

// Set `session`, and leave the rest zero.
typedef struct Entries {
    Session *session;
    Text pending;    // the lines so far, or nothing
    bool whole;      // they would do as they are, but an indented body may go on
    bool untried;    // they have not been parsed since the last was added
    bool may_resume; // the entry before was a command, which an `else` can continue
    bool resumes;    // the pending lines begin with that command
} Entries;

void entries_add_line(Entries *entries, const char *line);

// Takes the pending lines as they are, at the end of the input.
void entries_finish(Entries *entries);

// Drops the pending lines, and frees them.
void entries_cancel(Entries *entries);

#endif

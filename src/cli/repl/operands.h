// Turns what follows a directive into the words that a shell would have passed. A program needs no
// -e and no quotes here: it is what stands between the options and start values.
#ifndef KLEENE_CLI_REPL_OPERANDS_H
#define KLEENE_CLI_REPL_OPERANDS_H

#include "cli/repl/session.h"
#include "support/arena.h"

typedef struct TypedOperands {
    const char **words;   // ends in NULL; NULL if memory ran out
    EntryReading reading; // of the program among them; unfinished only if nothing follows it
    Arena arena;          // holds the words; the caller frees it
    bool names_a_file;
} TypedOperands;

// Without `may_hold_a_program`, what is neither an option nor a start value is a plain word.
TypedOperands operands_split(const Session *session, const char *text, bool may_hold_a_program);

#endif

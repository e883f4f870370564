// Takes a command from its words to its exit status.
#ifndef KLEENE_CLI_FRAME_H
#define KLEENE_CLI_FRAME_H

#include "cli/command.h"

// What stands in for whatever the words leave out. The REPL has one; the shell's is {0}.
typedef struct Defaults {
    Options options;
    const State *state;        // in `options.language`
    const Source *source;      // the first program
    const State *source_state; // in the place of `state` if `source` is used
    Session *session;
} Defaults;

// Whether a state of one language is a state of the other.
bool share_values(const Language *left, const Language *right);

// `words` are those after the command's name, and end in NULL.
Status perform(const Command *command, const char *const *words, const Defaults *defaults);

// The limits that the call's options and grid ask for. It begins the work: see console_begin_work.
Limits begin_call(const Call *call);

#endif

// Takes a request from the words of a command line to its status: reads the arguments, refuses
// what does not apply, loads the programs, builds the start states, and runs the command.
#ifndef KLEENE_QUERY_PERFORM_H
#define KLEENE_QUERY_PERFORM_H

#include "query/request.h"

// What stands in for whatever the words leave out. Only the REPL has any.
typedef struct Defaults {
    Options options;
    const State *state;        // in `options.language`
    const Source *source;      // the first program
    const State *source_state; // in the place of `state` if `source` is used
} Defaults;

// Whether a state of one language is a state of the other.
bool share_values(const Language *left, const Language *right);

// `request` has its `front`, and is otherwise zero. `words` are those after `kleene`, and end in
// NULL. Afterwards the request holds nothing to free, and `document.out.failed` says whether memory
// ran out.
Status perform_line(Request *request, const char *const *words);

// The same for a request that has its `command` too. `words` are those after the command's name.
Status perform(Request *request, const char *const *words, const Defaults *defaults);

// Sets the limits that the options and the grid ask for, and tells the front end.
void begin_work(Request *request);

#endif

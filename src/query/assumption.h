// --assume COND
#ifndef KLEENE_QUERY_ASSUMPTION_H
#define KLEENE_QUERY_ASSUMPTION_H

#include "query/request.h"

// Both are NULL if the option is not given. reason/execution/assumption.h makes a term of it.
typedef struct Assumption {
    Source *source;
    Program *condition;
} Assumption;

// The text of any option that gives a condition, or NULL.
Status condition_read(Request *request, const char *text, const char *option, bool is_assertion,
                      Assumption *given);

// Refuses what is no condition on these variables. assumption_free follows in any case.
Status assumption_read(Request *request, const Names *variables, Assumption *assumption);
void assumption_free(Assumption *assumption);

// Whether the engine finds the condition true of the state. Accepts NULL, for `true`.
bool assumption_admits(const Program *condition, const State *start, const Limits *limits);

// " in which x > 0", after "all states"; or nothing.
void add_assumption(Formula *line, const Request *request);
// The member "assume", if there is one.
void json_add_assumption(Text *out, const Request *request);

#endif

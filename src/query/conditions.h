// The options that give a condition.
#ifndef KLEENE_QUERY_CONDITIONS_H
#define KLEENE_QUERY_CONDITIONS_H

#include "query/request.h"

// Each is NULL if its option is not given. reason/execution/assumption.h makes a term of one.
typedef struct Conditions {
    Program *assume, *pre, *post;
    Source *sources[3];
} Conditions;

// Refuses an assumption that is no condition on these variables, and what is no assertion about the
// request's program. conditions_free follows in any case.
Status conditions_read(Request *request, const Names *variables, Conditions *given);
void conditions_free(Conditions *given);

// Whether the engine finds the condition true of the state. Accepts NULL, for `true`. If it
// cannot tell, that is false, with the reason in `limit`, which is optional.
bool assumption_admits(const Program *condition, const State *start, const Limits *limits,
                       Limit *limit);

// " in which x > 0", after "all states"; or nothing.
void add_assumption(Formula *line, const Request *request);
// The member "assume", if there is one.
void json_add_assumption(Text *out, const Request *request);

#endif

// The working from an arbitrary state: that of each case, and then all their results.
#ifndef KLEENE_QUERY_COMMANDS_WORKING_CASES_H
#define KLEENE_QUERY_COMMANDS_WORKING_CASES_H

#include "query/evaluate.h"

// Refuses what --symbolic cannot do, and the options that need it.
Status check_symbolic(Request *request);

// `show` is called for each case, with an item whose start state has the path. For the
// denotational semantics it is not: the equations come once, and then each calculation.
Status show_cases(Request *request, Semantics semantics, ItemAnswerer *show);

#endif

// `approx --symbolic`: each Γⁿ(⊥) by cases, for all states.
#ifndef KLEENE_CLI_COMMANDS_APPROX_SYMBOLIC_H
#define KLEENE_CLI_COMMANDS_APPROX_SYMBOLIC_H

#include "cli/command.h"

// How much of Γ is shown above a chain, by cases or as a table.
enum { FUNCTIONAL_LINES = 40, LONGEST_FORMULA = 400 };

Status approx_symbolic(Call *call, size_t loop);

#endif

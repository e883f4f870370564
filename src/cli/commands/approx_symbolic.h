// `approx --symbolic`: each Γⁿ(⊥) by cases, for all states.
#ifndef KLEENE_CLI_COMMANDS_APPROX_SYMBOLIC_H
#define KLEENE_CLI_COMMANDS_APPROX_SYMBOLIC_H

#include "cli/command.h"

Status approx_symbolic(Call *call, size_t loop);

#endif

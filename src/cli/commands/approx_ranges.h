// The start states of `approx` when none are given.
#ifndef KLEENE_CLI_COMMANDS_APPROX_RANGES_H
#define KLEENE_CLI_COMMANDS_APPROX_RANGES_H

#include "cli/command.h"

// Adds small ranges to the call's grid for up to two variables whose start values matter: those in
// the loop's header, if there are any. False when memory runs out.
bool guess_ranges(Call *call, size_t loop);

#endif

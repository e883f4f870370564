// `kleene run` from one state, which is also how the REPL evaluates.
#ifndef KLEENE_CLI_COMMANDS_RUN_H
#define KLEENE_CLI_COMMANDS_RUN_H

#include "cli/command.h"

// Evaluates and reports each item of `call->program`. If `reached` is not NULL, it is replaced by
// each state that an item leaves.
Status run_from(Call *call, const State *start, State *reached);

#endif

// Start states as the command line gives them: x=5, y=-3..3, s={1,2}.
#ifndef KLEENE_CLI_STARTS_H
#define KLEENE_CLI_STARTS_H

#include "cli/command.h"

// Fills `call->grid` from words that pass is_start_word, and warns of each variable that the
// call's programs never mention. `base`, which may be NULL, gives the variables that the words
// leave out.
Status read_starts(Call *call, const char *const *words, size_t count, const State *base);

#endif

// Sorts the words after a command into options, programs and start values.
#ifndef KLEENE_CLI_ARGUMENTS_H
#define KLEENE_CLI_ARGUMENTS_H

#include "cli/command.h"

typedef struct Operand {
    const char *word;
    bool is_text; // given with -e, and no path
} Operand;

// Borrows the words.
typedef struct Arguments {
    OptionSet given; // by these words
    Operand programs[2];
    size_t program_count;
    const char **starts; // x=5, y=1..9; the caller frees the array
    size_t start_count;
} Arguments;

// All that the command takes.
OptionSet command_options(const Command *command);

// The option that a word such as --fuel or --fuel=9 names, or OPTION_END.
OptionId option_named(const char *word);

// Whether the word has the form NAME=VALUE.
bool is_start_word(const char *word);

// Adds to `call->options` and sets `call->word`. `words` ends in NULL. Too few programs are left
// for the caller to refuse.
Status read_arguments(Call *call, const char *const *words, Arguments *arguments);

#endif

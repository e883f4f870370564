#include <string.h>

#include "cli/command.h"

// In the order of the help.
const Command *const commands[] = {
    &run_command,

    &compare_command,

    &approx_command,

    &inspect_command,

    &denote_command,
    &derive_command,
    &trace_command,

    &fixpoint_command,
    &equiv_command,

    &certify_command,

    &terms_command,

    &repl_command,

    NULL,
};

const Command *command_named(const char *name) {
    const Command *const *command = commands;
    while (*command && strcmp((*command)->name, name) != 0)
        command++;
    return *command;
}

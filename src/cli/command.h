// What a command is, and what it is given. The frame reads the arguments, refuses what does not
// apply, loads the programs and builds the start states. The REPL does the same with its own
// program and state, so a command never exits, and frees what it allocates.
#ifndef KLEENE_CLI_COMMAND_H
#define KLEENE_CLI_COMMAND_H

#include "cli/options.h"
#include "render/style.h"
#include "semantics/grid.h"
#include "semantics/language.h"

typedef enum Status {
    STATUS_SUCCESS = 0,    // a value, or a positive verdict
    STATUS_NEGATIVE = 1,   // a negative verdict
    STATUS_WRONG_CALL = 2, // also unreadable input, a syntax error, and output that was not written
    STATUS_ERROR = 3,
    STATUS_BOTTOM = 4,
    STATUS_UNKNOWN = 5, // also an undecided verdict
} Status;

typedef struct Command Command;
typedef struct Session Session;

typedef struct Call {
    const Command *command;
    Options options;
    const Program *program;   // FILE, or A; NULL for a command that takes none
    const Program *second;    // CANDIDATE, or B
    const char *word;         // the operand of a command with `takes_word`
    const Language *language; // the program's, or else the one that the options choose
    // The start states. With no ranges there is one, `grid.first`, which is empty if none is given.
    Grid grid;
    Limits limits;    // from the options, with Ctrl-C and the progress line wired in
    Style style;      // of standard output; --json is FORMAT_JSON
    bool warned;      // a run's warning has been shown
    Session *session; // the REPL that made the call, or NULL
} Call;

struct Command {
    const char *name;
    const char *operands;    // for help: "FILE [x=5 ...]"
    const char *question;    // that it answers, in one line
    const char *description; // a paragraph for its own help, on one line; or NULL
    const char *example;     // a whole command line, which needs no file

    unsigned program_count; // 0, 1 or 2
    bool takes_word;        // one operand that is no program
    bool operand_is_optional;
    bool has_csv; // --format csv
    enum { STARTS_NONE, STARTS_ONE, STARTS_GRID } starts;
    // Besides --json, --ascii, --color and --help; -e and --lang come with a program, and --jobs
    // with STARTS_GRID.
    OptionSet options;

    // The frame then flushes standard output, and fails the call if any of it was not written.
    Status (*run)(Call *call);
};

// What is typed before the command's name.
static inline const char *call_prefix(const Call *call) {
    return call->session ? ":" : "kleene ";
}

// Each is defined in the file of its name under commands/.
extern const Command run_command, compare_command, approx_command, inspect_command, denote_command,
    derive_command, trace_command, fixpoint_command, equiv_command, certify_command, terms_command,
    repl_command;

// Ends in NULL.
extern const Command *const commands[];

const Command *command_named(const char *name); // or NULL

#endif

// A request goes in, and a result comes out: the answer, which is streamed, messages about it, and
// a status. perform.h makes a request from the words of a command line, and its command answers.
// All that lies outside the library, such as a terminal or a file, is reached through the front
// end.
#ifndef KLEENE_QUERY_REQUEST_H
#define KLEENE_QUERY_REQUEST_H

#include "query/options.h"
#include "render/document.h"
#include "semantics/grid.h"

// The command line's exit statuses.
typedef enum Status {
    STATUS_SUCCESS = 0,    // a value, or a positive verdict
    STATUS_NEGATIVE = 1,   // a negative verdict
    STATUS_WRONG_CALL = 2, // also unreadable input, a syntax error, and output that was not written
    STATUS_ERROR = 3,
    STATUS_BOTTOM = 4,
    STATUS_UNKNOWN = 5, // also an undecided verdict
} Status;

typedef struct Command Command;
typedef struct Request Request;

enum { USUAL_WIDTH = 100 };

// Who asks. Each callback is called on the thread that made the request.
typedef struct FrontEnd {
    void *context;
    const Command *const *commands; // ends in NULL
    bool converses;                 // it is the REPL, which keeps a state between requests
    bool wraps;                     // a person reads its messages, at `width`
    bool color;                     // these two hold unless an option says otherwise
    size_t width;

    // Takes the next part of the answer. False if it takes no more, and the work then stops.
    bool (*write)(void *context, const char *bytes, size_t length);
    // Takes an error or a warning. With no `source`, it is about no one place.
    void (*tell)(const Request *request, const Source *source, Severity severity, Span span,
                 const char *message);
    // As source_from_file.
    Source *(*read)(void *context, const char *name, Text *problem);
    bool (*has_file)(void *context, const char *name);
    // The programs have been read, and the work begins. Returns the flag that interrupts it.
    const atomic_bool *(*begin)(const Request *request);

    // The rest is optional. Progress, in one evaluation and in the states of a grid or other
    // things:
    void (*show_iterations)(void *context, uint64_t iterations, double seconds);
    void (*show_share)(void *context, uint64_t done, uint64_t size, const char *things);
    // As InputStream.more. Without this, a program's only input is --input.
    bool (*read_word)(void *context, const char *wanted, Text *word, size_t *line);
    // The threads for a grid if --jobs does not say. Without this there is one job, and no thread.
    unsigned (*usual_jobs)(const Limits *limits);
} FrontEnd;

struct Request {
    FrontEnd front;
    const Command *command;
    Options options;
    const Program *program;   // FILE, or A; NULL for a command that takes none
    const Program *second;    // CANDIDATE, or B
    const char **words;       // the operands after the programs; ends in NULL
    const Language *language; // the program's, or else the one that the options choose
    // The start states. With no ranges there is one, `grid.first`, which is empty if none is given.
    Grid grid;
    InputStream input; // of those states
    Limits limits;     // from the options, with the front end's interrupt and progress wired in
    unsigned jobs;     // for a grid

    Document document; // the answer, on its way to the front end; --json is FORMAT_JSON
    size_t input_read; // by the last run of run_from
    bool warned;       // a run's warning has been shown
};

struct Command {
    const char *name;
    const char *operands;    // for help: "FILE [x=5 ...]"
    const char *question;    // that it answers, in one line
    const char *description; // a paragraph for its own help, on one line; or NULL
    const char *example;     // a whole command line, which needs no file

    unsigned program_count; // 0, 1 or 2
    size_t most_words;      // operands after the programs, of which it then needs one
    bool operand_is_optional;
    bool words_are_programs; // those operands
    bool takes_expression;   // in the place of a program
    enum { STARTS_NONE, STARTS_ONE, STARTS_GRID } starts;
    // Besides --json, --ascii, --color and --help; -e and --lang come with a program, --input with
    // a program and start states, and --jobs with STARTS_GRID.
    OptionSet options;
    // Where the help of options.def does not fit this command. Either text may be NULL.
    struct {
        OptionId id;
        const char *value, *help;
    } own_help[2];

    // It frees what it allocates. What it leaves in the document is sent afterwards, and a lack of
    // memory there is reported.
    Status (*run)(Request *request);
};

#define COMMAND(name) extern const Command name##_command;
#include "query/commands.def"
#undef COMMAND

// Those of commands.def. Ends in NULL.
extern const Command *const query_commands[];

static inline bool wants_json(const Request *request) {
    return option_given(&request->options, OPTION_JSON);
}

static inline bool request_has_file(const Request *request, const char *name) {
    return request->front.has_file(request->front.context, name);
}

// What is typed before a command's name.
static inline const char *command_prefix(const Request *request) {
    return request->front.converses ? ":" : "kleene ";
}

#endif

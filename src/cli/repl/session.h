// What the REPL remembers between entries, and how an entry changes it.
#ifndef KLEENE_CLI_REPL_SESSION_H
#define KLEENE_CLI_REPL_SESSION_H

#include "query/perform.h"

typedef struct Session {
    Options options; // `language` is always set
    State state;
    Source *last; // the program last entered or loaded, or NULL
    State before_last;
    State definitions; // see definitions.h
    // With `kleene repl --input`, what the entries have not read yet. Otherwise NULL.
    InputStream *input;
    bool ended;
} Session;

// The console's, with the session as its context.
FrontEnd session_front_end(Session *session);

// A request with the session's options, and with no command or program. reply_end ends it.
Request session_request(Session *session);
Status session_out_of_memory(Session *session);

// Forgets the last program, and the state unless the new language's variables hold the same values.
void session_set_language(Session *session, const Language *language);

// Makes the state a deep copy of `state`, whose large integers may live in a grid or a program.
Status session_set_state(Session *session, const State *state);
void session_show_state(Session *session);

// Runs `request->program` from the session's state, and makes it the last program.
Status session_run(Session *session, Request *request);

// Forgets the state, the procedures and the last program.
void session_clear(Session *session);

typedef enum EntryReading {
    READ_NOTHING, // blanks and comments
    READ_PROGRAM,
    READ_EXPRESSION, // of a language whose programs are commands
    READ_UNFINISHED,
    READ_WRONG,
} EntryReading;

// What the text would be taken for. Nothing is reported.
EntryReading session_try(const Session *session, const char *text, size_t length);

// Evaluates the text and shows what it gives, or else its syntax error.
EntryReading session_enter(Session *session, const char *text);

#endif

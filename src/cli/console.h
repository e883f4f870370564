// The front end that a process has: its streams, its files, the progress line, and Ctrl-C.
#ifndef KLEENE_CLI_CONSOLE_H
#define KLEENE_CLI_CONSOLE_H

#include "query/request.h"

extern const Command repl_command;

// The library's, and the REPL. Ends in NULL.
extern const Command *const shell_commands[];

// Makes a closed pipe and a full disk failures of the write, not the end of the process. GMP cannot
// be told that an allocation failed, so that ends the process as a limit does: with a message, an
// outcome if JSON is wanted, and its exit status.
void console_open(bool json);

// Flushes standard output. False, after saying why, if any of it was not written.
bool console_close(void);

// For the terminal as it is now. Once the work begins, Ctrl-C interrupts it. If it goes on
// regardless, a second Ctrl-C ends the process.
FrontEnd console_front_end(void);
void console_end_work(void);
bool console_is_interrupted(void);

Style console_error_style(const Options *options);
void console_write_error(const char *text);
bool console_has_failed(void);

// Flushes standard output. From here on Ctrl-C only makes a read fail, with EINTR.
void console_await_input(void);

// If Ctrl-C on the keyboard stopped the work, ends the process by that signal. The shell had the
// signal too, and stops a loop over many files only if its child dies of it.
void console_pass_on_interrupt(void);

#endif

// The process's own streams and signals: checked output, the progress line, and Ctrl-C.
#ifndef KLEENE_CLI_CONSOLE_H
#define KLEENE_CLI_CONSOLE_H

#include "cli/options.h"

#define OUT_OF_MEMORY "kleene: memory ran out\n"

// Makes a closed pipe and a full disk failures of the write, not the end of the process.
void console_open(void);

// Flushes standard output. False, after saying why, if any of it was not written.
bool console_close(void);

Style console_output_style(const Options *options);
Style console_error_style(const Options *options);

// False once standard output takes no more.
bool console_write(const char *bytes, size_t length);
void console_write_error(const char *text);
// Gives up on the output, with this message. It then takes no more.
void console_fail(const char *message);
bool console_has_failed(void);

// From here on Ctrl-C raises the flag that this returns, lowered. If the work goes on regardless,
// a second Ctrl-C ends the process.
const atomic_bool *console_begin_work(void);
void console_end_work(void);

// Flushes standard output. From here on Ctrl-C only makes a read fail, with EINTR.
void console_await_input(void);

// If Ctrl-C on the keyboard stopped the work, ends the process by that signal. The shell had the
// signal too, and stops a loop over many files only if its child dies of it.
void console_pass_on_interrupt(void);

// GMP cannot be told that an allocation failed, and aborts. From here on such a failure ends the
// process as a limit does: with a message, an outcome if the format is JSON, and its exit status.
void console_guard_gmp(Format format);

// Each shows a line on a terminal, once the work has gone on for a moment.
void console_show_iterations(void *unused, uint64_t iterations, double seconds);
void console_show_states(uint64_t done, uint64_t size);

#endif

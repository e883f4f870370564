// Runs the built program on a pseudo-terminal, to type at it and watch the screen.
#ifndef KLEENE_TESTS_TERMINAL_H
#define KLEENE_TESTS_TERMINAL_H

#include <sys/types.h>

#include "support/text.h"

typedef struct Terminal {
    pid_t child;
    int keyboard;
    Text shown;  // all that the program has written so far
    size_t seen; // how much of it the expectations have passed
} Terminal;

// `arguments` ends in NULL.
Terminal terminal_start(const char *const *arguments);
#define TERMINAL(...) terminal_start((const char *const[]){__VA_ARGS__, NULL})

void terminal_type(Terminal *terminal, const char *keys);

// Waits for `text` to be written after what was last expected. Fails if the program ends first.
void terminal_expect(Terminal *terminal, const char *text);

// Waits until a line editor has taken over the keyboard, so that no key is read in the wrong mode.
void terminal_await_editor(const Terminal *terminal);

// Waits for the program to end, and frees the terminal. Returns a status as in Ran.
int terminal_finish(Terminal *terminal);

#endif

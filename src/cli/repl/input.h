// The REPL's lines: edited, completed and remembered on a terminal, and plain from a pipe.
#ifndef KLEENE_CLI_REPL_INPUT_H
#define KLEENE_CLI_REPL_INPUT_H

#include "support/text.h"

typedef struct Input Input;

// The index-th word that Tab may complete, or NULL past the last.
typedef const char *WordLister(const void *context, bool is_directive, size_t index);

// NULL when memory runs out.
Input *input_open(WordLister *list_word, const void *context);
void input_close(Input *input);

bool input_is_interactive(const Input *input);

typedef enum LineResult {
    LINE_READ,
    LINE_CANCELLED, // by Ctrl-C
    LINE_END,
    LINE_FAILED, // errno says why: EFBIG past the limit on a source, and EILSEQ for a NUL
} LineResult;

// Replaces `line` by the next one, without its line end.
LineResult input_read(Input *input, const char *prompt, Text *line);

#endif

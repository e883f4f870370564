#include "cli/standard_input.h"

#include <ctype.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/console.h"
#include "source/source.h"

#define BYTE_ORDER_MARK "\uFEFF"

// A word that is no integer is only quoted, so the rest of a long one is left unread.
enum { LONGEST_QUOTED = 200 };

static size_t lines_begun;
static bool within_a_line;

static void ask_for(const char *wanted) {
    Text prompt = {0};
    text_append_printable(&prompt, wanted ? wanted : "input", strlen(wanted ? wanted : "input"));
    text_append(&prompt, "? ");
    console_write_error(text_string(&prompt));
    text_free(&prompt);
}

// Whoever is to answer must first see what was printed, and may press Ctrl-C instead.
static int await_line(const char *wanted) {
    bool is_typed = isatty(STDIN_FILENO);
    console_end_work();
    if (is_typed) {
        clearerr(stdin); // Ctrl-D may have ended the program's own text
        ask_for(wanted);
    }
    struct sigaction usual;
    sigaction(SIGINT, NULL, &usual);
    struct sigaction breaking = usual;
    breaking.sa_flags &= ~SA_RESTART;
    sigaction(SIGINT, &breaking, NULL);
    int byte = getchar();
    sigaction(SIGINT, &usual, NULL);
    if (is_typed && byte == EOF) {
        clearerr(stdin);
        console_write_error("\n");
    }
    lines_begun++;
    return byte;
}

static int next_byte(const char *wanted) {
    int byte = within_a_line ? getchar() : await_line(wanted);
    within_a_line = byte != '\n' && byte != EOF;
    return byte;
}

bool standard_input_word(void *unused, const char *wanted, Text *word, size_t *line) {
    (void)unused;
    bool all_digits = true;
    for (int byte; (byte = next_byte(wanted)) != EOF && !console_is_interrupted();) {
        if (isspace(byte) || byte == ',') {
            if (word->length > 0)
                break;
            continue;
        }
        *line = lines_begun;
        all_digits &= word->length < strlen("−") || isdigit(byte);
        text_append(word, byte == '\0' ? "\\0" : (char[]){(char)byte, '\0'});
        if (strcmp(text_string(word), BYTE_ORDER_MARK) == 0)
            text_truncate(word, 0);
        word->failed |= word->length > MAX_SOURCE_BYTES;
        if (word->failed || (!all_digits && word->length > LONGEST_QUOTED))
            break;
    }
    return word->length > 0 && !console_is_interrupted();
}

void standard_input_end_line(void) {
    while (within_a_line)
        next_byte(NULL);
    lines_begun = 0;
}

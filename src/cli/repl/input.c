#include "cli/repl/input.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/console.h"
#include "cli/repl/definitions.h"
#include "cli/standard_input.h"
#include "source/source.h"

enum { REMEMBERED_LINES = 1000, LONGEST_PROMPT = 16 };

struct Input {
    EditLine *editor; // NULL unless standard input is a terminal
    FILE *screen;
    History *history;
    Text history_path; // empty if none is kept
    char prompt[LONGEST_PROMPT];
    WordLister *list_word;
    const void *context;
};

static Input *input_of(EditLine *editor) {
    void *input = NULL;
    el_get(editor, EL_CLIENTDATA, &input);
    return input;
}

// ---- History ------------------------------------------------------------------------------------

static void find_history(Text *path) {
    const char *chosen = getenv("KLEENE_HISTORY");
    const char *states = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (chosen)
        text_append(path, chosen);
    else if (states && *states)
        text_format(path, "%s/kleene/history", states);
    else if (home && *home)
        text_format(path, "%s/.local/state/kleene/history", home);
    if (path->failed)
        text_free(path);
}

static void make_directories_above(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

static History *load_history(const Input *input) {
    History *lines = history_init();
    HistEvent event;
    if (lines) {
        history(lines, &event, H_SETSIZE, REMEMBERED_LINES);
        history(lines, &event, H_SETUNIQUE, 1);
        history(lines, &event, H_LOAD, text_string(&input->history_path));
    }
    return lines;
}

// The file is read afresh, so that two REPLs at once keep each other's lines. The history is a
// convenience: a file that cannot be written is not worth a message at every line.
static void remember(Input *input, const char *line) {
    HistEvent event;
    history(input->history, &event, H_ENTER, line);
    History *saved = input->history_path.length > 0 ? load_history(input) : NULL;
    if (!saved)
        return;
    history(saved, &event, H_ENTER, line);
    make_directories_above(input->history_path.bytes);
    history(saved, &event, H_SAVE, text_string(&input->history_path));
    history_end(saved);
}

// ---- Tab ----------------------------------------------------------------------------------------

// Adds what all the words that begin with the `length` bytes at `typed` have in common.
static unsigned char complete_word(Input *input, bool is_directive, const char *typed,
                                   size_t length) {
    const char *first = NULL;
    const char *word = NULL;
    size_t shared = 0;
    size_t matches = 0;
    for (size_t i = 0; (word = input->list_word(input->context, is_directive, i)); i++) {
        if (strncmp(word, typed, length) != 0)
            continue;
        if (matches++ == 0) {
            first = word;
            shared = strlen(word);
        }
        while (strncmp(first, word, shared) != 0 || continues_character(first[shared]))
            shared--;
    }
    Text rest = {0};
    if (shared > length)
        text_append_bytes(&rest, first + length, shared - length);
    text_append(&rest, matches == 1 && is_directive ? " " : "");
    bool inserted = el_insertstr(input->editor, text_string(&rest)) == 0;
    text_free(&rest);
    return inserted ? CC_REFRESH : CC_REFRESH_BEEP;
}

static unsigned char on_tab(EditLine *editor, int key) {
    const LineInfo *line = el_line(editor);
    const char *word = line->cursor;
    while (word > line->buffer && is_in_a_name(word[-1]))
        word--;
    bool in_a_directive = line->cursor > line->buffer && line->buffer[0] == ':';
    if (in_a_directive && word > line->buffer + 1)
        return _el_fn_complete(editor, key);
    // Pasted text is indented with tabs.
    if (!in_a_directive && word == line->cursor)
        return el_insertstr(editor, "  ") == 0 ? CC_REFRESH : CC_ERROR;
    return complete_word(input_of(editor), in_a_directive, word, (size_t)(line->cursor - word));
}

// ---- Reading ------------------------------------------------------------------------------------

static char *current_prompt(EditLine *editor) {
    return input_of(editor)->prompt;
}

static bool open_editor(Input *input) {
    // Programs are UTF-8 whatever the locale says, and libedit drops what the locale cannot read.
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        (void)setlocale(LC_CTYPE, "");
    find_history(&input->history_path);
    input->history = load_history(input);
    input->screen = isatty(STDOUT_FILENO) ? stdout : stderr;
    EditLine *editor = input->editor = el_init("kleene", stdin, input->screen, stderr);
    if (!editor || !input->history)
        return false;
    el_set(editor, EL_CLIENTDATA, input);
    el_set(editor, EL_PROMPT, current_prompt);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_HIST, history, input->history);
    el_set(editor, EL_ADDFN, "complete", "Complete a directive, file or variable", on_tab);
    el_set(editor, EL_BIND, "^I", "complete", NULL);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(editor, EL_BIND, "\033[1~", "ed-move-to-beg", NULL);
    el_set(editor, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    el_set(editor, EL_BIND, "\033[4~", "ed-move-to-end", NULL);
    el_set(editor, EL_BIND, "\033[1;5C", "em-next-word", NULL);
    el_set(editor, EL_BIND, "\033[1;5D", "ed-prev-word", NULL);
    el_source(editor, NULL);
    return true;
}

Input *input_open(WordLister *list_word, const void *context) {
    Input *input = malloc(sizeof *input);
    if (!input)
        return NULL;
    *input = (Input){.list_word = list_word, .context = context};
    if (!isatty(STDIN_FILENO) || open_editor(input))
        return input;
    input_close(input);
    return NULL;
}

void input_close(Input *input) {
    if (input->editor)
        el_end(input->editor);
    if (input->history)
        history_end(input->history);
    text_free(&input->history_path);
    free(input);
}

bool input_is_interactive(const Input *input) {
    return input->editor != NULL;
}

static LineResult fail_with(int error) {
    errno = error;
    return LINE_FAILED;
}

static LineResult read_edited(Input *input, const char *prompt, Text *line) {
    (void)snprintf(input->prompt, sizeof input->prompt, "%s", prompt);
    int count = 0;
    const char *typed = el_gets(input->editor, &count);
    if (!typed) {
        bool cancelled = count < 0 && errno == EINTR;
        (void)fputs(cancelled ? "^C\n" : "\n", input->screen);
        return cancelled ? LINE_CANCELLED : LINE_END;
    }
    text_append_bytes(line, typed, strcspn(typed, "\r\n"));
    if (line->length > 0)
        remember(input, text_string(line));
    return LINE_READ;
}

static LineResult read_plain(Text *line) {
    int byte = 0;
    while ((byte = getchar()) != EOF && byte != '\n') {
        if (byte == '\0' || line->length >= MAX_SOURCE_BYTES)
            return fail_with(byte == '\0' ? EILSEQ : EFBIG);
        if (line->failed)
            return fail_with(ENOMEM);
        text_append_bytes(line, &(char){(char)byte}, 1);
    }
    if (ferror(stdin))
        return LINE_FAILED;
    if (byte == EOF && line->length == 0)
        return LINE_END;
    if (line->length > 0 && line->bytes[line->length - 1] == '\r')
        text_truncate(line, line->length - 1);
    return LINE_READ;
}

LineResult input_read(Input *input, const char *prompt, Text *line) {
    text_truncate(line, 0);
    console_await_input();
    standard_input_end_line();
    LineResult result = input->editor ? read_edited(input, prompt, line) : read_plain(line);
    return line->failed ? fail_with(ENOMEM) : result;
}

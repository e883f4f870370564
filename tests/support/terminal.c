#include "support/terminal.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "support/check.h"
#include "support/command.h"

static void take_over(const char *path) {
    int screen = setsid() < 0 ? -1 : open(path, O_RDWR);
    if (screen < 0 || ioctl(screen, TIOCSCTTY, 0) != 0 ||
        ioctl(screen, TIOCSWINSZ, &(struct winsize){.ws_row = 24, .ws_col = 120}) != 0)
        _exit(127);
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        dup2(screen, descriptor);
    setenv("TERM", "xterm", 1);
    setenv("EDITRC", "/dev/null", 1);
    setenv("KLEENE_HISTORY", "", 0);
}

// libedit never frees the name and the description of a function that is added to it.
static void excuse_libedit(void) {
    Text options = {0};
    text_format(&options, "print_suppressions=0:suppressions=%s",
                scratch_file(".leaks", "leak:wcsdup\n"));
    setenv("LSAN_OPTIONS", text_string(&options), 1);
    text_free(&options);
}

Terminal terminal_start(const char *const *arguments) {
    excuse_libedit();
    Terminal terminal = {.keyboard = posix_openpt(O_RDWR | O_NOCTTY)};
    if (terminal.keyboard < 0) // as in a chroot without /dev/pts
        skip();
    assert_true(grantpt(terminal.keyboard) == 0 && unlockpt(terminal.keyboard) == 0);
    const char *path = ptsname(terminal.keyboard);
    assert_non_null(path);
    terminal.child = fork();
    assert_true(terminal.child >= 0);
    if (terminal.child == 0) {
        take_over(path);
        close(terminal.keyboard);
        become_kleene(arguments);
    }
    return terminal;
}

void terminal_type(Terminal *terminal, const char *keys) {
    assert_int_equal(write(terminal->keyboard, keys, strlen(keys)), strlen(keys));
}

// Linux may report a terminal closed while its last output is still on the way. A mark sent after
// that output arrives after it.
static bool read_stragglers(Terminal *terminal) {
    const char mark = '\034';
    const char *path = ptsname(terminal->keyboard);
    assert_non_null(path);
    int screen = open(path, O_WRONLY | O_NOCTTY);
    assert_int_equal(write(screen, &mark, 1), 1);
    size_t length_before = terminal->shown.length;
    for (char byte = 0; read(terminal->keyboard, &byte, 1) == 1 && byte != mark;)
        text_append_bytes(&terminal->shown, &byte, 1);
    close(screen);
    return terminal->shown.length > length_before;
}

// False once the program has ended, as its alarm ensures that it will.
static bool read_more(Terminal *terminal) {
    char block[4096];
    ssize_t count = read(terminal->keyboard, block, sizeof block);
    if (count > 0)
        text_append_bytes(&terminal->shown, block, (size_t)count);
    return count > 0 || read_stragglers(terminal);
}

void terminal_expect(Terminal *terminal, const char *text) {
    const char *found = NULL;
    do
        found = strstr(text_string(&terminal->shown) + terminal->seen, text);
    while (!found && read_more(terminal));
    assert_contains(text_string(&terminal->shown) + terminal->seen, text);
    terminal->seen = (size_t)(found - text_string(&terminal->shown)) + strlen(text);
}

void terminal_await_editor(const Terminal *terminal) {
    enum { PAUSE_NANOSECONDS = 1000000, MOST_PAUSES = 300000 };
    struct termios mode = {0};
    for (int i = 0; tcgetattr(terminal->keyboard, &mode) == 0 && mode.c_lflag & ICANON; i++) {
        assert_true(i < MOST_PAUSES);
        nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    }
}

int terminal_finish(Terminal *terminal) {
    while (read_more(terminal)) {
    }
    int status = await_kleene(terminal->child);
    assert_no_sanitizer_report(text_string(&terminal->shown));
    close(terminal->keyboard);
    text_free(&terminal->shown);
    return status;
}

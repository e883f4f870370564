#include "cli/console.h"

#include <errno.h>
#include <gmp.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "cli/command.h"

enum { DEFAULT_WIDTH = 100, LEAST_WIDTH = 20 };
#define SECONDS_BEFORE_PROGRESS 0.5
#define ERASE_LINE "\033[K"

static atomic_bool interrupted;
static atomic_bool from_keyboard;
static atomic_long interrupted_at; // in milliseconds

static double work_began;
static bool progress_shown;
static bool within_a_line; // of standard output
static int write_error;
static bool given_up;
static Format last_words; // of the outcome that is printed if GMP runs out of memory

// ---- Style --------------------------------------------------------------------------------------

static bool is_capable_terminal(int descriptor) {
    const char *kind = getenv("TERM");
    return isatty(descriptor) && !(kind && strcmp(kind, "dumb") == 0);
}

static size_t width_of(int descriptor) {
    const char *columns = getenv("COLUMNS");
    long width = columns ? strtol(columns, NULL, 10) : 0;
    struct winsize window = {0};
    if (width <= 0 && ioctl(descriptor, TIOCGWINSZ, &window) == 0)
        width = window.ws_col;
    return width <= 0 ? DEFAULT_WIDTH : width < LEAST_WIDTH ? LEAST_WIDTH : (size_t)width;
}

static Style style_of(const Options *options, int descriptor, Format format) {
    const char *no_color = getenv("NO_COLOR");
    bool color = options->color == COLOR_AUTO
                     ? is_capable_terminal(descriptor) && !(no_color && *no_color)
                     : options->color == COLOR_ALWAYS;
    return (Style){.format = format,
                   .ascii = option_given(options, OPTION_ASCII),
                   .color = color && format == FORMAT_TEXT,
                   .width = (size_t)option_count(options, OPTION_WIDTH, width_of(descriptor)),
                   .fragment = option_given(options, OPTION_FRAGMENT)};
}

Style console_output_style(const Options *options) {
    return style_of(options, STDOUT_FILENO,
                    option_given(options, OPTION_JSON) ? FORMAT_JSON : options->format);
}

Style console_error_style(const Options *options) {
    return style_of(options, STDERR_FILENO, FORMAT_TEXT);
}

// ---- Output -------------------------------------------------------------------------------------

static void flush_output(void) {
    if (fflush(stdout) != 0 && !write_error)
        write_error = errno;
}

static void hide_progress(void) {
    if (progress_shown)
        (void)fputs(ERASE_LINE, stderr);
    progress_shown = false;
}

void console_open(void) {
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

bool console_write(const char *bytes, size_t length) {
    if (given_up)
        return false;
    if (fwrite(bytes, 1, length, stdout) != length && !write_error)
        write_error = errno;
    if (length > 0)
        within_a_line = bytes[length - 1] != '\n';
    return !ferror(stdout);
}

void console_write_error(const char *text) {
    flush_output(); // keeps the two in order where they go to one place
    hide_progress();
    (void)fputs(text, stderr);
}

void console_fail(const char *message) {
    if (!given_up)
        console_write_error(message);
    given_up = true;
}

bool console_has_failed(void) {
    return given_up || ferror(stdout);
}

static bool output_is_a_pipe(void) {
    struct stat status;
    return fstat(STDOUT_FILENO, &status) == 0 &&
           (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

bool console_close(void) {
    flush_output();
    if (!ferror(stdout))
        return !given_up;
    // A reader that has had enough, such as `head`, wants no message.
    if (write_error ? write_error != EPIPE : !output_is_a_pipe())
        (void)fprintf(stderr, "kleene: cannot write the output%s%s\n", write_error ? ": " : "",
                      write_error ? strerror(write_error) : "");
    return false;
}

// ---- Ctrl-C -------------------------------------------------------------------------------------

static void die_of_interrupt(void) {
    (void)signal(SIGINT, SIG_DFL);
    (void)raise(SIGINT);
}

static void on_interrupt(int number, siginfo_t *origin, void *context) {
    (void)number, (void)context;
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    long now = (long)time.tv_sec * 1000 + time.tv_nsec / 1000000;
    // One keystroke can arrive twice, once through the process group.
    if (!atomic_exchange(&interrupted, true)) {
        interrupted_at = now;
        from_keyboard = origin->si_code != SI_USER;
    } else if (now - interrupted_at > 1000) {
        die_of_interrupt();
    }
}

const atomic_bool *console_begin_work(void) {
    struct sigaction action = {.sa_sigaction = on_interrupt, .sa_flags = SA_RESTART | SA_SIGINFO};
    interrupted = false;
    sigaction(SIGINT, &action, NULL);
    work_began = clock_seconds();
    return &interrupted;
}

void console_end_work(void) {
    hide_progress();
    flush_output();
}

static void wake_up(int number) {
    (void)number;
}

void console_await_input(void) {
    console_end_work();
    sigaction(SIGINT, &(struct sigaction){.sa_handler = wake_up}, NULL);
    interrupted = false;
}

void console_pass_on_interrupt(void) {
    if (interrupted && from_keyboard)
        die_of_interrupt();
}

// ---- Memory for GMP -----------------------------------------------------------------------------

// On any thread. The lock is never released, so no other thread's output can follow.
static void *or_give_up(void *memory) {
    if (memory)
        return memory;
    flockfile(stdout);
    console_write_error(OUT_OF_MEMORY);
    if (last_words == FORMAT_JSON)
        (void)printf("%s{\"outcome\":\"unknown\",\"limit\":\"memory\"}\n",
                     within_a_line ? "\n" : "");
    flush_output();
    _exit(STATUS_UNKNOWN);
}

static void *allocate_for_gmp(size_t size) {
    return or_give_up(malloc(size));
}

static void *reallocate_for_gmp(void *memory, size_t old_size, size_t size) {
    (void)old_size;
    return or_give_up(realloc(memory, size));
}

void console_guard_gmp(Format format) {
    last_words = format;
    mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, NULL);
}

// ---- Progress -----------------------------------------------------------------------------------

static void show_progress(const char *line) {
    flush_output();
    bool shares_the_screen = isatty(STDOUT_FILENO);
    if (clock_seconds() - work_began < SECONDS_BEFORE_PROGRESS ||
        !is_capable_terminal(STDERR_FILENO) || (shares_the_screen && within_a_line))
        return;
    (void)fprintf(stderr, "%.*s" ERASE_LINE "\r", (int)width_of(STDERR_FILENO) - 1, line);
    progress_shown = true;
    // This waits in the buffer, and wipes the line just before the next result takes its place.
    if (shares_the_screen)
        (void)fputs(ERASE_LINE, stdout);
}

void console_show_iterations(void *unused, uint64_t iterations, double seconds) {
    (void)unused;
    char line[DEFAULT_WIDTH];
    (void)snprintf(line, sizeof line, "%" PRIu64 " iterations, %.1f s (Ctrl-C stops)", iterations,
                   seconds);
    show_progress(line);
}

void console_show_states(uint64_t done, uint64_t size) {
    char line[DEFAULT_WIDTH];
    (void)snprintf(line, sizeof line, "%" PRIu64 " of %" PRIu64 " states, %d%% (Ctrl-C stops)",
                   done, size, (int)(100 * done / size));
    show_progress(line);
}

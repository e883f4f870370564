#define _GNU_SOURCE // NOLINT: for sched_getaffinity
#include "cli/console.h"

#include <errno.h>
#include <gmp.h>
#include <inttypes.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "cli/standard_input.h"
#include "query/sweep.h"
#include "render/terminal.h"

enum { LEAST_WIDTH = 20 };
#define OUT_OF_MEMORY "kleene: memory ran out\n"
#define SECONDS_BEFORE_PROGRESS 0.5
#define ERASE_LINE "\033[K"

static atomic_bool interrupted;
static atomic_bool from_keyboard;
static atomic_long interrupted_at; // in milliseconds

static double work_began;
static bool progress_shown;
static bool within_a_line; // of standard output
static int write_error;
static bool in_json; // the outcome that is printed if GMP runs out of memory

const Command *const shell_commands[] = {
#define COMMAND(name) &name##_command,
#include "query/commands.def"
#undef COMMAND
    &repl_command,
    NULL,
};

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
    return width <= 0 ? USUAL_WIDTH : width < LEAST_WIDTH ? LEAST_WIDTH : (size_t)width;
}

static bool has_color(int descriptor) {
    const char *no_color = getenv("NO_COLOR");
    return is_capable_terminal(descriptor) && !(no_color && *no_color);
}

Style console_error_style(const Options *options) {
    return options_style(options, FORMAT_TEXT, has_color(STDERR_FILENO), width_of(STDERR_FILENO));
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

static bool write_output(void *unused, const char *bytes, size_t length) {
    (void)unused;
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

// All but the message, which belongs at the end of the first line.
static void write_frame(Text *out, const Source *source, Severity severity, Span span,
                        Style style) {
    if (source) {
        diagnostic_write(out, source, severity, span, "", style.color);
        return;
    }
    text_append(out, "kleene: ");
    terminal_write_inked(out, severity == SEVERITY_WARNING ? "warning: " : "", INK_UNKNOWN, &style);
    text_append(out, "\n");
}

static void tell(const Request *request, const Source *source, Severity severity, Span span,
                 const char *message) {
    Style style = console_error_style(&request->options);
    style.wraps = request->front.wraps;
    Text frame = {0};
    write_frame(&frame, source, severity, span, (Style){0});
    size_t column = display_width(text_string(&frame), strcspn(text_string(&frame), "\n"));
    text_truncate(&frame, 0);
    write_frame(&frame, source, severity, span, style);
    size_t head = strcspn(text_string(&frame), "\n");

    // A message may hold users' text, and our notation.
    Formula formula = {0};
    formula_add(&formula, ROLE_PROSE, message);
    Text out = {.failed = frame.failed};
    text_append_bytes(&out, text_string(&frame), head);
    terminal_write_message(&out, &formula, INK_PLAIN, column, &style);
    text_append(&out, text_string(&frame) + head);
    console_write_error(out.failed ? OUT_OF_MEMORY : text_string(&out));
    formula_free(&formula);
    text_free(&frame);
    text_free(&out);
}

bool console_has_failed(void) {
    return ferror(stdout);
}

static bool output_is_a_pipe(void) {
    struct stat status;
    return fstat(STDOUT_FILENO, &status) == 0 &&
           (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

bool console_close(void) {
    flush_output();
    if (!ferror(stdout))
        return true;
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

static const atomic_bool *begin_work(const Request *request) {
    struct sigaction action = {.sa_sigaction = on_interrupt, .sa_flags = SA_RESTART | SA_SIGINFO};
    interrupted = false;
    sigaction(SIGINT, &action, NULL);
    work_began = clock_seconds();
    in_json = wants_json(request);
    return &interrupted;
}

void console_end_work(void) {
    hide_progress();
    flush_output();
}

bool console_is_interrupted(void) {
    return interrupted;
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
    if (in_json)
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

void console_open(bool json) {
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    in_json = json;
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

static void show_iterations(void *unused, uint64_t iterations, double seconds) {
    (void)unused;
    char line[USUAL_WIDTH];
    (void)snprintf(line, sizeof line, "%" PRIu64 " iterations, %.1f s (Ctrl-C stops)", iterations,
                   seconds);
    show_progress(line);
}

static void show_share(void *unused, uint64_t done, uint64_t size, const char *things) {
    (void)unused;
    char line[USUAL_WIDTH];
    (void)snprintf(line, sizeof line, "%" PRIu64 " of %" PRIu64 " %s, %d%% (Ctrl-C stops)", done,
                   size, things, (int)(100 * done / size));
    show_progress(line);
}

// ---- Cores and files ----------------------------------------------------------------------------

static uint64_t count_cores(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint64_t)CPU_COUNT(&allowed);
#endif
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (uint64_t)cores : 1;
}

// GMP aborts when it cannot allocate. So under a cap on memory, each thread needs room for the most
// that an evaluation may hold, and for scratch space and output besides.
static unsigned usual_jobs(const Limits *limits) {
    uint64_t cores = count_cores();
    struct rlimit cap = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &cap);
    uint64_t room = cap.rlim_cur / (3 * budget_total_bytes(limits));
    room = room < MAX_JOBS ? room : MAX_JOBS;
    return (unsigned)(room == 0 ? 1 : room < cores ? room : cores);
}

static Source *read_file(void *unused, const char *path, Text *problem) {
    (void)unused;
    return source_from_file(path, problem);
}

static bool has_file(void *unused, const char *path) {
    (void)unused;
    return access(path, F_OK) == 0;
}

FrontEnd console_front_end(void) {
    return (FrontEnd){.commands = shell_commands,
                      .color = has_color(STDOUT_FILENO),
                      .width = width_of(STDOUT_FILENO),
                      .write = write_output,
                      .tell = tell,
                      .read = read_file,
                      .has_file = has_file,
                      .begin = begin_work,
                      .show_iterations = show_iterations,
                      .show_share = show_share,
                      .read_word = standard_input_word,
                      .usual_jobs = usual_jobs};
}

#include "support/command.h"

#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "support/arena.h"
#include "support/check.h"

enum { MOST_ARGUMENTS = 64, MOST_SECONDS = 300 };

static Arena texts;
static char directory[] = "/tmp/kleene-test-XXXXXX";
static bool have_directory;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void clean_up(void) {
    nftw(directory, remove_entry, 1, FTW_DEPTH | FTW_PHYS);
    arena_free(&texts);
}

static const char *scratch_path(const char *name) {
    if (!have_directory) {
        assert_non_null(mkdtemp(directory));
        assert_int_equal(atexit(clean_up), 0);
        have_directory = true;
    }
    size_t size = sizeof directory + strlen(name) + 1;
    char *path = arena_allocate(&texts, size);
    assert_non_null(path);
    assert_true(snprintf(path, size, "%s/%s", directory, name) > 0);
    return path;
}

static const char *write_file(const char *name, const char *bytes, size_t length) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *scratch_file(const char *name, const char *contents) {
    return write_file(name, contents, strlen(contents));
}

const char *file_contents(const char *path) {
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    size_t length = (size_t)ftell(file);
    rewind(file);
    char *text = arena_allocate(&texts, length + 1);
    assert_non_null(text);
    assert_int_equal(fread(text, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
    return text;
}

static void redirect(int descriptor, const char *path, int flags) {
    if (dup2(open(path, flags | O_CLOEXEC), descriptor) < 0)
        _exit(127);
}

static void arrange(Setting setting, const char *const paths[3]) {
    redirect(STDIN_FILENO, paths[0], O_RDONLY);
    redirect(STDOUT_FILENO, setting.output_path ? setting.output_path : paths[1], O_WRONLY);
    redirect(STDERR_FILENO, paths[2], O_WRONLY);
    int ends[2];
    if (setting.closed_pipe &&
        (pipe(ends) != 0 || close(ends[0]) != 0 || dup2(ends[1], STDOUT_FILENO) < 0))
        _exit(127);
#ifndef SANITIZED
    struct rlimit cap = {setting.memory_cap, setting.memory_cap};
    if (setting.memory_cap > 0 && setrlimit(RLIMIT_AS, &cap) != 0)
        _exit(127);
#endif
}

void become_kleene(const char *const *arguments) {
    const char *program = getenv("KLEENE");
    const char *words[MOST_ARGUMENTS + 2] = {program ? program : "build/kleene"};
    for (size_t i = 0; arguments[i]; i++) {
        if (i == MOST_ARGUMENTS)
            _exit(127);
        words[i + 1] = arguments[i];
    }
    unsetenv("COLUMNS");
    if (!getenv("KEEP_NO_COLOR"))
        unsetenv("NO_COLOR");
    alarm(MOST_SECONDS);
    execv(words[0], (char *const *)words);
    _exit(127);
}

int await_kleene(pid_t child) {
    int ending = 0;
    assert_int_equal(waitpid(child, &ending, 0), child);
    if (WIFEXITED(ending) && WEXITSTATUS(ending) == 127)
        fail_msg("cannot run %s", "$KLEENE");
    return WIFEXITED(ending) ? WEXITSTATUS(ending) : -WTERMSIG(ending);
}

void assert_no_sanitizer_report(const char *output) {
    if (strstr(output, "Sanitizer") || strstr(output, "runtime error:"))
        fail_msg("%s", output);
}

// Waits for processor time, not for the clock, so that a busy machine makes no difference.
static void interrupt_once_at_work(pid_t child) {
    enum { AT_WORK_NANOSECONDS = 300000000, PAUSE_NANOSECONDS = 5000000 };
    clockid_t clock = 0;
    assert_int_equal(clock_getcpuclockid(child, &clock), 0);
    struct timespec used = {0};
    siginfo_t ended = {0};
    while (used.tv_sec == 0 && used.tv_nsec < AT_WORK_NANOSECONDS && ended.si_pid == 0) {
        nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
        clock_gettime(clock, &used);
        waitid(P_PID, (id_t)child, &ended, WEXITED | WNOHANG | WNOWAIT);
    }
    assert_int_equal(kill(child, SIGINT), 0);
}

Ran run_kleene(Setting setting, const char *const *arguments) {
    const char *input = setting.input ? setting.input : "";
    const char *const paths[] = {
        write_file(".in", input, setting.input_length ? setting.input_length : strlen(input)),
        scratch_file(".out", ""), scratch_file(".err", "")};

    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        arrange(setting, paths);
        become_kleene(arguments);
    }
    if (setting.interrupt)
        interrupt_once_at_work(child);
    Ran ran = {.status = await_kleene(child)};
    ran.out = file_contents(paths[1]);
    ran.err = file_contents(paths[2]);
    assert_no_sanitizer_report(ran.err);
    return ran;
}

void assert_status_at(Ran ran, int status, const char *file, int line) {
    if (ran.status == status)
        return;
    print_error("exit status %d, not %d\nout: %.400s\nerr: %.400s\n", ran.status, status, ran.out,
                ran.err);
    _fail(file, line);
}

void assert_answer_at(Ran ran, int status, const char *part, const char *file, int line) {
    assert_status_at(ran, status, file, line);
    if (strstr(ran.out, part))
        return;
    print_error("expected \"%s\" in:\n%.4000s\n", part, ran.out);
    _fail(file, line);
}

void assert_refused_at(Ran ran, int status, const char *cause, const char *file, int line) {
    assert_status_at(ran, status, file, line);
    _assert_string_equal(ran.out, "", file, line);
    assert_contains(ran.err, cause);
}

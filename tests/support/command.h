// Runs the built program, $KLEENE, as a user would. A failure to run it fails the test.
#ifndef KLEENE_TESTS_COMMAND_H
#define KLEENE_TESTS_COMMAND_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED
#endif
#endif

// The texts stay valid until the test program ends, and need no freeing.
typedef struct Ran {
    int status; // the exit status, or minus the signal that killed it
    const char *out;
    const char *err;
} Ran;

// Every member is optional.
typedef struct Setting {
    const char *input;       // on standard input
    size_t input_length;     // if it holds a NUL
    const char *output_path; // takes standard output, which is then not captured
    bool closed_pipe;        // standard output is a pipe that nobody reads
    bool interrupt;          // send SIGINT once the program is at work
    size_t memory_cap;       // bytes of address space; ignored under a sanitizer
} Setting;

// `arguments` ends in NULL.
Ran run_kleene(Setting setting, const char *const *arguments);

// KLEENE("run", "-e", "x := 1").out
#define KLEENE_WITH(setting, ...) run_kleene(setting, (const char *const[]){__VA_ARGS__, NULL})
#define KLEENE(...) KLEENE_WITH((Setting){0}, __VA_ARGS__)
#define KLEENE_READING(text, ...) KLEENE_WITH((Setting){.input = (text)}, __VA_ARGS__)

// Writes a file of this name in a directory that is removed when the test program ends, and
// returns its path.
const char *scratch_file(const char *name, const char *contents);

const char *file_contents(const char *path);

// Fails the test, showing both outputs, unless the status is `status`.
#define assert_status(ran, status) assert_status_at(ran, status, __FILE__, __LINE__)
void assert_status_at(Ran ran, int status, const char *file, int line);

// Fails the test unless it has this status, and its answer has `part` in it.
#define assert_answer(ran, status, part) assert_answer_at(ran, status, part, __FILE__, __LINE__)
void assert_answer_at(Ran ran, int status, const char *part, const char *file, int line);

// Fails the test unless it has this status, prints no result, and names the cause on standard
// error.
#define assert_refused_with(ran, status, cause)                                                    \
    assert_refused_at(ran, status, cause, __FILE__, __LINE__)
#define assert_refused(ran, cause) assert_refused_with(ran, 2, cause)
void assert_refused_at(Ran ran, int status, const char *cause, const char *file, int line);

// For other ways of running it. The first is for a child process, which keeps NO_COLOR only if
// KEEP_NO_COLOR is set. The second returns a status as in Ran.
_Noreturn void become_kleene(const char *const *arguments);
int await_kleene(pid_t child);
// A sanitizer's exit status could pass for a negative verdict.
void assert_no_sanitizer_report(const char *output);

#endif

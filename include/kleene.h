// libkleene: the denotations of programs in IMP, LIS, arith, sets and tsets.
//
//   bytes ─ kleene_parse → program ─ kleene_evaluator_new → evaluator ─ kleene_evaluate → outcome
//   words ─ kleene_question_new → question ─ kleene_ask → any command's answer
//
// These hold for every call.
//
// Results. A call that can fail returns a kleene_status. Unless that is KLEENE_OK, every handle
// stays usable, and the one that it would have made is set to NULL. A pointer must not be NULL
// unless its contract says so; if it is, the call returns KLEENE_INVALID, or else 0 or NULL.
//
// Ownership. A handle that you get through a pointer to a pointer is yours, to release with its
// `_free` call, which accepts NULL. A const pointer that a call returns belongs to the handle that
// it came from, and lasts until that is changed or freed. Strings are UTF-8 and end in NUL; those
// that you pass are copied.
//
// Threads. There is no global state. Any number of threads may use a handle at once in calls that
// take it as const. Any other call needs the handle to itself, except those that interrupt.
// Deeply nested programs need the usual 8 MiB of stack.
//
// The library never prints and never exits, and reports a failed allocation of its own as
// KLEENE_NO_MEMORY. GMP aborts if it cannot allocate, so integers are bounded: see KLEENE_MAX_BITS.
//
// Later versions may add calls, enumerators, flags, languages and causes, and change none.
#ifndef KLEENE_H
#define KLEENE_H

#include <stddef.h>
#include <stdint.h>

// The version of this header. kleene_version gives that of the library.
#define KLEENE_VERSION_MAJOR 1
#define KLEENE_VERSION_MINOR 1
#define KLEENE_VERSION_PATCH 0
#define KLEENE_QUOTE_(text) #text
#define KLEENE_DOTTED_(a, b, c) KLEENE_QUOTE_(a) "." KLEENE_QUOTE_(b) "." KLEENE_QUOTE_(c)
#define KLEENE_VERSION                                                                             \
    KLEENE_DOTTED_(KLEENE_VERSION_MAJOR, KLEENE_VERSION_MINOR, KLEENE_VERSION_PATCH)

#if defined(__GNUC__)
#define KLEENE_API __attribute__((visibility("default")))
#else
#define KLEENE_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kleene_program kleene_program;
typedef struct kleene_state kleene_state;
typedef struct kleene_evaluator kleene_evaluator;
typedef struct kleene_outcome kleene_outcome;
typedef struct kleene_diagnostics kleene_diagnostics;
typedef struct kleene_question kleene_question;

typedef enum kleene_status {
    KLEENE_OK = 0,
    KLEENE_END = 1,         // the program has no further phrase to evaluate
    KLEENE_SYNTAX = 2,      // the source is no program; the diagnostics say why
    KLEENE_INVALID = 3,     // an argument breaks the call's contract
    KLEENE_UNSUPPORTED = 4, // this language has no such semantics or dialect
    KLEENE_NOT_FOUND = 5,   // there is no such language, loop or variable
    KLEENE_RANGE = 6,       // the value is no integer of 64 bits
    KLEENE_NO_MEMORY = 7
} kleene_status;

// A few words for people, such as "out of memory". Never NULL, and never to be freed.
KLEENE_API const char *kleene_status_text(kleene_status status);

// Of the library that is running, as "major.minor.patch".
KLEENE_API const char *kleene_version(void);

// 1 if the library was built with Z3, which questions about all states need. Otherwise 0.
KLEENE_API int kleene_has_z3(void);

// ---- Programs -----------------------------------------------------------------------------------

// The points on which courses differ, in IMP and LIS. With none, the language makes its own choice.
enum {
    KLEENE_UNSET_ZERO = 1 << 0,     // a variable that is not set reads 0
    KLEENE_UNSET_ERROR = 1 << 1,    // reading it is an error
    KLEENE_DIV_FLOOR = 1 << 2,      // `/` rounds down
    KLEENE_DIV_TRUNC = 1 << 3,      // `/` rounds towards zero
    KLEENE_SHORT_CIRCUIT = 1 << 4,  // `and` and `or` skip a right side that cannot matter
    KLEENE_NUMBERS_INT = 1 << 5,    // subtraction may go below 0
    KLEENE_NUMBERS_NAT = 1 << 6,    // it stops at 0, and states and input hold naturals
    KLEENE_TO_INCLUSIVE = 1 << 7,   // `for i := a to b` reaches b
    KLEENE_TO_EXCLUSIVE = 1 << 8,   // it stops before b
    KLEENE_BODIES_ONE = 1 << 9,     // a body with no brackets and no closer is one command
    KLEENE_BODIES_GREEDY = 1 << 10, // it runs as far as its indentation
    KLEENE_HAS_INPUT = 1 << 11 // as with --input, a bare `read` that is never assigned is input
};

// Reads `length` bytes as a program, in any encoding that the command line accepts.
//
// `language` is "imp", "lis", "arith", "sets" or "tsets"; with NULL, the extension of `name`
// decides, and otherwise it is IMP. `name` stands for the source in diagnostics; no file is opened.
// `dialect` is 0, or flags from above that do not contradict each other.
//
// `diagnostics` may be NULL. If it is not, it receives the warnings with KLEENE_OK, at least one
// error with KLEENE_SYNTAX, and NULL with any other status.
KLEENE_API kleene_status kleene_parse(const char *language, const char *name, const char *bytes,
                                      size_t length, unsigned dialect, kleene_program **program,
                                      kleene_diagnostics **diagnostics);

// The same, for starts like `example`, which may be NULL. In IMP, a variable whose type the text
// leaves open, as in `b := a`, then has the type of its value there. Otherwise it is an integer.
KLEENE_API kleene_status kleene_parse_for(const kleene_state *example, const char *language,
                                          const char *name, const char *bytes, size_t length,
                                          unsigned dialect, kleene_program **program,
                                          kleene_diagnostics **diagnostics);

// How many loops, recursive procedures and `let rec` it has. They count from 1, in source order.
KLEENE_API size_t kleene_program_loops(const kleene_program *program);

// How a phrase was read. Phrases count from 0, and KLEENE_END comes after the last. The facts are
// named texts, to be read as a state's variables are. A list has one blank between its items.
//   "phrase"     the phrase on one line, fully bracketed
//   "variables"  the list of the whole program's variables that a start state can set
//   "loops"      the list of the phrase's loops, each as number@line:column
//   "procedures", "inputs", "outputs", "arrays", "truths", "locals"   in IMP: lists, if not empty
//   "consts", "size", "depth"   in arith: a list, and two integers
KLEENE_API kleene_status kleene_inspect(const kleene_program *program, size_t phrase,
                                        kleene_state **facts);

// Its evaluators must be freed first. Outcomes and diagnostics may outlive it.
KLEENE_API void kleene_program_free(kleene_program *program);

// ---- States -------------------------------------------------------------------------------------

// A state with no variables. It belongs to no program or language.
KLEENE_API kleene_status kleene_state_new(kleene_state **state);

// Binds a variable, in place of any value that it had. `value` is a decimal integer of any size, or
// another value as its language writes it: "[3, 1, 2]", "{1, 2}", "true". One that does not suit
// the program makes the outcome a "type" error. Both strings are kept in Unicode's normal form C,
// as sources are. KLEENE_INVALID if either is empty or is no text.
KLEENE_API kleene_status kleene_state_set(kleene_state *state, const char *name, const char *value);
KLEENE_API kleene_status kleene_state_set_int(kleene_state *state, const char *name, int64_t value);

// The value of a variable whose name is in normal form C, or NULL if it is not bound.
KLEENE_API const char *kleene_state_get(const kleene_state *state, const char *name);

// The same as a number. KLEENE_NOT_FOUND and KLEENE_RANGE leave `*value` as it was.
KLEENE_API kleene_status kleene_state_get_int(const kleene_state *state, const char *name,
                                              int64_t *value);

// The names that are bound, from index 0 in the order of strcmp, and NULL after the last.
KLEENE_API const char *kleene_state_name(const kleene_state *state, size_t index);

KLEENE_API void kleene_state_free(kleene_state *state);

// ---- Evaluators ---------------------------------------------------------------------------------

typedef enum kleene_semantics {
    KLEENE_DENOTATIONAL = 0,
    KLEENE_BIG_STEP = 1,
    KLEENE_SMALL_STEP = 2 // IMP, LIS and arith
} kleene_semantics;

// The program's meaning under a semantics. Its closures are built here, once, for any number of
// evaluations. The program must outlive it.
KLEENE_API kleene_status kleene_evaluator_new(const kleene_program *program,
                                              kleene_semantics semantics,
                                              kleene_evaluator **evaluator);

// As a limit, none at all. As the n of Γⁿ(⊥), the limit of the chain: fix Γ.
#define KLEENE_UNBOUNDED UINT64_MAX

enum { KLEENE_ALONE = 1 << 0 }; // apply the loop to the start state, without the code around it

// The program's denotation with Γⁿ(⊥) in the place of one loop's fix Γ. Other loops keep their full
// meaning. Of a file of expressions, only the one that holds the loop is evaluated. `flags` is 0 or
// KLEENE_ALONE. The cost does not grow with n.
KLEENE_API kleene_status kleene_approximant_new(const kleene_program *program, size_t loop,
                                                uint64_t n, unsigned flags,
                                                kleene_evaluator **evaluator);

// Each limit is on the evaluation of one phrase.
typedef enum kleene_setting {
    KLEENE_FUEL = 0,         // loop bodies entered, or recursive calls; 10⁸ at first
    KLEENE_MILLISECONDS = 1, // 1 or more; 10,000 at first
    KLEENE_MAX_BITS = 2,     // of the largest integer, from 1 to 2³²; 2²⁶ at first
    KLEENE_MAX_DEPTH = 3,    // of recursion, 1 or more; 10⁶ at first
    // With 1, an IMP or LIS run that makes no headway or reaches a limit goes to Z3, which has as
    // much time again to prove it ⊥. It does nothing in a library built without Z3. 0 at first.
    KLEENE_PROVE_DIVERGENCE = 4,
    // The bytes of output that an outcome keeps, which stops no run; 2²⁴ at first.
    KLEENE_KEPT_OUTPUT = 5
} kleene_setting;

// Holds for the evaluations that follow. KLEENE_INVALID for a value out of range, or a setting that
// this version does not have.
KLEENE_API kleene_status kleene_evaluator_set(kleene_evaluator *evaluator, kleene_setting setting,
                                              uint64_t value);

// What `read` gets: decimal integers between commas or blanks. Each evaluation that follows reads
// them from the first. There are none at first; standard input is never read. KLEENE_INVALID if one
// is no integer.
KLEENE_API kleene_status kleene_evaluator_set_input(kleene_evaluator *evaluator,
                                                    const char *numbers);

// Takes the next part of some text, which need have no NUL after it. Returns 0 to go on, and
// anything else to stop the work.
typedef int kleene_writer(void *context, const char *bytes, size_t length);

// Hands each item to `print` as the program prints it, unescaped and with no line end added. If
// that stops the run, it is unknown with the cause "interrupt". `print` may be NULL, as at first.
KLEENE_API kleene_status kleene_evaluator_set_printer(kleene_evaluator *evaluator,
                                                      kleene_writer *print, void *context);

// Evaluates the program's first phrase from `start`, which may be NULL for no variables. An IMP or
// LIS program is one phrase; in the other languages, each expression of the file is one.
//
// A run-time error, ⊥ and a limit reached are all outcomes, and come with KLEENE_OK. KLEENE_END
// means that the file has no expression.
KLEENE_API kleene_status kleene_evaluate(kleene_evaluator *evaluator, const kleene_state *start,
                                         kleene_outcome **outcome);

// Evaluates the next phrase: from the same start, or in `sets` from the memory that the last one
// left. KLEENE_END after the last phrase, after an interrupt or KLEENE_NO_MEMORY, before any
// kleene_evaluate, and in `sets` after an outcome that is no value.
KLEENE_API kleene_status kleene_evaluate_next(kleene_evaluator *evaluator,
                                              kleene_outcome **outcome);

// Makes the evaluation under way, or else the next, stop soon as unknown with the cause
// "interrupt", unless it ends first. Safe from any thread and from a signal handler.
KLEENE_API void kleene_interrupt(kleene_evaluator *evaluator);

KLEENE_API void kleene_evaluator_free(kleene_evaluator *evaluator);

// ---- Outcomes -----------------------------------------------------------------------------------

// There will be no fifth kind.
typedef enum kleene_kind {
    KLEENE_UNKNOWN = 0, // a limit was reached, which says nothing about the program
    KLEENE_VALUE = 1,
    KLEENE_ERROR = 2,
    KLEENE_BOTTOM = 3 // ⊥, proved
} kleene_kind;

KLEENE_API kleene_kind kleene_outcome_kind(const kleene_outcome *outcome);

// NULL for a value. Otherwise one of these, never to be freed:
//   KLEENE_ERROR    "division-by-zero", "undefined-variable", "type", "empty-set", "stuck",
//                   "assertion", "assumption", "abort", "end-of-input", "index", "domain"
//   KLEENE_BOTTOM   "cycle", "explicit", "recurrent-set", "approximant"
//   KLEENE_UNKNOWN  "fuel", "time", "size", "depth", "interrupt"
KLEENE_API const char *kleene_outcome_cause(const kleene_outcome *outcome);

// An expression's value, or the normal form of a stuck term. Otherwise NULL.
KLEENE_API const char *kleene_outcome_value(const kleene_outcome *outcome);

// The final state of a value in IMP, LIS or `sets`, which may start another evaluation. Otherwise
// NULL.
KLEENE_API const kleene_state *kleene_outcome_state(const kleene_outcome *outcome);

// The fuel that was spent, or UINT64_MAX if it is more.
KLEENE_API uint64_t kleene_outcome_iterations(const kleene_outcome *outcome);

// How many items were printed, one for each `print`, whatever the kind.
KLEENE_API uint64_t kleene_outcome_printed(const kleene_outcome *outcome);

// The item at `index`, from 0. NULL after the last that was kept: see KLEENE_KEPT_OUTPUT.
KLEENE_API const char *kleene_outcome_output(const kleene_outcome *outcome, size_t index);

// 0 if the program prints nothing more. Otherwise how many of the last items it repeats for ever,
// or KLEENE_UNBOUNDED if it is not known what follows.
KLEENE_API uint64_t kleene_outcome_output_period(const kleene_outcome *outcome);

// How many numbers of the input were read.
KLEENE_API size_t kleene_outcome_read(const kleene_outcome *outcome);

// For a value or an error from kleene_approximant_new: the least n at which Γⁿ(⊥) gives it. The
// chain ends in ⊥ before that n and is constant from there on. Otherwise 0. UINT64_MAX stands for
// any n that is more.
KLEENE_API uint64_t kleene_outcome_least(const kleene_outcome *outcome);

// First the error of an error, or the note that explains a ⊥; then any warning about the run.
KLEENE_API const kleene_diagnostics *kleene_outcome_diagnostics(const kleene_outcome *outcome);

KLEENE_API void kleene_outcome_free(kleene_outcome *outcome);

// ---- Questions ----------------------------------------------------------------------------------

// What the command line would be asked. `words` are those after `kleene`, and end in NULL:
//   {"approx", "-e", "while x != 0 do x := x - 1", "x=0..3", "--format", "html", NULL}
// Every command but `repl` is there, with all its options. The answer is text unless `--json` or
// `--format` says otherwise. A grid is swept on the caller's thread unless `--jobs` asks for more.
KLEENE_API kleene_status kleene_question_new(const char *const *words, kleene_question **question);

// Gives the bytes of a file that the words may name, in place of any given under that name before.
// No file is ever opened.
KLEENE_API kleene_status kleene_question_add_file(kleene_question *question, const char *name,
                                                  const char *bytes, size_t length);

// Hears of long work about ten times a second: `done` of a grid's `total` states or, with a `total`
// of 0, the iterations of one run so far.
typedef void kleene_progress(void *context, uint64_t done, uint64_t total);

// Hands the answer to `write` as it is made: what the command prints on standard output, for 100
// columns and without colour. `progress` may be NULL. Both get `context`, on the caller's thread.
//
// A wrong call, a syntax error and a limit reached are all answers, and come with KLEENE_OK. Then
// `exit_status` receives the command's, which is 2 if `write` stopped it, and `diagnostics` its
// errors and warnings. Either may be NULL. After KLEENE_NO_MEMORY, what was written may be cut
// short. A run or a search that lacks memory may instead count as having reached a limit, and the
// answer then says less. Like the command line, this uses Z3 where that helps.
KLEENE_API kleene_status kleene_ask(kleene_question *question, kleene_writer *write,
                                    kleene_progress *progress, void *context, int *exit_status,
                                    kleene_diagnostics **diagnostics);

// As kleene_interrupt, for the kleene_ask that is under way, or else the next.
KLEENE_API void kleene_question_interrupt(kleene_question *question);

KLEENE_API void kleene_question_free(kleene_question *question);

// ---- Diagnostics --------------------------------------------------------------------------------

typedef enum kleene_severity {
    KLEENE_SEVERITY_NONE = 0, // there is no diagnostic at that index
    KLEENE_SEVERITY_ERROR = 1,
    KLEENE_SEVERITY_WARNING = 2,
    KLEENE_SEVERITY_NOTE = 3
} kleene_severity;

// Indices count from 0. Past the last, each of these returns 0 or NULL.
KLEENE_API kleene_severity kleene_diagnostic_severity(const kleene_diagnostics *diagnostics,
                                                      size_t index);

// Both count from 1, a column in characters. They are 0 if the diagnostic is about no one place.
KLEENE_API size_t kleene_diagnostic_line(const kleene_diagnostics *diagnostics, size_t index);
KLEENE_API size_t kleene_diagnostic_column(const kleene_diagnostics *diagnostics, size_t index);

// The position just after the last character that it is about, counted in the same way.
KLEENE_API size_t kleene_diagnostic_end_line(const kleene_diagnostics *diagnostics, size_t index);
KLEENE_API size_t kleene_diagnostic_end_column(const kleene_diagnostics *diagnostics, size_t index);

// The name of the source that it is about, or NULL if it is about no one place.
KLEENE_API const char *kleene_diagnostic_file(const kleene_diagnostics *diagnostics, size_t index);

// The cause alone. It may quote the source, unescaped, and its wording may change.
KLEENE_API const char *kleene_diagnostic_message(const kleene_diagnostics *diagnostics,
                                                 size_t index);

// All of them as the command line shows them, with source lines and carets, and safe to write to a
// terminal. Empty if there are none.
KLEENE_API const char *kleene_diagnostics_text(const kleene_diagnostics *diagnostics);

// For those from kleene_parse and kleene_ask. An outcome's are freed with it.
KLEENE_API void kleene_diagnostics_free(kleene_diagnostics *diagnostics);

#ifdef __cplusplus
}
#endif

#endif

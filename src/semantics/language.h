// What each language offers. Everything above the languages works through this alone.
#ifndef KLEENE_SEMANTICS_LANGUAGE_H
#define KLEENE_SEMANTICS_LANGUAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "numbers/budget.h"
#include "semantics/calculation.h"
#include "semantics/formula.h"
#include "semantics/observer.h"
#include "semantics/outcome.h"
#include "semantics/state.h"
#include "source/diagnostic.h"
#include "source/scanner.h"
#include "source/source.h"
#include "support/names.h"

typedef struct Language Language;

typedef enum Semantics {
    SEMANTICS_DENOTATIONAL,
    SEMANTICS_BIG_STEP,
    SEMANTICS_SMALL_STEP,
    SEMANTICS_COUNT,
} Semantics;

// The points on which courses differ. {0} is each language's own choice.
typedef struct Dialect {
    enum { UNSET_DEFAULT, UNSET_ZERO, UNSET_ERROR } unset;
    enum { DIVISION_DEFAULT, DIVISION_FLOOR, DIVISION_TRUNCATE } division;
    bool short_circuit;
    enum { NUMBERS_DEFAULT, NUMBERS_INTEGER, NUMBERS_NATURAL } numbers;
    enum { TO_DEFAULT, TO_INCLUSIVE, TO_EXCLUSIVE } to;
    enum { BODIES_DEFAULT, BODIES_ONE, BODIES_GREEDY } bodies;
    // Not points of dialect, but they too decide how a text is read.
    bool input_given;  // so a bare `read` may be input
    bool is_entry;     // of the REPL: its definitions are for later entries too
    bool is_law;       // a name may stand for any command, condition or expression
    bool is_assertion; // a lone expression is a condition that may have quantifiers, and no effects
    // Optional. A variable whose type the text leaves open takes that of its value here.
    const State *start;
} Dialect;

// A phrase whose meaning is a least fixed point: `while`, `repeat`, `let rec`, or a recursive
// procedure.
typedef struct Loop {
    const char *keyword;
    Span span;
    Span header; // the part that names it to a reader: `while 0 < x`, `until b`, `let rec f`
    size_t item;
    const char *parameter; // of a `let rec`, which alone is applied to that variable; or NULL
    // Of a procedure, which alone is called with the start values of these names. Its results are
    // then bound to their own names, and a function's is the outcome's value.
    const char *const *parameters;
    size_t parameter_count;
} Loop;

// The first member of each language's own program. It never changes once parsed, so threads may
// share it.
typedef struct Program {
    const Language *language;
    const Source *source; // borrowed
    Names variables;      // those that a start state can give a value to
    size_t item_count;    // phrases with an outcome each: one command, or a file's expressions
    Loop *loops;          // loop k is loops[k - 1], in source order
    size_t loop_count;
    const Slot *inputs; // that a header asks of the start state: a missing one draws a warning
    size_t input_count;
    bool reads;         // it has input
    bool prints;        // it has output
    const void **items; // of a list of expressions: the tree of each
    Arena arena;        // holds the trees
    Updates updates;    // in its working; whoever reads the program may set this
} Program;

#define FIXED_POINT UINT64_MAX

// Which function a program is taken for. With only `semantics` set, it is the program's meaning.
typedef struct Interpretation {
    Semantics semantics;
    bool last_state_only; // the outcomes of the items before the last need no state
    size_t value_limit;   // if not 0, an outcome's value may be cut as a formula with this limit
    // If not 0, the state of an item before the last need have only what a formula with this limit
    // shows, and what the next item reads.
    size_t state_limit;
    bool with_temporaries; // final states have the variables that derived forms make, too
    // The rest is for the denotational semantics, and counts only if `loop` is not 0.
    size_t loop;          // whose unfoldings the outcome counts
    bool alone;           // apply that loop to the start state, without the code around it
    uint64_t approximant; // n, to put Γⁿ(⊥) in the place of its fix Γ; or FIXED_POINT
    bool literal; // build Γⁿ(⊥) by applying Γ n times to ⊥, instead of counting unfoldings
} Interpretation;

// The first member of each language's own evaluator. It serves one thread, for any number of runs.
typedef struct Evaluator {
    const Program *program;
    Interpretation interpretation;
    const void **meanings; // by item, if evaluator_new built them; or NULL
    Arena arena;           // holds those
} Evaluator;

// Something that `inspect` says of a phrase, under its JSON key.
typedef struct Fact {
    const char *key;
    enum { FACT_COUNT, FACT_LIST } kind;
    Int count;                // borrowed
    const char *const *items; // of a list
    size_t item_count;
} Fact;

struct Language {
    const char *name;
    const char *const *extensions; // in lower case, with the dot; ends in NULL
    bool has_semantics[SEMANTICS_COUNT];
    bool takes_dialect; // `parse` heeds its Dialect
    bool has_commands;  // a program is one command, and not a list of expressions
    bool starts_empty;  // the empty state is the usual start: programs fill it themselves
    bool has_state;     // a value comes with a state, which the next item or REPL line starts from
    bool has_effects_in_expressions; // of parse_expression: evaluating one may change the state
    bool stops_at_error;             // the items after one that gives no value are not run

    // NULL after an error, or with `diagnostics->out_of_memory` set. An error that more input
    // could mend sets `*unfinished`, for the REPL.
    Program *(*parse)(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                      bool *unfinished);
    // Optional, for the REPL: reads a lone expression, whose outcome has a `value`.
    Program *(*parse_expression)(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                                 bool *unfinished);
    void (*free_program)(Program *program);

    // Optional. Whether a start value that is no integer suits its variable; if not, appends what
    // would. `program` may be NULL. Languages with the same one have the same values.
    bool (*takes_text)(const Program *program, const Binding *binding, Text *expected);

    // Builds the closures, once. NULL when memory runs out.
    Evaluator *(*prepare)(const Program *program, const Interpretation *interpretation);
    // Overwrites `*outcome`, which the caller frees. `start` is only read, so threads may share
    // it. With `has_state`, items run in order, and each after the first starts from what the one
    // before left in this evaluator. `observer` may be NULL.
    void (*evaluate)(Evaluator *evaluator, size_t item, const State *start, const Limits *limits,
                     const Observer *observer, Outcome *outcome);
    void (*free_evaluator)(Evaluator *evaluator);

    // The item as it was read, fully bracketed.
    void (*print)(const Program *program, size_t item, Formula *out);
    // Optional. Reports each further fact about the item. False when memory runs out.
    bool (*inspect)(const Program *program, size_t item,
                    void (*report)(void *context, const Fact *fact), void *context);
    // Optional. The tree which shows that the item is a phrase of the language.
    void (*derive_by_grammar)(const Program *program, size_t item, Derivation *derivation);

    // The semantic equations unfolded on the item, each loop's Γ among them. Given `start` and
    // `result`, the item's outcome from it, the calculation from the one to the other follows.
    void (*denote)(const Program *program, size_t item, const State *start, const Outcome *result,
                   Calculation *out);
    // In a language with loops: the definition of this loop's Γ.
    void (*functional)(const Program *program, size_t loop, Calculation *out);
    // Optional. False only if no way through the program reads the variable before it sets it.
    bool (*reads_start)(const Program *program, Slot variable);
    // Optional. Whether the loop's guard reads the variable.
    bool (*guard_reads)(const Program *program, size_t loop, Slot variable);
    // Optional. Whether the program always overwrites the variable before it reads it or reaches
    // the loop, so that its start value cannot matter.
    bool (*overwrites)(const Program *program, size_t loop, Slot variable);
};

// The names that --semantics and JSON use.
const char *semantics_name(Semantics semantics);

// As Language.inspect, for the fact that every program has: its variables, by name.
bool inspect_variables(const Program *program, void (*report)(void *context, const Fact *fact),
                       void *context);

// Whether the items after one with this outcome are left out.
static inline bool program_stops_after(const Program *program, const Outcome *outcome) {
    return (outcome->kind != OUTCOME_VALUE && program->language->stops_at_error) ||
           (outcome->kind == OUTCOME_UNKNOWN && outcome->limit == LIMIT_INTERRUPT);
}

// ---- For languages whose programs are lists of expressions --------------------------------------

// file ::= items, with any number of separators around each
typedef struct ItemGrammar {
    const Language *language;
    int separator; // a kind of token
    // Runs under scanner_try. It also checks that the item ends where it should.
    const void *(*parse_item)(void *parser);
} ItemGrammar;

// The rest of a Language's `parse`, given a started scanner and a program from calloc, or NULL.
Program *program_parse(Program *empty, const ItemGrammar *grammar, Scanner *scanner, void *parser,
                       bool *unfinished);
void program_free(Program *program); // accepts NULL

// A zeroed evaluator of `size` bytes. If the semantics is denotational, `denote` builds each item's
// closure in its arena. Both give NULL when memory runs out.
void *evaluator_new(size_t size, const Program *program, const Interpretation *interpretation,
                    const void *(*denote)(Evaluator *evaluator, size_t item));
void evaluator_free(Evaluator *evaluator);

#endif

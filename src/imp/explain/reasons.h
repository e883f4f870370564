// Inside the calculator: why each line follows from the one before.
#ifndef KLEENE_IMP_EXPLAIN_REASONS_H
#define KLEENE_IMP_EXPLAIN_REASONS_H

#include "imp/semantics/small_step.h"

// The values that a step read are kept for its note, up to more than a note has room for.
enum { MOST_ATOMS = 256, MOST_BITS_OF_AN_ATOM = 1 << 16 };

typedef struct Atom {
    const Expr *expr;
    Int value;
} Atom;

typedef struct Calculator {
    Calculation *out;
    const ImpProgram *program;
    Run run;
    Configuration now;
    Snapshot snapshot; // of the run, as of the last line
    State state;       // the same, by name
    size_t number;     // the n of its name σₙ
    bool has_unfolded_a_while;
    bool has_unfolded_a_call;

    // What the last step's expression read, and its value.
    Atom atoms[MOST_ATOMS];
    size_t atom_count;
    Int value;
} Calculator;

// As Recorder.listener, with the calculator for its context.
void hear_value(void *context, const Expr *expr, Int value);
void forget_atoms(Calculator *calculator);

// The expression with the values that the last step gave its atoms, and whether that says more than
// its value.
void add_with_values(Formula *out, const Calculator *calculator, const Expr *expr);
bool is_worked_out(const Expr *expr);

// That of the last line. What differs from `old` is marked, unless that is NULL.
void add_present_state(Formula *out, const Calculator *calculator, const State *old);

// Of the last step, which started from the state `old`, whose number is `before`.
void add_step_reason(Formula *out, Calculator *calculator, size_t before, const State *old);
// Why the next equation gives an error.
void add_step_fault(Formula *out, const Calculator *calculator, const Outcome *fault);

#endif

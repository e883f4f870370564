// Functions by cases, as mathematics and as programs.
#ifndef KLEENE_QUERY_COMMANDS_CASES_H
#define KLEENE_QUERY_COMMANDS_CASES_H

#include "query/commands/writer.h"
#include "reason/summary/solution.h"

// ---- Mathematics (cases.c) ----------------------------------------------------------------------

// By a call, a loop can reach a variable that a local one hides. The local one then gets a prime.
void name_apart_in(TermWriter *writer, const Com *loop);

// Each adds to `out`.
void write_stop(Formula *out, Stop stop); // ⊥, or the error
// σ[(x - 1)/x, x·y/y]
void write_state(const TermWriter *writer, Formula *out, Term *const *values, bool as_written);
// The same, or (v, σ[…]) if `main` has returned v.
void write_ending(const TermWriter *writer, Formula *out, Term *const *values, bool as_written);
// Γⁿ(⊥), with `plus` after the n.
void write_general_approximant(const TermWriter *writer, Formula *out, const char *plus);

typedef struct CaseStyle {
    const char *around; // "f" for f(σ[…]); or NULL
    const char *plus;   // a case applies if its unfoldings are at most n and this; or NULL
    bool as_written;    // nothing is factorised
} CaseStyle;

void add_cases(TermWriter *writer, const Piecewise *function, CaseStyle style);
// The whole right side of an equation.
void add_meaning(TermWriter *writer, const Meaning *meaning);
// An equation for each item that it prints.
void add_outputs(TermWriter *writer, const Meaning *meaning);
// The equation for Γⁿ(⊥), which the solution must have.
void add_general_approximant(TermWriter *writer, const Solution *solution);

// ---- Programs (cases_program.c) -----------------------------------------------------------------

// Each replaces the writer's `line` by text that reads back, and raises no error of its own.
const Formula *condition_as_program(TermWriter *writer, Region *region, Term *condition);
// With `bottom` outside the cases. A case with unfoldings applies only if they are at most n.
const Formula *cases_as_program(TermWriter *writer, Region *region, const Piecewise *function);

// The same, with what it reads and prints.
const Formula *meaning_as_program(TermWriter *writer, const Meaning *meaning);

// ---- For the other commands (solve_working.c) ---------------------------------------------------

// Draws Γⁿ(⊥) for every n and fix Γ, if they are found in a little of the request's time.
void draw_general_form(Request *request, size_t loop);

// The equation for Γ(f).
void add_functional_cases(TermWriter *writer, const FunctionalCases *functional);

// All of a loop's working, from Γ to its limit.
void draw_working(TermWriter *writer, const Com *loop, const Solution *solution);

#endif

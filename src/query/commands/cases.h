// Functions by cases, as mathematics and as programs.
#ifndef KLEENE_QUERY_COMMANDS_CASES_H
#define KLEENE_QUERY_COMMANDS_CASES_H

#include "algebra/print.h"
#include "query/request.h"
#include "reason/summary/solution.h"
#include "semantics/calculation.h"

// The prover may jump out of any writing, so what is being written is kept here to be freed.
typedef struct CaseWriter {
    Request *request;
    Executor executor;
    const char **names; // by symbol, up to `name_count`
    size_t name_count;
    size_t width;      // of a state
    Slot *order;       // of all slots, the global ones by name
    const char *index; // the n of Γⁿ(⊥), which is no variable of the program
    Term *leader;      // the symbol that comes first in a comparison; or NULL
    Calculation calculation;
    Formula line;
} CaseWriter;

// Runs the task with a prover of its own, under the request's limits. As prover_attempt.
typedef void CaseTask(CaseWriter *writer, void *context);
Limit with_case_writer(Request *request, const Program *program, CaseTask *task, void *context);

// From now on the symbols have these names, and a state has the first `width` of them.
void write_over(CaseWriter *writer, const char *const *names, size_t count, size_t width);
// The stem, the number unless it is 0, and the mark, as long as the prover lives.
const char *keep_name(const CaseWriter *writer, const char *stem, size_t number, const char *mark);

// Names the numbers that are read: in1, in2, …
void name_inputs(CaseWriter *writer, const TermList *inputs);

// ---- Mathematics (cases.c) ----------------------------------------------------------------------

// Each adds to `out`.
void write_term(const CaseWriter *writer, Formula *out, Term *term);
// σ[x - 1/x, x·y/y]
void write_state(const CaseWriter *writer, Formula *out, Term *const *values, bool as_written);
// Γⁿ(⊥), with `plus` after the n.
void write_general_approximant(const CaseWriter *writer, Formula *out, const char *plus);

typedef struct CaseStyle {
    const char *around; // "f" for f(σ[…]); or NULL
    const char *plus;   // a case applies if its unfoldings are at most n and this; or NULL
    bool as_written;    // nothing is factorised
} CaseStyle;

Line *new_line(CaseWriter *writer, LineKind kind);
// Begins an equation in the writer's calculation, and returns its left side.
Formula *begin_equation(CaseWriter *writer);
void add_cases(CaseWriter *writer, const Piecewise *function, CaseStyle style);
// `otherwise` is the result in all other states. If there are none it is NULL.
void end_equation(CaseWriter *writer, const char *otherwise);
// Renders the calculation, and empties it.
void draw_equations(CaseWriter *writer);

// The whole right side of an equation.
void add_meaning(CaseWriter *writer, const Meaning *meaning);
// An equation for each item that it prints.
void add_outputs(CaseWriter *writer, const Meaning *meaning);
// The equation for Γⁿ(⊥), which the solution must have.
void add_general_approximant(CaseWriter *writer, const Solution *solution);

// ---- Programs (cases_program.c) -----------------------------------------------------------------

// Each replaces the writer's `line` by text that reads back, and raises no error of its own.
const Formula *condition_as_program(CaseWriter *writer, Region *region, Term *condition);
// With `bottom` outside the cases. A case with unfoldings applies only if they are at most n.
const Formula *cases_as_program(CaseWriter *writer, Region *region, const Piecewise *function);

// The same, with what it reads and prints.
const Formula *meaning_as_program(CaseWriter *writer, const Meaning *meaning);

// ---- For the other commands (solve_working.c) ---------------------------------------------------

// Draws Γⁿ(⊥) for every n and fix Γ, if they are found in a little of the request's time.
void draw_general_form(Request *request, size_t loop);

// The equation for Γ(f).
void add_functional_cases(CaseWriter *writer, const FunctionalCases *functional);

// All of a loop's working, from Γ to its limit.
void draw_working(CaseWriter *writer, const Com *loop, const Solution *solution);

#endif

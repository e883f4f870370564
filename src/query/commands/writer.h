// Writes an answer whose formulas are terms, while their prover lives.
#ifndef KLEENE_QUERY_COMMANDS_WRITER_H
#define KLEENE_QUERY_COMMANDS_WRITER_H

#include "algebra/print.h"
#include "query/conditions.h"
#include "reason/execution/execute.h"
#include "semantics/calculation.h"

// The prover may jump out of any writing, so what is being written is kept here to be freed.
typedef struct TermWriter {
    Request *request;
    Executor executor;
    const char **names; // by symbol, up to `name_count`
    size_t name_count;
    size_t width;      // of a state
    Slot *order;       // of all slots, the global ones by name
    const char *index; // the n of Γⁿ(⊥), which is no variable of the program
    const char *input; // with a number after it, this names a number of the input
    Term *leader;      // the symbol that comes first in a comparison; or NULL
    Calculation calculation;
    Formula line;
    Text json; // until it is whole
} TermWriter;

// Runs the task with a prover of its own, under the request's limits. As prover_attempt.
typedef void WriterTask(TermWriter *writer, void *context);
Limit with_writer(Request *request, const Program *program, WriterTask *task, void *context);

// A whole command about one program: its refusals, its conditions and its document. A limit that
// ends the answerer makes the verdict unknown.
typedef Status Answerer(TermWriter *writer, const Conditions *given);
Status answer_for_all_states(Request *request, const char *title, Answerer *answer);

// Has the task tell of a verdict, which stands even if that is cut short. `witness` may be NULL.
void tell_verdict(TermWriter *writer, const char *verdict, const State *witness, Task *tell,
                  void *context);

// ---- Names and terms ----------------------------------------------------------------------------

// From now on the symbols have these names, and a state has the first `width` of them.
void write_over(TermWriter *writer, const char *const *names, size_t count, size_t width);
// The two end to end, for as long as the prover lives.
const char *joined_name(const TermWriter *writer, const char *stem, const char *mark);
// Names the numbers that are read: in1, in2, …
void name_inputs(TermWriter *writer, const TermList *inputs);
// The same in other `names`, which it returns.
const char **with_inputs(const TermWriter *writer, const char **names, const TermList *inputs);

// Each adds to `out`.
void write_term(const TermWriter *writer, Formula *out, Term *term);
void write_if_short(const TermWriter *writer, Formula *out, Term *term);
void write_conjunct(const TermWriter *writer, Formula *out, Term *condition);    // beside an "and"
void write_ranks(const TermWriter *writer, Formula *out, const TermList *ranks); // r, or (r₁, r₂)

// ---- The line and the JSON ----------------------------------------------------------------------

// Each sends the writer's line, and empties it.
void end_line(TermWriter *writer);
void end_paragraph(TermWriter *writer);
void end_heading(TermWriter *writer);
void end_member(TermWriter *writer, const char *key); // to the writer's JSON

void say_heading(TermWriter *writer, const char *title);

// Closes the object that is open in the writer's JSON, and sends it.
void end_json(TermWriter *writer);

// ---- Equations ----------------------------------------------------------------------------------

Line *new_line(TermWriter *writer, LineKind kind);
// Begins an equation in the writer's calculation, and returns its left side.
Formula *begin_equation(TermWriter *writer);
// The last line if that has no right side yet, and else a new one.
Line *next_line(TermWriter *writer, LineKind kind);
// `otherwise` is the result in all other states. If there are none it is NULL.
void end_equation(TermWriter *writer, const char *otherwise);
// Renders the calculation, and empties it.
void draw_equations(TermWriter *writer);

#endif

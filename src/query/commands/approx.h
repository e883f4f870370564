// What the files of `approx` share.
#ifndef KLEENE_QUERY_COMMANDS_APPROX_H
#define KLEENE_QUERY_COMMANDS_APPROX_H

#include "query/request.h"
#include "query/rows.h"
#include "render/chain_table.h"
#include "semantics/chain.h"

// The definition of Γ, as much of it as is shown above a chain. The caller clears it.
Calculation shown_functional(const Program *program, size_t loop);

// `approx --symbolic`: each Γⁿ(⊥) by cases, for all states.
Status approx_symbolic(Request *request, size_t loop);

// Adds small ranges to the request's grid for up to two variables whose start values matter: those
// that the loop's guard reads, if there are any. False when memory runs out.
bool guess_ranges(Request *request, size_t loop);

// Warns of each range on a variable that the program overwrites before `loop`, unless --alone.
void warn_of_overwritten_ranges(Request *request, size_t loop);

// What the rows have shown so far. Starts as {0}.
typedef struct Findings {
    uint64_t rows;
    uint64_t unknown;
    uint64_t last_least;  // the largest n at which a row reaches its limit
    uint64_t open;        // rows that never end, and may print on
    uint64_t endless;     // those of them whose chain is proved to grow for ever
    uint64_t last_growth; // the largest n at which one of those is known to print more
    bool has_output;
    Limit limit; // that left the first unknown row so
} Findings;

void findings_add(Findings *findings, const ChainCheck *check, const Outcome *limit);

// The letter for the chain's index: n, unless a variable that is shown has that name.
const char *index_letter(const Request *request, size_t loop);

// Which function the columns are, and on which states. `guessed` says that we chose the ranges.
void say_subject(Request *request, size_t loop, bool guessed);

// Whether the chain rises, and whether it has converged at `upto`.
void say_findings(Request *request, const Findings *findings, const ChainCheck *check,
                  uint64_t upto);

// Warns if the table is much CSV or JSON, where each defined cell repeats its row's limit. The
// limits of the first rows stand for the rest.
void announce_size(Request *request, const ChainTable *table, const Outcome *limits, size_t count);

typedef struct Approx {
    Request *request;
    size_t loop;
    bool guessed; // the ranges are ours
    Calculation functional;
    ChainCheck check;
    Findings findings;
    Status status; // of the rows
} Approx;

// So that the limit tells of column `upto`, or of any that a table or a page may yet ask for.
void lengthen_limit(Approx *approx, const State *start, uint64_t upto, Outcome *limit);
// Notes what the row shows, and holds it against the literal chain. False if that is a fault.
bool check_row(Approx *approx, const Visit *visit, Outcome *limit);
// A row's one outcome is the limit of the chain. False once the status is no success.
bool receive_limits(Approx *approx, const RowReceiver *receiver);
// --upto, or else the least n by which the chain has converged where it is known.
uint64_t last_column(const Approx *approx);

void draw_chain_table(Approx *approx);

#endif

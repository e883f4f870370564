// The workspace of one symbolic question: its memory, its terms, its clock and its solver.
//
// All that the reasoning builds lives in one arena. So a function that takes a Prover never returns
// a failure: when a limit is reached it jumps out to the nearest prover_attempt.
#ifndef KLEENE_ALGEBRA_PROVER_H
#define KLEENE_ALGEBRA_PROVER_H

#include "numbers/integer.h"

typedef struct Term Term;
typedef struct Solver Solver;
typedef struct KnownSummary KnownSummary;

typedef struct Prover {
    Arena arena;
    size_t bytes;
    Budget budget; // the clock, the interrupt flag, and the limit that was reached
    Int scratch;
    Rounding rounding;
    bool naturals; // programs are printed for a dialect whose subtraction stops at 0

    Term **table; // every term, by hash
    size_t table_size;
    size_t term_count;
    Term **symbols;
    size_t symbol_count;
    size_t symbol_capacity;

    // A walk over terms marks those it has visited with a new stamp.
    uint64_t value_stamp;
    uint64_t image_stamp;
    uint64_t visit_stamp;
    const Int *point;

    Solver *solver; // NULL until the first query, which also sets `free_solver`
    void (*free_solver)(Solver *solver);
    KnownSummary *summaries; // of the loops that have been summarised
    uint64_t effort_limit;   // past which a region asks the solver nothing; 0 for none
    uint64_t queries;
    uint64_t undecided; // of those
} Prover;

// NULL when memory runs out.
Prover *prover_new(Rounding rounding);
void prover_free(Prover *prover); // accepts NULL

// Starts the clock, with the time limit and the interrupt flag of `limits`.
void prover_start_clock(Prover *prover, const Limits *limits);

// The same limits, with the time that is left.
Limits prover_remaining(Prover *prover, const Limits *limits);
Limits limits_since(const Limits *limits, double started);
// For a run that is one guess of many: no more than this, and this share of the time.
Limits limits_within(Limits limits, uint64_t fuel, uint64_t max_bits, double share);

// Runs the task, and returns the limit that cut it short or LIMIT_NONE. LIMIT_SIZE means that a
// formula grew too large.
typedef void Task(Prover *prover, void *context);
Limit prover_attempt(Prover *prover, Task *task, void *context);

// For one of several ways to an answer. False if it met LIMIT_SIZE; other limits pass through.
bool prover_try(Prover *prover, Task *task, void *context);

_Noreturn void prover_give_up(Prover *prover, Limit limit);

// Accounts for work, and so looks at the clock now and then.
void prover_work(Prover *prover, uint64_t units);

// Zeroed.
void *prover_allocate(Prover *prover, size_t count, size_t size);
void *prover_copy(Prover *prover, const void *items, size_t count, size_t size);
// Returns `items`, moved if need be, with room for one more than `count`.
void *prover_grow(Prover *prover, void *items, size_t count, size_t *capacity, size_t size);

// ---- Numbers that live as long as the prover ----------------------------------------------------

Int number_keep(Prover *prover, Int n);
Int number_add(Prover *prover, Int left, Int right);
Int number_subtract(Prover *prover, Int left, Int right);
Int number_multiply(Prover *prover, Int left, Int right);
Int number_negate(Prover *prover, Int n);
// As in terms, n / 0 is 0 and n % 0 is n.
Int number_divide(Prover *prover, Int left, Int right, Rounding rounding);
Int number_remainder(Prover *prover, Int left, Int right, Rounding rounding);
Int number_gcd(Prover *prover, Int left, Int right); // not negative

#endif

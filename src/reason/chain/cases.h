// A partial function on states, by cases that exclude each other.
#ifndef KLEENE_REASON_CHAIN_CASES_H
#define KLEENE_REASON_CHAIN_CASES_H

#include "reason/chain/cube.h"
#include "reason/execution/flow.h"

// Counting each alternative of a case's condition.
enum { MAX_CASES = 100 };

typedef struct Case {
    Term **values; // the result, with no choice in it
    Stop stop;     // or STOP_COUNT for a final state
    Cube *cubes;   // the case applies in any of these
    size_t cube_count;
    size_t cube_capacity;
} Case;

// Set the first three, and leave the rest zero.
typedef struct Cases {
    size_t value_count;
    size_t variable_count; // the first values, which are those of a state
    TermList granted;      // conditions that hold in every case, and go without saying
    Case *items;
    size_t count;
    size_t capacity;
    bool too_many; // why the prover gave up with LIMIT_SIZE
} Cases;

// Extends the function to the states that meet a condition which excludes the cases so far.
void cases_add(Prover *prover, Cases *cases, Term *condition, Term **values, Stop stop);

Term *case_condition(Prover *prover, const Cases *cases, const Case *item);

#endif

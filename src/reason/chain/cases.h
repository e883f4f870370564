// A partial function on states, by cases that exclude each other.
#ifndef KLEENE_REASON_CHAIN_CASES_H
#define KLEENE_REASON_CHAIN_CASES_H

#include "reason/chain/cube.h"
#include "semantics/outcome.h"

// Counting each alternative of a case's condition.
enum { MAX_CASES = 100 };

typedef struct Case {
    Term **values; // of the variables afterwards, with no choice in them; NULL for an error
    Error error;
    Cube *cubes; // the case applies in any of these
    size_t cube_count;
    size_t cube_capacity;
} Case;

// Set `variable_count`, and leave the rest zero.
typedef struct Cases {
    size_t variable_count;
    Case *items;
    size_t count;
    size_t capacity;
    bool too_many; // why the prover gave up with LIMIT_SIZE
} Cases;

// Each extends the function to the states that meet a condition which excludes the cases so far.
void cases_add_values(Prover *prover, Cases *cases, Term *condition, Term **values);
void cases_add_error(Prover *prover, Cases *cases, Term *condition, Error error);

Term *case_condition(Prover *prover, const Case *item);

#endif

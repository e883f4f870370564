// Conjunctions, made as short as the solver can show them to be. Where it cannot tell, they stay
// longer and mean the same. Read from left to right, they never divide by 0.
#ifndef KLEENE_REASON_CHAIN_CUBE_H
#define KLEENE_REASON_CHAIN_CUBE_H

#include "algebra/term.h"

typedef struct Cube {
    TermList conjuncts;
    const Int *model; // where they all hold, or NULL if no such point is known
} Cube;

// Its conjunction, with the two bounds of an interval side by side.
Term *cube_term(Prover *prover, const Cube *cube);

// Simplifies the cube, and the state that it leads to: values[i], which for i < `variables`
// becomes symbol i if it is equal to that within the cube.
void cube_simplify(Prover *prover, Cube *cube, Term **values, size_t count, size_t variables);

// Whether the condition is proved to hold throughout the cube.
bool cube_implies(Prover *prover, const Cube *cube, Term *condition);

// Makes `cube` the union of the two, if a cube is found that is.
bool cube_unite(Prover *prover, Cube *cube, const Cube *other);

// Drops each conjunct that the cube does not need to stay within `region`.
void cube_widen(Prover *prover, Cube *cube, Term *region);

#endif

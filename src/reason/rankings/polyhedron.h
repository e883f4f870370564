// A convex set of rational points, kept as its vertices, rays and lines. Its coordinates are
// monomials, of which it knows nothing but the constraints that it is given.
#ifndef KLEENE_REASON_RANKINGS_POLYHEDRON_H
#define KLEENE_REASON_RANKINGS_POLYHEDRON_H

#include "algebra/term.h"

enum { MAX_COORDINATES = 23 };

typedef struct Generator {
    // A vertex is at[1…] / at[0]. A ray or a line has at[0] = 0, and is a direction.
    Int at[1 + MAX_COORDINATES];
    bool is_line;
    uint64_t tight; // the constraints on whose boundary it lies, as bits
} Generator;

// A value: no function changes the arrays that it shares with its copies.
typedef struct Polyhedron {
    TermList coordinates;
    const Generator **generators;
    size_t count;
    unsigned constraints;
} Polyhedron;

// These give up with LIMIT_SIZE if there are too many coordinates, constraints or vertices.
Polyhedron polyhedron_everywhere(Prover *prover);
// With a coordinate for each of the term's monomials.
Polyhedron polyhedron_measuring(Prover *prover, Polyhedron whole, Term *term);
// The part in which the term is not negative.
Polyhedron polyhedron_cut(Prover *prover, Polyhedron whole, Term *term);

bool polyhedron_is_empty(const Polyhedron *polyhedron);
bool polyhedron_has_whole_vertex(const Polyhedron *polyhedron);

// at[0] times the value at a vertex, or the slope along a direction. The term must be measured.
Int generator_value(Prover *prover, const Polyhedron *polyhedron, const Generator *generator,
                    Term *term);

#endif

// A component's edges, taken apart into pieces on which linear ranks can be fitted. What is not
// linear is known only by a few linear facts, so the pieces may allow more than the edges do.
#ifndef KLEENE_REASON_RANKINGS_PASSAGES_H
#define KLEENE_REASON_RANKINGS_PASSAGES_H

#include "reason/rankings/cycles.h"
#include "reason/rankings/polyhedron.h"

// One way along an edge.
typedef struct Passage {
    Arc arc;          // between two pieces of the state space, by their numbers
    TermList facts;   // the comparisons that lead this way, or their negations
    TermList defined; // the products and divisions of which the facts say what is known
    Polyhedron where; // they hold. It measures each variable, before and after
    Term **after;     // by variable, with no choice in them
} Passage;

// Set `variables`, and leave the rest zero.
typedef struct Passages {
    TermList variables; // the symbols that can matter to whether the component is left
    Passage *items;
    size_t count;
    size_t capacity;
} Passages;

// LIMIT_SIZE if there are too many.
void passages_add(Prover *prover, Passages *passages, Passage passage);

// Their arcs are between locations.
Passages passages_within(Prover *prover, const Component *component);

// Adds the parts of the passage in which the condition holds.
void passages_add_where(Prover *prover, Passages *passages, Passage whole, Term *condition);

// What a term on the variables is afterwards.
Term *passage_after(Prover *prover, const Passages *passages, const Passage *passage, Term *term);

// ---- Fitting (fitting.c) ------------------------------------------------------------------------

// Linear ranks r₁, …, r_phases for each piece that the passages lead from. Along each passage they
// descend, or else none of them rises.
typedef struct RankFit RankFit;

// NULL unless they descend along some passage or, with `along_all`, each.
RankFit *fit_ranks(Prover *prover, const Passages *passages, size_t phases, bool along_all);

// Those along which they do not descend.
Passages fit_leaves(Prover *prover, const RankFit *fit);

// Makes the numbers small and few, with the same passages left.
void fit_tidy(Prover *prover, RankFit *fit);

// Adds the piece's ranks, if it has any.
void fit_add_ranks(Prover *prover, const RankFit *fit, size_t piece, TermList *ranks);

#endif

// Sequences in an index k ≥ 0 that are given by a recurrence. A function that returns a term
// returns NULL if it finds no closed form.
#ifndef KLEENE_ALGEBRA_SEQUENCES_H
#define KLEENE_ALGEBRA_SEQUENCES_H

#include "algebra/fraction.h"

typedef struct Index {
    Prover *prover;
    Term *k;
    TermList provided; // what the results so far take for granted
} Index;

static inline bool index_affects(const Index *index, Term *term) {
    return term_mentions(index->prover, term, index->k);
}

// x(0) = first, and x(k + 1) = ratio · x(k) + added(k), where `ratio` does not depend on k.
Term *sequence_of_first_order(Index *index, Term *first, Term *ratio, Term *added);

// added(0) + ⋯ + added(k - 1), where `added` may depend on remainders of k (periodic.c).
Term *sequence_sum(Index *index, Term *added);

// factor(0) ⋯ factor(k - 1)
Term *sequence_product(Index *index, Term *factor);

// The sequence that starts with these terms, and obeys the linear recurrence that the last of them
// is the first to obey. It holds from k = *from on.
Term *sequence_through(Index *index, const TermList *terms, size_t *from);

// fib(n + shift) by fib(n) and fib(n + 1), where neither n nor n + shift is negative.
Term *fib_shifted(Prover *prover, Term *n, intptr_t shift);

#endif

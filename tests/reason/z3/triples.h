// Model-written triples, each with its verdict.
#ifndef KLEENE_TESTS_REASON_Z3_TRIPLES_H
#define KLEENE_TESTS_REASON_Z3_TRIPLES_H

#include <stddef.h>

typedef struct KnownTriple {
    const char *verdict;
    const char *text; // with its specification
} KnownTriple;

// Each ends in one with no text.
extern const KnownTriple classroom_triples[]; // that are valid with --total too
extern const KnownTriple linear_triples[];    // one loop each, with `assume`, `assert` and inputs

#endif

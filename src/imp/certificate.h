// Certificates: Coq files which state what the engine computed, and prove it by running the
// verified evaluator of proofs/Certificate.v.
#ifndef KLEENE_IMP_CERTIFICATE_H
#define KLEENE_IMP_CERTIFICATE_H

#include "imp/syntax/tree.h"

// Coq recurses on every edge of a tree, those along a sequence too.
enum { TALLEST_CERTIFIED_PROGRAM = 10000 };

// Whether Coq's evaluator can confirm this outcome of a program's denotation: a final state, a
// division by zero, an unset variable, or ⊥ by a cycle or by `bottom`.
bool imp_can_certify(const Outcome *outcome);

// Appends the file. The program has no `features`, and its derived forms are written as their
// expansions. `outcome` is its own from `start`, with the temporaries, and passes imp_can_certify.
// It is written as it is given: if it is false, Coq rejects the file.
void imp_write_certificate(Text *out, const ImpProgram *program, const State *start,
                           const Outcome *outcome);

#endif

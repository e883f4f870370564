// Terms have no quantifiers, so one is taken out where that can be done exactly.
#ifndef KLEENE_REASON_LOGIC_QUANTIFIER_H
#define KLEENE_REASON_LOGIC_QUANTIFIER_H

#include "algebra/term.h"

// Where some value of the symbol meets the condition; or NULL. It succeeds if each comparison is
// linear in the symbol, and as a rule if there is no other symbol.
Term *term_exists(Prover *prover, Term *symbol, Term *condition);

#endif

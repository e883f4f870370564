// What the rules compute, on the values of a run that has a Path. Each is false if the run stops.
#ifndef KLEENE_IMP_SYMBOLIC_PRIMITIVES_H
#define KLEENE_IMP_SYMBOLIC_PRIMITIVES_H

#include "imp/explain/recorder.h"
#include "imp/symbolic/path.h"

// A numeral, or a's operator or function on the operands that it has. An error is a case.
bool symbolic_number(Run *run, const Expr *a, Int n0, Int n1, Int *n);
bool symbolic_comparison(Run *run, const Expr *b, Int n0, Int n1, bool *t);

// Whether ⟨b, σ⟩ ⇓ t is for symbolic_test, which decides all of b at once and shows no premises.
bool is_symbolic_test(const Run *run, const Expr *b);
bool symbolic_test(Run *run, Recorder *recorder, const Expr *b, bool *t);

// As run_print and run_read. If the start state has no input, that is arbitrary and endless.
bool symbolic_print(Run *run, const Com *print, const Int *values);
bool symbolic_read(Run *run, const Com *read, Int *n);

#endif

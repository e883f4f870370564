// Values, states and conditions in terms of the arbitrary σ. None of these gives up: what is too
// large to write is "…".
#ifndef KLEENE_IMP_SYMBOLIC_PRINT_H
#define KLEENE_IMP_SYMBOLIC_PRINT_H

#include "imp/explain/snapshot.h"
#include "imp/symbolic/path.h"

// σ(x) + 1, or in LIS σ x + 1. An operand has brackets if it could need them.
void add_symbolic_value(Formula *out, const Path *path, Int value, ImpType type, bool is_operand);
// A condition, or an integer term.
void add_symbolic_term(Formula *out, const Path *path, Term *term);
// The same as program text, in which a variable stands for its start value.
void add_term_as_program(Formula *out, const Path *path, Term *term, ImpType type);

// What the numbers that are read are called, from 1 on.
void add_input_name(Formula *out, const ImpProgram *program, size_t number);

// σ[(σ(x) + 1)/x, 0/y], with the snapshot's update marked. Without one it is the run's globals.
void add_symbolic_state(Formula *out, const Run *run, const Snapshot *snapshot);

// Of a run that has ended: its state, its value, or both.
void add_symbolic_result(Formula *out, const Run *run);

#endif

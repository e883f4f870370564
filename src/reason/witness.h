// Start states that the reasoning proposes, for the engine to run.
#ifndef KLEENE_REASON_WITNESS_H
#define KLEENE_REASON_WITNESS_H

#include "imp/syntax/tree.h"

// Binds a copy of the number or, for a truth variable, whether it is not 0. False when memory runs
// out.
bool witness_set(State *start, const char *name, Int number, bool is_truth);

// The other way: the integer that stands for a binding, borrowed. It is 0 for NULL.
Int witness_number(const Binding *binding);

// An input with no end. After the numbers that are appended to it come small ones that the seed
// chooses. NULL when memory runs out.
InputStream *endless_input_new(uint64_t seed, bool naturals);
// Leaves just the numbers that were read. Both accept NULL.
void endless_input_cut(InputStream *input, size_t read);
void endless_input_free(InputStream *input);

// Whether it has an `assume`, so that questions about all states may leave runs out.
bool program_assumes(const ImpProgram *program);

#endif

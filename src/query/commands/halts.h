// What the files of `halts` share.
#ifndef KLEENE_QUERY_COMMANDS_HALTS_H
#define KLEENE_QUERY_COMMANDS_HALTS_H

#include "query/commands/cases.h"
#include "reason/halts/halting.h"

// What the witness reads, or the beginning of that. It borrows the numbers.
InputStream input_shown(const Halting *halting);

// Of a witness that reads for ever: how many numbers on its way on from the location, and each.
size_t reads_from(const Halting *halting, size_t at);
Term *fed_at(const Halting *halting, size_t at, size_t place);

void write_halts_json(TermWriter *writer, const Halting *halting); // halts_json.c

// ---- halts_working.c ----------------------------------------------------------------------------

// A ranking argument, loop by loop, with each way round and the rank that falls on it.
void draw_termination(TermWriter *writer, const Termination *proof, Cutting cutting);

// The first states of the witness's run, and why it goes on for ever.
void draw_divergence(TermWriter *writer, Halting *halting);

// A set of states that no run leaves, loop by loop.
void draw_trap(TermWriter *writer, const Invariant *trap, Cutting cutting);

#endif

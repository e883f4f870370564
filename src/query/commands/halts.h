// What the two files of `halts` share.
#ifndef KLEENE_QUERY_COMMANDS_HALTS_H
#define KLEENE_QUERY_COMMANDS_HALTS_H

#include "query/commands/cases.h"
#include "reason/halts/halting.h"

// The names of the slots, and of the numbers that an edge of the graph reads.
const char *const *graph_names(const CaseWriter *writer, const Graph *graph);

// r, or (r₁, r₂).
void write_ranks(const CaseWriter *writer, Formula *out, const Graph *graph, const TermList *ranks);

// A ranking argument, loop by loop, with each way round and the rank that falls on it.
void draw_termination(CaseWriter *writer, const Termination *proof, Cutting cutting);

// The first states of the witness's run, and why it goes on for ever.
void draw_divergence(CaseWriter *writer, Halting *halting);

// A set of states that no run leaves, loop by loop.
void draw_trap(CaseWriter *writer, const Invariant *trap, Cutting cutting);

#endif

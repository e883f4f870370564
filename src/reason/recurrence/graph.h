// A program cut wherever a loop enters its body. Between two cuts there is no loop, so each passage
// from one to the next is a term, and nothing has to be known of whether an inner loop ends.
#ifndef KLEENE_REASON_RECURRENCE_GRAPH_H
#define KLEENE_REASON_RECURRENCE_GRAPH_H

#include "algebra/term.h"
#include "imp/syntax/tree.h"

// A loop about to enter its body. Symbol i is the variable in slot i. Where states are partial,
// symbol count + i is 0 if that variable is set.
typedef struct Moment {
    size_t loop;
    const Int *point; // by symbol
} Moment;

typedef struct Passage {
    size_t to;    // the next loop to enter its body
    Term *when;   // it rules out an error on the way
    Term **after; // by symbol
} Passage;

// From one loop's entry. Where no passage is taken and `bottom` is not reached, the run fails or
// leaves the scope.
typedef struct Cut {
    bool reachable;
    Term *guard; // true of every state here; just `true` for a `repeat` or a guard with effects
    Term *bottom;
    Passage *passages;
    size_t passage_count;
    size_t passage_capacity;
} Cut;

typedef struct Graph {
    const ImpProgram *program;
    const Com *scope;  // a loop, or the whole program
    size_t first;      // the loop from which the cuts are reachable
    const bool *set;   // by slot: the variables that are taken to be set, which they then stay
    size_t width;      // the number of symbols
    Cut *cuts;         // by loop, from 1
    TermList deciding; // the symbols on which the choice of a passage can come to depend
} Graph;

size_t graph_width(const ImpProgram *program);

// For the runs that stay within `scope` after they have been at `from`.
Graph *graph_new(Prover *prover, const ImpProgram *program, const Com *scope, Moment from);

// Whether the graph describes the run from this moment on.
bool graph_covers(const Graph *graph, Moment moment);

// Whether it is the very graph that graph_new gives for this moment.
bool graph_fits(const Graph *graph, Moment moment);

// When a run from the loop's entry reaches `bottom`, or next enters a body in a state that meets
// that loop's condition. `conditions` is by loop.
Term *graph_leads_into(Prover *prover, const Graph *graph, size_t loop, Term *const *conditions);

typedef enum Move { MOVE_ON, MOVE_TO_BOTTOM, MOVE_OUT } Move;

// Takes one passage. Only the deciding symbols of the new point mean anything.
Move graph_move(Prover *prover, const Graph *graph, Moment *moment);

// Of the largest deciding value.
uint64_t graph_bits(const Graph *graph, const Int *point);

#endif

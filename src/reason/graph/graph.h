// The flow graph, on which all reasoning about loops works. It knows no language: cutting.h makes
// one from a program, and pairs/lockstep.c one from two graphs.
//
// A state is `width` integers, and symbol i stands for the i-th. Any other symbol in an edge is an
// input, which may have a new value each time that the edge is taken. A location's edges exclude
// each other. Where none is taken, the run goes wrong.
#ifndef KLEENE_REASON_GRAPH_GRAPH_H
#define KLEENE_REASON_GRAPH_GRAPH_H

#include "reason/execution/flow.h"

// The locations are the exits (each Stop, and the end), then the start, and then the cut points.
enum { LOCATION_END = STOP_COUNT, LOCATION_START };

static inline bool location_is_exit(size_t location) {
    return location < LOCATION_START;
}

typedef struct Edge {
    size_t to;
    Term *when;
    Term **after; // the next state
    Term *read;   // how many of the graph's inputs it reads; NULL for none
} Edge;

typedef struct Location {
    Term *known; // of every state here, such as a precondition; NULL if no edge leads here
    Term *stays; // at a loop: its guard sends the run round again
    size_t loop; // its number; a loop in a procedure has a location for each call. Otherwise 0
    const Printed *printed; // on the way to the next location
    Edge *edges;
    size_t edge_count;
    size_t edge_capacity;
} Location;

typedef struct Graph {
    size_t width;
    TermList flags;  // the symbols that are no variable's value, but 0 if a variable is set
    TermList inputs; // in the order that an edge reads them
    Location *locations;
    size_t count;
    size_t first;      // where runs begin
    size_t outermost;  // the loop that holds all others, or LOCATION_START
    TermList deciding; // the symbols on which the choice of an edge can come to depend
} Graph;

// Its locations and edges may be changed, and the original stays as it is.
Graph *graph_copy(Prover *prover, const Graph *graph);

// It leaves out an edge that is never taken.
void graph_add_edge(Prover *prover, Location *from, Edge edge);

// Makes the runs go wrong that reach the exit in a state that does not meet the condition.
void graph_require(Prover *prover, Graph *graph, size_t exit, Term *condition);

// Leaves out the runs that do not meet the condition at the location.
void graph_assume(Prover *prover, Graph *graph, size_t at, Term *condition);

// Sets `deciding`, once the edges are final. LIMIT_SIZE if there are more than `most`.
void graph_find_deciding(Prover *prover, Graph *graph, size_t most);

// What a term on the state is after the edge.
Term *graph_after(Prover *prover, const Graph *graph, const Edge *edge, Term *term);

// When a run from the location takes an edge, into a state that meets the condition of the location
// that it comes to.
Term *graph_leads_into(Prover *prover, const Graph *graph, size_t from, Term *const *conditions);

// Whether the term mentions no input and, unless `flags_too`, no flag.
bool graph_is_of_state(Prover *prover, const Graph *graph, Term *term, bool flags_too);

// ---- Concrete runs, which follow only the deciding symbols --------------------------------------

typedef struct RouteVisit {
    size_t location;
    const Int *point; // by symbol
} RouteVisit;

// NULL if the run goes wrong. It leaves the visit's point as the one that terms are evaluated at.
const Edge *graph_edge_taken(Prover *prover, const Graph *graph, RouteVisit visit);

enum { LONGEST_ROUTE = 200 };

// Some visits in a row, of which none is to an exit.
typedef struct Route {
    RouteVisit visits[LONGEST_ROUTE];
    size_t length;
    bool goes_wrong; // after the last
} Route;

// At most `length` visits, `from` first, and fewer if the numbers grow large.
void graph_follow(Prover *prover, const Graph *graph, RouteVisit from, size_t length, Route *route);

// Of the largest deciding value.
uint64_t graph_bits(const Graph *graph, const Int *point);

#endif

// Evaluating a request's program from one start state.
#ifndef KLEENE_QUERY_EVALUATE_H
#define KLEENE_QUERY_EVALUATE_H

#include "query/request.h"

// Where each_item has got to.
typedef struct Item {
    Request *request;
    void *context;
    Evaluator *evaluator;
    const State *first; // the start state of the whole program
    const State *start; // of this item: the last state that one before it left
    size_t index;
} Item;

// Answers for the item, and leaves its outcome.
typedef void ItemAnswerer(Item *item, Outcome *outcome);

// Goes through the items until the program stops or the answer takes no more, and returns the
// status of the first that gives no value. If `reached` is not NULL, it is replaced by each state
// that an item leaves.
Status each_item(Request *request, Interpretation interpretation, const State *start,
                 ItemAnswerer *answer, void *context, State *reached);

// Evaluates the item, with a lookout for a proof of ⊥. `observer` may be NULL.
void item_evaluate(const Item *item, const Observer *observer, Outcome *outcome);

// Looks for that proof now, for a run that its observer stopped at a limit.
void item_settle(const Item *item, Outcome *outcome);

// `kleene run` from one state, which is also how the REPL evaluates.
Status run_from(Request *request, const State *start, State *reached);

// The loop that --loop names, or the first. 0 after a refusal: there is no such loop.
size_t requested_loop(Request *request);

#endif

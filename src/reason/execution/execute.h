// 𝒜, ℬ and 𝒞 of IMP and LIS on terms. The prover's rounding must be the program's.
//
// Both loops have one shape: Γ(f) = test; if it stays then (rest; f) else skip. The test of a
// `while` is its guard, and the rest its body. The test of a `repeat` is its body and its guard.
#ifndef KLEENE_REASON_EXECUTION_EXECUTE_H
#define KLEENE_REASON_EXECUTION_EXECUTE_H

#include "imp/syntax/tree.h"
#include "reason/execution/flow.h"

typedef struct Executor Executor;

// Takes the flow past a loop that execution meets.
typedef void LoopRule(const Executor *executor, const Com *loop, Flow *flow);

struct Executor {
    Prover *prover;
    const ImpProgram *program;
    const size_t *variables; // the flow's variable for each slot; NULL if they are the same
    LoopRule *loop_rule;     // NULL for execute_unrolled, with `unfoldings`
    size_t unfoldings;
    void *context; // for the rule
};

void execute(const Executor *executor, const Com *c, Flow *flow);

// What is left of `c`, which is no loop, once its part `first` has ended.
void execute_after_first(const Executor *executor, const Com *c, Flow *flow);

// The value of an Aexp, or the condition of a Bexp, where the flow is then still running.
Term *execute_expression(const Executor *executor, const Expr *e, Flow *flow);

// ---- Loops --------------------------------------------------------------------------------------

// The first two return the condition for staying in the loop. Whoever calls these three lands the
// runs that jump out of it.
Term *execute_guard(const Executor *executor, const Com *loop, Flow *flow);
Term *execute_test(const Executor *executor, const Com *loop, Flow *flow);
void execute_rest(const Executor *executor, const Com *loop, Flow *flow);

// From the loop's head to its head again. The flow is then running just where the loop goes round.
// The runs that leave it instead count as cut, and are those that are running in the result.
Flow execute_unfolding(const Executor *executor, const Com *loop, Flow *flow);

// The same, and returns only when the loop is left.
static inline Term *execute_turn(const Executor *executor, const Com *loop, Flow *flow) {
    return execute_unfolding(executor, loop, flow).running;
}

// Γⁿ(⊥), with STOP_CUT for that ⊥.
void execute_unrolled(const Executor *executor, const Com *loop, Flow *flow, size_t n);

static inline size_t executor_variable(const Executor *executor, Slot slot) {
    return executor->variables ? executor->variables[slot] : slot;
}

#endif

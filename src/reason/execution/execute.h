// 𝒜, ℬ and 𝒞 of IMP and LIS on terms. The prover's rounding must be the program's.
//
// Both loops have one shape: Γ(f) = test; if it stays then (rest; f) else skip. The test of a
// `while` is its guard, and the rest its body. The test of a `repeat` is its body and its guard.
#ifndef KLEENE_REASON_EXECUTION_EXECUTE_H
#define KLEENE_REASON_EXECUTION_EXECUTE_H

#include "imp/syntax/tree.h"
#include "reason/execution/flow.h"

// The executor gives up, with LIMIT_SIZE, where it meets one of these. A command refuses them
// first.
enum { UNREASONED_FEATURES = FEATURE_ARRAYS | FEATURE_RECURSION };

typedef struct Executor Executor;

// Takes the flow past a loop that execution meets.
typedef void LoopRule(const Executor *executor, const Com *loop, Flow *flow);

struct Executor {
    Prover *prover;
    const ImpProgram *program;
    const size_t *variables; // the flow's variable for each slot; NULL if they are the same
    LoopRule *loop_rule;     // NULL for execute_unrolled, with `unfoldings`
    size_t unfoldings;
    // Optional: the value of a name in a law.
    Term *(*schematic)(const Executor *executor, const Expr *name, const Flow *flow);
    void *context;      // for those two
    bool input_may_end; // as that of a real run may: a `read` then cuts the run
    size_t call_depth;
    // Optional: the flow's first variables, if the start state may have more than the program. A
    // bare `print` shows them all.
    const Names *shared;
    const bool *shared_truths;
};

void execute(const Executor *executor, const Com *c, Flow *flow);

// The same for all of a program, which a `return` ends.
void execute_whole(const Executor *executor, const Com *c, Flow *flow);

// What is left of `c`, or of a loop's body, once its part `first` has ended.
void execute_after_first(const Executor *executor, const Com *c, Flow *flow);

// The value of an Aexp, or the condition of a Bexp, where the flow is then still running.
Term *execute_expression(const Executor *executor, const Expr *e, Flow *flow);

// Returns the value.
Term *execute_assign(const Executor *executor, Slot slot, Term *value, Flow *flow);

// The procedure's body or, if the call has a `first`, that: a copy of the body for this call alone.
// `depth` counts the calls around it.
const Com *body_of_call(Prover *prover, const Com *call, size_t depth);

// That the program's variables hold what its dialect allows: naturals, if those are the numbers.
Term *states_of_dialect(const Executor *executor, const Flow *flow);

// Whether the slot is in the state of that loop alone or, for 0, of the whole program.
bool slot_is_visible(const ImpProgram *program, size_t loop, Slot slot);

// In which a term reads back beside the program.
static inline Notation notation_of(const ImpProgram *program) {
    return program->is_lis ? NOTATION_LIS : NOTATION_IMP;
}

// For term_print, which it also tells of the truth variables. A flow has a variable for each slot,
// be it global or not.
const char *const *slot_names(Prover *prover, const ImpProgram *program);
// The terms, of which some may be NULL, are to be read together. Where two of their symbols have
// one name, a local variable's gets primes until it is new among the `count` names.
void name_locals_apart(Prover *prover, const ImpProgram *program, const char **names, size_t count,
                       const TermList *terms);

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

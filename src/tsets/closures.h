// The closures that meanings are made of. Each holds its continuation, takes its operands from the
// top of the run's stack and leaves its result there. It returns the closure to go on with, so a
// recursion of any depth takes none of the thread's stack.
#ifndef KLEENE_TSETS_CLOSURES_H
#define KLEENE_TSETS_CLOSURES_H

#include "tsets/checks.h"

// Hears each phrase's value as it is found. False stops the run.
typedef struct TsetsListener {
    bool (*hear)(void *context, const TsetsExpr *phrase, Environment *rho, Value value,
                 bool is_body);
    void *context;
} TsetsListener;

typedef struct TsetsMachine {
    TsetsRun *run;
    const Interpretation *interpretation;
    const Observer *observer;      // or NULL
    const TsetsListener *listener; // or NULL
    Environment *rho;
    Stack callers;
    uint64_t unfoldings;
    bool finished; // with the value on the stack
} TsetsMachine;

// NULL ends the run.
typedef const TsetsClosure *TsetsCode(const TsetsClosure *self, TsetsMachine *machine);

struct TsetsClosure {
    TsetsCode *code;
    const TsetsClosure *next;
    const TsetsExpr *phrase; // a label for errors and listeners
    bool needs_rho;          // it or its continuation; where neither does, a call lets ρ go
    union {
        Value constant;
        struct {
            Slot name;
            uint32_t distance;
        };
        struct {
            Demand demand;
            const TsetsExpr *operand;
        };
        struct {
            const Lambda *lambda;
            const TsetsClosure *body;
        };
        struct {
            Type type;
            size_t count;
        };
        const TsetsClosure *other; // the second way on
        bool is_body;
    };
};

static inline const TsetsClosure *go_on_if(bool succeeded, const TsetsClosure *self) {
    return succeeded ? self->next : NULL;
}

// Applies `closure` to the empty environment. True if it leaves a value on the run's stack.
bool tsets_apply(const TsetsClosure *closure, TsetsMachine *machine);

// primitives.c: the closure of an operator or an operation, once its operands are on the stack.
TsetsCode *tsets_primitive(TsetsKind kind);

// The closure of a small integer that is that operator's last operand, which on a small first
// operand does the work of both. NULL if there is none.
TsetsCode *tsets_primitive_with_constant(TsetsKind kind);

// closures.c
TsetsCode tsets_constant, tsets_bound_variable, tsets_required_variable, tsets_free_variable,
    tsets_require, tsets_cond, tsets_extend, tsets_retract, tsets_tell, tsets_finish;

// functions.c
TsetsCode tsets_abstraction, tsets_fix, tsets_application, tsets_return, tsets_begin_visit,
    tsets_visit_next, tsets_visited;

#endif

// The search for a big-step derivation. A goal is a judgement that waits for its premises; its rule
// is called once for each, and once more to conclude. Values pass on the run's stack.
#ifndef KLEENE_TSETS_DERIVER_H
#define KLEENE_TSETS_DERIVER_H

#include "tsets/checks.h"
#include "tsets/working/legend.h"

typedef struct Deriver {
    TsetsRun *run;
    Derivation *derivation; // or NULL
    Legend legend;
    Stack goals;
} Deriver;

typedef struct TsetsGoal TsetsGoal;

// False if no rule applies, or a limit is reached. Pushing a goal may move `goal`.
typedef bool Rule(Deriver *deriver, TsetsGoal *goal);

struct TsetsGoal {
    Rule *rule;
    const TsetsExpr *expr;
    Environment *rho;     // let go as soon as the last premise that needs it has begun
    Inference *inference; // or NULL, if it is not recorded
    uint32_t premises;    // begun so far
    uint32_t count;       // the rule's own
};

// Starts from ρ₀ ▷ expr ⇒ ?. True if it leaves the value on the run's stack.
bool tsets_derive(TsetsRun *run, Derivation *derivation, Rule *rule, const TsetsExpr *expr);

// Consumes `goal.rho`.
bool tsets_push_goal(Deriver *deriver, TsetsGoal goal);
void tsets_pop_goal(Deriver *deriver);

// Begins the premise ρ ▷ expr ⇒ ?, and consumes ρ.
bool tsets_begin(Deriver *deriver, Rule *rule, Environment *rho, const TsetsExpr *expr);

// Ends the top goal by the rule of this name, with the top value.
bool tsets_conclude(Deriver *deriver, const char *name);

// Adds a side condition, from a pattern of forms.h. Accepts a NULL inference.
void tsets_add_condition(Deriver *deriver, Inference *inference, const char *pattern,
                         const Value *values);

// Opens the judgement `pattern ⇝ ?`, if the derivation has room.
Inference *tsets_open_judgement(Deriver *deriver, const char *pattern, const Value *values);
// Accepts a NULL inference.
void tsets_close_judgement(Deriver *deriver, Inference *inference, const char *name, Value result);

#endif

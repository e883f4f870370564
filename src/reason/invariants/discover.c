#include "reason/invariants/search.h"
#include "reason/logic/query.h"

enum { EFFORT_OF_A_PLAN = 250, EFFORT_WITH_RUNS = 3000, HIGHEST_DEGREE = 6 };

typedef struct Attempt {
    SearchSpace *space;
    Plan plan;
    Invariant *found;
    bool proved;
} Attempt;

static void attempt(Prover *prover, void *context) {
    Attempt *a = context;
    uint64_t effort = a->plan.degree > 0 ? EFFORT_WITH_RUNS : EFFORT_OF_A_PLAN;
    a->proved =
        find_invariant(prover, a->space, NULL, a->plan, effort_spent(prover) + effort, a->found);
}

bool discover_invariant(Prover *prover, SearchSpace *space, size_t first, size_t end,
                        Invariant *found) {
    bool nonlinear = space->quantities->nonlinear;
    const Plan plans[ALL_ATTEMPTS] = {
        {.degree = nonlinear ? HIGHEST_DEGREE : 1, .strongest = true},
        {.horn = nonlinear ? HORN_NONE : HORN_BRIEF},
        usual_plans[1],
        {.degree = nonlinear ? 2 : HIGHEST_DEGREE,
         .families = FAMILY_WRITTEN | FAMILY_DERIVED,
         .equations = !nonlinear,
         .strongest = true},
        {.families = FAMILY_WRITTEN, .equations = true, .by_tests = true},
        {.horn = HORN_OTHERWISE},
        usual_plans[2],
        usual_plans[3],
        usual_plans[4],
        usual_plans[5],
        usual_plans[6],
        usual_plans[7],
        usual_plans[8],
        {.horn = HORN_LONG},
    };
    Attempt a = {space, .found = found};
    for (size_t i = first; i < end && !a.proved; i++) {
        a.plan = plans[i];
        if (a.plan.horn != HORN_NONE || a.plan.degree > 0 || a.plan.families)
            prover_try(prover, attempt, &a);
    }
    return a.proved;
}

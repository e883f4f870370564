#include "reason/logic/query.h"
#include "reason/pairs/flows.h"
#include "reason/pairs/search.h"

typedef struct Unrolling {
    Inquiry *inquiry;
    size_t depth; // the last
    Effort effort;
} Unrolling;

static void replay(Prover *prover, Inquiry *inquiry, const Int *point) {
    if (inquiry_try(prover, inquiry, point, PATIENCE_FULL))
        return;
    inquiry->finding.limit = trial_limit(&inquiry->trial);
    inquiry->finding.obstacle = inquiry->trial.agreement != AGREE     ? OBSTACLE_LIMIT
                                : pair_may_spell_state(inquiry->pair) ? OBSTACLE_SOLVER
                                                                      : OBSTACLE_REPLAY;
}

// Whether it found a state from which one side ends and the other is proved not to.
static bool try_where_one_ends(Prover *prover, Inquiry *inquiry, const Flow flows[SIDES]) {
    for (size_t side = 0; side < SIDES; side++) {
        Term *ends = term_or(prover, flows[side].running, flow_fails(prover, &flows[side]));
        Term *condition = term_and(prover, ends, flows[1 - side].stops[STOP_CUT]);
        const Int *point = NULL;
        if (satisfiable_simply(prover, condition, EFFORT_GUESS, &point) == ANSWER_YES &&
            inquiry_try(prover, inquiry, point, PATIENCE_MORE))
            return true;
    }
    return false;
}

// Whether to go deeper.
static bool search_at(Prover *prover, const Unrolling *unrolling, size_t depth) {
    Inquiry *inquiry = unrolling->inquiry;
    Finding *finding = &inquiry->finding;
    Flow flows[SIDES];
    pair_execute(prover, inquiry->pair, inquiry->subject, (Executor){.unfoldings = depth + 1},
                 flows);
    inquiry->inputs = flows[0].inputs;
    const Int *point = NULL;
    Flow any = flow_start(prover, inquiry->pair->width, inquiry->pair->partial);
    Answer differ = satisfiable_preferably(prover, flow_sets_all(prover, &any),
                                           flows_differ(prover, inquiry->pair, flows),
                                           unrolling->effort, &point);
    if (differ == ANSWER_YES)
        replay(prover, inquiry, point);
    if (differ == ANSWER_UNKNOWN)
        finding->obstacle = OBSTACLE_SOLVER;
    if (differ != ANSWER_NO)
        return false;
    finding->has_depth = true;
    finding->depth = depth;
    Term *cut = term_or(prover, flows[0].stops[STOP_CUT], flows[1].stops[STOP_CUT]);
    if (proved_impossible(prover, term_and(prover, flows_count(prover, flows), cut))) {
        finding->verdict = AGREE;
        finding->method = pair_has_loops(inquiry->pair) ? METHOD_UNROLLING : METHOD_SOLVER;
        return false;
    }
    return unrolling->effort != EFFORT_DECIDE || !try_where_one_ends(prover, inquiry, flows);
}

static void deepen(Prover *prover, void *context) {
    const Unrolling *unrolling = context;
    Finding *finding = &unrolling->inquiry->finding;
    finding->obstacle = OBSTACLE_NONE;
    size_t depth = finding->has_depth ? finding->depth : 0;
    while (search_at(prover, unrolling, depth) && depth < unrolling->depth) {
        depth = depth == 0 ? 1 : 2 * depth;
        depth = depth < unrolling->depth ? depth : unrolling->depth;
    }
}

void search_by_unrolling(Inquiry *inquiry, size_t depth, Effort effort) {
    if (!inquiry_stage(inquiry, deepen, &(Unrolling){inquiry, depth, effort}))
        inquiry->finding.obstacle = OBSTACLE_SIZE;
    inquiry->inputs = NULL;
}

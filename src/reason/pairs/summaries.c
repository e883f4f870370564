// Each loop is passed by its closed form, which leaves two functions by cases to compare.
#include "reason/logic/query.h"
#include "reason/pairs/flows.h"
#include "reason/pairs/search.h"
#include "reason/summary/simplify.h"
#include "reason/summary/summary.h"

static void compare_summaries(Prover *prover, void *context) {
    Inquiry *inquiry = context;
    Flow flows[SIDES];
    pair_execute(prover, inquiry->pair, inquiry->subject, (Executor){.loop_rule = execute_outlined},
                 flows);
    Term *differ = flows_differ(prover, inquiry->pair, flows);
    Term *cut = term_and(prover, flows_count(prover, flows),
                         term_or(prover, flows[0].stops[STOP_CUT], flows[1].stops[STOP_CUT]));
    const Int *point = NULL;
    Answer differs = satisfiable(prover, differ, EFFORT_GUESS, &point);
    if (differs == ANSWER_YES) {
        satisfiable_simply(prover, differ, EFFORT_GUESS, &point);
        inquiry->inputs = flows[0].inputs;
        inquiry_try(prover, inquiry, point, PATIENCE_MORE);
    } else if (proved_impossible(prover, cut) &&
               (differs == ANSWER_NO || refuted_by_algebra(prover, differ))) {
        inquiry->finding =
            (Finding){.verdict = AGREE,
                      .method = pair_has_loops(inquiry->pair) ? METHOD_SUMMARIES : METHOD_SOLVER};
    }
}

void prove_by_summaries(Inquiry *inquiry) {
    inquiry_stage(inquiry, compare_summaries, inquiry);
    inquiry->inputs = NULL;
}

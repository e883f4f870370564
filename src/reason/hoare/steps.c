#include "reason/graph/walk.h"
#include "reason/hoare/outline.h"
#include "reason/invariants/invariant.h"
#include "reason/logic/query.h"

enum { POINTS_TRIED = 40, MAX_BITS = 1 << 14 };

static Reading reading_at(const ProofOutline *outline, size_t at, bool widely) {
    const ProofPlace *place = &outline->places[at];
    if (!place->is_final)
        return (Reading){outline->conditions[at],
                         term_and(outline->triple->executor.prover, outline->conditions[at],
                                  place->reading.stronger),
                         place->reading.is_exact};
    return place->reading.is_exact || widely
               ? place->reading
               : assertion_reading(outline->triple, place->stated, &outline->triple->any, false);
}

// Both ends must have their conditions.
static ProofStep step_along(const ProofOutline *outline, size_t from, const Edge *edge,
                            bool widely) {
    Prover *prover = outline->triple->executor.prover;
    Reading before = reading_at(outline, from, widely);
    Reading after = reading_at(outline, edge->to, widely);
    return (ProofStep){STEP_ALONG_AN_EDGE,
                       from,
                       edge->to,
                       edge,
                       term_and(prover, before.weaker, edge->when),
                       graph_after(prover, outline->graph, edge, after.stronger),
                       before.is_exact && after.is_exact};
}

Term *edge_branching(const ProofOutline *outline, const Edge *edge, Term *subject) {
    Prover *prover = outline->triple->executor.prover;
    TermList choices = {0};
    for (size_t i = 0; i < outline->triple->any.count; i++)
        if (edge->after[i]->has_choice && term_mentions(prover, subject, term_symbol(prover, i)))
            term_collect(prover, edge->after[i], term_is_choice, &choices);
    return choices.count > 0 ? choices.items[0]->parts[0] : NULL;
}

const Edge *edge_where(const ProofOutline *outline, const Edge *edge, Term *condition, bool truth) {
    Prover *prover = outline->triple->executor.prover;
    Edge *part = prover_copy(prover, edge, 1, sizeof *edge);
    Term *when = term_replace(prover, edge->when, condition, term_truth(prover, truth));
    part->after = rewrite_all(prover, edge->after, outline->graph->width);
    part->when = term_and(prover, when, truth ? condition : term_not(prover, condition));
    return part;
}

// Where instances stand for a quantifier, a point may break the terms and yet not the step.
static bool breaks(const ProofOutline *outline, const ProofStep *step, const Int *point) {
    const Triple *triple = outline->triple;
    Prover *prover = triple->executor.prover;
    if (step->is_exact)
        return true;
    Int *after = prover_allocate(prover, outline->graph->width, sizeof(Int));
    evaluate_at(prover, point);
    for (size_t i = 0; i < outline->graph->width; i++)
        after[i] = number_keep(prover, term_value(prover, step->edge->after[i]));
    const ProofPlace *to = &outline->places[step->to];
    return assertion_at(triple, outline->places[step->from].stated, point) == ANSWER_YES &&
           (step->kind == STEP_OF_A_VARIANT || to->reading.is_exact ||
            assertion_at(triple, to->stated, after) == ANSWER_NO);
}

// The solver is weak at finding a point where there are functions, and chance is not.
static const Int *break_by_chance(const ProofOutline *outline, const ProofStep *step,
                                  Term *premise) {
    Prover *prover = outline->triple->executor.prover;
    Points points = {0};
    points_meeting(prover, premise, POINTS_TRIED, &points);
    for (size_t i = 0; i < points.count; i++)
        if (int_is_zero(term_value_within(prover, step->conclusion, points.items[i], MAX_BITS)) &&
            breaks(outline, step, points.items[i]))
            return points.items[i];
    return NULL;
}

Answer step_follows(const ProofOutline *outline, ProofStep step, Effort effort, const Int **point) {
    Prover *prover = outline->triple->executor.prover;
    Term *premise = term_and(prover, outline->places[step.from].facts, step.premise);
    Term *fails = term_and(prover, premise, term_not(prover, step.conclusion));
    Answer answer = satisfiable(prover, fails, EFFORT_GUESS, point);
    if (answer == ANSWER_NO ||
        (answer == ANSWER_UNKNOWN &&
         implication_is_proved(prover, premise, step.conclusion, ASK_ALGEBRA)))
        return ANSWER_YES;
    if (satisfiable_simply(prover, fails, EFFORT_GUESS, point) == ANSWER_YES &&
        breaks(outline, &step, *point))
        return ANSWER_NO;
    *point = break_by_chance(outline, &step, premise);
    if (*point || effort == EFFORT_GUESS || answer == ANSWER_YES)
        return *point ? ANSWER_NO : ANSWER_UNKNOWN;
    answer = satisfiable(prover, fails, effort, point);
    return answer == ANSWER_NO                                      ? ANSWER_YES
           : answer == ANSWER_YES && breaks(outline, &step, *point) ? ANSWER_NO
                                                                    : ANSWER_UNKNOWN;
}

static Answer edge_follows(const ProofOutline *outline, size_t from, const Edge *edge,
                           Effort effort, Flaw *flaw) {
    Answer answer = ANSWER_UNKNOWN;
    for (int widely = 0; widely <= 1 && answer == ANSWER_UNKNOWN; widely++) {
        flaw->step = step_along(outline, from, edge, widely);
        answer = step_follows(outline, flaw->step,
                              widely || flaw->step.is_exact ? effort : EFFORT_GUESS, &flaw->point);
        if (flaw->step.is_exact)
            break;
    }
    flaw->point = answer == ANSWER_NO ? flaw->point : NULL;
    return answer;
}

Answer outline_follows(const ProofOutline *outline, Effort effort, Flaw *flaw) {
    Answer all = ANSWER_YES;
    for (size_t at = LOCATION_START; at < outline->graph->count; at++) {
        const Location *from = &outline->graph->locations[at];
        for (size_t i = 0; outline->conditions[at] && i < from->edge_count; i++) {
            Flaw own = {0};
            Answer answer = outline->conditions[from->edges[i].to]
                                ? edge_follows(outline, at, &from->edges[i], effort, &own)
                                : ANSWER_YES;
            if (answer == ANSWER_NO || (answer == ANSWER_UNKNOWN && all == ANSWER_YES)) {
                *flaw = own;
                all = answer;
            }
            if (all == ANSWER_NO)
                return all;
        }
    }
    return all;
}

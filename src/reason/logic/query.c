#include "reason/logic/query.h"

Answer satisfiable(Prover *prover, Term *condition, Effort effort, const Int **model) {
    if (term_is_false(condition))
        return ANSWER_NO;
    Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int));
    Answer answer = ANSWER_YES;
    evaluate_at(prover, point);
    if (!term_holds(prover, condition)) {
        prover->queries++;
        answer = solver_satisfy(prover, condition, effort, point);
    }
    // The solver's guess at a power may be far from its value, which may be too large to work out.
    uint64_t max_bits = prover->budget.limits.max_bits;
    if (answer == ANSWER_YES &&
        !int_equal(term_value_within(prover, condition, point, max_bits), int_small(1)))
        answer = ANSWER_UNKNOWN;
    prover->undecided += answer == ANSWER_UNKNOWN;
    if (answer == ANSWER_YES && model)
        *model = point;
    return answer;
}

static Term *within(Prover *prover, const TermList *symbols, intptr_t least, intptr_t greatest) {
    TermList bounds = {0};
    for (size_t i = 0; i < symbols->count; i++) {
        Term *symbol = symbols->items[i];
        terms_push(prover, &bounds, term_at_most(prover, term_small(prover, least), symbol));
        terms_push(prover, &bounds, term_at_most(prover, symbol, term_small(prover, greatest)));
    }
    return term_all(prover, &bounds);
}

Answer satisfiable_simply(Prover *prover, Term *condition, Effort effort, const Int **model) {
    static const intptr_t boxes[][2] = {{0, 1}, {-1, 1}, {-3, 3}, {-10, 10}, {-100, 100}};
    Answer answer = satisfiable(prover, condition, EFFORT_GUESS, model);
    if (answer == ANSWER_NO)
        return answer;
    TermList symbols = subterms(prover, condition, term_is_symbol);
    for (size_t i = 0; i < sizeof boxes / sizeof boxes[0]; i++) {
        Term *box = within(prover, &symbols, boxes[i][0], boxes[i][1]);
        if (satisfiable(prover, term_and(prover, box, condition), EFFORT_GUESS, model) ==
            ANSWER_YES)
            return ANSWER_YES;
    }
    if (answer == ANSWER_UNKNOWN && effort == EFFORT_DECIDE)
        return satisfiable(prover, condition, effort, model);
    return answer;
}

Answer satisfiable_preferably(Prover *prover, Term *preferred, Term *condition, Effort effort,
                              const Int **model) {
    if (!term_is_true(preferred) &&
        satisfiable_simply(prover, term_and(prover, preferred, condition), EFFORT_GUESS, model) ==
            ANSWER_YES)
        return ANSWER_YES;
    return satisfiable_simply(prover, condition, effort, model);
}

bool proved_impossible(Prover *prover, Term *condition) {
    return satisfiable(prover, condition, EFFORT_GUESS, NULL) == ANSWER_NO;
}

bool proved_to_imply(Prover *prover, Term *premise, Term *conclusion) {
    return proved_impossible(prover, term_and(prover, premise, term_not(prover, conclusion)));
}

enum { EFFORT_OF_AN_UNDECIDED_QUERY = 100 };

uint64_t effort_spent(const Prover *prover) {
    return prover->queries + EFFORT_OF_AN_UNDECIDED_QUERY * prover->undecided;
}

#include "reason/proof/candidates.h"

#include "algebra/linear.h"

enum { MAX_TESTS = 64 };

void guess_likeness(Prover *prover, const Flow states[SIDES], TermList *candidates) {
    for (size_t i = 0; i < states->count; i++) {
        terms_push(prover, candidates,
                   term_equal(prover, states[0].values[i], states[1].values[i]));
        if (term_is_true(states[0].set[i]))
            continue;
        terms_push(prover, candidates, states[0].set[i]);
        terms_push(prover, candidates, states[1].set[i]);
        terms_push(prover, candidates,
                   term_equal(prover, states[0].set[i]->parts[0], states[1].set[i]->parts[0]));
    }
}

static void add_test(Prover *prover, Term *test, TermList *candidates) {
    if (test->kind == TERM_TRUTH || test->nonlinear)
        return;
    terms_include(prover, candidates, test);
    terms_include(prover, candidates, term_not(prover, test));
    for (intptr_t step = -1; term_is_comparison(test) && step <= 1; step++) {
        Term *bound = term_at_most_number(prover, test->parts[0],
                                          number_add(prover, test->number, int_small(step)));
        terms_include(prover, candidates, bound);
        terms_include(prover, candidates, term_not(prover, bound));
    }
}

static void add_tests_of(Prover *prover, Places places, TermList *tests) {
    for (size_t i = 0; i < places.count && tests->count < MAX_TESTS; i++) {
        terms_include(prover, tests, places.items[i].when);
        term_collect(prover, places.items[i].when, term_is_atom, tests);
    }
}

static TermList tests_of(const Automaton *automaton, const Flow *state) {
    Prover *prover = automaton->executor.prover;
    TermList tests = {0};
    for (size_t loop = 1; loop <= automaton->executor.program->base.loop_count; loop++) {
        Place place = {.point = POINT_LOOPS + loop, .flow = *state};
        if (automaton_has_loop(automaton, loop))
            add_tests_of(prover, automaton_step(automaton, &place), &tests);
    }
    add_tests_of(prover, automaton_begin(automaton, state), &tests);
    return tests;
}

void guess_bounds(const Automaton automata[SIDES], const Flow states[SIDES], TermList *candidates) {
    Prover *prover = automata->executor.prover;
    for (const Flow *state = states; state < states + SIDES; state++) {
        for (size_t i = 0; i < state->count; i++)
            add_test(prover, term_at_most_number(prover, state->values[i], int_small(0)),
                     candidates);
        for (size_t side = 0; side < SIDES; side++) {
            TermList tests = tests_of(&automata[side], state);
            for (size_t i = 0; i < tests.count && i < MAX_TESTS; i++)
                add_test(prover, tests.items[i], candidates);
        }
    }
}

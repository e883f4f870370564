#include "reason/z3/divergence.h"

#include <stdio.h>

#include "imp/language.h"
#include "support/check.h"

Subject subject_of(bool lis, Dialect dialect, const char *text) {
    Program *program = parse_text_in(lis ? &lis_language : &imp_language, dialect, text);
    Subject subject = {.program = program, .recurrence = recurrence_new(program)};
    assert_non_null(subject.recurrence);
    return subject;
}

void subject_free(Subject *subject) {
    recurrence_free(subject->recurrence);
    free_parsed(subject->program);
}

Limits quick_limits(uint64_t fuel) {
    Limits limits = limits_with_fuel(fuel);
    limits.max_bits = 1 << 15;
    return limits;
}

Outcome settled_outcome(const Subject *subject, const State *start, Limits limits) {
    Outcome outcome =
        evaluate_program(subject->program, subject->interpretation, start, limits, NULL);
    recurrence_settle(subject->recurrence, &subject->interpretation, start, &limits, &outcome);
    return outcome;
}

Shown show_settled(const Subject *subject, const char *bindings, Limits limits) {
    State start = state_of(bindings);
    Outcome outcome = settled_outcome(subject, &start, limits);
    Shown shown = show_outcome(&outcome);
    if (outcome.kind == OUTCOME_BOTTOM && outcome.proof == PROOF_RECURRENT_SET)
        (void)snprintf(shown.text, sizeof shown.text, "%s", text_string(&outcome.message));
    outcome_free(&outcome);
    state_free(&start);
    return shown;
}

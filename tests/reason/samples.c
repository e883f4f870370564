#include "reason/samples.h"

#include "imp/language.h"
#include "support/check.h"

Sample sample_new(Random *random, ProgramOptions shape) {
    shape.lis = random_below(random, 2) == 0;
    shape.effects = shape.lis && random_below(random, 2) == 0;
    shape.division = random_below(random, 2) == 0;
    shape.bottom = random_below(random, 3) == 0;
    shape.unset = random_below(random, 3) == 0;
    Sample sample = {.language = shape.lis ? &lis_language : &imp_language};
    sample.dialect.unset = random_below(random, 3);
    sample.dialect.division = random_below(random, 2) == 0 ? DIVISION_FLOOR : DIVISION_TRUNCATE;
    sample.dialect.short_circuit = random_below(random, 2) == 0;
    random_program(random, &shape, &sample.text);
    sample.program = parse_text_in(sample.language, sample.dialect, text_string(&sample.text));
    return sample;
}

Sample sample_like(const Sample *sample, const char *format, ...) {
    Sample other = {.language = sample->language, .dialect = sample->dialect};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&other.text, format, arguments);
    va_end(arguments);
    other.program = parse_text_in(other.language, other.dialect, text_string(&other.text));
    return other;
}

// What may take the place of the byte at `at`; NULL if it has to stay.
static const char *replacements(const char *text, size_t at) {
    bool stands_alone = at > 0 && text[at - 1] == ' ' && text[at + 1] == ' ';
    if (strchr("0123456789", text[at]))
        return "0123";
    if (stands_alone && strchr("+-*", text[at]))
        return "+-*";
    if (stands_alone && strchr("<>", text[at]))
        return "<>";
    return stands_alone && strchr("xyz", text[at]) ? "xyz" : NULL;
}

Sample sample_mutant(Random *random, const Sample *sample) {
    const char *text = text_string(&sample->text);
    for (unsigned attempt = 0; attempt < 100; attempt++) {
        unsigned at = random_below(random, (unsigned)sample->text.length);
        const char *choices = replacements(text, at);
        if (!choices)
            continue;
        char byte = choices[random_below(random, (unsigned)strlen(choices))];
        if (byte != text[at])
            return sample_like(sample, "%.*s%c%s", (int)at, text, byte, text + at + 1);
    }
    return sample_like(sample, "%s", text);
}

void sample_free(Sample *sample) {
    free_parsed(sample->program);
    text_free(&sample->text);
}

State small_state(Random *random, const Names *variables, bool partial) {
    State state = {0};
    for (size_t i = 0; i < variables->count; i++) {
        unsigned radius = random_below(random, 3) == 0 ? 12 : 3;
        intptr_t value = (intptr_t)random_below(random, 2 * radius + 1) - (intptr_t)radius;
        if (!partial || random_below(random, 6) > 0)
            assert_true(state_set(&state, variables->spellings[i], int_small(value)));
    }
    return state;
}

Limits small_limits(void) {
    Limits limits = limits_with_fuel(300);
    limits.max_bits = 512;
    return limits;
}

Limit with_prover(const Program *program, Task *task, void *context) {
    Prover *prover = prover_new(imp_program(program)->rounding);
    assert_non_null(prover);
    Limits limits = small_limits();
    prover_start_clock(prover, &limits);
    Limit limit = prover_attempt(prover, task, context);
    prover_free(prover);
    return limit;
}

void assert_grid_agrees(Random *random, const Pair *pair) {
    const Side *sides = pair->sides;
    for (unsigned round = 0; round < 120; round++) {
        State start = small_state(random, &pair->variables, pair->partial);
        Outcome outcomes[SIDES];
        for (size_t i = 0; i < SIDES; i++)
            outcomes[i] = evaluate_program(&sides[i].program->base, sides[i].interpretation, &start,
                                           small_limits(), NULL);
        if (pair_agreement(pair, &outcomes[0], &outcomes[1]) == DISAGREE)
            fail_msg("%s\n%s\nfrom %s: %s against %s", sides[0].program->base.source->text,
                     sides[1].program->base.source->text, show_state(&start).text,
                     show_outcome(&outcomes[0]).text, show_outcome(&outcomes[1]).text);
        for (size_t i = 0; i < SIDES; i++)
            outcome_free(&outcomes[i]);
        state_free(&start);
    }
}

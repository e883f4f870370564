// In every language, the semantics agree on whatever parses, under small limits.
#include "fuzz/fuzz.h"
#include "query/languages.h"
#include "semantics/compare.h"
#include "support/random.h"
#include "syntax/reading.h"

enum { FUEL = 200, MAX_BITS = 512, START_STATES = 3 };

// Small numbers, those at the edges of a word, and now and then no value.
static State some_state(const Program *program, Random *random) {
    static const intptr_t values[] = {0, 1, 2, 3, 7, 40, -1, -5, INT_SMALL_MAX, INT_SMALL_MIN};
    const unsigned count = sizeof values / sizeof *values;
    State state = {0};
    if (program->language != IMP && program->language != LIS)
        return state;
    for (size_t slot = 0; slot < program->variables.count; slot++) {
        unsigned choice = random_below(random, count + 1);
        if (choice < count)
            REQUIRE(
                state_set(&state, program->variables.spellings[slot], int_small(values[choice])));
    }
    return state;
}

static void check_agreement(Comparer *comparer, const State *start) {
    Limits limits = limits_with_fuel(FUEL);
    limits.max_bits = MAX_BITS;
    limits.seconds = 1; // `tsets` can work long without recursion, and so without fuel
    Comparison comparison = {0};
    compare_at(comparer, start, &limits, &comparison);
    if (comparison.agreement == DISAGREE) {
        (void)fprintf(stderr, "%s disagrees from {%s}\n", comparer->program->language->name,
                      show_state(start).text);
        abort();
    }
    const Outcome *first = &comparison.outcomes[0];
    for (Semantics other = 1; other < SEMANTICS_COUNT; other++)
        if (comparer->evaluators[other] && comparison.agreement == AGREE &&
            outcome_is_defined(first))
            REQUIRE(comparison.outcomes[other].iterations == first->iterations);
    comparison_free(&comparison);
}

static void check_language(const Language *language, const Source *source) {
    Random random = {source->length};
    Dialect dialect = {0};
    if (language->takes_dialect) {
        dialect.unset = random_below(&random, 3);
        dialect.division = random_below(&random, 3);
        dialect.short_circuit = random_below(&random, 2);
    }
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Program *program = language->parse(source, dialect, &diagnostics, &unfinished);
    diagnostics_free(&diagnostics);
    if (!program)
        return;
    Comparer *comparer = comparer_new(program);
    REQUIRE(comparer);
    for (int i = 0; i < (language->has_commands ? START_STATES : 1); i++) {
        State start = some_state(program, &random);
        check_agreement(comparer, &start);
        state_free(&start);
    }
    comparer_free(comparer);
    language->free_program(program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text problem = {0};
    Source *source = source_from_bytes("fuzz", (const char *)data, size, &problem);
    for (const Language *const *language = languages; source && *language; language++)
        check_language(*language, source);
    source_free(source);
    text_free(&problem);
    return 0;
}

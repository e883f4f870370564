// The cases of a run from an arbitrary state, held against the closures at concrete ones.
#include <string.h>

#include "imp/cases.h"
#include "imp/explain/calculator.h"
#include "imp/symbolic/cases.h"
#include "support/random_program.h"

enum { MOST_CASES = 24, TURNS = 3, STATES = 6, INPUT = 64, FUEL = 400, MAX_BITS = 4096 };

typedef struct Sample {
    unsigned seed;
    Random random;
    ProgramOptions options;
    Program *program;
    Path path;
    State given;
    PathCases cases;
    unsigned *compared; // by kind of outcome
} Sample;

#define expect(sample, condition)                                                                  \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("%s fails for seed %u:\n%s", #condition, (sample)->seed,                      \
                     (sample)->program->source->text);                                             \
    } while (0)

static Limits sample_limits(void) {
    Limits limits = limits_with_fuel(FUEL);
    limits.max_bits = MAX_BITS;
    return limits;
}

static Int number_of(const Binding *binding) {
    return binding->text ? int_small(strcmp(binding->text, "true") == 0) : binding->number;
}

// Fills in a start state, and returns the values that it gives the symbols.
static const Int *choose_state(Sample *sample, State *start) {
    const Path *path = &sample->path;
    const ImpProgram *program = path->program;
    Int *point =
        prover_allocate(path->prover, symbol_of_input(path, INPUT + path->inputs), sizeof(Int));
    int least = program->naturals ? 0 : -3;
    assert_true(state_set_all(start, &sample->given));
    for (Slot slot = 0; slot < program->base.variables.count; slot++) {
        const Variable *variable = &program->variables[slot];
        bool is_unset = !program->total_states && random_below(&sample->random, 12) == 0;
        point[symbol_of_flag(path, slot)] = int_small(is_unset);
        if (is_unset || state_find(start, variable->name))
            continue;
        int n = (int)random_below(&sample->random, variable->type.is_truth ? 2 : 7);
        point[slot] = int_small(variable->type.is_truth ? n : n + least);
        assert_true(variable->type.is_truth
                        ? state_set_text(start, variable->name, n ? "true" : "false")
                        : state_set(start, variable->name, point[slot]));
    }
    for (size_t place = 0; place < INPUT + path->inputs; place++) {
        Int number = int_small((int)random_below(&sample->random, 7) + least);
        point[symbol_of_input(path, place)] = number;
        assert_true(input_append(start->input, number));
    }
    return point;
}

// Each number that the case prints stands in the real output, in order.
static void check_output(const Sample *sample, const PathCase *item, const Outcome *real) {
    expect(sample, real->output.count == item->outcome.output.count);
    Text all = {0};
    const char *printed = NULL;
    for (size_t at = 0; (printed = output_next(&real->output, &at));)
        text_format(&all, " %s %s", printed,
                    strstr(printed, "true") || strstr(printed, "false") ? "0 1 0 1 " : "");
    const char *rest = text_string(&all);
    for (size_t i = 0; i < item->printed.count; i++) {
        Text number = {0};
        text_append(&number, " ");
        text_append_int(&number, term_value(sample->path.prover, item->printed.items[i]));
        text_append(&number, " ");
        const char *found = strstr(rest, text_string(&number));
        expect(sample, found);
        rest = found ? found + number.length - 1 : rest;
        text_free(&number);
    }
    text_free(&all);
}

static void check_case(const Sample *sample, const PathCase *item, const Outcome *real) {
    const Path *path = &sample->path;
    if (real->kind == OUTCOME_UNKNOWN || item->outcome.kind == OUTCOME_UNKNOWN) {
        expect(sample, !item->is_cut || real->kind != OUTCOME_VALUE || real->iterations > TURNS);
        return;
    }
    sample->compared[real->kind]++;
    expect(sample, real->kind == item->outcome.kind);
    expect(sample, real->kind != OUTCOME_ERROR || real->error == item->outcome.error);
    if (real->kind == OUTCOME_BOTTOM)
        return;
    expect(sample, real->iterations == item->outcome.iterations);
    check_output(sample, item, real);
    for (Slot slot = 0; real->has_state && slot < sample->program->variables.count; slot++) {
        const Binding *binding = state_find(&real->state, path->program->variables[slot].name);
        expect(sample,
               binding ? int_equal(number_of(binding), term_value(path->prover, item->values[slot]))
                       : item->values[slot] == term_symbol(path->prover, slot));
    }
}

static void check_at_a_state(Prover *prover, void *context) {
    Sample *sample = context;
    InputStream input = {0};
    State start = {.input = &input};
    evaluate_at(prover, choose_state(sample, &start));
    Outcome real =
        evaluate_program(sample->program, (Interpretation){0}, &start, sample_limits(), NULL);
    size_t applying = 0;
    for (size_t i = 0; i < sample->cases.count; i++) {
        const PathCase *item = &sample->cases.items[i];
        if (!term_holds(prover, term_and(prover, term_all(prover, &item->domain), item->when)))
            continue;
        applying++;
        check_case(sample, item, &real);
    }
    expect(sample, applying == 1 || (applying == 0 && sample->cases.has_more));
    outcome_free(&real);
    state_free(&start);
    input_free(&input);
}

// The calculation follows the same decisions, and so ends under the same assumptions.
static void check_calculation(Sample *sample, const PathCase *item) {
    Limits limits = sample_limits();
    Calculation calculation = {.max_lines = SIZE_MAX, .formula_limit = 200};
    follow_case(&sample->path, item, &limits);
    write_calculation(&calculation, sample->path.program, &sample->given, &item->outcome);
    expect(sample, !calculation_failed(&calculation));
    expect(sample, item->outcome.kind != OUTCOME_VALUE ||
                       memcmp((void *)sample->path.values, (void *)item->values,
                              sample->program->variables.count * sizeof(Term *)) == 0);
    calculation_clear(&calculation);
}

static void check_sample(Sample *sample) {
    const ImpProgram *program = imp_program(sample->program);
    sample->path = (Path){.prover = prover_new(program->rounding),
                          .program = program,
                          .has_most_turns = true,
                          .most_turns = TURNS,
                          .splits_whole_tests = sample->seed % 3 != 0};
    sample->given.path = &sample->path;
    if (sample->seed % 5 == 0)
        assert_true(state_set(&sample->given, "x", int_small(2)));
    Semantics semantics = sample->seed % 4 < 2 ? SEMANTICS_BIG_STEP : SEMANTICS_SMALL_STEP;
    const Language *language = sample->program->language;
    Evaluator *evaluator = language->prepare(sample->program, &(Interpretation){semantics});
    Limits limits = sample_limits();
    sample->cases = find_cases(evaluator, &sample->given, &limits, MOST_CASES);
    for (unsigned i = 0; i < STATES; i++)
        expect(sample, prover_attempt(sample->path.prover, check_at_a_state, sample) == LIMIT_NONE);
    if (sample->cases.count > 0)
        check_calculation(sample, &sample->cases.items[sample->cases.count / 2]);
    cases_free(&sample->cases);
    language->free_evaluator(evaluator);
    prover_free(sample->path.prover);
    state_free(&sample->given);
}

TEST(at_any_state_just_one_case_applies_and_gives_what_the_engine_gives) {
    enum { SAMPLES = 1200 };
    unsigned compared[OUTCOME_UNKNOWN] = {0};
    for (unsigned seed = 0; seed < SAMPLES; seed++) {
        Sample sample = {seed, {seed}, .compared = compared};
        sample.options = (seed < SAMPLES / 2 ? every_construct : every_addition)(seed % 2 == 1);
        sample.options.features &= ~(Features)FEATURE_ARRAYS;
        sample.options.boundaries &= seed < SAMPLES / 2;
        Dialect dialect = {.unset = random_below(&sample.random, 3)};
        dialect.division = random_below(&sample.random, 3);
        dialect.short_circuit = random_below(&sample.random, 3) == 0;
        dialect.numbers = seed % 7 == 0 ? NUMBERS_NATURAL : NUMBERS_DEFAULT;
        Text text = {0};
        random_program(&sample.random, &sample.options, &text);
        sample.program = parse_text_in(sample.options.lis ? LIS : IMP, dialect, text_string(&text));
        check_sample(&sample);
        free_parsed(sample.program);
        text_free(&text);
    }
    assert_true(compared[OUTCOME_VALUE] > SAMPLES);
    assert_true(compared[OUTCOME_ERROR] > SAMPLES / 10);
    assert_true(compared[OUTCOME_BOTTOM] > SAMPLES / 100);
}

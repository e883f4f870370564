// Properties of seeded random programs, with effects, unset variables and every dialect.
#include "imp/cases.h"
#include "support/random_program.h"

enum { FUEL = 300, MAX_BITS = 512, MAX_DEPTH = 40, MOST_INPUT = 12, OUTCOME_KINDS = 4 };

typedef struct Sample {
    unsigned seed;
    Program *program;
    State start;
    InputStream input;
    Limits limits;
    Outcome meaning; // by the closures
} Sample;

#define expect(sample, condition)                                                                  \
    do {                                                                                           \
        if (!(condition))                                                                          \
            report(sample, #condition);                                                            \
    } while (0)

static void report(const Sample *sample, const char *condition) {
    Shown start = show_state(&sample->start);
    Shown meaning = show_outcome(&sample->meaning);
    fail_msg("%s fails for seed %u, from %s, with the meaning %s:\n%s", condition, sample->seed,
             start.text, meaning.text, sample->program->source->text);
}

static Outcome run_sample(const Sample *sample, Semantics semantics, const Observer *observer) {
    return evaluate_program(sample->program, (Interpretation){.semantics = semantics},
                            &sample->start, sample->limits, observer);
}

// Fails, too, unless the samples include each kind of outcome.
static void for_samples(unsigned count, ProgramOptions (*constructs)(bool lis),
                        void (*check)(const Sample *sample)) {
    unsigned kinds[OUTCOME_KINDS] = {0};
    for (unsigned seed = 0; seed < count; seed++) {
        Random random = {seed};
        ProgramOptions options = constructs(seed % 2 == 1);
        Dialect dialect = {0};
        dialect.unset = random_below(&random, 3);
        dialect.division = random_below(&random, 3);
        dialect.short_circuit = random_below(&random, 3) == 0;
        dialect.numbers = options.features && seed % 7 == 0 ? NUMBERS_NATURAL : NUMBERS_DEFAULT;
        Text text = {0};
        random_program(&random, &options, &text);
        Sample sample = {.seed = seed, .limits = limits_with_fuel(FUEL)};
        sample.program = parse_text_in(options.lis ? LIS : IMP, dialect, text_string(&text));
        sample.limits.max_bits = MAX_BITS;
        random_state(&random, &options, &sample.start);
        sample.limits.max_depth = MAX_DEPTH;
        sample.start.input = &sample.input;
        for (unsigned left = random_below(&random, MOST_INPUT); left > 0; left--)
            assert_true(input_append(&sample.input, int_small((int)random_below(&random, 7) - 1)));
        sample.meaning = run_sample(&sample, SEMANTICS_DENOTATIONAL, NULL);
        kinds[sample.meaning.kind]++;
        check(&sample);
        outcome_free(&sample.meaning);
        state_free(&sample.start);
        input_free(&sample.input);
        free_parsed(sample.program);
        text_free(&text);
    }
    assert_true(kinds[OUTCOME_VALUE] > count / 4);
    for (size_t kind = 0; kind < OUTCOME_KINDS; kind++)
        assert_true(kinds[kind] > count / 200);
}

static void check_agreement(const Sample *sample) {
    const Outcome *meaning = &sample->meaning;
    static const Semantics operational[] = {SEMANTICS_BIG_STEP, SEMANTICS_SMALL_STEP};
    for (size_t i = 0; i < COUNT_OF(operational); i++) {
        Outcome outcome = run_sample(sample, operational[i], NULL);
        expect(sample, outcome.kind == meaning->kind);
        expect(sample, outcome.kind == OUTCOME_UNKNOWN ? outcome.limit == meaning->limit
                                                       : outcome_same(&outcome, meaning));
        expect(sample, outcome.iterations == meaning->iterations);
        expect(sample, outcome.input_read == meaning->input_read);
        expect(sample, outcome.output.count == meaning->output.count &&
                           !output_differs(&outcome.output, &meaning->output));
        expect(sample, outcome.span.start == meaning->span.start);
        expect(sample, strcmp(text_string(&outcome.message), text_string(&meaning->message)) == 0);
        expect(sample, outcome.warning_span.start == meaning->warning_span.start);
        outcome_free(&outcome);
    }
}

TEST(the_three_semantics_agree) {
    for_samples(10000, every_construct, check_agreement);
}

TEST(they_agree_on_the_additions_and_their_output) {
    for_samples(5000, every_addition, check_agreement);
}

static void check_fuel(const Sample *sample) {
    uint64_t k = sample->meaning.iterations;
    if (!outcome_is_defined(&sample->meaning) || k == 0)
        return;
    Sample tight = *sample;
    FOR_EACH_SEMANTICS(semantics) {
        tight.limits.fuel = k;
        Outcome enough = run_sample(&tight, semantics, NULL);
        tight.limits.fuel = k - 1;
        Outcome short_of_one = run_sample(&tight, semantics, NULL);
        expect(sample, outcome_same(&enough, &sample->meaning));
        expect(sample, short_of_one.kind == OUTCOME_UNKNOWN && short_of_one.limit == LIMIT_FUEL);
        outcome_free(&enough);
        outcome_free(&short_of_one);
    }
}

TEST(fuel_k_is_enough_and_one_less_is_not) {
    for_samples(1000, every_construct, check_fuel);
    for_samples(1000, every_addition, check_fuel);
}

static bool ends_in(const Formula *formula, const char *end) {
    size_t length = strlen(end);
    return formula->text.length >= length &&
           strcmp(formula->text.bytes + formula->text.length - length, end) == 0;
}

static bool ends_in_state(const Formula *formula, const State *state) {
    Formula written = {0};
    formula_add_state(&written, state, NULL);
    bool ends = ends_in(formula, text_string(&written.text));
    formula_free(&written);
    return ends;
}

static void check_tree(const Sample *sample) {
    Derivation tree = {.max_size = 1 + sample->seed % 90};
    Outcome outcome = run_sample(sample, SEMANTICS_BIG_STEP, &(Observer){.derivation = &tree});
    assert_non_null(tree.root);
    expect(sample, tree.current == NULL && tree.size <= tree.max_size);
    expect(sample, outcome_is_defined(&outcome) == outcome_is_defined(&sample->meaning));
    expect(sample, (tree.root->rule != NULL) == (outcome.kind == OUTCOME_VALUE));
    if (outcome.kind == OUTCOME_VALUE) {
        const Line *final = tree.legend.first;
        while (final && !ends_in(&tree.root->conclusion, text_string(&final->left.text)))
            final = final->next;
        expect(sample, final && ends_in_state(&final->right, &sample->meaning.state));
    }
    outcome_free(&outcome);
    derivation_clear(&tree);
}

TEST(a_tree_cut_at_any_size_concludes_the_result) {
    for_samples(2000, every_construct, check_tree);
}

// The last line is given the result, so the evidence is in the lines before it: the last state
// that they work out, and whether they have anything left to apply to it.
static void check_calculation(const Sample *sample) {
    const Outcome *meaning = &sample->meaning;
    Calculation lines = {.max_lines = 500};
    sample->program->language->denote(sample->program, 0, &sample->start, meaning, &lines);
    const Formula *state = NULL;
    const Line *before_last = lines.first;
    for (const Line *line = lines.first; line != lines.last; line = line->next) {
        if (strcmp(text_string(&line->left.text), "σ0") == 0)
            state = &line->right;
        else if (ends_in(&line->note, "}"))
            state = &line->note;
        before_last = line;
    }
    if (meaning->kind == OUTCOME_VALUE) {
        expect(sample, ends_in_state(&lines.last->right, &meaning->state));
        expect(sample, lines.cut_after || (state && ends_in_state(state, &meaning->state)));
        const char *left_over = text_string(&before_last->right.text);
        expect(sample, lines.cut_after || !strchr(left_over, '(') || before_last->left.text.length);
    } else if (meaning->kind == OUTCOME_ERROR) {
        const char *cause = meaning->error == ERROR_DIVISION_BY_ZERO ? "by 0" : "no value";
        expect(sample, ends_in(&lines.last->right, "error"));
        expect(sample, lines.cut_after || ends_in(&lines.last->note, cause));
    } else {
        expect(sample, ends_in(&lines.last->right, meaning->kind == OUTCOME_BOTTOM ? "⊥" : "?"));
    }
    calculation_clear(&lines);
}

TEST(a_calculation_arrives_at_the_result) {
    for_samples(2000, every_construct, check_calculation);
}

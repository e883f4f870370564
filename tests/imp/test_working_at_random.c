// The working of random programs with every addition, held against their outcomes.
#include <stdio.h>
#include <stdlib.h>

#include "imp/cases.h"
#include "semantics/chain.h"
#include "support/random_program.h"
#include "support/working.h"

enum { PROGRAMS = 300, FUEL = 30, INFERENCES = 400 };

typedef struct Sample {
    const char *text;
    const Program *program;
    const State *start;
    Limits limits;
} Sample;

// Returns the sum of what `check` returns.
static size_t for_each_sample(bool with_lis, size_t (*check)(const Sample *sample)) {
    Random random = {14};
    InputStream input = {0};
    for (int i = 0; i < 20; i++)
        assert_true(input_append(&input, int_small(i % 5 - 1)));
    size_t sum = 0;
    for (int i = 0; i < PROGRAMS; i++) {
        ProgramOptions options = every_addition(with_lis && i % 2);
        options.boundaries = false;
        Text text = {0};
        State start = {.input = &input};
        random_program(&random, &options, &text);
        random_state(&random, &options, &start);
        Program *program = parse_text(options.lis ? LIS : IMP, text.bytes);
        Sample sample = {text.bytes, program, &start, limits_with_fuel(FUEL)};
        sample.limits.max_bits = 256;
        sum += check(&sample);
        free_parsed(program);
        state_free(&start);
        text_free(&text);
    }
    input_free(&input);
    return sum;
}

static const char *meaning_of(const Calculation *legend, const char *name) {
    for (const Line *line = legend->first; line; line = line->next)
        if (strcmp(text_string(&line->left.text), name) == 0)
            return strchr(text_string(&line->right.text), '{');
    return "";
}

// In ⟨X, σₖ⟩ → v, the legend's σₖ has X ↦ v, unless X is a temporary that is 0.
static size_t check_lookups(const Sample *sample, const Calculation *legend,
                            const Inference *node) {
    size_t count = 0;
    for (; node; node = node->next) {
        char name[32];
        char state[32] = "σ";
        char value[256];
        count += check_lookups(sample, legend, node->first_premise);
        if (!node->rule || strcmp(node->rule, "VAR") != 0 ||
            sscanf(text_string(&node->conclusion.text), "⟨%31[^,], σ%20[0-9]⟩ → %255[^\n]", name,
                   state + strlen("σ"), value) != 3)
            continue;
        Text binding = {0};
        text_format(&binding, "%s ↦ %s", name, value);
        bool is_zero =
            strcmp(value, "0") == 0 || strcmp(value, "false") == 0 || strcmp(value, "[:]") == 0;
        if (!strstr(meaning_of(legend, state), binding.bytes) && !(name[0] == 't' && is_zero))
            fail_msg("%s\n%s lacks %s", sample->text, state, binding.bytes);
        text_free(&binding);
        count++;
    }
    return count;
}

static size_t check_tree(const Sample *sample) {
    Derivation tree = {.max_size = INFERENCES};
    Outcome outcome =
        evaluate_program(sample->program, (Interpretation){SEMANTICS_BIG_STEP}, sample->start,
                         sample->limits, &(Observer){.derivation = &tree});
    size_t lookups = check_lookups(sample, &tree.legend, tree.root);
    derivation_clear(&tree);
    outcome_free(&outcome);
    return lookups;
}

TEST(a_tree_reads_what_its_states_hold) {
    assert_true(for_each_sample(false, check_tree) > 3000);
}

typedef struct Ending {
    Formula state;
    uint64_t printed;
} Ending;

static bool note_step(void *context, const Step *step) {
    Ending *ending = context;
    formula_clear(&ending->state);
    formula_add_state(&ending->state, step->state, NULL);
    ending->printed += step->printed != NULL;
    return true;
}

static size_t check_steps(const Sample *sample) {
    Ending ending = {0};
    Derivation tree = {.max_size = 20};
    Observer observer = {&ending, .takes_names = true, .derivation = &tree, .step = note_step};
    Outcome outcome = evaluate_program(sample->program, (Interpretation){SEMANTICS_SMALL_STEP},
                                       sample->start, sample->limits, &observer);
    assert_int_equal(ending.printed, outcome.output.count);
    Formula final = {0};
    formula_add_state(&final, &outcome.state, NULL);
    bool ends = outcome.kind == OUTCOME_VALUE;
    if (ends && strcmp(final.text.bytes, ending.state.text.bytes) != 0)
        fail_msg("%s\nends in %s", sample->text, ending.state.text.bytes);

    Calculation lines = {.max_lines = SIZE_MAX};
    sample->program->language->denote(sample->program, 0, sample->start, &outcome, &lines);
    assert_false(calculation_failed(&lines));
    assert_contains(text_string(&lines.last->right.text), ends ? final.text.bytes : "");
    calculation_clear(&lines);
    derivation_clear(&tree);
    formula_free(&final);
    formula_free(&ending.state);
    outcome_free(&outcome);
    return ends;
}

TEST(steps_and_calculations_end_in_the_final_state) {
    assert_true(for_each_sample(true, check_steps) > 40);
}

static size_t check_chains(const Sample *sample) {
    size_t printing = 0;
    for (size_t loop = 1; loop <= sample->program->loop_count; loop++) {
        ChainCheck check = {.program = sample->program, .loop = loop};
        Outcome limit = evaluate_program(sample->program, chain_interpretation(loop, false),
                                         sample->start, sample->limits, NULL);
        assert_true(chain_lengthen(&check, sample->start, sample->limits, 8, &limit));
        if (chain_check(&check, sample->start, &sample->limits, &limit) != CHAIN_SOUND)
            fail_msg("%s\nloop %zu, n = %d", sample->text, loop, (int)check.failed_at);
        printing += chain_cell(&limit, 0).output.count < chain_cell(&limit, 2).output.count;
        chain_check_free(&check);
        outcome_free(&limit);
    }
    return printing;
}

TEST(each_column_prints_what_its_literal_approximant_does) {
    assert_true(for_each_sample(true, check_chains) > 20);
}

TEST(every_failed_allocation_is_reported) {
    assert_survives_each_failed_allocation(
        IMP,
        "fun f(n) { if n > 0 then return f(n - 1); return 1 } "
        "newvar a := [1] in repeat (a[0] += f(1); print \"a\", a; break) until false",
        "");
}

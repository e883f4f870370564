// The two semantics of sets against a plain model, and at their limits.
#include "sets/language.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/random.h"
#include "support/working.h"

static const Semantics both[] = {SEMANTICS_DENOTATIONAL, SEMANTICS_BIG_STEP};

static void assert_both_give(const char *text, const char *expected) {
    for (size_t i = 0; i < COUNT_OF(both); i++)
        assert_shown(show_run(&sets_language, both[i], text, ""), expected);
}

// The model evaluates an expression while it writes it. A set is a bit for each of -2 … 5.
enum { LEAST = -2, MEMBERS = 8, MODEL_FALSE = 256, MODEL_TRUE, MODEL_UNSET, VARIABLES = 3 };

typedef struct Model {
    Random random;
    Text text;
    unsigned memory[VARIABLES];
    const char *error; // the first
} Model;

static void append_value(Text *out, unsigned value) {
    if (value >= MODEL_FALSE) {
        text_append(out, value == MODEL_TRUE ? "true" : "false");
        return;
    }
    text_append(out, "{");
    for (int i = 0; i < MEMBERS; i++)
        if (value >> i & 1)
            text_format(out, "%d%s", i + LEAST, value >> (i + 1) ? ", " : "");
    text_append(out, "}");
}

static unsigned fail_unless(Model *model, bool holds, const char *error, unsigned value) {
    if (!holds && !model->error)
        model->error = error;
    return value;
}

static unsigned write_expression(Model *model, int depth, bool boolean);

static unsigned write_set(Model *model, int depth) {
    text_append(&model->text, "(");
    unsigned value = write_expression(model, depth, random_below(&model->random, 60) == 0);
    text_append(&model->text, ")");
    return fail_unless(model, value < MODEL_FALSE, "error: type", value);
}

static unsigned write_relation(Model *model, int depth) {
    if (random_below(&model->random, 2)) {
        unsigned member = random_below(&model->random, MEMBERS);
        text_format(&model->text, "%d in ", (int)member + LEAST);
        return MODEL_FALSE + (write_set(model, depth) >> member & 1);
    }
    unsigned left = write_set(model, depth);
    text_append(&model->text, " subset ");
    return MODEL_FALSE + ((left & ~write_set(model, depth)) == 0);
}

static unsigned write_product(Model *model, int depth) {
    unsigned value = write_set(model, depth);
    while (random_below(&model->random, 4) == 0) {
        text_append(&model->text, " inter ");
        value &= write_set(model, depth);
    }
    return value;
}

static unsigned write_sum(Model *model, int depth) {
    unsigned value = write_product(model, depth);
    for (unsigned count = 1 + random_below(&model->random, 2); count > 0; count--) {
        bool is_union = random_below(&model->random, 3) > 0;
        text_append(&model->text, is_union ? " union " : " - ");
        unsigned right = write_product(model, depth);
        value = is_union ? value | right : value & ~right;
    }
    return value;
}

static unsigned write_expression(Model *model, int depth, bool boolean) {
    unsigned x = random_below(&model->random, VARIABLES);
    if (depth > 0 && random_below(&model->random, 3) == 0) {
        text_format(&model->text, "x%u := ", x);
        unsigned value = write_expression(model, depth - 1, boolean);
        return model->memory[x] = value;
    }
    if (depth > 0)
        return boolean ? write_relation(model, depth - 1) : write_sum(model, depth - 1);
    bool unset = model->memory[x] == MODEL_UNSET;
    if (random_below(&model->random, unset ? 60 : 2) == 0) {
        text_format(&model->text, "x%u", x);
        return fail_unless(model, !unset, "error: undefined-variable", model->memory[x]);
    }
    unsigned literal = random_below(&model->random, 1 << MEMBERS);
    append_value(&model->text, literal);
    return literal;
}

TEST(random_files_agree_with_the_model_and_print_as_they_parse) {
    enum { ROUNDS = 1500 };
    size_t errors = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        Model model = {.random = {round}, .memory = {MODEL_UNSET, MODEL_UNSET, MODEL_UNSET}};
        write_expression(&model, 2, false);
        text_append(&model.text, round % 3 ? "\n" : "; ");
        Text expected = {0};
        append_value(&expected, write_expression(&model, (int)(round % 4), round % 5 == 0));
        const char *separator = " with ";
        for (unsigned x = 0; x < VARIABLES; x++) {
            if (model.memory[x] == MODEL_UNSET)
                continue;
            text_format(&expected, "%sx%u=", separator, x);
            append_value(&expected, model.memory[x]);
            separator = " ";
        }
        assert_both_give(text_string(&model.text),
                         model.error ? model.error : text_string(&expected));
        assert_prints_and_parses_back(&sets_language, text_string(&model.text), "");
        errors += model.error != NULL;
        text_free(&model.text);
        text_free(&expected);
    }
    assert_in_range(errors, ROUNDS / 20, ROUNDS / 2);
}

TEST(a_long_chain_takes_no_stack) {
    Text chain = repeat_around("", "199999 in {}", " union {%zu}", 200000);
    const char *text = text_string(&chain);
    assert_both_give(text, "true");
    assert_prints_and_parses_back(&sets_language, text, "");
    assert_shown(show_big_step_tree(&sets_language, text, "", 3, false),
                 "pert(union(union(…), …))");
    Text lines = {0};
    append_calculation(&lines, &sets_language, text, "", 20);
    assert_contains(text_string(&lines), "…⟧M0 = ({}, true)\n");
    text_free(&lines);
    text_free(&chain);
}

TEST(a_long_file_is_linear_when_only_its_last_state_is_wanted) {
    enum { LINES = 50000 };
    Text file = repeat_around("x%zu := {1}\n", "x7", "", LINES);
    Program *program = parse_text(&sets_language, text_string(&file));
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        size_t allocations = allocation_count();
        Interpretation interpretation = {.semantics = both[i], .last_state_only = true};
        Outcome outcome =
            evaluate_program(program, interpretation, &(State){0}, limits_with_fuel(0), NULL);
        assert_int_equal(outcome.state.count, LINES);
        assert_true(allocation_count() - allocations < (size_t)LINES * 20);
        outcome_free(&outcome);
    }
    free_parsed(program);
    text_free(&file);
}

TEST(the_deepest_nesting_runs) {
    static const char *const shapes[][4] = {
        {"(", "{1}", ")", "{1}"},
        {"x := ", "{1}", "", "{1} with x={1}"},
        {"{2} union {1} inter (", "{1}", ")", "{1, 2}"},
        {"{} subset {} - {} inter (", "{}", ")", "error: type"},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Text deep = repeat_around(shapes[i][0], shapes[i][1], shapes[i][2], MAX_NESTING);
        assert_both_give(text_string(&deep), shapes[i][3]);
        assert_prints_and_parses_back(&sets_language, text_string(&deep), "");
        text_free(&deep);
    }
}

TEST(running_out_of_time_is_unknown) {
    Text chain = repeat_around("", "-1 in {}", " union {%zu}", 20000);
    Program *program = parse_text(&sets_language, text_string(&chain));
    Limits limits = limits_default();
    limits.seconds = 1e-9;
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        Outcome outcome = evaluate_program(program, (Interpretation){.semantics = both[i]},
                                           &(State){0}, limits, NULL);
        assert_outcome(&outcome, "unknown: time");
        outcome_free(&outcome);
    }
    free_parsed(program);
    text_free(&chain);
}

TEST(each_allocation_may_fail) {
    assert_survives_each_failed_allocation(&sets_language,
                                           "b := (x := y union {1, 2, 3}) - {2} inter x subset y",
                                           "other={1} y={0,100000000000000000000}");
    assert_survives_each_failed_allocation(&sets_language, "{1} union (1 in (x := {1}))", "");
}

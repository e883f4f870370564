#include "reason/z3/solve_answers.h"

#include <jansson.h>

#include "imp/language.h"
#include "reason/samples.h"
#include "semantics/chain.h"
#include "support/check.h"
#include "support/command.h"

enum { STATES = 40, FUEL = 1500, MAX_BITS = 1 << 14, LAST_COLUMN = 9 };

typedef struct Answered {
    Random *random;
    const Language *language;
    Dialect dialect;
    Program *program;
    const char *printed;
    const json_t *unsolved; // the variables that are not compared; or NULL
    bool is_whole;          // so that output and result are compared too
} Answered;

static const char *member(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static Outcome outcome_of(const Program *program, Interpretation interpretation,
                          const State *start) {
    Limits limits = limits_with_fuel(FUEL);
    limits.max_bits = MAX_BITS;
    return evaluate_program(program, interpretation, start, limits, NULL);
}

static State any_state(const Answered *answered) {
    State start = small_state(answered->random, &answered->program->variables, false);
    for (size_t i = 0; i < start.count; i++) {
        Binding *binding = &start.bindings[i];
        intptr_t size = labs(int_small_value(binding->number));
        Slot slot = 0;
        assert_true(names_find(&answered->program->variables, binding->name, &slot));
        if (imp_program(answered->program)->variables[slot].type.is_truth)
            assert_true(state_set_text(&start, binding->name, size % 2 ? "true" : "false"));
        else if (answered->dialect.numbers == NUMBERS_NATURAL)
            binding->number = int_small(size);
    }
    return start;
}

static bool is_unsolved(const Answered *answered, const char *name) {
    for (size_t i = 0; i < json_array_size(answered->unsolved); i++)
        if (strcmp(json_string_value(json_array_get(answered->unsolved, i)), name) == 0)
            return true;
    return false;
}

// A run that the fuel cut short is taken for ⊥ if the answer says so, as all of these are short.
static void compare(const Answered *answered, const Outcome *expected, const Program *answer,
                    const State *start) {
    Outcome actual = outcome_of(answer, (Interpretation){0}, start);
    bool agree = expected->kind == OUTCOME_UNKNOWN
                     ? expected->limit != LIMIT_FUEL || actual.kind == OUTCOME_BOTTOM ||
                           actual.kind == OUTCOME_UNKNOWN
                     : actual.kind == expected->kind || actual.kind == OUTCOME_UNKNOWN;
    if (expected->kind == OUTCOME_ERROR && actual.kind == OUTCOME_ERROR)
        agree = expected->error == actual.error;
    for (size_t i = 0; expected->kind == OUTCOME_VALUE && actual.kind == OUTCOME_VALUE &&
                       i < expected->state.count;
         i++) {
        const Binding *binding = state_find(&actual.state, expected->state.bindings[i].name);
        agree &= is_unsolved(answered, expected->state.bindings[i].name) ||
                 (binding && binding_equal(binding, &expected->state.bindings[i]));
    }
    if (expected->kind == OUTCOME_VALUE && actual.kind == OUTCOME_VALUE && answered->is_whole)
        agree &= !output_differs(&expected->output, &actual.output) &&
                 strcmp(text_string(&expected->value.text), text_string(&actual.value.text)) == 0;
    if (!agree)
        fail_msg("%s\n%s\n%s\nfrom %s gives %s, and not %s", answered->program->source->text,
                 answered->printed, answer->source->text, show_state(start).text,
                 show_outcome(&actual).text, show_outcome(expected).text);
    outcome_free(&actual);
}

static bool meets(const Program *test, const State *start) {
    Outcome outcome = outcome_of(test, (Interpretation){0}, start);
    assert_int_not_equal(outcome.kind, OUTCOME_ERROR);
    bool met = outcome.kind == OUTCOME_VALUE;
    outcome_free(&outcome);
    return met;
}

// `key` is "program", "others" or "limit"; an "approximant" beside it is held against the chain.
static void compare_on_states(const Answered *answered, const json_t *object, const char *key,
                              Interpretation interpretation) {
    Text text = {0};
    text_format(&text, "if %s then skip else bottom",
                member(object, "when") ? member(object, "when") : "true");
    const char *texts[] = {text_string(&text), member(object, key), member(object, "approximant")};
    Program *programs[COUNT_OF(texts)] = {0};
    for (size_t i = 0; i < COUNT_OF(texts) && texts[i]; i++) {
        programs[i] = parse_text_in(answered->language, answered->dialect, texts[i]);
        assert_int_equal(programs[i]->loop_count, 0);
    }
    for (size_t i = 0; i < STATES && programs[1]; i++) {
        State start = any_state(answered);
        Outcome limit = outcome_of(answered->program, interpretation, &start);
        if (meets(programs[0], &start)) {
            compare(answered, &limit, programs[1], &start);
            for (intptr_t n = 0; programs[2] && n <= LAST_COLUMN && limit.limit != LIMIT_SIZE;
                 n++) {
                assert_true(state_set(&start, member(object, "index"), int_small(n)));
                Outcome cell = chain_cell(&limit, (uint64_t)n);
                compare(answered, &cell, programs[2], &start);
            }
        }
        outcome_free(&limit);
        state_free(&start);
    }
    for (size_t i = 0; i < COUNT_OF(texts) && programs[i]; i++)
        free_parsed(programs[i]);
    text_free(&text);
}

const char *solve_and_compare(Random *random, const char *text, const char *option) {
    static const char *const verdicts[] = {"solved", "partial", "unknown"};
    Ran ran = KLEENE("solve", "--json", "--timeout=none", "-e", text, option);
    json_t *answer = json_loads(ran.out, 0, NULL);
    const char *verdict = NULL;
    for (size_t i = 0; i < COUNT_OF(verdicts) && member(answer, "verdict"); i++)
        if (strcmp(member(answer, "verdict"), verdicts[i]) == 0)
            verdict = verdicts[i];
    if (!verdict)
        fail_msg("%s\n%s%s", text, ran.out, ran.err);
    assert_status(ran, verdict == verdicts[0] ? 0 : 5);
    option = option ? option : "";
    Answered answered = {random,
                         strstr(option, "lis") ? &lis_language : &imp_language,
                         {.division = strstr(option, "trunc") ? DIVISION_TRUNCATE : DIVISION_FLOOR,
                          .numbers = strstr(option, "nat") ? NUMBERS_NATURAL : NUMBERS_INTEGER},
                         .printed = ran.out,
                         .unsolved = json_object_get(answer, "unsolved")};
    answered.program = parse_text_in(answered.language, answered.dialect, text);
    answered.is_whole = true;
    compare_on_states(&answered, answer, "program", (Interpretation){0});
    answered.is_whole = false;
    compare_on_states(&answered, answer, "others", (Interpretation){0});
    answered.unsolved = NULL;
    const json_t *loops = json_object_get(answer, "loops");
    for (size_t i = 0; i < json_array_size(loops); i++) {
        const json_t *loop = json_array_get(loops, i);
        const json_t *part = json_object_get(loop, "partial");
        compare_on_states(&answered, part ? part : loop, "limit",
                          chain_interpretation(i + 1, true));
    }
    free_parsed(answered.program);
    json_decref(answer);
    return verdict;
}

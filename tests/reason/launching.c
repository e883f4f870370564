#include "reason/launching.h"

#include "imp/language.h"
#include "reason/witness.h"
#include "support/check.h"

enum { INPUT_LENGTH = 40 };

Sample sample_with_additions(Random *random, ProgramOptions shape) {
    Features all = every_addition(false).features & ~UNREASONED_FEATURES;
    Features some = random_below(random, 1U << 16);
    shape.features = all & (some | random_below(random, 1U << 16));
    shape.derived = random_below(random, 4) > 0;
    Sample sample = sample_new(random, shape);
    if (!(shape.features & (FEATURE_PROCEDURES | FEATURE_JUMPS)) && !shape.annotations) {
        Sample body = sample;
        sample = sample_like(&body, "fun f(a) { return a + 1 } fun main() { %s; return %s }",
                             text_string(&body.text), some % 2 ? "f(x)" : "x - y");
        sample_free(&body);
    }
    if (random_below(random, 6) > 0)
        return sample;
    free_parsed(sample.program);
    sample.dialect.numbers = NUMBERS_NATURAL;
    sample.program = parse_text_in(sample.language, sample.dialect, text_string(&sample.text));
    return sample;
}

static Int small_number(Random *random, bool naturals) {
    intptr_t number = (intptr_t)random_below(random, 8) - 3;
    return int_small(naturals && number < 0 ? -number : number);
}

void launching_begin(Random *random, const Program *base, Launching *launch) {
    const ImpProgram *program = imp_program(base);
    *launch = (Launching){.start.input = &launch->input};
    for (size_t i = 0; i < base->variables.count; i++)
        if (program->total_states || random_below(random, 8) > 0)
            assert_true(witness_set(&launch->start, program->variables[i].name,
                                    small_number(random, program->naturals),
                                    program->variables[i].type.is_truth));
    for (size_t i = 0; i < INPUT_LENGTH; i++)
        assert_true(input_append(&launch->input, small_number(random, program->naturals)));
}

void launching_free(Launching *launch) {
    state_free(&launch->start);
    input_free(&launch->input);
}

static Int number_of(const Binding *binding) {
    return binding->text ? int_small(strcmp(binding->text, "true") == 0) : binding->number;
}

Int *point_of_state(Prover *prover, const ImpProgram *program, const State *state) {
    Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int));
    for (size_t i = 0; i < program->base.variables.count; i++) {
        const Binding *binding = state_find(state, program->variables[i].name);
        point[i] = binding ? number_of(binding) : int_small(77);
        if (!program->total_states)
            point[program->slot_count + i] = int_small(!binding);
    }
    return point;
}

const Printed *printed_at_point(Prover *prover, const Printed *before, const Printed *printed) {
    const Printed *items = printed_in_order(prover, printed);
    for (size_t i = 0; i < printed_count(printed); i++) {
        if (!term_holds(prover, items[i].when))
            continue;
        Fragments fragments = {0};
        for (size_t j = 0; j < items[i].fragments.count; j++) {
            Fragment fragment = items[i].fragments.items[j];
            fragment.value =
                fragment.value ? term_number(prover, term_value(prover, fragment.value)) : NULL;
            fragments_add(prover, &fragments, fragment);
        }
        before = printed_with(prover, before, term_truth(prover, true), fragments);
    }
    return before;
}

// A state is printed in a form of its own, so only its place is checked.
static bool item_is(const Printed *item, const char *expected) {
    Text text = {0};
    for (size_t i = 0; i < item->fragments.count; i++) {
        const Fragment *fragment = &item->fragments.items[i];
        text_append(&text, i > 0 ? " " : "");
        if (fragment->text || fragment->is_truth)
            text_append(&text, fragment->text                         ? fragment->text
                               : int_is_zero(fragment->value->number) ? "false"
                                                                      : "true");
        else
            text_append_int(&text, fragment->value->number);
    }
    bool is = expected && (strcmp(text_string(&text), expected) == 0 ||
                           strncmp(text_string(&text), "the state", strlen("the state")) == 0);
    text_free(&text);
    return is;
}

// Output that never ends need only begin alike. What `main` returns is the last item.
static bool prints_alike(Prover *prover, const Printed *printed, const Outcome *real) {
    const OutputStream *output = &real->output;
    bool returns = printed && fragments_are_special(&printed->fragments, SPECIAL_RESULT);
    if (returns != (real->kind == OUTCOME_VALUE && real->value.text.length > 0))
        return false;
    if (returns) {
        Printed result = {.fragments = {printed->fragments.items + 1, .count = 1}};
        if (!item_is(&result, text_string(&real->value.text)))
            return false;
        printed = printed->before;
    }
    const Printed *items = printed_in_order(prover, printed);
    size_t at = 0;
    for (size_t i = 0; i < printed_count(printed) && i < output->kept_count; i++)
        if (!item_is(&items[i], output_next(output, &at)))
            return false;
    return output->is_open || printed_count(printed) == output->count;
}

static bool has_state(Prover *prover, const ImpProgram *program, Term **state, const State *real) {
    for (size_t i = 0; i < program->base.variables.count; i++) {
        const Binding *binding = state_find(real, program->variables[i].name);
        bool is_set = program->total_states ||
                      int_is_zero(term_value(prover, state[program->slot_count + i]));
        Int value = term_value(prover, state[i]);
        value = program->variables[i].type.is_truth ? int_small(!int_is_zero(value)) : value;
        if (is_set != (binding != NULL) || (binding && !int_equal(value, number_of(binding))))
            return false;
    }
    return true;
}

void assert_ends_alike(Prover *prover, const Program *program, const State *start,
                       const Ending *ending, const Outcome *real) {
    bool alike = prints_alike(prover, ending->printed, real);
    if (ending->stop == STOP_COUNT)
        alike &= real->kind == OUTCOME_VALUE &&
                 has_state(prover, imp_program(program), ending->state, &real->state) &&
                 int_equal(term_value(prover, ending->read), int_small((intptr_t)real->input_read));
    else if (ending->stop == STOP_BOTTOM)
        alike &= real->kind == OUTCOME_BOTTOM;
    else
        alike &= real->kind == OUTCOME_ERROR && real->error == stop_error(ending->stop);
    if (!alike)
        fail_msg("%s\nfrom %s: %s after %d items, but stop %d after %zu", program->source->text,
                 show_state(start).text, show_outcome(real).text, (int)real->output.count,
                 (int)ending->stop, printed_count(ending->printed));
}

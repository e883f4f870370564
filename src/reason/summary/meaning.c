// A whole program by cases: the executor's flow through the summaries, taken apart and made
// readable.
#include "algebra/linear.h"
#include "reason/summary/solution.h"

enum { MOST_CASES = 60 };

typedef struct Telling {
    Prover *prover;
    const ImpProgram *program;
    const Com *command;
    Meaning meaning;
} Telling;

// Whether it mentions a value for which an outline has no closed form.
static bool is_unknown(const Telling *telling, Term *term) {
    TermList symbols = subterms(telling->prover, term, term_is_symbol);
    for (size_t i = 0; i < symbols.count; i++)
        if (term_symbol_index(symbols.items[i]) >= telling->program->slot_count &&
            !terms_contain(&telling->meaning.inputs, symbols.items[i]))
            return true;
    return false;
}

static bool is_result(const ImpProgram *program, size_t slot) {
    return program->has_result && slot == program->result;
}

bool slot_is_shown(const ImpProgram *program, const Com *c, Slot slot) {
    const Variable *variable = &program->variables[slot];
    return variable->kind == VARIABLE_GLOBAL || is_result(program, slot) ||
           (variable->kind == VARIABLE_LOCAL && c != program->body &&
            variable->scope.start <= c->span.start && c->span.end <= variable->scope.end);
}

typedef struct Splitting {
    Region *region;
    SummaryCase whole;
    Piecewise cases;
} Splitting;

static void split_wholly(Prover *prover, void *context) {
    (void)prover;
    Splitting *splitting = context;
    piecewise_split(splitting->region, &splitting->cases, splitting->whole, NULL);
}

// The cases whose conditions are known. False if there are others.
static bool add_known_cases(const Telling *telling, const Flow *flow, Piecewise *known) {
    Prover *prover = telling->prover;
    Term **values = prover_allocate(prover, flow->count, sizeof(Term *));
    for (Slot slot = 0; slot < flow->count; slot++)
        values[slot] = slot_is_shown(telling->program, telling->command, slot)
                           ? flow->values[slot]
                           : term_symbol(prover, slot);
    // Branches that have nothing to do with each other are better left as choices in the values.
    Splitting splitting = {
        telling->meaning.region, {.when = flow->running, .values = values}, {.width = flow->count}};
    if (!prover_try(prover, split_wholly, &splitting) || splitting.cases.count > MOST_CASES) {
        splitting.cases.count = 0;
        piecewise_split(splitting.region, &splitting.cases, splitting.whole,
                        prover_allocate(prover, flow->count, sizeof(bool)));
    }
    Piecewise cases = splitting.cases;
    piecewise_add_stops(telling->meaning.region, &cases, flow, NULL);
    bool whole = true;
    for (SummaryCase *item = cases.cases; item && item < cases.cases + cases.count; item++) {
        for (size_t i = 0; item->values && i < cases.width; i++)
            item->values[i] = is_unknown(telling, item->values[i]) ? NULL : item->values[i];
        whole &= !is_unknown(telling, item->when);
        if (!is_unknown(telling, item->when))
            piecewise_add(prover, known, *item);
    }
    return whole;
}

// False if something that is printed has no closed form.
static bool add_outputs(Telling *telling, const Printed *printed) {
    Prover *prover = telling->prover;
    Meaning *meaning = &telling->meaning;
    const Printed *items = printed_in_order(prover, printed);
    meaning->outputs = prover_allocate(prover, printed_count(printed), sizeof(Output));
    for (size_t i = 0; i < printed_count(printed); i++) {
        Fragments fragments = items[i].fragments;
        if (fragments_are_special(&fragments, SPECIAL_RESULT))
            continue; // the state shows it
        if (fragments_are_special(&fragments, SPECIAL_STATE))
            return false;
        Term **values = prover_allocate(prover, fragments.count, sizeof(Term *));
        for (size_t j = 0; j < fragments.count; j++) {
            const Fragment *fragment = &fragments.items[j];
            values[j] = fragment->text ? term_small(prover, 0)
                        : term_is_condition(fragment->value)
                            ? truth_as_value(prover, fragment->value)
                            : fragment->value;
        }
        Piecewise cases = {.width = fragments.count, .extras = fragments.count};
        piecewise_split(meaning->region, &cases,
                        (SummaryCase){.when = items[i].when, .values = values}, NULL);
        for (size_t j = 0; j < cases.count * (cases.width + 1); j++) {
            const SummaryCase *item = &cases.cases[j % cases.count];
            if (is_unknown(telling,
                           j < cases.count ? item->when : item->values[j / cases.count - 1]))
                return false;
        }
        if (cases.count > 0)
            meaning->outputs[meaning->output_count++] =
                (Output){fragments, piecewise_readable(meaning->region, &cases)};
    }
    return true;
}

// Notes whether the runs meet a loop of which nothing is known there but its first few turns.
static void pass_and_judge(const Executor *executor, const Com *loop, Flow *flow) {
    Prover *prover = executor->prover;
    Flow entry = flow_copy(prover, flow);
    execute_outlined(executor, loop, flow);
    const LoopSummary *summary = latest_summary(prover, loop);
    if (summary_is_total(summary))
        return;
    Term *reached = term_and(prover, entry.path, entry.running);
    rewrite_symbols(prover, entry.values, entry.count);
    Term *known = rewrite(prover, where_turns_are_many(prover, summary));
    *(bool *)executor->context |= proved_impossible(prover, term_and(prover, reached, known));
}

static TermList unsolved_in(Prover *prover, const Piecewise *cases) {
    TermList unsolved = {0};
    for (size_t slot = 0; slot < cases->width; slot++)
        for (size_t i = 0; i < cases->count; i++)
            if (cases->cases[i].values && !cases->cases[i].values[slot])
                terms_include(prover, &unsolved, term_symbol(prover, slot));
    return unsolved;
}

static Piecewise without_unsolved(const Meaning *meaning, Piecewise cases) {
    for (size_t i = 0; i < cases.count; i++)
        for (size_t j = 0; cases.cases[i].values && j < meaning->unsolved.count; j++)
            cases.cases[i].values[term_symbol_index(meaning->unsolved.items[j])] =
                meaning->unsolved.items[j];
    return piecewise_readable(meaning->region, &cases);
}

Meaning meaning_of(const Executor *given, const Com *c, Term *assumed) {
    Prover *prover = given->prover;
    Executor executor = *given;
    bool is_stuck = false;
    executor.loop_rule = pass_and_judge;
    executor.context = &is_stuck;
    const ImpProgram *program = executor.program;
    Flow flow = flow_start(prover, program->slot_count, false);
    for (size_t slot = program->base.variables.count; c == program->body && slot < flow.count;
         slot++)
        if (!is_result(program, slot)) // which stays as it is where `main` gives none
            flow.values[slot] = term_small(prover, 0);
    Term *starts = flow.path = term_and(prover, every_state(given), assumed);
    execute_whole(&executor, c, &flow);

    Telling telling = {prover, program, c, {.inputs = flow.inputs ? *flow.inputs : (TermList){0}}};
    Meaning *meaning = &telling.meaning;
    for (size_t i = 0; program->naturals && i < meaning->inputs.count; i++)
        starts = term_and(prover, starts,
                          term_at_least_number(prover, meaning->inputs.items[i], int_small(0)));
    meaning->region = region_of(prover, starts);
    Piecewise cases = {.width = flow.count};
    bool covers = add_known_cases(&telling, &flow, &cases) &&
                  region_implies(meaning->region, term_not(prover, flow.stops[STOP_CUT]));
    meaning->cases = piecewise_readable(meaning->region, &cases);
    Term *reads_all =
        term_equal(prover, flow.read, term_small(prover, (intptr_t)meaning->inputs.count));
    if (!region_implies(meaning->region, term_implies(prover, flow.running, reads_all)))
        return (Meaning){.solved = SOLVED_NOT, .region = meaning->region};
    meaning->unsolved = unsolved_in(prover, &cases);
    meaning->hides_output = !add_outputs(&telling, flow.printed);
    if (meaning->hides_output) {
        meaning->output_count = 0;
        meaning->solved = SOLVED_NOT;
    } else if (!covers || meaning->unsolved.count > 0) {
        meaning->when = piecewise_known(meaning->region, &cases);
        meaning->solved = is_stuck || term_is_false(meaning->when) ? SOLVED_NOT : SOLVED_PARTLY;
    }
    if (covers && meaning->solved == SOLVED_NOT)
        meaning->others = without_unsolved(meaning, cases);
    return *meaning;
}

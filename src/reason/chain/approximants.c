#include "reason/chain/approximants.h"

#include "algebra/linear.h"
#include "imp/syntax/survey.h"
#include "reason/logic/query.h"
#include "reason/summary/solution.h"

// Before those with the same result are united.
enum { MAX_PATHS = 5 * MAX_CASES };

// ---- Unfolding ----------------------------------------------------------------------------------

// A derived form may set a counter before its loop. This rule takes the flow at the loop's head.
static void meet_loop(const Executor *executor, const Com *loop, Flow *flow) {
    Approximant *approximant = executor->context;
    if (loop == approximant->loop)
        approximant->head = flow_copy(executor->prover, flow);
    else if (approximant->inner == 0)
        approximant->inner = loop->loop;
    flow_assume(executor->prover, flow, term_truth(executor->prover, false));
}

static const Com *loop_alone(const Approximant *approximant) {
    return approximant->executor.program->loops_alone[approximant->loop->loop - 1];
}

static Executor go_to_head(Approximant *approximant, bool partial) {
    Executor executor = approximant->executor;
    executor.loop_rule = meet_loop;
    executor.context = approximant;
    Flow flow = flow_start(executor.prover, executor.program->slot_count, partial);
    approximant->head.values = NULL;
    execute(&executor, loop_alone(approximant), &flow);
    if (!approximant->head.values)
        approximant->head = flow;
    return executor;
}

// The variables whose being set can matter to an unfolding.
static void find_needed(Approximant *approximant) {
    Prover *prover = approximant->executor.prover;
    const ImpProgram *program = approximant->executor.program;
    size_t count = program->slot_count;
    Executor executor = go_to_head(approximant, !program->total_states);
    execute_turn(&executor, approximant->loop, &approximant->head);
    TermList symbols = subterms(prover, approximant->head.stops[STOP_UNSET], term_is_symbol);
    Uses *uses = prover_allocate(prover, count, sizeof(Uses));
    com_add_uses(loop_alone(approximant), uses);
    bool *needed = prover_allocate(prover, count, sizeof(bool));
    for (size_t i = 0; i < program->base.variables.count && !program->total_states; i++)
        needed[i] =
            (uses[i] & USE_DEFAULT) || terms_contain(&symbols, term_symbol(prover, count + i));
    approximant->needed = needed;
}

static void take_errors(Prover *prover, Flow *head, Growth *growth) {
    for (Stop stop = 0; stop_is_error(stop); stop++) {
        growth->errors[stop] = head->stops[stop];
        head->stops[stop] = term_truth(prover, false);
    }
}

static Growth unfold(const Approximant *approximant, Flow *head) {
    Prover *prover = approximant->executor.prover;
    Growth growth = {.left = execute_unfolding(&approximant->executor, approximant->loop, head)};
    flow_land(prover, &growth.left, JUMP_BACK);
    take_errors(prover, head, &growth);
    return growth;
}

// That the state and the input so far hold naturals, if they must.
static Term *granted_at(const Approximant *approximant, const Flow *head) {
    Prover *prover = approximant->executor.prover;
    Flow start = flow_start(prover, head->count, false);
    TermList granted = conjuncts_of(prover, states_of_dialect(&approximant->executor, &start));
    for (size_t i = 0; approximant->executor.program->naturals && i < head->inputs->count; i++)
        terms_push(prover, &granted,
                   term_at_least_number(prover, head->inputs->items[i], int_small(0)));
    return term_all(prover, &granted);
}

// ---- Cases --------------------------------------------------------------------------------------

// The slots; the count of numbers read; and for each item, whether it is printed, and its values.
// `left` is NULL if there is no final state.
static TermList result_of(const Approximant *approximant, const Flow *left) {
    Prover *prover = approximant->executor.prover;
    const Printed *printed = approximant->head.printed;
    Term *zero = term_small(prover, 0);
    TermList values = {0};
    for (Slot slot = 0; slot < approximant->head.count; slot++) {
        bool shows = left && slot_is_shown(approximant->executor.program, approximant->loop, slot);
        terms_push(prover, &values, shows ? left->values[slot] : term_symbol(prover, slot));
    }
    terms_push(prover, &values, left ? left->read : zero);
    const Printed *items = printed_in_order(prover, printed);
    for (const Printed *item = items; item < items + printed_count(printed); item++) {
        terms_push(prover, &values, truth_as_value(prover, item->when));
        for (size_t i = 0; i < item->fragments.count; i++)
            if (item->fragments.items[i].value)
                terms_push(prover, &values,
                           term_choose(prover, item->when, item->fragments.items[i].value, zero));
    }
    return values;
}

Term *case_read(const Approximant *approximant, const Case *item) {
    return item->values[approximant->head.count];
}

const Printed *case_printed(const Approximant *approximant, const Case *item) {
    Prover *prover = approximant->executor.prover;
    const Printed *items = printed_in_order(prover, approximant->head.printed);
    Term **value = item->values + approximant->head.count + 1;
    const Printed *printed = NULL;
    for (size_t i = 0; i < printed_count(approximant->head.printed); i++) {
        Term *when = value_is_true(prover, *value++);
        Fragments fragments = {0};
        for (size_t j = 0; j < items[i].fragments.count; j++) {
            Fragment fragment = items[i].fragments.items[j];
            fragment.value = fragment.value ? *value++ : NULL;
            fragments_add(prover, &fragments, fragment);
        }
        printed = printed_with(prover, printed, when, fragments);
    }
    return printed;
}

static Term *prints_after(Prover *prover, const Flow *flow, const Printed *earlier) {
    TermList prints = {0};
    for (const Printed *item = flow->printed; item != earlier; item = item->before)
        terms_push(prover, &prints, item->when);
    return term_any(prover, &prints);
}

typedef struct Splitting {
    const Approximant *approximant;
    Region *region;
    Piecewise parts;
} Splitting;

static void add_part(Splitting *splitting, Term *when, const Flow *left, Stop stop) {
    Prover *prover = splitting->region->prover;
    TermList values = result_of(splitting->approximant, left);
    terms_push(prover, &values, term_small(prover, stop));
    piecewise_split(splitting->region, &splitting->parts,
                    (SummaryCase){.when = when, .values = values.items}, NULL);
}

static void split_growth(Prover *prover, void *context) {
    Splitting *splitting = context;
    const Approximant *approximant = splitting->approximant;
    const Flow *head = &approximant->head;
    for (size_t k = head->printed ? 0 : approximant->n; k <= approximant->n; k++) {
        const Growth *growth = &approximant->growths[k];
        add_part(splitting, growth->left.running, &growth->left, STOP_COUNT);
        for (Stop stop = 0; stop_is_error(stop); stop++)
            add_part(splitting, growth->errors[stop], NULL, stop);
    }
    Term *is_bottom = term_or(prover, head->running, head->stops[STOP_BOTTOM]);
    add_part(splitting, term_and(prover, is_bottom, prints_after(prover, head, NULL)), NULL,
             STOP_BOTTOM);
}

// Output makes each result longer, so the cases then begin afresh.
static void add_growth(Approximant *approximant, Growth latest) {
    Prover *prover = approximant->executor.prover;
    const Flow *head = &approximant->head;
    approximant->growths = prover_grow(prover, approximant->growths, approximant->n,
                                       &approximant->growth_capacity, sizeof latest);
    approximant->growths[approximant->n] = latest;
    Region *region = region_of(prover, granted_at(approximant, head));
    size_t width = result_of(approximant, NULL).count + 1;
    Splitting more = {
        approximant, region, {.width = width, .extras = width - head->count, .most = MAX_PATHS}};
    if (head->printed || approximant->n == 0)
        approximant->parts = more.parts;
    bool is_split = prover_try(prover, split_growth, &more);
    if (is_split)
        piecewise_extend(region, &approximant->parts, &more.parts);
    Cases *cases = &approximant->cases;
    cases->too_many = !is_split || approximant->parts.count > MAX_CASES;
    if (cases->too_many)
        prover_give_up(prover, LIMIT_SIZE);

    Piecewise joined = piecewise_joined(region, &approximant->parts);
    *cases = (Cases){prover_allocate(prover, joined.count, sizeof(Case)), .count = joined.count};
    for (size_t i = 0; i < joined.count; i++) {
        Term *when = joined.cases[i].when;
        Term **values = prover_copy(prover, joined.cases[i].values, width, sizeof(Term *));
        for (size_t j = 0; j < width && prover->naturals; j++)
            if (subterms(prover, values[j], term_is_partial).count > 0)
                values[j] = made_safe(region_with(region, when), values[j]);
        cases->items[i] = (Case){prover->naturals ? condition_made_safe(region, when) : when,
                                 values, (Stop)int_small_value(values[width - 1]->number)};
    }
}

Approximant approximant_first(Prover *prover, const Program *program, size_t loop) {
    Approximant approximant = {.executor = {.prover = prover, .program = imp_program(program)},
                               .loop = imp_program(program)->loops[loop - 1]};
    find_needed(&approximant);
    if (approximant.inner != 0)
        return approximant;
    go_to_head(&approximant, false);
    Growth growth = {.left = flow_copy(prover, &approximant.head)};
    growth.left.running = term_truth(prover, false);
    take_errors(prover, &approximant.head, &growth);
    add_growth(&approximant, growth);
    return approximant;
}

void approximant_advance(Approximant *approximant) {
    Growth growth = unfold(approximant, &approximant->head);
    approximant->n++;
    add_growth(approximant, growth);
}

// ---- Convergence --------------------------------------------------------------------------------

typedef struct Lookahead {
    const Approximant *approximant;
    size_t within;
    size_t k;
    Convergence convergence;
} Lookahead;

static Answer is_possible(const Approximant *approximant, const Flow *head, Term *condition) {
    Prover *prover = approximant->executor.prover;
    return satisfiable(prover, term_and(prover, granted_at(approximant, head), condition),
                       EFFORT_GUESS, NULL);
}

// A chain that pauses has stopped, unless Γ also works on a counter that no state shows.
static void look_ahead(Prover *prover, void *context) {
    Lookahead *ahead = context;
    const Approximant *approximant = ahead->approximant;
    Flow head = flow_copy(prover, &approximant->head);
    for (; ahead->k <= ahead->within; ahead->k++) {
        const Printed *earlier = head.printed;
        Term *unfinished = head.running;
        Growth growth = unfold(approximant, &head);
        Term *more = term_or(prover, growth.left.running, prints_after(prover, &head, earlier));
        for (Stop stop = 0; stop_is_error(stop); stop++)
            more = term_or(prover, more, growth.errors[stop]);
        Answer grows = is_possible(
            approximant, &head, loop_alone(approximant) == approximant->loop ? more : unfinished);
        if (grows == ANSWER_NO)
            ahead->convergence = CHAIN_STOPPED;
        if (grows != ANSWER_YES)
            return;
        if (ahead->k == ahead->within && is_possible(approximant, &head, more) == ANSWER_YES)
            ahead->convergence = CHAIN_GROWING;
    }
}

Convergence approximant_converges(const Approximant *approximant, size_t within, size_t *k) {
    Lookahead ahead = {.approximant = approximant, .within = within};
    prover_try(approximant->executor.prover, look_ahead, &ahead);
    *k = ahead.k;
    return ahead.convergence;
}

bool approximant_is_total(const Approximant *approximant) {
    Prover *prover = approximant->executor.prover;
    const Flow *head = &approximant->head;
    Term *is_bottom = term_or(prover, head->running, head->stops[STOP_BOTTOM]);
    Term *is_silent = term_not(prover, prints_after(prover, head, NULL));
    return is_possible(approximant, head, term_and(prover, is_bottom, is_silent)) == ANSWER_NO;
}

// Short runs from small states, and from states near the program's numbers.
#include <stdlib.h>

#include "reason/halts/search.h"
#include "reason/logic/query.h"
#include "support/hash.h"

enum {
    DRAWS = 900,
    FEW_PROBES = 20, // an assumption that leaves fewer is put to the solver
    FUEL_OF_A_PROBE = 2500,
    FUEL_WITH_INPUT = 150,
    MAX_SIZE_BITS = 30,
};

// The same on every machine.
typedef struct Drawing {
    HaltSearch *search;
    uint64_t thrown;
    intptr_t radius;
    TermList numbers; // the program's; empty while they are not drawn
} Drawing;

static size_t throw_below(Drawing *drawing, size_t bound) {
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t word = hash_mix(hash_mix(odd, ++drawing->thrown * odd), odd);
    return (size_t)((word ^ word >> 32) % bound);
}

static intptr_t throw_within(Drawing *drawing, intptr_t radius) {
    return (intptr_t)throw_below(drawing, 2 * (size_t)radius + 1) - radius;
}

static Int draw_number(Drawing *drawing) {
    if (drawing->numbers.count == 0 || throw_below(drawing, 2) == 0)
        return int_small(throw_within(drawing, drawing->radius));
    return number_add(drawing->search->prover,
                      drawing->numbers.items[throw_below(drawing, drawing->numbers.count)]->number,
                      int_small(throw_within(drawing, 2)));
}

// A number, or now and then a multiple of a variable and a little more.
static Term *draw_input(Drawing *drawing, size_t location) {
    Prover *prover = drawing->search->prover;
    const TermList *variables = &drawing->search->quantities->variables;
    if (location == LOCATION_START || drawing->radius < 3 || variables->count == 0 ||
        throw_below(drawing, 3) > 0)
        return term_number(prover, draw_number(drawing));
    Term *variable = variables->items[throw_below(drawing, variables->count)];
    return term_plus(prover, term_scale(prover, int_small(throw_within(drawing, 3)), variable),
                     throw_within(drawing, 1));
}

static Launch draw_launch(Drawing *drawing) {
    const HaltSearch *search = drawing->search;
    const Graph *graph = search->halting->graph;
    const TermList *varied = &search->varied;
    Int *point = prover_allocate(search->prover, graph->width, sizeof(Int));
    for (size_t i = 0; i < varied->count; i++) {
        size_t slot = term_symbol_index(varied->items[i]);
        bool copies = i > 0 && throw_below(drawing, 8) == 0;
        point[slot] = copies ? point[term_symbol_index(varied->items[throw_below(drawing, i)])]
                             : draw_number(drawing);
        if (search->halting->executor.program->variables[slot].type.is_truth)
            point[slot] = int_small(int_sign(point[slot]) > 0);
    }
    Term **feed =
        prover_allocate(search->prover, graph->count * graph->inputs.count, sizeof(Term *));
    for (size_t i = 0; i < graph->count * graph->inputs.count; i++)
        feed[i] = draw_input(drawing, i / graph->inputs.count);
    return (Launch){point, feed};
}

// ---- Probes -------------------------------------------------------------------------------------

static uint64_t size_of_number(Int n) {
    if (int_bits(n) > MAX_SIZE_BITS)
        return UINT64_C(2) << MAX_SIZE_BITS;
    return 2 * (uint64_t)labs(int_small_value(n)) + int_is_negative(n);
}

// Of the simplest launches, which make the best witnesses, it is least.
static uint64_t size_of_launch(const Graph *graph, Launch launch, uint64_t *hash) {
    const uint64_t size_of_a_rule = 50;
    uint64_t size = 0;
    for (size_t i = 0; i < graph->width; i++) {
        size += size_of_number(launch.point[i]);
        *hash = hash_mix(*hash, int_hash(launch.point[i]));
    }
    for (size_t i = LOCATION_START * graph->inputs.count; i < graph->count * graph->inputs.count;
         i++) {
        const Term *input = launch.feed[i];
        size += input->kind == TERM_NUMBER ? size_of_number(input->number) : size_of_a_rule;
        *hash = hash_mix(*hash, input->hash);
    }
    return size;
}

static uint64_t look_of(const Rehearsal *run) {
    const State *state = run->outcome.stopped_in ? &run->outcome.state : &run->start;
    uint64_t look = run->outcome.stopped_in;
    for (size_t i = 0; i < state->count; i++)
        look = hash_mix(look, 1 + (uint64_t)int_sign(state->bindings[i].number));
    return look;
}

void add_probe(HaltSearch *search, Launch launch) {
    Prover *prover = search->prover;
    Halting *halting = search->halting;
    Probe probe = {.launch = launch};
    probe.size = size_of_launch(halting->graph, launch, &probe.hash);
    for (size_t i = 0; i < search->probe_count; i++)
        if (search->probes[i].hash == probe.hash)
            return;
    evaluate_at(prover, launch.point);
    if (!term_holds(prover, halting->assumed))
        return;
    rehearse(halting, launch, halting->graph->inputs.count > 0 ? FUEL_WITH_INPUT : FUEL_OF_A_PROBE);
    const Outcome *outcome = &halting->witness.outcome;
    probe.fate = outcome_is_defined(outcome)       ? FATE_ENDS
                 : outcome->kind == OUTCOME_BOTTOM ? FATE_BOTTOM
                                                   : FATE_OPEN;
    probe.look = look_of(&halting->witness);
    search->probes = prover_grow(prover, search->probes, search->probe_count,
                                 &search->probe_capacity, sizeof probe);
    size_t at = search->probe_count++;
    for (; at > 0 && search->probes[at - 1].size > probe.size; at--)
        search->probes[at] = search->probes[at - 1];
    search->probes[at] = probe;
}

static TermList numbers_of(const HaltSearch *search) {
    TermList numbers = {0};
    for (size_t i = 0; i < search->quantities->count; i++) {
        const Quantity *quantity = &search->quantities->items[i];
        for (size_t j = 0; j < quantity->marks.count && quantity->family == FAMILY_WRITTEN; j++)
            terms_include(search->prover, &numbers, quantity->marks.items[j]);
    }
    return numbers;
}

// Each keeps what it can of a state that was drawn.
static void probe_assumed_states(Drawing *drawing) {
    HaltSearch *search = drawing->search;
    Prover *prover = search->prover;
    for (size_t i = 0; i < FEW_PROBES; i++) {
        Launch launch = draw_launch(drawing);
        Term *wanted = search->halting->assumed;
        for (size_t j = 0; j < search->varied.count && i > 0; j++) {
            Term *symbol = search->varied.items[j];
            Term *drawn = term_number(prover, launch.point[term_symbol_index(symbol)]);
            if (throw_below(drawing, 2) == 0)
                wanted = term_and(prover, wanted, term_equal(prover, symbol, drawn));
        }
        if (satisfiable(prover, wanted, EFFORT_GUESS, &launch.point) == ANSWER_YES)
            add_probe(search, launch);
    }
}

void probe_widely(HaltSearch *search) {
    static const intptr_t radii[] = {1, 2, 3, 5, 8, 12, 12, 30, 120};
    enum { RADII = sizeof radii / sizeof radii[0] };
    Drawing drawing = {.search = search};
    TermList numbers = numbers_of(search);
    for (size_t i = 0; i < DRAWS; i++) {
        drawing.radius = i == 0 ? 0 : radii[i * RADII / DRAWS];
        drawing.numbers = i % 4 == 3 ? numbers : (TermList){0};
        add_probe(search, draw_launch(&drawing));
    }
    drawing.radius = radii[RADII / 2];
    if (search->probe_count < FEW_PROBES && !term_is_true(search->halting->assumed))
        probe_assumed_states(&drawing);
}

// ---- Choosing -----------------------------------------------------------------------------------

// One that is known to be ⊥, or else the first of the look that has been pursued least.
static Probe *most_promising(const HaltSearch *search) {
    Probe *best = NULL;
    for (Probe *probe = search->probes; probe < search->probes + search->probe_count; probe++) {
        if (probe->fate == FATE_BOTTOM)
            return probe;
        if (probe->fate == FATE_OPEN && !probe->pursued &&
            (!best || probe->failures < best->failures))
            best = probe;
    }
    return best;
}

void pursue_probes(HaltSearch *search, size_t most) {
    enum { MAX_LONG_RUNS = 6 };
    size_t long_runs = 0;
    Probe *probe = NULL;
    while (long_runs < MAX_LONG_RUNS && search->probe_count > 0 &&
           search->halting->verdict == HALTS_UNKNOWN && (probe = most_promising(search)) &&
           (most > 0 || probe->fate == FATE_BOTTOM)) {
        probe->pursued = true;
        probe->fate = pursue(search, probe->launch);
        for (size_t i = 0; i < search->probe_count; i++)
            search->probes[i].failures += search->probes[i].look == probe->look;
        if (probe->fate == FATE_ENDS)
            long_runs++;
        else
            most -= most > 0;
    }
}

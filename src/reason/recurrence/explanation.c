// A recurrent set, as a reader is told it.
#include "algebra/print.h"
#include "imp/syntax/survey.h"
#include "reason/recurrence/scopes.h"

static size_t loop_count(const RecurrentSet *set) {
    return set->program->base.loop_count;
}

static bool visits(const RecurrentSet *set, size_t loop) {
    return !term_is_false(set->invariant.conditions[location_of_loop(loop)]);
}

// Visited, and in no other loop that is.
static bool is_outermost(const RecurrentSet *set, size_t loop) {
    if (!visits(set, loop) || !com_holds_loop(set->scope->command, loop))
        return false;
    for (size_t outer = 1; outer < loop; outer++)
        if (visits(set, outer) && com_holds_loop(set->program->loops[outer - 1], loop))
            return false;
    return true;
}

size_t recurrent_set_loop(const RecurrentSet *set) {
    size_t loop = loop_count(set);
    while (!is_outermost(set, loop))
        loop--;
    return loop;
}

// That the variables are set when they are read goes without saying.
static Term *of_values(Prover *prover, const RecurrentSet *set, Term *condition) {
    rewrite_begin(prover);
    for (size_t i = set->program->slot_count; i < set->invariant.graph->width; i++)
        rewrite_set(prover, term_symbol(prover, i), term_small(prover, 0));
    return rewrite(prover, condition);
}

static void write_condition(Prover *prover, Formula *out, const RecurrentSet *set,
                            Term *condition) {
    if (condition->size > MAX_PRINTED_SIZE)
        formula_add(out, ROLE_PROSE, "a condition too long to print");
    else
        term_print(prover, out, condition, slot_names(prover, set->program), NOTATION_IMP);
}

static void write_one_loop(Prover *prover, Formula *out, const RecurrentSet *set, size_t loop,
                           bool at_once) {
    Term *condition = of_values(prover, set, set->invariant.conditions[location_of_loop(loop)]);
    if (term_is_true(condition)) {
        formula_format(out, ROLE_PROSE, "loop %zu has no way out", loop);
        return;
    }
    formula_add(out, ROLE_PROSE, at_once ? "" : "eventually ");
    write_condition(prover, out, set, condition);
    formula_format(out, ROLE_PROSE, " holds for ever in loop %zu", loop);
}

static void write_several_loops(Formula *out, const RecurrentSet *set, size_t last) {
    const char *before = "the run stays for ever in loops ";
    for (size_t loop = 1; loop < last; loop++)
        if (is_outermost(set, loop)) {
            formula_format(out, ROLE_PROSE, "%s%zu", before, loop);
            before = ", ";
        }
    formula_format(out, ROLE_PROSE, " and %zu", last);
}

void recurrent_set_write(Prover *prover, Formula *out, const RecurrentSet *set, bool at_once) {
    size_t last = recurrent_set_loop(set);
    bool alone = true;
    for (size_t loop = 1; loop < last; loop++)
        alone &= !is_outermost(set, loop);
    if (alone)
        write_one_loop(prover, out, set, last, at_once);
    else
        write_several_loops(out, set, last);

    bool may_reach_bottom = false;
    const char *before = ", with ";
    for (size_t at = location_of_loop(1); at < set->invariant.graph->count; at++) {
        if (term_is_false(set->invariant.conditions[at]))
            continue;
        const Location *from = &set->invariant.graph->locations[at];
        size_t loop = from->loop;
        for (size_t i = 0; i < from->edge_count; i++)
            may_reach_bottom |= from->edges[i].to == STOP_BOTTOM;
        Term *condition = of_values(prover, set, set->invariant.conditions[at]);
        if ((alone && loop == last) || condition == from->known)
            continue;
        formula_add(out, ROLE_PROSE, before);
        write_condition(prover, out, set, condition);
        formula_format(out, ROLE_PROSE, " in loop %zu", loop);
        before = ", and with ";
    }
    if (may_reach_bottom)
        formula_add(out, ROLE_PROSE, ", unless the run reaches `bottom`");
}

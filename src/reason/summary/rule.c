// The executor's rules that pass a loop by its summary.
#include "algebra/linear.h"
#include "imp/syntax/survey.h"
#include "reason/summary/paths.h"
#include "reason/summary/simplify.h"

enum { MAX_UNROLLED = 2000, MAX_UNROLLED_SIZE = 300 };

// The flow's values, by slot.
static Term **slot_values(const Executor *executor, const Flow *flow) {
    size_t width = executor->program->slot_count;
    Term **values = prover_allocate(executor->prover, width, sizeof(Term *));
    for (Slot slot = 0; slot < width; slot++)
        values[slot] = flow->values[executor_variable(executor, slot)];
    return values;
}

static const bool *used_by(const Executor *executor, const Com *loop) {
    size_t width = executor->program->slot_count;
    Uses *uses = prover_allocate(executor->prover, width, sizeof(Uses));
    bool *used = prover_allocate(executor->prover, width, sizeof(bool));
    com_add_uses(loop, uses);
    for (Slot slot = 0; slot < width; slot++)
        used[slot] = uses[slot] != USE_NONE;
    return used;
}

// If the loop goes round a number of times that no symbol affects, it is simply followed.
static bool pass_by_unrolling(const Executor *executor, const Com *loop, Flow *flow) {
    Prover *prover = executor->prover;
    Flow head = flow_branch(prover, flow, term_truth(prover, true));
    for (size_t n = 1; n <= MAX_UNROLLED; n++) {
        Term *leaves = execute_turn(executor, loop, &head);
        if (term_is_false(head.running)) {
            execute_unrolled(executor, loop, flow, n);
            return true;
        }
        for (size_t i = 0; i < head.count; i++)
            if (head.values[i]->size > MAX_UNROLLED_SIZE ||
                int_bits(head.values[i]->number) > MAX_UNROLLED)
                return false;
        if (!term_is_false(leaves))
            return false;
        head.running = term_truth(prover, true); // errors are the unrolling's business
    }
    return false;
}

// No other output can be proved the same as this item, so it may stand for any.
static void print_unknown(Prover *prover, Flow *flow, Fragments fragments) {
    fragments_add(prover, &fragments, (Fragment){.value = fresh_symbol(prover)});
    flow_print(prover, flow, fragments);
}

static void apply_summary(const Executor *executor, const LoopSummary *summary, bool outlines,
                          Flow *flow) {
    Prover *prover = executor->prover;
    size_t width = executor->program->slot_count;
    size_t count = summary->count + (outlines ? summary->outline_count : 0);
    Term **before = slot_values(executor, flow);
    Term **after = NULL;
    Term *covered = summary->covered;
    Term *returns = term_truth(prover, false);
    Term *stops[STOP_COUNT] = {0};
    for (size_t i = count; i-- > 0;) {
        const SummaryCase *item = &summary->cases[i];
        if (i >= summary->count)
            covered = term_or(prover, covered, item->when);
        Term *when = term_substitute(prover, item->when, before, width);
        if (!item->values)
            stops[item->stop] = stops[item->stop] ? term_or(prover, when, stops[item->stop]) : when;
        if (!item->values || term_is_false(when))
            continue;
        returns = item->returns ? term_or(prover, when, returns) : returns;
        Term **values = prover_allocate(prover, width, sizeof(Term *));
        for (Slot slot = 0; slot < width; slot++) {
            Term *value =
                item->values[slot] ? rewrite(prover, item->values[slot]) : fresh_symbol(prover);
            values[slot] = after ? term_choose(prover, when, value, after[slot]) : value;
        }
        after = values;
    }
    rewrite_symbols(prover, before, width);
    flow_assume(prover, flow,
                summary_is_total(summary) && summary->within == every_state(executor)
                    ? term_truth(prover, true)
                    : rewrite(prover, covered));
    if (summary->prints)
        print_unknown(prover, flow, (Fragments){0});
    for (Stop stop = 0; stop < STOP_COUNT; stop++)
        if (stops[stop])
            flow_stop(prover, flow, stop, stops[stop]);
    for (Slot slot = 0; after && slot < width; slot++)
        flow->values[executor_variable(executor, slot)] = after[slot];
    if (term_is_false(returns))
        return;
    Flow returning = flow_branch(prover, flow, returns);
    Flow others = flow_branch(prover, flow, term_not(prover, returns));
    if (summary->gives_result)
        print_unknown(prover, &returning, fragments_of_special(prover, SPECIAL_RESULT));
    flow_jump(prover, &returning, JUMP_BACK);
    flow_join(prover, flow, returns, &returning, &others);
}

static void pass_where_set(const Executor *executor, const Com *loop, bool outlines, Flow *flow) {
    Prover *prover = executor->prover;
    size_t width = executor->program->slot_count;
    const bool *used = used_by(executor, loop);
    for (Slot slot = 0; slot < width; slot++)
        if (used[slot])
            flow_assume(prover, flow, flow->set[executor_variable(executor, slot)]);
    const LoopSummary *summary = summarise_loop(executor, loop, NULL);
    if (!summary_is_total(summary)) {
        if (pass_by_unrolling(executor, loop, flow))
            return;
        Region *entry = region_of(prover, term_and(prover, flow->path, flow->running));
        summary = summarise_loop(executor, loop,
                                 facts_about(entry, slot_values(executor, flow), used, width));
    }
    if (summary)
        apply_summary(executor, summary, outlines, flow);
    else
        flow_assume(prover, flow, term_truth(prover, false));
}

// A summary knows no unset variables. One unfolding as it is written meets those that the loop
// reads, and sets those that it only writes.
static void pass(const Executor *executor, const Com *loop, bool outlines, Flow *flow) {
    Prover *prover = executor->prover;
    const bool *used = used_by(executor, loop);
    bool all_set = true;
    for (Slot slot = 0; slot < executor->program->slot_count; slot++)
        all_set &= !used[slot] || term_is_true(flow->set[executor_variable(executor, slot)]);
    if (all_set) {
        pass_where_set(executor, loop, outlines, flow);
        return;
    }
    Term *stays = execute_test(executor, loop, flow);
    Flow inside = flow_branch(prover, flow, stays);
    Flow outside = flow_branch(prover, flow, term_not(prover, stays));
    execute_rest(executor, loop, &inside);
    pass_where_set(executor, loop, outlines, &inside);
    flow_join(prover, flow, stays, &inside, &outside);
    flow_land(prover, flow, JUMP_OUT);
}

void execute_summarised(const Executor *executor, const Com *loop, Flow *flow) {
    pass(executor, loop, false, flow);
}

void execute_outlined(const Executor *executor, const Com *loop, Flow *flow) {
    pass(executor, loop, true, flow);
}

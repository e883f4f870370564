// What a loop cannot change is worked out once, on the way into it. If that misses, the knot is to
// blame, and the mixed version of a loop with a hard knot works out nothing beforehand.
#include "imp/closures/words/translation.h"

// A way round needs nothing that the way in did not. Where it leads is known only later.
Draft *way_round_steps(Translation *t, const WordLoop *loop) {
    Draft *way_round = needing(t, 0, NULL);
    Preheader *preheader = arena_allocate(&t->make->scratch, sizeof *preheader);
    *preheader = (Preheader){.knot = loop->knot, .unchanged = UINT64_MAX, .first = way_round};
    bool is_allowed = t->notes[loop->knot->index].is_hard != t->serial;
    for (const Closure *closure = loop->last; closure != loop->before;
         closure = closure->previous) {
        if (closure->shape == CLOSURE_ASSIGN)
            preheader->unchanged &= ~(slot_bit(closure->variable) | closure->number->traits.writes);
        if (closure->shape == CLOSURE_COND)
            preheader->unchanged &= ~closure->truth->traits.writes;
        // A procedure may come back into this loop, and is itself entered at its knot.
        is_allowed &= closure->shape != CLOSURE_CALL && closure->shape != CLOSURE_RETURN;
    }
    for (const Closure *closure = loop->last; closure != loop->before; closure = closure->previous)
        t->notes[closure->index].around = is_allowed ? preheader : NULL;
    t->notes[loop->knot->index].around = NULL;
    t->notes[loop->knot->index].preheader = preheader;
    return way_round;
}

Draft *way_in_steps(Translation *t, const Closure *knot, const Draft *first) {
    return needing(t, first->needs, t->notes[knot->index].preheader->first);
}

const Link *after_unchanging_start(const Translation *t, const Number *spine) {
    const Link *link = spine->links;
    if (is_unchanging(t, spine->first))
        while (link && step_of(link->operation) != STEP_NONE && is_unchanging(t, link->operand))
            link = link->next;
    return link;
}

bool is_unchanging(const Translation *t, const Number *number) {
    const Preheader *around = t->notes[t->command->index].around;
    Int value;
    if (!around)
        return false;
    if (number->shape == NUMBER_LOOKUP)
        return (around->unchanged & slot_bit(number->variable)) != 0 &&
               !is_wide(t, number->variable);
    return is_constant(number, &value) ||
           (number->shape == NUMBER_SPINE && !after_unchanging_start(t, number));
}

Int *cell_from_preheader(Translation *t, const Number *spine, const Link *end) {
    const Closure *command = t->command;
    Saved **saved = t->saved;
    Preheader *around = t->notes[command->index].around;
    t->command = around->knot;
    t->saved = NULL;
    Int *cell = new_cell(t, int_small(0));
    SpineFit fit = fit_of_spine(t, spine);
    Draft *first = start_steps(t, spine, &fit, end, cell_step(t, STEP_STORE, cell, around->first));
    around->first = needing(t, spine->traits.reads & around->unchanged, first);
    t->command = command;
    t->saved = saved;
    return cell;
}

#include "query/evaluate.h"

#include <inttypes.h>

#include "query/reply.h"
#include "reason/lookout.h"

Status each_item(Request *request, Interpretation interpretation, const State *start,
                 ItemAnswerer *answer, void *context, State *reached) {
    const Program *program = request->program;
    Item item = {request, context, program->language->prepare(program, &interpretation),
                 start,   start,   0};
    if (!item.evaluator)
        return report_out_of_memory(request);
    State last = {0};
    reached = reached ? reached : &last;
    Status status = STATUS_SUCCESS;
    for (bool more = true; more && item.index < program->item_count; item.index++) {
        Outcome outcome = {0};
        answer(&item, &outcome);
        more = reply_send(request) && !program_stops_after(program, &outcome) &&
               !request->document.has_stopped;
        status = status == STATUS_SUCCESS ? status_of(&outcome) : status;
        if (outcome.has_state) {
            state_free(reached);
            *reached = outcome.state;
            outcome.state = (State){0};
            item.start = reached;
        }
        outcome_free(&outcome);
    }
    state_free(&last);
    program->language->free_evaluator(item.evaluator);
    return status;
}

void item_evaluate(const Item *item, const Observer *observer, Outcome *outcome) {
    Limits limits = item->request->limits;
    Recurrence *recurrence = recurrence_new(item->request->program);
    limits.looks = recurrence ? limits.looks : LOOKS_AFTERWARDS;
    double began = clock_seconds();
    lookout_evaluate(recurrence, item->evaluator, item->index, item->first, &limits, observer,
                     outcome);
    recurrence_free(recurrence);
    // An evaluation has a clock of its own.
    Deadline *drawing = &item->request->document.deadline;
    if (drawing->time > 0)
        drawing->time += clock_seconds() - began;
}

void item_settle(const Item *item, Outcome *outcome) {
    Recurrence *recurrence = recurrence_new(item->request->program);
    if (recurrence)
        recurrence_settle(recurrence, &item->evaluator->interpretation, item->first,
                          &item->request->limits, outcome);
    recurrence_free(recurrence);
}

size_t requested_loop(Request *request) {
    const Program *program = request->program;
    uint64_t loop = option_count(&request->options, OPTION_LOOP, 1);
    if (loop <= program->loop_count)
        return (size_t)loop;
    if (!program->language->functional)
        refuse(request, "the language %s has no loops, so there is no Γ", program->language->name);
    else if (program->loop_count == 0)
        refuse(request, "%s has no %s, so there is no Γ", program->source->name,
               program->language->has_state ? "loop" : "`let rec`");
    else
        refuse(request, "there is no loop %" PRIu64 ": %s has %zu, which `kleene inspect` lists",
               loop, program->source->name, program->loop_count);
    return 0;
}

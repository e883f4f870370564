#include "render/trace.h"
#include "query/commands/working.h"

// Half a document is of no use, so one has an end even if the program has none.
enum { STEPS_IN_A_DOCUMENT = 500 };

static void draw_step(void *trace, uint64_t number, const Step *step) {
    (void)number;
    trace_add(trace, step);
}

static void show_steps(Item *item, Outcome *outcome) {
    Format format = item->request->document.style.format;
    bool streams = format == FORMAT_TEXT || format == FORMAT_JSON;
    uint64_t max_steps = option_count(&item->request->options, OPTION_MAX_STEPS,
                                      streams ? NO_LIMIT : STEPS_IN_A_DOCUMENT);
    Trace trace = {.document = &item->request->document};
    bool cut = working_step(item, max_steps, NULL, draw_step, &trace, outcome);
    trace_end(&trace);
    if (cut)
        working_say_cut(item->request,
                        max_steps == NO_LIMIT ? STEPS_OF_AN_ENDLESS_TRACE : max_steps, "step",
                        OPTION_MAX_STEPS);
    working_say_outcome(item, outcome);
}

static Status trace(Request *request) {
    return show_working(request, "Trace", SEMANTICS_SMALL_STEP, show_steps);
}

const Command trace_command = {
    .name = "trace",
    .operands = "FILE [x=5 ...]",
    .question = "What are its small steps, and by which rules?",
    .description = "Prints each configuration as it is reached, with the rules that led to it and "
                   "the changed variables marked. A trace that cannot end is cut after 100 steps, "
                   "and LaTeX and HTML after 500, unless "
                   "--max-steps says otherwise.",
    .example = "kleene trace -e 'while 0 < x do x := x - 1' x=2",
    .program_count = 1,
    .starts = STARTS_ONE,
    .options = WORKING_OPTIONS | OPTION(MAX_STEPS),
    .run = trace,
};

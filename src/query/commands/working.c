#include "query/commands/working.h"

#include <inttypes.h>

#include "imp/syntax/tree.h"
#include "query/commands/working_cases.h"
#include "render/calculation.h"
#include "render/outcome.h"
#include "semantics/printed.h"
#include "support/advice.h"

size_t working_formula_limit(const Request *request) {
    static const uint64_t usual[] = {
        [FORMAT_TEXT] = 600, [FORMAT_LATEX] = 600, [FORMAT_HTML] = 2000, [FORMAT_JSON] = 100000};
    uint64_t limit =
        option_count(&request->options, OPTION_MAX_FORMULA, usual[request->document.style.format]);
    return limit >= SIZE_MAX ? 0 : (size_t)limit;
}

size_t working_max_size(const Request *request, size_t usual) {
    uint64_t size = option_count(&request->options, OPTION_MAX_SIZE, usual);
    return size >= SIZE_MAX ? SIZE_MAX : (size_t)size;
}

void working_evaluate(const Item *item, const Observer *observer, Outcome *outcome) {
    if (item->first->path)
        item->request->program->language->evaluate(item->evaluator, item->index, item->first,
                                                   &item->request->limits, observer, outcome);
    else
        item_evaluate(item, observer, outcome);
}

Calculation working_calculation(Request *request) {
    enum { USUAL_LINES = 200 };
    return (Calculation){.max_lines = working_max_size(request, USUAL_LINES),
                         .deadline = &request->document.deadline,
                         .formula_limit = working_formula_limit(request)};
}

void working_draw_calculation(Request *request, Calculation *calculation, size_t max_lines) {
    Document *document = &request->document;
    render_calculation(document, calculation);
    document->has_stopped |= calculation->max_lines < max_lines;
    if (calculation->cut_after)
        working_say_cut(request, calculation->max_lines, "line", OPTION_MAX_SIZE);
    calculation_clear(calculation);
}

void working_say_zeros(Request *request) {
    enum { MOST_NAMED = 8 };
    const Program *program = request->program;
    if (!program->language->has_commands || !imp_program(program)->total_states ||
        option_given(&request->options, OPTION_SYMBOLIC) || request->document.has_stopped)
        return;
    Formula sentence = {0};
    size_t count = 0;
    for (Slot slot = 0; slot < program->variables.count && count <= MOST_NAMED; slot++) {
        const char *name = program->variables.spellings[slot];
        ImpType type = imp_program(program)->variables[slot].type;
        if (type.dimensions > 0 || state_find(&request->grid.first, name) ||
            !program->language->reads_start(program, slot))
            continue;
        formula_prose(&sentence, "%s", count == 0 ? "With no start value, " : ", ");
        formula_add(&sentence, ROLE_NAME, ++count > MOST_NAMED ? "…" : name);
        formula_prose(&sentence, "%s", type.is_truth ? " (false)" : "");
    }
    if (count == 0)
        return;
    formula_prose(&sentence, " %s taken to be 0; %s works from any state.",
                  count == 1 ? "is" : "are", option_in_advice("--symbolic"));
    if (wants_json(request))
        warn(request, "%s", text_string(&sentence.text));
    say_paragraph(request, &sentence);
}

static void name_item(Item *item) {
    const Program *program = item->request->program;
    Formula heading = {.limit = working_formula_limit(item->request)};
    formula_prose(&heading, "(%zu)  ", item->index + 1);
    program->language->print(program, item->index, &heading);
    document_heading(&item->request->document, &heading);
    document_begin_block(&item->request->document);
    formula_free(&heading);
}

static void show_item(Item *item, Outcome *outcome) {
    ItemAnswerer **show = (ItemAnswerer **)item->context;
    Document *document = &item->request->document;
    document->has_stopped = item->index > 0 && !deadline_holds(&document->deadline);
    if (document->has_stopped)
        return;
    if (item->request->program->item_count > 1)
        name_item(item);
    (*show)(item, outcome);
    reply_send(item->request);
    report_diagnostics(item->request, item->request->program, outcome);
}

Status show_working(Request *request, const char *title, Semantics semantics, ItemAnswerer *show) {
    const Language *language = request->program->language;
    if (!language->has_semantics[semantics])
        return refuse(request, "%s has no %s rules; %s", language->name, semantics_name(semantics),
                      language->has_semantics[SEMANTICS_BIG_STEP]
                          ? "`kleene derive` shows its big-step derivation"
                          : "`kleene denote` shows its equations");
    if (semantics == SEMANTICS_SMALL_STEP && language->has_commands &&
        imp_program(request->program)->expression)
        return refuse(request, "an expression takes one big step, and has no small ones");
    if (check_symbolic(request) != STATUS_SUCCESS)
        return STATUS_WRONG_CALL;
    document_begin(&request->document, title, request->program->source->name);
    start_drawing_clock(request);
    // Rules go on from the evaluator's own state, and a result is shown only so far.
    Interpretation interpretation = {.semantics = semantics};
    if (semantics != SEMANTICS_DENOTATIONAL) {
        interpretation.last_state_only = true;
        interpretation.value_limit = working_formula_limit(request);
    } else if (!wants_json(request)) {
        interpretation.state_limit = working_formula_limit(request);
    }
    Status status = option_given(&request->options, OPTION_SYMBOLIC)
                        ? show_cases(request, semantics, show)
                        : each_item(request, interpretation, &request->grid.first, show_item,
                                    (void *)&show, NULL);
    if (semantics != SEMANTICS_DENOTATIONAL)
        working_say_zeros(request);
    if (report_stopped_drawing(request, semantics == SEMANTICS_SMALL_STEP ? OPTION_MAX_STEPS
                                                                          : OPTION_MAX_SIZE)) {
        status = STATUS_UNKNOWN;
        if (wants_json(request))
            reply_with_outcome(request, &(Outcome){.kind = OUTCOME_UNKNOWN,
                                                   .limit = request->document.deadline.reached});
    }
    document_end(&request->document);
    return status;
}

typedef struct Stepping {
    Item *item;
    void (*draw)(void *context, uint64_t number, const Step *step);
    void *context;
    uint64_t number;
    uint64_t max_steps;
    bool can_restart; // the item starts from nothing that an earlier one left in the evaluator
    bool cut;
    bool cuts_if_endless;
    Deadline deadline;
    Outcome foreseen; // if it was cut for that
} Stepping;

// Runs the item to its end, unwatched. True if its steps would have none, or none within the
// limits.
static bool is_endless(const Item *item, Outcome *outcome) {
    const Program *program = item->request->program;
    // The steps wait for this, so it has a bound even if they have none.
    Request bounded = *item->request;
    bool is_unbounded = bounded.limits.fuel > DEFAULT_FUEL || bounded.limits.seconds == 0;
    if (is_unbounded) {
        bounded.limits.fuel = DEFAULT_FUEL;
        bounded.limits.seconds = DEFAULT_SECONDS;
    }
    Item ahead = *item;
    ahead.request = &bounded;
    ahead.evaluator = program->language->prepare(program, &(Interpretation){0});
    if (!ahead.evaluator)
        return false;
    item_evaluate(&ahead, NULL, outcome);
    program->language->free_evaluator(ahead.evaluator);
    if (outcome->kind == OUTCOME_BOTTOM)
        return outcome->proof != PROOF_EXPLICIT;
    return outcome->kind == OUTCOME_UNKNOWN && outcome->limit != LIMIT_MEMORY && !is_unbounded;
}

// Whoever gives --max-steps or --fuel has said how far to go.
static bool may_cut_if_endless(const Request *request) {
    return !option_given(&request->options, OPTION_MAX_STEPS) &&
           option_count(&request->options, OPTION_FUEL, NO_LIMIT) == NO_LIMIT &&
           request->program->loop_count > 0;
}

static bool take_step(void *context, const Step *step) {
    Stepping *stepping = context;
    stepping->cut |= stepping->number > stepping->max_steps;
    if (stepping->cuts_if_endless && stepping->number == STEPS_OF_AN_ENDLESS_TRACE + 1)
        stepping->cut = is_endless(stepping->item, &stepping->foreseen);
    if (stepping->cut)
        return !stepping->can_restart;
    stepping->draw(stepping->context, stepping->number++, step);
    // A step may take far longer to draw than to make, and the evaluation counts only the making.
    return reply_send(stepping->item->request) && deadline_holds(&stepping->deadline);
}

bool working_step(Item *item, uint64_t max_steps, Derivation *derivation,
                  void (*draw)(void *context, uint64_t number, const Step *step), void *context,
                  Outcome *outcome) {
    Stepping stepping = {
        .item = item,
        .draw = draw,
        .context = context,
        .max_steps = max_steps,
        .deadline = item->request->document.deadline,
        .can_restart = item->index == 0 || !item->request->program->language->has_state,
    };
    stepping.cuts_if_endless = max_steps == NO_LIMIT && stepping.can_restart &&
                               !item->first->path && may_cut_if_endless(item->request);
    Observer observer = {.context = &stepping,
                         .formula_limit = working_formula_limit(item->request),
                         .takes_names = !derivation && !wants_json(item->request),
                         .derivation = derivation,
                         .step = take_step};
    working_evaluate(item, &observer, outcome);
    if (stepping.cut && stepping.cuts_if_endless) {
        outcome_free(outcome);
        *outcome = stepping.foreseen;
        return true;
    }
    outcome_free(&stepping.foreseen);
    if (stepping.deadline.reached == LIMIT_TIME && outcome->limit == LIMIT_INTERRUPT) {
        outcome_set_unknown(outcome, LIMIT_TIME);
        if (!item->first->path)
            item_settle(item, outcome);
    }
    // A run that nobody watches is many times faster.
    if (stepping.cut && stepping.can_restart) {
        outcome_free(outcome);
        working_evaluate(item, NULL, outcome);
    }
    return stepping.cut;
}

void working_say_cut(Request *request, uint64_t count, const char *things, OptionId option) {
    if (request->document.has_stopped)
        return;
    Formula sentence = {0};
    formula_prose(&sentence, "%s after %" PRIu64 " %s%s; %s N shows more",
                  wants_json(request) ? "cut" : "Cut", count, things, count == 1 ? "" : "s",
                  option_in_advice(option_table[option].name));
    if (wants_json(request))
        warn(request, "%s", text_string(&sentence.text));
    formula_prose(&sentence, ".");
    say_paragraph(request, &sentence);
}

void working_say_outcome(Item *item, const Outcome *outcome) {
    Request *request = item->request;
    // The results of cases are given together.
    if (request->document.has_stopped || item->first->path)
        return;
    if (wants_json(request)) {
        reply_with_outcome(request, outcome);
        return;
    }
    Formula sentence = {0};
    formula_prose(&sentence, "Result: ");
    sentence.limit = working_formula_limit(item->request);
    formula_resume(&sentence);
    formula_add_printed(&sentence, outcome, (OutputPlace){0});
    sentence.limit = outcome->kind == OUTCOME_VALUE ? sentence.limit : 0;
    formula_add_end_of_output(&sentence, outcome, &request->limits);
    say_paragraph(request, &sentence);
}

#include "cli/commands/working.h"

#include <inttypes.h>

#include "cli/console.h"
#include "cli/evaluate.h"
#include "cli/report.h"
#include "render/json.h"
#include "render/outcome.h"

static size_t formula_limit(const Call *call) {
    static const uint64_t usual[] = {
        [FORMAT_TEXT] = 600, [FORMAT_LATEX] = 600, [FORMAT_HTML] = 2000, [FORMAT_JSON] = 100000};
    uint64_t limit = option_count(&call->options, OPTION_MAX_FORMULA, usual[call->style.format]);
    return limit >= SIZE_MAX ? 0 : (size_t)limit;
}

size_t working_max_size(const Working *working, size_t usual) {
    uint64_t size = option_count(&working->call->options, OPTION_MAX_SIZE, usual);
    return size >= SIZE_MAX ? SIZE_MAX : (size_t)size;
}

static void name_item(Working *working) {
    const Program *program = working->call->program;
    Formula heading = {.limit = working->formula_limit};
    formula_format(&heading, ROLE_PROSE, "(%zu)  ", working->item + 1);
    program->language->print(program, working->item, &heading);
    document_heading(&working->document, &heading);
    document_begin_block(&working->document);
    formula_free(&heading);
}

static Status show_items(Working *working, ItemShower *show) {
    const Program *program = working->call->program;
    Status status = STATUS_SUCCESS;
    for (bool more = true; more && working->item < program->item_count; working->item++) {
        Outcome outcome = {0};
        if (program->item_count > 1)
            name_item(working);
        show(working, &outcome);
        if (outcome.has_state && !state_set_all(&working->start, &outcome.state))
            working->document.out.failed = true;
        more = document_flush(&working->document) &&
               (outcome.kind == OUTCOME_VALUE || !program->language->stops_at_error) &&
               !(outcome.kind == OUTCOME_UNKNOWN && outcome.limit == LIMIT_INTERRUPT);
        report_diagnostics(working->call, program, &outcome);
        if (status == STATUS_SUCCESS)
            status = status_of(&outcome);
        outcome_free(&outcome);
    }
    return status;
}

static Status refuse_semantics(const Call *call, Semantics semantics) {
    const Language *language = call->program->language;
    const char *instead = language->has_semantics[SEMANTICS_BIG_STEP]
                              ? "`kleene derive` shows its big-step derivation"
                              : "`kleene denote` shows its equations";
    return refuse(call, "%s has no %s rules; %s", language->name,
                  semantics == SEMANTICS_BIG_STEP ? "big-step" : "small-step", instead);
}

Status show_working(Call *call, const char *title, Semantics semantics, ItemShower *show) {
    const Language *language = call->program->language;
    if (!language->has_semantics[semantics])
        return refuse_semantics(call, semantics);
    Working working = {
        .call = call,
        .document = {.style = call->style, .write = console_write},
        .evaluator = language->prepare(call->program, &(Interpretation){.semantics = semantics}),
        .formula_limit = formula_limit(call),
    };
    Status status = STATUS_SUCCESS;
    bool whole = working.evaluator && state_set_all(&working.start, &call->grid.first);
    if (whole) {
        document_begin(&working.document, title, call->program->source->name);
        status = show_items(&working, show);
        whole = document_end(&working.document);
    }
    state_free(&working.start);
    if (working.evaluator)
        language->free_evaluator(working.evaluator);
    return whole ? status : report_out_of_memory(call);
}

void working_evaluate(Working *working, const Observer *observer, Outcome *outcome) {
    const Call *call = working->call;
    call->program->language->evaluate(working->evaluator, working->item, &call->grid.first,
                                      &call->limits, observer, outcome);
    call_settle(call, call->program, &working->evaluator->interpretation, &call->grid.first,
                outcome);
}

typedef struct Stepping {
    Working *working;
    void (*draw)(void *context, uint64_t number, const Step *step);
    void *context;
    uint64_t number;
    uint64_t max_steps;
    bool can_restart; // the item starts from nothing that an earlier one left in the evaluator
    bool cut;
} Stepping;

static bool take_step(void *context, const Step *step) {
    Stepping *stepping = context;
    stepping->cut |= stepping->number > stepping->max_steps;
    if (stepping->cut)
        return !stepping->can_restart;
    stepping->draw(stepping->context, stepping->number++, step);
    return document_flush(&stepping->working->document);
}

bool working_step(Working *working, uint64_t max_steps, Derivation *derivation,
                  void (*draw)(void *context, uint64_t number, const Step *step), void *context,
                  Outcome *outcome) {
    Stepping stepping = {
        .working = working,
        .draw = draw,
        .context = context,
        .max_steps = max_steps,
        .can_restart = working->item == 0 || !working->call->program->language->has_state,
    };
    Observer observer = {.context = &stepping,
                         .formula_limit = working->formula_limit,
                         .derivation = derivation,
                         .step = take_step};
    working_evaluate(working, &observer, outcome);
    // A run that nobody watches is many times faster.
    if (stepping.cut && stepping.can_restart) {
        outcome_free(outcome);
        working_evaluate(working, NULL, outcome);
    }
    return stepping.cut;
}

void working_say_cut(Working *working, uint64_t count, const char *things, OptionId option) {
    Formula sentence = {0};
    formula_format(&sentence, ROLE_PROSE, "%s after %" PRIu64 " %s%s; %s N shows more",
                   working->call->style.format == FORMAT_JSON ? "cut" : "Cut", count, things,
                   count == 1 ? "" : "s", option_table[option].name);
    if (working->call->style.format == FORMAT_JSON)
        warn(working->call, "%s", text_string(&sentence.text));
    formula_add(&sentence, ROLE_PROSE, ".");
    document_paragraph(&working->document, &sentence);
    formula_free(&sentence);
}

void working_say_outcome(Working *working, const Outcome *outcome) {
    const Call *call = working->call;
    if (call->style.format == FORMAT_JSON) {
        json_write_line(&working->document.out, json_of_outcome(outcome, call->program->source));
        return;
    }
    Formula sentence = {.limit = outcome->kind == OUTCOME_VALUE ? working->formula_limit : 0};
    Formula line = {0};
    formula_add_outcome_in_full(&sentence, outcome, &call->limits);
    formula_add(&line, ROLE_PROSE, "Result: ");
    formula_append(&line, &sentence);
    document_paragraph(&working->document, &line);
    formula_free(&sentence);
    formula_free(&line);
}

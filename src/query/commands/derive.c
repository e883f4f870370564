#include <inttypes.h>

#include "query/commands/working.h"
#include "render/trace.h"
#include "render/tree.h"
#include "support/advice.h"

// A page folds, and JSON is not for reading, so both take more.
enum { INFERENCES_TO_READ = 200, STEPS_TO_READ = 50, TIMES_MORE = 10 };

static size_t usual(const Item *item, size_t to_read) {
    Format format = item->request->document.style.format;
    return format == FORMAT_HTML || format == FORMAT_JSON ? TIMES_MORE * to_read : to_read;
}

typedef struct Deriving {
    Item *item;
    Derivation derivation;
    bool cut;          // some tree was
    Calculation terms; // in a language with no state: a line for each that the steps come to
} Deriving;

static Deriving begin(Item *item) {
    render_tree_controls(&item->request->document);
    size_t max_size = working_max_size(item->request, usual(item, INFERENCES_TO_READ));
    return (Deriving){.item = item,
                      .derivation = {.max_size = max_size,
                                     .deadline = item->request->document.deadline,
                                     .folds = option_given(&item->request->options, OPTION_FOLD),
                                     .is_for_readers = !wants_json(item->request),
                                     .formula_limit = working_formula_limit(item->request)}};
}

static void draw(Deriving *deriving) {
    render_tree(&deriving->item->request->document, &deriving->derivation);
    deriving->cut |= deriving->derivation.cut;
}

// `outcome` is NULL if nothing was evaluated.
static void end(Deriving *deriving, const Outcome *outcome) {
    Item *item = deriving->item;
    Document *document = &item->request->document;
    if (deriving->derivation.deadline.reached != LIMIT_NONE) {
        document->deadline.reached = deriving->derivation.deadline.reached;
        document->has_stopped = true;
    }
    if (deriving->cut)
        working_say_cut(item->request, deriving->derivation.max_size, "inference", OPTION_MAX_SIZE);
    // JSON is the trees alone, where they tell the whole story.
    if (outcome && (!wants_json(item->request) || outcome->kind != OUTCOME_VALUE))
        working_say_outcome(item, outcome);
    derivation_clear(&deriving->derivation);
}

static void show_big_step(Item *item, Outcome *outcome) {
    Deriving deriving = begin(item);
    working_evaluate(item, &(Observer){.derivation = &deriving.derivation}, outcome);
    draw(&deriving);
    end(&deriving, outcome);
}

static void show_grammar(Item *item, Outcome *outcome) {
    const Program *program = item->request->program;
    Deriving deriving = begin(item);
    *outcome = (Outcome){.kind = OUTCOME_VALUE};
    program->language->derive_by_grammar(program, item->index, &deriving.derivation);
    if (deriving.derivation.failed)
        report_out_of_memory(item->request);
    else
        draw(&deriving);
    end(&deriving, NULL);
}

static void draw_step(void *context, uint64_t number, const Step *step) {
    Deriving *deriving = context;
    Line *term = step->state || wants_json(deriving->item->request)
                     ? NULL
                     : calculation_add_last(&deriving->terms, LINE_EQUATION);
    if (term)
        formula_append(&term->left, step->phrase);
    if (number == 0)
        return;
    Formula heading = {.limit = working_formula_limit(deriving->item->request)};
    formula_prose(&heading, "Step %" PRIu64 ": ", number);
    formula_add_rules(&heading, step);
    document_heading(&deriving->item->request->document, &heading);
    formula_free(&heading);
    draw(deriving);
}

static Inference *open_reduction(Derivation *derivation, const char *rule, const Line *from,
                                 const char *arrow, const Line *to) {
    Inference *inference = derivation_open(derivation);
    if (inference) {
        inference->rule = rule;
        formula_append(&inference->conclusion, &from->left);
        formula_resume(&inference->conclusion);
        formula_add(&inference->conclusion, ROLE_MATH, " →");
        formula_add(&inference->conclusion, ROLE_SUPERSCRIPT, arrow);
        formula_add(&inference->conclusion, ROLE_MATH, " ");
        formula_append(&inference->conclusion, &to->left);
    }
    return inference;
}

// t →* t′ is no step, or one, or one and then the rest.
static void draw_all_steps(Deriving *deriving) {
    Derivation *derivation = &deriving->derivation;
    const Line *last = deriving->terms.last;
    derivation_clear(derivation);
    for (const Line *term = deriving->terms.first; term != last; term = term->next) {
        open_reduction(derivation, term->next == last ? "M-One" : "M-Trans", term, "*", last);
        derivation_close(derivation, open_reduction(derivation, "above", term, "", term->next));
    }
    if (deriving->terms.first == last)
        open_reduction(derivation, "M-Refl", last, "*", last);
    while (derivation->current)
        derivation_close(derivation, derivation->current);
    Formula heading = {0};
    formula_prose(&heading, "All the steps");
    document_heading(&deriving->item->request->document, &heading);
    formula_free(&heading);
    if (derivation->failed || calculation_failed(&deriving->terms))
        report_out_of_memory(deriving->item->request);
    else
        draw(deriving);
}

static void show_small_steps(Item *item, Outcome *outcome) {
    Deriving deriving = begin(item);
    uint64_t max_steps =
        option_count(&item->request->options, OPTION_MAX_STEPS, usual(item, STEPS_TO_READ));
    if (working_step(item, max_steps, &deriving.derivation, draw_step, &deriving, outcome))
        working_say_cut(item->request, max_steps, "step", OPTION_MAX_STEPS);
    else if (outcome->kind == OUTCOME_ERROR)
        draw(&deriving); // the step that failed, as far as it got
    else if (outcome->kind == OUTCOME_VALUE && deriving.terms.last)
        draw_all_steps(&deriving);
    calculation_clear(&deriving.terms);
    end(&deriving, outcome);
}

static Status derive(Request *request) {
    Semantics semantics =
        (Semantics)option_count(&request->options, OPTION_SEMANTICS, SEMANTICS_BIG_STEP);
    if (semantics == SEMANTICS_DENOTATIONAL)
        return refuse(request,
                      "derive takes %s; the denotational semantics has equations, which `kleene "
                      "denote` shows",
                      option_in_advice("--semantics big-step or small-step"));
    if (semantics == SEMANTICS_BIG_STEP && option_given(&request->options, OPTION_MAX_STEPS))
        return refuse(request, "--max-steps needs --semantics small-step; --max-size cuts a tree");
    if (option_given(&request->options, OPTION_GRAMMAR))
        return request->program->language->derive_by_grammar &&
                       !option_given(&request->options, OPTION_SEMANTICS)
                   ? show_working(request, "Derivation", semantics, show_grammar)
                   : refuse(request, "--grammar is for arith, and takes no --semantics");
    return show_working(request, "Derivation", semantics,
                        semantics == SEMANTICS_BIG_STEP ? show_big_step : show_small_steps);
}

const Command derive_command = {
    .name = "derive",
    .operands = "FILE [x=5 ...]",
    .question = "What is its derivation tree?",
    .description = "Draws the big-step derivation, with its rules and side conditions. With "
                   "--semantics small-step, it draws the tree that justifies each step. It is cut "
                   "after 200 inferences and 50 steps (ten times as many in HTML and JSON), unless "
                   "--max-size and --max-steps say otherwise.",
    .example = "kleene derive -e 'y := x + 1' x=2",
    .program_count = 1,
    .takes_expression = true,
    .starts = STARTS_ONE,
    .options = WORKING_OPTIONS | OPTION(SEMANTICS) | OPTION(MAX_SIZE) | OPTION(MAX_STEPS) |
               OPTION(FOLD) | OPTION(GRAMMAR),
    .own_help = {{OPTION_SEMANTICS, .value = "big-step|small-step"}},
    .run = derive,
};

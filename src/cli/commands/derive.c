#include <inttypes.h>

#include "cli/commands/working.h"
#include "cli/report.h"
#include "render/trace.h"
#include "render/tree.h"

// A page folds, and JSON is not for reading, so both take more.
enum { INFERENCES_TO_READ = 200, STEPS_TO_READ = 50, TIMES_MORE = 10 };

static size_t usual(const Working *working, size_t to_read) {
    Format format = working->call->style.format;
    return format == FORMAT_HTML || format == FORMAT_JSON ? TIMES_MORE * to_read : to_read;
}

typedef struct Deriving {
    Working *working;
    Derivation derivation;
    bool cut; // some tree was
} Deriving;

static Deriving begin(Working *working) {
    if (working->item == 0)
        render_tree_controls(&working->document);
    size_t max_size = working_max_size(working, usual(working, INFERENCES_TO_READ));
    return (Deriving){
        .working = working,
        .derivation = {.max_size = max_size, .formula_limit = working->formula_limit}};
}

static void draw(Deriving *deriving) {
    render_tree(&deriving->working->document, &deriving->derivation);
    deriving->cut |= deriving->derivation.cut;
}

static void end(Deriving *deriving, const Outcome *outcome) {
    Working *working = deriving->working;
    if (deriving->cut)
        working_say_cut(working, deriving->derivation.max_size, "inference", OPTION_MAX_SIZE);
    // JSON is the trees alone, where they tell the whole story.
    if (working->call->style.format != FORMAT_JSON || outcome->kind != OUTCOME_VALUE)
        working_say_outcome(working, outcome);
    derivation_clear(&deriving->derivation);
}

static void show_big_step(Working *working, Outcome *outcome) {
    Deriving deriving = begin(working);
    working_evaluate(working, &(Observer){.derivation = &deriving.derivation}, outcome);
    draw(&deriving);
    end(&deriving, outcome);
}

static void draw_step(void *context, uint64_t number, const Step *step) {
    Deriving *deriving = context;
    if (number == 0)
        return;
    Formula heading = {.limit = deriving->working->formula_limit};
    formula_format(&heading, ROLE_PROSE, "Step %" PRIu64 ": ", number);
    formula_add_rules(&heading, step);
    document_heading(&deriving->working->document, &heading);
    formula_free(&heading);
    draw(deriving);
}

static void show_small_steps(Working *working, Outcome *outcome) {
    Deriving deriving = begin(working);
    uint64_t max_steps =
        option_count(&working->call->options, OPTION_MAX_STEPS, usual(working, STEPS_TO_READ));
    if (working_step(working, max_steps, &deriving.derivation, draw_step, &deriving, outcome))
        working_say_cut(working, max_steps, "step", OPTION_MAX_STEPS);
    else if (outcome->kind == OUTCOME_ERROR)
        draw(&deriving); // the step that failed, as far as it got
    end(&deriving, outcome);
}

static Status derive(Call *call) {
    Semantics semantics = option_given(&call->options, OPTION_SEMANTICS) ? call->options.semantics
                                                                         : SEMANTICS_BIG_STEP;
    if (semantics == SEMANTICS_DENOTATIONAL)
        return refuse(call, "derive takes --semantics big-step or small-step; the denotational "
                            "semantics has equations, which `kleene denote` shows");
    if (semantics == SEMANTICS_BIG_STEP && option_given(&call->options, OPTION_MAX_STEPS))
        return refuse(call, "--max-steps needs --semantics small-step; --max-size cuts a tree");
    return show_working(call, "Derivation", semantics,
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
    .starts = STARTS_ONE,
    .options = WORKING_OPTIONS | OPTION(SEMANTICS) | OPTION(MAX_SIZE) | OPTION(MAX_STEPS),
    .run = derive,
};

#include "cli/commands/working.h"
#include "render/calculation.h"

enum { USUAL_LINES = 200 };

// No start state need be given to a program without variables, nor to a language whose memory is
// only ever filled by the program itself.
static bool has_start(const Call *call) {
    const Language *language = call->program->language;
    return call->grid.first.count > 0 || call->program->variables.count == 0 ||
           language->starts_empty;
}

static void suggest_a_start(Working *working) {
    const Program *program = working->call->program;
    if (working->call->style.format != FORMAT_TEXT || working->item + 1 < program->item_count)
        return;
    Formula hint = {0};
    formula_add(&hint, ROLE_PROSE, "Give ");
    formula_add(&hint, ROLE_NAME, program->variables.spellings[0]);
    formula_add(&hint, ROLE_PROSE, " a start value to see the calculation.");
    document_paragraph(&working->document, &hint);
    formula_free(&hint);
}

static void show_equations(Working *working, Outcome *outcome) {
    const Program *program = working->call->program;
    bool calculates = has_start(working->call);
    Calculation calculation = {.max_lines = working_max_size(working, USUAL_LINES),
                               .formula_limit = working->formula_limit};
    if (calculates)
        working_evaluate(working, NULL, outcome);
    program->language->denote(program, working->item, calculates ? &working->start : NULL,
                              calculates ? outcome : NULL, &calculation);
    render_calculation(&working->document, &calculation);
    if (calculation.cut_after)
        working_say_cut(working, calculation.max_lines, "line", OPTION_MAX_SIZE);
    if (!calculates)
        suggest_a_start(working);
    else if (outcome->kind != OUTCOME_VALUE || working->call->style.format == FORMAT_JSON)
        working_say_outcome(working, outcome);
    calculation_clear(&calculation);
}

static Status denote(Call *call) {
    return show_working(call, "Denotation", SEMANTICS_DENOTATIONAL, show_equations);
}

const Command denote_command = {
    .name = "denote",
    .operands = "FILE [x=5 ...]",
    .question = "How do the semantic equations unfold on it?",
    .description = "Unfolds the semantic equations on the program, and writes out the functional "
                   "of each loop. Given a start state, it goes on to calculate the result, line "
                   "by line. It is cut after 200 lines, unless --max-size says otherwise.",
    .example = "kleene denote -e 'while 0 < x do x := x - 1' x=2",
    .program_count = 1,
    .starts = STARTS_ONE,
    .options = WORKING_OPTIONS | OPTION(MAX_SIZE),
    .run = denote,
};

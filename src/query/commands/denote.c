#include "imp/syntax/tree.h"
#include "query/commands/working.h"
#include "support/advice.h"

// A variable whose start value matters, or NULL: an input of the header, or else one that is read.
static const char *an_input(const Program *program) {
    const Language *language = program->language;
    if (program->input_count > 0)
        return program->variables.spellings[program->inputs[0]];
    for (Slot slot = 0; slot < program->variables.count; slot++)
        if (!language->reads_start || language->reads_start(program, slot))
            return program->variables.spellings[slot];
    return NULL;
}

// No start state need be given to a program without variables, to one that is there for its input
// or output, or to a language whose memory is only ever filled by the program itself.
static bool has_start(const Request *request) {
    const Program *program = request->program;
    return request->grid.first.count > 0 || program->variables.count == 0 ||
           (program->language->has_commands && imp_program(program)->expression) ||
           program->language->starts_empty || option_given(&request->options, OPTION_INPUT) ||
           (program->prints && !program->reads && !an_input(program));
}

static void suggest_a_start(Item *item) {
    const Program *program = item->request->program;
    Format format = item->request->document.style.format;
    if ((format != FORMAT_TEXT && format != FORMAT_HTML) || item->index + 1 < program->item_count)
        return;
    const char *input = an_input(program);
    Formula hint = {0};
    if (input)
        formula_prose(&hint, "Give " NAMED("%s") " a start value", input);
    else if (program->reads)
        formula_prose(&hint, "Give its input, as in %s,", option_in_advice("--input 3,4"));
    else
        formula_prose(&hint, "It reads no start value. Give any, such as " NAMED("%s") "=0,",
                      program->variables.spellings[0]);
    formula_prose(&hint, " to see the calculation");
    if (program->language->has_commands && !(imp_program(program)->features & FEATURE_ARRAYS))
        formula_prose(&hint, ", or use %s", option_in_advice("--symbolic"));
    formula_prose(&hint, ".");
    say_paragraph(item->request, &hint);
}

static void show_equations(Item *item, Outcome *outcome) {
    const Program *program = item->request->program;
    bool calculates = has_start(item->request);
    Calculation calculation = working_calculation(item->request);
    size_t max_lines = calculation.max_lines;
    if (calculates)
        item_evaluate(item, NULL, outcome);
    program->language->denote(program, item->index, calculates ? item->start : NULL,
                              calculates ? outcome : NULL, &calculation);
    working_draw_calculation(item->request, &calculation, max_lines);
    if (!calculates)
        suggest_a_start(item);
    else if (outcome->kind != OUTCOME_VALUE || wants_json(item->request))
        working_say_outcome(item, outcome);
    if (calculates)
        working_say_zeros(item->request);
}

static Status denote(Request *request) {
    return show_working(request, "Denotation", SEMANTICS_DENOTATIONAL, show_equations);
}

const Command denote_command = {
    .name = "denote",
    .operands = "FILE [x=5 ...]",
    .question = "How do the semantic equations unfold on it?",
    .description = "Unfolds the semantic equations on the program, and writes out the functional "
                   "of each loop. Given a start state, it goes on to calculate the result, line "
                   "by line; with --symbolic, from an arbitrary state. It is cut after 200 lines, "
                   "unless --max-size says otherwise.",
    .example = "kleene denote -e 'while 0 < x do x := x - 1' x=2",
    .program_count = 1,
    .takes_expression = true,
    .starts = STARTS_ONE,
    .options = WORKING_OPTIONS | OPTION(MAX_SIZE),
    .run = denote,
};

#include "query/commands/working_cases.h"

#include "imp/explain/calculator.h"
#include "imp/explain/notation.h"
#include "imp/symbolic/cases.h"
#include "imp/symbolic/print.h"
#include "query/commands/working.h"
#include "reason/logic/query.h"
#include "render/calculation.h"
#include "render/outcome.h"
#include "semantics/printed.h"
#include "support/advice.h"

enum { USUAL_CASES = 32 };

Status check_symbolic(Request *request) {
    const Options *options = &request->options;
    const Program *program = request->program;
    if (!option_given(options, OPTION_SYMBOLIC))
        return options->given & (OPTION(UNFOLD) | OPTION(MAX_CASES))
                   ? refuse(request, "%s needs --symbolic",
                            option_given(options, OPTION_UNFOLD) ? "--unfold" : "--max-cases")
                   : STATUS_SUCCESS;
    if (!program->language->has_commands)
        return refuse(request, "%s is for IMP and LIS, and not for the language %s",
                      option_in_advice("--symbolic"), program->language->name);
    Features beyond = imp_program(program)->features & FEATURES_WITHOUT_TERMS;
    if (beyond)
        return refuse(request,
                      "%s cannot yet work with %s, which %s has; give a start state instead",
                      option_in_advice("--symbolic"), feature_name(beyond), program->source->name);
    return STATUS_SUCCESS;
}

// ---- One case -----------------------------------------------------------------------------------

static void add_result(Formula *out, const PathCase *item) {
    const Outcome *outcome = &item->outcome;
    formula_add_printed(out, outcome, (OutputPlace){0});
    if (outcome->kind == OUTCOME_VALUE)
        formula_append(out, &outcome->value);
    else
        add_failure(out, outcome->kind, &outcome->output);
    if (outcome->kind == OUTCOME_ERROR)
        formula_prose(out, " (%s)", error_name(outcome->error));
    else if (outcome->kind == OUTCOME_UNKNOWN && !item->is_cut)
        formula_prose(out, " (limit: %s)", limit_name(outcome->limit));
}

static void json_add_term(Text *out, const char *key, const Path *path, Term *term, ImpType type) {
    Formula text = {0};
    add_term_as_program(&text, path, term, type);
    json_add_formula(out, key, &text);
    formula_free(&text);
}

static void json_add_domain(Text *out, const char *key, const Path *path, const PathCase *item,
                            bool wanted) {
    json_open_list(out, key);
    for (size_t i = 0; i < item->domain.count; i++) {
        bool is_set = false;
        Slot slot = flagged_variable(path, item->domain.items[i], &is_set);
        if (is_set == wanted)
            json_add_text(out, NULL, path->program->variables[slot].name);
    }
    json_close_list(out);
}

static void begin_case(Request *request, const Path *path, const PathCase *item, size_t number) {
    if (wants_json(request)) {
        Text *out = reply_text(request);
        json_open(out, NULL);
        json_add_count(out, "case", number);
        json_add_term(out, "when", path, item->when, (ImpType){0});
        if (!path->program->total_states) {
            json_add_domain(out, "set", path, item, true);
            json_add_domain(out, "unset", path, item, false);
        }
        json_close_line(out);
    } else if (item->domain.count > 0 || !term_is_true(item->when)) {
        Formula heading = {.limit = working_formula_limit(request)};
        formula_prose(&heading, "Case %zu: ", number);
        add_case_condition(&heading, path, item);
        document_heading(&request->document, &heading);
        formula_free(&heading);
    }
}

static void reply_with_case(Request *request, const Path *path, const PathCase *item) {
    const ImpProgram *program = path->program;
    const Outcome *outcome = &item->outcome;
    Text *out = reply_text(request);
    json_open(out, NULL);
    json_add_text(out, "outcome", outcome_kind_name(outcome->kind));
    if (outcome->kind == OUTCOME_ERROR) {
        json_add_text(out, "error", error_name(outcome->error));
    } else if (outcome->kind == OUTCOME_BOTTOM) {
        json_add_text(out, "proof", proof_name(outcome->proof));
    } else if (outcome->kind == OUTCOME_UNKNOWN) {
        json_add_text(out, "limit", item->is_cut ? "unfold" : limit_name(outcome->limit));
    } else {
        if (program->has_result && item->values[program->result])
            json_add_term(out, "value", path, item->values[program->result],
                          type_of_result(program));
        json_open(out, "state");
        for (Slot slot = 0; slot < program->base.variables.count; slot++)
            if (item->values[slot])
                json_add_term(out, program->variables[slot].name, path, item->values[slot],
                              program->variables[slot].type);
        json_close(out);
    }
    Formula result = {0};
    add_result(&result, item);
    json_add_plain(out, "result", &result);
    formula_free(&result);
    json_close_line(out);
}

static void say_why_it_stops(Request *request, const PathCase *item) {
    const Text *cause = &item->outcome.message;
    if (!item->is_cut && cause->length == 0)
        return;
    Formula sentence = {0};
    formula_prose(&sentence, "The steps stop here: %s.",
                  item->is_cut ? "the loop is unfolded no further" : text_string(cause));
    say_paragraph(request, &sentence);
}

// ---- All of them --------------------------------------------------------------------------------

static void draw_results(Request *request, const Path *path, const PathCases *cases) {
    Calculation results = {.max_lines = SIZE_MAX, .formula_limit = working_formula_limit(request)};
    calculation_add_heading(&results, "Result");
    for (size_t i = 0; i < cases->count; i++) {
        Line *line = calculation_add_last(&results, i == 0 ? LINE_EQUATION : LINE_CASE);
        if (!line)
            break;
        if (i == 0)
            add_meaning_of_program(&line->left, path->program, ARBITRARY_STATE);
        add_result(&line->right, &cases->items[i]);
        if (cases->count > 1 || cases->has_more) {
            formula_prose(&line->note, "if ");
            add_case_condition(&line->note, path, &cases->items[i]);
        }
    }
    render_calculation(&request->document, &results);
    calculation_clear(&results);
}

// Says what the cases leave open. Only a loop that is unfolded as far as was asked is no failure.
static Status conclude(Request *request, const Path *path, const PathCases *cases) {
    bool is_cut = false;
    bool is_unknown = cases->has_more;
    for (size_t i = 0; i < cases->count; i++) {
        is_cut |= cases->items[i].is_cut;
        is_unknown |= !cases->items[i].is_cut && cases->items[i].outcome.kind == OUTCOME_UNKNOWN;
    }
    Formula sentence = {0};
    for (size_t number = 1; path->inputs > 0 && number <= 2; number++) {
        formula_add(&sentence, ROLE_PROSE, number == 1 ? "The input is " : "");
        add_input_name(&sentence, path->program, number);
        formula_add(&sentence, ROLE_PROSE, number == 1 ? ", " : ", …. ");
    }
    if (is_cut) {
        formula_prose(&sentence, MATH("?") " stands where the unfolding stopped, and is not ");
        formula_prose(&sentence, MATH("⊥") "; %s follows each loop for N turns.",
                      option_in_advice("--unfold N"));
    }
    if (path->inputs > 0 || is_cut)
        say_paragraph(request, &sentence);
    if (cases->limit == LIMIT_MEMORY)
        return report_out_of_memory(request);
    if (cases->limit != LIMIT_NONE)
        warn(request, "the search for further cases reached its limit (%s)",
             limit_name(cases->limit));
    else if (cases->has_more)
        working_say_cut(request, cases->count, "case", OPTION_MAX_CASES);
    return is_unknown ? STATUS_UNKNOWN : STATUS_SUCCESS;
}

static Status show_each(Item *item, ItemAnswerer *show) {
    Request *request = item->request;
    Path *path = item->start->path;
    uint64_t most = option_count(&request->options, OPTION_MAX_CASES, USUAL_CASES);
    PathCases cases = find_cases(item->evaluator, item->start, &request->limits,
                                 most >= SIZE_MAX ? SIZE_MAX : (size_t)most);
    bool going = true;
    for (size_t i = 0; going && i < cases.count; i++) {
        follow_case(path, &cases.items[i], &request->limits);
        begin_case(request, path, &cases.items[i], i + 1);
        Outcome outcome = {0};
        show(item, &outcome);
        reply_text(request)->failed |= outcome.limit == LIMIT_MEMORY;
        outcome_free(&outcome);
        if (wants_json(request))
            reply_with_case(request, path, &cases.items[i]);
        else if (request->command == &trace_command)
            say_why_it_stops(request, &cases.items[i]);
        going = reply_send(request) && !request->document.has_stopped;
    }
    if (going && cases.count > 0 && !wants_json(request))
        draw_results(request, path, &cases);
    Status status = going ? conclude(request, path, &cases) : STATUS_UNKNOWN;
    cases_free(&cases);
    return status;
}

static Status show_by(Request *request, Semantics semantics, ItemAnswerer *show) {
    const Options *options = &request->options;
    const Program *program = request->program;
    Path path = {.prover = prover_new(imp_program(program)->rounding),
                 .program = imp_program(program),
                 .is_impossible = proved_impossible,
                 .has_most_turns = option_given(options, OPTION_UNFOLD),
                 .most_turns = options->counts[OPTION_UNFOLD],
                 // A tree has a rule for each comparison, with its truth as the side condition.
                 .splits_whole_tests =
                     request->command != &derive_command || option_given(options, OPTION_FOLD)};
    State start = request->grid.first;
    start.path = &path;
    start.input = option_given(options, OPTION_INPUT) ? start.input : NULL;
    Item item = {.request = request, .first = &start, .start = &start};
    if (path.prover) {
        path.prover->naturals = path.program->naturals;
        item.evaluator =
            program->language->prepare(program, &(Interpretation){.semantics = semantics});
    }
    Status status = item.evaluator ? show_each(&item, show) : report_out_of_memory(request);
    program->language->free_evaluator(item.evaluator);
    prover_free(path.prover);
    return status;
}

static void show_calculation(Item *item, Outcome *outcome) {
    Calculation calculation = working_calculation(item->request);
    size_t max_lines = calculation.max_lines;
    if (item->start->path->decisions.count == 0)
        calculation_add_heading(&calculation, "Calculation");
    working_evaluate(item, NULL, outcome);
    write_calculation(&calculation, item->start->path->program, item->start, outcome);
    working_draw_calculation(item->request, &calculation, max_lines);
}

Status show_cases(Request *request, Semantics semantics, ItemAnswerer *show) {
    if (semantics != SEMANTICS_DENOTATIONAL)
        return show_by(request, semantics, show);
    Calculation equations = working_calculation(request);
    size_t max_lines = equations.max_lines;
    request->program->language->denote(request->program, 0, &request->grid.first, NULL, &equations);
    working_draw_calculation(request, &equations, max_lines);
    return show_by(request, SEMANTICS_SMALL_STEP, show_calculation);
}

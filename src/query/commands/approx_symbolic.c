#include "query/commands/approx.h"

#include <stdlib.h>

#include "algebra/print.h"
#include "imp/syntax/survey.h"
#include "query/commands/verdict.h"
#include "query/reply.h"
#include "reason/chain/approximants.h"
#include "render/calculation.h"
#include "render/outcome.h"

enum {
    USUAL_UPTO = 4,
    LOOKAHEAD = 12, // a chain that stops growing by then is shown whole
};

// The prover may jump out of any drawing, so what is being drawn is kept here to be freed.
typedef struct Drawing {
    Request *request;
    size_t loop;
    const Slot *order; // of the variables, by name
    Prover *prover;
    Approximant approximant;
    size_t drawn; // approximants
    bool converged;

    Calculation calculation;
    Formula scratch;
    Text cases; // in JSON
} Drawing;

static const Names *variables_of(const Drawing *drawing) {
    return &drawing->request->program->variables;
}

static void add_condition(const Drawing *drawing, Formula *out, const Case *item,
                          Notation notation) {
    term_print(drawing->prover, out, case_condition(drawing->prover, item),
               variables_of(drawing)->spellings, notation);
}

static void add_value(const Drawing *drawing, Formula *out, const Case *item, Slot slot,
                      Notation notation) {
    term_print_update(drawing->prover, out, term_symbol(drawing->prover, slot), item->values[slot],
                      variables_of(drawing)->spellings, notation);
}

static bool changes(const Drawing *drawing, const Case *item, Slot slot) {
    return item->values[slot] != term_symbol(drawing->prover, slot);
}

// ---- Mathematics --------------------------------------------------------------------------------

// σ[0/x][(y + 1)/y]
static void add_result(const Drawing *drawing, Formula *out, const Case *item) {
    if (!item->values) {
        formula_prose(out, "error: division by zero");
        return;
    }
    formula_add(out, ROLE_MATH, "σ");
    for (size_t i = 0; i < variables_of(drawing)->count; i++) {
        Slot slot = drawing->order[i];
        if (!changes(drawing, item, slot))
            continue;
        Term *value = item->values[slot];
        bool bracketed =
            term_is_division(value) ||
            (value->kind == TERM_SUM && value->count + !int_is_zero(value->number) > 1);
        formula_add(out, ROLE_MATH, bracketed ? "[(" : "[");
        add_value(drawing, out, item, slot, NOTATION_MATH);
        formula_prose(out, MATH("%s/") NAMED("%s") MATH("]"), bracketed ? ")" : "",
                      variables_of(drawing)->spellings[slot]);
    }
}

static Line *add_line(Drawing *drawing) {
    Calculation *calculation = &drawing->calculation;
    Line *line = calculation_add_last(calculation, calculation->first ? LINE_CASE : LINE_EQUATION);
    if (!line)
        prover_give_up(drawing->prover, LIMIT_MEMORY);
    if (line->kind == LINE_EQUATION)
        formula_prose(&line->left, APPROXIMANT("%zu") MATH("σ"), drawing->approximant.n);
    return line;
}

static void draw_cases(Drawing *drawing) {
    const Cases *cases = &drawing->approximant.cases;
    bool total = approximant_is_total(&drawing->approximant);
    for (size_t i = 0; i < cases->count; i++) {
        Line *line = add_line(drawing);
        add_result(drawing, &line->right, &cases->items[i]);
        if (total && cases->count == 1)
            break;
        formula_prose(&line->note, "if ");
        add_condition(drawing, &line->note, &cases->items[i], NOTATION_MATH);
    }
    if (!total) {
        Line *line = add_line(drawing);
        formula_add(&line->right, ROLE_MATH, "⊥");
        formula_add(&line->note, ROLE_PROSE, cases->count > 0 ? "otherwise" : "");
    }
    render_calculation(&drawing->request->document, &drawing->calculation);
    calculation_clear(&drawing->calculation);
}

static void draw_subject(Drawing *drawing) {
    const Program *program = drawing->request->program;
    Formula *sentence = &drawing->scratch;
    const Com *loop = drawing->approximant.loop;
    formula_prose(sentence, "The chain of loop %zu (line %zu)%s, on every state " MATH("σ"),
                  drawing->loop, source_position(program->source, loop->span.start).line,
                  loop == imp_program(program)->body ? "" : " without the code around it");
    const char *joint = " that sets ";
    for (size_t i = 0; i < program->variables.count; i++) {
        if (!drawing->approximant.needed[drawing->order[i]])
            continue;
        formula_prose(sentence, "%s" NAMED("%s"), joint,
                      program->variables.spellings[drawing->order[i]]);
        joint = ", ";
    }
    formula_prose(sentence, ". A variable stands for its value in " MATH("σ") ".");
    say_paragraph(drawing->request, sentence);
    Calculation functional = shown_functional(program, drawing->loop);
    render_calculation(&drawing->request->document, &functional);
    calculation_clear(&functional);
}

static void draw_conclusion(Drawing *drawing, Convergence convergence) {
    Formula *sentence = &drawing->scratch;
    size_t n = drawing->approximant.n;
    if (convergence == CHAIN_UNDECIDED)
        formula_prose(sentence, "The solver could not tell whether the chain grows on.");
    else if (convergence == CHAIN_STOPPED)
        formula_prose(sentence,
                      "The chain has stopped growing: " APPROXIMANT("%zu") MATH(" = ")
                          APPROXIMANT("%zu") ", so this is the least fixed point.",
                      n + 1, n);
    else
        formula_prose(sentence,
                      "The chain is still growing: " APPROXIMANT("%zu") MATH(" ≠ ")
                          APPROXIMANT("%zu") ".%s",
                      n + 1, n,
                      drawing->request->document.style.format == FORMAT_TEXT
                          ? " --upto N shows more, and `fixpoint` checks a guess."
                          : "");
    say_paragraph(drawing->request, sentence);
}

// ---- JSON ---------------------------------------------------------------------------------------

static void add_scratch(Drawing *drawing, const char *key) {
    json_add_formula(&drawing->cases, key, &drawing->scratch);
    formula_clear(&drawing->scratch);
}

static void add_json_case(Drawing *drawing, const Case *item) {
    Text *out = &drawing->cases;
    json_open(out, NULL);
    add_condition(drawing, &drawing->scratch, item, NOTATION_IMP);
    add_scratch(drawing, "when");
    if (item->values) {
        json_open(out, "then");
        for (size_t i = 0; i < variables_of(drawing)->count; i++) {
            Slot slot = drawing->order[i];
            if (!changes(drawing, item, slot))
                continue;
            add_value(drawing, &drawing->scratch, item, slot, NOTATION_IMP);
            add_scratch(drawing, variables_of(drawing)->spellings[slot]);
        }
        json_close(out);
    } else {
        json_add_text(out, "error", error_name(item->error));
    }
    json_close(out);
}

static void collect_json_cases(Drawing *drawing) {
    text_truncate(&drawing->cases, 0);
    json_open_list(&drawing->cases, NULL);
    for (size_t i = 0; i < drawing->approximant.cases.count; i++)
        add_json_case(drawing, &drawing->approximant.cases.items[i]);
    json_close_list(&drawing->cases);
    if (drawing->cases.failed)
        prover_give_up(drawing->prover, LIMIT_MEMORY);
}

static bool send_json_line(const Drawing *drawing, size_t n) {
    const Names *variables = variables_of(drawing);
    Text *out = reply_text(drawing->request);
    json_open(out, NULL);
    json_add_count(out, "n", n);
    json_add_literal(out, "cases", text_string(&drawing->cases));
    json_add_literal(out, "converged", drawing->converged ? "true" : "false");
    if (!imp_program(drawing->request->program)->total_states) {
        json_open_list(out, "assumes_set");
        for (size_t i = 0; i < variables->count; i++)
            if (drawing->approximant.needed[drawing->order[i]])
                json_add_text(out, NULL, variables->spellings[drawing->order[i]]);
        json_close_list(out);
    }
    return reply_send_json(drawing->request);
}

// ---- The chain ----------------------------------------------------------------------------------

// False if the output takes no more.
static bool draw_approximant(Drawing *drawing) {
    if (wants_json(drawing->request)) {
        collect_json_cases(drawing);
        return send_json_line(drawing, drawing->drawn++);
    }
    draw_cases(drawing);
    drawing->drawn++;
    return reply_send(drawing->request);
}

static void draw_chain(Prover *prover, void *context) {
    Drawing *drawing = context;
    const Options *options = &drawing->request->options;
    bool in_json = wants_json(drawing->request);
    Approximant *approximant = &drawing->approximant;
    *approximant = approximant_first(prover, drawing->request->program, drawing->loop);
    if (!in_json)
        draw_subject(drawing);
    size_t upto = (size_t)option_count(options, OPTION_UPTO, USUAL_UPTO);
    size_t stops_at = 0;
    Convergence convergence = CHAIN_UNDECIDED;
    for (;; approximant_advance(approximant)) {
        convergence = approximant_converges(approximant, 0, &stops_at);
        drawing->converged = convergence == CHAIN_STOPPED;
        if (!draw_approximant(drawing))
            return;
        if (approximant->n == USUAL_UPTO && !option_given(options, OPTION_UPTO) &&
            approximant_converges(approximant, LOOKAHEAD - USUAL_UPTO, &stops_at) == CHAIN_STOPPED)
            upto += stops_at;
        if (drawing->converged || approximant->n == upto)
            break;
    }
    if (!in_json)
        draw_conclusion(drawing, convergence);
    // A script gets a line for each n that it asks for.
    while (in_json && option_given(options, OPTION_UPTO) && drawing->drawn <= upto &&
           send_json_line(drawing, drawing->drawn++))
        prover_work(prover, WORK_BETWEEN_POLLS);
}

static void report_limit(Drawing *drawing, Limit limit) {
    Request *request = drawing->request;
    Formula *sentence = &drawing->scratch;
    formula_clear(sentence);
    formula_prose(sentence,
                  "The chain is not shown from " APPROXIMANT("%zu") " on: ", drawing->drawn);
    if (drawing->approximant.cases.too_many)
        formula_prose(sentence, "it has too many cases (the limit is %d)", MAX_CASES);
    else if (limit == LIMIT_SIZE)
        formula_prose(sentence, "its formulas are too large");
    else
        formula_add_limit_advice(sentence, limit, &request->limits);
    formula_prose(sentence, ". Without --symbolic, ranges give a table of any length.");
    if (!wants_json(request)) {
        say_paragraph(drawing->request, sentence);
        return;
    }
    Text *out = reply_text(request);
    json_open(out, NULL);
    json_add_count(out, "n", drawing->drawn);
    json_add_text(out, "outcome", outcome_kind_name(OUTCOME_UNKNOWN));
    json_add_text(out, "limit", limit_name(limit));
    if (drawing->approximant.cases.too_many)
        json_add_text(out, "message", "too many cases");
    json_close_line(out);
}

static Status check_request(Request *request, size_t loop) {
    if (!asks_of_all_states(request))
        return refuse(request,
                      "--symbolic is about all states, so it takes no start values or ranges");
    if (request->document.style.format == FORMAT_CSV)
        return refuse(request, "--symbolic gives no table, so --format csv does not apply");
    Status status = check_can_answer(request, "approx --symbolic");
    size_t inner = status == STATUS_SUCCESS ? imp_first_loop_inside(request->program, loop) : 0;
    if (inner == 0)
        return status;
    return refuse(request,
                  "the body of loop %zu holds another loop, so its approximants need not have "
                  "finitely many cases; --loop %zu takes the inner loop, and without --symbolic, "
                  "ranges give a table",
                  loop, inner);
}

Status approx_symbolic(Request *request, size_t loop) {
    Status status = check_request(request, loop);
    if (status != STATUS_SUCCESS)
        return status;
    Slot *order = names_sorted(&request->program->variables);
    Drawing drawing = {.request = request,
                       .loop = loop,
                       .order = order,
                       .prover = prover_new(imp_program(request->program)->rounding)};
    Limit limit = LIMIT_MEMORY;
    document_begin(&request->document, "Kleene chain", request->program->source->name);
    if (order && drawing.prover) {
        prover_start_clock(drawing.prover, &request->limits);
        limit = prover_attempt(drawing.prover, draw_chain, &drawing);
    }
    if (limit != LIMIT_NONE)
        report_limit(&drawing, limit);
    document_end(&request->document);
    text_free(&drawing.cases);
    formula_free(&drawing.scratch);
    calculation_clear(&drawing.calculation);
    prover_free(drawing.prover);
    free(order);
    return limit == LIMIT_NONE ? STATUS_SUCCESS : STATUS_UNKNOWN;
}

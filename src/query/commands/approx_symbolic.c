#include "query/commands/approx.h"

#include <string.h>

#include "algebra/print.h"
#include "query/commands/cases.h"
#include "query/commands/verdict.h"
#include "query/reply.h"
#include "reason/chain/approximants.h"
#include "render/calculation.h"
#include "render/outcome.h"
#include "support/advice.h"

enum {
    USUAL_UPTO = 4,
    LOOKAHEAD = 12, // a chain that stops growing by then is shown whole
};

// The prover may jump out of any drawing, so what is being drawn is kept here to be freed.
typedef struct Drawing {
    Request *request;
    size_t loop;
    Slot *order; // the variables of σ, by name
    size_t variable_count;
    const char *input;        // with a number after it, this names a number of the input
    const char *const *names; // of the symbols so far
    Prover *prover;
    Approximant approximant;
    size_t drawn; // approximants
    bool converged;

    Calculation calculation;
    Formula scratch;
    Text cases; // in JSON
} Drawing;

static const char *name_of(const Drawing *drawing, Slot slot) {
    return imp_program(drawing->request->program)->variables[slot].name;
}

static void choose_names(Drawing *drawing) {
    Prover *prover = drawing->prover;
    const ImpProgram *program = imp_program(drawing->request->program);
    drawing->order = prover_allocate(prover, program->slot_count, sizeof(Slot));
    size_t marks = 0;
    for (Slot slot = 0; slot < program->slot_count; slot++) {
        const char *name = name_of(drawing, slot);
        size_t own = strncmp(name, "in", 2) == 0 ? strspn(name + 2, "_") : 0;
        if (strncmp(name, "in", 2) == 0 && strspn(name + 2 + own, "0123456789") > 0 && own >= marks)
            marks = own + 1;
        if (!slot_is_visible(program, drawing->loop, slot))
            continue;
        size_t at = drawing->variable_count++;
        for (; at > 0 && strcmp(name_of(drawing, drawing->order[at - 1]), name) > 0; at--)
            drawing->order[at] = drawing->order[at - 1];
        drawing->order[at] = slot;
        prover_work(prover, drawing->variable_count - at);
    }
    char *input = prover_allocate(prover, marks + sizeof "in", 1);
    memset(input, '_', marks + 2);
    input[0] = 'i';
    input[1] = 'n';
    drawing->input = input;
}

// Of the symbols.
static const char *const *names_of(const Drawing *drawing) {
    Prover *prover = drawing->prover;
    const ImpProgram *program = imp_program(drawing->request->program);
    const TermList *inputs = drawing->approximant.head.inputs;
    const char **names = prover_allocate(prover, prover->symbol_count, sizeof *names);
    memcpy((void *)names, (const void *)slot_names(prover, program),
           program->slot_count * sizeof *names);
    for (size_t i = 0; i < inputs->count; i++) {
        names[term_symbol_index(inputs->items[i])] = numbered_name(prover, drawing->input, i + 1);
    }
    return names;
}

static void add_condition(const Drawing *drawing, Formula *out, const Case *item,
                          Notation notation) {
    term_print(drawing->prover, out,
               case_condition(drawing->prover, &drawing->approximant.cases, item), drawing->names,
               notation);
}

static void add_value(const Drawing *drawing, Formula *out, const Case *item, Slot slot,
                      Notation notation) {
    Term *symbol = term_symbol(drawing->prover, slot);
    Term *value = item->values[slot];
    term_print_update(drawing->prover, out, symbol,
                      symbol->is_truth ? value_is_true(drawing->prover, value) : value,
                      drawing->names, notation);
}

static bool changes(const Drawing *drawing, const Case *item, Slot slot) {
    return item->values[slot] != term_symbol(drawing->prover, slot);
}

// ---- Mathematics --------------------------------------------------------------------------------

// x :: x - 1 :: σ[0/x, (y + 1)/y]
static void add_result(const Drawing *drawing, Formula *out, const Case *item) {
    const Printed *printed = case_printed(&drawing->approximant, item);
    const Printed *items = printed_in_order(drawing->prover, printed);
    for (size_t i = 0; i < printed_count(printed); i++) {
        item_print(drawing->prover, out, &items[i], drawing->names, NOTATION_MATH);
        formula_add(out, ROLE_CODE, " :: ");
    }
    if (item->stop == STOP_BOTTOM)
        formula_add(out, ROLE_MATH, "⊥");
    else if (item->stop != STOP_COUNT)
        formula_prose(out, "error: %s",
                      item->stop == STOP_DIVISION ? "division by zero"
                                                  : error_name(stop_error(item->stop)));
    if (item->stop != STOP_COUNT)
        return;
    Updates updates = drawing->request->program->updates;
    const char *joint = "[";
    formula_add(out, ROLE_MATH, "σ");
    for (size_t i = 0; i < drawing->variable_count; i++) {
        Slot slot = drawing->order[i];
        if (!changes(drawing, item, slot))
            continue;
        Term *value = item->values[slot];
        bool bracketed =
            updates != UPDATES_MAPSTO &&
            (term_is_division(value) ||
             (value->kind == TERM_SUM && value->count + !int_is_zero(value->number) > 1));
        formula_add(out, ROLE_MATH, joint);
        joint = ", ";
        formula_begin_update(out, updates, name_of(drawing, slot));
        formula_add(out, ROLE_MATH, bracketed ? "(" : "");
        add_value(drawing, out, item, slot, NOTATION_MATH);
        formula_add(out, ROLE_MATH, bracketed ? ")" : "");
        formula_end_update(out, updates, name_of(drawing, slot));
    }
    formula_add(out, ROLE_MATH, *joint == ',' ? "]" : "");
    Int read = case_read(&drawing->approximant, item)->number;
    if (!int_is_zero(read)) {
        formula_prose(out, ", having read ");
        formula_add_int(out, read);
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
                  loop->span.start == imp_program(program)->body->span.start &&
                          loop->span.end == imp_program(program)->body->span.end
                      ? ""
                      : " without the code around it");
    const char *joint = " that sets ";
    for (size_t i = 0; i < drawing->variable_count; i++) {
        if (!drawing->approximant.needed[drawing->order[i]])
            continue;
        formula_prose(sentence, "%s" NAMED("%s"), joint, name_of(drawing, drawing->order[i]));
        joint = ", ";
    }
    formula_prose(sentence, ". A variable stands for its value in " MATH("σ") ".");
    if (program->reads)
        formula_prose(sentence, " The input is " NAMED("%s1") ", " NAMED("%s2") " and so on.",
                      drawing->input, drawing->input);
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
                          APPROXIMANT("%zu") ".",
                      n + 1, n);
    if (convergence == CHAIN_GROWING && drawing->request->document.style.format == FORMAT_TEXT)
        formula_prose(sentence, " %s shows more, and `fixpoint` checks a guess.",
                      option_in_advice("--upto N"));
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
    const Printed *printed = case_printed(&drawing->approximant, item);
    const Printed *items = printed_in_order(drawing->prover, printed);
    if (printed) {
        json_open_list(out, "output");
        for (size_t i = 0; i < printed->count; i++) {
            item_print(drawing->prover, &drawing->scratch, &items[i], drawing->names, NOTATION_IMP);
            add_scratch(drawing, NULL);
        }
        json_close_list(out);
    }
    if (item->stop == STOP_COUNT) {
        if (drawing->request->program->reads)
            json_add_int(out, "read", case_read(&drawing->approximant, item)->number);
        json_open(out, "then");
        for (size_t i = 0; i < drawing->variable_count; i++) {
            Slot slot = drawing->order[i];
            if (!changes(drawing, item, slot))
                continue;
            add_value(drawing, &drawing->scratch, item, slot, NOTATION_IMP);
            add_scratch(drawing, name_of(drawing, slot));
        }
        json_close(out);
    } else if (item->stop == STOP_BOTTOM) {
        json_add_literal(out, "bottom", "true");
    } else {
        json_add_text(out, "error", error_name(stop_error(item->stop)));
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
    Text *out = reply_text(drawing->request);
    json_open(out, NULL);
    json_add_count(out, "n", n);
    json_add_literal(out, "cases", text_string(&drawing->cases));
    json_add_literal(out, "converged", drawing->converged ? "true" : "false");
    if (drawing->request->program->reads)
        json_add_text(out, "input", drawing->input);
    if (!imp_program(drawing->request->program)->total_states) {
        json_open_list(out, "assumes_set");
        for (size_t i = 0; i < drawing->variable_count; i++)
            if (drawing->approximant.needed[drawing->order[i]])
                json_add_text(out, NULL, name_of(drawing, drawing->order[i]));
        json_close_list(out);
    }
    return reply_send_json(drawing->request);
}

// ---- The chain ----------------------------------------------------------------------------------

// False if the output takes no more.
static bool draw_approximant(Drawing *drawing) {
    drawing->names = names_of(drawing);
    if (wants_json(drawing->request)) {
        collect_json_cases(drawing);
        return send_json_line(drawing, drawing->drawn++);
    }
    draw_cases(drawing);
    drawing->drawn++;
    return reply_send(drawing->request);
}

static void begin_chain(Prover *prover, void *context) {
    Drawing *drawing = context;
    prover->naturals = imp_program(drawing->request->program)->naturals;
    choose_names(drawing);
    drawing->approximant = approximant_first(prover, drawing->request->program, drawing->loop);
}

static void draw_chain(Prover *prover, void *context) {
    Drawing *drawing = context;
    const Options *options = &drawing->request->options;
    bool in_json = wants_json(drawing->request);
    Approximant *approximant = &drawing->approximant;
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
    formula_prose(sentence, ". Without %s, ranges give a table of any length.",
                  option_in_advice("--symbolic"));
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

static Status check_request(Request *request) {
    if (!asks_of_all_states(request))
        return refuse(request, "%s is about all states, so it takes no start values or ranges",
                      option_in_advice("--symbolic"));
    if (request->document.style.format == FORMAT_CSV)
        return refuse(request, "--symbolic gives no table, so --format csv does not apply");
    return check_can_answer(request, option_in_advice("approx --symbolic"));
}

static Status refuse_inner_loop(Request *request, size_t loop, size_t inner) {
    return refuse(
        request,
        "the body of loop %zu holds another loop, so its approximants need not have "
        "finitely many cases; %s %zu takes the inner loop, and without %s, ranges give a table",
        loop, option_in_advice("--loop"), inner, option_in_advice("--symbolic"));
}

Status approx_symbolic(Request *request, size_t loop) {
    Status status = check_request(request);
    if (status != STATUS_SUCCESS)
        return status;
    Drawing drawing = {.request = request,
                       .loop = loop,
                       .prover = prover_new(imp_program(request->program)->rounding)};
    Limit limit = LIMIT_MEMORY;
    if (drawing.prover) {
        prover_start_clock(drawing.prover, &request->limits);
        limit = prover_attempt(drawing.prover, begin_chain, &drawing);
    }
    if (drawing.approximant.inner != 0) {
        prover_free(drawing.prover);
        return refuse_inner_loop(request, loop, drawing.approximant.inner);
    }
    document_begin(&request->document, "Kleene chain", request->program->source->name);
    if (limit == LIMIT_NONE)
        limit = prover_attempt(drawing.prover, draw_chain, &drawing);
    if (limit != LIMIT_NONE)
        report_limit(&drawing, limit);
    if ((limit == LIMIT_NONE || limit == LIMIT_SIZE) && !drawing.converged && !wants_json(request))
        draw_general_form(request, loop);
    document_end(&request->document);
    text_free(&drawing.cases);
    formula_free(&drawing.scratch);
    calculation_clear(&drawing.calculation);
    prover_free(drawing.prover);
    return limit == LIMIT_NONE ? STATUS_SUCCESS : STATUS_UNKNOWN;
}

#include "cli/commands/approx_symbolic.h"

#include <stdlib.h>

#include "algebra/print.h"
#include "cli/commands/verdict.h"
#include "cli/console.h"
#include "cli/report.h"
#include "reason/chain/approximants.h"
#include "reason/execution/survey.h"
#include "render/calculation.h"
#include "render/json.h"
#include "render/outcome.h"

enum {
    USUAL_UPTO = 4,
    LOOKAHEAD = 12, // a chain that stops growing by then is shown whole
};

// The prover may jump out of any drawing, so what is being drawn is kept here to be freed.
typedef struct Drawing {
    const Call *call;
    size_t loop;
    const Slot *order; // of the variables, by name
    Prover *prover;
    Approximant approximant;
    size_t drawn; // approximants
    bool converged;

    Document document;
    Calculation calculation;
    Formula scratch;
    json_t *cases;
} Drawing;

static const Names *variables_of(const Drawing *drawing) {
    return &drawing->call->program->variables;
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

static void add_approximant(Formula *out, size_t n) {
    formula_add(out, ROLE_MATH, "Γ");
    formula_format(out, ROLE_SUPERSCRIPT, "%zu", n);
    formula_add(out, ROLE_MATH, "(⊥)");
}

// σ[0/x][(y + 1)/y]
static void add_result(const Drawing *drawing, Formula *out, const Case *item) {
    if (!item->values) {
        formula_add(out, ROLE_PROSE, "error: division by zero");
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
        formula_add(out, ROLE_MATH, bracketed ? ")/" : "/");
        formula_add(out, ROLE_NAME, variables_of(drawing)->spellings[slot]);
        formula_add(out, ROLE_MATH, "]");
    }
}

static Line *add_line(Drawing *drawing) {
    Calculation *calculation = &drawing->calculation;
    Line *line = calculation_add_last(calculation, calculation->first ? LINE_CASE : LINE_EQUATION);
    if (!line)
        prover_give_up(drawing->prover, LIMIT_MEMORY);
    if (line->kind == LINE_EQUATION) {
        add_approximant(&line->left, drawing->approximant.n);
        formula_add(&line->left, ROLE_MATH, "σ");
    }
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
        formula_add(&line->note, ROLE_PROSE, "if ");
        add_condition(drawing, &line->note, &cases->items[i], NOTATION_MATH);
    }
    if (!total) {
        Line *line = add_line(drawing);
        formula_add(&line->right, ROLE_MATH, "⊥");
        formula_add(&line->note, ROLE_PROSE, cases->count > 0 ? "otherwise" : "");
    }
    render_calculation(&drawing->document, &drawing->calculation);
    calculation_clear(&drawing->calculation);
}

static void say(Drawing *drawing) {
    document_paragraph(&drawing->document, &drawing->scratch);
    formula_clear(&drawing->scratch);
}

static void draw_subject(Drawing *drawing) {
    const Program *program = drawing->call->program;
    Formula *sentence = &drawing->scratch;
    const Com *loop = drawing->approximant.loop;
    formula_format(sentence, ROLE_PROSE, "The chain of loop %zu (line %zu)%s, on every state ",
                   drawing->loop, source_position(program->source, loop->span.start).line,
                   loop == imp_program(program)->body ? "" : " without the code around it");
    formula_add(sentence, ROLE_MATH, "σ");
    const char *joint = " that sets ";
    for (size_t i = 0; i < program->variables.count; i++) {
        if (!drawing->approximant.needed[drawing->order[i]])
            continue;
        formula_add(sentence, ROLE_PROSE, joint);
        formula_add(sentence, ROLE_NAME, program->variables.spellings[drawing->order[i]]);
        joint = ", ";
    }
    formula_add(sentence, ROLE_PROSE, ". A variable stands for its value in ");
    formula_add(sentence, ROLE_MATH, "σ");
    formula_add(sentence, ROLE_PROSE, ".");
    say(drawing);
    drawing->calculation =
        (Calculation){.max_lines = FUNCTIONAL_LINES, .formula_limit = LONGEST_FORMULA};
    program->language->functional(program, drawing->loop, &drawing->calculation);
    render_calculation(&drawing->document, &drawing->calculation);
    calculation_clear(&drawing->calculation);
    drawing->calculation = (Calculation){0};
}

static void draw_conclusion(Drawing *drawing, Convergence convergence) {
    Formula *sentence = &drawing->scratch;
    size_t n = drawing->approximant.n;
    if (convergence == CHAIN_UNDECIDED) {
        formula_add(sentence, ROLE_PROSE, "The solver could not tell whether the chain grows on.");
        say(drawing);
        return;
    }
    bool stopped = convergence == CHAIN_STOPPED;
    formula_add(sentence, ROLE_PROSE,
                stopped ? "The chain has stopped growing: " : "The chain is still growing: ");
    add_approximant(sentence, n + 1);
    formula_add(sentence, ROLE_MATH, stopped ? " = " : " ≠ ");
    add_approximant(sentence, n);
    formula_add(sentence, ROLE_PROSE, stopped ? ", so this is the least fixed point." : ".");
    if (!stopped && drawing->document.style.format == FORMAT_TEXT)
        formula_add(sentence, ROLE_PROSE, " --upto N shows more, and `fixpoint` checks a guess.");
    say(drawing);
}

// ---- JSON ---------------------------------------------------------------------------------------

static json_t *take_scratch(Drawing *drawing) {
    json_t *text = json_of_text(text_string(&drawing->scratch.text));
    formula_clear(&drawing->scratch);
    return text;
}

static void set_member(const Drawing *drawing, json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) != 0)
        prover_give_up(drawing->prover, LIMIT_MEMORY);
}

static void add_json_case(Drawing *drawing, const Case *item) {
    json_t *object = json_object();
    if (json_array_append_new(drawing->cases, object) != 0)
        prover_give_up(drawing->prover, LIMIT_MEMORY);
    add_condition(drawing, &drawing->scratch, item, NOTATION_IMP);
    set_member(drawing, object, "when", take_scratch(drawing));
    if (!item->values) {
        set_member(drawing, object, "error", json_string(error_name(item->error)));
        return;
    }
    json_t *then = json_object();
    set_member(drawing, object, "then", then);
    for (size_t i = 0; i < variables_of(drawing)->count; i++) {
        Slot slot = drawing->order[i];
        if (!changes(drawing, item, slot))
            continue;
        add_value(drawing, &drawing->scratch, item, slot, NOTATION_IMP);
        set_member(drawing, then, variables_of(drawing)->spellings[slot], take_scratch(drawing));
    }
}

static void collect_json_cases(Drawing *drawing) {
    json_decref(drawing->cases);
    drawing->cases = json_array();
    for (size_t i = 0; i < drawing->approximant.cases.count; i++)
        add_json_case(drawing, &drawing->approximant.cases.items[i]);
}

static bool print_json_line(const Drawing *drawing, size_t n) {
    const Names *variables = variables_of(drawing);
    json_t *object = json_with(json_object(), "n", json_of_count(n));
    object = json_with(object, "cases", json_incref(drawing->cases));
    object = json_with(object, "converged", json_boolean(drawing->converged));
    if (imp_program(drawing->call->program)->total_states)
        return print_json(object);
    json_t *needed = json_array();
    for (size_t i = 0; i < variables->count; i++)
        if (drawing->approximant.needed[drawing->order[i]])
            needed =
                json_with_element(needed, json_of_text(variables->spellings[drawing->order[i]]));
    return print_json(json_with(object, "assumes_set", needed));
}

// ---- The chain ----------------------------------------------------------------------------------

// False if the output takes no more.
static bool draw_approximant(Drawing *drawing) {
    if (drawing->call->style.format == FORMAT_JSON) {
        collect_json_cases(drawing);
        return print_json_line(drawing, drawing->drawn++);
    }
    draw_cases(drawing);
    drawing->drawn++;
    return document_flush(&drawing->document);
}

static void draw_chain(Prover *prover, void *context) {
    Drawing *drawing = context;
    const Options *options = &drawing->call->options;
    bool in_json = drawing->call->style.format == FORMAT_JSON;
    Approximant *approximant = &drawing->approximant;
    *approximant = approximant_first(prover, drawing->call->program, drawing->loop);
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
           print_json_line(drawing, drawing->drawn++))
        prover_work(prover, WORK_BETWEEN_POLLS);
}

static void report_limit(Drawing *drawing, Limit limit) {
    const Call *call = drawing->call;
    Formula *sentence = &drawing->scratch;
    formula_clear(sentence);
    formula_add(sentence, ROLE_PROSE, "The chain is not shown from ");
    add_approximant(sentence, drawing->drawn);
    formula_add(sentence, ROLE_PROSE, " on: ");
    if (drawing->approximant.cases.too_many)
        formula_format(sentence, ROLE_PROSE, "it has too many cases (the limit is %d)", MAX_CASES);
    else if (limit == LIMIT_SIZE)
        formula_add(sentence, ROLE_PROSE, "its formulas are too large");
    else
        formula_add_limit_advice(sentence, limit, &call->limits);
    formula_add(sentence, ROLE_PROSE, ". Without --symbolic, ranges give a table of any length.");
    if (call->style.format != FORMAT_JSON) {
        say(drawing);
        return;
    }
    json_t *object = json_with(json_object(), "n", json_of_count(drawing->drawn));
    object = json_with(object, "outcome", json_string(outcome_kind_name(OUTCOME_UNKNOWN)));
    object = json_with(object, "limit", json_string(limit_name(limit)));
    print_json(drawing->approximant.cases.too_many
                   ? json_with(object, "message", json_string("too many cases"))
                   : object);
}

static Status check_call(const Call *call, size_t loop) {
    if (!asks_of_all_states(call))
        return refuse(call,
                      "--symbolic is about all states, so it takes no start values or ranges");
    if (call->style.format == FORMAT_CSV)
        return refuse(call, "--symbolic gives no table, so --format csv does not apply");
    Status status = check_can_answer(call, "approx --symbolic");
    size_t inner = status == STATUS_SUCCESS ? loop_inside(call->program, loop) : 0;
    if (inner == 0)
        return status;
    return refuse(call,
                  "the body of loop %zu holds another loop, so its approximants need not have "
                  "finitely many cases; --loop %zu takes the inner loop, and without --symbolic, "
                  "ranges give a table",
                  loop, inner);
}

Status approx_symbolic(Call *call, size_t loop) {
    Status status = check_call(call, loop);
    if (status != STATUS_SUCCESS)
        return status;
    Slot *order = names_sorted(&call->program->variables);
    Drawing drawing = {.call = call,
                       .loop = loop,
                       .order = order,
                       .prover = prover_new(imp_program(call->program)->rounding),
                       .document = {.style = call->style, .write = console_write}};
    Limit limit = LIMIT_MEMORY;
    document_begin(&drawing.document, "Kleene chain", call->program->source->name);
    if (order && drawing.prover) {
        prover_start_clock(drawing.prover, &call->limits);
        limit = prover_attempt(drawing.prover, draw_chain, &drawing);
    }
    if (limit != LIMIT_NONE)
        report_limit(&drawing, limit);
    status = limit == LIMIT_NONE ? STATUS_SUCCESS : STATUS_UNKNOWN;
    if (!document_end(&drawing.document))
        status = report_out_of_memory(call);
    json_decref(drawing.cases);
    formula_free(&drawing.scratch);
    calculation_clear(&drawing.calculation);
    prover_free(drawing.prover);
    free(order);
    return status;
}

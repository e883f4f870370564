#include "query/commands/approx.h"

#include "query/commands/cases.h"
#include "query/commands/verdict.h"
#include "query/reply.h"
#include "reason/chain/approximants.h"
#include "support/advice.h"

enum {
    USUAL_UPTO = 4,
    LOOKAHEAD = 12, // a chain that stops growing by then is shown whole
};

typedef struct Drawing {
    TermWriter *writer;
    size_t loop;
    Approximant approximant;
    bool has_begun;
    size_t drawn; // approximants
    bool converged;
} Drawing;

// Of the ith variable by name: that name if σ is taken to set it, or else NULL.
static const char *needed_name(const Drawing *drawing, size_t i) {
    Slot slot = drawing->writer->order[i];
    return drawing->approximant.needed[slot] ? drawing->writer->names[slot] : NULL;
}

// The state that a bare `print` shows, or NULL for any other item.
static Term **state_printed(const Drawing *drawing, const Printed *item) {
    const TermWriter *writer = drawing->writer;
    if (!fragments_are_special(&item->fragments, SPECIAL_STATE))
        return NULL;
    Term **values = flow_start(writer->executor.prover, writer->width, false).values;
    const Fragment *fragments = item->fragments.items;
    for (size_t i = 1, slot = 0; i < item->fragments.count; i++)
        if (fragments[i].text)
            values[slot++] = fragments[i + 1].value;
    return values;
}

// Less what `main` returns, which the values have too.
static const Printed *output_of(const Drawing *drawing, const Case *item) {
    const Printed *printed = case_printed(&drawing->approximant, item);
    bool is_result = printed && fragments_are_special(&printed->fragments, SPECIAL_RESULT);
    return is_result ? printed->before : printed;
}

// ---- Mathematics --------------------------------------------------------------------------------

// x :: x - 1 :: σ[0/x, (y + 1)/y]
static void add_result(const Drawing *drawing, Formula *out, const Case *item) {
    const TermWriter *writer = drawing->writer;
    const Printed *printed = output_of(drawing, item);
    const Printed *items = printed_in_order(writer->executor.prover, printed);
    for (size_t i = 0; i < printed_count(printed); i++) {
        Term **state = state_printed(drawing, &items[i]);
        if (state)
            write_state(writer, out, state, true);
        else
            item_print(writer->executor.prover, out, &items[i], writer->names, NOTATION_MATH);
        formula_add(out, ROLE_CODE, " :: ");
    }
    if (item->stop != STOP_COUNT) {
        write_stop(out, item->stop);
        return;
    }
    write_ending(writer, out, item->values, true);
    Int read = case_read(&drawing->approximant, item)->number;
    if (!int_is_zero(read)) {
        formula_prose(out, ", having read ");
        formula_add_int(out, read);
    }
}

static void draw_cases(Drawing *drawing) {
    TermWriter *writer = drawing->writer;
    const Cases *cases = &drawing->approximant.cases;
    formula_prose(begin_equation(writer), APPROXIMANT("%zu") MATH("σ"), drawing->approximant.n);
    for (size_t i = 0; i < cases->count; i++) {
        const Case *item = &cases->items[i];
        Line *line = next_line(writer, LINE_CASE);
        add_result(drawing, &line->right, item);
        formula_prose(&line->note, "if ");
        write_term(writer, &line->note, item->when);
    }
    end_equation(writer, approximant_is_total(&drawing->approximant) ? NULL : "⊥");
    draw_equations(writer);
}

static void draw_subject(const Drawing *drawing) {
    TermWriter *writer = drawing->writer;
    const Program *program = writer->request->program;
    Formula *line = &writer->line;
    Span loop = drawing->approximant.loop->span;
    Span whole = imp_program(program)->body->span;
    bool is_whole = loop.start == whole.start && loop.end == whole.end;
    formula_prose(line, "The chain of loop %zu (line %zu)%s, on every state " MATH("σ"),
                  LOOP_AND_LINE(program, drawing->loop),
                  is_whole ? "" : " without the code around it");
    const char *joint = " that sets ";
    for (size_t i = 0; i < writer->width; i++) {
        if (!needed_name(drawing, i))
            continue;
        formula_prose(line, "%s" NAMED("%s"), joint, needed_name(drawing, i));
        joint = ", ";
    }
    formula_prose(line, ". A variable stands for its value in " MATH("σ") ".");
    if (program->reads)
        formula_prose(line, " The input is " NAMED("%s1") ", " NAMED("%s2") " and so on.",
                      writer->input, writer->input);
    end_paragraph(writer);
    writer->calculation = shown_functional(program, drawing->loop);
    draw_equations(writer);
    writer->calculation = (Calculation){0};
}

static void draw_conclusion(Drawing *drawing, Convergence convergence) {
    Formula *sentence = &drawing->writer->line;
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
    if (convergence == CHAIN_GROWING &&
        drawing->writer->request->document.style.format == FORMAT_TEXT)
        formula_prose(sentence, " %s shows more, and `fixpoint` checks a guess.",
                      option_in_advice("--upto N"));
    end_paragraph(drawing->writer);
}

// ---- JSON ---------------------------------------------------------------------------------------

// Nothing if the slot is as it was.
static void json_add_change(TermWriter *writer, const char *key, Term *const *values, Slot slot) {
    Prover *prover = writer->executor.prover;
    Term *symbol = term_symbol(prover, slot);
    Term *value = values[slot];
    if (value == symbol)
        return;
    term_print_update(prover, &writer->line, symbol,
                      symbol->is_truth ? value_is_true(prover, value) : value, writer->names,
                      notation_of(writer->executor.program));
    end_member(writer, key);
}

static void json_add_values(TermWriter *writer, const char *key, Term *const *values) {
    const ImpProgram *program = writer->executor.program;
    if (program->has_result)
        json_add_change(writer, "value", values, program->result);
    json_open(&writer->json, key);
    for (const Slot *slot = writer->order; slot < writer->order + writer->width; slot++)
        if (!program->has_result || *slot != program->result)
            json_add_change(writer, writer->names[*slot], values, *slot);
    json_close(&writer->json);
}

static void json_add_case(Drawing *drawing, const Case *item) {
    TermWriter *writer = drawing->writer;
    Prover *prover = writer->executor.prover;
    Text *out = &writer->json;
    Notation notation = notation_of(writer->executor.program);
    json_open(out, NULL);
    term_print(prover, &writer->line, item->when, writer->names, notation);
    end_member(writer, "when");
    const Printed *printed = output_of(drawing, item);
    const Printed *items = printed_in_order(prover, printed);
    if (printed) {
        json_open_list(out, "output");
        for (size_t i = 0; i < printed->count; i++) {
            Term **state = state_printed(drawing, &items[i]);
            if (state) {
                json_add_values(writer, NULL, state);
                continue;
            }
            item_print(prover, &writer->line, &items[i], writer->names, notation);
            end_member(writer, NULL);
        }
        json_close_list(out);
    }
    if (item->stop == STOP_COUNT) {
        if (writer->request->program->reads)
            json_add_int(out, "read", case_read(&drawing->approximant, item)->number);
        json_add_values(writer, "then", item->values);
    } else if (item->stop == STOP_BOTTOM) {
        json_add_literal(out, "bottom", "true");
    } else {
        json_add_text(out, "error", error_name(stop_error(item->stop)));
    }
    json_close(out);
}

// The writer keeps all but the "n", as a chain that has stopped has the same line again.
static void collect_json(Drawing *drawing) {
    TermWriter *writer = drawing->writer;
    Text *out = &writer->json;
    text_truncate(out, 0);
    json_open_list(out, "cases");
    for (size_t i = 0; i < drawing->approximant.cases.count; i++)
        json_add_case(drawing, &drawing->approximant.cases.items[i]);
    json_close_list(out);
    json_add_literal(out, "converged", drawing->converged ? "true" : "false");
    if (writer->request->program->reads)
        json_add_text(out, "input", writer->input);
    if (!writer->executor.program->total_states) {
        json_open_list(out, "assumes_set");
        for (size_t i = 0; i < writer->width; i++)
            if (needed_name(drawing, i))
                json_add_text(out, NULL, needed_name(drawing, i));
        json_close_list(out);
    }
    if (out->failed)
        prover_give_up(writer->executor.prover, LIMIT_MEMORY);
}

static bool send_json_line(Drawing *drawing) {
    Request *request = drawing->writer->request;
    json_open(reply_text(request), NULL);
    json_add_count(reply_text(request), "n", drawing->drawn++);
    json_add_literal(reply_text(request), NULL, text_string(&drawing->writer->json));
    return reply_send_json(request);
}

// ---- The chain ----------------------------------------------------------------------------------

// False if the output takes no more.
static bool draw_approximant(Drawing *drawing) {
    name_inputs(drawing->writer, drawing->approximant.head.inputs);
    if (wants_json(drawing->writer->request)) {
        collect_json(drawing);
        return send_json_line(drawing);
    }
    draw_cases(drawing);
    drawing->drawn++;
    return reply_send(drawing->writer->request);
}

static void begin_drawing(Request *request, Drawing *drawing) {
    if (!drawing->has_begun)
        document_begin(&request->document, "Kleene chain", request->program->source->name);
    drawing->has_begun = true;
}

static void draw_chain(TermWriter *writer, void *context) {
    Drawing *drawing = context;
    const Options *options = &writer->request->options;
    bool in_json = wants_json(writer->request);
    Approximant *approximant = &drawing->approximant;
    drawing->writer = writer;
    *approximant =
        approximant_first(writer->executor.prover, writer->request->program, drawing->loop);
    if (approximant->inner != 0)
        return;
    name_apart_in(writer, approximant->loop);
    begin_drawing(writer->request, drawing);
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
           send_json_line(drawing))
        prover_work(writer->executor.prover, WORK_BETWEEN_POLLS);
}

static void report_limit(Request *request, const Drawing *drawing, Limit limit) {
    bool too_many = drawing->approximant.cases.too_many;
    if (wants_json(request)) {
        Text *out = reply_text(request);
        json_open(out, NULL);
        json_add_count(out, "n", drawing->drawn);
        json_add_text(out, "outcome", outcome_kind_name(OUTCOME_UNKNOWN));
        json_add_text(out, "limit", limit_name(limit));
        if (too_many)
            json_add_text(out, "message", "too many cases");
        json_close_line(out);
        return;
    }
    Formula line = {0};
    formula_prose(&line, "The chain is not shown from " APPROXIMANT("%zu") " on: ", drawing->drawn);
    if (too_many)
        formula_prose(&line, "it has too many cases (the limit is %d).", MAX_CASES);
    else
        add_why_stopped(&line, request, limit);
    formula_prose(&line, " Without %s, ranges give a table of any length.",
                  option_in_advice("--symbolic"));
    say_paragraph(request, &line);
}

static Status check_request(Request *request) {
    if (!asks_of_all_states(request))
        return refuse(request, "%s is about all states, so it takes no start values or ranges",
                      option_in_advice("--symbolic"));
    if (request->document.style.format == FORMAT_CSV)
        return refuse(request, "--symbolic gives no table, so --format csv does not apply");
    return check_can_answer(request);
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
    Drawing drawing = {.loop = loop};
    Limit limit = with_writer(request, request->program, draw_chain, &drawing);
    if (drawing.approximant.inner != 0)
        return refuse_inner_loop(request, loop, drawing.approximant.inner);
    begin_drawing(request, &drawing);
    if (limit != LIMIT_NONE)
        report_limit(request, &drawing, limit);
    if ((limit == LIMIT_NONE || limit == LIMIT_SIZE) && !drawing.converged && !wants_json(request))
        draw_general_form(request, loop);
    document_end(&request->document);
    return limit == LIMIT_NONE ? STATUS_SUCCESS : STATUS_UNKNOWN;
}

#include "query/commands/writer.h"

#include <stdlib.h>
#include <string.h>

#include "query/commands/verdict.h"
#include "query/reply.h"
#include "render/calculation.h"

// ---- Names and terms ----------------------------------------------------------------------------

void write_over(TermWriter *writer, const char *const *names, size_t count, size_t width) {
    Prover *prover = writer->executor.prover;
    writer->names = prover_copy(prover, (const void *)names, count, sizeof *names);
    writer->name_count = count;
    writer->width = width;
    writer->order = prover_allocate(prover, width, sizeof(Slot));
    for (Slot slot = 0; slot < width; slot++)
        writer->order[slot] = slot;
}

const char *joined_name(const TermWriter *writer, const char *stem, const char *mark) {
    char *name = prover_allocate(writer->executor.prover, strlen(stem) + strlen(mark) + 1, 1);
    stpcpy(stpcpy(name, stem), mark);
    return name;
}

// Whether a symbol has this name, or with `numbered` this name and then a digit.
static bool is_taken(const TermWriter *writer, const char *name, bool numbered) {
    size_t length = strlen(name);
    for (const char **own = writer->names; own < writer->names + writer->name_count; own++)
        if (strncmp(*own, name, length) == 0 &&
            (numbered ? strspn(*own + length, "0123456789") > 0 : (*own)[length] == '\0'))
            return true;
    return false;
}

static void choose_letters(TermWriter *writer) {
    static const char *const indices[] = {"n", "k", "m", "j"};
    size_t choice = 0;
    while (choice < 3 && is_taken(writer, indices[choice], false))
        choice++;
    writer->index = indices[choice];
    while (is_taken(writer, writer->index, false))
        writer->index = joined_name(writer, writer->index, "'");
    writer->input = "in";
    while (is_taken(writer, writer->input, true))
        writer->input = joined_name(writer, writer->input, "_");
}

const char **with_inputs(const TermWriter *writer, const char **names, const TermList *inputs) {
    for (size_t i = 0; i < inputs->count; i++)
        names[term_symbol_index(inputs->items[i])] =
            numbered_name(writer->executor.prover, writer->input, i + 1);
    return names;
}

void name_inputs(TermWriter *writer, const TermList *inputs) {
    Prover *prover = writer->executor.prover;
    const char **names = prover_allocate(prover, prover->symbol_count, sizeof *names);
    memcpy((void *)names, (void *)writer->names, writer->name_count * sizeof *names);
    writer->names = with_inputs(writer, names, inputs);
    writer->name_count = prover->symbol_count;
}

void write_term(const TermWriter *writer, Formula *out, Term *term) {
    term_print_update(writer->executor.prover, out, term_is_condition(term) ? writer->leader : NULL,
                      term, writer->names, NOTATION_MATH);
}

void write_if_short(const TermWriter *writer, Formula *out, Term *term) {
    if (term->size > MAX_PRINTED_SIZE)
        formula_prose(out, "(too long to print)");
    else
        write_term(writer, out, term);
}

void write_conjunct(const TermWriter *writer, Formula *out, Term *condition) {
    formula_add(out, ROLE_MATH, condition->kind == TERM_OR ? "(" : "");
    write_term(writer, out, condition);
    formula_add(out, ROLE_MATH, condition->kind == TERM_OR ? ")" : "");
}

void write_ranks(const TermWriter *writer, Formula *out, const TermList *ranks) {
    for (size_t i = 0; i < ranks->count; i++) {
        formula_add(out, ROLE_MATH, ranks->count == 1 ? "" : i == 0 ? "(" : ", ");
        write_if_short(writer, out, ranks->items[i]);
    }
    formula_add(out, ROLE_MATH, ranks->count > 1 ? ")" : "");
}

// ---- The line and the JSON ----------------------------------------------------------------------

void end_line(TermWriter *writer) {
    say(writer->request, &writer->line);
}

void end_paragraph(TermWriter *writer) {
    say_paragraph(writer->request, &writer->line);
}

void end_heading(TermWriter *writer) {
    writer->request->document.apart = true;
    document_heading(&writer->request->document, &writer->line);
    formula_clear(&writer->line);
}

void end_member(TermWriter *writer, const char *key) {
    json_add_formula(&writer->json, key, &writer->line);
    formula_clear(&writer->line);
}

void say_heading(TermWriter *writer, const char *title) {
    formula_add(&writer->line, ROLE_PROSE, title);
    end_heading(writer);
}

void end_json(TermWriter *writer) {
    json_close_line(&writer->json);
    if (writer->json.failed)
        prover_give_up(writer->executor.prover, LIMIT_MEMORY);
    text_append(reply_text(writer->request), text_string(&writer->json));
    text_truncate(&writer->json, 0);
}

// ---- Equations ----------------------------------------------------------------------------------

Line *new_line(TermWriter *writer, LineKind kind) {
    Line *line = calculation_add_last(&writer->calculation, kind);
    if (!line)
        prover_give_up(writer->executor.prover, LIMIT_MEMORY);
    return line;
}

Formula *begin_equation(TermWriter *writer) {
    return &new_line(writer, LINE_EQUATION)->left;
}

Line *next_line(TermWriter *writer, LineKind kind) {
    Line *last = writer->calculation.last;
    return last->right.text.length == 0 ? last : new_line(writer, kind);
}

void end_equation(TermWriter *writer, const char *otherwise) {
    Line *line = otherwise ? next_line(writer, LINE_CASE) : writer->calculation.last;
    if (otherwise)
        formula_add(&line->right, *otherwise & 0x80 ? ROLE_MATH : ROLE_PROSE, otherwise);
    if (line->kind == LINE_EQUATION)
        formula_clear(&line->note);
    else if (otherwise)
        formula_add(&line->note, ROLE_PROSE, "otherwise");
}

void draw_equations(TermWriter *writer) {
    render_calculation(&writer->request->document, &writer->calculation);
    calculation_clear(&writer->calculation);
}

// ---- A writer's life ----------------------------------------------------------------------------

typedef struct Writing {
    TermWriter writer;
    Slot *sorted;
    WriterTask *task;
    void *context;
} Writing;

static void run_task(Prover *prover, void *context) {
    Writing *writing = context;
    TermWriter *writer = &writing->writer;
    const ImpProgram *program = writer->executor.program;
    prover->naturals = program->naturals;
    write_over(writer, slot_names(prover, program), program->slot_count, program->slot_count);
    for (Slot slot = 0; slot < program->base.variables.count; slot++)
        writer->order[slot] = writing->sorted[slot];
    choose_letters(writer);
    writing->task(writer, writing->context);
}

Limit with_writer(Request *request, const Program *program, WriterTask *task, void *context) {
    Prover *prover = prover_new(imp_program(program)->rounding);
    Writing writing = {
        {.request = request, .executor = {.prover = prover, .program = imp_program(program)}},
        names_sorted(&program->variables),
        task,
        context};
    Limit limit = LIMIT_MEMORY;
    if (prover && writing.sorted) {
        prover_start_clock(prover, &request->limits);
        limit = prover_attempt(prover, run_task, &writing);
    }
    calculation_clear(&writing.writer.calculation);
    formula_free(&writing.writer.line);
    text_free(&writing.writer.json);
    free(writing.sorted);
    prover_free(prover);
    return limit;
}

void tell_verdict(TermWriter *writer, const char *verdict, const State *witness, Task *tell,
                  void *context) {
    Request *request = writer->request;
    Limit limit = prover_attempt(writer->executor.prover, tell, context);
    if (limit == LIMIT_MEMORY) {
        report_out_of_memory(request);
    } else if (limit != LIMIT_NONE && wants_json(request)) {
        json_open(reply_text(request), NULL);
        json_add_text(reply_text(request), "verdict", verdict);
        if (witness)
            json_add_state(reply_text(request), "witness", witness);
        json_close_line(reply_text(request));
    } else if (limit != LIMIT_NONE) {
        say_prose(request, "%s. The rest is too much to show.", verdict);
    }
}

typedef struct Answering {
    Answerer *answer;
    Conditions given;
    Status status;
} Answering;

static void run_answerer(TermWriter *writer, void *context) {
    Answering *answering = context;
    answering->status = answering->answer(writer, &answering->given);
}

static void say_unknown(Request *request, Limit limit) {
    if (!wants_json(request)) {
        say_prose(request, "unknown: there is no answer");
        say_stopped(request, limit);
        return;
    }
    json_open(reply_text(request), NULL);
    json_add_text(reply_text(request), "verdict", "unknown");
    json_add_reason(reply_text(request), limit);
    json_close_line(reply_text(request));
}

Status answer_for_all_states(Request *request, const char *title, Answerer *answer) {
    Answering answering = {answer, .status = STATUS_UNKNOWN};
    Status status = check_can_answer(request);
    if (status == STATUS_SUCCESS)
        status = conditions_read(request, &request->program->variables, &answering.given);
    if (status == STATUS_SUCCESS) {
        document_begin(&request->document, title, request->program->source->name);
        Limit limit = with_writer(request, request->program, run_answerer, &answering);
        if (limit != LIMIT_NONE)
            say_unknown(request, limit);
        document_end(&request->document);
        status = answering.status;
    }
    conditions_free(&answering.given);
    return status;
}

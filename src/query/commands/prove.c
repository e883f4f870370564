#include "query/commands/prove.h"

#include "query/commands/verdict.h"
#include "query/reply.h"
#include "query/specification.h"
#include "reason/equivalence.h"
#include "reason/logic/query.h"
#include "reason/witness.h"
#include "render/listing.h"
#include "render/outcome.h"
#include "render/tree.h"

enum { INPUT_SHOWN = 40 };

typedef struct Question {
    ProofWriter writer;
    Specification specification;
    State state;       // that shows a flaw
    InputStream input; // likewise
    bool told;         // the verdict
} Question;

static bool explains(const ProofWriter *writer) {
    return option_given(&writer->base->request->options, OPTION_EXPLAIN) &&
           writer->verification.verdict == VALID;
}

static bool is_loop_of_proof(const Verification *v, size_t at) {
    return v->outline->places[at].loop && outline_reaches(v->outline, at);
}

// The variables of which the step speaks, and what it reads.
static void read_flaw(Question *question) {
    const Verification *v = &question->writer.verification;
    const Triple *triple = &v->triple;
    Prover *prover = triple->executor.prover;
    const ProofStep *step = &v->flaw.step;
    const Int *point = v->flaw.point;
    TermList symbols = {0};
    if (step->edge)
        term_collect(prover, term_and(prover, step->premise, term_not(prover, step->conclusion)),
                     term_is_symbol, &symbols);
    bool ready = true;
    for (size_t i = 0; i < triple->any.count && ready; i++) {
        const Variable *variable = &triple->variables[i];
        bool is_free = variable->kind == VARIABLE_GLOBAL || variable->kind == VARIABLE_LOGICAL;
        bool is_set = term_is_true(triple->any.set[i]) || int_is_zero(point[triple->any.count + i]);
        if (is_set && (is_free || (variable->kind != VARIABLE_BOUND &&
                                   terms_contain(&symbols, triple->any.values[i]))))
            ready =
                witness_set(&question->state, variable->name, point[i], variable->type.is_truth);
    }
    const TermList *inputs = &v->outline->graph->inputs;
    size_t count = inputs->count;
    while (count > 0 && !terms_contain(&symbols, inputs->items[count - 1]))
        count--;
    for (size_t i = 0; i < count && ready; i++)
        ready = input_append(&question->input, point[term_symbol_index(inputs->items[i])]);
    if (!ready)
        prover_give_up(prover, LIMIT_MEMORY);
}

static size_t line_of_flaw(const ProofWriter *writer) {
    const ProofStep *step = &writer->verification.flaw.step;
    const Com *loop = writer->verification.outline->places[step->to].loop;
    if (step->kind == STEP_OF_A_VARIANT)
        return source_position(writer->base->executor.program->base.source,
                               loop->variant->span.start)
            .line;
    return line_of_place(writer, line_of_place(writer, step->to) > 0 ? step->to : step->from);
}

// ---- Text ---------------------------------------------------------------------------------------

// The text of --explain is a program, so all else in it is a comment.
static Formula *begin_line(ProofWriter *writer) {
    bool is_comment =
        explains(writer) && writer->base->request->document.style.format == FORMAT_TEXT;
    formula_add(&writer->base->line, ROLE_PROSE, is_comment ? "// " : "");
    return &writer->base->line;
}

static void end_line(ProofWriter *writer) {
    say(writer->base->request, &writer->base->line);
}

static void say_sentence(ProofWriter *writer, const char *sentence) {
    formula_add(begin_line(writer), ROLE_PROSE, sentence);
    end_line(writer);
}

static void say_logical_variables(ProofWriter *writer) {
    const Triple *triple = &writer->verification.triple;
    size_t count = 0;
    for (size_t i = 0; i < triple->any.count; i++)
        if (triple->variables[i].kind == VARIABLE_LOGICAL)
            formula_prose(count == 0 ? begin_line(writer) : &writer->base->line, "%s" NAMED("%s"),
                          count > 0 ? ", " : "Only the assertions mention ",
                          triple->variables[i].name),
                count++;
    if (count == 0)
        return;
    formula_prose(&writer->base->line, ", so %s for any value.",
                  count == 1 ? "it stands" : "each stands");
    end_line(writer);
}

static void say_condition(ProofWriter *writer, const ProofStep *step, size_t number) {
    bool is_text = writer->base->request->document.style.format == FORMAT_TEXT;
    Formula *line = begin_line(writer);
    formula_prose(line, "%zu. That ", number);
    name_step(writer, line, step);
    formula_add(line, ROLE_PROSE, step_has_terms(step) ? ":" : ".");
    end_line(writer);
    if (!step_has_terms(step))
        return;
    formula_add(begin_line(writer), ROLE_CODE, is_text ? "     " : "    ");
    write_step(writer, line, step);
    if (is_text) {
        end_line(writer);
        return;
    }
    document_join_next_block(&writer->base->request->document);
    render_listing(&writer->base->request->document, line);
    formula_clear(line);
}

static void say_heading(ProofWriter *writer, const char *title) {
    formula_add(&writer->base->line, ROLE_PROSE, title);
    document_heading(&writer->base->request->document, &writer->base->line);
    formula_clear(&writer->base->line);
}

static void say_argument(ProofWriter *writer) {
    Document *document = &writer->base->request->document;
    bool is_text = document->style.format == FORMAT_TEXT;
    if (!is_text)
        say_heading(writer, "The decorated program");
    write_decorated(writer, &writer->base->line);
    render_listing(document, &writer->base->line);
    formula_clear(&writer->base->line);
    if (is_text)
        say_sentence(writer, "The verification conditions, each of which is proved:");
    else
        say_heading(writer, "The verification conditions");
    each_condition(writer, say_condition);
    if (is_text)
        return;
    say_heading(writer, "The derivation");
    if (!derive_triple(writer)) {
        say_sentence(writer,
                     "None is drawn for a long program, or one with a jump, a guard that has an "
                     "effect, a loop in a procedure, or a quantifier that cannot be taken out.");
        return;
    }
    render_tree_controls(document);
    render_tree(document, &writer->derivation);
}

static void say_loops(ProofWriter *writer) {
    const Verification *v = &writer->verification;
    for (size_t at = LOCATION_START + 1; at < v->outline->graph->count; at++) {
        if (!is_loop_of_proof(v, at))
            continue;
        Formula *line = begin_line(writer);
        formula_prose(line, "Loop %zu has the invariant ", v->outline->places[at].loop->loop);
        write_condition_at(writer, line, at, NULL);
        if (v->verdict == VALID && v->descents) {
            formula_prose(line, ", and the %s ", v->descents[at].variant ? "variant" : "rank");
            write_descent(writer, line, at);
        }
        formula_add(line, ROLE_PROSE, ".");
        end_line(writer);
    }
}

static void say_valid(ProofWriter *writer) {
    const Verification *v = &writer->verification;
    const Triple *triple = &v->triple;
    const ImpProgram *program = triple->executor.program;
    Formula *line = &writer->base->line;
    formula_prose(line, "from every state%s%s, the program ",
                  triple->pre.condition ? " in the precondition" : "",
                  program->base.reads ? ", on every input" : "");
    if (triple->post.condition)
        formula_prose(line, triple->total ? "ends in the postcondition"
                                          : "is " MATH("⊥") " or ends in the postcondition");
    else
        formula_prose(line, triple->total ? "ends, and with no error" : "has no error");
    end_line(writer);
    if (proved_impossible(triple->executor.prover,
                          term_and(triple->executor.prover, triple->facts,
                                   v->outline->conditions[LOCATION_START])))
        say_sentence(writer, "But no state meets the precondition.");
    if (!triple->post.condition && !triple->total && !(program->features & FEATURE_CHECKS))
        say_sentence(writer,
                     "There is no postcondition: give one with --post, or as a last annotation.");
    if (program_assumes(program))
        say_sentence(writer, "Runs that fail an `assume` are left out.");
    for (size_t k = 0; k < program->base.loop_count && !triple->total; k++)
        if (program->loops[k]->variant) {
            say_sentence(writer, "Variants are checked only with --total.");
            break;
        }
    if (explains(writer))
        say_argument(writer);
    else
        say_loops(writer);
}

static void add_launch(Formula *line, const State *start, const InputStream *input) {
    add_from_start(line, start);
    InputStream shown = input ? *input : (InputStream){0};
    shown.count = shown.count < INPUT_SHOWN ? shown.count : INPUT_SHOWN;
    add_input(line, &shown);
    if (input && input->count > shown.count)
        formula_prose(line, ",… (--json gives all %zu numbers)", input->count);
}

static void say_flaw(Question *question) {
    ProofWriter *writer = &question->writer;
    const Flaw *flaw = &writer->verification.flaw;
    Formula *line = &writer->base->line;
    if (line_of_flaw(writer) > 0)
        formula_prose(line, "in line %zu, ", line_of_flaw(writer));
    formula_prose(line,
                  flaw->point ? "it does not follow that " : "it could not be decided whether ");
    name_step(writer, line, &flaw->step);
    end_line(writer);
    if (step_has_terms(&flaw->step)) {
        formula_add(line, ROLE_CODE, "  ");
        write_step(writer, line, &flaw->step);
        end_line(writer);
    }
    if (!flaw->point)
        return;
    if (step_has_terms(&flaw->step)) {
        formula_prose(line, question->state.count > 0 ? "  is false at " : "  is false");
        if (question->state.count > 0)
            formula_add_start(line, &question->state);
        add_input(line, &question->input);
    } else {
        formula_prose(line, "  A run that begins at ");
        name_place(writer, line, flaw->step.from);
        add_from_start(line, &question->state);
        formula_prose(line, " shows it.");
    }
    end_line(writer);
}

static void say_invalid(Question *question) {
    ProofWriter *writer = &question->writer;
    const Verification *v = &writer->verification;
    const Outcome *outcome = &v->witness.outcome;
    Formula *line = &writer->base->line;
    if (outcome->kind == OUTCOME_ERROR)
        formula_prose(
            line, "the program goes wrong in line %zu",
            source_position(writer->base->request->program->source, outcome->span.start).line);
    else
        formula_prose(line, outcome->kind == OUTCOME_BOTTOM
                                ? "the program does not end"
                                : "the program ends outside the postcondition");
    add_launch(line, &v->witness.start, v->witness.input);
    end_line(writer);
    say_labelled(writer->base->request, "", 0, outcome);
    say_logical_variables(writer);
    if (!v->flaw.point)
        return;
    formula_prose(line, "So the outline cannot follow either: ");
    say_flaw(question);
}

static void say_unknown(Question *question) {
    ProofWriter *writer = &question->writer;
    const Verification *v = &writer->verification;
    Formula *line = &writer->base->line;
    if (v->flaw.step.from != 0) {
        say_flaw(question);
    } else if (v->is_partly_correct) {
        say_sentence(writer,
                     "the program ends in the postcondition if it ends, but no variant was found");
        say_loops(writer);
    } else {
        say_sentence(writer, "neither a proof nor a counterexample was found");
    }
    if (v->limit != LIMIT_NONE)
        say_stopped(writer->base->request, v->limit);
    if (v->flaw.step.from != 0 || writer->base->request->program->loop_count == 0)
        return;
    formula_prose(line, v->is_partly_correct
                            ? "You can give one: `while b variant e do c`."
                            : "You can give an invariant: `while b invariant I do c`.");
    end_line(writer);
}

static void say_answer(Prover *prover, void *context) {
    (void)prover;
    Question *question = context;
    ProofWriter *writer = &question->writer;
    if (writer->verification.flaw.point)
        read_flaw(question);
    formula_prose(begin_line(writer), "%s: ", validity_name(writer->verification.verdict));
    question->told = true;
    switch (writer->verification.verdict) {
    case VALID:
        say_valid(writer);
        break;
    case INVALID:
        say_invalid(question);
        break;
    case BAD_ANNOTATION:
        say_flaw(question);
        say_sentence(writer,
                     "That is a fault of the proof: no run was found that breaks the triple.");
        break;
    case VALIDITY_UNKNOWN:
        say_unknown(question);
        break;
    }
}

// ---- JSON ---------------------------------------------------------------------------------------

static void add_line_as(ProofWriter *writer, const char *key) {
    json_add_formula(&writer->json, key, &writer->base->line);
    formula_clear(&writer->base->line);
}

static void json_add_step(ProofWriter *writer, const ProofStep *step) {
    name_step(writer, &writer->base->line, step);
    add_line_as(writer, "step");
    if (!step_has_terms(step))
        return;
    write_step(writer, &writer->base->line, step);
    add_line_as(writer, "implication");
}

static void json_add_condition(ProofWriter *writer, const ProofStep *step, size_t number) {
    (void)number;
    json_open(&writer->json, NULL);
    json_add_step(writer, step);
    json_close(&writer->json);
}

static void json_add_proof(ProofWriter *writer) {
    const Verification *v = &writer->verification;
    Text *out = &writer->json;
    json_open_list(out, "invariants");
    for (size_t at = LOCATION_START + 1; at < v->outline->graph->count; at++) {
        if (!is_loop_of_proof(v, at))
            continue;
        json_open(out, NULL);
        json_add_count(out, "loop", v->outline->places[at].loop->loop);
        write_condition_at(writer, &writer->base->line, at, NULL);
        add_line_as(writer, "invariant");
        if (v->verdict == VALID && v->descents) {
            write_descent(writer, &writer->base->line, at);
            add_line_as(writer, v->descents[at].variant ? "variant" : "rank");
        }
        json_close(out);
    }
    json_close_list(out);
    if (!explains(writer))
        return;
    write_decorated(writer, &writer->base->line);
    add_line_as(writer, "program");
    json_open_list(out, "conditions");
    each_condition(writer, json_add_condition);
    json_close_list(out);
}

static void json_add_counterexample(Text *out, const Verification *v) {
    json_add_state(out, "witness", &v->witness.start);
    json_add_input(out, v->witness.input);
    json_add_outcome(out, "outcome", &v->witness.outcome, v->triple.executor.program->base.source);
}

static void write_answer(Prover *prover, void *context) {
    Question *question = context;
    ProofWriter *writer = &question->writer;
    const Verification *v = &writer->verification;
    Text *out = &writer->json;
    json_open(out, NULL);
    json_add_text(out, "verdict", validity_name(v->verdict));
    if (v->verdict == INVALID) {
        json_add_counterexample(out, v);
    } else if (v->flaw.step.from != 0) {
        if (line_of_flaw(writer) > 0)
            json_add_count(out, "line", line_of_flaw(writer));
        json_add_step(writer, &v->flaw.step);
    }
    if (v->verdict == BAD_ANNOTATION) {
        read_flaw(question);
        json_add_state(out, "witness", &question->state);
        json_add_input(out, question->input.count > 0 ? &question->input : NULL);
    }
    if (v->verdict == VALIDITY_UNKNOWN)
        json_add_reason(out, v->limit);
    if (v->verdict == VALID || (v->verdict == VALIDITY_UNKNOWN && v->is_partly_correct))
        json_add_proof(writer);
    json_close_line(out);
    if (out->failed)
        prover_give_up(prover, LIMIT_MEMORY);
    text_append(reply_text(writer->base->request), text_string(out));
}

// ---- The command --------------------------------------------------------------------------------

// The verdict stands even if there is no room to give its argument.
static void tell_what_is_missing(Question *question) {
    Request *request = question->writer.base->request;
    const Verification *v = &question->writer.verification;
    if (!wants_json(request)) {
        formula_clear(&question->writer.base->line);
        formula_prose(begin_line(&question->writer), "%s. The rest is too much to show.",
                      validity_name(v->verdict));
        end_line(&question->writer);
        return;
    }
    json_open(reply_text(request), NULL);
    json_add_text(reply_text(request), "verdict", validity_name(v->verdict));
    json_close_line(reply_text(request));
}

static void answer(CaseWriter *base, void *context) {
    Question *question = context;
    Request *request = base->request;
    Verification *v = &question->writer.verification;
    question->writer.base = base;
    v->triple =
        triple_of(base->executor.prover, base->executor.program,
                  question->specification.pre.condition, question->specification.post.condition);
    v->triple.total = option_given(&request->options, OPTION_TOTAL);
    decide_validity(v);
    Limit limit = prover_attempt(base->executor.prover,
                                 wants_json(request) ? write_answer : say_answer, question);
    if (limit == LIMIT_MEMORY)
        report_out_of_memory(request);
    else if (limit != LIMIT_NONE)
        tell_what_is_missing(question);
    verification_free(v);
}

static Status prove(Request *request) {
    static const Status statuses[] = {[VALIDITY_UNKNOWN] = STATUS_UNKNOWN,
                                      [VALID] = STATUS_SUCCESS,
                                      [INVALID] = STATUS_NEGATIVE,
                                      [BAD_ANNOTATION] = STATUS_NEGATIVE};
    Question question = {
        .writer.verification = {
            .limits = request->limits,
            .depth = (size_t)option_count(&request->options, OPTION_DEPTH, DEFAULT_DEPTH)}};
    Status status = check_can_answer(request, "prove");
    if (status == STATUS_SUCCESS)
        status = specification_read(request, &question.specification);
    if (status == STATUS_SUCCESS) {
        document_begin(&request->document, "Hoare triple", request->program->source->name);
        Limit limit = with_case_writer(request, request->program, answer, &question);
        if (limit != LIMIT_NONE)
            say_unknown_for(request, limit);
        document_end(&request->document);
        status = statuses[question.writer.verification.verdict];
    }
    state_free(&question.state);
    input_free(&question.input);
    formula_free(&question.writer.scratch);
    derivation_clear(&question.writer.derivation);
    text_free(&question.writer.json);
    specification_free(&question.specification);
    return status;
}

const Command prove_command = {
    .name = "prove",
    .operands = "FILE",
    .question = "Does it meet its specification?",
    .description =
        "Decides the Hoare triple {P} c {Q}, where P and Q come from --pre and --post or from the "
        "file. An error, such as a failed assert, breaks it. It finds the invariants that are not "
        "given, and checks those that are. The verdict is valid; invalid, with a run; "
        "bad-annotation, with the step that does not follow; or unknown. It needs Z3.",
    .example = "kleene prove -e 'while x > 0 do x := x - 1' --pre 'x >= 0' --post 'x = 0'",
    .program_count = 1,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS | DRAWING_OPTIONS | OPTION(PRE) | OPTION(POST) |
               OPTION(TOTAL) | OPTION(EXPLAIN) | OPTION(DEPTH),
    .run = prove,
};

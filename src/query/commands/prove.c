#include "query/commands/prove.h"

#include <string.h>

#include "query/commands/verdict.h"
#include "query/reply.h"

// ---- JSON ---------------------------------------------------------------------------------------

static void json_add_step(ProofWriter *writer, const ProofStep *step) {
    name_step(writer, &writer->base->line, step);
    end_member(writer->base, "step");
    if (!step_has_terms(step))
        return;
    write_step(writer, &writer->base->line, step);
    end_member(writer->base, "implication");
}

static void json_add_condition(ProofWriter *writer, const ProofStep *step, size_t number) {
    (void)number;
    json_open(&writer->base->json, NULL);
    json_add_step(writer, step);
    json_close(&writer->base->json);
}

static void json_add_proof(ProofWriter *writer) {
    const Verification *v = &writer->verification;
    Text *out = &writer->base->json;
    json_open_list(out, "invariants");
    for (size_t at = LOCATION_START + 1; at < v->outline->graph->count; at++) {
        if (!outline_has_loop_at(v->outline, at))
            continue;
        json_open(out, NULL);
        json_add_count(out, "loop", v->outline->places[at].loop->loop);
        write_condition_at(writer, &writer->base->line, at, NULL);
        end_member(writer->base, "invariant");
        if (v->verdict == VALID && v->descents) {
            write_descent(writer, &writer->base->line, at);
            end_member(writer->base, v->descents[at].variant ? "variant" : "rank");
        }
        json_close(out);
    }
    json_close_list(out);
    if (!explains(writer))
        return;
    write_decorated(writer, &writer->base->line);
    end_member(writer->base, "program");
    json_open_list(out, "conditions");
    each_condition(writer, json_add_condition);
    json_close_list(out);
}

static void json_add_counterexample(Text *out, const Verification *v) {
    json_add_state(out, "witness", &v->witness.start);
    json_add_input(out, "input", v->witness.input);
    json_add_outcome(out, "outcome", &v->witness.outcome, v->triple.executor.program->base.source);
    if (v->witness.post_has_no_value)
        json_add_literal(out, "post_undefined", "true");
}

static void write_answer(ProofWriter *writer) {
    const Verification *v = &writer->verification;
    Text *out = &writer->base->json;
    json_open(out, NULL);
    json_add_text(out, "verdict", validity_name(v->verdict));
    if (v->verdict == BAD_ANNOTATION)
        read_flaw(writer);
    if (v->verdict == INVALID) {
        json_add_counterexample(out, v);
    } else if (v->flaw.step.from != 0) {
        if (line_of_flaw(writer) > 0)
            json_add_count(out, "line", line_of_flaw(writer));
        json_add_step(writer, &v->flaw.step);
    }
    if (v->verdict == BAD_ANNOTATION) {
        json_add_state(out, "witness", &writer->state);
        json_add_input(out, "input", writer->input.count > 0 ? &writer->input : NULL);
    }
    if (v->verdict == VALIDITY_UNKNOWN)
        json_add_reason(out, v->limit);
    if (v->verdict == VALID || (v->verdict == VALIDITY_UNKNOWN && v->is_partly_correct))
        json_add_proof(writer);
    end_json(writer->base);
}

// ---- The command --------------------------------------------------------------------------------

static bool would_capture(const Triple *triple, const char *const *names, size_t bound) {
    for (size_t i = 0; i < triple->any.count; i++)
        if (strcmp(names[i], names[bound]) == 0 &&
            (triple->variables[i].kind != VARIABLE_BOUND ||
             strcmp(triple->variables[i].name, triple->variables[bound].name) != 0))
            return true;
    return false;
}

// An invariant may speak of a local variable and of the one that it hides. A substitution may put
// any variable under a quantifier.
static void name_variables(TermWriter *writer, Verification *v) {
    Prover *prover = writer->executor.prover;
    Triple *triple = &v->triple;
    size_t count = triple->any.count;
    const char **names = triple_names(triple);
    Term *flaw[] = {v->flaw.step.premise, v->flaw.step.conclusion};
    name_locals_apart(prover, triple->executor.program, names, count,
                      &(TermList){flaw, .count = 2});
    for (size_t at = LOCATION_START; v->outline && at < v->outline->graph->count; at++) {
        Descent descent = v->descents ? v->descents[at] : (Descent){0};
        TermList said = {0};
        terms_push(prover, &said, v->outline->conditions[at]);
        terms_push(prover, &said, descent.variant);
        for (size_t i = 0; i < descent.ranks.count; i++)
            terms_push(prover, &said, descent.ranks.items[i]);
        name_locals_apart(prover, triple->executor.program, names, count, &said);
    }
    for (size_t i = 0; i < count; i++)
        while (triple->variables[i].kind == VARIABLE_BOUND && would_capture(triple, names, i))
            names[i] = joined_name(writer, names[i], "'");
    Variable *variables = prover_copy(prover, triple->variables, count, sizeof *variables);
    for (size_t i = 0; i < count; i++)
        variables[i].name = names[i];
    triple->variables = variables;
}

static void tell_answer(Prover *prover, void *context) {
    (void)prover;
    ProofWriter *writer = context;
    name_variables(writer->base, &writer->verification);
    (wants_json(writer->base->request) ? write_answer : say_verification)(writer);
}

static Status answer(TermWriter *base, const Conditions *given) {
    static const Status statuses[] = {[VALIDITY_UNKNOWN] = STATUS_UNKNOWN,
                                      [VALID] = STATUS_SUCCESS,
                                      [INVALID] = STATUS_NEGATIVE,
                                      [BAD_ANNOTATION] = STATUS_NEGATIVE};
    const Request *request = base->request;
    ProofWriter writer = {
        base, .verification = {.limits = request->limits, .depth = requested_depth(request)}};
    Verification *v = &writer.verification;
    v->triple = triple_of(base->executor.prover, base->executor.program, given->pre, given->post);
    v->triple.total = option_given(&request->options, OPTION_TOTAL);
    decide_validity(v);
    Validity verdict = v->verdict;
    tell_verdict(base, validity_name(verdict), verdict == INVALID ? &v->witness.start : NULL,
                 tell_answer, &writer);
    verification_free(v);
    state_free(&writer.state);
    input_free(&writer.input);
    formula_free(&writer.scratch);
    derivation_clear(&writer.derivation);
    return statuses[verdict];
}

static Status prove(Request *request) {
    return answer_for_all_states(request, "Hoare triple", answer);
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

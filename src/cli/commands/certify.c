#include <inttypes.h>

#include "cli/evaluate.h"
#include "cli/report.h"
#include "imp/certificate.h"
#include "imp/language.h"
#include "render/json.h"
#include "render/outcome.h"

// Coq repeats the run, on integers that are lists of bits.
enum { MANY_ITERATIONS = 5000000, MANY_BITS = 50000 };

static void warn_if_slow_to_check(const Call *call, const Outcome *outcome) {
    uint64_t bits = 0;
    for (size_t i = 0; i < outcome->state.count; i++) {
        uint64_t size = int_bits(outcome->state.bindings[i].number);
        bits = size > bits ? size : bits;
    }
    if (outcome->iterations > MANY_ITERATIONS)
        warn(call, "Coq will repeat all %" PRIu64 " iterations, which may take minutes or more",
             outcome->iterations);
    else if (bits > MANY_BITS)
        warn(call, "the result has a number of %" PRIu64 " bits, so Coq may take minutes or more",
             bits);
}

static Status print_certificate(Call *call, const Outcome *outcome) {
    const Program *program = call->program;
    report_warning(call, program, outcome);
    warn_if_slow_to_check(call, outcome);
    Text file = {0};
    imp_write_certificate(&file, imp_program(program), &call->grid.first, outcome);
    Status status = STATUS_SUCCESS;
    if (file.failed)
        status = report_out_of_memory(call);
    else if (call->style.format == FORMAT_JSON)
        print_json(json_with(json_of_outcome(outcome, program->source), "certificate",
                             json_of_text(text_string(&file))));
    else
        print_text(&file);
    text_free(&file);
    return status;
}

// Standard output is usually a .v file, so the reason goes to standard error.
static Status report_unknown(Call *call, const Outcome *outcome) {
    Formula reason = {0};
    formula_add(&reason, ROLE_PROSE, "nothing to certify, as the outcome is unknown: ");
    formula_add_limit_advice(&reason, outcome->limit, &call->limits);
    if (call->style.format == FORMAT_JSON)
        print_json(json_of_outcome(outcome, call->program->source));
    else if (formula_failed(&reason))
        report_out_of_memory(call);
    else
        refuse(call, "%s", text_string(&reason.text));
    formula_free(&reason);
    return STATUS_UNKNOWN;
}

static Status certify_outcome(Call *call, const Outcome *outcome) {
    if (imp_can_certify(outcome))
        return print_certificate(call, outcome);
    if (outcome->kind == OUTCOME_UNKNOWN)
        return report_unknown(call, outcome);
    if (outcome->kind == OUTCOME_BOTTOM)
        return refuse(call,
                      "cannot certify this ⊥: it rests on a recurrent set that Z3 found (%s), and "
                      "Coq confirms ⊥ only by a repeated state or by `bottom`",
                      text_string(&outcome->message));
    return refuse(call, "%s", text_string(&outcome->message));
}

static Status certify(Call *call) {
    const Program *program = call->program;
    const Language *language = program->language;
    if (language != &imp_language && language != &lis_language)
        return refuse(call, "certificates cover IMP and LIS only, and this program is in %s",
                      language->name);
    if (imp_program(program)->expression)
        return refuse(call,
                      "certificates cover commands only; assign the expression to a variable");
    if (imp_program(program)->height > TALLEST_CERTIFIED_PROGRAM)
        return refuse(call,
                      "this program is too long for Coq: a sequence or chain in it runs to %zu "
                      "phrases, and the limit for a certificate is %d",
                      imp_program(program)->height, TALLEST_CERTIFIED_PROGRAM);

    Interpretation interpretation = {.semantics = SEMANTICS_DENOTATIONAL};
    Evaluator *evaluator = language->prepare(program, &interpretation);
    if (!evaluator)
        return report_out_of_memory(call);
    Outcome outcome = {0};
    language->evaluate(evaluator, 0, &call->grid.first, &call->limits, NULL, &outcome);
    language->free_evaluator(evaluator);
    call_settle(call, program, &interpretation, &call->grid.first, &outcome);
    Status status = certify_outcome(call, &outcome);
    outcome_free(&outcome);
    return status;
}

const Command certify_command = {
    .name = "certify",
    .operands = "FILE [x=5 ...]",
    .question = "Can Coq confirm this result?",
    .description =
        "Runs an IMP or LIS program and prints a Coq file with the program, the start state and a "
        "theorem that states the outcome: a final state, an error, or ⊥ by a cycle. Check it with "
        "`make verify FILE=x.v`, or with share/kleene/proofs/verify where Kleene is installed.",
    .example = "kleene certify -e 'y := 1; while 0 < x do (y := y * x; x := x - 1)' x=5",
    .program_count = 1,
    .starts = STARTS_ONE,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS,
    .run = certify,
};

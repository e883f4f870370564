#include <inttypes.h>

#include "imp/certificate.h"
#include "query/evaluate.h"
#include "query/reply.h"
#include "render/outcome.h"

// Coq repeats the run, on integers that are lists of bits.
enum { MANY_ITERATIONS = 5000000, MANY_BITS = 50000 };

static void warn_if_slow_to_check(Request *request, const Outcome *outcome) {
    uint64_t bits = 0;
    for (size_t i = 0; i < outcome->state.count; i++) {
        uint64_t size = int_bits(outcome->state.bindings[i].number);
        bits = size > bits ? size : bits;
    }
    if (outcome->iterations > MANY_ITERATIONS)
        warn(request, "Coq will repeat all %" PRIu64 " iterations, which may take minutes or more",
             outcome->iterations);
    else if (bits > MANY_BITS)
        warn(request,
             "the result has a number of %" PRIu64 " bits, so Coq may take minutes or more", bits);
}

static Status write_certificate(Request *request, const Outcome *outcome) {
    const Program *program = request->program;
    Text *out = reply_text(request);
    report_warning(request, program, outcome);
    warn_if_slow_to_check(request, outcome);
    Text file = {0};
    imp_write_certificate(wants_json(request) ? &file : out, imp_program(program),
                          &request->grid.first, outcome);
    if (wants_json(request)) {
        json_open_outcome(out, NULL, outcome, program->source);
        json_add_text(out, "certificate", text_string(&file));
        json_close_line(out);
    }
    out->failed |= file.failed;
    text_free(&file);
    return STATUS_SUCCESS;
}

// The answer is usually saved as a .v file, so the reason is a message.
static Status report_unknown(Request *request, const Outcome *outcome) {
    Formula reason = {0};
    formula_prose(&reason, "nothing to certify, as the outcome is unknown: ");
    formula_add_limit_advice(&reason, outcome->limit, &request->limits);
    if (wants_json(request))
        reply_with_outcome(request, outcome);
    else
        report_message(request, SEVERITY_ERROR, "%s", text_string(&reason.text));
    reply_text(request)->failed |= formula_failed(&reason);
    formula_free(&reason);
    return STATUS_UNKNOWN;
}

static Status certify_outcome(Request *request, const Outcome *outcome) {
    if (imp_can_certify(outcome))
        return write_certificate(request, outcome);
    if (outcome->kind == OUTCOME_UNKNOWN)
        return report_unknown(request, outcome);
    if (outcome->kind == OUTCOME_BOTTOM)
        return refuse(request,
                      "cannot certify this ⊥: it rests on a recurrent set that Z3 found (%s), and "
                      "Coq confirms ⊥ only by a repeated state or by `bottom`",
                      text_string(&outcome->message));
    return refuse(request, "%s", text_string(&outcome->message));
}

static void certify_item(Item *item, Outcome *outcome) {
    item_evaluate(item, NULL, outcome);
    *(Status *)item->context = certify_outcome(item->request, outcome);
}

static const Binding *start_that_is_no_integer(const State *start) {
    for (size_t i = 0; i < start->count; i++)
        if (start->bindings[i].text)
            return &start->bindings[i];
    return NULL;
}

static Status certify(Request *request) {
    const Program *program = request->program;
    const Language *language = program->language;
    if (!language->has_commands)
        return refuse(request, "certificates cover IMP and LIS only, and this program is in %s",
                      language->name);
    Features features = imp_program(program)->features;
    if (features != FEATURE_NONE)
        return refuse(
            request,
            "certificates do not cover %s, which the Coq proofs do not define; `%scompare` "
            "checks this run against the other two semantics",
            feature_name(features), command_prefix(request));
    if (imp_program(program)->height > TALLEST_CERTIFIED_PROGRAM)
        return refuse(request,
                      "this program is too long for Coq: a sequence or chain in it runs to %zu "
                      "phrases, and the limit for a certificate is %d",
                      imp_program(program)->height, TALLEST_CERTIFIED_PROGRAM);
    const Binding *other = start_that_is_no_integer(&request->grid.first);
    if (other)
        return refuse(request, "certificates cover states of integers only, and %s starts as %s",
                      other->name, other->text);

    Status status = STATUS_UNKNOWN;
    each_item(request, (Interpretation){.with_temporaries = true}, &request->grid.first,
              certify_item, &status, NULL);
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

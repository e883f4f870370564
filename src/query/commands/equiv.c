#include "query/commands/equiv.h"

#include <inttypes.h>
#include <string.h>

#include "query/conditions.h"
#include "query/reply.h"
#include "reason/equivalence.h"
#include "support/advice.h"
#include "support/size.h"

static const char *const VERDICTS[] = {
    [AGREE] = "equivalent", [INCONCLUSIVE] = "unknown", [DISAGREE] = "different"};

// ---- Text ---------------------------------------------------------------------------------------

// "verdict: the programs agree", with the variables if they are not all.
static Formula begin_verdict(const Pair *pair, Agreement verdict) {
    Formula line = {0};
    formula_prose(&line, "%s: the programs %s", VERDICTS[verdict],
                  verdict == DISAGREE ? "differ" : "agree");
    if (verdict != DISAGREE)
        add_compared(&line, pair);
    return line;
}

// Text that came from no file goes by a name such as <text>.
const char *side_name(const Pair *pair, size_t side) {
    const char *own = pair->sides[side].program->base.source->name;
    const char *other = pair->sides[!side].program->base.source->name;
    return *own != '<' && *other != '<' && strcmp(own, other) != 0 ? own : NULL;
}

static const char *name_or_place(const Pair *pair, size_t side) {
    return side_name(pair, side) ? side_name(pair, side) : side == 0 ? "first" : "second";
}

// Writes what stands before a line about the side, and returns that.
static const char *side_label(const Request *request, const Pair *pair, size_t side, Text *label) {
    const char *own = name_or_place(pair, side);
    const char *other = name_or_place(pair, !side);
    size_t width = display_width(own, strlen(own));
    size_t widest = size_max(width, display_width(other, strlen(other)));
    bool is_text = request->document.style.format == FORMAT_TEXT;
    text_format(label, "%s%s%*s", own, is_text ? "  " : ": ", is_text ? (int)(widest - width) : 0,
                "");
    return text_string(label);
}

void equiv_say_witness(Request *request, const Pair *pair, const Trial *trial, Formula *line) {
    if (trial->outcomes[0].kind == OUTCOME_VALUE && trial->outcomes[1].kind == OUTCOME_VALUE) {
        formula_prose(line, " in ");
        add_pair_variables(line, pair, trial);
    } else if (output_differs(&trial->outcomes[0].output, &trial->outcomes[1].output)) {
        formula_prose(line, " in their output");
    }
    add_from_trial(line, trial);
    say(request, line);
    Text labels[SIDES] = {0};
    say_trial(request, pair, trial,
              (const char *const[]){side_label(request, pair, 0, &labels[0]),
                                    side_label(request, pair, 1, &labels[1])});
    reply_text(request)->failed |= labels[0].failed || labels[1].failed;
    text_free(&labels[0]);
    text_free(&labels[1]);
}

static void say_proof(Request *request, const Finding *finding) {
    if (finding->method == METHOD_UNROLLING)
        say_prose(request, "Proved by unrolling: no loop goes round more than %" PRIu64 " time%s.",
                  COUNTED(finding->depth));
    else if (finding->method == METHOD_SUMMARIES)
        say_prose(request, "Proved by the closed forms that `solve` gives, errors and ⊥ included.");
    else if (finding->method == METHOD_SOLVER)
        say_prose(request, "Proved by the solver, errors included.");
    else
        say_prose(request, "Proved by running them in step, errors and ⊥ included.");
}

static void say_finding(Request *request, const Pair *pair, const Finding *finding) {
    Formula line = begin_verdict(pair, finding->verdict);
    if (finding->verdict == DISAGREE) {
        equiv_say_witness(request, pair, &finding->witness, &line);
    } else if (finding->verdict == AGREE) {
        formula_prose(&line, " on all states");
        add_assumption(&line, request);
        say(request, &line);
        say_proof(request, finding);
        say_what_is_left_out(request, pair);
    } else {
        if (finding->has_depth) {
            formula_prose(&line,
                          " wherever both end within %" PRIu64
                          " iteration%s of each loop, which is no proof",
                          COUNTED(finding->depth));
        } else {
            formula_clear(&line);
            formula_prose(&line, "unknown: no difference was found, and no proof");
        }
        say(request, &line);
        say_obstacle(request, finding);
    }
}

static void say_answer(Request *request, const Pair *pair, const Worst *worst, const Trial *trial) {
    Agreement verdict = worst_agreement(worst);
    Formula line = begin_verdict(pair, verdict);
    formula_prose(&line, " on ");
    if (verdict != AGREE)
        formula_prose(&line, "%" PRIu64 " of ",
                      worst->tally.counts[verdict == DISAGREE ? DISAGREE : AGREE]);
    if (verdict != AGREE && grid_size(&request->grid) == 1)
        formula_prose(&line, "1 state");
    else
        add_these_states(&line, request);
    formula_prose(&line, verdict == AGREE ? "; no others were checked" : "");
    say(request, &line);
    if (worst->mark == AGREE) {
        say_what_is_left_out(request, pair);
        return;
    }
    formula_prose(&line,
                  worst->mark == DISAGREE ? "The first difference is" : "A limit is reached");
    equiv_say_witness(request, pair, trial, &line);
}

// ---- JSON ---------------------------------------------------------------------------------------

void equiv_open_json(Request *request, const Pair *pair, Agreement verdict) {
    Text *out = reply_text(request);
    json_open_verdict(request, VERDICTS[verdict]);
    if (!pair->restricted)
        return;
    json_open_list(out, "only");
    for (size_t i = 0; i < pair->variables.count; i++)
        if (pair->compared[i])
            json_add_text(out, NULL, pair->variables.spellings[i]);
    json_close_list(out);
}

void equiv_add_trial(Request *request, const Pair *pair, const Trial *trial) {
    json_add_trial(reply_text(request), pair, trial, (const char *const[]){"first", "second"});
}

static void write_finding(Request *request, const Pair *pair, const Finding *finding) {
    static const char *const methods[] = {[METHOD_SOLVER] = "solver",
                                          [METHOD_UNROLLING] = "unrolling",
                                          [METHOD_LOCKSTEP] = "lockstep",
                                          [METHOD_SUMMARIES] = "closed-forms"};
    Text *out = reply_text(request);
    equiv_open_json(request, pair, finding->verdict);
    if (finding->verdict == DISAGREE) {
        equiv_add_trial(request, pair, &finding->witness);
    } else if (finding->verdict == AGREE) {
        json_add_text(out, "proof", methods[finding->method]);
    } else {
        if (finding->has_depth)
            json_add_count(out, "depth", finding->depth);
        else
            json_add_literal(out, "depth", "null");
        json_add_obstacle(out, finding);
    }
    json_close_line(out);
}

static void write_answer(Request *request, const Pair *pair, const Worst *worst,
                         const Trial *trial) {
    Text *out = reply_text(request);
    equiv_open_json(request, pair, worst_agreement(worst));
    json_add_count(out, "states", worst->tally.done);
    if (worst->mark != AGREE) {
        json_add_count(out, "different", worst->tally.counts[DISAGREE]);
        json_add_count(out, "unknown", worst->tally.counts[INCONCLUSIVE]);
        equiv_add_trial(request, pair, trial);
    }
    json_close_line(out);
}

// ---- The command --------------------------------------------------------------------------------

static Status on_all_states(Request *request, const Pair *pair) {
    Finding finding = decide_equivalence(pair, requested_depth(request), &request->limits);
    document_begin(&request->document, "Equivalence", request->program->source->name);
    (wants_json(request) ? write_finding : say_finding)(request, pair, &finding);
    if (wants_argument(request) && finding.verdict != INCONCLUSIVE)
        explain_equivalence(request, pair, &finding);
    document_end(&request->document);
    trial_free(&finding.witness);
    return status_of_agreement(finding.verdict);
}

static unsigned run_both(Runner *runner, const Limits *limits, Trial *trial) {
    runner_try(runner, SUBJECT_BODY, limits, trial);
    return trial->agreement;
}

static Status on_given_states(Request *request, const Pair *pair) {
    static const GridQuestion question = {
        run_both, INCONCLUSIVE, {AGREE, INCONCLUSIVE, DISAGREE}, INCONCLUSIVE};
    Trial trial;
    Worst worst = ask_of_grid(request, pair, &question, &trial);
    document_begin(&request->document, "Equivalence", request->program->source->name);
    (wants_json(request) ? write_answer : say_answer)(request, pair, &worst, &trial);
    document_end(&request->document);
    trial_free(&trial);
    state_free(&worst.start);
    return status_of_agreement(worst_agreement(&worst));
}

static bool has_schematics(const Program *program) {
    return is_imperative(program) && imp_program(program)->schematics.count > 0;
}

static Status equiv(Request *request) {
    const Program *first = request->program;
    const Program *second = request->second;
    bool is_law = (has_schematics(first) && is_imperative(second)) ||
                  (has_schematics(second) && is_imperative(first));
    if (is_law && (!asks_of_all_states(request) || option_given(&request->options, OPTION_ASSUME)))
        return refuse(request,
                      "a law is about all states, so it takes no start values and no "
                      "%s; put `assume` and the condition in front of each side",
                      option_in_advice("--assume"));
    if (is_law)
        return ask_of_pair(request, 0, answer_law, NULL);
    Status status = check_can_answer(request);
    return status == STATUS_SUCCESS ? ask_of_pair(request, 0, on_all_states, on_given_states)
                                    : status;
}

const Command equiv_command = {
    .name = "equiv",
    .operands = "A B [x=-3..3 ...]",
    .question = "Do two programs denote the same function?",
    .description =
        "Looks for a proof that they agree on all states, errors and ⊥ included, and for "
        "a state from which they differ. Agreement up to a depth of unrolling is "
        "unknown. With start values or ranges it runs both from just those states, and "
        "needs no Z3. --only leaves helper variables out of the comparison. With --law, a name "
        "stands for any command, condition or expression.",
    .example = "kleene equiv -e 'y := x + x' -e 'y := 2 * x' x=-3..3",
    .program_count = 2,
    .takes_expression = true,
    .starts = STARTS_GRID,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS | OPTION(DEPTH) | OPTION(ONLY) | OPTION(ASSUME) |
               OPTION(LAW) | OPTION(EXPLAIN) | DRAWING_OPTIONS,
    .run = equiv,
};

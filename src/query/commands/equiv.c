#include <inttypes.h>
#include <string.h>

#include "query/commands/verdict.h"
#include "query/reply.h"
#include "reason/equivalence.h"
#include "support/suggestion.h"

static const char *const VERDICTS[] = {
    [AGREE] = "equivalent", [INCONCLUSIVE] = "unknown", [DISAGREE] = "different"};
static const char *const KEYS[] = {"first", "second"};

// ---- --only -------------------------------------------------------------------------------------

// A misspelt name would make any two programs equivalent.
static Status refuse_name(Request *request, const Pair *pair, const char *name) {
    if (*name == '\0')
        return refuse(request, "--only takes names with commas between them, as in --only x,y");
    Suggestion suggestion = suggestion_for_argument(name);
    for (size_t i = 0; i < pair->variables.count; i++)
        suggestion_consider(&suggestion, pair->variables.spellings[i]);
    Text message = {0};
    text_format(&message, "--only names '%s', which neither program mentions", name);
    suggestion_append(&message, &suggestion, "");
    return refuse_with(request, "usage", &message);
}

static Status read_only(Request *request, Pair *pair) {
    Status status = STATUS_SUCCESS;
    for (const char *at = request->options.texts[OPTION_ONLY]; at && status == STATUS_SUCCESS;) {
        at += strspn(at, " ");
        size_t length = strcspn(at, ",");
        const char *next = at[length] ? at + length + 1 : NULL;
        while (length > 0 && at[length - 1] == ' ')
            length--;
        Text name = {0};
        text_append_normalised(&name, at, length);
        if (name.failed)
            status = report_out_of_memory(request);
        else if (!pair_compare_only(pair, text_string(&name)))
            status = refuse_name(request, pair, text_string(&name));
        text_free(&name);
        at = next;
    }
    return status;
}

// ---- Text ---------------------------------------------------------------------------------------

// Those that are compared or, given a trial, those in which its final states differ.
static void add_variables(Formula *line, const Pair *pair, const Trial *trial) {
    const char *joint = "";
    for (size_t i = 0; i < pair->variables.count; i++) {
        if (trial ? !pair_differs_in(pair, i, &trial->outcomes[0].state, &trial->outcomes[1].state)
                  : !pair->compared[i])
            continue;
        formula_add(line, ROLE_PROSE, joint);
        formula_add(line, ROLE_NAME, pair->variables.spellings[i]);
        joint = ", ";
    }
}

// "verdict: the programs agree", with the variables if they are not all.
static Formula begin_verdict(const Pair *pair, Agreement verdict) {
    Formula line = {0};
    formula_format(&line, ROLE_PROSE, "%s: the programs %s", VERDICTS[verdict],
                   verdict == DISAGREE ? "differ" : "agree");
    if (pair->restricted && verdict != DISAGREE) {
        formula_add(&line, ROLE_PROSE, " in ");
        add_variables(&line, pair, NULL);
    }
    return line;
}

// Ends the line with the trial's start state, and shows what comes of it.
static void say_witness(Request *request, const Pair *pair, const Trial *trial, Formula *line) {
    if (trial->outcomes[0].kind == OUTCOME_VALUE && trial->outcomes[1].kind == OUTCOME_VALUE) {
        formula_add(line, ROLE_PROSE, " in ");
        add_variables(line, pair, trial);
    }
    add_from_trial(line, trial);
    say(request, line);
    say_trial(request, pair, trial, (const char *const[]){"first   ", "second  "});
}

static void say_proof(Request *request, const Finding *finding) {
    Formula line = {0};
    if (finding->method == METHOD_UNROLLING)
        formula_format(&line, ROLE_PROSE,
                       "Proved by unrolling: no loop goes round more than %zu time%s.",
                       finding->depth, finding->depth == 1 ? "" : "s");
    else
        formula_add(&line, ROLE_PROSE,
                    finding->method == METHOD_SOLVER
                        ? "Proved by the solver, errors included."
                        : "Proved by running them in step, errors and ⊥ included.");
    say(request, &line);
}

static void say_finding(Request *request, const Pair *pair, const Finding *finding) {
    Formula line = begin_verdict(pair, finding->verdict);
    if (finding->verdict == DISAGREE) {
        say_witness(request, pair, &finding->witness, &line);
    } else if (finding->verdict == AGREE) {
        formula_add(&line, ROLE_PROSE, " on all states");
        say(request, &line);
        say_proof(request, finding);
    } else {
        if (finding->has_depth) {
            formula_format(&line, ROLE_PROSE,
                           " wherever both end within %zu iteration%s of each loop, which is no "
                           "proof",
                           finding->depth, finding->depth == 1 ? "" : "s");
        } else {
            formula_clear(&line);
            formula_add(&line, ROLE_PROSE, "unknown: no difference was found, and no proof");
        }
        say(request, &line);
        say_obstacle(request, finding);
    }
}

static void say_answer(Request *request, const Pair *pair, const Worst *worst, const Trial *trial) {
    Agreement verdict = worst_agreement(worst);
    Formula line = begin_verdict(pair, verdict);
    formula_add(&line, ROLE_PROSE, " on ");
    if (verdict != AGREE)
        formula_format(&line, ROLE_PROSE, "%" PRIu64 " of ",
                       worst->tally.counts[verdict == DISAGREE ? DISAGREE : AGREE]);
    if (verdict != AGREE && grid_size(&request->grid) == 1)
        formula_add(&line, ROLE_PROSE, "1 state");
    else
        add_these_states(&line, request);
    formula_add(&line, ROLE_PROSE, verdict == AGREE ? "; no others were checked" : "");
    say(request, &line);
    if (worst->mark == AGREE)
        return;
    formula_add(&line, ROLE_PROSE,
                worst->mark == DISAGREE ? "The first difference is" : "A limit is reached");
    say_witness(request, pair, trial, &line);
}

// ---- JSON ---------------------------------------------------------------------------------------

static void open_json(Request *request, const Pair *pair, Agreement verdict) {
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

static void write_finding(Request *request, const Pair *pair, const Finding *finding) {
    static const char *const methods[] = {[METHOD_SOLVER] = "solver",
                                          [METHOD_UNROLLING] = "unrolling",
                                          [METHOD_LOCKSTEP] = "lockstep"};
    Text *out = reply_text(request);
    open_json(request, pair, finding->verdict);
    if (finding->verdict == DISAGREE) {
        json_add_trial(out, pair, &finding->witness, KEYS);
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
    open_json(request, pair, worst_agreement(worst));
    json_add_count(out, "states", worst->tally.done);
    if (worst->mark != AGREE) {
        json_add_count(out, "different", worst->tally.counts[DISAGREE]);
        json_add_count(out, "unknown", worst->tally.counts[INCONCLUSIVE]);
        json_add_trial(out, pair, trial, KEYS);
    }
    json_close_line(out);
}

// ---- The command --------------------------------------------------------------------------------

static Status on_all_states(Request *request, const Pair *pair) {
    size_t depth = (size_t)option_count(&request->options, OPTION_DEPTH, DEFAULT_DEPTH);
    Finding finding = decide_equivalence(pair, depth, &request->limits);
    (wants_json(request) ? write_finding : say_finding)(request, pair, &finding);
    trial_free(&finding.witness);
    return status_of_agreement(finding.verdict);
}

static unsigned run_both(Runner *runner, const Limits *limits, Trial *trial) {
    runner_try(runner, SUBJECT_BODY, limits, trial);
    return trial->agreement;
}

static Status on_given_states(Request *request, const Pair *pair) {
    static const GridQuestion question = {run_both, INCONCLUSIVE, {AGREE, INCONCLUSIVE, DISAGREE}};
    Trial trial;
    Worst worst = ask_of_grid(request, pair, &question, &trial);
    (wants_json(request) ? write_answer : say_answer)(request, pair, &worst, &trial);
    trial_free(&trial);
    state_free(&worst.start);
    return status_of_agreement(worst_agreement(&worst));
}

static Status equiv(Request *request) {
    Status status = check_can_answer(request, "equiv");
    if (status != STATUS_SUCCESS)
        return status;
    Pair pair;
    status = pair_init(&pair, request->program, 0, request->second) ? read_only(request, &pair)
                                                                    : report_out_of_memory(request);
    if (status == STATUS_SUCCESS)
        status = (asks_of_all_states(request) ? on_all_states : on_given_states)(request, &pair);
    pair_free(&pair);
    return status;
}

const Command equiv_command = {
    .name = "equiv",
    .operands = "A B [x=-3..3 ...]",
    .question = "Do two programs denote the same function?",
    .description =
        "Looks for a proof that they agree on all states, errors and ⊥ included, and for "
        "a state from which they differ. Agreement up to a depth of unrolling is "
        "unknown. With start values or ranges it runs both from just those states, and "
        "needs no Z3. --only leaves helper variables out of the comparison.",
    .example = "kleene equiv -e 'y := x + x' -e 'y := 2 * x' x=-3..3",
    .program_count = 2,
    .starts = STARTS_GRID,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS | OPTION(DEPTH) | OPTION(ONLY),
    .run = equiv,
};

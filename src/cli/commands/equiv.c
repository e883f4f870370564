#include <inttypes.h>
#include <string.h>

#include "cli/commands/verdict.h"
#include "cli/report.h"
#include "reason/equivalence.h"
#include "render/json.h"
#include "support/suggestion.h"

static const char *const VERDICTS[] = {
    [AGREE] = "equivalent", [INCONCLUSIVE] = "unknown", [DISAGREE] = "different"};
static const Status STATUSES[] = {
    [AGREE] = STATUS_SUCCESS, [INCONCLUSIVE] = STATUS_UNKNOWN, [DISAGREE] = STATUS_NEGATIVE};
static const char *const KEYS[] = {"first", "second"};

// ---- --only -------------------------------------------------------------------------------------

// A misspelt name would make any two programs equivalent.
static Status refuse_name(const Call *call, const Pair *pair, const char *name) {
    if (*name == '\0')
        return refuse(call, "--only takes names with commas between them, as in --only x,y");
    Suggestion suggestion = suggestion_for_argument(name);
    for (size_t i = 0; i < pair->variables.count; i++)
        suggestion_consider(&suggestion, pair->variables.spellings[i]);
    Text message = {0};
    text_format(&message, "--only names '%s', which neither program mentions", name);
    suggestion_append(&message, &suggestion, "");
    return refuse_with(call, "usage", &message);
}

static Status read_only(const Call *call, Pair *pair) {
    Status status = STATUS_SUCCESS;
    for (const char *at = call->options.only; at && status == STATUS_SUCCESS;) {
        at += strspn(at, " ");
        size_t length = strcspn(at, ",");
        const char *next = at[length] ? at + length + 1 : NULL;
        while (length > 0 && at[length - 1] == ' ')
            length--;
        Text name = {0};
        text_append_normalised(&name, at, length);
        if (name.failed)
            status = report_out_of_memory(call);
        else if (!pair_compare_only(pair, text_string(&name)))
            status = refuse_name(call, pair, text_string(&name));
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
static void print_witness(Call *call, const Pair *pair, const Trial *trial, Formula *line) {
    if (trial->outcomes[0].kind == OUTCOME_VALUE && trial->outcomes[1].kind == OUTCOME_VALUE) {
        formula_add(line, ROLE_PROSE, " in ");
        add_variables(line, pair, trial);
    }
    add_from_trial(line, trial);
    print_formula(call, line);
    Formula labels[SIDES] = {0};
    for (size_t side = 0; side < SIDES; side++)
        formula_format(&labels[side], ROLE_PROSE, "%-8s", KEYS[side]);
    print_trial(call, pair, trial, labels);
}

static void print_proof(const Call *call, const Finding *finding) {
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
    print_formula(call, &line);
}

static void print_finding(Call *call, const Pair *pair, const Finding *finding) {
    Formula line = begin_verdict(pair, finding->verdict);
    if (finding->verdict == DISAGREE) {
        print_witness(call, pair, &finding->witness, &line);
    } else if (finding->verdict == AGREE) {
        formula_add(&line, ROLE_PROSE, " on all states");
        print_formula(call, &line);
        print_proof(call, finding);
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
        print_formula(call, &line);
        print_obstacle(call, finding);
    }
}

static void print_answer(Call *call, const Pair *pair, const GridAnswer *answer,
                         Agreement verdict) {
    Formula line = begin_verdict(pair, verdict);
    formula_add(&line, ROLE_PROSE, " on ");
    if (verdict != AGREE)
        formula_format(&line, ROLE_PROSE, "%" PRIu64 " of ",
                       answer->tally.counts[verdict == DISAGREE ? DISAGREE : AGREE]);
    if (verdict != AGREE && grid_size(&call->grid) == 1)
        formula_add(&line, ROLE_PROSE, "1 state");
    else
        add_these_states(&line, call);
    formula_add(&line, ROLE_PROSE, verdict == AGREE ? "; no others were checked" : "");
    print_formula(call, &line);
    if (answer->worst == AGREE)
        return;
    formula_add(&line, ROLE_PROSE,
                answer->worst == DISAGREE ? "The first difference is" : "A limit is reached");
    print_witness(call, pair, &answer->trial, &line);
}

// ---- JSON ---------------------------------------------------------------------------------------

static json_t *json_of_verdict(const Call *call, const Pair *pair, Agreement verdict) {
    json_t *object = json_with(json_object(), "verdict", json_string(VERDICTS[verdict]));
    object = json_with(object, "scope", json_string(asks_of_all_states(call) ? "all" : "given"));
    if (!pair->restricted)
        return object;
    json_t *names = json_array();
    for (size_t i = 0; i < pair->variables.count; i++)
        if (pair->compared[i])
            names = json_with_element(names, json_of_text(pair->variables.spellings[i]));
    return json_with(object, "only", names);
}

static json_t *json_of_finding(const Call *call, const Pair *pair, const Finding *finding) {
    static const char *const methods[] = {[METHOD_SOLVER] = "solver",
                                          [METHOD_UNROLLING] = "unrolling",
                                          [METHOD_LOCKSTEP] = "lockstep"};
    json_t *object = json_of_verdict(call, pair, finding->verdict);
    if (finding->verdict == DISAGREE)
        return json_with_trial(object, pair, &finding->witness, KEYS);
    if (finding->verdict == AGREE)
        return json_with(object, "proof", json_string(methods[finding->method]));
    object = json_with(object, "depth",
                       finding->has_depth ? json_of_count(finding->depth) : json_null());
    return json_with_obstacle(object, finding);
}

static json_t *json_of_answer(const Call *call, const Pair *pair, const GridAnswer *answer,
                              Agreement verdict) {
    json_t *object = json_of_verdict(call, pair, verdict);
    object = json_with(object, "states", json_of_count(answer->tally.done));
    if (answer->worst == AGREE)
        return object;
    object = json_with(object, "different", json_of_count(answer->tally.counts[DISAGREE]));
    object = json_with(object, "unknown", json_of_count(answer->tally.counts[INCONCLUSIVE]));
    return json_with_trial(object, pair, &answer->trial, KEYS);
}

// ---- The command --------------------------------------------------------------------------------

static Status on_all_states(Call *call, const Pair *pair) {
    size_t depth = (size_t)option_count(&call->options, OPTION_DEPTH, DEFAULT_DEPTH);
    Finding finding = decide_equivalence(pair, depth, &call->limits);
    if (call->style.format == FORMAT_JSON)
        print_json(json_of_finding(call, pair, &finding));
    else
        print_finding(call, pair, &finding);
    trial_free(&finding.witness);
    return STATUSES[finding.verdict];
}

static unsigned run_both(Runner *runner, const Limits *limits, Trial *trial) {
    runner_try(runner, SUBJECT_BODY, limits, trial);
    return trial->agreement;
}

static Status on_given_states(Call *call, const Pair *pair) {
    static const GridQuestion question = {run_both, INCONCLUSIVE, {AGREE, INCONCLUSIVE, DISAGREE}};
    GridAnswer answer = ask_of_grid(call, pair, &question);
    Agreement verdict = answer.stopped && answer.worst == AGREE ? INCONCLUSIVE : answer.worst;
    if (call->style.format == FORMAT_JSON)
        print_json(json_of_answer(call, pair, &answer, verdict));
    else
        print_answer(call, pair, &answer, verdict);
    trial_free(&answer.trial);
    return STATUSES[verdict];
}

static Status equiv(Call *call) {
    Status status = check_can_answer(call, "equiv");
    if (status != STATUS_SUCCESS)
        return status;
    Pair pair;
    status = pair_init(&pair, call->program, 0, call->second) ? read_only(call, &pair)
                                                              : report_out_of_memory(call);
    if (status == STATUS_SUCCESS)
        status = (asks_of_all_states(call) ? on_all_states : on_given_states)(call, &pair);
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

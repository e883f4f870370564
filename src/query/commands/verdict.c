#include "query/commands/verdict.h"

#include <inttypes.h>
#include <string.h>

#include "query/conditions.h"
#include "query/reply.h"
#include "reason/equivalence.h"
#include "reason/execution/execute.h"
#include "reason/logic/solver.h"
#include "render/outcome.h"
#include "support/advice.h"
#include "support/suggestion.h"

static Status refuse_for_ranges(Request *request, Text *message) {
    if (option_given(&request->options, OPTION_SYMBOLIC))
        text_format(message, " leave out %s and", option_in_advice("--symbolic"));
    text_format(message, " give %sranges such as x=-3..3",
                request->command->starts == STARTS_NONE ? "`run` or `approx` " : "");
    return refuse_with(request, "usage", message);
}

Status check_can_answer(Request *request) {
    const char *asked = option_given(&request->options, OPTION_SYMBOLIC)
                            ? option_in_advice("approx --symbolic")
                            : request->command->name;
    const Program *programs[] = {request->program, request->second};
    for (size_t i = 0; i < SIDES && programs[i]; i++)
        if (!is_imperative(programs[i]))
            return refuse(request, "%s is for the languages imp and lis, and %s is in %s", asked,
                          programs[i]->source->name, programs[i]->language->name);
    Text message = {0};
    for (size_t i = 0; i < SIDES && programs[i] && asks_of_all_states(request); i++) {
        Features beyond = imp_program(programs[i])->features & UNREASONED_FEATURES;
        if (!beyond)
            continue;
        text_format(&message, "%s cannot yet answer for all states with %s, which %s has;", asked,
                    feature_name(beyond), programs[i]->source->name);
        return refuse_for_ranges(request, &message);
    }
    if (solver_is_built_in() || !asks_of_all_states(request))
        return STATUS_SUCCESS;
    text_format(&message, "%s needs Z3 to answer for all states, and %s", asked,
                advice_without_z3());
    return refuse_for_ranges(request, &message);
}

// ---- A pair -------------------------------------------------------------------------------------

// A misspelt name would make any two programs equivalent.
static Status refuse_name(Request *request, const Pair *pair, const char *name) {
    if (*name == '\0')
        return refuse(request, "%s takes names with commas between them, as in %s",
                      option_in_advice("--only"), option_in_advice("--only x,y"));
    Suggestion suggestion = suggestion_for_argument(name);
    for (size_t i = 0; i < pair->variables.count; i++)
        suggestion_consider(&suggestion, pair->variables.spellings[i]);
    Text message = {0};
    text_format(&message, "%s names '%s', which %s mentions", option_in_advice("--only"), name,
                request->second == request->program ? "the model never" : "neither program");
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

// Or any two programs would agree on the given states.
static Status check_some_state_is_left(Request *request, const Program *assumption) {
    bool admits = !assumption || asks_of_all_states(request);
    Limit limit = LIMIT_NONE;
    for (uint64_t i = 0; !admits && limit == LIMIT_NONE; i++) {
        if (i == grid_size(&request->grid))
            return refuse(request, "%s is true in none of the given states",
                          option_in_advice("--assume"));
        State start = {0};
        admits = !grid_state(&request->grid, i, &start) ||
                 (request->limits.interrupt && atomic_load(request->limits.interrupt)) ||
                 assumption_admits(assumption, &start, &request->limits, &limit);
        state_free(&start);
    }
    return STATUS_SUCCESS;
}

Status ask_of_pair(Request *request, size_t loop, PairAnswerer *on_all, PairAnswerer *on_given) {
    if (asks_of_all_states(request) && option_given(&request->options, OPTION_INPUT))
        return refuse(request,
                      "an answer for all states is for all inputs too, so %s needs "
                      "start values or ranges, such as x=0",
                      option_in_advice("--input"));
    Pair pair;
    bool paired = pair_init(&pair, request->program, loop, request->second);
    Status status = paired ? read_only(request, &pair) : report_out_of_memory(request);
    if (status == STATUS_SUCCESS && pair.clash && asks_of_all_states(request))
        status = refuse(
            request,
            "'%s' is a truth variable in one program and an integer in the other, so no start "
            "state that sets it suits both; rename one, or declare both with `bool %s`",
            pair.clash, pair.clash);
    if (status == STATUS_SUCCESS && !asks_of_all_states(request) &&
        option_given(&request->options, OPTION_EXPLAIN))
        status = refuse(request,
                        "%s gives the argument for all states; leave out the start "
                        "values, or see a run's working with `denote`",
                        option_in_advice("--explain"));
    Conditions given = {0};
    if (status == STATUS_SUCCESS)
        status = conditions_read(request, &pair.variables, &given);
    if (status == STATUS_SUCCESS)
        status = check_some_state_is_left(request, given.assume);
    pair.assumption = given.assume;
    if (status == STATUS_SUCCESS)
        status = (asks_of_all_states(request) ? on_all : on_given)(request, &pair);
    conditions_free(&given);
    pair_free(&pair);
    return status;
}

size_t requested_depth(const Request *request) {
    return (size_t)option_count(&request->options, OPTION_DEPTH, DEFAULT_DEPTH);
}

void add_pair_variables(Formula *line, const Pair *pair, const Trial *trial) {
    const char *joint = "";
    for (size_t i = 0; i < pair->variables.count; i++) {
        if (trial ? !pair_differs_in(pair, i, &trial->outcomes[0].state, &trial->outcomes[1].state)
                  : !pair->compared[i])
            continue;
        formula_prose(line, "%s" NAMED("%s"), joint, pair->variables.spellings[i]);
        joint = ", ";
    }
    if (!trial || *joint)
        return;
    const Outcome *outcomes = trial->outcomes;
    formula_prose(line, output_differs(&outcomes[0].output, &outcomes[1].output) ? "their output"
                        : outcomes[0].input_read != outcomes[1].input_read ? "how much they read"
                                                                           : "their result");
}

void add_compared(Formula *line, const Pair *pair) {
    if (!pair->restricted)
        return;
    formula_prose(line, " in ");
    add_pair_variables(line, pair, NULL);
}

// ---- On a grid ----------------------------------------------------------------------------------

typedef struct Asking {
    const Pair *pair;
    const GridQuestion *question;
    Runner *settler;
} Asking;

static void *open_runner(const void *subject) {
    const Asking *asking = subject;
    return asking->settler ? runner_new(asking->pair) : NULL;
}

static void close_runner(void *runner) {
    runner_free(runner);
}

static void clear_trial(void *trial) {
    trial_free(trial);
}

static bool judge_state(const void *subject, void *runner, Visit *visit, Row *row) {
    const Asking *asking = subject;
    Trial *trial = (Trial *)row->record;
    if (!trial_start_from(trial, visit->start))
        return false;
    // A state that is left out gets the best mark.
    Limit limit = LIMIT_NONE;
    if (assumption_admits(runner_pair(runner)->assumption, &trial->start, visit->limits, &limit)) {
        visit->mark = asking->question->judge(runner, visit->limits, trial);
    } else if (limit != LIMIT_NONE) {
        trial_set_unknown(trial, limit);
        visit->mark = asking->question->undecided;
    }
    row->outcomes = trial->outcomes;
    row->count = SIDES;
    return true;
}

static const Program *author_of(const Pair *pair, const Trial *trial, size_t side) {
    return &pair->sides[trial->authors[side]].program->base;
}

static void report_warnings(Request *request, const Pair *pair, const Trial *trial) {
    for (size_t side = 0; side < SIDES; side++)
        report_warning(request, author_of(pair, trial, side), &trial->outcomes[side]);
}

static void settle_trial(Request *request, void *subject, Visit *visit, Row *row) {
    const Asking *asking = subject;
    Trial *trial = (Trial *)row->record;
    report_warnings(request, asking->pair, trial);
    if (visit->mark == asking->question->unsettled) {
        runner_settle(asking->settler, visit->limits, trial);
        visit->mark = asking->question->if_settled[trial->agreement];
    }
}

Worst ask_of_grid(Request *request, const Pair *pair, const GridQuestion *question, Trial *trial) {
    Asking asking = {pair, question, runner_new(pair)};
    Examiner examiner = {&asking,     sizeof *trial, open_runner, close_runner,
                         judge_state, settle_trial,  clear_trial};
    Worst worst = find_worst(request, &examiner, trial);
    runner_free(asking.settler);
    return worst;
}

void add_these_states(Formula *line, const Request *request) {
    uint64_t size = grid_size(&request->grid);
    if (size == 1)
        formula_prose(line, "this state");
    else
        formula_prose(line, "these %" PRIu64 " states", size);
    if (option_given(&request->options, OPTION_ASSUME)) {
        formula_prose(line, ", leaving out all but those");
        add_assumption(line, request);
    }
}

// ---- Telling ------------------------------------------------------------------------------------

void add_from_trial(Formula *line, const Trial *trial) {
    add_from_start(line, &trial->start);
    bool reads_unset = false;
    for (const Outcome *outcome = trial->outcomes; outcome < trial->outcomes + SIDES; outcome++)
        reads_unset |= outcome->kind == OUTCOME_ERROR && outcome->error == ERROR_UNDEFINED_VARIABLE;
    if (reads_unset && trial->start.count > 0)
        formula_prose(line, ", with nothing else set");
    add_input(line, trial->own_input);
}

void add_input(Formula *line, const InputStream *input) {
    for (size_t i = 0; input && i < input->count; i++) {
        formula_add(line, ROLE_PROSE, i == 0 ? ", on the input " : ",");
        formula_add_int(line, input->numbers[i]);
    }
}

void json_add_input(Text *out, const char *key, const InputStream *input) {
    if (!input)
        return;
    json_open_list(out, key);
    Formula digits = {0};
    for (size_t i = 0; i < input->count; i++) {
        formula_clear(&digits);
        formula_add_int(&digits, input->numbers[i]);
        json_add_formula(out, NULL, &digits);
    }
    formula_free(&digits);
    json_close_list(out);
}

void say_what_is_left_out(Request *request, const Pair *pair) {
    if (pair->assumes)
        say_prose(request, "Runs in which either fails an `assume` are left out.");
}

void say_run(Request *request, const char *label, const Program *program, const Outcome *outcome) {
    Formula both = {0};
    Outcome shown = *outcome;
    if (outcome->kind == OUTCOME_VALUE && outcome->value.text.length > 0 &&
        outcome->state.count > 0 && !imp_program(program)->expression) {
        formula_add(&both, ROLE_MATH, "(");
        formula_add_outcome(&both, outcome);
        formula_add(&both, ROLE_MATH, ", ");
        formula_add_state(&both, &outcome->state, NULL);
        formula_add(&both, ROLE_MATH, ")");
        shown.value = both;
    }
    say_labelled(request, label, 0, &shown);
    reply_text(request)->failed |= formula_failed(&both);
    formula_free(&both);
}

void say_trial(Request *request, const Pair *pair, const Trial *trial,
               const char *const labels[SIDES]) {
    report_warnings(request, pair, trial);
    for (size_t side = 0; side < SIDES; side++)
        say_run(request, labels[side], author_of(pair, trial, side), &trial->outcomes[side]);
}

void json_open_verdict(Request *request, const char *verdict) {
    json_open(reply_text(request), NULL);
    json_add_text(reply_text(request), "verdict", verdict);
    json_add_text(reply_text(request), "scope", asks_of_all_states(request) ? "all" : "given");
    json_add_assumption(reply_text(request), request);
}

void json_add_trial(Text *out, const Pair *pair, const Trial *trial,
                    const char *const keys[SIDES]) {
    // Only a difference has a witness.
    json_add_state(out, trial->agreement == DISAGREE ? "witness" : "undecided_at", &trial->start);
    json_add_input(out, "input", trial->own_input);
    json_open(out, "outcomes");
    for (size_t side = 0; side < SIDES; side++)
        json_add_outcome(out, keys[side], &trial->outcomes[side],
                         author_of(pair, trial, side)->source);
    json_close(out);
}

void say_obstacle(Request *request, const Finding *finding) {
    static const char *const sentences[] = {
        [OBSTACLE_NONE] = "Raise ",
        [OBSTACLE_SOLVER] = "The solver could not decide",
        [OBSTACLE_SIZE] = "The formulas grew too large to go on",
        [OBSTACLE_LIMIT] = "The search stopped: ",
        [OBSTACLE_REPLAY] = "A fault in kleene itself: the solver's witness is none",
    };
    Formula line = {0};
    formula_add(&line, ROLE_PROSE, sentences[finding->obstacle]);
    if (finding->obstacle == OBSTACLE_NONE)
        formula_prose(&line, "%s to unroll the loops further", option_in_advice("--depth N"));
    if (finding->obstacle == OBSTACLE_LIMIT)
        formula_add_limit_advice(&line, finding->limit, &request->limits);
    formula_prose(&line, ". Ranges such as x=-9..9 check just those states.");
    say(request, &line);
}

void json_add_obstacle(Text *out, const Finding *finding) {
    static const char *const names[] = {[OBSTACLE_NONE] = "depth",
                                        [OBSTACLE_SOLVER] = "solver",
                                        [OBSTACLE_SIZE] = "formula-size",
                                        [OBSTACLE_LIMIT] = "limit",
                                        [OBSTACLE_REPLAY] = "internal"};
    json_add_text(out, "reason", names[finding->obstacle]);
    if (finding->obstacle == OBSTACLE_LIMIT)
        json_add_text(out, "limit", limit_name(finding->limit));
}

void add_why_stopped(Formula *line, const Request *request, Limit limit) {
    if (limit == LIMIT_SIZE)
        formula_prose(line, "the formulas grew too large");
    else
        formula_add_limit_advice(line, limit, &request->limits);
    formula_prose(line, ".");
}

void say_stopped(Request *request, Limit limit) {
    Formula line = {0};
    formula_prose(&line, "The search stopped: ");
    add_why_stopped(&line, request, limit);
    say(request, &line);
}

void json_add_reason(Text *out, Limit limit) {
    json_add_text(out, "reason",
                  limit == LIMIT_NONE   ? "no-proof"
                  : limit == LIMIT_SIZE ? "formula-size"
                                        : "limit");
    if (limit != LIMIT_NONE && limit != LIMIT_SIZE)
        json_add_text(out, "limit", limit_name(limit));
}

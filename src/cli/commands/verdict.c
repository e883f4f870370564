#include "cli/commands/verdict.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/evaluate.h"
#include "cli/report.h"
#include "reason/logic/solver.h"
#include "render/json.h"
#include "render/outcome.h"

Status check_can_answer(const Call *call, const char *asked) {
    const Program *programs[] = {call->program, call->second};
    for (size_t i = 0; i < SIDES && programs[i]; i++)
        if (!is_imperative(programs[i]))
            return refuse(call, "%s is for the languages imp and lis, and %s is in %s", asked,
                          programs[i]->source->name, programs[i]->language->name);
    if (solver_is_built_in() || !asks_of_all_states(call))
        return STATUS_SUCCESS;
    return refuse(call,
                  "%s needs Z3 to answer for all states, and this kleene was built without it; "
                  "install libz3-dev (`make setup` does) and build again, or %sgive ranges such as "
                  "x=-3..3",
                  asked, call->second ? "" : "leave out --symbolic and ");
}

// ---- On a grid ----------------------------------------------------------------------------------

typedef struct Asking {
    Call *call;
    const Pair *pair;
    const GridQuestion *question;
    Runner *settler;
    bool found;
    GridAnswer answer;
} Asking;

typedef struct Worker {
    const GridQuestion *question;
    Runner *runner;
    bool met[SWEEP_MARKS];
    bool met_a_warning;
} Worker;

static void *open_worker(const void *context) {
    const Asking *asking = context;
    Worker *worker = calloc(1, sizeof *worker);
    if (worker)
        *worker = (Worker){.question = asking->question, .runner = runner_new(asking->pair)};
    if (worker && worker->runner)
        return worker;
    free(worker);
    return NULL;
}

static void close_worker(void *argument) {
    Worker *worker = argument;
    runner_free(worker->runner);
    free(worker);
}

static void release_trial(void *kept) {
    trial_free(kept);
    free(kept);
}

// The first of its kind in the grid is the first for some worker, so of the rest only those that
// are still to be settled are kept.
static bool visit_state(void *argument, Visit *visit) {
    Worker *worker = argument;
    Trial *trial = calloc(1, sizeof *trial);
    if (!trial)
        return false;
    bool made = true;
    for (size_t i = 0; made && i < visit->start->count; i++)
        made = trial_set(trial, visit->start->bindings[i].name, visit->start->bindings[i].number);
    if (made)
        visit->mark = worker->question->judge(worker->runner, visit->limits, trial);
    bool warns = trial->outcomes[0].warning.length + trial->outcomes[1].warning.length > 0;
    if (made && (!worker->met[visit->mark] || visit->mark == worker->question->unsettled ||
                 (warns && !worker->met_a_warning)))
        visit->kept = trial;
    else
        release_trial(trial);
    worker->met[visit->mark] = true;
    worker->met_a_warning |= warns;
    return made;
}

static void report_warnings(Call *call, const Pair *pair, const Trial *trial) {
    for (size_t side = 0; side < SIDES; side++)
        report_warning(call, &pair->sides[trial->authors[side]].program->base,
                       &trial->outcomes[side]);
}

static bool take_trial(void *context, Visit *visit) {
    Asking *asking = context;
    GridAnswer *answer = &asking->answer;
    Trial *trial = visit->kept;
    report_warnings(asking->call, asking->pair, trial);
    if (visit->mark == asking->question->unsettled) {
        runner_settle(asking->settler, visit->limits, trial);
        visit->mark = asking->question->if_settled[trial->agreement];
    }
    if (!asking->found || visit->mark > answer->worst) {
        trial_free(&answer->trial);
        *answer = (GridAnswer){.worst = visit->mark, .index = visit->index, .trial = *trial};
        *trial = (Trial){0};
        asking->found = true;
    }
    return true;
}

GridAnswer ask_of_grid(Call *call, const Pair *pair, const GridQuestion *question) {
    Asking asking = {.call = call, .pair = pair, .question = question, .settler = runner_new(pair)};
    Sweep sweep = call_sweep(call);
    sweep.context = &asking;
    sweep.open = open_worker;
    sweep.visit = visit_state;
    sweep.close = close_worker;
    sweep.take = take_trial;
    sweep.release = release_trial;
    Tally tally = asking.settler ? sweep_run(&sweep) : (Tally){.stopped_by = LIMIT_MEMORY};
    runner_free(asking.settler);
    asking.answer.tally = tally;
    asking.answer.stopped = report_stopped(call, &tally);
    return asking.answer;
}

void add_these_states(Formula *line, const Call *call) {
    uint64_t size = grid_size(&call->grid);
    if (size == 1)
        formula_add(line, ROLE_PROSE, "this state");
    else
        formula_format(line, ROLE_PROSE, "these %" PRIu64 " states", size);
}

// ---- Telling ------------------------------------------------------------------------------------

void add_from_start(Formula *line, const State *start) {
    formula_add(line, ROLE_PROSE, start->count > 0 ? " from " : " from the empty state");
    formula_add_start(line, start);
}

void add_from_trial(Formula *line, const Trial *trial) {
    add_from_start(line, &trial->start);
    bool reads_unset = false;
    for (const Outcome *outcome = trial->outcomes; outcome < trial->outcomes + SIDES; outcome++)
        reads_unset |= outcome->kind == OUTCOME_ERROR && outcome->error == ERROR_UNDEFINED_VARIABLE;
    if (reads_unset && trial->start.count > 0)
        formula_add(line, ROLE_PROSE, ", with nothing else set");
}

void print_trial(Call *call, const Pair *pair, const Trial *trial, Formula labels[SIDES]) {
    enum { LONGEST_OUTCOME = 2000 };
    report_warnings(call, pair, trial);
    for (size_t side = 0; side < SIDES; side++) {
        Formula line = {0};
        Formula outcome = {.limit = LONGEST_OUTCOME};
        formula_add_outcome_in_full(&outcome, &trial->outcomes[side], &call->limits);
        formula_add(&line, ROLE_PROSE, "  ");
        formula_append(&line, &labels[side]);
        formula_append(&line, &outcome);
        print_formula(call, &line);
        formula_free(&outcome);
        formula_free(&labels[side]);
    }
}

json_t *json_with_trial(json_t *object, const Pair *pair, const Trial *trial,
                        const char *const keys[SIDES]) {
    json_t *outcomes = json_object();
    for (size_t side = 0; side < SIDES; side++) {
        const Source *source = pair->sides[trial->authors[side]].program->base.source;
        outcomes = json_with(outcomes, keys[side], json_of_outcome(&trial->outcomes[side], source));
    }
    // Only a difference has a witness.
    object = json_with(object, trial->agreement == DISAGREE ? "witness" : "undecided_at",
                       json_of_state(&trial->start));
    return json_with(object, "outcomes", outcomes);
}

void print_obstacle(const Call *call, const Finding *finding) {
    static const char *const sentences[] = {
        [OBSTACLE_NONE] = "Raise --depth N to unroll the loops further",
        [OBSTACLE_SOLVER] = "The solver could not decide",
        [OBSTACLE_SIZE] = "The formulas grew too large to go on",
        [OBSTACLE_LIMIT] = "The search stopped: ",
        [OBSTACLE_REPLAY] = "A fault in kleene itself: the solver's witness is none",
    };
    Formula line = {0};
    formula_add(&line, ROLE_PROSE, sentences[finding->obstacle]);
    if (finding->obstacle == OBSTACLE_LIMIT)
        formula_add_limit_advice(&line, finding->limit, &call->limits);
    formula_add(&line, ROLE_PROSE, ". Ranges such as x=-9..9 check just those states.");
    print_formula(call, &line);
}

json_t *json_with_obstacle(json_t *object, const Finding *finding) {
    static const char *const names[] = {[OBSTACLE_NONE] = "depth",
                                        [OBSTACLE_SOLVER] = "solver",
                                        [OBSTACLE_SIZE] = "formula-size",
                                        [OBSTACLE_LIMIT] = "limit",
                                        [OBSTACLE_REPLAY] = "internal"};
    object = json_with(object, "reason", json_string(names[finding->obstacle]));
    if (finding->obstacle == OBSTACLE_LIMIT)
        object = json_with(object, "limit", json_string(limit_name(finding->limit)));
    return object;
}

#include "reason/recurrence/search.h"

#include "reason/execution/survey.h"
#include "reason/recurrence/widen.h"
#include "support/hash.h"

// Efforts are in the unit of effort_spent.
enum {
    EFFORT_OF_AN_ATTEMPT = 250,
    EFFORT_OF_SIMPLIFYING = 200,
    MAX_SCOPES = 4,
    MAX_LOOPS_IN_A_SCOPE = 16,
    LONGEST_PERIOD = 12,
    SEEN_PERIOD = LONGEST_PERIOD + 1, // in a plan, for that of the path
};

// The simplest sets come first.
static const Plan plans[] = {
    {RICHNESS_PLAIN, .period = 0},
    {RICHNESS_DERIVED, .period = 0},
    {RICHNESS_PLAIN, .by_tests = true},
    {RICHNESS_PLAIN, .period = SEEN_PERIOD},
    {RICHNESS_DERIVED, .period = SEEN_PERIOD},
    {RICHNESS_DERIVED, .by_tests = true},
    {RICHNESS_WIDE, .period = 0},
    {RICHNESS_DERIVED, .by_signs = true},
    {RICHNESS_WIDE, .by_tests = true, .by_signs = true},
};

typedef struct Groundwork {
    const ImpProgram *program;
    const Com *scope;
    Moment moment;
    Ground *ground;
} Groundwork;

static void lay_ground(Prover *prover, void *context) {
    Groundwork *work = context;
    work->ground = prover_allocate(prover, 1, sizeof(Ground));
    work->ground->graph = graph_new(prover, work->program, work->scope, work->moment);
    work->ground->measures = measures_of(prover, work->ground->graph);
}

// NULL if the scope is too large.
static Ground *ground_for(Prover *prover, Grounds *grounds, const Com *scope, Moment moment) {
    for (size_t i = 0; i < grounds->count; i++) {
        const Graph *graph = grounds->items[i]->graph;
        if (graph->scope == scope && graph_fits(graph, moment))
            return grounds->items[i];
    }
    if (!grounds->too_large)
        grounds->too_large =
            prover_allocate(prover, grounds->program->base.loop_count + 1, sizeof(bool));
    bool *too_large = &grounds->too_large[scope->loop];
    Groundwork work = {grounds->program, scope, moment, NULL};
    *too_large = *too_large || !prover_try(prover, lay_ground, &work);
    if (*too_large)
        return NULL;
    grounds->items =
        prover_grow(prover, grounds->items, grounds->count, &grounds->capacity, sizeof(Ground *));
    return grounds->items[grounds->count++] = work.ground;
}

Ground *innermost_ground(Prover *prover, Grounds *grounds, Moment moment) {
    return ground_for(prover, grounds, grounds->program->loops[moment.loop - 1], moment);
}

// ---- Periods ------------------------------------------------------------------------------------

static uint64_t signs_and_tests(Prover *prover, const Measures *measures, Moment moment) {
    uint64_t hash = 0;
    evaluate_at(prover, moment.point);
    for (size_t i = 0; i < measures->variables.count; i++)
        hash = hash_mix(hash, int_sign(term_value(prover, measures->variables.items[i])) < 0);
    const TermList *tests = &measures->tests[moment.loop];
    for (size_t i = 0; i < tests->count; i++)
        hash = hash_mix(hash, term_holds(prover, tests->items[i]));
    return hash;
}

// After how many iterations of the scope's loop the signs and the tests repeat; 2 if that says
// nothing, since variables may also take turns unseen.
static unsigned period_of(Prover *prover, const Ground *ground, const Path *path) {
    uint64_t seen[LONGEST_PATH];
    size_t count = 0;
    for (size_t i = 0; i < path->length; i++)
        if (path->moments[i].loop == ground->graph->scope->loop)
            seen[count++] = signs_and_tests(prover, ground->measures, path->moments[i]);
    for (unsigned period = 1; period <= LONGEST_PERIOD && period < count; period++) {
        size_t i = period;
        while (i < count && seen[i] == seen[i - period])
            i++;
        if (i == count)
            return period > 1 ? period : 2;
    }
    return 2;
}

// ---- Attempts -----------------------------------------------------------------------------------

// A command that the run may never leave.
typedef struct Scope {
    const Com *command;
    Ground *ground; // NULL until the first attempt
    Path path;
    bool promising;
} Scope;

typedef struct Search {
    Grounds *grounds;
    Moment moment;
    uint64_t deadline;
    Scope *scope;
    Plan plan;
    RecurrentSet set;
    bool proved;
} Search;

static void survey_scope(Prover *prover, void *context) {
    const Search *search = context;
    Scope *scope = search->scope;
    scope->ground = ground_for(prover, search->grounds, scope->command, search->moment);
    if (!scope->ground)
        return;
    path_follow(prover, scope->ground->graph, search->moment, LONGEST_PATH, &scope->path);
    scope->promising = !scope->path.leaves;
}

static void attempt(Prover *prover, void *context) {
    Search *search = context;
    const Scope *scope = search->scope;
    Plan plan = search->plan;
    if (plan.period == SEEN_PERIOD)
        plan.period = period_of(prover, scope->ground, &scope->path);
    uint64_t deadline = effort_spent(prover) + EFFORT_OF_AN_ATTEMPT;
    deadline = deadline < search->deadline ? deadline : search->deadline;
    search->proved =
        close_path(prover, scope->ground, &scope->path, plan, deadline, &search->set) &&
        recurrent_set_contains(prover, &search->set, search->moment) &&
        recurrent_set_is_proved(prover, &search->set);
}

static void simplify(Prover *prover, void *context) {
    Search *search = context;
    search->set = recurrent_set_widened(prover, search->set, search->moment,
                                        effort_spent(prover) + EFFORT_OF_SIMPLIFYING);
}

// The moment's loop, the loops around it from the inside out, and all of `whole` if there are
// still other loops to go on to.
static size_t find_scopes(const ImpProgram *program, const Com *whole, size_t loop, Scope *scopes) {
    size_t count = 0;
    scopes[count++].command = program->loops[loop - 1];
    for (size_t outer = loop - 1; outer > 0 && count < MAX_SCOPES - 1; outer--) {
        const Com *c = program->loops[outer - 1];
        if (command_holds_loop(c, loop) && command_holds_loop(whole, outer) &&
            loops_in(c) <= MAX_LOOPS_IN_A_SCOPE)
            scopes[count++].command = c;
    }
    size_t in_all = loops_in(whole);
    if (in_all > loops_in(scopes[count - 1].command) && in_all <= MAX_LOOPS_IN_A_SCOPE)
        scopes[count++].command = whole;
    return count;
}

bool search_from(Prover *prover, Grounds *grounds, const Com *whole, Moment moment, uint64_t effort,
                 RecurrentSet *found) {
    Scope scopes[MAX_SCOPES] = {0};
    size_t scope_count = find_scopes(grounds->program, whole, moment.loop, scopes);
    Search search = {grounds, moment, .deadline = effort_spent(prover) + effort};
    for (size_t i = 0; i < sizeof plans / sizeof plans[0] && !search.proved; i++)
        for (size_t j = 0; j < scope_count && !search.proved; j++) {
            Scope *scope = search.scope = &scopes[j];
            search.plan = plans[i];
            if (i == 0)
                prover_try(prover, survey_scope, &search);
            if (scope->promising && effort_spent(prover) < search.deadline)
                prover_try(prover, attempt, &search);
        }
    if (search.proved)
        prover_try(prover, simplify, &search);
    *found = search.set;
    return search.proved;
}

#include "reason/recurrence/closure.h"

#include "reason/logic/query.h"
#include "reason/recurrence/guesses.h"

enum {
    MAX_CASES = 24,
    MAX_SPLITTERS = 64,
    PATH_AFTER_AN_EXAMPLE = 24,
    GROWTH_ON_A_PATH = 512, // bits
    BITS_ON_A_PATH = 1 << 17,
};

void path_follow(Prover *prover, const Graph *graph, Moment from, size_t length, Path *path) {
    uint64_t largest = graph_bits(graph, from.point) + GROWTH_ON_A_PATH;
    uint64_t total = 0;
    Move move = MOVE_ON;
    for (path->length = 0; move == MOVE_ON && path->length < length;) {
        path->moments[path->length++] = from;
        uint64_t bits = graph_bits(graph, from.point);
        total += bits;
        if (path->length > 1 && (bits > largest || total > BITS_ON_A_PATH))
            break;
        move = graph_move(prover, graph, &from);
    }
    path->leaves = move == MOVE_OUT;
}

typedef struct Case {
    size_t loop;
    unsigned phase;
    uint64_t truths; // of the loop's splitters
    Guesses guesses;
} Case;

typedef struct Attempt {
    Prover *prover;
    Ground *ground;
    const Graph *graph;
    Plan plan;
    uint64_t deadline;
    TermList *splitters; // by loop
    Case cases[MAX_CASES];
    size_t case_count;
    Path scratch;
} Attempt;

// ---- Cases --------------------------------------------------------------------------------------

static void add_splitter(Prover *prover, TermList *splitters, Term *condition) {
    if (splitters->count < MAX_SPLITTERS)
        terms_include(prover, splitters, condition);
}

// Below, at or above.
static void split_around(Prover *prover, TermList *splitters, Term *term, Term *number) {
    add_splitter(prover, splitters, term_less(prover, term, number));
    add_splitter(prover, splitters, term_at_most(prover, term, number));
}

static TermList splitters_at(const Attempt *a, size_t loop) {
    Prover *prover = a->prover;
    const Measures *measures = a->ground->measures;
    TermList splitters = {0};
    for (size_t i = 0; a->plan.by_tests && i < measures->tests[loop].count; i++) {
        Term *test = measures->tests[loop].items[i];
        if (test->kind == TERM_EQUAL && test->parts[0]->kind != TERM_REMAINDER)
            split_around(prover, &splitters, test->parts[0], term_number(prover, test->number));
        else
            add_splitter(prover, &splitters, test);
    }
    for (size_t i = 0; a->plan.by_signs && i < measures->variables.count; i++)
        split_around(prover, &splitters, measures->variables.items[i], term_small(prover, 0));
    return splitters;
}

static unsigned phase_on_entering(const Attempt *a, size_t loop, unsigned phase) {
    bool counts = a->plan.period > 0 && loop == a->graph->scope->loop;
    return counts ? (phase + 1) % a->plan.period : phase;
}

// NULL if there is no room for another.
static Case *case_of(Attempt *a, Moment moment, unsigned phase) {
    const TermList *splitters = &a->splitters[moment.loop];
    uint64_t truths = 0;
    evaluate_at(a->prover, moment.point);
    for (size_t i = 0; i < splitters->count; i++)
        truths |= (uint64_t)term_holds(a->prover, splitters->items[i]) << i;
    for (Case *c = a->cases; c < a->cases + a->case_count; c++)
        if (c->loop == moment.loop && c->phase == phase && c->truths == truths)
            return c;
    if (a->case_count == MAX_CASES)
        return NULL;
    a->cases[a->case_count] = (Case){.loop = moment.loop, .phase = phase, .truths = truths};
    return &a->cases[a->case_count++];
}

static void require(Prover *prover, Guesses *guesses, Term *guard) {
    if (guard->kind != TERM_AND) {
        // Of a disjunction, one side may do.
        guesses_add(prover, guesses, guard, guard->kind != TERM_OR);
        return;
    }
    require(prover, guesses, guard->parts[0]);
    require(prover, guesses, guard->parts[1]);
}

static void make_guesses(const Attempt *a, Case *c, const Int *const *points, size_t count) {
    Prover *prover = a->prover;
    require(prover, &c->guesses, a->graph->cuts[c->loop].guard);
    guesses_add_common(prover, &c->guesses, a->ground->measures, a->plan.richness, points, count);
    const TermList *splitters = &a->splitters[c->loop];
    for (size_t i = 0; i < splitters->count; i++) {
        Term *splitter = splitters->items[i];
        guesses_add(prover, &c->guesses, c->truths >> i & 1 ? splitter : term_not(prover, splitter),
                    false);
    }
}

// Widens the cases to take in the whole path. False if that cannot be done.
static bool take_in(Attempt *a, const Path *path, unsigned phase) {
    if (path->leaves)
        return false;
    Case *first_new = a->cases + a->case_count;
    Case *homes[LONGEST_PATH] = {0};
    for (size_t i = 0; i < path->length; i++) {
        Moment moment = path->moments[i];
        phase = i > 0 ? phase_on_entering(a, moment.loop, phase) : phase;
        homes[i] = case_of(a, moment, phase);
        if (!homes[i])
            return false;
        if (homes[i] < first_new)
            guesses_refute(a->prover, &homes[i]->guesses, moment.point);
    }
    for (Case *c = first_new; c < a->cases + a->case_count; c++) {
        const Int *points[LONGEST_PATH];
        size_t count = 0;
        for (size_t i = 0; i < path->length; i++)
            if (homes[i] == c)
                points[count++] = path->moments[i].point;
        make_guesses(a, c, points, count);
    }
    return true;
}

// ---- Closing ------------------------------------------------------------------------------------

typedef TermList Selection(Prover *prover, const Guesses *guesses);

// When a run from the case's loop goes on into one of the cases that may follow it.
static Term *stays_within(const Attempt *a, const Case *from, Selection *select) {
    Prover *prover = a->prover;
    size_t count = a->graph->program->base.loop_count + 1;
    Term **conditions = prover_allocate(prover, count, sizeof(Term *));
    for (size_t loop = 0; loop < count; loop++)
        conditions[loop] = term_truth(prover, false);
    for (const Case *c = a->cases; c < a->cases + a->case_count; c++) {
        if (c->phase != phase_on_entering(a, c->loop, from->phase))
            continue;
        TermList selected = select(prover, &c->guesses);
        conditions[c->loop] = term_or(prover, conditions[c->loop], term_all(prover, &selected));
    }
    return graph_leads_into(prover, a->graph, from->loop, conditions);
}

static Answer find_example(const Attempt *a, size_t loop, Term *condition, const Int **point) {
    Ground *ground = a->ground;
    const size_t room = sizeof ground->examples / sizeof ground->examples[0];
    for (size_t i = 0; i < ground->example_count && i < room; i++) {
        *point = ground->examples[i].point;
        evaluate_at(a->prover, *point);
        if (ground->examples[i].loop == loop && term_holds(a->prover, condition))
            return ANSWER_YES;
    }
    if (terms_contain(&ground->undecided, condition))
        return ANSWER_UNKNOWN;
    Answer answer = satisfiable(a->prover, condition, EFFORT_GUESS, point);
    if (answer == ANSWER_UNKNOWN)
        terms_push(a->prover, &ground->undecided, condition);
    if (answer == ANSWER_YES)
        ground->examples[ground->example_count++ % room] = (Moment){loop, *point};
    return answer;
}

typedef enum Progress { PROGRESS_CLOSED, PROGRESS_MADE, PROGRESS_STUCK, PROGRESS_FAILED } Progress;

// Looks for a state of the case that leads out of the cases. If a guess that was not selected shuts
// that state out, the guess is needed. If none does, the cases must take in what follows the state.
static Progress mend(Attempt *a, Case *c, Selection *select) {
    Prover *prover = a->prover;
    TermList selected = select(prover, &c->guesses);
    Term *goes_on = term_and(prover, a->graph->cuts[c->loop].guard, stays_within(a, c, select));
    Term *escapes = term_and(prover, term_all(prover, &selected), term_not(prover, goes_on));
    const Int *point = NULL;
    Answer answer = find_example(a, c->loop, escapes, &point);
    if (answer != ANSWER_YES)
        return answer == ANSWER_NO ? PROGRESS_CLOSED : PROGRESS_STUCK;
    Guess *guess = guesses_excluding(prover, &c->guesses, point);
    if (guess) {
        guess->needed = true;
        return PROGRESS_MADE;
    }
    path_follow(prover, a->graph, (Moment){c->loop, point}, PATH_AFTER_AN_EXAMPLE, &a->scratch);
    return take_in(a, &a->scratch, c->phase) ? PROGRESS_MADE : PROGRESS_FAILED;
}

// Until every case in turn is found closed.
static Progress close_cases(Attempt *a, Selection *select) {
    for (size_t i = 0, closed = 0; closed < a->case_count;) {
        if (effort_spent(a->prover) >= a->deadline)
            return PROGRESS_FAILED;
        Progress progress = mend(a, &a->cases[i], select);
        if (progress > PROGRESS_MADE)
            return progress;
        closed = progress == PROGRESS_CLOSED ? closed + 1 : 0;
        i = (i + (progress == PROGRESS_CLOSED)) % a->case_count;
    }
    return PROGRESS_CLOSED;
}

static bool is_linear(const Measures *measures) {
    for (size_t i = 0; i < measures->count; i++)
        if (measures->items[i].term->nonlinear)
            return false;
    return true;
}

bool close_path(Prover *prover, Ground *ground, const Path *path, Plan plan, uint64_t deadline,
                RecurrentSet *set) {
    const Graph *graph = ground->graph;
    size_t loop_count = graph->program->base.loop_count;
    Attempt a = {.prover = prover,
                 .ground = ground,
                 .graph = graph,
                 .plan = plan,
                 .deadline = deadline,
                 .splitters = prover_allocate(prover, loop_count + 1, sizeof(TermList))};
    for (size_t loop = 1; loop <= loop_count; loop++)
        if (graph->cuts[loop].reachable)
            a.splitters[loop] = splitters_at(&a, loop);
    if (!take_in(&a, path, 0))
        return false;
    // All guesses at once are weeded in fewer queries, but only linear ones are then decided.
    if (is_linear(ground->measures) && close_cases(&a, guesses_strongest) == PROGRESS_FAILED)
        return false;
    Progress progress = close_cases(&a, guesses_needed);
    // Products are often decided once the signs of their factors are known.
    if (progress == PROGRESS_STUCK) {
        for (size_t i = 0; i < a.case_count; i++)
            guesses_need_signs(&a.cases[i].guesses);
        progress = close_cases(&a, guesses_needed);
    }
    if (progress != PROGRESS_CLOSED)
        return false;

    Clause *clauses = prover_allocate(prover, a.case_count, sizeof(Clause));
    for (size_t i = 0; i < a.case_count; i++)
        clauses[i] = (Clause){a.cases[i].loop, guesses_needed(prover, &a.cases[i].guesses)};
    *set = recurrent_set(prover, graph, clauses, a.case_count);
    return true;
}

#include "reason/proof/lockstep.h"

#include "reason/logic/query.h"
#include "reason/proof/candidates.h"
#include "reason/proof/invariant.h"
#include "reason/proof/ranking.h"

// The most steps that one side takes alone, to catch up.
enum { MAX_LAG = 3 };

typedef struct Strategy {
    // Two loops are in step if their guards agree and, with this, their states too.
    bool same_states;
    bool guesses_widely; // linear equations and bounds, beside the likeness of the states
} Strategy;

// The two runs at once, where `path` holds.
typedef struct Situation {
    Term *path;
    Place places[SIDES];
} Situation;

typedef struct Situations {
    Situation *items;
    size_t count;
    size_t capacity;
} Situations;

typedef struct Meeting {
    size_t points[SIDES];
    Invariant invariant;
    bool pending;    // the invariant has changed since `next` was found
    Situations next; // at which the runs meet after this
} Meeting;

typedef struct Lockstep {
    Inquiry *inquiry;
    Strategy strategy;
    Prover *prover;
    Automaton automata[SIDES];
    TermList symbols; // of the two states at a meeting
    TermList candidates;
    Meeting *meetings;
    size_t count;
    size_t capacity;
} Lockstep;

// ---- Two states as one list of integers ---------------------------------------------------------

// Each variable has its value and, in a partial state, a flag that is 0 if it is set.
static size_t integers_per_variable(const Lockstep *proof) {
    return proof->inquiry->pair->partial ? 2 : 1;
}

static Flow state_from(const Lockstep *proof, Term *const *integers, size_t side) {
    Prover *prover = proof->prover;
    Flow flow = flow_start(prover, proof->inquiry->pair->variables.count, false);
    size_t width = integers_per_variable(proof);
    for (size_t i = 0; i < flow.count; i++) {
        Term *const *own = &integers[(side * flow.count + i) * width];
        flow.values[i] = own[0];
        if (width > 1)
            flow.set[i] = term_equal(prover, own[1], term_small(prover, 0));
    }
    return flow;
}

static Term *flag_of(Prover *prover, Term *set) {
    if (set->kind == TERM_EQUAL && int_is_zero(set->number))
        return set->parts[0];
    return term_choose(prover, set, term_small(prover, 0), term_small(prover, 1));
}

static TermList integers_at(const Lockstep *proof, const Situation *situation) {
    TermList integers = {0};
    for (size_t side = 0; side < SIDES; side++) {
        const Flow *flow = &situation->places[side].flow;
        for (size_t i = 0; i < flow->count; i++) {
            terms_push(proof->prover, &integers, flow->values[i]);
            if (integers_per_variable(proof) > 1)
                terms_push(proof->prover, &integers, flag_of(proof->prover, flow->set[i]));
        }
    }
    return integers;
}

// ---- From one meeting to the next ---------------------------------------------------------------

static void add_situation(Prover *prover, Situations *situations, const Situation *situation) {
    situations->items = prover_grow(prover, situations->items, situations->count,
                                    &situations->capacity, sizeof *situation);
    situations->items[situations->count++] = *situation;
}

// Adds the situations at which that side is in one of the places, but for those that cannot be.
static void add_moves(const Lockstep *proof, const Situation *from, size_t side, Places places,
                      Situations *out) {
    for (size_t i = 0; i < places.count; i++) {
        Situation situation = *from;
        situation.places[side] = places.items[i];
        situation.path = term_and(proof->prover, from->path, places.items[i].when);
        if (!proved_impossible(proof->prover, situation.path))
            add_situation(proof->prover, out, &situation);
    }
}

// A side that is in no loop stays where it is.
static void add_steps(const Lockstep *proof, const Situation *from, size_t side, Situations *out) {
    const Place *place = &from->places[side];
    if (place_is_loop(place))
        add_moves(proof, from, side, automaton_step(&proof->automata[side], place), out);
    else
        add_situation(proof->prover, out, from);
}

static Term *same_states(const Lockstep *proof, const Situation *situation) {
    return states_agree(proof->prover, proof->inquiry->pair, &situation->places[0].flow,
                        &situation->places[1].flow);
}

static bool end_alike(const Lockstep *proof, const Situation *situation) {
    const Place *places = situation->places;
    return places[0].point == places[1].point &&
           (places[0].point != POINT_END ||
            proved_to_imply(proof->prover, situation->path, same_states(proof, situation)));
}

static bool are_in_step(const Lockstep *proof, const Situation *situation) {
    Prover *prover = proof->prover;
    Term *first = automaton_stays(&proof->automata[0], &situation->places[0]);
    Term *second = automaton_stays(&proof->automata[1], &situation->places[1]);
    Term *alike = first == second ? term_truth(prover, true)
                                  : term_choose(prover, first, second, term_not(prover, second));
    if (proof->strategy.same_states)
        alike = term_and(prover, alike, same_states(proof, situation));
    return proved_to_imply(prover, situation->path, alike);
}

// Whether the runs have ended alike or are in step, or are so after at most `lag` steps of the side
// that is `behind`. Adds the situations at which they are in step.
static bool catch_up(const Lockstep *proof, const Situation *situation, size_t behind, size_t lag,
                     Situations *met) {
    bool loops = place_is_loop(&situation->places[behind]);
    bool other_loops = place_is_loop(&situation->places[1 - behind]);
    if (!loops && !other_loops)
        return end_alike(proof, situation);
    if (loops && other_loops && are_in_step(proof, situation)) {
        add_situation(proof->prover, met, situation);
        return true;
    }
    if (lag == 0)
        return false;
    Situations moves = {0};
    add_steps(proof, situation, loops ? behind : 1 - behind, &moves);
    for (size_t i = 0; i < moves.count; i++)
        if (!catch_up(proof, &moves.items[i], behind, lag - 1, met))
            return false;
    return true;
}

// Adds the situations at which the runs meet. False if they may have ended differently.
static bool align(const Lockstep *proof, const Situation *situation, Situations *met) {
    size_t before = met->count;
    bool loops = false;
    for (size_t side = 0; side < SIDES; side++) {
        if (!place_is_loop(&situation->places[side]))
            continue;
        if (catch_up(proof, situation, side, MAX_LAG, met))
            return true;
        met->count = before;
        loops = true;
    }
    if (loops)
        add_situation(proof->prover, met, situation);
    return loops || end_alike(proof, situation);
}

// What a side has ended in often depends on whether the other's loop is entered at all. One step
// more tells these cases apart, so that no invariant has to.
static Situations past_first_guard(const Lockstep *proof, const Situations *situations) {
    Situations out = {0};
    for (size_t i = 0; i < situations->count; i++) {
        const Situation *situation = &situations->items[i];
        bool first_loops = place_is_loop(&situation->places[0]);
        if (first_loops == place_is_loop(&situation->places[1]))
            add_situation(proof->prover, &out, situation);
        else
            add_steps(proof, situation, first_loops ? 0 : 1, &out);
    }
    return out;
}

static size_t meeting_at(Lockstep *proof, const Situation *situation) {
    Prover *prover = proof->prover;
    const Place *places = situation->places;
    for (size_t i = 0; i < proof->count; i++)
        if (proof->meetings[i].points[0] == places[0].point &&
            proof->meetings[i].points[1] == places[1].point)
            return i;
    Meeting meeting = {.points = {places[0].point, places[1].point},
                       .invariant = invariant_new(prover, &proof->symbols, &proof->candidates,
                                                  proof->strategy.guesses_widely)};
    proof->meetings =
        prover_grow(prover, proof->meetings, proof->count, &proof->capacity, sizeof meeting);
    proof->meetings[proof->count] = meeting;
    return proof->count++;
}

// Takes the runs on to their meetings, and weakens the invariants there to admit them.
static bool follow(Lockstep *proof, const Situations *situations, Situations *met) {
    for (size_t i = 0; i < situations->count; i++)
        if (!align(proof, &situations->items[i], met))
            return false;
    for (size_t i = 0; i < met->count; i++) {
        const Situation *situation = &met->items[i];
        size_t index = meeting_at(proof, situation);
        Meeting *meeting = &proof->meetings[index];
        meeting->pending |= invariant_admit(proof->prover, &meeting->invariant, situation->path,
                                            integers_at(proof, situation).items);
    }
    return true;
}

static bool follow_start(Lockstep *proof) {
    Prover *prover = proof->prover;
    Situations situations = {0};
    add_situation(prover, &situations, &(Situation){.path = term_truth(prover, true)});
    for (size_t side = 0; side < SIDES; side++) {
        Flow start = side_start(prover, proof->inquiry->pair, side);
        Places places = automaton_begin(&proof->automata[side], &start);
        Situations moved = {0};
        for (size_t i = 0; i < situations.count; i++)
            add_moves(proof, &situations.items[i], side, places, &moved);
        situations = moved;
    }
    situations = past_first_guard(proof, &situations);
    return follow(proof, &situations, &(Situations){0});
}

static bool follow_meeting(Lockstep *proof, size_t index) {
    Meeting *meeting = &proof->meetings[index];
    meeting->pending = false;
    Term **integers = invariant_solve(proof->prover, &meeting->invariant);
    Situation situation = {.path = invariant_term(proof->prover, &meeting->invariant)};
    for (size_t side = 0; side < SIDES; side++)
        situation.places[side] =
            (Place){.point = meeting->points[side], .flow = state_from(proof, integers, side)};
    Situations halfway = {0};
    Situations stepped = {0};
    Situations met = {0};
    add_steps(proof, &situation, 0, &halfway);
    for (size_t i = 0; i < halfway.count; i++)
        add_steps(proof, &halfway.items[i], 1, &stepped);
    if (place_is_loop(&situation.places[0]) && place_is_loop(&situation.places[1]))
        stepped = past_first_guard(proof, &stepped);
    bool followed = follow(proof, &stepped, &met);
    proof->meetings[index].next = met;
    return followed;
}

// ---- The proof ----------------------------------------------------------------------------------

static bool has_ended(size_t point) {
    return point < POINT_LOOPS && point != POINT_BOTTOM;
}

// Whether a side that goes on after the other has ended is proved to end too.
static bool stragglers_end(Lockstep *proof) {
    Prover *prover = proof->prover;
    size_t count = proof->symbols.count;
    TermList before = {0};
    for (size_t i = 0; i < count; i++)
        terms_push(prover, &before, proof->symbols.items[i]);
    Term *here = fresh_symbol(prover); // the index of the meeting
    terms_push(prover, &before, here);
    Transition transition = {term_truth(prover, false), before.count, before.items,
                             prover_copy(prover, before.items, before.count, sizeof(Term *))};
    for (size_t index = 0; index < proof->count; index++) {
        Meeting meeting = proof->meetings[index];
        if (!has_ended(meeting.points[0]) && !has_ended(meeting.points[1]))
            continue;
        Term *is_here = term_equal(prover, here, term_small(prover, (intptr_t)index));
        for (size_t i = 0; i < meeting.next.count; i++) {
            const Situation *next = &meeting.next.items[i];
            Term *taken = term_and(prover, is_here, next->path);
            TermList after = integers_at(proof, next);
            terms_push(prover, &after, term_small(prover, (intptr_t)meeting_at(proof, next)));
            for (size_t j = 0; j < after.count; j++)
                transition.after[j] =
                    term_is_false(transition.condition)
                        ? after.items[j]
                        : term_choose(prover, taken, after.items[j], transition.after[j]);
            transition.condition = term_or(prover, transition.condition, taken);
        }
    }
    return find_ranking(prover, &transition, &(TermList){0});
}

static void prepare(Lockstep *proof) {
    Prover *prover = proof->prover;
    const Pair *pair = proof->inquiry->pair;
    side_start(prover, pair, 0); // so that the symbols below are others
    for (size_t i = 0; i < SIDES * pair->variables.count * integers_per_variable(proof); i++)
        terms_push(prover, &proof->symbols, fresh_symbol(prover));
    Flow states[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        proof->automata[side] = automaton_of(prover, pair, side);
        states[side] = state_from(proof, proof->symbols.items, side);
    }
    guess_likeness(prover, states, &proof->candidates);
    if (proof->strategy.guesses_widely)
        guess_bounds(proof->automata, states, &proof->candidates);
}

static void prove(Prover *prover, void *context) {
    Lockstep *proof = context;
    proof->prover = prover;
    prepare(proof);
    if (!follow_start(proof))
        return;
    // Earlier meetings go first, because what they weaken is passed on to the later.
    for (size_t index = 0; index < proof->count;) {
        bool pending = proof->meetings[index].pending;
        if (pending && !follow_meeting(proof, index))
            return;
        index = pending ? 0 : index + 1;
    }
    if (stragglers_end(proof))
        proof->inquiry->finding = (Finding){.verdict = AGREE, .method = METHOD_LOCKSTEP};
}

void prove_by_lockstep(Inquiry *inquiry, bool guess_widely) {
    Strategy strategy = {.same_states = true, .guesses_widely = guess_widely};
    if (guess_widely)
        inquiry_stage(inquiry, prove,
                      &(Lockstep){.inquiry = inquiry, .strategy = {.guesses_widely = true}});
    inquiry_stage(inquiry, prove, &(Lockstep){.inquiry = inquiry, .strategy = strategy});
}

#include "reason/laws/bisimulation.h"

#include "imp/syntax/survey.h"

static bool goes_on(const LawCourse *course) {
    return course->ending == ENDING_ACTION || course->ending == ENDING_PAUSE;
}

static Rest *rest_left_by(const LawCourse *course) {
    Rest *rest = course_last(course)->rest;
    return course->ending == ENDING_ACTION ? rest->next : rest;
}

static const Letter *letter_of(const Split *split, const LawCourse *course, const Letter *before) {
    Prover *prover = split->automata->prover;
    const TermList *answers = &split->answers;
    Letter letter = {{prover_copy(prover, answers->items, answers->count, sizeof(Term *)),
                      answers->count, answers->count},
                     course->ending == ENDING_ACTION ? course_last(course)->rest : NULL,
                     before};
    return prover_copy(prover, &letter, 1, sizeof letter);
}

// ---- ⊥ ------------------------------------------------------------------------------------------

static bool divides(const Expr *expr, void *context) {
    (void)context;
    return expr->kind == EXPR_DIVIDE || expr->kind == EXPR_REMAINDER;
}

// Whether the course does something that can be told from ⊥, whatever follows it.
static bool is_seen(const LawCourse *course) {
    const Features silent = FEATURE_SCHEMATICS | FEATURE_NATURALS | FEATURE_TRUTHS | FEATURE_LOCALS;
    if (course->ending != ENDING_ACTION)
        return !goes_on(course) && !course_is_bottom(course);
    const Com *action = course_last(course)->rest->com;
    return com_features(action) & ~silent || com_any(action, (Visitor){.expr = divides});
}

typedef struct Waypoint {
    Rest *rest;
    const Letter *way;
    struct Waypoint *next;
} Waypoint;

// The shortest run from this course on that is not ⊥. NULL if there is none, and then all that it
// can come to is dead.
static const Letter *way_out(const Split *from, const LawCourse *course, const Letter *before) {
    Automata *automata = from->automata;
    if (!goes_on(course) || is_seen(course))
        return is_seen(course) ? letter_of(from, course, before) : NULL;
    uint64_t stamp = ++automata->stamp;
    Waypoint first = {rest_left_by(course), .way = letter_of(from, course, before)};
    Waypoint *last = &first;
    first.rest->search_stamp = stamp;
    for (const Waypoint *at = &first; at; at = at->next) {
        for (Split split = {automata, .from = {at->rest}};
             !at->rest->is_dead && split_next(&split);) {
            course = &split.courses[0];
            if (is_seen(course))
                return letter_of(&split, course, at->way);
            if (!goes_on(course) || rest_left_by(course)->search_stamp == stamp)
                continue;
            last = last->next = prover_allocate(automata->prover, 1, sizeof *last);
            *last = (Waypoint){rest_left_by(course), .way = letter_of(&split, course, at->way)};
            last->rest->search_stamp = stamp;
        }
    }
    for (const Waypoint *at = &first; at; at = at->next)
        at->rest->is_dead = true;
    return NULL;
}

// A side that ends now needs no more letters. NULL if both sides are ⊥.
static const Letter *find_difference(const Split *split, const Letter *before) {
    size_t first = is_seen(&split->courses[1]);
    const Letter *way = way_out(split, &split->courses[first], before);
    return way ? way : way_out(split, &split->courses[1 - first], before);
}

// ---- Claims -------------------------------------------------------------------------------------

static Claim *claim_of(Bisimulation *proof, Rest *left, Rest *right) {
    Claim *claim = left->claims;
    while (claim && claim->rests[1] != right)
        claim = claim->sibling;
    if (claim)
        return claim;
    claim = prover_allocate(proof->automata->prover, 1, sizeof *claim);
    *claim =
        (Claim){{left, right}, proof->last ? proof->last->number + 1 : 1, .sibling = left->claims};
    *(proof->last ? &proof->last->next : &proof->first) = claim;
    return left->claims = proof->last = claim;
}

static bool fails_assumption(const LawCourse *course) {
    return course->ending == ENDING_STOP && course->stop == STOP_ASSUMPTION;
}

static bool are_in_step(const Split *split) {
    const LawCourse *left = &split->courses[0];
    const LawCourse *right = &split->courses[1];
    if (left->ending != right->ending || left->ending == ENDING_STOP)
        return left->ending == right->ending && left->stop == right->stop;
    const Stage *last[SIDES] = {course_last(left), course_last(right)};
    const bool *counts = left->ending == ENDING_END ? split->automata->law->pair->compared : NULL;
    return (left->ending != ENDING_ACTION || last[0]->rest->text == last[1]->rest->text) &&
           values_agree(split, last[0]->values, last[1]->values, counts);
}

Ground ground_of_case(Bisimulation *proof, const Split *split, Claim **claim) {
    const LawCourse *left = &split->courses[0];
    const LawCourse *right = &split->courses[1];
    if (split->meet || (course_is_bottom(left) && course_is_bottom(right)))
        return GROUND_SAME;
    if (fails_assumption(left) || fails_assumption(right))
        return GROUND_LEFT_OUT;
    if (!are_in_step(split))
        return find_difference(split, NULL) ? GROUND_NONE : GROUND_DEAD;
    if (!goes_on(left) || rest_left_by(left) == rest_left_by(right))
        return GROUND_SAME;
    *claim = claim_of(proof, rest_left_by(left), rest_left_by(right));
    return GROUND_CLAIM;
}

static bool check_claim(Bisimulation *proof, const Claim *claim) {
    for (Split split = {proof->automata, .from = {claim->rests[0], claim->rests[1]}};
         split_next(&split);) {
        const Claim *latest = proof->last;
        Claim *next = NULL;
        Ground ground = ground_of_case(proof, &split, &next);
        if (ground == GROUND_NONE) {
            proof->difference = find_difference(&split, claim->way);
            return false;
        }
        if (next && proof->last != latest)
            next->way = letter_of(&split, &split.courses[0], claim->way);
        proof->is_circular |= next && next->number <= claim->number;
        proof->needs_silence |= ground == GROUND_DEAD;
        proof->case_count++;
    }
    return true;
}

Bisimulation compare_as(Automata *automata) {
    Bisimulation proof = {.automata = automata, .is_proof = true};
    for (const Claim *claim = claim_of(&proof, automata->entries[0], automata->entries[1]);
         claim && proof.is_proof; claim = claim->next)
        proof.is_proof = check_claim(&proof, claim);
    return proof;
}

Bisimulation compare_automata(Prover *prover, const Law *law, CommandTexts *commands) {
    Bisimulation first = compare_as(automata_new(prover, law, TREATMENT_EAGER, commands));
    for (Treatment treatment = TREATMENT_PATIENT;
         treatment <= TREATMENT_OPAQUE && !first.is_proof && first.automata->has_assigned;
         treatment++) {
        Bisimulation other = compare_as(automata_new(prover, law, treatment, commands));
        if (other.is_proof)
            return other;
    }
    return first;
}

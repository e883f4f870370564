#include "reason/logic/points.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"
#include "support/hash.h"

enum { TRIES_FOR_A_POINT = 12, TRIES_BEFORE_THE_SOLVER = 40, MAX_POINT_BITS = 1 << 12 };

size_t roll(Dice *dice, size_t sides) {
    dice->state = hash_mix(dice->state, 0x9e3779b9);
    return (size_t)((dice->state >> 16) % sides);
}

void add_landmarks(Prover *prover, Dice *dice, const TermList *comparisons) {
    for (size_t i = 0; i < comparisons->count && dice->landmarks.count < MAX_LANDMARKS; i++)
        terms_include(prover, &dice->landmarks, term_number(prover, comparisons->items[i]->number));
}

static Int near(Prover *prover, Dice *dice, Int number, size_t radius) {
    return number_add(prover, number,
                      int_small((intptr_t)roll(dice, 2 * radius + 1) - (intptr_t)radius));
}

Int any_number(Prover *prover, Dice *dice) {
    size_t sort = roll(dice, 8);
    if (sort == 0 && dice->landmarks.count > 0)
        return near(prover, dice, dice->landmarks.items[roll(dice, dice->landmarks.count)]->number,
                    1);
    return sort == 1 ? near(prover, dice, int_small(0), 9)
                     : int_small((intptr_t)roll(dice, sort < 4 ? 4 : 18));
}

// ---- Points -------------------------------------------------------------------------------------

void points_push(Prover *prover, Points *points, const Int *point) {
    points->items =
        prover_grow(prover, points->items, points->count, &points->capacity, sizeof(Int *));
    points->items[points->count++] = point;
}

Int point_value(Prover *prover, const Int *point, Term *term) {
    return term_value_within(prover, term, point, MAX_POINT_BITS);
}

bool point_meets(Prover *prover, const Int *point, Term *condition) {
    return int_equal(point_value(prover, point, condition), int_small(1));
}

bool points_allow(Prover *prover, const Points *points, Term *condition) {
    for (size_t i = 0; i < points->count; i++)
        if (point_meets(prover, points->items[i], condition))
            return true;
    return false;
}

// Chance seldom meets an equation, so each one that can be solved gives a symbol its value.
typedef struct Solutions {
    TermList symbols;
    TermList values;
} Solutions;

static Solutions solve_equations(Prover *prover, Term *condition) {
    Solutions solved = {0};
    TermList conjuncts = conjuncts_of(prover, condition);
    for (size_t i = 0; i < conjuncts.count; i++) {
        Term *equation = conjuncts.items[i];
        if (equation->kind != TERM_EQUAL)
            continue;
        Sum sum = term_as_sum(equation->parts);
        for (size_t j = 0; j < sum.count; j++) {
            Term *value = solve_for(prover, equation, sum.monomials[j]);
            if (!value)
                continue;
            rewrite_begin(prover);
            rewrite_set(prover, sum.monomials[j], value);
            conjuncts.items = rewrite_all(prover, conjuncts.items, conjuncts.count);
            terms_push(prover, &solved.symbols, sum.monomials[j]);
            terms_push(prover, &solved.values, value);
            break;
        }
    }
    return solved;
}

static void apply_solutions(Prover *prover, const Solutions *solved, Int *point) {
    for (size_t i = solved->symbols.count; i-- > 0;) {
        Int value = point_value(prover, point, solved->values.items[i]);
        if (int_is_set(value))
            point[term_symbol_index(solved->symbols.items[i])] = value;
    }
}

void points_meeting(Prover *prover, Term *condition, size_t wanted, Points *points) {
    Dice dice = {.state = points->count};
    TermList comparisons = subterms(prover, condition, term_is_comparison);
    add_landmarks(prover, &dice, &comparisons);
    Solutions solved = solve_equations(prover, condition);
    size_t first = points->count;
    size_t width = prover->symbol_count;
    Int *point = prover_allocate(prover, width, sizeof(Int));
    for (size_t tries = 0; points->count < first + wanted &&
                           tries < TRIES_BEFORE_THE_SOLVER + TRIES_FOR_A_POINT * wanted;
         tries++) {
        size_t found = points->count - first;
        const Int *base = found > 0 && (tries % 2 == 1 || tries > 4 * found)
                              ? points->items[first + roll(&dice, found)]
                              : NULL;
        if (found == 0 && tries == TRIES_BEFORE_THE_SOLVER) {
            if (satisfiable(prover, condition, EFFORT_GUESS, &base) != ANSWER_YES)
                return;
            points_push(prover, points, base);
        }
        for (size_t i = 0; i < width; i++) {
            size_t change = base ? roll(&dice, 4) : 0;
            point[i] = change == 0 ? any_number(prover, &dice)
                                   : near(prover, &dice, base[i], change == 1 ? 6 : 0);
        }
        apply_solutions(prover, &solved, point);
        if (point_meets(prover, point, condition))
            points_push(prover, points, prover_copy(prover, point, width, sizeof(Int)));
    }
}

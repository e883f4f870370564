// Variables that are no polynomials, but are linear in each other, perhaps modulo a number.
#include <string.h>

#include "algebra/fraction.h"
#include "imp/closures/jumps/course.h"

static void gather(Course *course, Group *group, bool *is_placed, size_t symbol) {
    Prover *prover = course->prover;
    is_placed[symbol] = true;
    group->members[group->count++] = symbol;
    for (size_t i = 0; i < course->count; i++)
        if (!is_placed[i] &&
            (term_mentions(prover, course->after[symbol], term_symbol(prover, i)) ||
             term_mentions(prover, course->after[i], term_symbol(prover, symbol))))
            gather(course, group, is_placed, i);
}

// A congruent term with no remainders but polynomial ones, or NULL. The first sets the modulus.
static Term *unreduced(Course *course, Term *term, Int *modulus) {
    Prover *prover = course->prover;
    if (term_is_symbol(term) || course_is_polynomial(course, term))
        return term;
    if (is_remainder_by_number(term)) {
        *modulus = int_is_zero(*modulus) ? term->parts[1]->number : *modulus;
        return int_equal(*modulus, term->parts[1]->number)
                   ? unreduced(course, term->parts[0], modulus)
                   : NULL;
    }
    bool is_sum = term->kind == TERM_SUM;
    if (!is_sum && term->kind != TERM_PRODUCT)
        return NULL;
    Term *whole = term_number(prover, is_sum ? term->number : int_small(1));
    for (size_t i = 0; i < term->count; i++) {
        Term *part = unreduced(course, term->parts[i], modulus);
        if (!part)
            return NULL;
        whole = is_sum ? term_add(prover, whole, term_scale(prover, term->coefficients[i], part))
                       : term_multiply(prover, whole, part);
    }
    return whole;
}

// A member's coefficient for each member, and then what is added.
static bool read_row(Course *course, Group *group, size_t member, Differences *row) {
    Prover *prover = course->prover;
    Term *rest = unreduced(course, course->after[member], &group->system.modulus);
    for (size_t i = 0; rest && i < group->count; i++) {
        Term *x = term_symbol(prover, group->members[i]);
        Term *coefficient = polynomial_coefficient(prover, rest, x, 1);
        course->is_hopeless |= polynomial_degree(rest, x) > 1;
        if (!course_sequence(course, coefficient, &row[i]))
            return false;
        rest = term_subtract(prover, rest, term_multiply(prover, coefficient, x));
    }
    return rest && course_sequence(course, rest, &row[group->count]);
}

// What is added becomes linear in (k choose j), which gains (k choose j - 1) in each lap. Where the
// matrix varies in any case, the first of those, which is 1, will do.
static bool build_system(Course *course, Group *group, const Differences *rows) {
    size_t count = group->count;
    size_t binomials = 0;
    bool varies = false;
    bool multiplies = false;
    for (size_t i = 0; i < count; i++) {
        const Differences *row = &rows[i * (count + 1)];
        for (size_t j = 0; j < count; j++)
            varies |= row[j].degree > 0;
        multiplies |= row[i].degree > 0;
        if (row[count].degree >= binomials && !int_is_zero(row[count].first[row[count].degree]))
            binomials = row[count].degree + 1;
    }
    size_t size = count + (varies ? binomials > 0 : binomials);
    // Splitting does every lap, so it gains only where the numbers grow long.
    if (size > LARGEST_MATRIX || (varies && (!multiplies || !int_is_zero(group->system.modulus))))
        return false;
    Differences *entries = prover_allocate(course->prover, size * size, sizeof *entries);
    for (size_t i = 0; i < count; i++) {
        const Differences *row = &rows[i * (count + 1)];
        memcpy(&entries[i * size], row, (varies ? size : count) * sizeof *row);
        for (size_t j = 0; !varies && j < binomials && j <= row[count].degree; j++)
            entries[i * size + count + j].first[0] = row[count].first[j];
    }
    for (size_t i = count; i < size; i++) {
        entries[i * size + i].first[0] = int_small(1);
        if (i > count)
            entries[i * size + i - 1].first[0] = int_small(1);
    }
    group->system.size = size;
    group->system.entries = entries;
    return true;
}

// Whether the term has its true value, where only the residues of the inexact symbols are right.
static bool is_exact(const Term *term, const bool *is_inexact) {
    if (term_is_symbol(term))
        return !is_inexact[term_symbol_index(term)];
    for (size_t i = 0; !term_is_remainder(term) && i < term->count; i++)
        if (!is_exact(term->parts[i], is_inexact))
            return false;
    return true;
}

// In `a := b; b := (a + b) % m`, the residues give b after one lap, and a after two.
static bool settles(Course *course, const Group *group) {
    bool is_inexact[MOST_SYMBOLS] = {0};
    for (size_t i = 0; i < group->count; i++)
        is_inexact[group->members[i]] = true;
    for (size_t laps = 1; laps <= group->count; laps++) {
        bool next[MOST_SYMBOLS] = {0};
        bool any = false;
        for (size_t i = 0; i < group->count; i++) {
            size_t member = group->members[i];
            next[member] = !is_exact(course->after[member], is_inexact);
            any |= next[member];
        }
        memcpy(is_inexact, next, sizeof next);
        if (!any) {
            course->last_laps = laps < course->last_laps ? course->last_laps : laps + 1;
            return true;
        }
    }
    return false;
}

static bool solve_group(Course *course, Group *group) {
    size_t count = group->count;
    if (count > LARGEST_MATRIX)
        return false;
    Differences *rows = prover_allocate(course->prover, count * (count + 1), sizeof *rows);
    for (size_t i = 0; i < count; i++)
        if (!read_row(course, group, group->members[i], &rows[i * (count + 1)]))
            return false;
    return build_system(course, group, rows) &&
           (int_is_zero(group->system.modulus) || settles(course, group));
}

bool course_find_groups(Course *course) {
    bool is_placed[MOST_SYMBOLS] = {0};
    for (size_t i = 0; i < course->count; i++)
        is_placed[i] = !course->is_read[i] || course->polynomials[i];
    for (size_t i = FIRST_VARIABLE; i < course->count; i++) {
        if (is_placed[i])
            continue;
        Group *group = prover_allocate(course->prover, 1, sizeof *group);
        gather(course, group, is_placed, i);
        if (!solve_group(course, group))
            return false;
        group->next = course->groups;
        course->groups = group;
    }
    return course->polynomials[SYMBOL_ITERATIONS] && course->polynomials[SYMBOL_UNFOLDINGS];
}

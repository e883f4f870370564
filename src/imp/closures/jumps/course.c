#include "imp/closures/jumps/course.h"

// A term's degree is bounded by its shape, and then that many of its values determine it.
enum { NO_DEGREE = MOST_DIFFERENCES - 1, LARGEST_MULTIPLE = 64 };

// ---- Polynomials --------------------------------------------------------------------------------

static Int value_after(const Course *course, Term *term, size_t laps) {
    evaluate_at(course->prover, course->early[laps]);
    return number_keep(course->prover, term_value(course->prover, term));
}

static size_t degree_of(Course *course, Term *term);

// A polynomial whose first values are all congruent stays so, since its differences are multiples.
static size_t degree_of_division(Course *course, Term *term) {
    Prover *prover = course->prover;
    size_t degree = degree_of(course, term->parts[0]);
    if (degree == NO_DEGREE || degree_of(course, term->parts[1]) > 0)
        return NO_DEGREE;
    Int divisor = value_after(course, term->parts[1], 0);
    Int first = value_after(course, term->parts[0], 0);
    for (size_t k = 1; k <= degree; k++) {
        Int change = number_subtract(prover, value_after(course, term->parts[0], k), first);
        if (int_is_zero(number_remainder(prover, change, divisor, ROUND_FLOOR)))
            continue;
        Int period =
            number_divide(prover, divisor, number_gcd(prover, divisor, change), ROUND_FLOOR);
        if (int_sign(period) > 0 && int_compare(period, int_small(LARGEST_MULTIPLE)) <= 0)
            course->better_multiple = (size_t)int_small_value(period);
        return NO_DEGREE;
    }
    return term_is_remainder(term) ? 0 : degree;
}

static size_t degree_of(Course *course, Term *term) {
    if (term_is_symbol(term)) {
        const Differences *known = course->polynomials[term_symbol_index(term)];
        return known ? known->degree : NO_DEGREE;
    }
    if (term_is_division(term))
        return degree_of_division(course, term);
    if (term->kind != TERM_NUMBER && term->kind != TERM_SUM && term->kind != TERM_PRODUCT)
        return NO_DEGREE;
    size_t whole = 0;
    for (size_t i = 0; i < term->count && whole < NO_DEGREE; i++) {
        size_t part = degree_of(course, term->parts[i]);
        whole = term->kind == TERM_PRODUCT ? whole + part : part > whole ? part : whole;
    }
    return whole < NO_DEGREE ? whole : NO_DEGREE;
}

bool course_is_polynomial(Course *course, Term *term) {
    return degree_of(course, term) < NO_DEGREE;
}

bool course_sequence(Course *course, Term *term, Differences *sequence) {
    size_t degree = degree_of(course, term);
    if (degree == NO_DEGREE)
        return false;
    Int values[MOST_DIFFERENCES];
    for (size_t k = 0; k <= degree; k++)
        values[k] = value_after(course, term, k);
    *sequence = differences_through(course->prover, values, degree + 1);
    return true;
}

static void record(Course *course, size_t symbol, Differences sequence) {
    course->polynomials[symbol] = prover_copy(course->prover, &sequence, 1, sizeof sequence);
    for (size_t k = 0; k < MOST_DIFFERENCES; k++) {
        course->early[k][symbol] = sequence.first[0];
        for (size_t j = 0; j < sequence.degree; j++)
            sequence.first[j] =
                number_add(course->prover, sequence.first[j], sequence.first[j + 1]);
    }
}

// x := x + p, or x := p where x has the value that an earlier lap would have left.
static bool solve(Course *course, size_t symbol) {
    Prover *prover = course->prover;
    Term *after = course->after[symbol];
    Differences x = {.first = {course->path->start[symbol]}};
    Differences p;
    if (course_sequence(course, term_subtract(prover, after, term_symbol(prover, symbol)), &p)) {
        for (size_t j = 0; j <= p.degree; j++)
            x.first[j + 1] = p.first[j];
        x.degree = int_is_zero(p.first[p.degree]) ? 0 : p.degree + 1;
    } else if (course_sequence(course, after, &p)) {
        for (size_t j = p.degree; j-- > 0;)
            p.first[j] = number_subtract(prover, p.first[j], p.first[j + 1]);
        if (!int_equal(p.first[0], x.first[0]))
            return false;
        x = p;
    } else {
        return false;
    }
    record(course, symbol, x);
    return true;
}

// ---- Constants ----------------------------------------------------------------------------------

static uint64_t symbols_in(const Term *term) {
    uint64_t symbols = term_is_symbol(term) ? UINT64_C(1) << term_symbol_index(term) : 0;
    for (size_t i = 0; i < term->count; i++)
        symbols |= symbols_in(term->parts[i]);
    return symbols;
}

// Those that one lap leaves as they are, and that depend on no others.
static uint64_t constants_of(const LapPath *path) {
    Prover *prover = path->scout->prover;
    size_t count = path->scout->count;
    uint64_t changing = 0;
    evaluate_at(prover, path->start);
    for (size_t i = 0; i < count; i++)
        if (!int_equal(term_value(prover, path->after[i]), path->start[i]))
            changing |= UINT64_C(1) << i;
    for (uint64_t before = 0; before != changing;) {
        before = changing;
        for (size_t i = 0; i < count; i++)
            if (!(changing >> i & 1) && symbols_in(path->after[i]) & changing)
                changing |= UINT64_C(1) << i;
    }
    return ~changing;
}

static void put_in_constants(Course *course) {
    const LapPath *path = course->path;
    Prover *prover = course->prover;
    uint64_t constants = constants_of(path);
    Term *images[MOST_SYMBOLS];
    for (size_t i = 0; i < course->count; i++) {
        images[i] = term_symbol(prover, i);
        if (constants >> i & 1) {
            images[i] = term_number(prover, number_keep(prover, path->start[i]));
            record(course, i, (Differences){.first = {path->start[i]}});
        }
    }
    uint64_t read = 0;
    rewrite_symbols(prover, images, course->count);
    for (size_t i = 0; i < course->count; i++) {
        course->after[i] = rewrite(prover, path->after[i]);
        read |= symbols_in(course->after[i]);
    }
    for (size_t i = 0; i < path->conditions.count; i++) {
        Term *condition = rewrite(prover, path->conditions.items[i]);
        terms_include(prover, &course->conditions, condition);
        read |= symbols_in(condition);
    }
    for (size_t i = 0; i < course->count; i++)
        course->is_read[i] = read >> i & 1;
}

Course *course_of(const LapPath *path) {
    Prover *prover = path->scout->prover;
    Course *course = prover_allocate(prover, 1, sizeof *course);
    *course = (Course){.path = path, .prover = prover, .count = path->scout->count, .last_laps = 1};
    for (size_t k = 0; k < MOST_DIFFERENCES; k++)
        course->early[k] = prover_allocate(prover, course->count, sizeof(Int));
    put_in_constants(course);
    for (bool found = true; found;) {
        found = false;
        for (size_t i = course->count; i-- > 0;)
            found |= course->is_read[i] && !course->polynomials[i] && solve(course, i);
    }
    return course;
}

// ---- How long the conditions hold ---------------------------------------------------------------

// Of what is no polynomial, only signs and the ranges of remainders are known.
typedef struct Length {
    Course *course;
    Int laps;
    bool is_natural[MOST_SYMBOLS]; // by induction on the laps
} Length;

// A number that the term stays below, or NULL.
static Term *ceiling_of(const Course *course, const Term *term, size_t depth) {
    if (!term_is_symbol(term) || depth == course->count)
        return is_remainder_by_number(term) ? term->parts[1] : NULL;
    size_t symbol = term_symbol_index(term);
    Term *ceiling = ceiling_of(course, course->after[symbol], depth + 1);
    return ceiling && int_compare(course->path->start[symbol], ceiling->number) < 0 ? ceiling
                                                                                    : NULL;
}

static bool keep_natural(Length *length, Term *term);

static bool keep_sum_natural(Length *length, Term *sum) {
    Course *course = length->course;
    Prover *prover = course->prover;
    Term *least = term_number(prover, sum->number);
    for (size_t i = 0; i < sum->count; i++) {
        Term *part = sum->parts[i];
        if (!course_is_polynomial(course, part)) {
            bool adds = int_sign(sum->coefficients[i]) > 0;
            Term *ceiling = adds ? NULL : ceiling_of(course, part, 0);
            if (adds ? !keep_natural(length, part) : !ceiling)
                return false;
            part = adds ? term_small(prover, 0) : term_plus(prover, ceiling, -1);
        }
        least = term_add(prover, least, term_scale(prover, sum->coefficients[i], part));
    }
    return course_is_polynomial(course, least) && keep_natural(length, least);
}

// Lowers the laps to some in which the term is not negative.
static bool keep_natural(Length *length, Term *term) {
    Course *course = length->course;
    Differences sequence;
    if (course_sequence(course, term, &sequence)) {
        length->laps = differences_first_negative(course->prover, &sequence, length->laps);
        return true;
    }
    if (term_is_symbol(term)) {
        size_t symbol = term_symbol_index(term);
        if (length->is_natural[symbol])
            return true;
        length->is_natural[symbol] = true;
        return !int_is_negative(course->path->start[symbol]) &&
               keep_natural(length, course->after[symbol]);
    }
    if (term->kind == TERM_SUM)
        return keep_sum_natural(length, term);
    if (term->kind != TERM_PRODUCT)
        return is_remainder_by_number(term);
    for (size_t i = 0; i < term->count; i++)
        if (!keep_natural(length, term->parts[i]))
            return false;
    return true;
}

static bool lower_laps(Course *course, Int *laps) {
    Length length = {.course = course, .laps = *laps};
    for (size_t i = 0; i < course->conditions.count; i++)
        if (!keep_natural(&length, course->conditions.items[i]))
            return false;
    *laps = length.laps;
    return true;
}

// Bisection up to a long number is slow, and is wasted if a later condition fails much sooner.
bool course_length(Course *course, Int *laps) {
    const Int near = int_small(INT_SMALL_MAX);
    *laps = near;
    if (!lower_laps(course, laps))
        return false;
    if (!int_equal(*laps, near))
        return true;
    *laps = INT_UNSET;
    return lower_laps(course, laps);
}

// The double description method, on the cone of the points (t, t·x) with t ≥ 0.
#include "reason/rankings/polyhedron.h"

enum { MAX_GENERATORS = 160, MAX_CONSTRAINTS = 64 };

static Polyhedron with_room(Prover *prover, Polyhedron polyhedron, size_t room) {
    polyhedron.generators = prover_allocate(prover, room, sizeof(Generator *));
    polyhedron.count = 0;
    return polyhedron;
}

static void add_generator(Prover *prover, Polyhedron *polyhedron, const Generator *generator) {
    if (polyhedron->count == MAX_GENERATORS)
        prover_give_up(prover, LIMIT_SIZE);
    polyhedron->generators[polyhedron->count++] = generator;
}

static const Generator *kept(Prover *prover, Generator generator) {
    return prover_copy(prover, &generator, 1, sizeof generator);
}

Polyhedron polyhedron_everywhere(Prover *prover) {
    Polyhedron all = with_room(prover, (Polyhedron){.constraints = 1}, 1);
    add_generator(prover, &all, kept(prover, (Generator){.at = {int_small(1)}}));
    return all;
}

Polyhedron polyhedron_measuring(Prover *prover, Polyhedron whole, Term *term) {
    Sum sum = term_as_sum(&term);
    for (size_t i = 0; i < sum.count; i++) {
        if (terms_contain(&whole.coordinates, sum.monomials[i]))
            continue;
        if (whole.coordinates.count == MAX_COORDINATES)
            prover_give_up(prover, LIMIT_SIZE);
        Polyhedron wider = with_room(prover, whole, whole.count + 1);
        wider.coordinates.capacity = wider.coordinates.count;
        terms_push(prover, &wider.coordinates, sum.monomials[i]);
        for (size_t j = 0; j < whole.count; j++)
            add_generator(prover, &wider, whole.generators[j]);
        Generator axis = {.is_line = true, .tight = UINT64_MAX};
        axis.at[wider.coordinates.count] = int_small(1);
        add_generator(prover, &wider, kept(prover, axis));
        whole = wider;
    }
    return whole;
}

Int generator_value(Prover *prover, const Polyhedron *polyhedron, const Generator *generator,
                    Term *term) {
    Sum sum = term_as_sum(&term);
    Int value = number_multiply(prover, sum.constant, generator->at[0]);
    for (size_t i = 0; i < sum.count; i++) {
        size_t at = 0;
        while (polyhedron->coordinates.items[at++] != sum.monomials[i])
            continue;
        value = number_add(prover, value,
                           number_multiply(prover, sum.coefficients[i], generator->at[at]));
    }
    return value;
}

// ---- Cutting ------------------------------------------------------------------------------------

typedef struct Cut {
    Prover *prover;
    Polyhedron whole;
    Int *values; // by generator
    uint64_t bit;
} Cut;

// Generator `moved` plus a multiple of `along`, such that the value is 0.
static const Generator *on_boundary(const Cut *cut, size_t moved, size_t along) {
    Prover *prover = cut->prover;
    const Generator *direction = cut->whole.generators[along];
    Generator result = *cut->whole.generators[moved];
    size_t size = 1 + cut->whole.coordinates.count;
    Int divisor = int_small(0);
    for (size_t i = 0; i < size && !int_is_zero(cut->values[moved]); i++) {
        result.at[i] =
            number_subtract(prover, number_multiply(prover, cut->values[along], result.at[i]),
                            number_multiply(prover, cut->values[moved], direction->at[i]));
        if (!int_is_zero(result.at[i]) && !int_equal(divisor, int_small(1)))
            divisor = number_gcd(prover, divisor, result.at[i]);
    }
    if (int_is_negative(cut->values[along]))
        divisor = number_negate(prover, divisor);
    for (size_t i = 0; i < size && !int_is_zero(divisor); i++)
        result.at[i] = number_divide(prover, result.at[i], divisor, ROUND_FLOOR);
    result.tight &= int_is_zero(cut->values[moved]) ? UINT64_MAX : direction->tight;
    result.tight |= cut->bit;
    return kept(prover, result);
}

// All else slides along the line to the boundary, and half of the line is left.
static Polyhedron cut_line(const Cut *cut, size_t line) {
    Prover *prover = cut->prover;
    Polyhedron part = with_room(prover, cut->whole, cut->whole.count);
    Generator half = *cut->whole.generators[line];
    half.is_line = false;
    half.tight = cut->bit - 1;
    for (size_t i = 0; i <= MAX_COORDINATES && int_is_negative(cut->values[line]); i++)
        half.at[i] = number_negate(prover, half.at[i]);
    for (size_t i = 0; i < cut->whole.count; i++)
        add_generator(prover, &part, i == line ? kept(prover, half) : on_boundary(cut, i, line));
    part.constraints++;
    return part;
}

static bool are_adjacent(const Cut *cut, size_t first, size_t second) {
    const Generator **all = cut->whole.generators;
    uint64_t shared = all[first]->tight & all[second]->tight;
    prover_work(cut->prover, cut->whole.count);
    for (size_t i = 0; i < cut->whole.count; i++)
        if (i != first && i != second && !all[i]->is_line && (shared & ~all[i]->tight) == 0)
            return false;
    return true;
}

static Polyhedron cut_edges(const Cut *cut) {
    Prover *prover = cut->prover;
    size_t count = cut->whole.count;
    size_t room = count + count * count / 4;
    Polyhedron part = with_room(prover, cut->whole, room < MAX_GENERATORS ? room : MAX_GENERATORS);
    for (size_t i = 0; i < count; i++) {
        int sign = int_sign(cut->values[i]);
        if (sign >= 0)
            add_generator(prover, &part,
                          sign > 0 ? cut->whole.generators[i] : on_boundary(cut, i, i));
        for (size_t j = 0; j < count && sign < 0; j++)
            if (int_sign(cut->values[j]) > 0 && are_adjacent(cut, i, j))
                add_generator(prover, &part, on_boundary(cut, i, j));
    }
    part.constraints++;
    return part;
}

Polyhedron polyhedron_cut(Prover *prover, Polyhedron whole, Term *term) {
    if (whole.constraints == MAX_CONSTRAINTS)
        prover_give_up(prover, LIMIT_SIZE);
    whole = polyhedron_measuring(prover, whole, term);
    Cut cut = {prover, whole, prover_allocate(prover, whole.count, sizeof(Int)),
               UINT64_C(1) << whole.constraints};
    bool loses = false;
    for (size_t i = 0; i < whole.count; i++) {
        cut.values[i] = generator_value(prover, &whole, whole.generators[i], term);
        loses |= int_is_negative(cut.values[i]);
    }
    for (size_t i = 0; i < whole.count; i++)
        if (whole.generators[i]->is_line && !int_is_zero(cut.values[i]))
            return cut_line(&cut, i);
    return loses ? cut_edges(&cut) : whole;
}

bool polyhedron_is_empty(const Polyhedron *polyhedron) {
    for (size_t i = 0; i < polyhedron->count; i++)
        if (!int_is_zero(polyhedron->generators[i]->at[0]))
            return false;
    return true;
}

bool polyhedron_has_whole_vertex(const Polyhedron *polyhedron) {
    for (size_t i = 0; i < polyhedron->count; i++)
        if (int_equal(polyhedron->generators[i]->at[0], int_small(1)))
            return true;
    return false;
}

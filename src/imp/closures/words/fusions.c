// The code of word closures: each step once, and then the runs of steps that get a function each.
#include "imp/closures/words/machine.h"
#include "numbers/int_array.h"

// ---- The steps ----------------------------------------------------------------------------------

// Each step takes its own closure and the accumulator. It is false if it cannot be done quickly,
// and one that has a detour then leaves the accumulator as it was.
#define STEP(kind)                                                                                 \
    static inline __attribute__((always_inline)) bool do_##kind(const WordClosure *self,           \
                                                                intptr_t *accumulator)

STEP(LOAD) {
    *accumulator = self->cell->word;
    return true;
}

STEP(CONST) {
    *accumulator = self->constant;
    return true;
}

STEP(STORE) { // NOLINT(readability-non-const-parameter): all steps have one signature
    self->cell->word = *accumulator;
    return true;
}

STEP(INCREASE) {
    Int *cell = self->cell;
    if (__builtin_add_overflow(cell->word, *accumulator, accumulator))
        return false;
    cell->word = *accumulator;
    return true;
}

STEP(DECREASE) {
    Int *cell = self->cell;
    if (__builtin_sub_overflow(cell->word, *accumulator, accumulator))
        return false;
    cell->word = *accumulator;
    return true;
}

STEP(ADD) {
    return !__builtin_add_overflow(*accumulator, self->cell->word, accumulator);
}

STEP(SUB) {
    return !__builtin_sub_overflow(*accumulator, self->cell->word, accumulator);
}

STEP(SUB_FROM) {
    return !__builtin_sub_overflow(self->cell->word, *accumulator, accumulator);
}

STEP(MUL) {
    return !__builtin_mul_overflow(*accumulator, int_small_value(*self->cell), accumulator);
}

STEP(ADD_CONST) {
    return !__builtin_add_overflow(*accumulator, self->constant, accumulator);
}

STEP(MUL_CONST) {
    return !__builtin_mul_overflow(*accumulator, self->constant, accumulator);
}

// The two roundings agree when the dividend is not negative and the divisor is positive.

STEP(DIV) {
    if (*accumulator < 0 || self->cell->word <= 0)
        return false;
    *accumulator = 2 * (intptr_t)((uintptr_t)*accumulator / (uintptr_t)self->cell->word);
    return true;
}

STEP(REM) {
    if (*accumulator < 0 || self->cell->word <= 0)
        return false;
    *accumulator = (intptr_t)((uintptr_t)*accumulator % (uintptr_t)self->cell->word);
    return true;
}

static inline intptr_t quotient(const WordClosure *self, intptr_t dividend) {
#if UINTPTR_MAX > UINT32_MAX
    __extension__ typedef unsigned __int128 DoubleWord;
#else
    typedef uint64_t DoubleWord;
#endif
    DoubleWord product = (DoubleWord)(uintptr_t)dividend * self->reciprocal;
    return (intptr_t)((uintptr_t)(product >> GMP_NUMB_BITS) >> self->shift);
}

STEP(DIV_CONST) {
    if (*accumulator < 0)
        return false;
    *accumulator = 2 * quotient(self, *accumulator);
    return true;
}

STEP(REM_CONST) {
    if (*accumulator < 0)
        return false;
    *accumulator -= quotient(self, *accumulator) * self->constant;
    return true;
}

STEP(DIV_POWER) {
    if (*accumulator < 0)
        return false;
    *accumulator = (*accumulator >> self->shift) & ~(intptr_t)1;
    return true;
}

STEP(REM_POWER) {
    if (*accumulator < 0)
        return false;
    *accumulator &= self->constant - 1;
    return true;
}

STEP(ABS) {
    (void)self;
    return *accumulator >= 0 || !__builtin_sub_overflow(0, *accumulator, accumulator);
}

STEP(MIN) {
    *accumulator = self->cell->word < *accumulator ? self->cell->word : *accumulator;
    return true;
}

STEP(MAX) {
    *accumulator = self->cell->word > *accumulator ? self->cell->word : *accumulator;
    return true;
}

STEP(ROW) {
    Int *place;
    if (!int_array_finds(*self->cell, (Int){*accumulator}, &place))
        return false;
    *accumulator = place->word;
    return true;
}

STEP(INDEX) {
    intptr_t element = *accumulator;
    if (!do_ROW(self, &element) || !int_is_small((Int){element}))
        return false;
    *accumulator = element;
    return true;
}

// NOLINTBEGIN(readability-non-const-parameter): all steps have one signature

STEP(WATCH_SIGN) {
    (void)self;
    return *accumulator >= 0;
}

STEP(PUT) {
    return int_array_overwrites(*self->cell, *self->other, (Int){*accumulator});
}

STEP(PUT_DEEP) {
    return self->general->operands->count == 3 &&
           int_array_overwrites_in_row(*self->cell, self->other, (Int){*accumulator});
}

// NOLINTEND(readability-non-const-parameter)

// ---- A step inside a closure's code -------------------------------------------------------------

#define RUN_OR(is_done, otherwise)                                                                 \
    if (__builtin_expect(!(is_done), 0))                                                           \
        return otherwise(self, accumulator, fuel, machine);                                        \
    self++;
#define RUN(kind) RUN_OR(do_##kind(self, &accumulator), word_miss)
#define RUN_DIVISION(kind) RUN_OR(do_##kind(self, &accumulator), word_divide)

#define RUN_CHANGE(kind) RUN(kind) changes++;

#define HAND_OVER(code) return word_hand_over(code, self, accumulator, fuel, machine);

#define RUN_NONE
#define RUN_LOAD RUN(LOAD)
#define RUN_CONST RUN(CONST)
#define RUN_STORE RUN_CHANGE(STORE)
#define RUN_INCREASE RUN_CHANGE(INCREASE)
#define RUN_DECREASE RUN_CHANGE(DECREASE)
#define RUN_ADD RUN(ADD)
#define RUN_SUB RUN(SUB)
#define RUN_SUB_FROM RUN(SUB_FROM)
#define RUN_MUL RUN(MUL)
#define RUN_DIV RUN_DIVISION(DIV)
#define RUN_REM RUN_DIVISION(REM)
#define RUN_ADD_CONST RUN(ADD_CONST)
#define RUN_MUL_CONST RUN(MUL_CONST)
#define RUN_DIV_CONST RUN_DIVISION(DIV_CONST)
#define RUN_REM_CONST RUN_DIVISION(REM_CONST)
#define RUN_DIV_POWER RUN_DIVISION(DIV_POWER)
#define RUN_REM_POWER RUN_DIVISION(REM_POWER)
#define RUN_ABS RUN(ABS)
#define RUN_MIN RUN(MIN)
#define RUN_MAX RUN(MAX)
#define RUN_WATCH_SIGN RUN(WATCH_SIGN)
#define RUN_INDEX RUN(INDEX)
#define RUN_ROW RUN(ROW)
#define RUN_PUT RUN_CHANGE(PUT)
#define RUN_PUT_DEEP RUN(PUT_DEEP)
#define RUN_ACCUMULATE                                                                             \
    RUN_OR(int_adds_in_place(&machine->run->budget, *self->cell, (Int){accumulator}), word_miss)
#define RUN_VALUE HAND_OVER(word_value)
#define RUN_APPLY HAND_OVER(word_apply)
#define RUN_DECIDE HAND_OVER(word_decide)
#define RUN_PERFORM HAND_OVER(word_perform)
#define RUN_CALL HAND_OVER(self->frame_code)
#define RUN_RETURN HAND_OVER(self->frame_code)
#define RUN_JUMP return WORD_GO_TO_TARGET(self, accumulator, fuel, machine);
#define RUN_LEAVE return word_miss(self, accumulator, fuel, machine);
#define RUN_TEST RUN_BRANCH(accumulator)
#define RUN_COMPARE                                                                                \
    if (__builtin_expect(__builtin_sub_overflow(accumulator, self->cell->word, &difference), 0))   \
        return word_compare(self, accumulator, fuel, machine);                                     \
    RUN_BRANCH(difference)

// A fusion that changes two cells and then tests is often a whole loop. Going round within its code
// lets the compiler keep the operands in registers. It knows `changes` at each step.
#define RUN_BRANCH(word)                                                                           \
    if (__builtin_expect(word_is_in_range(self, word), 1)) {                                       \
        if (__builtin_expect((fuel -= self->cost) < 0, 0))                                         \
            return word_refuel(self, accumulator, fuel, machine);                                  \
        if (changes >= 2 && self->target == first)                                                 \
            continue;                                                                              \
        return word_continue(self->target, accumulator, fuel, machine);                            \
    }                                                                                              \
    self++;

// ---- Which runs of steps are fused --------------------------------------------------------------

// clang-format off

// Each list adds one of its choices to the steps so far, and passes them on to THEN.
#define EACH_OPERATION(THEN, ...) \
    THEN(__VA_ARGS__, ADD)       THEN(__VA_ARGS__, SUB)                                    \
    THEN(__VA_ARGS__, MUL)       THEN(__VA_ARGS__, DIV)       THEN(__VA_ARGS__, REM)       \
    THEN(__VA_ARGS__, ADD_CONST) THEN(__VA_ARGS__, MUL_CONST) THEN(__VA_ARGS__, DIV_CONST) \
    THEN(__VA_ARGS__, REM_CONST) THEN(__VA_ARGS__, DIV_POWER) THEN(__VA_ARGS__, REM_POWER)

#define COMMON_OPERATION(THEN, ...) \
    THEN(__VA_ARGS__, ADD)       THEN(__VA_ARGS__, SUB)       THEN(__VA_ARGS__, ADD_CONST) \
    THEN(__VA_ARGS__, REM_CONST) THEN(__VA_ARGS__, REM_POWER)

#define SIMPLE_ASSIGNMENT(THEN) \
    THEN(CONST, STORE)    THEN(LOAD, STORE)    THEN(LOAD, DECREASE) \
    THEN(CONST, INCREASE) THEN(LOAD, INCREASE) THEN(NONE, INCREASE)

#define THEN_A_TEST(...) FUSION(__VA_ARGS__, TEST) FUSION(__VA_ARGS__, COMPARE)

#define THEN_AN_END(...) \
    FUSION(__VA_ARGS__) FUSION(__VA_ARGS__, STORE) FUSION(__VA_ARGS__, INCREASE) \
    THEN_A_TEST(__VA_ARGS__)

#define THEN_MAYBE_AN_OPERATION(...) \
    THEN_AN_END(__VA_ARGS__) COMMON_OPERATION(THEN_AN_END, __VA_ARGS__)

// i := i + 1, and the loop's test of i.
#define THEN_A_COUNT(...) THEN_A_TEST(__VA_ARGS__, CONST, INCREASE)

#define THEN_A_LOOP_END(...) \
    THEN_A_TEST(__VA_ARGS__, STORE) THEN_A_COUNT(__VA_ARGS__, STORE) \
    THEN_A_COUNT(__VA_ARGS__, INCREASE)

#define THEN_A_SIMPLE_COMMAND(...) \
    FUSION(__VA_ARGS__, CONST, STORE)    FUSION(__VA_ARGS__, LOAD, STORE)    \
    FUSION(__VA_ARGS__, CONST, INCREASE) FUSION(__VA_ARGS__, LOAD, INCREASE) \
    FUSION(__VA_ARGS__, LOAD, DECREASE)  THEN_A_TEST(__VA_ARGS__, LOAD) THEN_A_COUNT(__VA_ARGS__)

#define THEN_A_USE_OF_IT(...) THEN_A_TEST(__VA_ARGS__) FUSION(__VA_ARGS__, MUL, COMPARE)

#define ARRAY_FUSIONS \
    THEN_MAYBE_AN_OPERATION(NONE, INDEX) THEN_MAYBE_AN_OPERATION(LOAD, INDEX) \
    THEN_AN_END(LOAD, ADD_CONST, INDEX) FUSION(NONE, ROW, STORE) FUSION(LOAD, ROW, STORE) \
    FUSION(NONE, PUT) FUSION(LOAD, PUT) FUSION(CONST, PUT) FUSION(LOAD, INDEX, PUT) \
    THEN_A_COUNT(NONE, PUT) THEN_A_COUNT(CONST, PUT) FUSION(CONST, PUT, LOAD, INCREASE, COMPARE) \
    THEN_A_COUNT(INDEX, INCREASE) FUSION(NONE, PUT_DEEP)

#define WIDE_FUSIONS \
    FUSION(NONE, ACCUMULATE) FUSION(LOAD, ACCUMULATE) THEN_A_COUNT(NONE, ACCUMULATE) \
    FUSION(NONE, VALUE) FUSION(NONE, APPLY) FUSION(NONE, DECIDE) FUSION(NONE, PERFORM)

#define THEN_A_CALL_OR_RETURN(...) FUSION(__VA_ARGS__, CALL) FUSION(__VA_ARGS__, RETURN)

#define CALL_FUSIONS \
    THEN_A_CALL_OR_RETURN(NONE) THEN_A_CALL_OR_RETURN(NONE, STORE) \
    THEN_A_CALL_OR_RETURN(CONST, STORE)     THEN_A_CALL_OR_RETURN(LOAD, STORE)      \
    THEN_A_CALL_OR_RETURN(LOAD, ADD, STORE) THEN_A_CALL_OR_RETURN(LOAD, SUB, STORE) \
    THEN_A_CALL_OR_RETURN(LOAD, ADD_CONST, STORE) FUSION(ADD_CONST, STORE, CALL)    \
    FUSION(STORE, LOAD, ADD_CONST, STORE, CALL) FUSION(STORE, LOAD, ADD, STORE, RETURN) \
    FUSION(LOAD, TEST, STORE, RETURN) FUSION(LOAD, TEST, CONST, STORE, RETURN)

#define ALL_FUSIONS \
    FUSION(NONE, JUMP) FUSION(NONE, LEAVE) FUSION(NONE, STORE) THEN_A_TEST(NONE) \
    FUSION(NONE, INCREASE) FUSION(NONE, DECREASE) THEN_A_TEST(NONE, DECREASE) \
    THEN_AN_END(NONE, LOAD) FUSION(NONE, LOAD, DECREASE) FUSION(NONE, LOAD, JUMP) \
    FUSION(NONE, CONST) FUSION(NONE, CONST, STORE) FUSION(NONE, CONST, INCREASE) \
    EACH_OPERATION(THEN_MAYBE_AN_OPERATION, NONE) EACH_OPERATION(THEN_A_LOOP_END, NONE) \
    EACH_OPERATION(THEN_MAYBE_AN_OPERATION, LOAD) EACH_OPERATION(THEN_A_LOOP_END, LOAD) \
    THEN_MAYBE_AN_OPERATION(NONE, SUB_FROM) \
    THEN_A_USE_OF_IT(CONST, INCREASE) THEN_A_USE_OF_IT(LOAD, INCREASE) \
    THEN_A_USE_OF_IT(LOAD, DECREASE) THEN_A_TEST(LOAD, STORE) FUSION(LOAD, ADD, STORE, LOAD, STORE) \
    SIMPLE_ASSIGNMENT(THEN_A_SIMPLE_COMMAND) \
    THEN_A_SIMPLE_COMMAND(LOAD, TEST) THEN_A_SIMPLE_COMMAND(LOAD, COMPARE) \
    THEN_A_SIMPLE_COMMAND(NONE, COMPARE) \
    THEN_AN_END(NONE, ABS) THEN_AN_END(NONE, MIN) THEN_AN_END(NONE, MAX) THEN_AN_END(NONE, WATCH_SIGN) \
    ARRAY_FUSIONS WIDE_FUSIONS CALL_FUSIONS

#define FUSION(...) PADDED(__VA_ARGS__, NONE, NONE, NONE, NONE, NONE, NONE, NONE)
#define NAME(a, b, c, d, e, f, g) word_##a##_##b##_##c##_##d##_##e##_##f##_##g

#define PADDED(a, b, c, d, e, f, g, ...) \
    static const WordClosure *NAME(a, b, c, d, e, f, g)( \
            const WordClosure *first, intptr_t accumulator, intptr_t fuel, WordMachine *machine) { \
        for (;;) { \
            const WordClosure *self = first; \
            __attribute__((unused)) intptr_t changes = 0, difference; \
            RUN_##a RUN_##b RUN_##c RUN_##d RUN_##e RUN_##f RUN_##g \
            return word_continue(self, accumulator, fuel, machine); \
        } \
    }
ALL_FUSIONS
#undef PADDED

#define PADDED(a, b, c, d, e, f, g, ...) \
    {{STEP_##a, STEP_##b, STEP_##c, STEP_##d, STEP_##e, STEP_##f, STEP_##g}, \
     NAME(a, b, c, d, e, f, g)},
const Fusion word_fusions[] = {ALL_FUSIONS};

// clang-format on

const size_t word_fusion_count = sizeof word_fusions / sizeof *word_fusions;
_Static_assert(sizeof word_fusions <= MOST_FUSIONS * sizeof *word_fusions, "too many fusions");

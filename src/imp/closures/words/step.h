// The steps that word closures are made of. They work on one accumulator, and all their words are
// small Ints: twice the number.
#ifndef KLEENE_IMP_CLOSURES_WORDS_STEP_H
#define KLEENE_IMP_CLOSURES_WORDS_STEP_H

#include "imp/closures/words/versions.h"

typedef enum StepKind {
    STEP_NONE,
    STEP_LOAD,     // accumulator ← cell
    STEP_CONST,    // accumulator ← constant
    STEP_STORE,    // cell ← accumulator
    STEP_INCREASE, // both ← cell + accumulator
    STEP_DECREASE,
    STEP_ADD, // accumulator ← accumulator + cell
    STEP_SUB,
    STEP_SUB_FROM, // accumulator ← cell - accumulator
    STEP_MUL,
    STEP_DIV,
    STEP_REM,
    STEP_ADD_CONST,
    STEP_MUL_CONST,
    STEP_DIV_CONST, // by a positive constant, through its reciprocal
    STEP_REM_CONST,
    STEP_DIV_POWER, // by a power of two
    STEP_REM_POWER,
    STEP_ABS,
    STEP_MIN,
    STEP_MAX,
    STEP_WATCH_SIGN, // misses if the accumulator is negative, and the run would warn of that
    STEP_INDEX,      // accumulator ← cell[accumulator]
    STEP_ROW,        // the same, for an element that is an array; it is on loan
    STEP_PUT,        // cell[other] ← accumulator
    STEP_PUT_DEEP,   // cell[other[0]][other[1]]… ← accumulator
    STEP_ACCUMULATE, // cell ← cell + accumulator, where the cell is wide
    // These use general closures.
    STEP_VALUE,   // accumulator ← number
    STEP_APPLY,   // other ← number, where `other` is wide
    STEP_DECIDE,  // accumulator ← truth, as 0 or 1
    STEP_PERFORM, // the whole command
    // These go elsewhere.
    STEP_TEST,    // go to the target if the accumulator is in a range
    STEP_COMPARE, // or if accumulator - cell is
    STEP_JUMP,    // go to the target
    STEP_CALL,    // open a frame, and go to the target
    STEP_RETURN,  // close it, and go to the step after the call
    STEP_LEAVE,   // go on with `general`
} StepKind;

// Whether the step after it in memory is no continuation of it.
static inline bool step_is_final(StepKind kind) {
    return kind == STEP_JUMP || kind == STEP_RETURN || kind == STEP_LEAVE;
}

static inline bool step_is_test(StepKind kind) {
    return kind == STEP_TEST || kind == STEP_COMPARE;
}

// A procedure's frame is plain if it holds only words. Its first result then comes back in the
// accumulator, and the others in cells. Otherwise they are assigned as the frame is closed.
typedef struct WordFrame {
    Int *slots;
    size_t size;
    const Int *result; // for a STEP_RETURN; the rest is for a STEP_CALL
    const Closure *call;
    Int mark;
    Int *arguments; // for a plain frame, followed by zeros to make a whole one
} WordFrame;

typedef struct WordMachine WordMachine;

// A variable that an expression assigns, and its value as the command began.
typedef struct Saved {
    Int *cell;
    Int value;
    struct Saved *next;
} Saved;

// Returns the closure to go on with, or NULL when there is none.
typedef const WordClosure *WordCode(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                                    WordMachine *machine);

// One step. Its continuation is the closure after it in memory, and its code may do the steps of
// the next few closures as well; each of those can still be entered on its own.
struct WordClosure {
    WordCode *code;
    union {
        Int *cell;
        intptr_t constant;
        const Number *number;
        const Truth *truth;
        const WordFrame *frame;
    };
    uintptr_t low; // a test's range is low … low + width, and may wrap around
    union {
        uintptr_t width;
        uintptr_t reciprocal;
        Int *other;
        WordCode *frame_code;
    };
    union {
        const WordClosure *target;
        Int *doomed; // for number_store_by_way_of, or NULL
    };
    union {
        intptr_t cost; // 1 if going to the target enters a loop's body
        intptr_t shift;
    };
    const Closure *general; // the command that this step is part of, or that spends its cost
    Saved *const *saved;    // what to put back before `general` starts afresh, or NULL
    StepKind kind;
};

typedef struct FrameCode {
    WordCode *to_call;
    WordCode *to_return;
} FrameCode;

FrameCode words_frame_code(size_t size, bool is_plain);

// A step before it has its place in memory.
typedef struct Draft {
    WordClosure step;
    struct Draft *next;
    struct Draft *target; // of a test or a call
    const Int *held;      // a cell that equals the accumulator after this step, or NULL
    // Which of the first 64 slots may be read from here on before they are assigned.
    uint64_t needs;
    size_t place; // its index + 1, once it has one
} Draft;

// Lays out in memory all that can be reached from `entry`, and returns its closure. A draft of
// kind STEP_NONE stands for its `next`, and one of kind STEP_JUMP enters the body that is its
// `next`.
const WordClosure *words_lay_out(Builder *make, Draft *entry, size_t draft_count);

enum { LONGEST_FUSION = 7, MOST_FUSIONS = 1200 };

// Code that does several steps in one call.
typedef struct Fusion {
    unsigned char kinds[LONGEST_FUSION]; // STEP_NONE may come first, and is skipped
    WordCode *code;
} Fusion;

extern const Fusion word_fusions[];
extern const size_t word_fusion_count;

// Gives each closure the code that gets from there to the next jump in the fewest calls.
void words_choose_code(Builder *make, WordClosure *closures, size_t count);

#endif

// The automata of a law's two sides, as in guarded Kleene algebra with tests.
//
// A state of an automaton is a *rest*: the commands that are still to run. From a rest, and any σ,
// the answers to some tests decide a *course*: the steps as far as the end, ⊥, an error, or the
// next *action*, which is a command that is not looked into. States are made as they are reached.
#ifndef KLEENE_REASON_LAWS_AUTOMATA_H
#define KLEENE_REASON_LAWS_AUTOMATA_H

#include "reason/execution/flow.h"
#include "reason/laws/law.h"
#include "semantics/formula.h"

typedef struct Claim Claim;

typedef enum RestKind {
    REST_COMMAND,
    REST_TURN, // a loop's test, after its body: `break` leaves this, and `continue` comes to it
    REST_STEP, // a loop's `second`, to which `continue` comes instead
} RestKind;

// Rests that read the same are one pointer, also across the sides.
typedef struct Rest {
    RestKind kind;
    const Com *com; // no sequence; NULL in the empty rest
    size_t side;    // whose `com` it is
    Slot text;      // the same for commands that read the same
    struct Rest *next;

    Term *test;           // once it is known to be the same in every case
    struct Rest *ways[2]; // on from here, by the value of the test; NULL until they are taken
    struct Rest *longer, *sibling; // the rests whose `next` this is
    struct {
        uint64_t stamp;
        size_t first, last; // stages of the course
    } visits[SIDES];

    // For the comparison.
    Claim *claims; // with this on the left
    uint64_t search_stamp;
    bool is_dead; // from no state does it end, go wrong or print
} Rest;

// With assignments no method decides every law, so each of these is tried.
typedef enum Treatment {
    TREATMENT_EAGER,   // they are carried out, and a course pauses at the next loop's test
    TREATMENT_PATIENT, // it pauses only at a test to which it has come back
    TREATMENT_OPAQUE,  // they are actions
} Treatment;

// A symbol beyond the variables is a condition's or an expression's value in some state.
typedef struct Application {
    Slot name;
    Term **values;
} Application;

// What is not in the prover's arena. Starts as {0}.
typedef struct CommandTexts {
    Names texts;
    Formula scratch;
} CommandTexts;

typedef struct Automata {
    Prover *prover;
    const Law *law;
    Treatment treatment;
    CommandTexts *commands;
    Flow start;
    Rest *empty;
    Rest *entries[SIDES];
    Application *applications;
    size_t application_count, application_capacity;
    uint64_t stamp;
    bool has_assigned;

    // For programs with no loop and no action, whose calculations are wanted whole.
    bool never_meet;
    Term *given; // of σ
} Automata;

// ---- States (rests.c) ---------------------------------------------------------------------------

// False if the law has procedures, a jump out of an action, or a `print` of the whole state.
bool law_has_automata(const Law *law);

Automata *automata_new(Prover *prover, const Law *law, Treatment treatment, CommandTexts *commands);
void command_texts_free(CommandTexts *commands);
Slot command_text(const Automata *automata, size_t side, const Com *com);

// What a rest does first.
typedef enum Move {
    MOVE_END,
    MOVE_ON, // `skip`, a jump, or a derived form that gives way to its expansion
    MOVE_TEST,
    MOVE_ASSIGN,
    MOVE_STOP,
    MOVE_ACT,
} Move;

Move rest_move(const Automata *automata, const Rest *rest);
// After that move. `holds` counts only after MOVE_TEST.
Rest *rest_after(const Automata *automata, Rest *rest, bool holds);

// ---- Transitions (courses.c) --------------------------------------------------------------------

typedef struct Stage {
    Rest *rest;
    Term **values;
    bool holds; // the test that is made here
} Stage;

typedef enum Ending {
    ENDING_QUESTION, // a test must be answered first
    ENDING_END,
    ENDING_STOP,
    ENDING_CYCLE, // its last stage is an earlier one again
    ENDING_ACTION,
    ENDING_PAUSE, // at a loop, in another state than σ
} Ending;

typedef struct LawCourse {
    Stage *stages;
    size_t count, capacity;
    Ending ending;
    Stop stop;
} LawCourse;

static inline const Stage *course_last(const LawCourse *course) {
    return &course->stages[course->count - 1];
}

static inline bool course_is_bottom(const LawCourse *course) {
    return course->ending == ENDING_CYCLE ||
           (course->ending == ENDING_STOP && course->stop == STOP_BOTTOM);
}

// Set the first two, and leave the rest zero. A test is asked only where a course needs it.
typedef struct Split {
    Automata *automata;
    Rest *from[SIDES]; // the second may be NULL
    TermList answers;  // comparisons and their negations, which define this case
    LawCourse courses[SIDES];
    bool meet; // the courses have a stage in common, at which both are cut off
    bool has_begun;
    Term *question;
} Split;

// Moves to the next case, or else returns false. The cases cover all states.
bool split_next(Split *split);

// Whether, in this case, two states are proved the same in the variables that `counts`, or in all.
bool values_agree(const Split *split, Term *const *left, Term *const *right, const bool *counts);

// If the answer is about a named condition, that, with `*holds` set; or else NULL.
const Application *answer_about(const Automata *automata, const Term *answer, bool *holds);

#endif

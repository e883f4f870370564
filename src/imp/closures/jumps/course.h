// What becomes of each symbol as a path is taken again and again, from the state at its start.
// A lap is one pass along the path.
#ifndef KLEENE_IMP_CLOSURES_JUMPS_COURSE_H
#define KLEENE_IMP_CLOSURES_JUMPS_COURSE_H

#include "algebra/matrix.h"
#include "imp/closures/jumps/path.h"

// Variables that are linear in each other. Past them, the system has binomials of k.
typedef struct Group {
    LinearSystem system;
    size_t members[MOST_SYMBOLS];
    size_t count;
    struct Group *next;
} Group;

typedef struct Course {
    const LapPath *path;
    Prover *prover;
    size_t count;              // of symbols
    Term *after[MOST_SYMBOLS]; // with numbers for the symbols that never change
    TermList conditions;       // likewise
    bool is_read[MOST_SYMBOLS];
    Differences *polynomials[MOST_SYMBOLS]; // in the number of laps; or NULL
    Int *early[MOST_DIFFERENCES];           // their values after the first few laps
    Group *groups;                          // the others that are read
    // The last laps are worked out from `after`. They give what is not read, and turn residues
    // into values.
    size_t last_laps;
    size_t better_multiple; // of the path, along which some remainder would be constant; or 0
    bool is_hopeless;       // for multiples too
} Course;

// Finds the polynomials.
Course *course_of(const LapPath *path);

// False if it is not known to be a polynomial in the number of laps.
bool course_is_polynomial(Course *course, Term *term);
bool course_sequence(Course *course, Term *term, Differences *sequence);

// How many laps surely keep to the path: INT_UNSET for all of them. False if that is not known.
bool course_length(Course *course, Int *laps);

// Finds the groups. False if some variable is in none (groups.c).
bool course_find_groups(Course *course);

static inline bool is_remainder_by_number(const Term *term) {
    return term->kind == TERM_REMAINDER && term->parts[1]->kind == TERM_NUMBER &&
           int_sign(term->parts[1]->number) > 0;
}

#endif

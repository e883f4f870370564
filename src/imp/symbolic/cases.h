// All the ways that a program can go from an arbitrary state.
#ifndef KLEENE_IMP_SYMBOLIC_CASES_H
#define KLEENE_IMP_SYMBOLIC_CASES_H

#include "imp/symbolic/path.h"

enum { FEATURES_WITHOUT_TERMS = FEATURE_ARRAYS | FEATURE_SCHEMATICS };

typedef struct PathCase {
    Decisions decisions;
    // It applies where σ has the variables that these flags say, and `when` holds.
    TermList domain;
    Term *when;
    Outcome outcome;
    bool is_cut;      // the outcome is unknown, since a loop was unfolded no further
    Term **values;    // of a value: by slot, with NULL for one that is unset
    TermList printed; // the arguments of each `print`, but for strings
} PathCase;

// The cases exclude each other, and those with fewer turns of loops come first.
typedef struct PathCases {
    PathCase *items;
    size_t count;
    size_t capacity;
    bool has_more; // they do not cover all states
    Limit limit;   // that ended the search, or LIMIT_NONE
} PathCases;

// `start` has the path, and the values that are given. The evaluator follows operational rules.
PathCases find_cases(Evaluator *evaluator, const State *start, const Limits *limits, size_t most);
void cases_free(PathCases *cases);

// From now on, runs are of this case.
void follow_case(Path *path, const PathCase *item, const Limits *limits);

// The variable of which one of `domain` speaks.
Slot flagged_variable(const Path *path, Term *flag, bool *is_set);

// x ∈ dom σ and σ(x) > 0; or nothing, if the case applies everywhere.
void add_case_condition(Formula *out, const Path *path, const PathCase *item);

#endif

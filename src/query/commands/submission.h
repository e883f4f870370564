// One submission, held against the model for `kleene grade`.
#ifndef KLEENE_QUERY_COMMANDS_SUBMISSION_H
#define KLEENE_QUERY_COMMANDS_SUBMISSION_H

#include "query/commands/verdict.h"

// The first three are the agreements.
typedef enum Grade {
    GRADE_EQUIVALENT = AGREE,
    GRADE_UNKNOWN = INCONCLUSIVE,
    GRADE_DIFFERENT = DISAGREE,
    GRADE_UNREADABLE,
    GRADE_COUNT,
} Grade;

// Starts as {0}.
typedef struct Marking {
    Grade grade;
    Formula feedback; // one line, in lower case and with no full stop
    Text witness;     // of a difference: the start state in JSON
    Text input;       // and the input, if Kleene chose one
} Marking;

// On any thread: `request` is only read, and its front end is never called. `exercise` has the
// variables that the submission should mention. The caller frees the marking.
Marking mark_submission(const Request *request, const Limits *limits, const Names *exercise,
                        const Source *source);
void marking_free(Marking *marking);

#endif

// Puts a program through the whole public interface, and writes down what comes out. It asserts
// nothing, so any thread may call it.
#ifndef KLEENE_TESTS_API_TRANSCRIPT_H
#define KLEENE_TESTS_API_TRANSCRIPT_H

#include <stdbool.h>

#include "kleene.h"

typedef struct Sample {
    const char *language;
    const char *text;
    const char *name; // and `value`: a start variable, or NULL
    const char *value;
    // Under every semantics: each outcome's value, state or cause, and then "; ".
    const char *expected;
} Sample;

// In all five languages, with every kind of outcome. Ends in {0}.
extern const Sample api_samples[];

// Of a fixed size, so that the only allocations are the library's.
typedef struct Transcript {
    char text[512];
} Transcript;

// After the three semantics, Γⁿ(⊥) of the first loop at an n that is large enough.
enum { WAY_APPROXIMANT = KLEENE_SMALL_STEP + 1, WAY_COUNT };

// Whether the status says that the sample cannot be evaluated in that way.
bool way_is_missing(kleene_status status);

// The first status that is not KLEENE_OK, or else KLEENE_END. A syntax error is written down.
kleene_status transcribe_sample(const Sample *sample, int way, Transcript *transcript);

kleene_status transcribe_outcomes(kleene_evaluator *evaluator, const kleene_state *start,
                                  Transcript *transcript);

#endif

// Semantic equations and calculations with them, line by line.
#ifndef KLEENE_SEMANTICS_CALCULATION_H
#define KLEENE_SEMANTICS_CALCULATION_H

#include <stdbool.h>
#include <stddef.h>

#include "semantics/deadline.h"
#include "semantics/formula.h"
#include "semantics/outcome.h"

typedef enum LineKind {
    LINE_HEADING,  // `left` starts a new group of aligned lines
    LINE_EQUATION, // `left` = `right`; with `left` empty, it continues the line before
    LINE_CASE,     // a further case of the equation before: `right`, under its condition `note`
} LineKind;

typedef struct Line {
    LineKind kind;
    Formula left;
    Formula right;
    Formula note; // the reason for the step, or the condition of a case; may be empty
    struct Line *next;
} Line;

// Set the members before `first`, and leave the rest zero.
typedef struct Calculation {
    size_t max_lines;
    size_t formula_limit;
    Deadline *deadline; // optional: once it is reached, the calculation is full
    Line *first;
    Line *last;
    size_t count;
    // Lines were left out after this one. NULL if none were.
    Line *cut_after;
    bool failed; // a line could not be allocated
} Calculation;

// For running the program again, to write its calculation.
Limits calculation_limits(const Calculation *calculation);

// A new line to fill in. NULL when the calculation is full or memory has run out.
Line *calculation_add(Calculation *calculation, LineKind kind);

// The same, even when the calculation is full: for the result that it ends in.
Line *calculation_add_last(Calculation *calculation, LineKind kind);

// Begins a group of lines, if there is room.
void calculation_add_heading(Calculation *calculation, const char *title);

// Ends the line in "error", ⊥ or "?", with the cause as its note. Not for a value.
void line_add_failure(Line *line, const Outcome *result);

// Whether memory ran out, for a line or for one of its formulas.
bool calculation_failed(const Calculation *calculation);

// Frees the lines and keeps the settings.
void calculation_clear(Calculation *calculation);

#endif

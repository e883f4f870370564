// Short names for environments and functions, ρ₁ and c₁ or φ₁, each defined by a line of its own
// when it is first mentioned. ρ₀ is the start state.
#ifndef KLEENE_TSETS_WORKING_LEGEND_H
#define KLEENE_TSETS_WORKING_LEGEND_H

#include "tsets/run.h"

// Set the run, and either the derivation or the calculation that takes the definitions. The first
// gets the notation of the big-step rules, and the second that of the equations.
typedef struct Legend {
    TsetsRun *run;
    Derivation *derivation;
    Calculation *calculation;
    uint32_t environments;
    uint32_t functions;
    unsigned allowance; // the functions that this mention may still define
} Legend;

// Defines ρ₀.
void tsets_legend_begin(Legend *legend);

// Each has the formula's limit to itself.
void tsets_add_environment(Legend *legend, Formula *out, Environment *rho);
void tsets_add_value(Legend *legend, Formula *out, Value value);
// The same, but that a set goes without its type.
void tsets_add_bare_value(Legend *legend, Formula *out, Value value);

// A pattern of forms.h, with bare values in its holes.
void tsets_add_with_values(Legend *legend, Formula *out, const char *pattern, const Value *values);

// ℰ⟦e⟧
void tsets_add_meaning(Formula *out, const TsetsProgram *program, const TsetsExpr *expr);

// Γ, or Γ₂ where a program has several.
void tsets_add_gamma(Formula *out, const TsetsProgram *program, size_t loop);

#endif

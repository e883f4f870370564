// Terms as Z3's formulas.
#ifndef KLEENE_REASON_Z3_TRANSLATE_H
#define KLEENE_REASON_Z3_TRANSLATE_H

#include <z3.h>

#include "algebra/term.h"

// The formulas of one context. Set `context`, and leave the rest zero.
typedef struct Z3Translation {
    Z3_context context;
    Z3_ast *formulas; // by the term's id, in the prover's arena
    size_t capacity;
    Text digits;
} Z3Translation;

// Z3 builds nothing from well-sorted parts only when its memory has run out. This then gives up.
Z3_ast formula_built(Prover *prover, Z3_ast formula);

// With an unknown for each term that needs a definition.
Z3_ast translate_term(Prover *prover, Z3Translation *translation, Term *term);

// False if the value is no integer, or too long.
bool translate_numeral(Prover *prover, Z3Translation *translation, Z3_ast value, Int *number);

// A formula that is satisfiable just when the condition is, with the same values of its symbols.
Z3_ast translate_query(Prover *prover, Z3Translation *translation, Term *condition);

// Writes the values that the model gives to the condition's symbols. False if one is no integer.
bool translate_model(Prover *prover, Z3Translation *translation, Term *condition, Z3_model model,
                     Int *point);

#endif

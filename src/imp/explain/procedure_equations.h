// The equations of calls and procedures. 𝒫⟦p⟧ takes the arguments and a state, and gives the
// results and a state.
#ifndef KLEENE_IMP_EXPLAIN_PROCEDURE_EQUATIONS_H
#define KLEENE_IMP_EXPLAIN_PROCEDURE_EQUATIONS_H

#include "imp/explain/templates.h"

// The right side of 𝒞⟦call⟧σ.
void end_equation_of_call(EquationWriter *writer, Line *line, const Com *call);

// 𝒫⟦p⟧(v)σ = …, or of a recursive procedure Γ(φ)(v)σ = …. Returns the command that it speaks of.
const Com *write_equation_of_procedure(EquationWriter *writer, const Procedure *procedure);

#endif

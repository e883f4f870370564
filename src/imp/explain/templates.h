// Writes equations from templates, each equation once in its group.
//
// A template is mathematics, with prose between backquotes, and these holes:
//     $E0 $E1 $E2  𝒜⟦a⟧ or ℬ⟦b⟧
//     $C0 $C1      𝒞⟦c⟧, or 𝒞⟦c⟧φ if it calls the recursion that is being defined
//     $v $w        the first expression's value in σ, and in σ′
//     $X $G        the variable, and Γ
//     $o $f        the operator, and it or the function applied to n₀ and n₁
//     $T $F $K     true, false, and the keyword
//     $0 $1 $n     the subscripts ₀ and ₁, and the superscript ⁿ
//     $e $P        `error`, and the part that the caller has made
//     $U{f;x;v}    f updated at x to v, in the notation that is asked for
// A phrase's operands are its arguments and then its expression. In LIS they may have effects, and
// are then named in turn:
//     $L $V        the arguments' values, and the expression's
//     $S           the state after them
//     $W           the clause that names them, if there is one
#ifndef KLEENE_IMP_EXPLAIN_TEMPLATES_H
#define KLEENE_IMP_EXPLAIN_TEMPLATES_H

#include "imp/syntax/tree.h"

typedef struct EquationWriter {
    Calculation *out;
    const ImpProgram *program;
    bool names_loops;
    const Procedure *recursion; // whose calls are φ, in this group; or NULL
    bool calls_only;            // no phrase is unfolded but those that hold such a call
    Names written;              // the left sides in this group
} EquationWriter;

// What the holes are filled from.
typedef struct Parts {
    const Expr *expr[3];
    ExprList arguments;
    const Com *com[2];
    Slot variable;
    ExprKind sign;
    size_t loop;
    const char *keyword;
    const Formula *piece;
} Parts;

// One equation, in one case or two.
typedef struct Equation {
    const char *right;
    const char *note;
    const char *other_right;
    const char *other_note;
} Equation;

void template_fill(const EquationWriter *writer, Formula *out, const char *template,
                   const Parts *parts);

// NULL if the equation has been given already, or the calculation is full.
Line *equation_begin(EquationWriter *writer, const char *left, const Parts *whole);
void equation_end(EquationWriter *writer, Line *line, Equation equation, const Parts *parts);
// Both at once. False if nothing is written.
bool equation_write(EquationWriter *writer, const char *left, Equation equation,
                    const Parts *parts);

static inline bool equations_are_full(const EquationWriter *writer) {
    return writer->out->cut_after || writer->out->failed;
}

#endif

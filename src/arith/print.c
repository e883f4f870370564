#include "arith/print.h"

const char *arith_keyword(TermKind kind) {
    static const char *const keywords[] = {
        [TERM_TRUE] = "true", [TERM_FALSE] = "false",   [TERM_SUCC] = "succ",
        [TERM_PRED] = "pred", [TERM_ISZERO] = "iszero", [TERM_IF] = "if",
    };
    return keywords[kind];
}

static bool is_constant(const Term *term) {
    return term->kind <= TERM_NUMERAL;
}

// The keyword and the term that follows it.
static void print_after(Formula *out, const char *keyword, const Term *term, bool bracketed) {
    formula_add(out, ROLE_KEYWORD, keyword);
    formula_add(out, ROLE_CODE, bracketed ? " (" : " ");
    arith_print(out, term);
    formula_add(out, ROLE_CODE, bracketed ? ")" : "");
}

void arith_print(Formula *out, const Term *term) {
    for (; term->kind == TERM_IF && !formula_is_full(out); term = term->t3) {
        print_after(out, "if", term->t1, term->t1->kind == TERM_IF);
        formula_add(out, ROLE_CODE, " ");
        print_after(out, "then", term->t2, term->t2->kind == TERM_IF);
        formula_add(out, ROLE_CODE, " ");
        formula_add(out, ROLE_KEYWORD, "else");
        formula_add(out, ROLE_CODE, " ");
    }
    if (formula_is_full(out))
        return;
    if (term->kind == TERM_NUMERAL)
        formula_add_int(out, term->number);
    else if (is_constant(term))
        formula_add(out, ROLE_KEYWORD, arith_keyword(term->kind));
    else
        print_after(out, arith_keyword(term->kind), term->t1, !is_constant(term->t1));
}

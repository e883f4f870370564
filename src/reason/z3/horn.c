#include "reason/z3/horn.h"

enum { MAX_READ_PARTS = 20000, MAX_READ_DEPTH = 200 };

typedef struct Horn {
    Prover *prover;
    Z3Translation *translation;
    Z3_context z3;
    const HornProblem *problem;
    size_t parts_read;
} Horn;

static Z3_func_decl predicate(const Horn *h, size_t index) {
    size_t arity = h->problem->parameters.count;
    Z3_sort *sorts = prover_allocate(h->prover, arity, sizeof(Z3_sort));
    for (size_t i = 0; i < arity; i++)
        sorts[i] = Z3_mk_int_sort(h->z3);
    Z3_func_decl made = Z3_mk_func_decl(h->z3, Z3_mk_int_symbol(h->z3, (int)index), (unsigned)arity,
                                        sorts, Z3_mk_bool_sort(h->z3));
    if (!made)
        prover_give_up(h->prover, LIMIT_MEMORY);
    return made;
}

// ---- Writing ------------------------------------------------------------------------------------

static Z3_ast applied(const Horn *h, size_t index, Term *const *arguments, TermList *symbols) {
    size_t arity = h->problem->parameters.count;
    Z3_ast *formulas = prover_allocate(h->prover, arity, sizeof(Z3_ast));
    for (size_t i = 0; i < arity; i++) {
        term_collect(h->prover, arguments[i], term_is_symbol, symbols);
        formulas[i] = translate_term(h->prover, h->translation, arguments[i]);
    }
    return formula_built(h->prover,
                         Z3_mk_app(h->z3, predicate(h, index), (unsigned)arity, formulas));
}

static Z3_ast translate_clause(const Horn *h, const HornClause *clause) {
    Prover *prover = h->prover;
    TermList symbols = subterms(prover, clause->when, term_is_symbol);
    Z3_ast premises[2] = {translate_term(prover, h->translation, clause->when)};
    if (clause->from > 0)
        premises[1] = applied(h, clause->from, h->problem->parameters.items, &symbols);
    Z3_ast head =
        clause->to > 0 ? applied(h, clause->to, clause->after, &symbols) : Z3_mk_false(h->z3);
    Z3_ast premise = formula_built(prover, Z3_mk_and(h->z3, clause->from > 0 ? 2 : 1, premises));
    Z3_ast rule = formula_built(prover, Z3_mk_implies(h->z3, premise, head));
    Z3_app *bound = prover_allocate(prover, symbols.count, sizeof(Z3_app));
    for (size_t i = 0; i < symbols.count; i++)
        bound[i] = Z3_to_app(h->z3, translate_term(prover, h->translation, symbols.items[i]));
    return symbols.count == 0
               ? rule
               : formula_built(prover, Z3_mk_forall_const(h->z3, 0, (unsigned)symbols.count, bound,
                                                          0, NULL, rule));
}

Z3_ast translate_horn(Prover *prover, Z3Translation *translation, const HornProblem *problem) {
    Horn h = {prover, translation, translation->context, .problem = problem};
    Z3_ast *rules = prover_allocate(prover, problem->clause_count, sizeof(Z3_ast));
    for (size_t i = 0; i < problem->clause_count; i++)
        rules[i] = translate_clause(&h, &problem->clauses[i]);
    return formula_built(prover, Z3_mk_and(h.z3, (unsigned)problem->clause_count, rules));
}

// ---- Reading ------------------------------------------------------------------------------------

// Z3's remainder is never negative.
static Term *modulo(Prover *prover, Term *a, Term *d) {
    Term *size = term_magnitude(prover, d);
    Term *rest = term_remainder(prover, a, size);
    return prover->rounding == ROUND_FLOOR
               ? rest
               : term_choose(prover, term_less(prover, rest, term_small(prover, 0)),
                             term_add(prover, rest, size), rest);
}

static Term *quotient(Prover *prover, Term *a, Term *d) {
    return term_divide(prover, term_subtract(prover, a, modulo(prover, a, d)), d);
}

static Term *same(Prover *prover, Term *a, Term *b) {
    return term_is_condition(a) ? term_iff(prover, a, b) : term_equal(prover, a, b);
}

// Of two operands; of more, from the left.
static const struct {
    Term *(*apply)(Prover *, Term *, Term *);
    Z3_decl_kind kind;
    bool swapped;
} operations[] = {
    {term_add, Z3_OP_ADD, false},      {term_subtract, Z3_OP_SUB, false},
    {term_multiply, Z3_OP_MUL, false}, {modulo, Z3_OP_MOD, false},
    {quotient, Z3_OP_IDIV, false},     {term_and, Z3_OP_AND, false},
    {term_or, Z3_OP_OR, false},        {term_implies, Z3_OP_IMPLIES, false},
    {same, Z3_OP_EQ, false},           {term_at_most, Z3_OP_LE, false},
    {term_at_most, Z3_OP_GE, true},    {term_less, Z3_OP_LT, false},
    {term_less, Z3_OP_GT, true},
};

static Term *operate(Prover *prover, Z3_decl_kind kind, Term **parts, size_t count) {
    if (kind == Z3_OP_TRUE || kind == Z3_OP_FALSE)
        return term_truth(prover, kind == Z3_OP_TRUE);
    if (kind == Z3_OP_NOT || kind == Z3_OP_UMINUS)
        return (kind == Z3_OP_NOT ? term_not : term_negate)(prover, parts[0]);
    if (kind == Z3_OP_ITE)
        return term_choose(prover, parts[0], parts[1], parts[2]);
    for (size_t i = 0; i < sizeof operations / sizeof operations[0] && count > 0; i++) {
        if (operations[i].kind != kind)
            continue;
        Term *whole = parts[0];
        for (size_t j = 1; j < count; j++)
            whole = operations[i].swapped ? operations[i].apply(prover, parts[j], whole)
                                          : operations[i].apply(prover, whole, parts[j]);
        return whole;
    }
    return NULL;
}

static Term *read_term(Horn *h, Z3_ast formula, size_t depth) {
    Prover *prover = h->prover;
    const TermList *parameters = &h->problem->parameters;
    Int number = {0};
    if (++h->parts_read > MAX_READ_PARTS || depth > MAX_READ_DEPTH)
        return NULL;
    if (Z3_get_ast_kind(h->z3, formula) == Z3_NUMERAL_AST)
        return translate_numeral(prover, h->translation, formula, &number)
                   ? term_number(prover, number)
                   : NULL;
    if (!Z3_is_app(h->z3, formula))
        return NULL;
    for (size_t i = 0; i < parameters->count; i++)
        if (formula == translate_term(prover, h->translation, parameters->items[i]))
            return parameters->items[i];
    Z3_app app = Z3_to_app(h->z3, formula);
    unsigned count = Z3_get_app_num_args(h->z3, app);
    Term **parts = prover_allocate(prover, count, sizeof(Term *));
    for (unsigned i = 0; i < count; i++) {
        parts[i] = read_term(h, Z3_get_app_arg(h->z3, app, i), depth + 1);
        if (!parts[i])
            return NULL;
    }
    return operate(prover, Z3_get_decl_kind(h->z3, Z3_get_app_decl(h->z3, app)), parts, count);
}

bool read_predicates(Prover *prover, Z3Translation *translation, const HornProblem *problem,
                     Z3_model model, Term **meanings) {
    Horn h = {prover, translation, translation->context, .problem = problem};
    for (size_t k = 1; k < problem->predicate_count; k++) {
        Z3_ast meaning = NULL;
        Z3_ast atom = applied(&h, k, problem->parameters.items, &(TermList){0});
        if (!Z3_model_eval(h.z3, model, atom, false, &meaning))
            return false;
        meanings[k] = meaning == atom ? term_truth(prover, true) : read_term(&h, meaning, 0);
        if (!meanings[k])
            return false;
    }
    return true;
}

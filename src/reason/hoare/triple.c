#include "reason/hoare/triple.h"

#include <string.h>

#include "algebra/linear.h"
#include "imp/syntax/survey.h"
#include "reason/logic/quantifier.h"

// ---- Variables ----------------------------------------------------------------------------------

typedef struct Variables {
    Variable *items;
    size_t count;
} Variables;

static bool is_free(const Variable *variable) {
    return variable->kind == VARIABLE_GLOBAL || variable->kind == VARIABLE_LOGICAL;
}

// Its variables are matched by name, and those that match none are added.
static Assertion join(Prover *prover, const Program *given, Variables *all) {
    const ImpProgram *program = imp_program(given);
    size_t *places = prover_allocate(prover, program->slot_count, sizeof *places);
    for (size_t slot = 0; slot < program->slot_count; slot++) {
        Variable own = program->variables[slot];
        size_t at = is_free(&own) ? 0 : all->count;
        while (at < all->count &&
               !(is_free(&all->items[at]) && strcmp(all->items[at].name, own.name) == 0))
            at++;
        prover_work(prover, at);
        own.kind = is_free(&own) ? VARIABLE_LOGICAL : own.kind;
        if (at == all->count)
            all->items[all->count++] = own;
        places[slot] = at;
    }
    return (Assertion){program, program->expression, places};
}

typedef struct Typing {
    Variable *variables;
    Assertion assertion;
    bool has_changed;
} Typing;

static bool note_truth(const Expr *e, void *context) {
    Typing *typing = context;
    if ((e->kind != EXPR_EQUAL && e->kind != EXPR_UNEQUAL) || e->left->kind != EXPR_VARIABLE ||
        e->right->kind != EXPR_VARIABLE)
        return false;
    Variable *a = &typing->variables[typing->assertion.variables[e->left->variable]];
    Variable *b = &typing->variables[typing->assertion.variables[e->right->variable]];
    Variable *number = a->type.is_truth ? b : a;
    if (a->type.is_truth != b->type.is_truth && number->kind == VARIABLE_LOGICAL)
        number->type.is_truth = typing->has_changed = true;
    return false;
}

// An assertion that was read alone takes `b != old` for a comparison of integers. Where b is a
// truth variable, so is the logical one.
static void infer_truths(const Triple *triple, Variable *variables) {
    const Assertion assertions[] = {triple->pre, triple->post};
    for (Typing typing = {variables, .has_changed = true}; typing.has_changed;) {
        typing.has_changed = false;
        for (size_t i = 0; i < sizeof assertions / sizeof *assertions; i++) {
            typing.assertion = assertions[i];
            if (typing.assertion.variables)
                expr_any(typing.assertion.condition,
                         (Visitor){.expr = note_truth, .context = &typing});
        }
    }
}

Triple triple_of(Prover *prover, const ImpProgram *program, const Program *pre,
                 const Program *post) {
    size_t room = program->slot_count + (pre ? imp_program(pre)->slot_count : 0) +
                  (post ? imp_program(post)->slot_count : 0) + 1;
    Variables all = {prover_allocate(prover, room, sizeof(Variable)), program->slot_count};
    for (size_t slot = 0; slot < program->slot_count; slot++)
        all.items[slot] = program->variables[slot];
    Triple triple = {.executor = {.prover = prover, .program = program}, .variables = all.items};
    triple.pre = pre ? join(prover, pre, &all) : assertion_in(&triple, program->pre);
    triple.post = post ? join(prover, post, &all) : assertion_in(&triple, program->post);
    infer_truths(&triple, all.items);
    triple.ghost = all.count;
    all.items[all.count++] = (Variable){.name = "variant₀", .kind = VARIABLE_TEMPORARY};
    triple.any = flow_start(prover, all.count, !program->total_states);
    TermList facts = {0};
    for (size_t i = 0; i < all.count; i++) {
        const Variable *variable = &all.items[i];
        Term *value = triple.any.values[i];
        value->is_truth = variable->type.is_truth;
        if (variable->kind != VARIABLE_GLOBAL)
            triple.any.set[i] = term_truth(prover, true);
        if (i != triple.ghost && (program->naturals || variable->type.is_truth))
            terms_push(prover, &facts, term_at_least_number(prover, value, int_small(0)));
        if (variable->type.is_truth)
            terms_push(prover, &facts, term_at_most_number(prover, value, int_small(1)));
    }
    triple.facts = term_all(prover, &facts);
    return triple;
}

const char **triple_names(const Triple *triple) {
    Prover *prover = triple->executor.prover;
    const char **names = prover_allocate(prover, prover->symbol_count, sizeof *names);
    for (size_t i = 0; i < prover->symbol_count; i++)
        names[i] = i < triple->any.count ? triple->variables[i].name : "_";
    return names;
}

// ---- Assertions ---------------------------------------------------------------------------------

enum { MAX_SHIFTED = 18 };

typedef struct Reader {
    const Triple *triple;
    Executor executor;
    Flow state;
    bool widely;
    bool weakens;        // or else it strengthens
    bool is_in_instance; // so one symbol for each quantifier is not enough
    bool is_exact;
} Reader;

// Where the condition has this truth value.
static Term *where(Reader *reader, const Expr *e, bool truth);

static Term *where_atom(const Reader *reader, const Expr *e, bool truth) {
    Prover *prover = reader->executor.prover;
    Flow flow = flow_branch(prover, &reader->state, term_truth(prover, true));
    Term *value = execute_expression(&reader->executor, e, &flow);
    return term_and(prover, flow.running, truth ? value : term_not(prover, value));
}

static Term *where_connected(Reader *reader, const Expr *e, bool truth) {
    const Expr *link = expr_first_link(e);
    Term *whole = where(reader, link->left, truth);
    for (;; link = link->outer) {
        bool needs_both = (link->kind == EXPR_AND) == truth;
        whole = (needs_both ? term_and : term_or)(reader->executor.prover, whole,
                                                  where(reader, link->right, truth));
        if (link == e)
            return whole;
    }
}

// Where the value makes the quantifier's body have this truth value or, with `or_no_number`, is
// outside the range.
static Term *where_at(Reader *reader, const Expr *e, bool truth, Term *value, bool or_no_number) {
    Prover *prover = reader->executor.prover;
    Term **bound = &reader->state.values[executor_variable(&reader->executor, e->variable)];
    Term *before = *bound;
    *bound = value;
    Term *body = where(reader, e->left, truth);
    *bound = before;
    Term *is_number = reader->executor.program->naturals
                          ? term_at_least_number(prover, value, int_small(0))
                          : term_truth(prover, true);
    return (or_no_number ? term_implies : term_and)(prover, is_number, body);
}

static TermList instances(const Reader *reader) {
    const Triple *triple = reader->triple;
    Prover *prover = reader->executor.prover;
    TermList values = {0};
    for (intptr_t n = 0; n <= reader->widely; n++)
        terms_push(prover, &values, term_small(prover, n));
    for (size_t i = 0; i < triple->ghost; i++) {
        VariableKind kind = triple->variables[i].kind;
        bool is_bound = kind == VARIABLE_BOUND;
        if (kind == VARIABLE_TEMPORARY || !(is_bound || reader->widely))
            continue;
        intptr_t reach = reader->widely && (is_bound || values.count < MAX_SHIFTED);
        for (intptr_t shift = -reach; shift <= reach; shift++)
            terms_include(prover, &values, term_plus(prover, reader->state.values[i], shift));
    }
    return values;
}

static Term *where_quantified(Reader *reader, const Expr *e, bool truth) {
    Prover *prover = reader->executor.prover;
    bool for_all = (e->kind == EXPR_FORALL) == truth;
    Reader inner = *reader;
    inner.is_exact = true;
    inner.is_in_instance |= for_all == reader->weakens;
    Term *symbol = fresh_symbol(prover);
    Term *body = where_at(&inner, e, truth, symbol, for_all);
    Term *found = inner.is_exact
                      ? term_exists(prover, symbol, for_all ? term_not(prover, body) : body)
                      : NULL;
    if (found)
        return for_all ? term_not(prover, found) : found;
    reader->is_exact = false;
    if (for_all != reader->weakens) {
        Term *own = term_symbol(prover, executor_variable(&reader->executor, e->variable));
        return reader->is_in_instance ? body : term_replace(prover, body, symbol, own);
    }
    TermList values = instances(reader);
    for (size_t i = 0; i < values.count; i++)
        values.items[i] = where_at(&inner, e, truth, values.items[i], for_all);
    return (for_all ? term_all : term_any)(prover, &values);
}

static Term *where(Reader *reader, const Expr *e, bool truth) {
    if (e->kind == EXPR_NOT || e->kind == EXPR_DERIVED)
        return where(reader, e->left, truth != (e->kind == EXPR_NOT));
    if (e->kind == EXPR_AND || e->kind == EXPR_OR)
        return where_connected(reader, e, truth);
    if (e->kind == EXPR_FORALL || e->kind == EXPR_EXISTS)
        return where_quantified(reader, e, truth);
    return where_atom(reader, e, truth);
}

Reading assertion_reading(const Triple *triple, Assertion assertion, const Flow *state,
                          bool widely) {
    Prover *prover = triple->executor.prover;
    if (!assertion.condition)
        return (Reading){term_truth(prover, true), term_truth(prover, true), true};
    Reader reader = {
        triple,
        {.prover = prover, .program = assertion.program, .variables = assertion.variables},
        flow_copy(prover, state),
        widely,
        .is_exact = true};
    Term *stronger = where(&reader, assertion.condition, true);
    reader.weakens = true;
    return (Reading){reader.is_exact ? stronger : where(&reader, assertion.condition, true),
                     stronger, reader.is_exact};
}

Answer assertion_at(const Triple *triple, Assertion assertion, const Int *state) {
    Prover *prover = triple->executor.prover;
    Flow flow = flow_copy(prover, &triple->any);
    for (size_t i = 0; i < flow.count; i++) {
        flow.values[i] = term_number(prover, state[i]);
        if (!term_is_true(flow.set[i]))
            flow.set[i] = term_truth(prover, int_is_zero(state[flow.count + i]));
    }
    Reading reading = assertion_reading(triple, assertion, &flow, true);
    return term_is_true(reading.stronger)  ? ANSWER_YES
           : term_is_false(reading.weaker) ? ANSWER_NO
                                           : ANSWER_UNKNOWN;
}

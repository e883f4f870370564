// The derivation in Hoare's logic. Between two commands stands what the outline has there, or else
// the weakest precondition of what follows. Each use of consequence is then part of a step that was
// checked.
#include "algebra/linear.h"
#include "imp/syntax/print.h"
#include "imp/syntax/survey.h"
#include "query/commands/prove.h"

enum { MAX_INFERENCES = 400, MAX_FORMULA = 600 };

typedef struct Deriver {
    ProofWriter *writer;
    Prover *prover;
    const ProofOutline *outline;
    Executor executor;
    TermList inputs; // any values: a rule that reads holds for all of them
    size_t implications;
} Deriver;

// ---- Conditions ---------------------------------------------------------------------------------

// The rules know nothing of unset variables.
static Flow any_state(const Deriver *d) {
    return flow_start(d->prover, d->outline->triple->any.count, false);
}

static Term *condition_at(const Deriver *d, size_t at) {
    return outline_reaches(d->outline, at) || at == LOCATION_END
               ? of_values(d->writer, d->outline->conditions[at])
               : term_truth(d->prover, false);
}

static size_t place_of(const Deriver *d, const Com *loop, const Expr *annotation) {
    size_t at = LOCATION_START + 1;
    while (d->outline->places[at].loop != loop ||
           (!loop && d->outline->places[at].stated.condition != annotation))
        at++;
    return at;
}

static Term *guard_of(const Deriver *d, const Com *c) {
    Flow flow = any_state(d);
    return execute_expression(&d->executor, c->expr, &flow);
}

static Term *weakest_for_atom(Deriver *d, const Com *c, Term *post) {
    Prover *prover = d->prover;
    Flow flow = any_state(d);
    TermList *own = flow.inputs;
    execute(&d->executor, c, &flow);
    for (size_t i = 0; i < own->count; i++)
        terms_push(prover, &d->inputs, own->items[i]);
    rewrite_symbols(prover, flow.values, flow.count);
    Term *ends_well = term_and(prover, flow.running, rewrite(prover, post));
    Term *is_excused =
        term_or(prover, flow.stops[STOP_ASSUMPTION],
                d->outline->triple->total ? term_truth(prover, false) : flow.stops[STOP_BOTTOM]);
    return term_or(prover, is_excused, ends_well);
}

static bool has_annotation(const Com *c, void *whole) {
    return c != *(const Com **)whole && (c->before || c->after);
}

static bool is_atom(const Com *c) {
    bool is_compound = c->kind == COM_SEQUENCE || c->kind == COM_IF || com_loop_count(c) > 0;
    return !is_compound && !com_any(c, (Visitor){.com = has_annotation, .context = (void *)&c});
}

// ---- Writing ------------------------------------------------------------------------------------

static void name_with_number(Formula *out, const char *letter, size_t number) {
    formula_add(out, ROLE_MATH, letter);
    formula_format(out, ROLE_SUBSCRIPT, "%zu", number);
}

static void write_term_of(const Deriver *d, Formula *out, Term *term) {
    const char **names = triple_names(d->outline->triple);
    term_print(d->prover, out, term, with_inputs(d->writer->base, names, &d->inputs),
               NOTATION_MATH);
}

static void name_loop(void *context, Formula *out, const Com *loop) {
    (void)context;
    name_with_number(out, "w", loop->loop);
}

// Of I and b and c …, where I is a loop's invariant: it writes that much, and is false if there is
// none.
static bool write_by_invariant(const Deriver *d, Formula *out, Term *term) {
    for (size_t at = LOCATION_START + 1; at < d->outline->graph->count && term->kind != TERM_TRUTH;
         at++)
        if (d->outline->places[at].loop && term == condition_at(d, at)) {
            name_with_number(out, "I", d->outline->places[at].loop->loop);
            return true;
        }
    if (term->kind != TERM_AND || !write_by_invariant(d, out, term->parts[0]))
        return false;
    bool is_bracketed = !literal_comparison(term->parts[1]) && term->parts[1]->kind != TERM_AND;
    formula_add(out, ROLE_PROSE, " and ");
    formula_add(out, ROLE_MATH, is_bracketed ? "(" : "");
    write_term_of(d, out, term->parts[1]);
    formula_add(out, ROLE_MATH, is_bracketed ? ")" : "");
    return true;
}

static void write_assertion(const Deriver *d, Formula *out, Term *term) {
    if (!write_by_invariant(d, out, term))
        write_term_of(d, out, term);
}

static void write_braced(const Deriver *d, Formula *out, Term *term) {
    bool total = d->outline->triple->total;
    formula_add(out, ROLE_MATH, total ? "[" : "{");
    write_assertion(d, out, term);
    formula_add(out, ROLE_MATH, total ? "]" : "}");
}

static void write_command(const Deriver *d, Formula *out, const Com *c) {
    imp_print_com_naming_loops(out, d->executor.program, c, &(LoopNamer){name_loop, NULL});
}

// ---- Inferences ---------------------------------------------------------------------------------

// An inference is made once its premises are, since a precondition is worked out from the right.
typedef struct Judgement {
    const char *rule;
    Term *pre;
    const Com *command;
    Term *post;
    const struct Judgement *premises[2];
} Judgement;

static const Judgement *judge(const Deriver *d, Judgement judgement) {
    return prover_copy(d->prover, &judgement, 1, sizeof judgement);
}

static const Judgement *by_consequence(const Deriver *d, Term *pre, const Judgement *premise,
                                       Term *post) {
    if (pre == premise->pre && post == premise->post)
        return premise;
    return judge(d, (Judgement){"CONSEQ", pre, premise->command, post, {premise}});
}

// With a `pre` of NULL, it chooses the weakest.
static const Judgement *derive(Deriver *d, Term *pre, const Com *c, Term *post);

static const Judgement *derive_loop(Deriver *d, const Com *loop, Term *post) {
    Prover *prover = d->prover;
    Term *invariant = condition_at(d, place_of(d, loop, NULL));
    Term *guard = guard_of(d, loop);
    if (loop->kind == COM_REPEAT) {
        const Judgement *body =
            derive(d, invariant, loop->first, term_choose(prover, guard, post, invariant));
        return judge(d, (Judgement){"REPEAT", invariant, loop, post, {body}});
    }
    const Judgement *body = derive(d, term_and(prover, invariant, guard), loop->first, invariant);
    Term *afterwards = term_and(prover, invariant, term_not(prover, guard));
    return by_consequence(
        d, invariant, judge(d, (Judgement){"WHILE", invariant, loop, afterwards, {body}}), post);
}

static const char *rule_of_atom(const Com *c) {
    static const char *const rules[] = {
        [COM_SKIP] = "SKIP",       [COM_BOTTOM] = "BOTTOM", [COM_ASSIGN] = "ASSIGN",
        [COM_DECLARE] = "DECLARE", [COM_LOCAL] = "LOCAL",   [COM_PRINT] = "PRINT",
        [COM_READ] = "READ",       [COM_ABORT] = "ABORT",   [COM_CALL] = "CALL",
        [COM_SCHEMATIC] = NULL};
    if (c->kind == COM_CHECK)
        return c->error == ERROR_ASSUMPTION ? "ASSUME" : "ASSERT";
    return c->kind == COM_DERIVED ? derived_names[c->surface->kind] : rules[c->kind];
}

static const Judgement *derive_if(Deriver *d, Term *pre, const Com *c, Term *post) {
    Prover *prover = d->prover;
    Term *cases[] = {guard_of(d, c), term_not(prover, guard_of(d, c))};
    const Judgement *branches[2];
    for (size_t i = 0; i < 2; i++)
        branches[i] = derive(d, pre ? term_and(prover, pre, cases[i]) : NULL,
                             i == 0 ? c->first : c->second, post);
    if (!pre)
        pre = branches[0]->pre == branches[1]->pre
                  ? branches[0]->pre
                  : term_and(prover, term_implies(prover, cases[0], branches[0]->pre),
                             term_implies(prover, cases[1], branches[1]->pre));
    for (size_t i = 0; i < 2; i++)
        branches[i] = by_consequence(d, term_and(prover, pre, cases[i]), branches[i], post);
    return judge(d, (Judgement){"IF", pre, c, post, {branches[0], branches[1]}});
}

// It may take a weaker precondition than the one given.
static const Judgement *derive_bare(Deriver *d, Term *pre, const Com *c, Term *post) {
    if (is_atom(c))
        return judge(d,
                     (Judgement){rule_of_atom(c), weakest_for_atom(d, c, post), c, .post = post});
    if (com_is_loop(c))
        return derive_loop(d, c, post);
    if (c->kind == COM_IF)
        return derive_if(d, pre, c, post);
    const Judgement *second = c->second ? derive(d, NULL, c->second, post) : NULL;
    const Judgement *first =
        derive(d, c->kind == COM_LOCAL ? NULL : pre, c->first, second ? second->pre : post);
    pre = first->pre;
    if (c->kind == COM_LOCAL)
        pre = weakest_for_atom(
            d, &(Com){.kind = COM_ASSIGN, .variable = c->variable, .expr = c->expr}, pre);
    return judge(
        d, (Judgement){
               c->kind == COM_SEQUENCE ? "SEQ" : rule_of_atom(c), pre, c, post, {first, second}});
}

static Term *annotated(const Deriver *d, const Annotation *annotation) {
    return condition_at(d, place_of(d, NULL, annotation->condition));
}

static const Judgement *derive(Deriver *d, Term *pre, const Com *c, Term *post) {
    Term *stated = c->before ? annotated(d, c->before) : pre;
    const Judgement *bare = derive_bare(d, stated, c, c->after ? annotated(d, c->after) : post);
    return by_consequence(d, pre ? pre : stated ? stated : bare->pre, bare, post);
}

// ---- The tree -----------------------------------------------------------------------------------

// It is too long to stand beside the rule, so it goes in the legend.
static void write_implication(Deriver *d, Formula *out, Term *premise, Term *conclusion) {
    Line *line = premise == conclusion ? NULL : derivation_abbreviate(&d->writer->derivation);
    if (!line)
        return;
    formula_add(out, ROLE_PROSE, out->text.length > 0 ? ", " : "");
    name_with_number(out, "C", ++d->implications);
    name_with_number(&line->left, "C", d->implications);
    write_assertion(d, &line->right, premise);
    formula_add(&line->right, ROLE_MATH, "  ⇒  ");
    write_assertion(d, &line->right, conclusion);
}

static void record(Deriver *d, const Judgement *j) {
    Derivation *derivation = &d->writer->derivation;
    Inference *inference = j ? derivation_open(derivation) : NULL;
    if (!inference)
        return;
    bool is_consequence = j->premises[0] && j->premises[0]->command == j->command;
    // Two uses of consequence in a row are one.
    const Judgement *premise = j->premises[0];
    while (is_consequence && premise->premises[0] && premise->premises[0]->command == j->command)
        premise = premise->premises[0];
    inference->rule = j->rule;
    write_braced(d, &inference->conclusion, j->pre);
    formula_add(&inference->conclusion, ROLE_CODE, " ");
    write_command(d, &inference->conclusion, j->command);
    formula_add(&inference->conclusion, ROLE_CODE, " ");
    write_braced(d, &inference->conclusion, j->post);
    if (is_consequence) {
        write_implication(d, &inference->condition, j->pre, premise->pre);
        write_implication(d, &inference->condition, premise->post, j->post);
    } else if (com_is_loop(j->command) && d->outline->triple->total &&
               outline_reaches(d->outline, place_of(d, j->command, NULL))) {
        formula_add(&inference->condition, ROLE_PROSE, "variant ");
        write_descent(d->writer, &inference->condition, place_of(d, j->command, NULL));
    }
    record(d, premise);
    record(d, j->premises[1]);
    derivation_close(derivation, inference);
}

static void add_legend(const Deriver *d, size_t at) {
    const Com *loop = d->outline->places[at].loop;
    Line *line = derivation_abbreviate(&d->writer->derivation);
    if (line) {
        name_with_number(&line->left, "w", loop->loop);
        imp_print_com(&line->right, d->executor.program, loop, BRACKETS_NEEDED);
    }
    line = condition_at(d, at)->kind == TERM_TRUTH ? NULL
                                                   : derivation_abbreviate(&d->writer->derivation);
    if (line) {
        name_with_number(&line->left, "I", loop->loop);
        term_print(d->prover, &line->right, condition_at(d, at), triple_names(d->outline->triple),
                   NOTATION_MATH);
    }
}

// A jump, or a guard with an effect.
static bool needs_more(const Com *c, void *count) {
    ++*(size_t *)count;
    return com_rows[c->kind].feature == FEATURE_JUMPS ||
           ((com_is_loop(c) || c->kind == COM_IF) && expr_changes_state(c->expr));
}

bool derive_triple(ProofWriter *writer) {
    const ProofOutline *outline = writer->verification.outline;
    Deriver d = {writer, writer->base->executor.prover, outline,
                 .executor = outline->triple->executor};
    const Com *body = d.executor.program->body;
    size_t size = 0;
    bool suits =
        !com_any(body, (Visitor){.com = needs_more, .context = &size}) && size <= MAX_INFERENCES;
    for (size_t at = LOCATION_END; at < outline->graph->count; at++)
        suits &= !outline->places[at].is_in_call && outline->places[at].reading.is_exact;
    if (!suits)
        return false;
    writer->derivation =
        (Derivation){.max_size = 4 * (size_t)MAX_INFERENCES, .formula_limit = MAX_FORMULA};
    for (size_t at = LOCATION_START + 1; at < outline->graph->count; at++)
        if (outline->places[at].loop)
            add_legend(&d, at);
    record(&d, derive(&d, condition_at(&d, LOCATION_START), body, condition_at(&d, LOCATION_END)));
    if (writer->derivation.failed)
        prover_give_up(d.prover, LIMIT_MEMORY);
    return true;
}

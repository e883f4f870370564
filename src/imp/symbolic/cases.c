#include "imp/symbolic/cases.h"

#include "algebra/elimination.h"
#include "algebra/linear.h"
#include "imp/explain/notation.h"
#include "imp/symbolic/print.h"

// ---- Conditions ---------------------------------------------------------------------------------

static bool is_flag(const Path *path, Term *condition) {
    const Term *comparison = literal_comparison(condition);
    if (!comparison || !term_is_symbol(comparison->parts[0]))
        return false;
    size_t symbol = term_symbol_index(comparison->parts[0]);
    return symbol >= symbol_of_flag(path, 0) && symbol < symbol_of_input(path, 0);
}

Slot flagged_variable(const Path *path, Term *flag, bool *is_set) {
    *is_set = flag->kind != TERM_NOT;
    return (Slot)(term_symbol_index(literal_comparison(flag)->parts[0]) - symbol_of_flag(path, 0));
}

// x > 0 and x - 1 ≤ 0 is x = 1, and what follows from the rest is left out.
static Term *simplified(const Path *path, const TermList *assumed) {
    Prover *prover = path->prover;
    TermList conjuncts = {0};
    add_conjuncts(prover, term_and(prover, term_all(prover, assumed), path_background(path)),
                  &conjuncts);
    TermList kept = gather_bounds(prover, &conjuncts);
    for (size_t i = 0; i < kept.count; i++) {
        Term *conjunct = kept.items[i];
        kept.items[i] = term_not(prover, conjunct);
        bool follows = refuted_by_elimination(
            prover, term_and(prover, path_background(path), term_all(prover, &kept)));
        kept.items[i] = follows ? term_truth(prover, true) : conjunct;
    }
    return term_all(prover, &kept);
}

void add_case_condition(Formula *out, const Path *path, const PathCase *item) {
    bool is_set = true;
    for (size_t i = 0; i < item->domain.count; i++) {
        add_variable(out, path->program, flagged_variable(path, item->domain.items[i], &is_set));
        bool next_is_set =
            i + 1 < item->domain.count && item->domain.items[i + 1]->kind != TERM_NOT;
        if (is_set && next_is_set) {
            add_math(out, ", ");
            continue;
        }
        add_math(out, is_set ? " ∈ dom σ" : " ∉ dom σ");
        formula_prose(out, "%s",
                      i + 1 < item->domain.count || !term_is_true(item->when) ? " and " : "");
    }
    bool bracketed = item->domain.count > 0 &&
                     (item->when->kind == TERM_OR ||
                      (item->when->kind == TERM_NOT && item->when->parts[0]->kind == TERM_AND));
    add_math(out, bracketed ? "(" : "");
    if (!term_is_true(item->when))
        add_symbolic_term(out, path, item->when);
    add_math(out, bracketed ? ")" : "");
}

// ---- The search ---------------------------------------------------------------------------------

typedef struct Search {
    Path *path;
    PathCases cases;
    Outcome outcome; // of the latest run, until a case has it
    // The beginnings of the cases that are yet to be run.
    Decisions *waiting;
    size_t waiting_count;
    size_t waiting_capacity;
} Search;

// By turns of loops, and then with `true` before `false`.
static bool comes_after(const PathCase *left, const PathCase *right) {
    uint64_t turns[] = {left->outcome.iterations + left->is_cut,
                        right->outcome.iterations + right->is_cut};
    if (turns[0] != turns[1])
        return turns[0] > turns[1];
    for (size_t i = 0; i < left->decisions.count && i < right->decisions.count; i++)
        if (left->decisions.items[i].holds != right->decisions.items[i].holds)
            return right->decisions.items[i].holds;
    return false;
}

// A run takes each new decision as `true` if it can, so the new ones follow the last turned one.
static void note_other_ways(Prover *prover, Search *search) {
    const Decisions *taken = &search->path->decisions;
    for (size_t count = taken->count; count > 0; count--) {
        PathChoice last = taken->items[count - 1];
        if (!last.splits)
            continue;
        if (!last.holds)
            return;
        Decisions other = {prover_copy(prover, taken->items, count, sizeof last), count, count};
        other.items[count - 1].holds = false;
        search->waiting = prover_grow(prover, search->waiting, search->waiting_count,
                                      &search->waiting_capacity, sizeof other);
        search->waiting[search->waiting_count++] = other;
    }
}

static void keep_case(Prover *prover, void *context) {
    Search *search = context;
    const Path *path = search->path;
    PathCase item = {.decisions = path->decisions,
                     .outcome = search->outcome,
                     .is_cut = path->is_cut,
                     .values = path->values,
                     .printed = path->printed};
    note_other_ways(prover, search);
    TermList tests = {0};
    for (size_t i = 0; i < path->assumed.count; i++)
        terms_push(prover, is_flag(path, path->assumed.items[i]) ? &item.domain : &tests,
                   path->assumed.items[i]);
    item.when = simplified(path, &tests);

    PathCases *cases = &search->cases;
    cases->items = prover_grow(prover, cases->items, cases->count, &cases->capacity, sizeof item);
    size_t place = cases->count++;
    for (; place > 0 && comes_after(&cases->items[place - 1], &item); place--)
        cases->items[place] = cases->items[place - 1];
    cases->items[place] = item;
    search->outcome = (Outcome){0};
}

// The shortest goes first, so that a search that is cut has the simple cases. False if none waits.
static bool take_next(Search *search) {
    if (search->waiting_count == 0)
        return false;
    Decisions *shortest = search->waiting;
    for (size_t i = 1; i < search->waiting_count; i++)
        shortest = search->waiting[i].count < shortest->count ? &search->waiting[i] : shortest;
    search->path->decisions = *shortest;
    *shortest = search->waiting[--search->waiting_count];
    return true;
}

PathCases find_cases(Evaluator *evaluator, const State *start, const Limits *limits, size_t most) {
    Search search = {.path = start->path, .cases.has_more = true};
    PathCases *cases = &search.cases;
    prover_start_clock(search.path->prover, limits);
    while (cases->has_more && cases->limit == LIMIT_NONE && cases->count < most) {
        evaluator->program->language->evaluate(evaluator, 0, start, limits, NULL, &search.outcome);
        Limit limit = search.outcome.kind == OUTCOME_UNKNOWN ? search.outcome.limit : LIMIT_NONE;
        bool is_general = limit == LIMIT_TIME || limit == LIMIT_INTERRUPT || limit == LIMIT_MEMORY;
        cases->limit = is_general ? limit : prover_attempt(search.path->prover, keep_case, &search);
        outcome_free(&search.outcome);
        cases->has_more = cases->limit != LIMIT_NONE || take_next(&search);
    }
    return search.cases;
}

void cases_free(PathCases *cases) {
    while (cases->count > 0)
        outcome_free(&cases->items[--cases->count].outcome);
}

void follow_case(Path *path, const PathCase *item, const Limits *limits) {
    path->decisions = item->decisions;
    prover_start_clock(path->prover, limits);
}

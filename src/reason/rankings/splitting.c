// Fits ranks that account for some passages, and goes on with the cycles that the others form.
// Where none fit, it splits the states into pieces by a test, so that each piece has ranks of its
// own.
#include "algebra/linear.h"
#include "reason/logic/query.h"
#include "reason/rankings/passages.h"

enum { MAX_PHASES = 4, MAX_SPLITS = 7, MAX_TRIED_ALONE = 8, MAX_TESTS = 40, MAX_MODULUS = 6 };

// The locations are the first pieces. A split makes two more.
typedef struct Split {
    size_t piece;
    Term *test; // holds in the piece `inside`, and fails in the next
    size_t inside;
} Split;

// What has been settled, the latest first. One of the three is set.
typedef struct RankMove {
    RankFit *fit;
    const size_t *heights; // by piece: 0 if it is not concerned, else 1 + a constant rank
    Split split;
    size_t pieces; // after it
    struct RankMove *before;
} RankMove;

typedef struct PieceSearch {
    Prover *prover;
    const Graph *graph;
    uint64_t deadline;
    RankMove *latest;
} PieceSearch;

static void record(PieceSearch *search, RankMove move) {
    move.pieces = search->latest->pieces + (move.split.test ? 2 : 0);
    move.before = search->latest;
    search->latest = prover_copy(search->prover, &move, 1, sizeof move);
}

static bool is_spent(const PieceSearch *search) {
    return effort_spent(search->prover) >= search->deadline;
}

// ---- Tests to split by --------------------------------------------------------------------------

static void add_test(const PieceSearch *search, const Passages *passages, Term *condition,
                     TermList *tests) {
    Term *atom = literal_comparison(condition);
    if (!atom || atom->nonlinear || atom->has_choice || tests->count >= MAX_TESTS)
        return;
    if (term_is_over(search->prover, atom, &passages->variables))
        terms_include(search->prover, tests, atom);
}

static void add_signs(const PieceSearch *search, const Passages *passages, Term *term,
                      TermList *tests) {
    for (intptr_t most = 0; most >= -1; most--)
        add_test(search, passages, term_at_most_number(search->prover, term, int_small(most)),
                 tests);
}

// A test for one remainder may be a way to count to the next.
static void add_residues(const PieceSearch *search, const Passages *passages, Term *term,
                         TermList *tests) {
    for (intptr_t modulus = 3; modulus <= MAX_MODULUS && term->kind == TERM_REMAINDER; modulus++)
        for (intptr_t r = 0; r < modulus - 1 && term_is_small(term->parts[1], modulus); r++)
            add_test(search, passages,
                     term_equal(search->prover, term, term_small(search->prover, r)), tests);
}

static void add_written_tests(const PieceSearch *search, const Passages *passages, Term *term,
                              TermList *tests) {
    Prover *prover = search->prover;
    TermList atoms = subterms(prover, term, term_is_atom);
    for (size_t i = 0; i < atoms.count; i++) {
        Term *atom = atoms.items[i];
        if (atom->kind == TERM_EQUAL && atom->parts[0]->kind != TERM_REMAINDER)
            add_signs(search, passages, comparison_excess(prover, atom), tests);
        else
            add_test(search, passages, atom, tests);
        add_residues(search, passages, atom->parts[0], tests);
    }
}

static TermList written_tests(const PieceSearch *search, const Component *component,
                              const Passages *passages) {
    TermList tests = {0};
    const TermList *variables = &passages->variables;
    for (size_t at = component->first; at < component->graph->count; at++) {
        const Location *from = &component->graph->locations[at];
        for (size_t i = 0; component_has(component, at) && i < from->edge_count; i++) {
            add_written_tests(search, passages, from->edges[i].when, &tests);
            for (size_t j = 0; j < variables->count; j++)
                add_written_tests(search, passages,
                                  from->edges[i].after[term_symbol_index(variables->items[j])],
                                  &tests);
        }
    }
    return tests;
}

// What the program tests; whether that rises or falls; the signs and the order of the variables;
// and what the next turn will test.
static TermList tests_for(const PieceSearch *search, const Passages *passages,
                          const TermList *written) {
    Prover *prover = search->prover;
    const TermList *variables = &passages->variables;
    TermList tests = *written;
    tests.capacity = tests.count;
    for (size_t i = 0; i < written->count * passages->count; i++) {
        Term *tested = written->items[i / passages->count]->parts[0];
        Term *next = passage_after(prover, passages, &passages->items[i % passages->count], tested);
        add_signs(search, passages, term_subtract(prover, next, tested), &tests);
    }
    for (size_t i = 0; i < variables->count; i++)
        add_signs(search, passages, variables->items[i], &tests);
    for (size_t i = 0; i < variables->count; i++)
        for (size_t j = 0; j < i; j++)
            add_test(search, passages,
                     term_at_most(prover, variables->items[j], variables->items[i]), &tests);
    for (size_t i = 0; i < passages->count; i++)
        for (size_t j = 0; j < passages->items[i].facts.count; j++)
            add_test(search, passages, passages->items[i].facts.items[j], &tests);
    return tests;
}

// ---- Splitting ----------------------------------------------------------------------------------

static Passages split_piece(Prover *prover, const Passages *passages, Split split) {
    Passages parts = {.variables = passages->variables};
    for (size_t i = 0; i < passages->count; i++) {
        const Passage *whole = &passages->items[i];
        bool leaves = whole->arc.from == split.piece;
        bool enters = whole->arc.to == split.piece;
        Term *tests[] = {split.test, passage_after(prover, passages, whole, split.test)};
        for (size_t from = 0; from <= leaves; from++)
            for (size_t to = 0; to <= enters; to++) {
                Passage part = *whole;
                Term *where = term_truth(prover, true);
                if (leaves) {
                    part.arc.from = split.inside + from;
                    where = from ? term_not(prover, tests[0]) : tests[0];
                }
                if (enters) {
                    part.arc.to = split.inside + to;
                    where = term_and(prover, where, to ? term_not(prover, tests[1]) : tests[1]);
                }
                passages_add_where(prover, &parts, part, where);
            }
    }
    return parts;
}

static bool touches(const Passages *passages, size_t piece) {
    for (size_t i = 0; i < passages->count; i++)
        if (passages->items[i].arc.from == piece || passages->items[i].arc.to == piece)
            return true;
    return false;
}

// Splits each piece in which the test goes both ways. False if there is none.
static bool split_by(PieceSearch *search, Passages *passages, Term *test) {
    size_t pieces = search->latest->pieces;
    for (size_t piece = 0; piece < pieces; piece++) {
        if (!touches(passages, piece))
            continue;
        Split split = {piece, test, search->latest->pieces};
        Passages parts = split_piece(search->prover, passages, split);
        if (touches(&parts, split.inside) && touches(&parts, split.inside + 1)) {
            record(search, (RankMove){.split = split});
            *passages = parts;
        }
    }
    return search->latest->pieces > pieces;
}

// ---- The search ---------------------------------------------------------------------------------

static bool rank_passages(PieceSearch *search, const Passages *passages, const TermList *written,
                          unsigned splits);

static RankFit *find_fit(const PieceSearch *search, const Passages *passages) {
    RankFit *fit = fit_ranks(search->prover, passages, 1, true);
    size_t most = passages->variables.count < MAX_PHASES ? passages->variables.count : MAX_PHASES;
    for (size_t phases = passages->count > 1 ? 1 : 2; phases <= most && !fit && !is_spent(search);
         phases++)
        fit = fit_ranks(search->prover, passages, phases, false);
    return fit;
}

// A polyhedron may hold no point of integers.
static Passages possible_passages(Prover *prover, const Passages *passages) {
    Passages possible = {.variables = passages->variables};
    for (const Passage *p = passages->items; p < passages->items + passages->count; p++)
        if (polyhedron_has_whole_vertex(&p->where) || term_all(prover, &p->facts)->nonlinear ||
            !proved_impossible(prover, term_all(prover, &p->facts)))
            passages_add(prover, &possible, *p);
    return possible;
}

// One test that does it all is the easiest to read. Failing that, the tests pile up in their order.
static bool rank_by_cases(PieceSearch *search, const Passages *passages, const TermList *written,
                          unsigned splits) {
    TermList tests = tests_for(search, passages, written);
    RankMove *before = search->latest;
    Term *first = NULL;
    size_t most_tried = splits == MAX_SPLITS ? MAX_TRIED_ALONE : MAX_TRIED_ALONE / 2;
    for (size_t i = 0, tried = 0; i < tests.count && tried < most_tried && !is_spent(search); i++) {
        Passages parts = *passages;
        if (!split_by(search, &parts, tests.items[i]))
            continue;
        if (rank_passages(search, &parts, written, 0))
            return true;
        search->latest = before;
        first = tried++ == 0 ? tests.items[i] : first;
    }
    Passages parts = *passages;
    return first && splits > 1 && split_by(search, &parts, first) &&
           rank_passages(search, &parts, written, splits - 1);
}

// Each of the passages is on a cycle with each other.
static bool rank_cycles(PieceSearch *search, const Passages *passages, const TermList *written,
                        unsigned splits) {
    if (is_spent(search))
        return false;
    RankFit *fit = find_fit(search, passages);
    if (fit)
        record(search, (RankMove){.fit = fit});
    Passages rest =
        fit ? fit_leaves(search->prover, fit) : possible_passages(search->prover, passages);
    if (rest.count < passages->count)
        return rank_passages(search, &rest, written, splits);
    return splits > 0 && rank_by_cases(search, passages, written, splits);
}

// A constant for each component, which falls along the passages between them.
static void rank_components(PieceSearch *search, const Arc *arcs, size_t count,
                            const size_t *components) {
    size_t *heights = prover_allocate(search->prover, search->latest->pieces, sizeof(size_t));
    for (size_t i = 0; i < count; i++)
        heights[arcs[i].from] = heights[arcs[i].to] = 1;
    bool needed = false;
    for (bool changed = true; changed; needed |= changed) {
        changed = false;
        for (const Arc *arc = arcs; arc < arcs + count; arc++) {
            size_t least = heights[arc->to] + (components[arc->from] != components[arc->to]);
            changed |= heights[arc->from] < least;
            heights[arc->from] = heights[arc->from] < least ? least : heights[arc->from];
        }
    }
    if (needed)
        record(search, (RankMove){.heights = heights});
}

static bool rank_passages(PieceSearch *search, const Passages *passages, const TermList *written,
                          unsigned splits) {
    Prover *prover = search->prover;
    size_t pieces = search->latest->pieces;
    Arc *arcs = prover_allocate(prover, passages->count, sizeof(Arc));
    for (size_t i = 0; i < passages->count; i++)
        arcs[i] = passages->items[i].arc;
    const size_t *components = components_of(prover, pieces, arcs, passages->count);
    rank_components(search, arcs, passages->count, components);
    for (size_t first = 0; first < pieces; first++) {
        Passages cycles = {.variables = passages->variables};
        for (size_t i = 0; i < passages->count; i++)
            if (components[arcs[i].from] == first && components[arcs[i].to] == first)
                passages_add(prover, &cycles, passages->items[i]);
        if (cycles.count > 0 && !rank_cycles(search, &cycles, written, splits))
            return false;
    }
    return true;
}

// ---- The result ---------------------------------------------------------------------------------

typedef struct RankedPiece {
    TermList ranks; // with those of the pieces that it is part of
    Split split;    // if its test is not NULL
} RankedPiece;

static void replay(Prover *prover, const RankMove *move, RankedPiece *pieces) {
    if (move->before)
        replay(prover, move->before, pieces);
    if (move->fit)
        fit_tidy(prover, move->fit);
    for (size_t i = 0; i < move->pieces; i++)
        if (move->fit)
            fit_add_ranks(prover, move->fit, i, &pieces[i].ranks);
        else if (move->heights && move->heights[i] > 0)
            terms_push(prover, &pieces[i].ranks,
                       term_small(prover, (intptr_t)move->heights[i] - 1));
    if (!move->split.test)
        return;
    RankedPiece *whole = &pieces[move->split.piece];
    whole->split = move->split;
    whole->ranks.capacity = whole->ranks.count;
    pieces[move->split.inside].ranks = pieces[move->split.inside + 1].ranks = whole->ranks;
}

static Term *rank_of(Prover *prover, const RankedPiece *pieces, size_t piece, size_t place) {
    const Split *split = &pieces[piece].split;
    if (split->test)
        return term_choose(prover, split->test, rank_of(prover, pieces, split->inside, place),
                           rank_of(prover, pieces, split->inside + 1, place));
    const TermList *ranks = &pieces[piece].ranks;
    return place < ranks->count ? ranks->items[place] : term_small(prover, 0);
}

bool rank_by_fitting(Prover *prover, const Component *component, bool by_cases, uint64_t deadline,
                     TermList *ranks) {
    const Graph *graph = component->graph;
    PieceSearch search = {prover, graph, deadline, &(RankMove){.pieces = graph->count}};
    Passages passages = passages_within(prover, component);
    TermList written = written_tests(&search, component, &passages);
    if (!rank_passages(&search, &passages, &written, by_cases ? MAX_SPLITS : 0))
        return false;
    RankedPiece *pieces = prover_allocate(prover, search.latest->pieces, sizeof *pieces);
    replay(prover, search.latest, pieces);
    size_t length = 0;
    for (size_t i = 0; i < search.latest->pieces; i++)
        length = pieces[i].ranks.count > length ? pieces[i].ranks.count : length;
    for (size_t at = component->first; at < graph->count; at++)
        for (size_t place = 0; component_has(component, at) && place < length; place++)
            terms_push(prover, &ranks[at], rank_of(prover, pieces, at, place));
    return true;
}

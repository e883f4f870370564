// What a lecturer writes on the board: Γ, the first approximants, the general one, the induction
// step and the limit.
#include "imp/syntax/survey.h"
#include "query/commands/cases.h"
#include "query/reply.h"
#include "reason/pairs/pair.h"
#include "render/chain_table.h"

enum { USUAL_UPTO = 3, MOST_CASES_WORKED = 8 };

typedef struct Board {
    TermWriter *writer;
    const Com *loop;
    const Solution *solution;
    FunctionalCases functional;
} Board;

static void prose(TermWriter *writer, const char *words) {
    formula_add(&writer->line, ROLE_PROSE, words);
}

void add_functional_cases(TermWriter *writer, const FunctionalCases *functional) {
    Piecewise rounds = piecewise_grouped(functional->region, &functional->rounds);
    Piecewise exits = piecewise_grouped(functional->region, &functional->exits);
    formula_add(begin_equation(writer), ROLE_MATH, "Γ(f)σ");
    add_cases(writer, &rounds, (CaseStyle){.around = "f"});
    add_cases(writer, &exits, (CaseStyle){0});
    end_equation(writer, functional->complete ? NULL : "not known");
}

static void draw_first_approximants(Prover *prover, void *context) {
    const Board *board = context;
    TermWriter *writer = board->writer;
    const Options *options = &writer->request->options;
    uint64_t upto = option_count(options, OPTION_UPTO, USUAL_UPTO);
    Piecewise f = {.width = board->functional.exits.width};
    for (uint64_t n = 0;
         n <= upto && (f.count <= MOST_CASES_WORKED || option_given(options, OPTION_UPTO)); n++) {
        Region *region = board->functional.region;
        bool total = region_implies(region, piecewise_domain(prover, &f));
        Formula *left = begin_equation(writer);
        formula_add_approximant(left, n);
        formula_add(left, ROLE_MATH, "σ");
        Piecewise grouped = piecewise_grouped(region, &f);
        add_cases(writer, &grouped, (CaseStyle){0});
        end_equation(writer, total ? NULL : "⊥");
        if (total || n == upto)
            break;
        f = functional_apply(&board->functional, &f);
        f = piecewise_simplified(region, &f);
    }
}

static void draw_induction(Prover *prover, void *context) {
    const Board *board = context;
    TermWriter *writer = board->writer;
    const Piecewise *general = &board->solution->general;
    formula_prose(&writer->line, "This is right for " NAMED("%s") MATH(" = 0"), writer->index);
    prose(writer, ", where no case applies. For the induction step, ");
    formula_prose(&writer->line, "put it for " MATH("f") " in " MATH("Γ(f)") ":");
    Piecewise step = {0};
    if (general->count * board->functional.rounds.count <= MOST_CASES_WORKED)
        step = functional_apply(&board->functional, general);
    for (size_t i = 0; i < step.count; i++)
        step.cases[i].when = shorten_conjunction(board->functional.region, step.cases[i].when);
    (void)prover;
    end_paragraph(writer);
    Formula *left = begin_equation(writer);
    write_general_approximant(writer, left, "+1");
    formula_add(left, ROLE_MATH, "σ");
    if (step.count > 0) {
        add_cases(writer, &step, (CaseStyle){.plus = "", .as_written = true});
        end_equation(writer, "⊥");
        begin_equation(writer);
    }
    add_cases(writer, general, (CaseStyle){.plus = " + 1"});
    end_equation(writer, "⊥");
}

static void add_limit(TermWriter *writer, const Solution *solution) {
    formula_add(begin_equation(writer), ROLE_MATH, "fix Γ σ");
    add_meaning(writer, &solution->limit);
}

static bool have_same_ranks(const SummaryCase *item, const SummaryCase *other) {
    for (size_t i = 0; i < item->ranks.count && item->ranks.count == other->ranks.count; i++)
        if (item->ranks.items[i] != other->ranks.items[i])
            return false;
    return item->ranks.count == other->ranks.count;
}

static void add_ranks(TermWriter *writer, const LoopSummary *summary) {
    const SummaryCase *last = NULL;
    for (const SummaryCase *item = summary->cases; item < summary->cases + summary->count; item++) {
        size_t count = item->ranks.count;
        if (count == 0)
            continue;
        if (last && have_same_ranks(item, last)) {
            prose(writer, " or ");
        } else {
            prose(writer, last ? ", and " : " Each turn lowers ");
            write_ranks(writer, &writer->line, &item->ranks);
            prose(writer, count > 1 ? " in lexicographic order where " : " where ");
        }
        write_term(writer, &writer->line, item->when);
        last = item;
    }
    prose(writer, last ? ", and never from below 0." : "");
}

static void draw_limit(TermWriter *writer, const Solution *solution) {
    if (solution->limit.solved == SOLVED_NOT) {
        prose(writer, "No closed form was found. This much is proved");
        prose(writer, solution->summary->prints ? ", apart from what is printed" : "");
        bool is_complete = true;
        for (size_t i = 0; i < solution->limit.cases.count; i++)
            is_complete &= case_is_complete(&solution->limit.cases.cases[i], writer->width);
        prose(writer, is_complete ? ":" : ", where ? stands for a value that has none:");
    } else if (solution->has_general) {
        prose(writer, "The limit is defined wherever some approximant is:");
    } else {
        prose(writer, "The number of turns has no closed form, and so neither has ");
        write_general_approximant(writer, &writer->line, "");
        formula_prose(&writer->line, ". But " MATH("Γ(f) = f"));
        prose(writer, " for the function below, and it is the least such, because the loop ends "
                      "wherever it is defined.");
        add_ranks(writer, solution->summary);
    }
    end_paragraph(writer);
    add_limit(writer, solution);
    draw_equations(writer);
}

// A part of the working that grows too large is left out, as the answer does not rest on it.
static void draw_if_small(Board *board, Task *task) {
    TermWriter *writer = board->writer;
    if (prover_try(writer->executor.prover, task, board))
        draw_equations(writer);
    calculation_clear(&writer->calculation);
    formula_clear(&writer->line);
}

static void find_functional(Prover *prover, void *context) {
    Board *board = context;
    Term *within = term_all(prover, &board->solution->limit.region->known);
    if (functional_of(&board->writer->executor, board->loop, within, &board->functional))
        add_functional_cases(board->writer, &board->functional);
}

// A variable that the guard reads and the loop assigns, or NULL.
static Term *counter_of(const TermWriter *writer, const Com *loop) {
    Prover *prover = writer->executor.prover;
    size_t count = writer->executor.program->slot_count;
    Uses *uses = prover_allocate(prover, count, sizeof(Uses));
    com_add_uses(loop, uses);
    for (Slot slot = 0; slot < count; slot++)
        if ((uses[slot] & USE_WRITE) && expr_reads(loop->expr, slot))
            return term_symbol(prover, slot);
    return NULL;
}

void draw_working(TermWriter *writer, const Com *loop, const Solution *solution) {
    Board board = {.writer = writer, .loop = loop, .solution = solution};
    const LoopSummary *summary = solution->summary;
    writer->leader = counter_of(writer, loop);
    if (summary && summary->within != every_state(&writer->executor)) {
        prose(writer, "No closed form was found for all states. The runs that matter here keep ");
        write_term(writer, &writer->line, summary->within);
        prose(writer, ", so this is about such states only.");
        end_paragraph(writer);
    }
    if (writer->leader &&
        writer->executor.program->variables[term_symbol_index(writer->leader)].kind ==
            VARIABLE_TEMPORARY) {
        write_term(writer, &writer->line, writer->leader);
        prose(writer, " counts the turns that are left. It is set on entry, and is no part of the "
                      "program's state.");
        end_paragraph(writer);
    }
    draw_if_small(&board, find_functional);
    if (board.functional.complete)
        draw_if_small(&board, draw_first_approximants);
    if (solution->has_general) {
        prose(writer, "In general");
        if (solution->limit.solved != SOLVED) {
            prose(writer, ", on the states where ");
            write_term(writer, &writer->line, solution->limit.when);
        }
        prose(writer, ":");
        end_paragraph(writer);
        add_general_approximant(writer, solution);
        draw_equations(writer);
        if (board.functional.complete)
            draw_if_small(&board, draw_induction);
    }
    if (summary) {
        draw_limit(writer, solution);
        return;
    }
    prose(writer, com_features(loop) & FEATURE_INPUT ? "A loop that reads is given no closed form."
                                                     : "No closed form was found.");
    end_paragraph(writer);
}

// ---- For the other commands ---------------------------------------------------------------------

static void draw_if_solved(TermWriter *writer, void *context) {
    const double most_seconds = 2;
    Limits *limits = &writer->executor.prover->budget.limits;
    if (limits->seconds == 0 || limits->seconds > most_seconds)
        limits->seconds = most_seconds;
    const Com *loop = writer->executor.program->loops[*(size_t *)context - 1];
    Solution solution = solution_of(&writer->executor, loop, true);
    if (solution.limit.solved != SOLVED)
        return;
    name_apart_in(writer, loop);
    if (solution.has_general)
        add_general_approximant(writer, &solution);
    add_limit(writer, &solution);
    prose(writer, "In general, for the loop alone:");
    end_paragraph(writer);
    draw_equations(writer);
}

void draw_general_form(Request *request, size_t loop) {
    if (solver_is_built_in() && is_imperative(request->program) &&
        with_writer(request, request->program, draw_if_solved, &loop) == LIMIT_MEMORY)
        report_out_of_memory(request);
}

// The argument behind `fixpoint`: Γ(f) by cases beside f, and why f is the least.
#include "query/commands/equiv.h"
#include "query/reply.h"

typedef struct Guess {
    const Pair *pair;
    const Assessment *assessment;
    bool is_drawn;
} Guess;

// Gives the writer the loop's program with more slots, for what only f mentions. Returns the slot
// for each of f's.
static size_t *make_room_for_candidate(TermWriter *writer, const Pair *pair) {
    Prover *prover = writer->executor.prover;
    const Side *loop = &pair->sides[0];
    const Side *f = &pair->sides[1];
    size_t count = loop->program->slot_count;
    size_t most = count + f->program->slot_count;
    Variable *variables = prover_allocate(prover, most, sizeof *variables);
    size_t *slots = prover_allocate(prover, f->program->slot_count, sizeof *slots);
    for (size_t slot = 0; slot < count; slot++)
        variables[slot] = loop->program->variables[slot];
    for (size_t own = 0; own < f->program->slot_count; own++) {
        size_t slot = f->variables[own] < pair->variables.count ? 0 : loop->program->slot_count;
        while (slot < loop->program->slot_count && loop->variables[slot] != f->variables[own])
            slot++;
        slots[own] = slot < loop->program->slot_count ? slot : count++;
        if (slot == loop->program->slot_count)
            variables[slots[own]] = f->program->variables[own];
    }
    ImpProgram *wider = prover_copy(prover, loop->program, 1, sizeof *wider);
    wider->variables = variables;
    wider->slot_count = count;
    writer->executor.program = wider;
    write_over(writer, slot_names(prover, wider), count, count);
    return slots;
}

// Where it is not ⊥.
static Piecewise candidate_cases(const TermWriter *writer, const Side *f, const size_t *slots,
                                 Region *region) {
    Prover *prover = writer->executor.prover;
    Flow flow = flow_start(prover, writer->executor.program->slot_count, false);
    size_t globals = f->program->base.variables.count;
    for (size_t own = globals; own < f->program->slot_count; own++)
        flow.values[slots[own]] = term_small(prover, 0);
    execute_whole(&(Executor){prover, f->program, .variables = slots}, f->body, &flow);
    for (size_t own = globals; own < f->program->slot_count; own++)
        flow.values[slots[own]] = term_symbol(prover, slots[own]);
    flow.stops[STOP_BOTTOM] = term_truth(prover, false);
    Piecewise cases = {.width = flow.count};
    piecewise_split(region, &cases, (SummaryCase){.when = flow.running, .values = flow.values},
                    NULL);
    piecewise_add_stops(region, &cases, &flow, NULL);
    return piecewise_simplified(region, &cases);
}

static void add_function(TermWriter *writer, const char *left, Region *region,
                         const Piecewise *function, CaseStyle style) {
    formula_add(begin_equation(writer), ROLE_MATH, left);
    Piecewise shown = style.as_written ? *function : piecewise_grouped(region, function);
    add_cases(writer, &shown, style);
    bool is_total = region_implies(region, piecewise_domain(region->prover, function));
    end_equation(writer, is_total ? NULL : "⊥");
}

static void draw_unfolding(TermWriter *writer, void *context) {
    Guess *guess = context;
    const Pair *pair = guess->pair;
    const size_t *slots = make_room_for_candidate(writer, pair);
    FunctionalCases functional;
    if (!functional_of(&writer->executor, pair->sides[0].body, every_state(&writer->executor),
                       &functional) ||
        !functional.complete)
        return;
    Region *region = functional.region;
    Piecewise f = candidate_cases(writer, &pair->sides[1], slots, region);
    Piecewise unfolded = functional_apply(&functional, &f);
    for (size_t i = 0; i < unfolded.count; i++)
        unfolded.cases[i].when = shorten_conjunction(region, unfolded.cases[i].when);
    guess->is_drawn = true;

    formula_prose(
        &writer->line,
        "The functional and the candidate, with a variable for its value in " MATH("σ") ":");
    end_paragraph(writer);
    add_functional_cases(writer, &functional);
    add_function(writer, "f σ", region, &f, (CaseStyle){0});
    draw_equations(writer);

    formula_prose(&writer->line, "Put the candidate for " MATH("f") " in " MATH("Γ(f)") ":");
    end_paragraph(writer);
    add_function(writer, "Γ(f)σ", region, &unfolded, (CaseStyle){.as_written = true});
    bool is_fixed = guess->assessment->verdict <= FIXED_NOT_LEAST && !pair->assumption;
    Piecewise simplified = is_fixed ? f : piecewise_simplified(region, &unfolded);
    if (is_fixed || simplified.count < unfolded.count)
        add_function(writer, "", region, &simplified, (CaseStyle){0});
    if (is_fixed)
        formula_add(&new_line(writer, LINE_EQUATION)->right, ROLE_MATH, "f σ");
    draw_equations(writer);
}

static void add_is_fixed(Formula *line) {
    formula_prose(line, "So " MATH("f") " is a fixed point, and " MATH("fix Γ ⊑ f") ". ");
}

static void say_why_least(Request *request, const Assessment *assessment) {
    Formula line = {0};
    add_is_fixed(&line);
    formula_prose(&line, "For the converse, take a state at which " MATH("f") " is defined. ");
    formula_prose(&line, "If the loop goes round from there, " MATH("f") " is defined at the ");
    formula_prose(&line, "next state too, since " MATH("f = Γ(f)") ". Each such turn%s lowers ",
                  assessment->may_leave_midway ? " that leads to another" : "");
    add_ranking(&line, assessment);
    formula_prose(&line, ". That cannot go on for ever, so some " APPROXIMANT("n") " is defined ");
    formula_prose(&line, "at the state, and " MATH("fix Γ") " with it. ");
    formula_prose(&line, "Hence " MATH("f = fix Γ") ".");
    say_paragraph(request, &line);
}

void explain_assessment(Request *request, const Pair *pair, const Assessment *assessment) {
    Guess guess = {pair, .assessment = assessment};
    request->document.apart = true;
    Formula line = {0};
    Limit limit =
        pair_has_functional(pair) && !(pair_features(pair) & (FEATURE_INPUT | FEATURE_OUTPUT))
            ? with_writer(request, request->program, draw_unfolding, &guess)
            : LIMIT_NONE;
    if (limit != LIMIT_NONE && (limit != LIMIT_SIZE || guess.is_drawn)) {
        say_argument_is_cut(request, limit);
        return;
    }
    if (!guess.is_drawn) {
        formula_prose(&line, MATH("Γ(f)") " cannot be written out by cases for this loop.");
        say_paragraph(request, &line);
    }
    if (assessment->verdict == FIXED_LEAST && assessment->rank_count > 0) {
        say_why_least(request, assessment);
    } else if (assessment->verdict == FIXED_LEAST) {
        formula_prose(
            &line, MATH("f") " is the least fixed point because it is what the loop means. "
                             "Below, the loop is the first program and " MATH("f") " the second.");
        say_paragraph(request, &line);
        explain_equivalence(request, pair, &assessment->finding);
    } else if (assessment->verdict == FIXED_NOT_LEAST) {
        add_is_fixed(&line);
        formula_prose(&line, "But from the state above the loop never ends, so no ");
        formula_prose(&line, APPROXIMANT("n") " is defined there, and " MATH("fix Γ"));
        formula_prose(&line, " is strictly below " MATH("f") ".");
        say_paragraph(request, &line);
        draw_general_form(request, pair->sides[0].interpretation.loop);
    } else if (assessment->verdict == FIXED_NOT && guess.is_drawn) {
        formula_prose(&line, "That is not " MATH("f σ") ", as the state above shows.");
        say_paragraph(request, &line);
    }
}

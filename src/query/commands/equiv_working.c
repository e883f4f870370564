// The arguments behind `equiv`: both calculations, the closed forms, or the two runs in step.
#include "query/commands/equiv.h"
#include "query/conditions.h"
#include "query/reply.h"
#include "reason/execution/assumption.h"

enum { MOST_CASES = 64 };

typedef struct Argument {
    const Pair *pair;
    size_t side;
    Law law;
    CommandTexts commands;
    bool only_counts;
    size_t drawn; // of its parts
} Argument;

void say_argument_is_cut(Request *request, Limit limit) {
    if (limit == LIMIT_MEMORY) {
        report_out_of_memory(request);
    } else if (limit != LIMIT_NONE && !wants_json(request)) {
        say_prose(request, "The verdict stands, but the rest of its argument is not shown.");
        say_stopped(request, limit);
    }
}

// ---- Both calculations --------------------------------------------------------------------------

static void draw_calculations(TermWriter *writer, void *context) {
    Argument *argument = context;
    Prover *prover = writer->executor.prover;
    Automata *automata = automata_new(prover, &argument->law, TREATMENT_EAGER, &argument->commands);
    automata->never_meet = true;
    automata->given = assumption_holds(prover, argument->pair->assumption,
                                       &argument->pair->variables, &automata->start);
    Bisimulation proof = compare_as(automata);
    if (!proof.is_proof)
        return;
    argument->drawn++;
    draw_bisimulation(writer, &proof, MOST_CASES);
}

// ---- Closed forms -------------------------------------------------------------------------------

static void add_loop_limits(TermWriter *writer) {
    const ImpProgram *program = writer->executor.program;
    for (size_t k = program->base.loop_count; k > 0; k--) {
        const Com *loop = program->loops[k - 1];
        if (loop == program->body || !latest_summary(writer->executor.prover, loop))
            continue;
        Solution solution = solution_of(&writer->executor, loop, false);
        if (solution.limit.solved != SOLVED || solution.within != every_state(&writer->executor))
            continue;
        Formula *left = begin_equation(writer);
        formula_add(left, ROLE_MATH, "fix Γ");
        if (program->base.loop_count > 1)
            formula_format(left, ROLE_SUBSCRIPT, "%zu", k);
        formula_add(left, ROLE_MATH, " σ");
        add_meaning(writer, &solution.limit);
    }
}

// The condition may also speak of the other side's variables.
static Term *assumed_of_side(TermWriter *writer, const Argument *argument) {
    Prover *prover = writer->executor.prover;
    const Pair *pair = argument->pair;
    const Names *own = &writer->executor.program->base.variables;
    Slot slot = 0;
    for (size_t i = 0; pair->assumption && i < pair->assumption->variables.count; i++)
        if (!names_find(own, pair->assumption->variables.spellings[i], &slot))
            return term_truth(prover, true);
    Flow start = flow_start(prover, writer->executor.program->slot_count, false);
    return assumption_holds(prover, pair->assumption, own, &start);
}

static void draw_closed_form(TermWriter *writer, void *context) {
    Argument *argument = context;
    const Side *side = &argument->pair->sides[argument->side];
    Term *assumed = assumed_of_side(writer, argument);
    Meaning meaning = meaning_of(&writer->executor, side->body, assumed);
    if (meaning.solved != SOLVED)
        return;
    if (argument->only_counts) {
        argument->drawn++;
        return;
    }
    name_inputs(writer, &meaning.inputs);
    if (side->body == side->program->body)
        add_loop_limits(writer);
    const char *place = argument->side == 0 ? "first" : "second";
    const Expr *lone = side->program->expression;
    const char *letter = !lone ? "𝒞" : expr_is_boolean(lone) ? "ℬ" : "𝒜";
    formula_prose(begin_equation(writer), MATH("%s⟦") "%s" MATH("⟧σ"), letter, place);
    add_meaning(writer, &meaning);
    add_outputs(writer, &meaning);
    Formula *line = &writer->line;
    const char *name = side_name(argument->pair, argument->side);
    formula_prose(line, "The %s program, %s%sin closed form", place, name ? name : "",
                  name ? ", " : "");
    if (argument->pair->assumption && !term_is_true(assumed)) {
        formula_prose(line, ", from a state");
        add_assumption(line, writer->request);
    }
    if (argument->drawn++ == 0)
        formula_prose(line, ", with a variable for its value in " MATH("σ"));
    formula_prose(line, ":");
    end_paragraph(writer);
    draw_equations(writer);
}

static Limit on_each_side(Request *request, Argument *argument) {
    Limit limit = LIMIT_NONE;
    for (argument->side = 0; argument->side < SIDES && limit == LIMIT_NONE; argument->side++)
        limit = with_writer(request, &argument->pair->sides[argument->side].program->base,
                            draw_closed_form, argument);
    return limit;
}

// Against a program with no loop, those are easier to follow than an invariant.
static bool prefers_closed_forms(Request *request, const Pair *pair) {
    Argument trial = {pair, .only_counts = true};
    return (pair->sides[0].program->base.loop_count == 0 ||
            pair->sides[1].program->base.loop_count == 0) &&
           on_each_side(request, &trial) == LIMIT_NONE && trial.drawn == SIDES;
}

static Limit draw_closed_forms(Request *request, Argument *argument, const Finding *finding) {
    Limit limit = on_each_side(request, argument);
    Formula line = {0};
    if (argument->drawn == SIDES && finding->verdict == AGREE) {
        formula_prose(&line, "Wherever a case of the one meets a case of the other%s",
                      argument->pair->assumption ? " on a state" : "");
        add_assumption(&line, request);
        formula_prose(&line, ", the results are equal");
        add_compared(&line, argument->pair);
        formula_prose(&line, argument->pair->assumes ? ", unless an `assume` fails" : "");
        formula_prose(&line, pair_has_loops(argument->pair)
                                 ? ". `solve` gives the induction behind each closed form."
                                 : ".");
    } else if (argument->drawn < SIDES && limit == LIMIT_NONE) {
        formula_prose(&line, "No closed form was found for %s program.",
                      argument->drawn == 0 ? "either" : "the other");
        if (finding->verdict == AGREE && finding->method == METHOD_UNROLLING) {
            formula_prose(&line, " With each loop unfolded, " MATH("fix Γ") " is ");
            formula_prose(&line, APPROXIMANT("%zu"), finding->depth + 1);
            formula_prose(&line, " wherever a run comes to it, and the solver compared those.");
        }
    }
    if (line.text.length > 0 || formula_failed(&line))
        say_paragraph(request, &line);
    formula_free(&line);
    return limit;
}

void explain_equivalence(Request *request, const Pair *pair, const Finding *finding) {
    Argument argument = {.pair = pair};
    request->document.apart = true;
    const Program *first = &pair->sides[0].program->base;
    bool agree = finding->verdict == AGREE;
    Limit limit = law_init(&argument.law, pair) ? LIMIT_NONE : LIMIT_MEMORY;
    if (limit == LIMIT_NONE && agree && !pair_has_loops(pair) &&
        !pair->sides[0].program->expression && law_has_automata(&argument.law) &&
        !(pair_features(pair) & (FEATURE_LOCALS | FEATURE_INPUT | FEATURE_OUTPUT)))
        limit = with_writer(request, first, draw_calculations, &argument);
    bool in_step = limit == LIMIT_NONE && agree && finding->method == METHOD_LOCKSTEP &&
                   !prefers_closed_forms(request, pair);
    if (in_step)
        limit = draw_runs_in_step(request, pair);
    else if (argument.drawn == 0 && (limit == LIMIT_NONE || limit == LIMIT_SIZE))
        limit = draw_closed_forms(request, &argument, finding);
    if (limit == LIMIT_NONE && agree && pair->partial && !in_step)
        say_prose(request, "This takes every variable to be set. The solver checked the rest.");
    say_argument_is_cut(request, limit);
    command_texts_free(&argument.commands);
    law_free(&argument.law);
}

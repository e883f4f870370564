// A comparison of two automata, as a proof by the semantic equations.
#include <string.h>

#include "imp/explain/notation.h"
#include "imp/syntax/print.h"
#include "query/commands/law_notation.h"
#include "query/conditions.h"
#include "query/reply.h"
#include "support/advice.h"

// ---- A course, as a chain -----------------------------------------------------------------------

// A link for each stage, and one for the ending if that says more.
static size_t last_link(const Split *split, size_t side) {
    const LawCourse *course = &split->courses[side];
    bool says_more = course->ending == ENDING_STOP || course->ending == ENDING_CYCLE ||
                     (course->ending == ENDING_ACTION && course_last(course)->rest->next->com);
    return course->count - (split->meet || !says_more);
}

static void write_link(LawBoard *board, Formula *out, const LawCourse *course, size_t link) {
    const Stage *stage = link < course->count ? &course->stages[link] : course_last(course);
    if (link < course->count) {
        if (stage->rest->com)
            write_law_meaning(board, out, stage->rest, false);
        write_law_value(board, out, stage->values, NULL);
    } else if (course_is_bottom(course)) {
        add_math(out, "⊥");
    } else if (course->ending == ENDING_STOP) {
        write_stop(out, course->stop);
    } else {
        write_law_meaning(board, out, stage->rest->next, false);
        add_math(out, "(");
        write_law_meaning(board, out, stage->rest, true);
        write_law_value(board, out, stage->values, NULL);
        add_math(out, ")");
    }
}

// Why this link equals the next.
static void write_reason(LawBoard *board, Formula *out, const LawCourse *course, size_t link) {
    const Stage *stage = &course->stages[link];
    const Rest *rest = stage->rest;
    const Com *com = rest->com;
    Move move = rest_move(board->automata, rest);
    bool is_last = link + 1 == course->count;
    bool unfolds = com->kind == COM_WHILE || (com->kind == COM_REPEAT && move == MOVE_ON);
    if (is_last && course->ending == ENDING_CYCLE) {
        formula_prose(out, "it has come back to itself");
    } else if (is_last && move != MOVE_ACT && move != MOVE_STOP && com->kind != COM_CHECK) {
        formula_prose(out, "the expression has no value");
    } else if (unfolds || move == MOVE_TEST) {
        formula_prose(out, !unfolds ? "" : move == MOVE_TEST ? "unfolding; " : "unfolding");
        if (move == MOVE_TEST) {
            imp_print_expr(out, program_of_side(board->automata, rest->side), com->expr,
                           BRACKETS_NEEDED);
            formula_prose(out, " is %s", stage->holds ? "true" : "false");
        }
    } else if (move == MOVE_ACT || move == MOVE_ASSIGN) {
        formula_prose(out, move == MOVE_ACT ? "composition" : "assignment");
    } else if (com->kind == COM_DERIVED || rest->kind == REST_STEP) {
        formula_prose(out, "by definition");
    } else {
        formula_add(out, ROLE_KEYWORD, com_rows[com->kind].keyword);
    }
}

static void add_forwards(LawBoard *board, const Split *split, size_t side) {
    const LawCourse *course = &split->courses[side];
    write_link(board, begin_equation(board->writer), course, 0);
    for (size_t link = 1; link <= last_link(split, side); link++) {
        Line *line = next_line(board->writer, LINE_EQUATION);
        write_link(board, &line->right, course, link);
        write_reason(board, &line->note, course, link - 1);
    }
}

static void write_ground(const LawBoard *board, Formula *out, const Split *split, Ground ground,
                         const Claim *claim) {
    if (ground == GROUND_CLAIM)
        formula_prose(out,
                      board->proof->first->next ? "by claim %zu, in the new state"
                                                : "by the law itself, in the new state",
                      claim->number);
    else if (split->courses[0].ending == ENDING_END && board->automata->law->pair->restricted)
        formula_prose(out, "in the variables that are compared");
    else
        formula_prose(out, "the values are equal");
}

static bool read_the_same(const Formula *one, const Formula *other) {
    return strcmp(text_string(&one->text), text_string(&other->text)) == 0;
}

// From the end of the left course to that of the right, unless they read the same.
static void add_bridge(LawBoard *board, const Split *split, Ground ground, const Claim *claim) {
    Formula *stage = &board->writer->line;
    const Line *last = board->writer->calculation.last;
    write_link(board, stage, &split->courses[1], last_link(split, 1));
    if (!read_the_same(stage, last->right.text.length > 0 ? &last->right : &last->left)) {
        Line *line = next_line(board->writer, LINE_EQUATION);
        formula_append(&line->right, stage);
        write_ground(board, &line->note, split, ground, claim);
    }
    formula_clear(stage);
}

static void add_case(LawBoard *board, const Split *split) {
    Claim *claim = NULL;
    Ground ground = ground_of_case(board->proof, split, &claim);
    add_case_heading(board, &split->answers);
    if (ground == GROUND_LEFT_OUT) {
        formula_prose(begin_equation(board->writer), "It is left out, as an assumption fails.");
        return;
    }
    if (ground == GROUND_DEAD || (!split->meet && course_is_bottom(&split->courses[0]))) {
        for (size_t side = 0; side < SIDES; side++) {
            add_forwards(board, split, side);
            Line *line = course_is_bottom(&split->courses[side])
                             ? NULL
                             : next_line(board->writer, LINE_EQUATION);
            if (line) {
                add_math(&line->right, "⊥");
                formula_prose(&line->note, "no way on from here leads to the end");
            }
        }
        return;
    }
    add_forwards(board, split, 0);
    add_bridge(board, split, ground, claim);
    if (board->automata->never_meet) {
        add_forwards(board, split, 1);
        return;
    }
    for (size_t link = last_link(split, 1); link-- > 0;) {
        Line *line = next_line(board->writer, LINE_EQUATION);
        write_link(board, &line->right, &split->courses[1], link);
        write_reason(board, &line->note, &split->courses[1], link);
    }
}

// ---- The proof ----------------------------------------------------------------------------------

static void find_letter(LawBoard *board) {
    static const char *const letters[] = {"w", "W", "L", "ω"};
    const Law *law = board->automata->law;
    size_t choice = 0;
    for (size_t i = 0; i < law->names.count + law->pair->variables.count && choice < 3;) {
        const char *name = i < law->names.count
                               ? law->names.spellings[i]
                               : law->pair->variables.spellings[i - law->names.count];
        i = *name == *letters[choice] ? 0 : i + 1;
        choice += i == 0;
    }
    board->letter = letters[choice];
}

// Visits the loops that differ, and draws their names once they have all been counted.
static void list_loops(LawBoard *board, bool draws) {
    size_t seen = 0;
    for (size_t side = 0; side < SIDES; side++) {
        const ImpProgram *program = program_of_side(board->automata, side);
        for (size_t k = 0; k < program->base.loop_count; k++) {
            const Com *loop = program->loops[k];
            if (loop_place(board, side, loop) < seen)
                continue;
            board->loops[seen++] = command_text(board->automata, side, loop);
            board->loop_count += !draws;
            if (!draws)
                continue;
            write_law_command(board->automata, board, begin_equation(board->writer), side, loop);
            write_law_command(board->automata, NULL, &board->writer->calculation.last->right, side,
                              loop);
        }
    }
}

static void draw_preamble(LawBoard *board) {
    TermWriter *writer = board->writer;
    const Automata *automata = board->automata;
    Formula *line = &writer->line;
    formula_prose(line, "Let " MATH("σ") " be any state");
    add_assumption(line, writer->request);
    formula_prose(line, ".");
    if (automata->law->pair->variables.count > 0)
        formula_prose(line,
                      " In a case or an update, a variable stands for its value in " MATH("σ") ".");
    if (board->loop_count > 0)
        formula_prose(line, " A loop means a fixed point of its functional, so it may be unfolded "
                            "once. Write");
    end_paragraph(writer);
    list_loops(board, true);
    if (board->loop_count > 0)
        draw_equations(writer);
    if (!board->proof->first->next)
        return;
    formula_prose(line, "These claims are proved together, each for all states. The first is the "
                        "law. Every meaning takes " MATH("⊥") " to " MATH("⊥") ".");
    end_paragraph(writer);
}

// The sides differ at most in the brackets of their sequences.
static void draw_regrouping(LawBoard *board) {
    TermWriter *writer = board->writer;
    const Automata *automata = board->automata;
    const Rest **rests = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (const Rest *rest = automata->entries[0]; rest->com; rest = rest->next) {
        rests = prover_grow(automata->prover, rests, count, &capacity, sizeof *rests);
        rests[count++] = rest;
    }
    for (size_t side = 0; side < SIDES; side++) {
        Line *line = new_line(writer, LINE_EQUATION);
        add_math(&line->left, "𝒞⟦");
        write_law_command(automata, board, &line->left, side,
                          automata->law->pair->sides[side].body);
        add_math(&line->left, "⟧σ");
        for (size_t i = count; i-- > 0;) {
            write_law_meaning(board, &line->right, rests[i], true);
            add_math(&line->right, i > 0 ? "(" : "σ");
        }
        for (size_t i = 1; i < count; i++)
            add_math(&line->right, ")");
        formula_prose(&line->note, count > 1 ? "composition" : "");
    }
    draw_equations(writer);
}

static void say_claim(LawBoard *board, const Claim *claim) {
    Formula *line = &board->writer->line;
    formula_prose(line, "Claim %zu. ", claim->number);
    write_law_meaning(board, line, claim->rests[0], false);
    add_math(line, " = ");
    write_law_meaning(board, line, claim->rests[1], false);
    end_heading(board->writer);
}

static void say_conclusion(const LawBoard *board, size_t shown) {
    const Bisimulation *proof = board->proof;
    Request *request = board->writer->request;
    Formula *line = &board->writer->line;
    if (shown < proof->case_count) {
        formula_prose(line, "The other %zu cases were checked in the same way",
                      proof->case_count - shown);
        if (!option_given(&request->options, OPTION_EXPLAIN))
            formula_prose(line, "; %s shows more", option_in_advice("--explain"));
        formula_prose(line, ". ");
    }
    if (proof->is_circular) {
        formula_prose(line, "This is not circular, as a claim is used only after each side has ");
        formula_prose(line, "run a command. By induction on " MATH("n") ", for every claim and ");
        formula_prose(line, "state: if one side ends after " MATH("n") " commands, the other ");
        formula_prose(line, "ends in the same state. So where one is " MATH("⊥") ", the other ");
        formula_prose(line, "is too, and the two functions are equal.");
    } else {
        formula_prose(line, "%sSo the two sides agree on " MATH("σ") ", whatever it is.",
                      proof->first->next ? "Each claim rests only on later ones. " : "");
    }
    say_paragraph(request, line);
}

void draw_bisimulation(TermWriter *writer, Bisimulation *proof, size_t most_cases) {
    Automata *automata = proof->automata;
    size_t loops = program_of_side(automata, 0)->base.loop_count +
                   program_of_side(automata, 1)->base.loop_count;
    LawBoard board = {writer, proof, automata,
                      .loops = prover_allocate(automata->prover, loops, sizeof(Slot))};
    find_letter(&board);
    list_loops(&board, false);
    draw_preamble(&board);
    bool is_regrouping = automata->entries[0] == automata->entries[1] && !automata->never_meet;
    size_t shown = is_regrouping;
    if (is_regrouping)
        draw_regrouping(&board);
    for (const Claim *claim = proof->first; claim && !is_regrouping && shown < most_cases;
         claim = claim->next) {
        if (proof->first->next)
            say_claim(&board, claim);
        for (Split split = {automata, .from = {claim->rests[0], claim->rests[1]}};
             shown < most_cases && split_next(&split); shown++) {
            add_case(&board, &split);
            draw_equations(writer);
            reply_send(writer->request);
        }
    }
    say_conclusion(&board, shown);
}

// A comparison of two automata, as a proof by the semantic equations.
#include <stdlib.h>
#include <string.h>

#include "imp/syntax/print.h"
#include "query/assumption.h"
#include "query/commands/equiv.h"
#include "query/reply.h"

typedef struct Board {
    CaseWriter *writer;
    Bisimulation *proof;
    Automata *automata;
    const char *letter; // of the loops' names
    Slot *loops;        // the texts of those that differ
    size_t loop_count;
    size_t side; // whose command is being printed
} Board;

static void math(Formula *out, const char *signs) {
    formula_add(out, ROLE_MATH, signs);
}

static const ImpProgram *program_of(const Automata *automata, size_t side) {
    return automata->law->pair->sides[side].program;
}

// ---- Commands -----------------------------------------------------------------------------------

static size_t loop_place(const Board *board, size_t side, const Com *loop) {
    Slot text = command_text(board->automata, side, loop);
    size_t place = 0;
    while (place < board->loop_count && board->loops[place] != text)
        place++;
    return place;
}

static void name_loop(void *context, Formula *out, const Com *loop) {
    const Board *board = context;
    math(out, board->letter);
    if (board->loop_count > 1)
        formula_format(out, ROLE_SUBSCRIPT, "%zu", loop_place(board, board->side, loop) + 1);
}

// Loops are named if there is a board.
static void write_command(const Automata *automata, Board *board, Formula *out, size_t side,
                          const Com *com) {
    if (!board) {
        imp_print_com(out, program_of(automata, side), com, BRACKETS_NEEDED);
        return;
    }
    board->side = side;
    imp_print_com_naming_loops(out, program_of(automata, side), com,
                               &(LoopNamer){name_loop, board});
}

// After its body, `repeat c until b` is `if b then skip else` the loop again.
static void write_first(const Automata *automata, Board *board, Formula *out, const Rest *rest,
                        bool is_followed) {
    const Com *com = rest->com;
    Com skip = {.kind = COM_SKIP};
    Com test = {.kind = COM_IF, .expr = com->expr, .first = &skip, .second = com};
    if (rest->kind == REST_TURN && com->kind == COM_REPEAT)
        com = &test;
    bool is_open = com->kind == COM_IF || com->kind == COM_LOCAL || (com_is_loop(com) && !board) ||
                   (com->kind == COM_DERIVED && com->surface->commands[0]);
    formula_add(out, ROLE_CODE, is_open && is_followed ? "(" : "");
    write_command(automata, board, out, rest->side, com);
    formula_add(out, ROLE_CODE, is_open && is_followed ? ")" : "");
}

static void write_commands(const Automata *automata, Board *board, Formula *out, const Rest *rest) {
    formula_add(out, ROLE_KEYWORD, rest->com ? "" : "skip");
    for (; rest->com; rest = rest->next) {
        write_first(automata, board, out, rest, rest->next->com);
        formula_add(out, ROLE_CODE, rest->next->com ? "; " : "");
    }
}

void write_rest(const Automata *automata, Formula *out, const Rest *rest) {
    write_commands(automata, NULL, out, rest);
}

static void write_meaning(Board *board, Formula *out, const Rest *rest, bool only_first) {
    if (!rest->com) {
        formula_add(out, ROLE_PROSE, "id");
        return;
    }
    math(out, "𝒞⟦");
    if (only_first)
        write_first(board->automata, board, out, rest, false);
    else
        write_commands(board->automata, board, out, rest);
    math(out, "⟧");
}

// ---- States and conditions ----------------------------------------------------------------------

// A symbol beyond the variables is first written as # and its number.
static void name_symbols(const Board *board) {
    const Automata *automata = board->automata;
    const Pair *pair = automata->law->pair;
    Prover *prover = automata->prover;
    size_t count = pair->width + automata->application_count;
    if (board->writer->name_count == count && board->writer->executor.context == board->proof)
        return;
    const char **names = prover_allocate(prover, count, sizeof *names);
    for (size_t i = 0; i < count; i++) {
        bool is_variable = i < pair->variables.count;
        term_symbol(prover, i)->is_truth = is_variable && pair->is_truth[i];
        names[i] =
            is_variable ? pair->variables.spellings[i] : keep_name(board->writer, "#", i, "");
    }
    write_over(board->writer, names, count, pair->variables.count);
    board->writer->executor.context = board->proof;
}

static void write_application(const Board *board, Formula *out, const Application *named);

// The state if there is one, and else the term.
static void write_value(const Board *board, Formula *out, Term *const *values, Term *term) {
    const Automata *automata = board->automata;
    Formula *scratch = &automata->commands->scratch;
    name_symbols(board);
    formula_clear(scratch);
    if (term)
        write_term(board->writer, scratch, term);
    else
        write_state(board->writer, scratch, values, false);
    if (formula_failed(scratch))
        prover_give_up(automata->prover, LIMIT_MEMORY);
    size_t length = scratch->text.length;
    Formula kept = {{prover_copy(automata->prover, scratch->text.bytes, length + 1, 1), length},
                    {prover_copy(automata->prover, scratch->roles.bytes, length, 1), length}};
    Piece piece;
    for (size_t at = 0; formula_next_piece(&kept, &at, &piece);) {
        if (piece.role == ROLE_NAME && *piece.bytes == '#')
            write_application(board, out,
                              &automata->applications[strtoul(piece.bytes + 1, NULL, 10) -
                                                      automata->start.count]);
        else
            formula_add_bytes(out, piece.role, piece.bytes, piece.length);
    }
}

static void write_application(const Board *board, Formula *out, const Application *named) {
    const Law *law = board->automata->law;
    math(out, law->meanings[named->name] == SCHEMATIC_CONDITION ? "ℬ⟦" : "𝒜⟦");
    formula_add(out, ROLE_NAME, law->names.spellings[named->name]);
    math(out, "⟧");
    write_value(board, out, named->values, NULL);
}

static void add_case_heading(const Board *board, const TermList *answers) {
    Line *line = answers->count > 0 ? new_line(board->writer, LINE_HEADING) : NULL;
    for (size_t i = 0; i < answers->count; i++) {
        bool holds = false;
        const Application *named = answer_about(board->automata, answers->items[i], &holds);
        formula_add(&line->left, ROLE_PROSE, i == 0 ? "Case " : " and ");
        if (!named) {
            write_value(board, &line->left, NULL, answers->items[i]);
            continue;
        }
        write_application(board, &line->left, named);
        math(&line->left, " = ");
        formula_add(&line->left, ROLE_KEYWORD, holds ? "true" : "false");
    }
}

// ---- A course, as a chain -----------------------------------------------------------------------

// A link for each stage, and one for the ending if that says more.
static size_t last_link(const Split *split, size_t side) {
    const Course *course = &split->courses[side];
    bool says_more = course->ending == ENDING_STOP || course->ending == ENDING_CYCLE ||
                     (course->ending == ENDING_ACTION && course_last(course)->rest->next->com);
    return course->count - (split->meet || !says_more);
}

static void write_link(Board *board, Formula *out, const Course *course, size_t link) {
    const Stage *stage = link < course->count ? &course->stages[link] : course_last(course);
    if (link < course->count) {
        if (stage->rest->com)
            write_meaning(board, out, stage->rest, false);
        write_value(board, out, stage->values, NULL);
    } else if (course_is_bottom(course)) {
        math(out, "⊥");
    } else if (course->ending == ENDING_STOP) {
        formula_format(out, ROLE_PROSE, "error: %s", stop_spellings(course->stop).words);
    } else {
        write_meaning(board, out, stage->rest->next, false);
        math(out, "(");
        write_meaning(board, out, stage->rest, true);
        write_value(board, out, stage->values, NULL);
        math(out, ")");
    }
}

// Why this link equals the next.
static void write_reason(Board *board, Formula *out, const Course *course, size_t link) {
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
            imp_print_expr(out, program_of(board->automata, rest->side), com->expr,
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

// The line to fill in. The first has the left side of the chain.
static Line *next_line(const Board *board) {
    Line *last = board->writer->calculation.last;
    return last->right.text.length == 0 ? last : new_line(board->writer, LINE_EQUATION);
}

static void add_forwards(Board *board, const Split *split, size_t side) {
    const Course *course = &split->courses[side];
    write_link(board, begin_equation(board->writer), course, 0);
    for (size_t link = 1; link <= last_link(split, side); link++) {
        Line *line = next_line(board);
        write_link(board, &line->right, course, link);
        write_reason(board, &line->note, course, link - 1);
    }
}

static void write_ground(const Board *board, Formula *out, const Split *split, Ground ground,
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
static void add_bridge(Board *board, const Split *split, Ground ground, const Claim *claim) {
    Formula *stage = &board->writer->line;
    const Line *last = board->writer->calculation.last;
    write_link(board, stage, &split->courses[1], last_link(split, 1));
    if (!read_the_same(stage, last->right.text.length > 0 ? &last->right : &last->left)) {
        Line *line = next_line(board);
        formula_append(&line->right, stage);
        write_ground(board, &line->note, split, ground, claim);
    }
    formula_clear(stage);
}

static void add_case(Board *board, const Split *split) {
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
            Line *line = course_is_bottom(&split->courses[side]) ? NULL : next_line(board);
            if (line) {
                math(&line->right, "⊥");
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
        Line *line = next_line(board);
        write_link(board, &line->right, &split->courses[1], link);
        write_reason(board, &line->note, &split->courses[1], link);
    }
}

// ---- The proof ----------------------------------------------------------------------------------

static void find_letter(Board *board) {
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
static void list_loops(Board *board, bool draws) {
    size_t seen = 0;
    for (size_t side = 0; side < SIDES; side++) {
        const ImpProgram *program = program_of(board->automata, side);
        for (size_t k = 0; k < program->base.loop_count; k++) {
            const Com *loop = program->loops[k];
            if (loop_place(board, side, loop) < seen)
                continue;
            board->loops[seen++] = command_text(board->automata, side, loop);
            board->loop_count += !draws;
            if (!draws)
                continue;
            write_command(board->automata, board, begin_equation(board->writer), side, loop);
            write_command(board->automata, NULL, &board->writer->calculation.last->right, side,
                          loop);
        }
    }
}

static void draw_preamble(Board *board) {
    CaseWriter *writer = board->writer;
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
    say_paragraph(writer->request, line);
    list_loops(board, true);
    if (board->loop_count > 0)
        draw_equations(writer);
    if (!board->proof->first->next)
        return;
    formula_prose(line, "These claims are proved together, each for all states. The first is the "
                        "law. Every meaning takes " MATH("⊥") " to " MATH("⊥") ".");
    say_paragraph(writer->request, line);
}

// The sides differ at most in the brackets of their sequences.
static void draw_regrouping(Board *board) {
    CaseWriter *writer = board->writer;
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
        math(&line->left, "𝒞⟦");
        write_command(automata, board, &line->left, side, automata->law->pair->sides[side].body);
        math(&line->left, "⟧σ");
        for (size_t i = count; i-- > 0;) {
            write_meaning(board, &line->right, rests[i], true);
            math(&line->right, i > 0 ? "(" : "σ");
        }
        for (size_t i = 1; i < count; i++)
            math(&line->right, ")");
        formula_prose(&line->note, count > 1 ? "composition" : "");
    }
    draw_equations(writer);
}

static void say_claim(Board *board, const Claim *claim) {
    Formula *line = &board->writer->line;
    formula_prose(line, "Claim %zu. ", claim->number);
    write_meaning(board, line, claim->rests[0], false);
    math(line, " = ");
    write_meaning(board, line, claim->rests[1], false);
    say_paragraph(board->writer->request, line);
}

static void say_conclusion(const Board *board, size_t shown) {
    const Bisimulation *proof = board->proof;
    Request *request = board->writer->request;
    Formula *line = &board->writer->line;
    if (shown < proof->case_count)
        formula_prose(
            line, "The other %zu cases were checked in the same way%s. ", proof->case_count - shown,
            option_given(&request->options, OPTION_EXPLAIN) ? "" : "; --explain shows more");
    if (proof->is_circular)
        formula_prose(
            line, "This is not circular, as a claim is used only after each side has run a "
                  "command. By "
                  "induction on " MATH("n") ", for every claim and state: if one side ends "
                                            "after " MATH("n") " commands, the other ends in the "
                                                               "same state. So where one is " MATH(
                                                                   "⊥") ", the other is too, and "
                                                                        "the two functions are "
                                                                        "equal.");
    else
        formula_prose(line, "%sSo the two sides agree on " MATH("σ") ", whatever it is.",
                      proof->first->next ? "Each claim rests only on later ones. " : "");
    say_paragraph(request, line);
}

void draw_bisimulation(CaseWriter *writer, Bisimulation *proof, size_t most_cases) {
    Automata *automata = proof->automata;
    size_t loops =
        program_of(automata, 0)->base.loop_count + program_of(automata, 1)->base.loop_count;
    Board board = {writer, proof, automata,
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
        for (Split split = {automata, {claim->rests[0], claim->rests[1]}};
             shown < most_cases && split_next(&split); shown++) {
            add_case(&board, &split);
            draw_equations(writer);
            reply_send(writer->request);
        }
    }
    say_conclusion(&board, shown);
}

#include "query/commands/law_notation.h"

#include <stdlib.h>

#include "imp/explain/notation.h"
#include "imp/syntax/print.h"

// ---- Commands -----------------------------------------------------------------------------------

size_t loop_place(const LawBoard *board, size_t side, const Com *loop) {
    Slot text = command_text(board->automata, side, loop);
    size_t place = 0;
    while (place < board->loop_count && board->loops[place] != text)
        place++;
    return place;
}

static void name_loop(void *context, Formula *out, const Com *loop) {
    const LawBoard *board = context;
    add_math(out, board->letter);
    if (board->loop_count > 1)
        formula_format(out, ROLE_SUBSCRIPT, "%zu", loop_place(board, board->side, loop) + 1);
}

void write_law_command(const Automata *automata, LawBoard *board, Formula *out, size_t side,
                       const Com *com) {
    if (!board) {
        imp_print_com(out, program_of_side(automata, side), com, BRACKETS_NEEDED);
        return;
    }
    board->side = side;
    imp_print_com_naming_loops(out, program_of_side(automata, side), com,
                               &(LoopNamer){name_loop, board});
}

// After its body, `repeat c until b` is `if b then skip else` the loop again.
static void write_first(const Automata *automata, LawBoard *board, Formula *out, const Rest *rest,
                        bool is_followed) {
    const Com *com = rest->com;
    Com skip = {.kind = COM_SKIP};
    Com test = {.kind = COM_IF, .expr = com->expr, .first = &skip, .second = com};
    if (rest->kind == REST_TURN && com->kind == COM_REPEAT)
        com = &test;
    bool is_open = com->kind == COM_IF || com->kind == COM_LOCAL || (com_is_loop(com) && !board) ||
                   (com->kind == COM_DERIVED && com->surface->commands[0]);
    formula_add(out, ROLE_CODE, is_open && is_followed ? "(" : "");
    write_law_command(automata, board, out, rest->side, com);
    formula_add(out, ROLE_CODE, is_open && is_followed ? ")" : "");
}

static void write_commands(const Automata *automata, LawBoard *board, Formula *out,
                           const Rest *rest) {
    formula_add(out, ROLE_KEYWORD, rest->com ? "" : "skip");
    for (; rest->com; rest = rest->next) {
        write_first(automata, board, out, rest, rest->next->com);
        formula_add(out, ROLE_CODE, rest->next->com ? "; " : "");
    }
}

void write_rest(const Automata *automata, Formula *out, const Rest *rest) {
    write_commands(automata, NULL, out, rest);
}

void write_law_meaning(LawBoard *board, Formula *out, const Rest *rest, bool only_first) {
    if (!rest->com) {
        formula_add(out, ROLE_PROSE, "id");
        return;
    }
    add_math(out, "𝒞⟦");
    if (only_first)
        write_first(board->automata, board, out, rest, false);
    else
        write_commands(board->automata, board, out, rest);
    add_math(out, "⟧");
}

// ---- States and conditions ----------------------------------------------------------------------

// A symbol beyond the variables is first written as # and its number.
static void name_symbols(const LawBoard *board) {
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
        names[i] = is_variable ? pair->variables.spellings[i] : numbered_name(prover, "#", i);
    }
    write_over(board->writer, names, count, pair->variables.count);
    board->writer->executor.context = board->proof;
}

static void write_application(const LawBoard *board, Formula *out, const Application *named);

void write_law_value(const LawBoard *board, Formula *out, Term *const *values, Term *term) {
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
    Formula kept = {
        {prover_copy(automata->prover, scratch->text.bytes, length + 1, 1), .length = length},
        .roles = {prover_copy(automata->prover, scratch->roles.bytes, length, 1),
                  .length = length}};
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

static void write_application(const LawBoard *board, Formula *out, const Application *named) {
    const Law *law = board->automata->law;
    add_math(out, law->meanings[named->name] == SCHEMATIC_CONDITION ? "ℬ⟦" : "𝒜⟦");
    formula_add(out, ROLE_NAME, law->names.spellings[named->name]);
    add_math(out, "⟧");
    write_law_value(board, out, named->values, NULL);
}

void add_case_heading(const LawBoard *board, const TermList *answers) {
    Line *line = answers->count > 0 ? new_line(board->writer, LINE_HEADING) : NULL;
    for (size_t i = 0; i < answers->count; i++) {
        bool holds = false;
        const Application *named = answer_about(board->automata, answers->items[i], &holds);
        formula_add(&line->left, ROLE_PROSE, i == 0 ? "Case " : " and ");
        if (!named) {
            write_law_value(board, &line->left, NULL, answers->items[i]);
            continue;
        }
        write_application(board, &line->left, named);
        add_math(&line->left, " = ");
        formula_add(&line->left, ROLE_KEYWORD, holds ? "true" : "false");
    }
}

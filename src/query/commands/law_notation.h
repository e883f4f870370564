// How the argument for a law writes its commands, states and cases.
#ifndef KLEENE_QUERY_COMMANDS_LAW_NOTATION_H
#define KLEENE_QUERY_COMMANDS_LAW_NOTATION_H

#include "query/commands/equiv.h"

typedef struct LawBoard {
    TermWriter *writer;
    Bisimulation *proof;
    Automata *automata;
    const char *letter; // of the loops' names
    Slot *loops;        // the texts of those that differ
    size_t loop_count;
    size_t side; // whose command is being printed
} LawBoard;

static inline const ImpProgram *program_of_side(const Automata *automata, size_t side) {
    return automata->law->pair->sides[side].program;
}

size_t loop_place(const LawBoard *board, size_t side, const Com *loop);
// Loops are named if there is a board.
void write_law_command(const Automata *automata, LawBoard *board, Formula *out, size_t side,
                       const Com *com);
void write_law_meaning(LawBoard *board, Formula *out, const Rest *rest, bool only_first);
// The state if there is one, and else the term.
void write_law_value(const LawBoard *board, Formula *out, Term *const *values, Term *term);
void add_case_heading(const LawBoard *board, const TermList *answers);

#endif

// What the text of a command mentions.
#ifndef KLEENE_SYMBOLIC_SURVEY_H
#define KLEENE_SYMBOLIC_SURVEY_H

#include "imp/syntax.h"
#include "symbolic/logic/term.h"

typedef struct Survey {
    bool *read; // by slot
    bool *assigned;
    bool *declared;    // and so both read and assigned
    TermList numbers;  // the first few that are written in it
    size_t loop_count; // with the command itself, if it is a loop
} Survey;

Survey survey_command(Prover *prover, const ImpProgram *program, const Com *c);

// The number of the first loop within loop `loop`, or 0 if there is none.
size_t loop_inside(const Program *program, size_t loop);

#endif

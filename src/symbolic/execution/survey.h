// What the text of a command mentions.
#ifndef KLEENE_SYMBOLIC_SURVEY_H
#define KLEENE_SYMBOLIC_SURVEY_H

#include "imp/syntax.h"
#include "symbolic/logic/prover.h"

typedef struct Survey {
    bool *read; // by slot
    bool *assigned;
    size_t loop_count; // with the command itself, if it is a loop
} Survey;

Survey survey_command(Prover *prover, const ImpProgram *program, const Com *c);

#endif

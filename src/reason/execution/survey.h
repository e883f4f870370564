// What the text of a command mentions.
#ifndef KLEENE_REASON_EXECUTION_SURVEY_H
#define KLEENE_REASON_EXECUTION_SURVEY_H

#include "algebra/term.h"
#include "imp/syntax/tree.h"

typedef struct Survey {
    bool *read; // by slot
    bool *assigned;
    bool *declared;   // and so both read and assigned
    TermList numbers; // the first few that are written in it
} Survey;

Survey survey_command(Prover *prover, const ImpProgram *program, const Com *c);

static inline bool command_is_loop(const Com *c) {
    return c->kind == COM_WHILE || c->kind == COM_REPEAT;
}

// These two take the command itself into account, if it is a loop.
size_t loops_in(const Com *c);
bool command_holds_loop(const Com *c, size_t inner);

// The number of the first loop within loop `loop`, or 0 if there is none.
size_t loop_inside(const Program *program, size_t loop);

#endif

// The rules for commands that have no command inside. Their big step, ⟨c, σ⟩ → σ′, is also their
// one small step, ⟨c, σ⟩ ⇝ ⟨skip, σ′⟩.
#ifndef KLEENE_IMP_SEMANTICS_ACTIONS_H
#define KLEENE_IMP_SEMANTICS_ACTIONS_H

#include "imp/semantics/big_step_expressions.h"

// clang-format off
#define ANY_ACTION \
    COM_ASSIGN: case COM_DECLARE: case COM_STORE: case COM_PRINT: case COM_READ: case COM_CHECK
// clang-format on

// The name of the rule that applied, or NULL if the run stops.
const char *big_step_action(Run *run, Recorder *recorder, const Com *c);

// The premises that open a block and a call: a ⇓ n, and then σ becomes σ[n/X] for the local or for
// each parameter. False if the run stops.
bool big_step_assign(Run *run, Recorder *recorder, const Com *c);
bool big_step_call(Run *run, Recorder *recorder, const Com *c);

#endif

// What is left to run in a configuration, which may hold open blocks and active calls.
#ifndef KLEENE_IMP_EXPLAIN_REMAINDER_H
#define KLEENE_IMP_EXPLAIN_REMAINDER_H

#include "imp/syntax/print.h"

// As the printer writes a command, with `newvar X in c` and `p(a; Y) { c }` for those two. Under a
// limit, the outer parts of a deep one give way to "…". `namer` may be NULL.
void add_remainder(Formula *out, const ImpProgram *program, const Com *com, const LoopNamer *namer);

// The text that it runs next, whose variables are therefore in scope.
Span remainder_place(const ImpProgram *program, const Com *com);

#endif

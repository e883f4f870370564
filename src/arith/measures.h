// Consts, size and depth: the functions that the textbook defines by induction on terms.
#ifndef KLEENE_ARITH_MEASURES_H
#define KLEENE_ARITH_MEASURES_H

#include "arith/syntax.h"

// As Language.inspect: reports "consts", "size" and "depth".
bool arith_inspect(const Program *program, size_t item,
                   void (*report)(void *context, const Fact *fact), void *context);

#endif

// Pierce's untyped arithmetic expressions.
#ifndef KLEENE_ARITH_LANGUAGE_H
#define KLEENE_ARITH_LANGUAGE_H

#include "semantics/language.h"

extern const Language arith_language;

// parser.c
Program *arith_parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                     bool *unfinished);

// working.c: as Language.denote. A term needs no state, so the calculation always follows.
void arith_write_equations(const Program *program, size_t item, const State *start,
                           const Outcome *result, Calculation *out);

// grammar.c: as Language.derive_by_grammar.
void arith_derive_by_grammar(const Program *program, size_t item, Derivation *derivation);

// measures.c: as Language.inspect: reports "consts", "size" and "depth".
bool arith_inspect(const Program *program, size_t item,
                   void (*report)(void *context, const Fact *fact), void *context);

#endif

// What `inspect` says of a program beyond its variables and loops.
#ifndef KLEENE_IMP_FACTS_H
#define KLEENE_IMP_FACTS_H

#include "semantics/language.h"

// As Language.inspect. A list that would be empty is left out.
bool imp_inspect(const Program *program, size_t item,
                 void (*report)(void *context, const Fact *fact), void *context);

#endif

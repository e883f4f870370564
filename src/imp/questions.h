// Questions about a program's text, whose answers make messages more helpful.
#ifndef KLEENE_IMP_QUESTIONS_H
#define KLEENE_IMP_QUESTIONS_H

#include "imp/syntax.h"

// As Language.overwrites.
bool imp_overwrites(const Program *program, size_t loop, Slot variable);

// Whether the phrase at `span` is within the right side of an `and` or an `or`.
bool imp_is_right_of_connective(const ImpProgram *program, Span span);

#endif

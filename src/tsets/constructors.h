// Recognises the spellings such as MinOf(e) and Cons(e, EmptyS), none of which is reserved.
#ifndef KLEENE_TSETS_CONSTRUCTORS_H
#define KLEENE_TSETS_CONSTRUCTORS_H

#include "tsets/scope.h"

// A constructor's name is a variable if anything gives it a value.
bool tsets_at_word(const TsetsScope *scope, const char *spelling);
bool tsets_at_constructor(const TsetsScope *scope, const char *spelling);
// The operation whose constructor is next, or else TSETS_CONSTANT.
TsetsKind tsets_next_constructor(const TsetsScope *scope);
// Makes a literal of `True` or `Bool True`, and of their opposites.
void tsets_read_beside_constructors(const TsetsScope *scope);

#endif

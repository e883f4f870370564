// Reads IMP and LIS.
#ifndef KLEENE_IMP_SYNTAX_PARSER_H
#define KLEENE_IMP_SYNTAX_PARSER_H

#include "imp/syntax/tree.h"

// As Language.parse, or Language.parse_expression if `lone`. Of the two languages, LIS is the one
// whose expressions have effects.
Program *imp_parse(const Language *language, bool lone, const Source *source, Dialect dialect,
                   Diagnostics *diagnostics, bool *unfinished);

// Accepts NULL.
void imp_free(Program *program);

#endif

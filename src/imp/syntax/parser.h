// Reads IMP and LIS.
#ifndef KLEENE_IMP_SYNTAX_PARSER_H
#define KLEENE_IMP_SYNTAX_PARSER_H

#include "imp/syntax/tree.h"

// As Language.parse, but `base.language` is left for the caller to set.
ImpProgram *imp_parse(const Source *source, bool is_lis, Dialect dialect, Diagnostics *diagnostics,
                      bool *unfinished);
ImpProgram *imp_parse_expression(const Source *source, bool is_lis, Dialect dialect,
                                 Diagnostics *diagnostics, bool *unfinished);

// Accepts NULL.
void imp_free(ImpProgram *program);

#endif

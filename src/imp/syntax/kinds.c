#include "imp/syntax/kinds.h"

#include <stddef.h>

const ExprRow expr_rows[] = {
#define EXPR(name, sort, parts, fixity, level, uses, token, imp, lis, coq, math)                   \
    {SORT_##sort,                                                                                  \
     SORT_##parts,                                                                                 \
     FIXITY_##fixity,                                                                              \
     LEVEL_##level,                                                                                \
     USE_##uses,                                                                                   \
     {[SIGNS_IMP] = (imp), [SIGNS_LIS] = (lis), [SIGNS_COQ] = (coq), [SIGNS_MATH] = (math)}},
#include "imp/syntax/kinds.def"
};

const ComRow com_rows[] = {
#define COM(name, expr, commands, uses, is_loop, keyword)                                          \
    {SORT_##expr, commands, USE_##uses, is_loop, keyword},
#include "imp/syntax/kinds.def"
};

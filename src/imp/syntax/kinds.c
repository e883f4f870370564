#include "imp/syntax/kinds.h"

#include <stddef.h>

const ExprRow expr_rows[] = {
#define EXPR(name, sort, parts, fixity, level, uses, holds, token, ...)                            \
    {SORT_##sort, SORT_##parts, FIXITY_##fixity, LEVEL_##level,                                    \
     USE_##uses,  WHEN_##holds, {__VA_ARGS__}},
#include "imp/syntax/kinds.def"
};

const ComRow com_rows[] = {
#define COM(name, expr, commands, uses, is_loop, keyword)                                          \
    {SORT_##expr, commands, USE_##uses, is_loop, keyword},
#include "imp/syntax/kinds.def"
};

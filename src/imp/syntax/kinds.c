#include "imp/syntax/kinds.h"

#include <stddef.h>

const ExprRow expr_rows[] = {
#define EXPR(name, sort, parts, fixity, level, uses, holds, feature, token, ...)                   \
    {SORT_##sort, SORT_##parts, FIXITY_##fixity,   LEVEL_##level,                                  \
     USE_##uses,  WHEN_##holds, FEATURE_##feature, {__VA_ARGS__}},
#include "imp/syntax/kinds.def"
};

const ComRow com_rows[] = {
#define COM(name, expr, commands, uses, is_loop, feature, keyword)                                 \
    {SORT_##expr, commands, USE_##uses, is_loop, FEATURE_##feature, keyword},
#include "imp/syntax/kinds.def"
};

const char *const derived_names[] = {
#define DERIVED(name, text) text,
#include "imp/syntax/kinds.def"
};

const char *feature_name(Features features) {
    static const char *const names[] = {
#define FEATURE(name, text) text,
#include "imp/syntax/kinds.def"
    };
    return names[__builtin_ctz(features)];
}

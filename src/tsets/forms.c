#include "tsets/forms.h"

#include <string.h>

static const Form forms[TSETS_KIND_COUNT] = {
    [TSETS_CONSTANT] = {"", SHAPE_LEAF, PRECEDENCE_ATOM, NULL, NULL},
    [TSETS_VARIABLE] = {"", SHAPE_LEAF, PRECEDENCE_ATOM, NULL, NULL},
    [TSETS_FUN] = {"fun", SHAPE_FUNCTION, PRECEDENCE_OPEN, NULL, NULL},
    [TSETS_IF] = {"if", SHAPE_TAILED, PRECEDENCE_OPEN, NULL, NULL},
    [TSETS_LET] = {"let", SHAPE_TAILED, PRECEDENCE_OPEN, NULL, NULL},
    [TSETS_LET_REC] = {"let rec", SHAPE_TAILED, PRECEDENCE_OPEN, NULL, NULL},
    [TSETS_NEGATE] = {"-", SHAPE_PREFIX, PRECEDENCE_NEGATION, "−$1", NULL},
    [TSETS_NOT] = {"not", SHAPE_PREFIX, PRECEDENCE_NOT, "¬$1", NULL},
    [TSETS_APPLY] = {"", SHAPE_INFIX, PRECEDENCE_APPLICATION, "$1(#2)", NULL},
    [TSETS_MULTIPLY] = {"*", SHAPE_INFIX, PRECEDENCE_PRODUCT, "$1 × $2", NULL},
    [TSETS_ADD] = {"+", SHAPE_INFIX, PRECEDENCE_SUM, "$1 + $2", NULL},
    [TSETS_SUBTRACT] = {"-", SHAPE_INFIX, PRECEDENCE_SUM, "$1 − $2", NULL},
    [TSETS_EQUAL] = {"=", SHAPE_INFIX, PRECEDENCE_COMPARISON, "$1 = $2", NULL},
    [TSETS_LESS] = {"<", SHAPE_INFIX, PRECEDENCE_COMPARISON, "$1 < $2", NULL},
    [TSETS_AND] = {"&&", SHAPE_INFIX, PRECEDENCE_AND, "$1 ∧ $2", NULL},
    [TSETS_OR] = {"||", SHAPE_INFIX, PRECEDENCE_OR, "$1 ∨ $2", NULL},
    [TSETS_EMPTYSET] = {"emptyset", SHAPE_ENUMERATION, PRECEDENCE_ATOM, "∅", "emptyset(int)"},
    [TSETS_SINGLETON] = {"singleton", SHAPE_ENUMERATION, PRECEDENCE_ATOM, "{#1}",
                         "singleton(int, 1)"},
    [TSETS_OF] = {"of", SHAPE_ENUMERATION, PRECEDENCE_ATOM, "{#1}", "of(int, 1, 2)"},
    [TSETS_ISZERO] = {"iszero", SHAPE_UNARY, PRECEDENCE_ATOM, "$1 = 0", "iszero(n)"},
    [TSETS_ISEMPTY] = {"isempty", SHAPE_UNARY, PRECEDENCE_ATOM, "$1 = ∅", "isempty(s)"},
    [TSETS_MINOF] = {"minof", SHAPE_UNARY, PRECEDENCE_ATOM, "min(#1)", "minof(s)"},
    [TSETS_MAXOF] = {"maxof", SHAPE_UNARY, PRECEDENCE_ATOM, "max(#1)", "maxof(s)"},
    [TSETS_UNION] = {"union", SHAPE_BINARY, PRECEDENCE_ATOM, "$1 ∪ $2", "union(s, t)"},
    [TSETS_INTERS] = {"inters", SHAPE_BINARY, PRECEDENCE_ATOM, "$1 ∩ $2", "inters(s, t)"},
    [TSETS_SETDIFF] = {"setdiff", SHAPE_BINARY, PRECEDENCE_ATOM, "$1 ∖ $2", "setdiff(s, t)"},
    [TSETS_SUBSET] = {"subset", SHAPE_BINARY, PRECEDENCE_ATOM, "$1 ⊆ $2", "subset(s, t)"},
    [TSETS_INSERT] = {"insert", SHAPE_BINARY, PRECEDENCE_ATOM, "{#1} ∪ $2", "insert(x, s)"},
    [TSETS_REMOVE] = {"remove", SHAPE_BINARY, PRECEDENCE_ATOM, "$2 ∖ {#1}", "remove(x, s)"},
    [TSETS_CONTAINS] = {"contains", SHAPE_BINARY, PRECEDENCE_ATOM, "$1 ∈ $2", "contains(x, s)"},
    [TSETS_FORALL] = {"forall", SHAPE_VISIT, PRECEDENCE_ATOM, "∀u ∈ $2. $1(u)", "forall(f, s)"},
    [TSETS_EXISTS] = {"exists", SHAPE_VISIT, PRECEDENCE_ATOM, "∃u ∈ $2. $1(u)", "exists(f, s)"},
    [TSETS_FILTER] = {"filter", SHAPE_VISIT, PRECEDENCE_ATOM, "{u ∈ $2 ∣ $1(u)}", "filter(f, s)"},
    [TSETS_MAP] = {"map", SHAPE_VISIT, PRECEDENCE_ATOM, "{$1(u) ∣ u ∈ $2}", "map(f, s)"},
};

const char *tsets_constructor(TsetsKind kind) {
    static const char *const constructors[TSETS_KIND_COUNT] = {
        [TSETS_EMPTYSET] = "EmptySet", [TSETS_SINGLETON] = "Singleton", [TSETS_OF] = "Of",
        [TSETS_ISZERO] = "IsZero",     [TSETS_ISEMPTY] = "IsEmpty",     [TSETS_MINOF] = "MinOf",
        [TSETS_MAXOF] = "MaxOf",       [TSETS_UNION] = "Union",         [TSETS_INTERS] = "Inters",
        [TSETS_SETDIFF] = "SetDiff",   [TSETS_SUBSET] = "Subset",       [TSETS_INSERT] = "Insert",
        [TSETS_REMOVE] = "Remove",     [TSETS_CONTAINS] = "Contains",   [TSETS_FORALL] = "ForAll",
        [TSETS_EXISTS] = "Exists",     [TSETS_FILTER] = "Filter",       [TSETS_MAP] = "Map",
    };
    return constructors[kind];
}

const char *tsets_core_spelling(uint32_t core, bool as_constructor) {
    static const char *const spellings[][2] = {[CORE_INT] = {"int", "IntTy"},
                                               [CORE_BOOL] = {"bool", "BoolTy"},
                                               [CORE_STRING] = {"string", "StrTy"}};
    return spellings[core][as_constructor];
}

const Form *tsets_form(TsetsKind kind) {
    return &forms[kind];
}

void tsets_add_pattern(Formula *out, const char *pattern, HoleFiller *fill, void *context) {
    for (;;) {
        size_t length = strcspn(pattern, "#$");
        formula_add_bytes(out, ROLE_MATH, pattern, length);
        pattern += length;
        if (*pattern == '\0')
            return;
        fill(context, out, pattern[1] - '0', *pattern == '$');
        pattern += strlen("#1");
    }
}

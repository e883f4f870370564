#include "tsets/forms.h"

#include <string.h>

static const Form forms[TSETS_KIND_COUNT] = {
    [TSETS_CONSTANT] = {"", PRECEDENCE_ATOM, NULL, NULL},
    [TSETS_VARIABLE] = {"", PRECEDENCE_ATOM, NULL, NULL},
    [TSETS_FUN] = {"fun", PRECEDENCE_OPEN, NULL, NULL},
    [TSETS_IF] = {"if", PRECEDENCE_OPEN, NULL, NULL},
    [TSETS_LET] = {"let", PRECEDENCE_OPEN, NULL, NULL},
    [TSETS_LET_REC] = {"let rec", PRECEDENCE_OPEN, NULL, NULL},
    [TSETS_NEGATE] = {"-", PRECEDENCE_NEGATION, "−$1", NULL},
    [TSETS_NOT] = {"not", PRECEDENCE_NOT, "¬$1", NULL},
    [TSETS_APPLY] = {"", PRECEDENCE_APPLICATION, "$1(#2)", NULL},
    [TSETS_MULTIPLY] = {"*", PRECEDENCE_PRODUCT, "$1 × $2", NULL},
    [TSETS_ADD] = {"+", PRECEDENCE_SUM, "$1 + $2", NULL},
    [TSETS_SUBTRACT] = {"-", PRECEDENCE_SUM, "$1 − $2", NULL},
    [TSETS_EQUAL] = {"=", PRECEDENCE_COMPARISON, "$1 = $2", NULL},
    [TSETS_LESS] = {"<", PRECEDENCE_COMPARISON, "$1 < $2", NULL},
    [TSETS_AND] = {"&&", PRECEDENCE_AND, "$1 ∧ $2", NULL},
    [TSETS_OR] = {"||", PRECEDENCE_OR, "$1 ∨ $2", NULL},
    [TSETS_EMPTYSET] = {"emptyset", PRECEDENCE_ATOM, "∅", "emptyset(int)"},
    [TSETS_SINGLETON] = {"singleton", PRECEDENCE_ATOM, "{#1}", "singleton(int, 1)"},
    [TSETS_OF] = {"of", PRECEDENCE_ATOM, "{#1}", "of(int, 1, 2)"},
    [TSETS_ISZERO] = {"iszero", PRECEDENCE_ATOM, "$1 = 0", "iszero(n)"},
    [TSETS_ISEMPTY] = {"isempty", PRECEDENCE_ATOM, "$1 = ∅", "isempty(s)"},
    [TSETS_MINOF] = {"minof", PRECEDENCE_ATOM, "min(#1)", "minof(s)"},
    [TSETS_MAXOF] = {"maxof", PRECEDENCE_ATOM, "max(#1)", "maxof(s)"},
    [TSETS_UNION] = {"union", PRECEDENCE_ATOM, "$1 ∪ $2", "union(s, t)"},
    [TSETS_INTERS] = {"inters", PRECEDENCE_ATOM, "$1 ∩ $2", "inters(s, t)"},
    [TSETS_SETDIFF] = {"setdiff", PRECEDENCE_ATOM, "$1 ∖ $2", "setdiff(s, t)"},
    [TSETS_SUBSET] = {"subset", PRECEDENCE_ATOM, "$1 ⊆ $2", "subset(s, t)"},
    [TSETS_INSERT] = {"insert", PRECEDENCE_ATOM, "{#1} ∪ $2", "insert(x, s)"},
    [TSETS_REMOVE] = {"remove", PRECEDENCE_ATOM, "$2 ∖ {#1}", "remove(x, s)"},
    [TSETS_CONTAINS] = {"contains", PRECEDENCE_ATOM, "$1 ∈ $2", "contains(x, s)"},
    [TSETS_FORALL] = {"forall", PRECEDENCE_ATOM, "∀u ∈ $2. $1(u)", "forall(f, s)"},
    [TSETS_EXISTS] = {"exists", PRECEDENCE_ATOM, "∃u ∈ $2. $1(u)", "exists(f, s)"},
    [TSETS_FILTER] = {"filter", PRECEDENCE_ATOM, "{u ∈ $2 ∣ $1(u)}", "filter(f, s)"},
    [TSETS_MAP] = {"map", PRECEDENCE_ATOM, "{$1(u) ∣ u ∈ $2}", "map(f, s)"},
};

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

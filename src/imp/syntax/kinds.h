// The kinds of phrase, and the columns of their table, kinds.def.
//
// No `switch` over a kind has a `default`, so the compiler names each one that a new kind needs.
#ifndef KLEENE_IMP_SYNTAX_KINDS_H
#define KLEENE_IMP_SYNTAX_KINDS_H

#include <stdbool.h>

typedef enum ExprKind {
#define EXPR(name, ...) EXPR_##name,
#include "imp/syntax/kinds.def"
} ExprKind;

typedef enum ComKind {
#define COM(name, ...) COM_##name,
#include "imp/syntax/kinds.def"
} ComKind;

typedef enum DerivedKind {
#define DERIVED(name, ...) DERIVED_##name,
#include "imp/syntax/kinds.def"
} DerivedKind;

enum {
#define FEATURE(name, ...) FEATURE_INDEX_##name,
#include "imp/syntax/kinds.def"
};

// A set of bits. FEATURE_RECURSION is in no row: it belongs to a call of a recursive procedure.
typedef unsigned Features;
enum {
    FEATURE_NONE = 0,
#define FEATURE(name, ...) FEATURE_##name = 1 << FEATURE_INDEX_##name,
#include "imp/syntax/kinds.def"
};

// The name of one of them, for a message. The set is not empty.
const char *feature_name(Features features);

typedef enum Sort { SORT_VOID, SORT_AEXP, SORT_BEXP } Sort;

// Which parts an expression has, and where its sign stands among them.
typedef enum Fixity {
    FIXITY_NUMERAL,     // n, which is never negative
    FIXITY_KEYWORD,     // sign
    FIXITY_VARIABLE,    // X sign
    FIXITY_PREFIX,      // sign left
    FIXITY_STORE,       // X sign left
    FIXITY_LEFT,        // left sign right, associating to the left
    FIXITY_RELATION,    // left sign right, not associating
    FIXITY_CONDITIONAL, // guard sign left : right, where the guard is a Bexp
    FIXITY_RIGHT,       // left sign right, associating to the right; `right` may be negated
    FIXITY_POSTFIX,     // left sign
    FIXITY_UNARY,       // sign(left)
    FIXITY_BINARY,      // sign(left, right)
    FIXITY_LIST,        // [arguments]
    FIXITY_INDEX,       // left[right]
    FIXITY_CALL,        // callee(arguments), or sign()
    FIXITY_STRING,      // "string"
    FIXITY_BINDER,      // sign X. left
    FIXITY_SCHEMATIC,   // its name
    FIXITY_SILENT,      // left, at the level of `left`
    FIXITY_DERIVED,     // its surface; in Coq and in mathematics, as FIXITY_SILENT
} Fixity;

// Precedence: a higher level binds tighter.
typedef unsigned Level;
enum {
    LEVEL_COMMA = 0,
    LEVEL_QUANTIFIER = 5,
    LEVEL_CONDITIONAL = 10,
    LEVEL_IMPLIES = 15,
    LEVEL_OR = 20,
    LEVEL_AND = 30,
    LEVEL_NOT = 40,
    LEVEL_COMPARISON = 50,
    LEVEL_ASSIGN = 60,
    LEVEL_SUM = 70,
    LEVEL_PRODUCT = 80,
    LEVEL_NEGATE = 90,
    LEVEL_POWER = 93,   // -2 ^ 2 is -4
    LEVEL_POSTFIX = 96, // 2 ^ 3! is 64
    LEVEL_ATOM = 100,
};

// What a phrase does to a variable, as a set of bits.
typedef unsigned char Uses;
enum {
    USE_NONE = 0,
    USE_READ = 1,
    USE_WRITE = 2,
    USE_DEFAULT = 4, // sets it only if it is unset
    USE_UPDATE = USE_READ | USE_WRITE,
    USE_DECLARE = USE_UPDATE | USE_DEFAULT,
};

// A comparison is the set of orders in which it holds.
enum { WHEN_NEVER = 0, WHEN_LESS = 1, WHEN_EQUAL = 2, WHEN_GREATER = 4, WHEN_ANY = 7 };
enum { WHEN_AT_MOST = 3, WHEN_UNEQUAL = 5, WHEN_AT_LEAST = 6 };

// The last four columns.
typedef enum Signs { SIGNS_IMP = 0, SIGNS_LIS = 1, SIGNS_COQ = 2, SIGNS_MATH = 3 } Signs;

typedef struct ExprRow {
    Sort sort;
    Sort parts; // of `left`, `right` and the arguments
    Fixity fixity;
    Level level;
    Uses uses;      // of its own X
    unsigned holds; // of a comparison
    Features feature;
    // By Signs. Where it is NULL the phrase is an atom, which the printer's caller writes.
    const char *signs[4];
} ExprRow;

typedef struct ComRow {
    Sort expr;
    unsigned commands; // 1 for `first`, and 2 for `second` too
    Uses uses;         // of its own X
    bool is_loop;
    Features feature;
    const char *keyword;
} ComRow;

extern const ExprRow expr_rows[];
extern const ComRow com_rows[];
extern const char *const derived_names[];

// Families of kinds, to be written `case ANY_BEXP:`.
// clang-format off
#define ANY_OPERATION \
    EXPR_COMMA: case EXPR_ADD: case EXPR_SUBTRACT: case EXPR_MULTIPLY: case EXPR_DIVIDE: \
    case EXPR_REMAINDER: case EXPR_MONUS
#define ANY_MATHEMATICS \
    EXPR_POWER: case EXPR_FACTORIAL: case EXPR_ABS: case EXPR_ISQRT: case EXPR_FIB: case EXPR_MIN: \
    case EXPR_MAX: case EXPR_GCD: case EXPR_ILOG
// No run asks for the value of these.
#define ANY_UNEVALUATED_AEXP EXPR_SCHEMATIC_AEXP: case EXPR_STRING: case EXPR_CALL: case EXPR_READ
#define ANY_UNEVALUATED_BEXP EXPR_SCHEMATIC_BEXP: case EXPR_FORALL: case EXPR_EXISTS
#define ANY_PLAIN_AEXP \
    EXPR_NUMBER: case EXPR_VARIABLE: case EXPR_INCREMENT: case EXPR_DECREMENT: case EXPR_NEGATE: \
    case EXPR_ASSIGN: case EXPR_CONDITIONAL: case EXPR_ARRAY: case EXPR_INDEX: case EXPR_TRUTH: \
    case ANY_UNEVALUATED_AEXP
#define ANY_OTHER_AEXP ANY_PLAIN_AEXP: case ANY_MATHEMATICS
#define ANY_COMPARISON \
    EXPR_EQUAL: case EXPR_UNEQUAL: case EXPR_LESS: case EXPR_LESS_EQUAL: case EXPR_GREATER: \
    case EXPR_GREATER_EQUAL
#define ANY_OTHER_BEXP \
    EXPR_TRUE: case EXPR_FALSE: case EXPR_NOT: case EXPR_AND: case EXPR_OR: case EXPR_HOLDS: \
    case EXPR_DERIVED: case ANY_UNEVALUATED_BEXP

#define ANY_AEXP ANY_OPERATION: case ANY_OTHER_AEXP
#define ANY_BEXP ANY_COMPARISON: case ANY_OTHER_BEXP
#define ANY_BUT_OPERATION ANY_OTHER_AEXP: case ANY_BEXP
#define ANY_BUT_MATHEMATICS ANY_OPERATION: case ANY_PLAIN_AEXP: case ANY_BEXP
#define ANY_BUT_COMPARISON ANY_AEXP: case ANY_OTHER_BEXP
// clang-format on

// Follows a `switch` that was given a kind which its caller had ruled out.
static inline _Noreturn void impossible_kind(void) {
    __builtin_trap();
}

#endif

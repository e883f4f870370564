// A small functional language with typed sets.
//
// Recursion over an expression is safe but along two kinds of spine, which may be of any length
// and are walked with a loop: the `left` operands of `a + b - c …` and `f a b …`, and the `right`
// ends of `let … in let …` and `if … else if …`.
#ifndef KLEENE_TSETS_SYNTAX_H
#define KLEENE_TSETS_SYNTAX_H

#include "semantics/language.h"
#include "support/arena.h"
#include "tsets/value.h"

typedef enum TsetsKind {
    TSETS_CONSTANT,
    TSETS_VARIABLE,
    TSETS_FUN,
    TSETS_IF,      // if guard then left else right
    TSETS_LET,     // let name = left in right
    TSETS_LET_REC, // let rec name … in right, where left is the TSETS_FUN
    TSETS_NEGATE,  // -left
    TSETS_NOT,
    TSETS_APPLY, // left right
    TSETS_MULTIPLY,
    TSETS_ADD,
    TSETS_SUBTRACT,
    TSETS_EQUAL,
    TSETS_LESS,
    TSETS_AND,
    TSETS_OR,
    TSETS_EMPTYSET,  // emptyset(type)
    TSETS_SINGLETON, // singleton(type, left)
    TSETS_OF,        // of(type, members)
    TSETS_ISZERO,    // iszero(left)
    TSETS_ISEMPTY,
    TSETS_MINOF,
    TSETS_MAXOF,
    TSETS_UNION, // union(left, right)
    TSETS_INTERS,
    TSETS_SETDIFF,
    TSETS_SUBSET,
    TSETS_INSERT,
    TSETS_REMOVE,
    TSETS_CONTAINS,
    TSETS_FORALL,
    TSETS_EXISTS,
    TSETS_FILTER,
    TSETS_MAP,
    TSETS_KIND_COUNT,
} TsetsKind;

typedef struct TsetsExpr TsetsExpr;

// The distance of a variable that only the start state can bind.
#define FREE_VARIABLE UINT32_MAX

// A variable that a function takes from the environment where it is declared.
typedef struct Capture {
    Slot name;
    uint32_t distance; // in that environment
    const struct Capture *next;
} Capture;

// A function keeps only the variables that it mentions, so it keeps no dead value alive. Its body
// runs with those bound in the order of `captures`, then `self` if it is recursive, and then the
// parameter.
struct Lambda {
    const TsetsExpr *phrase;
    const TsetsExpr *body;
    size_t loop; // the number of its `let rec`, or 0
    Slot self;
    Slot parameter;
    Type type;
    Arrow arrow;
    const Capture *captures;
    size_t capture_count;
};

typedef struct Members {
    size_t count;
    const TsetsExpr *items[];
} Members;

struct TsetsExpr {
    TsetsKind kind;
    uint32_t height;
    Span span;
    const TsetsExpr *left;
    const TsetsExpr *right;
    TsetsExpr *outer; // in a spine, the link that holds this one
    union {
        Value constant; // in the program's arena
        struct {
            Slot name;         // in the program's `names`
            uint32_t distance; // of a variable: the bindings that are newer than its own
        };
        const Lambda *lambda;
        const TsetsExpr *guard;
        const TsetsExpr *first_link; // of an infix form: the one applied first
        struct {
            Type type;
            const Members *members;
        };
    };
};

typedef struct TsetsProgram {
    Program base;              // its variables are the free ones
    const Lambda **recursions; // by loop, from 0
    Arrow *arrows;             // by core, from CORE_FIRST_ARROW
    Names names;               // of all variables
    bool has_constructors;     // such as Of(IntTy, EmptyS), in which it is then printed
} TsetsProgram;

static inline const TsetsProgram *tsets_program(const Program *program) {
    return (const TsetsProgram *)program;
}

#endif

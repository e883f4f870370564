// The one syntax tree of IMP and LIS.
//
// The core is small. An expression never calls, reads input, prints or runs for ever. All else is a
// derived form: a node that holds what was written, for the printer, and its expansion, for every
// other walk. Names are resolved: each variable, however local, has a slot of its own.
//
// Recursion over a tree, expansions included, is safe only as deep as MAX_NESTING. Three shapes may
// be far deeper, and are walked with loops: the left operands of operators that associate to the
// left (`outer` leads back up), the `second` of a sequence, and the `second` of an `if` or the
// `right` of a `?:`. Such a path is a spine, and its nodes are links.
#ifndef KLEENE_IMP_SYNTAX_TREE_H
#define KLEENE_IMP_SYNTAX_TREE_H

#include <stdbool.h>
#include <stddef.h>

#include "imp/syntax/kinds.h"
#include "numbers/integer.h"
#include "semantics/language.h"

typedef struct Expr Expr;
typedef struct Com Com;
typedef struct Procedure Procedure;
typedef struct Surface Surface;

typedef struct ExprList {
    const Expr *const *items;
    size_t count;
} ExprList;

typedef struct SlotList {
    const Slot *items;
    size_t count;
} SlotList;

// ---- Variables ----------------------------------------------------------------------------------

// Every value is one Int, and its type is known from the text, so no run tests a tag. False is 0
// and true is 1. The Int 0 is also the array that is 0 everywhere. {0} is the type of integers.
typedef struct ImpType {
    bool is_truth;       // or else an integer; of an array, this describes its innermost elements
    unsigned dimensions; // 0 unless it is an array
} ImpType;

// The type that a value's text, such as [[1], [2]], suggests.
ImpType imp_type_of_text(const char *text);

typedef enum VariableKind {
    VARIABLE_GLOBAL,    // in start states and final states
    VARIABLE_LOCAL,     // of a COM_LOCAL or a procedure: in a state only while it is in scope
    VARIABLE_TEMPORARY, // of an expansion, which writes it before it reads it: in no state
    VARIABLE_LOGICAL,   // mentioned by annotations alone: an arbitrary constant
    VARIABLE_BOUND,     // by a quantifier
} VariableKind;

// A run starts with 0 in each slot that its start state does not bind. Only a global that is no
// array can be unset instead.
typedef struct Variable {
    // Locals may share a name. A temporary's is a valid one that nothing else in the program has.
    const char *name;
    VariableKind kind;
    ImpType type;
    bool is_live; // its value at the start of the program, or of its procedure, may be read
    Span scope;   // of a local: the text in which the name means it, unless an inner one hides it
} Variable;

// ---- Phrases ------------------------------------------------------------------------------------

// A node has the parts that its row in kinds.def gives it, of those sorts. The others are zero.
// Parts are evaluated in this order: arguments, guard, left, right.
struct Expr {
    ExprKind kind;
    Slot variable; // of a schematic phrase, its index in the program's `schematics`
    Span span;
    Span sign;    // the operator, where an error points; or the name X, for X, X++ and X--
    ImpType type; // of an Aexp. Operators take and give integers; = and ≠ take truth values too
    Int number;   // in the program's arena
    // A string's text, with its escapes undone: valid UTF-8 with no NUL.
    const char *string;
    ExprList arguments;
    const Expr *guard;
    const Expr *left;
    const Expr *right;
    const Procedure *callee; // of EXPR_CALL
    const Surface *surface;  // of EXPR_DERIVED
    size_t height;           // counting every edge
    // The link whose left operand this is, or NULL. So two links never share their left operand.
    const Expr *outer;
};

// Conditions that are claimed to hold at one place, each implying the next. They are no commands,
// and no walk but the printer's and `prove`'s visits them. They have no effects and no calls.
typedef struct Annotation {
    const Expr *condition;
    const struct Annotation *next;
} Annotation;

// Parts are evaluated in this order: arguments, expr. A command that holds no loop may stand in
// several places of an expansion.
struct Com {
    ComKind kind;
    Slot variable; // of COM_SCHEMATIC, its index in the program's `schematics`
    Span span;     // in an expansion, that of the written phrase which it stands for
    size_t loop;   // from 1, of a loop or a recursive COM_PROCEDURE; otherwise 0
    Error error;   // of COM_CHECK and COM_ABORT
    ExprList arguments;
    const Expr *expr;
    const Com *first;
    const Com *second; // optional in a loop

    const Procedure *procedure; // of COM_CALL and COM_PROCEDURE
    SlotList results;           // of COM_CALL: where the procedure's results go
    const Surface *surface;     // of COM_DERIVED

    // All optional. A sequence has none: what stands between two commands is before the second.
    const Annotation *before;
    const Annotation *after;
    // Of the loop itself, even if a derived form made it. They speak of the state in which a
    // `while` tests its guard, and in which a `repeat` enters its body.
    const Expr *invariant;
    const Expr *variant;

    size_t height; // counting every edge; 0 in a node that the parser did not make
};

// What was written, for the printer and for the name of the one step "by definition". kinds.def
// says which parts each kind has. They may be shared with the expansion. No other walk comes here.
struct Surface {
    DerivedKind kind;
    ExprKind operation;
    ExprList targets; // each a variable, or an element of one
    ExprList values;
    const Com *commands[3];
    const char *word; // of DERIVED_FOR_TO: `to`, `upto` or `downto`
};

// ---- Procedures ---------------------------------------------------------------------------------

// A function is a procedure with one result, a temporary.
//
// All that is private to it lies in one range of slots, its frame. The active call's frame is
// always in those very slots, so a variable has one address for the whole run. A call
//   1. evaluates the arguments;
//   2. puts the frame aside, and sets the parameters to the arguments and the rest of it to 0;
//   3. if the procedure is recursive, enters its body as a loop does, which spends fuel;
//   4. runs the body, to its end or to a `return`;
//   5. takes the results, puts the frame back, and assigns the call's `results` from left to right.
// So a procedure that is not active has a frame of zeros.
struct Procedure {
    const char *name;
    size_t index;          // in the program's `procedures`
    const Com *definition; // a COM_PROCEDURE, whose `loop` is not 0 just if it can call itself
    Slot frame;            // the first slot: the parameters come first
    size_t frame_size;
    size_t parameter_count;
    SlotList results; // in the frame; a parameter may be one
    bool is_function;
    bool is_sealed; // no name in it is a global's, as a `;` among its parameters says

    // Of its body and of all that it may call. The lists may name more globals than it uses.
    Features features;
    SlotList globals_read;
    SlotList globals_written;
};

// ---- Programs -----------------------------------------------------------------------------------

typedef struct ImpProgram {
    Program base;
    bool is_lis;

    // The dialect, with the defaults filled in. `--to` and `--bodies` end in the parser.
    bool total_states; // an unset variable reads 0
    Rounding rounding;
    bool warn_of_rounding;
    bool short_circuit;
    // Start values and input are not negative. The tree has EXPR_MONUS for every minus sign.
    bool naturals;
    bool warn_of_negatives; // at the first EXPR_SUBTRACT whose result is below 0

    // By slot. The globals come first: they are `base.variables`, in order of first mention.
    const Variable *variables;
    size_t slot_count;

    const Com *body;
    const Procedure *const *procedures; // in source order
    size_t procedure_count;
    // Loop k is loops[k - 1]: a `while`, a `repeat`, or a recursive procedure's definition.
    const Com **loops;
    // What applying loop k alone runs. That is the loop itself, after whatever sets the temporaries
    // that its guard reads. For a procedure it is the body, run as Loop.parameters says.
    const Com **loops_alone;
    Features features; // of the body and of every procedure, but not of annotations

    // The specification, from a header or from the outermost annotations. Both optional.
    const Expr *pre;
    const Expr *post;
    // An annotation could not be read, so `true` stands for each, and there is nothing to prove.
    bool skips_annotations;
    SlotList outputs; // that a header names; its inputs are `base.inputs`

    Names schematics; // of a law: each name stands for one command, condition or expression

    // Of the tallest tree, counting every edge. A walk that recurses on every edge checks this.
    size_t height;
    // A lone expression or assertion, or else NULL. The body then assigns its value to `result`.
    const Expr *expression;
    // A temporary that starts unset. If the run sets it, for a lone expression or by a `return` in
    // `main`, it is the outcome's value.
    bool has_result;
    Slot result;
} ImpProgram;

static inline const ImpProgram *imp_program(const Program *program) {
    return (const ImpProgram *)program;
}

static inline bool expr_is_boolean(const Expr *expr) {
    return expr_rows[expr->kind].sort == SORT_BEXP;
}

static inline bool expr_associates_left(const Expr *expr) {
    return expr_rows[expr->kind].fixity == FIXITY_LEFT;
}

static inline bool com_is_loop(const Com *com) {
    return com_rows[com->kind].is_loop;
}

// The first operator to be applied in the spine of `expr`, which must associate to the left:
//
//     const Expr *link = expr_first_link(expr);
//     value = evaluate(link->left);
//     for (; link != expr->outer; link = link->outer)
//         value = apply(link->kind, value, evaluate(link->right));
static inline const Expr *expr_first_link(const Expr *expr) {
    while (expr_associates_left(expr->left))
        expr = expr->left;
    return expr;
}

#endif

// What the parser knows while it reads a file.
#ifndef KLEENE_IMP_SYNTAX_PARSER_STATE_H
#define KLEENE_IMP_SYNTAX_PARSER_STATE_H

#include "imp/syntax/parser/lexicon.h"
#include "imp/syntax/tree.h"

typedef struct Type Type;
typedef struct Symbol Symbol;
typedef struct Routine Routine;

// A point on which the tokens alone cannot tell what a file means. The usual reading is tried
// first. Only if the file cannot be read so are the others tried, in this order.
typedef unsigned Doubts;
enum {
    DOUBT_CALLS = 1 << 0,             // `read()` is a call, and no variable before an empty block
    DOUBT_CLOSERS = 1 << 1,           // only `fi` and `od` show that bodies have closers
    DOUBT_PROCEDURES_CLOSED = 1 << 2, // `proc p is c` has an `end`
    DOUBT_LOCALS_CLOSED = 1 << 3,     // so has `newvar x := a in c`
    DOUBT_PROCEDURES_OPEN = 1 << 4,   // `proc p(…) is c` has none
    DOUBT_LOCALS_OPEN = 1 << 5,       // nor has `var x := a in c`
    DOUBT_SHARED_CLOSER = 1 << 6,     // `else if` needs no closer of its own
    DOUBT_REPEAT_CLOSED = 1 << 7,     // `repeat c until b` has an `end`
    DOUBT_EQUATIONS = 1 << 8,         // `{x = 2}` is an annotation, in a file that assigns nothing
    DOUBT_COMMENTS_NEST = 1 << 9,
    DOUBT_PERCENT_COMMENTS = 1 << 10,
    DOUBT_DASH_COMMENTS = 1 << 11, // after a command too
    DOUBT_BRACE_COMMENTS = 1 << 12,
    DOUBT_COMBINATIONS = 1 << 13,
};

// What shows only once a file has been read. It is then read again.
typedef struct Discoveries {
    uint32_t entry;     // the end of the name of the procedure that is the program, or 0
    unsigned constants; // a bit for each of `read`, `input`, `tt` and `ff` that is no variable
} Discoveries;

// What is decided once a file, before it is parsed.
typedef struct Conventions {
    Names unreserved;     // the spellings of keywords that the file assigns to
    bool has_closer;      // that no `begin` accounts for
    Span first_closer;    // of those
    bool closes_ifs;      // every `then` runs to its closer
    bool closes_loops;    // and every `do`
    bool closers_for_all; // so does a body with no `do` or `then`, unless it is a block
    bool has_then;
    bool assigns_with_colon;
    bool has_all_headers; // have been read, so a name with none is no procedure
} Conventions;

// A variable. Until the slots are laid out, the tree has its `id` in the place of its slot.
struct Symbol {
    Slot id;
    Slot slot;
    Variable variable;
    Span first; // mention
    Type *type;
    Routine *owner;             // in whose frame it is, or NULL
    Symbol *global;             // that a free name turns out to be
    bool is_free;               // in a procedure that does not declare it
    bool in_code;               // and not in annotations alone
    bool is_set;                // by a command, a declaration or a header
    bool is_hidden;             // from procedures, as `main` declares it
    bool is_declared_outermost; // outside every block
    bool starts_from_namesake;  // as in `var x := x + 1`, which is printed as two commands
    bool is_stored_in, is_returned;
    const Symbol *namesake; // a local whose scope ended before this was first mentioned
    Symbol *hides;          // the outer one of this name
};

// All that one name can mean where the parser is.
typedef struct Meanings {
    const char *name;
    Symbol *local;
    Symbol *free;
    Symbol *global;
    Symbol *latest_local; // in scope or not
    bool is_in_main;      // as a local of the program itself
    bool names_routine;   // that has been given its final name
    Routine *routine;     // the innermost in scope, or else the first in the file
} Meanings;

// A stack of the definitions in scope, each with the meanings that it changed.
typedef struct Scope {
    Meanings *meanings;
    Symbol *symbol; // if it defines a variable
    Routine *hidden;
    struct Scope *older;
} Scope;

typedef struct Parameter {
    Span name;
    bool is_value, is_result; // it may be both
    Type *type;
    Symbol *symbol;
    struct Parameter *next;
} Parameter;

struct Routine {
    Procedure procedure;
    Span keyword, name, header;
    Token last_of_header;
    Parameter *parameters;
    size_t written_count;
    bool has_list, has_marks; // brackets; `val` or `res`
    bool has_colon;           // before its body, as in Python
    bool is_equation;         // fun f(x) = a
    Type *result_type;
    Symbol *result;
    bool has_return;    // of a value, or else an assignment to its name
    bool returns_value; // by `return`
    bool claims_result; // an annotation speaks of it
    Span bare_return;
    bool is_called, is_read;
    Span use_as_value;
    size_t block; // in which it is defined
    Routine *next;
};

// A loop or a procedure. They are numbered at the end, when it is known which procedures recur.
typedef struct Iteration {
    Loop loop;
    Com *com;
    Com *written; // if calls were moved out of its guard
    const Com *alone;
    const Expr *invariant, *variant;
    bool continues;
    struct Iteration *outer, *next;
} Iteration;

// Every node is listed, so that slots and types can be filled in with no walk.
typedef struct ExprNode {
    Expr expr;
    Type *type;     // or NULL for an integer
    bool has_calls; // or `read()`
    struct ExprNode *older;
} ExprNode;

typedef struct ComNode {
    Com com;
    Routine *routine;
    struct ComNode *older;
} ComNode;

// Where a command stands.
typedef struct Context {
    Routine *routine;     // NULL in the program itself
    bool in_entry;        // the procedure that is the program
    Iteration *iteration; // the innermost loop
    size_t block;         // 0 in the body of the program or of a procedure; else where it opens
    size_t margin;        // a line that is indented less ends the sequence
    bool in_do;           // a `while` with no body ends the sequence
    bool in_open_body;    // of a procedure or local that is taken to have no `end`
    bool else_due;        // an `if` around this command could take an `else` that follows it
} Context;

typedef struct Parser {
    Scanner scanner;
    NextLine next_line;
    Typography typography;
    Lexicon lexicon;
    CommentStyle comment_styles[MOST_COMMENT_STYLES];
    ImpProgram *program;
    Dialect dialect;
    Conventions conventions;
    Doubts choices; // on which this attempt takes the unusual reading
    Doubts doubts;  // that it met
    Discoveries findings;
    Context context;

    size_t deepest;          // the greatest depth since the innermost `if` began
    uint32_t level_start;    // the end of the first token in the innermost level
    bool comparison_due;     // a number here is the left side of a comparison, so `#` may mean ≠
    uint32_t comments_end;   // each `#` before this offset is known to open a comment
    uint32_t whole_body_end; // no braces before this offset are an annotation
    bool in_assertion;
    bool in_postcondition; // of a header
    bool has_annotations;

    Names names;
    Meanings **meanings; // by the index of the name
    size_t meanings_capacity;
    Symbol **symbols; // by id
    size_t symbol_count, symbol_capacity;
    Scope *scope;
    Routine *routines, *last_routine, *next_routine; // in source order
    size_t routine_count;
    size_t primed_count; // of the names with a prime and a number
    Iteration *iterations, *last_iteration;
    ExprNode *exprs;
    ComNode *coms;
    SlotList inputs, outputs;
    Symbol *result;
    bool has_commands; // outside procedures, and beside declarations
    bool has_bars;     // |a| in a command
    bool has_counted_loop, has_while_do_end, has_warned_of_to;
    bool returns_status; // the program is `int main`
    bool is_parsed;      // so an error is no matter of doubt

    Names looks; // of the variables that do not look as they are spelt
    Text look;
    size_t warning_count;
    uint32_t last_warning; // the end of its span
    Text note;             // follows the error, if there is one
    Span note_span;
} Parser;

#endif

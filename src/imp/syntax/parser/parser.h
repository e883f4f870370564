// What the parts of the parser share. An error or a lack of memory jumps back to scanner_try.
#ifndef KLEENE_IMP_SYNTAX_PARSER_PARSER_H
#define KLEENE_IMP_SYNTAX_PARSER_PARSER_H

#include "imp/syntax/parser/lexicon.h"
#include "imp/syntax/tree.h"

// What is decided once a file, before it is parsed.
typedef struct Conventions {
    Names unreserved;     // the spellings of keywords that the file assigns to
    bool closers;         // every `do` and `then` runs to its closer
    bool closers_for_all; // so does a body with no `do` or `then`, unless it is a block
    Span first_closer;    // that no `begin` accounts for
} Conventions;

typedef struct Parser {
    Scanner scanner;
    NextLine next_line;
    ImpProgram *program;
    Conventions conventions;
    size_t loop_capacity;
    size_t loop_command_capacity;

    size_t deepest;        // the greatest depth since the innermost `if` began
    uint32_t level_start;  // the end of the first token in the innermost level
    bool comparison_due;   // a number here is the left side of a comparison, so `#` may mean ≠
    uint32_t comments_end; // each `#` before this offset is known to open a comment
    bool else_due;         // an `if` around this command could take an `else` that follows it

    Names looks; // of the variables that do not look as they are spelt
    Text look;
    size_t warning_count;
    uint32_t last_warning; // the end of its span
    Text note;             // follows the error, if there is one
    Span note_span;
} Parser;

// ---- Tokens (tokens.c) --------------------------------------------------------------------------

static inline bool at(const Parser *p, int kind) {
    return p->scanner.token.kind == kind;
}

static inline Token token_after(const Parser *p, Token token) {
    return scanner_token_after(&p->scanner, token);
}

bool is_keyword(const Parser *p, Token token);

// Whether this is the first of two minus signs with nothing between them.
bool starts_double_minus(const Parser *p, Token token);

// Whether a number follows `before`, and a token of this kind follows the number.
bool number_then(const Parser *p, Token before, int kind);

// Where `last` ends a number and a comparison is due: the `#` that follows it, if that stands for
// ≠, or else `next`, the token after it.
Token hash_or(Parser *p, Token last, Token next);
// After a number: makes such a `#` the next token.
void reconsider_hash(Parser *p);

// One level of nesting, for the body or operand that comes next.
void enter_level(Parser *p, Span opener);
// One level for the bracket just consumed, unless it is the first token of a level: `-(x)` and
// `while b { c }` each nest once. Returns the depth to restore.
size_t enter_bracket(Parser *p);

// ---- The grammar --------------------------------------------------------------------------------

void find_conventions(Parser *p); // conventions.c

Expr *parse_expression(Parser *p); // expressions.c: of either sort
Expr *parse_number(Parser *p);
Expr *parse_initialiser(Parser *p); // a number that ends at a comma
Expr *parse_guard(Parser *p);

Com *parse_program(Parser *p); // commands.c

// ---- The tree (tree.c) --------------------------------------------------------------------------

// Each spans from `first` to the last token consumed. Parts may be NULL.
Expr *new_expr(Parser *p, ExprKind kind, Span first, Expr *left, const Expr *right);
Com *new_com(Parser *p, ComKind kind, Span first, const Expr *expr, const Com *body);

// A spine that leans right is read in a loop. Until its end is known, the `right` or `second` of
// each link holds the link before it. These give `link` its true last part, and return that link.
Expr *complete_conditional(Expr *link, const Expr *right);
Com *complete_link(Com *link, const Com *second);

Slot variable_at(Parser *p, Span name);

// A loop is numbered where it begins, and defined where it ends.
size_t number_loop(Parser *p);
Com *define_loop(Parser *p, size_t number, Com *loop, Span header);

_Noreturn void fail_for_memory(Parser *p);

// ---- Errors (errors.c) --------------------------------------------------------------------------

_Noreturn void fail_at(Parser *p, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

// The next token is not `what`. Names the construct, if it begins one that the language lacks.
_Noreturn void fail_expecting(Parser *p, const char *what);
_Noreturn void fail_expecting_command(Parser *p);
_Noreturn void fail_expecting_variable(Parser *p);
_Noreturn void fail_expecting_separator(Parser *p);
// The next token is a name, and no assignment sign follows it.
_Noreturn void fail_expecting_assignment(Parser *p);
// The next token ends a sequence, and nothing is open.
_Noreturn void fail_on_unopened(Parser *p);
_Noreturn void fail_on_single_equal(Parser *p, Span sign);
_Noreturn void fail_on_lis_only(Parser *p, Span span, const char *construct);

void expect_closing(Parser *p, int kind, const char *what, Span opener);
// The same for a closer, where `kind` or `end` will do.
void expect_closer(Parser *p, int kind, Span opener);

// Each returns its argument, which has just been read, if it is of that sort.
Expr *require_number(Parser *p, Expr *expr);
Expr *require_condition(Parser *p, Expr *expr);

// ---- Warnings (warnings.c): text that is valid, and may not mean what its author thinks ---------

// After a body of one command that began with `first`, and belongs to the command at `keyword`.
void check_indentation(Parser *p, Span keyword, Token first);
// At the `else` that goes to the `if` at `keyword`.
void check_dangling_else(Parser *p, Span keyword);
void check_comments_before(Parser *p, Token token);
// At the first mention of a variable.
void check_look_alike(Parser *p, Span name);
// At a binary minus sign.
void check_double_minus(Parser *p);
// Where an operand begins.
void check_double_negation(Parser *p);
// After the whole program.
void check_prefix_decrements(Parser *p);
// After the right side of an assignment command.
void check_assigned_value(Parser *p, const Expr *value);

#endif

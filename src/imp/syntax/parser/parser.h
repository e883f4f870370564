// What the parts of the parser share. An error or a lack of memory jumps back to scanner_try.
#ifndef KLEENE_IMP_SYNTAX_PARSER_PARSER_H
#define KLEENE_IMP_SYNTAX_PARSER_PARSER_H

#include "imp/syntax/parser/state.h"

// Notes that the point matters, and says whether this attempt takes its unusual reading.
static inline bool doubt(Parser *p, Doubts point) {
    p->doubts |= point;
    return p->choices & point;
}

// ---- Tokens (tokens.c) --------------------------------------------------------------------------

static inline bool at(const Parser *p, int kind) {
    return p->scanner.token.kind == kind;
}

static inline Span advance(Parser *p) {
    return scanner_advance(&p->scanner).span;
}

static inline bool accept(Parser *p, int kind) {
    return scanner_accept(&p->scanner, kind);
}

static inline Token token_after(const Parser *p, Token token) {
    return scanner_token_after(&p->scanner, token);
}

static inline Token second_token(const Parser *p) {
    return token_after(p, p->scanner.token);
}

static inline Quoted quote(const Parser *p, Span span) {
    return scanner_quote(&p->scanner, span);
}

bool is_keyword(const Parser *p, Token token);
// In any letter case.
bool spells(const Parser *p, Token token, const char *text);
// Consumes the next token if it is spelt so, and is no variable being assigned.
bool accept_spelt(Parser *p, const char *text);
Word word_of(const Parser *p, Token token);

// These five are for a token that stands where a command could begin.
bool is_assigned(const Parser *p, Token name);
Word command_word(const Parser *p, Token token); // W_NONE if it is assigned
int boundary_kind(const Parser *p, Token token); // `elif` and `endfor` are keywords there
bool ends_command(const Parser *p, Token token);
Token after_target(const Parser *p, Token name); // X, or X[…]…

bool may_end_expression(const Parser *p, Token token);
// The bracket that closes the `(` or `[`; or a `stop` directly within them; or where they go wrong.
Token closing_bracket(const Parser *p, Token token, int stop);
// Whether what begins here is plainly a command, in any brackets.
bool opens_commands(const Parser *p, Token token);

// Whether this is the first of two minus signs with nothing between them, or the `<` of `<-`.
bool starts_double_minus(const Parser *p, Token token);
bool starts_left_arrow(const Parser *p, Token token);

// Whether a number follows `before`, and a token of this kind follows the number.
bool number_then(const Parser *p, Token before, int kind);

// Where `last` ends a number and a comparison is due: the `#` that follows it, if that stands for
// ≠, or else `next`, the token after it.
Token hash_or(Parser *p, Token last, Token next);
// After a number: makes such a `#` the next token.
void reconsider_hash(Parser *p);

// Where a token stands on the page. Columns count from 0.
typedef struct Place {
    size_t line;
    size_t indent; // of its line
    size_t column;
} Place;

Place place_of(const Parser *p, Span span);

// One level of nesting, for the body or operand that comes next.
void enter_level(Parser *p, Span opener);
// The levels that an expansion puts around a body. The caller restores the depth.
void enter_expansion(Parser *p, Span opener);
// One level for the bracket just consumed, unless it is the first token of a level: `-(x)` and
// `while b { c }` each nest once. Returns the depth to restore.
size_t enter_bracket(Parser *p);

// ---- The tree (tree.c) --------------------------------------------------------------------------

void *new_piece(Parser *p, size_t size);
_Noreturn void fail_for_memory(Parser *p);

// The tree is const for its readers. Until it is finished, every node is the parser's to change.
void *writable(const void *node);

static inline ExprNode *node_of(const Expr *expr) {
    return writable(expr);
}

static inline bool has_calls(const Expr *expr) {
    return expr && node_of(expr)->has_calls;
}

// Each spans from `first` to the last token consumed. Parts may be NULL.
Expr *new_expr(Parser *p, ExprKind kind, Span first, const Expr *left, const Expr *right);
Com *new_com(Parser *p, ComKind kind, Span first, const Expr *expr, const Com *body);
Expr *new_number(Parser *p, Span span, int value);
Expr *new_variable(Parser *p, Span span, const Symbol *symbol);
// To be called once parts have been added to a node.
Expr *measure_expr(Expr *expr);
Com *measure_com(Com *com);

void add_expr(Parser *p, ExprList *list, const Expr *item);
void add_slot(Parser *p, SlotList *list, Slot item);

// A spine that leans right is read in a loop. Until its end is known, the `right` or `second` of
// each link holds the link before it. These give `link` its true last part, and return that link.
Expr *complete_conditional(Expr *link, const Expr *right);
Com *complete_link(Com *link, const Com *second);

// Starts as {0}.
typedef struct Sequence {
    Com *link; // the latest, which waits for its `second`
    Com *last;
    Span last_span; // with its brackets
} Sequence;

void append_com(Parser *p, Sequence *sequence, Span first, Com *com);
Com *finish_sequence(Parser *p, const Sequence *sequence);
// first; second, where either may be NULL
Com *in_sequence(Parser *p, const Com *first, const Com *second);
// The `skip` of an empty block or a missing `else`, which takes up no text.
Com *implicit_skip(Parser *p);

// A loop is listed where it begins.
Iteration *list_iteration(Parser *p, const char *keyword);

// ---- Names (scopes.c) and types (types.c) -------------------------------------------------------

Meanings *meanings_of(Parser *p, Span name);
const Meanings *known_meanings(const Parser *p, Token name); // or NULL, if it has not been met
Routine *routine_named(Parser *p, Token name);               // or NULL
Symbol *symbol_at(Parser *p, Span name);
Symbol *symbol_to_set(Parser *p, Span name);
Symbol *new_local(Parser *p, Span name, VariableKind kind, Routine *owner);
Symbol *new_temporary(Parser *p, Type *type); // NULL for an integer
// The variable of `int x`, which is private if that stands in a procedure.
Symbol *declare_name(Parser *p, Span name);
void bind_variable(Parser *p, Symbol *symbol);
void bind_routine(Parser *p, Routine *routine);
void leave_scopes(Parser *p, Scope *outer);
// Decides what the free names of procedures mean, and then gives the tree its slots.
void resolve_names(Parser *p);
void lay_out_slots(Parser *p);

typedef enum Shape { SHAPE_UNKNOWN, SHAPE_INTEGER, SHAPE_TRUTH, SHAPE_ARRAY } Shape;

Type *new_type(Parser *p, Shape shape, Span origin);
Type *array_type(Parser *p, Type *element, Span origin);
Shape shape_of(Type *type);
Type *inferred_type(Parser *p, const Expr *expr);
// Fails at `phrase`, whose type is `found`, unless the two can be the same.
void unify(Parser *p, Type *wanted, Type *found, Span phrase);
// Each has just been read. A condition becomes a truth value, and the reverse, as needed.
Expr *require_number(Parser *p, Expr *expr);
Expr *require_condition(Parser *p, Expr *expr);
Expr *require_value(Parser *p, Expr *expr, Type *type); // of any type, if that is NULL
void fill_in_types(Parser *p);

// ---- Derived forms (derived.c, hoisting.c) ------------------------------------------------------
// Each command spans from `first` to the last token consumed.

Expr *make_operation(Parser *p, ExprKind kind, Span sign, const Expr *left, const Expr *right);
Expr *make_implication(Parser *p, Span first, Expr *premise, Expr *conclusion);
Com *make_assignment(Parser *p, Span first, const Expr *target, const Expr *value);
// The expansion of a surface that is no loop.
Com *make_derived(Parser *p, Span first, Surface surface);
Com *make_derived_loop(Parser *p, Span first, Surface surface, Iteration *iteration);
Com *make_loop(Parser *p, Span first, ComKind kind, const Expr *guard, const Com *body,
               Iteration *iteration);
Com *make_call(Parser *p, Span first, Routine *routine, ExprList arguments, ExprList targets);
Com *with_surface(Parser *p, Span first, Surface surface, const Com *expansion);

// Appends to `before` what must run first, and returns what is left of the expression.
const Expr *hoist(Parser *p, Sequence *before, const Expr *expr);
// Appends `t := expr`, and returns t.
Expr *save_value(Parser *p, Sequence *before, const Expr *expr);
// The command, which is no loop, or its DERIVED_HOISTED if it needs one.
Com *hoisted(Parser *p, Com *com);

// ---- The grammar --------------------------------------------------------------------------------

void find_conventions(Parser *p); // conventions.c

// expressions.c, operands.c and named.c
Expr *parse_expression(Parser *p, Level loosest); // of either sort
Expr *parse_value(Parser *p, Level loosest);      // the same, where `#` opens a comment
Expr *parse_number(Parser *p);                    // up to a comma
Expr *parse_guard(Parser *p);
Expr *parse_operand(Parser *p);
Expr *parse_named(Parser *p);
Expr *parse_quantified(Parser *p, ExprKind kind, Span first);
Expr *parse_bracketed(Parser *p);
ExprList parse_list(Parser *p, int closing); // from the opening bracket, which is next
Expr *parse_target(Parser *p);
Expr *parse_string(Parser *p);
bool skip_label(Parser *p);
unsigned constant_bit(const char *name); // in Discoveries.constants, or 0

// commands.c
Com *parse_command(Parser *p);
Com *parse_sequence(Parser *p);
Com *rest_of_sequence(Parser *p, Sequence *sequence);
Com *parse_block(Parser *p);

// bodies.c
typedef enum Extent { EXTENT_COMMAND, EXTENT_INDENTED, EXTENT_CLOSED } Extent;
// Consumes `do` or `then` if it is there, and says how far the body runs.
Extent open_body(Parser *p, int opener);
Extent unclosed_extent(const Parser *p);
Com *parse_body(Parser *p, Span keyword, Extent extent);
// With its closer, or else a check of the indentation after it.
Com *parse_whole_body(Parser *p, Span keyword, Extent extent, int closing);
Com *parse_if(Parser *p);
Com *parse_case(Parser *p);

// loops.c
Com *parse_while(Parser *p);
Com *parse_repeat(Parser *p);
Com *parse_do(Parser *p);
Com *parse_for(Parser *p);
Com *parse_counted_loop(Parser *p);
bool ends_do(const Parser *p, Token keyword); // a `while` that has no body

// simple_commands.c
bool starts_prefix_decrement(const Parser *p, Token token); // of a name that has been met
Com *parse_assignment(Parser *p, Level loosest);
bool at_bracketed_targets(const Parser *p); // `(x, y) :=`
Com *parse_print(Parser *p);
Com *parse_read(Parser *p);
Com *parse_check(Parser *p, Error error);
Com *parse_jump(Parser *p, ComKind kind);
Com *parse_return(Parser *p);

// schematics.c
Com *parse_schematic_command(Parser *p);    // or NULL, if the name that is next is none
Com *parse_clause_of_law(Parser *p);        // in a `for`: a name, or the block that is put for one
void find_schematic_expressions(Parser *p); // of a law, once the types are known

// declarations.c
bool starts_declaration(const Parser *p, Token token);
bool starts_typed_names(const Parser *p, Token token); // as in Pascal: X {"," X} ":" type
// With `has_rest`, the commands after it in its block may be the scope of a local.
void parse_declaration(Parser *p, Sequence *sequence, bool has_rest);
Type *parse_type(Parser *p); // or NULL, if none is next
Type *parse_dimensions(Parser *p, Type *element);

// headers.c and procedures.c
bool starts_procedure(Parser *p, Token before, Token token);
bool skip_prototype(Parser *p);
Routine *read_header(Parser *p, Token keyword); // ahead of the parser, which does not move
bool gives_value(const Parser *p, const Routine *routine, Token token);
bool is_entry(const Parser *p, const Routine *routine);
bool at_procedure(const Parser *p);
Com *parse_procedure(Parser *p); // NULL, unless it is the program
Com *parse_procedure_body(Parser *p, Span keyword, bool is_usually_closed);
Symbol *add_to_header(Parser *p, SlotList *list, Span name);
Com *parse_call(Parser *p);
Expr *parse_function_call(Parser *p, Routine *routine);
void link_procedures(Parser *p); // linking.c, which also numbers the loops

// whole.c
Com *parse_program(Parser *p);
Com *parse_lone_expression(Parser *p); // the command that stores its value in the result

// braces.c
bool opens_annotation(const Parser *p, Token token);
Token after_annotation(const Parser *p, Token token);
// Where a body begins: if `{x = 2}` is the whole of it, that is from now on a block.
void settle_braces(Parser *p, Span keyword, Extent extent);
bool at_braced_invariant(const Parser *p);
bool is_doubled(const Parser *p, Token opener);
bool joins_annotations(int kind);
bool names_claim(const Parser *p, Token token);   // the `inv` of `{inv: b}`
bool is_placeholder(const Parser *p, Token name); // the `I` of `{I}`, if the file has no I so far
// The next token, past the braces of a script as LaTeX writes it: Σ_{i=1}^{n}.
Token next_in_claim(const Parser *p, Token token);

// annotations.c
Expr *parse_assertion(Parser *p);
Annotation *parse_annotations(Parser *p, Annotation *earlier); // and gives them latest first
Com *annotate(Com *com, Annotation *before, Annotation *after);
Annotation *new_annotation(Parser *p, const Expr *condition);
void parse_loop_annotations(Parser *p, Iteration *iteration);
void parse_specification(Parser *p, const Expr **pre, const Expr **post);
void find_specification(ImpProgram *program);

// ---- Errors (errors.c, refusals.c) --------------------------------------------------------------

_Noreturn void fail_at(Parser *p, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
// Returns the note to write in, which will follow the error.
Text *note_at(Parser *p, Span span);

// The next token is not `what`. Names the construct, if it begins one that the language lacks.
_Noreturn void fail_expecting(Parser *p, const char *what);
_Noreturn void fail_expecting_command(Parser *p);
_Noreturn void fail_expecting_separator(Parser *p);
// The next token is a name, and no assignment sign follows it.
_Noreturn void fail_expecting_assignment(Parser *p);
// The next token ends a sequence, and nothing is open.
_Noreturn void fail_on_unopened(Parser *p);
_Noreturn void fail_on_single_equal(Parser *p, Span sign);
_Noreturn void fail_on_lis_only(Parser *p, Span span, const char *construct);
_Noreturn void fail_on_number(Parser *p, const Expr *expr); // where a condition is due
_Noreturn void fail_on_unknown_procedure(Parser *p, Token name);

Span expect_name(Parser *p);
void expect_token(Parser *p, int kind, const char *what);
void expect_closing(Parser *p, int kind, const char *what, Span opener);
// The same for a closer, where `kind` or `end` will do.
void expect_closer(Parser *p, int kind, Span opener);

bool is_foreign_word(const Parser *p, Token name);
// Each fails if the token shows a construct that the language lacks.
void refuse_word(Parser *p, Token name);
void refuse_sign(Parser *p, Token before, Token token);
void refuse_between_commands(Parser *p, Token token);
void refuse_commands_as_operands(Parser *p); // at `|` or `->`
void refuse_guarded_loop(Parser *p);         // at `do`
void refuse_bracketed_claim(Parser *p);      // at a `[` or `(` where a command begins

// ---- Warnings (warnings.c): text that is valid, and may not mean what its author thinks ---------

void warn_at(Parser *p, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
// After a body of one command that began with `first`, and belongs to the command at `keyword`.
void check_indentation(Parser *p, Span keyword, Token first);
// After such a body of a procedure.
void check_rest_of_line(Parser *p, Span keyword);
// At the `else` that goes to the `if` at `keyword`.
void check_dangling_else(Parser *p, Span keyword);
void check_comments_before(Parser *p, Token token);
// At the first mention of a variable.
void check_look_alike(Parser *p, Span name);
// At a binary minus sign.
void check_double_minus(Parser *p);
// At a factorial's sign.
void check_factorial(Parser *p);
// Where an operand begins.
void check_double_negation(Parser *p);
// After the right side of an assignment command.
void check_assigned_value(Parser *p, const Expr *value);
// After the whole program. `uses` is room for every slot.
void check_commented_lines(Parser *p);
void check_for(Parser *p, const Surface *loop, Uses *uses);
void check_variable(Parser *p, const Symbol *symbol);
void check_array_parameters(Parser *p, const Routine *routine);

#endif

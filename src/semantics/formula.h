// A line of mathematics or program text, with the role of each piece. Languages write formulas;
// renderers draw them as terminal text, ASCII, LaTeX or HTML without knowing the language.
#ifndef KLEENE_SEMANTICS_FORMULA_H
#define KLEENE_SEMANTICS_FORMULA_H

#include <stdbool.h>
#include <stddef.h>

#include "numbers/integer.h"
#include "semantics/state.h"
#include "support/text.h"

typedef enum Role {
    ROLE_PROSE, // words: "if", "otherwise", "where"
    ROLE_MATH, // our notation, in Unicode: ⟨ σ ⟩ → ⇝ ⇓ 𝒞 ⟦ ⟧ Γ ⊥ ≤ · ∈ ↦, and ASCII
    ROLE_SUBSCRIPT,   // in ASCII: the 0 of σ₀
    ROLE_SUPERSCRIPT, // in ASCII: the 3 of Γ³
    ROLE_KEYWORD,     // of a language
    ROLE_CODE,        // a language's operators, punctuation and blanks, as they are typed
    ROLE_NUMBER,
    ROLE_NAME,   // users' text
    ROLE_STRING, // users' text, with its quotes
} Role;

// Starts as {0}. Like a Text, it remembers a failure to allocate.
typedef struct Formula {
    Text text;  // the pieces end to end. For a phrase of a program, this parses again
    Text roles; // a byte for each byte of `text`
    // 0, or the length at which the formula ends in "…" and ignores further pieces.
    size_t limit;
    size_t start; // where the limit counts from
    bool cut;
    bool marking; // while set, the pieces added are highlighted
} Formula;

void formula_add(Formula *formula, Role role, const char *piece);
void formula_add_bytes(Formula *formula, Role role, const char *bytes, size_t length);
void formula_format(Formula *formula, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
void formula_append(Formula *formula, const Formula *other);

// A formula as one string: each piece follows a byte that no UTF-8 has, and a letter for its role.
void text_append_tagged(Text *text, const Formula *formula);
void formula_add_tagged(Formula *formula, const char *tagged);
static inline bool is_tagged(const char *text) {
    return *text == '\377';
}

// Adds words, as printf writes them. The format may have tagged pieces in other roles:
// formula_prose(formula, "it grows at " MATH("n = %d") ".", n).
void formula_prose(Formula *formula, const char *format, ...) PRINTF_LIKE(2, 3);
void formula_vprose(Formula *formula, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
#define MATH(format) "\377m" format "\377p"
#define NAMED(format) "\377n" format "\377p"
#define APPROXIMANT(format) MATH("Γ\377s" format "\377m(⊥)")
// The arguments of "%" PRIu64 " state%s".
#define COUNTED(count) (uint64_t)(count), (count) == 1 ? "" : "s"

// Under a limit, a number too long for it is given by its count of digits and is never converted.
void formula_add_int(Formula *formula, Int n);

// A value as a state has it in `text`. Under a limit, a long array loses its later elements.
void formula_add_value_text(Formula *formula, const char *text);
void formula_add_bound_value(Formula *formula, const Binding *binding);

// {x ↦ 1, y ↦ 2}. If `before` is not NULL, the bindings that differ from it are highlighted.
void formula_add_state(Formula *formula, const State *state, const State *before);

// σ[n/x], σ[x ↦ n], or that of the language's own course.
typedef enum Updates { UPDATES_USUAL, UPDATES_SLASH, UPDATES_MAPSTO } Updates;

// What stands before and after the n of one update. The usual is here the slash.
void formula_begin_update(Formula *formula, Updates updates, const char *variable);
void formula_end_update(Formula *formula, Updates updates, const char *variable);

// True when further pieces would be ignored, so that a printer can stop walking a large tree.
bool formula_is_full(const Formula *formula);
bool formula_failed(const Formula *formula);

// Grants the limit afresh, so that a part cut short does not take the rest of the line with it.
void formula_resume(Formula *formula);

// Empties the formula, keeping its limit and its memory.
void formula_clear(Formula *formula);
void formula_free(Formula *formula);

// Appends the formula's text, and frees the formula.
void text_take_formula(Text *text, Formula *formula);

// A longest run of bytes with one role.
typedef struct Piece {
    Role role;
    bool marked;
    const char *bytes;
    size_t length;
} Piece;

// for (size_t at = 0; formula_next_piece(formula, &at, &piece);) …
bool formula_next_piece(const Formula *formula, size_t *at, Piece *piece);

#endif

// Tokens for every language. A Lexicon lists the words, symbols and comments; the scanner knows
// white space of every kind, names, numbers, and the look-alikes of ASCII that word processors and
// PDFs produce (`−` and `–` match the symbol "-", `；` matches ";").
//
// Scanning itself never fails. Text that is no token becomes one that no grammar accepts, and
// scanner_expected then says what is wrong with it.
#ifndef KLEENE_SOURCE_SCANNER_H
#define KLEENE_SOURCE_SCANNER_H

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>

#include "source/diagnostic.h"
#include "source/source.h"
#include "support/arena.h"
#include "support/names.h"

// A language numbers its own kinds of token from TOKEN_FIRST_OWN.
enum {
    TOKEN_END_OF_INPUT, // an empty span, just after the last token
    TOKEN_NAME,
    TOKEN_NUMBER, // ASCII digits
    TOKEN_STRING, // with its quotes, straight or curly; a backslash hides the next character
    TOKEN_STRAY_CHARACTER,
    TOKEN_MALFORMED_NUMBER, // 1.5, 0x10, 2x
    TOKEN_UNCLOSED_COMMENT,
    TOKEN_UNCLOSED_STRING, // at the end of its line
    TOKEN_FIRST_OWN,
};

typedef struct Token {
    int kind;
    Span span;
    bool starts_line; // a line ends between the token before and this one
    // The opener of a comment between the two that does not nest, yet holds another; or {0}.
    Span reopened;
    Span dashed; // the last en dash between the two that opens a comment; or {0}
} Token;

// A keyword or a symbol. Of the symbols that match, the longest wins.
typedef struct Spelling {
    const char *text;
    int kind;
} Spelling;

typedef struct CommentStyle {
    const char *open;
    const char *close; // NULL for a comment that ends with its line
    bool nests;
    bool opens_line; // it is a comment only with nothing but blanks before it on its line
    int not_after;   // if not 0, it is no comment straight after a token of this kind
} CommentStyle;

enum { MAX_SPELLINGS = 255 };

// Each table ends in {0}.
typedef struct Lexicon {
    const Spelling *spellings;
    const CommentStyle *comments;
    bool any_case; // keywords, listed in lower case, match in any
    bool has_strings;
    bool has_single_quotes; // around strings too
} Lexicon;

// The token after the latest comment that ran to the end of its line. Starts as {0}.
typedef struct NextLine {
    uint32_t line_end;
    Token token;
} NextLine;

typedef struct Scanner {
    const Source *source;
    const Lexicon *lexicon;
    Diagnostics *diagnostics;
    Token token;    // the next to be consumed
    Token previous; // the last consumed
    size_t depth;
    const Names *unreserved; // or NULL
    // Optional, to be set after the start. A grammar that takes some comment openers for operators
    // looks past the end of one line many times; with this, what follows is scanned only once.
    NextLine *next_line;

    // Only the first error is reported. After it every token is TOKEN_END_OF_INPUT.
    bool failed;
    bool unfinished; // more input could mend that error
    jmp_buf *escape; // within scanner_try

    // The spellings that share a first byte, linked by index + 1.
    uint8_t first_spelling[UINT8_MAX + 1];
    uint8_t next_spelling[MAX_SPELLINGS];
    bool may_open_comment[UINT8_MAX + 1]; // by first byte
} Scanner;

// ---- Reading ------------------------------------------------------------------------------------

// Reads the first token. A scanner owns no memory.
void scanner_start(Scanner *scanner, const Source *source, const Lexicon *lexicon,
                   Diagnostics *diagnostics);

// Before any token is consumed: makes names of these very spellings of keywords.
void scanner_unreserve(Scanner *scanner, const Names *spellings);
bool scanner_is_unreserved(const Scanner *scanner, Span name);

// The kind of the keyword that any word spells, reserved or not; or TOKEN_NAME.
int scanner_keyword(const Scanner *scanner, const char *word, size_t length);

// Consumes the token and returns it.
Token scanner_advance(Scanner *scanner);

// Consumes the token if it is of this kind.
bool scanner_accept(Scanner *scanner, int kind);

// The token that follows `token`, for looking ahead.
Token scanner_token_after(const Scanner *scanner, Token token);

// The offset of the first character from `offset` on that is no blank. A line's end is no blank.
uint32_t scanner_skip_blanks(const Scanner *scanner, uint32_t offset);

static inline const char *scanner_text(const Scanner *scanner, Span span) {
    return scanner->source->text + span.start;
}

static inline size_t span_length(Span span) {
    return span.end - span.start;
}

// From the start of `first` to the end of the last token consumed.
static inline Span scanner_span_from(const Scanner *scanner, Span first) {
    return (Span){first.start, scanner->previous.span.end};
}

// ---- Errors -------------------------------------------------------------------------------------

// Calls `read`, a parser whose every loose end is in the arena. An error or a lack of memory jumps
// straight back here, so no call within it returns false or NULL. False after such a jump, and the
// diagnostics then say which it was.
bool scanner_try(Scanner *scanner, Arena *arena, void (*read)(void *context), void *context);

// Jumps back to scanner_try. Unless an error has been reported, that means a lack of memory.
_Noreturn void scanner_abandon(const Scanner *scanner);

// A piece of source for a message, in backquotes, and cut short if it is long.
typedef struct Quoted {
    char text[64];
} Quoted;

Quoted scanner_quote(const Scanner *scanner, Span span);

// Reports an error. Always false.
bool scanner_fail(Scanner *scanner, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

// "expected WHAT, found `x`", as in scanner_expected(scanner, "an expression"). If the word found
// is nearly a keyword that `what` names in backquotes, it suggests that. Always false.
bool scanner_expected(Scanner *scanner, const char *what);

// Consumes a token of this kind, or reports that `what` was expected.
bool scanner_expect(Scanner *scanner, int kind, const char *what);

// The same for the token that closes `opener`. The error or its note points at the opener.
bool scanner_close(Scanner *scanner, int kind, const char *what, Span opener);

// Goes one level deeper, at `opener`. An error beyond MAX_NESTING levels.
bool scanner_enter(Scanner *scanner, Span opener);
void scanner_leave(Scanner *scanner);

// The keyword that the name at `span` nearly spells, or NULL.
const char *scanner_nearest_keyword(const Scanner *scanner, Span span);

#endif

// The keywords, symbols and comments of IMP and LIS, in every spelling that courses use.
#ifndef KLEENE_IMP_SYNTAX_PARSER_LEXICON_H
#define KLEENE_IMP_SYNTAX_PARSER_LEXICON_H

#include "source/scanner.h"

enum { NO_TOKEN = -1 };

enum {
    T_SKIP = TOKEN_FIRST_OWN,
    T_BOTTOM,
    T_INT,
    T_IF,
    T_THEN,
    T_ELSE,
    T_WHILE,
    T_DO,
    T_REPEAT,
    T_UNTIL,
    T_CASE,
    T_BEGIN,
    T_END,
    T_END_IF,
    T_END_WHILE,
    T_OPEN_BRACE,
    T_CLOSE_BRACE,
    T_OPEN,
    T_CLOSE,
    T_SEMICOLON,
    T_TRUE,
    T_FALSE,
    T_BECOMES,
    T_COMMA,
    T_QUESTION,
    T_COLON,
    T_NOT,
    T_AND,
    T_OR,
    T_PLUS,
    T_MINUS,
    T_TIMES,
    T_DIVIDE,
    T_REMAINDER,
    T_SINGLE_EQUAL, // assignment or equality
    T_DOUBLE_EQUAL,
    T_UNEQUAL,
    T_LESS,
    T_LESS_EQUAL,
    T_GREATER,
    T_GREATER_EQUAL,
    // `--` is no token: it is two minus signs, which the parser may take for a decrement.
    T_INCREMENT,
    T_COMPOUND_ASSIGNMENT,
    T_POWER,
    T_OPEN_SQUARE,
    T_CLOSE_SQUARE,
    T_IMPLIES,
    T_ENTAILS,
    T_FORALL,
    T_EXISTS,
    T_DOT,
    T_SUPERSCRIPT,
    T_BOX,  // of a choice, known so that an error can name it
    T_ELIF, // a word, as boundary_kind gives it
};

// The words of the additions to IMP. The scanner takes each for a name, and so does the parser
// wherever a variable can stand.
typedef enum Word {
    W_NONE,
    // These begin a command.
    W_SKIP,
    W_BOTTOM,
    W_PRINT,
    W_READ,
    W_ASSERT,
    W_ASSUME,
    W_ABORT,
    W_BREAK,
    W_CONTINUE,
    W_RETURN,
    W_HALT,
    W_IF,
    W_CALL,
    W_LOOP,
    W_FOR,
    W_VAR,
    W_LET,
    W_NEWVAR,
    W_BOOL,
    W_INTEGER,
    W_ARRAY,
    W_PROCEDURE,
    W_FUNCTION,
    W_VOID,
    W_PROGRAM,
    // These do not.
    W_ELIF,
    W_END,
    W_END_IF,
    W_END_LOOP,
    W_INVARIANT,
    W_VARIANT,
    W_PRE,
    W_POST,
    W_FORALL,
    W_EXISTS,
} Word;

// In any letter case.
Word word_spelt(const char *text, size_t length);

static inline bool word_begins_command(Word word) {
    return word != W_NONE && word < W_ELIF;
}

// The points on which the lexicons of files differ.
typedef struct Typography {
    bool is_lis;
    bool comments_nest;
    bool percent_comments;
    bool dash_comments;  // anywhere in a line
    bool brace_comments; // as in Pascal
    bool slashes_divide; // `//`, as in Python
} Typography;

enum { MOST_COMMENT_STYLES = 9 };

// The lexicon points into `styles`.
Lexicon lexicon_for(Typography typography, CommentStyle styles[MOST_COMMENT_STYLES]);

static inline bool is_arithmetic(int kind) {
    return kind == T_PLUS || kind == T_MINUS || kind == T_TIMES || kind == T_DIVIDE ||
           kind == T_REMAINDER;
}

static inline bool is_comparison(int kind) {
    return kind == T_SINGLE_EQUAL || kind == T_DOUBLE_EQUAL || kind == T_UNEQUAL ||
           kind == T_LESS || kind == T_LESS_EQUAL || kind == T_GREATER || kind == T_GREATER_EQUAL;
}

static inline bool is_assignment_sign(int kind) {
    return kind == T_BECOMES || kind == T_SINGLE_EQUAL;
}

static inline bool is_operator(int kind) {
    return is_arithmetic(kind) || is_comparison(kind) || kind == T_BECOMES || kind == T_COMMA ||
           kind == T_QUESTION || kind == T_COLON || kind == T_NOT || kind == T_AND || kind == T_OR;
}

static inline bool is_command_keyword(int kind) {
    return kind == T_SKIP || kind == T_BOTTOM || kind == T_INT || kind == T_IF || kind == T_WHILE ||
           kind == T_REPEAT || kind == T_CASE || kind == T_BEGIN;
}

static inline bool is_closer(int kind) {
    return kind == T_END || kind == T_END_IF || kind == T_END_WHILE;
}

static inline bool opens_block(int kind) {
    return kind == T_OPEN || kind == T_OPEN_BRACE || kind == T_BEGIN;
}

static inline bool is_atom(int kind) {
    return kind == TOKEN_NAME || kind == TOKEN_NUMBER;
}

static inline bool ends_sequence(int kind) {
    return kind == TOKEN_END_OF_INPUT || kind == T_CLOSE || kind == T_CLOSE_BRACE ||
           kind == T_CLOSE_SQUARE || kind == T_ELSE || kind == T_ELIF || kind == T_UNTIL ||
           kind == T_DOT || is_closer(kind);
}

static inline bool ends_operand(int kind) {
    return is_atom(kind) || kind == T_CLOSE || kind == T_CLOSE_SQUARE || kind == T_INCREMENT ||
           kind == T_SUPERSCRIPT;
}

static inline bool tokens_touch(Token first, Token second) {
    return first.span.end == second.span.start;
}

#endif

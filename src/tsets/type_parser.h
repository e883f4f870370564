// From text to types.
#ifndef KLEENE_TSETS_TYPE_PARSER_H
#define KLEENE_TSETS_TYPE_PARSER_H

#include "source/scanner.h"
#include "tsets/syntax.h"

// Set the first two, and leave the rest zero. A syntax error or a lack of memory jumps back to
// scanner_try.
typedef struct TypeParser {
    TsetsProgram *program;
    Scanner *scanner;
    Names arrows; // a key for each of the program's
    size_t capacity;
} TypeParser;

// `example` shows the phrase that wants the type, for an error.
Type tsets_parse_type(TypeParser *parser, const char *example);

// The type `from -> to`.
Type tsets_function_type(TypeParser *parser, Arrow arrow);

void tsets_type_parser_free(TypeParser *parser);

#endif

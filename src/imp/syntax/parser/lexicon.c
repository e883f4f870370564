#include "imp/syntax/parser/lexicon.h"

// clang-format off
static const Spelling SPELLINGS[] = {
    {"case", T_CASE}, // first, so that IMP can leave it out
    {"skip", T_SKIP},
    {"bottom", T_BOTTOM}, {"⊥", T_BOTTOM},
    {"int", T_INT},
    {"if", T_IF}, {"then", T_THEN}, {"else", T_ELSE},
    {"while", T_WHILE}, {"do", T_DO},
    {"repeat", T_REPEAT}, {"until", T_UNTIL},
    {"begin", T_BEGIN}, {"end", T_END},
    {"fi", T_END_IF}, {"ﬁ", T_END_IF}, {"endif", T_END_IF},
    {"done", T_END_WHILE}, {"od", T_END_WHILE}, {"endwhile", T_END_WHILE},
    {"{", T_OPEN_BRACE}, {"}", T_CLOSE_BRACE}, {"(", T_OPEN}, {")", T_CLOSE},
    {";", T_SEMICOLON}, {",", T_COMMA}, {"?", T_QUESTION}, {":", T_COLON},
    {":=", T_BECOMES}, {"≔", T_BECOMES},
    {"true", T_TRUE}, {"false", T_FALSE},
    {"not", T_NOT}, {"!", T_NOT}, {"~", T_NOT}, {"¬", T_NOT},
    {"and", T_AND}, {"&&", T_AND}, {"&", T_AND}, {"∧", T_AND},
    {"or", T_OR}, {"||", T_OR}, {"|", T_OR}, {"∨", T_OR},
    {"+", T_PLUS}, {"-", T_MINUS}, {"++", T_INCREMENT},
    {"*", T_TIMES}, {"×", T_TIMES}, {"·", T_TIMES}, {"⋅", T_TIMES},
    {"/", T_DIVIDE}, {"÷", T_DIVIDE}, {"div", T_DIVIDE},
    {"%", T_REMAINDER}, {"mod", T_REMAINDER},
    {"=", T_SINGLE_EQUAL}, {"==", T_DOUBLE_EQUAL},
    {"!=", T_UNEQUAL}, {"<>", T_UNEQUAL}, {"/=", T_UNEQUAL}, {"~=", T_UNEQUAL}, {"≠", T_UNEQUAL},
    {"<", T_LESS},
    {"<=", T_LESS_EQUAL}, {"=<", T_LESS_EQUAL}, {"≤", T_LESS_EQUAL}, {"⩽", T_LESS_EQUAL},
    {">", T_GREATER},
    {">=", T_GREATER_EQUAL}, {"≥", T_GREATER_EQUAL}, {"⩾", T_GREATER_EQUAL},
    {"+=", T_COMPOUND_ASSIGNMENT}, {"-=", T_COMPOUND_ASSIGNMENT},
    {"*=", T_COMPOUND_ASSIGNMENT}, {"%=", T_COMPOUND_ASSIGNMENT},
    {"^", T_POWER}, {"**", T_POWER}, {"[", T_SUBSCRIPT}, {"=>", T_ARROW},
    {0},
};

// In `case {-x < 0 : …}` the brace opens the cases.
#define COMMENTS(nesting) (const CommentStyle[]){ \
    {.open = "//"}, \
    {.open = "#"}, \
    {.open = "--", .opens_line = true}, \
    {.open = "/*", .close = "*/", .nests = (nesting)}, \
    {.open = "(*", .close = "*)", .nests = (nesting)}, \
    {.open = "{-", .close = "-}", .nests = (nesting), .not_after = T_CASE}, \
    {0}, \
}
// clang-format on

const Lexicon imp_lexicon = {
    .spellings = SPELLINGS + 1, .comments = COMMENTS(false), .any_case = true};
const Lexicon lis_lexicon = {.spellings = SPELLINGS, .comments = COMMENTS(true), .any_case = true};

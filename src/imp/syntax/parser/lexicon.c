#include "imp/syntax/parser/lexicon.h"

#include <string.h>
#include <strings.h>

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
    {"⦃", T_OPEN_BRACE}, {"⦄", T_CLOSE_BRACE}, {"⦇", T_OPEN_BRACE}, {"⦈", T_CLOSE_BRACE},
    {";", T_SEMICOLON}, {",", T_COMMA}, {"?", T_QUESTION}, {":", T_COLON},
    {":=", T_BECOMES}, {"≔", T_BECOMES}, {"::=", T_BECOMES}, {"←", T_BECOMES},
    {"true", T_TRUE}, {"⊤", T_TRUE}, {"false", T_FALSE},
    {"not", T_NOT}, {"!", T_NOT}, {"~", T_NOT}, {"¬", T_NOT},
    {"and", T_AND}, {"&&", T_AND}, {"&", T_AND}, {"∧", T_AND}, {"/\\", T_AND},
    {"or", T_OR}, {"||", T_OR}, {"|", T_OR}, {"∨", T_OR}, {"\\/", T_OR},
    {"+", T_PLUS}, {"-", T_MINUS}, {"++", T_INCREMENT},
    {"*", T_TIMES}, {"×", T_TIMES}, {"·", T_TIMES}, {"⋅", T_TIMES}, {"⋆", T_TIMES},
    {"/", T_DIVIDE}, {"÷", T_DIVIDE}, {"div", T_DIVIDE}, {"//", T_DIVIDE},
    {"%", T_REMAINDER}, {"mod", T_REMAINDER},
    {"=", T_SINGLE_EQUAL}, {"==", T_DOUBLE_EQUAL},
    {"!=", T_UNEQUAL}, {"<>", T_UNEQUAL}, {"/=", T_UNEQUAL}, {"~=", T_UNEQUAL}, {"≠", T_UNEQUAL},
    {"<", T_LESS},
    {"<=", T_LESS_EQUAL}, {"=<", T_LESS_EQUAL}, {"≤", T_LESS_EQUAL}, {"⩽", T_LESS_EQUAL},
    {">", T_GREATER},
    {">=", T_GREATER_EQUAL}, {"≥", T_GREATER_EQUAL}, {"⩾", T_GREATER_EQUAL},
    {"+=", T_COMPOUND_ASSIGNMENT}, {"-=", T_COMPOUND_ASSIGNMENT},
    {"*=", T_COMPOUND_ASSIGNMENT}, {"%=", T_COMPOUND_ASSIGNMENT},
    {"^", T_POWER}, {"**", T_POWER}, {"[", T_OPEN_SQUARE}, {"]", T_CLOSE_SQUARE},
    {"->", T_IMPLIES}, {"=>", T_IMPLIES}, {"==>", T_IMPLIES},
    {"⇒", T_IMPLIES}, {"→", T_IMPLIES}, {"⟹", T_IMPLIES},
    {"|=", T_ENTAILS}, {"⊨", T_ENTAILS}, {"->>", T_ENTAILS},
    {"∀", T_FORALL}, {"∃", T_EXISTS}, {".", T_DOT},
    {"⁰", T_SUPERSCRIPT}, {"¹", T_SUPERSCRIPT}, {"²", T_SUPERSCRIPT}, {"³", T_SUPERSCRIPT},
    {"⁴", T_SUPERSCRIPT}, {"⁵", T_SUPERSCRIPT}, {"⁶", T_SUPERSCRIPT}, {"⁷", T_SUPERSCRIPT},
    {"⁸", T_SUPERSCRIPT}, {"⁹", T_SUPERSCRIPT},
    {"□", T_BOX}, {"▯", T_BOX}, {"⫿", T_BOX}, {"⊓", T_BOX},
    {0},
};

static const Spelling WORDS[] = {
    {"pass", W_SKIP}, {"nop", W_SKIP}, {"noop", W_SKIP}, {"undefined", W_BOTTOM},
    {"print", W_PRINT}, {"write", W_PRINT}, {"output", W_PRINT},
    {"println", W_PRINT}, {"writeln", W_PRINT},
    {"read", W_READ}, {"input", W_READ}, {"readln", W_READ},
    {"assert", W_ASSERT}, {"assume", W_ASSUME}, {"abort", W_ABORT}, {"fail", W_ABORT},
    {"break", W_BREAK}, {"continue", W_CONTINUE}, {"return", W_RETURN}, {"halt", W_HALT},
    {"ifb", W_IF}, {"test", W_IF}, {"call", W_CALL}, {"loop", W_LOOP}, {"for", W_FOR},
    {"var", W_VAR}, {"vars", W_VAR}, {"local", W_VAR}, {"const", W_VAR},
    {"decl", W_VAR}, {"declare", W_VAR}, {"let", W_LET}, {"newvar", W_NEWVAR},
    {"bool", W_BOOL}, {"boolean", W_BOOL}, {"integer", W_INTEGER}, {"array", W_ARRAY},
    {"procedure", W_PROCEDURE}, {"proc", W_PROCEDURE}, {"sub", W_PROCEDURE}, {"method", W_PROCEDURE},
    {"fun", W_FUNCTION}, {"def", W_FUNCTION}, {"function", W_FUNCTION}, {"func", W_FUNCTION},
    {"fn", W_FUNCTION}, {"void", W_VOID}, {"program", W_PROGRAM},
    {"elif", W_ELIF}, {"elsif", W_ELIF}, {"elseif", W_ELIF},
    {"endproc", W_END}, {"endfun", W_END}, {"endfunction", W_END}, {"endlet", W_END},
    {"endfor", W_END_LOOP}, {"rof", W_END_LOOP}, {"endloop", W_END_LOOP},
    {"wend", W_END_LOOP}, {"end_while", W_END_LOOP}, {"end_if", W_END_IF},
    {"inv", W_INVARIANT}, {"invariant", W_INVARIANT},
    {"variant", W_VARIANT}, {"decreases", W_VARIANT},
    {"pre", W_PRE}, {"requires", W_PRE}, {"post", W_POST}, {"ensures", W_POST},
    {"forall", W_FORALL}, {"exists", W_EXISTS},
    {0},
};
// clang-format on

Word word_spelt(const char *text, size_t length) {
    for (const Spelling *word = WORDS; word->text && length > 1; word++)
        if ((*text | ' ') == *word->text && strlen(word->text) == length &&
            strncasecmp(word->text, text, length) == 0)
            return (Word)word->kind;
    return W_NONE;
}

Lexicon lexicon_for(Typography typography, CommentStyle styles[MOST_COMMENT_STYLES]) {
    bool nests = typography.is_lis || typography.comments_nest;
    CommentStyle *style = styles;
    *style++ = (CommentStyle){.open = "//", .opens_line = typography.slashes_divide};
    *style++ = (CommentStyle){.open = "#"};
    *style++ = (CommentStyle){.open = "--", .opens_line = !typography.dash_comments};
    *style++ = (CommentStyle){.open = "/*", .close = "*/", .nests = nests};
    *style++ = (CommentStyle){.open = "(*", .close = "*)", .nests = nests};
    // In `case {-x < 0 : …}` the brace opens the cases.
    *style++ = (CommentStyle){.open = "{-", .close = "-}", .nests = nests, .not_after = T_CASE};
    if (typography.percent_comments)
        *style++ = (CommentStyle){.open = "%"};
    if (typography.brace_comments)
        *style++ = (CommentStyle){.open = "{", .close = "}"};
    *style = (CommentStyle){0};
    return (Lexicon){.spellings = SPELLINGS + !typography.is_lis,
                     .comments = styles,
                     .any_case = true,
                     .has_strings = true,
                     .has_single_quotes = true};
}

// Names each construct that other languages have, and IMP and LIS lack.
#include <string.h>

#include "imp/syntax/parser/parser.h"
#include "support/advice.h"

static const char GOTO[] = "`goto`, and no line numbers or labels to jump to";
static const char CHOICE[] = "nondeterministic choice";
static const char GUARDED[] = "guarded commands; write `if b then c` or `while b do c`";
static const char PARALLEL[] = "parallel commands";
static const char IFF[] =
    "such connective; compare the two conditions, in brackets, with `!=` or `=`";
static const char REALS[] = "real numbers; its numbers are integers";
static const char NATURALS[] = "type of naturals; write `int`, and say ";
static const char MONUS[] = "such sign; write `-`, and say ";
static const char TOTAL[] = "such sign for total correctness; write `{ b }`, and say ";

static _Noreturn void refuse(Parser *p, Span span, const char *construct) {
    const char *option = construct == NATURALS || construct == MONUS ? "--numbers nat"
                         : construct == TOTAL                        ? "--total"
                                                                     : NULL;
    fail_at(p, span, "found %s, but %s has no %s%s", quote(p, span).text,
            p->program->is_lis ? "LIS" : "IMP", construct, option ? option_in_advice(option) : "");
}

// These are no keywords: each is a variable wherever a variable can stand.
static const struct {
    const char *spellings[10];
    const char *construct;
} FOREIGN_WORDS[] = {
    {{"goto", "jump", "jmp", "label", "gosub"}, GOTO},
    {{"choose", "either", "choice"}, CHOICE},
    {{"havoc", "nondet", "unknown", "random", "rand", "flip", "__VERIFIER_nondet_int", "any"},
     "nondeterministic choice of a value; `read()` takes one from the input"},
    {{"par", "parallel", "cobegin", "parbegin", "spawn", "fork", "await", "atomic", "protect",
      "co"},
     PARALLEL},
    {{"try", "throw", "raise", "catch", "except", "finally", "handle", "catchin"}, "exceptions"},
    {{"real", "float", "double", "sqrt", "sin", "cos", "exp", "log"}, REALS},
    {{"nat", "natural", "unsigned", "uint"}, NATURALS},
    {{"long", "short", "byte"}, "such type; write `int`, which is unbounded"},
    {{"xor", "iff"}, IFF},
    {{"mientras", "si", "repetir", "mentre", "finché", "se", "tantque", "enquanto", "solange",
      "wenn"},
     "keywords in other languages; write `while … do`, `if … then … else` or `repeat … until`"},
    {{"switch", "match"}, "`switch`; write a chain of `else if`"},
    {{"foreach"}, "loop over the elements of an array; count with `for`"},
    {{"printf", "scanf", "cout", "cin"}, "formatted input and output; use `print` and `read`"},
    {{"string", "str", "char"}, "string variables; a string can only be printed"},
    {{"len", "length", "size", "sizeof"}, "length of an array; keep it in a variable"},
    {{"new", "malloc", "alloc", "free", "dispose", "cons", "ref"}, "pointers or heap"},
    {{"class", "struct", "record", "typedef", "enum"}, "records, classes or types of one's own"},
    {{"import", "extern", "module", "using"}, "modules or external definitions"},
    {{"exit", "stop", "halt"}, "such jump; use `break`, `return` or `abort`"},
    {{"global", "nonlocal"},
     "such declaration; a procedure sees the variables of the main program"},
};

static const struct {
    const char *spellings[4];
    const char *construct;
} FOREIGN_SIGNS[] = {
    {{"∸"}, MONUS},
    {{"⇔", "⟺", "↔"}, IFF},
    {{"⌊"}, "such sign; `/` rounds down by itself"},
    {{"≡"}, "such sign; write `=`, and a congruence as in `x % 2 = 1`"},
    {{"⇓"}, TOTAL},
    {{"⟦", "⟨"}, "such brackets; give the command alone, and its state as start values: x=5"},
};

static const char *foreign_construct(const Parser *p, Token name) {
    enum { MOST_SPELLINGS = sizeof FOREIGN_WORDS->spellings / sizeof *FOREIGN_WORDS->spellings };
    for (size_t i = 0; i < sizeof FOREIGN_WORDS / sizeof *FOREIGN_WORDS; i++)
        for (size_t j = 0; j < MOST_SPELLINGS && FOREIGN_WORDS[i].spellings[j]; j++)
            if (spells(p, name, FOREIGN_WORDS[i].spellings[j]))
                return FOREIGN_WORDS[i].construct;
    return NULL;
}

bool is_foreign_word(const Parser *p, Token name) {
    return foreign_construct(p, name) != NULL;
}

void refuse_word(Parser *p, Token name) {
    if (name.kind != TOKEN_NAME || is_assignment_sign(token_after(p, name).kind))
        return;
    if (!p->program->is_lis && spells(p, name, "case"))
        fail_on_lis_only(p, name.span, "`case`");
    if (is_foreign_word(p, name))
        refuse(p, name.span, foreign_construct(p, name));
}

static Span box_at(const Parser *p, Token token) {
    Token next = token_after(p, token);
    if (token.kind == T_OPEN_SQUARE && next.kind == T_CLOSE_SQUARE)
        return (Span){token.span.start, next.span.end};
    return token.kind == T_BOX ? token.span : (Span){0};
}

// `: =` and `< =`, as a PDF may give them
static void refuse_parted_sign(Parser *p, Token first, Token second) {
    const char *text = scanner_text(&p->scanner, first.span);
    if (second.kind == T_SINGLE_EQUAL && !second.starts_line && span_length(first.span) == 1 &&
        strchr(":<>=", *text) && !tokens_touch(first, second))
        fail_at(p, (Span){first.span.start, second.span.end},
                "`%c=` is one sign, and has no blank within it", *text);
}

void refuse_sign(Parser *p, Token before, Token token) {
    Token next = token_after(p, token);
    const char *text = scanner_text(&p->scanner, token.span);
    if (box_at(p, token).end > 0)
        refuse(p, box_at(p, token), CHOICE);
    if (token.kind == TOKEN_MALFORMED_NUMBER && text[strspn(text, "0123456789")] == '.')
        refuse(p, token.span, REALS);
    if (token.kind == T_DOT && (before.kind == TOKEN_NUMBER || next.kind == TOKEN_NUMBER))
        refuse(p, token.span, REALS);
    if (token.kind == T_DOT && tokens_touch(before, token) && tokens_touch(token, next))
        refuse(p, token.span, "records, objects or methods");
    for (size_t i = 0; i < sizeof FOREIGN_SIGNS / sizeof *FOREIGN_SIGNS; i++)
        for (const char *const *sign = FOREIGN_SIGNS[i].spellings; *sign; sign++)
            if (spells(p, token, *sign))
                refuse(p, token.span, FOREIGN_SIGNS[i].construct);
    if (token.kind == T_IMPLIES && before.kind == T_LESS && tokens_touch(before, token))
        refuse(p, (Span){before.span.start, token.span.end}, IFF);
    if (token.kind == T_GREATER && before.kind == T_LESS_EQUAL && tokens_touch(before, token))
        refuse(p, (Span){before.span.start, token.span.end}, IFF);
    refuse_parted_sign(p, before, token);
    refuse_parted_sign(p, token, next);
    if (token.kind == T_BECOMES && before.kind == TOKEN_NAME && p->coms &&
        p->coms->com.kind == COM_ASSIGN && p->coms->com.expr->span.start == before.span.start)
        refuse(p, token.span, "chains of assignments; write one for each variable");
    if (token.kind == TOKEN_STRING)
        refuse(p, token.span, "string values; a string can only be printed");
    if (token.kind == T_INCREMENT && next.kind == TOKEN_NAME)
        refuse(p, token.span,
               p->program->is_lis ? "prefix increment; `x++` yields the new value"
                                  : "prefix increment in an expression");
    bool is_alone = !ends_operand(before.kind) &&
                    (ends_command(p, next) || next.kind == T_DO || next.kind == T_THEN);
    if ((token.kind == T_TIMES || token.kind == T_QUESTION) && is_alone)
        refuse(p, token.span, CHOICE);
    if ((token.kind == T_TIMES || spells(p, token, "&")) && !ends_operand(before.kind) &&
        next.kind == TOKEN_NAME && tokens_touch(token, next))
        refuse(p, token.span, "pointers or heap");
    if ((token.kind == T_LESS || token.kind == T_GREATER) && before.kind == token.kind)
        refuse(p, (Span){before.span.start, token.span.end},
               "shifts; multiply or divide by `2 ^ n`");
    if (token.kind == T_OPEN && before.kind == TOKEN_NAME && tokens_touch(before, token))
        fail_on_unknown_procedure(p, before);
}

void refuse_between_commands(Parser *p, Token token) {
    if (box_at(p, token).end > 0)
        refuse(p, box_at(p, token), CHOICE);
    if (token.kind == T_OR || spells(p, token, "∥") || spells(p, token, "‖"))
        refuse(p, token.span, token.kind != T_OR || spells(p, token, "||") ? PARALLEL : CHOICE);
    if (token.kind == T_IMPLIES)
        refuse(p, token.span, GUARDED);
    Token next = token_after(p, token);
    bool is_first = token.starts_line || p->scanner.previous.span.end == 0 ||
                    p->scanner.previous.kind == T_SEMICOLON;
    if (is_first &&
        ((token.kind == TOKEN_NUMBER && (!is_operator(next.kind) || next.kind == T_COLON) &&
          !ends_sequence(next.kind)) ||
         (token.kind == TOKEN_NAME && next.kind == T_COLON &&
          !is_assignment_sign(token_after(p, next).kind))))
        refuse(p, token.span, GOTO);
}

void refuse_commands_as_operands(Parser *p) {
    Token sign = p->scanner.token;
    Token first = second_token(p);
    for (size_t depth = 0; first.kind == T_OPEN && depth < MAX_NESTING; depth++)
        first = token_after(p, first);
    Token next = first.kind == TOKEN_NAME ? after_target(p, first) : token_after(p, first);
    bool is_lis = p->program->is_lis;
    // In a file that assigns with `=`, `x = 1 | x = 2` is two commands if a number ends the first.
    bool may_assign =
        sign.kind == T_IMPLIES
            ? p->comparison_due && !p->conventions.has_then && p->conventions.has_closer
            : !p->comparison_due && p->exprs->expr.kind == EXPR_NUMBER;
    bool assigns =
        first.kind == TOKEN_NAME && !is_lis &&
        (next.kind == T_BECOMES || (next.kind == T_SINGLE_EQUAL && may_assign && !p->in_assertion));
    bool is_word =
        word_begins_command(word_of(p, first)) && is_atom(next.kind) && !next.starts_line;
    if (assigns || is_word || (is_command_keyword(first.kind) && first.kind != T_INT) ||
        first.kind == T_OPEN_BRACE || first.kind == T_DO)
        refuse_between_commands(p, sign);
}

void refuse_guarded_loop(Parser *p) {
    Token token = second_token(p);
    if (opens_commands(p, token) && token_after(p, token).kind != T_SINGLE_EQUAL)
        return;
    while (is_atom(token.kind) || (is_operator(token.kind) && token.kind != T_BECOMES) ||
           token.kind == T_TRUE || token.kind == T_OPEN || token.kind == T_CLOSE ||
           token.kind == T_OPEN_SQUARE || token.kind == T_CLOSE_SQUARE)
        token = token_after(p, token);
    if (token.kind == T_IMPLIES && p->conventions.has_closer &&
        !word_begins_command(word_of(p, second_token(p))))
        refuse(p, token.span, GUARDED);
}

// `[x = 0] c [y = 1]` is a triple, and not three commands with no labels.
void refuse_bracketed_claim(Parser *p) {
    Token opener = p->scanner.token;
    Token first = second_token(p);
    if (opener.kind == T_OPEN && spells(p, first, "|"))
        refuse(p, (Span){opener.span.start, first.span.end}, "such brackets; write `{ b }`");
    if (opener.kind != T_OPEN_SQUARE ||
        (first.kind != TOKEN_NUMBER && first.kind != T_TRUE && first.kind != TOKEN_NAME))
        return;
    int sign = after_target(p, first).kind;
    bool compares = sign == T_SINGLE_EQUAL ? p->conventions.assigns_with_colon
                                           : is_comparison(sign) && !is_assigned(p, first);
    if (first.kind != TOKEN_NAME || compares)
        refuse(p, opener.span, TOTAL);
}

// Whether braces hold a block or an annotation.
#include "imp/syntax/parser/parser.h"

typedef enum Braces {
    BRACES_BLOCK,
    BRACES_EQUATION, // {x = 2}, which could be either
    BRACES_CONDITION,
} Braces;

bool names_claim(const Parser *p, Token token) {
    Word word = word_of(p, token);
    int next = word == W_NONE ? T_COMMA : token_after(p, token).kind;
    return word >= W_INVARIANT && word <= W_POST && (next == T_COLON || is_atom(next));
}

static bool is_quantifier(const Parser *p, Token token) {
    Word word = word_of(p, token);
    return token.kind == T_FORALL || token.kind == T_EXISTS ||
           ((word == W_FORALL || word == W_EXISTS) && token_after(p, token).kind == TOKEN_NAME &&
            !token_after(p, token).starts_line);
}

static bool may_be_in_condition(int kind) {
    return (is_operator(kind) && kind != T_BECOMES) || is_atom(kind) || kind == T_TRUE ||
           kind == T_FALSE || kind == T_OPEN || kind == T_CLOSE || kind == T_OPEN_SQUARE ||
           kind == T_CLOSE_SQUARE || kind == T_POWER || kind == T_IMPLIES ||
           kind == TOKEN_STRAY_CHARACTER || kind == T_SUPERSCRIPT;
}

Token next_in_claim(const Parser *p, Token token) {
    Token next = token_after(p, token);
    if (next.kind != T_OPEN_BRACE || !tokens_touch(token, next) ||
        (token.kind != T_POWER && scanner_text(&p->scanner, next.span)[-1] != '_'))
        return next;
    while (may_be_in_condition(token_after(p, next).kind))
        next = token_after(p, next);
    Token closer = token_after(p, next);
    return closer.kind == T_CLOSE_BRACE ? token_after(p, closer) : token_after(p, token);
}

// A sign that only a claim would have, and that we cannot read: x ∈ ℕ, or Σ i.
static bool is_other_mathematics(const Parser *p, Token token) {
    static const char *const signs[] = {"∈", "∉", "⊆", "∑", "∏", "√", "⌊", "≡", "⇔", "↔", "⟺"};
    for (size_t i = 0; token.kind == TOKEN_STRAY_CHARACTER && i < sizeof signs / sizeof *signs; i++)
        if (spells(p, token, signs[i]))
            return true;
    if (spells(p, token, "Σ_") || spells(p, token, "Π_"))
        return token_after(p, token).kind == T_OPEN_BRACE;
    return (spells(p, token, "Σ") || spells(p, token, "Π")) &&
           is_atom(token_after(p, token).kind) && !token_after(p, token).starts_line;
}

bool is_placeholder(const Parser *p, Token name) {
    if (name.kind != TOKEN_NAME || token_after(p, name).kind != T_CLOSE_BRACE || p->dialect.is_law)
        return false;
    const Meanings *known = known_meanings(p, name);
    return !known || !(known->local || known->free || known->global || known->routine);
}

// So that `{!b}` may be a negation, and no output.
static bool is_truth_variable(const Meanings *name) {
    const Symbol *symbol = !name         ? NULL
                           : name->local ? name->local
                           : name->free  ? name->free
                                         : name->global;
    return symbol && shape_of(symbol->type) == SHAPE_TRUTH;
}

// What the tokens from `first` to the next `}` are.
static Braces contents(const Parser *p, Token first) {
    if (names_claim(p, first))
        return BRACES_CONDITION;
    size_t comparisons = 0;
    bool is_logical = false;
    bool joins_equations = false;
    bool is_mathematics = false;
    Token last = {0};
    for (Token token = first; token.kind != T_CLOSE_BRACE; token = next_in_claim(p, last)) {
        int kind = token.kind;
        if (is_quantifier(p, token))
            return BRACES_CONDITION;
        bool begins_anew =
            ends_operand(last.kind) &&
            (is_atom(kind) || (token.starts_line && (kind == T_OPEN || kind == T_NOT)));
        bool is_bar_and_equal = kind == T_ENTAILS && is_logical; // |x|=1
        if (!may_be_in_condition(kind) && !is_bar_and_equal && !(is_mathematics && kind == T_DOT))
            return BRACES_BLOCK;
        if ((begins_anew || (last.kind == T_CLOSE && kind == T_OPEN)) &&
            (!is_mathematics || token.starts_line))
            return BRACES_BLOCK;
        is_mathematics |= is_other_mathematics(p, token);
        comparisons += is_comparison(kind);
        joins_equations |= is_logical && kind == T_SINGLE_EQUAL;
        is_logical |=
            kind == T_AND || kind == T_OR || kind == T_IMPLIES || kind == T_TRUE || kind == T_FALSE;
        last = token;
    }
    while (first.kind == T_OPEN)
        first = token_after(p, first);
    Token next = first.kind == TOKEN_NAME ? after_target(p, first) : token_after(p, first);
    if (first.kind == TOKEN_NAME && next.kind == T_SINGLE_EQUAL) {
        if (p->program->is_lis)
            return BRACES_BLOCK;
        bool is_equation =
            (comparisons == 1 || is_mathematics) && token_after(p, next).kind != T_OPEN_SQUARE;
        if (!p->conventions.assigns_with_colon)
            return joins_equations ? BRACES_CONDITION : BRACES_BLOCK;
        return is_equation                     ? BRACES_EQUATION
               : joins_equations || is_logical ? BRACES_CONDITION
                                               : BRACES_BLOCK;
    }
    bool is_word = word_begins_command(word_of(p, first)) &&
                   (!is_operator(next.kind) || next.kind == T_NOT || next.kind == T_MINUS);
    if (is_word || first.kind == T_QUESTION || next.kind == T_COMMA ||
        (starts_left_arrow(p, next) && !p->conventions.assigns_with_colon))
        return BRACES_BLOCK;
    const Meanings *known = known_meanings(p, first);
    bool is_own_result = known && known->routine == p->context.routine && is_operator(next.kind);
    if (known && known->routine && !is_own_result &&
        !is_operator(token_after(p, closing_bracket(p, next, NO_TOKEN)).kind))
        return BRACES_BLOCK;
    if (first.kind == TOKEN_NAME && next.kind == T_OPEN && !(known && known->routine) &&
        p->conventions.has_all_headers && p->conventions.assigns_with_colon &&
        token_after(p, closing_bracket(p, next, NO_TOKEN)).kind == T_CLOSE_BRACE)
        return BRACES_EQUATION; // {even(x)}
    if (spells(p, first, "!") && token_after(p, next).kind == T_CLOSE_BRACE &&
        is_truth_variable(known_meanings(p, next)))
        return BRACES_EQUATION;
    if (is_placeholder(p, first) && p->conventions.has_all_headers)
        return BRACES_EQUATION;
    bool is_variable = known && next.kind == T_CLOSE_BRACE;
    return comparisons > 0 || is_logical || is_variable || is_mathematics ||
                   (first.kind == T_NOT && !spells(p, first, "!"))
               ? BRACES_CONDITION
               : BRACES_BLOCK;
}

static Token closing_brace(const Parser *p, Token token) {
    while (token.kind != T_CLOSE_BRACE && token.kind != TOKEN_END_OF_INPUT)
        token = next_in_claim(p, token);
    return token;
}

bool is_doubled(const Parser *p, Token opener) {
    Token second = token_after(p, opener);
    return second.kind == T_OPEN_BRACE && tokens_touch(opener, second);
}

static Braces braces(const Parser *p, Token opener) {
    if (opener.kind != T_OPEN_BRACE || opener.span.start < p->whole_body_end)
        return BRACES_BLOCK;
    if (!is_doubled(p, opener))
        return contents(p, token_after(p, opener));
    Token first = token_after(p, token_after(p, opener));
    Braces inner = contents(p, first);
    return inner != BRACES_BLOCK && token_after(p, closing_brace(p, first)).kind == T_CLOSE_BRACE
               ? inner
               : BRACES_BLOCK;
}

bool opens_annotation(const Parser *p, Token token) {
    return braces(p, token) != BRACES_BLOCK;
}

bool joins_annotations(int kind) {
    return kind == T_ENTAILS || kind == T_IMPLIES;
}

Token after_annotation(const Parser *p, Token token) {
    Token next = token_after(p, closing_brace(p, token));
    next = is_doubled(p, token) ? token_after(p, next) : next;
    return joins_annotations(next.kind) ? token_after(p, next) : next;
}

static bool is_whole_body(Parser *p, Span keyword, Extent extent) {
    Token opener = p->scanner.token;
    Token next = after_annotation(p, opener);
    bool has_semicolon = next.kind == T_SEMICOLON;
    while (next.kind == T_SEMICOLON)
        next = token_after(p, next);
    if (ends_sequence(boundary_kind(p, next)) || extent == EXTENT_CLOSED)
        return ends_sequence(boundary_kind(p, next));
    if (has_semicolon || next.starts_line)
        return has_semicolon || (place_of(p, next.span).indent <= place_of(p, keyword).indent &&
                                 next.kind != T_BEGIN);
    if (opens_block(next.kind) || next.kind == T_DO || is_placeholder(p, second_token(p)))
        return false;
    int before = p->scanner.previous.kind;
    if (before == T_ELSE || spells(p, p->scanner.previous, "in") ||
        ((before == T_DO || before == T_THEN) && keyword.end != p->scanner.previous.span.end))
        warn_at(p, opener.span,
                "these braces are read as the whole body, which assigns; if they are an "
                "annotation, put brackets around the body");
    return true;
}

void settle_braces(Parser *p, Span keyword, Extent extent) {
    if (braces(p, p->scanner.token) == BRACES_EQUATION && is_whole_body(p, keyword, extent))
        p->whole_body_end = closing_brace(p, p->scanner.token).span.end;
}

// Braces are the invariant before `do`, or on its line. Further down, or doubled as in decorated
// programs, they speak of the body, where the guard holds too.
bool at_braced_invariant(const Parser *p) {
    Token opener = p->scanner.token;
    Braces kind = braces(p, opener);
    if (kind == BRACES_BLOCK)
        return false;
    Token next = after_annotation(p, opener);
    if (names_claim(p, second_token(p)) || (next.kind == T_DO && p->scanner.previous.kind != T_DO))
        return true;
    if (is_doubled(p, opener) || joins_annotations(token_after(p, closing_brace(p, opener)).kind))
        return false;
    if (p->scanner.previous.kind == T_DO)
        return !opener.starts_line || (opens_block(next.kind) && !opens_annotation(p, next));
    return kind == BRACES_CONDITION && opens_block(next.kind);
}

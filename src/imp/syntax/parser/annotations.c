// Annotations, and how they are told from blocks.
#include "imp/syntax/parser/parser.h"

typedef enum Braces {
    BRACES_BLOCK,
    BRACES_EQUATION, // {x = 2}, which could be either
    BRACES_CONDITION,
} Braces;

static bool is_label(const Parser *p, Token token) {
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

// The next token, past the braces of a script as LaTeX writes it: Σ_{i=1}^{n}.
static Token next_in_claim(const Parser *p, Token token) {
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

// The `I` of `{I}`, if it is nothing that the file has so far.
static bool is_placeholder(const Parser *p, Token name) {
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
    if (is_label(p, first))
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
    if (known && known->routine &&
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

static bool is_doubled(const Parser *p, Token opener) {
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

static bool is_joiner(int kind) {
    return kind == T_ENTAILS || kind == T_IMPLIES;
}

Token after_annotation(const Parser *p, Token token) {
    Token next = token_after(p, closing_brace(p, token));
    next = is_doubled(p, token) ? token_after(p, next) : next;
    return is_joiner(next.kind) ? token_after(p, next) : next;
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
    if ((before == T_DO || before == T_THEN) && keyword.end != p->scanner.previous.span.end)
        warn_at(p, opener.span,
                "these braces are read as the whole body, which assigns; if they are an "
                "annotation, put brackets around the body");
    return true;
}

void settle_braces(Parser *p, Span keyword, Extent extent) {
    if (braces(p, p->scanner.token) == BRACES_EQUATION && is_whole_body(p, keyword, extent))
        p->whole_body_end = closing_brace(p, p->scanner.token).span.end;
}

// ---- Reading ------------------------------------------------------------------------------------

static Expr *in_assertion(Parser *p, Expr *(*parse)(Parser *)) {
    p->in_assertion = true;
    Expr *expr = parse(p);
    p->in_assertion = false;
    return expr;
}

// assertion ::= guard, in one or two pairs of braces or none
Expr *parse_assertion(Parser *p) {
    Span opener = p->scanner.token.span;
    int pairs = 0;
    while (pairs < 2 && accept(p, T_OPEN_BRACE))
        pairs++;
    Expr *condition = in_assertion(p, parse_guard);
    for (; pairs > 0; pairs--)
        expect_closing(p, T_CLOSE_BRACE, "`}`", opener);
    return condition;
}

// Passes over what is in braces, or else to where a clause must end.
static void skip_claim(Parser *p, bool has_braces) {
    for (bool is_first = true; !at(p, T_CLOSE_BRACE) && !at(p, TOKEN_END_OF_INPUT);
         is_first = false) {
        Token token = p->scanner.token;
        Word word = word_of(p, token);
        bool begins_anew = token.starts_line && may_end_expression(p, p->scanner.previous) &&
                           (!is_operator(token.kind) || token.kind == T_NOT) &&
                           token.kind != T_IMPLIES;
        if (!has_braces && !is_first &&
            (begins_anew || token.kind == T_DO || token.kind == T_SEMICOLON ||
             token.kind == T_OPEN_BRACE || is_command_keyword(token.kind) ||
             spells(p, token, "is") || (word >= W_INVARIANT && word <= W_POST)))
            return;
        if (token.kind == T_BECOMES)
            fail_expecting(p, "the end of the annotation");
        advance(p);
        if (has_braces)
            p->scanner.token = next_in_claim(p, token);
    }
}

// What an annotation claims. `true` stands for one that is skipped.
static Expr *claim(Parser *p, Expr *(*parse)(Parser *), bool has_braces) {
    p->has_annotations = true;
    Span first = p->scanner.token.span;
    if (!p->program->skips_annotations) {
        if (has_braces && parse == parse_guard && p->scanner.previous.kind == T_OPEN_BRACE &&
            is_placeholder(p, p->scanner.token) && !constant_bit(meanings_of(p, first)->name))
            fail_at(p, first, "%s is not defined; write out the condition that it stands for",
                    quote(p, first).text);
        return in_assertion(p, parse);
    }
    skip_claim(p, has_braces);
    return parse == parse_number ? new_number(p, first, 0)
                                 : new_expr(p, EXPR_TRUE, first, NULL, NULL);
}

// annotation ::= "{" [word ":"] assertion "}" | "{{" assertion "}}"
static Expr *annotation(Parser *p) {
    bool doubled = is_doubled(p, p->scanner.token);
    Span opener = advance(p);
    if (doubled)
        advance(p);
    bool is_variant = false;
    if (is_label(p, p->scanner.token)) {
        is_variant = word_of(p, p->scanner.token) == W_VARIANT;
        advance(p);
        accept(p, T_COLON);
    }
    Expr *condition = claim(p, is_variant ? parse_number : parse_guard, true);
    for (int i = 0; i <= doubled; i++)
        expect_closing(p, T_CLOSE_BRACE, "`}`", opener);
    return condition;
}

Annotation *new_annotation(Parser *p, const Expr *condition) {
    Annotation *it = condition ? new_piece(p, sizeof *it) : NULL;
    if (it)
        it->condition = require_condition(p, writable(condition));
    return it;
}

Annotation *parse_annotations(Parser *p, Annotation *earlier) {
    while (opens_annotation(p, p->scanner.token)) {
        Annotation *it = new_annotation(p, annotation(p));
        it->next = earlier;
        earlier = it;
        if (is_joiner(p->scanner.token.kind) && second_token(p).kind == T_OPEN_BRACE)
            advance(p);
    }
    return earlier;
}

// The list, which is latest first, in order and before `rest`.
static const Annotation *in_order(Annotation *list, const Annotation *rest) {
    while (list) {
        Annotation *earlier = writable(list->next);
        list->next = rest;
        rest = list;
        list = earlier;
    }
    return rest;
}

static Com *end_of(const Com *com, bool first) {
    while (com->kind == COM_SEQUENCE)
        com = first ? com->first : com->second;
    return writable(com);
}

Com *annotate(Com *com, Annotation *before, Annotation *after) {
    if (before)
        end_of(com, true)->before = in_order(before, end_of(com, true)->before);
    if (after) {
        const Annotation **end = &end_of(com, false)->after;
        while (*end)
            end = &((Annotation *)writable(*end))->next;
        *end = in_order(after, NULL);
    }
    return com;
}

static void conjoin(Parser *p, const Expr **all, const Expr *condition) {
    *all = *all ? make_operation(p, EXPR_AND, condition->span, *all, condition) : condition;
}

// word [":"] (assertion | annotation) [";"]
static Expr *clause(Parser *p, Expr *(*parse)(Parser *)) {
    advance(p);
    accept(p, T_COLON);
    Span opener = p->scanner.token.span;
    bool has_braces = accept(p, T_OPEN_BRACE);
    Expr *expr = claim(p, parse, has_braces);
    if (has_braces)
        expect_closing(p, T_CLOSE_BRACE, "`}`", opener);
    accept(p, T_SEMICOLON);
    return expr;
}

// Braces are the invariant before `do`, or on its line. Further down, or doubled as in decorated
// programs, they speak of the body, where the guard holds too.
static bool at_braced_invariant(const Parser *p) {
    Token opener = p->scanner.token;
    Braces kind = braces(p, opener);
    if (kind == BRACES_BLOCK)
        return false;
    Token next = after_annotation(p, opener);
    if (is_label(p, second_token(p)) || (next.kind == T_DO && p->scanner.previous.kind != T_DO))
        return true;
    if (is_doubled(p, opener) || is_joiner(token_after(p, closing_brace(p, opener)).kind))
        return false;
    if (p->scanner.previous.kind == T_DO)
        return !opener.starts_line || (opens_block(next.kind) && !opens_annotation(p, next));
    return kind == BRACES_CONDITION && opens_block(next.kind);
}

// {("inv" | "invariant") assertion | "variant" number | annotation}
void parse_loop_annotations(Parser *p, Iteration *iteration) {
    for (bool has_braced = false;;) {
        Word word = command_word(p, p->scanner.token);
        if (word == W_INVARIANT) {
            conjoin(p, &iteration->invariant, clause(p, parse_guard));
        } else if (word == W_VARIANT) {
            iteration->variant = clause(p, parse_number);
        } else if (at_braced_invariant(p) && (!has_braced || is_label(p, second_token(p)))) {
            const Expr *expr = annotation(p);
            has_braced = true;
            if (expr_is_boolean(expr))
                conjoin(p, &iteration->invariant, expr);
            else
                iteration->variant = expr;
        } else {
            return;
        }
    }
}

// specification ::= {"pre" assertion | "post" assertion}
void parse_specification(Parser *p, const Expr **pre, const Expr **post) {
    for (Word word; (word = command_word(p, p->scanner.token)) == W_PRE || word == W_POST;)
        conjoin(p, word == W_PRE ? pre : post, clause(p, parse_guard));
}

// The first annotation, if only declarations come before it, and the last.
void find_specification(ImpProgram *program) {
    const Com *rest = program->body;
    while (rest->kind == COM_SEQUENCE && rest->first->kind == COM_DECLARE && !rest->first->before)
        rest = rest->second;
    Com *first = end_of(rest, true);
    if (first->before) {
        program->pre = first->before->condition;
        first->before = first->before->next;
    }
    const Annotation **last = &end_of(rest, false)->after;
    while (*last && (*last)->next)
        last = &((Annotation *)writable(*last))->next;
    if (*last)
        program->post = (*last)->condition;
    *last = NULL;
}

// Annotations: what a program claims of itself.
#include "imp/syntax/parser/parser.h"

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
    if (names_claim(p, p->scanner.token)) {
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
        if (joins_annotations(p->scanner.token.kind) && second_token(p).kind == T_OPEN_BRACE)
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

// {("inv" | "invariant") assertion | "variant" number | annotation}
void parse_loop_annotations(Parser *p, Iteration *iteration) {
    for (bool has_braced = false;;) {
        Word word = command_word(p, p->scanner.token);
        if (word == W_INVARIANT) {
            conjoin(p, &iteration->invariant, clause(p, parse_guard));
        } else if (word == W_VARIANT) {
            iteration->variant = clause(p, parse_number);
        } else if (at_braced_invariant(p) && (!has_braced || names_claim(p, second_token(p)))) {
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
    for (Word word; (word = command_word(p, p->scanner.token)) == W_PRE || word == W_POST;) {
        p->in_postcondition = word == W_POST;
        conjoin(p, word == W_PRE ? pre : post, clause(p, parse_guard));
        p->in_postcondition = false;
    }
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

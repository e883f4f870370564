// Infers what each variable holds. Types that must be the same are merged as the text is read.
#include <string.h>

#include "imp/syntax/parser/parser.h"

enum { MOST_DIMENSIONS = 32 };

struct Type {
    Type *same; // that stands for it, or NULL
    Shape shape;
    Type *element;
    Span origin; // the phrase that decided the shape
};

Type *new_type(Parser *p, Shape shape, Span origin) {
    Type *type = new_piece(p, sizeof *type);
    *type = (Type){.shape = shape, .origin = origin};
    return type;
}

Type *array_type(Parser *p, Type *element, Span origin) {
    Type *type = new_type(p, SHAPE_ARRAY, origin);
    type->element = element;
    return type;
}

static Type *representative(Type *type) {
    for (; type->same; type = type->same)
        if (type->same->same)
            type->same = type->same->same;
    return type;
}

Shape shape_of(Type *type) {
    return representative(type)->shape;
}

Type *inferred_type(Parser *p, const Expr *expr) {
    Type *type = node_of(expr)->type;
    return type ? type : new_type(p, SHAPE_INTEGER, expr->span);
}

static bool is_within(Span part, Span whole) {
    return whole.start <= part.start && part.end <= whole.end;
}

static _Noreturn void fail_on_types(Parser *p, const Type *wanted, const Type *found, Span phrase,
                                    bool in_element) {
    static const char *const names[] = {"", "a number", "a truth value", "an array"};
    static const char *const plurals[] = {"", "numbers", "truth values", "arrays"};
    const char *advice = found->shape == SHAPE_TRUTH && wanted->shape == SHAPE_INTEGER
                             ? "; a number is no condition until it is compared, as in `x != 0`"
                             : "";
    if (!is_within(found->origin, phrase))
        text_format(note_at(p, found->origin), "this makes it %s%s", names[found->shape], advice);
    else if (!is_within(wanted->origin, phrase))
        text_format(note_at(p, wanted->origin),
                    "this asks for %s, and a variable has one type throughout",
                    names[wanted->shape]);
    if (in_element)
        fail_at(p, phrase, "expected an array of %s, but %s is an array of %s",
                plurals[wanted->shape], quote(p, phrase).text, plurals[found->shape]);
    fail_at(p, phrase, "expected %s, but %s is %s", names[wanted->shape], quote(p, phrase).text,
            names[found->shape]);
}

void unify(Parser *p, Type *wanted, Type *found, Span phrase) {
    for (bool in_element = false; wanted && found; in_element = true) {
        wanted = representative(wanted);
        found = representative(found);
        if (wanted == found)
            return;
        if (found->shape == SHAPE_UNKNOWN) {
            found->same = wanted;
            return;
        }
        if (wanted->shape != found->shape && wanted->shape != SHAPE_UNKNOWN)
            fail_on_types(p, wanted, found, phrase, in_element);
        if (wanted->shape != SHAPE_UNKNOWN && wanted->origin.start < found->origin.start)
            found->origin = wanted->origin;
        wanted->same = found;
        wanted = wanted->element;
        found = found->element;
    }
}

// ---- Sorts --------------------------------------------------------------------------------------

static Expr *converted(Parser *p, ExprKind kind, const Expr *expr) {
    Expr *whole = new_expr(p, kind, expr->span, expr, NULL);
    whole->span = expr->span;
    return whole;
}

Expr *require_number(Parser *p, Expr *expr) {
    if (expr_is_boolean(expr))
        fail_at(p, expr->span, "expected a number, found the condition %s",
                quote(p, expr->span).text);
    Type *type = node_of(expr)->type;
    if (type && shape_of(type) != SHAPE_INTEGER)
        unify(p, new_type(p, SHAPE_INTEGER, expr->span), type, expr->span);
    return expr;
}

Expr *require_condition(Parser *p, Expr *expr) {
    if (expr_is_boolean(expr))
        return expr;
    Type *type = node_of(expr)->type;
    int next = p->scanner.token.kind;
    bool is_cut_short = next == T_BECOMES || next == TOKEN_STRAY_CHARACTER;
    if (!type || shape_of(type) == SHAPE_INTEGER || expr->kind == EXPR_ASSIGN || is_cut_short)
        fail_on_number(p, expr);
    unify(p, new_type(p, SHAPE_TRUTH, expr->span), type, expr->span);
    return converted(p, EXPR_HOLDS, expr);
}

Expr *require_value(Parser *p, Expr *expr, Type *type) {
    if (type && shape_of(type) == SHAPE_INTEGER && !node_of(expr)->type && !expr_is_boolean(expr))
        return expr;
    if (expr_is_boolean(expr)) {
        expr = converted(p, EXPR_TRUTH, expr);
        node_of(expr)->type = new_type(p, SHAPE_TRUTH, expr->span);
    }
    unify(p, type, inferred_type(p, expr), expr->span);
    return expr;
}

// ---- At the end ---------------------------------------------------------------------------------

// What nothing constrains is an integer.
static ImpType settled(Parser *p, Type *type, Span phrase) {
    ImpType result = {0};
    for (; type && shape_of(type) == SHAPE_ARRAY; type = representative(type)->element)
        if (++result.dimensions > MOST_DIMENSIONS)
            fail_at(p, phrase, "%s is an array that holds itself, or has more than %d dimensions",
                    quote(p, phrase).text, MOST_DIMENSIONS);
    result.is_truth = type && shape_of(type) == SHAPE_TRUTH;
    return result;
}

ImpType imp_type_of_text(const char *text) {
    ImpType type = {.is_truth = strpbrk(text, "tf") != NULL};
    for (unsigned depth = 0; *text; text++) {
        depth += *text == '[' && depth < MOST_DIMENSIONS;
        depth -= *text == ']' && depth > 0;
        type.dimensions = depth > type.dimensions ? depth : type.dimensions;
    }
    return type;
}

// `print a` says nothing of what a holds, but its start value does.
static void heed_start_value(Parser *p, const Symbol *symbol) {
    const Binding *binding = symbol->type && symbol->variable.kind == VARIABLE_GLOBAL
                                 ? state_find(p->dialect.start, symbol->variable.name)
                                 : NULL;
    if (!binding || !binding->text)
        return;
    ImpType given = imp_type_of_text(binding->text);
    Type *type = representative(symbol->type);
    for (; given.dimensions > 0; given.dimensions--, type = representative(type->element)) {
        if (type->shape == SHAPE_UNKNOWN)
            *type = *array_type(p, new_type(p, SHAPE_UNKNOWN, symbol->first), symbol->first);
        if (type->shape != SHAPE_ARRAY)
            return;
    }
    if (given.is_truth && type->shape == SHAPE_UNKNOWN)
        type->shape = SHAPE_TRUTH;
}

void fill_in_types(Parser *p) {
    for (size_t id = 0; p->dialect.start && id < p->symbol_count; id++)
        heed_start_value(p, p->symbols[id]);
    for (size_t id = 0; id < p->symbol_count; id++)
        p->symbols[id]->variable.type = settled(p, p->symbols[id]->type, p->symbols[id]->first);
    for (ExprNode *node = p->exprs; node; node = node->older) {
        Expr *expr = &node->expr;
        expr->type = settled(p, node->type, expr->span);
        if (expr_rows[expr->kind].fixity == FIXITY_RELATION &&
            settled(p, node_of(expr->left)->type, expr->left->span).dimensions > 0)
            fail_at(p, expr->sign, "arrays cannot be compared; compare their elements");
    }
}

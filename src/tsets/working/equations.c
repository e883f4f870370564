// Operators and operations are unfolded in place, down to ρ(x). A phrase that binds or branches is
// left as ℰ⟦…⟧ρ, and has an equation of its own further on.
#include "tsets/working/equations.h"

#include <stdlib.h>

#include "support/array.h"
#include "tsets/forms.h"
#include "tsets/print.h"
#include "tsets/working/legend.h"

enum { DEEPEST_IN_PLACE = 12 };

typedef struct Writer {
    const TsetsProgram *program;
    Calculation *out;
    const Lambda *gamma;       // in the definition of a Γ: its function, which is φ, applied to v
    const TsetsExpr **waiting; // for their equations; the last is next
    size_t count;
    size_t capacity;
} Writer;

static void math(Formula *out, const char *piece) {
    formula_add(out, ROLE_MATH, piece);
}

static void put_off(Writer *writer, const TsetsExpr *expr) {
    const TsetsExpr **waiting =
        array_reserve(writer->waiting, &writer->capacity, writer->count + 1, sizeof *waiting);
    writer->out->failed |= !waiting;
    if (!waiting)
        return;
    writer->waiting = waiting;
    waiting[writer->count++] = expr;
}

// ---- Right sides --------------------------------------------------------------------------------

// ρ, or in the definition of a Γ, ρ[f ↦ φ, x ↦ v]
static void add_rho(const Writer *writer, Formula *out) {
    math(out, "ρ");
    if (!writer->gamma)
        return;
    math(out, "[");
    tsets_print_name(out, writer->program, writer->gamma->self);
    math(out, " ↦ φ, ");
    tsets_print_name(out, writer->program, writer->gamma->parameter);
    math(out, " ↦ v]");
}

static bool is_leaf(const TsetsExpr *expr) {
    return expr->kind == TSETS_CONSTANT || expr->kind == TSETS_VARIABLE;
}

// ℰ⟦e⟧ρ
static void add_folded(Writer *writer, Formula *out, const TsetsExpr *expr) {
    tsets_add_meaning(out, writer->program, expr);
    add_rho(writer, out);
    if (!is_leaf(expr))
        put_off(writer, expr);
}

static void add_variable(const Writer *writer, Formula *out, Slot x) {
    const Lambda *gamma = writer->gamma;
    if (gamma && (x == gamma->parameter || x == gamma->self)) {
        math(out, x == gamma->parameter ? "v" : "φ");
        return;
    }
    math(out, "ρ(");
    tsets_print_name(out, writer->program, x);
    math(out, ")");
}

// How tightly a form's meaning holds together, which is not always as its syntax does.
static Precedence tightness(TsetsKind kind) {
    if (kind == TSETS_FORALL || kind == TSETS_EXISTS)
        return PRECEDENCE_OPEN;
    if (kind == TSETS_ISZERO || kind == TSETS_ISEMPTY || kind == TSETS_SUBSET ||
        kind == TSETS_CONTAINS)
        return PRECEDENCE_COMPARISON;
    if (tsets_is(kind, SHAPE_BINARY))
        return PRECEDENCE_SUM;
    if (kind == TSETS_NOT)
        return PRECEDENCE_NEGATION;
    return tsets_is_operator(kind) ? tsets_form(kind)->precedence : PRECEDENCE_APPLICATION;
}

static bool needs_brackets(const TsetsExpr *whole, const TsetsExpr *part) {
    Precedence outer =
        tsets_is(whole->kind, SHAPE_VISIT) ? PRECEDENCE_APPLICATION : tightness(whole->kind);
    Precedence inner = tightness(part->kind);
    if (outer == PRECEDENCE_APPLICATION && !is_leaf(part) && !tsets_is_operator(part->kind))
        return true;
    if (part->kind == TSETS_NEGATE && part == whole->right && outer >= PRECEDENCE_SUM)
        return true;
    bool associates =
        part == whole->left && tsets_is(whole->kind, SHAPE_INFIX) && outer != PRECEDENCE_COMPARISON;
    return inner < outer || (inner == outer && !associates && outer != PRECEDENCE_APPLICATION);
}

typedef struct Unfolding {
    Writer *writer;
    const TsetsExpr *expr;
    int depth;
} Unfolding;

static void add_unfolded(Writer *writer, Formula *out, const TsetsExpr *expr, int depth);

static void fill(void *context, Formula *out, int hole, bool may_need_brackets) {
    const Unfolding *unfolding = context;
    const TsetsExpr *whole = unfolding->expr;
    if (whole->kind == TSETS_OF) {
        for (size_t i = 0; i < whole->members->count && !formula_is_full(out); i++) {
            math(out, i > 0 ? ", " : "");
            add_unfolded(unfolding->writer, out, whole->members->items[i], unfolding->depth + 1);
        }
        return;
    }
    const TsetsExpr *part = hole == 1 ? whole->left : whole->right;
    bool bracketed = may_need_brackets && needs_brackets(whole, part);
    math(out, bracketed ? "(" : "");
    add_unfolded(unfolding->writer, out, part, unfolding->depth + 1);
    math(out, bracketed ? ")" : "");
}

static void add_unfolded(Writer *writer, Formula *out, const TsetsExpr *expr, int depth) {
    const char *meaning = tsets_form(expr->kind)->meaning;
    if (formula_is_full(out))
        return;
    if (expr->kind == TSETS_CONSTANT)
        tsets_print_value(out, expr->constant);
    else if (expr->kind == TSETS_VARIABLE)
        add_variable(writer, out, expr->name);
    else if (meaning && depth < DEEPEST_IN_PLACE)
        tsets_add_pattern(out, meaning, fill, &(Unfolding){writer, expr, depth});
    else
        add_folded(writer, out, expr);
}

// One case for each branch of `if … else if …`.
static void add_cases(Writer *writer, Line *line, const TsetsExpr *expr) {
    for (; line && expr->kind == TSETS_IF; expr = expr->right) {
        formula_add(&line->note, ROLE_PROSE, "if ");
        add_unfolded(writer, &line->note, expr->guard, 0);
        add_unfolded(writer, &line->right, expr->left, 0);
        line = calculation_add(writer->out, LINE_CASE);
    }
    if (!line)
        return;
    add_unfolded(writer, &line->right, expr, 0);
    formula_add(&line->note, ROLE_PROSE, "otherwise");
}

// ℰ⟦body⟧ρ[x ↦, for the caller to finish.
static void add_extension(Writer *writer, Formula *out, const TsetsExpr *body, Slot x) {
    tsets_add_meaning(out, writer->program, body);
    add_rho(writer, out);
    math(out, "[");
    tsets_print_name(out, writer->program, x);
    math(out, " ↦ ");
}

static void add_right_side(Writer *writer, Line *line, const TsetsExpr *expr) {
    Formula *out = &line->right;
    const TsetsExpr *body = expr->kind == TSETS_FUN ? expr->lambda->body : expr->right;
    if (expr->kind == TSETS_FUN) {
        math(out, writer->gamma ? "λw. " : "λv. ");
        add_extension(writer, out, body, expr->lambda->parameter);
        math(out, writer->gamma ? "w" : "v");
    } else if (expr->kind == TSETS_LET) {
        add_extension(writer, out, body, expr->name);
        add_unfolded(writer, out, expr->left, 0);
    } else if (expr->kind == TSETS_LET_REC) {
        add_extension(writer, out, body, expr->name);
        math(out, "fix ");
        tsets_add_gamma(out, writer->program, expr->left->lambda->loop);
        put_off(writer, expr->left);
    } else if (expr->kind == TSETS_IF) {
        add_cases(writer, line, expr);
        return;
    } else {
        add_unfolded(writer, out, expr, 0);
        return;
    }
    formula_resume(out);
    math(out, "]");
    if (!is_leaf(body))
        put_off(writer, body);
}

// ---- Equations ----------------------------------------------------------------------------------

// The function of a `let rec` stands for the definition of its Γ.
static bool write_equation(Writer *writer, const TsetsExpr *expr) {
    Line *line = calculation_add(writer->out, LINE_EQUATION);
    if (!line)
        return false;
    writer->gamma = expr->kind == TSETS_FUN && expr->lambda->loop ? expr->lambda : NULL;
    if (writer->gamma) {
        tsets_add_gamma(&line->left, writer->program, writer->gamma->loop);
        math(&line->left, "(φ)(v)");
    } else {
        tsets_add_meaning(&line->left, writer->program, expr);
        math(&line->left, "ρ");
    }
    add_right_side(writer, line, writer->gamma ? writer->gamma->body : expr);
    return true;
}

// The whole before its parts, and those from left to right.
void tsets_write_equations(const TsetsProgram *program, const TsetsExpr *expr, Calculation *out) {
    Writer writer = {program, .out = out};
    for (size_t older = 0; write_equation(&writer, expr) && writer.count > 0;) {
        for (size_t low = older, high = writer.count - 1; low < high; low++, high--) {
            expr = writer.waiting[low];
            writer.waiting[low] = writer.waiting[high];
            writer.waiting[high] = expr;
        }
        older = --writer.count;
        expr = writer.waiting[older];
    }
    free(writer.waiting);
}

void tsets_write_functional(const Program *base, size_t loop, Calculation *out) {
    const TsetsProgram *program = tsets_program(base);
    tsets_write_equations(program, program->recursions[loop - 1]->phrase, out);
}

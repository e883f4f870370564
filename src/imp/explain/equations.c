// In IMP an expression denotes a number or a truth value. In LIS it denotes a pair of that and a
// state, and an expression that leaves the state alone is written out where it is used.
#include "imp/explain/equations.h"

#include <string.h>

#include "imp/explain/calculator.h"
#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"

// A longer sequence takes several equations.
enum { MOST_COMPOSED = 6 };

typedef struct Writer {
    Calculation *out;
    const ImpProgram *program;
    bool names_loops;
    Names written; // the left sides in this group, so that no equation is given twice
} Writer;

// ---- Templates ----------------------------------------------------------------------------------

// What the holes of a template are filled from.
typedef struct Parts {
    const Expr *expr[3];
    const Com *com[2];
    Slot variable;
    ExprKind sign;
    size_t loop;
} Parts;

typedef struct Lookup {
    const ImpProgram *program;
    const char *state;
} Lookup;

static void add_lookup(const void *context, Formula *out, const Expr *atom, bool is_operand) {
    (void)is_operand;
    const Lookup *lookup = context;
    add_math(out, lookup->state);
    add_math(out, "(");
    add_variable(out, lookup->program, atom->variable);
    add_math(out, ")");
}

// Returns the last character of the hole.
static const char *fill_hole(const Writer *writer, Formula *out, const char *hole,
                             const Parts *parts) {
    const ImpProgram *program = writer->program;
    switch (*hole) {
    case 'E':
        add_meaning_of_expr(out, program, parts->expr[*++hole - '0']);
        break;
    case 'C':
        add_meaning_of_com(out, program, parts->com[*++hole - '0'], writer->names_loops);
        break;
    case 'v':
    case 'w':
        imp_print_expr_in(out, program, parts->expr[0], SIGNS_MATH,
                          (AtomWriter){add_lookup, &(Lookup){program, *hole == 'v' ? "σ" : "σ′"}});
        break;
    case 'X':
        add_variable(out, program, parts->variable);
        break;
    case 'o':
        add_operator(out, program, parts->sign);
        break;
    case 'G':
        if (writer->names_loops)
            add_functional(out, program, parts->loop);
        else
            formula_add(out, ROLE_MATH, "Γ");
        break;
    case 'n':
        formula_add(out, ROLE_SUPERSCRIPT, "n");
        break;
    case 'T':
    case 'F':
        add_value(out, int_small(*hole == 'T'), true);
        break;
    default:
        formula_add_bytes(out, ROLE_SUBSCRIPT, hole, 1);
    }
    formula_resume(out);
    return hole;
}

// A template is mathematics, with prose between backquotes, and these holes:
//     $E0 $E1 $E2  𝒜⟦a⟧ or ℬ⟦b⟧
//     $C0 $C1      𝒞⟦c⟧
//     $v $w        the first expression's value in σ, and in σ′
//     $X $o $G     the variable, the operator, and Γ
//     $T $F        true and false
//     $0 $1 $n     the subscripts ₀ and ₁, and the superscript ⁿ
static void fill(const Writer *writer, Formula *out, const char *template, const Parts *parts) {
    Role role = ROLE_MATH;
    for (const char *at = template; *at; at++) {
        size_t length = strcspn(at, "`$");
        formula_add_bytes(out, role, at, length);
        at += length;
        if (*at == '$')
            at = fill_hole(writer, out, at + 1, parts);
        else if (*at == '`')
            role = role == ROLE_MATH ? ROLE_PROSE : ROLE_MATH;
        else
            break;
    }
}

// One equation, in one case or two.
typedef struct Equation {
    const char *right;
    const char *note;
    const char *other_right;
    const char *other_note;
} Equation;

static bool is_new(Writer *writer, const Formula *left) {
    size_t count = writer->written.count;
    Slot slot = 0;
    // Two phrases that are cut short may look alike.
    if (strstr(text_string(&left->text), "…"))
        return true;
    writer->out->failed |=
        !names_intern(&writer->written, text_string(&left->text), left->text.length, &slot);
    return writer->written.count > count;
}

static bool is_full(const Writer *writer) {
    return writer->out->cut_after || writer->out->failed;
}

// NULL if the equation has been given already, or the calculation is full.
static Line *begin_equation(Writer *writer, const char *left, const Parts *whole) {
    Formula formula = {.limit = writer->out->formula_limit};
    fill(writer, &formula, left, whole);
    writer->out->failed |= formula_failed(&formula);
    Line *line = is_new(writer, &formula) ? calculation_add(writer->out, LINE_EQUATION) : NULL;
    if (line)
        line->left = formula;
    else
        formula_free(&formula);
    return line;
}

static void end_equation(Writer *writer, Line *line, Equation equation, const Parts *parts) {
    fill(writer, &line->right, equation.right, parts);
    fill(writer, &line->note, equation.note ? equation.note : "", parts);
    line = equation.other_right ? calculation_add_last(writer->out, LINE_CASE) : NULL;
    if (line) {
        fill(writer, &line->right, equation.other_right, parts);
        fill(writer, &line->note, equation.other_note, parts);
    }
}

// ---- 𝒜 and ℬ ------------------------------------------------------------------------------------

static bool is_written_in_place(const Writer *writer, const Expr *expr) {
    return writer->program->is_lis && expr_is_plain(expr);
}

static Equation equation_of_connective(const Writer *writer, const Expr *b) {
    if (!writer->program->short_circuit)
        return (Equation){.right = "(t$0$ot$1, σ″)",
                          .note = "`where `(t$0, σ′) = $E0σ` and `(t$1, σ″) = $E1σ′"};
    if (b->kind == EXPR_AND)
        return (Equation){"$E1σ′", "`if `$E0σ = ($T, σ′)", "($F, σ′)", "`if `$E0σ = ($F, σ′)"};
    return (Equation){"($T, σ′)", "`if `$E0σ = ($T, σ′)", "$E1σ′", "`if `$E0σ = ($F, σ′)"};
}

static Equation equation_with_state(const Writer *writer, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_INCREMENT:
        return (Equation){.right = "(σ($X) + 1, [σ ∣ $X : σ($X) + 1])"};
    case EXPR_DECREMENT:
        return (Equation){.right = "(σ($X) − 1, [σ ∣ $X : σ($X) − 1])"};
    case EXPR_ASSIGN:
        return (Equation){.right = "(n, [σ′ ∣ $X : n])", .note = "`where `(n, σ′) = $E0σ"};
    case EXPR_NEGATE:
        return (Equation){.right = "(-n, σ′)", .note = "`where `(n, σ′) = $E0σ"};
    case EXPR_NOT:
        return (Equation){.right = "(¬t, σ′)", .note = "`where `(t, σ′) = $E0σ"};
    case EXPR_CONDITIONAL:
        return (Equation){"$E0σ′", "`if `$E2σ = ($T, σ′)", "$E1σ′", "`if `$E2σ = ($F, σ′)"};
    case EXPR_COMMA:
        return (Equation){.right = "$E1σ′", .note = "`where `(n, σ′) = $E0σ"};
    case EXPR_AND:
    case EXPR_OR:
        return equation_of_connective(writer, expr);
    case EXPR_ADD:
    case EXPR_SUBTRACT:
    case EXPR_MULTIPLY:
    case EXPR_DIVIDE:
    case EXPR_REMAINDER:
    case ANY_COMPARISON:
        return (Equation){.right = "(n$0$on$1, σ″)",
                          .note = "`where `(n$0, σ′) = $E0σ` and `(n$1, σ″) = $E1σ′"};
    case EXPR_NUMBER: // These are plain.
    case EXPR_VARIABLE:
    case EXPR_TRUE:
    case EXPR_FALSE:
        break;
    }
    impossible_kind();
}

// Whether the equation is new and leads on to those of the expression's parts.
static bool write_expr(Writer *writer, const Expr *expr) {
    Parts whole = {.expr = {expr}};
    Line *line = begin_equation(writer, "$E0σ", &whole);
    if (!line)
        return false;
    if (expr_is_plain(expr)) {
        // In `= (σ(x) < 1)` the brackets keep the comparison apart from the equation.
        const char *value = expr_is_boolean(expr) && expr->right ? "($v)" : "$v";
        fill(writer, &line->right, writer->program->is_lis ? "($v, σ)" : value, &whole);
        return false;
    }
    Parts parts = {.expr = {expr->left, expr->right, expr->guard},
                   .variable = expr->variable,
                   .sign = expr->kind};
    end_equation(writer, line, equation_with_state(writer, expr), &parts);
    return true;
}

static void unfold_expr(Writer *writer, const Expr *expr);

static void unfold_spine(Writer *writer, const Expr *expr) {
    const Expr *link = expr;
    while (expr_associates_left(link->left) && write_expr(writer, link->left))
        link = link->left;
    if (!expr_associates_left(link->left))
        unfold_expr(writer, link->left);
    for (; link != expr->outer && !is_full(writer); link = link->outer)
        unfold_expr(writer, link->right);
}

// The whole before its parts. Accepts NULL.
static void unfold_expr(Writer *writer, const Expr *expr) {
    for (; expr && write_expr(writer, expr); expr = expr->right) {
        if (expr_associates_left(expr)) {
            unfold_spine(writer, expr);
            return;
        }
        unfold_expr(writer, expr->guard);
        unfold_expr(writer, expr->left);
    }
}

// The equations of a command's own expression, unless the command's equation says it all.
static void unfold_expr_of(Writer *writer, const Com *c) {
    if (c->expr && c->expr->kind != EXPR_NUMBER && !is_written_in_place(writer, c->expr))
        unfold_expr(writer, c->expr);
}

// ---- 𝒞 ------------------------------------------------------------------------------------------

static Parts parts_of(const Com *c) {
    return (Parts){
        .expr = {c->expr}, .com = {c->first, c->second}, .variable = c->variable, .loop = c->loop};
}

static Equation equation_of_assignment(const Writer *writer, const Expr *a) {
    if (!writer->program->is_lis)
        return (Equation){.right = a->kind == EXPR_NUMBER ? "σ[$v/$X]" : "σ[$E0σ/$X]"};
    if (expr_is_plain(a))
        return (Equation){.right = "[σ ∣ $X : $v]"};
    return (Equation){.right = "[σ′ ∣ $X : n]", .note = "`where `(n, σ′) = $E0σ"};
}

static Equation equation_of_declaration(const ImpProgram *program) {
    if (program->total_states)
        return (Equation){.right = "σ"};
    return (Equation){"σ", "`if `$X ∈ dom σ", program->is_lis ? "[σ ∣ $X : 0]" : "σ[0/$X]",
                      "`otherwise`"};
}

// The two cases of a test, which go on from σ; or from σ′, if the test may change the state.
static Equation by_cases(const Writer *writer, const Expr *b, const char *const from_same[2],
                         const char *const from_next[2]) {
    if (!writer->program->is_lis)
        return (Equation){from_same[0], "`if `$E0σ = $T", from_same[1], "`if `$E0σ = $F"};
    if (expr_is_plain(b))
        return (Equation){from_same[0], "`if `$v", from_same[1], "`otherwise`"};
    return (Equation){from_next[0], "`if `$E0σ = ($T, σ′)", from_next[1], "`if `$E0σ = ($F, σ′)"};
}

static Equation equation_of_repeat(const Writer *writer, const Expr *b) {
    if (!writer->program->is_lis)
        return (Equation){"σ′", "`if `σ′ = $C0σ` and `$E0σ′ = $T", "f(σ′)",
                          "`if `σ′ = $C0σ` and `$E0σ′ = $F"};
    if (expr_is_plain(b))
        return (Equation){"σ′", "`if `$w`, where `σ′ = $C0σ", "f(σ′)", "`otherwise`"};
    return (Equation){"σ″", "`if `$E0($C0σ) = ($T, σ″)", "f(σ″)", "`if `$E0($C0σ) = ($F, σ″)"};
}

// Of a loop, this is the equation of its Γ.
static Equation equation_of(const Writer *writer, const Com *c) {
    switch (c->kind) {
    case COM_SKIP:
        return (Equation){.right = "σ"};
    case COM_ASSIGN:
        return equation_of_assignment(writer, c->expr);
    case COM_DECLARE:
        return equation_of_declaration(writer->program);
    case COM_IF:
        return by_cases(writer, c->expr, (const char *const[]){"$C0σ", "$C1σ"},
                        (const char *const[]){"$C0σ′", "$C1σ′"});
    case COM_WHILE:
        return by_cases(writer, c->expr, (const char *const[]){"f($C0σ)", "σ"},
                        (const char *const[]){"f($C0σ′)", "σ′"});
    case COM_REPEAT:
        return equation_of_repeat(writer, c->expr);
    case COM_BOTTOM:
        return (Equation){.right = "⊥"};
    case COM_SEQUENCE: // has unfold_sequence
        break;
    }
    impossible_kind();
}

static void unfold_com(Writer *writer, const Com *c);

// 𝒞⟦c₀; c₁; c₂⟧ = 𝒞⟦c₂⟧ ∘ 𝒞⟦c₁⟧ ∘ 𝒞⟦c₀⟧. Returns the last part, which is yet to be unfolded.
static const Com *unfold_sequence(Writer *writer, const Com *c) {
    Line *line = begin_equation(writer, "$C0", &(Parts){.com = {c}});
    if (!line)
        return NULL;
    const Com *parts[MOST_COMPOSED];
    size_t count = 0;
    for (; c->kind == COM_SEQUENCE && count + 1 < MOST_COMPOSED; c = c->second)
        parts[count++] = c->first;
    fill(writer, &line->right, "$C0", &(Parts){.com = {c}});
    for (size_t i = count; i-- > 0;)
        fill(writer, &line->right, " ∘ $C0", &(Parts){.com = {parts[i]}});
    for (size_t i = 0; i < count; i++)
        unfold_com(writer, parts[i]);
    return c;
}

// The whole before its parts, down to the loops, which have groups of their own. Accepts NULL.
static void unfold_com(Writer *writer, const Com *c) {
    while (c && c->loop == 0 && !is_full(writer)) {
        if (c->kind == COM_SEQUENCE) {
            c = unfold_sequence(writer, c);
            continue;
        }
        Line *line = begin_equation(writer, "$C0σ", &(Parts){.com = {c}});
        if (!line)
            return;
        Parts parts = parts_of(c);
        end_equation(writer, line, equation_of(writer, c), &parts);
        unfold_expr_of(writer, c);
        unfold_com(writer, c->first);
        c = c->second;
    }
}

// ---- Groups -------------------------------------------------------------------------------------

static void write_functional(Writer *writer, const Com *loop) {
    Parts parts = parts_of(loop);
    Line *line = begin_equation(writer, "$G(f)σ", &parts);
    if (line)
        end_equation(writer, line, equation_of(writer, loop), &parts);
}

static void begin_group(Writer *writer, Line *heading, const char *title) {
    names_free(&writer->written);
    writer->written = (Names){0};
    if (heading)
        formula_add(&heading->left, ROLE_PROSE, title);
}

static void write_loop(Writer *writer, const Com *loop) {
    Line *line = calculation_add(writer->out, LINE_HEADING);
    begin_group(writer, line, "Loop");
    if (line)
        formula_format(&line->left, ROLE_PROSE, " %zu", loop->loop);
    line = calculation_add(writer->out, LINE_EQUATION);
    if (line) {
        add_loop_name(&line->left, writer->program, loop->loop);
        imp_print_com(&line->right, writer->program, loop, BRACKETS_NEEDED);
    }
    Parts whole = {.com = {loop}, .loop = loop->loop};
    line = begin_equation(writer, "$C0", &whole);
    if (line)
        fill(writer, &line->right, "fix $G = ⊔ $G$n(⊥)", &whole);
    write_functional(writer, loop);
    unfold_expr_of(writer, loop);
    unfold_com(writer, loop->first);
}

void imp_write_equations(const Program *program, size_t item, const State *start,
                         const Outcome *result, Calculation *out) {
    (void)item;
    Writer writer = {.out = out, .program = imp_program(program), .names_loops = true};
    const Com *body = writer.program->body;
    if (body->loop == 0) {
        begin_group(&writer, calculation_add(out, LINE_HEADING), "Equations");
        unfold_com(&writer, body);
    }
    for (size_t i = 0; i < program->loop_count && !is_full(&writer); i++)
        write_loop(&writer, writer.program->loops[i]);
    if (start) {
        begin_group(&writer, calculation_add_last(out, LINE_HEADING), "Calculation");
        write_calculation(out, writer.program, start, result);
    }
    names_free(&writer.written);
}

void imp_write_functional(const Program *program, size_t loop, Calculation *out) {
    Writer writer = {.out = out, .program = imp_program(program)};
    write_functional(&writer, writer.program->loops[loop - 1]);
    names_free(&writer.written);
}

#include "imp/explain/templates.h"

#include <string.h>

#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"
#include "imp/syntax/survey.h"

// ---- An expression written out in a state -------------------------------------------------------

typedef struct Lookup {
    const ImpProgram *program;
    const char *state;
} Lookup;

static void add_written_out(Formula *out, const Lookup *lookup, const Expr *expr);

// An array is a function of its index: σ(a)(σ(i)).
static void add_lookup(const void *context, Formula *out, const Expr *atom, bool is_operand) {
    (void)is_operand;
    const Lookup *lookup = context;
    if (atom->kind == EXPR_VARIABLE) {
        formula_prose(out, MATH("%s(") NAMED("%s") MATH(")"), lookup->state,
                      lookup->program->variables[atom->variable].name);
    } else if (atom->kind == EXPR_INDEX) {
        add_written_out(out, lookup, atom->left);
        add_math(out, "(");
        add_written_out(out, lookup, atom->right);
        add_math(out, ")");
    } else if (atom->kind == EXPR_ARRAY) {
        add_math(out, "[");
        for (size_t i = 0; i < atom->arguments.count; i++) {
            add_math(out, i > 0 ? ", " : "");
            add_written_out(out, lookup, atom->arguments.items[i]);
        }
        add_math(out, "]");
    } else {
        add_meaning_of_expr(out, lookup->program, atom);
        add_math(out, lookup->state);
    }
}

static void add_written_out(Formula *out, const Lookup *lookup, const Expr *expr) {
    imp_print_expr_in(out, lookup->program, expr, SIGNS_MATH, (AtomWriter){add_lookup, lookup});
}

// ---- Operands -----------------------------------------------------------------------------------

static size_t count_operands(const Parts *parts) {
    return parts->arguments.count + (parts->expr[0] != NULL);
}

static const Expr *operand_at(const Parts *parts, size_t i) {
    return i < parts->arguments.count ? parts->arguments.items[i] : parts->expr[0];
}

static bool has_named_operands(const EquationWriter *writer, const Parts *parts) {
    for (size_t i = 0; writer->program->is_lis && i < count_operands(parts); i++)
        if (!expr_is_plain(operand_at(parts, i)))
            return true;
    return false;
}

static void add_numbered(Formula *out, const char *letter, size_t number) {
    add_math(out, letter);
    if (number > 0)
        formula_format(out, ROLE_SUBSCRIPT, "%zu", number);
}

static void add_operand_values(const EquationWriter *writer, Formula *out, const Parts *parts,
                               size_t first, size_t end) {
    const ImpProgram *program = writer->program;
    bool are_named = has_named_operands(writer, parts);
    for (size_t i = first; i < end && !formula_is_full(out); i++) {
        const Expr *operand = operand_at(parts, i);
        add_math(out, i > first ? ", " : "");
        if (operand->kind == EXPR_STRING)
            imp_print_expr(out, program, operand, BRACKETS_NEEDED);
        else if (are_named)
            add_numbered(out, "n", i + 1);
        else
            template_fill(writer, out,
                          program->is_lis || operand->kind == EXPR_NUMBER ? "$v" : "$E0σ",
                          &(Parts){.expr = {operand}});
    }
}

// The number of the state that the operands leave. It is 0, for σ itself, unless they are named.
static size_t state_after(const EquationWriter *writer, const Parts *parts) {
    size_t number = has_named_operands(writer, parts) ? count_operands(parts) : 0;
    while (number > 0 && operand_at(parts, number - 1)->kind == EXPR_STRING)
        number--;
    return number;
}

// where (n₁, σ₁) = 𝒜⟦a₁⟧σ and (n₂, σ₂) = 𝒜⟦a₂⟧σ₁
static void add_naming_clause(const EquationWriter *writer, Formula *out, const Parts *parts) {
    size_t last = state_after(writer, parts);
    for (size_t i = 0, state = 0; i < last && !formula_is_full(out); i++) {
        if (operand_at(parts, i)->kind == EXPR_STRING)
            continue;
        formula_prose(out, "%s",
                      state > 0              ? " and "
                      : out->text.length > 0 ? ", where "
                                             : "where ");
        add_numbered(out, "(n", i + 1);
        add_numbered(out, ", σ", i + 1);
        add_math(out, ") = ");
        add_meaning_of_expr(out, writer->program, operand_at(parts, i));
        add_numbered(out, "σ", state);
        state = i + 1;
    }
}

static void add_operand_name(const void *unused, Formula *out, size_t which, bool is_operand) {
    (void)unused;
    (void)is_operand;
    add_math(out, "n");
    formula_format(out, ROLE_SUBSCRIPT, "%zu", which);
}

// ---- Templates ----------------------------------------------------------------------------------

static void fill_until(const EquationWriter *writer, Formula *out, const char **at,
                       const char *ends, const Parts *parts);

// `at` is the brace of $U{f;x;v}. Returns the other.
static const char *fill_update(const EquationWriter *writer, Formula *out, const char *at,
                               const Parts *parts) {
    Formula pieces[3] = {{.limit = out->limit}, {.limit = out->limit}, {.limit = out->limit}};
    for (size_t i = 0; i < 3; i++) {
        at++;
        fill_until(writer, &pieces[i], &at, "`$;}", parts);
    }
    // Each piece has been cut on its own.
    size_t limit = out->limit;
    out->limit = 0;
    add_update_of(out, writer->program, &pieces[0], &pieces[1], &pieces[2]);
    out->limit = limit;
    for (size_t i = 0; i < 3; i++)
        formula_free(&pieces[i]);
    return at;
}

// Returns the last character of the hole.
static const char *fill_hole(const EquationWriter *writer, Formula *out, const char *hole,
                             const Parts *parts) {
    const ImpProgram *program = writer->program;
    switch (*hole) {
    case 'E':
        add_meaning_of_expr(out, program, parts->expr[*++hole - '0']);
        break;
    case 'C': {
        const Com *com = parts->com[*++hole - '0'];
        add_meaning_of_com(out, program, com, writer->names_loops);
        add_math(out, writer->recursion && com_features(com) & FEATURE_RECURSION ? "φ" : "");
        break;
    }
    case 'v':
    case 'w':
        add_written_out(out, &(Lookup){program, *hole == 'v' ? "σ" : "σ′"}, parts->expr[0]);
        break;
    case 'X':
        add_variable(out, program, parts->variable);
        break;
    case 'G':
        if (writer->names_loops)
            add_functional(out, program, parts->loop);
        else
            add_math(out, "Γ");
        break;
    case 'o':
        add_operator(out, program, parts->sign);
        break;
    case 'f':
        add_application(out, program, parts->sign, add_operand_name, NULL);
        break;
    case 'T':
    case 'F':
        add_truth(out, *hole == 'T');
        break;
    case 'K':
    case 'e':
        formula_add(out, ROLE_KEYWORD, *hole == 'K' ? parts->keyword : "error");
        break;
    case 'n':
        formula_add(out, ROLE_SUPERSCRIPT, "n");
        break;
    case 'P':
        formula_append(out, parts->piece);
        break;
    case 'L':
        add_operand_values(writer, out, parts, 0, parts->arguments.count);
        break;
    case 'V':
        add_operand_values(writer, out, parts, parts->arguments.count, count_operands(parts));
        break;
    case 'S':
        add_numbered(out, "σ", state_after(writer, parts));
        break;
    case 'U':
        hole = fill_update(writer, out, hole + 1, parts);
        break;
    case 'W':
        add_naming_clause(writer, out, parts);
        break;
    default:
        formula_add_bytes(out, ROLE_SUBSCRIPT, hole, 1);
    }
    formula_resume(out);
    return hole;
}

static void fill_until(const EquationWriter *writer, Formula *out, const char **at,
                       const char *ends, const Parts *parts) {
    for (Role role = ROLE_MATH;; ++*at) {
        size_t length = strcspn(*at, ends);
        formula_add_bytes(out, role, *at, length);
        *at += length;
        if (**at == '$')
            *at = fill_hole(writer, out, *at + 1, parts);
        else if (**at == '`')
            role = role == ROLE_MATH ? ROLE_PROSE : ROLE_MATH;
        else
            break;
    }
}

void template_fill(const EquationWriter *writer, Formula *out, const char *template,
                   const Parts *parts) {
    fill_until(writer, out, &template, "`$", parts);
}

static bool is_new(EquationWriter *writer, const Formula *left) {
    size_t count = writer->written.count;
    Slot slot = 0;
    // Two phrases that are cut short may look alike.
    if (strstr(text_string(&left->text), "…"))
        return true;
    writer->out->failed |=
        !names_intern(&writer->written, text_string(&left->text), left->text.length, &slot);
    return writer->written.count > count;
}

Line *equation_begin(EquationWriter *writer, const char *left, const Parts *whole) {
    Formula formula = {.limit = writer->out->formula_limit};
    template_fill(writer, &formula, left, whole);
    writer->out->failed |= formula_failed(&formula);
    Line *line = is_new(writer, &formula) ? calculation_add(writer->out, LINE_EQUATION) : NULL;
    if (line)
        line->left = formula;
    else
        formula_free(&formula);
    return line;
}

void equation_end(EquationWriter *writer, Line *line, Equation equation, const Parts *parts) {
    template_fill(writer, &line->right, equation.right, parts);
    template_fill(writer, &line->note, equation.note ? equation.note : "", parts);
    line = equation.other_right ? calculation_add_last(writer->out, LINE_CASE) : NULL;
    if (line) {
        template_fill(writer, &line->right, equation.other_right, parts);
        template_fill(writer, &line->note, equation.other_note, parts);
    }
}

bool equation_write(EquationWriter *writer, const char *left, Equation equation,
                    const Parts *parts) {
    Line *line = equation_begin(writer, left, parts);
    if (line)
        equation_end(writer, line, equation, parts);
    return line != NULL;
}
